"""
One step of a route, applied to the integral form of E in any domain.

The integral form is E times the binomials of all boxes. Its coefficients are polynomials in
q and t, so each division here is exact. ``routes`` states the formula of each step.
"""

from collections.abc import Callable
from functools import partial, reduce
from operator import mul
from typing import Any

from ..arithmetic.domains import Domain
from ..arithmetic.interfaces import RingElement
from ..arithmetic.vectors import add_into, scaled
from ..errors import VanishingDenominator
from .packed import Exchange, Map, Packed, Packing, exchange, rotate
from .routes import ShiftLetters, Start, Step, SumOverCosets, SwapColumns, SwapLetters


def take_step(step: Step, f: Packed, packing: Packing, domain: Domain) -> Packed:
    """Return the next integral form, up to a power of t and the denominators of q and t."""
    if isinstance(step, Start):
        return {packing.pack(step.exponent): domain.one}
    if isinstance(step, SwapLetters):
        return hecke(f, step.k, packing, domain, step.inverse)
    if isinstance(step, SumOverCosets):
        return _sum_over_cosets(step, f, packing, domain)
    if isinstance(step, ShiftLetters):
        return _shift_letters(step, f, packing, domain)
    return _swap_columns(step, f, packing, domain)


def hecke(f: Packed, k: int, packing: Packing, domain: Domain, inverse: bool = False) -> Packed:
    """Apply T_k or t/T_k, times the denominator of t."""
    top, bottom = _times(domain.t_top), _times(domain.t_bottom)
    operator = Exchange(bottom if inverse else top, top, bottom)
    return exchange(f, k, packing, operator, share=False)


def _sum_over_cosets(step: SumOverCosets, f: Packed, packing: Packing, domain: Domain) -> Packed:
    """Each further T_k brings a denominator of t, which the sum so far must get too."""
    term, total = f, f
    for k in range(step.top, 0, -1):
        term = hecke(term, k, packing, domain)
        total = scaled(total, domain.t_bottom)
        add_into(total, term)
    return total


def _shift_letters(step: ShiftLetters, f: Packed, packing: Packing, domain: Domain) -> Packed:
    """A new box brings its binomial into the integral form."""
    box = domain.one if step.new_box is None else _binomial(domain, *step.new_box)

    def scaling(wrapping_degree: int) -> Map:
        top, bottom = domain.q_power(step.q_exponent - wrapping_degree)
        return _times_fraction(domain, top * box, bottom)

    return rotate(f, step.amount, packing, scaling, raises=step.new_box is not None)


def _swap_columns(step: SwapColumns, f: Packed, packing: Packing, domain: Domain) -> Packed:
    """
    The swap shortens one arm, so the integral form trades 1 - m*t for 1 - m, with m = q^a t^b.

    The intertwiner times (1 - m)/(1 - m*t) is f - (t x_k - x_(k+1)) (1 - m)/(1 - m*t) D_k f.
    """
    a, b = step.binomial
    gained, lost = _binomial(domain, a, b), _binomial(domain, a, b + 1)
    top, bottom = _times(domain.t_top), _times(domain.t_bottom)
    if domain.gcd is not None:
        # After a cancellation, 1 - m*t need not divide. So the whole step is multiplied by it.
        operator = Exchange(_times(lost), top, bottom, _times(gained))
        return _cancelled(exchange(f, step.k, packing, operator, share=False), domain, domain.gcd)
    ratio = None if gained == lost else _times_fraction(domain, gained, lost)
    return exchange(f, step.k, packing, Exchange(None, top, bottom, ratio), share=False)


def _cancelled(f: Packed, domain: Domain, gcd: Callable[[Any, Any], RingElement]) -> Packed:
    """Divide by the common factors, except those of q: a shift must still divide by them."""
    common = reduce(gcd, f.values())
    of_q = gcd(common, domain.q_top * domain.q_bottom)
    while of_q != 1:
        common = domain.divide(common, of_q)
        of_q = gcd(common, of_q)
    return f if common == 1 else {key: domain.divide(c, common) for key, c in f.items()}


def _binomial(domain: Domain, a: int, b: int) -> RingElement:
    """Return a factor of the leading coefficient, which must not vanish."""
    value = domain.binomial(a, b)
    if not value:
        raise VanishingDenominator
    return value


def _times(factor: RingElement) -> Map:
    """Return the multiplication by ``factor``."""
    return None if factor == 1 else partial(mul, factor)


def _times_fraction(domain: Domain, top: RingElement, bottom: RingElement) -> Map:
    """Return the multiplication by ``top/bottom``, for where it is exact."""
    divide = domain.divide
    if bottom == 1:
        return _times(top)
    if top == 1:
        return lambda c: divide(c, bottom)
    return lambda c: divide(c * top, bottom)
