"""Cherednik's scalar product and the bar involution, which both invert q and t."""

from __future__ import annotations

from math import comb
from typing import TYPE_CHECKING, Any

from ..._algebras import interface
from ..._algorithms import rewriting, scalar_products
from ..._algorithms.engines.pairs import BasementEngine
from ..._coefficients.specialization import bar_of
from ..._compatibility.singular import guarded_methods
from ..._kernel.shapes.permuting import (
    ascending_pairs,
    decreasing_basement,
    increasing_basement,
    reduced_word,
)
from ..._support import cost
from ..._support.sage_types import Scalar
from .._interface import ElementCore

if TYPE_CHECKING:
    from ..element import MacdonaldElement


@guarded_methods
class ScalarProduct(ElementCore):
    def scalar(self, other: Any) -> Scalar:
        r"""
        Return Cherednik's scalar product, in which each basis `E^\sigma` is orthogonal.

        .. MATH::

            \langle f, g \rangle = \frac{\operatorname{CT}(f(x) \bar g(1/x) \Delta)}
            {\operatorname{CT}(\Delta)}, \qquad \Delta = \prod_{i<j}
            \frac{(x_i/x_j; q)_\infty (q x_j/x_i; q)_\infty}
            {(t x_i/x_j; q)_\infty (q t x_j/x_i; q)_\infty},

        where CT is the constant term and the bar inverts `q` and `t`. So these must be
        monomials in variables, as in `t = q^k`; other numbers than `\pm 1` are refused.

        INPUT:

        - ``other`` -- an element of any basis, or a polynomial

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: E[0, 1].scalar(E[1, 0])
            0
            sage: factored(E[0, 1].scalar(E[0, 1]))
            (1 - q)*(1 - q*t^2)/(1 - q*t)^2
        """
        parameters = self._parameters
        what = "the scalar product inverts q and t in its second argument"
        bar = bar_of(parameters, what)
        if isinstance(other, interface.ElementCore) and not self._setting.extends(other._setting):
            raise ValueError(
                "both elements must have the same q, t and variables, and the second can be "
                "Laurent only if the first is; convert one, as in f.scalar(f.parent()(g))"
            )
        # Every basement gives an orthogonal basis, so take one that needs no conversion.
        basements = [basement for _, basement in self._own_pairs() or ()]
        algebra = self._algebra.change_ring(parameters.scalars.field)
        basis = algebra.E(basements[0] if basements else decreasing_basement(self._setting.n))
        f, g = (basis(x)._lifted() for x in (self, other))
        return parameters.scalars.lower_to_field(
            scalar_products.in_one_basis(parameters, f, g, bar)
        )

    def bar_involution(self) -> MacdonaldElement:
        r"""
        Return `t^{n(n-1)/2} T_{w_0}^{-1} \bar f(x_n, \dots, x_1)`, in this basis.

        The bar inverts `q` and `t`, which are refused as for :meth:`scalar`. This involution fixes
        1, and turns `T_i` into its inverse. It multiplies the classical `E_\mu` by `t` to the
        number of the `i < j` with `\mu_i > \mu_j`, and fixes Macdonald's `P_\lambda`. See
        [OR]_, and the manual's page of sources for what is unsettled about the normalisation.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: X = PermutedBasementMacdonaldPolynomials(2).monomial_basis()
            sage: X[0, 1].bar_involution().expand()
            (-t + 1)*x0 + x1
        """
        parameters, n = self._parameters, self._setting.n
        bar = bar_of(parameters, "the bar involution inverts q and t")
        power, t = parameters.scalars.power, parameters.lifted_t
        if self._has_closed_forms():
            source = BasementEngine(parameters, decreasing_basement(n))
            terms = source.converted(self._engine, self._lifted()).items()
            image = {shape: bar(c) * power(t, ascending_pairs(shape)) for shape, c in terms}
            return self._basis._from_lifted(self._engine.converted(source, image))
        image = {e[::-1]: bar(c) * power(t, comb(n, 2)) for e, c in self._monomials().items()}
        word = reduced_word(decreasing_basement(n), increasing_basement(n))
        cost.require(cost.polynomials.hecke_operators(image, len(word)), "the bar involution")
        action = rewriting.monomial_action(parameters, n)
        return self._basis._from_monomials(action.hecke_word(image, word, inverse=True))
