"""The lock polynomials of Assaf and Searles, by their tableaux."""

from collections import Counter, defaultdict

from ..._kernel.enumeration.kohnert import Diagram
from ..._kernel.errors import BudgetExceeded
from ..._kernel.progress import steps
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.permuting import times_variable
from .lexicographic import LexicographicEngine


class LockEngine(LexicographicEngine):
    """
    The cells of row i are pushed to the right, and keep the label i as they drop.

    In a tableau, the cells of a label descend weakly from left to right, and those of a column
    stay in the order of their labels.
    """

    def diagram(self, index: Shape) -> Diagram:
        return frozenset((row, -k) for row, part in enumerate(index) for k in range(part))

    def count_monomials(self, index: Shape, budget: float) -> Counter[Exponent]:
        # By the last row of each label, the contents of the tableaux so far.
        layer = {tuple(range(self.n)): Counter([(0,) * self.n])}
        for columns_left in steps(range(max(index, default=0), 0, -1), "lock tableaux"):
            lower_label = None
            for label in (i for i, part in enumerate(index) if part >= columns_left):
                later: defaultdict[Shape, Counter[Exponent]] = defaultdict(Counter)
                for rows, contents in steps(layer.items(), "placing"):
                    lowest = 0 if lower_label is None else rows[lower_label] + 1
                    for row in range(lowest, rows[label] + 1):
                        state = (*rows[:label], row, *rows[label + 1 :])
                        later[state].update(
                            {times_variable(e, row + 1): c for e, c in contents.items()}
                        )
                        budget -= len(contents)
                    if budget < 0:
                        raise BudgetExceeded
                layer, lower_label = later, label
        total: Counter[Exponent] = Counter()
        for contents in layer.values():
            total.update(contents)
        return total
