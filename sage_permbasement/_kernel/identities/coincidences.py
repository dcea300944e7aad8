"""
Which of the polynomials E are equal, when each of q and t is generic or 0.

A *move* swaps two adjacent columns together with their letters. It is *free* if it keeps the
polynomial: by Theorem 1.1 if the two heights are equal, and otherwise by Theorem 1.3 if its
coefficient c vanishes. Two polynomials are equal exactly if they have the same leading exponent,
and every move is free on one shortest path between them. The proof is in
``docs/proof-coincidences.md``.

For example, the shape (1, 0) on the basement (1, 2) has c = q (1 - t)/(1 - q*t). So at q = 0 it
gives the same polynomial as (0, 1) on (2, 1).
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..progress import steps
from ..shapes.permuting import Pair, leading_exponent, reduced_word, swapped
from .three_term import step_binomial, step_monomial


class Zeros(NamedTuple):
    """Which of the two parameters are 0."""

    q: bool
    t: bool


def _after_free_moves(pair: Pair, word: Sequence[int], zeros: Zeros) -> Pair | None:
    """Return where the moves at these places lead, or ``None`` if one of them is not free."""
    for i in word:
        before, pair = pair, (swapped(pair[0], i), swapped(pair[1], i))
        if before[0] == pair[0]:
            continue
        # The three-term identity starts from the side that has the higher column on the left.
        shape, basement = max(before, pair)
        q_power, t_power = step_monomial(shape, basement, i, step_binomial(shape, i))
        if not ((zeros.q and q_power) or (zeros.t and t_power)):
            return None
    return pair


def are_equal(first: Pair, second: Pair, zeros: Zeros) -> bool:
    """Return whether two pairs have the same ``normal_pair``, without finding it."""
    if leading_exponent(*first) != leading_exponent(*second):
        return False
    return _after_free_moves(first, reduced_word(first[1], second[1]), zeros) is not None


def normal_pair(pair: Pair, zeros: Zeros) -> Pair:
    """Bring to each place in turn the least letter that can slide there by free moves."""
    for place in steps(range(len(pair[0])), "sliding columns"):
        basement = pair[1]
        for letter in sorted(basement[place:]):
            slid = _after_free_moves(pair, range(basement.index(letter), place, -1), zeros)
            if slid is not None:
                pair = slid
                break
    return pair
