"""The straightening rule and the picture of a route, as methods of an element."""

from __future__ import annotations

from collections.abc import Iterator
from math import prod
from typing import Any

from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.vectors import collect
from .._kernel.errors import VanishingDenominator
from .._support.kinds import also_called
from .._support.sage_types import Scalar
from ..pictures.picture import Picture
from . import _picture, _recursion, _straightening
from ._datum import Key, Pair
from ._interface import ElementCore


@guarded_methods
class Identities(ElementCore):
    def _word(self, source: Key, weight: Any, word: Any, only_down: bool) -> list[int]:
        """Return the steps that the arguments of a straightening ask for."""
        algebra, datum = self._algebra, self._parameters.datum
        target = None if weight is None else algebra._as_key(weight)
        if target is not None and datum.dominant(target) != datum.dominant(source):
            raise ValueError(f"weight must lie in the orbit of {list(algebra._weight(source))}")
        if word is not None:
            nodes = algebra._as_word(word)
        elif target is None:
            nodes = datum.word(source)
        else:
            nodes = _straightening.word_between(datum, source, target)
        for i in nodes:
            if (only_down or word is not None) and datum.simple[i].pairing(source) >= 0:
                raise ValueError(
                    f"each step must bring the weight nearer to the dominant one, but that of the "
                    f"node {algebra._labels[i]} at {list(algebra._weight(source))} does not"
                )
            source = datum.moved(source, i)
        if target not in (None, source):
            raise ValueError(f"word leads to {list(algebra._weight(source))}, not to this weight")
        return nodes

    def _straightened(self, pair: Pair, word: list[int]) -> Any:
        parameters, name_of = self._parameters, self._algebra._name_of
        try:
            terms = generic = _straightening.straighten(parameters, pair, word)
            is_direct = True
        except VanishingDenominator:
            generic = _straightening.straighten(parameters.generic, pair, word)
            terms = parameters.specialize_all(generic, f"the straightening of {name_of(pair)}")
            is_direct = False
        end = parameters.datum.along(word, pair[0])
        if not _recursion.is_regular(parameters, (end, pair[1])):
            # A coefficient that vanishes can multiply a polynomial that has a pole.
            if is_direct:
                generic = _straightening.straighten(parameters.generic, pair, word)
            for other in generic:
                _recursion.require_defined(parameters, other, name_of)
        return terms

    @also_called("weight", "shape")
    def straighten(self, weight: Any = None, word: Any = None) -> Any:
        r"""
        Rewrite this element in the polynomials `E_\nu^u` of one weight `\nu`.

        This applies the three-term identity along a word, as Proposition 5.2 of [DM]_ does in
        type A. Basements that differ by a simple reflection that fixes `\nu` are merged.

        INPUT:

        - ``weight`` -- (default: where ``word`` leads, or else the dominant one) any weight `\nu`
          of the same orbit
        - ``word`` -- (optional) the nodes, the first acting first; each must pair negatively with
          the weight that it meets

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials, factored
            sage: f = RelativeMacdonaldPolynomials(['C', 2, 1]).E()[0, 1]
            sage: factored(f.straighten())
            E[1, 0]^(s1) + (1 - t)/(1 - q*t^3)*E[1, 0]
            sage: f.straighten([0, -1]) == f
            True
        """
        sums = self._algebra._sums()
        terms = [
            (sums._engine.index(other), c, a)
            for pair, c in self._pairs().items()
            for other, a in self._straightened(
                pair, self._word(pair[0], weight, word, False)
            ).items()
        ]
        return sums._from_lifted(collect(terms, self._parameters.scalars.dot))

    @also_called("weight", "shape")
    def straightening_coefficient(self, basement: Any, weight: Any = None) -> Scalar:
        r"""
        Return the coefficient of one basement in :meth:`straighten`.

        Basements that are merged there name the same term, and so have the same answer. Only
        type A finds this coefficient faster than the whole expansion.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: f = KoornwinderPolynomials(2, 2, 3, 4, 5, 6, 7).E()[0, 1]
            sage: f.straightening_coefficient([1, 2])
            2/2519
        """
        basis, whole = self._algebra.E(basement), self.straighten(weight)
        if not whole.support():
            return self.base_ring().zero()
        [index] = basis[whole.shape()].straighten(whole.shape()).support()
        return whole[index]

    @also_called("weight", "shape")
    def straightening_terms(
        self, weight: Any = None, word: Any = None
    ) -> Iterator[tuple[tuple[int, ...], Scalar, Any]]:
        r"""
        Iterate over the sum in :meth:`straighten`, before any merging.

        OUTPUT: triples `(I, \Phi, u)`. The subset `I` has the steps, counted from 1, at which the
        basement is swapped, `\Phi` is the product of the three-term coefficients at the others, and
        `u` is the basement reached.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: f = KoornwinderPolynomials(2, 2, 3, 4, 5, 6, 7).E()[0, 1]
            sage: list(f.straightening_terms())
            [((1,), 1, (2, 1)), ((), 2/2519, (1, 2))]
        """
        parameters, pair = self._parameters, self._only_pair("the sum over subsets")
        datum, nodes = parameters.datum, self._word(pair[0], weight, word, only_down=True)

        def product(folds: list[tuple[int, Pair]]) -> Scalar:
            return parameters.scalar(
                lambda k: prod((datum.three_term_coefficient(k, *x) for x in folds), start=k.one),
                "the term",
            )

        terms = _straightening.subwords(datum, pair, nodes)
        return ((subset, product(folds), self._algebra._shown(u)) for subset, folds, u in terms)

    def picture(self) -> Picture:
        r"""
        Draw the weights of this polynomial with their coordinates, in rank two.

        For a single `E_\mu^z` the leading weight is red. That weight is `z \mu`. Under the plane
        stand the weights through which the recursion reaches `\mu`, whatever the basement is. An
        arrow labelled `i` is a step by the reflection `s_i`.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['C', 2, 1]).E()[1, -1].picture()
            3 weights
            [0, 0] -0-> [1, 1] -2-> [1, -1]
        """
        algebra, datum = self._algebra, self._parameters.datum
        if datum.rank != 2:
            raise ValueError(f"a picture needs rank two, but the rank is {datum.rank}")
        weights, leading, route, labels = list(self._monomials()), None, [], []
        text = f"{len(weights)} weights"
        if self._basis._has_pairs and [c for _, c in self] == [1]:
            mu, z = self._only_pair("the route")
            steps = datum.route(mu)
            leading, route = datum.leading((mu, z)), [*(key for key, _ in steps), mu]
            labels = [str(algebra._labels[i]) for _, i in steps]
            stops = [str(list(algebra._weight(key))) for key in route]
            text += "\n" + "".join(f"{x} -{i}-> " for x, i in zip(stops, labels)) + stops[-1]
        return _picture.picture(datum, weights, leading, route, labels, algebra._weight, text)
