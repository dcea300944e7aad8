"""Sums of polynomials with several basements: what straightening returns."""

from __future__ import annotations

from typing import Any

from ..._algebras.sums import NO_BASIS, DependentSum
from ..._kernel.shapes.boxes import Basement, Shape
from ..._kernel.shapes.permuting import Pair
from ..._support.sage_types import Scalar
from ..element import MacdonaldElement
from ._indices import Pairs
from .basis import MacdonaldBasis
from .pairs import PairBasis


class StraightenedElement(DependentSum, MacdonaldElement):
    r"""
    A sum of polynomials `E_\beta^\theta`, as returned by :meth:`~MacdonaldElement.straighten`.

    It has every method of a :class:`MacdonaldElement`. The `E_\beta^\theta` can be
    linearly dependent, so two sums are equal when their polynomials are.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: f = PermutedBasementMacdonaldPolynomials(3).E([1, 2, 3])[1, 0, 0]
        sage: g = f.straighten([0, 1, 0])
        sage: (2 * g - f.straighten()).expand() == f.expand()
        True
    """

    def _in_a_basis(self) -> MacdonaldElement:
        return self._algebra.ASEP()(self)

    def _degrees(self) -> set[int]:
        """Terms that cancel do not count."""
        return self._in_a_basis()._degrees()

    def shape(self) -> Shape:
        """
        Return the shape that all terms have.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).classical()[0, 2, 1].straighten().shape()
            (0, 1, 2)
        """
        shapes = sorted({shape for shape, _ in self.monomial_coefficients(copy=False)})
        if len(shapes) != 1:
            raise ValueError(f"the terms must have one shape, but have the shapes {shapes}")
        return shapes[0]

    def basement_coefficients(self) -> dict[Basement, Scalar]:
        """
        Return a dict from the basements, as tuples, to their non-zero coefficients.

        All terms must have one shape; otherwise use ``monomial_coefficients()``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).E([2, 1])[3, 2]
            sage: f.straighten().basement_coefficients()
            {(1, 2): 1, (2, 1): (t - 1)/(q*t - 1)}
        """
        terms = self.monomial_coefficients(copy=False)
        shape = self.shape() if terms else ()
        return {basement: terms[shape, basement] for _, basement in sorted(terms)}


class StraightenedSums(PairBasis):
    r"""The formal sums of all `E_\beta^\theta`, which span the algebra but are no basis."""

    Element = StraightenedElement
    storage_name, _index_set = "straightened", Pairs
    echelon_form = submodule = quotient_module = from_vector = NO_BASIS
    homogeneous_component = homogeneous_component_basis = NO_BASIS

    def hilbert_series(self, *arguments: Any, **options: Any) -> Any:
        """
        Return the Hilbert series of the polynomial ring that these sums span.

        This needs a version of Sage whose graded algebras have one.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: X, sums = M.monomial_basis(), M.classical()[0, 1].straighten().parent()
            sage: not hasattr(X, 'hilbert_series') or sums.hilbert_series()[3] == 4
            True
        """
        monomials = self._algebra.monomial_basis()
        if not hasattr(monomials, "hilbert_series"):
            raise NotImplementedError("this version of Sage has no Hilbert series of an algebra")
        return monomials.hilbert_series(*arguments, **options)

    def _realization_name(self) -> str:
        return "sums over all shapes and basements"

    def _repr_term(self, index: Pair) -> str:
        return self._text("E", *index)

    def _latex_term(self, index: Pair) -> str:
        return self._tex("E", *index)

    def _coerce_map_from_(self, source: Any) -> Any:
        # With a basis on either side of an operation, the answer is in that basis.
        is_basis = isinstance(source, MacdonaldBasis) and not isinstance(source, StraightenedSums)
        if is_basis and source.ngens() == self.ngens():
            return False
        return super()._coerce_map_from_(source)
