"""The mathematics of each basis of the other types. An index has the coordinates of a weight."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache
from math import inf
from typing import Any

from gmpy2 import mpq

from .._algorithms.engines.base import BaseEngine
from .._algorithms.engines.family import LayeredEngine
from .._coefficients.scalars import ManyVariables
from .._kernel.arithmetic.vectors import Monomials, Vector, without_zeros
from .._kernel.cache import CACHE, bytes_of
from .._kernel.errors import BudgetExceeded, VanishingDenominator
from .._kernel.progress import steps
from .._support import cost
from .._support.errors import PoleError
from . import _costs, _demazure, _operators, _recursion, _straightening
from ._datum import Chamber, Key, Pair
from ._interface import Translation
from ._parameters import AffineParameters
from ._types import OperatorWord

# With three or more parameters, a conversion first tries to eliminate with the E themselves. It
# gives up once it has used about one E for this many monomials of its input.
_MONOMIALS_PER_E = 6


class RootEngine(BaseEngine):
    """
    A basis that is indexed by its leading weights, and ordered as the E with the basement z are.

    So each index has a pair (mu, z), whose leading weight is z mu.
    """

    parameters: AffineParameters

    def __init__(self, algebra: Translation, z: Chamber | None = None) -> None:
        super().__init__(algebra._parameters, algebra._setting.n)
        self.algebra, self.datum = algebra, self.parameters.datum
        self.z = z or self.datum.identity
        self._word_of_inverse = self.datum.word(self.z)[::-1]

    def pair_with_leading(self, key: Key) -> Pair:
        return self.datum.along(self._word_of_inverse, key), self.z

    def pair(self, index: Any) -> Pair:
        return self.pair_with_leading(self.algebra._as_key(index))

    def index(self, pair: Pair) -> Any:
        """Undo ``pair``."""
        return self.algebra._weight(self.datum.leading(pair))

    def index_with_leading(self, exponent: Key) -> Any:
        return self.index(self.pair_with_leading(exponent))

    def order(self, index: Any) -> tuple[int, ...]:
        return self.datum.order(self.pair(index)[0])

    def sorting_key(self, index: Any) -> Any:
        return self.order(index), -self.datum.height(self.datum.leading(self.pair(index))), index

    def is_symmetric(self, f: Vector) -> bool:
        terms, simple = self.to_monomials(f), self.datum.simple.values()
        zero = self.parameters.scalars.zero
        return all(terms.get(x.reflect(key), zero) == c for key, c in terms.items() for x in simple)

    def demazure(self, f: Vector, word: Sequence[int], atom: bool) -> Vector:
        terms, simple = self.to_monomials(f), self.algebra._finite.simple
        for i in steps(word, "Demazure operators"):
            terms = _demazure.demazure(terms, simple[i], atom, self.parameters.scalars.zero)
        return self.from_monomials(terms)

    def image(self, f: Vector, word: OperatorWord) -> Vector:
        """Apply Hecke operators, or give up if they divide by a parameter that is 0."""
        terms = _operators.apply_word(self.parameters, self.to_monomials(f), word)
        return self.from_monomials(terms)


class WeightEngine(RootEngine):
    """The monomials themselves."""

    has_parameters = False

    def to_monomials(self, f: Vector, algorithm: str = "recursion") -> Monomials:
        return {self.algebra._as_key(index): c for index, c in f.items()}

    def from_monomials(self, f: Monomials) -> Vector:
        return {self.algebra._weight(key): c for key, c in f.items()}


class AtomEngine(RootEngine):
    """The E of one basement at q = t = 0."""

    has_parameters = False

    def monomials_of(self, index: Any) -> Monomials:
        terms = CACHE.get((self, index))
        if terms is None:
            finite, key = self.algebra._finite, self.algebra._as_key(index)
            cost.require(_costs.atom(self.datum, key), f"the expansion of the weight {list(index)}")
            lift = cache(lambda c: self.parameters.scalars.from_rational(mpq(c)))
            terms = without_zeros(
                {x: lift(c) for x, c in _demazure.atom(finite, key, self.z).items()}
            )
            CACHE.put((self, index), terms, bytes_of(terms.values(), key_bytes=8 * self.n))
        return terms


class PairEngine(RootEngine):
    """A basis in which each element is the E of its pair."""

    def to_monomials(self, f: Vector, algorithm: str = "recursion") -> Monomials:
        pairs = {self.pair(index): c for index, c in f.items()}
        return _recursion.expand(self.parameters, pairs, self.algebra._name_of)

    def monomials_of(self, index: Any) -> Monomials:
        return self.to_monomials({index: self.parameters.scalars.one})

    def from_monomials(self, f: Monomials) -> Vector:
        if f:
            mu = max((self.pair_with_leading(key)[0] for key in f), key=self.datum.order)
            cost.require(_costs.route(self.datum, mu), "this conversion")
            # The change of basis is triangular, so a lower E has on average half the monomials.
            size = _costs.expansion(self.parameters, mu, 1) * _costs.monomials(self.datum, mu) / 2
            cost.require(size / cost.prices.SHARED_WORK, "this conversion")
        return self.eliminated(f)

    def is_specialized_by_terms(self, indices: Iterable[Any]) -> bool:
        """Each term must exist, even if its coefficient vanishes."""
        try:
            for index in indices:
                _recursion.require_defined(self.parameters, self.pair(index), self.algebra._name_of)
        except PoleError:
            return False
        return True


class BasementEngine(PairEngine):
    """The E_mu^z with one basement, indexed by mu."""

    def pair(self, index: Any) -> Pair:
        return self.algebra._as_key(index), self.z

    def index(self, pair: Pair) -> Any:
        return self.algebra._weight(pair[0])

    def eliminated(self, f: Monomials, budget: float = inf) -> Vector:
        """
        With generic parameters, eliminate in the ASEP basis and then change the basements.

        The F of one orbit share a small denominator, so their sums are cheaper than those of the E.
        But it takes an F for each monomial, where a few E may do. So we first try the E themselves.
        """
        # In rank 1 the orbits are too small for this to pay.
        if self.datum.rank == 1 or not self.parameters.is_generic:
            return super().eliminated(f, budget)
        # If the E bring no new monomials, they take at most len(f)^2 products. In Sage's fractions
        # the sums are so slow that we give up sooner.
        is_slow = isinstance(self.parameters.scalars, ManyVariables)
        elements = len(f) / _MONOMIALS_PER_E if is_slow else len(f)
        if elements > 1:
            with suppress(BudgetExceeded):
                return super().eliminated(f, min(budget, elements * len(f)))
        asep = ASEPEngine(self.algebra)
        pairs = {asep.pair(index): c for index, c in asep.eliminated(f, budget).items()}
        moved = _straightening.image(self.parameters, pairs, [], self.z)
        return {self.index(pair): c for pair, c in moved.items()}

    def image(self, f: Vector, word: OperatorWord) -> Vector:
        with suppress(VanishingDenominator):
            pairs = {self.pair(index): c for index, c in f.items()}
            image = _straightening.image(self.parameters, pairs, word, self.z)
            return {self.index(pair): c for pair, c in image.items()}
        return super().image(f, word)


class ASEPEngine(PairEngine):
    """The E_mu^z with a dominant mu."""

    def pair_with_leading(self, key: Key) -> Pair:
        word = self.datum.word(key)
        return self.datum.along(word, key), self.datum.chamber_of(word)


class SumsEngine(ASEPEngine):
    """All the E_mu^z, which span but are no basis. Conversions answer with dominant weights."""

    def pair(self, index: Any) -> Pair:
        return self.algebra._as_key(index[0]), self.algebra._chamber_of_plain(index[1])

    def index(self, pair: Pair) -> Any:
        return self.algebra._weight(pair[0]), self.algebra._plain(pair[1])


class FamilyEngine(LayeredEngine, RootEngine):
    """A basis of the user's own. A layer is an orbit, named by its dominant weight."""

    def __init__(self, algebra: Translation, terms_of: Callable[[Any], Monomials]) -> None:
        super().__init__(algebra)
        self.terms_of = terms_of

    def layer_of(self, exponent: Key) -> Key:
        return self.datum.dominant(exponent)

    def _main_part(self, index: Any, layer: Key) -> Monomials:
        terms, height = self.monomials_of(index), self.datum.height
        for other in {*map(self.layer_of, terms)} - {layer}:
            if height(other) >= height(layer):
                raise ValueError(
                    f"this family cannot be solved: the element {list(index)} has a term in the "
                    f"orbit of {list(self.algebra._weight(other))}, which is not below its own"
                )
        return self._part_in(layer, terms)

    def main_parts(self, layer: Key) -> dict[Any, Monomials]:
        count = self.datum.size_of_orbit(layer)
        cost.require(cost.sets.objects(count**2), "solving in this orbit")
        indices = [*map(self.algebra._weight, self.datum.orbit(layer))]
        return {index: self._main_part(index, layer) for index in steps(indices, "expanding")}

    def next_layer(self, f: Monomials, rest: Monomials) -> Key:
        return max(map(self.layer_of, rest), key=self.datum.height)

    def no_basis(self, layer: Key) -> str:
        return (
            f"this family is no basis in the orbit of {list(self.algebra._weight(layer))}: the "
            "terms that its elements have in that orbit do not span it"
        )
