"""
Expansions and coefficients by the recursion, run directly at the parameters.

Each function gives up if it meets a zero denominator.
"""

from operator import truediv
from typing import cast

from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.domains import JACK, Domain
from .._kernel.arithmetic.factoring import LARGEST_DEGREE_SPLIT
from .._kernel.arithmetic.interfaces import Lifted, RingElement
from .._kernel.arithmetic.polynomials import Polynomial
from .._kernel.arithmetic.quotients import Quotient, scale_all
from .._kernel.arithmetic.vectors import Combination, Monomials, add_into, scaled
from .._kernel.progress import steps
from .._kernel.recursion import expansion, one_variable
from .._kernel.recursion.expansion import Expansion
from .._kernel.recursion.inhomogeneous import interpolate
from .._kernel.recursion.routes import peel
from .._kernel.shapes.boxes import Basement, Exponent, Shape
from .._kernel.shapes.permuting import Pair, leading_exponent
from .._kernel.sharing import once_each
from .._support import cost
from .._support.inputs import name_of
from . import cancelling


def _expansion(parameters: Parameters, pair: Pair) -> Expansion:
    (peeled, _), _ = peel(*pair)
    if cost.polynomials.is_monomial_at_t_one(parameters, peeled):
        one = parameters.scalars.integral_one
        return Expansion({leading_exponent(*pair): one}, one)
    if one_variable.applies(parameters.domain):
        degree = one_variable.degree_of_binomials(parameters.domain, peeled)
        if degree > LARGEST_DEGREE_SPLIT:
            cost.require(cost.polynomials.factoring(degree), f"the denominator of {name_of(pair)}")
        if cancelling.pays(parameters.domain, peeled):
            return cancelling.expand(parameters.domain, *pair)
        return one_variable.expand(parameters.domain, *pair)
    return expansion.expand(parameters.domain, *pair)


def expand_pair(parameters: Parameters, pair: Pair) -> Monomials:
    """Expand one E."""
    return parameters.scalars.join_all(_expansion(parameters, pair))


def expand_sum(parameters: Parameters, f: Combination) -> Monomials:
    """Add over one common denominator, so that each coefficient is reduced only once."""
    scalars = parameters.scalars
    total: dict[Exponent, RingElement] = {}
    denominator = scalars.integral_one
    for pair, c in steps(f.items(), "expanding"):
        term = _expansion(parameters, pair)
        top, bottom = scalars.split(c * scalars.join(scalars.integral_one, term.denominator))
        for_total, for_term = scalars.cofactors(denominator, bottom)
        if for_total != 1:
            total, denominator = scaled(total, for_total), denominator * for_total
        add_into(total, scaled(once_each(term.read, term.numerators), top * for_term))
    return scalars.join_all(Expansion(total, denominator))


def expand_symmetric(parameters: Parameters, partition: Shape, only: Exponent | None) -> Monomials:
    """Expand P_partition, or ``only`` one term, in n^2/2 steps where its terms E take n!."""
    f = expansion.expand_symmetric(parameters.domain, partition)
    numerators = {e: c for e, c in f.numerators.items() if only in (None, e)}
    return parameters.scalars.join_all(f._replace(numerators=numerators))


def coefficient(parameters: Parameters, pair: Pair, content: Exponent) -> Lifted:
    """Reduce only the one coefficient."""
    f = _expansion(parameters, pair)
    if content not in f.numerators:
        return parameters.scalars.zero
    return parameters.scalars.join(f.read(f.numerators[content]), f.denominator)


def interpolation_polynomial(
    parameters: Parameters, shape: Shape, basement: Basement | None
) -> Monomials:
    """Expand E*, with generic q and t or in a field of numbers."""
    scalars = parameters.scalars
    if parameters.is_generic:
        return scalars.join_all(interpolate(parameters.domain, shape, basement))
    field = Domain((parameters.lifted_q, scalars.one), (parameters.lifted_t, scalars.one), truediv)
    f = interpolate(field, shape, basement)
    return {exponent: c / f.denominator for exponent, c in f.numerators.items()}


def jack_polynomial(pair: Pair) -> dict[Exponent, Quotient]:
    """Expand the limit q = t^a, t -> 1. The parameter a is the variable t of the result."""
    f = expansion.expand(JACK, *pair)
    return scale_all(f.numerators, Quotient.whole(cast(Polynomial, f.denominator)).inverse())
