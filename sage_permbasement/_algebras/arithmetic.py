"""Products, quotients, powers and equality of elements."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from sage.structure.element import parent

from .._algorithms import in_monomials
from .._coefficients.formulas import Factored
from .._coefficients.rings import has_other_constants
from .._coefficients.scaling import multiplication_by
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.vectors import Monomials, scaled
from .._kernel.sharing import once_each
from .._support import cost
from .._support.cost import Way
from .._support.inputs import as_integer, brief
from .._support.refusals import Refused
from . import interface
from .foreign_scalars import with_scalar
from .interface import ElementCore

if TYPE_CHECKING:
    from .element import BaseElement


def _quotient(f: BaseElement, other: Any) -> BaseElement | None:
    """Return ``f / other``, or ``None`` if that is no polynomial."""
    basis, parameters = f.parent(), f._parameters
    divisor = interface.read_monomials(basis, other, by_position=False)
    if list(divisor) == [(0,) * f._setting.n]:
        inverse = parameters.scalars.inverse(*divisor.values())
        if parameters.ring is parameters.scalars.field:
            return f._acted_upon_(parameters.scalars.lower(inverse), True)
        return basis._from_lifted(scaled(f._lifted(), inverse))
    dividend = interface.read_monomials(basis, f, by_position=False)
    quotient = in_monomials.divide(parameters, dividend, divisor, f._setting.is_laurent)
    return None if quotient is None else basis._from_monomials(quotient)


@guarded_methods
class Arithmetic(ElementCore):
    additive_order = order = Refused("ask the coefficients of expand() for their orders")

    # These two are Sage's own, but its sums of fractions take gcds in Singular.

    def _add_(self, other: Any) -> BaseElement:
        return super()._add_(other)

    def _sub_(self, other: Any) -> BaseElement:
        return super()._sub_(other)

    def _acted_upon_(self, scalar: Any, self_on_left: bool) -> Any:
        """Equal coefficients are often one object, which is then multiplied only once."""
        ring = self.base_ring()
        if not ring.has_coerce_map_from(parent(scalar)):
            return super()._acted_upon_(scalar, self_on_left)
        terms = once_each(multiplication_by(ring(scalar)), self.monomial_coefficients(copy=False))
        return type(self)(self._basis, {index: c for index, c in terms.items() if c}, True)

    def _mul_(self, other: Any) -> BaseElement:
        return self._basis.product(self._basis(self), other)

    def __pow__(self, exponent: Any, modulus: None = None) -> BaseElement:
        exponent, basis = as_integer(exponent, "the exponent"), self._basis
        if exponent < 0:
            return (~self) ** -exponent
        if exponent < 2:
            return basis(self) if exponent else basis.one()
        return basis._from_lifted(self._engine.power(self._lifted(), exponent))

    def __truediv__(self, other: Any) -> BaseElement:
        f, other = with_scalar(self._basis(self), other)
        quotient = _quotient(f, other)
        if quotient is None:
            raise ValueError(
                f"the division is not exact: {brief(self)} is no multiple of {brief(other)}"
            )
        return quotient

    __floordiv__ = _div_ = _floordiv_ = __truediv__

    def __rtruediv__(self, other: Any) -> BaseElement:
        return self._basis(other) / self

    __rfloordiv__ = __rtruediv__

    def __invert__(self) -> BaseElement:
        if self and not self.is_unit():
            raise ValueError(f"{brief(self)} is not a unit, so its inverse is no polynomial")
        return self._basis.one() / self

    def is_unit(self) -> bool:
        """
        Return whether this polynomial has an inverse among the polynomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: E(2).is_unit(), E[1, 0].is_unit()
            (True, False)
        """
        return self._is_unit()

    def _is_unit(self) -> bool:
        """The units among Laurent polynomials over a field are the single terms."""
        terms = self._parameters.scalars.lower_all(self._monomials())
        return all(c.is_unit() for c in terms.values()) if len(terms) == 1 else self.divides(1)

    def divides(self, other: Any) -> bool:
        """
        Return whether ``other`` is a multiple of this polynomial; then ``/`` gives the quotient.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).classical()[0, 1]
            sage: f.divides(f * f), f.divides(f + 1), (f * f) / f
            (True, False, E[0, 1])
        """
        theirs = other._setting if isinstance(other, Arithmetic) else self._setting
        if theirs.n > self._setting.n and theirs.includes(self._setting):
            return other._algebra.monomial_basis()(self).divides(other)
        parameters = self._parameters
        multiple = interface.read_monomials(self._basis, other, by_position=False)
        if not self:
            return not multiple
        quotient = in_monomials.divide(
            parameters, multiple, self._monomials(), self._setting.is_laurent
        )
        lower = parameters.scalars.lower_to_field
        return quotient is not None and all(lower(c) in parameters.ring for c in quotient.values())

    def _equals_polynomial(self, terms: Monomials) -> bool:
        """Compare in monomials first: converting could be slow, or meet a degenerate basis."""

        def ways() -> Iterator[Way[bool]]:
            if any(map(any, terms)):
                size = self._engine.cost_of_expanding(self.support())
                yield Way(size, lambda: self._monomials() == terms)
            yield Way(None, lambda: ElementCore.__eq__(self, self._basis._from_monomials(terms)))

        return bool(cost.take("this comparison", ways()))

    def _equals_by_theorem(self, other: Any) -> bool | None:
        """Compare with an element without any computation, or return ``None``."""

    def __eq__(self, other: Any) -> Any:
        if isinstance(other, Factored):
            return other == self
        basis, source = self._basis, parent(other)
        if isinstance(other, Arithmetic):
            known = self._equals_by_theorem(other)
            if known is not None:
                return known
            if source is basis:
                return super().__eq__(other)
            same = interface.reindexed(basis, other)
            if same is not None:
                return super().__eq__(same)
            is_ours = other._algebra is self._algebra
            if is_ours and self._engine.converts_directly(other._engine, other.support()):
                return super().__eq__(other)
            has_weights = {f._setting.cartan_type is not None for f in (self, other)}
            if source.characteristic() != basis.characteristic() or len(has_weights) > 1:
                return False
            if other._setting.n > self._setting.n:
                return other == self
        elif not (
            basis.has_coerce_map_from(source) or has_other_constants(self.base_ring(), source)
        ):
            return False
        try:
            terms = interface.read_monomials(basis, other, by_position=False)
        except TypeError:
            return False
        return self._equals_polynomial(terms)

    def __ne__(self, other: Any) -> Any:
        return not self == other

    def __hash__(self) -> int:
        return super().__hash__()
