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
from itertools import accumulate

from sage.misc.prandom import randrange, sample
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._algorithms.ways import stationary
from .._coefficients.parameters import parameters
from .._coefficients.rings import as_exact, has_rational_functions
from .._compatibility.singular import guarded
from .._kernel.shapes.boxes import Shape
from .._support import cost
from .._support.inputs import as_composition
from .._support.kinds import ScalarLike, ShapeLike
from .._support.sage_types import Scalar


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
    """
    species, values = as_composition(la, "la"), parameters(1, t)
    return values.scalars.lower_all(stationary.distribution(values, species))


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
    size = cost.sets.random_state(len(species), len(set(species)), max(top, bottom).bit_length())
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
