"""
What an algebra, its bases and their elements know of one another.

The classes of this folder share these private names. A user names a weight by a tuple of
coordinates, and the mathematics by a ``Key``; the algebra translates.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

from sage.combinat.permutation import Permutation
from sage.rings.rational import Rational
from sage.structure.element import Element

from .._coefficients.rings import as_coefficient
from .._compatibility.root_systems import is_signed_permutation
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.sharing import once_each
from .._support import inputs
from .._support.refusals import Refused
from .._support.sage_classes import IndexedFreeModuleElement, Parent, UniqueRepresentation
from .._support.sage_types import Scalar
from ._datum import Chamber, Key, Pair
from ._recursion import Monomials
from ._setting import Setting

if TYPE_CHECKING:
    from .algebra import RootSystemAlgebra
    from .bases import RootSystemBasis

Weight = tuple[Any, ...]
# A basement as plain data: a signed permutation, or a reduced word.
PlainBasement = tuple[Any, ...]


def to_plain(index: Any) -> Any:
    """Write the fractions in an index as lists, for a pickle that names nothing of Sage's."""
    if isinstance(index, tuple):
        return tuple(map(to_plain, index))
    return (
        [int(index.numerator()), int(index.denominator())] if isinstance(index, Rational) else index
    )


def from_plain(index: Any) -> Any:
    if isinstance(index, tuple):
        return tuple(map(from_plain, index))
    return Rational(tuple(index)) if isinstance(index, list) else index


class RingCore(UniqueRepresentation, Parent):
    """An algebra, or one of its bases."""

    _setting: Setting
    _algebra: RootSystemAlgebra

    # Sage's generic ideals and quotients cannot reduce, so they would call equal things unequal.
    ideal = principal_ideal = zero_ideal = unit_ideal = ideal_monoid = nilradical = Refused(
        "for ideals, use the algebra's polynomial_ring()"
    )
    quotient = quo = quotient_ring = fraction_field = localization = over = Refused(
        "for rings built from this one, use the algebra's polynomial_ring()"
    )
    algebra_generators = semigroup_generators = magma_generators = cayley_graph = Refused(
        "for generators, use the algebra's monomial_basis() or polynomial_ring()"
    )
    gens_dict = gens_dict_recursive = objgen = objgens = inject_variables = algebra_generators
    free_module = has_standard_involution = krull_dimension = is_integrally_closed = Refused(
        "ask the algebra's polynomial_ring()"
    )
    zeta = zeta_order = Refused("ask the base ring for its roots of unity")

    def _refine_category_(self, category: Any) -> None:
        """Sage would change our class, and that of new elements, after ``in Fields()``."""

    def is_field(self, proof: bool = True) -> bool:
        """
        Return ``False``.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(1).is_field()
            False
        """
        return False

    def is_integral_domain(self, proof: bool = True) -> bool:
        """
        Return ``True``.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(1).is_integral_domain()
            True
        """
        return True

    def characteristic(self) -> Any:
        """
        Return the characteristic of the base ring.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(1).characteristic()
            0
        """
        return self.base_ring().characteristic()


class Translation(RingCore):
    """An algebra reads and writes weights, basements, nodes and polynomials in its own terms."""

    # The labels of the nodes 0, 1, ..., n.
    _labels: tuple[Any, ...]
    # The names of the variables x, where they have names.
    _names: tuple[str, ...] = ()

    def _as_key(self, weight: Any) -> Key:
        raise NotImplementedError

    def _weight(self, key: Key) -> Weight:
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

    def _has_polynomials_in(self, source: Any) -> bool:
        """Return whether a parent has our polynomials, though not by the names of variables."""
        return False

    def _read_polynomial(self, p: Any) -> dict[Key, Scalar]:
        raise NotImplementedError

    def _polynomial(self, terms: Mapping[Key, Scalar]) -> Any:
        raise NotImplementedError

    def _builtin(self, mu: Key) -> Monomials:
        """Return Sage's generic E_mu, if ``_has_builtin``."""
        raise NotImplementedError

    def _has_builtin(self) -> bool:
        return False

    def _with_values(self, field: Any, values: Mapping[str, Any]) -> RootSystemAlgebra:
        raise NotImplementedError

    def _name_of(self, pair: Pair) -> str:
        above = "" if pair[1] == self._setting.datum.identity else self._superscript(pair[1], False)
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
        matrix, simple = w.parent().coxeter_matrix(), self._setting.datum.simple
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

    def _as_chamber(self, basement: Any, word: Any = None) -> Chamber:
        if basement is not None and word is not None:
            raise TypeError("give a basement or a word, but not both")
        if basement is None:
            return self._setting.datum.chamber_of([] if word is None else self._as_word(word))
        if self._is_weyl_element(basement):
            return self._setting.datum.chamber_of(self._word_of(basement))
        return self._chamber_of_list(basement)


class ElementCore(IndexedFreeModuleElement):
    """An element, with its terms in the forms that the mathematics uses."""

    def __init__(self, basis: RootSystemBasis, coefficients: Mapping[Any, Scalar]) -> None:
        # Sage's generic code builds elements too, and checks no coefficient.
        ring, terms = basis.base_ring(), {k: coefficients[k] for k in sorted(coefficients)}
        super().__init__(basis, once_each(lambda c: as_coefficient(c, ring), terms))
        self._basis, self._algebra, self._setting = basis, basis._algebra, basis._setting

    def _lifted(self) -> dict[Any, Lifted]:
        return self._setting.scalars.lift_all(self.monomial_coefficients(copy=False))

    def _monomials(self) -> Monomials:
        return self._basis._expand(self._lifted())

    def _pairs(self) -> dict[Pair, Lifted]:
        """Return this element as a combination of polynomials E."""
        f: Any = self if self._basis._has_pairs else self._algebra.E()(self)
        return {f._basis._pair(index): c for index, c in f._lifted().items()}

    def _only_pair(self, what: str) -> Pair:
        if not self._basis._has_pairs or [c for _, c in self] != [1]:
            raise ValueError(f"{what} is defined for a single polynomial E, with coefficient 1")
        [pair] = self._pairs()
        return pair
