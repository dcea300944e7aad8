"""The layout of a skyline, and of two side by side."""

from ._cells import Cell, Skyline, color_of
from ._scene import Item, Label, Path, Rectangle, bounds, moved, text_width
from ._text import text_lines
from .picture import Picture

_BASEMENT, _PLAIN = "#dddddd", "#ffffff"
_SIZE_OF_A_NOTE = 0.5


def _box(x: float, y: float, width: float, fills: list[str]) -> list[Item]:
    """A box with several shades has a stripe for each."""
    if len(fills) == 1:
        return [Rectangle(x, y, width, 1, fills[0])]
    step = width / len(fills)
    stripes = [Rectangle(x + k * step, y, step, 1, fill, False) for k, fill in enumerate(fills)]
    corners = (x, y), (x + width, y), (x + width, y + 1), (x, y + 1), (x, y)
    return [*stripes, Path(corners)]


def _width_of(cell: Cell) -> float:
    """The entry is in the middle, so a note needs room on both sides."""
    note = 0 if cell.note is None else _SIZE_OF_A_NOTE * text_width(cell.note.text)
    return text_width(cell.text) + 2 * note + 0.3


def skyline_items(skyline: Skyline) -> list[Item]:
    width = max([1.0, *map(_width_of, skyline.cells.values())])
    items: list[Item] = []
    for box, cell in skyline.cells.items():
        across, y = skyline.place(box)
        x, unshaded = across * width, _PLAIN if box[1] else _BASEMENT
        items += _box(x, y, width, [*map(color_of, skyline.shades(box))] or [unshaded])
        if cell.text:
            items.append(Label(x + width / 2, y + 0.5, (cell.text,), cell.tex, barred=cell.barred))
        if cell.note is not None:
            note = Label(0, y + 0.76, (cell.note.text,), cell.note.tex, _SIZE_OF_A_NOTE)
            items.append(note._replace(x=x + width - 0.08 - note.width() / 2))
    end = (0, skyline.columns) if skyline.is_transposed else (skyline.columns * width, 0)
    return [*items, Path(((0, 0), end), thick=True)]


def skyline_picture(skyline: Skyline) -> Picture:
    return Picture(skyline_items(skyline), "\n".join(text_lines(skyline)))


def before_and_after(before: Skyline, after: Skyline, name: str) -> Picture:
    items = skyline_items(before)
    _, bottom, right, top = bounds(items)
    middle = (bottom + top) / 2
    items += [
        Path(((right + 0.4, middle), (right + 2.1, middle)), arrow=True),
        Label(right + 1.25, middle + 0.45, ({"phi": "ϕ", "psi": "ψ"}[name],), "\\" + name),
        *moved(skyline_items(after), right + 2.5, 0),
    ]
    first, second = text_lines(before), text_lines(after)
    between = {len(first) // 2: f"  {name}  ", len(first) // 2 + 1: "  -->  "}
    width = max(map(len, first))
    lines = (
        a.ljust(width) + between.get(k, " " * 7) + b for k, (a, b) in enumerate(zip(first, second))
    )
    return Picture(items, "\n".join(lines))
