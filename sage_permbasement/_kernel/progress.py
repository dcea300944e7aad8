"""
The steps of long loops.

A loop that can run for seconds is written ``for x in steps(items, "label")``. That changes
nothing in the loop, but lets the layer above draw a progress bar, and stop the job if memory
runs short. So a loop that allocates much needs it too.
"""

import sys
from collections.abc import Callable, Collection, Iterable
from itertools import islice
from typing import Any, TypeVar

Item = TypeVar("Item")
# In bytes. It is a fiftieth of what a job must leave free, so a rough sample will do.
_LARGE, _SAMPLES = 2**21, 4


class Watching:
    """The layer above sets these. The ``observer`` must yield the items that it is given."""

    observer: Callable[[Iterable[Any], str], Iterable[Any]] = lambda items, label: items
    reserve: Callable[[int], None] = lambda words: None
    allocate: Callable[[int], None] = lambda size: None


def steps(items: Iterable[Item], label: str) -> Iterable[Item]:
    """Yield the items, and report each as one step of a job."""
    return Watching.observer(items, label)


def steps_if_large(items: Iterable[Item], values: Collection[Any], label: str) -> Iterable[Item]:
    """Report the steps of a tight loop only if a sample shows that the ``values`` are large."""
    sample = islice(values, 0, None, len(values) // _SAMPLES + 1)
    size = len(values) * max(map(sys.getsizeof, sample), default=0)
    return steps(items, label) if size > _LARGE else items


def reserve(words: int) -> None:
    """Announce one polynomial of so many machine words, which the layer above may refuse."""
    Watching.reserve(words)


def allocate(size: int) -> None:
    """Announce a step that takes so many bytes at once, which the layer above may refuse."""
    if size > _LARGE:
        Watching.allocate(size)
