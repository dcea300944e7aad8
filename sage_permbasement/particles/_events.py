"""
The probability of an event of the exclusion process on a ring, by merging species.

Merging consecutive species gives an exclusion process again. So only the *cuts* that an event
needs are kept: the least species of each class but the lowest.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import product
from math import inf

from .._algorithms.ways import stationary
from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.quotients import UNIT, Quotient, sum_of_products
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._support import cost
from . import _marginals

# For some sites, counted from 0, the range [low, high) in which the species must lie.
Event = Mapping[int, tuple[float, float]]


def _merged(species: Shape, event: Event) -> tuple[Shape, dict[int, range]]:
    """Return the classes of the species, and those that the event allows at each of its sites."""
    present = sorted(set(species))
    ends = {end for bounds in event.values() for end in bounds}
    inner = [end for end in ends if present[0] < end <= present[-1]]
    cuts = sorted({present[bisect_left(present, end)] for end in inner})
    classes = {x: bisect_right(cuts, x) for x in present}
    allowed = {}
    for site, (low, high) in event.items():
        inside = [classes[x] for x in present if low <= x < high]
        allowed[site] = range(inside[0], inside[-1] + 1) if inside else range(0)
    return tuple(classes[x] for x in species), allowed


def _with_three_classes(species: Shape, event: Event) -> tuple[list[int], list[frozenset[int]]]:
    """Return the sizes of the classes, and those allowed at each site."""
    classes, allowed = _merged(species, event)
    counts = Counter(classes)
    sites = [frozenset(allowed.get(site, range(3))) for site in range(len(species))]
    return [counts[k] for k in range(3)], sites


def _by_thresholds(event: Event) -> Iterator[tuple[Quotient, Event]]:
    """Write each [low <= species < high] as [species >= low] - [species >= high]."""
    for sides in product((0, 1), repeat=len(event)):
        term = {site: (event[site][side], inf) for site, side in zip(event, sides)}
        yield -UNIT if sum(sides) % 2 else UNIT, term


def probability(values: Parameters, species: Shape, given: Mapping[int, int]) -> Lifted:
    """Return the probability that some sites, counted from 0, have the given species."""
    scalars, event = values.scalars, {site: (x, x + 1) for site, x in given.items()}
    if not given or not set(given.values()) <= set(species):
        return scalars.zero if given else scalars.one
    if len(given) == 1:
        # Turning the ring changes no probability, so all sites have the same density.
        [x] = given.values()
        density = Quotient.from_terms({(0, 0): species.count(x)}, len(species))
        return values.specialize(density, "this probability")
    classes, allowed = _merged(species, event)
    if max(classes) > 2 and len(event) > 2:
        law = stationary.distribution(values, classes)
        fitting = (c for state, c in law.items() if all(state[k] in allowed[k] for k in allowed))
        return scalars.dot([(c, scalars.one) for c in fitting])
    terms = [(UNIT, event)] if max(classes) <= 2 else _by_thresholds(event)
    jobs = [(sign, _with_three_classes(species, term)) for sign, term in terms]
    cost.require(Estimate.sum(_marginals.cost(*job) for _, job in jobs), "this probability")
    generic = sum_of_products([(sign, _marginals.probability(*job)) for sign, job in jobs])
    return values.specialize(generic, "this probability")
