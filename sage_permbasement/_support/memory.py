"""
The memory that this process can still have, and stopping a job before it runs out.

GMP and Singular abort the process when an allocation fails, and the system kills it when the
machine or its cgroup is full. So a job must stop while there is still room.
"""

import ctypes
import gc
import os
import resource
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from time import monotonic
from traceback import clear_frames

from .._kernel.cache import forget_everything
from .._kernel.shapes.estimate import Estimate
from .errors import ShortOfMemory

MEBIBYTE = 2**20
# What is left for Sage, and for printing the error.
_RESERVE = 96 * MEBIBYTE
# The next step may take this many times as much as the greediest so far.
_GROWTH_OF_A_STEP = 3
# A job that takes less than this, and less than a quarter of what is left, is never stopped.
_HARMLESS = 16 * MEBIBYTE
# Reading the system's counts takes a millisecond. No job fills more bytes than this in a second.
_FASTEST_GROWTH = 2**34
_PROC, _CGROUPS = Path("/proc"), Path("/sys/fs/cgroup")
# For each version of cgroups: the files with the limit and the use, and the prefix of its counts.
_CGROUP_FILES = {
    "": ("memory.max", "memory.current", ""),
    "memory": ("memory.limit_in_bytes", "memory.usage_in_bytes", "total_"),
}
_FILE_CACHES = "active_file", "inactive_file"


def _table(path: Path) -> dict[str, int]:
    """Read lines such as "VmSize: 12 kB" as bytes. A missing file is empty."""
    table = {}
    with suppress(OSError):
        for line in path.read_text().splitlines():
            name, *fields = line.split()
            if fields and fields[0].isdigit():
                table[name.rstrip(":")] = int(fields[0]) * (1024 if "kB" in fields else 1)
    return table


def _room_in_the_machine() -> float:
    """Without ``/proc``, as on macOS, take the whole memory less this process's peak."""
    available = _table(_PROC / "meminfo").get("MemAvailable")
    if available is not None:
        return available
    physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return physical - resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _room_under_ulimits() -> Iterator[float]:
    for kind, used in (resource.RLIMIT_AS, "VmSize"), (resource.RLIMIT_DATA, "VmData"):
        limit, _ = resource.getrlimit(kind)
        if limit != resource.RLIM_INFINITY:
            yield limit - _table(_PROC / "self" / "status").get(used, 0)


def _room_in_cgroups() -> Iterator[float]:
    """A limit can stand on the cgroup of this process, or on any above it."""
    try:
        lines = (_PROC / "self" / "cgroup").read_text().splitlines()
    except OSError:
        return
    for _, controller, name in (line.split(":", 2) for line in lines):
        if controller not in _CGROUP_FILES:
            continue
        limit_file, use_file, prefix = _CGROUP_FILES[controller]
        own = Path(name.lstrip("/"))
        for group in (own, *own.parents):
            folder = _CGROUPS / controller / group
            # The file is missing, or says "max", where there is no limit.
            with suppress(OSError, ValueError):
                room = int((folder / limit_file).read_text()) - int((folder / use_file).read_text())
                # The system drops these caches before it kills a process.
                counts = _table(folder / "memory.stat")
                yield room + sum(counts.get(prefix + name, 0) for name in _FILE_CACHES)


def room() -> float:
    """Return the bytes that the process can still take."""
    return min([_room_in_the_machine(), *_room_under_ulimits(), *_room_in_cgroups()])


class _HeapCounts(ctypes.Structure):
    _fields_ = (
        ("others", ctypes.c_size_t * 8),
        ("free", ctypes.c_size_t),
        ("top", ctypes.c_size_t),
    )


def _freed() -> int:
    """Return the bytes that earlier jobs have freed, but that the C library still holds."""
    counts = getattr(ctypes.CDLL(None), "mallinfo2", None)
    if counts is None:
        return 0
    counts.restype = _HeapCounts
    return int(counts().free)


class _Stopped:
    """The last error. A prompt keeps its traceback, and through that the work of its job."""

    error: ShortOfMemory | None = None


def _release_stopped_job() -> None:
    if _Stopped.error is not None:
        clear_frames(_Stopped.error.__traceback__)
        _Stopped.error = None


def _make_room() -> None:
    _release_stopped_job()
    forget_everything()
    gc.collect()


def require(needed: Estimate, job: str) -> None:
    """Refuse a job before it starts, if it needs more bytes than there are."""
    _release_stopped_job()
    if needed < max(room(), 0):
        return
    _make_room()
    available = max(room() + _freed(), 0)
    if needed > available:
        raise ShortOfMemory(
            f"{job} is too large for the memory: it needs an estimated {needed / MEBIBYTE} MiB, "
            f"but this process can have only {available // MEBIBYTE} MiB more; to try anyway, "
            "set PermutedBasementMacdonaldPolynomials.options.size_limit to infinity"
        )


class Gauge:
    """It watches the memory during one job."""

    def __init__(self) -> None:
        _release_stopped_job()
        self._first = self._last = room()
        self._greediest_step, self._last_time = 0.0, monotonic()

    def check(self, label: str) -> None:
        """Stop the job if its next step might not fit."""
        if (monotonic() - self._last_time) * _FASTEST_GROWTH < self._last:
            return
        now = room()
        # An old step counts less and less, since it may have been many.
        self._greediest_step = max(self._greediest_step / 2, self._last - now)
        self._last, self._last_time = now, monotonic()
        # Memory that is freed and used again leaves the room as it is.
        has_grown = self._first - now > min(_HARMLESS, max(self._first, 0) / 4)
        spare = now - _GROWTH_OF_A_STEP * self._greediest_step
        # After a stopped job the heap has room, but Python's own objects cannot use that.
        if has_grown and spare < _RESERVE and (spare < _RESERVE / 3 or _freed() < _RESERVE):
            self._first = now
            forget_everything()
            _Stopped.error = ShortOfMemory(
                f"this job is too large for the memory: it was stopped at {label!r}, with "
                f"{max(now, 0) // MEBIBYTE} MiB left to this process; nothing is damaged"
            )
            raise _Stopped.error
