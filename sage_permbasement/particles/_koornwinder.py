"""
The law of the open exclusion process from the recursion for Koornwinder's F at x = 1.

The rates are t, alpha, beta, gamma and delta. The recursion may divide by 0 if one of them is 0, if
t = 1, or if alpha beta t^k = gamma delta for some k. The law is then found as a ``Limit``.
"""

from functools import partial
from typing import Any

from .._coefficients.parameters import NamedParameters
from .._coefficients.rings import convert, generator_names, variables_of, with_variables
from .._coefficients.specialization import Specialization
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.errors import VanishingDenominator
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._kernel.sharing import once_each
from .._support.errors import PoleError
from .._support.sage_types import Ring, Scalar
from ..root_systems._parameters import AffineParameters
from ..root_systems._types import KoornwinderType
from ..root_systems._values import Coefficient, cost_of_values, values_at_one
from ._rates import law_of, ranks

NAMES = "t", "alpha", "beta", "gamma", "delta"


def _constants(one: Lifted, *rates: Lifted) -> list[Lifted]:
    """Return q, t, t_n, t_0, a + b and c + d."""
    t, alpha, beta, gamma, delta = rates
    if not (gamma and delta):
        raise VanishingDenominator
    A, C = one - (beta + one - t) / delta, one - (alpha + one - t) / gamma
    return [one, t, beta / delta, alpha / gamma, A, C]


def _coefficients(n: int, field: Ring, rates: list[Scalar]) -> Coefficient:
    """Return the function that gives the c of the three-term identity at these rates."""
    values = AffineParameters(field, tuple(zip(NAMES, rates)), KoornwinderType(n), _constants)
    return partial(values.datum.three_term_coefficient, values.constants)


def cost_of_recursion(species: Shape, field: Ring) -> Estimate:
    top = tuple(map(ranks((0, *species)).__getitem__, species))
    return cost_of_values(KoornwinderType(len(top)), NamedParameters(field).scalars, top)


def _from_values(species: Shape, field: Ring, c_of: Coefficient) -> dict[Shape, Scalar]:
    """Run the recursion with these c, and divide its values by their sum."""
    values, rank = NamedParameters(field), ranks((0, *species))
    top = tuple(rank[a] for a in species)
    label = {sign * k: sign * a for a, k in rank.items() for sign in (1, -1)}
    found = values_at_one(KoornwinderType(len(top)), values.scalars, top, c_of)
    if not sum(found.values(), values.scalars.integral_zero):
        raise VanishingDenominator
    return law_of(values, {tuple(label[k] for k in mu): c for mu, c in found.items()})


def by_recursion(species: Shape, field: Ring, rates: list[Scalar]) -> dict[Shape, Scalar]:
    """Return the law, or give up where the recursion would divide by 0."""
    return _from_values(species, field, _coefficients(len(species), field, rates))


class Limit:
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
        self._at_zero = Specialization(NamedParameters(self.larger), {name: 0})

    def _value(self, c: Lifted) -> Scalar:
        return convert(self._at_zero.target.scalars.lower(self._at_zero(c)), self._field, "c")

    def of_coefficients(self) -> dict[Shape, Scalar]:
        """Take the limit of each c, if there is one. Then the recursion needs no new variable."""
        moved = _coefficients(len(self._species), self.larger, self._rates)
        lift = NamedParameters(self._field).scalars.lift

        def c_of(i: int, pair: Any) -> Lifted:
            try:
                return lift(self._value(moved(i, pair)))
            except PoleError:
                raise VanishingDenominator from None

        return _from_values(self._species, self._field, c_of)

    def of_law(self) -> dict[Shape, Scalar]:
        """Take the limit at the end."""
        law = by_recursion(self._species, self.larger, self._rates)
        return once_each(self._value, NamedParameters(self.larger).scalars.lift_all(law))
