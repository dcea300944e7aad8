"""A coefficient as a scalar, times a monomial, times powers of binomials, times a remainder."""

from collections import Counter
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from .._compatibility.singular import guarded
from .._kernel.arithmetic.factoring import factorize
from .._kernel.arithmetic.factors import as_cyclotomic, cyclotomic
from .._kernel.arithmetic.polynomials import IntegerTerms
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.shapes.boxes import Exponent
from .._support.sage_types import Scalar
from .rational_functions import integer_terms, irreducible_factors
from .rings import field_of, normal_form


def factorization(p: Any) -> tuple[Fraction, list[tuple[IntegerTerms, int]]]:
    """Return the constant of a polynomial over the rationals, and its irreducible factors."""
    terms, scale = integer_terms(p)
    n = p.parent().ngens()
    if n > 2:
        factors = irreducible_factors(terms)
    else:
        c = Quotient.from_terms({(0, *e)[-2:]: a for e, a in terms.items()})
        found: list[tuple[IntegerTerms, int]] = [
            (f.terms, e) for f, e in factorize(c.rest)[1].items()
        ]
        found += [({(1, 0): 1}, c.shift[0]), ({(0, 1): 1}, c.shift[1])]
        factors = [({e[-n:]: a for e, a in f.items()}, power) for f, power in found if power]
    lowest = prod(factor[min(factor)] ** power for factor, power in factors)
    return Fraction(terms[min(terms)], lowest * scale), factors


class Parts(NamedTuple):
    scalar: Scalar
    monomial: Scalar
    # The power of each 1 - m, by the exponent of the monomial m.
    binomials: dict[Exponent, int]
    remainder: Scalar


def _as_binomials(factor: IntegerTerms) -> Counter[Exponent]:
    """
    Write a cyclotomic polynomial in a Laurent monomial with binomials, up to a monomial and a sign.

    For example, 1 + q is (1 - q^2)/(1 - q), and q - t is 1 - q/t. Other factors give nothing.
    """
    start = min(factor)
    steps = {tuple(a - b for a, b in zip(e, start)): c * factor[start] for e, c in factor.items()}
    top = max(steps)
    signs = [-1 if e < 0 else 1 for e in top]
    upright = {tuple(e * sign for e, sign in zip(step, signs)): c for step, c in steps.items()}
    found = as_cyclotomic(upright) if abs(factor[start]) == 1 else None
    ratio = None if found is None else cyclotomic(found[1], 0, 1).ratio
    powers: Counter[Exponent] = Counter()
    if found is not None and ratio is not None:
        for binomials, power in (ratio.above, 1), (ratio.below, -1):
            for _, d in binomials:
                powers[tuple(d * e * sign for e, sign in zip(found[0], signs))] += power
    return powers


@guarded
def parts_of(c: Scalar) -> Parts:
    """Take apart a non-zero rational function. Exponents follow the variables of its ring."""
    field = field_of(c.parent())
    c = field(c)

    def monomial(exponent: Exponent) -> Scalar:
        return prod((x**e for x, e in zip(field.gens(), exponent)), start=field.one())

    binomials: Counter[Exponent] = Counter()
    remainder = field.one()
    for p, sign in (c.numerator(), 1), (c.denominator(), -1):
        for factor, power in factorization(p)[1]:
            if len(factor) == 1:
                continue
            found = _as_binomials(factor)
            binomials.update({m: e * power * sign for m, e in found.items()})
            if not found:
                polynomial = sum((monomial(e) * a for e, a in factor.items()), field.zero())
                remainder *= (polynomial if factor[min(factor)] > 0 else -polynomial) ** (
                    power * sign
                )
    powers = {m: e for m, e in sorted(binomials.items()) if e}
    term = c / prod(((1 - monomial(m)) ** e for m, e in powers.items()), start=remainder)
    [top], [bottom] = term.numerator().coefficients(), term.denominator().coefficients()
    scalar = QQ(top) / QQ(bottom)
    return Parts(scalar, normal_form(term / scalar), powers, normal_form(remainder))
