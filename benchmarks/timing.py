"""Clocks, forked runs and the rows of the report. Every time is that of the processor."""

from __future__ import annotations

import gc
import math
import multiprocessing
import resource
import signal
import statistics
import time
from collections.abc import Callable
from typing import Any, NamedTuple

from sage_permbasement import clear_caches


class Row(NamedTuple):
    job: str
    measured: str
    figure: str
    target: str = ""
    met: bool | None = None


def at_least(job: str, measured: str, ratio: float, target: float) -> Row:
    figure = f"{ratio:.0f}×" if ratio >= 20 else f"{ratio:.3g}×"
    return Row(job, measured, figure, f"≥ {target:g}×", ratio >= target)


def at_most(job: str, measured: str, figure: float, target: float, unit: str = "×") -> Row:
    return Row(job, measured, f"{figure:.2f}{unit}", f"≤ {target:g}{unit}", figure <= target)


def show(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 0.9995 else f"{1000 * seconds:.3g} ms"


def once(job: Callable[[], Any]) -> tuple[float, Any]:
    clear_caches()
    gc.collect()
    start = time.process_time()
    result = job()
    return time.process_time() - start, result


def cold(job: Callable[[], Any]) -> tuple[float, Any]:
    """Return the median of up to seven runs that start within two seconds, and the result."""
    times: list[float] = []
    while len(times) < 7 and sum(times) < 2:
        seconds, result = once(job)
        times.append(seconds)
    return statistics.median(times), result


def require_equal(a: Any, b: Any) -> None:
    if a != b:
        raise AssertionError("the two sides of a benchmark disagree")


def forked(job: Callable[[], Any], timeout: float | None = None) -> Any:
    """Run a job in a copy of this process, so that it warms no cache. None means too slow."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def run() -> None:
        if timeout is not None:
            resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(timeout),) * 2)
        sender.send(job())

    child = context.Process(target=run)
    child.start()
    sender.close()
    try:
        return receiver.recv()
    except EOFError:
        child.join()
        if timeout is None or child.exitcode != -signal.SIGKILL:
            raise
        return None
    finally:
        child.kill()
        child.join()


def peer(job: Callable[[], Any], expected: Any, timeout: float | None = None) -> float:
    """Time one cold run of Sage's code, and compare its result with ours."""

    def run() -> float:
        seconds, result = once(job)
        require_equal(result, expected)
        return seconds

    return forked(run, timeout) or float("inf")


def peak_gibibytes() -> float:
    """Return the peak resident memory of this process, Sage included. Linux counts in KiB."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
