"""
One expansion for each orbit of pairs, with its coefficients finished for Sage.

Peeling a shape divides E by a monomial, and sorting the basement under equal adjacent parts keeps
it. Adding k to the letters, cyclically, rotates each exponent by k and multiplies its coefficient
by q^(w - d). Here w is the height on the new letters up to k, and d the degree that wraps round.

So a loop over all basements reduces each coefficient, and copies it into Sage, only once.
"""

import sys
from collections.abc import Callable
from operator import add
from typing import Any

from .._coefficients.parameters import Parameters
from .._compatibility.internals import reduced_fraction
from .._compatibility.singular import guarded
from .._kernel.arithmetic.vectors import Monomials
from .._kernel.cache import CACHE
from .._kernel.recursion.routes import in_orbit
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.permuting import Pair, leading_exponent, with_letters_shifted
from .._support.sage_types import Scalar

# Sage's copy of a coefficient takes about so many times the bytes of ours.
_GROWTH_IN_SAGE = 4
_BYTES_OF_A_TERM, _BYTES_OF_A_VARIABLE = 100, 8


class Orbit:
    """The expansion of one pair, and those of its shifts as they are asked for."""

    def __init__(self, parameters: Parameters, pair: Pair, terms: Monomials) -> None:
        self._parameters, self._pair = parameters, pair
        self._terms = parameters.scalars.lower_all(terms)
        # By the id of one of those coefficients, and a power of q.
        self._products: dict[tuple[int, int], Scalar] = {}
        self._shifts = {0: self._terms}
        # The memory once all n shifts are known.
        n, coefficients = len(pair[0]), _GROWTH_IN_SAGE * sum(map(sys.getsizeof, terms.values()))
        self.bytes = n * (coefficients + len(terms) * (_BYTES_OF_A_TERM + _BYTES_OF_A_VARIABLE * n))

    def shifted(self, k: int) -> dict[Exponent, Scalar]:
        """Return the terms with k added to the letters. Nothing may change them."""
        if k not in self._shifts:
            self._shifts[k] = self._shift(k)
        return self._shifts[k]

    @guarded
    def _shift(self, k: int) -> dict[Exponent, Scalar]:
        shape, basement = self._pair
        w = sum(leading_exponent(shape, with_letters_shifted(basement, k))[:k])
        cut, terms = len(shape) - k, {}
        for exponent, c in self._terms.items():
            name = id(c), w - sum(exponent[cut:])
            if name not in self._products:
                self._products[name] = self._times_power_of_q(c, name[1])
            terms[exponent[cut:] + exponent[:cut]] = self._products[name]
        return terms

    def _times_power_of_q(self, c: Any, power: int) -> Scalar:
        """No denominator of an E has the factor q, so only the numerator changes, with no gcd."""
        q: Any = self._parameters.q
        if not power:
            return c
        if not self._parameters.is_generic:
            return c * q**power
        factor = q.numerator() ** abs(power)
        top = c.numerator() * factor if power > 0 else c.numerator() // factor
        return reduced_fraction(c.parent(), top, c.denominator())


def expand(
    parameters: Parameters, pair: Pair, expand_pair: Callable[[Pair], Monomials | None]
) -> dict[Exponent, Scalar] | None:
    """Return the finished terms of one E, unless ``expand_pair`` declines its orbit."""
    representative, shift, offset = in_orbit(*pair)
    key = Orbit, parameters, representative
    orbit = CACHE.get(key)
    if orbit is None:
        lifted = expand_pair(representative)
        if lifted is None:
            return None
        orbit = Orbit(parameters, representative, lifted)
        CACHE.put(key, orbit, orbit.bytes)
    terms = orbit.shifted(shift)
    if not any(offset):
        return terms
    return {tuple(map(add, exponent, offset)): c for exponent, c in terms.items()}
