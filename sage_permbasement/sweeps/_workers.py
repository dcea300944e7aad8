"""The processes that run cases for a sweep, and what happens in a worker of the user's executor."""

from __future__ import annotations

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from time import monotonic
from typing import Any

from .._compatibility.processes import end_with_parent, forget_parent, leave_ctrl_c_to_parent
from .._compatibility.scripts import start_process
from .._compatibility.singular import guarded
from .._support.options import option_values, set_options
from ._outcomes import TIMED_OUT, Job, Outcome, describe, pack, pack_outcome, run_case
from ._timers import CaseTimer, can_use_signals
from ._watchdog import GRACE, Watchdog

# The outcomes of the first cases of a batch, and the seconds that they took.
Answer = tuple[list[Any], float]

# A batch ends early after so many seconds, so that its outcomes can be saved.
_LONGEST_BATCH = 1.0
# Sage's libraries keep global state, so the threads of one worker take turns.
_ONE_AT_A_TIME = threading.Lock()
_NEW_PYTHON = """
import sys
from multiprocessing.connection import Connection
connection = Connection(int(sys.argv[1]))
sys.path[:] = connection.recv()
from sage_permbasement.sweeps._workers import serve
serve(connection, None, int(sys.argv[2]))
"""


class WorkerDied(Exception):
    """A worker ended in the middle of a batch, and not because of the time limit."""


def _outcomes(job: Job, cases: Sequence[Any], watchdog: Watchdog | None) -> Iterator[Outcome]:
    started = monotonic()
    with CaseTimer(job.timeout, watchdog) as timer:
        for case in cases:
            yield run_case(job, case, timer)
            if monotonic() > started + _LONGEST_BATCH:
                return


def serve(connection: Connection, inherited: Job | None, lifeline: int | None = None) -> None:
    """
    The program of a worker.

    Each message to the sweep has some outcomes, the time, and whether the batch is finished.
    """
    leave_ctrl_c_to_parent()
    end_with_parent(lifeline)
    forget_parent()
    # The user's function may start processes of its own.
    multiprocessing.current_process().daemon = False
    job, watchdog = inherited, Watchdog(signal.SIGKILL)
    while True:
        try:
            new_job, packed_cases, settings = connection.recv()
        except (EOFError, OSError):
            return
        set_options(settings)
        job = job if new_job is None else pickle.loads(new_job)
        assert job is not None
        if job.timeout is not None:
            # In a group of its own, it can be killed together with the programs that it starts.
            os.setpgid(0, 0)
        cases, unsent = pickle.loads(packed_cases), []
        connection.send(([], monotonic(), False))
        for outcome in _outcomes(job, cases, watchdog):
            unsent.append(pack_outcome(outcome))
            # What the function has printed would die with the worker.
            with suppress(AttributeError, OSError, ValueError):
                sys.stdout.flush()
            if job.timeout is not None:
                # The watchdog may kill this process in the next case.
                connection.send((unsent, monotonic(), False))
                unsent = []
        connection.send((unsent, monotonic(), True))


class Worker:
    """
    A process of ours, which runs one batch at a time.

    The start method ``None`` is for threads and daemons, where ``multiprocessing`` will not do.
    """

    def __init__(self, start_method: str | None, inherited: Job | None = None) -> None:
        self.connection, theirs = Pipe()
        self._job: bytes | None = None
        self._process: Any = None
        self.has_ended = False
        try:
            with theirs:
                self._start(start_method, theirs, inherited)
        except BaseException:
            if self._process is not None:
                self.end()
            raise

    @guarded
    def _start(self, start_method: str | None, theirs: Connection, inherited: Job | None) -> None:
        """Python drops an interrupt that comes during a fork, so the guard lets it wait."""
        if start_method is None:
            self._start_new_python(theirs)
        else:
            self._process = start_process(start_method, serve, theirs, inherited)

    def _start_new_python(self, theirs: Connection) -> None:
        their_lifeline, self._lifeline = Pipe(duplex=False)
        with their_lifeline:
            files = [theirs.fileno(), their_lifeline.fileno()]
            command = [sys.executable, "-c", _NEW_PYTHON, *map(str, files)]
            self._process = subprocess.Popen(command, pass_fds=files)
        self.connection.send(sys.path)

    def send(self, job: bytes | None, cases: bytes, timeout: float | None) -> None:
        """Start a batch. The job ``None`` is the one that the worker has inherited."""
        self._timeout, self._started, self._last_heard = timeout, None, None
        self._outcomes: list[Any] = []
        # If the worker has died, ``receive`` will say so.
        with suppress(OSError):
            self.connection.send((None if job == self._job else job, cases, option_values()))
        self._job = job

    def receive(self) -> Answer | None:
        """Read one message. Return the answer if the batch has ended."""
        try:
            outcomes, time, is_finished = self.connection.recv()
        except (EOFError, OSError):
            return self._answer_after_death()
        self._outcomes += outcomes
        self._started, self._last_heard = self._started or time, time
        return (self._outcomes, time - self._started) if is_finished else None

    def _answer_after_death(self) -> Answer:
        code = self.end(patience=GRACE)
        if code == -signal.SIGKILL and self._timeout is not None and self._last_heard is not None:
            seconds = monotonic() - self._last_heard
            if seconds > self._timeout + GRACE:
                return [*self._outcomes, Outcome(TIMED_OUT, self._timeout)], seconds
        raise WorkerDied(f"the worker ended with the exit code {code}")

    def end(self, patience: float = 0) -> int:
        """Kill the process, unless it ends within so many seconds. Return its exit code."""
        self.has_ended = True
        self.connection.close()
        code = self._wait_or_kill(patience)
        with suppress(OSError):
            os.killpg(self._process.pid, signal.SIGKILL)
        return code

    def _wait_or_kill(self, patience: float) -> int:
        if isinstance(self._process, subprocess.Popen):
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(patience)
            self._process.kill()
            return self._process.wait()
        self._process.join(patience)
        self._process.kill()
        self._process.join()
        return self._process.exitcode


class _Helper:
    """
    A worker of the user's executor is not ours to kill, and a signal does not reach its threads.

    So it hands cases with a time limit to a worker of ours, which stays for the next batch.
    """

    worker: Worker | None = None


def _by_helper(job: bytes, cases: bytes, timeout: float | None) -> Answer:
    if _Helper.worker is None or _Helper.worker.has_ended:
        # A fork keeps what the executor's initializer has set up.
        can_fork = can_use_signals() and not multiprocessing.current_process().daemon
        _Helper.worker = Worker("fork" if can_fork else None)
    worker, answer = _Helper.worker, None
    try:
        worker.send(job, cases, timeout)
        while answer is None:
            answer = worker.receive()
        return answer
    except BaseException:
        end_helper()
        raise


def end_helper() -> None:
    worker, _Helper.worker = _Helper.worker, None
    if worker is not None:
        worker.end()


def run_in_this_memory(job: Job, cases: Sequence[Any], is_over: threading.Event) -> Answer:
    """Run a batch on a thread of the sweep's own process."""
    with _ONE_AT_A_TIME:
        if is_over.is_set():
            return [], 0
        if job.timeout is not None:
            return _by_helper(pack(job), pack(cases), job.timeout)
        started = monotonic()
        return [*_outcomes(job, cases, None)], monotonic() - started


def run_batch(job: bytes, cases: bytes, timeout: float | None, token: str) -> Answer:
    """
    Run a batch in a worker of the user's executor.

    ``token`` keeps an executor that remembers calls from answering a retry from memory.
    """
    with _ONE_AT_A_TIME:
        forget_parent()
        # An alarm reaches only the main thread, and Dask runs its tasks in another.
        if timeout is not None or (b"alarm" in job and not can_use_signals()):
            return _by_helper(job, cases, timeout)
        started = monotonic()
        try:
            outcomes = _outcomes(pickle.loads(job), pickle.loads(cases), None)
            return [*map(pack_outcome, outcomes)], monotonic() - started
        except SystemExit as error:
            # Only this worker was told to end. Its cases run again, as after any other death.
            raise WorkerDied(describe(error)) from None
