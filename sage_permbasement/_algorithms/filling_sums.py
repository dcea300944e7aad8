"""Monomial expansions as sums over fillings, literally."""

from collections.abc import Sequence

from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.vectors import Combination, Monomials, collect
from .._kernel.enumeration.layout import Layout
from .._kernel.enumeration.search import Search
from .._kernel.enumeration.weights import sum_qt_weights, sum_signed_weights
from .._kernel.errors import BudgetExceeded
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.permuting import Pair, depth, raised
from .._support import cost
from .._support.inputs import name_of


def expand(parameters: Parameters, f: Combination, signed: bool) -> Monomials:
    """Sum over the non-attacking fillings (Theorem 2.1), or all signed ones (Lemma 2.2)."""
    sum_weights = sum_signed_weights if signed else sum_qt_weights
    terms = []
    for (shape, basement), c in f.items():
        low = depth(shape)
        grounded_shape = raised(shape, low)
        n, layout = len(shape), Layout(grounded_shape)
        fillings = Search(layout, basement, n, non_attacking=not signed, signed=signed).fillings()
        generic = sum_weights(layout, n, fillings)
        values = parameters.specialize_all(generic, name_of((grounded_shape, basement)))
        terms += [(raised(exponent, -low), c, a) for exponent, a in values.items()]
    return collect(terms, parameters.scalars.dot)


def some_terms(
    parameters: Parameters,
    pair: Pair,
    budget: float,
    content: Exponent | None = None,
    only: Sequence[bool] | None = None,
) -> Monomials:
    """
    Sum over the fillings of one ``content``, or that use ``only`` some letters.

    Give up if the search takes more steps than the ``budget``.
    """
    shape, basement = pair
    n, layout = len(shape), Layout(shape)
    search = Search(layout, basement, n, non_attacking=True, content=content)
    if budget > cost.prices.TRIAL and search.sampled_count(only) > budget:
        raise BudgetExceeded
    fillings = list(search.fillings(only, budget))
    return parameters.specialize_all(sum_qt_weights(layout, n, fillings), name_of(pair))
