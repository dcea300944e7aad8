"""
What a filling, the set that it lies in, and the other models know of one another.

The private names declared here are shared by all classes of this folder. The models use
the functions.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import TYPE_CHECKING, Any

from sage.rings.integer import Integer

from .._kernel.arithmetic.quotients import Quotient
from .._kernel.bijections.bumping import Stacks
from .._kernel.enumeration.layout import Columns, Entries, Layout
from .._kernel.enumeration.letters import absolute, is_barred
from .._kernel.enumeration.weights import qt_weight, signed_weight
from .._kernel.shapes.boxes import Basement, Box, Shape
from .._support.sage_classes import Element, Parent, UniqueRepresentation
from ._hints import NamesWhatWasMeant
from .alphabet import Alphabet

if TYPE_CHECKING:
    from .sets import SkylineFilling, SkylineFillings


class ParentOfFillings(UniqueRepresentation, Parent):
    """A set of fillings, or a crystal."""

    _layout: Layout
    _alphabet: Alphabet
    _basement: Basement | None

    def _check(self, filling: SkylineFilling) -> None:
        """Raise a ``ValueError`` unless a filling of the right shape meets the conditions."""
        raise NotImplementedError


class SetCore(ParentOfFillings):
    """What every group of methods of ``SkylineFillings`` can rely on."""

    _shape: Shape
    _content: Shape | None
    _non_attacking: bool
    _signed: bool
    # The values of maj and coinv, where they are given.
    _statistics: dict[str, int]
    _search: Any

    if TYPE_CHECKING:

        def __iter__(self) -> Iterator[SkylineFilling]: ...
        def cardinality(self) -> Integer: ...
        def _check_listable(self) -> None: ...

    def _similar(self, **changes: Any) -> SkylineFillings:
        """Return the set with some other arguments."""
        raise NotImplementedError

    def _arguments(self, **changes: Any) -> dict[str, Any]:
        """Return what makes this set, or a similar one."""
        return {
            "shape": self._shape,
            "basement": self._basement,
            "non_attacking": self._non_attacking,
            "content": self._content,
            "signed": self._signed,
            "alphabet": self._alphabet.plain(),
            "maj": self._statistics.get("maj"),
            "coinv": self._statistics.get("coinv"),
            **changes,
        }


class FillingCore(NamesWhatWasMeant, Element):
    """What every group of methods of a filling can rely on."""

    def __init__(self, parent: ParentOfFillings, entries: Entries) -> None:
        Element.__init__(self, parent)
        self._entries, self._layout, self._alphabet = entries, parent._layout, parent._alphabet
        self._is_augmented = parent._basement is not None

    if TYPE_CHECKING:

        def attacking_pairs(self) -> list[tuple[Box, Box]]: ...
        def basement(self) -> Basement | None: ...

    def _code(self, box: Box) -> int:
        return self._entries[self._layout.position(box)]

    def _columns(self) -> Columns:
        """Return the codes by columns; position 0 is the basement, or infinity."""
        return self._layout.columns(self._entries)

    def _with_columns(self, columns: Columns) -> SkylineFilling:
        """Return the filling with these columns of codes, basement boxes included."""
        raise NotImplementedError

    def _has_bars(self) -> bool:
        return any(map(is_barred, self._entries))

    def _require_basement(self, what: str) -> None:
        if not self._is_augmented:
            raise ValueError(f"{what} needs an augmented filling, but this one has no basement")


def generic_weight(T: FillingCore, signed: bool) -> Quotient:
    """Return the weight in one of the two filling formulas."""
    T._require_basement("the weight")
    if signed:
        return signed_weight(T._layout, T._entries)
    if T._has_bars():
        raise ValueError("this filling has barred entries; use signed_qt_weight or signed_term")
    return qt_weight(T._layout, T._entries)


def require_non_attacking(T: FillingCore, what: str) -> None:
    """Refuse a filling that is not augmented, unsigned and non-attacking."""
    T._require_basement(what)
    if T._has_bars():
        raise ValueError(f"{what} needs an unsigned filling, but this one has bars")
    attacks = T.attacking_pairs()
    if attacks:
        u, v = attacks[0]
        raise ValueError(
            f"{what} needs a non-attacking filling, but {u} attacks {v} with the same entry"
        )


def stacks_of(T: FillingCore, what: str) -> Stacks:
    """Return the letters by columns, basement first, if insertion is defined here."""
    require_non_attacking(T, what)
    for name, value in ("maj", T._layout.maj(T._entries)), ("coinv", T._layout.coinv(T._entries)):
        if value:
            raise ValueError(
                f"{what} needs a semi-skyline filling, with maj = coinv = 0, but {name} is {value}"
            )
    stacks = [[*map(absolute, column)] for column in T._columns()]
    for (i, left), (j, right) in combinations(enumerate(stacks, 1), 2):
        if len(left) < len(right) and left[0] > right[0]:
            raise ValueError(
                f"{what} needs a compatible filling, but column {i} is lower than "
                f"column {j} and has the greater basement entry"
            )
    return stacks
