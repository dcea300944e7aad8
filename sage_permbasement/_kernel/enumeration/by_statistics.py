"""
Counting, listing and ranking the fillings with a given maj or coinv.

Boxes are filled in the order of ``search``. The box below a new one, and its whole arm, are then
filled already, so each box settles its own share of both statistics. What can follow depends only
on a *state*: the entries that later boxes see, and what is left of the content, maj and coinv.
A branch ends as soon as a statistic is exceeded, or can no longer be reached.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from ..progress import steps
from ..shapes import boxes as geometry
from ..shapes.boxes import Basement, Box, Exponent
from ..shapes.estimate import Estimate
from .layout import Entries, Layout
from .letters import INFINITY, absolute, chi, chi3, encode
from .tree import Tree


class State(NamedTuple):
    """``None`` stands for no condition."""

    seen: tuple[int, ...]
    content: Exponent | None
    maj: int | None
    coinv: int | None


class _Stage(NamedTuple):
    """One box. All but its position are places among the entries that are seen."""

    position: int
    leg_plus_one: int
    south: int
    arm: list[int]
    attacked: list[int]
    # Among those entries and then its own, the ones that later boxes see.
    kept: list[int]


def _less(left: int | None, used: int) -> int | None:
    """Return what is left of a statistic."""
    return None if left is None else left - used


class StatisticSearch(Tree[State]):
    """One set of fillings, in the order of ``Search``."""

    def __init__(
        self,
        layout: Layout,
        basement: Basement | None,
        codes: range,
        non_attacking: bool,
        wanted: tuple[Exponent | None, int | None, int | None],
        check_states: Callable[[Estimate], None],
    ) -> None:
        self._codes, self._check_states = codes, check_states
        shape = layout.shape
        floor = [INFINITY] * len(shape) if basement is None else [*map(encode, basement)]
        self._blank = [code for code, height in zip(floor, shape) for _ in range(height + 1)]
        self._start = State(tuple(floor), *wanted)
        self._stages = _stages(layout, non_attacking, augmented=basement is not None)
        self._positions = [stage.position for stage in self._stages]
        # For each depth, the most that the boxes from there on can add.
        self._most_maj = _sums_from([stage.leg_plus_one for stage in self._stages])
        self._most_coinv = _sums_from([len(stage.arm) for stage in self._stages])

    def _is_possible(self, depth: int, state: State) -> bool:
        """Return whether what is left is neither negative nor too much."""
        _, content, maj, coinv = state
        return (
            (maj is None or 0 <= maj <= self._most_maj[depth])
            and (coinv is None or 0 <= coinv <= self._most_coinv[depth])
            and (content is None or sum(content) == len(self._stages) - depth)
        )

    def _moves(self, depth: int, state: State) -> Iterator[tuple[int, State]]:
        """Yield each code that the box can take, with the next state."""
        stage, seen = self._stages[depth], state.seen
        south, taken = seen[stage.south], {absolute(seen[k]) for k in stage.attacked}
        for code in self._codes:
            letter, content = absolute(code), state.content
            if letter in taken or (content is not None and not content[letter - 1]):
                continue
            if content is not None:
                content = (*content[: letter - 1], content[letter - 1] - 1, *content[letter:])
            maj = stage.leg_plus_one * chi(code, south)
            coinv = sum([1 - chi3(code, seen[k], south) for k in stage.arm])
            entries = (*seen, code)
            kept = tuple([entries[k] for k in stage.kept])
            after = State(kept, content, _less(state.maj, maj), _less(state.coinv, coinv))
            if self._is_possible(depth + 1, after):
                yield code, after

    def fillings(self) -> Iterator[Entries]:
        """Yield the fillings, without counting them first."""
        if self._is_possible(0, self._start):
            yield from self._paths(self._start)

    @cached_property
    def _completions(self) -> list[dict[State, int]]:
        """For each depth, the number of ways to finish from each state that occurs."""
        layers = [{self._start: 1} if self._is_possible(0, self._start) else {}]
        for depth in steps(range(len(self._stages)), "counting"):
            # Later layers are likely to be as large as this one.
            ahead = len(layers[-1]) * (len(self._stages) - depth)
            self._check_states(Estimate(sum(map(len, layers)) + ahead) * len(self._codes))
            states = steps(layers[-1], "counting")
            layers.append({new: 1 for old in states for _, new in self._moves(depth, old)})
        for depth in reversed(range(len(self._stages))):
            later = layers[depth + 1]
            layers[depth] = {
                state: sum(later[after] for _, after in self._moves(depth, state))
                for state in steps(layers[depth], "counting")
            }
        return layers

    def _count_from(self, depth: int, state: State) -> int:
        """Look up the ways to finish."""
        return self._completions[depth].get(state, 0)

    def count(self) -> int:
        """Return the number of fillings."""
        return self._count_from(0, self._start)


def _sums_from(numbers: list[int]) -> list[int]:
    """Return the sums of all tails, the empty one last."""
    return list(accumulate(reversed(numbers), initial=0))[::-1]


def _stages(layout: Layout, non_attacking: bool, augmented: bool) -> list[_Stage]:
    """Plan which entries each box sees."""
    shape = layout.shape

    def attacked(box: Box) -> list[Box]:
        return geometry.attacked_by(shape, box, augmented) if non_attacking else []

    stages, seen = [], [(column, 0) for column in range(1, len(shape) + 1)]
    for box, seen_later in geometry.boxes_still_seen(shape, attacked):
        place = {other: k for k, other in enumerate([*seen, box])}
        seen = seen_later
        stage = _Stage(
            position=layout.position(box),
            leg_plus_one=geometry.leg(shape, box) + 1,
            south=place[box[0], box[1] - 1],
            arm=[place[other] for other in geometry.arm_set(shape, box)],
            attacked=[place[other] for other in attacked(box)],
            kept=[place[other] for other in seen],
        )
        stages.append(stage)
    return stages
