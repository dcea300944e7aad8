"""
Probabilistic bijections in which some moves must have the same forward probability.

The unknowns are the probabilities p_k, one for each key k. With k(T, U) for the key of a move, the
equations say that the probabilities out of each T, and those out of each U, sum to 1:

    sum over U of p_k(T, U) = 1,        sum over T of wt(T) p_k(T, U) = wt(U).
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Mapping, Sequence
from contextlib import suppress
from typing import Any

from gmpy2 import mpq
from sage.rings.rational_field import QQ

from .._coefficients.scalars import Rationals, Scalars
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Vector, collect
from .._kernel.bijections.simplex import CONSTANT, nonnegative_solution
from .._kernel.identities.echelon import reduced_rows
from .._kernel.progress import steps
from .._support import cost
from .._support.errors import PoleError
from .._support.sage_types import Scalar
from ._flows import Edge, Flow, connected_parts


class Rules:
    """The solutions of these equations. Its methods are those of ``Flows``."""

    def __init__(
        self,
        keys: Mapping[Edge, int],
        weights: Sequence[Lifted],
        scalars: Scalars[Any, Any],
        pivots: Container[int] = (),
    ) -> None:
        """The unknowns in ``pivots`` are eliminated first."""
        self._keys, self._weights, self._scalars = keys, weights, scalars
        # Each reduced equation is kept under its pivot. The pivot CONSTANT stands for 0 = 1.
        self._rows: dict[int, Vector] = {}
        equations = self._equations()
        occurrences = [(x, k) for x, row in equations.items() for k in row if k != CONSTANT]
        blocks = connected_parts(equations, sorted(set(keys.values())), occurrences)
        entries = sum(len(rows) * len(unknowns) for rows, unknowns, _ in blocks)
        cost.require(cost.sets.objects(entries), "the linear system for these keys")
        for rows, unknowns, _ in steps(blocks, "solving"):
            columns = [*sorted(unknowns, key=lambda k: k not in pivots), CONSTANT]
            for row in reduced_rows([equations[x] for x in rows], columns, scalars.one):
                self._rows[next(k for k in columns if k in row)] = row

    def _equations(self) -> dict[int, Vector]:
        one = self._scalars.one
        terms: defaultdict[int, list[tuple[int, Lifted, Lifted]]] = defaultdict(list)
        totals = {}
        for (T, U), k in self._keys.items():
            terms[T].append((k, one, one))
            terms[U].append((k, self._weights[T], one))
            totals[T], totals[U] = one, self._weights[U]
        return {
            x: {**collect(terms[x], self._scalars.dot), CONSTANT: total}
            for x, total in steps(totals.items(), "collecting")
        }

    def are_inconsistent(self) -> bool:
        return CONSTANT in self._rows

    def dimension(self) -> int:
        return len(set(self._keys.values())) - len(self._rows)

    def _flow(self, probabilities: Mapping[int, Lifted]) -> Flow:
        return {
            (T, U): self._weights[T] * probabilities[k]
            for (T, U), k in steps(self._keys.items(), "multiplying")
            if k in probabilities
        }

    def _with_parameters(self, free: Mapping[int, Lifted]) -> Flow:
        """Return the solution in which the unknowns that are no pivots have these values, or 0."""
        values = {CONSTANT: self._scalars.one, **{k: -c for k, c in free.items()}}
        pivots = {
            pivot: self._scalars.dot([(c, values[k]) for k, c in row.items() if k in values])
            for pivot, row in self._rows.items()
        }
        return self._flow({**free, **pivots})

    def some_flow(self) -> Flow:
        return self._with_parameters({})

    def forced(self) -> Flow:
        alone = [k for k, row in self._rows.items() if row.keys() <= {k, CONSTANT}]
        return self._flow({k: self._rows[k].get(CONSTANT, self._scalars.zero) for k in alone})

    def nonnegative(
        self, numbers: Sequence[Scalar], value_of: Callable[[Lifted], Scalar]
    ) -> Flow | None:
        with suppress(PoleError):
            return self._nonnegative(numbers, value_of)
        # We have divided by something that vanishes at the numbers. The pivots of the system at
        # the numbers do not vanish, and are enough unless its rank is lower there.
        rationals = Rationals(QQ)
        special = Rules(self._keys, [*map(rationals.lift, numbers)], rationals)
        if special.are_inconsistent() or special._nonnegative(numbers, rationals.lower) is None:
            return None
        with suppress(PoleError):
            again = Rules(self._keys, self._weights, self._scalars, pivots=special._rows)
            return again._nonnegative(numbers, value_of)
        raise PoleError(
            "the equations for these keys have a lower rank at these numbers, where a solution may "
            "have a pole; try other numbers, or make the search itself at these"
        )

    def _nonnegative(
        self, numbers: Sequence[Scalar], value_of: Callable[[Lifted], Scalar]
    ) -> Flow | None:
        equations = {
            pivot: {k: value for k, value in zip(row, map(value_of, row.values())) if value}
            for pivot, row in steps(self._rows.items(), "specialising")
        }
        # Between weights of opposite signs, one probability is negative unless both are 0.
        zeros = {k for (T, U), k in self._keys.items() if numbers[T].sign() != numbers[U].sign()}
        solution = nonnegative_solution(equations, zeros)
        if solution is None:
            return None
        free = {k: mpq(c) for k, c in solution.items() if k not in self._rows}
        return self._with_parameters({k: self._scalars.from_rational(c) for k, c in free.items()})

    def matching(self, classes: Sequence[int]) -> list[Edge] | None:
        """Each key is taken with all its moves or with none, so this is an exact cover."""
        from sage.combinat.matrices.dancing_links import dlx_solver

        moves: defaultdict[int, list[Edge]] = defaultdict(list)
        for edge, k in self._keys.items():
            moves[k].append(edge)
        usable = [edges for edges in moves.values() if _is_a_matching(edges, classes)]
        covered = [[end for edge in edges for end in edge] for edges in usable]
        if len(set().union(*covered)) < len(classes):
            return None
        if not usable:
            return []
        solver = dlx_solver(covered)
        if not solver.search():
            return None
        return [edge for number in solver.get_solution() for edge in usable[number]]


def _is_a_matching(edges: Sequence[Edge], classes: Sequence[int]) -> bool:
    ends = Counter(end for edge in edges for end in edge)
    return max(ends.values()) == 1 and all(classes[T] == classes[U] for T, U in edges)
