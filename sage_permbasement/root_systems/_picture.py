"""The weights of a polynomial in rank two, and the route to it."""

from collections.abc import Callable, Collection, Sequence
from itertools import pairwise
from math import sqrt

from ..pictures._scene import Ball, Item, Label, Path, Point
from ..pictures.picture import Picture
from ._datum import Key, RootDatum, plus

_WALL, _WEIGHT, _LEADING, _ROUTE = "#bbbbbb", "#a9d4f5", "#f4a6a0", "#1c3f9b"
_RADIUS, _SHORT_ROOT = 0.16, 1.6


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


def picture(
    datum: RootDatum,
    weights: Collection[Key],
    route: Sequence[Key],
    labels: Sequence[str],
    text: str,
) -> Picture:
    """Draw the walls, a ball for each weight, and an arrow with its label for each step."""
    place = _plane(datum)
    radius = max([abs(place(key)) for key in (*weights, *route)], default=0) + _SHORT_ROOT / 2
    items: list[Item] = []
    for root in datum.positive:
        tip = 1j * radius * place(root.vector) / abs(place(root.vector))
        items.append(Path((_point(-tip), _point(tip)), _WALL))
    for key in sorted(weights):
        items.append(Ball(*_point(place(key)), _RADIUS, _LEADING if key in route[-1:] else _WEIGHT))
    for (start, end), label in zip(pairwise(route), labels):
        direction = place(plus(end, start, -1))
        gap = 1.3 * _RADIUS * direction / abs(direction)
        # Bending the arrows keeps those on one line apart.
        middle = place(start) + direction * (0.5 + 0.12j)
        points = place(start) + gap, middle, place(end) - gap
        items.append(Path(tuple(map(_point, points)), _ROUTE, arrow=True))
        items.append(Label(*_point(middle + 1.1j * gap), (label,), label, 0.6, _ROUTE))
    return Picture(items, text)
