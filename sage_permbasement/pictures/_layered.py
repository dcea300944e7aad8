"""
The layout of a graph whose arrows all lead from one layer down to the next.

Between two layers, every arrow runs through a lane of its own, which holds its label.
Arrows slant only above and below the lanes, so no label can meet an arrow or a node.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from statistics import fmean
from typing import Any, NamedTuple

from .._kernel.progress import steps
from .._kernel.shapes.permuting import Pair
from ._arrows import formula_label
from ._scene import Item, Label, Path, Rectangle, bounds, moved
from .picture import Picture

COLORS = "#1c3f9b", "#9b1c1c", "#1b6b2f", "#7a3b9b", "#a35200", "#0b6b73"
_GAP, _LEAST_DROP, _LEAST_SLOPE, _ROW_WIDTH = 0.5, 0.8, 0.2, 26
_MARGINS = -0.15, -0.15, 0.15, 0.15


class Arrow(NamedTuple):
    start: Any
    end: Any
    label: Label


def _side_by_side(wishes: Mapping[Any, float], width: Callable[[Any], float]) -> dict[Any, float]:
    """Place things in a row without overlap, in the order of the places that they wish for."""
    places, right = {}, float("-inf")
    for thing in sorted(wishes, key=lambda thing: round(wishes[thing], 6)):
        places[thing] = max(wishes[thing], right + _GAP + width(thing) / 2)
        right = places[thing] + width(thing) / 2
    drift = fmean(places[thing] - wishes[thing] for thing in places)
    return {thing: x - drift for thing, x in places.items()}


def _ports(groups: Iterable[tuple[Hashable, Arrow]], width: float) -> dict[Arrow, float]:
    """Spread the arrows of each node along its side, from left to right."""
    own = defaultdict(list)
    for node, arrow in groups:
        own[node].append(arrow)
    return {
        arrow: width * ((k + 0.5) / len(arrows) - 0.5)
        for arrows in own.values()
        for k, arrow in enumerate(arrows)
    }


def _band(
    arrows: list[Arrow], above: Mapping[Any, float], below: Mapping[Any, float], width: float
) -> list[Item]:
    """Draw the arrows between two layers, with their top at 0."""
    middles = {arrow: (above[arrow.start] + below[arrow.end]) / 2 for arrow in arrows}
    lanes = _side_by_side(middles, lambda arrow: arrow.label.width())
    tails = _ports(((arrow.start, arrow) for arrow in lanes), width)
    tips = _ports(((arrow.end, arrow) for arrow in lanes), width)
    shifts = (abs(x - end) for a, x in lanes.items() for end in (above[a.start], below[a.end]))
    drop = max(_LEAST_DROP, _LEAST_SLOPE * max(shifts))
    middle = drop + max(arrow.label.height() for arrow in arrows) / 2 + 0.3
    items: list[Item] = []
    for arrow, x in lanes.items():
        start, end, label = arrow
        clear = label.height() / 2 + 0.1
        leaving = (above[start] + tails[arrow], 0), (x, -drop), (x, clear - middle)
        arriving = (x, -clear - middle), (x, drop - 2 * middle)
        items.append(Path(leaving, label.color))
        tip = below[end] + tips[arrow], -2 * middle
        items.append(Path((*arriving, tip), label.color, arrow=True))
        items += moved([label], x, -middle)
    return items


def _component(
    root: Any, draw: Callable[[Any], Sequence[Item]], leaving: Callable[[Any], Iterable[Arrow]]
) -> list[Item]:
    """Draw all that lies below one node. Its nodes must all have the same size."""
    left, bottom, right, top = (a + d for a, d in zip(bounds(draw(root)), _MARGINS))
    ground = Rectangle(left, bottom, right - left, top - bottom, "#e9eef7", outlined=False)
    items: list[Item] = []
    layer, y = {root: 0.0}, 0.0
    while True:
        for node, x in steps(layer.items(), "drawing"):
            items += moved([ground, *draw(node)], x - (left + right) / 2, y - top)
        arrows = [arrow for node in steps(layer, "drawing") for arrow in leaving(node)]
        if not arrows:
            return items
        parents = defaultdict(list)
        for start, end, _ in arrows:
            parents[end].append(layer[start])
        wishes = {node: fmean(places) for node, places in parents.items()}
        below = _side_by_side(wishes, lambda _: right - left)
        band = moved(_band(arrows, layer, below, right - left), 0, y - (top - bottom) - 0.1)
        items += band
        layer, y = below, bounds(band)[1] - 0.1


def layered_picture(
    roots: Iterable[Any],
    draw: Callable[[Any], Sequence[Item]],
    leaving: Callable[[Any], Iterable[Arrow]],
    description: str,
) -> Picture:
    """Draw the component of each root. They stand in rows, like the words of a paragraph."""
    parts = [tuple(_component(root, draw, leaving)) for root in roots]
    items: list[Item] = []
    x = y = lowest = 0.0
    for part in parts:
        left, bottom, right, top = bounds(part)
        if x and x + right - left > _ROW_WIDTH:
            x, y = 0, lowest - 3 * _GAP
        items += moved(part, x - left, y - top)
        x, lowest = x + right - left + 3 * _GAP, min(lowest, y - top + bottom)
    text = f"Picture of {description}; see plot(), svg() or tikz()"
    return Picture(items, text, parts)


def _polynomial(pair: Pair) -> list[Item]:
    """Write E with the shape below and the basement above."""
    texts = [",".join(map(str, row)) for row in pair]
    indices = [Label(0, y, (text,), text, 0.8) for y, text in zip((-0.3, 0.3), texts)]
    width = max(index.width() for index in indices)
    return [Label(-0.35, 0, ("E",), "E", 1.2), *moved(indices, width / 2, 0)]


def straightening_picture(root: Pair, terms: Callable[[Pair], list[tuple[Pair, Any]]]) -> Picture:
    """Draw the steps of a straightening, where ``terms`` rewrites one pair as two or as none."""

    def leaving(pair: Pair) -> list[Arrow]:
        return [
            Arrow(pair, end, formula_label(c, color))
            for (end, c), color in zip(terms(pair), COLORS)
        ]

    return layered_picture([root], _polynomial, leaving, "a straightening")
