"""
Copying the kernel's quotients into Sage's rational functions.

Sage's constructor takes terms one at a time, which is most of the time of a large answer. So
each denominator is copied once, and the terms reach Sage as a stream.
"""

from itertools import compress, product
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict

from .._compatibility.internals import (
    Univariate,
    integer_conversion,
    polynomial_from_stream,
    reduced_fraction,
)
from .._kernel.arithmetic.digits import table_of
from .._kernel.arithmetic.polynomials import HIGH_POWER_OF_T, Polynomial
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.progress import reserve
from .._support.sage_types import Ring, Scalar
from .rings import leading_coefficient


class FractionBuilder:
    """It remembers the parts that fractions share, so make one for each job."""

    def __init__(self, field: Ring) -> None:
        self._field, self._ring = field, field.ring()
        self._number = integer_conversion(self._ring.base_ring())
        self._is_singular = not isinstance(self._ring, (Univariate, MPolynomialRing_polydict))
        self._denominators: dict[Any, tuple[Any, Scalar]] = {}

    def fraction(self, c: Quotient) -> Scalar:
        field = self._field
        if not c:
            return field.zero()
        if c == 1:
            return field.one()
        a, b = c.shift
        below = frozenset([item for item in c.powers.items() if item[1] < 0])
        key = below, c.divisor, min(a, 0), min(b, 0)
        bottom, unit = self._denominators.get(key) or self._denominator(c, key)
        top = self._polynomial(c.numerator(), max(a, 0), max(b, 0))
        if not unit.is_one():
            top *= unit
        return reduced_fraction(field, top, bottom)

    def _denominator(self, c: Quotient, key: Any) -> tuple[Any, Scalar]:
        """Return it monic, or over the integers with a positive leading term, and the scale."""
        *_, a, b = key
        p = self._polynomial(c.denominator(), -a, -b)
        leading = leading_coefficient(p)
        unit = leading.sign() if leading.parent() is ZZ else ~leading
        return self._denominators.setdefault(key, (p if unit.is_one() else p * unit, unit))

    def _polynomial(self, p: Polynomial, a: int, b: int) -> Any:
        """Return q^a t^b p. Most of the time of a conversion is spent here."""
        ring = self._ring
        digits, width = table_of(p.rows.values(), p.bits)
        if isinstance(ring, Univariate):
            if b > HIGH_POWER_OF_T:
                reserve(b)
            # Sage overflows on a Python integer of 2^31 or more in this list.
            return ring([*map(Integer, digits)]).shift(b)
        q_degrees, t_degrees = [i + a for i in p.rows], range(b, b + width)
        exponents = product(q_degrees, t_degrees) if ring.ngens() == 2 else product(t_degrees)
        terms = zip(compress(exponents, digits), map(self._number, filter(None, digits)))
        if self._is_singular:
            return polynomial_from_stream(ring, terms, check=False)
        return ring(dict(terms))
