"""Exchanging two columns of different heights, and the sign involution, as methods of a filling."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

from .._kernel.bijections import blocks as block_swaps
from .._kernel.bijections.blocks import Column
from .._kernel.bijections.sign_involution import flip_sign
from .._support.inputs import as_ascent, as_descent, as_flag, as_index, as_rearrangement, as_swaps
from .._support.kinds import IntegerLike, ShapeLike, WordLike
from ..pictures._as_skyline import skyline_of
from ..pictures._cells import shade_rows
from ..pictures._layout import before_and_after
from ..pictures.picture import Picture
from ._interface import FillingCore

if TYPE_CHECKING:
    from .sets import SkylineFilling


class ColumnSwap(FillingCore):
    def _lowest_row(self) -> int:
        return 0 if self._is_augmented else 1

    def _column_pair(self, i: int) -> tuple[Column, Column]:
        left, right = self._columns()[i - 1 : i + 1]
        return left[self._lowest_row() :], right[self._lowest_row() :]

    def _as_step(self, i: IntegerLike) -> int:
        shape = self._layout.shape
        i = as_index(i, len(shape) - 1)
        if shape[i - 1] == shape[i]:
            raise ValueError(f"the columns {i} and {i + 1} must have different heights")
        return i

    def _as_rows(self, blocks: list[range]) -> list[tuple[int, ...]]:
        return [tuple(position + self._lowest_row() for position in block) for block in blocks]

    def _swapped_blocks(self, i: int, twisted: Any) -> list[range]:
        left, right = self._column_pair(i)
        if as_flag(twisted, "twisted") and not (left and right):
            raise ValueError(
                "psi needs a block, but a non-augmented filling has none beside an empty column"
            )
        return block_swaps.swapped_blocks(left, right, twisted)

    def _exchange(self, i: int, twisted: Any) -> SkylineFilling:
        pair = block_swaps.exchange_columns(*self._column_pair(i), self._swapped_blocks(i, twisted))
        columns = self._columns()
        floor = columns[i][: self._lowest_row()]
        return self._with_columns(
            (*columns[: i - 1], *(floor + c for c in pair), *columns[i + 1 :])
        )

    def are_intertwined(self, i: IntegerLike, r: IntegerLike) -> bool:
        r"""
        Return whether rows ``r`` and ``r + 1`` of columns ``i`` and ``i + 1`` are intertwined.

        By Definition 4.1 of [DM]_, they are if `\chi(a, c, d) \neq \chi(b, c, d)`, where `a, b` are
        the two entries of row ``r + 1`` and `c, d` those of row ``r``.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1
        - ``r`` -- the lower row

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[4, 3, 1, 5, 4, 2, 3], [6, 7, 6, 8, 1, 5]], alphabet=8)
            sage: T.are_intertwined(1, 1), T.are_intertwined(1, 2)
            (False, True)

        .. SEEALSO:: :meth:`blocks`
        """
        i, lowest = self._as_step(i), self._lowest_row()
        r = as_index(r, min(self._layout.shape[i - 1 : i + 1]) - 1, "r", first=lowest)
        return block_swaps.intertwined(*self._column_pair(i), r - lowest)

    def blocks(self, i: IntegerLike) -> list[tuple[int, ...]]:
        """
        Return the maximal runs of intertwined rows of columns ``i`` and ``i + 1``.

        The basement, if there is one, takes part as row 0.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[4, 3, 1, 5, 4, 2, 3], [6, 7, 6, 8, 1, 5]], alphabet=8).blocks(1)
            [(1,), (2, 3, 4), (5, 6)]

        .. SEEALSO:: :meth:`are_intertwined`, :meth:`column_swap`
        """
        return self._as_rows(block_swaps.blocks(*self._column_pair(self._as_step(i))))

    def column_swap(self, i: IntegerLike, twisted: bool = False) -> SkylineFilling:
        r"""
        Return `\phi(T)`, or `\psi(T)` if ``twisted``; column ``i`` must be the higher.

        These are the bijections of Theorems 4.2 and 4.3 of [DM]_.

        Both exchange the heights of columns ``i`` and ``i + 1`` and keep the content
        of every row. On non-augmented fillings `\phi` also keeps maj and inv. The
        map `\psi` differs from it by a swap of the lowest block, which holds the
        basement if there is one.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1
        - ``twisted`` -- (default: ``False``) whether to apply `\psi`

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[4, 3, 1, 5, 4, 2, 3], [6, 7, 6, 8, 1, 5]], alphabet=8)
            sage: T.column_swap(1)
            [[4, 7, 6, 8, 4, 2], [6, 3, 1, 5, 1, 5, 3]]
            sage: T.column_swap(1, twisted=True)
            [[6, 7, 6, 8, 4, 2], [4, 3, 1, 5, 1, 5, 3]]

        .. SEEALSO:: :meth:`column_swap_inverse`, :meth:`column_swap_picture`
        """
        return self._exchange(as_descent(i, self._layout.shape), twisted)

    def column_swap_inverse(self, i: IntegerLike, twisted: bool = False) -> SkylineFilling:
        """
        Undo :meth:`column_swap`; column ``i`` must be the lower.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[1, 2, 2], [2]])
            sage: T.column_swap(1).column_swap_inverse(1) == T
            True
        """
        return self._exchange(as_ascent(i, self._layout.shape), twisted)

    def rearrange(
        self, shape: ShapeLike | None = None, word: WordLike | None = None
    ) -> SkylineFilling:
        r"""
        Carry a non-augmented filling to a rearrangement of its shape, by `\phi` and its inverse.

        This is Remark 4.5 of [DM]_.

        This keeps maj, inv and the content of every row.

        INPUT:

        - ``shape`` -- the rearrangement; by default, where ``word`` leads
        - ``word`` -- (default: a shortest one) the swaps, the first acting first

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[1, 3], [2], [3, 1, 2]])
            sage: U = T.rearrange([3, 2, 1])
            sage: U.shape(), (U.maj(), U.inv()) == (T.maj(), T.inv())
            ((3, 2, 1), True)
        """
        if self._is_augmented:
            raise ValueError("rearrange needs a non-augmented filling, but this one has a basement")
        if shape is None and word is None:
            raise TypeError("give a shape, a word or both")
        source = self._layout.shape
        target = None if shape is None else as_rearrangement(shape, source)
        filling = cast("SkylineFilling", self)
        for i in as_swaps(word, source, target, ascents=True):
            is_descent = filling.shape()[i - 1] > filling.shape()[i]
            filling = filling.column_swap(i) if is_descent else filling.column_swap_inverse(i)
        return filling

    def _by_basement(self, i: int) -> tuple[SkylineFilling, SkylineFilling]:
        """Return the images under phi and psi, first the one with the basement swapped."""
        self._require_basement("the three-term pair")
        phi, psi = self._exchange(i, False), self._exchange(i, True)
        return (psi, phi) if phi.basement() == self.basement() else (phi, psi)

    def three_term_pair(self, i: IntegerLike) -> tuple[SkylineFilling, SkylineFilling]:
        r"""
        Return `(f(T), g(T))`: the fillings `\phi(T)` and `\psi(T)`, told apart by their basements.

        This is Lemma 4.6 of [DM]_, which proves the three-term identity on signed fillings.

        `f(T)` has the basement `\sigma s_i` and `g(T)` has `\sigma`. Their signed
        weights satisfy `\operatorname{wt} T = \operatorname{wt} f(T) + c \operatorname{wt} g(T)`.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1; it must be the higher

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: T = SkylineFilling([[-1, -1, -2], [1, 2]], [2, 1])
            sage: f, g = T.three_term_pair(1); f, g
            ([[1, -1], [-1, 2, -2]] on [1, 2], [[-1, -1], [1, 2, -2]] on [2, 1])
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: c = M.three_term_coefficient(1, [3, 2], [2, 1])
            sage: T.signed_term() == f.signed_term() + c * g.signed_term()
            True

        .. SEEALSO:: :meth:`three_term_swap`
        """
        return self._by_basement(as_descent(i, self._layout.shape))

    def three_term_pair_inverse(self, i: IntegerLike) -> tuple[SkylineFilling, SkylineFilling]:
        r"""
        Return `(f^{-1}(U), g^{-1}(U))` for this filling `U`; column ``i`` must be the lower.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[-1, -1, -2], [1, 2]], [2, 1])
            sage: f, g = T.three_term_pair(1)
            sage: f.three_term_pair_inverse(1)[0] == T == g.three_term_pair_inverse(1)[1]
            True
        """
        return self._by_basement(as_ascent(i, self._layout.shape))

    def sign_involution(self) -> SkylineFilling:
        """
        Apply the involution that negates the signed weight of every attacking filling.

        It proves Lemma 2.2 of [DM]_, the formula over signed fillings.

        Among the :meth:`attacking_pairs` ``(u, v)`` take the least letter, then the
        last ``v``, then the last ``u``, reading rows from the top and each from left
        to right; flip the sign at ``u``. Non-attacking fillings are fixed.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1], [1]], [2, 1]).sign_involution()
            [[-1], [1]] on [2, 1]

        .. SEEALSO:: :meth:`signed_qt_weight`
        """
        self._require_basement("the sign involution")
        return self._with_columns(flip_sign(self._columns(), self.attacking_pairs()))

    def column_swap_picture(self, i: IntegerLike, twisted: bool = False) -> Picture:
        """
        Draw this filling beside its :meth:`column_swap`, with the swapped blocks shaded.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 3, 1], [2, 2]], alphabet=3).column_swap_picture(1)
            +---+               +---+
            | 1 |               | 1 |
            +---+---+       +---+---+
            |*3*|*2*|  phi  |*2*|*3*|
            +---+---+  -->  +---+---+
            |*1*|*2*|       |*2*|*1*|
            +===+===+       +===+===+
        """
        i = as_descent(i, self._layout.shape)
        shading = shade_rows(self._as_rows(self._swapped_blocks(i, twisted)), i)
        before = skyline_of(cast("SkylineFilling", self), shading)
        after = skyline_of(self.column_swap(i, twisted), shading)
        return before_and_after(before, after, "psi" if twisted else "phi")
