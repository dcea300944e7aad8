"""Coefficients shown factored, as papers print them."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import prod
from typing import Any

from sage.misc.latex import latex as sage_latex
from sage.structure.element import parent

from .._compatibility.singular import guarded
from .._kernel.arithmetic.factoring import factorize
from .._kernel.arithmetic.polynomials import IntegerTerms
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.arithmetic.writing import regrouped, write_power, write_terms
from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from .rational_functions import integer_terms, irreducible_factors
from .rings import (
    as_exact,
    field_of,
    has_rational_functions,
    is_laurent_ring,
    is_polynomial_ring,
    terms_of,
)


class Factored(SageObject):
    """A formula that only prints and typesets."""

    def __init__(self, text: str, latex: str) -> None:
        self._text, self._tex = text, latex

    def __reduce__(self) -> Reduction:
        return stored("formula", self._text, self._tex)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factored) and (self._text, self._tex) == (other._text, other._tex)

    def __hash__(self) -> int:
        return hash(self._text)

    def _repr_(self) -> str:
        return self._text

    def _interface_init_(self, interface: Any = None) -> str:
        if "[" in self._text:
            raise TypeError("another system would misread this display; send the element itself")
        return self._text

    def _latex_(self) -> str:
        return self._tex


reads("formula")(Factored)


def _factorization(p: Any) -> tuple[Fraction, list[tuple[IntegerTerms, int]]]:
    terms, scale = integer_terms(p)
    n = p.parent().ngens()
    if n > 2:
        factors = irreducible_factors(terms)
    else:
        c = Quotient.from_terms({(0, *e)[-2:]: a for e, a in terms.items()})
        found: list[tuple[IntegerTerms, int]] = [
            (f.terms, e) for f, e in factorize(c.rest)[1].items()
        ]
        found += [({(1, 0): 1}, c.shift[0]), ({(0, 1): 1}, c.shift[1])]
        factors = [({e[-n:]: a for e, a in f.items()}, power) for f, power in found if power]
    lowest = prod(factor[min(factor)] ** power for factor, power in factors)
    return Fraction(terms[min(terms)], lowest * scale), factors


def _factors(
    constant: int, irreducibles: list[tuple[IntegerTerms, int]], names: Sequence[str], latex: bool
) -> tuple[bool, list[str]]:
    constant, factors = regrouped(constant, irreducibles)
    parts = [str(abs(constant))] if abs(constant) != 1 else []
    for terms, power in factors:
        text = write_terms(terms, names, latex)
        parts.append(write_power(f"({text})" if len(terms) > 1 else text, power, latex))
    return constant < 0, parts


def _write_coefficient(c: Scalar, latex: bool) -> tuple[bool, str]:
    """Return whether ``c`` is written with a minus sign, and the rest, fit to be a factor."""
    if not has_rational_functions(c.parent()):
        text = str(sage_latex(c)) if latex else repr(c)
        if "+" in text or "-" in text[1:]:
            return False, f"({text})"
        return text.startswith("-"), text.lstrip("- ")
    c = field_of(c.parent())(c)
    ring = c.parent().ring()
    names = ring.latex_variable_names() if latex else ring.variable_names()
    (a, upper), (b, lower) = map(_factorization, (c.numerator(), c.denominator()))
    minus, top = _factors((a / b).numerator, upper, names, latex)
    other_minus, bottom = _factors((a / b).denominator, lower, names, latex)
    above, below = ((" " if latex else "*").join(parts) or "1" for parts in (top, bottom))
    if not bottom:
        text = above
    elif latex:
        above, below = (_without_brackets(x, len(p)) for x, p in ((above, top), (below, bottom)))
        text = rf"\frac{{{above}}}{{{below}}}"
    else:
        text = f"{above}/({below})" if len(bottom) > 1 else f"{above}/{below}"
    return minus != other_minus, text


def _without_brackets(text: str, factors: int) -> str:
    return text[1:-1] if factors == 1 and text.endswith(")") else text


def _write_sum(terms: Iterable[tuple[str, Scalar]], latex: bool) -> str:
    text = ""
    for monomial, c in terms:
        minus, coefficient = _write_coefficient(c, latex)
        parts = [part for part in (coefficient, monomial) if part != "1"] or ["1"]
        if text:
            text += " - " if minus else " + "
        elif minus:
            text = "-"
        text += (" " if latex else "*").join(parts)
    return text or "0"


@guarded
def factored_sum(terms: Sequence[tuple[str, str, Scalar]]) -> Factored:
    """Write the terms (text, LaTeX, coefficient)."""
    return Factored(
        _write_sum(((text, c) for text, _, c in terms), latex=False),
        _write_sum(((tex, c) for _, tex, c in terms), latex=True),
    )


@guarded
def factored(x: Any) -> Factored:
    r"""
    Display a coefficient, a polynomial or an element of a basis with factored coefficients.

    Cyclotomic factors are regrouped as `1 - q^a t^b` where they can be. The result
    prints and typesets; it does not compute. Coefficients that are not rational
    functions over `\QQ` are shown as they are.

    EXAMPLES::

        sage: from sage_permbasement import *
        sage: f = PermutedBasementMacdonaldPolynomials(3).classical()[0, 1, 0]
        sage: factored(f.expand())
        (1 - t)/(1 - q*t^2)*x0 + x1
        sage: c = SkylineFilling([[2, 2], [1, 4], [], [4]], [3, 1, 2, 4]).qt_weight()
        sage: latex(factored(c))
        \frac{q (1 - t)^{2}}{(1 - q t) (1 - q^{2} t^{3})}
    """
    if hasattr(x, "factored"):
        return x.factored()
    is_laurent = is_laurent_ring(parent(x)) and not set(x.parent().variable_names()) <= {"q", "t"}
    x = x if is_laurent else as_exact(x, "x")
    ring = x.parent()
    if not (is_laurent or is_polynomial_ring(ring)) or set(ring.variable_names()) <= {"q", "t"}:
        return factored_sum([("1", "1", x)] if x else [])
    terms = terms_of(x)
    monomials = [(m, *terms_of(m)) for m in x.monomials()]
    return factored_sum([(repr(m), str(sage_latex(m)), terms[e]) for m, e in monomials])
