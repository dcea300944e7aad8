"""
The weights of the exclusion process with n distinct species, on arrays of exact scalars.

This is the transfer at q = x = 1, from the top row down. The weights do not change when the ring
is turned, so the column that ends in a row is *pinned* to site 0. The weight G of the k columns
above it is an array over their sites, the k-arrangements of 1, ..., n - 1 in lexicographic order.
The j-th box of a row moves the first site of an arrangement to the end, and there sets

    G'(s) = [j + 1]_t G(s) + sum over e != s of t^c G(e),    c = A(s) - A(e) + (j if e > s).

Here A(s) counts the sites below s among the pinned one and the j - 1 before the last.

An arrangement is found by its key, whose digits in base n are its sites. So n is at most 15.
"""

from collections.abc import Sequence
from itertools import chain, permutations
from typing import Any

import numpy as np

from ..arithmetic.domains import ExclusionDomain
from ..progress import steps
from .words import Array

MOST_SITES = 15


def _objects(scalars: Sequence[Any]) -> Array:
    """Return an array of scalars, even if numpy would take them for sequences."""
    array = np.empty(len(scalars), dtype=object)
    for place, scalar in enumerate(scalars):
        array[place] = scalar
    return array


def _keys(rows: Array, n: int) -> Array:
    """Read each row as a number in base n."""
    keys = np.zeros(len(rows), dtype=np.int64)
    for column in rows.T:
        keys = keys * n + column
    return keys


def _arrangements(n: int, k: int) -> Array:
    """Return the k-arrangements as rows."""
    sites = chain.from_iterable(permutations(range(1, n), k))
    return np.fromiter(sites, dtype=np.int8).reshape(-1, k)


def _after_box(G: Array, sites: Array, n: int, j: int, domain: ExclusionDomain) -> Array:
    """Apply the formula above, to rows of the arrangements that differ only in the last site."""
    k = sites.shape[1]
    # The pinned site is below all, so it cancels in A(s) - A(e).
    A = (sites[:, k - j : k - 1] < sites[:, k - 1 :]).sum(axis=1).reshape(-1, n - k)
    powers = _objects([domain.box_weight((0, j + 1), (0, c)) for c in range(j + 1)])
    G = G.reshape(-1, n - k)
    image = G * _objects([domain.t_number(j + 1)])
    for s, e in permutations(range(n - k), 2):
        image[:, s] += G[:, e] * powers[A[:, s] - A[:, e] + (j if e > s else 0)]
    return image.ravel()


def weights(n: int, domain: ExclusionDomain) -> tuple[list[Any], list[int]]:
    """
    Return the weights of the states up to turning the ring, for 3 to 15 sites.

    With them comes the place of each state's weight, for the states in lexicographic order.
    """
    G, keys = _objects([domain.one]), np.zeros(1, dtype=np.int64)
    for k in steps(range(1, n - 1), "rows"):
        sites = _arrangements(n, k)
        # The first of these columns was the pinned one in the row above.
        G = G[np.searchsorted(keys, _keys((sites[:, 1:] - sites[:, :1]) % n, n))]
        keys = _keys(sites, n)
        turned_back = np.searchsorted(keys, _keys(np.roll(sites, 1, axis=1), n))
        for j in steps(range(1, k + 1), "boxes"):
            G = _after_box(G[turned_back], sites, n, j, domain)
    # The arrangements are the sites of the species 2, ..., n - 1, and species 1 is on site 0.
    states = np.zeros((len(G), n), dtype=np.int8)
    states[:, 0] = 1
    np.put_along_axis(states, sites.astype(np.intp), np.arange(2, n, dtype=np.int8)[None], axis=1)
    turned = np.concatenate([_keys(np.roll(states, turn, axis=1), n) for turn in range(n)])
    return G.tolist(), (np.argsort(turned) % len(G)).tolist()
