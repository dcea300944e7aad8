"""Solutions without negative entries of a linear system over the rational numbers."""

from collections.abc import Set
from itertools import count
from typing import Any

from ..arithmetic.vectors import add_into, scaled
from ..progress import steps

# The key of the right-hand side in an equation. The unknowns are 0, 1, 2, ...
CONSTANT = -1
Equations = dict[int, dict[int, Any]]


def nonnegative_solution(equations: Equations, zeros: Set[int]) -> dict[int, Any] | None:
    """
    Return the non-zero entries of a solution with x >= 0 that vanishes at ``zeros``, if one exists.

    Each equation is keyed by an unknown that has the coefficient 1 in it, and is in no other.
    Setting the other unknowns to 0 gives a solution. While that has an entry which is not allowed,
    its unknown is exchanged for one that can move it towards 0. This is the dual simplex method,
    and it ends because it always takes the least unknown (Bland's rule).
    """
    rows = {k: dict(row) for k, row in equations.items()}
    for _ in steps(count(), "pivoting"):
        values = {k: row[CONSTANT] for k, row in rows.items() if CONSTANT in row}
        wrong = [k for k, value in values.items() if value < 0 or k in zeros]
        if not wrong:
            break
        row = rows.pop(min(wrong))
        candidates = row.keys() - zeros - {CONSTANT}
        helping = [k for k in candidates if (row[k] < 0) == (row[CONSTANT] < 0)]
        if not helping:
            return None
        entering = min(helping)
        row = scaled(row, 1 / row[entering])
        for other in rows.values():
            if entering in other:
                add_into(other, scaled(row, -other[entering]))
        rows[entering] = row
    return values
