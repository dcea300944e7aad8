r"""
The stationary distribution of the multispecies exclusion process on a ring.

Particles of several species swap places with their neighbours. By [CMW]_,

.. MATH:: \operatorname{prob}(\mu) \propto F_\mu(1, \dots, 1; 1, t).

EXAMPLES::

    sage: from sage_permbasement import asep_stationary_distribution
    sage: asep_stationary_distribution([0, 1, 2], 0)[0, 1, 2]
    1/9
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from sage.misc.prandom import randrange, sample
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._algorithms.ways import stationary
from .._coefficients.parameters import parameters
from .._coefficients.rings import as_exact, has_rational_functions
from .._compatibility.singular import guarded
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._kernel.shapes.permuting import count_rearrangements, rearrangements
from .._support import cost
from .._support.inputs import as_composition, as_natural
from .._support.kinds import ScalarLike, ShapeLike
from .._support.sage_types import Scalar
from . import _chains, _events
from ._rates import as_event, as_rates


@guarded
def asep_stationary_distribution(la: ShapeLike, t: ScalarLike = None) -> dict[Shape, Scalar]:
    r"""
    Return the stationary distribution of the multispecies ASEP on a ring.

    Neighbours `(a, b)` swap at rate `t` if `a > b`, and at rate 1 if `a < b`. The
    probability of a state `\mu` is proportional to `F_\mu(1, \dots, 1; 1, t)`.

    INPUT:

    - ``la`` -- the species on the sites, zeros included, in any order
    - ``t`` -- (default: a variable) the rate

    OUTPUT: a dict from the states, as tuples, to their probabilities

    EXAMPLES::

        sage: from sage_permbasement import asep_stationary_distribution
        sage: distribution = asep_stationary_distribution([2, 1, 0], 1/2)
        sage: distribution[0, 1, 2], distribution[2, 1, 0]
        (4/27, 5/27)

    .. SEEALSO:: :func:`asep_probability`, :func:`asep_generator`
    """
    species, values = as_composition(la, "la"), parameters(1, t)
    return stationary.distribution(values, species, values.scalars.lower_all)


@guarded
def asep_probability(la: ShapeLike, event: Any, t: ScalarLike = None) -> Scalar:
    r"""
    Return the stationary probability that some sites of the ring have given species.

    This merges the species that the event does not tell apart. Any two sites, or one species at any
    sites, then need no whole law, and reach 50 sites. A density, or an event that leaves only two
    species, is a count on a ring of any length. Another event takes the law of the merged species,
    and is refused if that is too large.

    INPUT:

    - ``la``, ``t`` -- as for :func:`asep_stationary_distribution`, with `t \geq 0`
    - ``event`` -- a dict from sites, counted from 1, to their species

    EXAMPLES::

        sage: from sage_permbasement import asep_probability, factored
        sage: factored(asep_probability([3, 2, 1, 0], {1: 3, 2: 1}))
        (3 + 10*t + 7*t^2 + 4*t^3)/(48*(1 + t)*(1 + t + t^2))
        sage: asep_probability(range(20), {1: 19, 2: 18}, 1)
        1/380
    """
    species, (values, _) = as_composition(la, "la"), as_rates(t, {})
    given = as_event(event, len(species), as_natural)
    return values.scalars.lower(_events.probability(values, species, given))


@guarded
def asep_generator(la: ShapeLike, t: ScalarLike = None) -> tuple[Any, list[Shape]]:
    """
    Return the generator of the process of :func:`asep_stationary_distribution`.

    OUTPUT: a sparse matrix ``Q``, and the list of its states. ``Q[i, j]`` is the rate from the
    ``i``-th state to the ``j``-th, and each row adds up to 0. So a law is a row vector that ``Q``
    annihilates.

    EXAMPLES::

        sage: from sage_permbasement import asep_generator
        sage: Q, states = asep_generator([2, 1, 0])
        sage: states[0], Q[0]
        ((0, 1, 2), (-t - 2, 1, 1, 0, 0, t))
    """
    species, (values, _) = as_composition(la, "la"), as_rates(t, {})
    n = len(species)
    _chains.require_listing(count_rearrangements(species), n)

    def moves(state: Shape) -> Iterator[tuple[Shape, Scalar]]:
        for i in range(n):
            after, j = list(state), (i + 1) % n
            after[i], after[j] = state[j], state[i]
            yield tuple(after), values.t if state[i] > state[j] else values.ring.one()

    return _chains.generator(values.ring, list(rearrangements(species)), moves)


def asep_random_state(la: ShapeLike, t: ScalarLike) -> Shape:
    r"""
    Draw a state from the stationary distribution of the multispecies ASEP, exactly.

    The rows of a multiline queue are drawn independently, and linked at random [Mar]_.
    The time is polynomial, and ``set_random_seed`` makes the result repeatable.

    INPUT:

    - ``la`` -- the species on the sites, zeros included, in any order
    - ``t`` -- the rate, a rational number `t \geq 0`

    EXAMPLES::

        sage: from sage_permbasement import asep_random_state
        sage: state = asep_random_state(list(range(10)) * 10, 1/2)
        sage: sorted(state) == sorted(list(range(10)) * 10)
        True

    .. SEEALSO:: :func:`asep_stationary_distribution`
    """
    species, rate = as_composition(la, "la"), as_exact(t, "t")
    if has_rational_functions(rate.parent()) and rate in QQ:
        rate = QQ(rate)
    if rate.parent() not in (ZZ, QQ) or rate < 0:
        raise ValueError(f"t must be a rational number that is not negative, but is {rate}")
    top, bottom = int(rate.numerator()), int(rate.denominator())
    # For each species, each ball weighs all sites by powers of the rate.
    each = cost.sets.packed_bits(len(species) * max(top, bottom).bit_length())
    size = max(each, Estimate(1)) * len(set(species)) * len(species) ** 2
    cost.require(size, f"a state of {len(species)} sites")
    # A row gives the label of the ball at each of its sites. The highest species comes first.
    lowest, *higher = sorted(set(species)) or [0]
    row: dict[int, int] = {}
    for label in reversed(higher):
        balls = sorted(sample(range(len(species)), sum(x >= label for x in species)))
        row = _linked(row, balls, label, top, bottom)
    return tuple(row.get(site, lowest) for site in range(len(species)))


def _linked(
    above: dict[int, int], free: list[int], label: int, top: int, bottom: int
) -> dict[int, int]:
    """Hand the labels of the row above down to the ``free`` balls; the rest get the new label."""
    row = {}
    for species in sorted(set(above.values()), reverse=True):
        sites = {site for site, x in above.items() if x == species}
        straight = sites.intersection(free)
        free = [site for site in free if site not in straight]
        row.update(dict.fromkeys(straight, species))
        for site in sorted(sites - straight, reverse=True):
            # Each free ball that a link passes on its way to the right costs a factor t.
            k = bisect_right(free, site) + _geometric(len(free), top, bottom)
            row[free.pop(k % len(free))] = species
    return {**row, **dict.fromkeys(free, label)}


def _geometric(count: int, top: int, bottom: int) -> int:
    """Draw k below ``count`` with probability proportional to (top/bottom)^k."""
    weights = list(accumulate(top**k * bottom ** (count - 1 - k) for k in range(count)))
    return bisect_right(weights, randrange(weights[-1]))
