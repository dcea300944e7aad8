"""
The operators T_i and Y_i on monomials, by their definitions.

These share no code with the recursion, so they serve to check it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import add_into, collect, scaled
from .._kernel.errors import VanishingDenominator
from .._kernel.progress import steps
from .._support import cost
from ._datum import Key, plus
from ._fractions import SingularFractions
from ._parameters import AffineParameters
from ._recursion import Monomials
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


def _apply(parameters: AffineParameters, f: Monomials, i: int, inverse: bool) -> Monomials:
    """The inverse of T is (T + 1 - t)/t."""
    k = parameters.constants
    T = parameters.datum.generator(k, i)
    if not T.shift:
        # At q = 0, a term with a factor q would be lost before a later 1/q brings it back.
        raise VanishingDenominator
    lengths = [abs(T.root.pairing(key)) + 1 for key in f]
    power = parameters.scalars.size([(T.shift, max(lengths, default=0))]) if i == 0 else 0
    cost.require(cost.sets.objects(sum(lengths)) + sum(lengths) * power, "this image")
    terms = (
        (moved, c, entry)
        for key, c in steps(f.items(), "Hecke operator")
        for moved, entry in _terms_of_image(k, T, key, k.one if inverse else T.t)
    )
    image = collect(terms, parameters.scalars.dot)
    return scaled(image, k.quotient(k.one, T.t)) if inverse else image


def common_denominator(parameters: AffineParameters, f: Monomials) -> Lifted:
    """Every sum of Sage's fractions takes a gcd, so it pays to clear their denominators first."""
    scalars = parameters.scalars
    common: Any = scalars.integral_one
    if isinstance(parameters.fractions, SingularFractions):
        for bottom in steps({scalars.split(c)[1] for c in f.values()}, "clearing denominators"):
            common = common.lcm(bottom)
    return scalars.join(common, scalars.integral_one)


def apply_word(parameters: AffineParameters, f: Monomials, word: OperatorWord) -> Monomials:
    """Apply an operator, or give up if it divides by a parameter that is 0."""
    scalars, common = parameters.scalars, common_denominator(parameters, f)
    f = scaled(f, common)
    for i, inverse in steps(word, "Hecke operators"):
        f = _apply(parameters, f, i, inverse)
    return scaled(f, scalars.one / common)


def sum_over_group(
    parameters: AffineParameters, f: Monomials, nodes: Sequence[int], signs: Mapping[int, Lifted]
) -> Monomials:
    """
    Apply the sum of the T_w over the group of some nodes, each letter i with the factor signs[i].

    The nodes are added one at a time. The shortest elements of the new cosets are those that move
    the fundamental weight of the new node through its orbit.
    """
    simple = parameters.datum.simple
    for count, new in enumerate(steps(nodes, "cosets"), 1):
        group, total = nodes[:count], dict(f)
        # A weight is kept as its pairings with the coroots of the group.
        roots = {i: tuple(simple[j].pairing(simple[i].vector) for j in group) for i in group}
        layer = {tuple(int(i == new) for i in group): f}
        while layer:
            longer = {
                plus(weight, roots[i], -m): (image, i)
                for weight, image in layer.items()
                for i, m in zip(group, weight)
                if m > 0
            }
            layer = {}
            for weight, (image, i) in longer.items():
                layer[weight] = scaled(_apply(parameters, image, i, False), signs[i])
                add_into(total, layer[weight])
        f = total
    return f
