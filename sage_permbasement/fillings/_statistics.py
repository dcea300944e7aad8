"""The statistics of a filling."""

from sage.rings.integer import Integer

from .._kernel.enumeration.letters import absolute, chi, chi3
from .._kernel.shapes import boxes as geometry
from .._kernel.shapes.boxes import Box, Exponent
from ._interface import FillingCore
from .diagram import Triple


class Statistics(FillingCore):
    def content(self) -> Exponent:
        """
        Return how often each letter, barred or not, occurs above the basement.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).content()
            (1, 2, 0, 2)
        """
        return self._layout.content(self._entries, self._alphabet.size)

    def number_of_bars(self) -> Integer:
        """
        Return the number of barred entries, which the paper calls neg.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[-1, -1, -2], [1, 2]], [2, 1]).number_of_bars()
            3
        """
        return Integer(self._layout.bars(self._entries))

    def descents(self) -> list[Box]:
        r"""
        Return the boxes `u` with `\chi(T(u), T(\text{south of } u)) = 1`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).descents()
            [(1, 2), (2, 1), (2, 2)]
        """
        return [
            (column, row)
            for column, row in geometry.boxes(self._layout.shape)
            if chi(self._code((column, row)), self._code((column, row - 1)))
        ]

    def maj(self) -> Integer:
        r"""
        Return the major index: the sum of leg + 1 over the :meth:`descents`.

        .. MATH:: \operatorname{maj} T = \sum_{\text{descents } u} (\operatorname{leg}(u) + 1).

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).maj()
            4

        .. SEEALSO:: :meth:`coinv`
        """
        return Integer(self._layout.maj(self._entries))

    def _triples_with(self, value: int) -> list[Triple]:
        triples = geometry.triples(self._layout.shape)
        return [triple for triple in triples if chi3(*map(self._code, triple)) == value]

    def inversion_triples(self) -> list[Triple]:
        r"""
        Return the triples `(u, v, w)` with `\chi(T(u), T(v), T(w)) = 1`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[2], [1]], [2, 1]).inversion_triples()
            [((1, 1), (2, 1), (1, 0))]
        """
        return self._triples_with(1)

    def coinversion_triples(self) -> list[Triple]:
        r"""
        Return the triples `(u, v, w)` with `\chi(T(u), T(v), T(w)) = 0`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1], [2]], [2, 1]).coinversion_triples()
            [((1, 1), (2, 1), (1, 0))]
        """
        return self._triples_with(0)

    def inv(self) -> Integer:
        """
        Return the number of :meth:`inversion_triples`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).inv()
            2
        """
        return Integer(self._layout.inv(self._entries))

    def coinv(self) -> Integer:
        """
        Return the number of :meth:`coinversion_triples`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).coinv()
            3

        .. SEEALSO:: :meth:`inv`, :meth:`maj`
        """
        return Integer(self._layout.coinv(self._entries))

    def quinv(self) -> Integer:
        r"""
        Return the number of queue inversions [AMM]_, of a filling without basement or bars.

        Take a box with the entry `w`, and one of its row with `v`, in a lower column or in an equal
        one to the right. Let `u` be the entry above `w`, or 0. Each such pair gives
        `[u > v] + [v > w] - [u > w]`. This is the statistic of the zero range process.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 3], [2], [3]]).quinv()
            2

        .. SEEALSO:: :func:`tazrp_stationary_distribution`
        """
        if self._is_augmented or self._has_bars():
            raise ValueError("quinv needs a filling without a basement, and without bars")
        return Integer(self._layout.quinv(self._entries))

    def attacking_pairs(self) -> list[tuple[Box, Box]]:
        """
        Return the pairs ``(u, v)`` where ``u`` attacks ``v`` and both hold one letter, bars aside.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[], [-1]], [1, 2]).attacking_pairs()
            [((2, 1), (1, 0))]
        """
        pairs = geometry.attacking_pairs(self._layout.shape, self._is_augmented)
        return [(u, v) for u, v in pairs if absolute(self._code(u)) == absolute(self._code(v))]

    def is_non_attacking(self) -> bool:
        """
        Return whether there are no :meth:`attacking_pairs`. The basement counts.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[], [1]], [2, 1]).is_non_attacking()
            True
            sage: SkylineFilling([[], [1]], [1, 2]).is_non_attacking()
            False
        """
        return not self.attacking_pairs()
