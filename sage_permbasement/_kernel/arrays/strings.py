"""
Exponents as the keys of an array, laid out in the strings on which T_k acts.

The keys are those of a ``Packing``: each field holds the sum of two exponents, and all n fields
together have at most 63 bits. A *string* is m x_k^(d-j) x_(k+1)^j for j = i, ..., d - i, and
its *spread* d - 2i is the difference of the two exponents at its first term.
"""

from typing import NamedTuple

import numpy as np

from ..recursion.packed import Packing
from ..shapes.boxes import Exponent, Shape
from .words import BITS_OF_A_KEY, Array, Terms, require_length, runs


def packing_of(shape: Shape) -> Packing:
    """Return the tightest packing for the monomials of a peeled shape."""
    return Packing(len(shape), max(shape), least_width=1)


def fits(shape: Shape) -> bool:
    """Return whether the keys of a peeled shape fit a word."""
    return len(shape) * packing_of(shape).width <= BITS_OF_A_KEY


def part(keys: Array, k: int, packing: Packing) -> Array:
    """Return the exponents of x_k."""
    return (keys >> (packing.width * (k - 1))) & ((1 << packing.width) - 1)


def degree(keys: Array, variables: range, packing: Packing) -> Array:
    """Return the degrees in some variables."""
    return sum((part(keys, k, packing) for k in variables), np.zeros_like(keys))


def rotated(keys: Array, amount: int, packing: Packing) -> Array:
    """Send x_k to x_(k + amount), cyclically."""
    staying_bits = packing.width * (packing.n - amount)
    staying = keys & ((1 << staying_bits) - 1)
    return (staying << (packing.width * amount)) | (keys >> staying_bits)


def lexicographic_order(keys: Array, packing: Packing) -> Array:
    """Return the places of the keys in the order of their exponents as tuples."""
    n = packing.n
    return np.argsort(sum(part(keys, k, packing) * packing.variable(n + 1 - k) for k in _all(n)))


def exponents(keys: Array, packing: Packing, offset: Exponent) -> list[Exponent]:
    """Return the exponents as tuples. The ``offset`` may be too large for a word."""
    columns = [part(keys, k, packing).tolist() for k in _all(packing.n)]
    raised = [map(more.__add__, parts) if more else parts for parts, more in zip(columns, offset)]
    return list(zip(*raised))


def _all(n: int) -> range:
    """Return the numbers of n variables."""
    return range(1, n + 1)


class Layout(NamedTuple):
    """Whole strings, end to end. A term that was missing has the value 0."""

    terms: Terms
    # The place of the term with x_k and x_(k+1) exchanged.
    mirror: Array


class Strings:
    """The strings that meet one or more distinct keys."""

    def __init__(self, f: Terms, k: int, packing: Packing) -> None:
        self._step = packing.variable(k + 1) - packing.variable(k)
        # The name of a string is its key for j = 0, which has the sum d in the field of x_k.
        names = f.keys - part(f.keys, k + 1, packing) * self._step
        order = np.argsort(names, kind="stable")
        f, names = f.at(order), names[order]
        self._values, (self._starts, self._string) = f.values, runs(names)
        self.names = names[self._starts]
        self.d = part(self.names, k, packing)
        self._differences = part(f.keys, k, packing) - part(f.keys, k + 1, packing)

    def least_spreads(self) -> Array:
        """Return the spread that each string needs to hold its terms."""
        return np.maximum.reduceat(np.abs(self._differences), self._starts)

    def laid_out(self, spreads: Array) -> Layout:
        """Return the strings with these spreads, which are no less than the least."""
        lengths = spreads + 1
        firsts = np.cumsum(lengths) - lengths
        total = int(firsts[-1] + lengths[-1])
        require_length(total)
        places = np.arange(total, dtype=np.int64)
        j = places - np.repeat(firsts - ((self.d - spreads) >> 1), lengths)
        keys = np.repeat(self.names, lengths) + j * self._step
        values = np.zeros(total, dtype=np.int64)
        twice_the_middles = 2 * firsts + spreads
        values[(twice_the_middles[self._string] - self._differences) >> 1] = self._values
        return Layout(Terms(keys, values), np.repeat(twice_the_middles, lengths) - places)
