"""Schubert polynomials, and the rules that they share with Grothendieck polynomials."""

from collections.abc import Iterator, Mapping, Sequence
from operator import add, sub
from typing import Any

from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Vector, collect
from ..._kernel.enumeration.kohnert import Diagram
from ..._kernel.identities import schubert
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._support import cost
from ..._support.cost import Way
from ..k_theory import with_beta
from .engine import Engine
from .lexicographic import LexicographicEngine


def _are_short(*codes: Shape) -> bool:
    return max(max(code, default=0) for code in codes) <= cost.prices.TALLEST_CODE


class TransitionRules(Engine):
    """Transitions expand nothing. With few variables and tall codes, monomials are faster."""

    def transition_beta(self) -> Lifted:
        """Return beta, which is 0 for Schubert polynomials."""
        return self.parameters.scalars.zero

    def value(self, f: Vector, point: Sequence[Lifted]) -> Lifted:
        scalars, by_monomials = self.parameters.scalars, super().value

        def by_transitions() -> Lifted:
            beta, degree = self.transition_beta(), max(map(sum, f))
            size = scalars.size([(x, degree // self.n + 1) for x in (*point, beta)])
            budget = float(cost.limit() / (cost.prices.OBJECT + self.n + size))
            # Rational numbers add much faster than constant fractions in q and t.
            numbers: list[Any] = [*map(scalars.as_rational, (scalars.one, beta, *point))]
            one, beta, *x = (scalars.one, beta, *point) if None in numbers else numbers
            values: list[Any] = schubert.values([*f], x, beta, one, budget)
            if None not in numbers:
                values = [*map(scalars.from_rational, values)]
            return scalars.dot([*zip(f.values(), values)])

        ways = [Way(None, by_transitions)] if f and point and _are_short(*f) else []
        return cost.take("this value", [*ways, Way(None, lambda: by_monomials(f, point))])

    def ways_to_multiply(self, f: Vector, g: Vector) -> Iterator[Way[Vector]]:
        beta = self.transition_beta()
        # The transitions take the factor of the lower degree apart.
        f, g = sorted([f, g], key=lambda factor: max(map(sum, factor)))

        def by_monk_rule() -> Vector:
            highest = max(f, key=sum), max(g, key=sum)
            budget, terms = cost.polynomials.terms_for_monk_rule(*highest, bool(beta)), []
            for u, w, counts in schubert.products([*f], [*g], bool(beta), budget):
                c, product = f[u] * g[w], with_beta(self.parameters, counts, sum(u) + sum(w), beta)
                terms += [(v, c, k) for v, k in product.items()]
            return collect(terms, self.parameters.scalars.dot)

        if _are_short(*f, *g):
            yield Way(cost.polynomials.schubert_pairs(f, g), by_monk_rule)
        yield from super().ways_to_multiply(f, g)


class SchubertEngine(TransitionRules, LexicographicEngine):
    """They are indexed by the Lehmer codes of their permutations."""

    def diagram(self, index: Shape) -> Diagram:
        """Rothe's diagram has the cell (i, w_j) for each inversion i < j."""
        w = schubert.with_code(index)
        return frozenset((i, b) for i, a in enumerate(w) for b in w[i + 1 :] if b < a)

    def _counts(self, index: Shape) -> Mapping[Exponent, int]:
        factor = schubert.monomial_factor(index)
        terms = super()._counts(tuple(map(sub, index, factor)))
        return {tuple(map(add, exponent, factor)): c for exponent, c in terms.items()}

    def count_monomials(self, index: Shape, budget: float) -> Mapping[Exponent, int]:
        return schubert.expand(index, budget)
