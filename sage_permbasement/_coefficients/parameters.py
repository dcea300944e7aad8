"""A coefficient ring with its parameters, and the specialisation of generic answers to them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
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
from .._kernel.shapes.estimate import Estimate
from .._kernel.sharing import distinct, once_each
from .._support import cost
from .._support.errors import PoleError
from .._support.sage_classes import UniqueRepresentation
from .._support.sage_types import Ring, Scalar
from .rational_functions import RationalFunctions
from .rings import choose_values, field_of, has_rational_functions, is_prime_field, substituted
from .scalars import ManyVariables, Rationals, SageScalars, Scalars

Key = TypeVar("Key")
Self = TypeVar("Self", bound="NamedParameters")
# The value of a coefficient up to this degree is cheap at any q and t that one can type.
SMALL_DEGREE = 1000


def scalars_of(ring: Ring) -> Scalars[Any, Any]:
    """Choose the arithmetic of a ring. Every other choice of arithmetic follows this one."""
    if field_of(ring) is QQ:
        return Rationals(ring)
    if has_rational_functions(ring):
        return RationalFunctions(ring) if ring.ngens() <= 2 else ManyVariables(ring)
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


class NamedParameters(UniqueRepresentation):
    """A base ring with some named elements, as Sage has them and as the kernel does."""

    def __init__(self, ring: Ring, named: tuple[tuple[str, Scalar], ...] = ()) -> None:
        self.ring, self.values = ring, dict(named)
        self.scalars: Scalars[Lifted, RingElement] = scalars_of(ring)
        self.lifted = [*map(self.scalars.lift, self.values.values())]
        # Whether the parameters are the variables of the ring, in their order.
        self.is_generic = has_rational_functions(ring) and (*self.values.values(),) == ring.gens()

    def with_values(self: Self, given: Mapping[str, Any], base_ring: Any) -> Self:
        """Return the same parameters with other values, which ``choose_values`` reads."""
        ring, values = choose_values(given, base_ring)
        return cast(Self, NamedParameters(ring, tuple(zip(given, values))))

    @cached_property
    def generic(self: Self) -> Self:
        """The same parameters, each a variable."""
        return self.with_values(dict.fromkeys(self.values), None)

    def special_values(self) -> list[str]:
        """Write the parameters that are not the variables of their own names."""
        return [f"{name} = {c}" for name, c in self.values.items() if str(c) != name]

    def from_generic(
        self: Self, job: Callable[[Self], Mapping[Key, Lifted]], what: str
    ) -> dict[Key, Lifted]:
        """Do a job at generic parameters, and specialise its answer. Only true poles remain."""
        return self.specialize_all(job(self.generic), what)

    @guarded
    def specialize_all(self, generic: Mapping[Key, Any], what: str) -> dict[Key, Lifted]:
        """Take generic coefficients of ``what``, which are in lowest terms, to these values."""
        are_quotients = isinstance(self.generic.scalars, RationalFunctions)
        if self is self.generic or (self.is_generic and are_quotients):
            return without_zeros(generic)
        value_of: Callable[[Any], Lifted] = self._value_of_fraction
        if are_quotients:
            degree = max(map(Quotient.degree, distinct(generic.values())), default=0)
            if degree > SMALL_DEGREE:
                size = sum(self.scalars.size([(c, degree)]) for c in self.lifted)
                cost.require(Estimate(size), what)
            value_of = Substitution(self.lifted, self.scalars, list(self.values))
        try:
            return without_zeros(once_each(value_of, generic, "specialising"))
        except Pole as cause:
            where = ", ".join(self.special_values())
            raise PoleError(f"{what} has a pole at {where}, where {cause}") from None

    def _value_of_fraction(self, c: Any) -> Lifted:
        def value(p: Any) -> Scalar:
            return substituted(p, self.values, self.scalars.field)

        bottom = value(c.denominator())
        if not bottom:
            factor = next(p for p, _ in c.denominator().factor() if not value(p * p.denominator()))
            raise Pole(f"the factor {factor} vanishes")
        return self.scalars.lift(value(c.numerator()) / bottom)


class Parameters(NamedParameters):
    """The q and t of type A, with what its algorithms need to know about them."""

    def __init__(self, ring: Ring, q: Scalar, t: Scalar) -> None:
        super().__init__(ring, (("q", q), ("t", t)))
        self.q, self.t, scalars = q, t, self.scalars
        self.lifted_q, self.lifted_t = point = self.lifted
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

    def with_values(self, given: Mapping[str, Any], base_ring: Any) -> Parameters:
        return parameters(given["q"], given["t"], base_ring)

    def size(self, q_degree: int, t_degree: int) -> int:
        """Estimate the terms of a coefficient with these degrees in q and t."""
        if self.is_generic:
            return (q_degree + 1) * (t_degree + 1)
        return self.scalars.size([(self.lifted_q, q_degree), (self.lifted_t, t_degree)])

    def over_rationals(self) -> Parameters:
        """Return the same q and t, which must be rational numbers, in their own field."""
        return parameters(QQ(self.q), QQ(self.t))

    def specialize(self, c: Quotient, what: str) -> Lifted:
        """Specialise a generic coefficient of ``what``."""
        return self.specialize_all({0: c}, what).get(0, self.scalars.zero)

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
    return parameters("q", "t")


def parameters(q: Any = None, t: Any = None, base_ring: Ring | None = None) -> Parameters:
    if q is None and t is None and base_ring is None:
        return generic_parameters()
    ring, values = choose_values({"q": q, "t": t}, base_ring)
    return Parameters(ring, *values)


def as_generic(f: Mapping[Key, Lifted]) -> Mapping[Key, Quotient]:
    """Tell mypy that these coefficients were computed at the ``generic_parameters``."""
    return cast(Mapping[Key, Quotient], f)
