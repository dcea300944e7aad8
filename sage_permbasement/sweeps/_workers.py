"""What happens in a worker, of ours or of the user's executor."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from multiprocessing.connection import Connection, Pipe
from time import monotonic, sleep
from typing import Any

from .._compatibility.processes import forget_parent, leave_ctrl_c_to_parent
from .._support.options import option_values, set_options
from ._outcomes import Job, pack, pack_outcome, run_case
from ._timers import CaseTimer, can_use_alarms

# The outcomes of the first cases of a batch, and the seconds that they took.
Answer = tuple[list[Any], float]

# A batch ends early after so many seconds, so that its outcomes can be saved.
_LONGEST_BATCH = 1.0
# Sage's libraries keep global state, so the threads of one worker take turns.
_ONE_AT_A_TIME = threading.Lock()
_HELPER_PROGRAM = """
import pickle, sys
from multiprocessing.connection import Connection
connection = Connection(int(sys.argv[1]))
sys.path[:] = connection.recv()
from sage_permbasement.sweeps._workers import serve
serve(connection)
"""


class _Worker:
    """The state of this process."""

    # The job of one of our own workers, which gets it once.
    inherited: Job
    # A process that runs cases for a thread, and the connection to it.
    helper: tuple[subprocess.Popen[bytes], Connection] | None = None


def start_worker(given: tuple[Job, dict[str, Any]] | bytes) -> None:
    """Prepare one of our own workers."""
    leave_ctrl_c_to_parent()
    _end_with_parent()
    _Worker.inherited, settings = pickle.loads(given) if isinstance(given, bytes) else given
    set_options(settings)


def _end_with_parent() -> None:
    """After a ``kill -9`` of the sweep, nothing else would end this process."""
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _outcomes(job: Job, cases: Sequence[Any]) -> Answer:
    started, outcomes = monotonic(), []
    with CaseTimer(job.timeout) as timer:
        for case in cases:
            outcomes.append(run_case(job, case, timer))
            if monotonic() > started + _LONGEST_BATCH:
                break
    return outcomes, monotonic() - started


def run_in_this_memory(job: Job, cases: Sequence[Any]) -> Answer:
    """Run a batch on a thread of the sweep's own process."""
    with _ONE_AT_A_TIME:
        if job.timeout is None:
            return _outcomes(job, cases)
        return _by_helper(pack(job), pack(cases))


def run_batch(job: bytes | None, cases: bytes, token: str) -> Answer:
    """``token`` keeps an executor that remembers calls from answering a retry from memory."""
    with _ONE_AT_A_TIME:
        forget_parent()
        own = _Worker.inherited if job is None else pickle.loads(job)
        # An alarm reaches only the main thread, and Dask runs its tasks in another.
        if job is not None and not can_use_alarms() and (own.timeout or b"alarm" in job):
            return _by_helper(job, cases)
        try:
            outcomes, seconds = _outcomes(own, pickle.loads(cases))
        except SystemExit:
            # Only this worker was told to end. Its cases run again, as after any other death.
            raise RuntimeError("the worker was told to exit") from None
        return [*map(pack_outcome, outcomes)], seconds


def _by_helper(job: bytes, cases: bytes) -> Answer:
    """Run a batch in the main thread of another process, which stays for the next batch."""
    if _Worker.helper is None:
        ours, theirs = Pipe()
        command = [sys.executable, "-c", _HELPER_PROGRAM, str(theirs.fileno())]
        _Worker.helper = subprocess.Popen(command, pass_fds=[theirs.fileno()]), ours
        theirs.close()
        ours.send(sys.path)
    _, connection = _Worker.helper
    try:
        connection.send((job, cases, option_values()))
        return connection.recv()
    except BaseException:
        end_helper()
        raise


def end_helper() -> None:
    if _Worker.helper is not None:
        (process, _), _Worker.helper = _Worker.helper, None
        process.kill()
        process.wait()


def serve(connection: Connection) -> None:
    """The program of a helper."""
    leave_ctrl_c_to_parent()
    _end_with_parent()
    while True:
        try:
            job, cases, settings = connection.recv()
        except (EOFError, OSError):
            return
        set_options(settings)
        connection.send(run_batch(job, cases, ""))
