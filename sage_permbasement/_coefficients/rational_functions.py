"""Sage's rational functions in one or two variables, to the kernel's quotients and back."""

from collections.abc import Callable, Sequence
from math import lcm, prod
from typing import Any, cast

from gmpy2 import mpq
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._compatibility.singular import guarded
from .._kernel.arithmetic import quotients
from .._kernel.arithmetic.digits import WORD
from .._kernel.arithmetic.factoring import Factorizer
from .._kernel.arithmetic.polynomials import ONE, IntegerTerms, Polynomial
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.recursion.expansion import Expansion
from .._kernel.shapes.boxes import Exponent
from .._support import cost
from .._support.sage_types import Ring, Scalar
from .fraction_builder import FractionBuilder
from .rings import field_of, terms_of
from .scalars import Scalars


def integer_terms(p: Any) -> tuple[IntegerTerms, int]:
    """Return the terms of a polynomial over the rationals, and their common denominator."""
    terms = terms_of(p)
    if p.denominator() == 1:
        return dict(zip(terms, map(int, terms.values()))), 1
    scale = lcm(*(int(c.denominator()) for c in terms.values()))
    return {exponent: int(c * scale) for exponent, c in terms.items()}, scale


@guarded
def irreducible_factors(terms: IntegerTerms) -> list[tuple[IntegerTerms, int]]:
    """Factor a polynomial over the integers, in any number of variables, but for its content."""
    n = len(next(iter(terms)))
    used = [k for k in range(n) if any(exponent[k] for exponent in terms)]
    if not used:
        return []
    if len(used) > 1:
        p = PolynomialRing(QQ, n, "z")({e: QQ(c) for e, c in terms.items()})
        return [(integer_terms(f / f.content())[0], int(power)) for f, power in p.factor()]
    # In one variable, Sage has a much faster factoriser.
    [k] = used
    cost.require(cost.polynomials.factoring(max(e[k] for e in terms)), "factoring a denominator")
    p = PolynomialRing(ZZ, "z")({e[k]: ZZ(c) for e, c in terms.items()})
    before, after = (0,) * k, (0,) * (n - k - 1)
    return [
        ({before + e + after: int(c) for e, c in terms_of(f).items()}, int(power))
        for f, power in p.factor()
        if f.degree()
    ]


Factorizer.general = irreducible_factors


class RationalFunctions(Scalars[Quotient, Polynomial]):
    """The variables stand for the kernel's q and t; a single one stands for t."""

    one, zero = quotients.UNIT, quotients.ZERO

    def __init__(self, ring: Ring) -> None:
        self._polynomials = field_of(ring).ring()
        self.names = self._polynomials.variable_names()
        super().__init__(ring)

    def _lift_polynomial(self, p: Any) -> Quotient:
        terms, scale = integer_terms(p)
        if len(self.names) == 1:
            terms = {(0, *exponent): c for exponent, c in terms.items()}
        return Quotient.from_terms(terms, scale)

    def lift(self, c: Scalar) -> Quotient:
        if c.is_one():
            return self.one
        c = self.field(c)
        top, bottom = self._lift_polynomial(c.numerator()), c.denominator()
        return top if bottom.is_one() else top / self._lift_polynomial(bottom)

    def from_rational(self, c: Any) -> Quotient:
        return Quotient(Polynomial.constant(c.numerator), (0, 0), {}, int(c.denominator))

    def as_rational(self, c: Quotient) -> Any:
        value = None if c.powers or any(c.shift) else c.rest.as_integer()
        return None if value is None else mpq(value, c.divisor)

    def _lowering(self) -> Callable[[Quotient], Scalar]:
        return FractionBuilder(self.field).fraction

    def split(self, c: Quotient) -> tuple[Polynomial, Polynomial]:
        return (ONE, ONE) if c is self.one else c.split()

    def join(self, numerator: Polynomial, denominator: Polynomial) -> Quotient:
        top = Quotient.whole(numerator)
        return top if denominator is ONE else top / Quotient.whole(denominator)

    def join_all(self, f: Expansion) -> dict[Exponent, Quotient]:
        scale = Quotient.whole(cast(Polynomial, f.denominator)).inverse()
        return quotients.scale_all(f.numerators, scale, cast(Callable[[Any], Polynomial], f.read))

    def cofactors(self, a: Polynomial, b: Polynomial) -> tuple[Polynomial, Polynomial]:
        return (Quotient.whole(b).factored() / Quotient.whole(a)).split()

    def dot(self, pairs: Sequence[tuple[Quotient, Quotient]]) -> Quotient:
        return quotients.sum_of_products(pairs)

    def evaluate(self, terms: IntegerTerms, point: Sequence[Quotient]) -> Quotient:
        constants: list[Any] = [x.rest.as_integer() for x in point]
        if None in constants or any(x.powers or x.divisor > 1 for x in point):
            return super().evaluate(terms, point)
        # Each coordinate is one term, so each term goes to one term.
        image: dict[tuple[int, ...], int] = {}
        for exponent, c in terms.items():
            a = b = 0
            for e, x, constant in zip(exponent, point, constants):
                a, b, c = a + e * x.shift[0], b + e * x.shift[1], c * constant**e
            image[a, b] = image.get((a, b), 0) + c
        return Quotient.from_terms(image)

    def size(self, powers: Sequence[tuple[Quotient, int]]) -> int:
        degrees, bits = [0, 0], 0
        for c, power in powers:
            parts = [part.terms() for part in self.split(c) if part]
            bits += power * max((sum(map(abs, p.values())) - 1).bit_length() for p in parts)
            for k in 0, 1:
                degrees[k] += power * max(exponent[k] for part in parts for exponent in part)
        return prod(degree + 1 for degree in degrees) * (1 + bits // WORD)
