"""Straightening: always in generic q and t, and then specialised."""

from collections.abc import Callable, Sequence

from ..._coefficients.parameters import Parameters, generic_parameters
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Combination, Vector, collect
from ..._kernel.cache import CACHE, bytes_of
from ..._kernel.identities import subwords
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.permuting import Pair, after_swaps, equal_runs, reduced_word, sorted_in_runs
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


def coefficient(parameters: Parameters, pair: Pair, target: Pair) -> Lifted:
    """Return the coefficient of one ``target`` in the straightening of one E."""
    (shape, basement), (beta, theta) = pair, target
    merged = sorted_in_runs(theta, equal_runs(beta))
    # This word settles the last column first, then the one before it, which prunes the soonest.
    word = reduced_word(beta, shape)[::-1]
    if not is_regular(parameters, [shape]):
        # Any term may have a pole here, so all of them must be looked at.
        return straighten_pair(parameters, pair, word).get((beta, merged), parameters.scalars.zero)
    what = f"the coefficient of {name_of(target)} in {name_of(pair)}"

    def prune(numerators: subwords.Numerators, done: int) -> subwords.Numerators:
        kept = subwords.able_to_reach(target, word[done:], numerators)
        size = cost.polynomials.rewriting(generic_parameters(), shape, done, len(kept))
        cost.require(size, what)
        cost.require_memory(size, what)
        return kept

    found = subwords.straighten(shape, basement, word, prune).get(merged)
    return parameters.scalars.zero if found is None else parameters.specialize(found, what)
