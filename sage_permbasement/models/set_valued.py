r"""
Set-valued skyline fillings, whose terms sum to a Lascoux atom, on every basement.

The proof of that equality is in ``docs/proof-set-valued.md``, and has not been refereed.

EXAMPLES::

    sage: from sage_permbasement import SetValuedSkylineFillings
    sage: SetValuedSkylineFillings([1, 0], [2, 1]).list()
    [[[{1}], []] on [2, 1], [[{2}], []] on [2, 1], [[{2, 1}], []] on [2, 1]]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import compress, pairwise, product
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.richcmp import richcmp

from .._algorithms.k_theory import checking, rows_of, with_beta
from .._coefficients.parameters import NamedParameters
from .._coefficients.polynomial_rings import to_polynomial
from .._coefficients.rings import as_beta
from .._compatibility.singular import guarded
from .._kernel.enumeration.row_sets import Row, columns_of
from .._kernel.enumeration.set_valued import Rows, free_letters
from .._kernel.identities.k_theory import Counts
from .._kernel.shapes.boxes import Basement, Box, Shape
from .._kernel.shapes.estimate import Estimate
from .._support import cost, inputs
from .._support.kinds import (
    BasementLike,
    BoxLike,
    PublicCall,
    PublicSignature,
    ScalarLike,
    ShapeLike,
    after_classcall,
)
from .._support.refusals import Refused
from .._support.sage_classes import Element
from .._support.storage import Reduction, reads, stored
from ..fillings._hints import NamesWhatWasMeant
from ..fillings.sets import SkylineFilling
from ..pictures._as_skyline import DrawnAsSkyline
from ..pictures._cells import Cell
from ._choices import Choices, ChoiceSet

# For each column, from the bottom up, the sets as decreasing tuples.
Columns = tuple[tuple[tuple[int, ...], ...], ...]


@guarded
def _polynomial(counts: Counts, shape: Shape, beta: ScalarLike, names: Any) -> Any:
    value = as_beta(beta, QQ, ())
    values = NamedParameters(value.parent())
    terms = with_beta(values, counts, sum(shape), values.scalars.lift(value))
    return to_polynomial(values, len(shape), names, terms)


class SetValuedSkylineFilling(NamesWhatWasMeant, DrawnAsSkyline, Element):
    """
    One of the :class:`SetValuedSkylineFillings`. ``T[column, row]`` is the set in a box.

    EXAMPLES::

        sage: from sage_permbasement import SetValuedSkylineFillings
        sage: T = SetValuedSkylineFillings([0, 2, 1], [1, 2, 3])([[], [2, {2, 1}], [{3, 1}]])
        sage: T[3, 1]
        (3, 1)
        sage: T.pp()
              +-----+
              | 2,1 |
              +-----+-----+
              |  2  | 3,1 |
        +=====+=====+=====+
        |  1  |  2  |  3  |
        +-----+-----+-----+
    """

    subs = substitute = Refused("a filling has no variables; give beta to term")
    __iter__ = None

    def __init__(self, parent: SetValuedSkylineFillings, columns: Columns) -> None:
        Element.__init__(self, parent)
        self._columns = columns

    def __reduce__(self) -> Reduction:
        return stored("member", self.parent(), self._columns)

    def __eq__(self, other: object) -> bool:
        is_alike = isinstance(other, SetValuedSkylineFilling) and other.parent() is self.parent()
        return is_alike and self._columns == getattr(other, "_columns", None)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._columns)

    def __bool__(self) -> bool:
        return True

    def _richcmp_(self, other: SetValuedSkylineFilling, op: int) -> bool:
        return bool(richcmp(self.parent().rank(self), self.parent().rank(other), op))

    def __getitem__(self, box: BoxLike) -> tuple[int, ...]:
        column, row = inputs.as_box(box, self.shape(), augmented=True)
        return self._columns[column - 1][row - 1] if row else (self.basement()[column - 1],)

    def _repr_(self) -> str:
        def written(letters: tuple[int, ...]) -> str:
            return "{" + ", ".join(map(str, letters)) + "}"

        columns = ("[" + ", ".join(map(written, column)) + "]" for column in self._columns)
        return f"[{', '.join(columns)}] on {list(self.basement())}"

    def _heights(self) -> Shape:
        return self.shape()

    def _cell(self, box: Box) -> Cell:
        text = ",".join(map(str, self[box]))
        return Cell(text, text)

    def shape(self) -> Shape:
        """
        Return the column heights.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1])[2].shape()
            (1, 0)
        """
        return tuple(map(len, self._columns))

    def basement(self) -> Basement:
        """
        Return the basement.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1])[2].basement()
            (2, 1)
        """
        return self.parent().basement()

    def columns(self) -> Columns:
        """
        Return the columns from the bottom up, with each set as a decreasing tuple.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1])[2].columns()
            (((2, 1),), ())
        """
        return self._columns

    def anchors(self) -> SkylineFilling:
        """
        Return the semi-skyline filling that has the greatest entry of each box.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1])[2].anchors()
            [[2], []] on [2, 1]
        """
        columns = [[letters[0] for letters in column] for column in self._columns]
        return SkylineFilling(columns, self.basement())

    def content(self) -> Shape:
        """
        Return how often each letter occurs, above the basement.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1])[2].content()
            (1, 1)
        """
        letters = [k for column in self._columns for entries in column for k in entries]
        return tuple(map(letters.count, range(1, len(self._columns) + 1)))

    def excess(self) -> Integer:
        """
        Return the number of entries that are no anchors.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1])[2].excess()
            1
        """
        return Integer(sum(self.content()) - sum(self.shape()))

    def term(self, beta: ScalarLike = -1, names: Any = None) -> Any:
        r"""
        Return `x^T` times `\beta` to the power of the :meth:`excess`.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1])[2].term('b')
            b*x0*x1
        """
        return _polynomial({self.content(): 1}, self.shape(), beta, names)


class SetValuedSkylineFillings(ChoiceSet[SetValuedSkylineFilling]):
    r"""
    The fillings of a skyline by non-empty sets, whose terms sum to a Lascoux atom.

    The greatest entries of the boxes are the *anchors*. They form a semi-skyline filling `T`: a
    non-attacking one with maj = coinv = 0. A letter `k` that is no anchor in row `r` may occur
    there once, if `T(i, r) > k \geq T(i, r + 1)` for some column `i`, with 0 above a column. It
    then joins the least such anchor.

    Calling the set makes a filling from its columns, in which a box is a set, a list or one letter.

    INPUT:

    - ``shape`` -- the column heights `\alpha`
    - ``basement`` -- (default: the identity) a permutation `\sigma`

    EXAMPLES::

        sage: from sage_permbasement import *
        sage: S = SetValuedSkylineFillings([1, 0, 2], [2, 3, 1]); S
        Set-valued skyline fillings of shape [1, 0, 2] on [2, 3, 1]
        sage: L = PermutedBasementMacdonaldPolynomials(3).lascoux_atom_basis([2, 3, 1])
        sage: sum(T.term() for T in S) == L[1, 0, 2]
        True
    """

    Element = SetValuedSkylineFilling
    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    def __classcall_private__(
        cls: type, shape: ShapeLike, basement: BasementLike | None = None
    ) -> SetValuedSkylineFillings:
        shape = inputs.as_shape(shape)
        inputs.check_diagram_size(shape)
        letters = range(1, len(shape) + 1) if basement is None else basement
        basement = inputs.as_permutation(letters, length=len(shape))
        return super().__classcall__(cls, shape, basement)  # type: ignore[misc]

    @after_classcall
    def __init__(self, shape: Shape, basement: Basement) -> None:
        self._shape, self._basement = shape, basement
        # The choices are the rows of anchors, with the empty one on top; and then for each row
        # and each letter, whether it occurs without being an anchor.
        self._top = max(shape, default=0)
        self._depth = self._top + 1 + self._top * len(shape)
        super().__init__(category=FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return stored("set-valued fillings", self._shape, self._basement)

    def _repr_(self) -> str:
        return f"Set-valued skyline fillings of shape {list(self._shape)} on {list(self._basement)}"

    @cached_property
    def _rows(self) -> Rows:
        return rows_of((self._shape, self._basement))

    def _cost_of_one(self) -> Estimate:
        return cost.sets.one_sequence_of_choices(sum(self._shape) + len(self._shape))

    def _free(self, rows: Choices) -> dict[tuple[int, int], int]:
        """Return the column that each free letter may join, by its row and itself."""
        return {
            (r, k): column
            for r, (row, above) in enumerate(pairwise(rows[: self._top + 1]), 1)
            for k, column in free_letters(row, above).items()
        }

    def _places(self) -> list[tuple[int, int]]:
        """Return the rows and letters, in the order of their choices."""
        return list(product(range(1, self._top + 1), range(1, len(self._shape) + 1)))

    def _branches(self, chosen: Choices) -> list[tuple[Any, int]]:
        r, rows = len(chosen), self._rows
        if r <= self._top:
            options = rows.above[r][chosen[-1] if r else self._basement]
            later = rows.completions[r + 1]
            return [(row, later[row] << len(self._free((*chosen, row)))) for row in options]
        row, letter = divmod(r - self._top - 1, len(self._shape))
        place, free = (row + 1, letter + 1), self._free(chosen)
        count = 1 << sum(other > place for other in free)
        return [(False, count), (True, count)] if place in free else [(False, count)]

    def __iter__(self) -> Iterator[SetValuedSkylineFilling]:
        stack: list[Choices] = [()]
        while stack:
            rows = stack.pop()
            if len(rows) <= self._top:
                stack += [(*rows, row) for row, count in self._branches(rows)[::-1] if count]
                continue
            free = self._free(rows)
            for flags in product((False, True), repeat=len(free)):
                yield self._filling(rows, {x: free[x] for x in compress(free, flags)})

    def _filling(self, rows: Choices, extra: dict[tuple[int, int], int]) -> SetValuedSkylineFilling:
        columns = [[[k] for k in column] for column in columns_of([self._basement, *rows])]
        for (r, k), column in sorted(extra.items(), reverse=True):
            columns[column][r - 1].append(k)
        return self.element_class(self, tuple(tuple(map(tuple, column)) for column in columns))

    def _from_choices(self, choices: Choices) -> SetValuedSkylineFilling:
        rows, free = choices[: self._top + 1], self._free(choices)
        return self._filling(
            rows, {x: free[x] for x in compress(self._places(), choices[len(rows) :])}
        )

    def _anchor_rows(self, columns: Columns) -> tuple[Row, ...]:
        return tuple(
            tuple(column[r][0] if r < len(column) else 0 for column in columns)
            for r in range(self._top + 1)
        )

    def _choices_of(self, element: Any) -> Choices:
        columns = element.columns()
        extra = {(r, k) for r, k, _ in _extra_letters(columns)}
        return *self._anchor_rows(columns), *(place in extra for place in self._places())

    def _element_constructor_(self, x: Any) -> SetValuedSkylineFilling:
        if isinstance(x, (SetValuedSkylineFilling, SkylineFilling)):
            if x.basement() != self._basement:
                raise ValueError(f"{x} has another basement than {list(self._basement)}")
            x = x.columns()
        given = (
            inputs.as_sequence(column, "a column") for column in inputs.as_sequence(x, "columns")
        )
        columns = tuple(tuple(map(_as_set, column)) for column in given)
        if tuple(map(len, columns)) != self._shape:
            raise ValueError(f"columns must have the shape {list(self._shape)}")
        filling = self.element_class(self, columns)
        anchors = filling.anchors()
        if not anchors.is_non_attacking() or anchors.maj() or anchors.coinv():
            raise ValueError(f"the greatest entries, {anchors}, are no semi-skyline filling")
        free = self._free(self._anchor_rows(columns))
        for r, k, column in _extra_letters(columns):
            if free.get((r, k)) != column:
                raise ValueError(f"the letter {k} may not join the box {(column + 1, r)}")
        return filling

    def shape(self) -> Shape:
        """
        Return the column heights.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0]).shape()
            (1, 0)
        """
        return self._shape

    def basement(self) -> Basement:
        """
        Return the basement.

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0]).basement()
            (1, 2)
        """
        return self._basement

    def generating_function(self, beta: ScalarLike = -1, names: Any = None) -> Any:
        r"""
        Return the sum of the terms, without listing them.

        It is the Lascoux atom `L_\alpha^\sigma`. The proof is in ``docs/proof-set-valued.md``, and
        has not been refereed.

        INPUT:

        - ``beta`` -- (default: `-1`) an exact scalar, or the name of a variable
        - ``names`` -- (default: ``'x'``) a prefix, or the names of the variables

        EXAMPLES::

            sage: from sage_permbasement import SetValuedSkylineFillings
            sage: SetValuedSkylineFillings([1, 0], [2, 1]).generating_function()
            -x0*x1 + x0 + x1
        """
        counts = self._rows.contents(checking(self._shape, "the generating function"))
        return _polynomial(counts, self._shape, beta, names)


def _as_set(box: Any) -> tuple[int, ...]:
    entries = list(box) if inputs.is_unordered(box) else box
    letters = inputs.as_integers(entries if isinstance(entries, Iterable) else [box], "a box")
    if not letters or len(set(letters)) < len(letters) or min(letters) < 1:
        raise ValueError(f"a box must hold distinct positive letters, at least one: {box}")
    return tuple(sorted(letters, reverse=True))


def _extra_letters(columns: Columns) -> list[tuple[int, int, int]]:
    """Return the row, the letter and the column, from 0, of each entry that is no anchor."""
    return [
        (r, k, i)
        for i, column in enumerate(columns)
        for r, letters in enumerate(column, 1)
        for k in letters[1:]
    ]


reads("set-valued fillings")(SetValuedSkylineFillings)
