"""Products, quotients, powers and equality of elements."""

from __future__ import annotations

from typing import Any

from sage.structure.element import parent

from .._coefficients.formulas import Factored
from .._coefficients.rings import has_scalars_from
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.vectors import scaled
from .._support import cost
from .._support.inputs import as_integer, brief
from .._support.refusals import Refused
from . import _costs, _operators
from ._datum import plus
from ._interface import ElementCore
from ._recursion import Monomials


@guarded_methods
class Arithmetic(ElementCore):
    additive_order = order = is_square = sqrt = __mod__ = Refused("ask f.expand()")
    to_vector = Refused("this basis is infinite; use monomial_coefficients()")

    # These three are Sage's own, but its sums and products of fractions take gcds in Singular.

    def _add_(self, other: Any) -> Any:
        return super()._add_(other)

    def _sub_(self, other: Any) -> Any:
        return super()._sub_(other)

    def _acted_upon_(self, scalar: Any, self_on_left: bool) -> Any:
        return super()._acted_upon_(scalar, self_on_left)

    def _mul_(self, other: Any) -> Any:
        return self._basis.product(self, other)

    def _inverse_of(self, x: Any) -> Monomials:
        terms = self._basis._read(x)
        if not terms:
            raise ZeroDivisionError("division by zero")
        if len(terms) > 1:
            raise ValueError(f"only a multiple of a monomial has an inverse, and not {brief(x)}")
        [(key, c)] = terms.items()
        return {plus(self._setting.datum.zero, key, -1): self._setting.scalars.inverse(c)}

    def __truediv__(self, other: Any) -> Any:
        inverse, basis = self._inverse_of(other), self._basis
        if self._setting.datum.zero in inverse:
            return basis._from_lifted(scaled(self._lifted(), *inverse.values()))
        return basis._from_monomials(_operators.multiply(self._setting, self._monomials(), inverse))

    _div_ = __truediv__

    def __rtruediv__(self, other: Any) -> Any:
        return self._basis(other) / self

    def __invert__(self) -> Any:
        return self._basis._from_monomials(self._inverse_of(self))

    def __pow__(self, exponent: Any, modulus: None = None) -> Any:
        exponent, setting = as_integer(exponent, "the exponent"), self._setting
        datum = setting.datum
        f = self._monomials() if exponent >= 0 else self._inverse_of(self)
        for c in f.values():
            setting.scalars.require_power(c, exponent)
        if len(f) > 1:
            top = plus(datum.zero, max(f, key=datum.order), exponent)
            cost.require(cost.sets.objects(_costs.monomials(datum, top)), "this power")
        power: Monomials = {datum.zero: setting.scalars.one}
        for digit in bin(abs(exponent))[2:]:
            power = _operators.multiply(setting, power, power)
            if digit == "1":
                power = _operators.multiply(setting, power, f)
        return self._basis._from_monomials(power)

    def is_unit(self) -> bool:
        """
        Return whether this polynomial has an inverse, which is to say just one monomial.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(1)
            sage: M.monomial_basis()[1].is_unit(), M.E()[1].is_unit()
            (True, False)
        """
        return len(self._monomials()) == 1

    def divides(self, other: Any) -> bool:
        """
        Return whether ``other`` is a multiple of this, which must be 0 or have one monomial.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(1).monomial_basis()[1].divides(3)
            True
        """
        other = self._basis(other)
        if self and other and not self.is_unit() and other != self:
            raise NotImplementedError("for a division by a polynomial, use f.expand()")
        return bool(self) or not other

    def __bool__(self) -> bool:
        has_terms = bool(self.monomial_coefficients(copy=False))
        return has_terms and (not self._basis._has_basements or bool(self._monomials()))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Factored):
            return other == self
        basis = self._basis
        if isinstance(other, ElementCore) and other._algebra is not self._algebra:
            return self._equals_in_other_algebra(other)
        if parent(other) is basis and not basis._has_basements:
            return dict(iter(self)) == dict(iter(other))  # type: ignore[call-overload]
        if other not in basis:
            return False
        terms = basis._read(other)
        if terms.keys() <= {self._setting.datum.zero} and not basis._has_basements:
            return bool(self == basis._from_monomials(terms))
        return dict(self._monomials()) == dict(terms)

    def _equals_in_other_algebra(self, other: Any) -> bool:
        """Compare the polynomials in the larger field, if one contains the other."""
        f: Any = self
        if not has_scalars_from(f.base_ring(), other.base_ring()):
            f, other = other, f
        return has_scalars_from(f.base_ring(), other.base_ring()) and bool(f == other.expand())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        if self._basis._has_basements:
            return hash(frozenset(self._monomials()))
        return hash(frozenset(self.monomial_coefficients(copy=False).items()))
