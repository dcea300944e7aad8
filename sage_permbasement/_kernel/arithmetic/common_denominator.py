"""
The numerator of a sum of quotients: each term times the factors that it lacks.

Terms that lack the same factors are added first. So f*a*b + g*a*b + h*b is computed as
((f + g)*a + h)*b.
"""

from collections.abc import Sequence

from .factors import Factor
from .polynomials import Polynomial

# For each factor, its power in one term.
Lacking = tuple[int, ...]


def sum_with_factors(
    parts: Sequence[tuple[Lacking, Polynomial]], factors: Sequence[Factor]
) -> Polynomial:
    """Return the sum of the polynomials, each times its powers of the ``factors``."""
    for factor in factors:
        groups = _merged(parts)
        parts = []
        for powers, p in groups.items():
            product = p
            for _ in range(powers[0]):
                product = factor.times(product)
            parts.append((powers[1:], product))
    return _merged(parts)[()]


def _merged(parts: Sequence[tuple[Lacking, Polynomial]]) -> dict[Lacking, Polynomial]:
    """Add the terms that lack the same powers."""
    groups: dict[Lacking, Polynomial] = {}
    for powers, p in parts:
        groups[powers] = groups[powers] + p if powers in groups else p
    return groups
