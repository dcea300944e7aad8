"""The shapes that pictures are made of. The unit is the height of a box, and y points up."""

from collections.abc import Iterable
from typing import NamedTuple
from unicodedata import east_asian_width

Point = tuple[float, float]
BLACK, WHITE = "#000000", "#ffffff"
# The height of a line of text of size 1, and generous widths of its characters.
EM = 0.55
_NARROW, _WIDE = 0.64 * EM, 1.05 * EM


class Rectangle(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    fill: str
    outlined: bool = True


class Ball(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str


class Path(NamedTuple):
    points: tuple[Point, ...]
    color: str = BLACK
    thick: bool = False
    arrow: bool = False


class Label(NamedTuple):
    """Centred text: one line, or two for a fraction. ``tex`` says the same in math mode."""

    x: float
    y: float
    lines: tuple[str, ...]
    tex: str
    size: float = 1.0
    color: str = BLACK
    barred: bool = False

    def width(self) -> float:
        return self.size * max(map(text_width, self.lines))

    def height(self) -> float:
        return self.size * EM * 1.35 * len(self.lines)

    def placed_lines(self) -> list[tuple[float, str]]:
        step = self.height() / len(self.lines)
        top = self.y + step * (len(self.lines) - 1) / 2
        return [(top - k * step, line) for k, line in enumerate(self.lines)]

    def rules(self) -> list[Path]:
        """Return the fraction bar or the bar of a letter, for a medium without TeX."""
        if len(self.lines) == 1 and not self.barred:
            return []
        y, half = self.y + (0.58 * EM * self.size if self.barred else 0), 0.46 * self.width()
        return [Path(((self.x - half, y), (self.x + half, y)), self.color)]


Item = Rectangle | Ball | Path | Label


def text_width(text: str) -> float:
    def width(character: str) -> float:
        if character in "MWmw@%&" or east_asian_width(character) in "WF":
            return _WIDE
        if character in " ()⁰¹²³⁴⁵⁶⁷⁸⁹":
            return _NARROW * 0.62
        return _NARROW * 1.2 if character.isupper() else _NARROW

    return sum(map(width, text))


def on_white(label: Label) -> list[Item]:
    """Return a label on a white ground, which hides what lies behind it."""
    left, bottom, right, top = bounds([label])
    return [Rectangle(left, bottom, right - left, top - bottom, WHITE, outlined=False), label]


def moved(items: Iterable[Item], dx: float, dy: float) -> list[Item]:
    return [
        item._replace(points=tuple((x + dx, y + dy) for x, y in item.points))
        if isinstance(item, Path)
        else item._replace(x=item.x + dx, y=item.y + dy)
        for item in items
    ]


def bounds(items: Iterable[Item]) -> tuple[float, float, float, float]:
    """Return left, bottom, right and top."""
    corners: list[Point] = []
    for item in items:
        if isinstance(item, Path):
            corners += item.points
        elif isinstance(item, Rectangle):
            corners += [(item.x, item.y), (item.x + item.width, item.y + item.height)]
        elif isinstance(item, Ball):
            corners += [(item.x + d, item.y + d) for d in (-item.radius, item.radius)]
        else:
            dx, dy = item.width() / 2, item.height() / 2
            corners += [(item.x - dx, item.y - dy), (item.x + dx, item.y + dy)]
    xs, ys = zip(*corners or [(0.0, 0.0)])
    return min(xs), min(ys), max(xs), max(ys)


def without_tex(items: Iterable[Item]) -> list[Item]:
    """Spell out arrowheads and the rules of labels as plain paths."""
    result: list[Item] = []
    for item in items:
        result.append(item)
        if isinstance(item, Label):
            result += item.rules()
        elif isinstance(item, Path) and item.arrow:
            tail, tip = (complex(*point) for point in item.points[-2:])
            back = 0.28 * (tail - tip) / abs(tail - tip)
            barbs = tip + back * (1 + 0.4j), tip, tip + back * (1 - 0.4j)
            result.append(Path(tuple((z.real, z.imag) for z in barbs), item.color))
    return result
