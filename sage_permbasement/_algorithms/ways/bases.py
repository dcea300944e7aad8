"""What the ways ask of a basis. The ``engines`` provide it."""

from collections.abc import Iterable
from typing import Any, Protocol

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.vectors import Combination, Monomials, Vector
from ..._kernel.shapes.boxes import Basement, Exponent
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import Pair


class Basis(Protocol):
    """Any basis; see ``Engine``."""

    parameters: Parameters
    n: int

    def to_monomials(self, f: Vector) -> Monomials: ...
    def from_monomials(self, f: Monomials) -> Vector: ...
    def eliminated(self, f: Monomials, budget: float = ...) -> Vector: ...
    def cost_of_expanding(self, indices: Iterable[Any]) -> Estimate | None: ...
    def require_conversion(self, highest: Exponent, most: Estimate | None = None) -> None: ...


class BasisOfPairs(Basis, Protocol):
    """A basis of polynomials E; see ``PairEngine``."""

    @property
    def basement(self) -> Basement | None: ...
    def to_pairs(self, f: Vector) -> Vector: ...
    def from_pairs(self, f: Combination) -> Vector: ...
    def pair_with_leading(self, exponent: Exponent) -> Pair: ...
