"""The basis that ``basis_from`` makes from a function."""

from __future__ import annotations

from typing import Any

from sage.misc.latex import latex_variable_name
from sage.rings.integer import Integer

from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.family import FamilyEngine
from ..._coefficients.plain_text import in_math
from ..._kernel.arithmetic.vectors import Monomials
from ..._kernel.shapes.boxes import Shape
from ..._support.sage_types import Scalar
from ..._support.storage import Reduction, reads, stored
from .. import _interface as interface
from ..element import MacdonaldElement, read_element
from .basis import MacdonaldBasis, commas


class FamilyElement(MacdonaldElement):
    """
    An element of a basis of your own. It is stored with the polynomials of its terms.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: f = M.basis_from(lambda a: 2 * M.monomial_basis()[a], 'B')[1, 0]
        sage: loads(dumps(f)).expand()
        2*x0
    """

    def __reduce__(self) -> Reduction:
        monomials = self._algebra.monomial_basis()
        polynomials = tuple((index, monomials(self._basis.monomial(index))) for index, _ in self)
        _, (_, _, *data) = super().__reduce__()
        return stored("element with polynomials", polynomials, *data)


class FamilyBasis(MacdonaldBasis):
    """
    A basis of your own; see :meth:`~.PermutedBasementMacdonaldPolynomials.basis_from`.

    EXAMPLES::

        sage: from sage_permbasement import *
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: J = M.basis_from(lambda a: M.classical()[a].integral_form(), 'J')
        sage: factored(J(M.gen(0)))
        1/(1 - q*t^2)*J[1, 0]
    """

    Element = FamilyElement
    storage_name = "sage_permbasement.family"
    _takes_negative_parts = False
    _follows_parameters = False

    def _make_engine(self) -> Engine:
        self._function, self.symbol = self._arguments
        return FamilyEngine(self._parameters, self._setting.n, self._terms_of)

    def _terms_of(self, index: Shape) -> Monomials:
        # Sage's integers, so that the function's divisions are exact.
        polynomial = self._function(tuple(map(Integer, index)))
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
        return f"the basis {self._arguments[1]}"

    def _latex_term(self, index: Shape) -> str:
        is_name = self.symbol.isascii() and self.symbol.isalnum()
        symbol = latex_variable_name(self.symbol) if is_name else in_math(self.symbol)
        return f"{{{symbol}}}_{{{commas(index)}}}"

    def _coerce_map_from_base_ring(self) -> Any:
        """Sage's own map takes 1 for a basis element."""
        return self._generic_coerce_map(self.base_ring())  # type: ignore[attr-defined]

    def one(self) -> MacdonaldElement:
        """
        Return the polynomial 1, which need not be a basis element.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.basis_from(lambda a: 2 * M.monomial_basis()[a], 'B').one()
            1/2*B[0, 0]
        """
        return self._from_monomials({(0,) * self._setting.n: self._parameters.scalars.one})

    def from_base_ring(self, c: Scalar) -> MacdonaldElement:
        """
        Return a scalar as an element.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.basis_from(lambda a: 2 * M.monomial_basis()[a], 'B').from_base_ring(6)
            3*B[0, 0]
        """
        return self.one() * self.base_ring()(c)

    def monomial_order(self, exponent: Any) -> tuple[int, ...]:
        """
        Refuse: a basis from a function needs no order of the monomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(1)
            sage: M.basis_from(M.key, 'B').monomial_order([1])
            Traceback (most recent call last):
            ...
            NotImplementedError: a basis from a function need not be triangular, and has no order
        """
        raise NotImplementedError(
            "a basis from a function need not be triangular, and has no order"
        )


@reads("element with polynomials")
def _read_element(polynomials: Any, basis: FamilyBasis, ring: Any, terms: Any) -> MacdonaldElement:
    if basis._function._function is None:
        basis._function.stored_polynomials.update(polynomials)
    return read_element(basis, ring, terms)
