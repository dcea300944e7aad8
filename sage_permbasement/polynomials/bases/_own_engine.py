"""The engine of a basis that a user defines by ``expand_on_basis``."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import TYPE_CHECKING

from ..._algebras import interface
from ..._algorithms.engines.engine import Engine, require_finite_expansion
from ..._algorithms.spot_check import RandomPoint
from ..._kernel.arithmetic.vectors import Monomials, Vector
from ..._kernel.identities.triangular import eliminate
from ..._kernel.shapes.boxes import Shape
from ..._support.inputs import as_integers
from ..._support.sage_types import Scalar

if TYPE_CHECKING:
    from .basis import MacdonaldBasis


class OwnEngine(Engine):
    """It reads the user's polynomials, and checks that they are triangular."""

    # Whatever the basis declares, a degree is read from the polynomial, which checks it.
    is_graded = False

    def __init__(self, basis: MacdonaldBasis) -> None:
        setting = basis._setting
        super().__init__(setting.parameters, setting.n)
        self._basis, self._has_one = basis, False

    def order(self, index: Shape) -> tuple[int, ...]:
        # The exponent itself breaks a tie.
        order = as_integers(self._basis.monomial_order(index), "the value of monomial_order")
        return (*order, *index[::-1])

    def _terms(self, index: Shape) -> Monomials:
        polynomial = self._basis.expand_on_basis(index)
        return interface.read_monomials(self._basis, polynomial, by_position=True)

    def monomials_of(self, index: Shape) -> Monomials:
        terms = self._terms(index)
        highest = max(terms, key=self.order, default=None)
        if highest != index or terms[index] != self.parameters.scalars.one:
            raise ValueError(f"{self._basis[index]} must be x^{list(index)} plus lower terms")
        if self._basis.graded and len({*map(sum, terms)}) > 1:
            raise ValueError(f"{self._basis[index]} is not homogeneous, but graded is True")
        return terms

    def index_of_one(self) -> Shape:
        index = super().index_of_one()
        self._has_one = self._has_one or len(self.monomials_of(index)) == 1
        if not self._has_one:
            raise ValueError(f"{self._basis[index]} must be the polynomial 1")
        return index

    def eliminated(self, f: Monomials, budget: float = inf) -> Vector:
        highest = max(map(sum, f), default=0)

        def expand(exponent: Shape) -> Monomials:
            if sum(exponent) > highest:
                require_finite_expansion(f, self.n, sum(exponent))
            return self.monomials_of(exponent)

        scalars = self.parameters.scalars
        return eliminate(f, self.order, expand, scalars.dot, scalars.one, budget)

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        lower_all = self.parameters.scalars.lower_all
        return [point.polynomial(lower_all(self._terms(index))) for index in indices]
