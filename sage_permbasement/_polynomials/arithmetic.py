"""Products, quotients, powers and equality of elements."""

from __future__ import annotations

from typing import Any

from sage.structure.element import parent

from .._coefficients import rewriting
from .._coefficients.rings import is_polynomial_ring
from .._inputs import as_integer
from .._kernel.packed import scaled
from .vectors import ElementData


class Arithmetic(ElementData):
    def _mul_(self, other: Any) -> Any:
        return self.parent().product(self, other)

    def __pow__(self, exponent: Any, modulus: None = None) -> Any:
        exponent, basis = as_integer(exponent, "the exponent"), self.parent()
        if exponent < 0:
            return (~self) ** -exponent
        if exponent < 2:
            return self if exponent else basis.one()
        power = rewriting.power(self._parameters(), basis._n, self._monomials(), exponent)
        return basis._from_monomials(power)

    def __truediv__(self, other: Any) -> Any:
        basis, scalars = self.parent(), self._parameters().scalars
        divisor = basis.realization_of().monomial_basis()(other)._lifted()
        if any(map(any, divisor)):
            raise ValueError(f"can divide only by a scalar, not by {other}; use expand()")
        inverse = scalars.one / divisor.get((0,) * basis._n, scalars.zero)
        return basis._from_lifted(scaled(self._lifted(), inverse))

    def __rtruediv__(self, other: Any) -> Any:
        return self.parent()(other) / self

    def __invert__(self) -> Any:
        return self.parent().one() / self

    def __eq__(self, other: Any) -> Any:
        """Compare in monomials where converting could be slow, or meet a degenerate basis."""
        basis, source = self.parent(), parent(other)
        if isinstance(other, Arithmetic) and source is not basis:
            if source._algebra is not basis._algebra:
                return self.expand() == other.expand()
            if not basis._has_closed_forms(other):
                return self._monomials() == other._monomials()
        elif is_polynomial_ring(source) and basis._shares_variables(source):
            return self.expand() == other
        return super().__eq__(other)

    def __ne__(self, other: Any) -> Any:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else not equal

    def __hash__(self) -> int:
        return super().__hash__()
