"""
A filling, and the sets F, NAF, F± and NAF± of fillings, with or without a fixed content.

Give a filling by its columns from the bottom up, and its basement. Boxes are ``(column, row)``.
Each set is a finite enumerated set, which counts and samples without listing.

EXAMPLES::

    sage: from sage_permbasement import SkylineFillings
    sage: SkylineFillings([2, 0, 1], [2, 3, 1], non_attacking=True).cardinality()
    6
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from math import prod
from typing import Any, cast

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass
from sage.rings.integer import Integer

from .._compatibility.optional import AugmentedLatticeDiagramFilling
from .._kernel.enumeration.by_statistics import StatisticSearch
from .._kernel.enumeration.layout import Columns, Entries, Layout
from .._kernel.enumeration.letters import absolute, all_codes, is_barred
from .._kernel.enumeration.search import Search
from .._kernel.shapes.boxes import Basement, Exponent, Shape, free_letter_counts
from .._kernel.shapes.estimate import Estimate
from .._support import cost, inputs
from .._support.errors import TooLargeError
from .._support.kinds import (
    BasementLike,
    IntegerLike,
    PublicCall,
    PublicSignature,
    ShapeLike,
    after_classcall,
)
from .._support.options import options
from .._support.ranked_sets import RankedSet
from .._support.refusals import Refused, WithoutGenerators
from .._support.sage_classes import Parent
from .._support.storage import Reduction, reads, stored
from ._basement_swap import BasementSwap
from ._bijections import Bijections
from ._column_swap import ColumnSwap
from ._identity import Identity, encode_columns, flatten
from ._insertion import Insertion, stacks_of_tableau
from ._interface import FillingCore
from ._shading import Drawing
from ._theorems import TheoremTests
from ._three_term_swap import ThreeTermSwap
from ._weights import Weights
from .alphabet import Alphabet, as_alphabet
from .diagram import SkylineDiagram


class SkylineFilling(
    Identity,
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
        columns = inputs.as_sequence(columns, "columns")
        if basement is not None:
            basement = inputs.as_permutation(basement)
            if len(basement) != len(columns):
                raise ValueError(
                    f"basement must have length {len(columns)}, the number of columns, but has "
                    f"length {len(basement)}; write [] for each empty column"
                )
        alphabet = as_alphabet(alphabet, len(columns), basement is not None)
        codes = encode_columns(columns, alphabet)
        parent = SkylineFillings._holding(codes, basement, alphabet)
        return parent.element_class(parent, flatten(codes, parent.basement()))

    @after_classcall
    def __init__(self, parent: Any, entries: Entries) -> None:
        FillingCore.__init__(self, parent, entries)

    def _with_columns(self, columns: Columns) -> SkylineFilling:
        basement = tuple(absolute(column[0]) for column in columns) if self._is_augmented else None
        above = tuple(column[1:] for column in columns)
        parent = SkylineFillings._holding(above, basement, self._alphabet)
        return parent.element_class(parent, tuple(chain.from_iterable(columns)))

    @classmethod
    def from_tableau(cls, tableau: Any, basement: BasementLike | None = None) -> SkylineFilling:
        """
        Return the semi-skyline filling of a semistandard tableau, on any basement.

        The row reading word is inserted, last letter first. This is a bijection onto
        the compatible fillings whose shapes rearrange that of the tableau. On the
        identity basement, the shape is the weight of the tableau's right key [Mas09]_.

        INPUT:

        - ``tableau`` -- a semistandard tableau, or Sage's ``CompositionTableau``. Each row of
          that is one column on the identity basement, and stands on its first entry.
        - ``basement`` -- (default: the identity, up to the largest entry) a permutation

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling.from_tableau([[1, 3], [2]], [2, 3, 1])
            [[1], [3, 2], []] on [2, 3, 1]
            sage: SkylineFilling.from_tableau(CompositionTableau([[1, 1], [3, 2, 2, 2]]))
            [[1, 1], [], [3, 2, 2, 2]] on [1, 2, 3]
        """
        stacks = stacks_of_tableau(tableau, basement)
        return SkylineFilling([stack[1:] for stack in stacks], [stack[0] for stack in stacks])


class SkylineFillings(
    RankedSet[SkylineFilling],
    WithoutGenerators,
    Bijections,
    TheoremTests,
):
    r"""
    The fillings of one shape and basement.

    The options give the four sets of Section 2.1 of [DM]_: all or non-attacking fillings,
    unsigned or signed. Two boxes attack each other if they are in one row, or in adjacent
    rows with the upper one to the right. By Theorem 2.1, the non-attacking fillings satisfy

    .. MATH:: E_\alpha^\sigma = \sum_T \operatorname{wt}(T)\, x^T.

    INPUT:

    - ``shape`` -- the column heights
    - ``basement`` -- a permutation, or ``None`` (default) for non-augmented fillings
    - ``non_attacking`` -- (default: ``False``) whether boxes that attack each other
      must hold different letters, bars aside
    - ``content`` -- (optional) how often each letter occurs; if it has the wrong
      sum, the set is empty
    - ``signed`` -- (default: ``False``) whether entries may be barred
    - ``alphabet`` -- as for :class:`SkylineFilling`
    - ``maj``, ``coinv`` -- (optional, by keyword) the values of these statistics. With both 0,
      the non-attacking fillings are the semi-skyline ones.

    The order is lexicographic, reading rows from the bottom up and each from right
    to left. Iteration is lazy, and counting, ranking and sampling list nothing.

    EXAMPLES::

        sage: from sage_permbasement import SkylineFillings
        sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], non_attacking=True,
        ....:                     content=[1, 2, 0, 2]); S
        Non-attacking fillings of shape [2, 2, 0, 1], basement [3, 1, 2, 4], content [1, 2, 0, 2]
        sage: S.list()
        [[[2, 2], [1, 4], [], [4]] on [3, 1, 2, 4],
         [[1, 4], [2, 2], [], [4]] on [3, 1, 2, 4],
         [[1, 2], [2, 4], [], [4]] on [3, 1, 2, 4]]

    Size is no obstacle::

        sage: S = SkylineFillings(range(14, 0, -1), range(1, 15), non_attacking=True)
        sage: S.cardinality() > 10^50
        True
        sage: S.rank(S.unrank(10^50)) == 10^50
        True
    """

    Element = SkylineFilling
    options = options

    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    def __classcall_private__(
        cls: type,
        shape: ShapeLike,
        basement: BasementLike | None = None,
        non_attacking: bool = False,
        content: ShapeLike | None = None,
        signed: bool = False,
        alphabet: Any = None,
        *,
        maj: IntegerLike | None = None,
        coinv: IntegerLike | None = None,
    ) -> SkylineFillings:
        shape = inputs.as_shape(shape)
        if basement is not None:
            basement = inputs.as_permutation(basement, length=len(shape))
        alphabet = as_alphabet(alphabet, len(shape), basement is not None)
        if content is not None:
            content = inputs.as_composition(content, "content", alphabet.size)
        non_attacking, signed = (
            inputs.as_flag(non_attacking, "non_attacking"),
            inputs.as_flag(signed, "signed"),
        )
        if signed and not alphabet.is_standard:
            raise ValueError("signed=True needs an alphabet 1, ..., N, in which -k is k barred")
        given = {"maj": maj, "coinv": coinv}.items()
        statistics = tuple((k, inputs.as_natural(x, k)) for k, x in given if x is not None)
        return super().__classcall__(  # type: ignore[misc]
            cls, shape, basement, non_attacking, content, signed, alphabet, statistics
        )

    @after_classcall
    def __init__(
        self,
        shape: Shape,
        basement: Basement | None,
        non_attacking: bool,
        content: Exponent | None,
        signed: bool,
        alphabet: Alphabet,
        statistics: tuple[tuple[str, int], ...],
    ) -> None:
        self._shape, self._basement, self._content = shape, basement, content
        self._non_attacking, self._signed = non_attacking, signed
        self._alphabet, self._statistics = alphabet, dict(statistics)
        self._layout = Layout(shape)
        Parent.__init__(self, category=FiniteEnumeratedSets())

    @staticmethod
    def _holding(columns: Columns, basement: Any, alphabet: Alphabet) -> SkylineFillings:
        """Return the least restricted set that has these columns of codes."""
        signed = any(map(is_barred, chain.from_iterable(columns)))
        return SkylineFillings(tuple(map(len, columns)), basement, signed=signed, alphabet=alphabet)

    def _similar(self, **changes: Any) -> SkylineFillings:
        return SkylineFillings(**self._arguments(**changes))

    def __reduce__(self) -> Reduction:
        return stored("fillings", *self._arguments().values())

    def _repr_(self) -> str:
        kind = "non-attacking fillings" if self._non_attacking else "fillings"
        if self._signed:
            kind = f"signed {kind}"
        text = f"{kind.capitalize()} of shape {list(self._shape)}, "
        if self._basement is None:
            text += f"alphabet {self._alphabet}"
        else:
            text += f"basement {list(self._basement)}"
        if self._content is not None:
            text += f", content {list(self._content)}"
        return text + "".join(f", {name} {value}" for name, value in self._statistics.items())

    @cached_property
    def _search(self) -> Search | StatisticSearch:
        inputs.check_diagram_size(self._shape)
        letters, conditions = self._alphabet.size, (self._non_attacking, self._signed)
        if self._statistics:
            codes = all_codes(letters, self._signed)
            wanted = self._content, self._statistics.get("maj"), self._statistics.get("coinv")
            return StatisticSearch(
                self._layout, self._basement, codes, self._non_attacking, wanted, self._check_states
            )
        return Search(
            self._layout, self._basement, letters, *conditions, self._content, self._check_states
        )

    def _check_states(self, states: Estimate) -> None:
        cost.require(cost.sets.objects(states), f"counting the {str(self).lower()}")

    def _element_constructor_(self, columns: Any) -> SkylineFilling:
        if isinstance(columns, AugmentedLatticeDiagramFilling):
            columns = SkylineFilling(columns)
        if isinstance(columns, SkylineFilling):
            if (columns.basement(), columns._alphabet) != (
                self._basement,
                self._alphabet,
            ):
                raise ValueError(f"{columns} has another basement or alphabet than {self}")
            columns = columns.columns()
        codes = encode_columns(columns, self._alphabet)
        heights = tuple(map(len, codes))
        if heights != self._shape:
            raise ValueError(
                f"columns must have the shape {inputs.brief_list(self._shape)}, "
                f"not {inputs.brief_list(heights)}"
            )
        filling = self.element_class(self, flatten(codes, self._basement))
        self._check(filling)
        return filling

    def _check(self, filling: SkylineFilling) -> None:
        if not self._signed and filling.number_of_bars():
            raise ValueError(f"{filling} has barred entries, which needs signed=True")
        if self._content not in (None, filling.content()):
            raise ValueError(f"{filling} has the content {filling.content()}, not {self._content}")
        if self._non_attacking and not filling.is_non_attacking():
            u, v = filling.attacking_pairs()[0]
            raise ValueError(f"{filling} is not non-attacking: {u} attacks {v}")
        for name, value in self._statistics.items():
            if getattr(filling, name)() != value:
                raise ValueError(f"{filling} has {name} {getattr(filling, name)()}, not {value}")

    def __contains__(self, filling: Any) -> bool:
        try:
            self._element_constructor_(filling)
        except TooLargeError:
            raise
        except (TypeError, ValueError):
            return False
        return True

    def __iter__(self) -> Iterator[SkylineFilling]:
        make = self.element_class
        return (make(self, entries) for entries in self._search.fillings())

    def _cost_of_one(self) -> Estimate:
        return cost.polynomials.element(1, len(self._shape) + sum(self._shape))

    def _check_listable(self) -> None:
        count = cost.sets.count_of_fillings(
            self._shape,
            self._alphabet.size,
            self._content,
            non_attacking=self._non_attacking,
            augmented=self._basement is not None,
            signed=self._signed,
        )
        are_too_many = not cost.is_affordable(count * self._cost_of_one())
        if are_too_many and self._statistics:
            count = Estimate(self._search.count())
        elif are_too_many and self._non_attacking and self._content is not None:
            # Two conditions at once can leave far fewer fillings than either.
            self._check_count(cast(Search, self._search).sampled_count())
            count = Estimate(self._search.count())
        self._check_count(count)

    def cardinality(self) -> Integer:
        """
        Return the number of fillings.

        This is a product formula, except for non-attacking fillings of one content, and
        for a given maj or coinv, which are counted by dynamic programming.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], non_attacking=True).cardinality()
            36
        """
        if self._content is not None or self._statistics:
            return Integer(self._search.count())
        size, letters = sum(self._shape), self._alphabet.size
        cost.require(cost.sets.objects(size), f"counting the {str(self).lower()}")
        counts = {letters: size}
        if self._non_attacking:
            counts = free_letter_counts(self._shape, letters, self._basement is not None)
        factors = (Integer(free) ** repeats for free, repeats in counts.items())
        return prod(factors, start=Integer(1 + self._signed) ** size)

    def _unrank(self, rank: int) -> SkylineFilling:
        return self.element_class(self, self._search.unrank(rank))

    def rank(self, filling: Any) -> Integer:
        """
        Return the position of ``filling``, counted from 0.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([2, 0], [1, 2]).rank([[1, 2], []])
            1
        """
        return Integer(self._search.rank(self._element_constructor_(filling)._entries))

    def shape(self) -> Shape:
        """
        Return the column heights.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([2, 0], [1, 2]).shape()
            (2, 0)
        """
        return self._shape

    def basement(self) -> Basement | None:
        """
        Return the basement, or ``None`` for non-augmented fillings.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([2, 0], [1, 2]).basement()
            (1, 2)
        """
        return self._basement

    def content(self) -> Exponent | None:
        """
        Return the content, or ``None`` if it is free.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([2, 0], [1, 2], content=[1, 1]).content()
            (1, 1)
        """
        return self._content

    def diagram(self) -> SkylineDiagram:
        """
        Return the diagram that is filled.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([2, 0], [1, 2]).diagram()
            Skyline diagram of shape [2, 0]
        """
        return SkylineDiagram(self._shape)


@reads("fillings")
def _read_fillings(*data: Any) -> SkylineFillings:
    """Formats 1 and 2 end before maj and coinv."""
    return SkylineFillings(*data[:6], **dict(zip(("maj", "coinv"), data[6:])))
