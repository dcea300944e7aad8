"""
Many coefficients times one scalar, without leaving Sage.

A fraction n/d times a/b is n times (a/b)/d. That is in lowest terms if n is coprime to b, and
the second factor is the same for all fractions that have the denominator d.
"""

from collections.abc import Callable
from functools import cache

from .._compatibility.internals import is_fraction, reduced_fraction
from .._support.sage_types import Scalar
from .rings import has_rational_functions, normal_form


def multiplication_by(scalar: Scalar) -> Callable[[Scalar], Scalar]:
    """Return the multiplication on the ring of the scalar. Its values are in normal form."""
    ring, scalar = scalar.parent(), normal_form(scalar)
    has_fractions = is_fraction(scalar) and has_rational_functions(ring)
    scalar_over = cache(lambda d: normal_form(scalar / d))

    def times(c: Scalar) -> Scalar:
        if not (has_fractions and c.numerator().gcd(scalar.denominator()).is_one()):
            return normal_form(scalar * c)
        rest = scalar_over(c.denominator())
        return reduced_fraction(ring, c.numerator() * rest.numerator(), rest.denominator())

    return times
