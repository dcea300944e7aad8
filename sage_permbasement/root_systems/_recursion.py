"""
The expansion of E_mu^z into monomials, by one route for every type.

The route starts from a monomial, and takes the steps of ``_types``. Then E_mu^z is T_z E_mu over
tau(z, mu).

T_i acts on each string of its root by itself. Let c_k be the coefficient of the weight that pairs
to k, and S_k the sum of c_j - c_(-j) over j >= k. For k >= 0, the operator T_i - t gives

    c'_k = S_(k+2) - t S_k,        c'_(-k) = S_k - t S_(k+2).

Koornwinder's T_n also adds -A S_k at the exponents k - 1 and 1 - k of x_n.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from functools import reduce
from typing import Any

from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import add_into, collect
from .._kernel.cache import CACHE
from .._kernel.errors import InternalError, VanishingDenominator
from .._kernel.progress import steps
from .._kernel.shapes.estimate import Estimate
from .._kernel.sharing import once_each
from .._support import cost
from . import _costs, _without_t
from ._datum import Chamber, Key, Pair, plus
from ._fractions import Form, Numerators
from ._parameters import AffineParameters
from ._types import ReducedType

Monomials = Mapping[Key, Lifted]
Map = Callable[[Any], Any]
# What the cache needs for one weight, and for one term of a numerator.
_BYTES_OF_A_WEIGHT, _BYTES_OF_A_TERM = 400, 40


def _difference(a: Any, b: Any) -> Any:
    """Return a - b, where ``None`` stands for 0."""
    if a is b:
        return None
    if a is None or b is None:
        return -b if a is None else a
    return (a - b) or None


class Recursion:
    """One job. It gives up at a zero denominator."""

    def __init__(self, parameters: AffineParameters) -> None:
        if parameters.fractions is None:
            raise VanishingDenominator
        self._parameters, self._datum, self._fractions = (
            parameters,
            parameters.datum,
            parameters.fractions,
        )
        self._k, self._scalars = parameters.constants, parameters.scalars
        # For each node: the numerators of its constants 1, t and A, and their denominator.
        self._generators: dict[int, tuple[list[Any], Lifted]] = {}
        for i in self._datum.simple:
            _, _, t, A = self._datum.generator(self._k, i)
            tops, bottom = self._scalars.cleared([self._k.one, t, *([A] if A else [])])
            self._generators[i] = [*map(self._fractions.times, tops)], self._lifted(bottom)

    def _lifted(self, numerator: Any) -> Lifted:
        return self._scalars.join(numerator, self._fractions.one)

    def _exchanged(self, f: Numerators, i: int, own: Map, ratio: Map) -> Numerators:
        """Return own(f) + ratio((T_i - t) f), with the numerators of the constants of T_i."""
        alpha, (times_one, times_t, *times_A) = self._datum.simple[i], self._generators[i][0]
        strings: defaultdict[Key, dict[int, Any]] = defaultdict(dict)
        for key, c in f.items():
            k = alpha.pairing(key)
            strings[plus(key, alpha.vector, -(k // 2))][k] = c
        image = once_each(own, f)

        def add(key: Key, term: Any, minus: Any) -> None:
            """Add term - minus."""
            total = image.get(key)
            if term is not None:
                total = term if total is None else total + term
            image[key] = _difference(total, minus)

        # Throughout, None stands for 0.
        for middle, string in steps(strings.items(), "exchanging"):
            S = outer = t_outer = None
            for k in range(max(map(abs, string)), -1, -2):
                difference = _difference(string.get(k), string.get(-k))
                if difference is not None:
                    S = ratio(difference) if S is None else S + ratio(difference)
                if S is None:
                    continue
                inner, t_inner = times_one(S), times_t(S)
                add(plus(middle, alpha.vector, k // 2), outer, t_inner)
                if k:
                    add(plus(middle, alpha.vector, -k // 2), inner, t_outer)
                for e in {k - 1, 1 - k} if k and times_A else ():
                    add((*middle[:-1], e), None, times_A[0](S))
                outer, t_outer = inner, t_inner
        return {key: c for key, c in image.items() if c}

    def _hecke(self, f: Numerators, i: int) -> Numerators:
        """Apply T_i, times the denominator of its constants."""
        (_, times_t, *_), _ = self._generators[i]
        return self._exchanged(f, i, times_t, self._fractions.times(self._fractions.one))

    def _scale_of(self, word: list[int]) -> Lifted:
        scale = self._k.one
        for i in word:
            scale = scale / self._generators[i][1]
        return scale

    def _over_tau(self, pair: Pair) -> Lifted:
        short, long = self._datum.tau(pair)
        return self._k.monomial(0, -short, -long)

    def _sum(self, terms: list[tuple[Numerators, Lifted]], denominator: Any) -> Form:
        """Add multiples of some numerators that have one denominator."""
        tops, bottom = self._scalars.cleared(scale for _, scale in terms)
        total: Numerators = {}
        for (f, _), top in steps(list(zip(terms, tops)), "adding"):
            if top:
                times = self._fractions.times(top)
                add_into(total, {key: times(c) for key, c in f.items()})
        return self._fractions.over(Form(total, denominator), bottom)

    def _step(self, f: Form, mu: Key, i: int) -> Form:
        datum, fractions = self._datum, self._fractions
        g = datum.g(self._k, mu, i, positive=i > 0)
        if i:
            t = self._k.t[datum.simple[i].length]
            (own, ratio), bottom = self._scalars.cleared([t + g, self._scale_of([i])])
            image = self._exchanged(f.numerators, i, fractions.times(own), fractions.times(ratio))
            return fractions.cancelled(fractions.over(Form(image, f.denominator), bottom))
        word = datum.reflection_word(datum.phi)
        image = reduce(self._hecke, word, f.numerators)
        image = {plus(key, datum.phi.vector): c for key, c in image.items()}
        scale = self._scale_of(word) * self._over_tau((mu, datum.phi.reflect(datum.identity)))
        return fractions.cancelled(self._sum([(image, scale), (f.numerators, g)], f.denominator))

    def _bytes(self, f: Form) -> int:
        terms = sum(map(self._fractions.terms, f.numerators.values()))
        cost.require(cost.polynomials.terms(terms, 0), "a polynomial on the way")
        return _BYTES_OF_A_WEIGHT * len(f.numerators) + _BYTES_OF_A_TERM * terms

    def _form(self, mu: Key) -> Form:
        """Walk the route to E_mu, from the last polynomial that the cache has."""
        route, f = self._datum.route(mu), CACHE.get((self._parameters, mu))
        first = len(route)
        while f is None and first:
            first -= 1
            f = CACHE.get((self._parameters, route[first][0]))
        if f is None:
            f = self._fractions.monomial(route[0][0] if route else mu)
        for start, i in steps(route[first:], "recursion"):
            f = self._step(f, start, i)
            CACHE.put((self._parameters, self._datum.moved(start, i)), f, self._bytes(f))
        return f

    def sum_over(self, mu: Key, basements: Collection[Chamber]) -> Monomials:
        """Expand the sum of the E_mu^z over some basements."""
        datum, f = self._datum, self._form(mu)
        # By the reversed words of z, so that basements share the operators that act first.
        images: dict[tuple[int, ...], Numerators] = {(): f.numerators}
        terms = []
        for z in steps(basements, "basements"):
            word = tuple(datum.word(z))
            for length in range(1, len(word) + 1):
                if word[:length] not in images:
                    images[word[:length]] = self._hecke(
                        images[word[: length - 1]], word[length - 1]
                    )
            terms.append((images[word], self._scale_of(list(word)) * self._over_tau((mu, z))))
        result = self._fractions.finished(self._sum(terms, f.denominator))
        if len(terms) == 1 and result.get(datum.leading((mu, z))) != self._k.one:
            raise InternalError("an expansion is not monic")
        return result


def _expand_sum(
    parameters: AffineParameters, mu: Key, basements: tuple[Chamber, ...], name: str
) -> Monomials:
    """Expand the sum of some E of one weight. It can exist where its terms do not."""
    key, datum, what = (parameters, mu, basements), parameters.datum, f"the expansion of {name}"

    def require(size: Estimate) -> None:
        cost.require(size, what)
        cost.require_memory(size, what)

    def job(at: AffineParameters) -> Monomials:
        recursion = Recursion(at)
        require(_costs.expansion(at, mu, len(basements)))
        return recursion.sum_over(mu, basements)

    known = CACHE.get(key)
    if known is None:
        cost.require(_costs.route(datum, mu), what)
        if isinstance(datum, ReducedType) and not any(parameters.constants.t):
            require(_costs.expansion_without_t(parameters, mu, len(basements)))
            known = _without_t.sum_over(datum, parameters.constants, mu, basements)
        else:
            known = parameters.answer(job, name, lambda: is_regular(parameters, (mu, basements[0])))
        each = min(float(_costs.coefficient(parameters, mu)), 2.0**40)
        CACHE.put(key, known, len(known) * (_BYTES_OF_A_WEIGHT + int(each) * _BYTES_OF_A_TERM))
    return known


def expand(parameters: AffineParameters, f: Mapping[Pair, Lifted], name_of: Any) -> Monomials:
    """Expand a combination. Terms with one weight and one coefficient go together."""
    groups: defaultdict[Key, list[tuple[Lifted, list[Chamber]]]] = defaultdict(list)
    for (mu, z), c in f.items():
        group = next((basements for other, basements in groups[mu][-1:] if other == c), None)
        if group is None:
            groups[mu].append((c, [z]))
        else:
            group.append(z)
    sums, batches = [], [(mu, *group) for mu in groups for group in groups[mu]]
    for mu, c, basements in steps(batches, "expanding"):
        name = name_of((mu, basements[0]))
        name = name if len(basements) == 1 else f"the sum of {len(basements)} terms like {name}"
        sums.append((c, _expand_sum(parameters, mu, tuple(basements), name)))
    if len(sums) == 1 and sums[0][0] == parameters.scalars.one:
        return sums[0][1]
    terms = ((key, c, a) for c, monomials in sums for key, a in monomials.items())
    return collect(terms, parameters.scalars.dot)


def is_regular(parameters: AffineParameters, pair: Pair) -> bool:
    """
    Return whether no step has a zero denominator. Then the polynomial has no pole here.

    The divisions by tau are exact, so they bring no pole where a t is 0.
    """
    datum, k = parameters.datum, parameters.constants
    cost.require(_costs.route(datum, pair[0]), "the route to this weight")
    try:
        for mu, i in steps(datum.route(pair[0]), "denominators"):
            datum.g(k, mu, i, positive=i > 0)
    except VanishingDenominator:
        return False
    return True


def require_defined(parameters: AffineParameters, pair: Pair, name_of: Any) -> None:
    """Raise ``PoleError`` if this E does not exist at the parameters."""
    if not is_regular(parameters, pair):
        expand(parameters, {pair: parameters.scalars.one}, name_of)
