"""Sums over the Weyl group, and the scalar product, as methods of an element."""

from __future__ import annotations

from math import prod
from typing import Any

from .._algebras import interface
from .._coefficients.specialization import Specialization, bar_of
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Monomials, scaled
from .._kernel.errors import VanishingDenominator
from .._kernel.progress import steps
from .._support import cost
from .._support.errors import PoleError
from .._support.sage_types import Scalar
from . import _costs, _operators
from ._datum import Key, count_by_length
from ._interface import ElementCore
from ._parameters import AffineParameters


def _norm(parameters: AffineParameters, mu: Key, bar: Specialization) -> Lifted:
    """
    Return the scalar product of E_mu with itself.

    A step writes the next E as U E + g E, where the operator U keeps the scalar product. The two E
    are orthogonal, so the step multiplies the norm by 1 - g bar(g).
    """
    datum, k = parameters.datum, parameters.constants
    cost.require(_costs.route(datum, mu), "this norm")
    cost.require_coefficient(_costs.coefficient(parameters, mu), "this norm")
    gs = (datum.g(k, start, i, positive=i > 0) for start, i in steps(datum.route(mu), "norm"))
    return prod((k.one - g * bar(g) for g in gs), start=k.one)


@guarded_methods
class Symmetry(ElementCore):
    def _longest_word(self) -> list[int]:
        datum = self._parameters.datum
        return datum.word(datum.longest())

    def _require_whole_orbits(self, f: Monomials) -> None:
        """A sum over the whole group has all the weights below the highest orbit."""
        datum = self._parameters.datum
        if f:
            count = _costs.monomials(datum, max(f, key=datum.order))
            cost.require(cost.sets.objects(count), "this image")

    def _sum_over_group(self, generators: Any, normalize: bool, signed: bool) -> Any:
        parameters = self._parameters
        datum, k = parameters.datum, parameters.constants
        given = datum.simple if generators is None else self._algebra._as_word(generators)
        nodes, signs = sorted(set(given)), {}
        for i in nodes:
            t = k.t[datum.simple[i].length]
            if signed and not t:
                raise PoleError("the antisymmetriser divides by t, which is 0 here")
            signs[i] = -k.one / t if signed else k.one
        f = self._monomials()
        if len(nodes) == datum.rank:
            self._require_whole_orbits(f)
        common = _operators.common_denominator(parameters, f)
        image = _operators.sum_over_group(parameters, scaled(f, common), nodes, signs)
        if normalize:
            # On constants T_w is t_w, and the antisymmetriser needs its inverse.
            squares = {i: sign * sign for i, sign in signs.items()}
            total = _operators.sum_over_group(parameters, {datum.zero: k.one}, nodes, squares)
            if not total:
                raise PoleError("the sum of the t^length(w) vanishes at these parameters")
            common = common * total[datum.zero]
        return self._basis._from_monomials(scaled(image, k.one / common))

    def weyl_symmetrize(self) -> Any:
        r"""
        Apply the Demazure operator `\pi_{w_0}` of the longest element, in this basis.

        It sends the monomial of a dominant weight to the Weyl character of that weight.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: X = RelativeMacdonaldPolynomials(['C', 2, 1]).monomial_basis()
            sage: X[1, 0].weyl_symmetrize()
            x^[-1, 0] + x^[0, -1] + x^[0, 1] + x^[1, 0]
        """
        self._require_whole_orbits(self._monomials())
        image = self._engine.demazure(self._lifted(), self._longest_word(), False)
        return self._basis._from_lifted(image)

    def principal_specialization(self) -> Scalar:
        r"""
        Return the value at the point where `x^{\alpha_i} = 1/t_i` for each simple root.

        In type A that point is `(1, t, \dots, t^{n-1})`, and for Koornwinder polynomials it has
        `x_i = 1/(a t^{n-i})`. A weight that would need a square root of `t` is refused.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials, factored
            sage: f = RelativeMacdonaldPolynomials(['B', 2, 1]).monomial_basis()[1, 0]
            sage: f.principal_specialization()
            1/t^2
        """
        scalars, value = self._parameters.scalars, self._algebra._principal_value
        try:
            products = [(c, value(key)) for key, c in self._monomials().items()]
        except (VanishingDenominator, ZeroDivisionError) as error:
            if isinstance(error, PoleError):
                raise
            raise PoleError("this point divides by a parameter that is 0 here") from None
        return scalars.lower(scalars.dot(products))

    def scalar(self, other: Any) -> Scalar:
        r"""
        Return Cherednik's scalar product, in which the `E_\mu` are orthogonal and 1 has the norm 1.

        It is linear in this element, and inverts every parameter in the coefficients of ``other``.
        So the parameters must be monomials in variables, as in `t = q^k`.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials, factored
            sage: E = RelativeMacdonaldPolynomials(['C', 2, 1]).E()
            sage: E[0, 1].scalar(E[1, 0])
            0
            sage: factored(E[0, 1].scalar(E[0, 1]))
            (1 - q*t^2)*(1 - q*t^4)/(1 - q*t^3)^2
        """
        parameters, E = self._parameters, self._algebra.E()
        bar = bar_of(parameters, "the scalar product inverts the parameters in its second argument")
        if isinstance(other, interface.ElementCore) and not self._setting.extends(other._setting):
            raise ValueError(
                "both elements must have the same type and parameters; convert one, as in "
                "f.scalar(f.parent()(g))"
            )
        f, g = E(self)._lifted(), E(other)._lifted()
        try:
            norms = {index: _norm(parameters, self._algebra._as_key(index), bar) for index in f | g}
        except VanishingDenominator:
            raise PoleError(
                "the orthogonal basis degenerates at these parameters; take the scalar product "
                "with variables, and substitute in the result"
            ) from None
        products = [(f[index] * bar(g[index]), norms[index]) for index in f.keys() & g.keys()]
        return parameters.scalars.lower(parameters.scalars.dot(products))

    def bar_involution(self) -> Any:
        r"""
        Return `t_{w_0} T_{w_0}^{-1} w_0 \bar f`, in this basis.

        The bar inverts every parameter, as in :meth:`scalar`. This involution fixes 1 and each
        `P_\lambda`, turns `T_i` into its inverse, and multiplies each `E_\mu` by powers of the `t`.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['C', 2, 1]).E()[0, 1].bar_involution()
            t^2*E[0, 1]
        """
        parameters, word = self._parameters, self._longest_word()
        datum = parameters.datum
        bar = bar_of(parameters, "the bar involution inverts the parameters")
        t_longest = parameters.constants.monomial(0, *count_by_length(datum.positive))
        f = {datum.along(word, key): bar(c) * t_longest for key, c in self._monomials().items()}
        image = _operators.apply_word(parameters, f, [(i, True) for i in word])
        return self._basis._from_monomials(image)
