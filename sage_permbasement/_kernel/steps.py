"""One step of a route, applied to the integral form of E."""

from __future__ import annotations

from typing import NamedTuple

from .domains import GENERIC, Domain, RingElement
from .packed import Packed, Packing, exchange, rotate
from .routes import ShiftLetters, Start, Step, SwapColumns, SwapLetters


class VanishingDenominator(ArithmeticError):
    """The recursion met a zero denominator, which the reduced answer need not have."""


class IntegralForm(NamedTuple):
    """
    The integral form is ``content`` times ``terms``, up to a power of t.

    In generic q and t the content is kept apart: with tall columns of similar
    heights, multiplying it in makes every coefficient several times longer.
    """

    terms: Packed
    content: RingElement


def take_step(step: Step, form: IntegralForm, packing: Packing, domain: Domain) -> IntegralForm:
    if isinstance(step, Start):
        return IntegralForm({packing.pack(step.exponent): domain.one}, domain.one)
    if isinstance(step, SwapLetters):
        scale = domain.t_bottom if step.inverse else domain.t_top
        return IntegralForm(exchange(form.terms, step.k, packing, domain, scale), form.content)
    if isinstance(step, ShiftLetters):
        return _shift(step, form, packing, domain)
    return _swap_columns(step, form, packing, domain)


def _shift(
    step: ShiftLetters, form: IntegralForm, packing: Packing, domain: Domain
) -> IntegralForm:
    content = form.content
    new_box = None if step.new_box is None else _nonzero(domain.binomial(*step.new_box))
    if new_box is not None and domain is GENERIC:
        content, new_box = content * new_box, domain.one
    terms = rotate(form.terms, step.amount, packing, domain, step.q_exponent, new_box)
    return IntegralForm(terms, content)


def _swap_columns(
    step: SwapColumns, form: IntegralForm, packing: Packing, domain: Domain
) -> IntegralForm:
    """The swap shortens one arm, which trades one factor of the integral form for another."""
    a, b = step.binomial
    gained, lost = _nonzero(domain.binomial(a, b)), domain.binomial(a, b + 1)
    if domain is not GENERIC:
        ratio = None if gained == lost else (gained, lost)
        terms = exchange(form.terms, step.k, packing, domain, domain.one, ratio)
        return IntegralForm(terms, form.content)
    # What the content holds of the lost factor is paid from there, without a division.
    paid = form.content.gcd(lost)
    terms = exchange(form.terms, step.k, packing, domain, paid, (gained, lost / paid))
    # A new common factor divides the determinant of the intertwiner.
    terms, found = _without_common_factor(terms, paid * domain.binomial(a, b - 1))
    return IntegralForm(terms, form.content / paid * found)


def _without_common_factor(f: Packed, bound: RingElement) -> tuple[Packed, RingElement]:
    """Divide out the greatest factor of ``bound`` that all coefficients have."""
    # The longest coefficient is the likeliest to show that there is none.
    common = bound.gcd(max(f.values(), key=len))
    while not common.is_one():
        quotients = {}
        for key, c in f.items():
            quotients[key], remainder = divmod(c, common)
            if remainder:
                common = common.gcd(c)
                break
        else:
            return quotients, common
    return f, common


def _nonzero(factor: RingElement) -> RingElement:
    if not factor:
        raise VanishingDenominator
    return factor
