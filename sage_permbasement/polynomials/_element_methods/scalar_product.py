"""Cherednik's scalar product, as a method of an element."""

from typing import Any

from ..._algorithms import scalar_products
from ..._compatibility.singular import guarded_methods
from ..._kernel.shapes.permuting import decreasing_basement
from ..._support.sage_types import Scalar
from .._interface import ElementCore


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
        parameters, bar = self._parameters, scalar_products.bar(self._parameters)
        if isinstance(other, ElementCore) and not self._setting.extends(other._setting):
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
