"""
The value of E modulo a prime: the transfer of ``enumeration.transfer``, on arrays.

The boxes are filled row by row, from right to left. The letters that are still seen form a
*queue*: the next box stands on its first letter, and the box's entry joins its end. A key holds
a queue, with the first letter in its lowest 4 bits. So n is at most 15, and a key has 60 bits.

Sorted keys that differ only in the first letter form a *run*. Take a box with the binomial
1 - q^a t^b, and let A(l) count the letters of its arm below l. With u(s) = v(s) t^A(s), the box
takes the values v of a run to

    v'(e) = x_e [v(e) + g t^(-A(e)) (sum of u(s) for s > e + q^a t^(b-1) sum of u(s) for s < e)]

for each letter e that is not in the rest of the queue. Here g = (1 - t)/(1 - q^a t^b).
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..cache import remembered
from ..progress import steps
from ..shapes import sizes
from ..shapes.boxes import Basement, Binomial, Shape, arm_set, box_binomial
from ..shapes.estimate import Estimate
from .words import Array, Residues, Terms, added_up, chunks, merged, runs, words

BITS_OF_A_LETTER, MOST_LETTERS = 4, 15
_ONE_LETTER = (1 << BITS_OF_A_LETTER) - 1
# A table gives the set of the letters in so many bits of a key.
_BITS_OF_A_LOOKUP = 12


class Stage(NamedTuple):
    """The first letter leaves. If its column goes on, a box with this binomial is filled."""

    # The letters in the rest of the queue, and the bits of those among them that are in the arm.
    rest: int
    arm: int = 0
    binomial: Binomial | None = None


def stages(shape: Shape) -> Iterator[Stage]:
    """Yield the stages, up to the last box."""
    queue, boxes_left = [(column, 0) for column in range(len(shape), 0, -1)], sum(shape)
    while boxes_left:
        column, row = queue.pop(0)
        if row == shape[column - 1]:
            yield Stage(len(queue))
            continue
        box = column, row + 1
        arm = sum(_ONE_LETTER << (BITS_OF_A_LETTER * queue.index(v)) for v in arm_set(shape, box))
        yield Stage(len(queue), arm, box_binomial(shape, box))
        queue.append(box)
        boxes_left -= 1


def counts_of_states(shape: Shape, basements: int) -> Iterator[Estimate]:
    """Bound the number of states after each stage."""
    n, states = len(shape), Estimate(basements)
    for stage in stages(shape):
        states = min(states, sizes.arrangements(n, stage.rest))
        if stage.binomial is not None:
            states *= n - stage.rest
        yield states


class _Tables(NamedTuple):
    """A *set* of letters has the bit l for the letter l. Letters count from 1, and 0 is none."""

    # By some bits of a key, the set of their letters; by a set, its size.
    set_of: Array
    size_of: Array
    # By a number j and a set, the j-th letter that is not in the set.
    free_letter: Array


@remembered(2)
def _tables(n: int) -> _Tables:
    """Return the tables for n letters."""
    bits = np.arange(1 << _BITS_OF_A_LOOKUP, dtype=np.int64)
    set_of = np.zeros_like(bits)
    for place in range(0, _BITS_OF_A_LOOKUP, BITS_OF_A_LETTER):
        set_of |= 1 << ((bits >> place) & _ONE_LETTER)
    sets = np.arange(2 << n, dtype=np.int64)
    has_letter = np.array([(sets >> letter) & 1 for letter in range(1, n + 1)])
    free_letter = np.argsort(has_letter, axis=0, kind="stable") + 1
    return _Tables(set_of & ~1, has_letter.sum(axis=0), free_letter)


def _sets(keys: Array, length: int, tables: _Tables) -> Array:
    """Return the set of the letters in each queue of at most this length."""
    sets = np.zeros_like(keys)
    for place in range(0, BITS_OF_A_LETTER * length, _BITS_OF_A_LOOKUP):
        sets |= tables.set_of[(keys >> place) & ((1 << _BITS_OF_A_LOOKUP) - 1)]
    return sets


def _without_first_letter(f: Terms, field: Residues) -> Terms:
    """Add up each run."""
    return added_up(Terms(f.keys >> BITS_OF_A_LETTER, f.values), field)


class _Box:
    """The formula above, for one box. Its matrices have a column for each run."""

    def __init__(self, stage: Stage, binomial: Binomial, x: Sequence[int], field: Residues) -> None:
        a, b = binomial
        g = (1 - field.t) * field.inverse(1 - field.monomial(a, b))
        self._stage, self._field, self._n, self._tables = stage, field, len(x), _tables(len(x))
        self._x = words([0, *x])
        self._powers_of_t = words(field.monomial(0, k) for k in range(b))
        self._g_over_powers = words(g * field.monomial(0, -k) % field.p for k in range(b))
        self._ascent = field.monomial(a, b - 1)

    def fill(self, f: Terms) -> list[Terms]:
        """Return the new terms, apart for each new letter. Each part is sorted."""
        stage, tables = self._stage, self._tables
        rests, south = f.keys >> BITS_OF_A_LETTER, f.keys & _ONE_LETTER
        starts, run = runs(rests)
        rests = rests[starts]
        taken, arm = _sets(rests, stage.rest, tables), _sets(rests & stage.arm, stage.rest, tables)
        # The rows stand for the free letters of a run, in increasing order.
        letters = np.take(tables.free_letter[: self._n - stage.rest], taken, axis=1)
        row_of_south = south - 1 - tables.size_of[taken[run] & ((1 << south) - 1)]
        v = np.zeros(letters.shape, dtype=np.int64)
        v[row_of_south, run] = f.values
        values = self._new_values(v, letters, tables.size_of[arm & ((1 << letters) - 1)])
        keys = rests | (letters << (BITS_OF_A_LETTER * stage.rest))
        # The runs are sorted, so a stable sort by the new letter sorts the keys.
        new_letters = letters.T.astype(np.uint8, order="C").ravel()
        order = np.argsort(new_letters, kind="stable")
        ends = np.searchsorted(new_letters[order], np.arange(self._n + 1, dtype=np.uint8), "right")
        terms = Terms(keys.T.ravel(), values.T.ravel())
        return [terms.at(order[start:end]) for start, end in pairwise(ends)]

    def _new_values(self, v: Array, letters: Array, A: Array) -> Array:
        """Return v'."""
        reduced = self._field.reduced
        u = reduced(v * self._powers_of_t[A])
        up_to = u.copy()
        for row in range(1, len(u)):
            up_to[row] += up_to[row - 1]
        above, below = up_to[-1] - up_to, reduced(up_to - u)
        from_others = reduced(above + self._ascent * below)
        return reduced(reduced(v + self._g_over_powers[A] * from_others) * self._x[letters])


def _key(basement: Basement) -> int:
    """Return the queue of the empty filling."""
    return sum(letter << (BITS_OF_A_LETTER * k) for k, letter in enumerate(reversed(basement)))


def value(shape: Shape, basements: Sequence[Basement], x: Sequence[int], field: Residues) -> int:
    """Return the sum of the E on these basements at x. Give up at t = 0, or at a zero binomial."""
    pieces = merged([Terms(words(map(_key, basements)), words(1 for _ in basements))], field)
    for stage in steps(list(stages(shape)), "transfer"):
        given = steps(chunks(pieces, BITS_OF_A_LETTER), "states")
        if stage.binomial is None:
            pieces = [_without_first_letter(f, field) for f in given]
        else:
            by_chunk = [*map(_Box(stage, stage.binomial, x, field).fill, given)]
            pieces = [piece for same_letter in zip(*by_chunk) for piece in same_letter]
            # Only ``pieces`` may hold the terms, so that the next stage frees them as it goes.
            by_chunk.clear()
    return sum(int(f.values.sum()) for f in pieces) % field.p
