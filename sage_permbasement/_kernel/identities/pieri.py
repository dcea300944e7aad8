"""
The Pieri rule for Macdonald's symmetric functions ([Mac], VI.6.24), in generic q and t.

    e_r P_mu = sum of psi'_(la/mu) P_la, over the la that add r boxes to mu, no two in a row.

Here psi' is the product of b_la(s)/b_mu(s) over the boxes s of mu whose column gains a box but
whose row does not, and b(s) = (1 - q^arm t^(leg+1))/(1 - q^(arm+1) t^leg), with the arm and the leg
of a Young diagram. For example, e_1 P_1 = P_2 + (1 - q)(1 + t)/(1 - q*t) P_11.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import product

from ..arithmetic.quotients import Quotient
from ..shapes.boxes import Binomial, Shape


def _vertical_strips(mu: Shape, r: int) -> Iterator[Shape]:
    """Of the rows of one length, the first few gain a box."""
    lengths = Counter(mu)
    for gains in product(*(range(rows + 1) for rows in lengths.values())):
        if sum(gains) == r:
            parts: list[int] = []
            for (length, rows), gaining in zip(lengths.items(), gains):
                parts += [length + 1] * gaining + [length] * (rows - gaining)
            yield tuple(parts)


def _b(la: Shape, row: int, column: int) -> tuple[Binomial, Binomial]:
    """Return the numerator and the denominator of b(s). Rows count from 0, columns from 1."""
    arm, leg = la[row] - column, sum(part >= column for part in la[row + 1 :])
    return (arm, leg + 1), (arm + 1, leg)


def times_elementary(mu: Shape, r: int) -> Iterator[tuple[Shape, Quotient]]:
    """Yield each la with psi'_(la/mu). There is a part for each variable, which may be negative."""
    for la in _vertical_strips(mu, r):
        gaining_columns = {new for new, old in zip(la, mu) if new > old}
        above, below = [], []
        for row, column in product(range(len(mu)), gaining_columns):
            if la[row] == mu[row] >= column:
                new_top, new_bottom = _b(la, row, column)
                old_top, old_bottom = _b(mu, row, column)
                above += [new_top, old_bottom]
                below += [new_bottom, old_top]
        yield la, Quotient.product(above=above, below=below)
