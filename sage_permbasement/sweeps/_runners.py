"""
Running a predicate on cases: in this process, or on an executor.

A runner yields one outcome for each case, in the order of the cases. So what a
sweep has checked is always a prefix, and no case can be lost or counted twice.
"""

import multiprocessing
import pickle
import signal
import threading
import traceback
import uuid
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import (
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from itertools import islice
from typing import Any

from sage.rings.integer import Integer

from .._compatibility.processes import forget_parent, leave_ctrl_c_to_parent
from .._compatibility.scripts import (
    ScriptPickler,
    dumps_by_value,
    hide_main_from_workers,
    is_from_script,
)
from .._kernel.shapes.permuting import Pair
from .._support.options import option_values, set_options
from ..polynomials import MacdonaldBasis

Predicate = Callable[..., Any]
# Whether the predicate holds, or the text of its exception.
Outcome = bool | str
Outcomes = Generator[tuple[Pair, Outcome], None, None]

_TRIES_ALONE = 2
# Sage's libraries keep global state, so the threads of one worker take turns.
_ONE_AT_A_TIME = threading.Lock()
_inherited: list[Predicate] = []


class ExecutorLost(Exception):
    """The user's executor takes no more work."""


class _Pickler(ScriptPickler):
    def reducer_override(self, obj: Any) -> Any:
        """A basis is stored by its name, which a worker knows only if it has the class."""
        if isinstance(obj, MacdonaldBasis):
            cls, arguments = obj._constructor()
            if is_from_script(cls):
                return cls, (obj._algebra, *arguments)
        return super().reducer_override(obj)


def _describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def _ends_the_process(error: BaseException) -> bool:
    """Tell a signal's request to end, such as a hang-up, from a predicate's ``sys.exit(1)``."""
    if not isinstance(error, SystemExit):
        return False
    handlers = [getattr(signal.getsignal(n), "__code__", None) for n in signal.valid_signals()]
    frames = traceback.walk_tb(error.__traceback__)
    # Sage's own handler leaves no frame, and gives no exit code.
    return error.code is None or any(frame.f_code in handlers for frame, _ in frames)


def _outcome(predicate: Predicate, case: Pair) -> Outcome:
    try:
        # Sage's integers, so that the predicate's divisions are exact.
        verdict = predicate(*(tuple(map(Integer, part)) for part in case))
        if verdict is None or isinstance(verdict, (Iterator, list, tuple, set, dict, str)):
            kind = "None" if verdict is None else f"a {type(verdict).__name__}"
            return f"TypeError: the predicate returned {kind}, not True or False"
        return bool(verdict)
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # Sage's SignalError is no Exception.
        if _ends_the_process(error):
            raise
        return _describe(error)


def run_here(predicate: Predicate, cases: Iterator[Pair]) -> Outcomes:
    for case in cases:
        yield case, _outcome(predicate, case)


def _run_batch(
    predicate: Predicate | bytes | None, batch: Sequence[Pair], token: str
) -> list[Outcome]:
    """``token`` keeps an executor that remembers calls from answering a retry from memory."""
    with _ONE_AT_A_TIME:
        forget_parent()
        function = pickle.loads(predicate) if isinstance(predicate, bytes) else predicate
        try:
            return [_outcome(function or _inherited[0], case) for case in batch]
        except SystemExit:
            # Only this worker was told to end. Its cases run again, as after any other death.
            raise RuntimeError("the worker was told to exit") from None


def _start_worker(job: tuple[Predicate, dict[str, Any]] | bytes) -> None:
    leave_ctrl_c_to_parent()
    predicate, settings = pickle.loads(job) if isinstance(job, bytes) else job
    set_options(settings)
    _inherited[:] = [predicate]


class LocalPool:
    """Workers that get the predicate and the options once, and are replaced when one dies."""

    def __init__(self, predicate: Predicate, workers: int, start_method: str) -> None:
        self._workers, self._context = workers, multiprocessing.get_context(start_method)
        job = predicate, option_values()
        self._job = job if start_method == "fork" else dumps_by_value(job, _Pickler)
        self._others = set(multiprocessing.active_children())
        self._pool = self._new_pool()
        try:
            self.submit([]).result()
        except BaseException as error:
            self.close(())
            if isinstance(error, BrokenExecutor):
                raise RuntimeError(
                    f"the workers did not start with start_method={start_method!r}; "
                    "their errors are printed above"
                ) from None
            raise

    def _new_pool(self) -> Executor:
        pool = ProcessPoolExecutor(self._workers, self._context, _start_worker, (self._job,))
        hide_main_from_workers(pool)
        return pool

    def submit(self, batch: Sequence[Pair]) -> Future[list[Outcome]]:
        try:
            return self._pool.submit(_run_batch, None, batch, "")
        except BrokenExecutor:
            self.close(())
            self._pool = self._new_pool()
            return self.submit(batch)

    def close(self, pending: Sequence[Future[Any]]) -> None:
        # A running case may take hours, and shutdown would wait for it.
        for worker in set(multiprocessing.active_children()) - self._others:
            worker.kill()
        self._pool.shutdown()


class BorrowedExecutor:
    """The user's executor, which stays open."""

    def __init__(self, predicate: Predicate, executor: Executor) -> None:
        self._executor = executor
        hide_main_from_workers(executor)
        shares_memory = isinstance(executor, ThreadPoolExecutor)
        self._predicate = predicate if shares_memory else dumps_by_value(predicate, _Pickler)

    def submit(self, batch: Sequence[Pair]) -> Future[list[Outcome]]:
        try:
            return self._executor.submit(_run_batch, self._predicate, batch, uuid.uuid4().hex)
        except Exception as error:
            raise ExecutorLost(_describe(error)) from error

    def close(self, pending: Sequence[Future[Any]]) -> None:
        for future in pending:
            future.cancel()


def _run_alone(pool: LocalPool | BorrowedExecutor, case: Pair) -> Outcome:
    for _ in range(_TRIES_ALONE):
        future = pool.submit([case])
        try:
            return future.result()[0]
        except (Exception, CancelledError) as error:
            failure = _describe(error)
    return failure


def run_on(
    pool: LocalPool | BorrowedExecutor, cases: Iterator[Pair], batch_size: int, in_flight: int
) -> Outcomes:
    window: deque[tuple[list[Pair], Future[list[Outcome]]]] = deque()
    batches = iter(lambda: list(islice(cases, batch_size)), [])
    try:
        while True:
            for batch in islice(batches, in_flight - len(window)):
                window.append((batch, pool.submit(batch)))
            if not window:
                return
            batch, future = window[0]
            try:
                outcomes: Iterator[Outcome] = iter(future.result())
            except (Exception, CancelledError):
                # A worker died. With nothing else running, a second death names the culprit.
                wait([other for _, other in window if not other.cancelled()])
                outcomes = (_run_alone(pool, case) for case in batch)
            yield from zip(batch, outcomes)
            window.popleft()
    finally:
        pool.close([future for _, future in window])
