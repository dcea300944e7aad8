"""
Which basements occur in the straightening rule at t = 0 (Question 5.4).
The proof is in ``docs/proof-d-coefficients.md``.

*Rank* the columns by increasing height; of equal ones, the right one is lower. Let u list the
letters of (alpha, sigma) by rank, and v those of (beta, theta). The *table* is

    H(k, x) = #{l <= k : u_l <= x} - #{l <= k : v_l <= x} + m_k,

where m_k makes the least entry of row k equal to 0. Then theta occurs exactly if, for all i < j,

1. H has a zero in [i, j) x [u_i, u_j) whenever i stands left of j in alpha, and
2. H has a zero in [i, j) x [v_j, v_i) whenever j stands left of i in beta.

Intervals of letters go cyclically upward. Its coefficient is q to the sum of the m_k times the
differences of consecutive heights. Here ranks count from 0, and a set of letters is an integer
with the bit x - 1 for the letter x.
"""

from collections.abc import Sequence
from itertools import accumulate, combinations, pairwise

from ..progress import steps
from ..shapes.boxes import Basement, Shape
from ..shapes.permuting import Pair, equal_runs, sorted_in_runs, swapped


def columns_by_rank(shape: Shape) -> list[int]:
    """Return the columns, counted from 0, from the lowest rank up."""
    return sorted(range(len(shape)), key=lambda column: (shape[column], -column))


class Table:
    """H, for the letters u and v. It follows an exchange in either."""

    def __init__(self, u: Sequence[int], v: Sequence[int]) -> None:
        self.u, self.v, self._n = list(u), list(v), len(u)
        # For each row, m_k and the set of its zeros.
        self.m, self._zeros = [0] * self._n, [0] * self._n
        self._fill(range(self._n))

    def _fill(self, rows: range) -> None:
        """Compute some consecutive rows."""
        surplus = [0] * self._n
        for k in range(rows.stop):
            surplus[self.u[k] - 1] += 1
            surplus[self.v[k] - 1] -= 1
            if k in rows:
                row = list(accumulate(surplus))
                self.m[k] = -min(row)
                self._zeros[k] = sum(1 << x for x, entry in enumerate(row) if entry == -self.m[k])

    def exchange(self, letters: list[int], i: int, j: int) -> None:
        """Exchange the letters of the ranks i < j, in u or in v."""
        letters[i], letters[j] = letters[j], letters[i]
        self._fill(range(i, j))

    def has_zero(self, i: int, j: int, start: int, stop: int) -> bool:
        """Return whether there is a zero in [i, j) x [start, stop)."""
        between = abs((1 << (stop - 1)) - (1 << (start - 1)))
        letters = between if start < stop else ~between
        return any(zeros & letters for zeros in self._zeros[i:j])


def _table(source: Pair, target: Pair) -> Table:
    """Return the table of two pairs."""
    u, v = ([basement[c] for c in columns_by_rank(shape)] for shape, basement in (source, target))
    return Table(u, v)


def _settle_equal_parts(table: Table, heights: list[int]) -> None:
    """Exchange letters under equal parts until these meet condition 2. Each exchange lowers H."""
    equal = [(i, j) for i, j in combinations(range(len(heights)), 2) if heights[i] == heights[j]]
    # The far pairs lower H the most.
    equal.sort(key=lambda pair: pair[0] - pair[1])
    is_settled = False
    while not is_settled:
        is_settled = True
        for i, j in steps(equal, "equal parts"):
            if not table.has_zero(i, j, table.v[j], table.v[i]):
                table.exchange(table.v, i, j)
                is_settled = False


def occurrence(source: Pair, target: Pair) -> tuple[Basement, int] | None:
    """
    Return the basement that a surviving subword reaches, and its power of q; or ``None``.

    That basement is the target's, up to the order under equal adjacent parts. The target's shape
    must be below the source's in the weak order.
    """
    (alpha, _), (beta, theta) = source, target
    table, heights = _table(source, target), sorted(alpha)
    _settle_equal_parts(table, heights)
    in_alpha, in_beta, u, v = columns_by_rank(alpha), columns_by_rank(beta), table.u, table.v
    reached = Basement(tuple(letter for _, letter in sorted(zip(in_beta, v))))
    if sorted_in_runs(reached, equal_runs(beta)) != sorted_in_runs(theta, equal_runs(beta)):
        return None
    for i, j in steps(combinations(range(len(alpha)), 2), "criterion"):
        if in_alpha[i] < in_alpha[j] and not table.has_zero(i, j, u[i], u[j]):
            return None
        if in_beta[j] < in_beta[i] and not table.has_zero(i, j, v[j], v[i]):
            return None
    return reached, sum(m * (high - low) for m, (low, high) in zip(table.m, pairwise(heights)))


def greedy_subword(source: Pair, target: Pair, word: Sequence[int]) -> tuple[int, ...]:
    """
    Return the steps, counted from 1, that swap the basement on the way to a target that occurs.

    A step keeps the basement, and so exchanges the letters of two ranks, exactly if H has no zero
    in their rectangle.
    """
    table, subset = _table(source, target), []
    by_rank = columns_by_rank(source[0])
    ranks = tuple(sorted(range(len(by_rank)), key=by_rank.__getitem__))
    for step, k in enumerate(steps(word, "greedy rule"), 1):
        j, i = ranks[k - 1], ranks[k]
        if table.has_zero(i, j, table.u[i], table.u[j]):
            subset.append(step)
        else:
            table.exchange(table.u, i, j)
        ranks = swapped(ranks, k)
    return tuple(subset)
