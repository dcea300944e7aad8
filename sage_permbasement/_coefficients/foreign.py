"""Reading Sage's other polynomials: by the names of their variables, or else by position."""

from collections import defaultdict
from math import comb
from operator import sub
from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent

from .._compatibility import root_systems
from .._compatibility.internals import is_fraction
from .._compatibility.optional import (
    KEY_CLASSES,
    Expression,
    InfinitePolynomialRingClass,
    SymmetricFunction,
)
from .._kernel.shapes import sizes
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.estimate import Estimate
from .._kernel.shapes.permuting import placements, rearrangements, refinements
from .._support import cost
from .._support.inputs import brief
from .._support.sage_types import Ring, SageTerms, Scalar
from . import rings

# Above this degree, Sage expands a symmetric function faster than it changes its basis.
_HIGH_DEGREE = 24


def is_from(source: Any, module: str) -> bool:
    """Recognise one of Sage's bases without the cost of importing it."""
    is_basis = isinstance(source, CombinatorialFreeModule)
    return is_basis and type(source).__module__ == f"sage.combinat.{module}"


def restricts_to_polynomials(source: Any) -> bool:
    """Return whether ``source`` is a basis of (quasi)symmetric functions, keys or the like."""
    if any(is_from(source, x) for x in ("schubert_polynomial", "ncsf_qsym.qsym", "sf.new_kschur")):
        return True
    classes = (SymmetricFunction, *KEY_CLASSES)
    return isinstance(source, CombinatorialFreeModule) and issubclass(source.element_class, classes)


def _restriction(p: Any, n: int, base: Ring) -> SageTerms:
    """Sage's own expansion is slow in many variables, and the change of basis in high degrees."""
    if n and p.parent().basis_name() != "monomial" and p.degree() > max(n, _HIGH_DEGREE):
        terms = rings.terms_of(p.expand(n, alphabet=[f"variable{k}" for k in range(n)]))
        return {e: rings.convert(c, base, "the coefficient") for e, c in terms.items()}
    padded = {
        (*map(int, la), *[0] * (n - len(la))): rings.convert(c, base, "the coefficient")
        for la, c in p.parent().realization_of().m()(p)
        if len(la) <= n
    }
    return {exponent: c for la, c in padded.items() for exponent in rearrangements(la)}


def is_fundamental(basis: Any) -> bool:
    return basis is basis.realization_of().F()


def _quasisymmetric_restriction(p: Any, n: int, base: Ring) -> SageTerms:
    """Sage's change of basis lists all compositions of the degree, so avoid it where possible."""
    source, job = p.parent(), f"this function in {n} variables"
    is_refined = is_fundamental(source)
    if not is_refined and source is not source.realization_of().M():
        degrees = {sum(map(int, a)) for a in p.support()}
        cost.require(Estimate.sum(Estimate(2) ** d for d in degrees) * cost.prices.SLOW_STEP, job)
        p = source.realization_of().M()(p)
    given = [
        (tuple(map(int, a)), rings.convert(c, base, "the coefficient")) for a, c in p if len(a) <= n
    ]
    count = sum(
        sizes.fundamental_monomials(a, n) if is_refined else comb(n, len(a)) for a, _ in given
    )
    cost.require(cost.polynomials.terms(count, n), job)
    terms: defaultdict[Exponent, Scalar] = defaultdict(base.zero)
    for a, c in given:
        for parts in refinements(a, n) if is_refined else [a]:
            terms[parts] += c
    return {exponent: c for parts, c in terms.items() if c for exponent in placements(parts, n)}


def _read_laurent(p: Any, ring: Ring, by_position: bool) -> SageTerms:
    if isinstance(p, Expression) or rings.is_laurent_ring(parent(p)):
        p = rings.as_exact(p, "the polynomial")
    if is_fraction(p) and not rings.is_scalar(p, rings.field_of(ring.base_ring())):
        return _read_fraction(p, ring, by_position, laurent=True)
    return read_polynomial(p, ring, by_position)


def _monomials_of_restriction(p: Any, n: int) -> Estimate:
    """Estimate the monomials of a symmetric function in n variables."""
    basis, partitions = p.parent().basis_name(), [tuple(map(int, la)) for la in p.support()]
    everything = Estimate.sum(sizes.monomials(n, d, d) for d in set(map(sum, partitions)))
    if everything < cost.prices.MODEST_JOB:
        return everything
    counts = [cost.polynomials.symmetric_support(basis, la, n) for la in partitions]
    if None in counts:
        return _monomials_of_restriction(p.parent().realization_of().m()(p), n)
    return Estimate.sum(filter(None, counts))


def read_polynomial(p: Any, ring: Ring, by_position: bool = True) -> SageTerms:
    """Return the terms that ``p`` has as an element of the polynomial ring ``ring``."""
    n, base = ring.ngens(), ring.base_ring()
    p = py_scalar_to_element(p)
    if parent(p) is ring:
        return rings.terms_of(p)
    if root_systems.is_algebra_of_weights(parent(p)):
        return _read_character(p, ring)
    if rings.is_laurent_ring(ring):
        return _read_laurent(p, ring.polynomial_ring(), by_position)
    if restricts_to_polynomials(parent(p)):
        return _read_from_basis(p, ring)
    if isinstance(parent(p), InfinitePolynomialRingClass) and p.parent().ngens() == 1:
        return _read_numbered(p, ring)
    if not isinstance(p, Element):
        raise TypeError(f"cannot read {brief(p)} as a polynomial")
    p = rings.as_exact(p, "the polynomial")
    if not rings.is_scalar(p, rings.field_of(base)):
        if rings.is_polynomial_ring(p.parent()):
            return _read_named(p, ring, by_position)
        if is_fraction(p):
            return _read_fraction(p, ring, by_position)
    return {(0,) * n: rings.convert(p, base, "the scalar")}


def _read_character(p: Any, ring: Ring) -> SageTerms:
    """Read weights of type A as monomials. Those of SL(n) are raised until the least part is 0."""
    given = [(root_systems.coordinates(w), c) for w, c in root_systems.terms_by_weight(p).items()]
    is_special = root_systems.forgets_the_determinant(p.parent())
    lowest = min((min(parts) for parts, _ in given), default=0) if is_special else 0
    terms = {}
    for parts, c in given:
        if len(parts) != ring.ngens():
            raise ValueError(f"these weights need {len(parts)} variables, not {ring.ngens()}")
        if any(part - lowest not in ZZ for part in parts):
            cause = ": the degrees of the weights differ modulo n" if is_special else ""
            raise ValueError(f"the weight {tuple(parts)} gives no integer exponents{cause}")
        if min(parts) < lowest and not rings.is_laurent_ring(ring):
            raise ValueError(f"the weight {tuple(parts)} has a negative part; use laurent=True")
        exponent = tuple(int(part - lowest) for part in parts)
        terms[exponent] = rings.convert(c, ring.base_ring(), "the coefficient")
    return terms


def _read_from_basis(p: Any, ring: Ring) -> SageTerms:
    """Read a Schubert, key or atom polynomial, or a (quasi)symmetric function."""
    n, base = ring.ngens(), ring.base_ring()
    if is_from(parent(p), "schubert_polynomial"):
        p = p.expand()
        if rings.is_polynomial_ring(parent(p)):
            return _read_in_order(p, {str(x): k for k, x in enumerate(p.parent().gens())}, ring)
        return read_polynomial(p, ring)
    if is_from(parent(p), "ncsf_qsym.qsym"):
        return _quasisymmetric_restriction(p, n, base)
    if is_from(parent(p), "sf.new_kschur"):
        p = p.lift()
    if isinstance(p, SymmetricFunction):
        size = cost.polynomials.terms(_monomials_of_restriction(p, n), n)
        cost.require(size, f"this function in {n} variables")
        return _restriction(p, n, base)
    return _read_numbered(p.expand(), ring)


def _read_fraction(p: Any, ring: Ring, by_position: bool, laurent: bool = False) -> SageTerms:
    top, bottom = (read_polynomial(x, ring, by_position) for x in (p.numerator(), p.denominator()))
    if len(bottom) > 1 or (any(*bottom) and not laurent):
        raise ValueError(f"{p} is not a polynomial: its denominator has a variable")
    [(shift, constant)] = bottom.items()
    return {
        tuple(map(sub, e, shift)): rings.convert(c / constant, ring.base_ring(), "the coefficient")
        for e, c in top.items()
    }


def _read_numbered(p: Any, ring: Ring) -> SageTerms:
    """Read a polynomial in z_0, z_1, ..., as Sage's key polynomials expand."""
    if isinstance(parent(p), InfinitePolynomialRingClass):
        p = p.polynomial()
    if not rings.is_polynomial_ring(p.parent()) or p.is_constant():
        constant = p.constant_coefficient() if rings.is_polynomial_ring(p.parent()) else p
        return read_polynomial(constant, ring)
    ours = ring.variable_names()
    if {str(x) for x in p.variables()} <= set(ours):
        return _read_terms(p, {str(x): ours.index(str(x)) for x in p.variables()}, ring)
    numbers = {str(x): int(str(x).rpartition("_")[2]) for x in p.variables()}
    for name, k in numbers.items():
        alike = name.replace("_", "")
        if alike in ours and ours.index(alike) != k:
            raise ValueError(f"cannot match {name}: it is not {alike} by position; rename it")
    return _read_in_order(p, numbers, ring)


def _read_in_order(p: Any, numbers: dict[str, int], ring: Ring) -> SageTerms:
    if p.is_constant():
        return read_polynomial(p.constant_coefficient(), ring)
    places = {str(x): numbers[str(x)] for x in p.variables()}
    needed = max(places.values()) + 1
    if needed > ring.ngens():
        raise ValueError(f"this polynomial needs {needed} variables, not {ring.ngens()}")
    return _read_terms(p, places, ring)


def _read_named(p: Any, ring: Ring, by_position: bool) -> SageTerms:
    ours, source = ring.variable_names(), p.parent()
    parameters = (rings.generator_names(ring.base_ring()) | {"q", "t"}) - set(ours)
    theirs = [name for name in source.variable_names() if name not in parameters]
    used = {str(x) for x in p.variables()} - parameters
    every = rings.generator_names(source) - parameters
    if not used or set(theirs) <= set(ours) or (set(ours) <= every and used <= set(ours)):
        places = {name: ours.index(name) for name in used}
    elif by_position and every.isdisjoint(ours) and len(theirs) == len(ours):
        stem = theirs[0].rpartition("_")[0]
        if theirs[1:] and theirs[::-1] == [f"{stem}_{k}" for k in range(len(theirs))]:
            # This is how Sage orders the ring behind an infinite polynomial.
            raise ValueError(
                f"cannot match the variables {', '.join(theirs)}: their numbers and their "
                "positions disagree; give the infinite polynomial itself, or rename them"
            )
        places = {name: k for k, name in enumerate(theirs)}
    else:
        cause = "they differ in number"
        if len(theirs) == len(ours):
            cause = "matching by name and by position disagree"
        if not by_position:
            cause = "arithmetic matches them only by name"
        raise ValueError(
            f"cannot match the variables {', '.join(theirs)} with {', '.join(ours)}: {cause}; "
            "rename them, or give names= to the algebra"
        )
    return _read_terms(p, places, ring)


def _read_terms(p: Any, places: dict[str, int], ring: Ring) -> SageTerms:
    """Put the variables in ``places`` there; the others must be scalars."""
    base, source = ring.base_ring(), p.parent()
    names = source.variable_names()
    scalars = {
        str(x): rings.convert(PolynomialRing(ZZ, str(x)).gen(), base, "the variable")
        for x in p.variables()
        if str(x) not in places
    }
    terms: defaultdict[Exponent, Scalar] = defaultdict(base.zero)
    for powers, coefficient in rings.terms_of(p).items():
        # The coefficient may itself have some of our variables.
        for inner, c in _read_coefficient(coefficient, ring).items():
            exponent = list(inner)
            for name, power in zip(names, powers):
                if name in places:
                    exponent[places[name]] += power
                elif power:
                    c = c * scalars[name] ** power
            terms[tuple(exponent)] += c
    return terms


def _read_coefficient(c: Scalar, ring: Ring) -> SageTerms:
    if rings.generator_names(c.parent()).isdisjoint(ring.variable_names()):
        return {(0,) * ring.ngens(): rings.as_coefficient(c, ring.base_ring())}
    return read_polynomial(c, ring)
