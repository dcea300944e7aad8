"""The moves that a search for a bijection may use, as the edges of a graph."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from .._kernel.progress import steps
from .._support import cost
from .._support.inputs import brief
from ._flows import Edge
from ._weighted_sets import content_of, has_standard_weight

_JOB = "the search for a bijection along these moves"


def _as_targets(T: Hashable, given: Any, codomain: Mapping[Hashable, int]) -> Iterable[Hashable]:
    """One element stands for itself. A filling is iterable too, but is never a list of targets."""
    is_one = isinstance(given, str) or has_standard_weight(given) or not isinstance(given, Iterable)
    targets = [given] if is_one or (is_hashable(given) and given in codomain) else list(given)
    if given is None or not all(map(is_hashable, targets)):
        raise TypeError(f"moves must give {T} a list of hashable targets, not {brief(given)}")
    return targets


def is_hashable(x: Any) -> bool:
    try:
        hash(x)
    except TypeError:
        return False
    return True


def allowed_moves(
    left: Sequence[Hashable],
    right: Sequence[Hashable],
    targets: Callable[[Hashable], Any] | None,
    keeps_content: bool,
) -> list[Edge]:
    """Number the elements of ``left`` and then those of ``right``, and return the edges."""
    contents = [content_of(x) if keeps_content else None for x in (*left, *right)]
    if None in contents:
        contents = [None] * len(contents)
    numbers = {U: number for number, U in enumerate(right, len(left))}
    if targets is None:
        by_content = defaultdict(list)
        for U in numbers.values():
            by_content[contents[U]].append(U)
        count = sum(len(by_content[content]) for content in contents[: len(left)])
        cost.require(cost.sets.objects(count), _JOB)
        return [(T, U) for T in steps(range(len(left)), "moving") for U in by_content[contents[T]]]
    edges: list[Edge] = []
    for T, element in enumerate(steps(left, "moving")):
        reached = _as_targets(element, targets(element), numbers)
        found = sorted({numbers[x] for x in reached if x in numbers})
        edges += [(T, U) for U in found if contents[T] == contents[U]]
        cost.require(cost.sets.objects(len(edges)), _JOB)
    return edges
