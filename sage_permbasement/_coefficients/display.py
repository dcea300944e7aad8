"""Coefficients shown factored, as papers print them."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.fields import Fields
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.misc.latex import latex as sage_latex
from sage.modules.free_module_element import FreeModuleElement
from sage.structure.element import Element, Matrix, parent

from .._compatibility.optional import Expression
from .._compatibility.singular import guarded
from .._kernel.arithmetic.polynomials import IntegerTerms
from .._kernel.arithmetic.writing import regrouped, write_power, write_terms
from .._support.inputs import is_sequence
from .._support.sage_classes import IndexedFreeModuleElement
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
def factored_sum(
    terms: Sequence[tuple[str, str, Scalar]], shown: Any, value: Scalar | None = None
) -> Factored:
    """Write the terms (text, LaTeX, coefficient). A single coefficient is kept as the ``value``."""
    return Factored(
        _write_sum(((text, c) for text, _, c in terms), latex=False),
        _write_sum(((tex, c) for _, tex, c in terms), latex=True),
        value,
        shown,
    )


def _prints_like(x: Any, cls: type[Any]) -> bool:
    """Return whether x has this class, and no notation of its own, as a weight has."""
    return isinstance(x, cls) and type(x)._repr_ is cls._repr_


def _is_typeset_as_a_list(x: Any) -> bool:
    """A partition is shorter as a list than as a drawing, and a composition has no LaTeX."""
    if isinstance(x, (Partition, Permutation)):
        return True
    is_plain = isinstance(x, Element) and is_sequence(x) and not hasattr(x, "_latex_")
    return is_plain and repr(x) == repr(list(x))


def _as_sage_shows(x: Any) -> Factored:
    text = repr(x)
    if _is_typeset_as_a_list(x):
        return Factored(text, _collection(list(x))._latex_(), shown=x)
    tex = in_math(text)
    if hasattr(x, "_latex_") or isinstance(x, float):
        # Some drawings need a program that may be missing, and the text must not be lost.
        with suppress(Exception):
            tex = str(sage_latex(x))
    return Factored(text, tex, shown=x)


@guarded
def factored(x: Any) -> Factored:
    r"""
    Display a coefficient, a polynomial or an element of a basis with factored coefficients.

    A matrix, a vector, a list, a tuple or a dict of these is displayed entry by entry, and can be
    indexed as before: ``factored(A)[0, 1]`` is the display of ``A[0, 1]``.
    Sage's other elements, such as weights and set partitions, are displayed as Sage does it.

    Cyclotomic factors are regrouped as `1 - q^a t^b` where they can be. Coefficients that are
    not rational functions over `\QQ` are shown as they are.

    OUTPUT: a formula that prints and typesets, and compares as ``x`` does. Its method ``aligned()``
    breaks long LaTeX into lines. For one coefficient, ``binomials()``, ``monomial()``, ``scalar()``
    and ``remainder()`` give its factors.

    EXAMPLES::

        sage: from sage_permbasement import *
        sage: f = PermutedBasementMacdonaldPolynomials(3).classical()[0, 1, 0]
        sage: factored(f.expand())
        (1 - t)/(1 - q*t^2)*x0 + x1
        sage: c = SkylineFilling([[2, 2], [1, 4], [], [4]], [3, 1, 2, 4]).qt_weight()
        sage: latex(factored(c))
        \frac{q (1 - t)^{2}}{(1 - q t) (1 - q^{2} t^{3})}
        sage: factored(c) == c
        True
    """
    if hasattr(x, "factored"):
        return x.factored()
    if isinstance(x, Factored):
        return x
    if isinstance(x, Matrix):
        return _matrix(x)
    if isinstance(x, (Mapping, list, tuple)) or _prints_like(x, FreeModuleElement):
        return _collection(x)
    if isinstance(parent(x), CombinatorialFreeModule):
        is_sum = _prints_like(x, IndexedFreeModuleElement)
        has_factors = is_sum and has_rational_functions(x.base_ring())
        return factored_element(x) if has_factors else _as_sage_shows(x)
    if isinstance(x, Element) and x.parent() not in CommutativeRings():
        return _as_sage_shows(x)
    return _ring_element(x)


def _ring_element(shown: Any) -> Factored:
    ring = parent(shown)
    is_laurent = is_laurent_ring(ring) and not set(ring.variable_names()) <= {"q", "t"}
    x = shown if is_laurent else as_exact(shown, "x")
    ring = x.parent()
    if not (is_laurent or is_polynomial_ring(ring)) or set(ring.variable_names()) <= {"q", "t"}:
        return factored_sum([("1", "1", x)] if x else [], x, value=x)
    terms = terms_of(x)
    monomials = [(m, *terms_of(m)) for m in x.monomials()]
    return factored_sum([(repr(m), str(sage_latex(m)), terms[e]) for m, e in monomials], x)


def factored_element(f: Any) -> Factored:
    """Display an element of any of Sage's modules with a basis."""
    basis, items = f.parent(), f._sorted_items_for_printing()
    return factored_sum([(basis._repr_term(k), str(basis._latex_term(k)), c) for k, c in items], f)


def factored_member(x: Any) -> Factored:
    """Display anything: factored if it has exact coefficients, and otherwise as it is."""
    if isinstance(x, (str, bool)) or x is None:
        return Factored(repr(x), in_math(str(x)))
    ring = parent(x)
    # A number such as a root of unity has no factors, and needs no brackets around it.
    is_number = ring in Fields() and not has_rational_functions(ring)
    if not (is_number or isinstance(x, Expression)):
        with suppress(TypeError):
            return factored(x)
    return _as_sage_shows(x)


Factored._of_part = staticmethod(factored_member)  # noqa: SLF001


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
    return Factored(brackets[0] + text + brackets[1], tex, shown=x)


def _matrix(A: Any) -> Factored:
    if not (A.nrows() and A.ncols()):
        return _as_sage_shows(A)
    rows = [[factored_member(A[i, j]) for j in range(A.ncols())] for i in range(A.nrows())]
    widths = [max(len(repr(x)) for x in column) for column in zip(*rows)]
    lines = ["  ".join(repr(x).rjust(width) for x, width in zip(row, widths)) for row in rows]
    body = " \\\\\n".join(" & ".join(x._latex_() for x in row) for row in rows)
    tex = rf"\left(\begin{{array}}{{{'c' * A.ncols()}}}{body}\end{{array}}\right)"
    return Factored("\n".join(f"[{line}]" for line in lines), tex, shown=A)
