"""What the models share: finite sets whose elements are sequences of choices."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from sage.rings.integer import Integer
from sage.structure.richcmp import richcmp
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from .._coefficients.parameters import parameters
from .._coefficients.polynomial_rings import to_polynomial
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.shapes.boxes import Exponent
from .._kernel.shapes.estimate import Estimate
from .._support import cost
from .._support.errors import TooLargeError
from .._support.kinds import ScalarLike
from .._support.ranked_sets import RankedSet
from .._support.refusals import Refused, WithoutGenerators
from .._support.sage_classes import Element, Parent, UniqueRepresentation
from .._support.sage_types import Scalar
from .._support.storage import reads
from ..fillings._hints import NamesWhatWasMeant
from ..pictures.picture import ShownAsPicture

Choices = tuple[Any, ...]
Member = TypeVar("Member")
Plan = TypeVar("Plan")


class ChoiceSet(RankedSet[Member], WithoutGenerators, UniqueRepresentation, Parent):
    """A subclass says what can follow some choices, and how many elements each option leads to."""

    # The number of choices, and what the elements need to know to read theirs.
    _depth: int
    _plan: Any

    def _branches(self, chosen: Choices) -> list[tuple[Any, int]]:
        raise NotImplementedError

    def _from_choices(self, choices: Choices) -> Member:
        return self.element_class(self, self._plan, choices)

    def _choices_of(self, element: Any) -> Choices:
        return element._choices  # noqa: SLF001

    def _cost_of_one(self) -> Estimate:
        return cost.sets.one_sequence_of_choices(self._depth)

    def __contains__(self, x: Any) -> bool:
        try:
            return bool(self(x) == x)
        except TooLargeError:
            raise
        except (TypeError, ValueError):
            return False

    def __iter__(self) -> Iterator[Member]:
        stack: list[Choices] = [()]
        while stack:
            chosen = stack.pop()
            if len(chosen) == self._depth:
                yield self._from_choices(chosen)
            else:
                stack += [(*chosen, x) for x, count in self._branches(chosen)[::-1] if count]

    def _unrank(self, rank: int) -> Member:
        chosen: Choices = ()
        while len(chosen) < self._depth:
            for option, count in self._branches(chosen):
                if rank < count:
                    chosen = (*chosen, option)
                    break
                rank -= count
        return self._from_choices(chosen)

    def rank(self, element: Any) -> Integer:
        """
        Return the position of ``element``, counted from 0.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: S = MultilineQueues([2, 0, 3])
            sage: S.rank(S[4])
            4
        """
        choices, rank = self._choices_of(self(element)), 0
        for depth, choice in enumerate(choices):
            options, counts = zip(*self._branches(choices[:depth]))
            rank += sum(counts[: options.index(choice)])
        return Integer(rank)

    def cardinality(self) -> Integer:
        """
        Return the number of elements, without listing them.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 2, 0]).cardinality()
            3
        """
        return Integer(sum(count for _, count in self._branches(())) if self._depth else 1)


class Term(NamesWhatWasMeant, ShownAsPicture, Element, Generic[Plan]):
    """An immutable element of a ``ChoiceSet`` that gives one term to a polynomial."""

    subs = substitute = Refused("give q and t to qt_weight or term")

    def __init__(self, parent: Any, plan: Plan, choices: Choices) -> None:
        Element.__init__(self, parent)
        self._plan, self._choices = plan, choices

    if TYPE_CHECKING:

        def content(self) -> Exponent: ...
        def _weight(self) -> Quotient: ...

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and (self.parent(), self._choices) == (
            other.parent(),
            other._choices,
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _richcmp_(self, other: Term[Plan], op: int) -> bool:
        return bool(richcmp(self.parent().rank(self), self.parent().rank(other), op))

    def __hash__(self) -> int:
        return hash(self._choices)

    def __bool__(self) -> bool:
        return True

    def _latex_(self) -> str:
        return self.picture()._latex_()

    def _ascii_art_(self) -> Any:
        return AsciiArt(repr(self.picture()).split("\n"))

    def _unicode_art_(self) -> Any:
        return UnicodeArt(repr(self.picture()).split("\n"))

    def pp(self) -> None:
        """
        Print the picture as text.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 0, 1])[1].pp()
            . 2 .   2 -> 1
            2 . 1
        """
        print(self.picture())

    def qt_weight(self, q: ScalarLike = None, t: ScalarLike = None) -> Scalar:
        """
        Return the weight, without its monomial; ``q`` and ``t`` are variables by default.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues, factored
            sage: factored(MultilineQueues([2, 0, 1])[1].qt_weight())
            q*t*(1 - t)/(1 - q*t^2)
        """
        return parameters(q, t).coefficient(self._weight(), "the weight")

    def term(self, q: ScalarLike = None, t: ScalarLike = None, names: Any = None) -> Any:
        """
        Return the weight times its monomial, as :meth:`SkylineFilling.term` does.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: F = PermutedBasementMacdonaldPolynomials(3).ASEP()
            sage: sum(Q.term() for Q in MultilineQueues([2, 0, 1])) == F[2, 0, 1]
            True
        """
        values, content = parameters(q, t), self.content()
        terms = values.specialize_all({content: self._weight()}, "the weight")
        return to_polynomial(values, len(content), names, terms)


reads("member")(lambda parent, data: parent(data))
