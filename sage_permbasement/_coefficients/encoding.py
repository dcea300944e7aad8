"""
Rings and their elements as plain data, for pickles that any Sage can open.

The integers, the rationals, finite fields, cyclotomic fields, and polynomial
rings and fraction fields over them are spelled out. Others are left to Sage's
own pickling.
"""

from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._compatibility.internals import Univariate, reduced_fraction
from .._compatibility.optional import CyclotomicFieldClass
from .._compatibility.singular import guarded
from .._support.sage_types import Ring, Scalar
from .rings import is_polynomial_ring, normal_form, terms_of

Description = tuple[Any, ...]


def _describe(ring: Ring) -> Description:
    if ring is ZZ or ring is QQ:
        return ("integers",) if ring is ZZ else ("rationals",)
    if isinstance(ring, FiniteField):
        p = int(ring.characteristic())
        if ring.degree() == 1:
            return "prime field", p
        return "finite field", p, ring.variable_name(), tuple(map(int, ring.modulus().list()))
    if isinstance(ring, CyclotomicFieldClass):
        return "cyclotomic field", int(ring.gen().multiplicative_order()), ring.variable_name()
    if isinstance(ring, FractionField_generic):
        return "fractions", encode_ring(ring.ring())
    if is_polynomial_ring(ring):
        order = None if isinstance(ring, Univariate) else ring.term_order().name()
        return "polynomials", encode_ring(ring.base_ring()), tuple(ring.variable_names()), order
    return "sage", ring


def encode_ring(ring: Ring) -> Description:
    """Describe a ring; a variant that the description would lose is left to Sage."""
    description = _describe(ring)
    try:
        faithful = decode_ring(description) is ring
    except (TypeError, ValueError):
        faithful = False
    if not faithful and description[0] == "finite field":
        # Conway's polynomial, asked for by default, makes another parent than when spelled out.
        default = (*description, "default")
        return default if decode_ring(default) is ring else ("sage", ring)
    return description if faithful else ("sage", ring)


def _finite_field(p: int, name: str, modulus: Any, origin: str = "given") -> Ring:
    if isinstance(modulus, int):
        # Format 1 stored only the degree of a field with the default modulus.
        return GF(p**modulus, name)
    order = p ** (len(modulus) - 1)
    # The default depends on whether this Sage has Conway's tables.
    if origin == "default" and tuple(map(int, GF(order, name).modulus().list())) == modulus:
        return GF(order, name)
    return GF(order, name, modulus=[ZZ(c) for c in modulus])


def decode_ring(description: Description) -> Ring:
    kind, *data = description
    if kind in ("integers", "rationals"):
        return ZZ if kind == "integers" else QQ
    if kind == "prime field":
        return GF(data[0])
    if kind == "finite field":
        return _finite_field(*data)
    if kind == "cyclotomic field":
        from sage.rings.number_field.number_field import CyclotomicField

        return CyclotomicField(*data)
    if kind == "fractions":
        return decode_ring(data[0]).fraction_field()
    if kind == "polynomials":
        base, names, order = decode_ring(data[0]), data[1], data[2]
        if order is None:
            return PolynomialRing(base, names[0])
        return PolynomialRing(base, len(names), names, order=order)
    return data[0]


@guarded
def encode(c: Scalar, description: Description) -> Any:
    kind = description[0]
    if kind in ("integers", "prime field"):
        return int(c)
    if kind == "rationals":
        return int(c.numerator()), int(c.denominator())
    if kind == "finite field":
        return tuple(map(int, c.polynomial().list()))
    if kind == "cyclotomic field":
        return tuple(encode(a, ("rationals",)) for a in c.list())
    if kind == "fractions":
        return encode(c.numerator(), description[1]), encode(c.denominator(), description[1])
    if kind == "polynomials":
        return tuple((e, encode(a, description[1])) for e, a in sorted(terms_of(c).items()))
    return c


@guarded
def decode(data: Any, description: Description, ring: Ring) -> Scalar:
    kind = description[0]
    if kind == "finite field":
        return sum((a * ring.gen() ** k for k, a in enumerate(data)), ring.zero())
    if kind == "cyclotomic field":
        return ring([QQ(a) for a in data])
    if kind == "fractions":
        top, bottom = (decode(part, description[1], ring.ring()) for part in data)
        return normal_form(reduced_fraction(ring, top, bottom))
    if kind == "polynomials":
        univariate = description[3] is None
        base = ring.base_ring()
        return ring({e[0] if univariate else e: decode(a, description[1], base) for e, a in data})
    return ring(data)


def encode_with_ring(c: Scalar) -> tuple[Description, Any]:
    description = encode_ring(c.parent())
    return description, encode(c, description)


def decode_with_ring(data: tuple[Description, Any]) -> Scalar:
    return decode(data[1], data[0], decode_ring(data[0]))


def plain_index(index: Any) -> Any:
    """Write the fractions in an index as lists, for a pickle that names nothing of Sage's."""
    if isinstance(index, tuple):
        return tuple(map(plain_index, index))
    return (
        [int(index.numerator()), int(index.denominator())] if isinstance(index, Rational) else index
    )


def index_from_plain(index: Any) -> Any:
    if isinstance(index, tuple):
        return tuple(map(index_from_plain, index))
    return Rational(tuple(index)) if isinstance(index, list) else index
