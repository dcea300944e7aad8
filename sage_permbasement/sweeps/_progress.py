"""
How far a sweep has come.

Outcomes arrive in any order, and count once all earlier cases have theirs. So what a sweep has
checked is always its first cases, and its report is the same however they were run.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from ._fingerprints import chained, fingerprint, released_fingerprint
from ._outcomes import FAILED, LOST_VALUE, PASSED, RAISED, TIMED_OUT, Outcome
from ._sources import Scope, Source, identity, snapshot


class Task(NamedTuple):
    # The place of the case among all, counted from 0.
    place: int
    # The case as it was when it was given.
    case: Any
    fingerprint: bytes = b""
    # The user's own object, which a serial sweep hands to the function.
    original: Any = None


class Mark(NamedTuple):
    """The number of cases that are checked, and for the user's own, a digest of them."""

    checked: int = 0
    digest: bytes = b""


class State(NamedTuple):
    """What a report or a checkpoint knows."""

    scope: Scope | None
    keeps_values: bool
    mark: Mark
    # By their places: the checked cases that did not pass, and some later cases that have run.
    results: dict[int, tuple[Task, Outcome]]


class FirstCounterexample(Exception):
    """The sweep was asked to stop here."""


class Progress:
    def __init__(self, source: Source, keeps_values: bool, stop_at_first: bool) -> None:
        self._source, self._stop_at_first = source, stop_at_first
        self.keeps_values, self.total = keeps_values, source.total
        self.mark = Mark()
        # The cases that did not pass, and those that wait for an earlier one.
        self.findings: dict[int, tuple[Task, Outcome]] = {}
        self.waiting: dict[int, tuple[Task, Outcome]] = {}
        self._known: dict[int, tuple[Task, Outcome]] = {}
        # A checkpoint listens here.
        self.on_result: Callable[[Task, Outcome], None] = lambda task, outcome: None

    def _task(self, place: int, case: Any) -> Task:
        if self._source.scope is not None and not self._source.is_restricted:
            return Task(place, case)
        return Task(place, snapshot(case), fingerprint(identity(case, self._source.key)), case)

    def go_on_from(self, state: State) -> bool:
        """Skip the cases that a state has checked. Return whether they were these very cases."""
        ours, theirs = self._source.scope, state.scope
        fits = ours is theirs if ours is None or theirs is None else ours.extends(theirs)
        if not fits or state.keeps_values != self.keeps_values:
            return False
        results = dict(state.results)
        mark, released_digest = Mark(), b""
        for case in islice(self._source.cases, state.mark.checked):
            task = self._task(mark.checked, case)
            if task.place in results:
                # The stored copy of the case may not have loaded.
                results[task.place] = task._replace(original=None), results[task.place][1]
            if ours is None:
                released_digest = chained(released_digest, released_fingerprint(case))
            mark = _after(mark, task)
        is_as_released = ours is None and state.mark == Mark(mark.checked, released_digest)
        if state.mark != mark and not is_as_released:
            return False
        for place, result in results.items():
            if place >= mark.checked:
                self._known[place] = result
            elif result[1].kind != PASSED:
                self.findings[place] = result
        self.mark = mark
        return True

    def tasks(self, timeout: float | None) -> Iterator[Task]:
        """Yield the cases that now have more time or lost their value, and then the new ones."""

        def runs_again(outcome: Outcome) -> bool:
            if outcome.kind == RAISED:
                return outcome.detail.startswith(LOST_VALUE)
            return outcome.kind == TIMED_OUT and (timeout is None or timeout > outcome.detail)

        count = self.mark.checked
        yield from [task for task, outcome in self.counted() if runs_again(outcome)]
        for case in self._source.cases:
            task, count = self._task(count, case), count + 1
            earlier, outcome = self._known.get(task.place, (None, Outcome(PASSED)))
            if earlier is None or earlier.fingerprint != task.fingerprint or runs_again(outcome):
                yield task
            else:
                self.record(task, outcome)
        self.total = count

    def record(self, task: Task, outcome: Outcome) -> None:
        is_retry = task.place < self.mark.checked
        if outcome.kind != PASSED or is_retry or task.place in self._known:
            self.on_result(task, outcome)
        if is_retry:
            self._count(task, outcome, self.mark)
            return
        self.waiting[task.place] = task, outcome
        while self.mark.checked in self.waiting:
            task, outcome = self.waiting.pop(self.mark.checked)
            self._count(task, outcome, _after(self.mark, task))

    def _count(self, task: Task, outcome: Outcome, mark: Mark) -> None:
        if outcome.kind == PASSED:
            self.findings.pop(task.place, None)
        else:
            self.findings[task.place] = task, outcome
        self.mark = mark
        if outcome.kind == FAILED and self._stop_at_first:
            raise FirstCounterexample

    def counted(self) -> list[tuple[Task, Outcome]]:
        """Return the findings in order. An interrupt can fall between a finding and its count."""
        return [
            self.findings[place] for place in sorted(self.findings) if place < self.mark.checked
        ]


def _after(mark: Mark, task: Task) -> Mark:
    digest = chained(mark.digest, task.fingerprint) if task.fingerprint else b""
    return Mark(mark.checked + 1, digest)
