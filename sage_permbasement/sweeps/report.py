"""What a sweep found."""

from __future__ import annotations

import pickle
from collections.abc import Mapping
from typing import Any

from sage.rings.integer import Integer

from .._coefficients.display import factored_member
from .._support.sage_classes import SageObject
from .._support.storage import Reduction, reads, stored
from ._by_case import by_case
from ._outcomes import FAILED, RAISED, TIMED_OUT, VALUE, Outcome, without_detail
from ._progress import Mark, State, Task
from ._sources import Scope, snapshot
from .table import Table

# The place of a case that did not pass, the case, and the kind and detail of its outcome.
Finding = tuple[int, Any, str, Any]

_LONGEST_SHOWN = 400
_ABOUT_ASSERTIONS = """\
Every error is a failed assertion. To count these as counterexamples, let the predicate catch them:
    except AssertionError as error: return False, str(error)"""


def _storable(finding: Finding) -> Finding:
    """A witness that cannot be pickled must not keep the report from being saved."""
    place, case, kind, detail = finding
    try:
        if kind == FAILED:
            pickle.dumps(detail)
    except Exception as error:
        return place, case, *without_detail(kind, "pickled", error)
    return finding


def _by_column(value: Any) -> Mapping[Any, Any]:
    return value if isinstance(value, Mapping) else {"value": value}


def _shortened(x: Any) -> str:
    text = repr(factored_member(x))
    text = text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + " ..."
    return f"\n{text}" if "\n" in text else f" {text}"


class Report(SageObject):
    """What the results of :func:`sweep` and of :func:`tabulate` share."""

    _stored_as: str
    _keeps_values: bool

    def __init__(
        self,
        scope: tuple[Any, ...] | None,
        total: int | None,
        checked: int,
        digest: bytes,
        findings: tuple[Finding, ...],
        stopped_by: str | None,
        names: tuple[str, ...],
    ) -> None:
        self._scope = None if scope is None else Scope(*scope)
        self._total, self._mark = total, Mark(checked, digest)
        self._findings, self._stopped_by, self._names = findings, stopped_by, names

    def __reduce__(self) -> Reduction:
        scope = None if self._scope is None else tuple(self._scope)
        mark = self._mark.checked, self._mark.digest.hex()
        rest = tuple(map(_storable, self._findings)), self._stopped_by, self._names
        return stored(self._stored_as, scope, self._total, *mark, *rest)

    def _state(self) -> State:
        results = {k: (Task(k, case), Outcome(*rest)) for k, case, *rest in self._findings}
        return State(self._scope, self._keeps_values, self._mark, results)

    def _data(self) -> tuple[Any, ...]:
        findings = [finding[1:] for finding in self._findings]
        return self._stored_as, self._scope, self._total, self._mark, self._stopped_by, findings

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Report) and self._data() == other._data()

    def __hash__(self) -> int:
        return hash(self._data()[:-1])

    def __bool__(self) -> bool:
        return self.is_complete() and all(kind == VALUE for *_, kind, _ in self._findings)

    def _of_kind(self, wanted: str) -> list[tuple[Any, Any]]:
        return [(snapshot(x), snapshot(y)) for _, x, kind, y in self._findings if kind == wanted]

    def _named(self, case: Any) -> str:
        if self._scope is None:
            return _shortened(case)
        return f" shape {list(case[0])}, basement {list(case[1])}"

    def _summary(self, verb: str, main: str, details: list[str]) -> str:
        errors, late = self._of_kind(RAISED), self._of_kind(TIMED_OUT)
        of_all = "" if self._total is None else f" of {self._total}"
        lines = [
            f"{verb} {self._mark.checked}{of_all} cases: {main}, {len(errors)} raised",
            *details,
        ]
        if errors:
            lines.append(f"First to raise:{self._named(errors[0][0])}: {errors[0][1]}")
            if not self._keeps_values and all(x.startswith("AssertionError") for _, x in errors):
                lines.append(_ABOUT_ASSERTIONS)
        if late:
            lines[0] += f", {len(late)} timed out"
            lines.append(f"First to time out:{self._named(late[0][0])}")
        if self._stopped_by:
            lines.append(f"Stopped by {self._stopped_by}")
        return "\n".join(lines)

    def _latex_(self) -> str:
        return self.table()._latex_()

    def checked(self) -> Integer:
        """
        Return the number of cases that were run, those that raised or timed out included.

        They are always the first ones in the order of the sweep.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: sweep(lambda shape, basement: True, 2, 1, progress=False).checked()
            6
        """
        return Integer(self._mark.checked)

    def total(self) -> Integer | None:
        """
        Return the number of cases in the whole sweep, or ``None`` if that is not known.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: report = sweep(lambda *case: False, 3, 1, stop_at_first=True, progress=False)
            sage: report.total()
            24
        """
        return None if self._total is None else Integer(self._total)

    def is_complete(self) -> bool:
        """
        Return whether every case was run.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: report = sweep(lambda *case: False, 3, 1, stop_at_first=True, progress=False)
            sage: report.is_complete()
            False
        """
        return self._mark.checked == self._total

    def errors(self) -> list[tuple[Any, ...]]:
        """
        Return ``(shape, basement, message)`` for each case that raised or killed its worker.

        With cases of your own, these are pairs ``(case, message)``.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: sweep(lambda shape, basement: shape[1], 1, 0, progress=False).errors()
            [((0,), (1,), 'IndexError: tuple index out of range')]
        """
        errors = self._of_kind(RAISED)
        return errors if self._scope is None else [(*case, message) for case, message in errors]

    def timed_out(self) -> list[Any]:
        """
        Return the cases that reached the ``timeout``, or an ``alarm`` of the function's own.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: import time
            sage: slow = lambda k: not time.sleep(int(k))
            sage: sweep(slow, cases=[0, 60], timeout=1/2, progress=False).timed_out()
            [60]
        """
        return [case for case, _ in self._of_kind(TIMED_OUT)]

    def _results(self) -> tuple[list[Any], list[list[Any]]]:
        """Return the headings of the columns after the case, and their cells for each finding."""
        raise NotImplementedError

    def table(self) -> Table:
        """
        Return a :class:`Table` with factored coefficients, for the prompt, a notebook or ``latex``.

        It has a row for each value, or for each case that did not pass. If the values are
        dicts, each key has a column, which is blank where a dict lacks that key.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: sweep(lambda a, b: (a < b, a - b), cases=[(1, 2), (5, 3)], progress=False).table()
            a | b | outcome        | witness
            --+---+----------------+--------
            5 | 3 | counterexample | 2
        """
        arguments = [case if isinstance(case, tuple) else (case,) for _, case, *_ in self._findings]
        lengths = {*map(len, arguments)} or {len(self._names)}
        names = list(self._names[: max(lengths)])
        if len(lengths) > 1 or len(names) < max(lengths):
            names, arguments = ["case"], [(case,) for _, case, *_ in self._findings]
        headings, results = self._results()
        rows = [[*given, *cells] for given, cells in zip(arguments, results)]
        return Table._of([*names, *headings], rows)

    def to_csv(self, path: Any) -> None:
        """
        Write the :meth:`table` to a file, in UTF-8.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: path = tmp_filename(ext='.csv')
            sage: tabulate(lambda k: 1/k, cases=[1, 2], progress=False).to_csv(path)
            sage: open(path).read().split()
            ['k,value', '1,1', '2,(1/2)']
        """
        self.table().to_csv(path)


class SweepReport(Report):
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

    _stored_as, _keeps_values = "counterexamples", False

    def _repr_(self) -> str:
        found, details = self._of_kind(FAILED), []
        if found:
            case, witness = found[0]
            details.append(f"First counterexample:{self._named(case)}")
            if witness is not None:
                details.append(f"Its witness:{_shortened(witness)}")
        noun = "counterexample" if len(found) == 1 else "counterexamples"
        return self._summary("Checked", f"{len(found)} {noun}", details)

    def _results(self) -> tuple[list[Any], list[list[Any]]]:
        rows = []
        for *_, kind, detail in self._findings:
            outcome = "counterexample" if kind == FAILED else kind
            rows.append([outcome, "" if kind == TIMED_OUT or detail is None else detail])
        return ["outcome", "witness"], rows

    def counterexamples(self) -> list[Any]:
        """
        Return the cases at which the predicate is false, in their order and as they were given.

        EXAMPLES::

            sage: from sage_permbasement import sweep
            sage: report = sweep(lambda shape, basement: shape[0] == 0, 2, 1, progress=False)
            sage: report.counterexamples()
            [((1, 0), (1, 2)), ((1, 0), (2, 1))]
        """
        return [case for case, _ in self._of_kind(FAILED)]

    def witnesses(self) -> Mapping[Any, Any]:
        """
        Return a dict from each counterexample to its witness, or to ``None`` if it has none.

        Its keys are as in :meth:`ValuesReport.values`.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: sweep(lambda k: (k < 3, k^2), cases=[2, 3, 4], progress=False).witnesses()
            {3: 9, 4: 16}
        """
        return by_case(self._of_kind(FAILED))


class ValuesReport(Report):
    """
    The result of :func:`tabulate`. It is true if every case has a value.

    EXAMPLES::

        sage: from sage_permbasement import tabulate
        sage: tabulate(lambda k: 1/k, cases=[0, 1, 2], progress=False)
        Ran 3 of 3 cases: 2 values, 1 raised
        First to raise: 0: ZeroDivisionError: rational division by zero
    """

    _stored_as, _keeps_values = "values", True

    def _repr_(self) -> str:
        count = sum(kind == VALUE for *_, kind, _ in self._findings)
        return self._summary("Ran", "1 value" if count == 1 else f"{count} values", [])

    def _results(self) -> tuple[list[Any], list[list[Any]]]:
        values = [_by_column(detail) for *_, kind, detail in self._findings if kind == VALUE]
        keys = [*dict.fromkeys(key for value in values for key in value)] or ["value"]
        rows = []
        for *_, kind, detail in self._findings:
            if kind == VALUE:
                rows.append([_by_column(detail).get(key, "") for key in keys])
            else:
                remark = f"({kind})" if kind == TIMED_OUT else f"({kind} {detail})"
                rows.append([remark, *("" for _ in keys[1:])])
        return keys, rows

    def values(self) -> Mapping[Any, Any]:
        """
        Return a dict from each case to what the function returned, in the order of the cases.

        In a key, a list has become a tuple.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: tabulate(binomial, cases=[(4, 1), (4, 2)], progress=False).values()
            {(4, 1): 4, (4, 2): 6}

        Different cases can be equal, and a dict would keep only one of them. You then get a
        read-only mapping, in which each case has its own entry::

            sage: rings = tabulate(parent, cases=[2, 2/1], progress=False).values(); rings
            {2: Integer Ring, 2: Rational Field}
            sage: rings[2/1]
            Rational Field
        """
        return by_case(self._of_kind(VALUE))


def _reader(cls: type[Report]) -> Any:
    def read(scope: Any, total: Any, checked: int, digest: str, *rest: Any) -> Report:
        return cls(scope, total, checked, bytes.fromhex(digest), *rest)

    return read


reads("counterexamples")(_reader(SweepReport))
reads("values")(_reader(ValuesReport))


@reads("sweep report")
def _read_format_2(scope: Any, total: int, checked: int, old: Any, stopped_by: Any) -> SweepReport:
    """Its findings have no places, so they get some that come before all others."""
    findings = tuple(
        (place, case, FAILED if message is None else RAISED, message)
        for place, (case, message) in enumerate(old, -len(old))
    )
    return SweepReport(scope, total, checked, b"", findings, stopped_by, ("shape", "basement"))
