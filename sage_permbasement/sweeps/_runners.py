"""Running the cases of a sweep: in this process, or on an executor."""

from __future__ import annotations

import threading
import uuid
from collections import defaultdict, deque
from collections.abc import Collection, Generator, Iterable, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from itertools import groupby, islice
from math import factorial
from multiprocessing import connection
from typing import Any

from .._compatibility.scripts import hide_main_from_workers
from .._kernel.recursion.routes import in_orbit
from . import _workers
from ._outcomes import RAISED, Job, Outcome, describe, pack, run_case, unpack_outcome
from ._progress import Task
from ._sources import snapshot
from ._timers import CaseTimer, can_use_signals
from ._workers import Answer, Worker, WorkerDied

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
    if job.timeout is not None and not can_use_signals():
        raise ValueError("outside the main thread, timeout needs workers or an executor")
    with CaseTimer(job.timeout) as timer:
        for task in tasks:
            case = snapshot(task.case) if task.original is None else task.original
            yield task, run_case(job, case, timer)


def _packed_cases(batch: list[Task]) -> bytes:
    try:
        return pack([task.case for task in batch])
    except Exception as error:
        raise TypeError(f"a case cannot be sent to a worker: {describe(error)}") from None


class LocalPool:
    """Workers of our own. One that dies is replaced, and the others go on undisturbed."""

    def __init__(self, job: Job, size: int, start_method: str) -> None:
        self._job, self._size, self._start_method = job, size, start_method
        # A fork inherits the job, which therefore need not pickle.
        self._packed_job = None if start_method == "fork" else pack(job)
        self._workers: list[Worker] = []
        self._running: dict[Worker, Future[Answer]] = {}
        self._queue: deque[tuple[Future[Answer], bytes]] = deque()

    def start(self) -> None:
        """Start the first worker, and make sure that it answers."""
        trial = self.submit([])
        self.wait_for_one([trial])
        if trial.exception() is not None:
            raise RuntimeError(
                f"the workers did not start with start_method={self._start_method!r}; "
                "their errors are printed above"
            )

    def submit(self, batch: list[Task]) -> Future[Answer]:
        future: Future[Answer] = Future()
        self._queue.append((future, _packed_cases(batch)))
        self._hand_out()
        return future

    def _idle_worker(self) -> Worker:
        self._workers = [worker for worker in self._workers if not worker.has_ended]
        if len(self._workers) == len(self._running):
            inherited = self._job if self._packed_job is None else None
            self._workers.append(Worker(self._start_method, inherited))
        return next(worker for worker in self._workers if worker not in self._running)

    def _hand_out(self) -> None:
        while self._queue and len(self._running) < self._size:
            worker = self._idle_worker()
            self._running[worker], cases = self._queue.popleft()
            worker.send(self._packed_job, cases, self._job.timeout)

    def wait_for_one(self, futures: Collection[Future[Answer]]) -> None:
        while not any(future.done() for future in futures):
            ready = connection.wait([worker.connection for worker in self._running])
            for worker in [worker for worker in self._running if worker.connection in ready]:
                self._listen_to(worker)
            self._hand_out()

    def _listen_to(self, worker: Worker) -> None:
        try:
            answer = worker.receive()
            if answer is not None:
                self._running.pop(worker).set_result(answer)
        except WorkerDied as error:
            self._running.pop(worker).set_exception(error)

    def close(self, pending: Iterable[Future[Any]]) -> None:
        for worker in self._workers:
            worker.end()


class BorrowedExecutor:
    """The user's executor, which stays open."""

    def __init__(self, job: Job, executor: Executor) -> None:
        self._executor, self._job = executor, job
        self._is_over = threading.Event()
        hide_main_from_workers(executor)
        self._packed_job = None if isinstance(executor, ThreadPoolExecutor) else pack(job)

    def start(self) -> None:
        """Do nothing, since the executor starts its own workers."""

    def submit(self, batch: list[Task]) -> Future[Answer]:
        call: tuple[Any, ...]
        if self._packed_job is None:
            copies = [snapshot(task.case) for task in batch]
            call = _workers.run_in_this_memory, self._job, copies, self._is_over
        else:
            cases, token = _packed_cases(batch), uuid.uuid4().hex
            call = _workers.run_batch, self._packed_job, cases, self._job.timeout, token
        try:
            return self._executor.submit(*call)
        except Exception as error:
            raise ExecutorLost(describe(error)) from error

    def wait_for_one(self, futures: Collection[Future[Answer]]) -> None:
        wait(futures, return_when=FIRST_COMPLETED)

    def close(self, pending: Iterable[Future[Any]]) -> None:
        self._is_over.set()
        for future in pending:
            future.cancel()
        _workers.end_helper()


Pool = LocalPool | BorrowedExecutor


def _read(outcome: Outcome | bytes) -> Outcome:
    return unpack_outcome(outcome) if isinstance(outcome, bytes) else outcome


def _run_alone(pool: Pool, task: Task) -> Outcome:
    for _ in range(_TRIES_ALONE):
        future = pool.submit([task])
        pool.wait_for_one([future])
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
        if not any(future.done() for future in self.pending):
            self._pool.wait_for_one(self.pending)
        for future in [future for future in self.pending if future.done()]:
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
        # No worker starts before this point, so an interrupt cannot leave one behind.
        pool.start()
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
