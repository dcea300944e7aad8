"""
The expansion of E at rational q and t, from its expansions modulo several primes.

With the denominators of q and t cleared, the integral form has integer coefficients. They are
bounded in advance, so the Chinese remainder theorem gives them with certainty.
"""

from functools import reduce
from itertools import combinations, islice
from math import prod
from typing import Any

import numpy as np
from gmpy2 import is_prime, mpq, mpz

from ..errors import VanishingDenominator
from ..progress import steps
from ..shapes.boxes import Shape, box_binomials
from ..shapes.permuting import Pair
from ..shapes.sizes import bound_of_integral_form
from . import hecke
from .words import PRIME_LIMIT, Array, Residues

# With more primes, the recursion on big integers is faster.
MOST_PRIMES = 20


def primes_for(shape: Shape, domain: Any) -> list[int] | None:
    """Return enough primes to tell the coefficients and their signs, unless that takes too many."""
    Q, T = max(abs(domain.q_top), domain.q_bottom), max(abs(domain.t_top), domain.t_bottom)
    bound, primes = bound_of_integral_form(shape, Q, T), []
    if not (domain.q_top or domain.t_top):
        # An atom is a part of a Schur polynomial, whose value at 1 is Weyl's dimension.
        pairs = combinations(enumerate(sorted(shape)), 2)
        bound = prod(mpq(b - a + j - i, j - i) for (i, a), (j, b) in pairs)
    # The largest that a word allows come first. Below 2^64, gmpy2's test is exact.
    for p in islice(filter(is_prime, range(PRIME_LIMIT - 1, 2, -2)), MOST_PRIMES):
        primes.append(p)
        if prod(primes) > 2 * bound:
            return primes
    return None


def _residues(domain: Any, p: int) -> Residues:
    """Reduce q and t, or give up."""
    inverse = Residues(p, 0, 0).inverse
    q, t = domain.q_top * inverse(domain.q_bottom), domain.t_top * inverse(domain.t_bottom)
    return Residues(p, int(q % p), int(t % p))


def expand(pair: Pair, domain: Any, primes: list[int]) -> tuple[Array, Array, mpz]:
    """Return the keys and the numerators of a peeled E, and their denominator."""
    denominator = prod((domain.binomial(*x) for x in box_binomials(pair[0])), start=mpz(1))
    if not denominator:
        raise VanishingDenominator
    images = [hecke.expand(pair, _residues(domain, p)) for p in steps(primes, "primes")]
    # A coefficient can vanish modulo some of the primes.
    keys, modulus = reduce(np.union1d, [np.sort(f.keys) for f in images]), prod(primes)
    numerators = np.zeros(len(keys), dtype=object if len(primes) > 1 else np.int64)
    for p, f in steps(list(zip(primes, images)), "remainders"):
        others = modulus // p
        digits = f.values * int(denominator * pow(others, -1, p) % p) % p
        numerators[np.searchsorted(keys, f.keys)] += digits.astype(numerators.dtype) * others
    return keys, (numerators + modulus // 2) % modulus - modulus // 2, denominator
