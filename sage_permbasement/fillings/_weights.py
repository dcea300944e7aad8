"""The weights of a filling in the two filling formulas."""

from typing import Any

from .._coefficients.parameters import parameters
from .._coefficients.polynomial_rings import to_polynomial
from .._support.kinds import ScalarLike
from .._support.sage_types import Scalar
from . import _interface as interface
from ._statistics import Statistics


class Weights(Statistics):
    def _term(self, signed: bool, q: ScalarLike, t: ScalarLike, names: Any) -> Any:
        values = parameters(q, t)
        terms = values.specialize_all(
            {self.content(): interface.generic_weight(self, signed)}, "the weight"
        )
        return to_polynomial(values, self._alphabet.size, names, terms)

    def qt_weight(self, q: ScalarLike = None, t: ScalarLike = None) -> Scalar:
        r"""
        Return the weight in the formula over non-attacking fillings.

        By Theorem 2.1 of [DM]_, these weights times `x^T` sum to `E_\alpha^\sigma`.

        It is `q^{\operatorname{maj}} t^{\operatorname{coinv}}` times
        `(1-t)/(1 - q^{\operatorname{leg}(u)+1} t^{\operatorname{arm}(u)+1})` for
        each box `u` whose entry differs from the one south of it.

        INPUT:

        - ``q``, ``t`` -- (default: variables) values for the parameters

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[2], []], [1, 2])
            sage: T.qt_weight()
            (q*t - q)/(q*t - 1)
            sage: T.qt_weight(q=2, t=3)
            4/5

        .. SEEALSO:: :meth:`term`, :meth:`signed_qt_weight`
        """
        return parameters(q, t).coefficient(
            interface.generic_weight(self, signed=False), "the weight"
        )

    def signed_qt_weight(self, q: ScalarLike = None, t: ScalarLike = None) -> Scalar:
        r"""
        Return the weight in the formula over signed fillings.

        By Lemma 2.2 of [DM]_, these weights times `x^{|T|}` sum to `E_\alpha^\sigma`.

        It is `q^{\operatorname{maj}} t^{\operatorname{coinv}} (-t)^{\operatorname{neg}}`
        over the product of `1 - q^{\operatorname{leg}(u)+1} t^{\operatorname{arm}(u)+1}`
        for all boxes `u`.

        INPUT:

        - ``q``, ``t`` -- (default: variables) values for the parameters

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[-2], []], [1, 2]).signed_qt_weight()
            q*t/(q*t - 1)

        .. SEEALSO:: :meth:`signed_term`, :meth:`sign_involution`
        """
        return parameters(q, t).coefficient(
            interface.generic_weight(self, signed=True), "the weight"
        )

    def term(self, q: ScalarLike = None, t: ScalarLike = None, names: Any = None) -> Any:
        """
        Return `x^T` times :meth:`qt_weight`, as a polynomial.

        INPUT:

        - ``q``, ``t``, ``names`` -- as for :class:`PermutedBasementMacdonaldPolynomials`

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[2], []], [1, 2]).term(q=2, t=3, names='x1,x2')
            4/5*x2
        """
        return self._term(False, q, t, names)

    def monomial(self, q: ScalarLike = None, t: ScalarLike = None, names: Any = None) -> Any:
        """
        Return `x^T`, in the ring of :meth:`term`. Bars do not count.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[2, 1], [], [-2]], [2, 3, 1]).monomial()
            x0*x1^2
        """
        values = parameters(q, t)
        return to_polynomial(
            values, self._alphabet.size, names, {self.content(): values.scalars.one}
        )

    def signed_term(self, q: ScalarLike = None, t: ScalarLike = None, names: Any = None) -> Any:
        """
        Return `x^{|T|}` times :meth:`signed_qt_weight`, as a polynomial.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[-2], []], [1, 2]).signed_term(q=2, t=3)
            6/5*x1
        """
        return self._term(True, q, t, names)
