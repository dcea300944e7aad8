"""
Demazure operators, characters and atoms. They depend on no parameter.

The operator pi = (1 - x^-alpha s)/(1 - x^-alpha) acts on each string of its root by itself. If c_k
is the coefficient of the weight that pairs to k, the new c_k and c_(-k) are both the sum of
c_j - c_(-j-2) over j >= k. The operator of the atoms is pi - 1, which is T at t = 0. Its new c_k
and c_(-k) are the partial sums just before c_k is added, and just after c_(-k) is taken off.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from operator import add, sub
from typing import Any

from .._kernel.progress import steps
from .._support import cost
from ._datum import Chamber, Key, Root, RootDatum


def demazure(f: Mapping[Key, Any], alpha: Root, atom: bool, zero: Any) -> dict[Key, Any]:
    """Apply pi, or for an ``atom`` pi - 1. The coefficients may lie in any ring."""
    multiple = cache(lambda k: tuple(k * x for x in alpha.vector))
    strings: defaultdict[Key, dict[int, Any]] = defaultdict(dict)
    for key, c in f.items():
        k = alpha.pairing(key)
        strings[tuple(map(sub, key, multiple(k // 2)))][k] = c
    tops = {middle: max(map(abs, string)) for middle, string in strings.items()}
    cost.require(cost.sets.objects(sum(tops.values())), "this image")
    image = {}
    for middle, string in steps(strings.items(), "Demazure operator"):
        outer = zero
        for k in range(tops[middle], -1, -2):
            total = outer + string.get(k, zero)
            inner = total - string.get(-k, zero)
            if c := outer if atom else total:
                image[tuple(map(add, middle, multiple(k // 2)))] = c
            if c := inner if atom else total:
                image[tuple(map(add, middle, multiple(-k // 2)))] = c
            outer = inner
    return image


def atom(datum: RootDatum, leading: Key, z: Chamber) -> dict[Key, int]:
    """
    Return the E^z at q = t = 0 with this leading weight. The identity gives the characters.

    For a dominant weight it is a monomial. If the weight pairs negatively with alpha_i, it comes
    from that of s_i z and the reflected weight: by pi_i - 1 if s_i z is shorter, and else by pi_i.
    """
    # The weight z rho pairs negatively with alpha_i exactly if s_i z is shorter than z.
    z_rho, operators = datum.leading((datum.identity, z)), []
    for i in datum.word(leading):
        alpha = datum.simple[i]
        operators.append((alpha, alpha.pairing(z_rho) < 0))
        leading, z_rho = alpha.reflect(leading), alpha.reflect(z_rho)
    f = {leading: 1}
    for alpha, is_shorter in steps(operators[::-1], "Demazure operators"):
        f = demazure(f, alpha, is_shorter, 0)
    return f
