r"""
The multispecies exclusion process on a segment with open boundaries.

Its law is that of Koornwinder's polynomials `F_\mu(1, \dots, 1)` [CGGW]_, at `q = 1` and

.. MATH::

    t_0 = \alpha/\gamma, \quad t_n = \beta/\delta, \quad
    c + d = 1 - (\alpha + 1 - t)/\gamma, \quad a + b = 1 - (\beta + 1 - t)/\delta.

The law comes from the matrix product if there are only particles of one species and holes.
Otherwise it comes from the recursion for these polynomials, or from the equations of the chain.
These algorithms take the rate 1 for a hop to the left. Dividing all rates by ``left`` brings that
about, and if ``left`` is 0, the lattice is mirrored first.

An odd map of the species that keeps their weak order gives an exclusion process again. So an event,
a density or the current needs only the process in which the other species are merged.

EXAMPLES::

    sage: from sage_permbasement import open_asep_stationary_distribution
    sage: open_asep_stationary_distribution([1], gamma=0, delta=0)
    {(-1,): beta/(alpha + beta), (1,): alpha/(alpha + beta)}
"""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product
from typing import Any

from sage.rings.rational_field import QQ

from .._coefficients.parameters import parameters
from .._coefficients.rings import has_rational_functions, normal_form, variables_in
from .._compatibility.singular import guarded
from .._kernel.errors import VanishingDenominator
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.permuting import count_rearrangements, rearrangements, swapped
from .._support import cost
from .._support.cost import Way
from .._support.errors import PoleError
from .._support.inputs import as_composition, as_integer, brief_list
from .._support.kinds import ScalarLike, ShapeLike
from .._support.sage_types import Scalar
from . import _chains
from ._koornwinder import NAMES, Limit, by_recursion, cost_of_recursion
from ._matrix_product import PARTICLE, MatrixProduct, cost_of_a_word, cost_of_weights
from ._rates import Rates, as_event, as_rates, law_of

Law = dict[Shape, Scalar]
_NAMES = *NAMES, "left"
# With one species, the same rates give a single law on every lattice of at least so many sites.
_SITES_THAT_DECIDE = 3


def _read(la: ShapeLike, t: ScalarLike, *others: ScalarLike) -> tuple[Shape, Rates]:
    """Return the species from the strongest down, and the rates."""
    species = tuple(sorted(as_composition(la, "la"), reverse=True))
    if not species:
        raise ValueError("la must have at least one part")
    return species, as_rates(t, dict(zip(_NAMES[1:], others)))


def _states(species: Shape) -> list[Shape]:
    """List the states, or refuse too many."""
    count = count_rearrangements(species) * 2 ** sum(map(bool, species))
    _chains.require_listing(count, len(species))
    signed = (product(*({-a, a} for a in state)) for state in rearrangements(species))
    return sorted(state for states in signed for state in states)


def _moves(rates: Rates, state: Shape) -> Iterator[tuple[Shape, Scalar]]:
    values, (alpha, beta, gamma, delta, left) = rates
    for i in range(1, len(state)):
        if state[i - 1] != state[i]:
            yield swapped(state, i), values.t if state[i - 1] > state[i] else left
    if state[0]:
        yield (-state[0], *state[1:]), alpha if state[0] < 0 else gamma
    if state[-1]:
        yield (*state[:-1], -state[-1]), beta if state[-1] > 0 else delta


def _has_one_species(species: Shape) -> bool:
    return species[0] == species[-1] != 0


def _require_one_law(species: Shape, rates: Rates) -> None:
    """If no rate is 0, every state leads to every other. Otherwise look at the chain's graph."""
    zeros = [name for name, rate in zip(_NAMES, (rates.parameters.t, *rates.others)) if not rate]
    few = species[:_SITES_THAT_DECIDE] if _has_one_species(species) else species
    if zeros and _chains.closed_classes(_states(few), partial(_moves, rates)) > 1:
        message = f"with {' = '.join(zeros)} = 0 the chain has more than one stationary law"
        if {"t", "gamma", "delta"} <= set(zeros) and "left" not in zeros:
            message += "; t is the rate to the right, so the textbook's TASEP is t=1, left=0"
        raise ValueError(message)


def _with_left_one(rates: Rates) -> tuple[Rates, int]:
    """Return rates with left = 1 and the same law. The sign is -1 if the lattice is mirrored."""
    t, (alpha, beta, gamma, delta, left), sign = rates.parameters.t, rates.others, 1
    if not left:
        t, alpha, beta, gamma, delta, left, sign = left, delta, gamma, beta, alpha, t, -1
    t, *others = (normal_form(rate / left) for rate in (t, alpha, beta, gamma, delta, left))
    return Rates(parameters(1, t, rates.parameters.ring), tuple(others)), sign


def _can_hop(rates: Rates) -> bool:
    return bool(rates.parameters.t or rates.others[-1])


def _lifted(rates: Rates) -> list[Any]:
    """Return the six rates in the order of ``MatrixProduct``."""
    values, (*boundary, left) = rates
    return [values.scalars.lift(rate) for rate in (left, values.t, *boundary)]


def _by_matrix_product(species: Shape, rates: Rates) -> Way[Law]:
    """Return the way for one positive species without zeros."""
    values, n = rates.parameters, len(species)
    scalars, six_rates = values.scalars, _lifted(rates)

    def run() -> Law:
        weights = MatrixProduct(n, scalars, six_rates).weights()
        if not sum(weights.values(), values.domain.zero):
            raise VanishingDenominator
        label = species[0]
        states = {tuple(sign * label for sign in word): c for word, c in weights.items()}
        return law_of(values, states)

    return Way(cost_of_weights(n, scalars, six_rates), run)


def _ways(species: Shape, rates: Rates) -> Iterator[Way[Law]]:
    """Yield the algorithms in order. The first that is affordable and does not give up is taken."""
    field, given = rates.parameters.ring, [rates.parameters.t, *rates.others[:-1]]

    # 1. The usual process, with particles and holes alone, has a matrix product.
    if _has_one_species(species):
        yield _by_matrix_product(species, rates)

    # 2. The equations of the chain. We have nothing else for number fields and finite fields, and
    #    nothing faster for a single particle at rational rates.
    solving = _chains.by_solving(field, _states(species), partial(_moves, rates))
    is_over_other_numbers = field is not QQ and not has_rational_functions(field)
    has_single_particle = species.count(0) == len(species) - 1
    if is_over_other_numbers or (field is QQ and has_single_particle):
        yield solving
        return

    # 3. Koornwinder's recursion. It competes with the equations only if the rates are numbers.
    size = cost_of_recursion(species, field)
    recursion = Way(size, partial(by_recursion, species, field, given))
    yield from cost.by_cost([solving, recursion] if field is QQ else [recursion])

    # 4. Where the recursion divides by 0, move the rates by epsilon, and let that tend to 0. It is
    #    cheaper to do so in each coefficient of the recursion, but only the law must have a limit.
    limit = Limit(species, field, given)
    yield Way(size, limit.of_coefficients)
    yield Way(cost_of_recursion(species, limit.larger), limit.of_law)


def _law(species: Shape, rates: Rates) -> Law:
    _require_one_law(species, rates)
    states = _states(species)
    if len(states) == 1 or not _can_hop(rates):
        # A chain without hops has a single law only if it has at most four states.
        return _chains.solved(rates.parameters.ring, states, partial(_moves, rates))
    scaled, sign = _with_left_one(rates)
    law = cost.take(f"the distribution of {brief_list(species)}", _ways(species, scaled))
    return {state: law[state[::sign]] for state in states}


def _sum(rates: Rates, terms: Iterable[Scalar]) -> Scalar:
    scalars = rates.parameters.scalars
    return scalars.lower(scalars.dot([(scalars.lift(c), scalars.one) for c in terms]))


def _long_lattice(species: Shape, rates: Rates, passes: int) -> tuple[MatrixProduct, int]:
    """Return the matrix product for so many passes, and -1 if its lattice is mirrored, or 1."""
    _require_one_law(species, rates)
    scaled, sign = _with_left_one(rates)
    job = len(species), rates.parameters.scalars, _lifted(scaled)
    if variables_in(scaled.parameters.t) and rates.parameters.ring.ngens() <= 2:
        # Each [k] then has up to n terms. With more variables, the estimate is generous already.
        passes *= len(species)
    cost.require(cost_of_a_word(*job) * passes, f"the matrix product on {len(species)} sites")
    return MatrixProduct(*job), sign


def _ratio(rates: Rates, weight: Any, total: Any) -> Scalar:
    if not total:
        raise PoleError("the weights of the states add up to 0 at these rates")
    return rates.parameters.scalars.lower(rates.parameters.scalars.join(weight, total))


def _probability(species: Shape, rates: Rates, event: dict[int, int]) -> Scalar:
    """Return the probability of species that exist at some sites, counted from 0."""
    # A species k is told from all others by the two cuts at k and k + 1.
    cuts = sorted({abs(x) + step for x in event.values() for step in (0, 1)} - {0})
    merged = {sign * x: sign * bisect_right(cuts, x) for x in species for sign in (1, -1)}
    species, event = tuple(map(merged.__getitem__, species)), {k: merged[event[k]] for k in event}
    if _has_one_species(species) and _can_hop(rates):
        weights, sign = _long_lattice(species, rates, passes=2)
        sites = range(len(species))[::sign]
        letters = {sites[k]: x // species[0] for k, x in event.items()}
        return _ratio(rates, *weights.weights_of_event(letters))
    if len(event) == 1 and species[0] == 2:
        # At one site, take the classes 1 and 2 together, and subtract the class 2.
        both, stronger = tuple(min(x, 1) for x in species), tuple(x // 2 for x in species)
        terms = _probability(both, rates, event), -_probability(stronger, rates, event)
        return _sum(rates, terms)
    law = _law(species, rates)
    return _sum(rates, (c for state, c in law.items() if all(state[k] == event[k] for k in event)))


@guarded
def open_asep_stationary_distribution(
    la: ShapeLike,
    t: ScalarLike = None,
    alpha: ScalarLike = None,
    beta: ScalarLike = None,
    gamma: ScalarLike = None,
    delta: ScalarLike = None,
    left: ScalarLike = 1,
) -> dict[Shape, Scalar]:
    r"""
    Return the stationary distribution of the multispecies ASEP with open boundaries [CGGW]_.

    The states are the signed rearrangements of `\lambda`. Neighbours `(a, b)` swap at the rate `t`
    if `a > b`, and at the rate ``left`` if `a < b`. For `k > 0`, the first site turns `-k` into `k`
    at the rate `\alpha`, and back at `\gamma`. The last site turns `k` into `-k` at `\beta`, and
    back at `\delta`. So `\lambda = (1, \dots, 1)` is the usual ASEP, with `-1` for a hole; there
    `t` is the rate to the right, and the textbook's TASEP has ``t=1, left=0``.

    INPUT:

    - ``la`` -- the species on the sites, zeros included, in any order
    - ``t``, ``alpha``, ``beta``, ``gamma``, ``delta`` -- (default: variables) the rates. Some may
      be 0, if the chain still has just one stationary law.
    - ``left`` -- (default: 1) the rate of a hop to the left, which may be 0 likewise

    OUTPUT: a dict from the states, as tuples, to their probabilities

    EXAMPLES::

        sage: from sage_permbasement import open_asep_stationary_distribution
        sage: open_asep_stationary_distribution([1, 0], 1/2, 2, 1, 1, 1)
        {(-1, 0): 9/55, (0, -1): 14/55, (0, 1): 12/55, (1, 0): 4/11}

    .. SEEALSO:: :func:`open_asep_probability`, :func:`open_asep_generator`
    """
    species, rates = _read(la, t, alpha, beta, gamma, delta, left)
    return _law(species, rates)


@guarded
def open_asep_probability(
    la: ShapeLike,
    event: Any,
    t: ScalarLike = None,
    alpha: ScalarLike = None,
    beta: ScalarLike = None,
    gamma: ScalarLike = None,
    delta: ScalarLike = None,
    left: ScalarLike = 1,
) -> Scalar:
    r"""
    Return the stationary probability that some sites of the open ASEP have given species.

    For `\lambda = (1, \dots, 1)` this needs no whole law, and reaches 100 sites at rational rates.
    Otherwise the species that the event does not tell apart are merged. The whole law of that
    smaller process is then computed, unless it is too large.

    INPUT:

    - ``la`` and the rates -- as for :func:`open_asep_stationary_distribution`
    - ``event`` -- a dict from sites, counted from 1, to their species, with signs. In the usual
      ASEP, a hole is `-1`.

    EXAMPLES::

        sage: from sage_permbasement import open_asep_probability
        sage: open_asep_probability([1, 1], {1: 1}, 3/10, 1/5, 1/7, 1/2, 2/3)
        157803/282068
        sage: open_asep_probability([1]*30, {15: 1, 16: -1}, 1, 1, 1, 0, 0, left=0)
        16/61

    .. SEEALSO:: :func:`open_asep_densities`, :func:`open_asep_current`
    """
    species, rates = _read(la, t, alpha, beta, gamma, delta, left)
    given = as_event(event, len(species), as_integer)
    if not given or not set(map(abs, given.values())) <= set(species):
        return rates.parameters.ring(0 if given else 1)
    return _probability(species, rates, given)


@guarded
def open_asep_densities(
    la: ShapeLike,
    t: ScalarLike = None,
    alpha: ScalarLike = None,
    beta: ScalarLike = None,
    gamma: ScalarLike = None,
    delta: ScalarLike = None,
    left: ScalarLike = 1,
) -> list[Scalar]:
    r"""
    Return for each site of the open ASEP the stationary probability of a positive species there.

    If `\lambda` has no part 0, this reaches 100 sites at rational rates. Otherwise it takes the
    whole law of the process in which all positive parts are 1.

    INPUT: as for :func:`open_asep_stationary_distribution`

    OUTPUT: a list, which starts with the first site

    EXAMPLES::

        sage: from sage_permbasement import open_asep_densities
        sage: open_asep_densities([1]*4, t=1, alpha=1, beta=1, gamma=0, delta=0, left=0)
        [2/3, 23/42, 19/42, 1/3]

    .. SEEALSO:: :func:`open_asep_probability`, :func:`open_asep_current`
    """
    species, rates = _read(la, t, alpha, beta, gamma, delta, left)
    species = tuple(min(x, PARTICLE) for x in species)
    if _has_one_species(species) and _can_hop(rates):
        weights, sign = _long_lattice(species, rates, passes=3)
        particles, total = weights.weights_of_particles()
        return [_ratio(rates, weight, total) for weight in steps(particles[::sign], "reducing")]
    law = _law(species, rates)
    return [_sum(rates, (law[x] for x in law if x[k] > 0)) for k in range(len(species))]


@guarded
def open_asep_current(
    la: ShapeLike,
    t: ScalarLike = None,
    alpha: ScalarLike = None,
    beta: ScalarLike = None,
    gamma: ScalarLike = None,
    delta: ScalarLike = None,
    left: ScalarLike = 1,
) -> Scalar:
    r"""
    Return the net rate at which positive species of the open ASEP cross a bond to the right.

    In the stationary state it is the same at every bond, and equals the net rate at which they
    appear at the first site. It reaches as far as :func:`open_asep_densities`.

    INPUT: as for :func:`open_asep_stationary_distribution`

    EXAMPLES::

        sage: from sage_permbasement import open_asep_current
        sage: open_asep_current([1, 1], 3/10, 1/5, 1/7, 1/2, 2/3)
        -108097/564136
        sage: open_asep_current([1], gamma=0, delta=0)
        alpha*beta/(alpha + beta)

    .. SEEALSO:: :func:`open_asep_probability`, :func:`open_asep_densities`
    """
    species, rates = _read(la, t, alpha, beta, gamma, delta, left)
    species, (alpha, _, gamma, *_) = tuple(min(x, PARTICLE) for x in species), rates.others
    if _has_one_species(species):
        density = _probability(species, rates, {0: PARTICLE})
        return _sum(rates, [alpha, -(alpha + gamma) * density])
    law = _law(species, rates)
    return _sum(rates, ((alpha if x[0] < 0 else -gamma) * law[x] for x in law if x[0]))


@guarded
def open_asep_generator(
    la: ShapeLike,
    t: ScalarLike = None,
    alpha: ScalarLike = None,
    beta: ScalarLike = None,
    gamma: ScalarLike = None,
    delta: ScalarLike = None,
    left: ScalarLike = 1,
) -> tuple[Any, list[Shape]]:
    """
    Return the generator of the process of :func:`open_asep_stationary_distribution`.

    OUTPUT: a matrix and its states, as for :func:`asep_generator`

    EXAMPLES::

        sage: from sage_permbasement import open_asep_generator
        sage: Q, states = open_asep_generator([1])
        sage: states, Q[0]
        ([(-1,), (1,)], (-alpha - delta, alpha + delta))
    """
    species, rates = _read(la, t, alpha, beta, gamma, delta, left)
    return _chains.generator(rates.parameters.ring, _states(species), partial(_moves, rates))
