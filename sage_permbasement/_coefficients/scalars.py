"""
Arithmetic on coefficients, in the fastest type that is exact for a ring.

``Scalars`` lifts a ``Scalar`` of Sage's to a ``Lifted`` one, and lowers it again. Its ``one``,
``zero`` and ``dot`` are lifted. Each lifted coefficient is a quotient of two *integral*
elements, which are what the recursion works on.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from math import prod
from operator import add, floordiv, truediv
from typing import Any, Generic, TypeVar, cast

from gmpy2 import divexact, gcd, mpq, mpz
from sage.categories.number_fields import NumberFields
from sage.rings.fraction_field import FractionField_generic
from sage.rings.rational import Rational

from .._compatibility.singular import guarded
from .._kernel.arithmetic.horner import substitute
from .._kernel.arithmetic.interfaces import Lifted, RingElement
from .._kernel.arithmetic.polynomials import IntegerTerms
from .._kernel.recursion.expansion import Expansion
from .._kernel.shapes.boxes import Exponent
from .._kernel.sharing import once_each
from .._support.sage_types import Ring, Scalar
from .powers import HIGH_POWER, require_power
from .rings import field_of, is_prime_field, normal_form, terms_of

Key = TypeVar("Key")
# The types of a lifted coefficient, and of its numerator and denominator.
L = TypeVar("L", bound=Lifted)
R = TypeVar("R", bound=RingElement)
# The bits of a term.
_WORD = 64
# In a number field, so many factors are taken to add one term to a coefficient.
_FACTORS_PER_TERM = 16


class Scalars(ABC, Generic[L, R]):
    """The way between one ring of Sage's and the type that we compute with for it."""

    # Whether integral elements have the exact division that the recursion needs.
    runs_recursion = True
    divide: Callable[[Any, Any], R] = floordiv

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self.field = field_of(ring)
        self.one = self.lift(ring.one())
        self.zero = self.lift(ring.zero())
        self.integral_zero, self.integral_one = self.split(self.zero)

    @abstractmethod
    def lift(self, c: Scalar) -> L: ...

    @abstractmethod
    def _lowering(self) -> Callable[[L], Scalar]:
        """Return a function into the field; it may remember its work."""

    @abstractmethod
    def split(self, c: L) -> tuple[R, R]: ...

    @abstractmethod
    def join(self, numerator: R, denominator: R) -> L: ...

    @abstractmethod
    def size(self, powers: Sequence[tuple[L, int]]) -> int:
        """Estimate the terms of a polynomial that has these degrees in these scalars."""

    def from_rational(self, c: mpq) -> L:
        return self.lift(self.field(Rational(c)))

    def as_rational(self, c: L) -> mpq | None:
        """Return ``c`` as a number, where numbers are a faster type than this one."""
        return None

    def join_all(self, f: Expansion) -> dict[Exponent, L]:
        """Divide each numerator by the common denominator."""
        return once_each(
            lambda c: self.join(cast(R, f.read(c)), cast(R, f.denominator)),
            f.numerators,
            "reducing",
        )

    @abstractmethod
    def cofactors(self, a: R, b: R) -> tuple[R, R]:
        """Return x and y, both small, with a*x = b*y."""

    def cleared(self, scalars: Iterable[L]) -> tuple[list[R], R]:
        """Return the numerators of some scalars over one denominator, and that."""
        common, parts = self.integral_one, [*map(self.split, scalars)]
        for _, bottom in parts:
            if bottom not in (common, self.integral_one):
                common = common * self.cofactors(common, bottom)[0]
        return [top * self.divide(common, bottom) for top, bottom in parts], common

    def inverse(self, c: L) -> L:
        """A scalar without one raises an ``ArithmeticError``."""
        return self.one / c

    def is_invertible(self, c: R) -> bool:
        """Return whether an integral element can be a denominator."""
        return bool(c)

    def require_power(self, c: L, exponent: int) -> None:
        """Refuse a job that needs this power, if it is too large."""
        if abs(exponent) > HIGH_POWER:
            require_power(self.lower_to_field(c), exponent)

    def power(self, c: L, exponent: int) -> L:
        """Return a power, unless it is too large. Here 0^0 is 1, in every ring."""
        self.require_power(c, exponent)
        if exponent < 0:
            return self.inverse(c) ** -exponent
        return c**exponent if exponent else self.one

    def evaluate(self, terms: IntegerTerms, point: Sequence[L]) -> L:
        """Return the value of a polynomial over the integers."""
        top, bottom = substitute(terms, [*map(self.split, point)], self.integral_one)
        return self.join(cast(R, top), cast(R, bottom))

    def dot(self, pairs: Sequence[tuple[L, L]]) -> L:
        return reduce(add, (a * b for a, b in pairs), self.zero)

    def lift_all(self, f: Mapping[Key, Scalar]) -> dict[Key, L]:
        return once_each(self.lift, f, "reading")

    @guarded
    def lower_all(self, f: Mapping[Key, L]) -> dict[Key, Scalar]:
        lower = self._lowering()
        return once_each(lambda c: self._into_ring(lower(c)), f, "converting")

    def lower(self, c: L) -> Scalar:
        return self._into_ring(self.lower_to_field(c))

    def lower_to_field(self, c: L) -> Scalar:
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


class Rationals(Scalars[Any, Any]):
    """Rational numbers are lifted to those of gmpy2."""

    divide = divexact

    def lift(self, c: Scalar) -> Lifted:
        return mpq(mpz(c.numerator()), mpz(c.denominator()))

    def _lowering(self) -> Callable[[Lifted], Scalar]:
        return Rational

    def split(self, c: mpq) -> tuple[mpz, mpz]:
        return c.numerator, c.denominator

    def join(self, numerator: mpz, denominator: mpz) -> Lifted:
        return mpq(numerator, denominator)

    def cofactors(self, a: mpz, b: mpz) -> tuple[mpz, mpz]:
        common = gcd(a, b)
        return b // common, a // common

    def size(self, powers: Sequence[tuple[mpq, int]]) -> int:
        bits = (degree * max(map(mpz.bit_length, self.split(c))) for c, degree in powers)
        return 1 + sum(bits) // _WORD


class SageScalars(Scalars[Any, Any]):
    """Any other ring, in Sage's own arithmetic. Here a lifted coefficient is Sage's too."""

    divide: Callable[[Any, Any], Any] = truediv

    def __init__(self, ring: Ring) -> None:
        field = field_of(ring)
        self._has_numerators = isinstance(field, FractionField_generic)
        self.runs_recursion = not self._has_numerators and (
            field in NumberFields() or (field.is_field() and field.is_finite())
        )
        super().__init__(ring)

    def lift(self, c: Scalar) -> Any:
        return self.field(c)

    def _lowering(self) -> Callable[[Any], Scalar]:
        return normal_form

    def lower_all(self, f: Mapping[Key, Any]) -> dict[Key, Scalar]:
        is_finished = self.ring is self.field and is_prime_field(self.field)
        return dict(f) if is_finished else super().lower_all(f)

    def split(self, c: Any) -> tuple[RingElement, RingElement]:
        return (c.numerator(), c.denominator()) if self._has_numerators else (c, self.field.one())

    def join(self, numerator: Any, denominator: Any) -> Any:
        if not denominator:
            raise ZeroDivisionError("division by zero")
        if self.field.is_field():
            return self.field(numerator) / denominator
        return numerator * denominator.inverse_of_unit()

    def inverse(self, c: Any) -> Any:
        return self.one / c if self.field.is_field() else c.inverse_of_unit()

    def is_invertible(self, c: Any) -> bool:
        return bool(c if self.field.is_field() else c.is_unit())

    def cofactors(self, a: Any, b: Any) -> tuple[RingElement, RingElement]:
        return self.one, a / b

    def size(self, powers: Sequence[tuple[Lifted, int]]) -> int:
        if self.field.characteristic():
            return 1
        return 1 + sum(degree for c, degree in powers if c) // _FACTORS_PER_TERM


class ManyVariables(SageScalars):
    """The rational functions in three or more variables, whose numerators are Singular's."""

    divide: Callable[[Any, Any], Any] = floordiv

    def __init__(self, ring: Ring) -> None:
        super().__init__(ring)
        self.runs_recursion = True

    def cofactors(self, a: Any, b: Any) -> tuple[RingElement, RingElement]:
        return self.split(self.join(b, a))

    def size(self, powers: Sequence[tuple[Lifted, int]]) -> int:
        degrees = [0] * self.field.ngens()
        for c, power in powers:
            exponents = [e for part in self.split(c) for e in terms_of(part)]
            degrees = [d + power * max(e) for d, e in zip(degrees, zip(*exponents))]
        return prod(degree + 1 for degree in degrees)
