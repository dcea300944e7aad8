"""
The ways to expand into monomials.

The recursion runs directly at the parameters when it can. If it meets a zero denominator, the
generic answer is reduced and then specialised, which leaves only the true poles.
"""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from math import inf
from typing import Any

from sage.rings.rational_field import QQ

from ..._coefficients.parameters import Parameters, Pole, Substitution, parameters
from ..._coefficients.rings import has_rational_functions
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.quotients import Quotient
from ..._kernel.arithmetic.vectors import (
    Combination,
    Monomials,
    Vector,
    collect,
    scaled,
    without_zeros,
)
from ..._kernel.cache import CACHE, bytes_of
from ..._kernel.progress import steps
from ..._kernel.recursion.routes import peel
from ..._kernel.shapes.boxes import Basement, Exponent, Shape, box_binomials
from ..._kernel.shapes.permuting import (
    Pair,
    count_rearrangements,
    grounded,
    increasing_pair,
    leading_exponent,
    rearrangements,
)
from ..._kernel.sharing import once_each
from ..._support import cost
from ..._support.cost import Way
from ..._support.errors import PoleError
from ..._support.inputs import brief_list, check_diagram_size, name_of
from ..._support.sage_types import Scalar
from .. import filling_sums, on_arrays, orbits, recursive

# The names that ``expand(algorithm=...)`` takes.
ALGORITHMS = "recursion", "fillings", "signed"


def expand(parameters: Parameters, f: Combination, algorithm: str = "recursion") -> Monomials:
    """Expand a combination of polynomials E."""
    if algorithm != "recursion":
        return _by_fillings(parameters, f, signed=algorithm == "signed")
    if len(f) == 1 and parameters.scalars.one in f.values():
        return expand_pair(parameters, next(iter(f)))
    partition = whole_orbit(f) if len(f) > 1 else None
    if partition is not None:
        return scaled(expand_symmetric(parameters, partition), next(iter(f.values())))

    def term_by_term() -> Monomials:
        terms = (
            (exponent, c, a)
            for pair, c in steps(f.items(), "expanding")
            for exponent, a in expand_pair(parameters, pair).items()
        )
        return collect(terms, parameters.scalars.dot)

    def ways() -> Iterator[Way[Monomials]]:
        size = cost.polynomials.expansions(parameters, f)
        if f and parameters.residues and cost.arrays.monomials(parameters, max(f)) is not None:
            yield Way(size, term_by_term)
        if parameters.runs_recursion:
            yield Way(size, lambda: recursive.expand_sum(parameters, f), memory=size)
        yield Way(size, term_by_term)

    what = name_of(next(iter(f))) if len(f) == 1 else f"these {len(f)} terms"
    return cost.take(f"the expansion of {what}", ways())


def _by_fillings(parameters: Parameters, f: Combination, signed: bool) -> Monomials:
    for shape, basement in f:
        size = cost.polynomials.sum_over_fillings(grounded(shape), signed)
        cost.require(size, f"the sum for {name_of((shape, basement))}")
        check_diagram_size(grounded(shape))
    return filling_sums.expand(parameters, f, signed)


def remembered_expansion(parameters: Parameters, pair: Pair) -> Monomials | None:
    """Return the expansion of one E if the cache has it."""
    return CACHE.get((parameters, pair))


def expand_pair(parameters: Parameters, pair: Pair) -> Monomials:
    """Expand one E. The result is shared with the cache."""
    known = remembered_expansion(parameters, pair)
    if known is not None:
        return known
    (shape, _), _ = peel(*pair)
    if not any(shape) or cost.polynomials.is_monomial_at_t_one(parameters, shape):
        return {leading_exponent(*pair): parameters.scalars.one}
    if parameters.are_numbers:
        return from_numbers(parameters, expand_pair(parameters.over_rationals(), pair))

    def unless_it_degenerates() -> Monomials:
        try:
            return parameters.from_generic(partial(expand_pair, pair=pair), name_of(pair))
        except PoleError as error:
            raise PoleError(f"{error}; the basis degenerates there") from None

    def ways() -> Iterator[Way[Monomials]]:
        yield from _on_arrays(parameters, pair)
        size = cost.polynomials.expansion(parameters, pair)
        if parameters.runs_recursion:
            yield Way(size, lambda: recursive.expand_pair(parameters, pair), memory=size)
        generic_size = cost.polynomials.expansion(parameters.generic, pair)
        yield Way(max(size, generic_size), unless_it_degenerates)

    result = cost.take(f"the expansion of {name_of(pair)}", ways())
    CACHE.put((parameters, pair), result, bytes_of(result.values(), key_bytes=8 * len(shape)))
    return result


def _on_arrays(parameters: Parameters, pair: Pair) -> Iterator[Way[Monomials]]:
    """Yield the way on arrays, if there is one: modulo a prime, or over the rationals."""
    field, is_rational = parameters.residues, parameters.scalars.field is QQ
    size = cost.arrays.expansion(parameters, pair) if field or is_rational else None
    if size is None or not cost.is_affordable(size):
        return
    if field:
        yield Way(size, lambda: on_arrays.expand_modulo_prime(parameters, field, pair), size)
        return
    primes = cost.arrays.primes(parameters, parameters.domain, pair)
    if primes:
        size = cost.arrays.expansion(parameters, pair, len(primes))
        yield Way(size, lambda: on_arrays.expand_over_rationals(parameters, primes, pair), size)


def finished_terms(parameters: Parameters, pair: Pair) -> Mapping[Exponent, Scalar] | None:
    """Return the terms of a small E for Sage, from its orbit; or else ``None``."""

    def expand_if_small(representative: Pair) -> Monomials | None:
        shape, _ = representative
        size = cost.polynomials.expansion(parameters, representative)
        is_small = size < cost.prices.MODEST_JOB and cost.is_affordable(size)
        # An error must name the pair that was asked for, so poles take the usual way.
        if not (is_small and any(shape) and parameters.is_regular(max(shape), len(shape))):
            return None
        return expand_pair(parameters, representative)

    can_divide_by_q = parameters.ring is parameters.scalars.field and not parameters.q_is_zero
    is_cheap = parameters.is_generic or parameters.residues or parameters.ring is QQ
    if not (can_divide_by_q and is_cheap and len(pair[0]) <= cost.prices.MOST_SHARED_VARIABLES):
        return None
    return orbits.expand(parameters, pair, expand_if_small)


def from_numbers(parameters: Parameters, f: Mapping[Any, Lifted]) -> Vector:
    """Lift coefficients that are rational numbers of gmpy2's."""
    lift = cache(parameters.scalars.from_rational)
    return without_zeros({key: lift(c) for key, c in f.items()})


def require_defined(parameters: Parameters, pair: Pair) -> None:
    """Raise ``PoleError`` if this E does not exist at the parameters."""
    shape = grounded(pair[0])
    if not parameters.is_regular(max(shape, default=0), len(shape)):
        expand_pair(parameters, pair)


def whole_orbit(f: Combination) -> Shape | None:
    """Return the partition whose polynomial P is a multiple of ``f``, if there is one."""
    (shape, _), c = next(iter(f.items()))
    exponents = {leading_exponent(*pair) for pair, a in f.items() if pair[0] == shape and a == c}
    is_orbit = len(exponents) == len(f) == count_rearrangements(shape)
    return shape[::-1] if is_orbit and list(shape) == sorted(shape) else None


def expand_symmetric(
    parameters: Parameters, partition: Shape, only: Exponent | None = None
) -> Monomials:
    """Expand P_partition, or ``only`` one term. It can exist where its terms E do not."""
    name = f"P{brief_list(partition)}"
    if cost.polynomials.is_monomial_at_t_one(parameters, partition):
        cost.require(cost.polynomials.terms(count_rearrangements(partition), len(partition)), name)
        exponents = (e for e in rearrangements(partition) if only in (None, e))
        return dict.fromkeys(exponents, parameters.scalars.one)

    def ways() -> Iterator[Way[Monomials]]:
        size = cost.polynomials.expansion(parameters, increasing_pair(partition[::-1]))
        if parameters.runs_recursion:
            yield Way(
                size, lambda: recursive.expand_symmetric(parameters, partition, only), memory=size
            )
        job = partial(expand_symmetric, partition=partition, only=only)
        yield Way(size, lambda: parameters.from_generic(job, name))

    return cost.take(f"the expansion of {name}", ways())


def expand_interpolation(
    parameters: Parameters, shape: Shape, basement: Basement | None
) -> Monomials:
    """Expand E*, or without a basement the symmetric P*."""
    name = f"E*{brief_list(shape)}"

    def ways() -> Iterator[Way[Monomials]]:
        size = cost.polynomials.interpolation(parameters, shape)
        # The recursion for E* divides by q and by t.
        are_units = bool(parameters.q and parameters.t)
        are_numbers = parameters.runs_recursion and not has_rational_functions(parameters.ring)
        if parameters.is_generic or (are_units and are_numbers):
            yield Way(size, lambda: recursive.interpolation_polynomial(parameters, shape, basement))
        job = partial(expand_interpolation, shape=shape, basement=basement)
        yield Way(size, lambda: parameters.from_generic(job, name))

    return cost.take(name, ways())


def expand_integral_form(parameters: Parameters, pair: Pair) -> Monomials:
    """Expand the integral form of one E, which exists also where E does not."""
    factor = Quotient.product(above=box_binomials(pair[0]))
    return parameters.from_generic(
        lambda generic: scaled(expand_pair(generic, pair), factor), "the integral form"
    )


def expand_counting(
    count: Callable[[float], Mapping[Exponent, int]], index: Shape
) -> Mapping[Exponent, int]:
    """Expand a lock, monomial slide or Schubert polynomial, by a count that takes a budget."""
    job = f"the expansion of {brief_list(index)}"
    cost.require(cost.sets.diagram(index), job)
    ways = [
        Way(cost.polynomials.dropped_cells(index), lambda: count(inf)),
        # That estimate is far too high for indices that nearly decrease, so try those anyway.
        Way(None, lambda: count(cost.prices.TRIAL)),
    ]
    return cost.take(job, ways)


def expand_jack(values: Parameters, pair: Pair) -> Monomials:
    """Expand a nonsymmetric Jack polynomial, whose parameter is the q of ``values``."""
    # Its coefficients are as long as those of E with one variable.
    size = cost.polynomials.expansion(parameters(2, "t"), pair)
    cost.require(size, f"the expansion of {name_of(pair)}")
    value_of = Substitution([values.lifted_q], values.scalars, "a")
    try:
        return once_each(value_of, recursive.jack_polynomial(pair))
    except Pole as cause:
        raise PoleError(f"there is a pole at a = {values.q}, where {cause}") from None
