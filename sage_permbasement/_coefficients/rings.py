"""Choosing the coefficient ring from what the user gave, and the normal form in it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.fields import Fields
from sage.categories.integral_domains import IntegralDomains
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, InfinityElement, coercion_model, parent
from sage.structure.parent import Parent

from .._compatibility.internals import (
    Univariate,
    is_fraction,
    own_generator_names,
    reduced_fraction,
)
from .._compatibility.optional import Expression, InfinitePolynomialRingClass
from .._compatibility.singular import guarded
from .._support.inputs import brief
from .._support.sage_types import Ring, SageTerms, Scalar
from .powers import checked_power, value_of_terms


def is_polynomial_ring(ring: Ring) -> bool:
    return isinstance(ring, (MPolynomialRing_base, Univariate))


def is_laurent_ring(ring: Ring) -> bool:
    return isinstance(ring, LaurentPolynomialRing_generic)


def is_prime_field(ring: Ring) -> bool:
    """Return whether these are the integers modulo a prime, and not a quotient like them."""
    return isinstance(ring, IntegerModRing_generic) and bool(ring.is_field())


def numerator_ring(ring: Ring) -> Ring:
    return ring.ring() if isinstance(ring, FractionField_generic) else ring


def field_of(ring: Ring) -> Ring:
    """Return the fraction field, or the ring itself if it has none."""
    if ring in IntegralDomains() or ring.is_field(proof=False):
        return ring.fraction_field()
    return ring


def tower(ring: Ring) -> Iterator[Ring]:
    """Yield the ring and its base rings, with fraction fields replaced by their rings."""
    while True:
        ring = numerator_ring(ring)
        yield ring
        if ring.base_ring() is ring:
            return
        ring = ring.base_ring()


def generator_names(ring: Ring) -> set[str]:
    names: set[str] = set()
    for level in tower(ring):
        if level is not level.base_ring():
            names.update(own_generator_names(level))
    return names


def has_names(source: Any, names: Iterable[str]) -> bool:
    """Return whether ``source`` is a commutative ring with one of these generators."""
    is_ring = isinstance(source, Parent) and source in CommutativeRings()
    return is_ring and not generator_names(source).isdisjoint(names)


def variables_of(ring: Ring) -> dict[str, Scalar]:
    """Return the variables of all polynomial rings in the tower, by name."""
    levels = [level for level in tower(field_of(ring)) if is_polynomial_ring(level)]
    return {name: x for level in levels for name, x in zip(level.variable_names(), level.gens())}


def constants_of(ring: Ring) -> Ring:
    return next(level for level in tower(field_of(ring)) if not is_polynomial_ring(level))


def has_other_constants(ring: Ring, source: Any) -> bool:
    """Return whether ``source`` is a field of numbers, some of which may lie in ``ring``."""
    is_field_of_numbers = source in Fields() and constants_of(source) is source
    is_exact = is_field_of_numbers and source.is_exact()
    return bool(is_exact and source.characteristic() == ring.characteristic())


@guarded
def terms_of(polynomial: Any) -> SageTerms:
    """Return the terms of a Sage polynomial, keyed by tuples also in one variable."""
    if isinstance(polynomial.parent(), Univariate):
        return {(int(e),): c for e, c in polynomial.dict().items()}
    if is_laurent_ring(polynomial.parent()):
        items = polynomial.dict().items()
        return {tuple(map(int, e if isinstance(e, Iterable) else [e])): c for e, c in items}
    exponents = polynomial.exponents(as_ETuples=False)
    return dict(zip(map(tuple, exponents), polynomial.coefficients()))


def has_rational_functions(ring: Ring) -> bool:
    """Return whether this is a ring of polynomials or fractions with rational coefficients."""
    polynomials = numerator_ring(field_of(ring))
    return (
        is_polynomial_ring(polynomials)
        and polynomials.ngens() > 0
        and any(polynomials.base_ring() is constants for constants in (QQ, ZZ))
    )


def leading_coefficient(p: Any) -> Scalar:
    return p.leading_coefficient() if isinstance(p.parent(), Univariate) else p.lc()


def normal_form(c: Scalar) -> Scalar:
    """Make a denominator monic, so that equal fractions print and hash alike."""
    if not isinstance(c, FractionFieldElement):
        return c
    denominator = c.denominator()
    if not is_polynomial_ring(denominator.parent()):
        return c
    unit = leading_coefficient(denominator)
    if unit.is_one():
        return c
    if unit.parent() is ZZ:
        unit = unit.sign()
    if not unit.is_unit():
        return c
    inverse = unit.inverse_of_unit() if unit.parent() is ZZ else ~unit
    return reduced_fraction(c.parent(), c.numerator() * inverse, denominator * inverse)


def as_exact(value: Any, name: str) -> Scalar:
    element = None if isinstance(value, bool) else py_scalar_to_element(value)
    is_number = isinstance(element, Element) and not isinstance(element, InfinityElement)
    if element is None or not is_number or element.parent() not in CommutativeRings():
        raise TypeError(f"{name} must be an element of a commutative ring, not {brief(value)}")
    if isinstance(element, Expression):
        return from_symbolic(element, name)
    if not element.parent().is_exact():
        raise TypeError(
            f"{name} must be exact, such as 1/2, but {element} is in {element.parent()}"
        )
    if isinstance(numerator_ring(element.parent()), InfinitePolynomialRingClass):
        return _with_finitely_many_variables(element)
    if isinstance(element, LaurentPolynomial):
        return element.parent().fraction_field()(element)
    return element


def _with_finitely_many_variables(c: Scalar) -> Scalar:
    """Sage matches the variables of an infinite polynomial with any others, by position."""
    if is_fraction(c):
        parts = c.numerator().polynomial(), c.denominator().polynomial()
    else:
        parts = c.polynomial(), ZZ.one()
    base = numerator_ring(c.parent()).base_ring()
    names = set().union(*map(variables_in, parts)) - variables_of(base).keys()
    ring = base
    if names:
        ring = PolynomialRing(base, sorted(names, key=lambda name: (len(name), name)))
    images = {name: ring(x) for name, x in variables_of(ring).items()}
    top, bottom = (substituted(part, images, ring) for part in parts)
    return top if bottom == 1 else top / bottom


@guarded
def from_symbolic(expression: Any, name: str) -> Scalar:
    """Leave the symbolic ring, where a test for zero can be wrong."""
    if expression.is_relational():
        raise TypeError(f"{name} must be a value, not the relation {expression}")
    variables = [str(variable) for variable in expression.variables()]
    ring = PolynomialRing(QQ, variables) if variables else QQ
    try:
        if expression.is_exact():
            top, bottom = expression.numerator_denominator()
            return ring(top) / ring(bottom)
    except (TypeError, ValueError):
        pass
    raise TypeError(
        f"{name} is symbolic, so it must be a rational function with rational coefficients, "
        f"but is {expression}; for an algebraic number, use a number field"
    )


def with_variables(ring: Ring, names: Sequence[str]) -> Ring:
    """Return a field of rational functions that has ``ring`` and these variables."""
    missing = [name for name in dict.fromkeys(names) if name not in variables_of(ring)]
    clashes = generator_names(ring).intersection(missing)
    if clashes:
        raise ValueError(
            f"cannot use {min(clashes)} as a variable: it names a constant of {ring}; "
            "give every parameter a value, or that constant another name"
        )
    if not missing:
        return ring
    ring = numerator_ring(field_of(ring))
    if is_polynomial_ring(ring):
        missing = [*ring.variable_names(), *missing]
        ring = field_of(ring.base_ring())
    if not ring.is_field():
        raise ValueError(f"{ring} has no fraction field, so give every parameter a value")
    return PolynomialRing(ring, ["q", "t"] if missing == ["t", "q"] else missing).fraction_field()


def common_ring(rings: Sequence[Ring]) -> Ring:
    """Return a ring for elements of all these; rational numbers go into any."""
    others = [field_of(ring) for ring in rings if ring is not ZZ and ring is not QQ]
    if not others:
        return QQ
    if all(
        field_of(ring.base_ring()) is QQ and is_polynomial_ring(numerator_ring(ring))
        for ring in others
    ):
        # Sage finds no common ring for QQ(q) and QQ(t).
        names = [name for ring in others for name in ring.variable_names()]
        return with_variables(max(others, key=lambda ring: ring.ngens()), names)
    try:
        return field_of(coercion_model.common_parent(*others))
    except TypeError:
        raise TypeError(
            f"q and t must lie in a common ring, but there is none for {others}; give base_ring"
        ) from None


def has_scalars_from(ring: Ring, source: Ring) -> bool:
    """
    Return whether ``source`` coerces into ``ring``, with its variables matched by name.

    Sage alone is not to be trusted: its fraction fields claim coercions from number
    fields, and from Laurent rings with any names, which they then match by position.
    """
    return source is ring or (
        ring.has_coerce_map_from(source)
        and source.is_exact()
        and variables_of(source).keys() <= variables_of(ring).keys()
        and _has_constants_from(ring, constants_of(source))
    )


def _has_constants_from(ring: Ring, source: Ring) -> bool:
    return source is QQ or source is ZZ or constants_of(ring).has_coerce_map_from(source)


def is_scalar(value: Scalar, field: Ring) -> bool:
    ring = value.parent()
    return ring is ZZ or ring is QQ or has_scalars_from(field, ring)


def _from_other_constants(c: Scalar, constants: Ring) -> Scalar:
    """Take a number of another field if it lies in this one, where Sage embeds both in a third."""
    common = coercion_model.common_parent(c.parent(), constants)
    if common.is_exact() and common.is_field() and constants.is_field():
        result = constants(common(c))
        if common(result) == common(c):
            return result
    raise TypeError(f"{c} does not lie in {constants}")


def substituted(c: Scalar, images: Mapping[str, Scalar], field: Ring) -> Scalar:
    """Map ``c`` into ``field``, by the images of the variables that occur in it."""
    ring = c.parent()
    if isinstance(ring, FractionField_generic):
        top, bottom = (substituted(p, images, field) for p in (c.numerator(), c.denominator()))
        return top / bottom
    if not is_polynomial_ring(ring):
        if not _has_constants_from(field, ring):
            c = _from_other_constants(c, constants_of(field))
        return field(c)
    # A variable that does not occur need not have an image.
    used = {str(x) for x in c.variables()}
    point = [images[name] if name in used else None for name in ring.variable_names()]
    terms = value_of_terms(terms_of(c), point, checked_power, field.one())
    return sum((substituted(a, images, field) * x for a, x in terms), field.zero())


def convert(value: Scalar, ring: Ring, name: str) -> Scalar:
    """Convert only where that is canonical: by name, or by reducing a rational number."""
    # Some of Sage's changes of basis leave Python integers.
    value = py_scalar_to_element(value)
    try:
        if is_scalar(value, ring):
            return normal_form(ring(value))
        field = field_of(ring)
        images = {name: field(x) for name, x in variables_of(field).items()}
        return normal_form(ring(substituted(value, images, field)))
    except (TypeError, ValueError, ArithmeticError, KeyError):
        subject = f"{name} = {value}" if name.isidentifier() else f"{name} {value}"
        raise ValueError(f"{subject} (in {value.parent()}) does not lie in {ring}") from None


def as_coefficient(value: Any, ring: Ring) -> Scalar:
    if parent(value) is ring:
        return normal_form(value)
    return convert(as_exact(value, "a coefficient"), ring, "the coefficient")


def _as_base_ring(ring: Any) -> Ring:
    if ring not in CommutativeRings():
        raise TypeError(f"base_ring must be a commutative ring, not {brief(ring)}")
    if not ring.is_exact():
        raise TypeError(f"base_ring must be exact, but {ring} is not")
    return ring


def variables_in(c: Scalar) -> set[str]:
    if is_fraction(c):
        return variables_in(c.numerator()) | variables_in(c.denominator())
    if not is_polynomial_ring(c.parent()):
        return set()
    return set(map(str, c.variables())).union(*map(variables_in, c.coefficients()))


def ring_for(ring: Any, *values: Scalar) -> Ring:
    """Adjoin to ``ring`` the variables that occur in ``values``."""
    return with_variables(_as_base_ring(ring), sorted(set().union(*map(variables_in, values))))


@guarded
def as_beta(beta: Any, ring: Ring, names: Sequence[str]) -> Scalar:
    """Return beta in ``ring``, with any variable adjoined. The ``names`` are those of the x."""
    if isinstance(beta, str) and not beta.isidentifier():
        raise ValueError(f"beta must be a ring element or a variable name, not {beta!r}")
    value = PolynomialRing(ZZ, beta).gen() if isinstance(beta, str) else as_exact(beta, "beta")
    if not variables_in(value).isdisjoint(names):
        raise ValueError(f"beta must be a scalar, but {value} has one of the variables x")
    if ring is QQ and constants_of(value.parent()) is not QQ:
        ring = constants_of(value.parent())
    return convert(value, ring_for(ring, value), "beta")


@guarded
def choose_values(given: Mapping[str, Any], base_ring: Any) -> tuple[Ring, tuple[Scalar, ...]]:
    """Return the coefficient ring, and the values in it. A string or ``None`` names a variable."""
    given = {key: key if value is None else value for key, value in given.items()}
    values = {k: as_exact(v, k) for k, v in given.items() if not isinstance(v, str)}
    names = {k: v for k, v in given.items() if isinstance(v, str)}
    for key, name in names.items():
        if not name.isidentifier():
            raise ValueError(f"{key} must be a ring element or a variable name, not {name!r}")
    if base_ring is None:
        base_ring = common_ring([value.parent() for value in values.values()])
    ring = with_variables(_as_base_ring(base_ring), list(names.values()))
    values.update({key: variables_of(ring)[name] for key, name in names.items()})
    return ring, tuple(convert(values[key], ring, key) for key in given)
