"""
What the algebra, its bases and their elements know of one another.

The algebra has a ``Setting``. A basis has that and an engine, which does the mathematics on plain
dicts. An element has a basis. The private names declared here, and those of ``BaseAlgebra`` and
``BaseBasis``, are shared by all classes that derive from them.
"""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Number
from string import digits
from typing import TYPE_CHECKING, Any, NamedTuple

from .._algorithms.engines.base import BaseEngine
from .._coefficients.parameters import NamedParameters
from .._coefficients.rings import as_coefficient, convert, has_scalars_from
from .._kernel.arithmetic.vectors import Monomials, Vector
from .._kernel.sharing import once_each
from .._support import watching  # noqa: F401  (it draws the progress bars)
from .._support.errors import NotConvertible, PoleError, TooLargeError
from .._support.inputs import brief
from .._support.refusals import HidesRefusals
from .._support.sage_classes import IndexedFreeModuleElement, Parent, UniqueRepresentation
from .._support.sage_types import Scalar

if TYPE_CHECKING:
    from .algebra import BaseAlgebra
    from .basis import BaseBasis
    from .element import BaseElement


class Setting(NamedTuple):
    """All that makes one algebra differ from another."""

    # The length of an exponent.
    n: int
    parameters: Any
    names: tuple[str, ...]
    is_laurent: bool
    # With a type, the monomials are its weights, and there are no variables that have names.
    cartan_type: Any = None

    def has_variables_of(self, other: Setting) -> bool:
        """Return whether the monomials of ``other`` are monomials here."""
        is_alike = (other.names, other.cartan_type) == (self.names, self.cartan_type)
        return is_alike and other.is_laurent <= self.is_laurent

    def places_of(self, other: Setting) -> list[int] | None:
        """
        Return where the variables of ``other`` stand here, or ``None`` if some do not.

        They go by name. Sage calls a single variable x, and that meets x0, x1, ... as the first.
        """
        if self.cartan_type is not None or other.cartan_type is not None:
            return None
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
        return ours is theirs or ours.values == theirs.values


class ParentCore(HidesRefusals, UniqueRepresentation, Parent):
    """The algebra, or one of its bases."""

    _setting: Setting
    _parameters: NamedParameters
    _algebra: BaseAlgebra
    _also_refusing: tuple[str, ...] = ("derivation", "derivation_module", "product_on_basis")

    def __call__(self, x: Any = 0, *more: Any, **options: Any) -> Any:
        """
        Convert ``x``, which may be a scalar, a polynomial or an element of any basis.

        Calling a basis ``B`` expands ``x`` in it. For one element of the basis, use square
        brackets, as in ``B[2, 0, 1]``. Calling the algebra expands a polynomial in the monomials.
        """
        try:
            return super().__call__(x, *more, **options)
        except (TypeError, NotImplementedError) as error:
            if not more:
                raise
            index = brief([x, *more]) if isinstance(x, Number) else "[index]"
            raise TypeError(
                f"a call converts one polynomial; for an element of a basis B, write B{index} "
                "with square brackets, where B is M.classical(), M.E(basement) or another basis"
            ) from error

    def _own_basis(self) -> BaseBasis:
        """Return the basis in which this parent answers."""
        raise NotImplementedError


class ElementCore(HidesRefusals, IndexedFreeModuleElement):
    """An element, with its terms in the forms that the engines use."""

    _basis: BaseBasis
    _algebra: BaseAlgebra
    _engine: BaseEngine
    _setting: Setting
    _parameters: NamedParameters
    _also_refusing = ("degree_on_basis", "n", "numerical_approx")

    def __init__(
        self, basis: BaseBasis, coefficients: Mapping[Any, Scalar], _are_finished: bool = False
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
        self._parameters = basis._parameters

    if TYPE_CHECKING:

        def expand(self) -> Any: ...
        def subs(self, values: Any) -> Any: ...
        def __call__(self, *point: Any, **named: Any) -> Any: ...

    def _lifted(self) -> Vector:
        """Return the coefficients in this basis."""
        return self._parameters.scalars.lift_all(self.monomial_coefficients(copy=False))

    def _monomials(self) -> Monomials:
        """Return the coefficients of the monomials."""
        return self._engine.to_monomials(self._lifted())


def reindexed(basis: BaseBasis, f: ElementCore) -> BaseElement | None:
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


def read_monomials(basis: BaseBasis, x: Any, by_position: bool) -> Monomials:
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
        terms = basis._algebra._read_polynomial(polynomial, by_position)
    except (TooLargeError, PoleError):
        raise
    except ValueError as error:
        raise NotConvertible(str(error)) from None
    return setting.parameters.scalars.lift_all({e: c for e, c in terms.items() if c})
