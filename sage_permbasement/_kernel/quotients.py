"""Rational functions over the integers, in lowest terms."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from math import gcd
from typing import Any

from flint import fmpz, fmpz_mpoly, fmpz_poly
from flint.utils.flint_exceptions import DomainError

from .boxes import Binomial
from .domains import QT, Q, T
from .expansion import Tracker, silent


class Quotient:
    """
    A quotient of coprime polynomials; the denominator has a positive leading coefficient.

    The constructor trusts its arguments. ``Quotient.reduced`` takes any.
    """

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: fmpz_mpoly, denominator: fmpz_mpoly) -> None:
        self.numerator = numerator
        self.denominator = denominator

    @staticmethod
    def reduced(numerator: fmpz_mpoly, denominator: fmpz_mpoly) -> Quotient:
        if denominator.is_one():
            return Quotient(numerator, denominator)
        if not denominator:
            raise ZeroDivisionError("division by zero")
        common = numerator.gcd(denominator)
        if denominator.leading_coefficient() < 0:
            common = -common
        return Quotient(numerator / common, denominator / common)

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, Quotient):
            return self.numerator == other.numerator and self.denominator == other.denominator
        return bool(self.denominator.is_one() and self.numerator == other)

    __hash__ = None  # type: ignore[assignment]

    def __neg__(self) -> Quotient:
        return Quotient(-self.numerator, self.denominator)

    def __add__(self, other: Quotient) -> Quotient:
        return _sum([(x.numerator, x.denominator) for x in (self, other)])

    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    def __mul__(self, other: Quotient) -> Quotient:
        a = Quotient.reduced(self.numerator, other.denominator)
        b = Quotient.reduced(other.numerator, self.denominator)
        return Quotient(a.numerator * b.numerator, a.denominator * b.denominator)

    def __truediv__(self, other: Quotient) -> Quotient:
        return self * Quotient.reduced(other.denominator, other.numerator)

    def __pow__(self, exponent: int) -> Quotient:
        if exponent < 0:
            return Quotient.reduced(self.denominator, self.numerator) ** -exponent
        return Quotient(self.numerator**exponent, self.denominator**exponent)

    def __sizeof__(self) -> int:
        return sys.getsizeof(self.numerator) + 32 * (len(self.numerator) + len(self.denominator))


def _sum(fractions: list[tuple[fmpz_mpoly, fmpz_mpoly]]) -> Quotient:
    """Add fractions that need not be reduced, and reduce once."""
    numerator, denominator = fractions[0]
    for top, bottom in fractions[1:]:
        if bottom == denominator:
            numerator = numerator + top
        else:
            common = denominator.gcd(bottom)
            missing = bottom / common
            numerator = numerator * missing + top * (denominator / common)
            denominator = denominator * missing
    return Quotient.reduced(numerator, denominator)


def sum_of_products(pairs: Sequence[tuple[Quotient, Quotient]]) -> Quotient:
    if len(pairs) == 1:
        return pairs[0][0] * pairs[0][1]
    # The coefficients of one expansion share few denominators, as objects.
    groups: dict[tuple[int, ...], tuple[fmpz_mpoly, fmpz_mpoly]] = {}
    for a, b in pairs:
        key = tuple(0 if x.denominator.is_one() else id(x.denominator) for x in (a, b))
        numerator = a.numerator * b.numerator
        if key in groups:
            groups[key] = groups[key][0] + numerator, groups[key][1]
        else:
            groups[key] = numerator, a.denominator * b.denominator
    return _sum(list(groups.values()))


# Where divisibility is tested. Any point is correct; large primes make a wrong guess rare.
_PROBE = fmpz(1009), fmpz(1013)
Factor = tuple[fmpz_mpoly, fmpz]


@lru_cache(maxsize=1024)
def _cyclotomic(order: int, a: int, b: int) -> Factor:
    coefficients = fmpz_poly.cyclotomic(order).coeffs()
    factor = QT.from_dict({(a * k, b * k): c for k, c in enumerate(coefficients) if c})
    return factor, factor(*_PROBE)


def _irreducible_factors(binomials: Iterable[Binomial]) -> list[Factor]:
    orders: set[tuple[int, int, int]] = set()
    for a, b in binomials:
        g = gcd(a, b)
        orders.update((d, a // g, b // g) for d in range(1, g + 1) if g % d == 0)
    return [(Q, _PROBE[0]), (T, _PROBE[1]), *(_cyclotomic(*key) for key in sorted(orders))]


class _KnownFactors:
    """
    Reduces fractions over one denominator whose irreducible factors are known.

    A factor can divide a polynomial only if its value at a point divides the
    polynomial's value. So integer arithmetic proposes the gcd, and one exact
    division proves it.
    """

    def __init__(self, denominator: fmpz_mpoly, binomials: Iterable[Binomial]) -> None:
        self._denominator = denominator
        self._factors: list[Factor] = []
        self._splits: dict[tuple[int, ...], tuple[fmpz_mpoly, fmpz_mpoly]] = {}
        value = denominator(*_PROBE)
        for factor in _irreducible_factors(binomials):
            while value and not value % factor[1]:
                value //= factor[1]
                self._factors.append(factor)
        self._sign = QT.constant(1 if denominator.leading_coefficient() > 0 else -1)
        self._complete = self._product(range(len(self._factors))) == denominator

    def _product(self, indices: Iterable[int]) -> fmpz_mpoly:
        product = self._sign
        for index in indices:
            product = product * self._factors[index][0]
        return product

    def reduce(self, numerator: fmpz_mpoly) -> Quotient:
        if self._complete:
            value = numerator(*_PROBE)
            found = []
            for index, (_, divisor) in enumerate(self._factors):
                if not value % divisor:
                    value //= divisor
                    found.append(index)
            key = tuple(found)
            if key not in self._splits:
                common = self._product(key)
                self._splits[key] = common, self._denominator / common
            common, rest = self._splits[key]
            try:
                return Quotient(numerator / common, rest)
            except DomainError:
                pass
        return Quotient.reduced(numerator, self._denominator)


def reduce_all(
    numerators: Collection[fmpz_mpoly],
    denominator: fmpz_mpoly,
    binomials: Iterable[Binomial] | None = None,
    track: Tracker = silent,
) -> list[Quotient]:
    """
    Reduce many fractions with one denominator. Equal fractions become one object.

    ``binomials`` is a hint for polynomials in q and t: the denominator is probably
    a product of their factors. The result does not depend on it.
    """
    known = None
    if binomials is not None and not denominator.is_one():
        known = _KnownFactors(denominator, binomials)
    seen: dict[Any, list[tuple[fmpz_mpoly, Quotient]]] = {}
    result = []
    for numerator in track(numerators, "reducing"):
        # FLINT's polynomials have no hash, so a few of their terms stand in for one.
        size = len(numerator)
        sample = size and (size, numerator.monomial(size // 2), numerator.coefficient(size // 3))
        bucket = seen.setdefault(sample, [])
        for other, quotient in bucket:  # noqa: B007
            if other == numerator:
                break
        else:
            quotient = (
                known.reduce(numerator) if known else Quotient.reduced(numerator, denominator)
            )
            bucket.append((numerator, quotient))
        result.append(quotient)
    return result
