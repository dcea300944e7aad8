"""A coefficient as a scalar, times a monomial, times powers of binomials, times a remainder."""

from collections import Counter
from fractions import Fraction
from math import prod
from operator import mul, sub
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

# Irreducible polynomials with their powers.
Factors = list[tuple[IntegerTerms, int]]


def _factors_in_q_and_t(terms: IntegerTerms) -> Factors:
    """Factor in the kernel, which keeps the powers of q and t apart from the other factors."""
    c = Quotient.from_terms(terms)
    factors: Factors = [(dict(f.terms), power) for f, power in factorize(c.rest)[1].items()]
    factors += [({(1, 0): 1}, c.shift[0]), ({(0, 1): 1}, c.shift[1])]
    return [(factor, power) for factor, power in factors if power]


def factorization(p: Any) -> tuple[Fraction, Factors]:
    """Return the constant of a polynomial over the rationals, and its irreducible factors."""
    terms, scale = integer_terms(p)
    n = p.parent().ngens()
    if n == 1:
        # The kernel always has two variables. Ours becomes its t, so that x^k is q^0 t^k.
        in_t = _factors_in_q_and_t({(0, k): a for (k,), a in terms.items()})
        factors: Factors = [({(k,): a for (_, k), a in f.items()}, power) for f, power in in_t]
    else:
        factors = _factors_in_q_and_t(terms) if n == 2 else irreducible_factors(terms)
    # The lowest term of a product is the product of the lowest terms, which gives the constant.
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
    # Divide by the lowest term. In a cyclotomic polynomial its coefficient is 1 or -1.
    low = min(factor)
    divided = {tuple(map(sub, e, low)): c * factor[low] for e, c in factor.items()}
    # That leaves a polynomial in a monomial m. The kernel knows no negative powers, so we invert
    # each variable that has one in m, and invert it again in the answer.
    signs = [-1 if e < 0 else 1 for e in max(divided)]
    found = as_cyclotomic({tuple(map(mul, e, signs)): c for e, c in divided.items()})
    # The kernel writes the cyclotomic polynomial of that order in t, with binomials 1 - q^0 t^d.
    ratio = None if found is None else cyclotomic(found[1], 0, 1).ratio
    if found is None or ratio is None:
        return Counter()
    m = tuple(map(mul, found[0], signs))
    powers = {d: 1 for _, d in ratio.above} | {d: -1 for _, d in ratio.below}
    return Counter({tuple(d * e for e in m): power for d, power in powers.items()})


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
