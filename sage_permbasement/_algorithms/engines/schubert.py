"""Schubert polynomials."""

from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from operator import add, sub

from gmpy2 import mpq

from ..._kernel.arithmetic.vectors import Vector, collect
from ..._kernel.enumeration.kohnert import Diagram
from ..._kernel.identities import schubert
from ..._kernel.progress import steps
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._support import cost
from ..._support.cost import Way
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

    def ways_to_multiply(self, f: Vector, g: Vector) -> Iterator[Way[Vector]]:
        """Monk's rule expands nothing. With few variables and tall codes, monomials are faster."""
        scalars = self.parameters.scalars

        def by_monk_rule() -> Vector:
            lift = cache(lambda c: scalars.from_rational(mpq(c)))
            terms = []
            for (u, a), (w, b) in steps(product(f.items(), g.items()), "multiplying"):
                budget, c = cost.polynomials.terms_for_monk_rule(u, w), a * b
                terms += [(v, c, lift(k)) for v, k in schubert.product(u, w, budget).items()]
            return collect(terms, scalars.dot)

        size = cost.polynomials.schubert_pairs(f, g)
        if max(max(code, default=0) for code in (*f, *g)) <= cost.prices.TALLEST_CODE:
            yield Way(size, by_monk_rule)
        yield from super().ways_to_multiply(f, g)
