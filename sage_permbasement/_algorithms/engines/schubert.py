"""Schubert polynomials, and the rules that they share with Grothendieck polynomials."""

from collections.abc import Iterator, Mapping, Sequence
from operator import add, sub

from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Vector, add_into, collect, scaled
from ..._kernel.enumeration.kohnert import Diagram
from ..._kernel.identities import schubert
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._support import cost
from ..._support.cost import Way
from ..k_theory import as_numbers, with_beta
from .engine import Engine
from .lexicographic import LexicographicEngine


def _are_short(*codes: Shape) -> bool:
    return max(max(code, default=0) for code in codes) <= cost.prices.TALLEST_CODE


class TransitionRules(Engine):
    """Transitions expand nothing. With few variables and tall codes, monomials are faster."""

    def value(self, f: Vector, point: Sequence[Lifted]) -> Lifted:
        parameters, scalars, by_monomials = self.parameters, self.parameters.scalars, super().value

        def by_transitions() -> Lifted:
            beta, degree = self.lifted_beta or scalars.zero, max(map(sum, f))
            size = scalars.size([(x, degree // self.n + 1) for x in (*point, beta)])
            budget = float(cost.limit() / (cost.prices.OBJECT + self.n + size))
            given = dict(enumerate((scalars.one, beta, *point)))
            # Residues stay short, where integers would grow.
            numbers = not scalars.field.characteristic() and as_numbers(parameters, given, 0, None)
            one, beta, *x = (numbers or given).values()
            values = schubert.values([*f], x, beta, one, budget)
            values = [*map(scalars.from_rational, values)] if numbers else values
            return scalars.dot([*zip(f.values(), values)])

        ways = [Way(None, by_transitions)] if f and point and _are_short(*f) else []
        return cost.take("this value", [*ways, Way(None, lambda: by_monomials(f, point))])

    def ways_to_multiply(self, f: Vector, g: Vector) -> Iterator[Way[Vector]]:
        parameters, scalars, beta = self.parameters, self.parameters.scalars, self.lifted_beta
        # The transitions take the factor of the lower degree apart.
        f, g = sorted([f, g], key=lambda factor: max(map(sum, factor)))

        def by_monk_rule() -> Vector:
            highest = max(f, key=sum), max(g, key=sum)
            budget, terms = cost.polynomials.terms_for_monk_rule(*highest, bool(beta)), []
            # At beta = 0, the rule makes no higher degrees, so there is nothing to scale.
            d, e, unit = min(map(sum, f)), min(map(sum, g)), beta or scalars.one
            left, right = as_numbers(parameters, f, d, beta), as_numbers(parameters, g, e, beta)
            total: Vector = {}
            for u, w, counts in schubert.products([*f], [*g], bool(beta), budget):
                if left and right:
                    add_into(total, scaled(counts, left[u] * right[w]))
                else:
                    c, product = f[u] * g[w], with_beta(parameters, counts, sum(u) + sum(w), unit)
                    terms += [(v, c, k) for v, k in product.items()]
            # One of these two sums is empty.
            return collect(terms, scalars.dot) or with_beta(parameters, total, d + e, unit)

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
