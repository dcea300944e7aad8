"""
E_shape^basement from Sage's own ``ns_macdonald``, for cross-checks.

Nothing here uses the kernel's arithmetic, so the two cannot share a fault.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._coefficients.rings import field_of, terms_of
from .._compatibility.ns_macdonald import permuted_basements_are_right, terms_of_sages_e
from .._compatibility.singular import guarded
from .._kernel.shapes.boxes import Basement, Exponent, Shape
from .._kernel.shapes.permuting import Pair, depth, raised
from .._support import cost
from .._support.sage_types import Ring, SageTerms, Scalar


def hecke(f: SageTerms, k: int, t: Scalar) -> SageTerms:
    """Apply T_k = t s_k + (1 - t) x_{k+1} (1 - s_k)/(x_k - x_{k+1}), monomial by monomial."""
    result: defaultdict[Exponent, Scalar] = defaultdict(t.parent().zero)
    for exponent, c in f.items():
        before, (a, b), after = exponent[: k - 1], exponent[k - 1 : k + 1], exponent[k + 1 :]
        result[(*before, b, a, *after)] += t * c
        for j in range(min(a, b), max(a, b)):
            result[(*before, j, a + b - j, *after)] += (1 - t if a > b else t - 1) * c
    return {exponent: c for exponent, c in result.items() if c}


def by_hecke_operators(shape: Shape, basement: Basement) -> SageTerms:
    """Start from the decreasing basement, on which every version of Sage is right."""
    f = terms_of_sages_e(shape, None)
    t = PolynomialRing(QQ, "q,t").fraction_field().gen(1)
    columns = [basement.index(letter) for letter in range(1, len(shape) + 1)]
    steps = []
    while ascents := [k for k in range(1, len(shape)) if columns[k - 1] < columns[k]]:
        k = ascents[0]
        columns[k - 1], columns[k] = columns[k], columns[k - 1]
        steps.append((k, shape[columns[k - 1]] <= shape[columns[k]]))
    for k, gains_t in reversed(steps):
        f = {e: c / t if gains_t else c for e, c in hecke(f, k, t).items()}
    return f


def check_cost(pairs: Iterable[Pair]) -> None:
    """The built-in adds one fraction for each non-attacking filling."""
    cost.require(cost.polynomials.builtin(pairs), "the sum in Sage's built-in")


@guarded
def builtin_terms(shape: Shape, basement: Basement) -> SageTerms:
    """Return the generic coefficients, keyed by exponents."""
    if not shape:
        return {(): PolynomialRing(QQ, "q,t").fraction_field().one()}
    if low := depth(shape):
        return {raised(e, -low): c for e, c in builtin_terms(raised(shape, low), basement).items()}
    if permuted_basements_are_right():
        return terms_of_sages_e(shape, basement)
    return by_hecke_operators(shape, basement)


def _specialize(c: Scalar, q: Scalar, t: Scalar, field: Ring) -> Scalar:
    def monomial(i: int, j: int) -> Scalar:
        # Some of Sage's rings refuse 0^0.
        return (q**i if i else field.one()) * (t**j if j else field.one())

    top, bottom = (
        sum((field(a) * monomial(i, j) for (i, j), a in terms_of(part).items()), field.zero())
        for part in (c.numerator(), c.denominator())
    )
    return top / bottom


@guarded
def builtin_combination(f: Mapping[Pair, Scalar], q: Scalar, t: Scalar) -> SageTerms:
    """Expand a linear combination at the parameters ``q`` and ``t``."""
    check_cost(f)
    field = field_of(q.parent())
    generic = PolynomialRing(QQ, "q,t").fraction_field()
    is_generic = field is generic and (q, t) == generic.gens()
    total: defaultdict[Exponent, Scalar] = defaultdict(field.zero)
    for pair, c in f.items():
        for exponent, a in builtin_terms(*pair).items():
            total[exponent] += c * (a if is_generic else _specialize(a, field(q), field(t), field))
    return {exponent: c for exponent, c in total.items() if c}


def require_agreement(ours: SageTerms, theirs: SageTerms, what: Any) -> None:
    for exponent in sorted({*ours, *theirs}, reverse=True):
        a, b = ours.get(exponent, 0), theirs.get(exponent, 0)
        if a != b:
            raise AssertionError(
                f"{what} differs from Sage's built-in at the exponent {list(exponent)}: "
                f"the coefficient is {a} here and {b} in Sage"
            )
