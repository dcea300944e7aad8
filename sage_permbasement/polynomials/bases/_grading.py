"""The parts of one degree, in a basis whose elements need not be homogeneous."""

from typing import Any

from sage.sets.family import Family

from ..._support.kinds import IntegerLike
from ._linear_algebra import LinearAlgebra


class Grading(LinearAlgebra):
    def _require_homogeneous(self, degree: IntegerLike) -> None:
        """Sage takes the indices of one size for a basis of that degree."""
        if not self._engine.is_graded:
            for index in self.indices_of_degree(degree):
                self._own_basis().degree_on_basis(index)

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
