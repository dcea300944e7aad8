"""
The check of an expansion at a random point, against the sum over fillings.

All arithmetic here is Sage's, in one large field. So the check shares no packed
polynomial with the recursion. A non-zero polynomial of degree d vanishes at a random
point with probability at most d over the size of that field (Schwartz and Zippel).
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from math import prod
from typing import Any, cast

from sage.misc.prandom import randrange
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from .._coefficients import rings
from .._coefficients.parameters import Parameters
from .._compatibility.internals import is_fraction
from .._kernel.arithmetic.domains import Domain
from .._kernel.enumeration.stages import transitions
from .._kernel.enumeration.transfer import Transfer
from .._kernel.shapes.boxes import Basement, Binomial, Exponent, Shape, box_binomials
from .._kernel.shapes.permuting import Pair, depth, raised
from .._support import cost
from .._support.inputs import brief
from .._support.sage_types import Ring, Scalar

_LEAST_FIELD_SIZE = 2**60


def _large_field(constants: Ring) -> tuple[Ring, Callable[[Scalar], Scalar]]:
    """Return a field with many elements, and a homomorphism of the constants into it."""
    if constants is QQ:
        field = GF(Integer(randrange(_LEAST_FIELD_SIZE, 2 * _LEAST_FIELD_SIZE)).next_prime())
        return field, field
    if not constants.is_field():
        raise ValueError(f"the check by values needs an integral domain, not {constants}")
    if not constants.characteristic() or constants.cardinality() >= _LEAST_FIELD_SIZE:
        return constants, constants
    order = constants.cardinality()
    field = GF(order ** (1 + Integer(_LEAST_FIELD_SIZE).exact_log(order)), "z")
    if order.is_prime():
        return field, lambda c: field(Integer(c))
    root = constants.modulus().change_ring(field).roots(multiplicities=False)[0]
    return field, lambda c: field(c.polynomial()(root))


class RandomPoint:
    """Random values in a large field: for the x, and for the variables of the base ring."""

    def __init__(self, parameters: Parameters, n: int) -> None:
        base = parameters.scalars.field
        self.field, self._embed = _large_field(rings.field_of(rings.constants_of(base)))
        self._variables = {name: self._random() for name in rings.variables_of(base)}
        self.x = [self._random() for _ in range(n)]
        self._powers = cache(self._power_product)
        self.q, self.t = self.value(parameters.q), self.value(parameters.t)

    def _random(self) -> Scalar:
        if self.field.characteristic():
            return self.field.random_element()
        return self.field(Integer(randrange(1, _LEAST_FIELD_SIZE)))

    def _power_product(self, names: tuple[str, ...], exponent: Exponent) -> Scalar:
        powers = (self._variables[name] ** e for name, e in zip(names, exponent))
        return prod(powers, start=self.field.one())

    def value(self, c: Scalar) -> Scalar:
        """Return the value of an element of the base ring."""
        if is_fraction(c):
            return self.value(c.numerator()) / self.value(c.denominator())
        if not rings.is_polynomial_ring(c.parent()):
            return self._embed(c)
        names, powers = c.parent().variable_names(), self._powers
        is_tower = rings.variables_of(c.base_ring())
        inner = self.value if is_tower else self._embed
        terms = rings.terms_of(c).items()
        return sum([inner(a) * powers(names, e) for e, a in terms], self.field.zero())

    def monomial(self, exponent: Exponent) -> Scalar:
        return prod((x**e for x, e in zip(self.x, exponent) if e), start=self.field.one())

    def polynomial(self, terms: Mapping[Exponent, Scalar]) -> Scalar:
        """Return the value of a polynomial in x. Equal coefficients are often one object."""
        values = {key: self.value(c) for key, c in {id(c): c for c in terms.values()}.items()}
        return sum((values[id(c)] * self.monomial(e) for e, c in terms.items()), self.field.zero())

    def sums_over_fillings(self, pairs: Sequence[Pair], q: Scalar, t: Scalar) -> list[Scalar]:
        """Return the value of each E, for parameters in the field."""
        basements: defaultdict[Shape, list[Basement]] = defaultdict(list)
        for shape, basement in pairs:
            basements[shape].append(basement)
        values = {}
        for shape, own in basements.items():
            low = depth(shape)
            sums = self._sums_of_one_shape(raised(shape, low), own, q, t)
            for basement, total in zip(own, sums):
                values[shape, basement] = total / prod(self.x) ** low
        return [values[pair] for pair in pairs]

    def _sums_of_one_shape(
        self, shape: Shape, basements: list[Basement], q: Scalar, t: Scalar
    ) -> list[Scalar]:
        """Theorem 2.1, with every weight multiplied by the binomials of all boxes."""
        binomials = box_binomials(shape)
        if q and t:
            work = transitions(shape, len(shape), len(basements)) * cost.prices.MOVE
            cost.require(work, "the sum over fillings at a point")
        order = 0
        if not all(1 - q**a * t**b for a, b in binomials):
            q, t, order = self._nearby(q, t, binomials)

        one = q.parent().one()
        domain = Domain((cast(Any, q), one), (cast(Any, t), one))

        sums = Transfer(shape, domain, self.x).each(basements)
        denominator: Any = prod((1 - q**a * t**b for a, b in binomials), start=one)
        if order:
            return [total[order] / denominator[order] for total in sums]
        return [total / denominator for total in sums]

    def _nearby(self, q: Scalar, t: Scalar, binomials: list[Binomial]) -> tuple[Any, Any, int]:
        """
        Approach a point where binomials vanish along a random line, for l'Hôpital's rule.

        Return q and t as power series, and the order to which the product vanishes.
        """
        epsilon = PowerSeriesRing(self.field, "epsilon").gen()
        q, t = q + self._random() * epsilon, t + self._random() * epsilon
        order = sum(int((1 - q**a * t**b).valuation()) for a, b in binomials)
        return q.add_bigoh(order + 1), t.add_bigoh(order + 1), order

    def require_agreement(
        self,
        expansion: Mapping[Exponent, Scalar],
        terms: Iterable[tuple[Scalar, Scalar]],
        what: Any,
    ) -> None:
        """Each of the ``terms`` is a coefficient, and the value of its basis element."""
        ours = self.polynomial(expansion)
        theirs = sum((self.value(c) * value for c, value in terms), self.field.zero())
        if ours != theirs:
            raise AssertionError(
                f"the expansion of {brief(what)} is {ours}, but its definition gives {theirs}, "
                f"at x = {self.x}, q = {self.q}, t = {self.t} in the {self.field}"
            )
