"""
The recursion where q and t are rational functions of one variable, as at q = 2.

The variable is replaced by 2^bits, and the recursion runs in the integers. That is a ring
homomorphism, so only the answer must be readable. The filling formula bounds it in advance.
"""

from math import prod
from typing import Any

from gmpy2 import mpq, mpz

from ..arithmetic.digits import ZERO, bits_for, resized, rounded_up
from ..arithmetic.domains import Domain
from ..arithmetic.polynomials import Polynomial
from ..cache import remembered
from ..errors import InternalError
from ..shapes.boxes import Basement, Shape, box_binomials
from ..shapes.sizes import bound_of_integral_form
from . import expansion
from .expansion import Expansion
from .routes import peel

# Shapes of about one size then have the same bits, and share their steps through the cache.
_BITS_AT_A_TIME = 32


def parts(domain: Domain) -> list[Any]:
    """Return the numerators and the denominators of q and t."""
    return [domain.q_top, domain.q_bottom, domain.t_top, domain.t_bottom]


def applies(domain: Domain) -> bool:
    """The one variable is the kernel's t. At q = 0 the steps on a grid are faster."""
    if not isinstance(domain.one, Polynomial) or not domain.q_top:
        return False
    return all(p.rows.keys() <= {0} for p in parts(domain))


def degree_of_binomials(domain: Domain, shape: Shape) -> int:
    """Return the highest degree of a binomial of the boxes."""
    q_top, q_bottom, t_top, t_bottom = (p.t_degree() for p in parts(domain))
    degrees = (a * max(q_top, q_bottom) + b * max(t_top, t_bottom) for a, b in box_binomials(shape))
    return max(degrees, default=0)


def _exact_quotient(a: mpz, b: mpz) -> mpz:
    """Divide the values of two polynomials that are known to divide."""
    quotient, remainder = divmod(a, b)
    if remainder:
        raise InternalError("a division that must be exact left a remainder")
    return quotient


@remembered(16)
def _in_integers(domain: Domain, bits: int) -> Domain:
    """Replace the variable by 2^bits. The cache knows a domain by its identity."""
    q_top, q_bottom, t_top, t_bottom = (p.rows_at(bits).get(0, ZERO) for p in parts(domain))
    return Domain((q_top, q_bottom), (t_top, t_bottom), _exact_quotient)


def expand(domain: Domain, shape: Shape, basement: Basement) -> Expansion:
    """Expand E_shape^basement."""
    (peeled, _), _ = peel(shape, basement)
    q_top, q_bottom, t_top, t_bottom = (p.norm() for p in parts(domain))
    bound = bound_of_integral_form(peeled, max(q_top, q_bottom), max(t_top, t_bottom))
    largest = max(bound, *(p.bound for p in parts(domain)))
    bits, word_bits = rounded_up(largest.bit_length() + 1, _BITS_AT_A_TIME), bits_for(largest)
    integers = _in_integers(domain, bits)
    f = expansion.expand(integers, shape, basement)
    # The recursion works up to a scalar, but the bound is for the integral form itself.
    leading = prod((integers.binomial(a, b) for a, b in box_binomials(peeled)), start=integers.one)
    scale = mpq(leading, f.denominator)

    def read(c: mpz) -> Polynomial:
        value = _exact_quotient(c * scale.numerator, scale.denominator)
        return Polynomial({0: resized(value, bits, word_bits)}, word_bits, bound)

    return Expansion(f.numerators, read(f.denominator), read)
