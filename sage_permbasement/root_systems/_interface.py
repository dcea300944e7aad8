"""
What an algebra, its bases and their elements know of one another.

The classes of this folder share these private names. A user names a weight by a tuple of
coordinates, and the mathematics by a ``Key``; the algebra translates.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from sage.combinat.permutation import Permutation
from sage.structure.element import Element

from .._algebras import interface
from .._algebras.algebra import BaseAlgebra
from .._compatibility.root_systems import is_signed_permutation
from .._kernel.arithmetic.interfaces import Lifted
from .._support import inputs
from .._support.sage_types import Scalar
from ._datum import Chamber, Key, Pair, RootDatum
from ._parameters import AffineParameters
from ._recursion import Monomials

if TYPE_CHECKING:
    from .algebra import RootSystemAlgebra
    from .bases import RootSystemBasis

Weight = tuple[Any, ...]
# A basement as plain data: a signed permutation, or a reduced word.
PlainBasement = tuple[Any, ...]


class Translation(BaseAlgebra):
    """An algebra reads and writes weights, basements, nodes and polynomials in its own terms."""

    # The labels of the nodes 0, 1, ..., n.
    _labels: tuple[Any, ...]
    _parameters: AffineParameters
    # The finite root system of the Demazure operators.
    _finite: RootDatum

    def _as_key(self, weight: Any) -> Key:
        raise NotImplementedError

    def _weight(self, key: Key) -> Weight:
        raise NotImplementedError

    def _principal_value(self, key: Key) -> Lifted:
        """Return the value of a monomial in the principal specialisation."""
        raise NotImplementedError

    def _exponent_in(self, fundamental: bool) -> Callable[[Key], Weight]:
        """Return the map to the coordinates of a weight, or to those in the fundamental weights."""
        raise NotImplementedError

    def _chamber_of_list(self, basement: Any) -> Chamber:
        raise NotImplementedError

    def _plain(self, z: Chamber) -> PlainBasement:
        raise NotImplementedError

    def _chamber_of_plain(self, basement: PlainBasement) -> Chamber:
        raise NotImplementedError

    def _shown(self, z: Chamber) -> Any:
        """Return a basement as ``E`` takes it."""
        raise NotImplementedError

    def _superscript(self, z: Chamber, latex: bool) -> str:
        raise NotImplementedError

    def _polynomial(self, terms: Mapping[Key, Scalar]) -> Any:
        raise NotImplementedError

    def _builtin(self, mu: Key) -> Monomials:
        """Return Sage's generic E_mu, if ``_has_builtin``."""
        raise NotImplementedError

    def _has_builtin(self) -> bool:
        return False

    def _name_of(self, pair: Pair) -> str:
        above = (
            "" if pair[1] == self._parameters.datum.identity else self._superscript(pair[1], False)
        )
        return f"E{list(self._weight(pair[0]))}{above}"

    def _as_node(self, label: Any, first: int) -> int:
        """Return the number of a node. The ``first`` that is allowed is 0 or 1."""
        allowed = self._labels[first:]
        if isinstance(label, (bool, float)) or label not in allowed:
            raise ValueError(f"a node must be one of {list(allowed)}, not {inputs.brief(label)}")
        return self._labels.index(label)

    def _as_word(self, word: Any, first: int = 1) -> list[int]:
        if isinstance(word, Element) and hasattr(word, "reduced_word"):
            raise TypeError(f"word must be a list of nodes, not the group element {word}")
        return [self._as_node(label, first) for label in inputs.as_sequence(word, "word")]

    def _is_weyl_element(self, x: Any) -> bool:
        """Permutations are none: their words depend on how Sage is set to multiply them."""
        is_permutation = isinstance(x, Permutation) or inputs.is_group_element(x)
        is_list = is_signed_permutation(x) or is_permutation
        return isinstance(x, Element) and hasattr(x, "reduced_word") and not is_list

    def _word_of(self, w: Any) -> list[int]:
        """Return the reduced word of an element of the Weyl group, from left to right."""
        matrix, simple = w.parent().coxeter_matrix(), self._parameters.datum.simple
        orders = {0: 2, 1: 3, 2: 4, 3: 6, 4: 1}
        ours = {
            (self._labels[i], self._labels[j]): orders[a.pairing(b.vector) * b.pairing(a.vector)]
            for i, a in simple.items()
            for j, b in simple.items()
        }
        if ours != {(i, j): matrix[i, j] for i in matrix.index_set() for j in matrix.index_set()}:
            raise ValueError(
                f"the element must lie in the Weyl group of {self}, not in {w.parent()}"
            )
        return self._as_word(w.reduced_word())

    def _as_nodes(self, i: Any, first: int) -> list[int]:
        """Read a node, a word or an element of the Weyl group; the first letter acts first."""
        if hasattr(i, "reduced_word"):
            return self._parameters.datum.word(self._as_chamber(i))
        return self._as_word(i if inputs.is_sequence(i) else [i], first)

    def _as_finite_word(self, i: Any) -> list[int]:
        return self._as_nodes(i, first=1)

    def _as_exponent(self, exponent: Any) -> Key:
        return self._as_key(exponent)

    def _first_indices(self) -> list[Any]:
        datum = self._parameters.datum
        return [self._weight(datum.zero), self._weight(datum.phi.vector)]

    def _as_chamber(self, basement: Any, word: Any = None) -> Chamber:
        if basement is not None and word is not None:
            raise TypeError("give a basement or a word, but not both")
        if basement is None:
            return self._parameters.datum.chamber_of([] if word is None else self._as_word(word))
        if self._is_weyl_element(basement):
            return self._parameters.datum.chamber_of(self._word_of(basement))
        return self._chamber_of_list(basement)


class ElementCore(interface.ElementCore):
    """An element, which can also be read as a combination of polynomials E."""

    _basis: RootSystemBasis
    _algebra: RootSystemAlgebra
    _parameters: AffineParameters

    def _pairs(self) -> dict[Pair, Lifted]:
        """Return this element as a combination of polynomials E."""
        f: Any = self if self._basis._has_pairs else self._algebra.E()(self)
        return {f._engine.pair(index): c for index, c in f._lifted().items()}

    def _only_pair(self, what: str) -> Pair:
        if not self._basis._has_pairs or [c for _, c in self] != [1]:
            raise ValueError(f"{what} is defined for a single polynomial E, with coefficient 1")
        [pair] = self._pairs()
        return pair
