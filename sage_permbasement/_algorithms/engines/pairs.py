"""The bases of polynomials E, in which each index stands for one pair (shape, basement)."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, cast

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Combination, Monomials, Vector
from ..._kernel.shapes.boxes import Basement, Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import Pair, increasing_pair, leading_exponent
from ..._support import cost
from ..._support.cost import Way
from ..._support.inputs import name_of
from ..._support.sage_types import Scalar
from .. import rewriting
from ..spot_check import RandomPoint
from ..ways import conversions, expansions, operators, products, symmetric_functions, values
from ..ways.operators import Operator
from ..ways.pair_bases import BasisOfPairs
from .atoms import AtomRules
from .base import BaseEngine
from .engine import Engine


class PairEngine(Engine):
    """
    All the pairs, with themselves as indices. They span, but are no basis.

    Conversions answer with increasing shapes.
    """

    # The one basement of all elements, if there is one.
    basement: Basement | None = None

    def pair(self, index: Any) -> Pair:
        """Return the pair that an index stands for."""
        return index

    def index(self, pair: Pair) -> Any:
        """Return the index of a pair of this basis."""
        return pair

    @cached_property
    def _basis(self) -> BasisOfPairs:
        return BasisOfPairs(self.parameters, self.n, self.basement)

    def to_pairs(self, f: Vector) -> Vector:
        """Write a vector with pairs for its indices."""
        return {self.pair(index): c for index, c in f.items()}

    def _indexed(self, f: Combination) -> Vector:
        """Undo ``to_pairs``."""
        return {self.index(pair): c for pair, c in f.items()}

    def _with_indices(self, way: Way[Vector]) -> Way[Vector]:
        return Way(way.cost, lambda: self._indexed(way.run()), way.memory)

    def from_pairs(self, f: Combination) -> Vector:
        """Convert a combination of any polynomials E, in closed form."""
        return self._indexed(self._basis.from_pairs(f))

    def pairs_of(self, indices: Iterable[Any]) -> list[Pair]:
        """Return the pairs that these indices stand for."""
        return [*map(self.pair, indices)]

    def has_closed_forms(self, indices: Iterable[Any]) -> bool:
        """Return whether these elements can be rewritten without their monomials."""
        return rewriting.has_closed_forms(self.parameters, self.pairs_of(indices))

    def is_specialized_by_terms(self, indices: Iterable[Any]) -> bool:
        return self.has_closed_forms(indices)

    def index_with_leading(self, exponent: Exponent) -> Any:
        return self.index(self._basis.pair_with_leading(exponent))

    def shape(self, index: Any) -> Shape:
        return self.pair(index)[0]

    def monomials_of(self, index: Any) -> Monomials:
        return expansions.expand_pair(self.parameters, self.pair(index))

    def values_by_definition(self, indices: Sequence[Any], point: RandomPoint) -> list[Scalar]:
        return point.sums_over_fillings(self.pairs_of(indices), point.q, point.t)

    def to_monomials(self, f: Vector, algorithm: str = "recursion") -> Monomials:
        return expansions.expand(self.parameters, self.to_pairs(f), algorithm)

    def finished_terms(self, f: Vector, algorithm: str = "recursion") -> Mapping[Exponent, Scalar]:
        terms = None
        if algorithm == "recursion" and len(f) == 1 and self.parameters.scalars.one in f.values():
            terms = expansions.finished_terms(self.parameters, self.pair(next(iter(f))))
        return super().finished_terms(f, algorithm) if terms is None else terms

    def cost_of_expanding(self, indices: Iterable[Any]) -> Estimate:
        return cost.polynomials.expansions(self.parameters, self.pairs_of(indices))

    def from_monomials(self, f: Monomials) -> Vector:
        return self._indexed(conversions.into_pairs(self._basis, f))

    def require_conversion(self, highest: Exponent, most: Estimate | None = None) -> None:
        top = self._basis.pair_with_leading(highest)
        size = cost.polynomials.elimination(self.parameters, top, most)
        cost.require(size, f"the conversion into the basis of {name_of(top)}")

    def converts_directly(self, source: BaseEngine, indices: Iterable[Any]) -> bool:
        return isinstance(source, PairEngine) and source.has_closed_forms(indices)

    def converted(self, source: BaseEngine, f: Vector) -> Vector:
        if self.converts_directly(source, f):
            return self.from_pairs(cast(PairEngine, source).to_pairs(f))
        return super().converted(source, f)

    def value(self, f: Vector, point: Sequence[Lifted]) -> Lifted:
        return values.value(self.parameters, self.to_pairs(f), point)

    def monomial_coefficient(self, f: Vector, exponent: Exponent) -> Lifted:
        return values.coefficient_of_sum(self.parameters, self.to_pairs(f), exponent)

    def principal_specialization(self, f: Vector) -> Lifted:
        ways = values.principal_specialization(self.parameters, self.n, self.to_pairs(f))
        return cost.take("the principal specialisation", ways)

    def is_symmetric(self, f: Vector) -> bool:
        known = symmetric_functions.is_symmetric_by_pairs(self.parameters, self.n, self.to_pairs(f))
        return super().is_symmetric(f) if known is None else known

    def ways_to_multiply(self, f: Vector, g: Vector) -> Iterator[Way[Vector]]:
        ways = products.in_pairs(self._basis, self.to_pairs(f), self.to_pairs(g))
        yield from map(self._with_indices, ways)
        yield from super().ways_to_multiply(f, g)

    def ways_to_a_power(self, f: Monomials, exponent: int) -> Iterator[Way[Vector]]:
        yield from map(self._with_indices, products.power_in_pairs(self._basis, f, exponent))
        yield from super().ways_to_a_power(f, exponent)

    def image(self, f: Vector, operator: Operator) -> Vector:
        pairs = self.to_pairs(f)
        if not rewriting.has_closed_forms(self.parameters, pairs, operator.growth):
            return super().image(f, operator)
        return self.from_pairs(operators.on_pairs(self.parameters, self.n, pairs, operator))


class ASEPEngine(PairEngine):
    """The pairs with increasing shapes, indexed by their leading exponents."""

    def pair(self, index: Shape) -> Pair:
        return increasing_pair(index)

    def index(self, pair: Pair) -> Shape:
        return leading_exponent(*pair)


class BasementEngine(PairEngine):
    """The pairs with one basement, indexed by their shapes."""

    basement: Basement

    def __init__(self, parameters: Parameters, basement: Basement) -> None:
        super().__init__(parameters, len(basement))
        self.basement = basement

    def pair(self, index: Shape) -> Pair:
        return index, self.basement

    def index(self, pair: Pair) -> Shape:
        return pair[0]


class ClassicalEngine(BasementEngine):
    """The pairs with the decreasing basement, indexed by their reversed shapes."""

    def pair(self, index: Shape) -> Pair:
        return index[::-1], self.basement

    def index(self, pair: Pair) -> Shape:
        return pair[0][::-1]


class BasementEngineAtZero(AtomRules, BasementEngine):
    """At q = t = 0, these are atoms."""


class ClassicalEngineAtZero(AtomRules, ClassicalEngine):
    """At q = t = 0, these are keys."""


def own_pairs(engine: Engine, indices: Iterable[Any]) -> list[Pair] | None:
    """
    Return the pairs that some elements stand for, if they are polynomials E.

    The methods about the paper, such as straightening, reach a general basis only through this.
    """
    return engine.pairs_of(indices) if isinstance(engine, PairEngine) else None


def as_pairs(engine: Engine, f: Vector) -> Vector:
    """Return a vector of any basis as a combination of polynomials E."""
    pairs = own_pairs(engine, f)
    if pairs is None:
        return PairEngine(engine.parameters, engine.n).converted(engine, f)
    return dict(zip(pairs, f.values()))
