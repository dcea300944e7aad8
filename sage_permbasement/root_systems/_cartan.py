"""Sage's affine Cartan types, read as root data."""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul
from typing import Any

from sage.combinat.root_system.cartan_type import CartanType
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.cache import remembered
from .._support import cost
from .._support.inputs import brief
from . import _costs
from ._datum import LONG, SHORT, Key, Root, RootDatum
from ._types import AffineType, KoornwinderType, ReducedType


def as_affine_type(given: Any) -> Any:
    try:
        cartan_type = CartanType(given)
        is_affine = cartan_type.is_irreducible() and cartan_type.is_affine()
    except (TypeError, ValueError, AttributeError, IndexError, AssertionError):
        raise ValueError(
            f"{brief(given)} is no Cartan type; give an affine one, such as ['C', 2, 1]"
        ) from None
    if not is_affine or not hasattr(cartan_type, "classical"):
        can_extend = cartan_type.is_irreducible() and hasattr(cartan_type, "affine")
        example = cartan_type.affine() if can_extend else ["C", 2, 1]
        raise ValueError(f"{cartan_type} is no affine Cartan type; give one such as {example}")
    cost.require(_costs.datum(int(cartan_type.rank())), f"working with the type {cartan_type}")
    return cartan_type


def plain_type(cartan_type: Any) -> tuple[Any, ...]:
    """Return a type as a list and whether to take its dual. A relabelled one is left to Sage."""
    n = int(cartan_type.rank()) - 1
    for name in [*((letter, n, 1) for letter in "ABCDEFG"), ("BC", n, 2), ("D", 4, 3)]:
        try:
            standard = CartanType(list(name))
        except (ValueError, AssertionError):
            continue
        if cartan_type in (standard, standard.dual()):
            return name, cartan_type != standard
    return cartan_type, False


def from_plain_type(name: Any, is_dual: bool) -> Any:
    cartan_type = CartanType(list(name)) if isinstance(name, tuple) else name
    return cartan_type.dual() if is_dual else cartan_type


def _number(x: Any) -> Any:
    """Python's integers are faster, and most coordinates are integers."""
    return int(x) if x.denominator() == 1 else x


class Lattice:
    """
    The weights of one type, in the coordinates of Sage's ambient space and as keys.

    The types BC are Koornwinder's, whose keys are those coordinates. In the others a key has the
    pairings with the simple coroots, and then those with what is orthogonal to all roots.
    """

    datum: AffineType

    def __init__(self, cartan_type: Any) -> None:
        self.space = cartan_type.root_system().ambient_space().classical()
        roots = {i: self.space.simple_root(i).to_vector() for i in self.space.index_set()}
        self.dimension = int(self.space.dimension())
        self.is_bc = "BC" in (cartan_type.type(), cartan_type.dual().type())
        self._is_dual_of_bc = self.is_bc and cartan_type.type() != "BC"
        if self.is_bc:
            nodes = sorted(roots, key=lambda i: roots[i].support())
            self.datum = KoornwinderType(len(nodes))
            forms = matrix.identity(QQ, self.dimension)
        else:
            nodes = list(roots)
            forms = self._make_datum([*roots.values()], not cartan_type.is_untwisted_affine())
        # The finite root system. Koornwinder's is of type C, but the dual of BC has the type B.
        self.finite: RootDatum = self.datum
        if self._is_dual_of_bc:
            *others, last = self.datum.simple.values()
            short = Root(last.coroot, last.vector, LONG)
            self.finite = RootDatum([*others, short], self.datum.identity)
        self.labels = tuple(map(_label, (cartan_type.special_node(), *nodes)))
        self._forms, self._inverse = _Matrix(forms), _Matrix(forms.inverse())
        self.fundamental = [self.key(self.space.fundamental_weight(i).to_vector()) for i in nodes]

    def _make_datum(self, roots: list[Any], twisted: bool) -> Any:
        """Make the datum, and return the matrix from coordinates to keys."""
        n, norms = len(roots), [root * root for root in roots]
        centre = matrix(ZZ, [2 * root for root in roots]).right_kernel_matrix().rows()
        forms = matrix(QQ, [*(2 * root / norm for root, norm in zip(roots, norms)), *centre])
        simple = [
            Root(
                tuple(map(int, forms * root)),
                tuple(int(i == j) for j in range(self.dimension)),
                SHORT if norms[i] == min(norms) else LONG,
            )
            for i, root in enumerate(roots)
        ]
        rho = (1,) * n + (0,) * len(centre)
        self.datum = ReducedType(simple, rho, int(max(norms) / min(norms)), twisted)
        return forms

    def key(self, coordinates: Sequence[Any]) -> Key:
        return self._forms.times(coordinates)

    def coordinates(self, key: Key) -> tuple[Any, ...]:
        return self._inverse.times(key)

    def constants(self, one: Lifted, q: Lifted, *t: Lifted) -> list[Lifted]:
        """Return the constants of the type. With one t, the short and the long roots share it."""
        if not self.is_bc:
            return [q, t[0], t[-1]]
        [u], zero = t, one - one
        A, C = (u - one, zero) if self._is_dual_of_bc else (zero, q * (u - one))
        return [q * q, u, u, q * q * u, A, C]


def _label(node: Any) -> Any:
    return int(node) if node in ZZ else node


class _Matrix:
    """A rational matrix, as integers over one denominator."""

    def __init__(self, rational: Any) -> None:
        self._denominator = int(rational.denominator())
        self._rows = [tuple(map(int, row)) for row in (rational * self._denominator).rows()]

    def times(self, vector: Sequence[Any]) -> tuple[Any, ...]:
        sums, bottom = (sum(map(mul, row, vector)) for row in self._rows), self._denominator
        return tuple(
            x // bottom if type(x) is int and not x % bottom else _number(Rational(x) / bottom)
            for x in sums
        )


@remembered(64)
def lattice_of(cartan_type: Any) -> Lattice:
    return Lattice(cartan_type)
