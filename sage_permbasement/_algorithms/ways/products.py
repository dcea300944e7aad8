"""The ways to multiply in a basis of polynomials E, without expanding both factors."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from ..._kernel.arithmetic.vectors import Combination, Monomials, Vector
from ..._kernel.progress import steps
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import (
    decreasing_basement,
    increasing_pair,
    rearrangements,
    trimmed,
)
from ..._support import cost
from ..._support.cost import Way, prices
from ..._support.cost.horner import Scheme
from .. import dual_products, macdonald_functions, monk, rewriting
from . import expansions
from .pair_bases import BasisOfPairs


def in_pairs(basis: BasisOfPairs, f: Combination, g: Combination) -> Iterator[Way[Vector]]:
    """The Monk rule and its dual form expand only the lesser factor."""
    parameters = basis.parameters
    lesser, greater = sorted((f, g), key=partial(cost.polynomials.monk_steps, parameters))
    if basis.basement is None:
        yield from _by_pieri_rule(basis, lesser, greater)
    degree = max(sum(trimmed(shape)) for shape, _ in lesser)
    monomials = _for_the_monk_rule(basis, lesser, greater, degree)
    if monomials:
        monk_cost = cost.polynomials.monk(parameters, greater, monomials)
        is_long = degree >= prices.DEGREE_WORTH_THE_DUAL_FORM[parameters.is_generic]
        dual = in_dual_form(basis, greater, monomials) if is_long else None
        if dual is not None and dual.scheme.cost * prices.MARGIN < monk_cost:
            yield dual.way
        by_monk = partial(monk.multiply, parameters, greater, monomials)
        yield Way(monk_cost, lambda: basis.from_pairs(by_monk()))
        dual = dual or in_dual_form(basis, greater, monomials)
        if dual is not None:
            yield dual.way
        # Where many parts are equal, the rule makes far fewer terms than its estimate says.
        is_low = max(max(trimmed(shape)) for shape, _ in greater) + degree <= prices.LOW_COLUMN
        if is_low and cost.is_affordable(Estimate(prices.TRIAL * prices.OBJECT)):
            yield Way(None, lambda: basis.from_pairs(by_monk(prices.TRIAL / prices.ITEM)))


def _by_partitions(f: Combination) -> Vector:
    """Return the coefficients of the P, if ``f`` is constant on whole orbits; else return none."""
    orbits: dict[Shape, Vector] = {}
    for pair, c in f.items():
        orbits.setdefault(pair[0], {})[pair] = c
    terms = {expansions.whole_orbit(orbit): [*orbit.values()][0] for orbit in orbits.values()}
    return {} if None in terms else terms


def _by_pieri_rule(basis: BasisOfPairs, f: Combination, g: Combination) -> Iterator[Way[Vector]]:
    """Two symmetric polynomials multiply on their partitions, where no denominator vanishes."""
    parameters, lesser, greater = basis.parameters, _by_partitions(f), _by_partitions(g)

    def run() -> Vector:
        terms = macdonald_functions.multiply(parameters, basis.n, lesser, greater).items()
        return {
            increasing_pair(e): c for la, c in steps(terms, "orbits") for e in rearrangements(la)
        }

    growth = max(max(trimmed(shape)) for shape, _ in f)
    if lesser and greater and rewriting.has_closed_forms(parameters, g, growth):
        size = cost.polynomials.pieri(parameters, lesser, greater)
        if parameters.is_generic and size > prices.MODEST_JOB:
            # The way through the monomials is slower still, though its estimate is lower.
            cost.require(size, "this product")
        yield Way(size, run)


def power_in_pairs(basis: BasisOfPairs, f: Monomials, exponent: int) -> Iterator[Way[Vector]]:
    """At q = 0, and for one monomial, the dual form gains nothing."""
    parameters = basis.parameters
    one = {((0,) * basis.n, basis.basement or decreasing_basement(basis.n)): parameters.scalars.one}
    is_useful = len(f) > 1 and not parameters.q_is_zero
    dual = in_dual_form(basis, one, f, exponent) if is_useful else None
    if dual is not None:
        yield dual.way


def _for_the_monk_rule(
    basis: BasisOfPairs, lesser: Combination, greater: Combination, degree: int
) -> Monomials:
    """Expand the lesser factor if that rule is valid and likely to be faster; else return none."""
    parameters = basis.parameters
    has_one_basement = len({basement for _, basement in greater}) == 1
    # At q = 0 the expansions are cheap.
    if not has_one_basement or (parameters.q_is_zero and degree > 1):
        return {}
    factor = cost.polynomials.expansion(parameters, max(greater))
    # In the ASEP basis the terms of the rule need straightening, which only a large factor repays.
    if basis.basement is None and factor < prices.MODEST_JOB:
        return {}
    monomials = expansions.expand(parameters, lesser)
    is_valid = monomials and rewriting.has_closed_forms(parameters, greater, monk.growth(monomials))
    return monomials if is_valid else {}


class DualForm(NamedTuple):
    """One job in the dual form."""

    scheme: Scheme
    way: Way[Vector]


def in_dual_form(
    basis: BasisOfPairs, f: Combination, g: Monomials, times: int = 1
) -> DualForm | None:
    """Plan f g^times, unless a factor can vanish. The terms of ``f`` have one basement."""
    parameters, [basement] = basis.parameters, {basement for _, basement in f}
    shapes = {shape: c for (shape, _), c in f.items()}
    scheme = dual_products.plan(parameters, shapes, g, times)
    if scheme is None:
        return None

    def run() -> Vector:
        product = dual_products.multiply(parameters, basement, shapes, g, times)
        return basis.from_pairs({(shape, basement): c for shape, c in product.items()})

    return DualForm(scheme, Way(scheme.cost, run, memory=scheme.answer))
