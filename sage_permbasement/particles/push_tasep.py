r"""
The multispecies `t`-PushTASEP on a ring with a parameter at each site.

Its law is that of the ASEP polynomials at `q = 1` [AMW]_:

.. MATH:: \operatorname{prob}(\mu) \propto F_\mu(x_1, \dots, x_n; 1, t).

EXAMPLES::

    sage: from sage_permbasement import push_tasep_stationary_distribution
    sage: push_tasep_stationary_distribution([1, 0])
    {(0, 1): x2/(x1 + x2), (1, 0): x1/(x1 + x2)}
"""

from collections.abc import Iterator
from typing import Any

from .._compatibility.singular import guarded
from .._kernel.arithmetic.domains import ExclusionDomain
from .._kernel.enumeration.stages import transitions
from .._kernel.enumeration.transfer import Transfer
from .._kernel.progress import steps
from .._kernel.shapes import sizes
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._kernel.shapes.permuting import count_rearrangements, increasing_pair, rearrangements
from .._support import cost
from .._support.inputs import as_composition, brief_list
from .._support.kinds import ScalarLike, ShapeLike
from .._support.sage_types import Scalar
from . import _chains
from ._rates import law_of, ranks, size_of_a_weight, with_site_parameters


@guarded
def push_tasep_stationary_distribution(
    la: ShapeLike, x: Any = None, t: ScalarLike = None
) -> dict[Shape, Scalar]:
    r"""
    Return the stationary distribution of the multispecies `t`-PushTASEP on a ring [AMW]_.

    The least species counts as a vacancy. At the rate `1/x_j`, the particle at the site `j` leaves
    to the right. Of the `m` other sites with a weaker species, it takes the `k`-th that it meets,
    counted from 0, with the probability `t^k/(1 + t + \dots + t^{m-1})`. The one that it displaces
    goes on likewise from there, and a displaced vacancy goes to `j`.

    The variables are numbered from ``x1``, and those of the algebra from ``x0``. To compare this
    law with a polynomial, make the algebra with ``names='x1,x2,...'``, or give its variables here.

    INPUT:

    - ``la`` -- the species on the sites, in any order
    - ``x`` -- (default: the variables ``x1, x2, ...``) a positive parameter for each site
    - ``t`` -- (default: a variable) a number `t \geq 0`, or a ring element

    OUTPUT: a dict from the states, as tuples, to their probabilities

    EXAMPLES::

        sage: from sage_permbasement import push_tasep_stationary_distribution
        sage: push_tasep_stationary_distribution([2, 1, 0], [1, 2, 3], 1/2)[0, 1, 2]
        10/33

    .. SEEALSO:: :func:`push_tasep_generator`
    """
    species = as_composition(la, "la")
    values, x = rates = with_site_parameters(t, x, len(species))
    scalars, n, rank = values.scalars, len(species), ranks(species)
    shape = tuple(sorted(rank[label] for label in species))
    t_degree = sizes.denominator_degrees(shape)[1]
    each = size_of_a_weight(rates, t_degree, sum(shape), len(rank) - 1) + (cost.prices.ELEMENT + n)
    job = f"the distribution of {brief_list(species)}"
    cost.require(Estimate(count_rearrangements(shape)) * each, job)
    cost.require(transitions(shape, n, count_rearrangements(shape)) * each, job)
    # The F are homogeneous, so the x need no denominators.
    numerators, _ = scalars.cleared(map(scalars.lift, x))
    one = scalars.integral_one
    domain = ExclusionDomain((one, one), scalars.split(values.lifted_t))

    states = list(steps(rearrangements(species), "listing"))
    basements = [increasing_pair(state)[1] for state in steps(states, "listing")]
    sums = Transfer(shape, domain, numerators).each(basements)
    return law_of(values, dict(zip(states, sums)))


@guarded
def push_tasep_generator(
    la: ShapeLike, x: Any = None, t: ScalarLike = None
) -> tuple[Any, list[Shape]]:
    """
    Return the generator of the process of :func:`push_tasep_stationary_distribution`.

    OUTPUT: a matrix and its states, as for :func:`asep_generator`

    EXAMPLES::

        sage: from sage_permbasement import push_tasep_generator
        sage: Q, states = push_tasep_generator([1, 0], [2, 3], 0)
        sage: states
        [(0, 1), (1, 0)]
        sage: Q
        [-1/3  1/3]
        [ 1/2 -1/2]
    """
    species = as_composition(la, "la")
    values, x = with_site_parameters(t, x, len(species))
    n, vacancy, one = len(species), min(species, default=0), values.ring.one()
    # One particle leaves, and then at most one of each species lands on another site.
    particles = n - species.count(vacancy)
    cascades = min(Estimate(2) ** n, Estimate(n) ** (len(set(species)) - 1) * particles)
    _chains.require_listing(count_rearrangements(species), cascades * n)

    def landings(state: list[int], particle: int, site: int, origin: int) -> Iterator[Any]:
        """Yield the states after a particle goes on from a site, with their probabilities."""
        if particle == vacancy:
            yield tuple(state), one
            return
        ahead = [(site + step) % n for step in range(1, n)]
        weaker = [j for j in ahead if j != origin and state[j] < particle]
        weights = [values.t**k if k else one for k in range(len(weaker))]
        total = sum(weights)
        for j, weight in zip(weaker, weights):
            after = [*state[:j], particle, *state[j + 1 :]]
            for end, probability in landings(after, state[j], j, origin):
                yield end, probability * weight / total

    def moves(state: Shape) -> Iterator[tuple[Shape, Scalar]]:
        for j, particle in enumerate(state):
            left = [*state[:j], vacancy, *state[j + 1 :]]
            yield from ((end, p / x[j]) for end, p in landings(left, particle, j, j))

    return _chains.generator(values.ring, list(rearrangements(species)), moves)
