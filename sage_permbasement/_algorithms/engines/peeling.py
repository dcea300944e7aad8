"""
The bases that convert by peeling: keys, atoms and Lascoux polynomials.

The kernel works with integers and beta = 1. Any unit beta reduces to that by scaling the variables,
since beta^|a| L_a(x) is the polynomial for beta = 1 at beta x. Coefficients that are no rational
numbers after this scaling are left to the elimination. A power of x_1 ... x_n commutes with
the operators, so it is taken out first.
"""

from collections.abc import Sequence
from functools import reduce
from math import lcm, prod
from typing import Any

from gmpy2 import mpq

from ..._kernel.arithmetic.vectors import Monomials, Vector, scaled
from ..._kernel.arrays.peeling import WORD_LIMIT, Peeling
from ..._kernel.arrays.words import require_length
from ..._kernel.progress import steps
from ..._kernel.shapes.boxes import Exponent
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import leading_exponent
from ..._support import cost
from ..k_theory import as_numbers, with_beta
from .engine import Engine


class PeelingRules(Engine):
    """The atoms of one ``basement``, or the Lascoux polynomials."""

    basement: Any

    def leading_exponent(self, index: Any) -> Exponent:
        """Undo ``index_with_leading``."""
        return leading_exponent(self.shape(index), self.basement)

    def _by_leading_exponents(self, f: Vector) -> Vector:
        return {self.leading_exponent(index): c for index, c in f.items()}

    def to_monomials(self, f: Vector, algorithm: str = "recursion") -> Monomials:
        if len(f) < 2 or algorithm != "recursion":
            return super().to_monomials(f, algorithm)
        # The ten highest elements show a hopeless sum at once.
        size = self.cost_of_expanding(sorted(f, key=self.order)[-10:])
        cost.require(Estimate(1) if size is None else size, "this expansion")
        terms = self._peeled([(self._by_leading_exponents(f), 1)], True)
        return super().to_monomials(f, algorithm) if terms is None else terms

    def from_monomials(self, f: Monomials) -> Vector:
        terms = self._peeled([(f, 1)], False)
        return super().from_monomials(f) if terms is None else terms

    def from_product(self, powers: Sequence[tuple[Monomials, int]]) -> Vector:
        cost.require(Estimate(prod(len(f) for f, _ in powers)), "this product")
        # A monomial may have a power that is too high to take one factor at a time.
        terms = self._peeled(powers, False) if all(len(f) > 1 for f, _ in powers) else None
        return super().from_product(powers) if terms is None else terms

    def _peeled(self, powers: Sequence[tuple[Monomials, int]], expands: bool) -> Vector | None:
        """Convert a product of powers, or expand one sum. ``None`` leaves it to another way."""
        scalars, beta = self.parameters.scalars, self.lifted_beta
        if not (1 < self.n <= cost.prices.MOST_PEELED_VARIABLES and all(f for f, _ in powers)):
            return None
        largest = sum(e * (max(map(max, f)) - min(map(min, f))) for f, e in powers)
        if (largest + 1) ** self.n < cost.prices.FEWEST_MONOMIALS:
            return None
        work = 0

        def check(length: int) -> None:
            nonlocal work
            work += length * (1 if job.key_bound < WORD_LIMIT else cost.prices.ELEMENT)
            cost.require(cost.polynomials.element(length, self.n) + work, "this change of basis")
            require_length(length)

        job = Peeling(self.n, largest, bool(beta), check)
        factors, offset, degree, scale = [], 0, 0, mpq(1)
        for f, exponent in powers:
            lowest, least = min(map(sum, f)), min(map(min, f))
            numbers: Any = as_numbers(self.parameters, f, lowest, beta)
            if numbers is None:
                return None
            common = lcm(*{c.denominator for c in numbers.values()})
            integers = {e: int(c * common) for e, c in numbers.items()}
            factors += [job.packed(integers, least)] * exponent
            offset += exponent * least
            degree += exponent * lowest
            scale /= common**exponent
        total = reduce(job.product, steps(factors, "multiplying"))
        terms = job.unpacked(job.changed(total, self.basement, expands), offset)
        index = tuple if expands else self.index_with_leading
        f = with_beta(self.parameters, terms, degree, beta or scalars.one)
        return scaled({index(e): c for e, c in f.items()}, scalars.from_rational(scale))
