"""What the bases that ``basis_from`` makes have in common."""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex_variable_name
from sage.structure.coerce import py_scalar_to_element

from .._coefficients import encoding
from .._coefficients.plain_text import in_math
from .._kernel.arithmetic.vectors import Monomials
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from . import interface
from .basis import BaseBasis, commas
from .element import BaseElement, read_element


class ElementOfAFamily(BaseElement):
    """It is stored with the polynomials of its terms, since its function may not load."""

    def __reduce__(self) -> Reduction:
        monomials = self._algebra.monomial_basis()
        polynomials = tuple(
            (encoding.plain_index(index), monomials(self._basis[index])) for index, _ in self
        )
        _, (_, _, *data) = super().__reduce__()
        return stored("element with polynomials", polynomials, *data)


class BasisFromFunction(BaseBasis):
    """Its arguments are a ``FamilyFunction`` and a symbol."""

    _follows_parameters = False

    def __init__(self, algebra: Any, function: Any, symbol: str) -> None:
        self._function, self.symbol = function, symbol
        super().__init__(algebra, function, symbol)  # type: ignore[call-arg]

    def _terms_of(self, index: Any) -> Monomials:
        # Sage's integers, so that the function's divisions are exact.
        polynomial = self._function(tuple(map(py_scalar_to_element, index)))
        try:
            return interface.read_monomials(self, polynomial, by_position=True)
        except TypeError as error:
            raise ValueError(f"{self[index]} is no polynomial of this algebra: {error}") from None

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        raise ValueError(
            "sage_input cannot write the function of a basis from basis_from; "
            "convert into another basis, or use save"
        )

    def _realization_name(self) -> str:
        return f"the basis {self.symbol}"

    def _latex_term(self, index: Any) -> str:
        is_name = self.symbol.isascii() and self.symbol.isalnum()
        symbol = latex_variable_name(self.symbol) if is_name else in_math(self.symbol)
        return f"{{{symbol}}}_{{{commas(index)}}}"

    def _coerce_map_from_base_ring(self) -> Any:
        """Sage's own map takes 1 for a basis element."""
        return self._generic_coerce_map(self.base_ring())  # type: ignore[attr-defined]

    def one(self) -> BaseElement:
        """
        Return the polynomial 1, which need not be a basis element.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.basis_from(lambda a: 2 * M.monomial_basis()[a], 'B').one()
            1/2*B[0, 0]
        """
        return self._from_monomials({(0,) * self._setting.n: self._parameters.scalars.one})

    def from_base_ring(self, c: Scalar) -> BaseElement:
        """
        Return a scalar as an element.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.basis_from(lambda a: 2 * M.monomial_basis()[a], 'B').from_base_ring(6)
            3*B[0, 0]
        """
        return self.one() * self.base_ring()(c)


@reads("element with polynomials")
def _read_element(polynomials: Any, basis: BasisFromFunction, ring: Any, terms: Any) -> BaseElement:
    if basis._function._function is None:
        basis._function.stored_polynomials.update(
            {encoding.index_from_plain(index): p for index, p in polynomials}
        )
    return read_element(basis, ring, terms)
