"""The cost of Horner's scheme in the dual form, in terms."""

from collections.abc import Collection, Iterator

from ..._kernel.identities.dual_grid import largest_sum_of_arms
from ..._kernel.shapes import sizes
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from . import prices
from .polynomials import Coefficients

# An estimate looks at no more degrees than this, and takes them to stand for their neighbours.
_DEGREES_SAMPLED = 8


class Scheme:
    """
    The sizes of a product of some E with a power of some monomials.

    The coefficients of the factors add ``q_degree`` and ``t_degree`` to those of the dual form.
    """

    def __init__(
        self,
        parameters: Coefficients,
        shapes: Collection[Shape],
        exponents: Collection[Exponent],
        times: int,
        q_degree: int,
        t_degree: int,
    ) -> None:
        self._parameters, self._times = parameters, times
        self._shapes, self._monomials = len(shapes), len(exponents)
        top = max(shapes, key=sum)
        self.n, self._boxes, self._highest_part = len(top), sum(top), max(map(max, shapes))
        self.degree, self._highest_exponent = max(map(sum, exponents)), max(map(max, exponents))
        self._degrees = len({*map(sum, shapes)}) * len({*map(sum, exponents)})
        # The form starts from the integral forms of the E.
        legs, arms = sizes.denominator_degrees(top)
        self._q_degree, self._t_degree = q_degree + legs, t_degree + arms

    def largest_on_the_way(self) -> int:
        """Bound all parts: a variable raises one by 1."""
        return self._highest_part + self._times * self.degree

    def _largest(self, variables: int) -> int:
        """Bound the parts that remain after so many variables, by dominance."""
        return self._highest_part + min(variables, self._times * self._highest_exponent)

    def _length(self, variables: int) -> Estimate:
        """Count the terms of a form after so many variables."""
        n, largest = self.n, self._largest(variables)
        # No degree has more monomials than the middle one.
        in_one_degree = sizes.monomials(n, min(self._boxes + variables, n * largest // 2), largest)
        by_monk_rule = Estimate(2) ** (n * variables) * self._shapes
        return min(in_one_degree * self._degrees, by_monk_rule)

    def _coefficient(self, variables: int) -> Estimate:
        """One N after so many variables. A box has on average a third of the largest leg."""
        boxes = self._boxes + variables
        q_degree = boxes * (self._largest(variables) + 2) // 3 + self._q_degree
        t_degree = largest_sum_of_arms(self.n, boxes) + self._t_degree
        return Estimate(self._parameters.size(q_degree, t_degree))

    def _levels(self) -> Iterator[tuple[Estimate, int]]:
        """Yield numbers of three-term steps, each with the variables that came before them."""
        total = self._times * self.degree
        stride = total // _DEGREES_SAMPLED + 1
        for variables in range(stride // 2, total, stride):
            left = self.degree - variables % self.degree
            below = sizes.monomials(self.n, min(left, self.degree // 2 + 1), self._highest_exponent)
            nodes = min(below, Estimate(self._monomials))
            # A variable takes n - 1 swaps, and a step serves two terms.
            yield nodes * self._length(variables) * stride * self.n / 2, variables

    def steps(self) -> Estimate:
        """Count the three-term steps."""
        return Estimate.sum(count for count, _ in self._levels())

    def answer(self) -> Estimate:
        """The last form."""
        variables = self._times * self.degree
        return self._length(variables) * self._coefficient(variables)

    def cost(self) -> Estimate:
        """All steps, and the answer."""
        each = (
            count * (self._coefficient(variables) / prices.DIGITS_OF_A_STEP + prices.DUAL_STEP)
            for count, variables in self._levels()
        )
        return Estimate.sum(each) + self.answer()
