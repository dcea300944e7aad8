"""
The operators T_i and Y_i on monomials, by their definitions.

These share no code with the recursion, so they serve to check it.
"""

from __future__ import annotations

from collections.abc import Iterator

from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import collect, scaled
from .._kernel.errors import VanishingDenominator
from .._kernel.progress import steps
from .._support import cost
from ._datum import Key, plus
from ._fractions import SingularFractions
from ._recursion import Monomials
from ._setting import Setting
from ._types import Constants, Generator, OperatorWord


def _terms_of_image(
    k: Constants, T: Generator, key: Key, own: Lifted
) -> Iterator[tuple[Key, Lifted]]:
    """
    Yield the terms of (T + own - t) x^key.

    With m = <key, root>, the quotient (s - 1) x^key/(1 - X) is x^key times the sum of the X^j for
    -m <= j < 0, or minus that for 0 <= j < -m.
    """
    m, root = T.root.pairing(key), T.root.vector
    yield key, own
    for j in range(min(-m, 0), max(-m, 0)):
        c = k.scalars.power(T.shift, j) if j >= 0 else k.quotient(k.one, T.shift**-j)
        c, moved = c if m > 0 else -c, plus(key, root, j)
        yield moved, c
        yield plus(moved, root), -c * T.t * T.shift
        if T.half:
            yield plus(moved, tuple(x // 2 for x in root)), -c * T.half


def _apply(setting: Setting, f: Monomials, i: int, inverse: bool) -> Monomials:
    """The inverse of T is (T + 1 - t)/t."""
    k = setting.constants
    T = setting.datum.generator(k, i)
    if not T.shift:
        # At q = 0, a term with a factor q would be lost before a later 1/q brings it back.
        raise VanishingDenominator
    lengths = [abs(T.root.pairing(key)) + 1 for key in f]
    power = setting.scalars.size([(T.shift, max(lengths, default=0))]) if i == 0 else 0
    cost.require(cost.sets.objects(sum(lengths)) + sum(lengths) * power, "this image")
    terms = (
        (moved, c, entry)
        for key, c in steps(f.items(), "Hecke operator")
        for moved, entry in _terms_of_image(k, T, key, k.one if inverse else T.t)
    )
    image = collect(terms, setting.scalars.dot)
    return scaled(image, k.quotient(k.one, T.t)) if inverse else image


def common_denominator(setting: Setting, f: Monomials) -> Lifted:
    """Every sum of Sage's fractions takes a gcd, so it pays to clear their denominators first."""
    scalars, common = setting.scalars, setting.scalars.integral_one
    if isinstance(setting.fractions, SingularFractions):
        for bottom in steps({scalars.split(c)[1] for c in f.values()}, "clearing denominators"):
            common = common.lcm(bottom)
    return scalars.join(common, scalars.integral_one)


def apply_word(setting: Setting, f: Monomials, word: OperatorWord) -> Monomials:
    """Apply an operator, or give up if it divides by a parameter that is 0."""
    scalars, common = setting.scalars, common_denominator(setting, f)
    f = scaled(f, common)
    for i, inverse in steps(word, "Hecke operators"):
        f = _apply(setting, f, i, inverse)
    return scaled(f, scalars.one / common)


def multiply(setting: Setting, f: Monomials, g: Monomials) -> Monomials:
    cost.require(cost.sets.objects(len(f) * len(g)), "this product")
    terms = ((plus(d, e), a, b) for d, a in steps(f.items(), "multiplying") for e, b in g.items())
    return collect(terms, setting.scalars.dot)
