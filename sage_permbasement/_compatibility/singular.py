"""
The one door to work in Singular, which an interrupt must never enter.

Sage hands a coefficient to Singular in a function that cannot raise: an interrupt there is
swallowed, and leaves a zero. An interrupt in ``factor`` or ``gcd`` jumps out of Singular's
allocator, and can kill the process.

So while a ``guarded`` function runs, a signal is only noted. It is delivered at the next call
of a function that Singular never calls, or else when the guarded function ends.
"""

import _signal  # type: ignore[import-not-found]
import inspect
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from time import monotonic
from types import FrameType
from typing import Any, TypeVar, cast

from cysignals.pysignals import getossignal, setossignal

from .internals import show_arguments

Function = TypeVar("Function", bound=Callable[..., Any])
Class = TypeVar("Class", bound=type)
# A signal, with its handler in Python and its handler in the system.
_Handlers = tuple[int, Any, Any]

# The signals that Sage turns into exceptions. The more urgent ones have the lower numbers.
_SIGNALS = int(signal.SIGHUP), int(signal.SIGINT), int(signal.SIGALRM)
# Singular and Symmetrica call back into Sage, but not into these.
_SAFE_MODULES = "sage_permbasement.", "sage.combinat.sf.", "sage.graphs.", "__main__", "sage.all"
# A signal that is repeated after so many seconds waits no longer.
_PATIENCE = 1.0


class _Door:
    """The state of the main thread, which alone receives signals."""

    signals: tuple[int, ...] = _SIGNALS
    # The handlers outside; this is ``None`` when no guarded function runs.
    outside: list[_Handlers] | None = None
    # The time at which each waiting signal came.
    waiting: dict[int, float] = {}
    # What a signal has raised inside.
    raised: BaseException | None = None
    # How the system calls a handler that is written in Python.
    through_python: Any = None


def _note(number: int, frame: FrameType | None) -> None:
    """The handler of all the signals that wait."""
    if _Door.outside is None:
        _pass_on(number)
    elif monotonic() > _Door.waiting.setdefault(number, monotonic()) + _PATIENCE:
        _deliver_inside()
    elif sys.getprofile() is None:
        sys.setprofile(_await_safe_call)


# What Python shows as the handler of a signal that Sage handles in the system.
STAND_FOR_THE_DEFAULT = _signal.SIG_DFL, None, _note


@contextmanager
def also_holding(number: int) -> Iterator[None]:
    """Let one more signal wait at the door. It must have a handler in Python."""
    before = _Door.signals
    try:
        _Door.signals = tuple(sorted({*before, int(number)}))
        yield
    finally:
        _Door.signals = before


def _pass_on(number: int) -> None:
    """Outside, ``_note`` stands for the default handler; see ``_restore``."""
    if getossignal(number) == _Door.through_python:
        signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)


def _await_safe_call(frame: FrameType, event: str, argument: Any) -> None:
    """
    Only the start of a function will do.

    Elsewhere an exception could leave a lock held, or be dropped by a generator that is closing.
    """
    is_start = event == "call" and not frame.f_code.co_flags & inspect.CO_GENERATOR
    module = frame.f_globals.get("__name__", "")
    if is_start and module.startswith(_SAFE_MODULES) and module != __name__:
        _deliver_inside()


def _hold(outside: list[_Handlers]) -> None:
    # The module ``signal`` does the same, but takes thirty times as long to name the results.
    _Door.outside = outside
    for number, _, _ in reversed(outside):
        _signal.signal(number, _note)
    _Door.through_python = _Door.through_python or getossignal(_SIGNALS[0])


def _restore(outside: list[_Handlers]) -> None:
    """
    Sage handles an alarm in the system alone, and leaves the default handler in Python.

    Putting that default back would put it into the system for a moment, and an alarm would
    then end the process. So ``_note`` stays in Python's table, where nothing calls it.
    """
    for number, in_python, in_system in outside:
        if in_python not in STAND_FOR_THE_DEFAULT:
            _signal.signal(number, in_python)
        setossignal(number, in_system)
    _Door.outside = None
    if _Door.waiting and sys.getprofile() is _await_safe_call:
        sys.setprofile(None)


def _release(outside: list[_Handlers]) -> None:
    """Put the handlers back, and give them the signals that have waited."""
    try:
        _restore(outside)
    except BaseException:
        # A signal met a handler that was back already.
        _restore(outside)
        _Door.waiting = {}
        raise
    if _Door.waiting:
        waiting, _Door.waiting = _Door.waiting, {}
        for number in sorted(waiting):
            signal.raise_signal(number)


def _leave_after_fork() -> None:
    """A worker never returns from the guarded function that has forked it."""
    if _Door.outside is not None:
        _restore(_Door.outside)
        _Door.waiting = {}


os.register_at_fork(after_in_child=_leave_after_fork)


def _deliver_inside() -> None:
    """Run the handlers now. If none raises, the guarded function goes on."""
    outside = cast(list[_Handlers], _Door.outside)
    try:
        _release(outside)
    except BaseException as error:
        _Door.raised = error
        raise
    finally:
        _hold(outside)


def guarded(function: Function) -> Function:
    """Decorate a function that may compute in one of Singular's rings."""

    @wraps(function)
    def behind_the_door(*arguments: Any, **options: Any) -> Any:
        if _Door.outside is not None or threading.current_thread() is not threading.main_thread():
            return function(*arguments, **options)
        outside = [(n, _signal.getsignal(n), getossignal(n)) for n in _Door.signals]
        try:
            _hold(outside)
            result = function(*arguments, **options)
            if _Door.raised is not None:
                # Something has swallowed the interrupt, so the result cannot be trusted.
                raise _Door.raised
            return result
        finally:
            _Door.raised = None
            _release(outside)

    return cast(Function, show_arguments(behind_the_door, inspect.getfullargspec(function)))


def guarded_methods(cls: Class) -> Class:
    """Guard the public methods of a class, and those that Python or Sage call: ``_mul_``."""
    for name, member in list(vars(cls).items()):
        is_private = name.startswith("_") and not name.endswith("_")
        if inspect.isfunction(member) and not is_private and name != "__hash__":
            setattr(cls, name, guarded(member))
    return cls
