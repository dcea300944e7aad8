"""
The geometry of a skyline diagram: arms, legs, attacks and triples.

A box is ``(column, row)``. Columns count from 1 and row 0 is the basement. The
definitions are those of Section 2.1. In the shape (1, 2, 2), the box (2, 1) has leg 1, and the
arm (1, 0), (3, 1).
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, pairwise
from typing import NewType

Shape = tuple[int, ...]
# The powers of the variables in a monomial.
Exponent = tuple[int, ...]
# A permutation of 1, ..., n in one-line notation.
Basement = NewType("Basement", tuple[int, ...])
Box = tuple[int, int]
# (a, b) stands for the polynomial 1 - q^a t^b.
Binomial = tuple[int, int]


def boxes(shape: Shape, augmented: bool = False) -> Iterator[Box]:
    """Yield the boxes column by column, each from the bottom up."""
    for column, height in enumerate(shape, 1):
        for row in range(0 if augmented else 1, height + 1):
            yield column, row


def in_filling_order(chosen: Iterable[Box]) -> list[Box]:
    """Sort boxes by rows from the bottom, each from right to left."""
    return sorted(chosen, key=lambda box: (box[1], -box[0]))


def leg(shape: Shape, box: Box) -> int:
    """Return the number of boxes above ``box``."""
    return shape[box[0] - 1] - box[1]


def arm_set(shape: Shape, box: Box) -> list[Box]:
    """
    Return the arm of a box.

    It has the boxes one row down in lower columns to the left, and those in its own row in
    columns to the right that are no higher.
    """
    column, row = box
    height = shape[column - 1]
    left = [(j, row - 1) for j, h in enumerate(shape[: column - 1], 1) if row - 1 <= h < height]
    right = [(j, row) for j, h in enumerate(shape[column:], column + 1) if row <= h <= height]
    return left + right


def arm(shape: Shape, box: Box) -> int:
    """Return the number of boxes in the arm."""
    return len(arm_set(shape, box))


def box_binomial(shape: Shape, box: Box) -> Binomial:
    """Return 1 - q^(leg+1) t^(arm+1), the factor of ``box`` in the denominator of a weight."""
    return leg(shape, box) + 1, arm(shape, box) + 1


def box_binomials(shape: Shape) -> list[Binomial]:
    """Return the binomials of all boxes; their product turns E into its integral form."""
    return [box_binomial(shape, box) for box in boxes(shape)]


def attacks(u: Box, v: Box) -> bool:
    """Return whether ``u`` attacks ``v``; the relation is not symmetric."""
    (i, r), (j, s) = u, v
    return (r == s and i < j) or (r == s + 1 and i > j)


def attacked_by(shape: Shape, box: Box, augmented: bool) -> list[Box]:
    """Return the boxes that ``box`` attacks. These also attack one another."""
    column, row = box
    right = [(j, row) for j, h in enumerate(shape[column:], column + 1) if h >= row]
    if row - 1 < (0 if augmented else 1):
        return right
    return right + [(j, row - 1) for j, h in enumerate(shape[: column - 1], 1) if h >= row - 1]


def boxes_still_seen(
    shape: Shape, attacked: Callable[[Box], list[Box]]
) -> Iterator[tuple[Box, list[Box]]]:
    """
    Yield each box in filling order, with the boxes up to it that a later one sees.

    A box sees the one south of it, its arm, and those whose entries it must avoid.
    """
    order, last_seen = in_filling_order(boxes(shape)), {}
    for depth, box in enumerate(order):
        for other in (box[0], box[1] - 1), *arm_set(shape, box), *attacked(box):
            last_seen[other] = depth
    seen = [(column, 0) for column in range(1, len(shape) + 1)]
    for depth, box in enumerate(order):
        seen = [other for other in (*seen, box) if last_seen.get(other, depth) > depth]
        yield box, seen


def attacking_pairs(shape: Shape, augmented: bool) -> Iterator[tuple[Box, Box]]:
    """Yield the pairs (u, v) in which u attacks v."""
    for u in boxes(shape, augmented):
        for v in attacked_by(shape, u, augmented):
            yield u, v


def triples(shape: Shape) -> Iterator[tuple[Box, Box, Box]]:
    """Yield the (u, v, w) with v in the arm of u, and w south of u."""
    for u in boxes(shape):
        for v in arm_set(shape, u):
            yield u, v, (u[0], u[1] - 1)


def twinv(shape: Shape, basement: Basement) -> int:
    """Count the i < j with shape[i] >= shape[j] and basement[i] < basement[j]."""
    columns = zip(shape, basement)
    return sum(g >= h and a < b for (g, a), (h, b) in combinations(columns, 2))


def free_letter_counts(shape: Shape, letters: int, augmented: bool = True) -> Counter[int]:
    """
    Count the boxes by their number of free letters in a non-attacking filling.

    The product of these numbers is the number of fillings. Rows that look alike
    are counted together, so the time does not depend on the heights.
    """
    counts: Counter[int] = Counter()
    heights = sorted({0, *shape})
    for below, top in pairwise(heights):
        # The first row above a column's end sees that column, and the other rows do not.
        for row, repeats in (below + 1, 1), (below + 2, top - below - 1):
            if not repeats:
                continue
            # A box attacks its own row to the right, and the row below to the left.
            attacked = sum(height >= row for height in shape)
            for height in shape:
                if height >= row:
                    attacked -= 1
                    counts[max(letters - attacked, 0)] += repeats
                if height >= row - 1 and (augmented or row > 1):
                    attacked += 1
    return counts
