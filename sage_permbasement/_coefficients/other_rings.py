"""
A polynomial of ours in the rings that users bring, with every variable matched by name.

Sage's ``p(*point)`` and ``R(p)`` can match by position, and so turn a variable into q or t.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sage.structure.element import coercion_model, parent

from .._compatibility.optional import InfinitePolynomialRingClass
from .._kernel.shapes.boxes import Exponent
from .._support.errors import NotConvertible
from .._support.sage_types import Ring, Scalar
from . import rings
from .polynomial_rings import from_terms
from .powers import checked_power, value_of_terms


def _ring_of_value(base: Ring, point: Sequence[Scalar]) -> tuple[Ring, Callable[[Scalar], Scalar]]:
    """Return a ring for the coefficients and the coordinates, and the map into it."""
    sources = [base, *(x.parent() for x in point)]
    try:
        ring = coercion_model.common_parent(*sources)
        # A fraction field claims rings with other names too.
        names = rings.generator_names(ring)
        if all(rings.generator_names(source) <= names for source in sources):
            return ring, ring
    except TypeError:
        pass
    try:
        constants = rings.common_ring([rings.constants_of(source) for source in sources])
    except TypeError:
        raise TypeError(f"there is no ring for both the point and {base}") from None
    theirs = [name for source in sources[1:] for name in rings.variables_of(source)]
    field = rings.with_variables(constants, [*theirs, *rings.variables_of(base)])
    return field, lambda c: rings.convert(c, field, "the value")


def _sum_at(terms: Mapping[Exponent, Scalar], point: Sequence[Scalar], zero: Scalar) -> Scalar:
    return sum((c * x for c, x in value_of_terms(terms, point, checked_power, zero + 1)), zero)


def value_at(terms: Mapping[Exponent, Scalar], base: Ring, given: Sequence[Any]) -> Scalar:
    """Evaluate at a point outside the base ring, also where Sage finds no common ring."""
    infinite = [parent(x) for x in given if isinstance(parent(x), InfinitePolynomialRingClass)]
    point = [rings.as_exact(x, "each coordinate") for x in given]
    if infinite and all(infinite[0].has_coerce_map_from(parent(x)) for x in given):
        ring = infinite[0]
        own = rings.variables_of(ring.base_ring()).keys()
        if all(rings.variables_in(c) <= own for c in terms.values()):
            scalars = {
                e: rings.convert(c, ring.base_ring(), "a coefficient") for e, c in terms.items()
            }
            return _sum_at(scalars, given, ring.zero())
    ring, into = _ring_of_value(base, point)
    return _sum_at({e: into(c) for e, c in terms.items()}, [*map(into, point)], ring.zero())


def in_polynomial_ring(terms: Mapping[Exponent, Scalar], own: Ring, ring: Ring) -> Any:
    """
    Return a polynomial of ``own`` in another ring of polynomials.

    Variables go by name. They go in order if no name is shared, q and t aside.
    """
    if ring is own:
        return from_terms(own, terms)
    ours, variables = own.variable_names(), rings.variables_of(ring)
    parameters = rings.generator_names(own.base_ring()) | {"q", "t"}
    theirs = [name for name in ring.variable_names() if name not in parameters]
    if variables.keys().isdisjoint(ours) and len(theirs) == len(ours):
        ours = theirs
    used = {name for exponent in terms for name, e in zip(ours, exponent) if e}
    if not used <= variables.keys():
        raise NotConvertible(
            f"{ring} has no variable {min(used - variables.keys())}; for Sage's other bases, use "
            "to_symmetric_function, to_quasisymmetric_function, to_key_polynomial or "
            "to_schubert_polynomial"
        )
    if ours == own.variable_names() == ring.variable_names() and ring.ngens() > 1:
        inner = ring.base_ring()
        return from_terms(ring, {e: _coefficient_in(inner, c) for e, c in terms.items()})
    point = [ring(variables.get(name, 0)) for name in ours]
    scalars = {exponent: _coefficient_in(ring, c) for exponent, c in terms.items()}
    return ring(_sum_at(scalars, point, ring.zero()))


def _coefficient_in(ring: Ring, c: Scalar) -> Scalar:
    try:
        return rings.convert(c, ring, "the coefficient")
    except ValueError as error:
        raise NotConvertible(str(error)) from None
