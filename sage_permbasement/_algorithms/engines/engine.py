"""What every basis can do once it has expanded its elements into monomials."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from math import inf
from typing import Any

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Monomials, Vector, collect, scaled
from ..._kernel.identities.triangular import eliminate
from ..._kernel.progress import steps
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._support import cost
from ..._support.cost import Way
from ..._support.sage_types import Scalar
from .. import in_monomials, symmetric
from ..spot_check import RandomPoint
from ..ways import operators, products, symmetric_functions
from ..ways.operators import Operator

# Lascoux and Grothendieck polynomials stay far below the square of the degree plus n plus this.
_SPARE_DEGREES = 4


def require_finite_expansion(f: Monomials, n: int, degree: int) -> None:
    """In a basis with terms of higher degrees, ``f`` can be an infinite series."""
    largest = max(sum(map(abs, exponent)) for exponent in f)
    if degree > (largest + n + _SPARE_DEGREES) ** 2:
        raise ValueError(
            f"the expansion in this basis does not end: it has reached degree {degree}"
        )


class Engine:
    """
    A basis in which each element is one monomial plus lower ones.

    A subclass gives ``monomials_of`` and ``values_by_definition``. It overrides the rest
    where it knows a faster way.
    """

    # Whether the polynomials of the basis depend on q and t.
    has_parameters = True
    # Whether each is known to be homogeneous, of the degree of its index.
    is_graded = True

    def __init__(self, parameters: Parameters, n: int) -> None:
        self.parameters, self.n = parameters, n

    def monomials_of(self, index: Any) -> Monomials:
        """Expand one basis element. The result may be shared with the cache."""
        raise NotImplementedError

    def values_by_definition(self, indices: Sequence[Any], point: RandomPoint) -> list[Scalar]:
        """Evaluate basis elements for ``cross_check``, by another way than their expansions."""
        raise NotImplementedError

    # The order

    def index_with_leading(self, exponent: Exponent) -> Any:
        """Return the index of the element whose highest monomial this is."""
        return exponent

    def index_of_one(self) -> Any:
        """Return the index of the polynomial 1, or ``None`` if that is no basis element."""
        return self.index_with_leading((0,) * self.n)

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

    # To and from the monomials

    def to_monomials(self, f: Vector, algorithm: str = "recursion") -> Monomials:
        """Expand a vector."""
        if len(f) == 1 and self.parameters.scalars.one in f.values():
            return self.monomials_of(next(iter(f)))
        terms = (
            (exponent, c, a)
            for index, c in steps(f.items(), "expanding")
            for exponent, a in self.monomials_of(index).items()
        )
        return collect(terms, self.parameters.scalars.dot)

    def finished_terms(self, f: Vector, algorithm: str = "recursion") -> Mapping[Exponent, Scalar]:
        """Expand a vector, with Sage's coefficients. The result may be shared with the cache."""
        return self.parameters.scalars.lower_all(self.to_monomials(f, algorithm))

    def cost_of_expanding(self, indices: Iterable[Any]) -> Estimate | None:
        """Estimate ``to_monomials``. By default each element checks its own size as it comes."""
        return None

    def from_monomials(self, f: Monomials) -> Vector:
        """Convert a polynomial."""
        return self.eliminated(f)

    def eliminated(self, f: Monomials, budget: float = inf) -> Vector:
        """Convert by triangular elimination. Give up after more products than the ``budget``."""
        scalars, index = self.parameters.scalars, self.index_with_leading
        by_exponent = eliminate(
            f,
            lambda exponent: self.order(index(exponent)),
            lambda exponent: self.monomials_of(index(exponent)),
            scalars.dot,
            scalars.one,
            budget,
        )
        return {index(exponent): c for exponent, c in by_exponent.items()}

    def require_conversion(self, highest: Exponent, most: Estimate | None = None) -> None:
        """Refuse a conversion that needs this leading exponent and so many of those below."""

    # Other bases, and other parameters

    def converted(self, source: Engine, f: Vector) -> Vector:
        """Convert a vector of another basis with the same parameters."""
        return self.from_monomials(source.to_monomials(f))

    def converts_directly(self, source: Engine, indices: Iterable[Any]) -> bool:
        """Return whether ``converted`` needs no monomials for these elements."""
        return False

    def reindexing(self, source: Engine) -> Callable[[Any], Any] | None:
        """If ``source`` has these very polynomials, return the map from its indices to ours."""
        return None

    def is_specialized_by_terms(self, indices: Iterable[Any]) -> bool:
        """Return whether these elements are known to be the values of the generic ones."""
        return not self.has_parameters

    # Questions about a vector

    def value(self, f: Vector, point: Sequence[Lifted]) -> Lifted:
        """Return the value at a point."""
        return in_monomials.evaluate(self.parameters, self.to_monomials(f), point)

    def principal_specialization(self, f: Vector) -> Lifted:
        """Return the value at (1, t, ..., t^(n-1))."""
        power, t = self.parameters.scalars.power, self.parameters.lifted_t
        return self.value(f, [power(t, k) for k in range(self.n)])

    def monomial_coefficient(self, f: Vector, exponent: Exponent) -> Lifted:
        """Return the coefficient of one monomial."""
        return self.to_monomials(f).get(exponent, self.parameters.scalars.zero)

    def is_symmetric(self, f: Vector) -> bool:
        """Return whether the polynomial is symmetric."""
        return cost.take("this test", symmetric_functions.symmetry_in_any_basis(self, f))

    def in_schur_polynomials(self, f: Vector) -> Vector:
        """Expand a symmetric polynomial, by partitions without zeros."""
        terms = symmetric_functions.symmetric_terms(self, f, quasi=False)
        return symmetric.in_schur_polynomials(self.parameters.scalars, terms)

    # Products and operators

    def product(self, f: Vector, g: Vector) -> Vector:
        """Multiply two vectors."""
        if not (f and g):
            return {}
        for factor, other in (f, g), (g, f):
            if factor.keys() == {self.index_of_one()}:
                return scaled(other, *factor.values())
        return cost.take("this product", self.ways_to_multiply(f, g))

    def ways_to_multiply(self, f: Vector, g: Vector) -> Iterator[Way[Vector]]:
        return products.in_any_basis(self, f, g)

    def power(self, f: Vector, exponent: int) -> Vector:
        """Return a power, for an exponent of at least 2."""
        if exponent == 2:
            return self.product(f, f)
        return cost.take("this power", self.ways_to_a_power(self.to_monomials(f), exponent))

    def ways_to_a_power(self, f: Monomials, exponent: int) -> Iterator[Way[Vector]]:
        return products.power_in_any_basis(self, f, exponent)

    def image(self, f: Vector, operator: Operator) -> Vector:
        """Apply an operator of the Hecke algebra."""
        return cost.take("this image", operators.in_any_basis(self, f, operator))

    def demazure(self, f: Vector, word: Sequence[int], atom: bool) -> Vector:
        """Apply Demazure operators."""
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
