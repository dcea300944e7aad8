"""The cost of Horner's scheme in the dual form, in terms."""

from collections.abc import Collection
from typing import NamedTuple

from ..._kernel.identities.dual_grid import largest_sum_of_arms
from ..._kernel.shapes import sizes
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from . import prices
from .polynomials import Coefficients

# An estimate looks at no more degrees than this, and takes them to stand for their neighbours.
_DEGREES_SAMPLED = 8


class Scheme(NamedTuple):
    """The number of three-term steps, the terms of the answer, and the cost of both."""

    steps: Estimate
    answer: Estimate
    cost: Estimate


def scheme(
    parameters: Coefficients,
    shapes: Collection[Shape],
    exponents: Collection[Exponent],
    times: int,
    extra_degrees: tuple[int, int],
) -> Scheme:
    """Some E times a power of some monomials. Their coefficients add degrees in q and in t."""
    top = max(shapes, key=sum)
    n, degree = len(top), max(map(sum, exponents))
    highest_part, highest_exponent = max(map(max, shapes)), max(map(max, exponents))
    distinct_degrees = len({*map(sum, shapes)}) * len({*map(sum, exponents)})
    # The form starts from the integral forms of the E.
    first_q_degree, first_t_degree = map(sum, zip(sizes.denominator_degrees(top), extra_degrees))

    def form_after(variables: int) -> tuple[Estimate, Estimate]:
        """Return the number of its shapes, and the size of one coefficient."""
        boxes = sum(top) + variables
        largest = highest_part + min(variables, times * highest_exponent)
        # No degree has more monomials than the middle one.
        in_one_degree = sizes.monomials(n, min(boxes, n * largest // 2), largest)
        by_monk_rule = Estimate(2) ** (n * variables) * len(shapes)
        # A box has on average a third of the largest leg.
        q_degree = first_q_degree + boxes * (largest + 2) // 3
        t_degree = first_t_degree + largest_sum_of_arms(n, boxes)
        length = min(in_one_degree * distinct_degrees, by_monk_rule)
        return length, Estimate(parameters.size(q_degree, t_degree))

    steps = work = Estimate(0)
    stride = times * degree // _DEGREES_SAMPLED + 1
    for variables in range(stride // 2, times * degree, stride):
        left = degree - variables % degree
        below = sizes.monomials(n, min(left, degree // 2 + 1), highest_exponent)
        length, coefficient = form_after(variables)
        # For each monomial on the way, a variable takes n swaps, and a step serves two terms.
        count = min(below, Estimate(len(exponents))) * length * stride * n / 2
        steps += count
        work += count * (coefficient / prices.PACKED + prices.ITEM)
    length, coefficient = form_after(times * degree)
    return Scheme(steps, length * coefficient, work + length * coefficient)
