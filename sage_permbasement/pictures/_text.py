"""Skylines in ASCII and in Unicode box-drawing characters."""

from unicodedata import combining, east_asian_width

from .._kernel.shapes.boxes import Box
from ._cells import Cell, Shade, Skyline

_MARKS = "*:#!~^'`"
# Corners by (up, down), then by (left, right): neither, right only, left only, both.
_LIGHT = {(0, 0): " ╶╴─", (0, 1): "╷┌┐┬", (1, 0): "╵└┘┴", (1, 1): "│├┤┼"}
_DOUBLE = {(0, 0): " ═══", (0, 1): " ╒╕╤", (1, 0): " ╘╛╧", (1, 1): " ╞╡╪"}


def _columns(text: str) -> int:
    """Return the width in a terminal."""
    return sum(2 if east_asian_width(c) in "WF" else 1 for c in text if not combining(c))


def _marks(skyline: Skyline) -> dict[Box, tuple[str, str]]:
    """Return the characters on both sides of each shaded entry: its first shade, and its last."""
    shades = [shade for shading in skyline.shadings for shade in shading.values()]
    first_free = max([-1, *(shade for shade in shades if isinstance(shade, int))]) + 1
    colors = dict.fromkeys(shade for shade in shades if isinstance(shade, str))
    numbers = {color: k for k, color in enumerate(colors, first_free)}

    def mark(shade: Shade) -> str:
        return _MARKS[(numbers[shade] if isinstance(shade, str) else shade) % len(_MARKS)]

    shaded = {box: skyline.shades(box) for box in skyline.cells}
    return {box: (mark(own[0]), mark(own[-1])) for box, own in shaded.items() if own}


def _as_rows(skyline: Skyline, cells: dict[Box, Cell]) -> list[str]:
    """Write each column on one line, with a minus sign for a bar."""
    texts = {box: f"-{cell.text}" if cell.barred else cell.text for box, cell in cells.items()}
    width, marks = max([1, *map(_columns, texts.values())]), _marks(skyline)

    def entry(box: Box) -> str:
        left, right = marks.get(box, (" ", " "))
        return left + " " * (width - _columns(texts[box])) + texts[box] + right

    lines = []
    for column in range(1, skyline.columns + 1):
        above = [(column, row) for row in range(1, skyline.top() + 1) if (column, row) in cells]
        basement = entry((column, 0)) if skyline.has_basement() else ""
        lines.append(basement + "||" + "".join(entry(box) + "|" for box in above))
    return lines


def text_lines(skyline: Skyline, unicode: bool = False) -> list[str]:
    cells = {box: cell.with_note_in_text() for box, cell in skyline.cells.items()}
    if skyline.is_transposed:
        return _as_rows(skyline, cells)
    n, marks = skyline.columns, _marks(skyline)
    width = max([1, *(_columns(cell.text) for cell in cells.values())])
    on_ground, elsewhere, upright = "═─│" if unicode else "=-|"

    def border(row: int) -> str:
        """Draw the line under ``row``; under row 1 it is the ground, and runs all the way."""
        ground = row == 1

        def drawn(column: int) -> bool:
            touches = (column, row) in cells or (column, row - 1) in cells
            return touches or (ground and 1 <= column <= n)

        line = ""
        for column in range(n + 1):
            up, down = (
                int((column, r) in cells or (column + 1, r) in cells) for r in (row, row - 1)
            )
            corner = (_DOUBLE if ground else _LIGHT)[up, down][
                2 * drawn(column) + drawn(column + 1)
            ]
            stroke = on_ground if ground else elsewhere
            line += corner if unicode or corner == " " else "+"
            line += (stroke if drawn(column + 1) else " ") * (width + 2)
        return line

    def contents(row: int, bars: bool) -> str:
        line = ""
        for column in range(1, n + 2):
            cell = cells.get((column, row))
            line += upright if cell or (column - 1, row) in cells else " "
            text = cell.text if cell else ""
            if bars:
                text = "_" * len(text) if cell and cell.barred else ""
            left, right = marks.get((column, row), (" ", " "))
            line += left + " " * (width - _columns(text)) + text + right
        return line

    barred_rows = {row for (_, row), cell in cells.items() if cell.barred}
    lines = [border(skyline.top() + 1)]
    for row in range(skyline.top(), -1 if skyline.has_basement() else 0, -1):
        if row in barred_rows:
            lines.append(contents(row, bars=True))
        lines += [contents(row, bars=False), border(row)]
    return [line.rstrip() for line in lines]
