"""Rewriting combinations of the E at given parameters, by the three-term identity."""

from collections.abc import Callable, Iterable, Sequence

from .._coefficients.parameters import Parameters, generic_parameters
from .._kernel.arithmetic.vectors import Combination, Vector, collect
from .._kernel.cache import CACHE, bytes_of
from .._kernel.identities import subwords
from .._kernel.identities.actions import MonomialAction
from .._kernel.identities.pair_action import PairAction
from .._kernel.shapes.boxes import Basement, Shape
from .._kernel.shapes.permuting import Pair, after_swaps, grounded, reduced_word
from .._support import cost
from .._support.inputs import brief_list, name_of
from .ways.expansions import require_defined


def pair_action(parameters: Parameters, n: int) -> PairAction:
    scalars = parameters.scalars
    return PairAction(n, parameters.lifted_q, parameters.lifted_t, scalars.one, scalars.dot)


def monomial_action(parameters: Parameters, n: int) -> MonomialAction:
    scalars = parameters.scalars
    return MonomialAction(n, parameters.lifted_q, parameters.lifted_t, scalars.one, scalars.dot)


def is_regular(parameters: Parameters, shapes: Iterable[Shape], growth: int = 0) -> bool:
    """Return whether closed formulas hold term by term, also for parts ``growth`` higher."""
    shapes = list(shapes)
    largest = max((part for shape in shapes for part in grounded(shape)), default=0)
    return not shapes or parameters.is_regular(largest + growth, len(shapes[0]))


def require_rewriting(parameters: Parameters, shape: Shape, swaps: int) -> None:
    """Refuse so many uses of the three-term identity if the result may be too large."""
    size = cost.polynomials.rewriting(parameters, shape, swaps)
    cost.require(size, f"rewriting the shape {brief_list(shape)}")


def require_product_over_boxes(parameters: Parameters, shape: Shape) -> None:
    size = cost.polynomials.product_over_boxes(parameters, shape)
    cost.require(size, f"the product over the boxes of {brief_list(grounded(shape))}")


def straighten_pair(parameters: Parameters, pair: Pair, word: Sequence[int]) -> Vector:
    """Return the combination that ``word`` rewrites one E as."""
    shape, basement = pair
    target = after_swaps(shape, word)
    key = "straightened", pair, tuple(word)
    generic = CACHE.get(key)
    if generic is None:
        size = cost.polynomials.rewriting(generic_parameters(), shape, len(word))
        way = cost.Way(size, lambda: subwords.straighten(shape, basement, word), memory=size)
        generic = cost.take(f"rewriting the shape {brief_list(shape)}", [way])
        CACHE.put(key, generic, bytes_of(generic.values(), 8 * len(shape)))
    terms = {(target, theta): c for theta, c in generic.items()}
    if word and not is_regular(parameters, [shape]):
        # Even a term whose coefficient vanishes here counts, if its polynomial has a pole.
        for term in (pair, *terms):
            require_defined(parameters, term)
    what = f"a coefficient of {name_of(pair)} in the shape {brief_list(target)}"
    return parameters.specialize_all(terms, what)


def straighten(
    parameters: Parameters, f: Combination, word_for: Callable[[Shape], Sequence[int]]
) -> Vector:
    terms = (
        (term, c, a)
        for pair, c in f.items()
        for term, a in straighten_pair(parameters, pair, word_for(pair[0])).items()
    )
    return collect(terms, parameters.scalars.dot)


def sorting_word(shape: Shape) -> list[int]:
    return reduced_word(shape, tuple(sorted(shape)))


def rebase(parameters: Parameters, f: Combination, basement: Basement) -> Vector:
    for shape, theta in f:
        if theta != basement:
            require_rewriting(parameters, shape, len(reduced_word(theta, basement)))
    return pair_action(parameters, len(basement)).rebase(f, basement)
