r"""
The totally asymmetric zero range process on a ring, with a parameter at each site.

A filling of the shape `\lambda` without basement puts the species `\lambda_i` on the site
`T(i, 1)`. The law of a state is proportional to the sum of `t^{\operatorname{quinv} T} x^T` over
its fillings [AMM]_.

EXAMPLES::

    sage: from sage_permbasement import tazrp_stationary_distribution
    sage: tazrp_stationary_distribution([1], [2, 3])
    {((), (1,)): 3/5, ((1,), ()): 2/5}
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from math import comb, prod
from typing import Any

from .._compatibility.singular import guarded
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._support import cost
from .._support.inputs import as_composition, brief_list
from .._support.kinds import ScalarLike, ShapeLike
from .._support.sage_types import Scalar
from . import _chains
from ._rates import Rates, law_of, ranks, size_of_a_weight, with_site_parameters

# For each site, its particles from the strongest down.
State = tuple[Shape, ...]


def _read(la: ShapeLike, x: Any, t: ScalarLike) -> tuple[Shape, Rates, Estimate]:
    """Return the particles from the strongest down, the rates, and the number of states."""
    particles = tuple(sorted(filter(None, as_composition(la, "la")), reverse=True))
    rates = with_site_parameters(t, x, None)
    n = len(rates.others)
    if not n:
        raise ValueError("x must have one entry for each site, and there must be a site")
    placements = (Estimate(comb(n + m - 1, m)) for m in Counter(particles).values())
    return particles, rates, prod(placements, start=Estimate(1))


def _state(particles: Shape, sites: tuple[int, ...], n: int) -> State:
    return tuple(
        tuple(a for a, j in zip(particles, sites) if j == site) for site in range(1, n + 1)
    )


def _sums_by_lowest_row(shape: Shape, rates: Rates) -> dict[tuple[int, ...], Any]:
    """
    Sum t^quinv x^T over the fillings of a partition, from the top row down.

    A key has the lowest entry so far of each column, or 0. A row is filled from the right, so a new
    entry w sees the u above it, and the v to its right. What follows does not depend on the order
    of the entries of equal columns, so these are sorted.
    """
    scalars = rates.parameters.scalars
    top, bottom = scalars.split(rates.parameters.lifted_t)
    x, _ = scalars.cleared(map(scalars.lift, rates.others))
    one = scalars.integral_one
    sums = {(0,) * len(shape): one}
    boxes = sorted(((r, i) for i, h in enumerate(shape) for r in range(1, h + 1)), reverse=True)
    for r, i in steps(boxes, "transfer"):
        end_of_row, end_of_run = sum(h >= r for h in shape), sum(h >= shape[i] for h in shape)
        most = end_of_row - i - 1
        powers = [prod([top] * k + [bottom] * (most - k), start=one) for k in range(most + 1)]
        later: dict[tuple[int, ...], Any] = {}
        for entries, weight in steps(sums.items(), "states"):
            u, to_the_right = entries[i], entries[i + 1 : end_of_row]
            for w, x_w in enumerate(x, 1):
                quinv = sum((u > v) + (v > w) - (u > w) for v in to_the_right)
                run = sorted((w, *entries[i + 1 : end_of_run]))
                key = *entries[:i], *run, *entries[end_of_run:]
                term = weight * (powers[quinv] * x_w)
                later[key] = later[key] + term if key in later else term
        sums = later
    return sums


@guarded
def tazrp_stationary_distribution(
    la: ShapeLike, x: Any, t: ScalarLike = None
) -> dict[State, Scalar]:
    r"""
    Return the stationary distribution of the multispecies zero range process on a ring.

    A site holds any number of particles. List those at the site `j` from the strongest down: the
    `k`-th, counted from 0, jumps to the site `j + 1` at the rate `t^k/x_j`.

    INPUT:

    - ``la`` -- the species of the particles, in any order; zeros are no particles
    - ``x`` -- a positive parameter for each site: numbers, ring elements or names
    - ``t`` -- (default: a variable) a number `t \geq 0`, or a ring element

    OUTPUT: a dict from the states to their probabilities. A state has a decreasing tuple for each
    site.

    EXAMPLES::

        sage: from sage_permbasement import tazrp_stationary_distribution
        sage: tazrp_stationary_distribution([2, 1], [1, 2, 3], 1/2)[(2,), (1,), ()]
        8/183

    .. SEEALSO:: :func:`tazrp_generator`, :meth:`SkylineFilling.quinv`
    """
    particles, rates, states = _read(la, x, t)
    values, n, rank = rates.parameters, len(rates.others), ranks(particles, first=1)
    shape, k = tuple(rank[a] for a in particles), len(particles)
    t_degree = sum(i * h for i, h in enumerate(shape))
    boxes = sum(shape)
    # A state fixes the k entries of the lowest row, so its weight is shorter than the sum of all.
    of_one_state = size_of_a_weight(rates, t_degree, boxes - k, boxes) + (cost.prices.ELEMENT + k)
    of_their_sum = size_of_a_weight(rates, t_degree, boxes, boxes)
    # While a run of equal columns is filled, its two parts are sorted apart.
    most = max(Counter(shape).values(), default=0)
    split = Estimate(comb(n + most // 2 - 1, most // 2))
    transfer = states * split * of_one_state * (n * boxes)
    # Each probability has the sum as its denominator, and takes a gcd with it.
    # That makes a move for each term of a weight, which is on average half as long as the sum.
    reducing = states * of_their_sum / 2 * cost.prices.MOVE
    cost.require(transfer + reducing, f"the distribution of {brief_list(particles)}")
    sums = _sums_by_lowest_row(shape, rates)
    return law_of(values, {_state(particles, sites, n): c for sites, c in sums.items()})


@guarded
def tazrp_generator(la: ShapeLike, x: Any, t: ScalarLike = None) -> tuple[Any, list[State]]:
    """
    Return the generator of the process of :func:`tazrp_stationary_distribution`.

    OUTPUT: a matrix and its states, as for :func:`asep_generator`

    EXAMPLES::

        sage: from sage_permbasement import tazrp_generator
        sage: Q, states = tazrp_generator([1, 1], [1, 1])
        sage: states
        [((), (1, 1)), ((1,), (1,)), ((1, 1), ())]
        sage: Q[0]
        (-t - 1, t + 1, 0)
    """
    particles, (values, x), count = _read(la, x, t)
    n = len(x)
    _chains.require_listing(count, n + len(particles))

    def moves(state: State) -> Iterator[tuple[State, Scalar]]:
        for j, site in enumerate(state):
            for k, particle in enumerate(site):
                after = [*state[:j], site[:k] + site[k + 1 :], *state[j + 1 :]]
                after[(j + 1) % n] = tuple(sorted((*after[(j + 1) % n], particle), reverse=True))
                yield tuple(after), values.t**k / x[j] if k else ~x[j]

    groups = [
        combinations_with_replacement(range(1, n + 1), m) for m in Counter(particles).values()
    ]
    states = sorted(_state(particles, sum(sites, ()), n) for sites in product(*groups))
    return _chains.generator(values.ring, states, moves)
