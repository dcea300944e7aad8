"""
Expansions, values and coefficients on numpy's arrays, at the parameters that allow it.

Each function gives up if it meets a zero denominator. ``_support/cost/arrays.py`` says where they
apply, and pay.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from gmpy2 import mpq

from .._coefficients.parameters import Parameters
from .._compatibility.internals import integer_conversion
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Monomials
from .._kernel.arrays import hecke, queues, remainders, strings, transposed
from .._kernel.arrays.words import CHUNK, Residues, Terms
from .._kernel.progress import steps
from .._kernel.recursion import pruned
from .._kernel.recursion.routes import peel
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.permuting import Pair


def _as_monomials(f: Terms, pair: Pair, lift: Any) -> Monomials:
    """List the terms in the order in which an element keeps them."""
    (shape, _), offset = peel(*pair)
    packing = strings.packing_of(shape)
    order = strings.lexicographic_order(f.keys, packing)
    terms: dict[Exponent, Lifted] = {}
    for start in steps(range(0, len(order), CHUNK), "converting"):
        keys, values = f.at(order[start : start + CHUNK])
        terms.update(zip(strings.exponents(keys, packing, offset), map(lift, values.tolist())))
    return terms


def expand_modulo_prime(parameters: Parameters, field: Residues, pair: Pair) -> Monomials:
    """Expand one E over a prime field."""
    f = hecke.expand(peel(*pair)[0], field)
    return _as_monomials(f, pair, integer_conversion(parameters.scalars.field))


def expand_over_rationals(parameters: Parameters, primes: list[int], pair: Pair) -> Monomials:
    """Expand one E at rational q and t. Equal coefficients become one object."""
    keys, numerators, denominator = remainders.expand(peel(*pair)[0], parameters.domain, primes)
    return _as_monomials(Terms(keys, numerators), pair, cache(lambda c: mpq(c, denominator)))


def value(
    parameters: Parameters, field: Residues, pairs: Sequence[Pair], point: Sequence[Any]
) -> Lifted:
    """Return the value of a sum of E of one shape, over a prime field."""
    basements = [basement for _, basement in pairs]
    total = queues.value(pairs[0][0], basements, [*map(int, point)], field)
    return parameters.scalars.from_rational(mpq(total))


def coefficient_modulo_prime(
    parameters: Parameters, field: Residues, pair: Pair, content: Exponent, budget: float
) -> Lifted:
    """Return one coefficient of a peeled E. Give up after making more terms than the ``budget``."""
    return parameters.scalars.from_rational(
        mpq(transposed.coefficient(pair, content, field, budget))
    )


def generic_coefficient(pair: Pair, content: Exponent) -> Lifted:
    """Return one coefficient of a peeled E, for generic q and t."""
    shape, _ = pair
    plan = transposed.needed_keys(pair, content)
    return pruned.coefficient(shape, plan, strings.packing_of(shape))
