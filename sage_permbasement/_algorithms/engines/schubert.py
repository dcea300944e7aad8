"""Schubert polynomials."""

from collections.abc import Mapping
from operator import add, sub

from ..._kernel.enumeration.kohnert import Diagram
from ..._kernel.identities import schubert
from ..._kernel.shapes.boxes import Exponent, Shape
from .lexicographic import LexicographicEngine


class SchubertEngine(LexicographicEngine):
    """They are indexed by the Lehmer codes of their permutations."""

    def diagram(self, index: Shape) -> Diagram:
        """Rothe's diagram has the cell (i, w_j) for each inversion i < j."""
        w = schubert.with_code(index)
        return frozenset((i, b) for i, a in enumerate(w) for b in w[i + 1 :] if b < a)

    def _counts(self, index: Shape) -> Mapping[Exponent, int]:
        factor = schubert.monomial_factor(index)
        terms = super()._counts(tuple(map(sub, index, factor)))
        return {tuple(map(add, exponent, factor)): c for exponent, c in terms.items()}

    def count_monomials(self, index: Shape, budget: float) -> Mapping[Exponent, int]:
        return schubert.expand(index, budget)
