"""
Arrays of signed 64-bit words: residues modulo a prime, and sorted keys.

A *residue* lies in [0, p), for a prime p below 2^31. So a word holds the sum or difference of
two products of residues, and any sum of fewer than 2^32 residues. A *key* lies in [0, 2^63).
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ..errors import BudgetExceeded, VanishingDenominator
from ..progress import allocate

Array = Any
PRIME_LIMIT, BITS_OF_A_KEY, LENGTH_LIMIT = 2**31, 63, 2**32
# So many terms at a time stay in the processor's cache, and keep Ctrl-C quick.
CHUNK = 2**15
# Asking for memory takes a millisecond.
_BYTES_OF_A_WORD, _LENGTH_WORTH_ANNOUNCING = 8, 2**19


class Residues(NamedTuple):
    """A prime below ``PRIME_LIMIT``, with the residues of q and t."""

    p: int
    q: int
    t: int

    def reduced(self, words: Array) -> Array:
        """Return the residues. With one divisor, numpy's // is several times faster than its %."""
        return words - words // self.p * self.p

    def inverse(self, x: int) -> int:
        """Return 1/x, or give up."""
        if not x % self.p:
            raise VanishingDenominator
        return pow(x, -1, self.p)

    def monomial(self, a: int, b: int) -> int:
        """Return q^a t^b, or give up if that divides by 0."""
        q = self.inverse(self.q) if a < 0 else self.q
        t = self.inverse(self.t) if b < 0 else self.t
        return pow(q, abs(a), self.p) * pow(t, abs(b), self.p) % self.p


class Terms(NamedTuple):
    """Keys, each with a residue."""

    keys: Array
    values: Array

    def at(self, places: Any) -> "Terms":
        """Return the terms that a slice, a mask or an array of places picks."""
        return Terms(self.keys[places], self.values[places])

    def nonzero(self) -> "Terms":
        """Drop the terms whose value is 0."""
        return self if self.values.all() else self.at(self.values != 0)


def words(numbers: Iterable[int]) -> Array:
    """Return integers as words. A number that does not fit raises an error."""
    return np.array(list(numbers), dtype=np.int64)


def require_length(length: int, arrays: int = 10) -> None:
    """Give up on an array whose sum might not fit a word. Announce so many arrays like it."""
    if length >= LENGTH_LIMIT:
        raise BudgetExceeded
    if length > _LENGTH_WORTH_ANNOUNCING:
        allocate(arrays * length * _BYTES_OF_A_WORD)


def joined(pieces: list[Terms]) -> Terms:
    """Lay one or more pieces end to end."""
    if len(pieces) == 1:
        return pieces[0]
    return Terms(*(np.concatenate(arrays) for arrays in zip(*pieces)))


def _starts_run(labels: Array) -> Array:
    """Return for each label whether it differs from the one before."""
    is_start = np.ones(len(labels), dtype=bool)
    is_start[1:] = labels[1:] != labels[:-1]
    return is_start


def runs(labels: Array) -> tuple[Array, Array]:
    """Return where each run of equal labels starts, and for each label the number of its run."""
    is_start = _starts_run(labels)
    return np.flatnonzero(is_start), np.cumsum(is_start) - 1


def added_up(f: Terms, field: Residues) -> Terms:
    """Add the terms of each run of equal keys."""
    starts = np.flatnonzero(_starts_run(f.keys))
    return Terms(f.keys[starts], field.reduced(np.add.reduceat(f.values, starts)))


def merged(pieces: list[Terms], field: Residues) -> list[Terms]:
    """Sort the terms, and add those with equal keys. The list of the pieces is emptied."""
    require_length(sum(len(f.keys) for f in pieces), arrays=4)
    if not pieces:
        return []
    keys, values = joined(pieces)
    pieces.clear()
    # One array at a time is replaced, which keeps the peak of the memory low.
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    values = values[order]
    del order
    return [added_up(f, field).nonzero() for f in chunks([Terms(keys, values)], 0)]


def chunks(pieces: list[Terms], low_bits: int) -> Iterator[Terms]:
    """
    Yield sorted terms in chunks, and empty the list of their pieces, to free its memory.

    Keys that differ only in their ``low_bits`` stay in one chunk.
    """
    pieces.reverse()
    waiting: list[Terms] = []
    length = 0
    while pieces:
        waiting.append(pieces.pop())
        length += len(waiting[-1].keys)
        if length <= CHUNK:
            continue
        rest = joined(waiting)
        while len(rest.keys) > CHUNK:
            cut = _end_of_run(rest.keys, CHUNK - 1, low_bits)
            if cut == len(rest.keys):
                # The next piece may continue this run.
                break
            yield rest.at(slice(cut))
            rest = rest.at(slice(cut, None))
        waiting, length = [rest], len(rest.keys)
    if length:
        yield joined(waiting)


def _end_of_run(keys: Array, place: int, low_bits: int) -> int:
    """Return the first place at which the high bits exceed those at ``place``."""
    last_of_run = int(keys[place]) | ((1 << low_bits) - 1)
    return int(np.searchsorted(keys, np.int64(last_of_run), side="right"))
