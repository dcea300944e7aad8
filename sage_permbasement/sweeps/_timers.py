"""
The time limit of one case.

A process has one alarm clock, which three parties may want: the sweep, the user's function,
and the user who set an ``alarm`` around the whole sweep.
"""

from __future__ import annotations

import signal
import threading
from math import inf
from time import monotonic

from cysignals.signals import AlarmInterrupt

# The alarm repeats, since a function may catch it, and a guarded step waits for a second one.
_REPEAT = 1.2
# How often the watchman looks.
_ROUND = 0.1
# To ``setitimer``, 0 means never.
_AT_ONCE = 1e-6


def can_use_alarms() -> bool:
    return threading.current_thread() is threading.main_thread()


class CaseTimer:
    """Enter it once for many cases. Off the main thread, it does nothing."""

    def __init__(self, timeout: float | None) -> None:
        self._is_active = can_use_alarms()
        self._timeout = inf if timeout is None else timeout
        self._started = self._stopped = 0.0
        # When the alarm around the sweep is due, and how often it repeats.
        self._outer, self._outer_interval = inf, 0.0
        self._is_running, self._lock, self._finished = False, threading.Lock(), threading.Event()
        self._watchman: threading.Thread | None = None

    def __enter__(self) -> CaseTimer:
        if self._is_active and self._timeout < inf:
            self._watchman = threading.Thread(target=self._watch, daemon=True)
            self._watchman.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._finished.set()
        if self._watchman is not None:
            self._watchman.join()

    def _watch(self) -> None:
        """A function that sets or cancels an alarm of its own has removed ours, so put it back."""
        while not self._finished.wait(_ROUND):
            with self._lock:
                is_late = self._is_running and monotonic() > self._started + self._timeout
                if is_late and signal.getitimer(signal.ITIMER_REAL)[1] != _REPEAT:
                    signal.setitimer(signal.ITIMER_REAL, _AT_ONCE, _REPEAT)

    def start(self) -> None:
        self._started = monotonic()
        if not self._is_active:
            return
        left, self._outer_interval = signal.getitimer(signal.ITIMER_REAL)
        self._outer = self._started + left if left else inf
        self._is_running = True
        if self._started + self._timeout < self._outer:
            signal.setitimer(signal.ITIMER_REAL, max(self._timeout, _AT_ONCE), _REPEAT)

    def stop(self) -> None:
        """Cancel whatever alarm is set, so that none reaches the next case."""
        if self._is_active:
            with self._lock:
                self._is_running = False
                signal.setitimer(signal.ITIMER_REAL, 0)
        self._stopped = monotonic()

    def give_back(self) -> None:
        """Set the alarm around the sweep again, or raise it if it is due."""
        if self._outer == inf:
            return
        left = self._outer - monotonic()
        if left <= 0:
            raise AlarmInterrupt
        signal.setitimer(signal.ITIMER_REAL, max(left, _AT_ONCE), self._outer_interval)

    def has_run_out(self) -> bool:
        return self._stopped - self._started >= self._timeout
