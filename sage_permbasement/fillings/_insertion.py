"""Mason's insertion and the passage to tableaux, as methods of a filling."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from sage.rings.integer import Integer

from .._kernel.bijections import bumping
from .._kernel.bijections.bumping import Stacks
from .._kernel.enumeration.letters import encode
from .._support import inputs
from .._support.kinds import BasementLike, IntegerLike
from . import _interface as interface
from ._interface import FillingCore

if TYPE_CHECKING:
    from .sets import SkylineFilling


def _require_identity(basement: Sequence[int]) -> None:
    if list(basement) != sorted(basement):
        raise ValueError(f"a composition tableau needs the identity basement, not {list(basement)}")


def stacks_of_tableau(tableau: Any, basement: BasementLike | None) -> Stacks:
    """Return the columns of ``SkylineFilling.from_tableau``, each with its basement first."""
    from sage.combinat.composition_tableau import CompositionTableau
    from sage.combinat.tableau import SemistandardTableau

    rows = [inputs.as_integers(row, "each row") for row in inputs.as_sequence(tableau, "tableau")]
    if basement is None:
        basement = range(1, max(chain.from_iterable(rows), default=0) + 1)
    basement = inputs.as_permutation(basement)
    for letter in chain.from_iterable(rows):
        inputs.as_index(letter, len(basement), "entry")
    stacks = [[letter] for letter in basement]
    if isinstance(tableau, CompositionTableau):
        _require_identity(basement)
        for row in rows:
            stacks[row[0] - 1] += row
    else:
        for row in SemistandardTableau(rows):
            for letter in row[::-1]:
                bumping.insert(stacks, int(letter))
    return stacks


class Insertion(FillingCore):
    def _with_stacks(self, stacks: Stacks) -> SkylineFilling:
        return self._with_columns(tuple(tuple(map(encode, stack)) for stack in stacks))

    def insert(self, k: IntegerLike) -> SkylineFilling:
        r"""
        Return this filling with the letter ``k`` inserted, by Mason's rule [Mas08]_.

        For other basements than the identity, see [HMR]_.
        The filling must be *semi-skyline*: non-attacking, with maj = coinv = 0. It must
        also be *compatible*: `i < j` and `\alpha_i < \alpha_j` imply `\sigma_i < \sigma_j`.
        The rows are read from the top, each from the left. At an entry that is at least
        ``k``, the letter settles if nothing is above, or bumps a smaller entry above.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1], [], [3]], [1, 2, 3]).insert(2)
            [[1], [], [3, 2]] on [1, 2, 3]

        .. SEEALSO:: :meth:`uninsert`, :func:`skyline_RSK`
        """
        stacks = interface.stacks_of(self, "insertion")
        bumping.insert(stacks, inputs.as_index(k, len(stacks), "k"))
        return self._with_stacks(stacks)

    def uninsert(self, height: IntegerLike) -> tuple[SkylineFilling, Integer]:
        """
        Undo the :meth:`insert` whose new box is in this row; return the filling and the letter.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1], [], [3, 2]], [1, 2, 3]).uninsert(2)
            ([[1], [], [3]] on [1, 2, 3], 2)
        """
        stacks, height = interface.stacks_of(self, "insertion"), inputs.as_natural(height, "height")
        if not height or height not in self._layout.shape:
            raise ValueError(f"height must be that of a non-empty column, but is {height}")
        letter = bumping.uninsert(stacks, height)
        return self._with_stacks(stacks), Integer(letter)

    def to_tableau(self) -> Any:
        """
        Return the semistandard tableau that :meth:`from_tableau` sends to this filling.

        The filling must meet the hypotheses of :meth:`insert`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1], [], [3, 2]], [1, 2, 3]).to_tableau()
            [[1, 3], [2]]
        """
        from sage.combinat.rsk import RSK
        from sage.combinat.tableau import SemistandardTableau

        stacks = interface.stacks_of(self, "the tableau")
        rows = range(max(self._layout.shape, default=0), 0, -1)
        word = []
        for row in rows:
            word += sorted((stack[row] for stack in stacks if row < len(stack)), reverse=True)
        return SemistandardTableau(RSK(list(range(1, len(word) + 1)), word)[0] if word else [])

    def to_composition_tableau(self) -> Any:
        """
        Return Sage's ``CompositionTableau`` whose rows are the columns that are not empty.

        The filling must be semi-skyline, on the identity basement. :meth:`from_tableau` goes back.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 1], [], [3, 2, 2, 2]], [1, 2, 3]).to_composition_tableau()
            [[1, 1], [3, 2, 2, 2]]
        """
        from sage.combinat.composition_tableau import CompositionTableau

        stacks = interface.stacks_of(self, "a composition tableau")
        _require_identity([stack[0] for stack in stacks])
        return CompositionTableau([stack[1:] for stack in stacks if stack[1:]])
