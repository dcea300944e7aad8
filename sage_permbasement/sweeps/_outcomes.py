"""Running the user's function on one case, and what can come of that."""

import inspect
import pickle
import pickletools
import signal
import traceback
from collections.abc import Callable
from typing import Any, NamedTuple

from .._compatibility.scripts import ScriptPickler, dumps_by_value, is_from_script
from ..polynomials import MacdonaldBasis
from ._sources import arguments_of, snapshot
from ._timers import CaseTimer
from ._verdicts import verdict_and_witness

# The kinds of outcome. Stored reports and checkpoints hold these words.
PASSED, FAILED, RAISED, TIMED_OUT, VALUE = "passed", "failed", "raised", "timed out", "value"
# How the text starts that stands for a value which did not survive pickling.
LOST_VALUE = "the result cannot be"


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


def without_detail(kind: str, action: str, error: Exception) -> Outcome:
    """A counterexample stays one without its witness, but a case without its value is an error."""
    if kind == FAILED:
        return Outcome(FAILED, f"(the witness cannot be {action}: {describe(error)})")
    return Outcome(RAISED, f"{LOST_VALUE} {action}: {describe(error)}")


def pack_outcome(outcome: Outcome) -> bytes:
    if type(outcome.detail) in (type(None), str, int, float, bool):
        return pickle.dumps(tuple(outcome))
    try:
        return pack(tuple(outcome))
    except Exception as error:
        return pack_outcome(without_detail(outcome.kind, "pickled", error))


def unpack_outcome(data: bytes) -> Outcome:
    try:
        return Outcome(*pickle.loads(data))
    except Exception as error:
        # The kind is the first string in the pickle.
        kind = next(x for _, x, _ in pickletools.genops(data) if isinstance(x, str))
        return without_detail(kind, "unpickled", error)


def _judged(result: Any) -> Outcome:
    holds, witness = verdict_and_witness(result)
    return Outcome(PASSED) if holds else Outcome(FAILED, snapshot(witness))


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
    timer.get_ready()
    try:
        try:
            timer.start(inspect.currentframe())
            result = job.function(*arguments_of(case, job.has_own_cases))
            outcome = Outcome(VALUE, snapshot(result)) if job.keeps_values else _judged(result)
        finally:
            timer.stop()
    except KeyboardInterrupt as interrupt:
        # The interrupt may have come just before the timer was stopped.
        timer.stop()
        if not timer.is_for_the_case(interrupt):
            raise
        # If it is an alarm of the function's own, then no limit of ours was too short.
        outcome = Outcome(TIMED_OUT, 0.0)
    except BaseException as error:  # Sage's SignalError is no Exception.
        if _ends_the_process(error):
            raise
        outcome = Outcome(RAISED, describe(error))
    timer.give_back()
    # A function that has caught our interrupt may have a wrong result.
    return Outcome(TIMED_OUT, job.timeout) if timer.has_run_out() else outcome
