"""What the classes of type A know of one another, beyond what those of every algebra do."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._algebras import interface
from .._algorithms import rewriting
from .._algorithms.engines.engine import Engine
from .._algorithms.engines.pairs import as_pairs, own_pairs
from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.vectors import Vector
from .._kernel.shapes.permuting import Pair

if TYPE_CHECKING:
    from .algebra import PermutedBasementMacdonaldPolynomials as Algebra
    from .bases.basis import MacdonaldBasis


class ParentCore(interface.ParentCore):
    """The algebra, or one of its bases."""

    _algebra: Algebra
    _parameters: Parameters


class ElementCore(interface.ElementCore):
    """An element, which can also be read as a combination of polynomials E."""

    _basis: MacdonaldBasis
    _algebra: Algebra
    _engine: Engine
    _parameters: Parameters

    if TYPE_CHECKING:

        def cross_check(self) -> bool: ...

    def _pairs(self) -> Vector:
        """Return this element as a combination of polynomials E_shape^basement."""
        return as_pairs(self._engine, self._lifted())

    def _own_pairs(self) -> list[Pair] | None:
        """Return the pairs of the terms, if this is a basis of polynomials E."""
        return own_pairs(self._engine, self.monomial_coefficients(copy=False))

    def _has_closed_forms(self) -> bool:
        """Return whether this element can be rewritten without its monomials."""
        pairs = self._own_pairs()
        return pairs is not None and rewriting.has_closed_forms(self._parameters, pairs)

    def _only_pair(self, what: str) -> Pair:
        pairs = self._own_pairs()
        if not pairs or [c for _, c in self] != [1]:
            raise ValueError(f"{what} is defined for a single polynomial E, with coefficient 1")
        return pairs[0]
