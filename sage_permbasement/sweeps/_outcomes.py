"""Running the user's function on one case, and what can come of that."""

import pickle
import signal
import traceback
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from cysignals.signals import AlarmInterrupt
from sage.rings.integer import Integer

from .._compatibility.scripts import ScriptPickler, dumps_by_value, is_from_script
from ..polynomials import MacdonaldBasis
from ._sources import copied
from ._timers import CaseTimer

# The kinds of outcome. Stored reports and checkpoints hold these words.
PASSED, FAILED, RAISED, TIMED_OUT, VALUE = "passed", "failed", "raised", "timed out", "value"


class Outcome(NamedTuple):
    kind: str
    # The witness, the text of the exception, the seconds that did not suffice, or the value.
    detail: Any = None


class Job(NamedTuple):
    """What to do with each case."""

    function: Callable[..., Any]
    keeps_values: bool
    timeout: float | None
    # Whether the cases are our own shapes and basements.
    has_own_cases: bool


class _Pickler(ScriptPickler):
    def reducer_override(self, obj: Any) -> Any:
        """A basis is stored by its name, which a worker knows only if it has the class."""
        if isinstance(obj, MacdonaldBasis):
            cls, arguments = obj._constructor()
            if is_from_script(cls):
                return cls, (obj._algebra, *arguments)
        return super().reducer_override(obj)


def pack(x: Any) -> bytes:
    """Pickle for another process, or for a checkpoint."""
    return dumps_by_value(x, _Pickler)


def describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def pack_outcome(outcome: Outcome) -> bytes:
    """A result that cannot be pickled is an error of its own case."""
    if type(outcome.detail) in (type(None), str, int, float, bool):
        return pickle.dumps(tuple(outcome))
    try:
        return pack(tuple(outcome))
    except Exception as error:
        return pickle.dumps((RAISED, f"the result cannot be pickled: {describe(error)}"))


def unpack_outcome(data: bytes) -> Outcome:
    try:
        return Outcome(*pickle.loads(data))
    except Exception as error:
        return Outcome(RAISED, f"the result cannot be unpickled: {describe(error)}")


def _is_verdict(x: Any) -> bool:
    """NumPy has a ``bool`` of its own."""
    return type(x).__name__ in ("bool", "bool_")


def _judged(result: Any) -> Outcome:
    if isinstance(result, tuple) and len(result) == 2 and _is_verdict(result[0]):
        return Outcome(PASSED) if result[0] else Outcome(FAILED, result[1])
    if result is None or isinstance(result, (Iterator, list, tuple, set, dict, str)):
        kind = "None" if result is None else f"a {type(result).__name__}"
        return Outcome(RAISED, f"TypeError: the predicate returned {kind}, not True or False")
    return Outcome(PASSED if result else FAILED)


def _arguments(job: Job, case: Any) -> tuple[Any, ...]:
    if job.has_own_cases:
        # Sage's integers, so that the function's divisions are exact.
        return tuple(tuple(map(Integer, part)) for part in case)
    return tuple(map(copied, case)) if isinstance(case, tuple) else (copied(case),)


def _ends_the_process(error: BaseException) -> bool:
    """Tell a signal's request to end, such as a hang-up, from a function's ``sys.exit(1)``."""
    if not isinstance(error, SystemExit):
        return False
    handlers = [getattr(signal.getsignal(n), "__code__", None) for n in signal.valid_signals()]
    frames = traceback.walk_tb(error.__traceback__)
    # Sage's own handler leaves no frame, and gives no exit code.
    return error.code is None or any(frame.f_code in handlers for frame, _ in frames)


def run_case(job: Job, case: Any, timer: CaseTimer) -> Outcome:
    """Only what is meant for the whole sweep is raised."""
    try:
        try:
            timer.start()
            result = job.function(*_arguments(job, case))
            outcome = Outcome(VALUE, copied(result)) if job.keeps_values else _judged(result)
        finally:
            timer.stop()
    except AlarmInterrupt:
        # The alarm may have come just before the timer was stopped.
        timer.stop()
        # If it is the function's own, then no limit of ours was too short.
        outcome = Outcome(TIMED_OUT, 0.0)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # Sage's SignalError is no Exception.
        if _ends_the_process(error):
            raise
        outcome = Outcome(RAISED, describe(error))
    timer.give_back()
    # A function that has caught our alarm may have a wrong result.
    return Outcome(TIMED_OUT, job.timeout) if timer.has_run_out() else outcome
