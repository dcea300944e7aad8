"""Taking up a route at the nearest polynomial that the cache has."""

from collections.abc import Hashable
from typing import Any

from ..cache import CACHE
from ..shapes.permuting import Pair
from .routes import Step, route

# The key under which to remember the result of a step, its pair, and the step.
Plan = list[tuple[Hashable, Pair, Step]]


def resumed(kind: Hashable, pair: Pair, q_is_zero: bool, t_is_zero: bool) -> tuple[Any, Plan]:
    """Return a remembered polynomial of this ``kind`` or ``None``, and the steps from there."""
    known, backwards = None, []
    for target, step in route(*pair, q_is_zero, t_is_zero):
        key: Hashable = kind, target
        known = CACHE.get(key)
        if known is not None:
            break
        backwards.append((key, target, step))
    return known, backwards[::-1]
