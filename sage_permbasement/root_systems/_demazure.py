"""
Demazure operators, characters and atoms. They depend on no parameter.

The operator pi = (1 - x^-alpha s)/(1 - x^-alpha) acts on each string of its root by itself. If c_k
is the coefficient of the weight that pairs to k, the new c_k and c_(-k) are both the sum of
c_j - c_(-j-2) over j >= k. The operator of the atoms is pi - 1, which is T at t = 0.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from .._kernel.arithmetic.vectors import add_into
from .._kernel.progress import steps
from .._support import cost
from ._datum import Chamber, Key, Root, RootDatum, plus


def demazure(f: Mapping[Key, Any], alpha: Root, atom: bool, zero: Any) -> dict[Key, Any]:
    """Apply pi, or for an ``atom`` pi - 1. The coefficients may lie in any ring."""
    strings: defaultdict[Key, dict[int, Any]] = defaultdict(dict)
    for key, c in f.items():
        k = alpha.pairing(key)
        strings[plus(key, alpha.vector, -(k // 2))][k] = c
    tops = {middle: max(map(abs, string)) for middle, string in strings.items()}
    cost.require(cost.sets.objects(sum(tops.values())), "this image")
    image = {}
    for middle, string in steps(strings.items(), "Demazure operator"):
        total = zero
        for k in range(tops[middle], -1, -2):
            total = total + string.get(k, zero) - string.get(-k - 2, zero)
            if total:
                image[plus(middle, alpha.vector, k // 2)] = total
                image[plus(middle, alpha.vector, -k // 2)] = total
    if atom:
        add_into(image, {key: -c for key, c in f.items()})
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
