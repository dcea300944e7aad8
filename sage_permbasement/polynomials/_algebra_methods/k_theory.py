"""The bases of K-theory, as methods of the algebra."""

from typing import Any

from ..._coefficients.rings import as_beta
from ..._compatibility.singular import guarded
from ..._support.hints import returns_basis
from ..._support.inputs import as_permutation
from ..._support.kinds import BasementLike, ScalarLike
from .._interface import ParentCore
from ..bases.k_theory import GrothendieckBasis, LascouxAtomBasis, LascouxBasis


class KTheory(ParentCore):
    def _with_beta(self, cls: Any, beta: ScalarLike, *arguments: Any) -> Any:
        value = as_beta(beta, self.base_ring(), self._setting.names)
        return cls(self._algebra.change_ring(value.parent()), *arguments, value)

    @returns_basis("()[mu]")
    @guarded
    def lascoux_basis(self, beta: ScalarLike = -1) -> LascouxBasis:
        r"""
        Return the basis of Lascoux polynomials, which at `\beta = 0` are the key polynomials.

        INPUT:

        - ``beta`` -- (default: `-1`) an exact scalar, or the name of a variable. If the base ring
          lacks that variable, the basis belongs to this algebra with it adjoined. With a variable
          in `\beta`, a substitution answers in monomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2, q=0, t=0)
            sage: M.lascoux_basis()[0, 1].expand()
            -x0*x1 + x0 + x1
            sage: M.lascoux_basis(beta='b')[0, 1].expand()
            b*x0*x1 + x0 + x1
        """
        return self._with_beta(LascouxBasis, beta)

    @returns_basis("(basement)[shape]")
    @guarded
    def lascoux_atom_basis(
        self, basement: BasementLike | None = None, beta: ScalarLike = -1
    ) -> LascouxAtomBasis:
        r"""
        Return the basis of Lascoux atoms, which at `\beta = 0` is the :meth:`atom_basis`.

        INPUT:

        - ``basement`` -- (default: the identity) the basement `\sigma`
        - ``beta`` -- (default: `-1`) as for :meth:`lascoux_basis`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.lascoux_atom_basis()(M.lascoux_basis()[0, 1])
            LasA[0, 1] + LasA[1, 0]

        .. SEEALSO:: :class:`SetValuedSkylineFillings`
        """
        n = self._setting.n
        basement = as_permutation(range(1, n + 1) if basement is None else basement, length=n)
        return self._with_beta(LascouxAtomBasis, beta, basement)

    @returns_basis("()[code]")
    @guarded
    def grothendieck_basis(self, beta: ScalarLike = -1) -> GrothendieckBasis:
        r"""
        Return the basis of Grothendieck polynomials, indexed as the :meth:`schubert_basis` is.

        INPUT:

        - ``beta`` -- (default: `-1`) as for :meth:`lascoux_basis`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: G = PermutedBasementMacdonaldPolynomials(2).grothendieck_basis(beta=1)
            sage: G[0, 2].expand()
            x0^2*x1 + x0*x1^2 + x0^2 + x0*x1 + x1^2
        """
        return self._with_beta(GrothendieckBasis, beta)
