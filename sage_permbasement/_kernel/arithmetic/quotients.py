"""
Rational functions in q and t, with their denominators kept in factors.

A common denominator is then a maximum of exponents, and lowest terms need trial
divisions by known factors, but never a gcd of polynomials. For example,
q*(2 + t)/(3 - 3*q*t) has the rest 2 + t, the shift (1, 0), the power -1 of 1 - q*t, and the
divisor 3.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial, reduce
from math import gcd, lcm
from operator import add
from typing import Any, Final, TypeVar

from ..shapes.boxes import Binomial
from ..sharing import Interner, distinct, once_each
from .factoring import factorize
from .factors import Factor, Powers, binomial_factors, divide_out, times_powers
from .interfaces import Lifted
from .polynomials import ONE, IntegerTerms, Polynomial

Key = TypeVar("Key")
# The powers of q and of t in a monomial.
Shift = tuple[int, int]
# What Python needs for a quotient and for one of its factors.
_BYTES_OF_A_QUOTIENT, _BYTES_OF_A_POWER = 400, 40


class Quotient(Lifted):
    """
    The product of ``rest``, ``q^shift[0] t^shift[1]`` and the ``powers``, over ``divisor``.

    It is immutable, and in lowest terms: neither q, nor t, nor a factor with a negative power
    divides ``rest``, whose content is coprime to the positive integer ``divisor``.
    """

    __slots__ = ("divisor", "powers", "rest", "shift")

    def __init__(self, rest: Polynomial, shift: Shift, powers: Powers, divisor: int = 1) -> None:
        self.rest: Final = rest
        self.shift: Final = shift
        self.powers: Final = powers
        self.divisor: Final = divisor

    @staticmethod
    def whole(p: Polynomial) -> Quotient:
        """Return a polynomial as a quotient."""
        return reduced(p, (0, 0), {}, 1)

    @staticmethod
    def from_terms(terms: IntegerTerms, divisor: int = 1) -> Quotient:
        """Return a Laurent polynomial over an integer."""
        exponents = [exponent for exponent, c in terms.items() if c]
        if not exponents:
            return ZERO
        a, b = map(min, zip(*exponents))
        if a or b:
            terms = {(i - a, j - b): terms[i, j] for i, j in exponents}
        return reduced(Polynomial.from_terms(terms), (a, b), {}, divisor)

    @staticmethod
    def product(
        shift: Shift = (0, 0), above: Iterable[Binomial] = (), below: Iterable[Binomial] = ()
    ) -> Quotient:
        """Return a monomial times the binomials ``above``, over the binomials ``below``."""
        powers = Counter(factor for binomial in above for factor in binomial_factors(*binomial))
        powers.subtract(factor for binomial in below for factor in binomial_factors(*binomial))
        return Quotient(ONE, shift, {factor: power for factor, power in powers.items() if power})

    def factored(self) -> Quotient:
        """Return the same function with a constant ``rest``."""
        if not self or self.rest is ONE:
            return self
        constant, powers = factorize(self.rest)
        return Quotient(_constant(constant), self.shift, _merged(self.powers, powers), self.divisor)

    def numerator(self) -> Polynomial:
        """Return the numerator without its monomial."""
        return times_powers(self.rest, self.powers.items())

    def denominator(self) -> Polynomial:
        """Return the denominator without its monomial."""
        below = ((factor, -power) for factor, power in self.powers.items())
        return times_powers(Polynomial.constant(self.divisor), below)

    def degree(self) -> int:
        """Bound the total degrees of the numerator and the denominator."""
        factors = sum(abs(e) * (f.q_degree + f.t_degree) for f, e in self.powers.items())
        rest = max(self.rest.rows, default=0) + self.rest.t_degree()
        return factors + rest + sum(map(abs, self.shift))

    def degrees_over(self, common: Quotient) -> tuple[int, int]:
        """Return the degrees in q and in t of this function over a ``common_part``."""
        q_degree = max(self.rest.rows) + self.shift[0] - common.shift[0]
        t_degree = self.rest.t_degree() + self.shift[1] - common.shift[1]
        for factor in {*self.powers, *common.powers}:
            power = self.powers.get(factor, 0) - common.powers.get(factor, 0)
            q_degree += power * factor.q_degree
            t_degree += power * factor.t_degree
        return q_degree, t_degree

    def split(self) -> tuple[Polynomial, Polynomial]:
        """Return the whole numerator and the whole denominator."""
        a, b = self.shift
        top = self.numerator().shifted(max(a, 0), max(b, 0))
        bottom = self.denominator().shifted(max(-a, 0), max(-b, 0))
        return top, bottom

    def __bool__(self) -> bool:
        return bool(self.rest.rows)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Quotient):
            return self is other or not self - other
        is_polynomial = not self.powers and self.shift == (0, 0) and self.divisor == 1
        return is_polynomial and self.rest == other

    __hash__ = None  # type: ignore[assignment]

    def __sizeof__(self) -> int:
        return self.rest.__sizeof__() + _BYTES_OF_A_QUOTIENT + _BYTES_OF_A_POWER * len(self.powers)

    def __neg__(self) -> Quotient:
        return Quotient(-self.rest, self.shift, self.powers, self.divisor)

    def __add__(self, other: Quotient) -> Quotient:
        return _sum([self, other])

    def __sub__(self, other: Quotient) -> Quotient:
        return _sum([self, -other])

    def __mul__(self, other: Quotient) -> Quotient:
        if not (self and other):
            return ZERO
        if self is UNIT:
            return other
        if other is UNIT:
            return self
        powers = _merged(self.powers, other.powers)
        # A rest can cancel only against factors that were not below it already.
        new_to_self = [f for f in other.powers if self.powers.get(f, 0) >= 0]
        new_to_other = [f for f in self.powers if other.powers.get(f, 0) >= 0]
        left = _cancelled(self.rest, powers, new_to_self)
        right = _cancelled(other.rest, powers, new_to_other)
        shift = self.shift[0] + other.shift[0], self.shift[1] + other.shift[1]
        return _over_integer(left * right, shift, powers, self.divisor * other.divisor)

    def __truediv__(self, other: Quotient) -> Quotient:
        return self * other.inverse()

    def inverse(self) -> Quotient:
        """Return 1 over this function, for which the numerator must be factored."""
        if not self:
            raise ZeroDivisionError("division by zero")
        x = self.factored()
        constant = int(x.rest.rows[0])
        top = x.divisor if constant > 0 else -x.divisor
        powers = {factor: -power for factor, power in x.powers.items()}
        return Quotient(_constant(top), (-x.shift[0], -x.shift[1]), powers, abs(constant))

    def __pow__(self, exponent: int) -> Quotient:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent == 0:
            return UNIT
        shift = self.shift[0] * exponent, self.shift[1] * exponent
        powers = {factor: power * exponent for factor, power in self.powers.items()}
        return Quotient(self.rest**exponent, shift, powers, self.divisor**exponent)


ZERO, UNIT = Quotient(ONE - ONE, (0, 0), {}), Quotient(ONE, (0, 0), {})


def _constant(c: int) -> Polynomial:
    """Return an integer as a polynomial; products skip the object ``ONE``."""
    return ONE if c == 1 else Polynomial.constant(c)


def _merged(a: Powers, b: Powers) -> dict[Factor, int]:
    """Return the powers of a product."""
    total = dict(a)
    for factor, power in b.items():
        new_power = total.pop(factor, 0) + power
        if new_power:
            total[factor] = new_power
    return total


def _cancelled(p: Polynomial, powers: dict[Factor, int], suspects: Iterable[Factor]) -> Polynomial:
    """Divide ``p`` by those ``suspects`` that have negative ``powers``, and raise these."""
    if p is ONE:
        return p
    below = [(factor, -powers[factor]) for factor in suspects if powers.get(factor, 0) < 0]
    if not below:
        return p
    p, found = divide_out(p, below)
    for factor in found:
        powers[factor] += 1
        if not powers[factor]:
            del powers[factor]
    return p


def _over_integer(p: Polynomial, shift: Shift, powers: Powers, divisor: int) -> Quotient:
    """Cancel the integer ``divisor`` against the content of ``p``."""
    common = gcd(divisor, *p.terms().values()) if divisor > 1 else 1
    if common > 1:
        p = Polynomial({i: row // common for i, row in p.rows.items()}, p.bits, p.bound)
    return Quotient(p, shift, powers, divisor // common)


def reduced(p: Polynomial, shift: Shift, powers: Powers, divisor: int) -> Quotient:
    """Return the quotient with these parts, which need not be in lowest terms."""
    if not p:
        return ZERO
    a, b = p.valuations()
    powers_left = dict(powers)
    p = _cancelled(p.shifted(-a, -b), powers_left, powers)
    return _over_integer(ONE if p == 1 else p, (shift[0] + a, shift[1] + b), powers_left, divisor)


def _sum(terms: Sequence[Quotient]) -> Quotient:
    """Add terms that need not be in lowest terms, and reduce once."""
    terms = [x for x in terms if x]
    if not terms:
        return ZERO
    common = common_part(terms)
    total = reduce(add, (_numerator_over(common, x) for x in terms))
    return reduced(total, common.shift, common.powers, common.divisor)


def _numerator_over(common: Quotient, x: Quotient) -> Polynomial:
    """Return the polynomial x/common, for a ``common_part``."""
    p = x.rest.shifted(x.shift[0] - common.shift[0], x.shift[1] - common.shift[1])
    if x.divisor != common.divisor:
        p = p * (common.divisor // x.divisor)
    below = {factor: -power for factor, power in common.powers.items()}
    return times_powers(p, _merged(x.powers, below).items())


def sum_of_products(pairs: Sequence[tuple[Quotient, Quotient]]) -> Quotient:
    """Return the sum of the products. Only the sum is brought to lowest terms."""
    if len(pairs) == 1:
        [(x, y)] = pairs
        return x * y
    products = []
    for x, y in pairs:
        shift = x.shift[0] + y.shift[0], x.shift[1] + y.shift[1]
        powers = _merged(x.powers, y.powers)
        products.append(Quotient(x.rest * y.rest, shift, powers, x.divisor * y.divisor))
    return _sum(products)


def scale_all(
    numerators: Mapping[Key, Any], scale: Quotient, read: Callable[[Any], Polynomial] | None = None
) -> dict[Key, Quotient]:
    """Multiply many polynomials by one quotient. ``read`` unpacks each when its turn comes."""
    scale = scale.factored()

    def product(numerator: Any) -> Quotient:
        p = numerator if read is None else read(numerator)
        return reduced(p * scale.rest, scale.shift, scale.powers, scale.divisor)

    return once_each(product, once_each(Interner().intern, numerators), "reducing")


def common_part(terms: Collection[Quotient]) -> Quotient:
    """Return a product of factors over which all these non-zero terms are polynomials."""
    a, b = map(min, zip(*(x.shift for x in terms)))
    factors = {factor: None for x in terms for factor in x.powers}
    least = {factor: min(x.powers.get(factor, 0) for x in terms) for factor in factors}
    powers = {factor: power for factor, power in least.items() if power}
    return Quotient(ONE, (a, b), powers, lcm(*(x.divisor for x in terms)))


def over_one_denominator(f: Mapping[Key, Quotient]) -> tuple[dict[Key, Polynomial], Quotient]:
    """Return polynomials, and the quotient by which ``scale_all`` turns them into ``f``."""
    scale = common_part(distinct(f.values()))
    return once_each(partial(_numerator_over, scale), f, "clearing denominators"), scale
