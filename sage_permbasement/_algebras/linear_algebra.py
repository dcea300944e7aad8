"""Sums, spans and matrices in a basis."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from sage.matrix.constructor import matrix
from sage.sets.family import AbstractFamily, Family

from .._algorithms.engines.base import BaseEngine
from .._compatibility.singular import guarded_methods
from .._kernel.identities.echelon import reduced_rows
from .._support import cost
from .._support.inputs import as_sequence, brief, is_mapping
from .._support.kinds import IntegerLike, also_called
from .._support.sage_classes import CombinatorialFreeModule
from ..pictures.table import Table
from .interface import ParentCore

if TYPE_CHECKING:
    from .basis import BaseBasis
    from .element import BaseElement


@guarded_methods
class LinearAlgebra(ParentCore, CombinatorialFreeModule):
    _engine: BaseEngine

    if TYPE_CHECKING:

        def monomial(self, index: Any) -> BaseElement: ...

    def sum(self, elements: Any) -> BaseElement:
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

    def linear_combination(self, pairs: Any, factor_on_left: bool = True) -> Any:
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

    def _rows_and_columns(self, basis: Any, degree: IntegerLike) -> tuple[list[Any], list[Any]]:
        """Return the indices of a transition matrix in one degree."""
        raise ValueError("this algebra has no degrees; give a list of indices")

    @also_called("degree", "indices")
    def transition_matrix(self, basis: BaseBasis, degree: Any) -> Any:
        """
        Return the matrix whose rows expand some elements of this basis in another basis.

        INPUT:

        - ``basis`` -- a basis of the same algebra
        - ``degree`` -- a list of indices, which both the rows and the columns follow. In type A it
          may be a degree, which stands for the list ``indices_of_degree(degree)``.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: M = PermutedBasementMacdonaldPolynomials(2, q=2, t=3)
            sage: M.classical().transition_matrix(M.monomial_basis(), 1)
            [  1   0]
            [2/5   1]
            sage: M = RelativeMacdonaldPolynomials(['C', 2, 1])
            sage: M.key_basis().transition_matrix(M.atom_basis(), [(1, 0), (0, 1), (0, -1)])
            [1 0 0]
            [1 1 0]
            [1 1 1]
        """
        return self._transition(basis, degree)[2]

    @also_called("degree", "indices")
    def transition_table(self, basis: BaseBasis, degree: Any) -> Table:
        """
        Return the :meth:`transition_matrix` with labels and with factored entries.

        Each row expands the element at its start in the elements at the heads of the columns. The
        table prints, shows in a notebook, typesets with ``latex``, and has ``to_csv(path)``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.classical().transition_table(M.key_basis(), 1)
                    | K[1, 0]              | K[0, 1]
            --------+----------------------+--------
            E[1, 0] | 1                    | 0
            E[0, 1] | -t*(1 - q)/(1 - q*t) | 1
        """
        rows, columns, entries = self._transition(basis, degree)
        body = [[self.monomial(index), *row] for index, row in zip(rows, entries)]
        return Table._of(["", *map(basis.monomial, columns)], body)

    def _transition(self, basis: BaseBasis, degree: Any) -> tuple[list[Any], list[Any], Any]:
        """Return the indices of the rows and of the columns, and the matrix."""
        if not isinstance(basis, LinearAlgebra) or basis._algebra is not self._algebra:
            raise TypeError(f"basis must be a basis of {self._algebra}, not {brief(basis)}")
        if isinstance(degree, Iterable):
            given, cause = as_sequence(degree, "the indices"), "the list of indices is too short"
            rows, columns = ([*map(B._as_index, given)] for B in (self._own_basis(), basis))
            if len(set(columns)) < len(columns):
                raise ValueError("the list of indices must have no index twice")
        else:
            rows, columns = self._rows_and_columns(basis, degree)
            cause = "there is no matrix in one degree, since these bases are not both graded"
        cost.require(cost.polynomials.matrix(len(rows), len(columns)), "this transition matrix")
        images = [basis(self.monomial(row)).monomial_coefficients() for row in rows]
        beyond = set().union(*images).difference(columns)
        if beyond:
            raise ValueError(f"{cause}: a row needs the term {basis[min(beyond)]}")
        entries = [image.get(column, 0) for image in images for column in columns]
        return rows, columns, matrix(self.base_ring(), len(rows), len(columns), entries)
