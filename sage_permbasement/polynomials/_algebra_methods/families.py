"""Symmetric and quasisymmetric Macdonald polynomials, and the classical degenerations."""

from __future__ import annotations

from math import comb
from typing import TYPE_CHECKING, Any

from sage.rings.infinity import infinity
from sage.rings.rational_field import QQ

from ..._algorithms.ways import expansions
from ..._coefficients.parameters import Parameters, parameters
from ..._coefficients.polynomial_rings import to_polynomial
from ..._coefficients.rings import (
    as_exact,
    common_ring,
    constants_of,
    field_of,
    generator_names,
    ring_for,
)
from ..._compatibility.singular import guarded_methods
from ..._kernel.shapes.permuting import (
    count_rearrangements,
    leading_exponent,
    placements,
    rearrangements,
)
from ..._support import cost
from ..._support.inputs import as_composition, as_family_index, brief_list
from ..._support.kinds import BasementLike, ScalarLike, ShapeLike, also_called
from ..._support.sage_types import Ring
from .._interface import ParentCore

if TYPE_CHECKING:
    from ..algebra import PermutedBasementMacdonaldPolynomials
    from ..element import MacdonaldElement


def _jack_parameters(constants: Ring, parameter: ScalarLike) -> Parameters:
    """Return the ring of a Jack polynomial, with the Jack parameter in the place of q."""
    if parameter is None or isinstance(parameter, str):
        name = parameter or "a"
        if name in generator_names(constants):
            raise ValueError(f"{name} names a constant of {constants}; give parameter='b'")
        return parameters(name, 1, field_of(constants))
    value = as_exact(parameter, "parameter")
    if field_of(constants) is QQ:
        return parameters(value, 1)
    return parameters(
        value, 1, ring_for(common_ring([constants, constants_of(value.parent())]), value)
    )


def _on(algebra: PermutedBasementMacdonaldPolynomials, basement: BasementLike | None) -> Any:
    return algebra.classical() if basement is None else algebra.E(basement)


@guarded_methods
class Families(ParentCore):
    def _at_zero(self, q: bool, t: bool) -> PermutedBasementMacdonaldPolynomials:
        """Return the algebra over the same ring with q, t or both set to 0."""
        values = self._parameters
        at_zero = parameters(0 if q else values.q, 0 if t else values.t, values.ring)
        return self._algebra._with_parameters(at_zero)

    @also_called("la", "shape", "weight")
    def symmetric(self, la: ShapeLike) -> MacdonaldElement:
        r"""
        Return the Macdonald polynomial `P_\lambda` in `n` variables, in the ASEP basis.

        .. MATH:: P_\lambda = \sum_\mu F_\mu.

        It is the sum of the `F_\mu` over the rearrangements `\mu` of the partition ``la`` [CMW]_.

        INPUT:

        - ``la`` -- a partition

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.symmetric([2])
            F[2, 0] + F[0, 2]
            sage: factored(M.symmetric([2]).expand())
            x0^2 + (1 + q)*(1 - t)/(1 - q*t)*x0*x1 + x1^2

        .. SEEALSO:: :meth:`quasisymmetric`
        """
        parts = as_composition(la, "la", signed=self._setting.is_laurent)
        if min(parts, default=0) < 0 and len(parts) != self._setting.n:
            raise ValueError(f"with a negative part, la must have length {self._setting.n}")
        if list(parts) != sorted(parts, reverse=True):
            raise ValueError(f"la must be a partition, but {brief_list(parts)} does not decrease")
        if any(parts[self._setting.n :]):
            return self._algebra.ASEP().zero()
        parts = (*parts, *[0] * self._setting.n)[: self._setting.n]
        size = cost.polynomials.element(count_rearrangements(parts), self._setting.n)
        cost.require(size, f"P{brief_list(parts)}")
        return self._algebra.ASEP().sum_of_monomials(rearrangements(parts))

    def quasisymmetric(self, gamma: ShapeLike) -> MacdonaldElement:
        r"""
        Return the quasisymmetric Macdonald polynomial `G_\gamma`, in the ASEP basis.

        It is the sum of the `F_\mu` whose non-zero parts read ``gamma``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).quasisymmetric([1, 2])
            F[1, 2, 0] + F[1, 0, 2] + F[0, 1, 2]
        """
        parts, n = as_composition(gamma, "gamma"), self._setting.n
        if 0 in parts:
            raise ValueError(f"gamma must have positive parts, but is {brief_list(parts)}")
        cost.require(cost.polynomials.element(comb(n, len(parts)), n), f"G{brief_list(parts)}")
        return self._algebra.ASEP().sum_of_monomials(placements(parts, n))

    @also_called("gamma", "shape", "weight")
    def key(self, gamma: ShapeLike, basement: BasementLike | None = None) -> MacdonaldElement:
        r"""
        Return the key polynomial with leading monomial `x^\gamma`: `E_\gamma` at `q = t = 0`.

        Like the next four methods, this returns an element of a specialised algebra
        with the same polynomial ring, so products expand in the same family.

        INPUT:

        - ``gamma`` -- a weak composition
        - ``basement`` -- (optional) a basement `\sigma`. The first argument is then the shape
          `\alpha`, and the answer is this specialisation of `E_\alpha^\sigma`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.key([1, 0, 2])
            E[1, 0, 2](q=0, t=0)
            sage: M.key([1, 0, 2]).expand()
            x0^2*x1 + x0*x1^2 + x0^2*x2 + x0*x1*x2 + x0*x2^2

        .. SEEALSO:: :meth:`key_basis`, :meth:`atom`
        """
        return _on(self._at_zero(q=True, t=True), basement)[gamma]

    @also_called("gamma", "shape", "weight")
    def atom(self, gamma: ShapeLike, basement: BasementLike | None = None) -> MacdonaldElement:
        r"""
        Return the Demazure atom: `E_\gamma^{\mathrm{id}}` at `q = t = 0`.

        INPUT:

        - ``gamma`` -- a weak composition
        - ``basement`` -- (optional) a basement `\sigma`. The first argument is then the shape
          `\alpha`, and the answer is this specialisation of `E_\alpha^\sigma`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).atom([1, 0, 2]).expand()
            x0*x1*x2 + x0*x2^2

        .. SEEALSO:: :meth:`atom_basis`, :meth:`key`
        """
        identity = range(1, self._setting.n + 1)
        return self._at_zero(q=True, t=True).E(identity if basement is None else basement)[gamma]

    def t_atom(self, gamma: ShapeLike, basement: BasementLike | None = None) -> MacdonaldElement:
        r"""
        Return the `t`-atom: `E_\gamma^{\mathrm{id}}` at `q = 0`.

        INPUT:

        - ``gamma`` -- a weak composition
        - ``basement`` -- (optional) a basement `\sigma`. The first argument is then the shape
          `\alpha`, and the answer is this specialisation of `E_\alpha^\sigma`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).t_atom([0, 2]).expand()
            (-t + 1)*x0*x1 + x1^2
        """
        identity = range(1, self._setting.n + 1)
        return self._at_zero(q=True, t=False).E(identity if basement is None else basement)[gamma]

    def nonsymmetric_hall_littlewood(
        self, mu: ShapeLike, basement: BasementLike | None = None
    ) -> MacdonaldElement:
        r"""
        Return the classical `E_\mu` at `q = 0`.

        INPUT:

        - ``mu`` -- a weak composition
        - ``basement`` -- (optional) a basement `\sigma`. The first argument is then the shape
          `\alpha`, and the answer is this specialisation of `E_\alpha^\sigma`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.nonsymmetric_hall_littlewood([0, 1]).expand()
            (-t + 1)*x0 + x1
        """
        return _on(self._at_zero(q=True, t=False), basement)[mu]

    def nonsymmetric_q_whittaker(
        self, mu: ShapeLike, basement: BasementLike | None = None
    ) -> MacdonaldElement:
        r"""
        Return the classical `E_\mu` at `t = 0`. It is symmetric when `\mu` increases.

        INPUT:

        - ``mu`` -- a weak composition
        - ``basement`` -- (optional) a basement `\sigma`. The first argument is then the shape
          `\alpha`, and the answer is this specialisation of `E_\alpha^\sigma`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).nonsymmetric_q_whittaker([0, 2]).expand()
            x0^2 + (q + 1)*x0*x1 + x1^2
        """
        return _on(self._at_zero(q=False, t=True), basement)[mu]

    def nonsymmetric_jack(
        self, shape: ShapeLike, basement: BasementLike | None = None, parameter: ScalarLike = None
    ) -> Any:
        r"""
        Return the limit of `E_\alpha^\sigma` at `q = t^a`, `t \to 1`, as a polynomial.

        Its coefficients have the constants of the base ring, but neither `q` nor `t`.

        INPUT:

        - ``shape``, ``basement`` -- `\alpha` and `\sigma`. Without a basement, give the index `\mu`
          of the classical `E_\mu`.
        - ``parameter`` -- (default: a variable ``a``) the Jack parameter, which
          Sage's symmetric Jack polynomials call ``t``; ``oo`` leaves one monomial

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: factored(M.nonsymmetric_jack([1, 0], [2, 1]))
            1/(1 + a)*x0 + x1
            sage: M.nonsymmetric_jack([1, 0], [2, 1], parameter=2)
            1/3*x0 + x1
        """
        pair = as_family_index(shape, basement, self._setting.n)
        constants = constants_of(self._parameters.ring)
        if parameter is infinity:
            # Every weight but that of the leading monomial has the parameter in its denominator.
            values = _jack_parameters(constants, 1)
            terms = {leading_exponent(*pair): values.scalars.one}
            return to_polynomial(values, self._setting.n, self._setting.names, terms)
        values = _jack_parameters(constants, parameter)
        return to_polynomial(
            values, self._setting.n, self._setting.names, expansions.expand_jack(values, pair)
        )
