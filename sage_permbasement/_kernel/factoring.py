"""Polynomials factored and written as papers print them: (1 - t)^2*(1 - q^2*t^3)."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import gcd

from flint import fmpz_mpoly, fmpz_poly

from .substitution import plain_terms

Exponent = tuple[int, ...]
# A polynomial as its terms, lowest degree first, the first coefficient positive.
Terms = list[tuple[Exponent, int]]


def ascending_terms(polynomial: fmpz_mpoly) -> tuple[int, Terms]:
    """Return a sign and the terms of ``polynomial`` times that sign."""
    terms = sorted(plain_terms(polynomial).items(), key=lambda x: (sum(x[0]), x[0][::-1]))
    sign = 1 if terms[0][1] > 0 else -1
    return sign, [(exponent, sign * c) for exponent, c in terms]


def _as_cyclotomic(terms: Terms) -> tuple[Exponent, int] | None:
    """Recognise the cyclotomic polynomial of some order in some monomial."""
    degree = gcd(*terms[-1][0])
    direction = tuple(e // degree for e in terms[-1][0])
    coefficients = [0] * (degree + 1)
    for exponent, c in terms:
        k = gcd(*exponent)
        if exponent != tuple(k * e for e in direction):
            return None
        coefficients[k] = c if terms[-1][1] > 0 else -c
    order = int(fmpz_poly(coefficients).is_cyclotomic())
    return (direction, order) if order else None


def factor(polynomial: fmpz_mpoly) -> tuple[int, list[tuple[Terms, int]]]:
    """Factor a non-zero polynomial, and regroup cyclotomic factors as binomials where they can."""
    unit, irreducibles = polynomial.factor()
    constant = int(unit)
    factors = []
    orders: defaultdict[Exponent, Counter[int]] = defaultdict(Counter)
    cyclotomic_terms = {}
    for irreducible, power in irreducibles:
        sign, terms = ascending_terms(irreducible)
        constant *= sign ** int(power)
        found = _as_cyclotomic(terms)
        if found:
            orders[found[0]][found[1]] += int(power)
            cyclotomic_terms[found] = terms
        else:
            factors.append((terms, int(power)))
    for direction, powers in orders.items():
        for order in sorted(powers, reverse=True):
            divisors = [d for d in range(1, order + 1) if order % d == 0]
            whole = min(powers[d] for d in divisors)
            powers.subtract(dict.fromkeys(divisors, whole))
            binomial = [((0,) * len(direction), 1), (tuple(order * e for e in direction), -1)]
            factors += [(binomial, whole), (cyclotomic_terms[direction, order], powers[order])]
            powers[order] = 0
    factors = [(terms, power) for terms, power in factors if power]
    return constant, sorted(factors, key=lambda x: (len(x[0]), sum(x[0][-1][0]), x[0][-1][0][::-1]))


def write_power(base: str, exponent: int, latex: bool) -> str:
    if exponent == 1:
        return base
    return f"{base}^{{{exponent}}}" if latex else f"{base}^{exponent}"


def write_terms(terms: Terms, names: Sequence[str], latex: bool = False) -> str:
    text = ""
    for exponent, c in terms:
        parts = [write_power(name, e, latex) for name, e in zip(names, exponent) if e]
        if abs(c) != 1 or not parts:
            parts.insert(0, str(abs(c)))
        text += (" - " if c < 0 else " + " if text else "") + (" " if latex else "*").join(parts)
    return text
