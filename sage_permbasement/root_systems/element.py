"""An element of a basis of another type: its expansion, its operators and its check."""

from __future__ import annotations

from typing import Any

from .._algebras.element import BaseElement
from .._algebras.family import ElementOfAFamily
from .._algebras.sums import DependentSum
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.vectors import collect
from .._kernel.errors import VanishingDenominator
from .._support.errors import PoleError
from .._support.inputs import as_choice, as_flag, brief
from .._support.sage_types import Scalar
from .._support.watching import showing_progress
from . import _checks
from ._absent import AbsentFromElements
from ._datum import Pair
from ._identities import Identities
from ._recursion import Monomials
from ._substitution import Substitutions
from ._symmetry import Symmetry
from ._types import OperatorWord, inverted


@guarded_methods
class RootSystemElement(AbsentFromElements, Identities, Substitutions, Symmetry, BaseElement):
    """
    A Laurent polynomial, written in one :class:`RootSystemBasis`.

    Index it to get a coefficient, call it to get a value, and ``expand()`` it to get Sage's
    polynomial. Arithmetic across bases answers in the basis on the left.

    EXAMPLES::

        sage: from sage_permbasement import RelativeMacdonaldPolynomials, factored
        sage: E = RelativeMacdonaldPolynomials(['C', 2, 1]).E()
        sage: E[1, 0] * E[1, 0] == E[1, 0].expand()^2
        True
    """

    _stored_as = "element of another type"

    def expand(self, progress: bool | None = None) -> Any:
        """
        Return this element in the algebra's ``polynomial_ring()``.

        INPUT:

        - ``progress`` -- whether to show progress bars; by default, the option

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials, RelativeMacdonaldPolynomials
            sage: KoornwinderPolynomials(2, 2, 3, 4, 5, 6, 7).E([-1, 2])[1, 0].expand()
            -2313/7559 + x0^-1
            sage: RelativeMacdonaldPolynomials(['C', 2, 1], 2, 3).E()[0, 1].expand()
            2/53*B[(1, 0)] + B[(0, 1)]
        """
        as_choice(progress, "progress", [None, True, False])
        with showing_progress(progress):
            return self._algebra._polynomial(self._parameters.scalars.lower_all(self._monomials()))

    def _image(self, word: OperatorWord, inverse: bool, what: str) -> RootSystemElement:
        word = inverted(word) if as_flag(inverse, "inverse") else word
        try:
            image = self._basis._engine.image(self._lifted(), word)
        except VanishingDenominator:
            raise PoleError(f"{what} divides by a parameter that is 0 here") from None
        return self._basis._from_lifted(image)

    def hecke(self, i: Any, inverse: bool = False) -> RootSystemElement:
        r"""
        Apply `T_i f = t_i f + (1 - t_i X)(s_i f - f)/(1 - X)`, for `X = x^{\alpha_i}`.

        At the affine node, `X = q x^{-\theta}`. For Koornwinder polynomials, the first factor is
        `(1 - a x_n)(1 - b x_n)` at the node `n`, and `(1 - c/x_1)(1 - d/x_1)` at the node 0.

        INPUT:

        - ``i`` -- a node; or a list of them, of which the first acts first; or an element `w` of
          the finite Weyl group, which stands for `T_w`
        - ``inverse`` -- (default: ``False``) whether to apply the inverse of that operator

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(2)
            sage: M.E()[1, 0].hecke([1, 2]) == M.E([-2, 1])[1, 0]
            True
            sage: M.E()[0, 0].hecke(0).factored()
            -c*d/q*E[0, 0]
        """
        nodes = self._algebra._as_nodes(i, first=0)
        return self._image([(node, False) for node in nodes], inverse, "this Hecke operator")

    def cherednik(self, i: Any, inverse: bool = False) -> RootSystemElement:
        r"""
        Apply the Cherednik operator of a node `i` of the finite diagram, or its ``inverse``.

        For Koornwinder polynomials and the types BC, `Y_1 = T_0 T_1 \cdots T_n \cdots T_1` and
        `Y_{i+1} = T_i^{-1} Y_i T_i^{-1}`. Otherwise it is the `Y` of the simple root `\alpha_i`,
        where `Y_\theta = T_0 T_{s_\theta}`. The basis ``M.E()`` is their eigenbasis.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E()[1, 0].cherednik(1)
            1/q*E[1, 0]

        .. SEEALSO:: :meth:`RootSystemAlgebra.cherednik_eigenvalue`
        """
        word = self._parameters.datum.cherednik_word(self._algebra._as_node(i, first=1))
        return self._image(word, inverse, "this Cherednik operator")

    def cross_check(self, algorithm: str | None = None) -> bool:
        r"""
        Return ``True`` if an independent computation gives the same polynomial.

        Otherwise raise an ``AssertionError``. Either way, the basement is reached by the
        definition of the Hecke operators.

        INPUT:

        - ``algorithm`` -- by default the first of these that applies:

          - ``'builtin'`` -- take each `E_\mu` from Sage's ``NonSymmetricMacdonaldPolynomials``,
            which is slow, and has neither Koornwinder polynomials nor two `t`
          - ``'eigenvalues'`` -- test that each `E_\mu` is a monic eigenvector of all the `Y_i`

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials, RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['G', 2, 1]).E(word=[2])[0, 1, -1].cross_check()
            True
            sage: KoornwinderPolynomials(2).E([-2, 1])[0, -1].cross_check()
            True
        """
        algebra, parameters = self._algebra, self._parameters
        as_choice(algorithm, "algorithm", [None, "builtin", "eigenvalues"])
        if algorithm == "builtin" and not algebra._has_builtin():
            raise ValueError("Sage's class lacks these polynomials; use algorithm='eigenvalues'")

        def independently(pair: Pair) -> Monomials:
            if algorithm != "eigenvalues" and algebra._has_builtin():
                return _checks.by_builtin(
                    parameters, pair, algebra._builtin, algebra._name_of(pair)
                )
            return _checks.by_eigenvalues(parameters, pair, algebra._name_of)

        ours, zero = self._monomials(), parameters.scalars.zero
        terms = (
            (key, c, a)
            for pair, c in self._pairs().items()
            for key, a in independently(pair).items()
        )
        theirs = collect(terms, parameters.scalars.dot)
        different = [x for x in {*ours, *theirs} if ours.get(x, zero) != theirs.get(x, zero)]
        if different:
            a, b = (parameters.scalars.lower(f.get(min(different), zero)) for f in (ours, theirs))
            weight = list(algebra._weight(min(different)))
            raise AssertionError(f"x^{weight} has {a} in {brief(self)}, but the check gives {b}")
        return True


class StraightenedRelativeElement(DependentSum, RootSystemElement):
    r"""
    A sum of polynomials `E_\mu^z` on any basements. Two sums are equal when their polynomials are.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: f = KoornwinderPolynomials(2, 2, 3, 4, 5, 6, 7).E()[0, 1]
        sage: f.straighten() == f.straighten([0, -1])
        True
    """

    def _in_a_basis(self) -> Any:
        return self._algebra.monomial_basis()(self)

    def shape(self) -> Any:
        """
        Return the weight that all terms have.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E()[0, 1].straighten().shape()
            (1, 0)
        """
        weights = sorted({weight for weight, _ in self.support()})
        if len(weights) != 1:
            raise ValueError(f"the terms must have one weight, but have the weights {weights}")
        return weights[0]

    def basement_coefficients(self) -> dict[Any, Scalar]:
        """
        Return a dict from the basements, as ``M.E`` takes them, to their coefficients.

        All terms must have one weight; otherwise use ``monomial_coefficients()``.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: f = KoornwinderPolynomials(2, 2, 3, 4, 5, 6, 7).E()[0, 1]
            sage: f.straighten().basement_coefficients()
            {(1, 2): 2/2519, (2, 1): 1}
        """
        if self.support():
            self.shape()
        terms = self._parameters.scalars.lower_all(self._pairs())
        return {self._algebra._shown(z): c for (_, z), c in terms.items()}


class RelativeFamilyElement(ElementOfAFamily, RootSystemElement):
    """
    An element of a basis of your own. It is stored with the polynomials of its terms.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: M = KoornwinderPolynomials(1)
        sage: loads(dumps(M.basis_from(M.key)[-1])).expand()
        x0 + x0^-1
    """
