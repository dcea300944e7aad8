"""
Kohnert's rule, which defines locks and also gives keys and Schubert polynomials.

A diagram is a set of cells (row, column), with rows from 0. A move drops the rightmost cell of a
row to the first empty place below it in its column. The polynomial is the sum of x^(row lengths)
over all diagrams that moves reach. One cell in row 1 gives x_1 + x_2.
"""

from collections import Counter
from collections.abc import Iterable

from ..progress import steps
from ..shapes.boxes import Exponent

Diagram = frozenset[tuple[int, int]]


def _moves(diagram: Diagram) -> Iterable[Diagram]:
    """Yield the diagrams after one move."""
    for row, column in dict(sorted(diagram)).items():
        empty = [below for below in range(row) if (below, column) not in diagram]
        if empty:
            yield (diagram - {(row, column)}) | {(max(empty), column)}


def kohnert_polynomial(start: Diagram, n: int) -> Counter[Exponent]:
    """Count the diagrams by their row lengths."""
    seen, waiting = {start}, [start]
    terms: Counter[Exponent] = Counter()
    # The list grows while it is read.
    for diagram in steps(iter(waiting), "Kohnert moves"):
        lengths = Counter(row for row, _ in diagram)
        terms[tuple(lengths[row] for row in range(n))] += 1
        new = set(_moves(diagram)) - seen
        seen |= new
        waiting += new
    return terms
