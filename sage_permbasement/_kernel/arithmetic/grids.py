"""
Polynomials in q and t as single integers, on which a binomial acts by one shift.

On a grid of width 3, the digits of c00 + c01*t + c10*q are [c00, c01, 0, c10]: one *row* of
three digits for each power of q.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

from gmpy2 import c_mod_2exp, f_mod_2exp, mpz, pack, t_mod_2exp, unpack

from ..cache import remembered
from ..errors import InternalError
from .digits import UNIT, WORD, ZERO, bits_for, repeated, resized, rounded_up
from .factors import Factor, as_ratio
from .polynomials import Polynomial


def over_binomial(value: mpz, shift: int) -> mpz:
    """
    Divide by 1 - z, for z = 2^shift. The result means nothing unless that is exact.

    Modulo a power of 2 above the quotient, 1/(1 - z) is (1 + z)(1 + z^2)(1 + z^4)...
    """
    length = max(value.bit_length() - shift + 2, 0)
    quotient_is_negative = value > 0
    while shift < length:
        value += t_mod_2exp(value, length - shift) << shift
        shift += shift
    return c_mod_2exp(value, length) if quotient_is_negative else f_mod_2exp(value, length)


@remembered(256)
def _pattern(digit: int, bits: int, columns: int, width: int, rows: int) -> mpz:
    """Return ``digit`` in the first ``columns`` places of each row."""
    return repeated(repeated(digit, bits, columns), bits * width, rows)


class Grid(NamedTuple):
    """
    The substitution t = 2^bits, q = t^width.

    It is a ring homomorphism. A polynomial can be read back if its degree in t is
    below ``width`` and its coefficients are below 2^(bits - 1) in absolute value.
    """

    bits: int
    width: int

    def shift(self, a: int, b: int) -> int:
        """Return the shift that multiplies by q^a t^b."""
        return (a * self.width + b) * self.bits

    def rows(self, values: Iterable[mpz]) -> int:
        """Return the number of rows of the longest value."""
        return int(max(map(mpz.bit_length, values))) // self.shift(1, 0) + 1

    def scaling(
        self, above: Iterable[Factor], below: Iterable[Factor] = ()
    ) -> Callable[[mpz], mpz]:
        """Return the multiplication by a ratio of cyclotomic factors, for where it is exact."""
        ratio = as_ratio(tuple(above), tuple(below))
        if ratio is None:
            raise InternalError("a factor on a grid is not cyclotomic")
        ups = [self.shift(*binomial) for binomial in ratio.above]
        downs = [self.shift(*binomial) for binomial in ratio.below]

        def scale(value: mpz) -> mpz:
            for shift in ups:
                value -= value << shift
            for shift in downs:
                value = over_binomial(value, shift)
            return value

        return scale

    def masks(self, rows: int, level: int, t_degree: int) -> tuple[mpz, mpz]:
        """Return what ``fits`` adds to a value of fewer rows, and the bits that must then be 0."""
        places = self.bits, t_degree + 1, self.width, rows
        # Adding 2^level to such a digit leaves every bit above ``level`` clear.
        offsets = _pattern(1 << level, *places)
        allowed = _pattern((2 << level) - 1, *places)
        all_bits = (UNIT << self.shift(rows + 1, 0)) - 1
        return offsets, all_bits ^ allowed

    def fits(self, values: Collection[mpz], level: int, t_degree: int) -> bool:
        """Return whether all digits lie in [-2^level, 2^level), and vanish past ``t_degree``."""
        offsets, forbidden = self.masks(self.rows(values) + 1, level, t_degree)
        return not any((value + offsets) & forbidden for value in values)

    def row_bias(self, rows: int, half: mpz) -> mpz:
        """Return ``half`` in each of so many rows."""
        return _pattern(half, self.shift(1, 0), 1, 1, rows)

    def half_row(self) -> mpz:
        """Return what must be added to a row so that it does not borrow from the next."""
        return UNIT << (self.shift(1, 0) - 1)

    def biased_rows(self, value: mpz) -> list[mpz]:
        """Return the rows, each increased by ``half_row``."""
        length = self.shift(1, 0)
        count = value.bit_length() // length + 1
        return list(unpack(value + self.row_bias(count, self.half_row()), length))

    def moved(self, value: mpz, other: Grid) -> mpz:
        """Return the same polynomial on a grid that is no smaller."""
        value = resized(value, self.bits, other.bits)
        if self.width == other.width:
            return value
        between = Grid(other.bits, self.width)
        rows = between.biased_rows(value)
        bias = other.row_bias(len(rows), between.half_row())
        return pack(rows, other.shift(1, 0)) - bias

    def polynomial(self, value: mpz, bound: int) -> Polynomial:
        """Read a value whose coefficients are at most ``bound``."""
        wide = Grid(max(bits_for(bound), rounded_up(self.bits, WORD)), self.width)
        half = wide.half_row()
        biased = wide.biased_rows(resized(value, self.bits, wide.bits))
        rows = {i: row - half for i, row in enumerate(biased) if row != half}
        return Polynomial(rows, wide.bits, bound)

    def value(self, p: Polynomial) -> mpz:
        """Write a non-zero polynomial that fits this grid."""
        rows, half = p.rows_at(self.bits), self.half_row()
        powers = range(min(rows), max(rows) + 1)
        biased = pack([rows.get(i, ZERO) + half for i in powers], self.shift(1, 0))
        return (biased - self.row_bias(len(powers), half)) << self.shift(powers.start, 0)
