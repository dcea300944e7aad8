r"""
Alcove walks: the terms of the formula of Ram and Yip [RY]_ for `E_\alpha^\sigma`.

A fixed word takes the shape to zero. Its steps are the rotation `\pi`, which removes a
box and emits a variable, and swaps `s_i` of a descent. A walk chooses at each swap one of
the two terms of

.. MATH:: E_\beta^z = E_{s_i\beta}^{z s_i} + c\, E_{s_i\beta}^z :

it *crosses*, or it *folds* and gains the factor `c`.

EXAMPLES::

    sage: from sage_permbasement import AlcoveWalks, PermutedBasementMacdonaldPolynomials
    sage: S = AlcoveWalks([1, 0, 0], [2, 3, 1])
    sage: sum(w.term() for w in S) == PermutedBasementMacdonaldPolynomials(3).E([2, 3, 1])[1, 0, 0]
    True
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from math import prod
from typing import Any, NamedTuple

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets

from .._kernel.arithmetic.quotients import UNIT, Quotient
from .._kernel.identities.three_term import coefficient
from .._kernel.shapes.boxes import Basement, Exponent, Shape
from .._kernel.shapes.permuting import swapped
from .._support import cost, inputs
from .._support.kinds import BasementLike, PublicCall, PublicSignature, ShapeLike, after_classcall
from .._support.storage import Reduction, reads, stored
from ..fillings.sets import SkylineFilling
from ..pictures._networks import wiring_picture
from ..pictures.picture import Picture
from ._choices import Choices, ChoiceSet, Term


class _Word(NamedTuple):
    """What all walks of one set share. Each step is a swap, or 0, with the shape that it meets."""

    shape: Shape
    basement: Basement
    steps: list[tuple[int, Shape]]


class AlcoveWalk(Term[_Word]):
    r"""
    A walk along the word of :class:`AlcoveWalks`, given by the swaps at which it folds.

    EXAMPLES::

        sage: from sage_permbasement import AlcoveWalks, factored
        sage: w = AlcoveWalks([1, 0, 0], [2, 3, 1])([2]); w
        Alcove walk with folds [2]
        sage: factored(w.term())
        (1 - t)/(1 - q*t^2)*x0
    """

    def __reduce__(self) -> Reduction:
        return stored("member", self.parent(), self.folds())

    def _repr_(self) -> str:
        return f"Alcove walk with folds {list(self.folds())}"

    def _steps(self) -> Iterator[tuple[int, bool, Shape, Basement]]:
        """Yield each letter of the word, whether it folds, and the shape and basement it meets."""
        basement, choices = self._plan.basement, iter(self._choices)
        for i, shape in self._plan.steps:
            if i == 0:
                yield i, False, shape, basement
                basement = Basement((basement[-1], *basement[:-1]))
            else:
                folds = next(choices)
                yield i, folds, shape, basement
                basement = basement if folds else swapped(basement, i)

    def _emitted(self) -> list[int]:
        return [basement[-1] for i, _, _, basement in self._steps() if not i]

    def _weight(self) -> Quotient:
        return prod((coefficient(s, b, i) for i, folds, s, b in self._steps() if folds), start=UNIT)

    def folds(self) -> tuple[int, ...]:
        """
        Return the swaps at which the walk folds. They count from 1, without the rotations.

        EXAMPLES::

            sage: from sage_permbasement import AlcoveWalks
            sage: AlcoveWalks([1, 0, 0], [2, 3, 1]).last().folds()
            (1, 2)
        """
        return tuple(k for k, folds in enumerate(self._choices, 1) if folds)

    def content(self) -> Exponent:
        """
        Return how often each variable is emitted.

        EXAMPLES::

            sage: from sage_permbasement import AlcoveWalks
            sage: AlcoveWalks([1, 0, 0], [2, 3, 1]).first().content()
            (0, 1, 0)
        """
        counts = Counter(self._emitted())
        return tuple(counts[k] for k in sorted(self._plan.basement))

    def to_filling(self) -> SkylineFilling:
        """
        Return the compression of this walk: the non-attacking filling of its emitted letters.

        They go into the rows from the bottom, each from the right. The terms of all
        walks with one compression sum to the term of that filling.

        EXAMPLES::

            sage: from sage_permbasement import AlcoveWalks
            sage: [w.to_filling()[1, 1] for w in AlcoveWalks([1, 0, 0], [2, 3, 1])]
            [2, 1, 3, 1]
        """
        shape, letters = self._plan.shape, iter(self._emitted())
        columns: list[list[int]] = [[] for _ in shape]
        for row in range(max(shape, default=0)):
            for column, height in zip(columns[::-1], shape[::-1]):
                if height > row:
                    column.append(next(letters))
        return SkylineFilling(columns, self._plan.basement)

    def picture(self) -> Picture:
        """
        Draw the basement letters as wires that cross, fold back, or wrap round at a rotation.

        EXAMPLES::

            sage: from sage_permbasement import AlcoveWalks
            sage: AlcoveWalks([1, 0, 0], [2, 3, 1])([2]).picture()
            [2, 3, 1]  s1 crosses
            [3, 2, 1]  s2 folds
            [3, 2, 1]  pi emits 1
        """
        return wiring_picture(self._plan.basement, [(i, f, b) for i, f, _, b in self._steps()])


class AlcoveWalks(ChoiceSet[AlcoveWalk]):
    r"""
    The alcove walks whose terms sum to `E_\alpha^\sigma`, after Ram and Yip [RY]_.

    There is one for each subset of the swaps in the :meth:`word`. Calling the set with
    such a subset makes the walk that folds there.

    INPUT:

    - ``shape``, ``basement`` -- `\alpha` and `\sigma`

    EXAMPLES::

        sage: from sage_permbasement import AlcoveWalks
        sage: S = AlcoveWalks([2, 0, 1], [2, 3, 1]); S
        Alcove walks of shape [2, 0, 1], basement [2, 3, 1]
        sage: S.cardinality()
        8
    """

    Element = AlcoveWalk

    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    def __classcall_private__(cls: type, shape: ShapeLike, basement: BasementLike) -> AlcoveWalks:
        shape = inputs.as_shape(shape)
        cost.require(cost.sets.word_of_walks(shape), "the word of this shape")
        inputs.check_diagram_size(shape)
        basement = inputs.as_permutation(basement, length=len(shape))
        return super().__classcall__(cls, shape, basement)  # type: ignore[misc]

    @after_classcall
    def __init__(self, shape: Shape, basement: Basement) -> None:
        self._plan = _Word(shape, basement, [])
        while any(shape):
            last = max(k for k, height in enumerate(shape, 1) if height)
            if last == len(shape):
                self._plan.steps.append((0, shape))
                shape = (shape[-1] - 1, *shape[:-1])
            else:
                self._plan.steps.append((last, shape))
                shape = swapped(shape, last)
        self._depth = sum(i != 0 for i, _ in self._plan.steps)
        super().__init__(category=FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return stored("alcove walks", self._plan.shape, self._plan.basement)

    def _repr_(self) -> str:
        return (
            f"Alcove walks of shape {list(self._plan.shape)}, basement {list(self._plan.basement)}"
        )

    def _branches(self, chosen: Choices) -> list[tuple[bool, int]]:
        later_ways = 2 ** (self._depth - len(chosen) - 1)
        return [(False, later_ways), (True, later_ways)]

    def _element_constructor_(self, folds: Any) -> AlcoveWalk:
        if isinstance(folds, AlcoveWalk):
            raise ValueError("this walk has another shape or basement")
        given = folds if inputs.is_unordered(folds) else inputs.as_sequence(folds, "folds")
        chosen = {inputs.as_index(k, self._depth, "fold") for k in given}
        return self._from_choices(tuple(k in chosen for k in range(1, self._depth + 1)))

    def word(self) -> tuple[int, ...]:
        r"""
        Return the steps, the first acting first: `i` for the swap `s_i`, and 0 for `\pi`.

        The word moves the rightmost non-empty column to the end, rotates, and repeats.

        EXAMPLES::

            sage: from sage_permbasement import AlcoveWalks
            sage: AlcoveWalks([1, 0, 0], [2, 3, 1]).word()
            (1, 2, 0)
        """
        return tuple(i for i, _ in self._plan.steps)


reads("alcove walks")(AlcoveWalks)
