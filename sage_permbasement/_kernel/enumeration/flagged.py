"""
The sums over flagged fillings: the modified polynomial H and the stable integral form J.

For a composition eta with r parts and a partition la, the shape is (eta, la) reversed, and the
basement is (1, ..., r, n + 1, n + 2, ...) reversed. A *flagged* filling has entries up to n, and
no descent in row 1. Then H is the sum of q^maj t^coinv x^T. For J the fillings are non-attacking,
and each box has a further factor; see ``factor_of_box``.

The boxes are filled one at a time. Partial fillings merge if they agree in their content and in
the entries that later boxes see. Both sums are symmetric in the variables past the first r, so
only the contents that decrease there are followed. For eta = (0, 1) and n = 2, H is x_1 + x_2.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import prod
from typing import NamedTuple

from gmpy2 import mpz

from ..arithmetic.digits import UNIT, rounded_up
from ..arithmetic.grids import Grid
from ..arithmetic.polynomials import Polynomial
from ..progress import steps
from ..recursion.packed import Packing
from ..shapes import boxes as geometry
from ..shapes.boxes import Binomial, Box, Exponent, Shape
from ..shapes.permuting import rearrangements
from ..sharing import once_each

# The entries that later boxes see; and for each, the sums of weights by packed content.
State = tuple[int, ...]
Layer = dict[State, dict[int, mpz]]
_BYTE = 8


class Flags(NamedTuple):
    """One set of flagged fillings."""

    eta: Shape
    la: Shape
    n: int
    non_attacking: bool

    def shape(self) -> Shape:
        """Return the column heights."""
        return (*self.eta, *self.la)[::-1]

    def basement(self) -> tuple[int, ...]:
        """Return the basement, which is no permutation."""
        above_all = range(self.n + 1, self.n + len(self.la) + 1)
        return (*range(1, len(self.eta) + 1), *above_all)[::-1]

    def boxes(self) -> list[Box]:
        """Return the boxes in the order in which they are filled."""
        return geometry.in_filling_order(geometry.boxes(self.shape()))

    def highest_letter(self, box: Box) -> int:
        """Return the greatest entry that a box may have."""
        column, row = box
        return min(self.basement()[column - 1], self.n) if row == 1 else self.n

    def attacked(self, box: Box) -> list[Box]:
        """Return the boxes whose entries it must avoid. The flags take care of the basement."""
        return (
            geometry.attacked_by(self.shape(), box, augmented=False) if self.non_attacking else []
        )

    def free_letters(self, box: Box) -> int:
        """Count its choices. The attacked entries differ, and none is above its highest letter."""
        return max(self.highest_letter(box) - len(self.attacked(box)), 0)

    def stages(self) -> Iterator[tuple[Box, list[Box]]]:
        """Yield each box, with the boxes up to it that a later one sees."""
        return geometry.boxes_still_seen(self.shape(), self.attacked)

    def degrees(self) -> tuple[int, int]:
        """Bound the degrees in q and t: a box gives at most leg + 1, and its arm; in J, 1 more."""
        binomials = geometry.box_binomials(self.shape())
        return sum(a for a, _ in binomials), sum(
            b if self.non_attacking else b - 1 for _, b in binomials
        )

    def bound(self) -> int:
        """Bound the coefficients: a weight is a monomial, in J times a binomial for each box."""
        boxes = self.boxes()
        return prod(map(self.free_letters, boxes)) * (2 ** len(boxes) if self.non_attacking else 1)

    def can_become_sorted(self, content: Sequence[int], boxes_left: int) -> bool:
        """Return whether so many more entries can make the uses of the letters above r decrease."""
        tail = content[len(self.eta) :][::-1]
        return sum(accumulate(tail, max)) - sum(tail) <= boxes_left


def factor_of_box(shape: Shape, box: Box, entry: int, south: int) -> Binomial | None:
    """Return the factor in J: 1 - t at a change, and else the box's binomial, but not in row 1."""
    if entry != south:
        return 0, 1
    return None if box[1] == 1 else geometry.box_binomial(shape, box)


class _Useful(dict[int, bool]):
    """Whether each packed content can still become sorted. A hit is cheaper than in ``cache``."""

    def __init__(self, flags: Flags, packing: Packing, boxes_left: int) -> None:
        self.flags, self.packing, self.boxes_left = flags, packing, boxes_left

    def __missing__(self, key: int) -> bool:
        self[key] = self.flags.can_become_sorted(self.packing.parts(key), self.boxes_left)
        return self[key]


def weighted_sum(flags: Flags) -> dict[Exponent, Polynomial]:
    """Return J if the fillings are non-attacking, and otherwise H."""
    r, terms = len(flags.eta), steps(sorted_sum(flags).items(), "listing")
    return {(*e[:r], *tail): c for e, c in terms for tail in rearrangements(e[r:])}


def sorted_sum(flags: Flags) -> dict[Exponent, Polynomial]:
    """Return the terms of that sum whose exponents decrease past the first r."""
    boxes, (_, t_degree) = flags.boxes(), flags.degrees()
    bound = flags.bound()
    grid = Grid(rounded_up(bound.bit_length() + 1, _BYTE), t_degree + 1)
    packing = Packing(flags.n, len(boxes))
    layer: Layer = {flags.basement(): {0: UNIT}}
    before = [(column, 0) for column in range(1, len(flags.shape()) + 1)]
    for done, (box, after) in enumerate(steps(list(flags.stages()), "transfer"), 1):
        useful = _Useful(flags, packing, len(boxes) - done)
        layer = _filled(flags, layer, box, (before, after), grid, useful)
        before = after
    sums = {tuple(packing.parts(key)): c for f in layer.values() for key, c in f.items() if c}
    return once_each(lambda c: grid.polynomial(c, bound), sums, "reading")


def _filled(
    flags: Flags,
    layer: Layer,
    box: Box,
    live: tuple[list[Box], list[Box]],
    grid: Grid,
    useful: _Useful,
) -> Layer:
    """Fill one box. The states hold the entries of the ``live`` boxes, before and after."""
    shape, (before, after) = flags.shape(), live
    place = {u: k for k, u in enumerate((*before, box))}
    arm = [place[u] for u in geometry.arm_set(shape, box)]
    attacked, kept = [place[u] for u in flags.attacked(box)], [place[u] for u in after]
    letters, leg = range(1, flags.highest_letter(box) + 1), geometry.leg(shape, box)
    variables = {u: useful.packing.variable(u) for u in letters}
    result: Layer = {}
    for state, terms in steps(layer.items(), "filling"):
        w, taken = state[place[box[0], box[1] - 1]], {state[k] for k in attacked}
        in_arm = sorted([state[k] for k in arm])
        at_most_w = bisect_right(in_arm, w)
        for u in [letter for letter in letters if letter not in taken]:
            # An entry v of the arm gives [v <= w] - [v < u] + [u > w] coinversions.
            maj, coinv = 0, at_most_w - bisect_left(in_arm, u)
            if u > w:
                maj, coinv = leg + 1, coinv + len(arm)
            factor = factor_of_box(shape, box, u, w) if flags.non_attacking else None
            binomial = None if factor is None else grid.shift(*factor)
            entries = (*state, u)
            total = result.setdefault(tuple([entries[k] for k in kept]), {})
            _add_multiple(total, terms, variables[u], (grid.shift(maj, coinv), binomial), useful)
    return {state: terms for state, terms in result.items() if terms}


def _add_multiple(
    total: dict[int, mpz],
    terms: dict[int, mpz],
    variable: int,
    shifts: tuple[int, int | None],
    useful: _Useful,
) -> None:
    """Add the terms times a variable, a monomial in q and t, and perhaps a binomial."""
    monomial, binomial = shifts
    for content, c in terms.items():
        key = content + variable
        if useful[key]:
            term = c << monomial
            if binomial is not None:
                term -= term << binomial
            total[key] = total[key] + term if key in total else term
