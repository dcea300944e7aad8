"""
What the algebra, its bases and their elements know of one another.

The algebra has a ``Setting``. A basis has that and an ``Engine``, which does the mathematics on
plain dicts. An element has a basis. The private names declared here, and those of
``MacdonaldBasis``, are shared by all classes of this folder.
"""

from __future__ import annotations

from collections.abc import Mapping
from string import digits
from typing import TYPE_CHECKING, Any, NamedTuple

from .._algorithms import rewriting
from .._algorithms.engines.engine import Engine
from .._algorithms.engines.pairs import as_pairs, own_pairs
from .._coefficients.foreign import read_polynomial
from .._coefficients.parameters import Parameters
from .._coefficients.polynomial_rings import polynomial_ring
from .._coefficients.rings import as_coefficient, convert, has_scalars_from
from .._kernel.arithmetic.vectors import Monomials, Vector
from .._kernel.shapes.permuting import Pair
from .._kernel.sharing import once_each
from .._support import watching  # noqa: F401  (it draws the progress bars)
from .._support.errors import NotConvertible, PoleError, TooLargeError
from .._support.sage_classes import IndexedFreeModuleElement, Parent, UniqueRepresentation
from .._support.sage_types import Ring, Scalar

if TYPE_CHECKING:
    from .algebra import PermutedBasementMacdonaldPolynomials as Algebra
    from .bases.basis import MacdonaldBasis
    from .element import MacdonaldElement


class Setting(NamedTuple):
    """All that makes one algebra differ from another."""

    n: int
    parameters: Parameters
    names: tuple[str, ...]
    is_laurent: bool

    def has_variables_of(self, other: Setting) -> bool:
        """Return whether the monomials of ``other`` are monomials here."""
        return other.names == self.names and other.is_laurent <= self.is_laurent

    def places_of(self, other: Setting) -> list[int] | None:
        """
        Return where the variables of ``other`` stand here, or ``None`` if some do not.

        They go by name. Sage calls a single variable x, and that meets x0, x1, ... as the first.
        """
        if set(other.names) <= set(self.names):
            return [self.names.index(name) for name in other.names]
        is_first = other.n == 1 < self.n and self.names[0].rstrip(digits) == other.names[0]
        return [0] if is_first else None

    def includes(self, other: Setting) -> bool:
        """Return whether ``other`` has these variables, or only some of them."""
        if other.n == self.n:
            return self.has_variables_of(other)
        return other.is_laurent <= self.is_laurent and self.places_of(other) is not None

    def extends(self, other: Setting) -> bool:
        """Return whether ``other`` is this algebra over a smaller ring, or itself."""
        ours, theirs = self.parameters, other.parameters
        if not self.has_variables_of(other) or not has_scalars_from(ours.ring, theirs.ring):
            return False
        return ours is theirs or (ours.q, ours.t) == (theirs.q, theirs.t)


class ParentCore(UniqueRepresentation, Parent):
    """The algebra, or one of its bases."""

    _setting: Setting
    _algebra: Algebra

    def _own_basis(self) -> MacdonaldBasis:
        """Return the basis in which this parent answers."""
        raise NotImplementedError

    @property
    def _parameters(self) -> Parameters:
        return self._setting.parameters


class ElementCore(IndexedFreeModuleElement):
    """An element, with its terms in the three forms that the engines use."""

    _basis: MacdonaldBasis
    _algebra: Algebra
    _engine: Engine
    _setting: Setting

    def __init__(
        self, basis: MacdonaldBasis, coefficients: Mapping[Any, Scalar], _are_finished: bool = False
    ) -> None:
        # The order is the one of ``coefficients()``, so that ``monomials()`` lines up with it.
        indices = sorted(coefficients)
        if indices == list(coefficients):
            terms = dict(coefficients)
        else:
            terms = {index: coefficients[index] for index in indices}
        if not _are_finished:
            # Sage's generic code builds elements too, and checks no coefficient.
            ring = basis.base_ring()
            terms = once_each(lambda c: as_coefficient(c, ring), terms)
        super().__init__(basis, terms)
        self._basis, self._algebra = basis, basis._algebra
        self._engine, self._setting = basis._engine, basis._setting

    if TYPE_CHECKING:

        def expand(self) -> Any: ...
        def cross_check(self) -> bool: ...
        def subs(self, values: Any) -> Any: ...
        def __call__(self, *point: Any, **named: Any) -> Any: ...

    @property
    def _parameters(self) -> Parameters:
        return self._setting.parameters

    def _lifted(self) -> Vector:
        """Return the coefficients in this basis."""
        return self._parameters.scalars.lift_all(self.monomial_coefficients(copy=False))

    def _monomials(self) -> Monomials:
        """Return the coefficients of the monomials."""
        return self._engine.to_monomials(self._lifted())

    def _pairs(self) -> Vector:
        """Return this element as a combination of polynomials E_shape^basement."""
        return as_pairs(self._engine, self._lifted())

    def _own_pairs(self) -> list[Pair] | None:
        """Return the pairs of the terms, if this is a basis of polynomials E."""
        return own_pairs(self._engine, self.monomial_coefficients(copy=False))

    def _has_closed_forms(self) -> bool:
        """Return whether this element can be rewritten without its monomials."""
        pairs = self._own_pairs()
        return pairs is not None and rewriting.has_closed_forms(self._parameters, pairs)

    def _only_pair(self, what: str) -> Pair:
        pairs = self._own_pairs()
        if not pairs or [c for _, c in self] != [1]:
            raise ValueError(f"{what} is defined for a single polynomial E, with coefficient 1")
        return pairs[0]


def reindexed(basis: MacdonaldBasis, f: ElementCore) -> MacdonaldElement | None:
    """Return ``f`` in a basis that has the same polynomials as its own, or else ``None``."""
    fits = f.base_ring() is basis.base_ring() and basis._setting.has_variables_of(f._setting)
    own_index = basis._engine.reindexing(f._engine) if fits else None
    if own_index is None:
        return None
    return basis.element_class(basis, {own_index(index): c for index, c in f})


def name_of_variable(x: Any) -> str:
    """A variable may be given as a polynomial, a symbol, a string, or an element of a basis."""
    return str(x.expand() if isinstance(x, ElementCore) else x)


def _moved(f: ElementCore, setting: Setting) -> Monomials | None:
    """Return the monomials of ``f`` in an algebra that has more variables, or only some."""
    ours, theirs = setting.places_of(f._setting), f._setting.places_of(setting)
    if ours is not None:
        places = dict(zip(ours, range(f._setting.n)))
    elif theirs is not None:
        places = dict(enumerate(theirs))
    else:
        return None
    terms = {}
    for exponent, c in f._monomials().items():
        moved = tuple(exponent[places[k]] if k in places else 0 for k in range(setting.n))
        if sum(map(abs, moved)) < sum(map(abs, exponent)):
            raise ValueError(f"this polynomial needs more variables than {setting.n}")
        if min(moved, default=0) < 0 and not setting.is_laurent:
            raise ValueError("this is not a polynomial: it has a negative exponent")
        terms[moved] = c
    source, target = f._setting.parameters, setting.parameters
    if source.ring is target.ring:
        return terms
    in_sage = source.scalars.lower_all(terms).items()
    converted = {e: convert(c, target.ring, "the coefficient") for e, c in in_sage}
    return target.scalars.lift_all({e: c for e, c in converted.items() if c})


def _ring_to_read_into(algebra: Algebra) -> Ring:
    """Sage has no Laurent polynomials over a ring with zero divisors."""
    _, parameters, names, is_laurent = algebra._setting
    if is_laurent and not parameters.ring.is_integral_domain():
        return polynomial_ring(parameters.ring, names)
    return algebra.polynomial_ring()


def read_monomials(basis: MacdonaldBasis, x: Any, by_position: bool) -> Monomials:
    """Return the monomials of anything that converts into the algebra."""
    setting = basis._setting
    is_element = isinstance(x, ElementCore)
    if is_element and x.base_ring() is basis.base_ring() and setting.has_variables_of(x._setting):
        return x._monomials()
    try:
        moved = _moved(x, setting) if is_element and x._setting.n != setting.n else None
        if moved is not None:
            return moved
        polynomial = x.expand() if is_element else x
        terms = read_polynomial(polynomial, _ring_to_read_into(basis._algebra), by_position)
    except (TooLargeError, PoleError):
        raise
    except ValueError as error:
        raise NotConvertible(str(error)) from None
    return setting.parameters.scalars.lift_all({e: c for e, c in terms.items() if c})
