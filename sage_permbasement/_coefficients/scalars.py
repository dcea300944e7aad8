"""
Arithmetic on coefficients, in the fastest type that is exact for a ring.

A *scalar* is lifted from Sage, computed with, and lowered again. Each scalar is
a quotient of two *integral* elements, which are what the recursion works on.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import reduce
from math import prod
from operator import add
from typing import Any

from flint import fmpq, fmpz, fmpz_mpoly, fmpz_mpoly_ctx
from sage.arith.functions import lcm
from sage.categories.number_fields import NumberFields
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polydict import ETuple
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._kernel.boxes import Binomial
from .._kernel.domains import QT, RingElement
from .._kernel.expansion import Tracker, silent
from .._kernel.quotients import Quotient, reduce_all, sum_of_products
from .rings import Ring, Scalar, Univariate, field_of, is_polynomial_ring, normal_form, terms_of

# A coefficient in the type that its ``Scalars`` computes with.
Lifted = Any


class _Memo(dict[Any, Any]):
    """A function's values, looked up at the speed of a dict."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function

    def __missing__(self, key: Any) -> Any:
        value = self[key] = self._function(key)
        return value


class Scalars(ABC):
    # Whether integral elements have the exact division that the recursion needs.
    runs_recursion = True

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.field = field_of(ring)
        self.one = self.lift(ring.one())
        self.zero = self.lift(ring.zero())
        self.integral_one = self.split(self.one)[1]

    @abstractmethod
    def lift(self, c: Scalar) -> Lifted: ...

    @abstractmethod
    def _lowering(self) -> Callable[[Lifted], Scalar]:
        """Return a function into the field; it may remember its work."""

    @abstractmethod
    def split(self, c: Lifted) -> tuple[RingElement, RingElement]: ...

    @abstractmethod
    def join(self, numerator: RingElement, denominator: RingElement) -> Lifted: ...

    @abstractmethod
    def size(self, powers: Sequence[tuple[Lifted, int]]) -> int:
        """Estimate the terms of a polynomial that has these degrees in these scalars."""

    def join_all(
        self,
        numerators: Collection[RingElement],
        denominator: RingElement,
        binomials: Iterable[Binomial] | None = None,
        track: Tracker = silent,
    ) -> list[Lifted]:
        return [self.join(numerator, denominator) for numerator in numerators]

    def cofactors(self, a: RingElement, b: RingElement) -> tuple[RingElement, RingElement]:
        """Return x and y, both small, with a*x = b*y."""
        common = a.gcd(b)
        return b / common, a / common

    def dot(self, pairs: Sequence[tuple[Lifted, Lifted]]) -> Lifted:
        return reduce(add, (a * b for a, b in pairs), self.zero)

    def lower_all(self, values: Collection[Lifted], track: Tracker = silent) -> list[Scalar]:
        lower = self._lowering()
        lowered: dict[int, Scalar] = {}
        for c in track(values, "converting"):
            if id(c) not in lowered:
                lowered[id(c)] = self._into_ring(lower(c))
        return [lowered[id(c)] for c in values]

    def lower(self, c: Lifted) -> Scalar:
        return self._into_ring(self.lower_to_field(c))

    def lower_to_field(self, c: Lifted) -> Scalar:
        return self._lowering()(c)

    def _into_ring(self, c: Scalar) -> Scalar:
        if self.ring is self.field:
            return c
        try:
            return self.ring(c)
        except (TypeError, ValueError, ArithmeticError):
            raise ValueError(
                f"the coefficient {c} does not lie in {self.ring}; use a field as base_ring"
            ) from None


class Rationals(Scalars):
    def lift(self, c: Scalar) -> Lifted:
        return fmpq(int(c.numerator()), int(c.denominator()))

    def _lowering(self) -> Callable[[Lifted], Scalar]:
        return lambda c: Rational(int(c.p)) if c.q == 1 else Integer(int(c.p)) / Integer(int(c.q))

    def split(self, c: Lifted) -> tuple[fmpz, fmpz]:
        return c.p, c.q

    def join(self, numerator: fmpz, denominator: fmpz) -> Lifted:
        return fmpq(numerator, denominator)

    def size(self, powers: Sequence[tuple[Lifted, int]]) -> int:
        return 1 + sum(degree * int(c.height_bits()) for c, degree in powers) // 64


class RationalFunctions(Scalars):
    """Polynomials and rational functions over the integers or the rationals."""

    def __init__(self, ring: Ring) -> None:
        self._polynomials = field_of(ring).ring()
        self.names = self._polynomials.variable_names()
        n = len(self.names)
        self._context = QT if n == 2 else fmpz_mpoly_ctx.get(("z", n), "lex")
        super().__init__(ring)

    def lift(self, c: Scalar) -> Quotient:
        c = self.field(c)
        parts = [terms_of(c.numerator()), terms_of(c.denominator())]
        scale = lcm([a.denominator() for terms in parts for a in terms.values()])
        return Quotient.reduced(
            *(self._context.from_dict({e: int(a * scale) for e, a in x.items()}) for x in parts)
        )

    def _lowering(self) -> Callable[[Quotient], Scalar]:
        polynomials, field = self._polynomials, self.field
        fraction = field._element_class
        univariate = isinstance(polynomials, Univariate)
        exponent = _Memo(lambda e: int(e[0]) if univariate else ETuple(list(map(int, e))))
        number = _Memo(polynomials.base_ring())
        denominators: dict[int, Any] = {}

        def polynomial(p: fmpz_mpoly) -> Any:
            exponents = map(exponent.__getitem__, p.monoms())
            numbers = map(number.__getitem__, map(int, p.coeffs()))
            return polynomials(dict(zip(exponents, numbers)), check=False)

        def lower(c: Quotient) -> Scalar:
            if id(c.denominator) not in denominators:
                denominators[id(c.denominator)] = polynomial(c.denominator)
            top, bottom = polynomial(c.numerator), denominators[id(c.denominator)]
            return normal_form(fraction(field, top, bottom, coerce=False, reduce=False))

        return lower

    def split(self, c: Quotient) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        return c.numerator, c.denominator

    def join(self, numerator: fmpz_mpoly, denominator: fmpz_mpoly) -> Quotient:
        return Quotient.reduced(numerator, denominator)

    def join_all(
        self,
        numerators: Collection[RingElement],
        denominator: RingElement,
        binomials: Iterable[Binomial] | None = None,
        track: Tracker = silent,
    ) -> list[Lifted]:
        return reduce_all(numerators, denominator, binomials, track)

    def dot(self, pairs: Sequence[tuple[Quotient, Quotient]]) -> Quotient:
        return sum_of_products(pairs) if pairs else self.zero

    def size(self, powers: Sequence[tuple[Quotient, int]]) -> int:
        degrees, bits = [0] * len(self.names), 0
        for c, power in powers:
            parts = [part for part in self.split(c) if part]
            bits += power * max(int(sum(map(abs, p.coeffs())) - 1).bit_length() for p in parts)
            for k in range(len(degrees)):
                degrees[k] += power * max(int(part.degrees()[k]) for part in parts)
        return prod(degree + 1 for degree in degrees) * (1 + bits // 64)


class SageScalars(Scalars):
    """Any other ring, in Sage's own arithmetic. Prime fields are as fast there as in FLINT."""

    def __init__(self, ring: Ring) -> None:
        field = field_of(ring)
        self._has_numerators = isinstance(field, FractionField_generic)
        self.runs_recursion = not self._has_numerators and (
            field in NumberFields() or (field.is_field() and field.is_finite())
        )
        super().__init__(ring)

    def lift(self, c: Scalar) -> Lifted:
        return self.field(c)

    def _lowering(self) -> Callable[[Lifted], Scalar]:
        return normal_form

    def split(self, c: Lifted) -> tuple[RingElement, RingElement]:
        return (c.numerator(), c.denominator()) if self._has_numerators else (c, self.field.one())

    def join(self, numerator: RingElement, denominator: RingElement) -> Lifted:
        if not denominator:
            raise ZeroDivisionError("division by zero")
        if self.field.is_field():
            return self.field(numerator) / denominator
        return numerator * denominator.inverse_of_unit()

    def cofactors(self, a: RingElement, b: RingElement) -> tuple[RingElement, RingElement]:
        return self.one, a / b

    def size(self, powers: Sequence[tuple[Lifted, int]]) -> int:
        return 1 if self.field.characteristic() else 1 + sum(d for c, d in powers if c) // 16


def scalars_of(ring: Ring) -> Scalars:
    field = field_of(ring)
    if field is QQ:
        return Rationals(ring)
    if isinstance(field, FractionField_generic) and is_polynomial_ring(field.ring()):
        constants = field.ring().base_ring()
        if field.ring().ngens() and (constants is QQ or constants is ZZ):
            return RationalFunctions(ring)
    return SageScalars(ring)
