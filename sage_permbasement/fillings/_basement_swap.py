"""Swapping two basement entries under columns of equal height, as methods of a filling."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage.misc.prandom import randrange
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._coefficients.parameters import Parameters, parameters
from .._coefficients.rings import as_exact, normal_form
from .._compatibility.singular import guarded
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.bijections.row_swaps import rho, stopping_rows, swap_rows
from .._support.inputs import as_index, as_tie
from .._support.kinds import IntegerLike, ScalarLike
from .._support.sage_types import Scalar
from . import _interface as interface
from ._interface import FillingCore
from ._weighted_sets import in_one_ring, value_at

if TYPE_CHECKING:
    from .sets import SkylineFilling

# A table that takes the place of Definition 3.2. It is called as rho(T, i, r).
Rho = Callable[[Any, Any, Any], Any]


class BasementSwap(FillingCore):
    def _as_row(self, row: Any, i: int, name: str) -> int:
        return as_index(row, self._layout.shape[i], name, first=0 if self._is_augmented else 1)

    def _as_swappable(self, i: IntegerLike) -> int:
        """Check the hypotheses of the probabilistic bijection."""
        self._require_basement("the basement swap")
        i = as_tie(i, self._layout.shape)
        interface.require_non_attacking(self, "the basement swap")
        return i

    def swap_row(self, i: IntegerLike, r: IntegerLike) -> SkylineFilling:
        r"""
        Return `\mathfrak{t}_i^{(r)}(T)`: swap row ``r`` of two columns of equal height.

        This is Definition 3.1 of [DM]_.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1
        - ``r`` -- the row; 0 is the basement

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).swap_row(1, 2)
            [[1, 4], [2, 2], [], [4]] on [3, 1, 2, 4]

        .. SEEALSO:: :meth:`swap_rows_up_to`
        """
        i = as_tie(i, self._layout.shape)
        return self._with_columns(swap_rows(self._columns(), i, [self._as_row(r, i, "r")]))

    def swap_rows_up_to(self, i: IntegerLike, h: IntegerLike) -> SkylineFilling:
        r"""
        Return `\mathfrak{t}_i^{[0,h]}(T)`: swap the rows 0 to ``h`` of two columns of equal height.

        This is Definition 3.1 of [DM]_.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1
        - ``h`` -- the highest row that is swapped

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).swap_rows_up_to(1, 1)
            [[2, 2], [1, 4], [], [4]] on [1, 3, 2, 4]

        .. SEEALSO:: :meth:`basement_swap`
        """
        i = as_tie(i, self._layout.shape)
        rows = range(self._as_row(h, i, "h") + 1)
        return self._with_columns(swap_rows(self._columns(), i, rows))

    def rho(
        self, i: IntegerLike, r: IntegerLike, q: ScalarLike = None, t: ScalarLike = None
    ) -> Scalar:
        r"""
        Return `\rho_i^{(r)}(T)`, the probability that a swap of row ``r`` goes on upwards.

        This is Definition 3.2 of [DM]_, for two columns of equal height.

        It is 0 in the top row.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1
        - ``r`` -- the row; 0 is the basement
        - ``q``, ``t`` -- (default: variables) values for the parameters

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling, factored
            sage: T = SkylineFilling([[2, 2], [1, 4], [], [4]], [3, 1, 2, 4])
            sage: [factored(T.rho(1, r)) for r in range(3)]
            [1, (1 - q*t)/(1 - q*t^2), 0]

        .. SEEALSO:: :meth:`basement_swap`
        """
        i = self._as_swappable(i)
        value = rho(self._layout.shape, self._columns(), i, self._as_row(r, i, "r"))
        return parameters(q, t).coefficient(value, "rho")

    def basement_swap(
        self, i: IntegerLike, q: ScalarLike = None, t: ScalarLike = None, *, rho: Rho | None = None
    ) -> dict[SkylineFilling, Scalar]:
        r"""
        Return the non-zero probabilities `\operatorname{prob}_i(T, U)`, keyed by `U`.

        By Definition 3.3 of [DM]_, `U` has exactly the rows 0 to `h` swapped with probability

        .. MATH:: (1 - \rho_i^{(h)}(T)) \prod_{r < h} \rho_i^{(r)}(T).

        The filling must be non-attacking, with columns ``i`` and ``i + 1`` of equal
        height. Each `U` is non-attacking and has these two basement entries swapped.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1
        - ``q``, ``t`` -- (default: variables) values for the parameters
        - ``rho`` -- (optional) your own table, as in :meth:`SkylineFillings.basement_swap`

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling, factored
            sage: T = SkylineFilling([[2, 2], [1, 4], [], [4]], [3, 1, 2, 4])
            sage: for U, p in T.basement_swap(1).items():
            ....:     print(U, factored(p))
            [[1, 2], [2, 4], [], [4]] on [1, 3, 2, 4] q*t*(1 - t)/(1 - q*t^2)
            [[1, 4], [2, 2], [], [4]] on [1, 3, 2, 4] (1 - q*t)/(1 - q*t^2)

        .. SEEALSO:: :meth:`rho`, :meth:`SkylineFillings.basement_swap`
        """
        i, values = self._as_swappable(i), parameters(q, t)
        if rho is not None:
            return self._swap_by(rho, i, values)
        moves = self._generic_swap(i)
        return values.scalars.lower_all(values.specialize_all(moves, "a probability"))

    @guarded
    def _swap_by(self, rho: Rho, i: int, values: Parameters) -> dict[SkylineFilling, Scalar]:
        """Follow Definition 3.3 with the user's table, whose values may have other variables."""
        moves, reached, top = {}, ZZ.one(), self._layout.shape[i]
        for h in range(top + 1):
            goes_on = ZZ.zero() if h == top else as_exact(rho(self, ZZ(i), ZZ(h)), "a value of rho")
            reached, goes_on = in_one_ring({0: reached, 1: goes_on})[0].values()
            moves[self.swap_rows_up_to(i, h)] = reached * (1 - goes_on)
            reached *= goes_on
            if not reached:
                break
        if not values.is_generic:
            moves = {U: value_at(p, values.values, "a probability") for U, p in moves.items()}
        return {U: normal_form(p) for U, p in moves.items() if p}

    def _generic_swap(self, i: int) -> dict[SkylineFilling, Quotient]:
        columns = self._columns()
        rows = stopping_rows(self._layout.shape, columns, i)
        return {self._with_columns(swap_rows(columns, i, range(h + 1))): p for h, p in rows.items()}

    def random_basement_swap(self, i: IntegerLike, q: ScalarLike, t: ScalarLike) -> SkylineFilling:
        r"""
        Draw one `U` of :meth:`basement_swap` with its probability, exactly.

        INPUT:

        - ``q``, ``t`` -- rational numbers at which no probability is negative, as
          when both lie strictly between 0 and 1

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[2, 2], [1, 4], [], [4]], [3, 1, 2, 4])
            sage: T.random_basement_swap(1, 1/2, 1/3) in T.basement_swap(1)
            True
        """
        if parameters(q, t).ring is not QQ:
            raise TypeError("q and t must be rational numbers to draw at random")
        outcomes = list(self.basement_swap(i, q, t).items())
        if any(p < 0 for _, p in outcomes):
            raise ValueError(f"a probability is negative at q = {q}, t = {t}; try 0 < q, t < 1")
        remaining = QQ.one()
        for outcome, p in outcomes[:-1]:
            share = p / remaining
            if randrange(int(share.denominator())) < share.numerator():
                return outcome
            remaining -= p
        return outcomes[-1][0]
