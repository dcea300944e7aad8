"""The probabilistic bijections, as methods of a set of fillings."""

from __future__ import annotations

from operator import methodcaller
from typing import TYPE_CHECKING

from .._coefficients.parameters import parameters
from .._kernel.arithmetic.quotients import UNIT
from .._kernel.identities import three_term
from .._kernel.shapes.boxes import Basement
from .._kernel.shapes.permuting import swapped
from .._support import inputs
from .._support.kinds import IntegerLike, ScalarLike
from .._support.sage_types import Scalar
from . import _interface as interface
from ._basement_swap import Rho
from ._interface import SetCore
from .probabilistic_bijection import ProbabilisticBijection

if TYPE_CHECKING:
    from .sets import SkylineFilling


class Bijections(SetCore):
    def _swappable_basement(self, what: str) -> Basement:
        """Return the basement, if these are the fillings that a bijection needs."""
        if self._basement is None or self._signed or not self._non_attacking:
            raise ValueError(f"{what} needs unsigned non-attacking fillings with a basement")
        if self._statistics:
            raise ValueError(f"{what} changes maj and coinv, so it needs a set without them")
        return self._basement

    def basement_swap(
        self, i: IntegerLike, q: ScalarLike = None, t: ScalarLike = None, *, rho: Rho | None = None
    ) -> ProbabilisticBijection:
        r"""
        Return the probabilistic bijection that swaps the basement entries ``i`` and ``i + 1``.

        By Proposition 3.4 and Theorem 3.5 of [DM]_, this proves Theorem 1.1:

        .. MATH:: E_\alpha^\sigma = E_\alpha^{\sigma s_i} \quad\text{if } \alpha_i = \alpha_{i+1}.

        The full proof is in [DM25]_.
        The fillings must be non-attacking and unsigned, with these two columns of equal
        height. The maps are :meth:`SkylineFilling.basement_swap`, which keeps the
        content, and the weights are :meth:`SkylineFilling.qt_weight`.

        INPUT:

        - ``i`` -- the left one of the two columns, counted from 1
        - ``q``, ``t`` -- (default: variables) values for the parameters
        - ``rho`` -- (optional) your own table in place of Definition 3.2, for both directions.
          It is called as ``rho(T, i, r)``, and returns the probability that a swap of row ``r``
          goes on upwards. It is not called for the top row, where the swap always ends. If you
          give ``q`` or ``t``, they are substituted into the probabilities.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
            sage: b = S.basement_swap(1); b
            Probabilistic bijection from a set of size 3 to a set of size 2
            sage: b.check()
            True

        A swap that tosses a fair coin wherever the paper leaves a choice does not balance::

            sage: def fair(T, i, r):
            ....:     return T.rho(i, r) if T.rho(i, r) in (0, 1) else 1/2
            sage: {failure.kind() for failure in S.basement_swap(1, rho=fair).failures()}
            {'balance'}

        .. SEEALSO:: :meth:`three_term_swap`
        """
        basement = self._swappable_basement("the basement swap")
        i = inputs.as_tie(i, self._shape)
        parameters(q, t)  # Bad values fail here, not at the first use.
        if not (rho is None or callable(rho)):
            raise TypeError(f"rho must be a function of (T, i, r), not {inputs.brief(rho)}")
        codomain = self._similar(basement=swapped(basement, i))
        moves = methodcaller("basement_swap", i, q, t, rho=rho)
        weight = methodcaller("qt_weight", q, t)
        return ProbabilisticBijection(self, codomain, moves, moves, weight, weight)

    def three_term_swap(
        self, i: IntegerLike, q: ScalarLike = None, t: ScalarLike = None
    ) -> ProbabilisticBijection:
        r"""
        Return the probabilistic bijection for the three-term identity, Theorem 1.3 of [DM]_.

        .. MATH:: E_\alpha^\sigma = E_{s_i\alpha}^{\sigma s_i} + c\, E_{s_i\alpha}^\sigma.

        The codomain is the disjoint union of the non-attacking fillings of the two terms,
        and the weights of the second part are multiplied by `c`. The maps are
        :meth:`SkylineFilling.three_term_swap` and its inverse. The construction is this
        package's own. Its proof is in ``docs/proof-three-term-swap.md``, and has not been refereed.

        INPUT:

        - ``i`` -- an index with `\alpha_i > \alpha_{i+1}`
        - ``q``, ``t`` -- (default: variables) values for the parameters

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: b = SkylineFillings([2, 1, 0], [2, 3, 1], True).three_term_swap(1); b
            Probabilistic bijection from a set of size 12 to a set of size 16
            sage: b.check()
            True
        """
        basement = self._swappable_basement("the three-term swap")
        i, values = inputs.as_descent(i, self._shape), parameters(q, t)
        c = three_term.coefficient(self._shape, basement, i)
        parts = [
            self._similar(shape=swapped(self._shape, i), basement=b)
            for b in (swapped(basement, i), basement)
        ]

        def weight(U: SkylineFilling) -> Scalar:
            factor = c if U.basement() == basement else UNIT
            return values.coefficient(
                factor * interface.generic_weight(U, signed=False), "a weight"
            )

        return ProbabilisticBijection(
            self,
            [*parts[0], *parts[1]],
            methodcaller("three_term_swap", i, q, t),
            methodcaller("three_term_swap_inverse", i, basement, q, t),
            methodcaller("qt_weight", q, t),
            weight,
        )
