"""
Counting, listing and ranking fillings.

Boxes are filled in rows from the bottom, each from right to left; the *depth* of a box is its
place in that order. The boxes that a box attacks then come before it and hold distinct letters,
so its number of free letters does not depend on the choices made. For example, the shape
(2, 0) has 2 * 2 non-attacking fillings, and (0, 2) has 1 * 2.

``entries`` is a filling so far, as in ``layout``. ``left[k]`` is the number of uses that the
letter k has left, and the code c stands for the letter ``c // 2``.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from math import ceil, factorial, inf, prod
from operator import le, mul
from random import Random

from ..errors import BudgetExceeded
from ..progress import steps
from ..shapes import boxes as geometry
from ..shapes.boxes import Basement, Exponent
from ..shapes.estimate import Estimate
from .layout import Entries, Layout
from .letters import INFINITY, all_codes, encode

# The uses left for each attacked letter, in the order placed, and (sorted) for all others.
_State = tuple[tuple[int, ...], tuple[int, ...]]
# A count that has visited this many states is estimated before it goes on.
_FEW_STATES = 10000
# An estimate looks at no more rows than this, and takes them to stand for their neighbours.
_ROWS_SAMPLED = 20
# The most random descents for one estimate, and the most boxes in all of them.
_DESCENTS, _BOXES_SAMPLED = 200, 20000


class Search:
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
        self._augmented = basement is not None
        self._letters = letters
        self._non_attacking = non_attacking
        self._signs = 2 if signed else 1
        self._content = content
        self._misfit = content is not None and sum(content) != sum(shape)
        self._codes = all_codes(letters, signed)
        self._boxes = geometry.in_filling_order(geometry.boxes(shape))
        self._positions = [layout.position(box) for box in self._boxes]
        # Oldest first, which is the order in which they stop being attacked.
        self._attacked: list[list[int]] = []
        for box in self._boxes:
            attacked = geometry.attacked_by(shape, box, self._augmented) if non_attacking else []
            self._attacked.append([*map(layout.position, geometry.in_filling_order(attacked))])
        self._blank = [INFINITY] * layout.starts[-1]
        for start, letter in zip(layout.starts, basement or ()):
            self._blank[start] = encode(letter)

    def _start(self, only: Sequence[bool] | None = None) -> tuple[list[int], list[int]]:
        """Return empty entries, and the uses left of each letter (from index 1)."""
        unlimited = (len(self._boxes),) * self._letters
        uses = unlimited if self._content is None else self._content
        if only is not None:
            uses = tuple(map(mul, uses, only))
        return self._blank[:], [0, *uses]

    def _options(self, depth: int, entries: Sequence[int], left: list[int]) -> list[int]:
        """Return the codes that the box at this depth can take."""
        taken = {entries[v] // 2 for v in self._attacked[depth]}
        return [code for code in self._codes if left[code // 2] and code // 2 not in taken]

    def _state(self, depth: int, entries: Sequence[int], left: list[int]) -> _State:
        """Return all that the number of completions depends on."""
        attacked = self._attacked[depth] if depth < len(self._boxes) else []
        taken = [entries[v] // 2 for v in attacked]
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

    def _fits(self, depth: int, left: list[int]) -> bool:
        """A row holds a letter only once, so the columns left must dominate the content left."""
        return all(map(le, accumulate(sorted(left, reverse=True)), self._room[depth]))

    def fillings(
        self, only: Sequence[bool] | None = None, budget: float = inf
    ) -> Iterator[Entries]:
        """Yield the fillings that use ``only`` some letters, in at most ``budget`` steps."""
        entries, left = self._start(only)
        positions = self._positions
        if self._misfit or (self._content is None and not self.count()):
            return
        if not positions:
            yield tuple(entries)
            return
        prunes = self._non_attacking and self._content is not None
        last = len(positions) - 1
        # The states from which an earlier branch found nothing.
        dead: set[tuple[int, _State]] = set()

        def is_promising(depth: int) -> bool:
            return (
                self._fits(depth, left) and (depth, self._state(depth, entries, left)) not in dead
            )

        found = 0
        # One frame for each box on the path: its untried letters, and ``found`` on arrival.
        stack = [(iter(self._options(0, entries, left)), found)]
        while stack:
            depth = len(stack) - 1
            position = positions[depth]
            options, found_before = stack[-1]
            if entries[position] != INFINITY:
                left[entries[position] // 2] += 1
            entries[position] = code = next(options, INFINITY)
            if code == INFINITY:
                if prunes and found == found_before:
                    dead.add((depth, self._state(depth, entries, left)))
                stack.pop()
                continue
            left[code // 2] -= 1
            budget -= 1
            if budget < 0:
                raise BudgetExceeded
            if depth == last:
                found += 1
                yield tuple(entries)
            elif not prunes or is_promising(depth + 1):
                stack.append((iter(self._options(depth + 1, entries, left)), found))

    def _successors(self, depth: int, state: _State) -> Iterator[tuple[_State, int]]:
        """Yield the states after filling one box, each with its number of ways."""
        taken, others = state
        following = self._attacked[depth + 1] if depth + 1 < len(self._boxes) else []
        # The next box attacks the most recently filled of these.
        keep = len(following)
        for uses, times in Counter(others).items():
            if uses:
                rest = list(others)
                rest.remove(uses)
                queue = (*taken, uses - 1)
                cut = len(queue) - keep
                after = queue[cut:], tuple(sorted([*rest, *queue[:cut]]))
                if not following or self._fits(depth + 1, [*after[0], *after[1]]):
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
            unattacked = max(self._letters - len(self._attacked[depth]), 0)
            total += len(depths) * stride * max(counts[depth], 0) // factorial(unattacked)
        return Estimate(total)

    @cached_property
    def _completions(self) -> list[dict[_State, int]]:
        """For each depth, the number of ways to finish from each state that occurs."""
        layers = [{self._state(0, *self._start()): 1}]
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
        free = [max(self._letters - len(attacked), 0) * self._signs for attacked in self._attacked]
        return list(accumulate(reversed(free), mul, initial=1))[::-1]

    def _count_from(self, depth: int, entries: Sequence[int], left: list[int]) -> int:
        """Count the ways to finish a filling from this depth."""
        if self._content is None:
            return self._products[depth]
        if self._non_attacking:
            return self._completions[depth].get(self._state(depth, entries, left), 0)
        size = len(self._boxes) - depth
        return factorial(size) // prod(map(factorial, left)) * self._signs**size

    def count(self) -> int:
        """Return the number of fillings."""
        if self._content is None:
            return prod(max(self._letters - len(a), 0) * self._signs for a in self._attacked)
        return 0 if self._misfit else self._count_from(0, *self._start())

    def _branches(self, depth: int, entries: list[int], left: list[int]) -> Iterator[int]:
        """Put each free letter in a box in turn, and yield its number of completions."""
        for code in self._options(depth, entries, left):
            entries[self._positions[depth]] = code
            left[code // 2] -= 1
            yield self._count_from(depth + 1, entries, left)
            left[code // 2] += 1

    def unrank(self, rank: int) -> Entries:
        """Return the filling at this place in the order."""
        entries, left = self._start()
        for depth in range(len(self._boxes)):
            for count in self._branches(depth, entries, left):
                if rank < count:
                    break
                rank -= count
        return tuple(entries)

    def rank(self, filling: Entries) -> int:
        """Return the place of a filling in the order."""
        entries, left = self._start()
        rank = 0
        for depth, position in enumerate(self._positions):
            for count in self._branches(depth, entries, left):
                if entries[position] == filling[position]:
                    break
                rank += count
        return rank

    def sampled_count(self, only: Sequence[bool] | None = None) -> Estimate:
        """Estimate the count by Knuth's random descents, which are seeded."""
        random = Random(0)
        descents = max(1, min(_DESCENTS, _BOXES_SAMPLED // (len(self._boxes) + 1)))
        total = Fraction(0)
        for _ in range(descents):
            entries, left = self._start(only)
            counts = Fraction(1)
            for depth, position in enumerate(self._positions):
                options = self._options(depth, entries, left)
                if not options:
                    counts *= 0
                    break
                # Letters with many uses left are likelier to lead somewhere.
                weights = [left[code // 2] for code in options]
                [entries[position]] = random.choices(options, weights)
                counts = counts * sum(weights) / left[entries[position] // 2]
                left[entries[position] // 2] -= 1
            total += counts
        return Estimate(ceil(total / descents))
