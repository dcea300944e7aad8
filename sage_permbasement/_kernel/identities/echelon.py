"""
Gaussian elimination, in steps that an interrupt can stop.

In a square family, a monomial that only one polynomial has is a pivot that needs no elimination. So
a triangular family, in any order and with any leading coefficients, is solved as it stands.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..arithmetic.interfaces import Lifted
from ..arithmetic.vectors import Dot, Monomials, Vector, add_into, collect, scaled
from ..progress import steps
from ..shapes.boxes import Exponent


class Row(NamedTuple):
    """A polynomial, and the combination of the family that it is. No later row has its pivot."""

    pivot: Exponent
    terms: Vector
    combination: Vector


def echelon_form(family: Mapping[Any, Monomials], one: Lifted) -> list[Row] | None:
    """Return the rows, or ``None`` if the polynomials are linearly dependent."""
    waiting = {index: (dict(terms), {index: one}) for index, terms in family.items()}
    # For each monomial, the waiting rows that have it.
    holders: defaultdict[Exponent, set[Any]] = defaultdict(set)
    for index, terms in family.items():
        for exponent in terms:
            holders[exponent].add(index)
    rows = []
    for _ in steps(range(len(family)), "solving"):
        pivot = min((e for e in holders if holders[e]), key=lambda e: len(holders[e]), default=None)
        if pivot is None:
            return None
        chosen = min(holders[pivot], key=lambda index: (len(waiting[index][0]), index))
        row = Row(pivot, *waiting.pop(chosen))
        rows.append(row)
        for exponent in row.terms:
            holders[exponent].discard(chosen)
        for index in sorted(holders.pop(pivot)):
            terms, combination = waiting[index]
            factor = -(terms[pivot] / row.terms[pivot])
            add_into(terms, scaled(row.terms, factor))
            add_into(combination, scaled(row.combination, factor))
            for exponent in row.terms.keys() - {pivot}:
                (holders[exponent].add if exponent in terms else holders[exponent].discard)(index)
    return rows


def solve(rows: list[Row], f: Monomials, dot: Dot, one: Lifted) -> Vector:
    """Return ``f`` in the family. Each of its monomials must be a pivot."""
    products = defaultdict(list, {exponent: [(c, one)] for exponent, c in f.items()})
    result = []
    for pivot, terms, combination in steps(rows, "eliminating"):
        c = dot(products.pop(pivot)) if pivot in products else None
        if not c:
            continue
        c = c / terms[pivot]
        result += [(index, c, a) for index, a in combination.items()]
        for exponent in terms.keys() - {pivot}:
            products[exponent].append((-c, terms[exponent]))
    return collect(result, dot)


def reduced_rows(vectors: Sequence[Vector], columns: Sequence[Any], one: Lifted) -> list[Vector]:
    """Return the rows that are not 0 in the reduced echelon form, for this order of the columns."""
    waiting = [dict(f) for f in vectors]
    done: list[Vector] = []
    for column in steps(columns, "solving"):
        holders = [f for f in waiting if column in f]
        if not holders:
            continue
        shortest = min(holders, key=len)
        waiting = [f for f in waiting if f is not shortest]
        row = scaled(shortest, one / shortest[column])
        for f in steps([f for f in waiting + done if column in f], "eliminating"):
            add_into(f, scaled(row, -f[column]))
        done.append(row)
    return done
