"""What every basis of type A can do once it has expanded its elements into monomials."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Monomials, Vector
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._support import cost
from ..._support.sage_types import Scalar
from .. import in_monomials, symmetric
from ..spot_check import RandomPoint
from ..ways import operators, symmetric_functions
from ..ways.operators import Operator
from .base import BaseEngine

# Lascoux and Grothendieck polynomials stay far below the square of the degree plus n plus this.
_SPARE_DEGREES = 4


def require_finite_expansion(f: Monomials, n: int, degree: int) -> None:
    """In a basis with terms of higher degrees, ``f`` can be an infinite series."""
    largest = max(sum(map(abs, exponent)) for exponent in f)
    if degree > (largest + n + _SPARE_DEGREES) ** 2:
        raise ValueError(
            f"the expansion in this basis does not end: it has reached degree {degree}"
        )


class Engine(BaseEngine):
    """
    A basis of the polynomials in n variables, with q and t.

    A subclass gives ``monomials_of`` and ``values_by_definition``. It overrides the rest
    where it knows a faster way.
    """

    parameters: Parameters
    # Whether each element is known to be homogeneous, of the degree of its index.
    is_graded = True
    # Only the bases of K-theory have this parameter. ``None`` stands for 0.
    lifted_beta: Any = None

    def values_by_definition(self, indices: Sequence[Any], point: RandomPoint) -> list[Scalar]:
        """Evaluate basis elements for ``cross_check``, by another way than their expansions."""
        raise NotImplementedError

    def shape(self, index: Any) -> Shape:
        """Return the parts of an index, arranged so that the higher rearrangement is greater."""
        return index[::-1]

    def order(self, index: Any) -> tuple[int, ...]:
        """Return a key that orders the elements of one degree: by sorted parts, then by shape."""
        shape = self.shape(index)
        return (*sorted(shape, reverse=True), *shape)

    def sorting_key(self, index: Any) -> Any:
        """Return a key that orders all elements."""
        return sum(self.shape(index)), self.order(index), index

    def require_conversion(self, highest: Exponent, most: Estimate | None = None) -> None:
        """Refuse a conversion that needs this leading exponent and so many of those below."""

    def require_product(self, powers: Sequence[tuple[Monomials, int]]) -> None:
        if all(f for f, _ in powers):
            tops = [tuple(e * k for k in in_monomials.highest_exponent(f)) for f, e in powers]
            highest = tuple(map(sum, zip(*tops)))
            self.require_conversion(highest, cost.polynomials.terms_of_a_product(tops))

    def value(self, f: Vector, point: Sequence[Lifted]) -> Lifted:
        """Return the value at a point."""
        return in_monomials.evaluate(self.parameters, self.to_monomials(f), point)

    def principal_specialization(self, f: Vector) -> Lifted:
        """Return the value at (1, t, ..., t^(n-1))."""
        power, t = self.parameters.scalars.power, self.parameters.lifted_t
        return self.value(f, [power(t, k) for k in range(self.n)])

    def is_symmetric(self, f: Vector) -> bool:
        return symmetric.asymmetry(self.to_monomials(f), quasi=False) is None

    def in_schur_polynomials(self, f: Vector) -> Vector:
        """Expand a symmetric polynomial, by partitions without zeros."""
        terms = symmetric_functions.symmetric_terms(
            self.parameters, self.to_monomials(f), quasi=False
        )
        return symmetric.in_schur_polynomials(self.parameters.scalars, terms)

    def image(self, f: Vector, operator: Operator) -> Vector:
        """Apply an operator of the Hecke algebra."""
        terms = operators.on_monomials(self.parameters, self.n, self.to_monomials(f), operator)
        return self.from_monomials(terms)

    def demazure(self, f: Vector, word: Sequence[int], atom: bool) -> Vector:
        terms = in_monomials.demazure(self.parameters, self.n, self.to_monomials(f), word, atom)
        return self.from_monomials(terms)


class MonomialEngine(Engine):
    """The monomials themselves."""

    has_parameters = False

    def monomials_of(self, index: Shape) -> Monomials:
        return {index: self.parameters.scalars.one}

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        return [*map(point.monomial, indices)]

    def shape(self, index: Shape) -> Shape:
        return index

    def to_monomials(self, f: Vector, algorithm: str = "recursion") -> Monomials:
        return f

    def from_monomials(self, f: Monomials) -> Vector:
        return dict(f)
