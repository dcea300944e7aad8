"""
Irreducible polynomials in q and t, and trial division by them.

Nearly all that occur are cyclotomic polynomials in a monomial: the factors of the
binomials 1 - q^a t^b. For example, 1 - q^2 t^2 has the factors 1 - q*t and 1 + q*t.
Such a factor is itself a ratio of binomials, and a binomial multiplies or divides by shifts.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from math import gcd, isqrt
from threading import Lock
from types import MappingProxyType
from typing import Final, NamedTuple
from weakref import WeakValueDictionary

from gmpy2 import mpz

from ..cache import remembered
from ..errors import InternalError
from ..shapes.boxes import Binomial
from .digits import ZERO
from .polynomials import ONE, Exponent, IntegerTerms, Polynomial

# Below 2*10^8, the order of a cyclotomic polynomial is less than six times its degree.
ORDER_PER_DEGREE = 6
# The least q at which no binomial in q alone is 0 or a unit.
_PROBE = 3
# Beyond this degree in q the probe is at q = 1, where powers cost nothing.
_LARGEST_PROBED_DEGREE = 5000


class Ratio(NamedTuple):
    """The product of the binomials ``above``, over the product of those ``below``."""

    above: tuple[Binomial, ...]
    below: tuple[Binomial, ...]

    def inverse(self) -> Ratio:
        """Return the reciprocal."""
        return Ratio(self.below, self.above)

    def times(self, p: Polynomial) -> Polynomial | None:
        """Multiply ``p`` by this ratio, or return ``None`` if that gives no polynomial."""
        for binomial in self.above:
            p = p.times_binomial(*binomial)
        for binomial in self.below:
            quotient = p.over_binomial(*binomial)
            if quotient is None:
                return None
            p = quotient
        return p


class Factor:
    """An immutable irreducible polynomial, its lowest term positive. Equal ones are one object."""

    def __init__(self, terms: IntegerTerms, ratio: Ratio | None) -> None:
        self.terms: Final[IntegerTerms] = MappingProxyType(dict(terms))
        self.q_degree: Final = max(i for i, _ in terms)
        self.t_degree: Final = max(j for _, j in terms)
        # Multiplying by this factor multiplies a bound by at most its norm.
        self.norm: Final = sum(map(abs, terms.values()))
        # The factor as a ratio of binomials, if it is cyclotomic.
        self.ratio: Final = ratio

    @remembered(4096)
    def polynomial(self) -> Polynomial:
        """Return the factor in packed form."""
        return Polynomial.from_terms(self.terms)

    @remembered(16384)
    def value(self, q: int, bits: int) -> mpz:
        """Return the value at this q and t = 2^bits."""
        return sum(((c * mpz(q) ** i) << (j * bits) for (i, j), c in self.terms.items()), ZERO)

    def times(self, p: Polynomial) -> Polynomial:
        """Return ``p`` times this factor."""
        if self.ratio is None or self.ratio.below:
            return p * self.polynomial()
        return p.times_binomial(*self.ratio.above[0])

    def into(self, p: Polynomial) -> Polynomial | None:
        """Return ``p`` over this factor, or ``None`` if that leaves a remainder."""
        if self.ratio is None:
            return p.over(self.polynomial())
        return self.ratio.inverse().times(p)


Powers = Mapping[Factor, int]
_FACTORS: WeakValueDictionary[Hashable, Factor] = WeakValueDictionary()
_LOCK = Lock()


def _interned(terms: IntegerTerms, ratio: Ratio | None) -> Factor:
    """Return the one factor with these terms."""
    with _LOCK:
        return _FACTORS.setdefault(frozenset(terms.items()), Factor(terms, ratio))


def divisors(n: int) -> list[int]:
    """Return the divisors in increasing order."""
    small = [d for d in range(1, isqrt(n) + 1) if n % d == 0]
    return sorted({*small, *(n // d for d in small)})


@remembered(4096)
def _moebius(n: int) -> int:
    """Return mu(n); its sum over the divisors of any n > 1 is 0."""
    return 1 if n == 1 else -sum(map(_moebius, divisors(n)[:-1]))


def totient(n: int) -> int:
    """Return the degree of the cyclotomic polynomial of order n."""
    return sum(d * _moebius(n // d) for d in divisors(n))


@remembered(4096)
def cyclotomic(order: int, a: int, b: int) -> Factor:
    """
    Return the cyclotomic polynomial of this order in m = q^a t^b, for coprime a and b.

    It is the product of (1 - m^d)^mu(order/d) over the divisors d of the order.
    """
    above = [d for d in divisors(order) if _moebius(order // d) == 1]
    below = [d for d in divisors(order) if _moebius(order // d) == -1]

    def ratio_in(x: int, y: int) -> Ratio:
        return Ratio(tuple((x * d, y * d) for d in above), tuple((x * d, y * d) for d in below))

    in_t = ratio_in(0, 1).times(ONE)
    if in_t is None:
        raise InternalError("a cyclotomic polynomial is no polynomial")
    return _interned({(a * k, b * k): c for (_, k), c in in_t.terms().items()}, ratio_in(a, b))


def as_cyclotomic(terms: IntegerTerms) -> tuple[Exponent, int] | None:
    """Recognise a cyclotomic polynomial in a monomial; return the monomial and the order."""
    top = max(terms)
    degree = gcd(*top)
    monomial = tuple(e // degree for e in top)
    in_t = {(0, gcd(*exponent)): c for exponent, c in terms.items()}
    is_in_monomial = all(e == tuple(gcd(*e) * k for k in monomial) for e in terms)
    if not is_in_monomial or in_t.get((0, 0)) != 1 or abs(terms[top]) != 1:
        return None
    for order in range(degree, ORDER_PER_DEGREE * degree + 1):
        if totient(order) == degree and cyclotomic(order, 0, 1).terms == in_t:
            return monomial, order
    return None


def as_factor(terms: IntegerTerms) -> Factor:
    """Return an irreducible polynomial as the same factor, whichever way it was found."""
    if terms[min(terms)] < 0:
        terms = {exponent: -c for exponent, c in terms.items()}
    found = as_cyclotomic(terms)
    if found is None:
        return _interned(terms, None)
    (a, b), order = found
    return cyclotomic(order, a, b)


@remembered(4096)
def binomial_factors(a: int, b: int) -> tuple[Factor, ...]:
    """Return the factors of 1 - q^a t^b."""
    g = gcd(a, b)
    return tuple(cyclotomic(order, a // g, b // g) for order in divisors(g))


@remembered(4096)
def as_ratio(above: tuple[Factor, ...], below: tuple[Factor, ...] = ()) -> Ratio | None:
    """Write a ratio of factors with binomials, or return ``None`` if one is not cyclotomic."""
    powers: defaultdict[Binomial, int] = defaultdict(int)
    for factors, sign in (above, 1), (below, -1):
        for factor in factors:
            if factor.ratio is None:
                return None
            for binomial in factor.ratio.above:
                powers[binomial] += sign
            for binomial in factor.ratio.below:
                powers[binomial] -= sign
    ups = [binomial for binomial, power in powers.items() for _ in range(power)]
    downs = [binomial for binomial, power in powers.items() for _ in range(-power)]
    # Dividing by the highest binomial first shortens the polynomial soonest.
    return Ratio(tuple(ups), tuple(sorted(downs, reverse=True)))


def times_powers(p: Polynomial, powers: Iterable[tuple[Factor, int]]) -> Polynomial:
    """Multiply by the factors that have positive powers."""
    for factor, power in powers:
        for _ in range(power):
            p = factor.times(p)
    return p


# A factor, how often it may be divided out, and its value at the probe.
_Suspect = tuple[Factor, int, mpz]


def divide_out(
    p: Polynomial, candidates: Sequence[tuple[Factor, int]]
) -> tuple[Polynomial, list[Factor]]:
    """
    Divide a non-zero ``p`` by each candidate, at most so many times; list those that went.

    A factor can divide a polynomial only if its value at a point divides the
    polynomial's value. So integer arithmetic proposes, and an exact division proves.
    """
    q_degree, t_degree = max(p.rows), p.t_degree()
    q = _PROBE if q_degree <= _LARGEST_PROBED_DEGREE else 1
    value = sum([row * q**i for i, row in p.rows.items()], ZERO)
    suspects = [
        (factor, most, factor.value(q, p.bits))
        for factor, most in candidates
        if factor.q_degree <= q_degree and factor.t_degree <= t_degree
    ]
    if q == _PROBE and value:
        proposed = _proposed(value, suspects)
        quotient = None if proposed is None else _over_all(p, tuple(proposed))
        if proposed is not None and quotient is not None:
            return quotient, proposed
    return _one_by_one(p, value, suspects)


def _over_all(p: Polynomial, factors: tuple[Factor, ...]) -> Polynomial | None:
    """Factors go faster together: cyclotomic ones as whole binomials, and others as a product."""
    ratio = as_ratio((), factors)
    return p.over(_product(factors)) if ratio is None else ratio.times(p)


@remembered(1024)
def _product(factors: tuple[Factor, ...]) -> Polynomial:
    """Multiply out."""
    return times_powers(ONE, ((factor, 1) for factor in factors))


def _proposed(value: mpz, suspects: list[_Suspect]) -> list[Factor] | None:
    """Divide the values alone. Return ``None`` if a factor vanishes at the probe."""
    # gmpy2 2.1 gets ``is_divisible`` wrong for divisors near 2^64, so this uses a remainder.
    proposed = []
    for factor, most, divisor in suspects:
        if not divisor:
            return None
        for _ in range(most):
            if value % divisor:
                break
            value //= divisor
            proposed.append(factor)
    return proposed


def _one_by_one(
    p: Polynomial, value: mpz, suspects: list[_Suspect]
) -> tuple[Polynomial, list[Factor]]:
    """Try each factor that the values do not rule out."""
    found = []
    for factor, most, divisor in suspects:
        for _ in range(most):
            if divisor and value % divisor:
                break
            quotient = factor.into(p)
            if quotient is None:
                break
            p = quotient
            found.append(factor)
            if divisor:
                value //= divisor
    return p, found
