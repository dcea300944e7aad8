"""Demazure atoms and key polynomials: the E at q = t = 0."""

from collections.abc import Iterable, Sequence

from ..._coefficients.parameters import Parameters, parameters
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Monomials, Vector
from ..._kernel.shapes.boxes import Basement, Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import shape_with_leading
from ..._support import cost
from ..._support.sage_types import Scalar
from ..spot_check import RandomPoint
from ..ways import expansions, values
from .atoms import AtomRules
from .integers import IntegerEngine


class AtomEngine(AtomRules, IntegerEngine):
    """The atoms of one basement, indexed by their shapes."""

    def __init__(self, parameters: Parameters, basement: Basement) -> None:
        super().__init__(parameters, len(basement))
        self.basement = basement

    def shape(self, index: Shape) -> Shape:
        return index

    def index_with_leading(self, exponent: Exponent) -> Shape:
        return shape_with_leading(exponent, self.basement)

    def integer_terms(self, index: Shape) -> Monomials:
        pair = self.shape(index), self.basement
        return expansions.expand_pair(self.over_rationals.parameters, pair)

    def to_monomials(self, f: Vector, algorithm: str = "recursion") -> Monomials:
        if algorithm == "recursion":
            return super().to_monomials(f)
        return expansions.expand(self._at_zero, self._as_pairs(f), algorithm)

    def value(self, f: Vector, point: Sequence[Lifted]) -> Lifted:
        return values.value(self._at_zero, self._as_pairs(f), point)

    def monomial_coefficient(self, f: Vector, exponent: Exponent) -> Lifted:
        return values.coefficient_of_sum(self._at_zero, self._as_pairs(f), exponent)

    @property
    def _at_zero(self) -> Parameters:
        return parameters(0, 0, self.parameters.ring)

    def _as_pairs(self, f: Vector) -> Vector:
        return {(self.shape(index), self.basement): c for index, c in f.items()}

    def cost_of_expanding(self, indices: Iterable[Shape]) -> Estimate:
        pairs = [(self.shape(index), self.basement) for index in indices]
        return cost.polynomials.expansions(self.over_rationals.parameters, pairs)

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        pairs = [(self.shape(index), self.basement) for index in indices]
        return point.sums_over_fillings(pairs, point.field.zero(), point.field.zero())


class KeyEngine(AtomEngine):
    """The atoms of the decreasing basement, indexed by their leading exponents as by default."""

    shape = IntegerEngine.shape
    index_with_leading = IntegerEngine.index_with_leading
