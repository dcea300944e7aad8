"""Arithmetic on polynomials that are written in the monomials."""

import sys
from bisect import insort
from collections.abc import Mapping, Sequence
from functools import cache
from operator import add, sub

from .._coefficients.parameters import NamedParameters
from .._coefficients.powers import value_of_terms
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Monomials, Vector, add_into, collect, without_zeros
from .._kernel.identities.actions import MonomialAction
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.estimate import Estimate
from .._support import cost
from .._support.errors import PoleError

# For each variable, its least and its greatest exponent.
Ranges = Sequence[tuple[int, int]]


def highest_exponent(f: Monomials) -> Exponent:
    return max(f, key=lambda exponent: (sum(exponent), sorted(exponent, reverse=True), exponent))


def multiply(parameters: NamedParameters, n: int, f: Monomials, g: Monomials) -> Vector:
    cost.require(cost.polynomials.terms(len(f) * len(g), n), "this product")
    terms = (
        (tuple(map(add, d, e)), a, b)
        for d, a in steps(f.items(), "multiplying")
        for e, b in g.items()
    )
    return collect(terms, parameters.scalars.dot)


def cost_of_power(parameters: NamedParameters, f: Monomials, exponent: int) -> Estimate:
    if len(f) < 2:
        return cost.polynomials.terms(len(f), 0)
    coefficient = max(parameters.scalars.size([(c, exponent)]) for c in f.values())
    return cost.polynomials.power(f, exponent, coefficient)


def power(parameters: NamedParameters, n: int, f: Monomials, exponent: int) -> Vector:
    for c in f.values():
        parameters.scalars.require_power(c, exponent)
    cost.require(cost_of_power(parameters, f, exponent), "this power")
    if exponent == 1:
        return dict(f)
    half = power(parameters, n, f, exponent // 2)
    square = multiply(parameters, n, half, half)
    return multiply(parameters, n, square, f) if exponent % 2 else square


def divide(parameters: NamedParameters, f: Monomials, g: Monomials, laurent: bool) -> Vector | None:
    """Return the quotient of two polynomials, or ``None`` if there is a remainder."""
    if not g:
        raise ZeroDivisionError("division by zero")
    # Over an integral domain the degrees of a quotient are known, which ends a hopeless division.
    ranges = [(min(a) - min(b), max(a) - max(b)) for a, b in zip(zip(*f), zip(*g))]
    if not parameters.scalars.field.is_field():
        return _divide_with_zero_divisors(parameters, f, g, ranges if laurent else None)
    if not laurent and any(low < 0 for low, _ in ranges):
        return None
    return _long_division(parameters, f, g, ranges)


def _divide_with_zero_divisors(
    parameters: NamedParameters, f: Monomials, g: Monomials, laurent_ranges: Ranges | None
) -> Vector | None:
    """Long division decides if ``g`` leads with a unit, and no exponent may be negative."""
    refusal = f"cannot decide this division over {parameters.ring}, which is no integral domain"
    if not parameters.scalars.lower(g[max(g)]).is_unit():
        raise ValueError(f"{refusal}: the leading coefficient of the divisor is no unit")
    if laurent_ranges is None:
        # Each step lowers the leading monomial of the rest, so the division ends.
        return _long_division(parameters, f, g, [(0, sys.maxsize)] * len(max(g)))
    quotient = _long_division(parameters, f, g, laurent_ranges)
    if quotient is None:
        raise ValueError(f"{refusal}: the degrees of a Laurent quotient have no bound")
    return quotient


def _long_division(
    parameters: NamedParameters, f: Monomials, g: Monomials, ranges: Ranges
) -> Vector | None:
    """Divide, or return ``None`` once an exponent of the quotient leaves its range."""
    scalars, top = parameters.scalars, max(g)
    inverse = scalars.inverse(g[top])
    products = {exponent: [(c, scalars.one)] for exponent, c in f.items()}
    queue, quotient = sorted(products), {}
    # The estimate is far too high for a sparse quotient, so it counts only for a long one.
    usual_length = len(f) + cost.prices.TRIAL
    for leading in steps(iter(lambda: queue.pop() if queue else None, None), "dividing"):
        c = scalars.dot(products.pop(leading)) * inverse
        if not c:
            continue
        shift = tuple(map(sub, leading, top))
        if not all(low <= e <= high for e, (low, high) in zip(shift, ranges)):
            return None
        quotient[shift] = c
        if len(quotient) == usual_length:
            size = cost.polynomials.quotient(ranges, max(map(sum, f)) - min(map(sum, f)) + 1)
            cost.require(size, "this quotient")
        for exponent in g.keys() - {top}:
            key = tuple(map(add, shift, exponent))
            if key not in products:
                insort(queue, key)
            products.setdefault(key, []).append((-c, g[exponent]))
    return quotient


def evaluate(parameters: NamedParameters, f: Monomials, point: Sequence[Lifted]) -> Lifted:
    scalars = parameters.scalars
    return scalars.dot([*value_of_terms(f, point, scalars.power, scalars.one)])


def demazure(
    parameters: NamedParameters, n: int, f: Monomials, word: Sequence[int], atom: bool
) -> Vector:
    """Apply Demazure operators. The ``atom`` operator pi_k - 1 is T_k at t = 0."""
    cost.require(cost.polynomials.hecke_operators(f, len(word)), "the image of this polynomial")
    scalars = parameters.scalars
    action, image = MonomialAction(n, scalars.one, scalars.zero, scalars.one, scalars.dot), dict(f)
    for k in steps(word, "Demazure operators"):
        before, image = image, action.hecke(image, k)
        if not atom:
            add_into(image, before)
    return image


def divided_difference(parameters: NamedParameters, f: Monomials, word: Sequence[int]) -> Vector:
    """
    Apply (1 - s_i)/(x_i - x_(i+1)) for each letter.

    For a > b it sends x^a y^b to the sum of the x^j y^(a+b-1-j) with b <= j < a.
    """
    cost.require(cost.polynomials.hecke_operators(f, len(word)), "the image of this polynomial")
    one, image = parameters.scalars.one, dict(f)
    for i in steps(word, "divided differences"):
        terms = []
        for exponent, c in image.items():
            before, (a, b), after = exponent[: i - 1], exponent[i - 1 : i + 1], exponent[i + 1 :]
            sign = one if a > b else -one
            terms += [
                ((*before, j, a + b - 1 - j, *after), c, sign) for j in range(*sorted((a, b)))
            ]
        image = collect(terms, parameters.scalars.dot)
    return image


def derivative(parameters: NamedParameters, f: Monomials, k: int) -> Vector:
    """Differentiate by the variable in place k, counted from 0."""
    scalars = parameters.scalars
    number = cache(lambda e: scalars.lift(scalars.field(e)))
    return without_zeros(
        {(*e[:k], e[k] - 1, *e[k + 1 :]): c * number(e[k]) for e, c in f.items() if e[k]}
    )


def substitute(
    parameters: NamedParameters, n: int, f: Monomials, images: Mapping[int, Monomials]
) -> Vector:
    """
    Put polynomials for the variables in some places, all at once.

    The image of a variable that has a negative power must be one term, or 0.
    """
    scalars, constant = parameters.scalars, (0,) * n

    @cache
    def power_of_image(k: int, e: int) -> Monomials:
        image = images[k]
        if e < 0 and not image:
            raise PoleError("a variable is set to 0, but has a negative power")
        if len(image) == 1:
            [(exponent, c)] = image.items()
            return {tuple(e * part for part in exponent): scalars.power(c, e)}
        return power(parameters, n, image, e)

    @cache
    def image_of(powers: tuple[tuple[int, int], ...]) -> Monomials:
        if not powers:
            return {constant: scalars.one}
        return multiply(parameters, n, image_of(powers[:-1]), power_of_image(*powers[-1]))

    terms = []
    for exponent, c in steps(f.items(), "substituting"):
        kept = [0 if k in images else e for k, e in enumerate(exponent)]
        image = image_of(tuple((k, exponent[k]) for k in images if exponent[k]))
        terms += [(tuple(map(add, kept, other)), c, a) for other, a in image.items()]
    return collect(terms, scalars.dot)
