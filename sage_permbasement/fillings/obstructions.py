"""
The reason why no probabilistic bijection uses only some given moves.

EXAMPLES::

    sage: from sage_permbasement import ProbabilisticBijections
    sage: ProbabilisticBijections('a', 'xy', None, {'a': 3}, {'x': 1, 'y': 1}).obstruction()
    (['a'], ['x', 'y'])
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from sage.rings.integer_ring import ZZ

from .._coefficients.rings import normal_form
from .._compatibility.singular import guarded
from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from ..pictures._arrows import MOST_NODES_SHOWN, bijection_picture
from ..pictures.picture import Picture, ShownAsPicture
from ._flows import Edge
from ._weighted_sets import Weights, plain_weights, weights_from_plain


class Obstruction(ShownAsPicture, SageObject):
    """
    A connected component of the moves whose two sides have different weights.

    It behaves as the pair of these sides, which are lists, and a notebook draws it.
    :meth:`ProbabilisticBijections.obstruction` returns one.

    EXAMPLES::

        sage: from sage_permbasement import ProbabilisticBijections
        sage: B = ProbabilisticBijections('a', 'xy', None, {'a': 3}, {'x': 1, 'y': 1})
        sage: left, right = B.obstruction()
        sage: right
        ['x', 'y']
    """

    def __init__(self, weights: Sequence[Weights], moves: Sequence[Edge]) -> None:
        self._weights, self._moves = weights, tuple(moves)

    def __reduce__(self) -> Reduction:
        return stored("obstruction", self._moves, *map(plain_weights, self._weights))

    def __iter__(self) -> Iterator[list[Hashable]]:
        return map(list, self._weights)

    def __len__(self) -> int:
        return 2

    def __getitem__(self, side: Any) -> Any:
        return tuple(self)[side]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (Obstruction, tuple)) and tuple(self) == tuple(other)

    def __hash__(self) -> int:
        return hash(tuple(map(tuple, self)))

    def _repr_(self) -> str:
        return repr(tuple(self))

    def _latex_(self) -> str:
        return self.picture()._latex_()

    def _has_small_picture(self) -> bool:
        return sum(map(len, self)) <= MOST_NODES_SHOWN

    @guarded
    def defect(self) -> Scalar:
        """
        Return the weight of the side in the domain, less that of the side in the codomain.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: B = ProbabilisticBijections('a', 'xy', None, {'a': 3}, {'x': 1, 'y': 1})
            sage: B.obstruction().defect()
            1
        """
        left, right = (sum(side.values(), ZZ.zero()) for side in self._weights)
        return normal_form(left - right)

    @guarded
    def picture(self) -> Picture:
        """
        Draw both sides with their weights, and an arrow with a question mark for each move.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: B = ProbabilisticBijections('a', 'xy', None, {'a': 3}, {'x': 1, 'y': 1})
            sage: B.obstruction().picture().svg().count('?')
            2
        """
        tables: list[Any] = [{x: (w, {}) for x, w in side.items()} for side in self._weights]
        for T, U in self._moves:
            tables[0][T][1][U] = None
        return bijection_picture(tables, "component whose sides have different weights")


@reads("obstruction")
def _read_obstruction(moves: Any, *sides: Any) -> Obstruction:
    return Obstruction([*map(weights_from_plain, sides)], moves)
