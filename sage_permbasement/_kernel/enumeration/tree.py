"""
Listing and ranking fillings, as the paths in a tree.

The boxes are filled one at a time, and the *depth* of a box is its place in that order. A *state*
holds all that later boxes need to know of the earlier ones. A *move* is the code for one box,
with the next state. The paths come in lexicographic order of their codes.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterator
from math import inf
from typing import Generic, TypeVar

from ..errors import BudgetExceeded
from .layout import Entries

State = TypeVar("State", bound=Hashable)
# The dead ends that a listing remembers.
_MOST_DEAD_ENDS = 10**6


class Tree(ABC, Generic[State]):
    """A subclass gives the moves, and counts the paths below a state."""

    # The entries before any box is filled, the position of the box at each depth, and the root.
    _blank: list[int]
    _positions: list[int]
    _start: State

    @abstractmethod
    def _moves(self, depth: int, state: State) -> Iterator[tuple[int, State]]:
        """Yield each code that the box can take, with the next state."""

    @abstractmethod
    def _count_from(self, depth: int, state: State) -> int:
        """Count the ways to finish a filling from this depth."""

    def _key(self, state: State) -> Hashable:
        """Return all that this count depends on."""
        return state

    def _paths(self, start: State, budget: float = inf) -> Iterator[Entries]:
        """Yield the fillings, without counting them first, in at most ``budget`` moves."""
        entries, found = self._blank[:], 0
        if not self._positions:
            yield tuple(entries)
            return
        dead: set[tuple[int, Hashable]] = set()
        # One frame for each box on the path: its state, its other moves, and ``found`` on arrival.
        stack = [(start, self._moves(0, start), found)]
        while stack:
            depth = len(stack) - 1
            state, moves, found_before = stack[-1]
            move = next(moves, None)
            if move is None:
                if found == found_before and len(dead) < _MOST_DEAD_ENDS:
                    dead.add((depth, self._key(state)))
                stack.pop()
                continue
            budget -= 1
            if budget < 0:
                raise BudgetExceeded
            entries[self._positions[depth]], after = move
            if depth + 1 == len(self._positions):
                found += 1
                yield tuple(entries)
            elif not dead or (depth + 1, self._key(after)) not in dead:
                stack.append((after, self._moves(depth + 1, after), found))

    def unrank(self, rank: int) -> Entries:
        """Return the filling at this place in the order."""
        entries, state = self._blank[:], self._start
        for depth, position in enumerate(self._positions):
            for code, after in self._moves(depth, state):
                count = self._count_from(depth + 1, after)
                if rank < count:
                    entries[position], state = code, after
                    break
                rank -= count
        return tuple(entries)

    def rank(self, filling: Entries) -> int:
        """Return the place of a filling in the order."""
        rank, state = 0, self._start
        for depth, position in enumerate(self._positions):
            for code, after in self._moves(depth, state):
                if code == filling[position]:
                    state = after
                    break
                rank += self._count_from(depth + 1, after)
        return rank
