"""
Upper bounds on how many objects there are, fast enough to run before every job.

These only count. What an object costs is in ``_support/cost``.
"""

from collections.abc import Iterable
from itertools import accumulate
from math import comb, lgamma, log, prod

from ..cache import remembered
from .boxes import Exponent, Shape, box_binomials, free_letter_counts
from .estimate import Estimate
from .permuting import ascending_pairs

# With more variables, inclusion and exclusion would be slow.
_MOST_VARIABLES_COUNTED_EXACTLY = 64
# A finer bound is not worth more additions than this.
_MOST_ADDITIONS = 10**6


def factorial(n: int) -> Estimate:
    """Return n!."""
    return Estimate.from_log(lgamma(n + 1) / log(10))


def arrangements(letters: int, places: int) -> Estimate:
    """Count the ways to put distinct letters in some places, or in as many as they fill."""
    return factorial(letters) / factorial(max(letters - places, 0))


def multinomial(parts: Iterable[int]) -> Estimate:
    """Count the words with this content."""
    parts = list(parts)
    return factorial(sum(parts)) / Estimate.product(map(factorial, parts))


def non_attacking_fillings(shape: Shape, letters: int, augmented: bool = True) -> Estimate:
    """Multiply the numbers of free letters of all boxes."""
    counts = free_letter_counts(shape, letters, augmented)
    return Estimate.product(Estimate(free) ** repeats for free, repeats in counts.items())


def monomials(n: int, degree: int, largest: int) -> Estimate:
    """Bound the number of monomials of a degree with no exponent above ``largest``."""
    if n < 2 or not degree:
        return Estimate(1)
    if n > _MOST_VARIABLES_COUNTED_EXACTLY:
        return min(multinomial([degree, n - 1]), Estimate(largest + 1) ** (n - 1))
    # Inclusion and exclusion, by the number k of exponents that are too high.
    count = 0
    for k in range(min(n, degree // (largest + 1)) + 1):
        count += (-1) ** k * comb(n, k) * comb(degree - k * (largest + 1) + n - 1, n - 1)
    return Estimate(count)


def fundamental_monomials(parts: Shape, n: int) -> int:
    """Count the monomials of a fundamental quasisymmetric function with at most n parts."""
    return comb(n + sum(parts) - len(parts), sum(parts))


@remembered(64)
def demazure_monomials(leading: Exponent) -> Estimate:
    """
    Bound the monomials at q = 0, where Hecke operators build all from the sorted exponent.

    Each operator makes at most one string of a monomial. And each partial sum of an exponent
    lies between those of ``leading`` and of its sorting.
    """
    by_strings = Estimate(max(leading) + 1) ** ascending_pairs(leading)
    lowest, highest = accumulate(leading), accumulate(sorted(leading, reverse=True))
    ranges = [range(low, high + 1) for low, high in zip(lowest, highest)]
    if sum(r.stop - r.start for r in ranges) * max(leading) > _MOST_ADDITIONS:
        return by_strings
    counts = {0: 1}
    for k, sums in enumerate(ranges):
        parts = range(min(leading[: k + 1]), max(leading[k:]) + 1)
        counts = {total: sum(counts.get(total - part, 0) for part in parts) for total in sums}
    return min(by_strings, Estimate(sum(counts.values())))


def bound_of_integral_form(shape: Shape, Q: int, T: int) -> int:
    """
    Bound its coefficients by the number of fillings, times the largest norm of a weight.

    The norm of a polynomial is the sum of its absolute coefficients. Let Q and T bound it for
    the parts of q and of t. Then a box with the binomial (a, b) weighs at most 2 Q^a T^b.
    """
    fillings = prod(free**boxes for free, boxes in free_letter_counts(shape, len(shape)).items())
    return fillings * prod(2 * Q**a * T**b for a, b in box_binomials(shape))


def denominator_degrees(shape: Shape) -> tuple[int, int]:
    """Bound the sums of leg + 1 and of arm + 1 over all boxes, for every rearrangement."""
    n, size = len(shape), sum(shape)
    legs = sum(part * (part + 1) // 2 for part in shape)
    # A column is in the arm of at most one box of a higher column for each of its own rows.
    arms = sum((part + 1) * higher for higher, part in enumerate(sorted(shape, reverse=True)))
    return legs, min(arms + size, n * size)
