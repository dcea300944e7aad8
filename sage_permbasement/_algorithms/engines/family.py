"""A basis of which only the polynomials are known: no order, and no leading coefficient."""

from collections.abc import Callable, Sequence
from typing import Any

from sage.combinat.integer_vector import IntegerVectors

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.vectors import Monomials, Vector, add_into, scaled
from ..._kernel.cache import CACHE, bytes_of
from ..._kernel.identities.echelon import Row, echelon_form, solve
from ..._kernel.progress import steps
from ..._kernel.shapes import sizes
from ..._kernel.shapes.boxes import Shape
from ..._support import cost
from ..._support.sage_types import Scalar
from ..spot_check import RandomPoint
from .engine import Engine, require_finite_expansion


class FamilyEngine(Engine):
    """
    The *main part* of the element of index a has the degree |a|.

    Its other terms have lower degrees, as for interpolation polynomials; or in the whole family
    higher ones, as in K-theory. The main parts of one degree must be a basis of that degree. So a
    polynomial is converted degree by degree, from the end at which the main parts lie.
    """

    is_graded = False

    def __init__(
        self, parameters: Parameters, n: int, terms_of: Callable[[Shape], Monomials]
    ) -> None:
        super().__init__(parameters, n)
        self._terms_of = terms_of
        # On which side of their main parts elements have been seen to have terms: -1 or 1.
        self._sides: set[int] = set()

    def monomials_of(self, index: Shape) -> Monomials:
        terms = CACHE.get((self, index))
        if terms is None:
            terms = self._terms_of(index)
            CACHE.put((self, index), terms, bytes_of(terms.values(), key_bytes=8 * self.n))
        return terms

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        lower_all = self.parameters.scalars.lower_all
        return [point.polynomial(lower_all(self._terms_of(index))) for index in indices]

    def index_of_one(self) -> Any:
        index = super().index_of_one()
        return index if self.monomials_of(index) == {index: self.parameters.scalars.one} else None

    def _main_part(self, index: Shape) -> Monomials:
        degree, terms = sum(index), self.monomials_of(index)
        sides = {1 if sum(e) > degree else -1 for e in terms if sum(e) != degree}
        if len(sides | self._sides) > 1:
            raise ValueError(
                f"this family is no basis that can be solved in degree {degree}: at the index "
                f"{list(index)}, it has terms both above and below the degrees of its indices"
            )
        self._sides |= sides
        return {exponent: c for exponent, c in terms.items() if sum(exponent) == degree}

    def _rows(self, degree: int) -> list[Row]:
        rows = CACHE.get((self, degree))
        if rows is not None:
            return rows
        count = sizes.monomials(self.n, degree, degree)
        cost.require(cost.polynomials.family(count), f"solving in degree {degree}")
        indices = [tuple(map(int, index)) for index in IntegerVectors(degree, self.n)]
        family = {index: self._main_part(index) for index in steps(indices, "expanding")}
        try:
            rows = echelon_form(family, self.parameters.scalars.one)
        except ArithmeticError:
            rows = None
        if rows is None:
            raise ValueError(
                f"this family is no basis in degree {degree}: the parts of degree {degree} of its "
                f"elements with indices of that size do not span that degree"
            )
        size = sum(bytes_of([*x.terms.values(), *x.combination.values()], 8 * self.n) for x in rows)
        CACHE.put((self, degree), rows, size)
        return rows

    def eliminated(self, f: Monomials, budget: float = 0) -> Vector:
        scalars = self.parameters.scalars
        rest = dict(f)
        result: Vector = {}
        while rest:
            # Any step keeps f = result + rest, so the side may become known on the way.
            degree = (min if 1 in self._sides else max)(map(sum, rest))
            require_finite_expansion(f, self.n, degree)
            part = {exponent: c for exponent, c in rest.items() if sum(exponent) == degree}
            found = solve(self._rows(degree), part, scalars.dot, scalars.one)
            add_into(result, found)
            has_other_degrees = any(sum(e) != degree for k in found for e in self.monomials_of(k))
            taken = self.to_monomials(found) if has_other_degrees else part
            add_into(rest, scaled(taken, -scalars.one))
        return result
