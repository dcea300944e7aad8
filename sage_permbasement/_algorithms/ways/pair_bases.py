"""A basis of polynomials E, as the ways see it: its elements are named by their pairs."""

from math import inf
from typing import NamedTuple

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.vectors import Combination, Monomials, Vector
from ..._kernel.identities.triangular import eliminate
from ..._kernel.shapes.boxes import Basement, Exponent
from ..._kernel.shapes.permuting import Pair, increasing_pair, shape_with_leading
from .. import rewriting
from . import expansions, straightening


class BasisOfPairs(NamedTuple):
    """The E with one basement, or without one those with increasing shapes."""

    parameters: Parameters
    n: int
    basement: Basement | None

    def pair_with_leading(self, exponent: Exponent) -> Pair:
        """Return the pair of this basis whose highest monomial this is."""
        if self.basement is None:
            return increasing_pair(exponent)
        return shape_with_leading(exponent, self.basement), self.basement

    def from_pairs(self, f: Combination) -> Vector:
        """Convert a combination of any polynomials E, in closed form."""
        if self.basement is None:
            return straightening.straighten(self.parameters, f, rewriting.sorting_word)
        return rewriting.rebase(self.parameters, f, self.basement)

    def eliminated(self, f: Monomials, budget: float = inf) -> Vector:
        """Convert by triangular elimination. Give up after more products than the ``budget``."""

        def order(exponent: Exponent) -> tuple[int, ...]:
            shape, _ = self.pair_with_leading(exponent)
            return (*sorted(shape, reverse=True), *shape)

        def expand(exponent: Exponent) -> Monomials:
            return expansions.expand_pair(self.parameters, self.pair_with_leading(exponent))

        scalars = self.parameters.scalars
        terms = eliminate(f, order, expand, scalars.dot, scalars.one, budget)
        return {self.pair_with_leading(exponent): c for exponent, c in terms.items()}
