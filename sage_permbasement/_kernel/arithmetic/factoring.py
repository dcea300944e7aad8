"""
The factors of a polynomial in q and t.

Cyclotomic factors are found here, by the Newton polygon: a factor in the monomial q^a t^b
makes an edge in the direction (a, b). Any others are left to ``Factorizer.general``.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from types import MappingProxyType

from gmpy2 import mpz

from ..cache import remembered
from .digits import bound_of
from .factors import (
    ORDER_PER_DEGREE,
    Factor,
    Powers,
    as_factor,
    binomial_factors,
    cyclotomic,
    divide_out,
    totient,
)
from .polynomials import Exponent, IntegerTerms, Polynomial

# Trying the orders one by one is quick up to here.
_LARGEST_ORDER_TRIED = 500
# The cyclotomic factors of a binomial of higher order would be too long to write down.
_LARGEST_ORDER_SPLIT = 10**6
# So a binomial of higher degree than this is left to ``Factorizer.general``.
LARGEST_DEGREE_SPLIT = _LARGEST_ORDER_SPLIT // ORDER_PER_DEGREE


class Factorizer:
    """The layer above sets ``general``: the irreducible factors of any polynomial, with powers."""

    general: Callable[[IntegerTerms], Iterable[tuple[IntegerTerms, int]]]


def factorize(p: Polynomial) -> tuple[int, Powers]:
    """Return the constant and the factors of a polynomial that neither q nor t divides."""
    constant = p.as_integer()
    if constant is not None:
        return int(constant), {}
    return _factorize(p.bits, frozenset(p.rows.items()))


@remembered(2048)
def _factorize(bits: int, items: frozenset[tuple[int, mpz]]) -> tuple[int, Powers]:
    """Factor the polynomial with these rows."""
    rows = dict(items)
    largest_digit = (1 << (bits - 1)) - 1
    p = Polynomial(rows, bits, min(bound_of(rows.values(), bits), largest_digit))
    p, found = _without_cyclotomic_factors(p)
    powers = Counter(found)
    terms = p.terms()
    constant = terms[min(terms)]
    if len(terms) > 1:
        for irreducible, power in Factorizer.general(terms):
            factor = as_factor(irreducible)
            powers[factor] += power
            constant //= factor.terms[min(factor.terms)] ** power
    return constant, MappingProxyType(dict(powers))


def _without_cyclotomic_factors(p: Polynomial) -> tuple[Polynomial, list[Factor]]:
    """Take off one edge after another, until one is not made of cyclotomic factors alone."""
    found: list[Factor] = []
    while p.as_integer() is None:
        edge = _lowest_edge(p)
        if edge is None:
            break
        (a, b), length = edge
        if _LARGEST_ORDER_TRIED < ORDER_PER_DEGREE * length < _LARGEST_ORDER_SPLIT:
            # A product of long binomials shows the shortest in its second term.
            step = min(i + j for i, j in p.terms() if i * b == j * a and i + j) // (a + b)
            quotient = p.over_binomial(a * step, b * step)
            if quotient is not None:
                p = quotient
                found += binomial_factors(a * step, b * step)
                continue
        for order in range(1, min(ORDER_PER_DEGREE * length, _LARGEST_ORDER_TRIED) + 1):
            if not length:
                break
            if totient(order) <= length:
                p, factors = divide_out(p, [(cyclotomic(order, a, b), length)])
                found += factors
                length -= len(factors) * totient(order)
        if length:
            break
    return p, found


def _lowest_edge(p: Polynomial) -> tuple[Exponent, int] | None:
    """Return the direction and length of an edge of the Newton polygon, from the constant term."""
    lowest_powers_of_t = {i: row.bit_scan1() // p.bits for i, row in p.rows.items()}
    if lowest_powers_of_t.get(0) != 0:
        return None
    degree_of_first_row = p.rows[0].bit_length() // p.bits
    if degree_of_first_row:
        return (0, 1), degree_of_first_row
    slopes = {i: Fraction(j, i) for i, j in lowest_powers_of_t.items() if i}
    slope = min(slopes.values())
    end = max(i for i in slopes if slopes[i] == slope)
    return (slope.denominator, slope.numerator), end // slope.denominator
