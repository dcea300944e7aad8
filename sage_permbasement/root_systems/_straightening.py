"""
Closed forms in every type: the straightening rule, the operators T_i and changes of basement.

If there is a step i >= 1 from mu, then with c = c(i, mu, z) and c' = c(i, mu, z s_i),

    E_(s_i mu)^z = E_mu^(z s_i) + c E_mu^z,
    E_mu^z = (E_(s_i mu)^(z s_i) - c' E_(s_i mu)^z)/(1 - c c').

Straightening applies these along a word. Solved for the basement z s_i, they change the basement:

    E_mu^(z s_i) = E_(s_i mu)^z - c E_mu^z,
    E_(s_i mu)^(z s_i) = (1 - c c') E_mu^z + c' E_(s_i mu)^z.

Let alpha be the root of a node, s its reflection in the finite Weyl group, and k = <z mu, alpha>.
Write [P] for 1 if P holds, and else for 0. The operator T of that node gives

    T E_mu^z = t^[k <= 0] E_mu^(s z),                     if z^-1 alpha is positive;
    T E_mu^z = t^[k < 0] E_mu^(s z) + (t - 1) E_mu^z,     otherwise.

At the affine node, the first term has the further factor q^-k.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial, reduce

from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import add_into, collect
from .._kernel.errors import VanishingDenominator
from .._kernel.progress import steps
from .._support import cost
from . import _costs
from ._datum import Chamber, Key, Pair, RootDatum, plus
from ._parameters import AffineParameters
from ._recursion import is_regular
from ._types import OperatorWord

Pairs = Mapping[Pair, Lifted]
Terms = Iterator[tuple[Pair, Lifted]]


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


def _mapped(parameters: AffineParameters, f: Pairs, rule: Callable[[Pair], Terms]) -> Pairs:
    """Extend a rule linearly. A coefficient 0 could hide a pole, so each E must be regular."""
    if len(f) > 1:
        cost.require(_costs.rewriting(parameters, next(iter(f))[0], 0) * len(f), "this image")
    terms = [(new, c, a) for pair, c in steps(f.items(), "rewriting") for new, a in rule(pair)]
    weights = {pair[0]: pair for pair, _, _ in terms}.values()
    if not (parameters.is_generic or all(is_regular(parameters, pair) for pair in weights)):
        raise VanishingDenominator
    return collect(terms, parameters.scalars.dot)


def _hecke(parameters: AffineParameters, i: int, inverse: bool, pair: Pair) -> Terms:
    """The inverse of T is (T + 1 - t)/t."""
    datum, constants, (mu, z) = parameters.datum, parameters.constants, pair
    one, (alpha, _, t, _) = constants.one, datum.generator(constants, i)
    # The root beta is z^-1 alpha.
    beta = reduce(datum.reflected, [datum.simple[j] for j in datum.word(z)[::-1]], alpha)
    k, is_positive = beta.pairing(mu), beta.pairing(datum.identity) > 0
    scale = one / t if inverse else one
    moving = scale * (t if k < 0 or (k == 0 and is_positive) else one)
    # The chamber of s z is z^-1 (rho - <rho, alpha> alpha).
    s_z = plus(z, beta.vector, -alpha.pairing(datum.identity))
    yield datum.merged((mu, s_z)), moving * constants.monomial(0 if i else -k)
    if is_positive == inverse:
        yield pair, scale * (one - t if inverse else t - one)


def _three_term(parameters: AffineParameters, j: int, pair: Pair) -> Terms:
    """Write E_mu^z on the basement u = z s_j."""
    datum, k, (mu, z) = parameters.datum, parameters.constants, pair
    u, other = datum.simple[j].reflect(z), datum.moved(mu, j)
    if other == mu:
        yield (mu, u), k.one
    elif datum.goes_up(mu, j):
        yield (other, u), k.one
        yield (mu, u), -datum.three_term_coefficient(k, j, (mu, u))
    else:
        c, c_prime = (datum.three_term_coefficient(k, j, (other, x)) for x in (u, z))
        yield (other, u), k.one - c * c_prime
        yield (mu, u), c_prime


def image(parameters: AffineParameters, f: Pairs, word: OperatorWord, basement: Chamber) -> Pairs:
    """Apply Hecke operators and move all terms to one basement, or give up."""
    datum = parameters.datum
    for i, inverse in steps(word, "Hecke operators"):
        T = datum.generator(parameters.constants, i)
        if not T.shift or (inverse and not T.t):
            raise VanishingDenominator
        f = _mapped(parameters, f, partial(_hecke, parameters, i, inverse))
    # Sort the terms by the reduced word of basement^-1 z. The longest moves first, to join others.
    layers: defaultdict[tuple[int, ...], dict[Pair, Lifted]] = defaultdict(dict)
    for (mu, z), c in f.items():
        quotient = datum.chamber_of(datum.word(basement) + datum.word(z)[::-1])
        layers[tuple(datum.word(quotient))][mu, z] = c
    while longest := max(layers, key=len, default=()):
        rule = partial(_three_term, parameters, longest[0])
        add_into(layers[longest[1:]], _mapped(parameters, layers.pop(longest), rule))
    return layers[()]
