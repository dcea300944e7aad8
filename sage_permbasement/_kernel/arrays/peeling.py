"""
Sums of keys, of atoms on any basement and of Lascoux polynomials, to and from the monomials.

Index these polynomials by their leading exponents. Let m be the largest part of a, and k the first
letter of the basement with a_k = m. Let b be a without its place k. Then

    A_a = T_(k-1) ... T_1 (x_1^m A_b(x_2, ..., x_n)),

where A_b has the basement without the letter k. The operator T_j is pi_j - 1 if j stands left of
k in the basement, and otherwise pi_j. For example, the key K_(1,2) is pi_1 (x_1^2 x_2).

The coefficient of x_k^m in A_a is A_b, and A_a has no x_j^m for a letter j left of k. So let m be
the highest exponent in f, and let k run through the basement. The coefficient g of x_k^m is
*peeled* off by subtracting T_(k-1) ... T_1 (x_1^m g). Then g is converted, with one variable
less. An expansion takes the same steps backwards.

Lascoux polynomials, at beta = 1, have pi_j (1 + x_(j+1)) for pi_j. There A_b is only the lowest
degree of that coefficient. So only the lowest degree of g is peeled, again and again until x_k^m is
gone. For Lascoux atoms this would not end.

A monomial is one integer of an array. Its last n digits are the exponents, x_1 first, in a base
above all of them. All g with r variables are treated at once: their variables are the last r
digits, the digits before them are the m so far, and above those stand the k so far. Where a machine
word might be too small, an array holds Python's integers instead.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from math import factorial

import numpy as np

from ..progress import steps
from ..shapes.boxes import Exponent
from .words import CHUNK, Array, Terms, joined, runs

WORD_LIMIT = 2**63


def _holding(bound: int, numbers: Array) -> Array:
    """Return an array whose entries can grow to this bound, in absolute value."""
    return np.asarray(numbers, dtype=np.int64 if bound < WORD_LIMIT else object)


def _largest(numbers: Array) -> int:
    """Return the largest absolute value."""
    return int(np.abs(numbers).max(initial=0))


class Peeling:
    """One job. No exponent exceeds ``largest``. ``check`` is told the length of each new array."""

    def __init__(self, n: int, largest: int, is_lascoux: bool, check: Callable[[int], None]):
        self.n, self.base, self.is_lascoux, self.check = n, largest + 1, is_lascoux, check
        self.key_bound = self.base**n * factorial(n)

    def packed(self, f: Mapping[Exponent, int], offset: int) -> Terms:
        """Return the terms of a polynomial, with the ``offset`` taken off all exponents."""
        keys = _holding(self.key_bound, [0] * len(f))
        for parts in zip(*f):
            keys = keys * self.base + _holding(self.key_bound, [e - offset for e in parts])
        return self._sum([Terms(keys, _holding(max(map(abs, f.values())), [*f.values()]))])

    def unpacked(self, f: Terms, offset: int) -> Mapping[Exponent, int]:
        """Undo ``packed``."""
        columns = [self._part(f, k, self.n).astype(object) + offset for k in range(1, self.n + 1)]
        return dict(zip(zip(*columns), f.values.tolist()))

    def _part(self, f: Terms, k: int, r: int) -> Array:
        """Return the exponents of x_k, among r variables."""
        return f.keys // self.base ** (r - k) % self.base

    def _sum(self, pieces: list[Terms]) -> Terms:
        """Add up equal keys, and sort them."""
        self.check(sum(len(f.keys) for f in pieces))
        f = joined(pieces)
        f = f.at(np.argsort(f.keys, kind="stable"))
        starts, _ = runs(f.keys)
        values = _holding(_largest(f.values) * len(f.keys), f.values)
        return Terms(f.keys[starts], np.add.reduceat(values, starts)).nonzero()

    def product(self, f: Terms, g: Terms) -> Terms:
        """Multiply two polynomials, by a few terms of ``g`` at a time."""
        values = _holding(_largest(f.values) * _largest(g.values), f.values)
        total, count = f.at(slice(0)), 1 + 16 * CHUNK // len(f.keys)
        for start in steps(range(0, len(g.keys), count), "multiplying"):
            some = g.at(slice(start, start + count))
            keys = np.add.outer(some.keys, f.keys).ravel()
            total = self._sum([total, Terms(keys, np.outer(some.values, values).ravel())])
        return total

    def _divided_difference(self, f: Terms, spreads: Array, step: int) -> Terms:
        """
        Return the terms of d(x f). The ``spreads`` are the a - b for the terms x^a y^b of x f.

        For a > b, d sends x^a y^b to the sum of the x^j y^(a+b-1-j) with b <= j < a. It changes
        its sign with a - b. Adding the ``step`` to a key trades one y for one x.
        """
        self.check(int(_holding(self.base * len(spreads), np.abs(spreads)).sum()))
        lengths = np.abs(spreads).astype(np.int64)
        j = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        firsts = f.keys + np.minimum(1, 1 - spreads) * step
        keys = np.repeat(firsts, lengths) + j.astype(f.keys.dtype) * step
        return Terms(keys, np.repeat(np.where(spreads > 0, f.values, -f.values), lengths))

    def _image(self, f: Terms, k: int, basement: Sequence[int]) -> Terms:
        """Apply T_(k-1) ... T_1."""
        r = len(basement)
        for j in steps(range(1, k), "Demazure operators"):
            a, b, y = self._part(f, j, r), self._part(f, j + 1, r), self.base ** (r - j - 1)
            step = y * self.base - y
            pieces = [self._divided_difference(f, a + 1 - b, step)]
            if self.is_lascoux:
                pieces += [self._divided_difference(Terms(f.keys + y, f.values), a - b, step)]
            if basement.index(j) < basement.index(k):
                pieces += [Terms(f.keys, -f.values)]
            f = self._sum(pieces)
        return f

    def _moved(self, f: Terms, source: int, target: int, r: int) -> Terms:
        """Take the exponent out of one place, and insert it so that it has another."""
        old, new = self.base ** (r - source), self.base ** (r - target)
        others = f.keys // (old * self.base) * old + f.keys % old
        keys = (others // new * self.base + self._part(f, source, r)) * new + others % new
        return Terms(keys, f.values)

    def changed(self, f: Terms, basement: Sequence[int], expands: bool) -> Terms:
        """Convert a polynomial into the basis; or expand a sum of basis elements."""
        r = len(basement)
        if r == 1:
            return f
        # The keys so far are below this unit, so k - 1 can be written above them.
        unit = self.key_bound // factorial(r)
        peeled: defaultdict[tuple[int, ...], list[Terms]] = defaultdict(list)
        # Each is read from what is left of f at that time.
        highest_exponents = iter(lambda: max(_largest(self._part(f, k, r)) for k in basement), 0)
        for m in steps(highest_exponents, "peeling"):
            for k in basement:
                while m in self._part(f, k, r):
                    g = self._moved(f.at(self._part(f, k, r) == m), k, 1, r)
                    if self.is_lascoux and not expands:
                        degrees = sum(self._part(g, j, self.n) for j in range(1, self.n + 1))
                        g = g.at(degrees == np.min(degrees))
                    without_k = tuple(j - (j > k) for j in basement if j != k)
                    peeled[without_k].append(Terms(g.keys + (k - 1) * unit, g.values))
                    if expands:
                        f = f.at(self._part(f, k, r) != m)
                    else:
                        f = self._sum([f, self._image(Terms(g.keys, -g.values), k, basement)])
        # What is left of f is constant.
        answer = [f]
        for without_k, pieces in steps(peeled.items(), "peeling"):
            h = self.changed(self._sum(pieces), without_k, expands)
            for k in np.unique(h.keys // unit + 1).tolist():
                g = Terms(h.keys % unit, h.values).at(h.keys // unit + 1 == k)
                answer.append(self._image(g, k, basement) if expands else self._moved(g, 1, k, r))
        return self._sum(answer)
