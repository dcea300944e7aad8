"""Coefficients shown factored, as papers print them."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.latex import latex as sage_latex
from sage.structure.element import Element, Matrix, Vector, parent

from .._compatibility.optional import Expression
from .._compatibility.singular import guarded
from .._kernel.arithmetic.polynomials import IntegerTerms
from .._kernel.arithmetic.writing import regrouped, write_power, write_terms
from .._support.inputs import is_sequence
from .._support.sage_types import Scalar
from .binomials import factorization
from .formulas import Factored
from .plain_text import in_math
from .rings import (
    as_exact,
    field_of,
    has_rational_functions,
    is_laurent_ring,
    is_polynomial_ring,
    terms_of,
)

# A longer list or dict gets a line for each member.
_LONGEST_LINE = 70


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
    (a, upper), (b, lower) = map(factorization, (c.numerator(), c.denominator()))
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
def factored_sum(terms: Sequence[tuple[str, str, Scalar]], value: Scalar | None = None) -> Factored:
    """Write the terms (text, LaTeX, coefficient). A single coefficient is kept as the ``value``."""
    return Factored(
        _write_sum(((text, c) for text, _, c in terms), latex=False),
        _write_sum(((tex, c) for _, tex, c in terms), latex=True),
        value,
    )


@guarded
def factored(x: Any) -> Factored:
    r"""
    Display a coefficient, a polynomial or an element of a basis with factored coefficients.

    A matrix, a vector, a list, a tuple or a dict of these is displayed entry by entry.

    Cyclotomic factors are regrouped as `1 - q^a t^b` where they can be. Coefficients that are
    not rational functions over `\QQ` are shown as they are.

    OUTPUT: a formula that prints and typesets. Its method ``aligned()`` breaks long LaTeX into
    lines. For one coefficient, ``binomials()``, ``monomial()``, ``scalar()`` and ``remainder()``
    give its factors.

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
    if isinstance(x, Factored):
        return x
    if isinstance(x, Matrix):
        return _matrix(x)
    if isinstance(x, (Mapping, list, tuple, Vector)):
        return _collection(x)
    if isinstance(parent(x), CombinatorialFreeModule):
        return factored_element(x)
    is_laurent = is_laurent_ring(parent(x)) and not set(x.parent().variable_names()) <= {"q", "t"}
    x = x if is_laurent else as_exact(x, "x")
    ring = x.parent()
    if not (is_laurent or is_polynomial_ring(ring)) or set(ring.variable_names()) <= {"q", "t"}:
        return factored_sum([("1", "1", x)] if x else [], x)
    terms = terms_of(x)
    monomials = [(m, *terms_of(m)) for m in x.monomials()]
    return factored_sum([(repr(m), str(sage_latex(m)), terms[e]) for m, e in monomials])


def factored_element(f: Any) -> Factored:
    """Display an element of any of Sage's modules with a basis."""
    basis, terms = f.parent(), f._sorted_items_for_printing()
    return factored_sum([(basis._repr_term(k), str(basis._latex_term(k)), c) for k, c in terms])


def factored_member(x: Any) -> Factored:
    """Display anything: factored if it has exact coefficients, and otherwise as it is."""
    if isinstance(x, (str, bool)) or x is None:
        return Factored(repr(x), in_math(str(x)))
    if isinstance(x, Element) and is_sequence(x) and not isinstance(x, Vector):
        # Partitions and permutations are shorter as lists than as drawings.
        return _collection(list(x))
    is_symbolic = isinstance(x, Expression)
    if not is_symbolic:
        with suppress(TypeError):
            return factored(x)
    return Factored(repr(x), str(sage_latex(x)) if hasattr(x, "_latex_") else in_math(repr(x)))


def _collection(x: Any) -> Factored:
    if isinstance(x, Mapping):
        pairs = [(factored_member(key), factored_member(value)) for key, value in x.items()]
        texts = [f"{key!r}: {value!r}" for key, value in pairs]
        texs = [rf"{key._latex_()} \colon {value._latex_()}" for key, value in pairs]
        brackets = "{", "}", r"\{", r"\}"
    else:
        members = [*map(factored_member, x)]
        texts, texs = [*map(repr, members)], [member._latex_() for member in members]
        brackets = ("[", "]", "[", "]") if isinstance(x, list) else ("(", ")", "(", ")")
    is_long = sum(map(len, texts)) > _LONGEST_LINE
    text = (",\n " if is_long else ", ").join(texts)
    if isinstance(x, tuple) and len(x) == 1:
        text += ","
    tex = rf"\left{brackets[2]}{', '.join(texs)}\right{brackets[3]}"
    return Factored(brackets[0] + text + brackets[1], tex)


def _matrix(A: Any) -> Factored:
    if not (A.nrows() and A.ncols()):
        return Factored(repr(A), str(sage_latex(A)))
    rows = [[factored_member(A[i, j]) for j in range(A.ncols())] for i in range(A.nrows())]
    widths = [max(len(repr(x)) for x in column) for column in zip(*rows)]
    lines = ["  ".join(repr(x).rjust(width) for x, width in zip(row, widths)) for row in rows]
    body = " \\\\\n".join(" & ".join(x._latex_() for x in row) for row in rows)
    tex = rf"\left(\begin{{array}}{{{'c' * A.ncols()}}}{body}\end{{array}}\right)"
    return Factored("\n".join(f"[{line}]" for line in lines), tex)
