"""
Values and single coefficients by transfer matrices, which build no polynomial.

They sum the weights of the integral form, and divide by the binomials of all boxes at the end.
So they give up where one of these vanishes.
"""

from collections.abc import Sequence
from math import prod

from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.interfaces import Lifted, RingElement
from .._kernel.enumeration.transfer import Transfer
from .._kernel.errors import BudgetExceeded, VanishingDenominator
from .._kernel.shapes.boxes import Exponent, Shape, box_binomials
from .._kernel.shapes.permuting import Pair


def _denominator(parameters: Parameters, shape: Shape) -> list[RingElement]:
    """Return the binomials of all boxes, or give up."""
    factors = [parameters.domain.binomial(*binomial) for binomial in box_binomials(shape)]
    if not (all(factors) and parameters.scalars.field.is_field()):
        raise VanishingDenominator
    return factors


def value(parameters: Parameters, pairs: Sequence[Pair], point: Sequence[Lifted]) -> Lifted:
    """Return the value of a sum of E of one shape."""
    scalars, one = parameters.scalars, parameters.scalars.integral_one
    shape = pairs[0][0]
    factors = _denominator(parameters, shape)
    # E is homogeneous, so the point can be scaled to have no denominators.
    numerators, common = scalars.cleared(point)
    scale = scalars.join(common, one)
    transfer = Transfer(shape, parameters.domain, numerators)
    total = transfer.total([basement for _, basement in pairs])
    return scalars.join(total, prod(factors, start=one)) / scale ** sum(shape)


def coefficient(parameters: Parameters, pair: Pair, content: Exponent, budget: float) -> Lifted:
    """Return one coefficient. Give up if that takes more moves than the ``budget``."""
    (shape, basement), one = pair, parameters.scalars.integral_one
    if budget < sum(shape):
        raise BudgetExceeded
    factors = _denominator(parameters, shape)
    transfer = Transfer(shape, parameters.domain, [one] * len(shape), content)
    [total] = transfer.each([basement], budget)
    return parameters.scalars.join(total, prod(factors, start=one))
