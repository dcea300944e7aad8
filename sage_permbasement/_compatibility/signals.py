"""What we assume of the way in which Sage handles Ctrl-C and alarms."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

from cysignals.pysignals import SigAction, getossignal, setossignal, setsignal
from cysignals.signals import python_check_interrupt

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


def _is_handled_by_sage(number: int) -> bool:
    """Sage handles an alarm or a hang-up in the system alone, where Python does not see it."""
    is_unknown_to_python = signal.getsignal(number) in singular.STAND_FOR_THE_DEFAULT
    is_trivial = getossignal(number) in (SigAction(signal.SIG_DFL), SigAction(signal.SIG_IGN))
    return is_unknown_to_python and not is_trivial


@contextmanager
def sages_interrupts() -> Iterator[bool]:
    """
    Let Sage handle Ctrl-C, unless the user has a handler. Yield whether Sage now does.

    Jupyter's plain Python kernel puts Python's handler back before each cell. Ctrl-C then stops
    no step in C, and an alarm is raised twice: as Ctrl-C, and again in the next computation.
    """
    in_python, in_system = signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT)
    # Sage has one handler in the system for all three signals.
    others = [n for n in (signal.SIGHUP, signal.SIGALRM) if _is_handled_by_sage(n)]
    if in_python is not signal.default_int_handler or not others:
        yield in_python in (python_check_interrupt, signal.default_int_handler)
        return
    try:
        setsignal(signal.SIGINT, python_check_interrupt, getossignal(others[0]))
        yield True
    finally:
        setsignal(signal.SIGINT, in_python, in_system)


class AlarmHandler:
    """
    The handler of alarms, as it is now.

    Code that saves and restores it with the module ``signal`` restores the default instead of
    Sage's handler. The next alarm would then end the process.
    """

    def __init__(self) -> None:
        self._sages = getossignal(signal.SIGALRM) if _is_handled_by_sage(signal.SIGALRM) else None

    def repair(self) -> None:
        is_default = signal.getsignal(signal.SIGALRM) in singular.STAND_FOR_THE_DEFAULT
        if self._sages is not None and is_default:
            setossignal(signal.SIGALRM, self._sages)
