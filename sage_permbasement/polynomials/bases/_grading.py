"""The parts of one degree, in a basis whose elements need not be homogeneous."""

from typing import Any

from sage.sets.family import Family

from ..._algebras.linear_algebra import LinearAlgebra
from ..._algorithms.engines.engine import Engine
from ..._support.kinds import IntegerLike


class Grading(LinearAlgebra):
    _engine: Engine
    degree_on_basis: Any

    def indices_of_degree(self, degree: IntegerLike) -> list[Any]:
        """
        Return the indices of one degree, in decreasing lexicographic order.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical().indices_of_degree(2)
            [(2, 0), (1, 1), (0, 2)]
        """
        return list(self._indices.subset(degree))

    def _rows_and_columns(self, basis: Any, degree: IntegerLike) -> tuple[list[Any], list[Any]]:
        rows, target = self.indices_of_degree(degree), basis._engine
        if rows and basis is not self and not target.converts_directly(self._engine, rows[:1]):
            highest = (int(degree), *[0] * self._setting.n)[: self._setting.n]
            self._engine.require_conversion(highest)
            target.require_conversion(highest)
        return rows, basis.indices_of_degree(degree)

    def _require_homogeneous(self, degree: IntegerLike) -> None:
        """Sage takes the indices of one size for a basis of that degree."""
        if not self._engine.is_graded:
            for index in self.indices_of_degree(degree):
                self.degree_on_basis(index)

    def basis(self, d: IntegerLike | None = None) -> Any:
        """
        Return the family of all basis elements, or of those of the degree ``d``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: list(PermutedBasementMacdonaldPolynomials(2).classical().basis(1))
            [E[1, 0], E[0, 1]]
        """
        if d is not None:
            self._require_homogeneous(d)
        return Family(self._indices if d is None else self._indices.subset(d), self.monomial)

    def homogeneous_component_basis(self, d: IntegerLike) -> Any:
        """
        Return the basis elements of the degree ``d``, as :meth:`basis` does.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: F = PermutedBasementMacdonaldPolynomials(2).ASEP()
            sage: list(F.homogeneous_component_basis(1))
            [F[1, 0], F[0, 1]]
        """
        return self.basis(d)
