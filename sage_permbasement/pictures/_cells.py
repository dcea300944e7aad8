"""A skyline as every renderer sees it: boxes with text and a shade."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from sage.misc.latex import latex

from .._coefficients.plain_text import in_math
from .._kernel.shapes.boxes import Box
from ._formulas import formula_lines
from ._scene import Label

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
    # A formula as an image shows it: one line, or two for a fraction.
    lines: tuple[str, ...] = ()

    def label(self, size: float = 1.0) -> Label:
        """A fraction within a line is set small, so that TeX needs no more height than an image."""
        tex = rf"\textstyle {self.tex}" if len(self.lines) == 1 and "frac" in self.tex else self.tex
        return Label(0, 0, self.lines or (self.text,), tex, size, barred=self.barred)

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


def is_dark(color: str) -> bool:
    """Tell whether white type has more contrast on this colour than black type."""
    red, green, blue = ((int(color[k : k + 2], 16) / 255) ** 2.2 for k in (1, 3, 5))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.18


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
    if not hasattr(label, "_latex_"):
        return cell
    tex = str(latex(label))
    return cell._replace(tex=tex, lines=formula_lines(tex, cell.text))
