"""
The file in which a sweep keeps its progress.

It has a header of fixed length, and then records that are only ever added. The header holds
the format, the length and the SHA-256 of the complete records, and the length that a save in
progress will reach. A save announces that length, adds its record, and then completes the
header; each header is one small write. So a file whose sweep was killed is whole, and any other
change to it shows.

A record is a pickle of ``(scope, keeps_values, checked, digest, results)``. Each result is
``(place, fingerprint, pickled case, pickled outcome)``, and replaces any earlier one of its place.
"""

from __future__ import annotations

import fcntl
import io
import os
import pickle
import struct
import threading
from contextlib import suppress
from hashlib import sha256
from time import monotonic
from typing import Any
from weakref import WeakSet
from zlib import crc32

from .._support.inputs import brief
from ._outcomes import PASSED, Outcome, pack, pack_outcome, unpack_outcome
from ._progress import Mark, Progress, State, Task
from ._sources import Scope, Source

FORMAT = 1
_NAME = b"sage_permbasement checkpoint\n"
# The name, the format, the two lengths and the hash; and then a checksum of those.
_FIELDS, _CHECKSUM = struct.Struct(f"<{len(_NAME)}sIQQ32s"), struct.Struct("<I")
_HEADER = _FIELDS.size + _CHECKSUM.size
_PICKLE_PROTOCOL = 4
_SECONDS_BETWEEN_SAVES = 2.0
_NOTHING, _PASSED = pickle.dumps(None), pack_outcome(Outcome(PASSED))
# A fork shares the lock of an open file, and would keep it after the sweep has been killed.
_OPEN_FILES: WeakSet[io.FileIO] = WeakSet()


def _close_files() -> None:
    for file in _OPEN_FILES:
        file.close()


os.register_at_fork(after_in_child=_close_files)


def _header(length: int, announced: int, digest: bytes) -> bytes:
    fields = _FIELDS.pack(_NAME, FORMAT, length, announced, digest)
    return fields + _CHECKSUM.pack(crc32(fields))


class Checkpoint:
    """Opening one locks and reads it. Nothing is written until it ``follow``s a sweep."""

    def __init__(self, path: Any) -> None:
        if not isinstance(path, (str, os.PathLike)):
            raise TypeError(f"checkpoint must be the name of a file, not {brief(path)}")
        self.path = os.path.expanduser(os.fspath(path))
        self.state: State | None = None
        self._length, self._hash = 0, sha256()
        self._unsaved: list[tuple[Any, ...]] = []
        self._saved_passes: set[int] = set()
        self._lock, self._finished = threading.Lock(), threading.Event()
        self._saver: threading.Thread | None = None

    def __enter__(self) -> Checkpoint:
        self._file = io.FileIO(os.open(self.path, os.O_RDWR | os.O_CREAT, 0o666), "r+")
        try:
            _OPEN_FILES.add(self._file)
            self._take_lock()
            self.state = self._read(self._file.readall())
        except BaseException:
            self._file.close()
            raise
        return self

    def __exit__(self, *error: object) -> None:
        with self._file:
            self._finished.set()
            if self._saver is not None:
                # An interrupt may have come while the thread was starting.
                if self._saver.is_alive():
                    self._saver.join()
                self._save()

    def refusal(self, cause: str) -> ValueError:
        return ValueError(f"the checkpoint {self.path!r} {cause}; it is left as it is")

    def _take_lock(self) -> None:
        try:
            # A lock of ``lockf`` would end when this process closes the file anywhere.
            fcntl.flock(self._file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise self.refusal("is in use by another sweep") from None
        except OSError:
            pass  # Some network file systems have no locks.

    def _read(self, data: bytes) -> State | None:
        if not data:
            return None
        if len(data) < _HEADER or not data.startswith(_NAME):
            raise self.refusal("is damaged, or is no checkpoint")
        _, version, length, announced, digest = _FIELDS.unpack_from(data)
        if _CHECKSUM.unpack_from(data, _FIELDS.size) != (crc32(data[: _FIELDS.size]),):
            raise self.refusal("is damaged")
        if version > FORMAT:
            raise self.refusal("was written by a newer sage_permbasement")
        records = data[_HEADER : _HEADER + length]
        self._length, self._hash = length, sha256(records)
        if self._hash.digest() != digest or len(data) - _HEADER > announced:
            raise self.refusal("is damaged")
        return _state_of(records) if records else None

    def follow(self, progress: Progress, source: Source) -> None:
        """Save this sweep from now on."""
        self._progress, self._has_key = progress, source.key is not None
        self._scope = None if source.scope is None else tuple(source.scope)
        self._saved_mark = None if self.state is None else self.state.mark
        if self.state is None:
            self._unsaved = [self._packed(*finding) for finding in progress.counted()]
        self._save()
        progress.on_result = self._add
        # A case may take hours, and those before it must not wait for that.
        self._saver = threading.Thread(target=self._keep_saving, daemon=True)
        self._saver.start()

    def _packed(self, task: Task, outcome: Outcome) -> tuple[Any, ...]:
        try:
            case = pack(task.case)
        except Exception as error:
            if not self._has_key:
                raise TypeError(
                    f"a checkpoint cannot hold the case {brief(task.case)} ({error}); "
                    "give key=, a function that says which case is which"
                ) from None
            case = _NOTHING
        return task.place, task.fingerprint, case, pack_outcome(outcome)

    def _add(self, task: Task, outcome: Outcome) -> None:
        # Sage's objects may be pickled only here, in the sweep's own thread.
        result = self._packed(task, outcome)
        with self._lock:
            self._unsaved.append(result)

    def _keep_saving(self) -> None:
        while not self._finished.wait(_SECONDS_BETWEEN_SAVES):
            # The sweep's own thread meets the same error, and reports it.
            with suppress(OSError):
                self._save()

    def save_if_due(self) -> None:
        """Long computations in C give another thread no turn."""
        if monotonic() > self._last_save + 2 * _SECONDS_BETWEEN_SAVES:
            self._save()

    def _record(self, mark: Mark, results: list[tuple[Any, ...]]) -> bytes:
        record = self._scope, self._progress.keeps_values, *mark, results
        return pickle.dumps(record, _PICKLE_PROTOCOL)

    def _save(self) -> None:
        with self._lock:
            mark, waiting = self._progress.mark, self._progress.waiting.copy()
            passes = {place for place, (_, outcome) in waiting.items() if outcome.kind == PASSED}
            new = [
                (place, waiting[place][0].fingerprint, _NOTHING, _PASSED)
                for place in passes - self._saved_passes
            ]
            if self._unsaved or new or mark != self._saved_mark:
                self._append(self._record(mark, self._unsaved + new))
            self._unsaved, self._saved_passes = [], passes
            self._saved_mark, self._last_save = mark, monotonic()

    def _append(self, record: bytes) -> None:
        length, hash_after = self._length + len(record), self._hash.copy()
        hash_after.update(record)
        file = self._file
        # A killed save may have left half a record.
        file.truncate(min(_HEADER + self._length, os.fstat(file.fileno()).st_size))
        _write(file, 0, _header(self._length, length, self._hash.digest()))
        _write(file, _HEADER + self._length, record)
        os.fsync(file.fileno())
        _write(file, 0, _header(length, length, hash_after.digest()))
        self._length, self._hash = length, hash_after


def _write(file: io.FileIO, position: int, data: bytes) -> None:
    while data:
        written = os.pwrite(file.fileno(), data, position)
        position, data = position + written, data[written:]


def _loaded_case(data: bytes) -> Any:
    """A case that does not load is no loss, since the sweep is given its cases again."""
    try:
        return pickle.loads(data)
    except Exception:
        return None


def _state_of(records: bytes) -> State:
    file = io.BytesIO(records)
    latest: dict[int, list[bytes]] = {}
    while file.tell() < len(records):
        scope, keeps_values, checked, digest, results = pickle.load(file)
        latest.update((place, rest) for place, *rest in results)
    loaded = {
        place: (Task(place, _loaded_case(case), fingerprint), unpack_outcome(outcome))
        for place, (fingerprint, case, outcome) in latest.items()
    }
    return State(scope and Scope(*scope), keeps_values, Mark(checked, digest), loaded)
