r"""
The analogue of RSK for semi-skyline fillings, with any two basements.

It is a bijection from multisets of pairs to the pairs of compatible fillings whose shapes
rearrange each other. Under :meth:`~SkylineFilling.to_tableau` it becomes Sage's ``RSK``.
"""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.structure.element import Matrix

from .._kernel.bijections import bumping
from .._support import cost, inputs
from .._support.kinds import BasementLike
from ..fillings import _interface as interface
from ..fillings.sets import SkylineFilling


def skyline_RSK(
    pairs: Any, basement: BasementLike, recording_basement: BasementLike | None = None
) -> tuple[SkylineFilling, SkylineFilling]:
    """
    Return the insertion and the recording filling of a multiset of pairs `(i, j)`.

    The pairs are taken in decreasing order. Each `j` is inserted, by
    :meth:`SkylineFilling.insert`, and `i` is recorded in the row of the new box.
    See [Mas08]_ and [HMR]_.

    INPUT:

    - ``pairs`` -- a list of pairs, or a Sage matrix that counts them. Unlike Sage's ``RSK``,
      this never reads a list of lists as a matrix or as the rows of a biword; for a
      biword, give ``zip(top, bottom)``.
    - ``basement`` -- the basement of the insertion filling
    - ``recording_basement`` -- (default: ``basement``) that of the recording filling

    EXAMPLES::

        sage: from sage_permbasement import skyline_RSK
        sage: skyline_RSK([(1, 2), (2, 1), (2, 3)], [1, 2, 3])
        ([[1], [], [3, 2]] on [1, 2, 3], [[1], [2, 2], []] on [1, 2, 3])

    .. SEEALSO:: :func:`skyline_RSK_inverse`
    """
    second = basement if recording_basement is None else recording_basement
    inserted, recorded = ([[a] for a in inputs.as_permutation(b)] for b in (basement, second))
    counts: dict[Any, int]
    if isinstance(pairs, Matrix):
        counts = {
            (i + 1, j + 1): inputs.as_natural(c, "each entry") for (i, j), c in pairs.dict().items()
        }
    else:
        counts = Counter(
            inputs.as_integers(p, "each pair", 2) for p in inputs.as_sequence(pairs, "pairs")
        )
    # Each insertion reads all boxes so far.
    cost.require(cost.polynomials.terms((1 + sum(counts.values())) ** 2, 0), "this insertion")
    for i, j in sorted(Counter(counts).elements(), reverse=True):
        row = bumping.insert(inserted, inputs.as_index(j, len(inserted), "j"))
        bumping.place(recorded, inputs.as_index(i, len(recorded), "i"), row)
    F, G = (SkylineFilling([c[1:] for c in x], [c[0] for c in x]) for x in (inserted, recorded))
    return F, G


def skyline_RSK_inverse(F: SkylineFilling, G: SkylineFilling) -> list[tuple[int, int]]:
    """
    Return the sorted pairs that :func:`skyline_RSK` sends to ``F`` and ``G``.

    Both must meet the hypotheses of :meth:`SkylineFilling.insert`.

    EXAMPLES::

        sage: from sage_permbasement import skyline_RSK, skyline_RSK_inverse
        sage: skyline_RSK_inverse(*skyline_RSK([(2, 3), (1, 2), (2, 1)], [3, 1, 2]))
        [(1, 2), (2, 1), (2, 3)]
    """
    if not (isinstance(F, SkylineFilling) and isinstance(G, SkylineFilling)):
        raise TypeError("F and G must be skyline fillings")
    inserted, recorded = interface.stacks_of(F, "RSK"), interface.stacks_of(G, "RSK")
    pairs = []
    if sorted(filter(None, F.shape())) != sorted(filter(None, G.shape())):
        raise ValueError("RSK needs two shapes that rearrange each other")
    for _ in range(sum(F.shape())):
        column = min((c for c in recorded if len(c) > 1), key=lambda c: (c[-1], -len(c)))
        row = len(column) - 1
        pairs.append((column.pop(), bumping.uninsert(inserted, row)))
    return pairs
