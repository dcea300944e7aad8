"""The fundamental and the monomial slide polynomials of Assaf and Searles [Sea]."""

from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import Any

from gmpy2 import mpq

from ..._kernel.arithmetic.vectors import Monomials
from ..._kernel.errors import BudgetExceeded
from ..._kernel.progress import steps
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._support import cost
from ..._support.inputs import brief_list
from ..._support.sage_types import Scalar
from ..spot_check import RandomPoint
from .integers import IntegerEngine
from .lexicographic import LexicographicEngine


class SlideEngine(IntegerEngine):
    """The sum of the x^b whose partial sums are at least the index's, and which refine it."""

    def integer_terms(self, index: Shape) -> Monomials:
        cost.require(_size(index), f"the expansion of S{brief_list(index)}")
        partial_sums = list(accumulate(index))
        # The beginnings of the exponents, each with its sum.
        beginnings: list[tuple[Shape, int]] = [((), 0)]
        for least in partial_sums:
            longer = []
            for parts, total in beginnings:
                # A part may not reach across a partial sum of the index.
                most = next((end for end in partial_sums if end > total), total)
                ends = range(max(total, least), most + 1)
                longer += [((*parts, end - total), end) for end in ends]
            beginnings = longer
        return dict.fromkeys((parts for parts, _ in beginnings), mpq(1))

    def cost_of_expanding(self, indices: Iterable[Shape]) -> Estimate:
        return Estimate.sum(map(_size, indices))

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        return [_sum_over_words(index, point.x) for index in indices]


def _size(index: Shape) -> Estimate:
    """The rough estimate can be far too high, so count the monomials before refusing them."""
    rough, n = cost.polynomials.slide(index), len(index)
    if cost.is_affordable(rough) or n * sum(index) > cost.prices.TRIAL:
        return rough
    return cost.polynomials.element(_sum_over_words(index, [1] * n), n)


def _sum_over_words(index: Shape, x: Sequence[Any], keeps_parts: bool = False) -> Any:
    """
    Sum x^w over the words w that increase weakly within each part, and strictly between parts.

    The letters of the part in place k are at most k. If it ``keeps_parts``, they are all equal.
    """
    # The sums over the words so far, by their last letter; the empty word ends in 0.
    sums = [1, *[0] * len(x)]
    for place, part in enumerate(index, 1):
        for position in range(part):
            at_most = list(accumulate(sums))
            within_a_part = sums[1:] if keeps_parts else at_most[1:]
            earlier = within_a_part if position else at_most
            sums = [0, *(x[k] * earlier[k] for k in range(place)), *[0] * (len(x) - place)]
    return sum(sums)


class MonomialSlideEngine(LexicographicEngine):
    """The non-zero parts of the index slide to the left, and keep their order."""

    def count_monomials(self, index: Shape, budget: float) -> dict[Exponent, int]:
        # The beginnings of the exponents, each up to its last non-zero part.
        beginnings: list[Shape] = [()]
        for place, part in [(place, part) for place, part in enumerate(index) if part]:
            if sum(place - len(start) + 1 for start in beginnings) > budget:
                raise BudgetExceeded
            beginnings = [
                (*start, *[0] * zeros, part)
                for start in steps(beginnings, "sliding")
                for zeros in range(place - len(start) + 1)
            ]
        return {(*start, *[0] * (self.n - len(start))): 1 for start in beginnings}

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        return [_sum_over_words(index, point.x, keeps_parts=True) for index in indices]
