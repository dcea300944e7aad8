"""What a basis of any type can do once it has expanded its elements into monomials."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial, reduce
from math import inf
from typing import Any

from ..._coefficients.parameters import NamedParameters
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Monomials, Vector, collect, scaled
from ..._kernel.identities.triangular import eliminate
from ..._kernel.progress import steps
from ..._kernel.shapes.boxes import Exponent
from ..._kernel.shapes.estimate import Estimate
from ..._support import cost
from ..._support.cost import Way
from ..._support.sage_types import Scalar
from .. import in_monomials


class BaseEngine:
    """
    The mathematics of one basis, on dicts. Each element is one monomial plus lower ones.

    A monomial is a tuple of n exponents, which add in a product. A subclass gives the methods that
    are not implemented here, and overrides the others where it knows a faster way.
    """

    # Whether the polynomials of the basis depend on the parameters.
    has_parameters = True

    def __init__(self, parameters: NamedParameters, n: int) -> None:
        self.parameters, self.n = parameters, n

    def monomials_of(self, index: Any) -> Monomials:
        """Expand one basis element. The result may be shared with the cache."""
        raise NotImplementedError

    def is_symmetric(self, f: Vector) -> bool:
        """Return whether the Weyl group fixes the polynomial."""
        raise NotImplementedError

    def demazure(self, f: Vector, word: Sequence[int], atom: bool) -> Vector:
        """Apply Demazure operators, the first letter first."""
        raise NotImplementedError

    # The order

    def index_with_leading(self, exponent: Exponent) -> Any:
        """Return the index of the element whose highest monomial this is."""
        return exponent

    def index_of_one(self) -> Any:
        """Return the index of the polynomial 1, or ``None`` if that is no basis element."""
        return self.index_with_leading((0,) * self.n)

    def order(self, index: Any) -> tuple[int, ...]:
        """Return a key by which the other monomials of an element are lower than its highest."""
        raise NotImplementedError

    def sorting_key(self, index: Any) -> Any:
        """Return a key that orders all elements."""
        return self.order(index), index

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

    # Other bases, and other parameters

    def converted(self, source: BaseEngine, f: Vector) -> Vector:
        """Convert a vector of another basis with the same parameters."""
        return self.from_monomials(source.to_monomials(f))

    def converts_directly(self, source: BaseEngine, indices: Iterable[Any]) -> bool:
        """Return whether ``converted`` needs no monomials for these elements."""
        return False

    def reindexing(self, source: BaseEngine) -> Callable[[Any], Any] | None:
        """If ``source`` has these very polynomials, return the map from its indices to ours."""
        return None

    def is_specialized_by_terms(self, indices: Iterable[Any]) -> bool:
        """Return whether these elements are known to be the values of the generic ones."""
        return not self.has_parameters

    # Questions about a vector

    def monomial_coefficient(self, f: Vector, exponent: Exponent) -> Lifted:
        """Return the coefficient of one monomial."""
        return self.to_monomials(f).get(exponent, self.parameters.scalars.zero)

    # Products

    def product(self, f: Vector, g: Vector) -> Vector:
        """Multiply two vectors."""
        if not (f and g):
            return {}
        for factor, other in (f, g), (g, f):
            if factor.keys() == {self.index_of_one()}:
                return scaled(other, *factor.values())
        return cost.take("this product", self.ways_to_multiply(f, g))

    def ways_to_multiply(self, f: Vector, g: Vector) -> Iterator[Way[Vector]]:
        """Every basis can expand both factors, multiply, and convert back."""

        def through_monomials() -> Vector:
            return self.from_product([(self.to_monomials(f), 1), (self.to_monomials(g), 1)])

        costs = [size for size in map(self.cost_of_expanding, (f, g)) if size is not None]
        yield Way(max(costs, default=None), through_monomials)

    def power(self, f: Vector, exponent: int) -> Vector:
        """Return a power, for an exponent of at least 2."""
        if exponent == 2:
            return self.product(f, f)
        return cost.take("this power", self.ways_to_a_power(self.to_monomials(f), exponent))

    def ways_to_a_power(self, f: Monomials, exponent: int) -> Iterator[Way[Vector]]:
        """Every basis can take the power in the monomials, and convert it."""
        size = in_monomials.cost_of_power(self.parameters, f, exponent)
        yield Way(size, lambda: self.from_product([(f, exponent)]))

    def from_product(self, powers: Sequence[tuple[Monomials, int]]) -> Vector:
        """Multiply out a product of powers of polynomials, and convert it."""
        self.require_product(powers)
        ring = self.parameters, self.n
        factors = [f if e == 1 else in_monomials.power(*ring, f, e) for f, e in powers]
        return self.from_monomials(reduce(partial(in_monomials.multiply, *ring), factors))

    def require_product(self, powers: Sequence[tuple[Monomials, int]]) -> None:
        """Refuse a product of powers, before it is multiplied out, if it cannot be converted."""
