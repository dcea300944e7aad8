"""The degrees of an element. In a basis that is not graded, its indices do not tell them."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage.rings.integer import Integer

from ..._compatibility.singular import guarded_methods
from ..._support.kinds import IntegerLike
from .._interface import ElementCore

if TYPE_CHECKING:
    from ..element import MacdonaldElement


@guarded_methods
class Degrees(ElementCore):
    _place_of: Callable[[Any], int]

    def _degrees(self) -> set[int]:
        if self._engine.is_graded:
            return {sum(self._engine.shape(index)) for index, _ in self}
        return {sum(exponent) for exponent in self._monomials()}

    def _part(self, is_kept: Callable[[int], bool]) -> MacdonaldElement:
        """Return the sum of the monomials whose degrees are kept, in this basis."""
        if self._engine.is_graded:
            kept = {index: c for index, c in self if is_kept(sum(self._engine.shape(index)))}
            return self._basis._from_dict(kept)
        terms = {exponent: c for exponent, c in self._monomials().items() if is_kept(sum(exponent))}
        return self._basis._from_monomials(terms)

    def is_homogeneous(self) -> bool:
        """
        Return whether all monomials of this polynomial have one degree.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: E[0, 2].is_homogeneous(), (E[0, 2] + 1).is_homogeneous()
            (True, False)
        """
        return len(self._degrees()) <= 1

    def maximal_degree(self) -> Integer:
        """
        Return the total degree of this polynomial.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: (PermutedBasementMacdonaldPolynomials(2).classical()[0, 2] + 1).maximal_degree()
            2
        """
        if not self:
            raise ValueError("the zero element does not have a well-defined degree")
        return Integer(max(self._degrees()))

    def homogeneous_degree(self) -> Integer:
        """
        Return the degree of this polynomial, which must be homogeneous.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical()[0, 2].homogeneous_degree()
            2
        """
        if not self.is_homogeneous():
            raise ValueError("this element is not homogeneous; use maximal_degree()")
        return self.maximal_degree()

    def homogeneous_component(self, n: IntegerLike) -> MacdonaldElement:
        """
        Return the sum of the monomials of degree ``n``, in this basis.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: (E[0, 2] + E[1, 0]).homogeneous_component(1)
            E[1, 0]
        """
        return self._part(lambda degree: degree == n)

    def truncate(self, n: Any) -> MacdonaldElement:
        """
        Return the sum of the monomials of degree less than ``n``, in this basis.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: (E[0, 2] + E[1, 0]).truncate(2)
            E[1, 0]
        """
        return self._part(lambda degree: degree < n)

    def degree(self, x: Any = None) -> Integer:
        """
        Return the degree in the variable ``x``, or that of a homogeneous element.

        For the total degree of any element, use ``maximal_degree()``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: f, x = M.key_basis()[2, 0, 1], M.polynomial_ring().gens()
            sage: f.degree(), f.degree(x[1])
            (3, 1)
        """
        if x is not None:
            k = self._place_of(x)
            return Integer(max((exponent[k] for exponent in self._monomials()), default=-1))
        return self.homogeneous_degree()
