"""What makes two fillings equal, how they are ordered, and how they are written down."""

from __future__ import annotations

from itertools import chain
from typing import TYPE_CHECKING, Any

from sage.combinat.permutation import Permutation

from .._coefficients.source_code import as_call
from .._kernel.enumeration.layout import Columns, Entries
from .._kernel.enumeration.letters import INFINITY, encode, unbarred
from .._kernel.shapes.boxes import Basement, Shape
from .._support.inputs import as_sequence
from .._support.storage import Reduction, reads, stored
from ._entries import Contents
from .alphabet import Alphabet

if TYPE_CHECKING:
    from .sets import SkylineFilling


def encode_columns(columns: Any, alphabet: Alphabet) -> Columns:
    def entries(column: Any) -> list[Any]:
        spelled = isinstance(column, str) and not alphabet.is_standard
        return list(column) if spelled else as_sequence(column, "each item of columns")

    return tuple(tuple(map(alphabet.encode, entries(c))) for c in as_sequence(columns, "columns"))


def flatten(columns: Columns, basement: Basement | None) -> Entries:
    floor = [INFINITY] * len(columns) if basement is None else [*map(encode, basement)]
    return tuple(chain.from_iterable((a, *column) for a, column in zip(floor, columns)))


class Identity(Contents):
    def __reduce__(self) -> Reduction:
        return stored("filling", self.parent(), self.columns())

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        arguments = [self.to_list()]
        if self._is_augmented:
            arguments.append(list(self.parent().basement()))
        is_default = self._alphabet == Alphabet(len(self._layout.shape))
        options = {} if is_default else {"alphabet": self._alphabet.plain()}
        return as_call(builder, "SkylineFilling", *arguments, **options)

    def _key(self) -> tuple[Shape, Entries]:
        return self._layout.shape, self._entries

    def __hash__(self) -> int:
        return hash(self._entries)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Identity)
            and self._key() == other._key()
            and self._alphabet == other._alphabet
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: Identity) -> bool:
        if not isinstance(other, Identity) or self._alphabet != other._alphabet:
            raise TypeError("only fillings with one alphabet can be ordered")
        return self._key() < other._key()

    def __gt__(self, other: Identity) -> bool:
        return not self <= other

    def __le__(self, other: Identity) -> bool:
        return self < other or self == other

    def __ge__(self, other: Identity) -> bool:
        return not self < other

    def alphabet(self) -> tuple[Any, ...]:
        """
        Return the unbarred letters in increasing order.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling(['ba', 'c'], alphabet='abc').alphabet()
            ('a', 'b', 'c')
        """
        return tuple(self._alphabet.letters)

    def absolute_value(self) -> SkylineFilling:
        """
        Return the filling without its bars; ``abs(T)`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[-1, 2], [-2]], [2, 1]).absolute_value()
            [[1, 2], [2]] on [2, 1]
        """
        return self._with_columns(self._layout.columns(tuple(map(unbarred, self._entries))))

    __abs__ = absolute_value

    def to_augmented_lattice_diagram_filling(self) -> Any:
        """
        Return this filling as Sage's ``ns_macdonald`` has it: mirrored left to right.

        Mirroring keeps the attacks, the descents and the weight. ``SkylineFilling``
        converts back.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: T = SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4])
            sage: A = T.to_augmented_lattice_diagram_filling(); A
            [[4, 4], [2], [1, 2, 4], [3, 1, 2]]
            sage: A.maj() == T.maj(), SkylineFilling(A) == T
            (True, True)
        """
        from sage.combinat.sf import ns_macdonald

        self._require_basement("an AugmentedLatticeDiagramFilling")
        if self._has_bars():
            raise ValueError("an AugmentedLatticeDiagramFilling cannot have barred entries")
        pi = Permutation(list(self.parent().basement()[::-1]))
        return ns_macdonald.AugmentedLatticeDiagramFilling(self.to_list()[::-1], pi)

    def check(self) -> None:
        """
        Raise a ``ValueError`` unless the filling meets the conditions of its parent.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([2, 1], [2, 1], non_attacking=True).first().check()
        """
        self.parent()._check(self)


@reads("filling")
def _read_filling(parent: Any, columns: Any) -> SkylineFilling:
    return parent(columns)
