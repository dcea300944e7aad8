"""Running a conjecture, or any function, over many cases."""

import inspect
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import closing, nullcontext
from math import inf
from typing import Any

from .._compatibility.internals import show_arguments
from .._compatibility.signals import SagesHandlers
from .._support import inputs
from .._support.kinds import IntegerLike
from .._support.progress_bars import ProgressBar
from .._support.watching import showing_progress
from . import _runners
from ._checkpoints import Checkpoint
from ._dropped import DroppedInterrupts
from ._outcomes import Job
from ._progress import FirstCounterexample, Progress, Task
from ._sources import Source, as_source
from .report import Report, SweepReport, ValuesReport

Runner = Callable[[Job, Iterator[Task]], _runners.Results]

_BATCHES_PER_WORKER = 2
_ASSUMED_WORKERS = 16
# A bar cannot show a larger total, and the system's timer takes no longer time.
_LARGEST_TOTAL, _LONGEST_TIMEOUT = 10**18, 10**8
_ABOUT_WHERE = " (the cases also depend on where=)"
_ABOUT_KEYS = (
    " (if the cases are the same, start anew with key=, a function that says which case is which, "
    "and give the same key in every run)"
)


def _as_job(function: Any, source: Source, timeout: Any, keeps_values: bool) -> Job:
    if not callable(function):
        what = "(shape, basement)" if source.scope else "one case"
        name = "function" if keeps_values else "predicate"
        raise TypeError(f"{name} must be a function of {what}, not {inputs.brief(function)}")
    if isinstance(timeout, (str, bool)) or not (timeout is None or hasattr(timeout, "__float__")):
        raise TypeError(f"timeout must be a number of seconds, not {inputs.brief(timeout)}")
    seconds = inf if timeout is None else float(timeout)
    if not seconds > 0:
        raise ValueError(f"timeout must be positive, but is {timeout}")
    limit = seconds if seconds < _LONGEST_TIMEOUT else None
    return Job(function, keeps_values, limit, has_own_cases=source.scope is not None)


def _as_runner(workers: Any, executor: Any, start_method: str) -> Runner:
    inputs.as_choice(start_method, "start_method", ["fork", "spawn", "forkserver"])
    if workers is not None and not inputs.as_natural(workers, "workers"):
        raise ValueError("workers must be at least 1")
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures.Executor, not {inputs.brief(executor)}; "
            "for Dask, give client.get_executor()"
        )

    def on_workers(job: Job, tasks: Iterator[Task]) -> _runners.Results:
        pool = (
            _runners.LocalPool(job, int(workers), start_method)
            if executor is None
            else _runners.BorrowedExecutor(job, executor)
        )
        in_flight = _BATCHES_PER_WORKER * int(workers or _ASSUMED_WORKERS)
        yield from _runners.run_on(pool, _runners.in_groups(job, tasks), in_flight)

    return _runners.run_here if executor is None and workers is None else on_workers


def _names_of_arguments(job: Job) -> tuple[str, ...]:
    """Return headings for a table, where the function has names for its arguments."""
    if job.has_own_cases:
        return "shape", "basement"
    try:
        arguments = inspect.signature(job.function).parameters.values()
    except (TypeError, ValueError):
        return ()
    return tuple(
        x.name for x in arguments if x.kind in (x.POSITIONAL_ONLY, x.POSITIONAL_OR_KEYWORD)
    )


def _start(progress: Progress, source: Source, resume: Any, file: Checkpoint | None) -> None:
    """Skip what an earlier run has done. A checkpoint that exists comes before a report."""
    hint = _ABOUT_WHERE if source.scope else _ABOUT_KEYS
    if file is not None and file.state is not None:
        if not progress.go_on_from(file.state):
            call = "tabulate" if file.state.keeps_values else "sweep"
            raise file.refusal(f"is that of a {call}(...) over other cases{hint}")
    elif resume is not None and not (
        isinstance(resume, Report) and progress.go_on_from(resume._state())
    ):
        raise ValueError(
            "resume must be the report of the same kind of call over the same cases, or over the "
            f"first of them; give the cases from their start{hint}"
        )


def _record_all(
    results: _runners.Results,
    progress: Progress,
    file: Checkpoint | None,
    dropped: DroppedInterrupts,
    show: Any,
) -> str | None:
    """Return what stopped the sweep, if anything did."""
    total = None if progress.total is None or progress.total > _LARGEST_TOTAL else progress.total
    bar = ProgressBar(total=total, initial=progress.mark.checked, unit="case", disable=not show)
    try:
        with bar, closing(results), showing_progress(False):
            for task, outcome in results:
                progress.record(task, outcome)
                bar.move_to(progress.mark.checked + len(progress.waiting))
                if file is not None:
                    file.save_if_due()
                if dropped.has_one:
                    raise KeyboardInterrupt
    except FirstCounterexample:
        return "the first counterexample"
    except KeyboardInterrupt:
        return "an interrupt"
    except _runners.ExecutorLost as error:
        return f"the executor ({error})"
    return None


def _run(
    job: Job, source: Source, runner: Runner, resume: Any, path: Any, stop_at_first: Any, show: Any
) -> tuple[Any, ...]:
    """Return the data of a report."""
    progress = Progress(source, job.keeps_values, inputs.as_flag(stop_at_first, "stop_at_first"))
    with (
        DroppedInterrupts() as dropped,
        SagesHandlers(),
        nullcontext() if path is None else Checkpoint(path) as file,
    ):
        _start(progress, source, resume, file)
        if file is not None:
            file.follow(progress, source)
        results = runner(job, progress.tasks(job.timeout))
        stopped_by = _record_all(results, progress, file, dropped, show)
    # Workers may have seen the end of the cases, where a serial sweep would not have.
    total = source.total if stopped_by else progress.total
    findings = tuple((task.place, task.case, *outcome) for task, outcome in progress.counted())
    return source.scope, total, *progress.mark, findings, stopped_by, _names_of_arguments(job)


@show_arguments
def sweep(
    predicate: Callable[..., Any],
    n: IntegerLike | None = None,
    max_size: IntegerLike | None = None,
    *,
    min_size: IntegerLike = 0,
    basements: Any = None,
    cases: Any = None,
    stop_at_first: bool = False,
    progress: bool = True,
    workers: IntegerLike | None = None,
    executor: Executor | None = None,
    resume: SweepReport | None = None,
    start_method: str = "fork",
    checkpoint: Any = None,
    timeout: Any = None,
    key: Callable[..., Any] | None = None,
    where: Callable[..., Any] | None = None,
) -> SweepReport:
    """
    Test a statement on many cases, and report the counterexamples.

    Give your own ``cases``; or give ``n`` and ``max_size``, for ``predicate(shape, basement)`` on
    all small shapes and basements, smallest first. Ctrl-C returns the report so far.

    INPUT: after ``max_size``, by keyword only

    - ``predicate`` -- a function that returns ``True`` or ``False``, or a pair of that and a
      witness; :mod:`~sage_permbasement.predicates` has the paper's statements
    - ``n`` -- the number of columns; shapes and basements come as tuples of Sage integers
    - ``max_size``, ``min_size`` -- bounds on the number of boxes
    - ``basements`` -- (default: all) the basements to try
    - ``cases`` -- any iterable, also an infinite one. A tuple is the list of arguments, and
      anything else is one argument.
    - ``where`` -- (optional) the hypothesis of your conjecture: a function that takes the arguments
      of the predicate, and returns ``True`` or ``False``. The cases that fail it are neither run
      nor counted. It runs in this process and without the ``timeout``, so it should be quick.
    - ``stop_at_first`` -- (default: ``False``) whether to stop at the first counterexample
    - ``progress`` -- (default: ``True``) whether to show a progress bar
    - ``checkpoint`` -- a file in which to save every few seconds; the same call then goes on
      from there. It knows the cases, but not the predicate: after changing that, delete it.
    - ``timeout`` -- the seconds for each case. One that takes longer is listed apart, and runs
      again when the sweep is resumed with more time. A worker that does not stop is replaced.
    - ``key`` -- (default: the case itself) a function that takes the arguments of the predicate,
      and returns plain data by which ``checkpoint`` and ``resume`` recognise the case
    - ``resume`` -- a report over the same cases, or over the first of them, to go on from
    - ``workers`` -- (default: run in this process) a number of local processes; with
      ``executor``, the number of its workers to keep busy (default: 16)
    - ``executor`` -- any ``concurrent.futures.Executor`` whose workers can import
      this package, such as Dask's ``client.get_executor()``
    - ``start_method`` -- (default: ``'fork'``, as in Sage's own parallel code) how local
      workers start; ``'spawn'`` or ``'forkserver'`` starts fresh Pythons

    OUTPUT: a :class:`SweepReport`, the same however the cases are run

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, predicates, sweep
        sage: sweep(predicates.three_term_identity, 3, 2, progress=False)
        Checked 60 of 60 cases: 0 counterexamples, 0 raised

    Does the basement matter? ::

        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: sweep(lambda shape, basement: M.E(basement)[shape] == M.E([1, 2])[shape],
        ....:       2, 5, stop_at_first=True, progress=False)
        Checked 4 of 42 cases: 1 counterexample, 0 raised
        First counterexample: shape [1, 0], basement [2, 1]
        Stopped by the first counterexample

    It does not matter where all columns have the same height::

        sage: sweep(lambda shape, basement: M.E(basement)[shape] == M.E([1, 2])[shape],
        ....:       2, 5, where=lambda shape, basement: shape[0] == shape[1], progress=False)
        Checked 6 of 6 cases: 0 counterexamples, 0 raised

    With cases of your own, and a witness::

        sage: def is_fermat_prime(k):
        ....:     return is_prime(2^2^k + 1), (2^2^k + 1).trial_division(1000)
        sage: sweep(is_fermat_prime, cases=NN, stop_at_first=True, progress=False)
        Checked 6 cases: 1 counterexample, 0 raised
        First counterexample: 5
        Its witness: 641
        Stopped by the first counterexample
    """
    source = as_source(cases, n, max_size, min_size, basements, key).restricted(where)
    job = _as_job(predicate, source, timeout, keeps_values=False)
    runner = _as_runner(workers, executor, start_method)
    return SweepReport(*_run(job, source, runner, resume, checkpoint, stop_at_first, progress))


@show_arguments
def tabulate(
    function: Callable[..., Any],
    n: IntegerLike | None = None,
    max_size: IntegerLike | None = None,
    *,
    min_size: IntegerLike = 0,
    basements: Any = None,
    cases: Any = None,
    stop_at_first: bool = False,
    progress: bool = True,
    workers: IntegerLike | None = None,
    executor: Executor | None = None,
    resume: ValuesReport | None = None,
    start_method: str = "fork",
    checkpoint: Any = None,
    timeout: Any = None,
    key: Callable[..., Any] | None = None,
    where: Callable[..., Any] | None = None,
) -> ValuesReport:
    """
    Run a function on many cases, and keep what it returns.

    The arguments are those of :func:`sweep`. No value is a counterexample, so ``stop_at_first``
    stops nothing. If the function returns a dict, the table has a column for each of its keys.

    OUTPUT: a :class:`ValuesReport`, with ``values()``, ``table()`` and ``to_csv(path)``

    EXAMPLES::

        sage: from sage_permbasement import *
        sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
        sage: tabulate(lambda k: E[0, k](1, 0), cases=[1, 2], progress=False).table()
        k | value
        --+--------------------
        1 | (1 - t)/(1 - q*t)
        2 | (1 - t)/(1 - q^2*t)
        sage: tabulate(lambda k: {'square': k^2, 'cube': k^3}, cases=range(4), where=is_odd,
        ....:          progress=False).table()
        k | square | cube
        --+--------+-----
        1 | 1      | 1
        3 | 9      | 27
    """
    source = as_source(cases, n, max_size, min_size, basements, key).restricted(where)
    job = _as_job(function, source, timeout, keeps_values=True)
    runner = _as_runner(workers, executor, start_method)
    return ValuesReport(*_run(job, source, runner, resume, checkpoint, stop_at_first, progress))
