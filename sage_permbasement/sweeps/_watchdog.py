"""
A small process that watches the clock for another one.

A thread could not do this, since a long step in C gives it no turn. Nor could an alarm, since the
user's function may want the one alarm clock of the process. This file is also the program of the
watchdog, and so it imports nothing of Sage or of this package.
"""

import ctypes
import os
import select
import signal
import struct
import subprocess
import sys
from contextlib import suppress
from math import inf
from time import monotonic

# The signal that asks a late case to stop. A process without a handler ignores it.
REQUEST = signal.SIGURG
# In seconds: how often the request is repeated, and how long a case has to follow it.
_BETWEEN_REQUESTS, GRACE = 0.002, 1.0
_DEADLINE = struct.Struct("d")


class Watchdog:
    """It asks a late case to stop, and ``GRACE`` seconds later sends the signal ``last_resort``."""

    def __init__(self, last_resort: int) -> None:
        self._last_resort = last_resort
        self._process: subprocess.Popen[bytes] | None = None

    def start(self) -> None:
        """Start the process, unless it is running."""
        # Popen's ``poll`` would tell too, but an interrupt in it leaves a lock held.
        if not self.set_deadline(inf):
            self.end()
            command = [sys.executable, "-I", "-S", __file__, os.getpid(), int(self._last_resort)]
            self._process = subprocess.Popen(
                [*map(str, command)], bufsize=0, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL
            )

    def set_deadline(self, deadline: float) -> bool:
        """Give a time of ``monotonic``, or infinity. Return whether the process is listening."""
        if self._process is not None and self._process.stdin is not None:
            with suppress(BrokenPipeError):
                return bool(self._process.stdin.write(_DEADLINE.pack(deadline)))
        return False

    def end(self) -> bool:
        """End the process. Return whether the user's Ctrl-C, which reaches it too, came first."""
        process, self._process = self._process, None
        if process is None:
            return False
        with process:
            process.kill()
        return process.returncode == -signal.SIGINT


def _send(process: int, number: int) -> None:
    """Aim at the main thread where the system can. In another, Sage's handler would crash."""
    library = ctypes.CDLL(None)
    if hasattr(library, "tgkill"):
        library.tgkill(process, process, int(number))
    else:
        os.kill(process, number)


def _watch(watched: int, last_resort: int) -> None:
    # Ctrl-C must end this process at once. Python's handler is so slow that ``end`` may come first.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    deadline = inf
    while os.getppid() == watched:
        now = monotonic()
        pause = None if deadline == inf else max(deadline - now, _BETWEEN_REQUESTS)
        if select.select([sys.stdin], [], [], pause)[0]:
            news = os.read(sys.stdin.fileno(), 1024 * _DEADLINE.size)
            if not news:
                return
            [deadline] = _DEADLINE.unpack(news[-_DEADLINE.size :])
        elif now > deadline + GRACE:
            # ``now`` was read before the pause, so the case was still running at that time.
            _send(watched, last_resort)
            deadline = now
        else:
            _send(watched, REQUEST)


if __name__ == "__main__":
    _watch(*map(int, sys.argv[1:]))
