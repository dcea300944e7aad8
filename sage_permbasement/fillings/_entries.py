"""The entries of a filling, by boxes, columns and rows."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any

from .._kernel.enumeration.letters import is_barred
from .._kernel.shapes.boxes import Basement, Shape
from .._support.inputs import as_box, brief
from .._support.kinds import BoxLike
from ._interface import FillingCore
from .diagram import SkylineDiagram

if TYPE_CHECKING:
    from .sets import SkylineFilling


class Contents(FillingCore):
    def __copy__(self) -> Any:
        return self

    def __bool__(self) -> bool:
        return True

    def _repr_(self) -> str:
        basement = self.basement()
        return str(self.to_list()) + ("" if basement is None else f" on {list(basement)}")

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        return iter(self.columns())

    def __getitem__(self, box: BoxLike) -> Any:
        if not isinstance(box, (tuple, list)):
            raise TypeError(f"index a filling by a box, as T[column, row], not by {brief(box)}")
        return self._alphabet.decode(self._code(as_box(box, self.shape(), self._is_augmented)))

    def columns(self) -> tuple[tuple[Any, ...], ...]:
        """
        Return the columns, each from the bottom up, without the basement.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, -2], []], [2, 1]).columns()
            ((1, -2), ())
        """
        decode = self._alphabet.decode
        return tuple(tuple(map(decode, c[1:])) for c in self._columns())

    def replace(self, entries: Mapping[Any, Any]) -> SkylineFilling:
        """
        Return a new filling, with other entries in some boxes.

        It need not meet the conditions of this one's set; test ``U in S`` for that.

        INPUT:

        - ``entries`` -- a dict from boxes ``(column, row)`` to entries. Row 0 is the basement,
          which must remain a permutation.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[2, 1], [], [3]], [2, 3, 1]).replace({(1, 2): 2, (3, 1): -1})
            [[2, 2], [], [-1]] on [2, 3, 1]
        """
        if not isinstance(entries, Mapping):
            raise TypeError(f"give a dict from boxes to entries, not {brief(entries)}")
        columns = [list(column) for column in self._columns()]
        for box, entry in entries.items():
            column, row = as_box(box, self.shape(), self._is_augmented)
            columns[column - 1][row] = self._alphabet.encode(entry)
            if not row and is_barred(columns[column - 1][row]):
                raise ValueError(f"the basement cannot have the barred entry {entry}")
        return self._with_columns(tuple(map(tuple, columns)))

    def to_list(self) -> list[list[Any]]:
        """
        Return the :meth:`columns` as new lists.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, -2], []], [2, 1]).to_list()
            [[1, -2], []]
        """
        return [list(column) for column in self.columns()]

    def rows(self) -> tuple[tuple[Any, ...], ...]:
        """
        Return the entries of the rows 1, 2, ..., each from left to right.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).rows()
            ((1, 2, 4), (2, 4))
        """
        columns = self.columns()
        height = max(self.shape(), default=0)
        return tuple(tuple(c[row] for c in columns if len(c) > row) for row in range(height))

    def reading_word(self) -> Any:
        """
        Return the entries as a Sage word: by rows from the top, each from left to right.

        The basement is left out. This is the word that Sage gives the mirrored filling.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).reading_word()
            word: 24124
        """
        from sage.combinat.words.word import Word

        return Word(list(chain.from_iterable(reversed(self.rows()))))

    def shape(self) -> Shape:
        """
        Return the column heights.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], []], [2, 1]).shape()
            (2, 0)
        """
        return self._layout.shape

    def diagram(self) -> SkylineDiagram:
        """
        Return the diagram, which knows arms, legs and triples.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], []], [2, 1]).diagram().leg((1, 1))
            1
        """
        return SkylineDiagram(self.shape())

    def basement(self) -> Basement | None:
        """
        Return the basement, or ``None`` if the filling is not augmented.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], []], [2, 1]).basement()
            (2, 1)
        """
        return self.parent().basement()
