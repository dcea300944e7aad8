"""
The recursion in one variable, in lowest terms all the way.

With tall columns, most of the integral form is a common factor. For E_(0,70) at q = t its
degree is above 2500. So the steps run in Sage's polynomials over the integers, and each swap of
columns ends with a division by the gcd of all coefficients.
"""

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._compatibility.singular import guarded
from .._kernel.arithmetic.domains import Domain
from .._kernel.arithmetic.polynomials import Polynomial
from .._kernel.recursion import expansion, one_variable
from .._kernel.shapes.boxes import Basement, Shape
from .._kernel.sharing import once_each

# The gcds pay from this average height of the columns on.
_LEAST_HEIGHT = 10


def pays(domain: Domain, shape: Shape) -> bool:
    """If q or t is a number, the binomials of the boxes share too few factors."""
    q_top, q_bottom, t_top, t_bottom = (p.t_degree() for p in one_variable.parts(domain))
    have_the_variable = bool(q_top + q_bottom and t_top + t_bottom)
    return have_the_variable and sum(shape) >= _LEAST_HEIGHT * len(shape)


def _in_sage(domain: Domain) -> Domain:
    """Return the same q and t in Sage's ring."""
    ring = PolynomialRing(ZZ, "z")
    q_top, q_bottom, t_top, t_bottom = (
        ring({j: ZZ(c) for (_, j), c in p.terms().items()}) for p in one_variable.parts(domain)
    )
    return Domain((q_top, q_bottom), (t_top, t_bottom), gcd=lambda a, b: a.gcd(b))


def _read(p: Any) -> Polynomial:
    return Polynomial.from_terms({(0, j): int(c) for j, c in enumerate(p.list())})


@guarded
def expand(domain: Domain, shape: Shape, basement: Basement) -> expansion.Expansion:
    """Expand E_shape^basement, in a domain to which ``one_variable`` applies."""
    f = expansion.expand(_in_sage(domain), shape, basement)
    return expansion.Expansion(once_each(_read, f.numerators, "reading"), _read(f.denominator))
