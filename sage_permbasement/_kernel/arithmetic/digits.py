"""
Lists of integers as the signed digits of one big integer.

With 8 bits to a digit, the list [3, -1, 2] is 3 - 1*256 + 2*256^2. The integer is the value
of a polynomial at 2^bits, so adding, multiplying and dividing exactly are always right. The
digits can be read back only while each is below 2^(bits - 1) in absolute value. Every caller
keeps a proved *bound* for that; see ``docs/bounds.md``.
"""

import sys
from collections.abc import Collection, Iterable, Sequence

from gmpy2 import mpz, pack, unpack

from ..cache import remembered

ZERO, UNIT = mpz(0), mpz(1)
# Python reads digits of this many bits straight from memory.
WORD = 64
_READS_WORDS = sys.byteorder == "little"


def fits(bound: int, bits: int) -> bool:
    """Return whether digits up to ``bound`` in absolute value can be read back."""
    return bound.bit_length() < bits


def bits_for(bound: int) -> int:
    """Return the least whole number of words, in bits, that ``bound`` fits."""
    return (bound.bit_length() // WORD + 1) * WORD


def rounded_up(bits: int, unit: int) -> int:
    """Return the least multiple of ``unit`` that is at least ``bits``."""
    return (bits + unit - 1) // unit * unit


def _to_bytes(value: int, size: int) -> bytes:
    """Return ``size`` bytes of an integer that is not negative, the lowest first."""
    return int(value).to_bytes(size, "little")


def _from_bytes(data: bytes | bytearray) -> mpz:
    """Undo ``_to_bytes``."""
    return mpz(int.from_bytes(data, "little"))


def _digit_count(values: Iterable[mpz], bits: int) -> int:
    """Return the number of digits of the longest value."""
    return int(max(map(mpz.bit_length, values), default=0)) // bits + 1


def repeated(block: int, bits: int, count: int) -> mpz:
    """Return ``count`` copies of ``block``, each ``bits`` wide; ``bits`` is a multiple of 8."""
    return _from_bytes(_to_bytes(block, bits // 8) * count)


@remembered(256)
def _bias(bits: int, count: int) -> mpz:
    """Return 2^(bits - 1) in each digit. After adding it, no digit borrows from the next."""
    return repeated(UNIT << (bits - 1), bits, count)


def _unbiased(biased: mpz, bits: int, count: int) -> Sequence[int]:
    """Return the digits of ``biased - _bias(bits, count)``."""
    if bits == WORD and _READS_WORDS:
        # Flipping the top bit of a biased digit gives its two's complement.
        words = _to_bytes(biased ^ _bias(bits, count), count * WORD // 8)
        return memoryview(words).cast("q").tolist()
    half = 1 << (bits - 1)
    return [int(digit) - half for digit in unpack(biased, bits)]


def digits_of(value: mpz, bits: int) -> Sequence[int]:
    """Return the digits, lowest first."""
    count = value.bit_length() // bits + 1
    return _unbiased(value + _bias(bits, count), bits, count)


def table_of(rows: Collection[mpz], bits: int) -> tuple[Sequence[int], int]:
    """Return the digits of all rows, one row after another, and the length of a row."""
    length = _digit_count(rows, bits)
    bias = _bias(bits, length)
    table = pack([row + bias for row in rows], bits * length)
    return _unbiased(table, bits, length * len(rows)), length


def bound_of(values: Collection[mpz], bits: int) -> int:
    """Return a power of 2 that bounds all digits, at most twice the least bound."""
    bias = _bias(bits, _digit_count(values, bits))
    # In two's complement, the highest bit that differs from the one below gives the size.
    changes = UNIT
    for value in values:
        complements = (value + bias) ^ bias
        changes |= complements ^ (complements << 1)
    highest_change = max(unpack(changes, bits)).bit_length() - 1
    return 1 << highest_change


def resized(value: mpz, bits: int, new_bits: int) -> mpz:
    """Return the same digits in fields of another size, which they must fit."""
    if bits == new_bits:
        return value
    count, least = value.bit_length() // bits + 1, min(bits, new_bits)
    size, new_size = bits // 8, new_bits // 8
    # With 2^(least - 1) added, a digit is not negative, and fills only its lowest bytes.
    old = _to_bytes(value + (_bias(bits, count) >> (bits - least)), size * count)
    new = bytearray(new_size * count)
    for k in range(least // 8):
        new[k::new_size] = old[k::size]
    return _from_bytes(new) - (_bias(new_bits, count) >> (new_bits - least))
