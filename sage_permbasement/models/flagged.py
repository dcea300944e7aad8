r"""
Flagged fillings, whose weights sum to the modified and the stable polynomials of [BHMPS]_.

EXAMPLES::

    sage: from sage_permbasement import FlaggedFillings
    sage: FlaggedFillings([1], [1], 2).list()
    [[[1], [1]] on [3, 1], [[2], [1]] on [3, 1]]
"""

from __future__ import annotations

from itertools import accumulate
from operator import mul
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.structure.richcmp import richcmp

from .._coefficients.parameters import parameters
from .._coefficients.polynomial_rings import to_polynomial
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.enumeration.flagged import Flags, factor_of_box
from .._kernel.enumeration.layout import Layout
from .._kernel.enumeration.letters import encode
from .._kernel.shapes.boxes import Basement, boxes
from .._support import inputs
from .._support.kinds import (
    IntegerLike,
    PublicCall,
    PublicSignature,
    ScalarLike,
    ShapeLike,
    after_classcall,
)
from .._support.refusals import Refused
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from ..fillings import _interface as interface
from ..fillings._entries import Contents
from ..fillings._shading import Drawing
from ..fillings._statistics import Statistics
from ..fillings.alphabet import Alphabet
from ..fillings.sets import flatten
from ._choices import Choices, ChoiceSet


class FlaggedFilling(Contents, Statistics, Drawing):
    """
    One of the :class:`FlaggedFillings`, with the statistics and pictures of any filling.

    EXAMPLES::

        sage: from sage_permbasement import FlaggedFillings
        sage: T = FlaggedFillings([2, 1], [1], 3)([[3], [2], [1, 3]])
        sage: T.maj(), T.coinv()
        (1, 1)
        sage: T.pp()
                +---+
                | 3 |
        +---+---+---+
        | 3 | 2 | 1 |
        +===+===+===+
        | 4 | 2 | 1 |
        +---+---+---+
    """

    subs = substitute = Refused("a filling has no variables; give q and t to qt_weight or term")
    _shading_options = ("descents", "box", "triple", "attacks")

    def __reduce__(self) -> Reduction:
        return stored("member", self.parent(), self.columns())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FlaggedFilling) or self._alphabet != other._alphabet:
            return False
        return (self.basement(), self.columns()) == (other.basement(), other.columns())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._entries)

    def _richcmp_(self, other: FlaggedFilling, op: int) -> bool:
        return bool(richcmp(self.parent().rank(self), self.parent().rank(other), op))

    def _powers(self) -> tuple[int, int]:
        return int(self.maj()), int(self.coinv())

    def _term(self, weight: Quotient, q: ScalarLike, t: ScalarLike, names: Any) -> Any:
        values = parameters(q, t)
        terms = values.specialize_all({self.content(): weight}, "the weight")
        return to_polynomial(values, self._alphabet.size, names, terms)

    def qt_weight(self, q: ScalarLike = None, t: ScalarLike = None) -> Scalar:
        r"""
        Return `q^{\operatorname{maj}} t^{\operatorname{coinv}}`, by default with variables.

        EXAMPLES::

            sage: from sage_permbasement import FlaggedFillings
            sage: FlaggedFillings([2, 1], [], 3)([[1], [1, 2]]).qt_weight()
            q*t
        """
        return parameters(q, t).coefficient(Quotient.product(self._powers()), "the weight")

    def term(self, q: ScalarLike = None, t: ScalarLike = None, names: Any = None) -> Any:
        """
        Return `x^T` times :meth:`qt_weight`, which is a term of `H`.

        EXAMPLES::

            sage: from sage_permbasement import FlaggedFillings, factored
            sage: factored(FlaggedFillings([2, 1], [], 3)([[1], [1, 2]]).term())
            q*t*x0^2*x1
        """
        return self._term(Quotient.product(self._powers()), q, t, names)

    def integral_term(self, q: ScalarLike = None, t: ScalarLike = None, names: Any = None) -> Any:
        r"""
        Return the term of `J` of a non-attacking filling: :meth:`term` times a factor for each box.

        The factor is `1 - t` if the entry differs from the one below. Otherwise it is
        `1 - q^{\operatorname{leg} + 1} t^{\operatorname{arm} + 1}`, or 1 in row 1.

        EXAMPLES::

            sage: from sage_permbasement import FlaggedFillings, factored
            sage: factored(FlaggedFillings([2, 1], [], 3)([[2], [1, 1]]).integral_term())
            (1 - q*t^2)*x0^2*x1
        """
        interface.require_non_attacking(self, "a term of J")
        shape = self.shape()
        factors = [
            factor_of_box(shape, (i, r), self[i, r], self[i, r - 1]) for i, r in boxes(shape)
        ]
        return self._term(Quotient.product(self._powers(), filter(None, factors)), q, t, names)


class FlaggedFillings(ChoiceSet[FlaggedFilling], interface.ParentOfFillings):
    r"""
    The flagged fillings of a composition `\eta` with `r` parts and a partition `\lambda`.

    The shape is `(\eta, \lambda)` reversed, and so is the basement
    `(1, \dots, r, n + 1, n + 2, \dots)`. The entries are at most `n`, and row 1 has no descent.
    Their terms sum to :meth:`~PermutedBasementMacdonaldPolynomials.modified`. Calling the set
    makes a filling from its columns.

    INPUT:

    - ``eta``, ``la`` -- `\eta` and `\lambda`
    - ``n`` -- the greatest entry, at least `r`
    - ``non_attacking`` -- (default: ``False``) whether to keep only the fillings that sum to
      :meth:`~PermutedBasementMacdonaldPolynomials.stable_integral_form`

    EXAMPLES::

        sage: from sage_permbasement import FlaggedFillings, PermutedBasementMacdonaldPolynomials
        sage: S = FlaggedFillings([2, 1], [1], 3); S
        Flagged fillings of [2, 1] | [1], with entries up to 3
        sage: M = PermutedBasementMacdonaldPolynomials(3)
        sage: sum(T.term() for T in S) == M.modified([2, 1], [1])
        True
    """

    Element = FlaggedFilling
    _basement: Basement

    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    def __classcall_private__(
        cls: type, eta: ShapeLike, la: ShapeLike, n: IntegerLike, non_attacking: bool = False
    ) -> FlaggedFillings:
        n, non_attacking = inputs.as_natural(n, "n"), inputs.as_flag(non_attacking, "non_attacking")
        inputs.check_width(n)
        flags = inputs.as_flags(eta, la, n, non_attacking)
        return super().__classcall__(cls, flags)  # type: ignore[misc]

    @after_classcall
    def __init__(self, flags: Flags) -> None:
        self._flags, self._boxes = flags, flags.boxes()
        self._depth, self._basement = len(self._boxes), Basement(flags.basement())
        self._layout, self._alphabet = Layout(flags.shape()), Alphabet(flags.n)
        free = map(flags.free_letters, reversed(self._boxes))
        # For each depth, the ways to fill the boxes from there on.
        self._ways = list(accumulate(free, mul, initial=1))[::-1]
        super().__init__(category=FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return stored("flagged fillings", *self._flags)

    def _repr_(self) -> str:
        eta, la, n, non_attacking = self._flags
        kind = "Non-attacking flagged" if non_attacking else "Flagged"
        return f"{kind} fillings of {list(eta)} | {list(la)}, with entries up to {n}"

    def _branches(self, chosen: Choices) -> list[tuple[int, int]]:
        box, entries = self._boxes[len(chosen)], dict(zip(self._boxes, chosen))
        taken = {entries[u] for u in self._flags.attacked(box)}
        letters = range(1, self._flags.highest_letter(box) + 1)
        return [(letter, self._ways[len(chosen) + 1]) for letter in letters if letter not in taken]

    def _from_choices(self, choices: Choices) -> FlaggedFilling:
        columns: list[list[int]] = [[] for _ in self._basement]
        for (column, _), letter in zip(self._boxes, choices):
            columns[column - 1].append(encode(letter))
        return self.element_class(self, flatten(tuple(map(tuple, columns)), self._basement))

    def _choices_of(self, element: Any) -> Choices:
        return tuple(element[box] for box in self._boxes)

    def _element_constructor_(self, x: Any) -> FlaggedFilling:
        if isinstance(x, FlaggedFilling) and x.basement() != self._basement:
            raise ValueError(f"{x} has another basement than {list(self._basement)}")
        given = x.columns() if isinstance(x, FlaggedFilling) else inputs.as_sequence(x, "columns")
        columns = [inputs.as_integers(column, "each item of columns") for column in given]
        if tuple(map(len, columns)) != self._layout.shape:
            raise ValueError(f"columns must have the shape {list(self._layout.shape)}")
        choices = tuple(columns[i - 1][r - 1] for i, r in self._boxes)
        for depth, letter in enumerate(choices):
            allowed = [option for option, _ in self._branches(choices[:depth])]
            if letter not in allowed:
                raise ValueError(
                    f"the box {self._boxes[depth]} may hold {allowed}, but not {letter}"
                )
        return self._from_choices(choices)

    def basement(self) -> Basement:
        """
        Return the basement. It is no permutation, if the partition is not empty.

        EXAMPLES::

            sage: from sage_permbasement import FlaggedFillings
            sage: FlaggedFillings([2, 1], [1], 3).basement()
            (4, 2, 1)
        """
        return self._basement


reads("flagged fillings")(FlaggedFillings)
