"""Sums, spans and matrices in a basis."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from sage.matrix.constructor import matrix
from sage.sets.family import AbstractFamily, Family

from ..._algorithms.engines.engine import Engine
from ..._compatibility.singular import guarded_methods
from ..._kernel.identities.echelon import reduced_rows
from ..._support import cost
from ..._support.inputs import brief, is_mapping
from ..._support.kinds import IntegerLike
from ..._support.sage_classes import CombinatorialFreeModule
from .._interface import ParentCore

if TYPE_CHECKING:
    from ..element import MacdonaldElement
    from .basis import MacdonaldBasis


@guarded_methods
class LinearAlgebra(ParentCore, CombinatorialFreeModule):
    _engine: Engine

    if TYPE_CHECKING:

        def monomial(self, index: Any) -> MacdonaldElement: ...

    def sum(self, elements: Any) -> MacdonaldElement:
        """
        Return the sum in this basis; the terms may be anything that it converts.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.classical().sum([M.ASEP()[1, 0], 2])
            E[1, 0] + 2*E[0, 0]
        """
        if is_mapping(elements):
            raise TypeError("sum takes elements; for a dict of coefficients, use sum_of_terms")
        return super().sum(map(self, elements))

    def linear_combination(self, pairs: Any, factor_on_left: bool = True) -> MacdonaldElement:
        """
        Return the sum of the products of the pairs ``(element, coefficient)``, in this basis.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.classical().linear_combination([(M.ASEP()[1, 0], 3)])
            3*E[1, 0]
        """
        pairs = pairs.items() if is_mapping(pairs) else pairs
        return self.sum(self(element) * c for element, c in pairs)

    def echelon_form(self, elements: Any, row_reduced: bool = False, order: Any = None) -> Any:
        """
        Return a basis of the span of the ``elements`` in echelon form, as Sage's modules do.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.classical().echelon_form([M.ASEP()[1, 0]])
            [E[1, 0]]
        """
        elements, scalars = [self(x) for x in elements], self._parameters.scalars
        if self.base_ring() is scalars.field and scalars.field.is_field():
            # Sage's elimination could not be interrupted, so we leave it nothing to do.
            order = self._compute_support_order(elements, order)
            rows = reduced_rows([f._lifted() for f in elements], order, scalars.one)
            elements = [self._own_basis()._from_lifted(row) for row in rows]
        return super().echelon_form(elements, row_reduced, order)

    def submodule(self, gens: Any, *arguments: Any, **options: Any) -> Any:
        """
        Return Sage's submodule spanned by ``gens``, which old versions do not convert first.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.classical().submodule([M.ASEP()[1, 0], M.ASEP()[0, 1]]).dimension()
            2
        """
        converted = (
            Family(gens).map(self)
            if isinstance(gens, (Mapping, AbstractFamily))
            else [*map(self, gens)]
        )
        return super().submodule(converted, *arguments, **options)

    def indices_of_degree(self, degree: IntegerLike) -> list[Any]:
        """
        Return the indices of one degree, in decreasing lexicographic order.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical().indices_of_degree(2)
            [(2, 0), (1, 1), (0, 2)]
        """
        return list(self._indices.subset(degree))

    def transition_matrix(self, basis: MacdonaldBasis, degree: IntegerLike) -> Any:
        """
        Return the matrix whose rows expand this basis in another, in one degree.

        Rows and columns follow :meth:`indices_of_degree`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2, q=2, t=3)
            sage: M.classical().transition_matrix(M.monomial_basis(), 1)
            [  1   0]
            [2/5   1]
        """
        if not isinstance(basis, LinearAlgebra) or basis._algebra is not self._algebra:
            raise TypeError(f"basis must be a basis of {self._algebra}, not {brief(basis)}")
        rows, columns = self.indices_of_degree(degree), basis.indices_of_degree(degree)
        cost.require(cost.polynomials.matrix(len(rows), len(columns)), "this transition matrix")
        target = basis._engine
        if rows and basis is not self and not target.converts_directly(self._engine, rows[:1]):
            highest = (int(degree), *[0] * self._setting.n)[: self._setting.n]
            self._engine.require_conversion(highest)
            target.require_conversion(highest)
        images = [basis(self.monomial(row)).monomial_coefficients() for row in rows]
        beyond = set().union(*images).difference(columns)
        if beyond:
            raise ValueError(
                f"there is no matrix in one degree: these bases are not both graded, and a row "
                f"needs the term {basis[min(beyond)]}"
            )
        entries = [image.get(column, 0) for image in images for column in columns]
        return matrix(self.base_ring(), len(rows), len(columns), entries)
