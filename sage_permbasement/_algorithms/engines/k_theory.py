"""The bases of Lascoux and Grothendieck polynomials, whose elements have several degrees."""

from collections.abc import Sequence

from ..._coefficients.parameters import Parameters
from ..._coefficients.rings import variables_in
from ..._kernel.arithmetic.vectors import Monomials
from ..._kernel.identities import k_theory
from ..._kernel.shapes.boxes import Basement, Exponent, Shape
from ..._kernel.shapes.permuting import decreasing_basement, leading_exponent, shape_with_leading
from ..._support.sage_types import Scalar
from ..k_theory import checking, rows_of, with_beta
from ..spot_check import RandomPoint
from .engine import Engine
from .peeling import PeelingRules
from .schubert import TransitionRules


class BetaEngine(Engine):
    """A subclass gives the ``counts``: the coefficients at beta = 1."""

    def __init__(self, parameters: Parameters, n: int, beta: Scalar) -> None:
        super().__init__(parameters, n)
        self.beta, self.lifted_beta = beta, parameters.scalars.lift(beta)
        self.is_graded, self.has_parameters = not beta, bool(variables_in(beta))

    def counts(self, index: Shape) -> k_theory.Counts:
        """Expand one basis element at beta = 1."""
        raise NotImplementedError

    def leading_exponent(self, index: Shape) -> Exponent:
        """Undo ``index_with_leading``."""
        return index

    def monomials_of(self, index: Shape) -> Monomials:
        return with_beta(self.parameters, self.counts(index), sum(index), self.lifted_beta)

    def order(self, index: Shape) -> tuple[int, ...]:
        """The lowest degree leads. An elimination ends, as no operator raises the top exponent."""
        return -sum(index), *self.leading_exponent(index)[::-1]


class LascouxAtomEngine(BetaEngine):
    """The Lascoux atoms of one basement, indexed by their shapes."""

    def __init__(self, parameters: Parameters, basement: Basement, beta: Scalar) -> None:
        super().__init__(parameters, len(basement), beta)
        self.basement = basement

    def shape(self, index: Shape) -> Shape:
        return index

    def leading_exponent(self, index: Shape) -> Exponent:
        return leading_exponent(self.shape(index), self.basement)

    def index_with_leading(self, exponent: Exponent) -> Shape:
        return shape_with_leading(exponent, self.basement)

    def counts(self, index: Shape) -> k_theory.Counts:
        return k_theory.lascoux_atom((self.shape(index), self.basement), checking(index))

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        def value(index: Shape) -> Scalar:
            counts = rows_of((self.shape(index), self.basement)).contents(checking(index))
            terms = with_beta(self.parameters, counts, sum(index), self.lifted_beta)
            return point.polynomial(self.parameters.scalars.lower_all(terms))

        return [*map(value, indices)]


class LascouxEngine(PeelingRules, LascouxAtomEngine):
    """The atoms of the decreasing basement, indexed by their leading exponents."""

    def __init__(self, parameters: Parameters, n: int, beta: Scalar) -> None:
        super().__init__(parameters, decreasing_basement(n), beta)

    shape = Engine.shape
    index_with_leading = Engine.index_with_leading


class GrothendieckEngine(TransitionRules, BetaEngine):
    """They are indexed by the Lehmer codes of their permutations."""

    def counts(self, index: Shape) -> k_theory.Counts:
        return k_theory.grothendieck(index, checking(index))

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        beta, one = point.value(self.beta), point.field.one()
        return [k_theory.pipe_dreams(a, point.x, beta, one, checking(a)) for a in indices]
