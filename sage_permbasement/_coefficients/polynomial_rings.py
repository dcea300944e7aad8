"""The ring of polynomials in x, and building its elements."""

from collections.abc import Mapping
from typing import Any

from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ
from sage.structure.category_object import normalize_names

from .._compatibility.internals import polynomial_from_stream
from .._compatibility.singular import guarded
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.cache import remembered
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.permuting import depth, raised
from .._support.sage_types import Ring, Scalar
from .parameters import NamedParameters
from .rings import generator_names, is_laurent_ring

# So many terms with rational coefficients are built too quickly to need watching.
_QUICK = 10**5


@remembered(64)
def _default_names(ring: Ring, n: int) -> tuple[str, ...]:
    return variable_names(ring, n, "x") if n else ()


def variable_names(ring: Ring, n: int, names: Any) -> tuple[str, ...]:
    if names is None:
        return _default_names(ring, n)
    try:
        result = normalize_names(n, names) if n or names else ()
    except (IndexError, TypeError, ValueError) as error:
        raise ValueError(f"names must be a prefix or {n} distinct names: {error}") from None
    clash = generator_names(ring).intersection(result)
    if clash:
        raise ValueError(f"names must differ from those in the base ring, which has {min(clash)}")
    return tuple(result)


@guarded
def polynomial_ring(ring: Ring, names: tuple[str, ...], laurent: bool = False) -> Ring:
    return (LaurentPolynomialRing if laurent else PolynomialRing)(ring, len(names), names)


def generic_polynomial_ring(ring: Ring, names: tuple[str, ...]) -> Ring:
    return PolynomialRing(ring, len(names), names, implementation="generic")


@guarded
def from_terms(ring: Ring, terms: Mapping[Exponent, Scalar]) -> Any:
    """Build a polynomial from finished coefficients."""
    if not ring.ngens():
        return ring(terms.get((), 0))
    if is_laurent_ring(ring):
        low = depth(*terms)
        p = from_terms(ring.polynomial_ring(), {raised(e, low): c for e, c in terms.items()})
        return ring(p) * ring.monomial(*[-low] * ring.ngens())
    if len(terms) == 1 and next(iter(terms.values())).is_one() and ring.ngens() > 1:
        return ring.monomial(*next(iter(terms)))
    if not terms or isinstance(ring, MPolynomialRing_polydict):
        return ring(dict(terms))
    is_quick = ring.base_ring() is QQ and len(terms) < _QUICK
    if is_quick and {*map(type, terms.values())} == {Rational}:
        return polynomial_from_stream(ring, terms.items(), check=False)
    return polynomial_from_stream(ring, steps(terms.items(), "building"))


@guarded
def to_polynomial(
    parameters: NamedParameters, n: int, names: Any, f: Mapping[Exponent, Lifted]
) -> Any:
    ring = polynomial_ring(parameters.ring, variable_names(parameters.ring, n, names))
    return from_terms(ring, parameters.scalars.lower_all(f))
