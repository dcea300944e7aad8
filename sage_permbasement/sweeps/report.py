"""What a sweep found."""

from typing import Any

from sage.rings.integer import Integer

from .._kernel.shapes.boxes import Basement, Shape
from .._kernel.shapes.permuting import Pair
from .._support.sage_classes import SageObject
from .._support.storage import Reduction, reads, stored

# A case that did not pass, with the text of its exception; None marks a counterexample.
Finding = tuple[Pair, str | None]


class SweepReport(SageObject):
    """
    The result of :func:`sweep`. It is true if every case was checked and passed.

    EXAMPLES::

        sage: from sage_permbasement import sweep
        sage: report = sweep(lambda shape, basement: 1 / (2 - shape[0]) < 1, 2, 2,
        ....:                basements=[[1, 2]], progress=False); report
        Checked 6 of 6 cases: 2 counterexamples, 1 raised
        First counterexample: shape [1, 0], basement [1, 2]
        First to raise: shape [2, 0], basement [1, 2]: ZeroDivisionError: rational division by zero
        sage: bool(report)
        False
    """

    def __init__(
        self,
        cases: tuple[Any, ...],
        total: int,
        checked: int,
        findings: tuple[Finding, ...],
        stopped_by: str | None,
    ) -> None:
        self._cases, self._total, self._checked = cases, total, checked
        self._findings, self._stopped_by = findings, stopped_by

    def _data(self) -> tuple[Any, ...]:
        return self._cases, self._total, self._checked, self._findings, self._stopped_by

    def __reduce__(self) -> Reduction:
        return stored("sweep report", *self._data())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SweepReport) and self._data() == other._data()

    def __hash__(self) -> int:
        return hash(self._data())

    def __bool__(self) -> bool:
        return self.is_complete() and not self._findings

    def _repr_(self) -> str:
        counterexamples, errors = self.counterexamples(), self.errors()
        noun = "counterexample" if len(counterexamples) == 1 else "counterexamples"
        lines = [
            f"Checked {self._checked} of {self._total} cases: {len(counterexamples)} "
            f"{noun}, {len(errors)} raised"
        ]
        if counterexamples:
            shape, basement = counterexamples[0]
            lines.append(f"First counterexample: shape {list(shape)}, basement {list(basement)}")
        if errors:
            shape, basement, error = errors[0]
            lines.append(f"First to raise: shape {list(shape)}, basement {list(basement)}: {error}")
        if self._stopped_by:
            lines.append(f"Stopped by {self._stopped_by}")
        return "\n".join(lines)

    def checked(self) -> Integer:
        """
        Return the number of cases that were run, those that raised included.

        They are always the first ones in the order of the sweep.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: sweep(lambda shape, basement: True, 2, 1, progress=False).checked()
            6
        """
        return Integer(self._checked)

    def total(self) -> Integer:
        """
        Return the number of cases in the whole sweep.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: report = sweep(lambda *case: False, 3, 1, stop_at_first=True, progress=False)
            sage: report.total()
            24
        """
        return Integer(self._total)

    def is_complete(self) -> bool:
        """
        Return whether every case was run.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: report = sweep(lambda *case: False, 3, 1, stop_at_first=True, progress=False)
            sage: report.is_complete()
            False
        """
        return self._checked == self._total

    def counterexamples(self) -> list[Pair]:
        """
        Return the pairs ``(shape, basement)`` at which the predicate is false, smallest first.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: report = sweep(lambda shape, basement: shape[0] == 0, 2, 1, progress=False)
            sage: report.counterexamples()
            [((1, 0), (1, 2)), ((1, 0), (2, 1))]
        """
        return [pair for pair, error in self._findings if error is None]

    def errors(self) -> list[tuple[Shape, Basement, str]]:
        """
        Return ``(shape, basement, message)`` for each case that raised or killed its worker.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: sweep(lambda shape, basement: shape[1], 1, 0, progress=False).errors()
            [((0,), (1,), 'IndexError: tuple index out of range')]
        """
        return [(*pair, error) for pair, error in self._findings if error is not None]


def progress_so_far(report: Any, cases: tuple[Any, ...]) -> tuple[int, tuple[Finding, ...]]:
    """Return the number of cases that a report has checked, and its findings."""
    if isinstance(report, SweepReport):
        its_cases, _, checked, findings, _ = report._data()
        if its_cases == cases:
            return checked, findings
    raise ValueError("resume must be the report of a sweep over the same cases")


reads("sweep report")(SweepReport)
