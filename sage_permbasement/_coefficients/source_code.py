"""Rings and scalars for ``sage_input``, which knows neither fractions nor several variables."""

from functools import reduce
from operator import add
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer import Integer

from .._compatibility.internals import Univariate
from .._compatibility.optional import CyclotomicFieldClass
from .._support.sage_types import Ring, Scalar
from .encoding import encode_ring
from .rings import is_polynomial_ring, terms_of

_FIELDS = FractionField_generic, CyclotomicFieldClass


def _with_sages_integers(x: Any) -> Any:
    """Python's would be written as ``1r``."""
    if type(x) in (list, tuple):
        return type(x)(map(_with_sages_integers, x))
    return Integer(x) if type(x) is int else x


def plain(builder: Any, x: Any) -> Any:
    """Write nested lists and tuples of integers."""
    return builder(_with_sages_integers(x))


def as_call(builder: Any, name: str, *arguments: Any, **options: Any) -> Any:
    """Write a call of one of the package's public names."""
    function = builder.import_name("sage_permbasement", name)
    named = {key: plain(builder, value) for key, value in options.items()}
    return function(*[plain(builder, x) for x in arguments], **named)


def ring_code(builder: Any, ring: Ring) -> Any:
    """Write a ring. If it is needed more than once, it gets a name."""
    if not _is_ours_to_write(ring):
        return builder(ring)
    known = vars(builder).setdefault("rings_of_sage_permbasement", {})
    if ring not in known:
        known[ring] = _spelled_out(builder, ring)
        builder.id_cache(ring, known[ring], "R" if is_polynomial_ring(ring) else "K")
    return known[ring]


def _is_ours_to_write(ring: Ring) -> bool:
    if isinstance(ring, FiniteField):
        return bool(ring.degree() > 1)
    return is_polynomial_ring(ring) or isinstance(ring, _FIELDS)


def _order_code(builder: Any, order: Any) -> Any:
    """Write an order of monomials. Its name omits its blocks, its weights and its matrix."""

    def code_of(block: Any) -> Any:
        make = builder.import_name("sage.rings.polynomial.term_order", "TermOrder")
        if block.name() == "matrix":
            return make(plain(builder, tuple(block.matrix().list())))
        return make(block.name(), plain(builder, block.weights() or len(block)))

    if order.name() in ("block", "matrix") or order.weights():
        return reduce(add, map(code_of, order.blocks()))
    return order.name()


def _spelled_out(builder: Any, ring: Ring) -> Any:
    if isinstance(ring, FractionField_generic):
        return ring_code(builder, ring.ring()).fraction_field()
    if not is_polynomial_ring(ring) and encode_ring(ring)[0] == "sage":
        raise ValueError(f"cannot write the embedding or the implementation of this {ring}")
    if isinstance(ring, FiniteField):
        order, name = ring.order(), ring.variable_name()
        modulus = [Integer(c) for c in ring.modulus().list()]
        options: dict[str, Any] = {} if ring is GF(order, name) else {"modulus": modulus}
        return builder.name("GF")(order, name, **options)
    if isinstance(ring, CyclotomicFieldClass):
        order = ring.gen().multiplicative_order()
        return builder.name("CyclotomicField")(order, ring.variable_name())
    base, names = ring_code(builder, ring.base_ring()), ",".join(ring.variable_names())
    if isinstance(ring, Univariate):
        return builder.name("PolynomialRing")(base, names)
    order = ring.term_order()
    options = {} if order.name() == "degrevlex" else {"order": _order_code(builder, order)}
    return builder.name("PolynomialRing")(base, Integer(ring.ngens()), names, **options)


def scalar_code(builder: Any, c: Scalar) -> Any:
    """Write an element, in a form that coerces into its ring."""
    ring = c.parent()
    if not _is_ours_to_write(ring):
        return builder(c)
    if isinstance(ring, FractionField_generic):
        top, bottom = (scalar_code(builder, part) for part in (c.numerator(), c.denominator()))
        return top if c.denominator() == 1 else top / bottom
    terms = terms_of(c if is_polynomial_ring(ring) else c.polynomial())
    summands = []
    for exponent, a in terms.items():
        factors = [] if a == 1 and any(exponent) else [scalar_code(builder, a)]
        for k, e in enumerate(exponent):
            x = ring_code(builder, ring).gen(Integer(k))
            factors += {0: [], 1: [x]}.get(e, [x ** builder(Integer(e))])
        summands.append(builder.prod(factors))
    return reduce(add, summands) if summands else builder(Integer(0))
