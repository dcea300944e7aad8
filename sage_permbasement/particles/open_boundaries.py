r"""
The multispecies exclusion process on a segment with open boundaries.

Its law is that of Koornwinder's polynomials `F_\mu(1, \dots, 1)` [CGGW]_, at `q = 1` and

.. MATH::

    t_0 = \alpha/\gamma, \quad t_n = \beta/\delta, \quad
    c + d = 1 - (\alpha + 1 - t)/\gamma, \quad a + b = 1 - (\beta + 1 - t)/\delta.

The law comes from the matrix product if there are only particles of one species and holes.
Otherwise it comes from the recursion for these polynomials, or from the equations of the chain.

EXAMPLES::

    sage: from sage_permbasement import open_asep_stationary_distribution
    sage: open_asep_stationary_distribution([1], gamma=0, delta=0)
    {(-1,): beta/(alpha + beta), (1,): alpha/(alpha + beta)}
"""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from sage.rings.rational_field import QQ

from .._coefficients.rings import has_rational_functions
from .._compatibility.singular import guarded
from .._kernel.errors import VanishingDenominator
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.permuting import count_rearrangements, rearrangements, swapped
from .._support import cost
from .._support.cost import Way
from .._support.inputs import as_composition, brief_list
from .._support.kinds import ScalarLike, ShapeLike
from .._support.sage_types import Scalar
from . import _chains
from ._koornwinder import NAMES, Limit, by_recursion, cost_of_recursion
from ._matrix_product import MatrixProduct, cost_of_weights
from ._rates import Rates, as_rates, law_of

Law = dict[Shape, Scalar]


def _read(la: ShapeLike, t: ScalarLike, *boundary: ScalarLike) -> tuple[Shape, Rates]:
    """Return the species from the strongest down, and the rates. Refuse too many states."""
    species = tuple(sorted(as_composition(la, "la"), reverse=True))
    if not species:
        raise ValueError("la must have at least one part")
    count = count_rearrangements(species) * 2 ** sum(map(bool, species))
    _chains.require_listing(count, len(species))
    return species, as_rates(t, dict(zip(NAMES[1:], boundary)))


def _states(species: Shape) -> list[Shape]:
    signed = (product(*({-a, a} for a in state)) for state in rearrangements(species))
    return sorted(state for states in signed for state in states)


def _moves(rates: Rates, state: Shape) -> Iterator[tuple[Shape, Scalar]]:
    values, (alpha, beta, gamma, delta) = rates
    for i in range(1, len(state)):
        if state[i - 1] != state[i]:
            yield swapped(state, i), values.t if state[i - 1] > state[i] else values.ring.one()
    if state[0]:
        yield (-state[0], *state[1:]), alpha if state[0] < 0 else gamma
    if state[-1]:
        yield (*state[:-1], -state[-1]), beta if state[-1] > 0 else delta


def _require_one_law(species: Shape, rates: Rates) -> None:
    """If no rate is 0, every state leads to every other. Otherwise look at the chain's graph."""
    given = rates.parameters.t, *rates.others
    zeros = [name for name, rate in zip(NAMES, given) if not rate]
    classes = _chains.closed_classes(_states(species), partial(_moves, rates)) if zeros else 1
    if classes > 1:
        raise ValueError(
            f"with {' = '.join(zeros)} = 0 the chain has more than one stationary law: it has "
            f"{classes} classes of states that it never leaves"
        )


def _by_matrix_product(species: Shape, rates: Rates) -> Way[Law]:
    """Return the way for one positive species without zeros."""
    values, n = rates.parameters, len(species)
    scalars = values.scalars
    rate_to_the_left = scalars.one
    six_rates = [rate_to_the_left, values.lifted_t, *map(scalars.lift, rates.others)]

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
    field, given = rates.parameters.ring, [rates.parameters.t, *rates.others]

    # 1. The usual process, with particles and holes alone, has a matrix product.
    if species[0] == species[-1] != 0:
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


@guarded
def open_asep_stationary_distribution(
    la: ShapeLike,
    t: ScalarLike = None,
    alpha: ScalarLike = None,
    beta: ScalarLike = None,
    gamma: ScalarLike = None,
    delta: ScalarLike = None,
) -> dict[Shape, Scalar]:
    r"""
    Return the stationary distribution of the multispecies ASEP with open boundaries [CGGW]_.

    The states are the signed rearrangements of `\lambda`. Neighbours `(a, b)` swap at the rate `t`
    if `a > b`, and at the rate 1 if `a < b`. For `k > 0`, the first site turns `-k` into `k` at the
    rate `\alpha`, and back at `\gamma`. The last site turns `k` into `-k` at `\beta`, and back at
    `\delta`. So `\lambda = (1, \dots, 1)` is the usual ASEP, with `-1` for a hole; there `t` is the
    rate to the right.

    INPUT:

    - ``la`` -- the species on the sites, zeros included, in any order
    - ``t``, ``alpha``, ``beta``, ``gamma``, ``delta`` -- (default: variables) the rates. Some may
      be 0, if the chain still has just one stationary law.

    OUTPUT: a dict from the states, as tuples, to their probabilities

    EXAMPLES::

        sage: from sage_permbasement import open_asep_stationary_distribution
        sage: open_asep_stationary_distribution([1, 0], 1/2, 2, 1, 1, 1)
        {(-1, 0): 9/55, (0, -1): 14/55, (0, 1): 12/55, (1, 0): 4/11}

    .. SEEALSO:: :func:`open_asep_generator`
    """
    species, rates = _read(la, t, alpha, beta, gamma, delta)
    _require_one_law(species, rates)
    return cost.take(f"the distribution of {brief_list(species)}", _ways(species, rates))


@guarded
def open_asep_generator(
    la: ShapeLike,
    t: ScalarLike = None,
    alpha: ScalarLike = None,
    beta: ScalarLike = None,
    gamma: ScalarLike = None,
    delta: ScalarLike = None,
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
    species, rates = _read(la, t, alpha, beta, gamma, delta)
    return _chains.generator(rates.parameters.ring, _states(species), partial(_moves, rates))
