"""The operators and questions that mean the same in every type, as methods of an element."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .._compatibility.singular import guarded_methods
from .._support.inputs import as_flag, is_unordered
from .._support.kinds import IntegerLike, ShapeLike, WordLike, also_called
from .._support.sage_types import Scalar
from .interface import ElementCore

if TYPE_CHECKING:
    from .element import BaseElement


def _in_order(generators: Any) -> Any:
    return sorted(generators) if is_unordered(generators) else generators


@guarded_methods
class CommonOperators(ElementCore):
    def _sum_over_group(self, generators: Any, normalize: bool, signed: bool) -> BaseElement:
        """Apply the sum of the T_w, each with the factor (-t)^-length if ``signed``."""
        raise NotImplementedError

    def hecke_symmetrize(self, generators: Any = None, normalize: bool = False) -> BaseElement:
        r"""
        Apply `\sum_w T_w`, summed over a parabolic subgroup of the Weyl group.

        On a classical `E_\mu` this gives a multiple of the symmetric or the partially
        symmetric Macdonald polynomial.

        INPUT:

        - ``generators`` -- (default: all) the `i` for which `s_i` is to fix the answer; in
          type A, it is then symmetric in `x_i` and `x_{i+1}`
        - ``normalize`` -- (default: ``False``) whether to divide by
          `\sum_w t^{\ell(w)}`, which makes the operator a projection

        Where the roots have several `t`, each letter of `w` brings the `t` of its own root.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: f = M.classical()[2, 1, 0]
            sage: f.hecke_symmetrize() == M.symmetric([2, 1])
            True
            sage: f.hecke_symmetrize([2]).expand().is_symmetric()
            False
        """
        return self._sum_over_group(
            _in_order(generators), as_flag(normalize, "normalize"), signed=False
        )

    def hecke_antisymmetrize(self, generators: Any = None, normalize: bool = False) -> BaseElement:
        r"""
        Apply `\sum_w (-t)^{-\ell(w)} T_w`, whose image `g` has `T_i g = -g`.

        The arguments are those of :meth:`hecke_symmetrize`; ``normalize`` divides by
        `\sum_w t^{-\ell(w)}`, which makes the operator a projection.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.classical()[1, 0].hecke_antisymmetrize().expand()
            x0 - 1/t*x1
        """
        return self._sum_over_group(
            _in_order(generators), as_flag(normalize, "normalize"), signed=True
        )

    def demazure(self, i: IntegerLike | WordLike, atom: bool = False) -> BaseElement:
        r"""
        Apply the Demazure operator, which builds the key polynomials from monomials.

        .. MATH:: \pi_i f = \frac{x_i f - x_{i+1} s_i f}{x_i - x_{i+1}}.

        In the other types this is `(f - x^{-\alpha_i} s_i f)/(1 - x^{-\alpha_i})`.

        INPUT:

        - ``i`` -- an index, a word or an element of the Weyl group, as for ``hecke``
        - ``atom`` -- (default: ``False``) whether to apply `\pi_i - 1`, which builds the atoms

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.key_basis()[2, 1, 0].demazure([1, 2])
            K[1, 0, 2]
            sage: M.atom_basis()[2, 1, 0].demazure(1, atom=True)
            A[1, 2, 0]
        """
        word, atom = self._algebra._as_finite_word(i), as_flag(atom, "atom")
        return self._basis._from_lifted(self._engine.demazure(self._lifted(), word, atom))

    def is_symmetric(self) -> bool:
        """
        Return whether this polynomial is symmetric, which is to say fixed by the Weyl group.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.key([0, 1, 2]).is_symmetric(), M.key([1, 0, 2]).is_symmetric()
            (True, False)
        """
        return self._engine.is_symmetric(self._lifted())

    @also_called("beta", "mu", "shape", "weight")
    def coefficient_of_monomial(self, beta: ShapeLike) -> Scalar:
        r"""
        Return the coefficient of `x^\beta` in this polynomial.

        In type A this needs no expansion, and exponents near a rearrangement of the shape are the
        cheapest.

        INPUT:

        - ``beta`` -- the exponent, with one part for each variable, or a weight

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: f = PermutedBasementMacdonaldPolynomials(8).classical()[range(8)]
            sage: factored(f.coefficient_of_monomial([1, 0, 2, 3, 4, 5, 6, 7]))
            (1 - t)/(1 - q*t)
        """
        scalars = self._parameters.scalars
        exponent = self._algebra._as_exponent(beta)
        return scalars.lower_to_field(self._engine.monomial_coefficient(self._lifted(), exponent))
