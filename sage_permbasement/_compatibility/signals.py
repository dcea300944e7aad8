"""What we assume of the way in which Sage handles Ctrl-C and alarms."""

from __future__ import annotations

import signal
import threading
from types import FrameType
from typing import Any

from cysignals.pysignals import SigAction, getossignal, setsignal
from cysignals.signals import AlarmInterrupt, python_check_interrupt

from . import singular

# The parts of Sage that its libraries in C call back, from functions that cannot raise.
_CALLED_BACK = "sage.rings.", "sage.libs.", "sage.structure.", "sage.categories.", "sage.misc."
# An import would leave half a module behind, and the others run while a library cleans up.
_NEVER_BROKEN_OFF = "importlib.", "_frozen_importlib", "warnings", "_py_warnings", "weakref"


def is_safe_to_raise(frame: FrameType | None, caller: FrameType) -> bool:
    """Return whether an exception can travel from ``frame`` to ``caller`` and harm nothing."""
    modules = []
    while frame is not None and frame is not caller:
        modules.append(frame.f_globals.get("__name__") or "")
        frame = frame.f_back
    innermost_of_sage = next((name for name in modules if name.startswith("sage.")), "")
    if any(name.startswith(_NEVER_BROKEN_OFF) for name in modules):
        return False
    return not innermost_of_sage.startswith(_CALLED_BACK)


def _raise_alarm(number: int, frame: FrameType | None) -> None:
    raise AlarmInterrupt


def _is_handled_by_sage(number: int) -> bool:
    """Sage handles an alarm or a hang-up in the system alone, where Python does not see it."""
    in_python = signal.getsignal(number)
    is_trivial = getossignal(number) in (SigAction(signal.SIG_DFL), SigAction(signal.SIG_IGN))
    return in_python in (_raise_alarm, *singular.STAND_FOR_THE_DEFAULT) and not is_trivial


def _set_handlers(number: int, in_python: Any, in_system: Any) -> None:
    """
    Set the handler in Python and the handler in the system, even if an interrupt comes between.

    If only the first were set, Ctrl-C could be left without any effect.
    """
    try:
        setsignal(number, in_python, in_system)
    except KeyboardInterrupt:
        setsignal(number, in_python, in_system)
        raise


class SagesHandlers:
    """
    While this is entered, Sage handles Ctrl-C and alarms, unless the user has a handler for them.

    Jupyter's plain Python kernel puts Python's handler of Ctrl-C back before each cell. Ctrl-C then
    stops no step in C, and an alarm is raised twice: as Ctrl-C, and again in the next computation.

    Code that saves and restores a handler with the module ``signal`` sees only Python's table. So
    that gets a handler for alarms, where it has the default, which would end the process.
    """

    def __enter__(self) -> SagesHandlers:
        # For each signal, the handler in Python and the one in the system.
        self._wanted: dict[int, tuple[Any, Any]] = {}
        if threading.current_thread() is threading.main_thread():
            self._choose()
        self._before = {n: (signal.getsignal(n), getossignal(n)) for n in self._wanted}
        for number, handlers in self._wanted.items():
            _set_handlers(number, *handlers)
        return self

    def _choose(self) -> None:
        # Sage has one handler in the system for all three signals.
        sages = [getossignal(n) for n in (signal.SIGHUP, signal.SIGALRM) if _is_handled_by_sage(n)]
        if signal.getsignal(signal.SIGINT) is python_check_interrupt:
            self._wanted[signal.SIGINT] = python_check_interrupt, getossignal(signal.SIGINT)
        elif signal.getsignal(signal.SIGINT) is signal.default_int_handler and sages:
            self._wanted[signal.SIGINT] = python_check_interrupt, sages[0]
        if _is_handled_by_sage(signal.SIGALRM):
            self._wanted[signal.SIGALRM] = _raise_alarm, getossignal(signal.SIGALRM)

    def has_ctrl_c(self) -> bool:
        return signal.SIGINT in self._wanted

    def _put_back(self, handlers: dict[int, tuple[Any, Any]]) -> None:
        """A handler that the user has set in the meantime stays."""
        for number, (in_python, _) in self._wanted.items():
            if signal.getsignal(number) in (in_python, *singular.STAND_FOR_THE_DEFAULT):
                _set_handlers(number, *handlers[number])

    def repair(self) -> None:
        """Whoever has restored a handler in Python has removed Sage's from the system."""
        if any(getossignal(n) != in_system for n, (_, in_system) in self._wanted.items()):
            self._put_back(self._wanted)

    def __exit__(self, *error: object) -> None:
        self._put_back(self._before)
