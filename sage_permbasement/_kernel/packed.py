"""
Polynomials in x as dicts from packed exponents to coefficients, and the two
operators from which every E is built.

An exponent vector is one integer, with ``width`` bits a variable and x_1 lowest.
No operator changes its argument.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from operator import add
from typing import TypeVar

from .boxes import Shape
from .domains import Domain, RingElement

Packed = dict[int, RingElement]
Key = TypeVar("Key")


class Packing:
    """The encoding of the exponent vectors of length ``n`` with entries up to ``largest``."""

    def __init__(self, n: int, largest: int) -> None:
        self.n = n
        self.width = max(8, largest.bit_length())
        self.mask = (1 << self.width) - 1

    def pack(self, exponent: Shape) -> int:
        return sum(part << self.width * k for k, part in enumerate(exponent))

    def parts(self, key: int) -> Sequence[int]:
        if self.width == 8:
            return key.to_bytes(self.n, "little")
        return [key >> self.width * k & self.mask for k in range(self.n)]

    def unpack(self, keys: Iterable[int], offset: Shape = ()) -> list[Shape]:
        """Return the exponent vectors, each increased by ``offset``."""
        if any(offset):
            return [tuple(map(add, self.parts(key), offset)) for key in keys]
        return [tuple(self.parts(key)) for key in keys]


def scaled(f: dict[Key, RingElement], factor: RingElement) -> dict[Key, RingElement]:
    if factor == 1:
        return f
    return {key: c * factor for key, c in f.items()} if factor else {}


def add_into(total: dict[Key, RingElement], f: Mapping[Key, RingElement]) -> None:
    """Add ``f`` to ``total``, dropping what cancels."""
    for key, c in f.items():
        value = total[key] + c if key in total else c
        if value:
            total[key] = value
        else:
            total.pop(key, None)


def exchange(
    f: Packed,
    k: int,
    packing: Packing,
    domain: Domain,
    scale: RingElement,
    ratio: tuple[RingElement, RingElement] | None = None,
) -> Packed:
    """
    Return ``scale * f - (t x_k - x_{k+1}) * ratio * (f - s_k f)/(x_k - x_{k+1})``.

    The scale t gives the Hecke operator T_k, and the scale 1 gives t/T_k. The
    denominator of ``ratio`` must divide the divided difference.
    """
    low = packing.width * (k - 1)
    high = low + packing.width
    mask = packing.mask
    stride = mask << low  # moves one unit of degree from x_k to x_{k+1}
    t_top, t_bottom = domain.t_top, domain.t_bottom
    t_is_zero, t_is_integral = not t_top, t_bottom == 1
    top, bottom = ratio or (1, 1)
    multiplies, divides = top != 1, bottom != 1
    result = dict(scaled(f, scale))
    old, new = f.get, result.get

    # The operator acts on each string x_k^(d-j) x_{k+1}^j, j = 0..d, by itself.
    for first in {key - (key >> high & mask) * stride for key in f}:
        last = first + (first >> low & mask) * stride
        # The divided difference is symmetric, so one running sum serves both ends.
        running = None
        while first < last:
            a, b = old(first), old(last)
            difference = (None if b is None else -b) if a is None else a if b is None else a - b
            if difference:
                if divides:
                    difference = difference / bottom
                if multiplies:
                    difference = difference * top
                running = difference if running is None else running + difference
            following, preceding = first + stride, last - stride
            if running:
                lowered = None if t_is_zero else running * t_top
                raised = running if t_is_integral else running * t_bottom
                for key in (first,) if following == last else (first, preceding):
                    if lowered is not None:
                        c = new(key)
                        result[key] = -lowered if c is None else c - lowered
                    key += stride
                    c = new(key)
                    result[key] = raised if c is None else c + raised
            first, last = following, preceding
    return {key: c for key, c in result.items() if c}


def rotate(
    f: Packed,
    amount: int,
    packing: Packing,
    domain: Domain,
    q_exponent: int,
    new_box: RingElement | None = None,
) -> Packed:
    """
    Apply ``f -> f(x_2, ..., x_n, x_1/q)`` ``amount`` times, and multiply by ``q^q_exponent``.

    With ``new_box``, also multiply by x_1 and by that factor.
    """
    kept_bits = packing.width * (packing.n - amount)
    kept_mask = (1 << kept_bits) - 1
    moved_bits = packing.width * amount
    increment, factor = (0, domain.one) if new_box is None else (1, new_box)
    multipliers = {}
    for moved in {key >> kept_bits for key in f}:
        top, bottom = domain.q_power(q_exponent - sum(packing.parts(moved)))
        top *= factor
        multipliers[moved] = (None if top == 1 else top), (None if bottom == 1 else bottom)
    result = {}
    for key, c in f.items():
        moved = key >> kept_bits
        top, bottom = multipliers[moved]
        if top is not None:
            c = c * top
        if bottom is not None:
            c = c / bottom
        result[((key & kept_mask) << moved_bits) + moved + increment] = c
    return result
