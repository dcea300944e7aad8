"""
Set-valued skyline fillings, row by row.

The greatest entries of the boxes, the *anchors*, are a semi-skyline filling T. A letter k that is
not among the anchors of row r is *free* there if T(i, r) > k >= T(i, r + 1) for some column i,
with 0 above a column. Each free letter may join the box with the least such anchor.

Rows are as in ``row_sets``. Row 1 with the anchors (3, 0, 0) under an empty row has the free
letters 1 and 2.
"""

from collections import Counter, defaultdict
from collections.abc import Callable
from operator import le

from ..progress import steps
from ..shapes.boxes import Basement, Exponent, Shape
from ..shapes.permuting import times_variable
from .row_sets import Row, rows_on


def rows_above(shape: Shape, r: int, below: Row) -> list[Row]:
    """Return the anchors that row r can have. Above the top, that is the empty row."""
    highest = max((letter for letter, height in zip(below, shape) if height >= r), default=0)
    rows = steps(rows_on(shape, r, below, range(1, highest + 1)), "rows")
    return sorted(row for row in rows if all(map(le, row, below)))


def free_letters(row: Row, above: Row) -> dict[int, int]:
    """Return the free letters of a row, each with the column, counted from 0, that it may join."""
    columns: dict[int, int] = {}
    for i in sorted(range(len(row)), key=row.__getitem__, reverse=True):
        columns.update(dict.fromkeys(range(max(above[i], 1), row[i]), i))
    return {k: columns[k] for k in sorted(columns) if k not in row}


class Rows:
    """The rows of anchors that can occur on one basement, with the rows that can follow each."""

    def __init__(self, shape: Shape, basement: Basement, check: Callable[[int, int], None]) -> None:
        """Before each row, ``check`` is told its number and how many rows it can stand on."""
        self.basement = basement
        # For r = 0, 1, ..., the top row: what can stand on each row r.
        self.above: list[dict[Row, list[Row]]] = []
        rows: set[Row] = {basement}
        for r in range(1, max(shape, default=0) + 2):
            check(r, len(rows))
            self.above.append({row: rows_above(shape, r, row) for row in steps(rows, "rows")})
            rows = {new for options in self.above[-1].values() for new in options}
        # For each row r, the number of ways to choose its free letters and all above it.
        self.completions = [dict.fromkeys(rows, 1)]
        for r in reversed(range(len(self.above))):
            later = self.completions[-1]
            self.completions.append(
                {
                    row: sum(later[new] << len(self.free(r, row, new)) for new in options)
                    for row, options in steps(self.above[r].items(), "counting")
                }
            )
        self.completions.reverse()

    @staticmethod
    def free(r: int, row: Row, above: Row) -> dict[int, int]:
        """Return the free letters of row r. The basement has none."""
        return free_letters(row, above) if r else {}

    def contents(self, check: Callable[[int], None]) -> Counter[Exponent]:
        """Count the fillings by their contents. ``check`` is told the terms of each row."""
        sums = {tuple(self.basement): Counter([(0,) * len(self.basement)])}
        for r, above in enumerate(steps(self.above, "rows")):
            later: defaultdict[Row, Counter[Exponent]] = defaultdict(Counter)
            moves = [
                (row, new) for row in sums for new in above[row] if self.completions[r + 1][new]
            ]
            check(sum(len(sums[row]) << len(self.free(r, row, new)) for row, new in moves))
            for row, new in steps(moves, "summing"):
                terms = sums[row]
                for k in self.free(r, row, new):
                    terms = terms + _times(terms, k)
                for k in filter(None, new):
                    terms = _times(terms, k)
                later[new].update(terms)
            sums = later
        return sum(sums.values(), Counter())


def _times(f: Counter[Exponent], k: int) -> Counter[Exponent]:
    """Multiply by x_k."""
    return Counter({times_variable(exponent, k): c for exponent, c in f.items()})
