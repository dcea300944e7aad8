"""A coefficient ring with its q and t, and the specialisation of generic answers to them."""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Any, TypeVar, cast

from sage.rings.rational_field import QQ

from .._compatibility.singular import guarded
from .._kernel.arithmetic.domains import GENERIC, Domain
from .._kernel.arithmetic.interfaces import Lifted, RingElement
from .._kernel.arithmetic.polynomials import IntegerTerms
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.arithmetic.vectors import without_zeros
from .._kernel.arithmetic.writing import ascending_terms, write_terms
from .._kernel.arrays.words import PRIME_LIMIT, Residues
from .._kernel.cache import remembered
from .._kernel.sharing import distinct, once_each
from .._support import cost
from .._support.errors import PoleError
from .._support.sage_classes import UniqueRepresentation
from .._support.sage_types import Ring, Scalar
from .rational_functions import RationalFunctions
from .rings import choose_ring, field_of, has_rational_functions, is_prime_field
from .scalars import Rationals, SageScalars, Scalars

Key = TypeVar("Key")
# The value of a coefficient up to this degree is cheap at any q and t that one can type.
_SMALL_DEGREE = 1000


def scalars_of(ring: Ring) -> Scalars[Any, Any]:
    if field_of(ring) is QQ:
        return Rationals(ring)
    if has_rational_functions(ring) and ring.ngens() <= 2:
        return RationalFunctions(ring)
    return SageScalars(ring)


class Pole(ArithmeticError):
    """The message says which factor of the denominator is to blame."""


class Substitution:
    """The values of quotients at a point. The last variable of the two may be the only one."""

    def __init__(
        self, point: Sequence[Lifted], scalars: Scalars[Lifted, RingElement], names: Sequence[str]
    ) -> None:
        self._point, self._names = (scalars.one, *point)[-2:], ("", *names)[-2:]
        self._scalars = scalars
        self._products: dict[Any, Lifted] = {}

    def _value(self, terms: IntegerTerms) -> Lifted:
        for x, degree in zip(self._point, map(max, zip(*terms))):
            self._scalars.require_power(x, degree)
        return self._scalars.evaluate(terms, self._point)

    def _power(self, terms: IntegerTerms, exponent: int) -> Lifted:
        scalars = self._scalars
        value = self._value(terms)
        try:
            return scalars.power(value, exponent)
        except ArithmeticError:
            factor = write_terms(ascending_terms(terms)[1], self._names)
            verdict = "vanishes" if scalars.field.is_field() else "is not invertible"
            raise Pole(f"the factor {factor} {verdict}") from None

    def __call__(self, c: Quotient) -> Lifted:
        key = frozenset(c.powers.items()), c.shift, c.divisor
        if key not in self._products:
            powers: list[tuple[IntegerTerms, int]] = [(f.terms, e) for f, e in c.powers.items()]
            powers += [({(1, 0): 1}, c.shift[0]), ({(0, 1): 1}, c.shift[1])]
            if c.divisor > 1:
                powers.append(({(0, 0): c.divisor}, -1))
            values = [self._power(terms, exponent) for terms, exponent in powers if exponent]
            self._products[key] = prod(values, start=self._scalars.one)
        if c.rest == 1:
            return self._products[key]
        return self._products[key] * self._value(c.rest.terms())


class Parameters(UniqueRepresentation):
    """A base ring with its q and t, as Sage has them and as the kernel does."""

    def __init__(self, ring: Ring, q: Scalar, t: Scalar) -> None:
        self.ring, self.q, self.t = ring, q, t
        scalars: Scalars[Lifted, RingElement] = scalars_of(ring)
        self.scalars = scalars
        self.lifted_q, self.lifted_t = point = scalars.lift(q), scalars.lift(t)
        self.is_generic = isinstance(scalars, RationalFunctions) and (q, t) == ring.gens()
        self.domain, self.q_is_zero, self.t_is_one = GENERIC, not q, t == 1
        if not self.is_generic:
            self.domain = Domain(scalars.split(point[0]), scalars.split(point[1]), scalars.divide)
        # Where arrays of machine words can hold the coefficients.
        self.residues: Residues | None = None
        if is_prime_field(scalars.field) and scalars.field.characteristic() < PRIME_LIMIT:
            self.residues = Residues(int(scalars.field.characteristic()), int(q), int(t))
        # Numbers among rational functions need no polynomials; two independent
        # functions are no cheaper than the generic q and t.
        self.are_numbers, self.runs_recursion = False, scalars.runs_recursion
        if has_rational_functions(ring) and not self.is_generic:
            used = [
                {*c.numerator().variables(), *c.denominator().variables()}
                for c in map(scalars.field, (q, t))
            ]
            self.are_numbers = not any(used)
            self.runs_recursion = not (all(used) and len(used[0] | used[1]) > 1)

    def size(self, q_degree: int, t_degree: int) -> int:
        """Estimate the terms of a coefficient with these degrees in q and t."""
        if self.is_generic:
            return (q_degree + 1) * (t_degree + 1)
        return self.scalars.size([(self.lifted_q, q_degree), (self.lifted_t, t_degree)])

    def over_rationals(self) -> "Parameters":
        """Return the same q and t, which must be rational numbers, in their own field."""
        return parameters(QQ(self.q), QQ(self.t))

    def specialize(self, c: Quotient, what: str) -> Lifted:
        """Specialise a generic coefficient of ``what``."""
        return self.specialize_all({0: c}, what).get(0, self.scalars.zero)

    @guarded
    def specialize_all(self, generic: Mapping[Key, Quotient], what: str) -> dict[Key, Lifted]:
        if self.is_generic:
            return {key: c for key, c in generic.items() if c}
        degree = max(map(Quotient.degree, distinct(generic.values())), default=0)
        if degree > _SMALL_DEGREE:
            cost.require(cost.polynomials.specialization(self, degree), what)
        value_of = Substitution((self.lifted_q, self.lifted_t), self.scalars, "qt")
        try:
            return without_zeros(once_each(value_of, generic, "specialising"))
        except Pole as cause:
            raise PoleError(
                f"{what} has a pole at q = {self.q}, t = {self.t}, where {cause}"
            ) from None

    def coefficient(self, c: Quotient, what: str) -> Scalar:
        return self.scalars.lower(self.specialize(c, what))

    def is_regular(self, largest: int, n: int) -> bool:
        """
        Return whether no shape with n parts, none above ``largest``, has a zero denominator.

        Only then may a generic identity be used term by term: elsewhere a
        coefficient that vanishes can multiply a polynomial that has a pole.
        """
        if self.is_generic or not (self.q and self.t):
            return True
        return self.scalars.field.is_field() and self._no_binomial_vanishes(largest, n)

    @remembered(1024)
    def _no_binomial_vanishes(self, largest: int, n: int) -> bool:
        cost.require(cost.polynomials.regularity(self, largest, n), f"a part of {largest}")
        binomial = self.domain.binomial
        return all(binomial(a, b) for a in range(1, largest + 1) for b in range(1, n + 1))


@remembered(1)
def generic_parameters() -> Parameters:
    return Parameters(*choose_ring(None, None, None))


def parameters(q: Any = None, t: Any = None, base_ring: Ring | None = None) -> Parameters:
    if q is None and t is None and base_ring is None:
        return generic_parameters()
    return Parameters(*choose_ring(q, t, base_ring))


def as_generic(f: Mapping[Key, Lifted]) -> Mapping[Key, Quotient]:
    """Tell mypy that these coefficients were computed at the ``generic_parameters``."""
    return cast(Mapping[Key, Quotient], f)
