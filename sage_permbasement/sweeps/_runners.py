"""Running the cases of a sweep: in this process, or on an executor."""

from __future__ import annotations

import multiprocessing
import uuid
from collections import defaultdict
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from itertools import groupby, islice
from math import factorial
from typing import Any

from .._compatibility.scripts import hide_main_from_workers
from .._kernel.recursion.routes import in_orbit
from .._support.options import option_values
from . import _workers
from ._outcomes import RAISED, Job, Outcome, describe, pack, run_case, unpack_outcome
from ._progress import Task
from ._timers import CaseTimer, can_use_alarms
from ._workers import Answer

Results = Generator[tuple[Task, Outcome], None, None]

_TRIES_ALONE = 2
# A batch grows until it takes about so many seconds, or has so many cases.
_SECONDS_OF_A_BATCH, _LARGEST_BATCH = 0.1, 512
# No case starts this far after one that still runs, since its outcome must wait in memory.
_FARTHEST_AHEAD = 10**4
_MOST_BASEMENTS_REGROUPED = factorial(7)


class ExecutorLost(Exception):
    """The user's executor takes no more work."""


def run_here(job: Job, tasks: Iterator[Task]) -> Results:
    if job.timeout is not None and not can_use_alarms():
        raise ValueError("outside the main thread, timeout needs workers or an executor")
    with CaseTimer(job.timeout) as timer:
        for task in tasks:
            yield task, run_case(job, task.case, timer)


def _packed_cases(batch: list[Task]) -> bytes:
    try:
        return pack([task.case for task in batch])
    except Exception as error:
        raise TypeError(f"a case cannot be sent to a worker: {describe(error)}") from None


class LocalPool:
    """Workers that get the job and the options once, and are replaced when one dies."""

    def __init__(self, job: Job, workers: int, start_method: str) -> None:
        self._workers, self._context = workers, multiprocessing.get_context(start_method)
        given = job, option_values()
        self._given = given if start_method == "fork" else pack(given)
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
        start = _workers.start_worker
        pool = ProcessPoolExecutor(self._workers, self._context, start, (self._given,))
        hide_main_from_workers(pool)
        return pool

    def submit(self, batch: list[Task]) -> Future[Answer]:
        try:
            return self._pool.submit(_workers.run_batch, None, _packed_cases(batch), "")
        except BrokenExecutor:
            self.close(())
            self._pool = self._new_pool()
            return self.submit(batch)

    def close(self, pending: Iterable[Future[Any]]) -> None:
        # A running case may take hours, and shutdown would wait for it.
        for worker in set(multiprocessing.active_children()) - self._others:
            worker.kill()
        self._pool.shutdown()


class BorrowedExecutor:
    """The user's executor, which stays open."""

    def __init__(self, job: Job, executor: Executor) -> None:
        self._executor, self._job = executor, job
        hide_main_from_workers(executor)
        self._packed_job = None if isinstance(executor, ThreadPoolExecutor) else pack(job)

    def submit(self, batch: list[Task]) -> Future[Answer]:
        call: tuple[Any, ...]
        if self._packed_job is None:
            call = _workers.run_in_this_memory, self._job, [task.case for task in batch]
        else:
            call = _workers.run_batch, self._packed_job, _packed_cases(batch), uuid.uuid4().hex
        try:
            return self._executor.submit(*call)
        except Exception as error:
            raise ExecutorLost(describe(error)) from error

    def close(self, pending: Iterable[Future[Any]]) -> None:
        for future in pending:
            future.cancel()
        _workers.end_helper()


Pool = LocalPool | BorrowedExecutor


def _read(outcome: Outcome | bytes) -> Outcome:
    return unpack_outcome(outcome) if isinstance(outcome, bytes) else outcome


def _run_alone(pool: Pool, task: Task) -> Outcome:
    for _ in range(_TRIES_ALONE):
        future = pool.submit([task])
        try:
            [outcome], _ = future.result()
            return _read(outcome)
        except (Exception, CancelledError) as error:
            failure = describe(error)
    return Outcome(RAISED, failure)


class _Dispatcher:
    """It keeps some batches in flight, and learns how long they should be."""

    def __init__(self, pool: Pool, groups: Iterator[list[Task]], in_flight: int) -> None:
        self._pool, self._groups, self._in_flight = pool, groups, in_flight
        self.pending: dict[Future[Answer], list[Task]] = {}
        # The cases that a batch had no time for, and those of a worker that died.
        self._left_over: list[Task] = []
        self.suspects: list[Task] = []
        self._batch_size, self._newest = 1, 0

    def _next_batch(self) -> list[Task]:
        if self._left_over:
            batch = self._left_over[: self._batch_size]
            del self._left_over[: self._batch_size]
            return batch
        oldest = min((batch[0].place for batch in self.pending.values()), default=self._newest)
        if self._newest - oldest > _FARTHEST_AHEAD:
            return []
        batch = []
        while len(batch) < self._batch_size:
            group = next(self._groups, None)
            if group is None:
                break
            batch += group
        self._newest = batch[-1].place if batch else self._newest
        return batch

    def fill(self) -> None:
        while len(self.pending) < self._in_flight:
            batch = self._next_batch()
            if not batch:
                return
            self.pending[self._pool.submit(batch)] = batch

    def collect(self) -> Results:
        """Wait for at least one batch."""
        done = [future for future in self.pending if future.done()]
        for future in done or wait(self.pending, return_when=FIRST_COMPLETED).done:
            batch = self.pending.pop(future)
            try:
                outcomes, seconds = future.result()
            except (Exception, CancelledError):
                self.suspects += batch
                continue
            self._left_over += batch[len(outcomes) :]
            fitting = _SECONDS_OF_A_BATCH * len(outcomes) / max(seconds, 1e-9)
            self._batch_size = max(1, int(min(fitting, 2 * self._batch_size, _LARGEST_BATCH)))
            yield from zip(batch, map(_read, outcomes))


def in_groups(job: Job, tasks: Iterator[Task]) -> Iterator[list[Task]]:
    """Keep together the basements of one orbit, for which a worker needs only one expansion."""
    if not job.has_own_cases:
        yield from ([task] for task in tasks)
        return
    for _, of_one_shape in groupby(tasks, key=lambda task: task.case[0]):
        while block := list(islice(of_one_shape, _MOST_BASEMENTS_REGROUPED)):
            orbits = defaultdict(list)
            for task in block:
                orbits[in_orbit(*task.case).representative].append(task)
            yield from orbits.values()


def run_on(pool: Pool, groups: Iterator[list[Task]], in_flight: int) -> Results:
    """Yield the outcomes as they come."""
    dispatcher = _Dispatcher(pool, groups, in_flight)
    try:
        dispatcher.fill()
        while dispatcher.pending:
            yield from dispatcher.collect()
            if dispatcher.suspects and not dispatcher.pending:
                # A worker died. With nothing else running, a second death names the culprit.
                suspects, dispatcher.suspects = dispatcher.suspects, []
                for task in sorted(suspects, key=lambda task: task.place):
                    yield task, _run_alone(pool, task)
            if not dispatcher.suspects:
                dispatcher.fill()
    finally:
        pool.close(dispatcher.pending)
