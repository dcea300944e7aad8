"""
The layout of a probabilistic bijection.

The two sets stand in two columns. Every arrow crosses the middle in a lane of its
own, which holds its probability, so no label can meet another label or arrow.
Unless the user names them, the elements are T_1, T_2, ... and U_1, U_2, .... The
targets of arrows that leave the sets stand in the same columns, as V_1, V_2, ...
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from .._coefficients.display import factored
from .._coefficients.rings import has_rational_functions
from .._support.inputs import brief
from ._cells import cell_of, label_of
from ._formulas import SUBSCRIPTS, SUPERSCRIPTS
from ._scene import Item, Label, Path, bounds, moved
from ._tex import Part, fits_a_page
from .picture import Picture, ShownAsPicture, items_of

# Each element with its weight and the probabilities that leave it.
Table = Mapping[Hashable, tuple[Any, Mapping[Hashable, Any]]]
Node = tuple[int, Hashable]
# A notebook shows larger bijections as text, unless asked for the picture.
MOST_NODES_SHOWN = 24
_COLORS, _COLOR_OF_A_FAILURE = ("#9b1c1c", "#1c3f9b"), "#d95f02"
_LANE, _SLOPE, _GAP = 1.5, 3.0, 0.6
_LONGEST_FRACTION = 110
_CAPTIONS = {
    "sum": "The sum out of {} is not 1 but",
    "balance": "{} and {} miss the balance by",
    "outside": "{} leaves the sets for {} with probability",
}


class _Arrow(NamedTuple):
    start: Node
    end: Node
    # This is ``None`` for a move whose probability is not known.
    probability: Any
    has_failed: bool

    def label(self) -> Label:
        color = _COLOR_OF_A_FAILURE if self.has_failed else _COLORS[self.start[0]]
        if self.probability is None:
            return Label(0, 0, ("?",), "?", 0.8, color)
        return formula_label(self.probability, color)


def formula_label(value: Any, color: str) -> Label:
    formula, ring = factored(value), value.parent()
    text = re.sub(r"\^(\d+)", lambda match: match[1].translate(SUPERSCRIPTS), repr(formula))
    text = text.replace(" ", "").replace("-", "−")
    # Only a single quotient can be stacked; in any other formula the products must show.
    is_quotient = ring is QQ or (ring.is_field() and has_rational_functions(ring))
    lines = text.replace("*", "").split("/") if is_quotient else [text.replace("*", "·")]
    if len(lines) == 2:
        # The fraction bar does the work of the outer brackets.
        lines = [re.sub(r"^\(((?:[^()]|\([^()]*\))*)\)$", r"\1", line) for line in lines]
    return Label(0, 0, tuple(lines), formula._latex_(), 0.8, color)


def _name(name: Any) -> Label:
    """Set a letter with an index, such as T_1, as a formula, and any other name as it is."""
    if match := re.fullmatch(r"([A-Za-z])_\{?([0-9]+)\}?", str(name)):
        letter, index = match.groups()
        return Label(0, 0, (letter + index.translate(SUBSCRIPTS),), f"{letter}_{{{index}}}")
    cell = label_of(name)
    return Label(0, 0, (cell.text,), cell.tex)


def _named(letter: str, nodes: Iterable[Node], given: Mapping[Hashable, Any]) -> dict[Node, Label]:
    """Give the user's names, and number the other nodes without repeating one of those."""
    own = {x: _name(name) for x, name in given.items()}
    taken = {label.lines for label in own.values()}
    if len(taken) < len(own):
        raise ValueError("names must not give two elements the same name")
    numbered = (_name(f"{letter}_{k}") for k in count(1))
    free = (label for label in numbered if label.lines not in taken)
    return {(side, x): own[x] if x in own else next(free) for side, x in nodes}


def _check_choices(tables: Sequence[Table], order: Any, names: Any) -> None:
    if not isinstance(order, list | tuple):
        raise TypeError(f"order must be a list of elements, not {brief(order)}")
    if not isinstance(names, Mapping):
        raise TypeError(f"names must be a dict from elements to names, not {brief(names)}")
    for x in (*order, *names):
        if not isinstance(x, Hashable) or not any(x in table for table in tables):
            raise ValueError(f"{x} is neither in the domain nor in the codomain")
    if len(set(order)) < len(order):
        raise ValueError("order must not repeat an element")


def _in_line(value: Any) -> str:
    """Write a formula so that TeX can break it between factors."""
    tex = factored(value)._latex_()
    if match := re.fullmatch(
        r"(-?)\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{((?:[^{}]|\{[^{}]*\})*)\}", tex
    ):
        if len(tex) < _LONGEST_FRACTION:
            return rf"\displaystyle {tex}"
        tex = f"{match[1]}[{match[2]}] / [{match[3]}]"
    return tex.replace(" (", r" \allowbreak (")


def _centred(element: Hashable, name: Label, has_failed: bool) -> list[Item]:
    if isinstance(element, ShownAsPicture):
        items = list(items_of(element.picture()))
    else:
        cell = cell_of(element)
        items = [Label(0, 0, (cell.text,), cell.tex)]
    left, bottom, right, top = bounds(items)
    items += moved([name], (left + right) / 2, bottom - 0.5)
    if has_failed:
        x0, y0, x1, y1 = (a + d for a, d in zip(bounds(items), (-0.15, -0.05, 0.15, 0.15)))
        corners = (x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)
        items.append(Path(corners, _COLOR_OF_A_FAILURE, thick=True))
    return moved(items, -(left + right) / 2, -(bottom - 0.9 + top) / 2)


def _components(arrows: list[_Arrow], nodes: list[Node]) -> Iterator[list[Node]]:
    """Yield the connected parts, each in the order of a walk, which keeps arrows short."""
    neighbours: dict[Node, dict[Node, None]] = {node: {} for node in nodes}
    for start, end, *_ in arrows:
        neighbours[start][end] = neighbours[end][start] = None
    seen: set[Node] = set()
    for first in sorted(nodes, key=lambda node: len(neighbours[node])):
        component, stack = [], [first]
        while stack:
            node = stack.pop()
            if node not in seen:
                seen.add(node)
                component.append(node)
                stack += sorted(neighbours[node], key=lambda other: -len(neighbours[other]))
        if component:
            yield component


def _spread(parts: int, height: float) -> list[float]:
    """Return the middles of equal parts of a height, from the top; 0 is the middle of all."""
    return [height * (0.5 - (k + 0.5) / parts) for k in range(parts)]


def _nodes_of(failure: Any) -> tuple[Node, ...]:
    side = int(failure.side() == "codomain")
    return tuple(zip((side, 1 - side), failure.elements()))


class _Layout:
    def __init__(
        self, tables: Sequence[Table], failures: Iterable[Any], names: Mapping[Hashable, Any]
    ) -> None:
        self.tables = tables
        self.failures = {_nodes_of(failure): failure for failure in failures}
        self.names = _named("T", ((0, x) for x in tables[0]), names)
        self.names |= _named("U", ((1, x) for x in tables[1]), names)
        self.arrows: dict[Node, list[_Arrow]] = {node: [] for node in self.names}
        for start, arrows in self.arrows.items():
            side, x = start
            for y, p in tables[side][x][1].items():
                pair = start, (1 - side, y)
                arrows.append(
                    _Arrow(*pair, p, pair in self.failures or pair[::-1] in self.failures)
                )
        self.labels = {arrow[:2]: arrow.label() for own in self.arrows.values() for arrow in own}
        outside = dict.fromkeys(end for _, end in self.labels if end not in self.names)
        for node, name in _named("V", outside, names).items():
            self.names[node], self.arrows[node] = name, []
        self.drawings = {
            node: _centred(node[1], name, node in outside or (node,) in self.failures)
            for node, name in self.names.items()
        }
        self.half_width, self.half_height = bounds(
            x for items in self.drawings.values() for x in items
        )[2:]

    def component(self, nodes: list[Node], lane_width: float, with_weights: bool) -> list[Item]:
        """Draw one connected part, with its top at 0."""
        columns = [[node for node in nodes if node[0] == side] for side in (0, 1)]
        order = {node: k for k, node in enumerate(nodes)}
        lanes = [arrow for node in nodes for arrow in self.arrows[node]]
        lanes.sort(key=lambda arrow: sorted((order[arrow.start], order[arrow.end])))
        lane_end = max([lane_width, *(self.labels[arrow[:2]].width() for arrow in lanes)]) / 2 + 0.6
        edge, node_height = lane_end + _SLOPE, max(2 * self.half_height, _LANE)
        height = max(len(lanes) * _LANE, max(map(len, columns)) * (node_height + _GAP))
        items: list[Item] = []
        ports = {}
        for sign, column in zip((-1, 1), columns):
            for node, y in zip(column, _spread(len(column), height)):
                items += moved(self.drawings[node], sign * (edge + 0.2 + self.half_width), y)
                if with_weights and node[1] in self.tables[node[0]]:
                    weight = formula_label(self.tables[node[0]][node[1]][0], _COLORS[node[0]])
                    items += moved(
                        [weight], sign * (edge + 2 * self.half_width + _GAP + weight.width() / 2), y
                    )
                own = [k for k, lane in enumerate(lanes) if node in lane[:2]]
                for k, offset in zip(own, _spread(len(own), 0.8 * node_height)):
                    ports[k, node] = sign * edge, y + offset
        for k, (arrow, y) in enumerate(zip(lanes, _spread(len(lanes), height))):
            label, sign = self.labels[arrow[:2]], 1 if arrow.start[0] else -1
            clear = label.width() / 2 + 0.15
            leaving = ports[k, arrow.start], (sign * lane_end, y), (sign * clear, y)
            arriving = (-sign * clear, y), (-sign * lane_end, y), ports[k, arrow.end]
            items.append(Path(leaving, label.color, arrow.has_failed))
            items.append(Path(arriving, label.color, arrow.has_failed, arrow=True))
            items += moved([label], 0, y)
        for caption, defect in self.captions(nodes) if with_weights else ():
            formula, y = formula_label(defect, caption.color), bounds(items)[1] - _GAP - 0.3
            items += moved([caption], -caption.width() / 2, y)
            items += moved([formula], formula.width() / 2 + 0.2, y)
        return moved(items, 0, -bounds(items)[3])

    def captions(self, nodes: list[Node]) -> Iterator[tuple[Label, Any]]:
        """Yield the words and the formula for each failure in one connected part."""
        chosen = set(nodes)
        for at, failure in self.failures.items():
            if at[0] in chosen:
                words, names = _CAPTIONS[failure.kind()], [self.names[node] for node in at]
                text = words.format(*(name.lines[0] for name in names))
                tex = words.format(*(f"${name.tex}$" for name in names))
                label = Label(0, 0, (text,), rf"\mbox{{{tex}}}", 0.8, _COLOR_OF_A_FAILURE)
                yield label, failure.defect() + int(failure.kind() == "sum")

    def for_pages(self, nodes: list[Node]) -> Iterator[Part]:
        """Move first the weights, and then the probabilities, to a table until the rest fits."""
        whole = self.component(nodes, 0, with_weights=True)
        if fits_a_page(whole):
            yield tuple(whole)
            return
        bare = self.component(nodes, 0, with_weights=False)
        has_arrows = fits_a_page(bare)
        chosen = set(nodes)
        nodes = [node for node in self.names if node in chosen]
        yield from [tuple(bare)] if has_arrows else (tuple(self.drawings[node]) for node in nodes)
        for side, x in nodes:
            name = self.names[side, x].tex
            if x in self.tables[side]:
                yield rf"w({name}) = {_in_line(self.tables[side][x][0])}"
            for _, end, p, _ in () if has_arrows else self.arrows[side, x]:
                value = "?" if p is None else _in_line(p)
                yield rf"\mathrm{{prob}}({name}, {self.names[end].tex}) = {value}"
        for caption, defect in self.captions(nodes):
            yield rf"{caption.tex}\ {_in_line(defect)}"


def bijection_picture(
    tables: Sequence[Table],
    description: str,
    failures: Iterable[Any] = (),
    order: Any = None,
    names: Any = None,
) -> Picture:
    order, names = () if order is None else order, {} if names is None else names
    _check_choices(tables, order, names)
    tables = [{x: table[x] for x in (*order, *table) if x in table} for table in tables]
    layout = _Layout(tables, failures, names)
    arrows = [arrow for own in layout.arrows.values() for arrow in own]
    components = list(_components(arrows, list(layout.names)))
    if order:
        place = {node: k for k, node in enumerate(layout.names)}
        components = [sorted(nodes, key=place.__getitem__) for nodes in components]
        components.sort(key=lambda nodes: place[nodes[0]])
    lane_width, top = max((label.width() for label in layout.labels.values()), default=0), 0.0
    items: list[Item] = []
    for nodes in components:
        part = moved(layout.component(nodes, lane_width, with_weights=True), 0, top)
        items += part
        top = bounds(part)[1] - 2 * _GAP
    parts = [part for nodes in components for part in layout.for_pages(nodes)]
    return Picture(items, f"Picture of a {description.lower()}; see plot(), svg() or tikz()", parts)
