"""Straightening: always in generic q and t, and then specialised."""

from collections.abc import Callable, Sequence

from ..._coefficients.parameters import Parameters, generic_parameters
from ..._kernel.arithmetic.vectors import Combination, Vector, collect
from ..._kernel.cache import CACHE, bytes_of
from ..._kernel.identities import subwords
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.permuting import Pair, after_swaps
from ..._support import cost
from ..._support.inputs import brief_list, name_of
from ..rewriting import is_regular
from .expansions import require_defined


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
