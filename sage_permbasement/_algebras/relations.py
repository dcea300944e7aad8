"""The linear relations among some elements of an algebra."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from .._coefficients import encoding
from .._coefficients.display import factored, factored_sum
from .._coefficients.formulas import Factored
from .._compatibility.singular import guarded
from .._kernel.arithmetic.vectors import Vector
from .._kernel.identities.echelon import reduced_rows
from .._kernel.progress import steps
from .._support import cost
from .._support.inputs import as_sequence
from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from .element import BaseElement
from .interface import ParentCore
from .sums import DependentSum


class Relation(SageObject):
    """
    A linear relation, as ``M.relations`` returns it. It prints and typesets as an identity.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: M.relations([M.classical()[0, 1], M.gen(0), M.gen(1)])
        [E[0, 1] = (1 - t)/(1 - q*t)*x^[1, 0] + x^[0, 1]]
    """

    def __init__(self, text: str, latex: str, coefficients: Sequence[Scalar]) -> None:
        self._text, self._tex, self._coefficients = text, latex, tuple(coefficients)

    def __reduce__(self) -> Reduction:
        coefficients = map(encoding.encode_with_ring, self._coefficients)
        return stored("relation", self._text, self._tex, *coefficients)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Relation) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self._text)

    def _repr_(self) -> str:
        return self._text

    def _latex_(self) -> str:
        return self._tex

    def coefficients(self) -> list[Scalar]:
        r"""
        Return the `c_1, c_2, \dots` in `c_1 f_1 + c_2 f_2 + \dots = 0`, in the order of the input.

        The first that is not 0 is 1, and belongs to the left side of the printed identity. So the
        others are the negatives of the coefficients that are printed on the right side.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.relations([M.gen(0), M.gen(1), 2 * M.gen(0)])[0].coefficients()
            [1, 0, -1/2]
        """
        return list(self._coefficients)

    def factored(self) -> Factored:
        r"""
        Return the identity as a formula, whose ``aligned()`` breaks long LaTeX into lines.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.relations([M.classical()[1, 0], M.ASEP()[1, 0]])[0].factored().lines()
            [E_{1,0} = F_{1,0}]
        """
        return Factored(self._text, self._tex, shown=self)


@reads("relation")
def _read_relation(text: str, latex: str, *coefficients: Any) -> Relation:
    return Relation(text, latex, [*map(encoding.decode_with_ring, coefficients)])


def _as_factor(f: BaseElement) -> tuple[str, str]:
    """Write an element so that a coefficient can stand before it."""
    formula = factored(f)
    text, tex = repr(formula), formula._latex_()
    return (text, tex) if [c for _, c in f] == [1] else (f"({text})", rf"\left({tex}\right)")


def _as_relation(elements: Sequence[BaseElement], coefficients: Sequence[Scalar]) -> Relation:
    (first, _), *others = [(f, c) for f, c in zip(elements, coefficients) if c]
    left = factored(first)
    right = factored_sum([(*_as_factor(f), -c) for f, c in others], None)
    return Relation(f"{left} = {right}", f"{left._latex_()} = {right._latex_()}", coefficients)


def _coordinates(elements: Sequence[BaseElement]) -> list[Vector]:
    """Write all in one basis. The three-term identity can do that without any expansion."""
    engine = next((f._engine for f in elements if not isinstance(f, DependentSum)), None)
    if engine and all(engine.converts_directly(f._engine, f.support()) for f in elements):
        return [engine.converted(f._engine, f._lifted()) for f in steps(elements, "rewriting")]
    return [dict(f._monomials()) for f in steps(elements, "expanding")]


class Relations(ParentCore):
    @guarded
    def relations(self, elements: Any) -> list[Relation]:
        r"""
        Return a basis of the linear relations among some elements.

        The list is empty if they are linearly independent. Each relation writes one element in
        terms of later ones. So to expand `f` in a family that spans only a subspace, put `f`
        first and the family after it: the first relation has `f` on its left side, unless `f` is
        not in the span.

        INPUT:

        - ``elements`` -- a list of elements of any bases, or of anything that this algebra converts

        OUTPUT: a list of relations over the fraction field of the base ring. Each prints as an
        identity, and has its ``coefficients()`` in the order of the input.

        EXAMPLES:

        This finds the three-term identity, Theorem 1.3 of [DM]_::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.relations([M.E([2, 1])[3, 2], M.E([1, 2])[2, 3], M.E([2, 1])[2, 3]])
            [E[3, 2]^[2, 1] = E[2, 3]^[1, 2] + (1 - t)/(1 - q*t)*E[2, 3]^[2, 1]]
        """
        scalars = self._parameters.scalars
        if isinstance(elements, BaseElement):
            raise TypeError("relations takes a list of elements, as in M.relations([f, g, h])")
        if not scalars.field.is_field():
            raise ValueError(
                f"relations need a base ring without zero divisors, not {scalars.ring}"
            )
        listed = [self._algebra(x) for x in as_sequence(elements, "elements")]
        # Each basis element gives one equation, whose unknowns are the places in the list.
        equations: defaultdict[Any, Vector] = defaultdict(dict)
        for place, vector in enumerate(_coordinates(listed)):
            for index, c in vector.items():
                equations[index][place] = c
        places = range(len(listed))
        cost.require(cost.polynomials.matrix(len(equations), len(places)), "finding the relations")
        rows = reduced_rows(list(equations.values()), places[::-1], scalars.one)
        pivots = {max(row): row for row in rows}
        relations = []
        for free in steps([place for place in places if place not in pivots], "writing"):
            solution = {pivot: -row[free] for pivot, row in pivots.items() if free in row}
            solution[free] = scalars.one
            coefficients = [scalars.lower_to_field(solution.get(k, scalars.zero)) for k in places]
            relations.append(_as_relation(listed, coefficients))
        return relations
