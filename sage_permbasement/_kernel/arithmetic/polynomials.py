"""
Polynomials in q and t over the integers.

Each power of q has one *row*: its coefficient, a polynomial in t, evaluated at t = 2^bits.
With 64 bits, 1 - 2*t + 5*q*t has the rows {0: 1 - 2*2^64, 1: 5*2^64}. Every operation
states the bound of its result, and ``docs/bounds.md`` has the proofs.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from functools import reduce
from operator import add, or_, sub
from typing import Any, Final

from gmpy2 import mpz

from ..errors import InternalError
from ..progress import reserve
from ..shapes.boxes import Exponent
from .digits import UNIT, WORD, ZERO, bits_for, bound_of, digits_of, fits, resized
from .interfaces import RingElement

IntegerTerms = Mapping[Exponent, int]
Rows = dict[int, mpz]

# A division walks through missing rows too, so it watches out when most are missing.
_SPARSE_FROM = 16
# Every power of t up to the highest takes room, so one this high is announced first.
HIGH_POWER_OF_T = 10**5
# What Python needs for a polynomial and for one row, beyond the digits.
_BYTES_OF_A_POLYNOMIAL, _BYTES_OF_A_ROW = 250, 100


class Polynomial(RingElement):
    """
    An immutable polynomial. No row is 0, and no coefficient exceeds ``bound`` in absolute value.

    Each operation finds a bound for its result first. If that does not fit the bits, it
    measures its operands, and then takes more bits.
    """

    __slots__ = ("bits", "bound", "rows")

    def __init__(self, rows: Rows, bits: int, bound: int) -> None:
        self.rows: Final = rows
        self.bits: Final = bits
        self.bound: Final = bound

    @staticmethod
    def from_terms(terms: IntegerTerms) -> Polynomial:
        """Return the sum of the c q^i t^j, from a dict {(i, j): c}."""
        bound = int(max(map(abs, terms.values()), default=0))
        bits = bits_for(bound)
        t_degree = max((j for _, j in terms), default=0)
        if t_degree > HIGH_POWER_OF_T:
            reserve(len({i for i, _ in terms}) * t_degree * bits // WORD)
        rows: Rows = {}
        for (i, j), c in terms.items():
            if c:
                rows[i] = rows.get(i, ZERO) + (mpz(c) << (j * bits))
        return Polynomial(rows, bits, bound)

    @staticmethod
    def constant(c: int) -> Polynomial:
        """Return an integer as a polynomial."""
        bound = abs(int(c))
        return Polynomial({0: mpz(c)} if c else {}, bits_for(bound), bound)

    def terms(self) -> dict[Exponent, int]:
        """Undo ``from_terms``."""
        return {
            (i, j): c
            for i, row in self.rows.items()
            for j, c in enumerate(digits_of(row, self.bits))
            if c
        }

    def as_integer(self) -> mpz | None:
        """Return the value of a constant, and ``None`` for any other polynomial."""
        if not self.rows:
            return ZERO
        if len(self.rows) == 1 and 0 in self.rows and self.rows[0].bit_length() < self.bits:
            return self.rows[0]
        return None

    def t_degree(self) -> int:
        """Return the degree in t."""
        return int(max(map(mpz.bit_length, self.rows.values()), default=0)) // self.bits

    def valuations(self) -> tuple[int, int]:
        """Return the powers of q and of t that divide this non-zero polynomial."""
        lowest_bit = reduce(or_, self.rows.values()).bit_scan1()
        return min(self.rows), lowest_bit // self.bits

    def length(self) -> int:
        """Bound the number of terms."""
        return int(sum(map(mpz.bit_length, self.rows.values()))) // self.bits + len(self.rows)

    def key(self) -> Hashable:
        """Return something hashable that only equal polynomials share."""
        return self.bits, frozenset(self.rows.items())

    def measured_bound(self) -> int:
        """Return a bound on the coefficients that is at most twice the least."""
        return min(self.bound, bound_of(self.rows.values(), self.bits))

    def norm(self) -> int:
        """Return the sum of the absolute values of the coefficients."""
        return sum(sum(map(abs, digits_of(row, self.bits))) for row in self.rows.values())

    def rows_at(self, bits: int) -> Rows:
        """Return the rows with other bits, which must hold the coefficients."""
        if bits == self.bits:
            return self.rows
        return {i: resized(row, self.bits, bits) for i, row in self.rows.items()}

    def _with_room(self, growth: int) -> tuple[Rows, int, int]:
        """Return the rows, their bits and a bound, for a result ``growth`` times as high."""
        bound = self.bound * growth
        if fits(bound, self.bits):
            return self.rows, self.bits, bound
        bound = self.measured_bound() * growth
        bits = max(self.bits, bits_for(bound))
        return self.rows_at(bits), bits, bound

    def __bool__(self) -> bool:
        return bool(self.rows)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            bits = max(self.bits, other.bits)
            return self.rows_at(bits) == other.rows_at(bits)
        return other is not None and bool(self.as_integer() == other)

    __hash__ = None  # type: ignore[assignment]

    def __sizeof__(self) -> int:
        digits = self.length() * self.bits // 8
        return _BYTES_OF_A_POLYNOMIAL + _BYTES_OF_A_ROW * len(self.rows) + digits

    def __neg__(self) -> Polynomial:
        return Polynomial({i: -row for i, row in self.rows.items()}, self.bits, self.bound)

    def _combined(self, other: Polynomial, operation: Any) -> Polynomial:
        """Add or subtract. The bounds add."""
        bound = self.bound + other.bound
        bits = max(self.bits, other.bits)
        if not fits(bound, bits):
            bound = self.measured_bound() + other.measured_bound()
            bits = max(bits, bits_for(bound))
        rows = self.rows_at(bits).copy()
        for i, row in other.rows_at(bits).items():
            total = operation(rows.get(i, ZERO), row)
            if total:
                rows[i] = total
            else:
                del rows[i]
        return Polynomial(rows, bits, bound)

    def __add__(self, other: Polynomial) -> Polynomial:
        return self._combined(other, add)

    def __sub__(self, other: Polynomial) -> Polynomial:
        return self._combined(other, sub)

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        if not isinstance(other, Polynomial):
            rows, bits, bound = self._with_room(abs(int(other)))
            return Polynomial({i: row * other for i, row in rows.items() if other}, bits, bound)
        if other is ONE:
            return self
        if self is ONE:
            return other
        if len(self.rows) > len(other.rows):
            return _product(other, self)
        return _product(self, other)

    def __pow__(self, exponent: int) -> Polynomial:
        if exponent == 0 or self is ONE:
            return ONE
        if exponent == 1:
            return self
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def shifted(self, a: int, b: int) -> Polynomial:
        """Multiply by q^a t^b, which may divide if the result is a polynomial."""
        if a == b == 0:
            return self
        shift = abs(b) * self.bits
        if b > HIGH_POWER_OF_T:
            reserve(len(self.rows) * shift // WORD)
        if b < 0:
            rows = {i + a: row >> shift for i, row in self.rows.items()}
        else:
            rows = {i + a: row << shift for i, row in self.rows.items()}
        return Polynomial(rows, self.bits, self.bound)

    def times_binomial(self, a: int, b: int) -> Polynomial:
        """Multiply by 1 - q^a t^b, which at most doubles the bound."""
        old, bits, bound = self._with_room(2)
        rows, shift = old.copy(), b * bits
        for i, row in old.items():
            rows[i + a] = old.get(i + a, ZERO) - (row << shift)
        return Polynomial(_nonzero(rows), bits, bound)

    def over_binomial(self, a: int, b: int) -> Polynomial | None:
        """
        Divide by 1 - q^a t^b, or return ``None`` if that leaves a remainder.

        The coefficients of quotient and remainder are sums along lines of direction (a, b).
        """
        if a == 0:
            return self._over_binomial_in_t(b)
        low, top = min(self.rows, default=0), max(self.rows, default=0)
        terms_on_a_line = min((top - low) // a + 1, len(self.rows))
        old, bits, bound = self._with_room(terms_on_a_line)
        # No row of a quotient is longer than the longest here, which ends a hopeless search.
        is_sparse = top - low > _SPARSE_FROM * len(old)
        longest = (self.t_degree() + 1) * bits if is_sparse else 0
        starts = range(a) if a < len(old) else {(i - low) % a for i in old}
        rows, shift, old_row = {}, b * bits, old.get
        for start in starts:
            # Row i of the quotient is row i here, plus t^b times row i - a of the quotient.
            row = ZERO
            for i in range(low + start, top + 1, a):
                row = (row << shift) + old_row(i, ZERO)
                if row:
                    rows[i] = row
                    if is_sparse and row.bit_length() > longest:
                        return None
            if row:
                return None
        return Polynomial(rows, bits, bound)

    def _over_binomial_in_t(self, b: int) -> Polynomial | None:
        """Divide each row by 1 - t^b, or return ``None``."""
        old, bits, bound = self._with_room(self.t_degree() // b + 1)
        divisor = 1 - (UNIT << (b * bits))
        if any(row % divisor for row in old.values()):
            return None
        return Polynomial({i: row // divisor for i, row in old.items()}, bits, bound)

    def over(self, other: Polynomial) -> Polynomial | None:
        """
        Divide by a primitive polynomial, or return ``None`` if that leaves a remainder.

        The integers are divided. Their digits are the quotient if the product with ``other``
        is readable too. If it is not, the division is repeated with more bits.
        """
        bits = max(self.bits, other.bits)
        while True:
            rows = _long_division(self.rows_at(bits), other.rows_at(bits))
            if rows is None:
                return None
            bound = bound_of(rows.values(), bits)
            if fits(bound * other.measured_bound() * other.length(), bits):
                return Polynomial(rows, bits, bound)
            bits *= 2

    def __floordiv__(self, other: Polynomial) -> Polynomial:
        """Divide where the quotient is known to be a polynomial."""
        quotient = self.over(other)
        if quotient is None:
            raise InternalError("a division that must be exact left a remainder")
        return quotient


def _nonzero(rows: Rows) -> Rows:
    """Drop the rows that are 0."""
    return rows if all(rows.values()) else {i: row for i, row in rows.items() if row}


def _product(short: Polynomial, long: Polynomial) -> Polynomial:
    """Multiply. A coefficient is a sum of at most one product for each term of ``short``."""
    bound = short.length() * short.bound * long.bound
    bits = max(short.bits, long.bits)
    if not fits(bound, bits):
        bound = short.length() * short.measured_bound() * long.measured_bound()
        bits = max(bits, bits_for(bound))
    left, right = short.rows_at(bits), long.rows_at(bits)
    rows: Rows = {}
    for i, x in left.items():
        for j, y in right.items():
            rows[i + j] = rows[i + j] + x * y if i + j in rows else x * y
    return Polynomial(_nonzero(rows), bits, bound)


def _long_division(dividend: Rows, divisor: Rows) -> Rows | None:
    """Divide polynomials in q with integer coefficients, or return ``None``."""
    remainder, quotient, top = dividend.copy(), {}, max(divisor)
    while remainder:
        i = max(remainder) - top
        quotient[i], left_over = divmod(remainder[i + top], divisor[top])
        if left_over or i < 0:
            return None
        for j, row in divisor.items():
            difference = remainder.pop(i + j, ZERO) - quotient[i] * row
            if difference:
                remainder[i + j] = difference
    return quotient


ONE = Polynomial.constant(1)
Q, T = ONE.shifted(1, 0), ONE.shifted(0, 1)
