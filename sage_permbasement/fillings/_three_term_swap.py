"""The probabilistic bijection for the three-term identity, as methods of a filling."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from .._coefficients.parameters import parameters
from .._kernel.bijections import three_term_rows
from .._kernel.shapes.permuting import swapped
from .._support import cost, inputs
from .._support.kinds import BasementLike, IntegerLike, ScalarLike
from .._support.sage_types import Scalar
from . import _interface as interface
from ._interface import FillingCore

if TYPE_CHECKING:
    from .sets import SkylineFilling


class ThreeTermSwap(FillingCore):
    def _as_distribution(
        self, moves: Callable[..., Any], i: int, q: ScalarLike, t: ScalarLike
    ) -> dict[SkylineFilling, Scalar]:
        interface.require_non_attacking(self, "the three-term swap")
        shape, values = self._layout.shape, parameters(q, t)
        # Two rows can be linked or not, independently, wherever the two columns change.
        left, right = self._columns()[i - 1 : i + 1]
        squares = ({*left[r : r + 2], *right[r : r + 2]} for r in range(min(shape[i - 1 : i + 1])))
        free = sum(len(letters) < 4 for letters in squares)
        cost.require(cost.sets.three_term_swap(values, shape, free), "the three-term swap")
        probabilities = values.specialize_all(moves(self._columns(), i), "a probability")
        return {
            self._with_columns(x): p for x, p in values.scalars.lower_all(probabilities).items()
        }

    def three_term_swap(
        self, i: IntegerLike, q: ScalarLike = None, t: ScalarLike = None
    ) -> dict[SkylineFilling, Scalar]:
        r"""
        Return the probabilities with which this filling moves to the shape `s_i \alpha`.

        This is the forward map of a probabilistic bijection behind Theorem 1.3 of [DM]_,
        which its Remark 4.9 asks for. The top of column ``i`` moves to column ``i + 1``.
        Then each shared row, from the top down to the basement, is exchanged or kept at
        random. Every row keeps its set of entries.

        INPUT:

        - ``i`` -- an index with `\alpha_i > \alpha_{i+1}`; the filling must be non-attacking
        - ``q``, ``t`` -- (default: variables) values for the parameters

        OUTPUT: a dict from non-attacking fillings, with the basement `\sigma s_i` or
        `\sigma`, to their non-zero probabilities

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling, factored
            sage: T = SkylineFilling([[1], [], []], [2, 3, 1])
            sage: for U, p in T.three_term_swap(1).items():
            ....:     print(U, factored(p))
            [[], [1], []] on [3, 2, 1] (1 - q*t)/(1 - q*t^2)
            [[], [1], []] on [2, 3, 1] q*t*(1 - t)/(1 - q*t^2)

        .. SEEALSO:: :meth:`SkylineFillings.three_term_swap`, :meth:`three_term_swap_inverse`
        """
        i = inputs.as_descent(i, self._layout.shape)
        return self._as_distribution(three_term_rows.forward, i, q, t)

    def three_term_swap_inverse(
        self, i: IntegerLike, basement: BasementLike, q: ScalarLike = None, t: ScalarLike = None
    ) -> dict[SkylineFilling, Scalar]:
        r"""
        Return the probabilities of the way back from :meth:`three_term_swap`.

        INPUT:

        - ``i`` -- an index at which column ``i`` is lower than column ``i + 1``
        - ``basement`` -- the basement `\sigma` to return to; this filling has
          `\sigma` or `\sigma s_i`

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[], [1], []], [3, 2, 1]).three_term_swap_inverse(1, [2, 3, 1])
            {[[1], [], []] on [2, 3, 1]: 1}
        """
        i = inputs.as_ascent(i, self._layout.shape)
        self._require_basement("the three-term swap")
        own, target = self.basement() or (), inputs.as_permutation(basement)
        if target not in (own, swapped(own, i)):
            raise ValueError(f"basement must be {list(own)} or {list(swapped(own, i))}")
        backward = partial(three_term_rows.backward, swaps_basement=target != own)
        return self._as_distribution(backward, i, q, t)
