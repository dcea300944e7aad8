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
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._support import cost
from ..._support.sage_types import Scalar
from ..spot_check import RandomPoint
from .base import BaseEngine
from .engine import Engine, require_finite_expansion


class LayeredEngine(BaseEngine):
    """
    The monomials fall into finite layers, such as degrees, and so do the indices.

    The *main part* of an element has its terms in the layer of its index. The main parts of one
    layer must be a basis of that layer. So a polynomial is converted layer by layer.
    """

    # The user's function, with its result in monomials.
    terms_of: Callable[[Any], Monomials]

    def layer_of(self, exponent: Exponent) -> Any:
        """Return the layer of a monomial."""
        raise NotImplementedError

    def main_parts(self, layer: Any) -> dict[Any, Monomials]:
        """Return the main parts of one layer, by their indices."""
        raise NotImplementedError

    def next_layer(self, f: Monomials, rest: Monomials) -> Any:
        """Return the layer to convert next, when this ``rest`` of ``f`` is left."""
        raise NotImplementedError

    def no_basis(self, layer: Any) -> str:
        """Say that the main parts of a layer do not span it."""
        raise NotImplementedError

    def monomials_of(self, index: Any) -> Monomials:
        terms = CACHE.get((self, index))
        if terms is None:
            terms = self.terms_of(index)
            CACHE.put((self, index), terms, bytes_of(terms.values(), key_bytes=8 * self.n))
        return terms

    def index_of_one(self) -> Any:
        index, one = super().index_of_one(), {(0,) * self.n: self.parameters.scalars.one}
        return index if self.monomials_of(index) == one else None

    def _part_in(self, layer: Any, f: Monomials) -> Monomials:
        return {exponent: c for exponent, c in f.items() if self.layer_of(exponent) == layer}

    def _rows(self, layer: Any) -> list[Row]:
        rows = CACHE.get((self, "rows", layer))
        if rows is not None:
            return rows
        family = self.main_parts(layer)
        try:
            rows = echelon_form(family, self.parameters.scalars.one)
        except ArithmeticError:
            rows = None
        if rows is None:
            raise ValueError(self.no_basis(layer))
        size = sum(bytes_of([*x.terms.values(), *x.combination.values()], 8 * self.n) for x in rows)
        CACHE.put((self, "rows", layer), rows, size)
        return rows

    def eliminated(self, f: Monomials, budget: float = 0) -> Vector:
        scalars = self.parameters.scalars
        rest = dict(f)
        result: Vector = {}
        while rest:
            layer = self.next_layer(f, rest)
            part = self._part_in(layer, rest)
            found = solve(self._rows(layer), part, scalars.dot, scalars.one)
            add_into(result, found)
            layers = {self.layer_of(e) for index in found for e in self.monomials_of(index)}
            taken = part if layers == {layer} else self.to_monomials(found)
            add_into(rest, scaled(taken, -scalars.one))
        return result


class FamilyEngine(LayeredEngine, Engine):
    """
    In type A the layers are the degrees.

    The other terms of an element have lower degrees, as for interpolation polynomials; or in the
    whole family higher ones, as in K-theory. A conversion starts at the end where main parts lie.
    """

    is_graded = False

    def __init__(
        self, parameters: Parameters, n: int, terms_of: Callable[[Shape], Monomials]
    ) -> None:
        super().__init__(parameters, n)
        self.terms_of = terms_of
        # On which side of their main parts elements have been seen to have terms: -1 or 1.
        self._sides: set[int] = set()

    def values_by_definition(self, indices: Sequence[Shape], point: RandomPoint) -> list[Scalar]:
        lower_all = self.parameters.scalars.lower_all
        return [point.polynomial(lower_all(self.terms_of(index))) for index in indices]

    def layer_of(self, exponent: Exponent) -> int:
        return sum(exponent)

    def _main_part(self, index: Shape) -> Monomials:
        degree, terms = sum(index), self.monomials_of(index)
        sides = {1 if sum(e) > degree else -1 for e in terms if sum(e) != degree}
        if len(sides | self._sides) > 1:
            raise ValueError(
                f"this family is no basis that can be solved in degree {degree}: at the index "
                f"{list(index)}, it has terms both above and below the degrees of its indices"
            )
        self._sides |= sides
        return self._part_in(degree, terms)

    def main_parts(self, degree: int) -> dict[Shape, Monomials]:
        count = sizes.monomials(self.n, degree, degree)
        # Each of so many polynomials may have as many terms.
        cost.require(cost.sets.objects(count**2), f"solving in degree {degree}")
        indices = [tuple(map(int, index)) for index in IntegerVectors(degree, self.n)]
        return {index: self._main_part(index) for index in steps(indices, "expanding")}

    def next_layer(self, f: Monomials, rest: Monomials) -> int:
        # Any step keeps f = result + rest, so the side may become known on the way.
        degree = (min if 1 in self._sides else max)(map(sum, rest))
        require_finite_expansion(f, self.n, degree)
        return degree

    def no_basis(self, degree: int) -> str:
        return (
            f"this family is no basis in degree {degree}: the parts of degree {degree} of its "
            f"elements with indices of that size do not span that degree"
        )
