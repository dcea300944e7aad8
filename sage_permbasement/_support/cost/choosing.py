"""Picking a way of computing, or refusing the job."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from math import inf
from operator import itemgetter
from traceback import clear_frames
from typing import Generic, TypeVar

from sage.rings.infinity import infinity

from ..._kernel.errors import GivesUp, InternalError
from ..._kernel.progress import Watching
from ..._kernel.shapes.estimate import Estimate
from .. import memory
from ..errors import TooLargeError
from ..options import option
from . import prices

Result = TypeVar("Result")


@dataclass
class Way(Generic[Result]):
    """One way to do a job. ``run`` may raise ``GivesUp``, and then the next way is tried."""

    # ``None`` if the size shows only on the way; then ``run`` checks each part as it comes.
    cost: Estimate | None
    run: Callable[[], Result]
    # The terms that it keeps at one time, if they are many.
    memory: Estimate | None = None


def limit() -> Estimate:
    """Return the option ``size_limit``."""
    terms = option("size_limit")
    return Estimate(inf if terms is infinity else max(terms, 1))


def is_affordable(cost: Estimate) -> bool:
    """Return whether a job of this cost is within the limit."""
    return not cost > limit()


def take(job: str, ways: Iterable[Way[Result]]) -> Result:
    """Run the first way that is affordable and does not give up, or refuse the ``job``."""
    too_dear = []
    for way in ways:
        if way.cost is not None and not is_affordable(way.cost):
            too_dear.append(way.cost)
            continue
        try:
            if way.memory is not None:
                require_memory(way.memory, job)
            return way.run()
        except GivesUp:
            continue
        except MemoryError as error:
            # A prompt keeps the last traceback, and would keep all that the job has made.
            clear_frames(error.__traceback__)
            raise
    if not too_dear:
        raise InternalError(f"every way to find {job} gave up")
    raise _refusal(min(too_dear), job)


def by_cost(ways: Iterable[Way[Result]]) -> Iterator[Way[Result]]:
    """Yield the ways from the cheapest up. A tiny one comes before the rest are estimated."""
    waiting = []
    for way in ways:
        if way.cost is None or way.cost < prices.TINY_JOB:
            yield way
        else:
            waiting.append((way.cost, way))
    for _, way in sorted(waiting, key=itemgetter(0)):
        yield way


def require(cost: Estimate, job: str) -> None:
    """Refuse a job that has only one way, if that is past the limit."""
    if not is_affordable(cost):
        raise _refusal(cost, job)


def require_memory(kept: Estimate, job: str) -> None:
    """Refuse a job that would keep more terms than the process has room for."""
    if kept > prices.MODEST_JOB and option("size_limit") is not infinity:
        memory.require(kept * prices.BYTES_OF_A_TERM, job)


def require_coefficient(terms: Estimate | int, job: str = "a coefficient of this job") -> None:
    """Refuse a job in which one coefficient has so many terms. No loop could stop that in time."""
    # It is listed term by term on its way into Sage, and each of those items is whole words.
    size = Estimate(prices.ITEM) * terms
    require(size, job)
    require_memory(size * prices.MEMORY_OF_A_WORD, job)


def _require_bytes(size: int) -> None:
    require_memory(Estimate(size) / prices.BYTES_OF_A_TERM, "a step of this job")


Watching.reserve, Watching.allocate = require_coefficient, _require_bytes


def _refusal(cost: Estimate, job: str) -> TooLargeError:
    return TooLargeError(
        f"{job} is too large: an estimated {cost} terms, above the limit of "
        f"{option('size_limit')}; to go ahead, raise "
        "PermutedBasementMacdonaldPolynomials.options.size_limit"
    )
