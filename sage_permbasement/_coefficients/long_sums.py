"""
The text that Sage gives a linear combination, written faster.

Sage writes every coefficient several times, puts spaces into it, and takes them out again. Here
each distinct coefficient is written once, and a fraction over the rationals from its terms.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from sage.misc.repr import coeff_repr, repr_lincomb
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict

from .._compatibility.internals import Univariate, is_fraction
from .._kernel.arithmetic.writing import write_power
from .._kernel.shapes.boxes import Exponent
from .._kernel.sharing import once_each
from .._support.sage_types import Ring, Scalar
from .rings import has_rational_functions, terms_of


class _Written:
    """It stands for a coefficient in Sage's ``repr_lincomb``, and remembers the answers."""

    def __init__(self, c: Scalar, write: Callable[[Scalar], str]) -> None:
        self._coeff_repr = cache(lambda: write(c))
        self._is_negative = cache(lambda: c < 0)
        self._negative = cache(lambda: _Written(-c, write))

    def __lt__(self, zero: int) -> bool:
        return bool(self._is_negative())

    def __neg__(self) -> "_Written":
        return self._negative()


def _writer_of_fractions(polynomials: Ring) -> Callable[[Scalar], str]:
    """Return Sage's ``coeff_repr`` for the quotients of these polynomials."""
    names = polynomials.variable_names()

    @cache
    def times_monomial(exponent: Exponent) -> str:
        return "".join(f"*{write_power(x, e, False)}" for x, e in zip(names, exponent) if e)

    def polynomial(p: Any) -> str:
        terms = [f"+{c}{times_monomial(exponent)}" for exponent, c in terms_of(p).items()]
        text = "".join(reversed(terms) if isinstance(polynomials, Univariate) else terms)
        return text.replace("+-", "-").replace("+1*", "+").replace("-1*", "-").lstrip("+")

    denominator = cache(polynomial)

    def fraction(c: Scalar) -> str:
        top, bottom = c.numerator(), c.denominator()
        if top.number_of_terms() > 1 and bottom.is_one():
            return f"({polynomial(top)})"
        if top.number_of_terms() > 1 and bottom.number_of_terms() > 1:
            return f"(({polynomial(top)})/({denominator(bottom)}))"
        # Whether a single term gets brackets is left to Sage.
        return str(coeff_repr(c))

    return fraction


def write_combination(terms: Sequence[tuple[Any, Scalar]], ring: Ring, **options: Any) -> str:
    """Return ``repr_lincomb(terms, **options)``, for coefficients that are not 0."""
    write = coeff_repr
    has_fractions = has_rational_functions(ring) and is_fraction(ring.one())
    if has_fractions and not isinstance(ring.ring(), MPolynomialRing_polydict):
        write = _writer_of_fractions(ring.ring())
    written = once_each(lambda c: _Written(c, write), dict(terms))
    return str(repr_lincomb(written.items(), **options))
