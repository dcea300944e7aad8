"""
Equal coefficients as one object.

A polynomial E has many equal coefficients. An ``Interner`` makes them one object, and
``once_each`` then does any work on that object only once.
"""

from bisect import bisect_left
from collections.abc import Callable, Collection, Hashable, Mapping
from typing import Any, TypeVar

from gmpy2 import mpz

from .progress import steps

Key = TypeVar("Key")
Value = TypeVar("Value")
Image = TypeVar("Image")


class Interner:
    """It remembers the values that it has seen, so make one for each step of a job."""

    def __init__(self) -> None:
        self._integers: dict[int, list[mpz]] = {}
        self._polynomials: dict[Hashable, Any] = {}

    def intern(self, value: Any) -> Any:
        """Return the first integer or ``Polynomial`` that was equal to this one."""
        if not value:
            return value
        if type(value) is not mpz:
            return self._polynomials.setdefault(value.key(), value)
        # A hash reads a whole integer, but a comparison stops at the first difference.
        known = self._integers.setdefault(value.bit_length(), [])
        place = bisect_left(known, value)
        if place == len(known) or known[place] != value:
            known.insert(place, value)
        return known[place]


def distinct(values: Collection[Value]) -> Collection[Value]:
    """Return each object once."""
    return dict(zip(map(id, values), values)).values()


def once_each(
    function: Callable[[Value], Image], f: Mapping[Key, Value], label: str | None = None
) -> dict[Key, Image]:
    """Apply a function to the values of a dict. With a ``label``, this is a long loop."""
    ids = list(map(id, f.values()))
    objects = dict(zip(ids, f.values()))
    results = map(function, objects.values() if label is None else steps(objects.values(), label))
    images = dict(zip(objects, list(results)))
    return dict(zip(f, map(images.__getitem__, ids)))
