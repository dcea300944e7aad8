"""The maps around the modified polynomials H, as methods of an element."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..._algorithms import symmetric
from ..._algorithms.plethysm import Plethysm
from ..._algorithms.ways import modified
from ..._compatibility.singular import guarded_methods
from ..._kernel.arithmetic.vectors import Vector
from ..._kernel.shapes.boxes import Shape
from ..._support.inputs import as_flag, as_natural
from ..._support.kinds import IntegerLike
from ..._support.sage_types import Scalar
from .._interface import ElementCore

if TYPE_CHECKING:
    from ..element import MacdonaldElement


@guarded_methods
class Modified(ElementCore):
    def _stable_image(
        self, r: IntegerLike, apply: modified.Map, name: str, inverts: bool = False
    ) -> Vector:
        r = as_natural(r, "r")
        f = modified.coordinates(self._monomials(), self._setting.n, r)
        return modified.image(self._parameters, r, f, apply, name, inverts)

    def _from_coordinates(self, f: Vector) -> MacdonaldElement:
        return self._basis._from_monomials(modified.monomials(f, self._setting.n))

    def modified_coefficients(self, r: IntegerLike) -> dict[tuple[Shape, Shape], Scalar]:
        r"""
        Expand this polynomial in the modified polynomials `H_{\eta|\lambda}` of [BHMPS]_.

        It must be symmetric in `x_{r+1}, \dots, x_n`, and its degree at most `n - r`. Then it
        stands for one function of infinitely many variables. Anything else is refused.

        INPUT:

        - ``r`` -- the number of nonsymmetric variables, which is the length of `\eta`

        OUTPUT: a dict of the non-zero coefficients, by pairs of tuples ``(eta, la)``

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: (M.modified([2]) + 3 * M.modified([0], [1, 1])).modified_coefficients(1)
            {((0,), (1, 1)): 3, ((2,), ()): 1}

        .. SEEALSO:: :meth:`~PermutedBasementMacdonaldPolynomials.modified`
        """
        terms = self._stable_image(r, Plethysm.coefficients, "the expansion in the H")
        lower = self._parameters.scalars.lower_to_field
        return {index: lower(terms[index]) for index in sorted(terms)}

    def nonsymmetric_plethysm(self, r: IntegerLike, inverse: bool = False) -> MacdonaldElement:
        r"""
        Apply the nonsymmetric plethysm `\Pi` of [BHMPS]_, which sends each `J` to its `H`.

        For `r = 0` it is `f \mapsto f[X/(1 - t)]`. The conditions on this polynomial are those of
        :meth:`modified_coefficients`, and the answer is in this basis.

        INPUT:

        - ``r`` -- the number of nonsymmetric variables
        - ``inverse`` -- (default: ``False``) whether to apply `\Pi^{-1}`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(5)
            sage: M.stable_integral_form([2, 1]).nonsymmetric_plethysm(2) == M.modified([2, 1])
            True
        """
        flag = as_flag(inverse, "inverse")
        image = self._stable_image(r, lambda maps, f: maps.plethysm(f, flag), "the plethysm")
        return self._from_coordinates(image)

    def nabla(self, r: IntegerLike, inverse: bool = False) -> MacdonaldElement:
        r"""
        Apply the nonsymmetric `\nabla`, which has the `H_{\eta|\lambda}` as its eigenvectors.

        With `\nu` the sorted parts of `\eta` and `\lambda`, the eigenvalue is

        .. MATH:: q^{\sum_i \nu_i (\nu_i - 1)/2}\, t^{-\sum_i (i - 1) \nu_i}.

        For `r = 0` this is Sage's ``nabla(q=q, t=1/t)``. The operator of [BHMPS25]_ seems to be
        the inverse of ours: in their abstract, its inverse gives the sum over paths that ours
        gives. The arguments and conditions are those of :meth:`nonsymmetric_plethysm`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: X = PermutedBasementMacdonaldPolynomials(3).monomial_basis()
            sage: factored(X[2, 0, 0].nabla(1).expand())
            -q/t*x0*x1 - q/t*x0*x2
        """
        flag = as_flag(inverse, "inverse")
        image = self._stable_image(r, lambda maps, f: maps.nabla(f, flag), "nabla", inverts=True)
        return self._from_coordinates(image)

    def weyl_symmetrize(self) -> MacdonaldElement:
        r"""
        Apply the Demazure operator `\pi_{w_0}` of the longest permutation, in this basis.

        It sends `x^a` to the Schur polynomial `s_a`, straightened, and `H_{\eta|\lambda}` to
        Macdonald's `H` of the sorted parts. The answer is exact in these `n` variables; for the
        symmetric function, call :meth:`to_symmetric_function` on it.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.modified([1, 2]).weyl_symmetrize() == M.modified([], [2, 1])
            True
        """
        keys = symmetric.weyl_symmetrized(self._parameters.scalars, self._monomials())
        return self._basis._converted(self._algebra.key_basis()._from_lifted(keys))
