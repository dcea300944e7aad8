"""The modified, stable and partially symmetric polynomials, as methods of the algebra."""

from ..._algorithms import rewriting
from ..._algorithms.ways import stable
from ..._compatibility.singular import guarded_methods
from ..._support.inputs import as_composition, as_flags, as_partition
from ..._support.kinds import ShapeLike
from ..._support.watching import showing_progress
from .._interface import ParentCore
from ..element import MacdonaldElement


@guarded_methods
class Stable(ParentCore):
    def _flagged_sum(
        self, eta: ShapeLike, la: ShapeLike, non_attacking: bool, progress: bool | None
    ) -> MacdonaldElement:
        flags = as_flags(eta, la, self._setting.n, non_attacking)
        with showing_progress(progress):
            terms = stable.flagged_sum(self._parameters, flags)
            return self._algebra.monomial_basis()._from_lifted(terms)

    def modified(
        self, eta: ShapeLike, la: ShapeLike = (), progress: bool | None = None
    ) -> MacdonaldElement:
        r"""
        Return the modified polynomial `H_{\eta|\lambda}` of [BHMPS]_, in the monomial basis.

        .. MATH:: H_{\eta|\lambda} = \sum_T q^{\operatorname{maj} T} t^{\operatorname{coinv} T} x^T,

        over all :class:`FlaggedFillings`. If `\eta` has `r` parts, it is symmetric in
        `x_{r+1}, \dots, x_n`. For `r = 0` it is Sage's ``macdonald().H()``.

        INPUT:

        - ``eta`` -- a weak composition with at most `n` parts; its zeros count
        - ``la`` -- (default: empty) a partition
        - ``progress`` -- as for :meth:`~.MacdonaldElement.expand`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: factored(PermutedBasementMacdonaldPolynomials(3).modified([2, 1]).expand())
            t*x0^3 + (1 + q*t)*x0^2*x1 + q*t*x0*x1^2 + q*t*x0^2*x2 + q*x0*x1*x2

        .. SEEALSO:: :meth:`stable_integral_form`
        """
        return self._flagged_sum(eta, la, False, progress)

    def stable_integral_form(
        self, eta: ShapeLike, la: ShapeLike = (), progress: bool | None = None
    ) -> MacdonaldElement:
        r"""
        Return the stable integral form `J_{\eta|\lambda}` of [BHMPS]_, in the monomial basis.

        It is the `t`-adic limit of the integral form of `E_{(\eta, 0^g, \lambda)}` as `g` grows,
        with all variables past `x_n` set to 0. It is the sum of the
        :meth:`~.FlaggedFilling.integral_term` of the non-attacking :class:`FlaggedFillings`.
        For an empty `\eta` it is Macdonald's `J_\lambda`. The input is that of :meth:`modified`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: factored(M.stable_integral_form([2, 1]).expand())
            (1 - q*t^2)*x0^2*x1 + q*(1 - t)*x0*x1*x2
        """
        return self._flagged_sum(eta, la, True, progress)

    def partially_symmetric(
        self, la: ShapeLike, gamma: ShapeLike, progress: bool | None = None
    ) -> MacdonaldElement:
        r"""
        Return the partially symmetric Macdonald polynomial `P_{(\lambda|\gamma)}`.

        Let `\gamma` have `k` parts, and `\mu = (\lambda, 0, \dots, 0, \gamma)`. Then `P` is the sum
        of the `T_w E_\mu` over the permutations of the first `n - k` variables, scaled so that
        `x^\mu` has the coefficient 1. It is 0 if `\lambda` has more than `n - k` parts.

        These are not the polynomials of [Lap]_, which are symmetric in the last variables.

        INPUT:

        - ``la`` -- a partition
        - ``gamma`` -- a weak composition with at most `n` parts; its zeros count
        - ``progress`` -- as for :meth:`~.MacdonaldElement.expand`

        OUTPUT: an element of the classical basis, or of the monomial basis where that degenerates

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: factored(M.partially_symmetric([1], [1]).expand())
            (1 - t^2)/(1 - q*t^2)*x0*x1 + x0*x2 + x1*x2
        """
        la, gamma = as_partition(la), as_composition(gamma, "gamma")
        n, parameters, algebra = self._setting.n, self._parameters, self._algebra
        if len(gamma) > n:
            raise ValueError(f"gamma may have at most n = {n} parts, but has {len(gamma)}")
        zeros = n - len(gamma) - len(la)
        if zeros < 0:
            return algebra.classical().zero()
        la = (*la, *[0] * zeros)
        with showing_progress(progress):
            if rewriting.is_regular(parameters, [(*la, *gamma)]):
                terms = stable.partially_symmetric_in_e(parameters, la, gamma)
                return algebra.classical()._from_lifted(terms)
            monomials = stable.partially_symmetric_in_monomials(parameters, la, gamma)
            return algebra.monomial_basis()._from_lifted(monomials)
