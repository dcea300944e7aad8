"""Powers of scalars, one of which can be the whole size of a job."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from math import comb, log2, prod
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._compatibility.internals import Univariate, is_fraction
from .._kernel.arithmetic.digits import WORD
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.estimate import Estimate
from .._support import cost
from .._support.errors import PoleError
from .._support.sage_types import Scalar

# A lower power is not worth an estimate.
HIGH_POWER = 100
# What each factor adds to a power of an algebraic number that is no root of unity.
_BITS_OF_AN_ALGEBRAIC_NUMBER = 4


def _measure(c: Any) -> tuple[int, Counter[str], float]:
    """Return the number of terms, the degrees, and the bits of the sum of absolute values."""
    ring = c.parent()
    if ring is ZZ or ring is QQ:
        return 1, Counter(), log2(int(max(abs(c.numerator()), c.denominator())))
    if is_fraction(c):
        parts = [_measure(c.numerator()), _measure(c.denominator())]
        counts, degrees, bits = zip(*parts)
        return max(counts), degrees[0] | degrees[1], max(bits)
    if not hasattr(c, "monomials"):
        is_bounded = ring.characteristic() or _is_root_of_unity(c)
        return 1, Counter(), 0 if is_bounded else _BITS_OF_AN_ALGEBRAIC_NUMBER
    counts, inner_degrees, bits = zip(*map(_measure, c.coefficients()))
    own_degrees = [c.degree()] if isinstance(ring, Univariate) else c.degrees()
    total = Counter(dict(zip(ring.variable_names(), map(int, own_degrees))))
    for inner in inner_degrees:
        total |= inner
    return sum(counts), +total, 0 if ring.characteristic() else max(bits) + log2(len(counts))


def _is_root_of_unity(c: Any) -> bool:
    try:
        return c.multiplicative_order() in ZZ
    except (ArithmeticError, NotImplementedError):
        return False


def size_of_power(c: Scalar, exponent: int) -> Estimate:
    """Estimate the terms of a power. In two variables the kernel keeps those that are 0 too."""
    count, degrees, bits = _measure(c)
    terms = prod(degree * exponent + 1 for degree in degrees.values())
    if count == 1 or len(degrees) > 2:
        terms = min(terms, comb(exponent + count - 1, count - 1))
    return Estimate(terms) * (1 + bits * exponent / WORD)


def require_power(c: Scalar, exponent: int) -> None:
    """Refuse a job that needs this power, if it is too large."""
    if c and abs(exponent) > HIGH_POWER:
        size = size_of_power(c, abs(exponent))
        cost.require_coefficient(size, f"a scalar to the power {exponent}")


def checked_power(c: Scalar, exponent: int) -> Scalar:
    """Return a power, unless it is too large."""
    require_power(c, exponent)
    return c**exponent


def value_of_terms(
    terms: Mapping[Exponent, Any], point: Sequence[Any], power: Callable[[Any, int], Any], one: Any
) -> Iterator[tuple[Any, Any]]:
    """Yield each coefficient with the value of its monomial, in lifted or Sage's scalars."""
    for exponent, c in terms.items():
        if any(e < 0 and not x for x, e in zip(point, exponent)):
            raise PoleError("a coordinate is 0, and its variable has a negative power")
        yield c, prod((power(x, e) for x, e in zip(point, exponent) if e), start=one)
