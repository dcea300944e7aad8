"""
The sum over non-attacking fillings by transfer matrices, one box at a time.

The weight of a box depends only on the entries that it sees (``stages``). So partial fillings
that agree there merge into one *state*, and only their sum of weights is kept. The staircase
with n columns has 1! 2! ... n! fillings, but never more than n! states.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate
from math import inf
from operator import le
from typing import Any

from ..arithmetic.domains import Domain
from ..errors import BudgetExceeded
from ..progress import steps
from ..shapes.boxes import Basement, Exponent, Shape
from .stages import Fill, Sort, stages
from .weights import powers_of_box

# What to add to a state, and the weight of doing so.
Moves = list[tuple[int, Any]]
# A state, what all its successors keep of it, and the moves to them.
Edge = tuple[int, int, Moves]


class States:
    """
    The states as integers.

    A set of letters is an integer with one bit for each letter. A state has a field of n bits for
    each column, with the set of its one entry, or 0 if it is not seen. Above these, it may have
    a field for each letter with its uses left, which never exceed the number of boxes.
    """

    def __init__(self, n: int, boxes: int) -> None:
        self.n, self.all_letters = n, (1 << n) - 1
        self.content_place, self._bits_of_a_count = n * n, boxes.bit_length()

    def in_column(self, letters: int, column: int) -> int:
        """Return the state that has only these letters, in one column."""
        return letters << (self.n * column)

    def of_column(self, state: int, column: int) -> int:
        """Return the set of the entry of one column."""
        return (state >> (self.n * column)) & self.all_letters

    def mask(self, columns: Iterable[int]) -> int:
        """Return all the bits of some columns."""
        return sum(self.in_column(self.all_letters, column) for column in columns)

    def content_mask(self) -> int:
        """Return all the bits above the columns."""
        return -1 << self.content_place

    def one_use(self, letter: int) -> int:
        """Return the state that has only one use of a letter, counted from 0."""
        return 1 << (self.content_place + self._bits_of_a_count * letter)

    def uses(self, state: int) -> list[int]:
        """Return the uses that each letter has left."""
        return [state // self.one_use(k) % (1 << self._bits_of_a_count) for k in range(self.n)]

    def letters_in(self, state: int, mask: int) -> int:
        """
        Return the set of the entries of some columns, which must not be all the columns.

        The entries differ, so their set is the sum of their fields. As 2^n is 1 modulo
        2^n - 1, that sum is a remainder.
        """
        return (state & mask) % self.all_letters


class Transfer:
    """The integral form of one shape at x, as a sum over all fillings or those of a ``content``."""

    def __init__(
        self, shape: Shape, domain: Domain, x: Sequence[Any], content: Exponent | None = None
    ) -> None:
        self._one: Any = domain.one
        self._content = content
        self._weight = cache(lambda box, letter, powers: domain.box_weight(box, powers) * x[letter])
        self._stages = list(stages(shape))
        self._states = States(len(shape), sum(shape))

    def total(self, basements: Iterable[Basement]) -> Any:
        """Return the sum over these basements."""
        values: dict[int, Any] = {}
        for state in map(self._start, basements):
            values[state] = values[state] + self._one if state in values else self._one
        for index in steps(range(len(self._stages)), "transfer"):
            later: dict[int, Any] = {}
            for state, kept, moves in self._edges(index, values):
                value = values[state]
                for change, weight in moves:
                    successor = kept + change
                    if successor in later:
                        later[successor] += value * weight
                    else:
                        later[successor] = value * weight
            values = later
        # In the end no column is seen, and no use is left.
        return values.get(0, self._one - self._one)

    def each(self, basements: Sequence[Basement], budget: float = inf) -> list[Any]:
        """
        Return the sum for each basement, by going through the stages backwards.

        The states are found first, so no arithmetic is spent on a dead end, and none at
        all if there are more than ``budget`` transitions.
        """
        layers = [set(map(self._start, basements))]
        for index in steps(range(len(self._stages)), "states"):
            reached: set[int] = set()
            for _, kept, moves in self._edges(index, layers[-1]):
                reached.update([kept + change for change, _ in moves])
                budget -= len(moves) + 1
                if budget < 0:
                    raise BudgetExceeded
            layers.append(reached)
        values = dict.fromkeys(layers.pop(), self._one)
        for index in steps(range(len(self._stages))[::-1], "transfer"):
            earlier = {}
            for state, kept, moves in self._edges(index, layers.pop()):
                terms = [values[kept + c] * weight for c, weight in moves if kept + c in values]
                if terms:
                    earlier[state] = sum(terms[1:], terms[0])
            values = earlier
        zero = self._one - self._one
        return [values.get(self._start(basement), zero) for basement in basements]

    def _start(self, basement: Basement) -> int:
        """Return the state of the empty filling."""
        states = self._states
        seen = self._stages[0].seen if self._stages else []
        entries = sum(states.in_column(1 << (basement[j] - 1), j) for j in seen)
        return entries + sum(uses * states.one_use(k) for k, uses in enumerate(self._content or ()))

    def _edges(self, index: int, states: Iterable[int]) -> Iterator[Edge]:
        """Yield the edges that leave these states at one stage."""
        stage = self._stages[index]
        if isinstance(stage, Sort):
            return self._sorting_edges(stage, states)
        is_last = index + 1 == len(self._stages)
        return self._filling_edges(stage, [] if is_last else self._stages[index + 1].seen, states)

    def _sorting_edges(self, stage: Sort, given: Iterable[int]) -> Iterator[Edge]:
        """Each state has one successor, with the weight 1."""
        states, stay = self._states, [(0, self._one)]
        outside_runs = ~states.mask(j for run in stage.runs for j in run)
        n, all_letters = states.n, states.all_letters
        places = [[n * j for j in run] for run in stage.runs]
        for state in given:
            successor = state & outside_runs
            for run in places:
                entries = sorted([(state >> place) & all_letters for place in run])
                for place, entry in zip(run, entries):
                    successor += entry << place
            yield state, successor, stay

    def _filling_edges(
        self, stage: Fill, seen_next: list[int], given: Iterable[int]
    ) -> Iterator[Edge]:
        """States that look alike from the box have the same moves, which are found once."""
        states = self._states
        letters_in, own = states.letters_in, states.mask([stage.column])
        attacked, arm = states.mask(stage.seen) - own, states.mask(stage.arm)
        still_seen = states.mask(seen_next)
        kept = (still_seen & attacked) | states.content_mask()
        known_moves: dict[tuple[int, int, int], Moves] = {}
        known_exhausted: dict[int, int] = {}
        for state in given:
            taken = letters_in(state, attacked)
            if self._content is not None:
                content = state >> states.content_place
                if content not in known_exhausted:
                    known_exhausted[content] = self._exhausted(stage, states.uses(state))
                taken |= known_exhausted[content]
            view = state & own, taken, letters_in(state, arm)
            moves = known_moves.get(view)
            if moves is None:
                south = states.of_column(state, stage.column)
                moves = known_moves[view] = self._moves(stage, still_seen, south, taken, view[2])
            yield state, state & kept, moves

    def _moves(self, stage: Fill, still_seen: int, south: int, taken: int, arm: int) -> Moves:
        """Return a move for each letter that is not ``taken``. Letters are given as sets."""
        states, moves = self._states, []
        for letter in range(states.n):
            entry = 1 << letter
            if entry & taken:
                continue
            # The difference of two powers of 2 has the bits between them.
            between = (arm & abs(entry - south)).bit_count()
            powers = powers_of_box(stage.binomial, entry, south, between)
            weight = self._weight(stage.binomial, letter, powers)
            if weight:
                change = states.in_column(entry, stage.column) & still_seen
                if self._content is not None:
                    change -= states.one_use(letter)
                moves.append((change, weight))
        return moves

    @staticmethod
    def _exhausted(stage: Fill, uses: list[int]) -> int:
        """
        Return the set of the letters after which no filling can be finished.

        A row holds a letter only once, so the columns left must dominate the content left.
        """
        room = list(accumulate(sorted(stage.heights_left, reverse=True)))
        letters = 0
        for letter in range(len(uses)):
            uses[letter] -= 1
            needed = accumulate(sorted(uses, reverse=True))
            if uses[letter] < 0 or not all(map(le, needed, room)):
                letters |= 1 << letter
            uses[letter] += 1
        return letters
