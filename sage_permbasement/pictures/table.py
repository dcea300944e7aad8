"""A table of results, in four media. In each, a user's text stays text."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Iterable, Sequence
from html import escape
from itertools import zip_longest
from typing import Any

from .._coefficients.display import factored_member
from .._coefficients.line_breaks import PAGE_WIDTH, broken, width_of
from .._coefficients.plain_text import in_tex
from .._compatibility.notebooks import macros_for, shows_html
from .._support.sage_classes import SageObject
from .._support.storage import Reduction, reads, stored

# What a cell prints, and its LaTeX if it is mathematics.
Cell = tuple[str, str | None]

# In points: the padding of a column, one character of text, and the least width of a long cell.
_PADDING, _CHARACTER, _LEAST_WIDTH = 12, 5.25, 120
# MathJax cannot show LaTeX with any of these, which Sage uses for drawings and for text.
_BEYOND_MATHJAX = re.compile(r"tikzpicture|\\(multicolumn|raisebox|text\{\\texttt|begin\{tabular)")
# A spreadsheet runs a cell that starts like a formula, and takes a fraction for a date.
_MISREAD = re.compile(r"\s*[=+\-@]|[\t\r]|\s*\d+/\d+\s*$")
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d*)?(e[+-]?\d+)?", re.ASCII)


def _cell(x: Any) -> Cell:
    if isinstance(x, (str, bool)) or x is None:
        return str(x), None
    formula = factored_member(x)
    return repr(formula), formula._latex_()


def _width(cell: Cell) -> float:
    text, tex = cell
    return len(text) * _CHARACTER if tex is None else width_of(tex)


def _in_latex(cell: Cell, room: float) -> str:
    text, tex = cell
    if tex is None:
        words = rf"\texttt{{{in_tex(text)}}}"
        paragraph = rf"\parbox[t]{{{room:.0f}pt}}{{\raggedright{words}}}"
        return words if _width(cell) <= room else paragraph
    lines = broken(tex, room)
    if len(lines) > 1:
        tex = (
            r"\begin{array}[t]{@{}l@{}}" + r" \\ ".join(f"{{}}{x}" for x in lines) + r"\end{array}"
        )
    return rf"\({tex}\)"


def _in_html(cell: Cell, macros: str) -> str:
    text, tex = cell
    # MathJax leaves code alone.
    if tex is None or _BEYOND_MATHJAX.search(tex):
        return f'<code style="white-space: pre-wrap">{escape(text)}</code>'
    return " ".join(rf"\({escape(macros + line)}\)" for line in broken(tex, PAGE_WIDTH))


def _in_spreadsheet(cell: Cell) -> str:
    text, tex = cell
    if not _MISREAD.match(text) or (tex is not None and _NEGATIVE_NUMBER.fullmatch(text)):
        return text
    return f"'{text}" if tex is None else f"({text})"


class Table(SageObject):
    r"""
    The table of a report, or of a change of basis.

    It prints, shows in a notebook, and typesets as a ``tabular``.

    EXAMPLES::

        sage: from sage_permbasement import tabulate
        sage: latex(tabulate(lambda k: 1/k, cases=[2], progress=False).table())
        \begin{tabular}{ll}
        \texttt{k} & \texttt{value} \\ \hline
        \(2\) & \(\frac{1}{2}\) \\[3pt]
        \end{tabular}
    """

    def __init__(self, rows: tuple[tuple[Cell, ...], ...]) -> None:
        # The first row has the headings.
        self._rows = rows

    @staticmethod
    def _of(headings: Sequence[Any], rows: Iterable[Sequence[Any]]) -> Table:
        return Table(tuple(tuple(map(_cell, row)) for row in (headings, *rows)))

    def __reduce__(self) -> Reduction:
        return stored("table", self._rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self._rows == other._rows

    def __hash__(self) -> int:
        return hash(self._rows)

    def _repr_(self) -> str:
        def lines_of(row: Sequence[Cell]) -> list[tuple[str, ...]]:
            return list(zip_longest(*[text.splitlines() or [""] for text, _ in row], fillvalue=""))

        lines = [line for row in self._rows for line in lines_of(row)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        heading, *body = (" | ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
        return "\n".join([heading, "-+-".join("-" * width for width in widths), *body])

    def _rooms(self) -> list[float]:
        """Share a page among the columns: the narrow ones get what they need."""
        needs = [max(map(_width, column)) for column in zip(*self._rows)]
        rooms, left = needs[:], PAGE_WIDTH - _PADDING * len(needs)
        for done, k in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
            rooms[k] = min(needs[k], max(left / (len(needs) - done), _LEAST_WIDTH))
            left -= rooms[k]
        return rooms

    def _latex_(self) -> str:
        rooms = self._rooms()
        heading, *body = (" & ".join(map(_in_latex, row, rooms)) for row in self._rows)
        lines = [rf"\begin{{tabular}}{{{'l' * len(rooms)}}}", rf"{heading} \\ \hline"]
        return "\n".join([*lines, *(rf"{line} \\[3pt]" for line in body), r"\end{tabular}"])

    def _repr_html_(self) -> str:
        macros = macros_for(" ".join(tex or "" for cells in self._rows for _, tex in cells))

        def row(cells: Sequence[Cell], tag: str) -> str:
            contents = (_in_html(cell, macros) for cell in cells)
            parts = (f'<{tag} style="text-align: left">{x}</{tag}>' for x in contents)
            return f"<tr>{''.join(parts)}</tr>"

        heading, *body = self._rows
        return "\n".join(["<table>", row(heading, "th"), *(row(x, "td") for x in body), "</table>"])

    _html_ = _repr_html_

    def _repr_latex_(self) -> None:
        """MathJax has no ``tabular``."""

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        wants_text = display_manager.preferences.text in ("plain", "ascii_art", "unicode_art")
        if wants_text or not shows_html(display_manager):
            return display_manager.types.OutputPlainText(repr(self))
        return display_manager.types.OutputHtml(self._repr_html_())

    def to_csv(self, path: Any) -> None:
        """
        Write this table to a file, in UTF-8.

        A spreadsheet would run a cell that starts with ``=``, ``+``, ``-`` or ``@``, and would take
        ``1/2`` for a date. So such a text gets an apostrophe in front, and such a formula or
        fraction gets brackets. Integers and decimals are written as they are, also if negative.
        ``sage_eval`` reads any of these numbers back.

        EXAMPLES::

            sage: from sage_permbasement import tabulate
            sage: path = tmp_filename(ext='.csv')
            sage: tabulate(lambda k: '=1+1', cases=[-3, 1/2], progress=False).table().to_csv(path)
            sage: open(path).read().split()
            ['k,value', "-3,'=1+1", "(1/2),'=1+1"]
        """
        rows = [[*map(_in_spreadsheet, row)] for row in self._rows]
        with open(os.path.expanduser(path), "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)


reads("table")(Table)
