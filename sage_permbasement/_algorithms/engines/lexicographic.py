"""The bases whose element of index a is x^a plus terms that are lower from the right."""

from collections.abc import Mapping, Sequence
from functools import partial

from gmpy2 import mpq

from ..._kernel.arithmetic.vectors import Monomials
from ..._kernel.cache import CACHE, bytes_of
from ..._kernel.enumeration.kohnert import Diagram, kohnert_polynomial
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.sharing import once_each
from ..._support import cost
from ..._support.sage_types import Scalar
from ..spot_check import RandomPoint
from ..ways import expansions
from .integers import IntegerEngine


class LexicographicEngine(IntegerEngine):
    """A subclass gives ``count_monomials``, and a ``diagram`` or its own values by definition."""

    def count_monomials(self, index: Shape, budget: float) -> Mapping[Exponent, int]:
        """Expand one basis element. Give up after making more terms than the ``budget``."""
        raise NotImplementedError

    def diagram(self, index: Shape) -> Diagram:
        """Return the diagram from which Kohnert's rule gives the same polynomial."""
        raise NotImplementedError

    def order(self, index: Shape) -> tuple[int, ...]:
        return index[::-1]

    def integer_terms(self, index: Shape) -> Monomials:
        key = type(self).__name__, index
        terms = CACHE.get(key)
        if terms is None:
            terms = once_each(mpq, self._counts(index))
            CACHE.put(key, terms, bytes_of(terms.values(), key_bytes=8 * self.n))
        return terms

    def _counts(self, index: Shape) -> Mapping[Exponent, int]:
        if list(index) == sorted(index, reverse=True):
            # No cell can drop.
            return {index: 1}
        return expansions.expand_counting(partial(self.count_monomials, index), index)

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        def value(index: Shape) -> Scalar:
            # There is one diagram for each monomial, counted with its coefficient.
            diagrams = sum(self._counts(index).values())
            cost.require(Estimate(diagrams) * cost.prices.SLOW_STEP, "Kohnert's rule")
            terms = kohnert_polynomial(self.diagram(index), self.n)
            return sum((point.monomial(e) * c for e, c in terms.items()), point.field.zero())

        return [*map(value, indices)]
