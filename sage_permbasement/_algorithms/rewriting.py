"""Rewriting combinations of the E at given parameters, by the three-term identity."""

from collections.abc import Iterable

from .._coefficients.parameters import Parameters
from .._coefficients.rings import variables_of
from .._kernel.arithmetic.vectors import Combination, Vector
from .._kernel.identities.actions import MonomialAction
from .._kernel.identities.coincidences import Zeros
from .._kernel.identities.pair_action import PairAction
from .._kernel.shapes.boxes import Basement, Shape
from .._kernel.shapes.permuting import Pair, grounded, reduced_word
from .._support import cost
from .._support.inputs import brief_list


def pair_action(parameters: Parameters, n: int) -> PairAction:
    scalars = parameters.scalars
    return PairAction(n, parameters.lifted_q, parameters.lifted_t, scalars.one, scalars.dot)


def monomial_action(parameters: Parameters, n: int) -> MonomialAction:
    scalars = parameters.scalars
    return MonomialAction(n, parameters.lifted_q, parameters.lifted_t, scalars.one, scalars.dot)


def is_regular(parameters: Parameters, shapes: Iterable[Shape], growth: int = 0) -> bool:
    """Return whether closed formulas hold term by term, also for parts ``growth`` higher."""
    shapes = list(shapes)
    largest = max((part for shape in shapes for part in grounded(shape)), default=0)
    return not shapes or parameters.is_regular(largest + growth, len(shapes[0]))


def has_closed_forms(parameters: Parameters, pairs: Iterable[Pair], growth: int = 0) -> bool:
    """The same, for the shapes of some polynomials E."""
    return is_regular(parameters, (shape for shape, _ in pairs), growth)


def require_rewriting(parameters: Parameters, shape: Shape, swaps: int) -> None:
    """Refuse so many uses of the three-term identity if the result may be too large."""
    size = cost.polynomials.rewriting(parameters, shape, swaps)
    cost.require(size, f"rewriting the shape {brief_list(shape)}")


def require_product_over_boxes(parameters: Parameters, shape: Shape) -> None:
    size = cost.polynomials.product_over_boxes(parameters, shape)
    cost.require(size, f"the product over the boxes of {brief_list(grounded(shape))}")


def sorting_word(shape: Shape) -> list[int]:
    return reduced_word(shape, tuple(sorted(shape)))


def rebase(parameters: Parameters, f: Combination, basement: Basement) -> Vector:
    for shape, theta in f:
        if theta != basement:
            require_rewriting(parameters, shape, len(reduced_word(theta, basement)))
    return pair_action(parameters, len(basement)).rebase(f, basement)


def zeros_of(parameters: Parameters) -> Zeros | None:
    """Return which parameters are 0, or ``None`` unless the others are different variables."""
    others = [str(c) for c in (parameters.q, parameters.t) if c]
    are_generic = len(set(others) & variables_of(parameters.ring).keys()) == len(others)
    return Zeros(not parameters.q, not parameters.t) if are_generic else None
