"""The results of a sweep, looked up by their cases."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from copy import copy
from typing import Any

from .._support.storage import Reduction, reads, stored
from ._fingerprints import fingerprint


class _Unhashable:
    """The key of a case that has no hash. Two such cases may print alike, and yet differ."""

    def __init__(self, case: Any) -> None:
        self.case = case

    def __repr__(self) -> str:
        return repr(self.case)


def _as_key(case: Any) -> Hashable:
    """A list cannot be the key of a dict, but its tuple can."""
    try:
        hash(case)
    except (TypeError, ValueError):
        if isinstance(case, (list, tuple)):
            return tuple(map(_as_key, case))
        if isinstance(case, (set, dict)):
            return frozenset(map(_as_key, case.items() if isinstance(case, dict) else case))
        return _frozen(case)
    return case


def _frozen(case: Any) -> Hashable:
    """Return the immutable copy of a matrix or a graph, if it has one with a hash."""
    try:
        if hasattr(case, "set_immutable"):
            frozen = copy(case)
            frozen.set_immutable()
        else:
            frozen = case.copy(immutable=True)
        hash(frozen)
    except (AttributeError, TypeError, ValueError):
        return _Unhashable(case)
    return frozen


class _ByCase(Mapping[Any, Any]):
    """It is like a dict, but tells apart cases that are equal and yet not the same."""

    def __init__(self, entries: list[tuple[Any, Any]]) -> None:
        self._entries = entries
        self._equals = defaultdict(list)
        for entry in entries:
            self._equals[_as_key(entry[0])].append(entry)

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Any]:
        return (case for case, _ in self._entries)

    def items(self) -> Any:
        return list(self._entries)

    def values(self) -> Any:
        return [result for _, result in self._entries]

    def __getitem__(self, case: Any) -> Any:
        key = _as_key(case)
        equals = self._entries if isinstance(key, _Unhashable) else self._equals.get(key, [])
        if len(equals) == 1:
            return equals[0][1]
        wanted = fingerprint(case)
        for other, result in reversed(equals):
            if other is case or fingerprint(other) == wanted:
                return result
        raise KeyError(f"no case is {case!r} in the form in which you give it")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mapping) and self._entries == list(other.items())

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{case!r}: {result!r}" for case, result in self._entries) + "}"

    def __reduce__(self) -> Reduction:
        return stored("results by case", tuple(self._entries))


@reads("results by case")
def by_case(entries: Sequence[tuple[Any, Any]]) -> Mapping[Any, Any]:
    """Return the pairs (case, result) as a dict, unless that would lose one of them."""
    places = defaultdict(list)
    for place, (case, _) in enumerate(entries):
        places[_as_key(case)].append(place)
    kept = []
    for equals in places.values():
        if len(equals) == 1:
            kept += equals
        else:
            # A case that was given twice, with the same result, needs only its first entry.
            kept += {fingerprint(entries[place]): place for place in reversed(equals)}.values()
    if len(kept) == len(places):
        return {key: entries[first][1] for key, (first, *_) in places.items()}
    return _ByCase([entries[place] for place in sorted(kept)])
