"""The layout of a skyline, and of two side by side."""

from ._cells import Cell, Skyline, color_of, is_dark
from ._scene import WHITE, Item, Label, Path, Rectangle, bounds, moved, on_white
from ._text import text_lines
from .picture import Picture

_BASEMENT = "#dddddd"
# A note of a few characters stands in the corner of its box, and a longer one under the entry.
_SIZE_IN_THE_CORNER, _SIZE_UNDER_THE_ENTRY, _LONGEST_IN_THE_CORNER = 0.5, 0.8, 2


def _box(width: float, height: float, fills: list[str], labels: list[Label]) -> list[Item]:
    """Draw a box with a corner at the origin. A box with several shades has a stripe for each."""
    step, is_plain = width / len(fills), len(fills) == 1
    labels = [label._replace(x=label.x + width / 2, y=label.y + height / 2) for label in labels]
    items: list[Item] = [
        Rectangle(k * step, 0, step, height, fill, is_plain) for k, fill in enumerate(fills)
    ]
    if not is_plain:
        items.append(Path(((0, 0), (width, 0), (width, height), (0, height), (0, 0))))
    if all(map(is_dark, fills)):
        return [*items, *(label._replace(color=WHITE) for label in labels)]
    if any(map(is_dark, fills)):
        return [*items, *(item for label in labels for item in on_white(label))]
    return [*items, *labels]


def _labels(cell: Cell, in_corner: bool) -> list[Label]:
    """Place the entry and its note around the origin."""
    entry = cell.label()
    if cell.note is None:
        return [entry] if cell.text else []
    if in_corner:
        note = cell.note.label(_SIZE_IN_THE_CORNER)
        return [entry, note._replace(x=(entry.width() + note.width()) / 2 + 0.07, y=0.26)]
    note = cell.note.label(_SIZE_UNDER_THE_ENTRY)
    return [entry._replace(y=note.height() / 2), note._replace(y=-entry.height() / 2)]


def skyline_items(skyline: Skyline) -> list[Item]:
    notes = [cell.note.text for cell in skyline.cells.values() if cell.note]
    in_corner = all(len(note) <= _LONGEST_IN_THE_CORNER for note in notes)
    labels = {box: _labels(cell, in_corner) for box, cell in skyline.cells.items()}
    *_, right, top = bounds(label for own in labels.values() for label in own)
    margin = 0.08 if notes and in_corner else 0.15
    width, height = max(1.0, 2 * (right + margin)), max(1.0, 2 * top + 0.1)
    items: list[Item] = []
    for box, own in labels.items():
        across, up = skyline.place(box)
        fills = [*map(color_of, skyline.shades(box))] or [WHITE if box[1] else _BASEMENT]
        items += moved(_box(width, height, fills, own), across * width, up * height)
    end = (0, skyline.columns * height) if skyline.is_transposed else (skyline.columns * width, 0)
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
