"""A skyline as every renderer sees it: boxes with text and a shade."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sage.misc.latex import latex

from .._coefficients.plain_text import in_math
from .._kernel.shapes.boxes import Box

# The number of one of our shades, or a colour such as "#ff0000".
Shade = int | str
Shading = Mapping[Box, Shade]
_SHADES = "#ffd98a", "#a9d4f5", "#f4a6a0", "#b5e2b0", "#d5bff0", "#f7c3e0", "#9fe3dc", "#d9cf9a"


class Cell(NamedTuple):
    text: str
    tex: str
    barred: bool = False
    # A small label beside the entry.
    note: Cell | None = None

    def with_note_in_text(self) -> Cell:
        if self.note is None:
            return self
        return Cell(f"{self.text}({self.note.text})", self.tex, self.barred)


class Skyline(NamedTuple):
    columns: int
    cells: dict[Box, Cell]
    shadings: Sequence[Shading] = ()
    # Whether the columns are drawn as rows: from the top down, each with its basement at the left.
    is_transposed: bool = False

    def top(self) -> int:
        return max((row for _, row in self.cells), default=0)

    def has_basement(self) -> bool:
        return (1, 0) in self.cells

    def shades(self, box: Box) -> list[Shade]:
        return [shading[box] for shading in self.shadings if box in shading]

    def place(self, box: Box) -> tuple[int, int]:
        """Return how far to the right and how far up a box is drawn."""
        column, row = box
        return (row - 1, self.columns - column) if self.is_transposed else (column - 1, row - 1)


def color_of(shade: Shade) -> str:
    return shade if isinstance(shade, str) else _SHADES[shade % len(_SHADES)]


def shade_rows(groups: list[tuple[int, ...]], i: int) -> Shading:
    """Alternate two shades in the columns i and i + 1, so that adjacent blocks stand apart."""
    return {(j, row): k % 2 for k, rows in enumerate(groups) for row in rows for j in (i, i + 1)}


def cell_of(letter: Any, barred: bool = False) -> Cell:
    """Write a letter as text that no medium can take for markup."""
    text = "".join(c if c.isprintable() else " " for c in str(letter))
    tex = text if text.isascii() and text.isdigit() else in_math(text)
    return Cell(text, tex, barred)


def label_of(label: Any) -> Cell:
    """Text stays text, but one of Sage's objects is typeset."""
    cell = cell_of(label)
    return cell._replace(tex=str(latex(label))) if hasattr(label, "_latex_") else cell
