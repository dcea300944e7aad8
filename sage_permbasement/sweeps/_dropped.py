"""
Interrupts that never arrive.

Python drops an exception that is raised in a finalizer, and its garbage collector can run one at
any moment. An alarm around a sweep comes only once, so the sweep might then never end.
"""

from __future__ import annotations

import inspect
import sys
import traceback

from ._outcomes import run_case
from ._timers import can_use_signals


def _case_depth() -> int:
    """Return how many cases are running, since a sweep may itself be a case of another one."""
    frames = traceback.walk_stack(inspect.currentframe())
    return sum(frame.f_code is run_case.__code__ for frame, _ in frames)


class DroppedInterrupts:
    """
    While this is entered, it notes whether Python has dropped an interrupt of the whole sweep.

    An interrupt inside a case may be meant for that case alone, and so it is not noted. There the
    timer of the case watches the alarm around the sweep.
    """

    def __init__(self) -> None:
        self.has_one, self._depth = False, _case_depth()

    def __enter__(self) -> DroppedInterrupts:
        self._earlier_hook = sys.unraisablehook
        if can_use_signals():
            sys.unraisablehook = self._note
        return self

    def _note(self, dropped: sys.UnraisableHookArgs) -> None:
        if isinstance(dropped.exc_value, KeyboardInterrupt) and _case_depth() <= self._depth:
            self.has_one = True
        self._earlier_hook(dropped)

    def __exit__(self, *error: object) -> None:
        if sys.unraisablehook == self._note:
            sys.unraisablehook = self._earlier_hook
