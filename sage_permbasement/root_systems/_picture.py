"""The weights of a polynomial in rank two, and the route to it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import pairwise
from math import sqrt
from typing import Any

from ..pictures._scene import Ball, Item, Label, Path, Point, bounds, moved, on_white
from ..pictures.picture import Picture
from ._datum import Key, RootDatum

_WALL, _WEIGHT, _LEADING, _ROUTE = "#bbbbbb", "#a9d4f5", "#f4a6a0", "#1c3f9b"
_RADIUS, _SHORT_ROOT = 0.16, 1.6
# The size of the type, the height of a line, the length of an arrow, and the width of a route.
_SIZE, _LINE, _ARROW, _LEAST_WIDTH = 0.7, 1.1, 1.2, 15


def _plane(datum: RootDatum) -> Callable[[Key], complex]:
    """Return a map to the plane that keeps angles, with the first simple root to the right."""
    first, second = datum.simple.values()
    a, b = first.pairing(second.vector), second.pairing(first.vector)
    # The squared lengths are in the ratio of the two Cartan integers.
    lengths = [_SHORT_ROOT * sqrt(x / max(a, b)) for x in (b, a)]
    cosine = -sqrt(a * b) / 2

    def place(weight: Key) -> complex:
        x = first.pairing(weight) * lengths[0] / 2
        along_second = second.pairing(weight) * lengths[1] / 2
        return complex(x, (along_second - x * cosine) / sqrt(1 - cosine**2))

    return place


def _point(z: complex) -> Point:
    return round(z.real, 3), round(z.imag, 3)


def _coordinates(*weights: Sequence[Any]) -> Label:
    tex = ", ".join(f"({', '.join(map(str, weight))})" for weight in weights)
    return Label(0, 0, (tex.replace("-", "−"),), tex, _SIZE)


def _stretch(labels: Mapping[Point, Label]) -> float:
    """Return the factor by which the plane must grow, so that each label has room."""
    width = max((label.width() for label in labels.values()), default=0) + 0.3
    neighbours = pairwise(sorted((y, x) for x, y in labels))
    needed = [_LINE / (v - y) if v > y else width / (u - x) for (y, x), (v, u) in neighbours]
    return max([1, *needed])


def _chain(stops: Sequence[Label], nodes: Sequence[str], width: float) -> list[Item]:
    """Write the stops from left to right, with an arrow for each step, in lines of this width."""
    items = moved(stops[:1], stops[0].width() / 2, 0)
    x, y = stops[0].width(), 0.0
    for node, stop in zip(nodes, stops[1:]):
        if x + _ARROW + stop.width() > width:
            x, y = 0, y - _LINE
        items.append(Path(((x + 0.1, y), (x + _ARROW - 0.1, y)), _ROUTE, arrow=True))
        items.append(Label(x + 0.45 * _ARROW, y + 0.33, (node,), node, _SIZE, _ROUTE))
        items += moved([stop], x + _ARROW + stop.width() / 2, y)
        x += _ARROW + stop.width()
    return items


def picture(
    datum: RootDatum,
    weights: Collection[Key],
    leading: Key | None,
    route: Sequence[Key],
    nodes: Sequence[str],
    coordinates: Callable[[Key], Sequence[Any]],
    text: str,
) -> Picture:
    """Draw the walls and the weights. The route stands under them, where it can cross nothing."""
    place = _plane(datum)
    # In type A, weights of different degrees can fall on one point.
    at: dict[Point, list[Key]] = {}
    for key in sorted(weights):
        at.setdefault(_point(place(key)), []).append(key)
    labels = {point: _coordinates(*map(coordinates, keys)) for point, keys in at.items()}
    stretch = _stretch(labels)
    radius = stretch * max((abs(place(key)) for key in weights), default=0) + _SHORT_ROOT / 2
    items: list[Item] = []
    for root in datum.positive:
        tip = 1j * radius * place(root.vector) / abs(place(root.vector))
        items.append(Path((_point(-tip), _point(tip)), _WALL))
    for (x, y), label in labels.items():
        ball = Ball(0, 0, _RADIUS, _LEADING if at[x, y] == [leading] else _WEIGHT)
        items += moved([*on_white(label._replace(y=-0.48)), ball], stretch * x, stretch * y)
    if nodes:
        stops = [_coordinates(coordinates(key)) for key in route]
        chain = _chain(stops, nodes, max(2 * radius, _LEAST_WIDTH))
        items += moved(chain, -bounds(chain)[2] / 2, bounds(items)[1] - _LINE)
    return Picture(items, text)
