"""
A filling as a flat tuple of letter codes, and its statistics (Section 2.1).

The tuple has column after column, each from its basement box up. So the columns [1, 2] and
[] on the basement (2, 1) are the codes (4, 2, 4, 2), and south of a position is the one before.
"""

from functools import cached_property
from itertools import accumulate, combinations, pairwise

from ..shapes import boxes as geometry
from ..shapes.boxes import Binomial, Box, Exponent, Shape

Entries = tuple[int, ...]
Columns = tuple[tuple[int, ...], ...]


class Layout:
    """The boxes of one shape as positions in a flat tuple."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.starts = tuple(accumulate((height + 1 for height in shape), initial=0))

    def position(self, box: Box) -> int:
        """Return the place of a box in the tuple."""
        column, row = box
        return self.starts[column - 1] + row

    def columns(self, entries: Entries) -> Columns:
        """Cut ``entries`` into columns, each with its basement box first."""
        return tuple(entries[start:stop] for start, stop in pairwise(self.starts))

    @cached_property
    def legs(self) -> list[tuple[int, int]]:
        """The position of each box above the basement, with its leg plus one."""
        shape = self.shape
        return [(self.position(u), geometry.leg(shape, u) + 1) for u in geometry.boxes(shape)]

    @cached_property
    def binomials(self) -> list[Binomial]:
        """The binomial of each box, in the order of ``legs``."""
        return geometry.box_binomials(self.shape)

    @cached_property
    def triples(self) -> list[tuple[int, ...]]:
        """The positions of each triple."""
        return [tuple(map(self.position, triple)) for triple in geometry.triples(self.shape)]

    # The next two are the inner loops of a sum over fillings, so they do not call ``chi``.
    # With a barred code rounded up, chi(a, b) is 1 exactly if that is above b.

    def maj(self, e: Entries) -> int:
        """Add up leg + 1 over the boxes u with chi(u, south of u) = 1."""
        return sum([weight for u, weight in self.legs if e[u] + e[u] % 2 > e[u - 1]])

    def inv(self, e: Entries) -> int:
        """Add up chi(u, v) + chi(v, w) - chi(u, w) over the triples."""
        up = [code + code % 2 for code in e]
        return sum([(up[u] > e[v]) + (up[v] > e[w]) - (up[u] > e[w]) for u, v, w in self.triples])

    def quinv(self, e: Entries) -> int:
        """
        Count the queue inversions, which see no basement.

        For a box w and a box v of its row, in a lower column or an equal one to the right, let u be
        the entry above w, or 0. They give [u > v] + [v > w] - [u > w].
        """
        columns, total = [(*column[1:], 0) for column in self.columns(e)], 0
        for taller, lower in combinations(sorted(columns, key=len, reverse=True), 2):
            for w, u, v in zip(taller, taller[1:], lower[:-1]):
                total += (u > v) + (v > w) - (u > w)
        return total

    def coinv(self, e: Entries) -> int:
        """Count the triples that are no inversions."""
        return len(self.triples) - self.inv(e)

    def content(self, e: Entries, letters: int) -> Exponent:
        """Count each letter above the basement, barred or not."""
        counts = [0] * letters
        for u, _ in self.legs:
            counts[e[u] // 2 - 1] += 1
        return tuple(counts)

    def bars(self, e: Entries) -> int:
        """Count the barred letters."""
        return sum([code % 2 for code in e])

    def changes(self, e: Entries) -> tuple[bool, ...]:
        """Say for each box whether it differs from the box south of it."""
        return tuple([e[u] != e[u - 1] for u, _ in self.legs])
