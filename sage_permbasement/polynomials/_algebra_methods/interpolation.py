"""The interpolation polynomials, as methods of the algebra."""

from ..._algorithms.ways import expansions
from ..._compatibility.singular import guarded_methods
from ..._kernel.shapes.boxes import Basement, Shape
from ..._kernel.shapes.permuting import increasing_pair
from ..._support.inputs import as_composition, as_family_index, as_partition
from ..._support.kinds import BasementLike, ShapeLike
from .._interface import ParentCore
from ..element import MacdonaldElement


@guarded_methods
class Interpolation(ParentCore):
    def _interpolate(self, shape: Shape, basement: Basement | None) -> MacdonaldElement:
        terms = expansions.expand_interpolation(self._parameters, shape, basement)
        return self._algebra.monomial_basis()._from_lifted(terms)

    def interpolation_polynomial(
        self, shape: ShapeLike, basement: BasementLike | None = None
    ) -> MacdonaldElement:
        r"""
        Return the inhomogeneous polynomial `E_\alpha^{*\sigma}`, in the monomial basis.

        With the decreasing basement it is that of Knop [Kno]_ and Sahi [Sah]_: its top degree
        is `E_\mu`, for `\mu` the reversed shape, and it vanishes at the points

        .. MATH::

            y(\nu)_i = q^{\nu_i} t^{-\#\{j < i : \nu_j > \nu_i\} - \#\{j > i : \nu_j \geq \nu_i\}}

        for all `\nu \neq \mu` with `|\nu| \leq |\mu|`. The Hecke operators that lead from
        `E_\mu` to `E_\alpha^\sigma` give it any other basement. Without a basement, give `\mu`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: f = M.interpolation_polynomial([0, 1], [2, 1]); f.expand()
            x0 - 1/t
            sage: f(1/M.t(), 1)
            0

        .. SEEALSO:: :meth:`interpolation_ASEP`, :meth:`interpolation_symmetric`
        """
        return self._interpolate(*as_family_index(shape, basement, self._setting.n))

    def interpolation_ASEP(self, mu: ShapeLike) -> MacdonaldElement:
        r"""
        Return the interpolation polynomial `F^*_\mu` of [BDW]_, whose top degree is `F_\mu`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).interpolation_ASEP([0, 1]).expand()
            x1 - 1
        """
        return self._interpolate(*increasing_pair(as_composition(mu, "mu", self._setting.n)))

    def interpolation_symmetric(self, la: ShapeLike) -> MacdonaldElement:
        r"""
        Return the symmetric `P^*_\lambda`: the sum of the `F^*_\mu` over its rearrangements.

        It vanishes at `(q^{\kappa_i} t^{1-i})_i` unless the partition `\kappa` contains `\lambda`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).interpolation_symmetric([1]).expand()
            x0 + x1 + (-t - 1)/t
        """
        parts = as_partition(la)
        if any(parts[self._setting.n :]):
            return self._algebra.monomial_basis().zero()
        return self._interpolate((*parts, *[0] * self._setting.n)[: self._setting.n][::-1], None)
