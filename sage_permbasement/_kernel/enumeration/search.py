"""
Counting, listing and ranking fillings.

Boxes are filled in rows from the bottom, each from right to left; the *depth* of a box is its
place in that order. The boxes that a box attacks then come before it and hold distinct letters,
so its number of free letters does not depend on the choices made. For example, the shape
(2, 0) has 2 * 2 non-attacking fillings, and (0, 2) has 1 * 2.

A state has the letters that the next box attacks, oldest first, which is the order in which they
stop being attacked. And it has the uses that each letter has left, with the letter k in place k.
The code c stands for the letter ``c // 2``.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import ceil, factorial, inf, prod
from operator import le, mul
from random import Random

from ..progress import steps
from ..shapes import boxes as geometry
from ..shapes.boxes import Basement, Exponent
from ..shapes.estimate import Estimate
from .layout import Entries, Layout
from .letters import INFINITY, all_codes, encode
from .tree import Tree

# The attacked letters, and the uses left.
_State = tuple[tuple[int, ...], tuple[int, ...]]
# The uses left for each attacked letter, in the order placed, and (sorted) for all others.
_Key = tuple[tuple[int, ...], tuple[int, ...]]
# A count that has visited this many states is estimated before it goes on.
_FEW_STATES = 10000
# An estimate looks at no more rows than this, and takes them to stand for their neighbours.
_ROWS_SAMPLED = 20
# The most random descents for one estimate, and the most boxes in all of them.
_DESCENTS, _BOXES_SAMPLED = 200, 20000


class Search(Tree[_State]):
    """One set of fillings, in lexicographic order of the entries as they are placed."""

    def __init__(
        self,
        layout: Layout,
        basement: Basement | None,
        letters: int,
        non_attacking: bool,
        signed: bool = False,
        content: Exponent | None = None,
        check_states: Callable[[Estimate], None] = lambda states: None,
    ) -> None:
        self._check_states = check_states
        shape = layout.shape
        self.layout = layout
        self._letters = letters
        self._non_attacking = non_attacking
        self._signs = 2 if signed else 1
        self._content = content
        self._misfit = content is not None and sum(content) != sum(shape)
        self._codes = all_codes(letters, signed)
        self._boxes = geometry.in_filling_order(geometry.boxes(shape))
        self._positions = [layout.position(box) for box in self._boxes]
        attacked = [
            geometry.attacked_by(shape, box, basement is not None) if non_attacking else []
            for box in self._boxes
        ]
        # For each depth, the number of boxes that are attacked. After the last box there are none.
        self._attacked = [*map(len, attacked), 0]
        self._blank = [INFINITY] * layout.starts[-1]
        for start, letter in zip(layout.starts, basement or ()):
            self._blank[start] = encode(letter)
        first = geometry.in_filling_order(attacked[0]) if attacked else []
        taken = tuple(self._blank[layout.position(box)] // 2 for box in first)
        self._start = taken, (0, *((1,) * letters if content is None else content))

    def _start_with(self, only: Sequence[bool] | None) -> _State:
        """Return the first state of the fillings that use ``only`` some letters."""
        taken, left = self._start
        return taken, left if only is None else (0, *map(mul, left[1:], only))

    def _moves(self, depth: int, state: _State) -> Iterator[tuple[int, _State]]:
        """Yield each code that the box can take. Without a content, it takes up no use."""
        taken, left = state
        has_content = self._content is not None
        if has_content and self._non_attacking and not self._fits(depth, left):
            return
        cut = len(taken) + 1 - self._attacked[depth + 1]
        for code in self._codes:
            k = code // 2
            if left[k] and k not in taken:
                after = (*left[:k], left[k] - 1, *left[k + 1 :]) if has_content else left
                yield code, ((*taken, k)[cut:], after)

    def _key(self, state: _State) -> _Key:
        """Return all that the number of completions depends on."""
        taken, left = state
        others = sorted(left[k] for k in range(1, len(left)) if k not in taken)
        return tuple(left[k] for k in taken), tuple(others)

    @cached_property
    def _room(self) -> list[list[int]]:
        """For each depth, how many of the boxes left any 1, 2, ... letters can fill."""
        heights = list(self.layout.shape)
        room = []
        for column, _ in self._boxes:
            room.append(list(accumulate(sorted(heights, reverse=True))))
            heights[column - 1] -= 1
        return room

    def _fits(self, depth: int, left: Sequence[int]) -> bool:
        """A row holds a letter only once, so the columns left must dominate the content left."""
        return all(map(le, accumulate(sorted(left, reverse=True)), self._room[depth]))

    def fillings(
        self, only: Sequence[bool] | None = None, budget: float = inf
    ) -> Iterator[Entries]:
        """Yield the fillings that use ``only`` some letters, in at most ``budget`` steps."""
        if not self._misfit and (self._content is not None or self.count()):
            yield from self._paths(self._start_with(only), budget)

    def _successors(self, depth: int, state: _Key) -> Iterator[tuple[_Key, int]]:
        """Yield the states after filling one box, each with its number of ways."""
        taken, others = state
        # The next box attacks the most recently filled of these.
        keep = self._attacked[depth + 1]
        for uses, times in Counter(others).items():
            if uses:
                rest = list(others)
                rest.remove(uses)
                queue = (*taken, uses - 1)
                cut = len(queue) - keep
                after = queue[cut:], tuple(sorted([*rest, *queue[:cut]]))
                if not keep or self._fits(depth + 1, [*after[0], *after[1]]):
                    yield after, times * self._signs

    def _estimated_states(self, content: Exponent) -> Estimate:
        """Estimate the states of a count, from the uses that each letter can have had by a row."""
        top = max(self.layout.shape)
        stride, total = top // _ROWS_SAMPLED + 1, 1
        for row in range(1, top + 1, stride):
            depths = [depth for depth, box in enumerate(self._boxes) if box[1] == row]
            depth = depths[len(depths) // 2]
            # counts[d] counts the contents that d boxes can have had.
            counts = [1] + [0] * depth
            for uses in content:
                least, most = max(uses - (top - row + 1), 0), min(uses, row)
                sums = [0, *accumulate(counts)]
                counts = [
                    sums[max(d - least + 1, 0)] - sums[max(d - most, 0)] for d in range(depth + 1)
                ]
            # The order of the letters that are not attacked does not matter.
            unattacked = max(self._letters - self._attacked[depth], 0)
            total += len(depths) * stride * max(counts[depth], 0) // factorial(unattacked)
        return Estimate(total)

    @cached_property
    def _completions(self) -> list[dict[_Key, int]]:
        """For each depth, the number of ways to finish from each state that occurs."""
        layers = [{self._key(self._start): 1}]
        is_checked = False
        for depth in steps(range(len(self._boxes)), "counting"):
            if not is_checked and sum(map(len, layers)) > _FEW_STATES:
                is_checked = True
                beginnings = self.sampled_count() * len(self._boxes)
                self._check_states(min(self._estimated_states(self._content or ()), beginnings))
            layers.append({s: 1 for old in layers[-1] for s, _ in self._successors(depth, old)})
        for depth in reversed(range(len(self._boxes))):
            later = layers[depth + 1]
            layers[depth] = {
                state: sum(times * later[s] for s, times in self._successors(depth, state))
                for state in layers[depth]
            }
        return layers

    @cached_property
    def _products(self) -> list[int]:
        """For each depth, the number of ways to finish when the content is free."""
        free = [max(self._letters - count, 0) * self._signs for count in self._attacked[:-1]]
        return list(accumulate(reversed(free), mul, initial=1))[::-1]

    def _count_from(self, depth: int, state: _State) -> int:
        """Count the ways to finish a filling from this depth."""
        if self._content is None:
            return self._products[depth]
        if self._non_attacking:
            return self._completions[depth].get(self._key(state), 0)
        (_, left), size = state, len(self._boxes) - depth
        return factorial(size) // prod(map(factorial, left)) * self._signs**size

    def count(self) -> int:
        """Return the number of fillings."""
        if self._content is None:
            return prod(max(self._letters - a, 0) * self._signs for a in self._attacked[:-1])
        return 0 if self._misfit else self._count_from(0, self._start)

    def sampled_count(self, only: Sequence[bool] | None = None) -> Estimate:
        """Estimate the count by Knuth's random descents, which are seeded."""
        random = Random(0)
        descents = max(1, min(_DESCENTS, _BOXES_SAMPLED // (len(self._boxes) + 1)))
        total = Fraction(0)
        for _ in range(descents):
            state, counts = self._start_with(only), Fraction(1)
            for depth in range(len(self._boxes)):
                (_, left), moves = state, list(self._moves(depth, state))
                if not moves:
                    counts *= 0
                    break
                # Letters with many uses left are likelier to lead somewhere.
                weights = [left[code // 2] for code, _ in moves]
                [(code, state)] = random.choices(moves, weights)
                counts = counts * sum(weights) / left[code // 2]
            total += counts
        return Estimate(ceil(total / descents))
