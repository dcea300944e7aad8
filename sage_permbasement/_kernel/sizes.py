"""
Upper estimates of the size of a job, fast enough to run before every one.

The unit is a *term*: one machine-word coefficient with its exponents. Estimates
are base-10 logarithms, because they can be astronomical.
"""

from __future__ import annotations

from collections.abc import Iterable
from math import comb, inf, lgamma, log, log10

from .boxes import Binomial, Shape, free_letter_counts


def log_multinomial(parts: Iterable[int]) -> float:
    parts = list(parts)
    return (lgamma(sum(parts) + 1) - sum(lgamma(part + 1) for part in parts)) / log(10)


def log_non_attacking(shape: Shape, letters: int, augmented: bool = True) -> float:
    counts = free_letter_counts(shape, letters, augmented)
    return sum(repeats * log10(free) if free else -inf for free, repeats in counts.items())


def log_monomials(n: int, degree: int, largest: int) -> float:
    """Bound the number of monomials of a degree with no exponent above ``largest``."""
    if n < 2 or not degree:
        return 0.0
    if n > 64:
        return min(log_multinomial([degree, n - 1]), (n - 1) * log10(largest + 1))
    return log10(
        sum(
            (-1) ** k * comb(n, k) * comb(degree - k * (largest + 1) + n - 1, n - 1)
            for k in range(min(n, degree // (largest + 1)) + 1)
        )
    )


def denominator_degrees(shape: Shape) -> Binomial:
    """Bound the degrees in q and in t of the integral form, for every rearrangement."""
    n, size = len(shape), sum(shape)
    arms = sum((part + 1) * k for k, part in enumerate(sorted(shape, reverse=True)))
    return sum(part * (part + 1) // 2 for part in shape), min(arms + size, n * size)
