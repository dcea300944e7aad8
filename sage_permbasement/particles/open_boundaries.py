r"""
The multispecies exclusion process on a segment with open boundaries.

Its law is that of Koornwinder's polynomials `F_\mu(1, \dots, 1)` [CGGW]_, at `q = 1` and

.. MATH::

    t_0 = \alpha/\gamma, \quad t_n = \beta/\delta, \quad
    c + d = 1 - (\alpha + 1 - t)/\gamma, \quad a + b = 1 - (\beta + 1 - t)/\delta.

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

from .._coefficients.parameters import parameters
from .._coefficients.rings import (
    convert,
    generator_names,
    has_rational_functions,
    variables_of,
    with_variables,
)
from .._coefficients.specialization import Specialization
from .._compatibility.singular import guarded
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.errors import VanishingDenominator
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._kernel.shapes.permuting import count_rearrangements, rearrangements, swapped
from .._kernel.sharing import once_each
from .._support import cost
from .._support.cost import Way
from .._support.errors import PoleError
from .._support.inputs import as_composition, brief_list
from .._support.kinds import ScalarLike, ShapeLike
from .._support.sage_types import Ring, Scalar
from ..root_systems._setting import Setting
from ..root_systems._types import KoornwinderType
from ..root_systems._values import Coefficient, cost_of_values, values_at_one
from . import _chains
from ._rates import Rates, as_rates, law_of, ranks

_NAMES = "t", "alpha", "beta", "gamma", "delta"
# Solving for N states takes about N^3 steps, of which so many cost one term.
_STEPS_OF_A_TERM, _MEMORY_OF_AN_ENTRY = 90, 60


def _read(la: ShapeLike, t: ScalarLike, *boundary: ScalarLike) -> tuple[Shape, Rates, int]:
    """Return the species from the strongest down, the rates, and the number of states."""
    species = tuple(sorted(as_composition(la, "la"), reverse=True))
    if not species:
        raise ValueError("la must have at least one part")
    count = count_rearrangements(species) * 2 ** sum(map(bool, species))
    _chains.require_listing(count, len(species))
    return species, as_rates(t, dict(zip(_NAMES[1:], boundary))), count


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


def _constants(one: Lifted, *rates: Lifted) -> list[Lifted]:
    t, alpha, beta, gamma, delta = rates
    if not (gamma and delta):
        raise VanishingDenominator
    A, C = one - (beta + one - t) / delta, one - (alpha + one - t) / gamma
    return [one, t, beta / delta, alpha / gamma, A, C]


def _coefficients(n: int, field: Ring, rates: list[Scalar]) -> Coefficient:
    """Give up if a rate is 0. They give up if t = 1, or if alpha beta t^k = gamma delta."""
    setting = Setting(KoornwinderType(n), _constants, field, dict(zip(_NAMES, rates)))
    return partial(setting.datum.three_term_coefficient, setting.constants)


def _cost_of_recursion(species: Shape, field: Ring) -> Estimate:
    top = tuple(map(ranks((0, *species)).__getitem__, species))
    return cost_of_values(KoornwinderType(len(top)), parameters(0, 0, field).scalars, top)


def _from_values(species: Shape, field: Ring, c_of: Coefficient) -> dict[Shape, Scalar]:
    values, rank = parameters(0, 0, field), ranks((0, *species))
    top = tuple(rank[a] for a in species)
    label = {sign * k: sign * a for a, k in rank.items() for sign in (1, -1)}
    found = values_at_one(KoornwinderType(len(top)), values.scalars, top, c_of)
    if not sum(found.values(), values.domain.zero):
        raise VanishingDenominator
    return law_of(values, {tuple(label[k] for k in mu): c for mu, c in found.items()})


def _by_recursion(species: Shape, field: Ring, rates: list[Scalar]) -> dict[Shape, Scalar]:
    return _from_values(species, field, _coefficients(len(species), field, rates))


class _Limit:
    """
    The rates moved by a new variable, and the way back.

    By the matrix tree theorem, a law that is unique at some rates is continuous there.
    """

    def __init__(self, species: Shape, field: Ring, rates: list[Scalar]) -> None:
        name = "epsilon" + "_" * max(map(len, generator_names(field)), default=0)
        self._species, self._field, self.larger = species, field, with_variables(field, [name])
        epsilon = self.larger(variables_of(self.larger)[name])
        shifts = (epsilon * k for k in (1, 1, 1, 2, 2))
        self._rates = [convert(x, self.larger, "a rate") + y for x, y in zip(rates, shifts)]
        self._at_zero = Specialization(parameters(0, 0, self.larger), {name: 0})

    def _value(self, c: Lifted) -> Scalar:
        return convert(self._at_zero.target.scalars.lower(self._at_zero(c)), self._field, "c")

    def of_coefficients(self) -> dict[Shape, Scalar]:
        """Take the limit of each c, if there is one. Then the recursion needs no new variable."""
        moved = _coefficients(len(self._species), self.larger, self._rates)
        lift = parameters(0, 0, self._field).scalars.lift

        def c_of(i: int, pair: Any) -> Lifted:
            try:
                return lift(self._value(moved(i, pair)))
            except PoleError:
                raise VanishingDenominator from None

        return _from_values(self._species, self._field, c_of)

    def of_law(self) -> dict[Shape, Scalar]:
        """Take the limit at the end."""
        law = _by_recursion(self._species, self.larger, self._rates)
        return once_each(self._value, parameters(0, 0, self.larger).scalars.lift_all(law))


def _ways(species: Shape, rates: Rates, count: int) -> Iterator[Way[dict[Shape, Scalar]]]:
    """At numbers the chain is the faster for few states. With variables, only the recursion is."""
    field, given = rates.parameters.ring, [rates.parameters.t, *rates.others]
    solve = partial(_chains.solved, field, _states(species), partial(_moves, rates))
    by_chain = Way(
        Estimate(count) ** 3 / _STEPS_OF_A_TERM, solve, Estimate(count) ** 2 * _MEMORY_OF_AN_ENTRY
    )
    if not (field is QQ or has_rational_functions(field)):
        yield Way(Estimate(count) ** 3, solve)
        return
    size = _cost_of_recursion(species, field)
    by_recursion = Way(size, partial(_by_recursion, species, field, given))
    yield from cost.by_cost([by_chain, by_recursion] if field is QQ else [by_recursion])
    limit = _Limit(species, field, given)
    yield Way(size, limit.of_coefficients)
    yield Way(_cost_of_recursion(species, limit.larger), limit.of_law)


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
    species, rates, count = _read(la, t, alpha, beta, gamma, delta)
    given = [rates.parameters.t, *rates.others]
    classes = 1 if all(given) else _chains.closed_classes(_states(species), partial(_moves, rates))
    if classes > 1:
        zeros = " = ".join(name for name, rate in zip(_NAMES, given) if not rate)
        raise ValueError(
            f"with {zeros} = 0 the chain has more than one stationary law: it has {classes} "
            "classes of states that it never leaves"
        )

    return cost.take(f"the distribution of {brief_list(species)}", _ways(species, rates, count))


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
    species, rates, _ = _read(la, t, alpha, beta, gamma, delta)
    return _chains.generator(rates.parameters.ring, _states(species), partial(_moves, rates))
