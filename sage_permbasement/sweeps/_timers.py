"""
The time limit of one case.

A signal that jumps out of a library can leave a lock held or a result wrong. So a late case is
first asked to stop, by a watchdog, and it raises ``TimeIsUp`` at the next place where that is safe.
Only if it has not ended a second later is force used. A worker is then killed. The user's own
process cannot be replaced, so it gets the interrupt of Ctrl-C.

The alarm clock plays no part in this. The user's function may set it, and so may the user around
the whole sweep; we only keep those two apart.
"""

from __future__ import annotations

import signal
import threading
from contextlib import ExitStack
from math import inf
from time import monotonic
from types import FrameType

from cysignals.pysignals import changesignal
from cysignals.signals import AlarmInterrupt

from .._compatibility.signals import SagesHandlers, is_safe_to_raise
from .._compatibility.singular import also_holding
from ._watchdog import GRACE, REQUEST, Watchdog

# To ``setitimer``, 0 means never.
_AT_ONCE = 1e-6
# The two clocks may differ by so much.
_ROUNDING = 1e-3


class TimeIsUp(AlarmInterrupt):
    """It is a kind of interrupt, so that ``except Exception`` lets it pass, and ``gp`` stops."""


def can_use_signals() -> bool:
    return threading.current_thread() is threading.main_thread()


class CaseTimer:
    """
    Enter it once for many cases. Off the main thread, it does nothing.

    A worker gives its own watchdog, which kills it.
    """

    def __init__(self, timeout: float | None, watchdog: Watchdog | None = None) -> None:
        self._is_active = can_use_signals()
        self._timeout = inf if timeout is None else timeout
        self._watchdog = watchdog
        self._started = self._stopped = 0.0
        # The frame that runs the case, for as long as the case has not been told to stop.
        self._caller: FrameType | None = None
        self._raised: TimeIsUp | None = None
        self._has_used_force = False
        # When the alarm around the sweep is due, and how often it repeats.
        self._outer, self._outer_interval = inf, 0.0
        self._at_exit = ExitStack()

    def __enter__(self) -> CaseTimer:
        if not self._is_active:
            return self
        with ExitStack() as at_exit:
            self._note_outer_alarm()
            self._handlers = at_exit.enter_context(SagesHandlers())
            if self._timeout < inf:
                self._earlier_handler = signal.getsignal(REQUEST)
                at_exit.enter_context(changesignal(REQUEST, self._on_request))
                at_exit.enter_context(also_holding(REQUEST))
                if self._watchdog is None:
                    self._watchdog = Watchdog(
                        signal.SIGINT if self._handlers.has_ctrl_c() else REQUEST
                    )
                    at_exit.callback(self._watchdog.end)
            self._at_exit = at_exit.pop_all()
        return self

    def __exit__(self, *error: object) -> None:
        self._at_exit.close()

    def _on_request(self, number: int, frame: FrameType | None) -> None:
        if callable(self._earlier_handler):
            # This sweep may itself be a case of another one.
            self._earlier_handler(number, frame)
        # After the grace, a library may be cleaning up from the force, and must not be disturbed.
        if self._caller is None or not 0 < monotonic() - self._started - self._timeout < GRACE:
            return
        if is_safe_to_raise(frame, self._caller):
            # Only once, so that the function can clean up in peace.
            self._caller, self._raised = None, TimeIsUp()
            raise self._raised

    def _note_outer_alarm(self) -> None:
        """An alarm that has just gone off is still the outer one, though it shows no time left."""
        now = monotonic()
        left, self._outer_interval = signal.getitimer(signal.ITIMER_REAL)
        if left:
            self._outer = now + left
        elif self._outer > monotonic() + _ROUNDING:
            self._outer = inf

    def get_ready(self) -> None:
        """Call this before each case. An interrupt in here is meant for the whole sweep."""
        self._raised, self._has_used_force = None, False
        if self._is_active and self._watchdog is not None and self._timeout < inf:
            self._watchdog.start()
        self._started = monotonic()
        if self._is_active:
            self._note_outer_alarm()

    def start(self, caller: FrameType | None) -> None:
        if self._is_active and self._watchdog is not None and self._timeout < inf:
            self._caller = caller
            self._watchdog.set_deadline(self._started + self._timeout)

    def stop(self) -> None:
        """Let no signal reach the next case. It does no harm to call this again."""
        self._caller = None
        if self._watchdog is not None:
            self._watchdog.set_deadline(inf)
        self._stopped = monotonic()
        if not self._is_active:
            return
        signal.setitimer(signal.ITIMER_REAL, 0)
        self._handlers.repair()
        if self._watchdog is not None and self._stopped > self._started + self._timeout + GRACE:
            # It may be about to use force, and an interrupt is its own unless the user sent one.
            self._has_used_force = True
            if self._watchdog.end():
                self._has_used_force, self._watchdog = False, None
                raise KeyboardInterrupt

    def is_for_the_case(self, interrupt: KeyboardInterrupt) -> bool:
        """Return whether an interrupt ends only this case, and not the sweep."""
        # An interface such as ``gp`` catches an interrupt, and raises a plain one in its place.
        cause: BaseException | None = interrupt
        while cause is not None and not isinstance(cause, AlarmInterrupt):
            cause = cause.__context__
        if isinstance(cause, TimeIsUp):
            return cause is self._raised
        return cause is not None or self._has_used_force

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
