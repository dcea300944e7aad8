"""
One filling of a skyline diagram.

Give its columns from the bottom up, and its basement. Boxes are ``(column, row)``.

EXAMPLES::

    sage: from sage_permbasement import SkylineFilling
    sage: SkylineFilling([[1, 2], []], basement=[2, 1]).descents()
    [(1, 2)]
"""

from __future__ import annotations

from itertools import chain
from typing import Any

from sage.combinat.permutation import Permutation
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass

from .._coefficients.source_code import as_call
from .._compatibility.optional import AugmentedLatticeDiagramFilling
from .._kernel.enumeration.layout import Columns, Entries
from .._kernel.enumeration.letters import INFINITY, encode, unbarred
from .._kernel.shapes.boxes import Basement, Shape
from .._support.inputs import as_sequence
from .._support.kinds import BasementLike, PublicSignature, after_classcall
from .._support.refusals import Refused
from .._support.storage import Reduction, reads, stored
from . import _interface as interface
from ._basement_swap import BasementSwap
from ._column_swap import ColumnSwap
from ._entries import Contents
from ._insertion import Insertion
from ._interface import FillingCore
from ._shading import Drawing
from ._three_term_swap import ThreeTermSwap
from ._weights import Weights
from .alphabet import Alphabet, as_alphabet


def encode_columns(columns: Any, alphabet: Alphabet) -> Columns:
    def entries(column: Any) -> list[Any]:
        spelled = isinstance(column, str) and not alphabet.is_standard
        return list(column) if spelled else as_sequence(column, "each item of columns")

    return tuple(tuple(map(alphabet.encode, entries(c))) for c in as_sequence(columns, "columns"))


def flatten(columns: Columns, basement: Basement | None) -> Entries:
    floor = [INFINITY] * len(columns) if basement is None else [*map(encode, basement)]
    return tuple(chain.from_iterable((a, *column) for a, column in zip(floor, columns)))


class SkylineFilling(
    Contents,
    Weights,
    BasementSwap,
    ColumnSwap,
    ThreeTermSwap,
    Insertion,
    Drawing,
    metaclass=InheritComparisonClasscallMetaclass,
):
    r"""
    A filling of a skyline diagram. It is immutable and hashable.

    A filling `T` gives each box of a :class:`SkylineDiagram` a letter, and an *augmented*
    one also has a permutation in the basement (Section 2.1 of [DM]_). If it is non-attacking,
    its :meth:`term` is one summand of `E_\alpha^\sigma`, with the monomial

    .. MATH:: x^T = \prod_{u \in \operatorname{dg}(\alpha)} x_{T(u)}.

    INPUT:

    - ``columns`` -- the columns, each from the bottom up and without its basement
      entry; ``-k`` is the barred letter `\bar k`. Or Sage's
      ``AugmentedLatticeDiagramFilling``; see :meth:`to_augmented_lattice_diagram_filling`.
    - ``basement`` -- a permutation in one-line notation, or ``None`` (default) for
      a non-augmented filling, which has the statistics of one that stands on `\infty`
    - ``alphabet`` -- (default: `1, \dots, n` for `n` columns) for a non-augmented
      filling, its letters in increasing order, or `N` for `1, \dots, N`; only
      these last alphabets have bars

    Two fillings are equal if their columns, basements and alphabets are.

    EXAMPLES::

        sage: from sage_permbasement import SkylineFilling
        sage: T = SkylineFilling([[1, 2], [2, 4], [], [4]], basement=[3, 1, 2, 4]); T
        [[1, 2], [2, 4], [], [4]] on [3, 1, 2, 4]
        sage: T.maj(), T.coinv(), T.is_non_attacking()
        (4, 3, True)
        sage: T[2, 1], T[2, 0]
        (2, 1)

    Any finite ordered alphabet will do::

        sage: SkylineFilling([['low', 'high'], ['low']], alphabet=['low', 'high']).maj()
        1
    """

    subs = substitute = Refused("a filling has no variables; give q and t to qt_weight or term")

    __signature__ = PublicSignature()

    @staticmethod
    def __classcall_private__(
        cls: type, columns: Any, basement: BasementLike | None = None, alphabet: Any = None
    ) -> SkylineFilling:
        if isinstance(columns, SkylineFilling) and basement is None and alphabet is None:
            return columns
        if isinstance(columns, AugmentedLatticeDiagramFilling):
            if basement is not None:
                raise ValueError("an AugmentedLatticeDiagramFilling brings its own basement")
            mirrored = [columns[i] for i in range(len(columns), 0, -1)]
            columns, basement = [c[1:] for c in mirrored], [c[0] for c in mirrored]
        columns = as_sequence(columns, "columns")
        alphabet = as_alphabet(alphabet, len(columns), basement is not None)
        codes = encode_columns(columns, alphabet)
        parent = interface.all_fillings(codes, basement, alphabet)
        return parent.element_class(parent, flatten(codes, parent.basement()))

    @after_classcall
    def __init__(self, parent: Any, entries: Entries) -> None:
        FillingCore.__init__(self, parent, entries)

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
            isinstance(other, SkylineFilling)
            and self._key() == other._key()
            and self._alphabet == other._alphabet
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: SkylineFilling) -> bool:
        if not isinstance(other, SkylineFilling) or self._alphabet != other._alphabet:
            raise TypeError("only fillings with one alphabet can be ordered")
        return self._key() < other._key()

    def __gt__(self, other: SkylineFilling) -> bool:
        return not self <= other

    def __le__(self, other: SkylineFilling) -> bool:
        return self < other or self == other

    def __ge__(self, other: SkylineFilling) -> bool:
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
        interface.check_in_parent(self)


@reads("filling")
def _read_filling(parent: Any, columns: Any) -> SkylineFilling:
    return parent(columns)
