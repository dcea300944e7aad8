"""
The straightening rule in every type: the three-term identity along a word.

If there is a step i >= 1 from mu, then with c = c(i, mu, z) and c' = c(i, mu, z s_i),

    E_(s_i mu)^z = E_mu^(z s_i) + c E_mu^z,
    E_mu^z = (E_(s_i mu)^(z s_i) - c' E_(s_i mu)^z)/(1 - c c').
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import collect
from .._kernel.progress import steps
from .._support import cost
from . import _costs
from ._datum import Chamber, Key, Pair, RootDatum
from ._parameters import AffineParameters


def word_between(datum: RootDatum, source: Key, target: Key) -> list[int]:
    """Return reflections from one weight to another of its orbit; only downward ones, if it can."""
    there_and_back = [*datum.word(source), *reversed(datum.word(target))]
    word = []
    # Reducing takes the letters off in the opposite order.
    for i in reversed(datum.word(datum.along(there_and_back, datum.identity))):
        if datum.simple[i].pairing(source):
            word.append(i)
            source = datum.simple[i].reflect(source)
    return word


def _step(parameters: AffineParameters, pair: Pair, i: int) -> tuple[Lifted, Lifted]:
    """Return the factors of the terms that swap the basement, and that keep it."""
    datum, k, (mu, z) = parameters.datum, parameters.constants, pair
    if not datum.goes_up(mu, i):
        return k.one, datum.three_term_coefficient(k, i, (datum.moved(mu, i), z))
    c = datum.three_term_coefficient(k, i, pair)
    other = datum.three_term_coefficient(k, i, (mu, datum.simple[i].reflect(z)))
    scale = k.quotient(k.one, k.one - c * other)
    return scale, -other * scale


def straighten(
    parameters: AffineParameters, pair: Pair, word: Sequence[int]
) -> Mapping[Pair, Lifted]:
    """Rewrite one E along a word, or give up. No term is dropped that could hide a pole."""
    datum, (mu, z), dot = parameters.datum, pair, parameters.scalars.dot
    cost.require(_costs.rewriting(parameters, mu, len(word)), "this straightening")
    f = {z: parameters.scalars.one}
    for i in steps(word, "straightening"):
        terms: list[tuple[Chamber, Lifted, Lifted]] = []
        for u, c in steps(f.items(), "swapping"):
            swapping, keeping = _step(parameters, (mu, u), i)
            terms += [(datum.simple[i].reflect(u), c, swapping), (u, c, keeping)]
        f, mu = collect(terms, dot), datum.moved(mu, i)
    return collect(((datum.merged((mu, u)), c, parameters.scalars.one) for u, c in f.items()), dot)


def subwords(
    datum: RootDatum, pair: Pair, word: Sequence[int]
) -> Iterator[tuple[tuple[int, ...], list[tuple[int, Pair]], Chamber]]:
    """Yield each subset of the steps, the arguments of the c at the others, and the basement."""
    stack: list[tuple[tuple[int, ...], list[tuple[int, Pair]], Pair]] = [((), [], pair)]
    while stack:
        subset, folds, (mu, z) = stack.pop()
        done = len(subset) + len(folds)
        if done == len(word):
            yield subset, folds, z
            continue
        i = word[done]
        lower = datum.moved(mu, i)
        stack.append((subset, [*folds, (i, (lower, z))], (lower, z)))
        stack.append(((*subset, done + 1), folds, (lower, datum.simple[i].reflect(z))))
