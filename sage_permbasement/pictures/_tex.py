"""LaTeX: an array that MathJax understands too, and TikZ."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from .._compatibility.notebooks import is_in_a_notebook
from ._cells import Skyline, color_of, is_dark
from ._scene import Ball, Item, Label, Path, bounds, moved

# In ems: a box, and the text block of LaTeX's article class, less a margin.
_BOX, _PAGE_WIDTH, _PAGE_HEIGHT = 1.7, 32, 50
# In ems: a formula of one line, with the space under it.
_FORMULA_HEIGHT = 2.5
# As a share of the size of the text.
_LEAST_TYPE = 0.65
# The widths of characters, in ems.
_DIGIT, _LETTER, _BOLD = 0.5, 0.525, 0.575
_THIN, _THICK = 0.04, 0.12
_ROUNDING = 1e-6
# In ems: a box of the package ytableau.
_YTABLEAU_BOX = 1.5
_BESIDE = "\\hfil\\allowbreak\\hspace{1em}%\n"
# Ending the paragraph lets TeX ship out pages before its memory is full.
_BELOW = "\\ifmmode\\allowbreak\\else\\endgraf\\medskip\\noindent\\fi\n"
# A displayed formula is one line that cannot break, so there the pictures go into a box.
_OPEN = (
    "\\begingroup\\let\\endfigures\\relax\\ifmmode\\ifinner\\else"
    "\\vcenter\\bgroup\\let\\endfigures\\egroup\\noindent\\fi\\fi\n"
)
_CLOSE = "\\endfigures\\endgroup{}"
# MathJax paints a rule black unless it is given a colour, which LaTeX without a package refuses.
# So we define a command twice. TeX forgets the second definition at the end of its group, but
# MathJax keeps it.
# It is an alias, because MathJax refuses to expand a macro in a long formula.
_IN_TEXT_COLOR = r"\def\skylineink#1{}{\let\skylineink\color}\skylineink{currentColor}"
# A part of a figure: a drawing, or a formula that may break across lines.
Part = tuple[Item, ...] | str


def _length(ems: float) -> str:
    """Write points: Sage sets the vertices of a graph in a font whose em is zero."""
    return f"{10 * ems:.1f}pt"


def latex_cells(skyline: Skyline) -> str:
    """
    Return square boxes on a bold basement, in commands that LaTeX and MathJax share.

    MathJax has no partial rules in an array, so each rule and letter is put in its place.
    """
    cells, n = skyline.cells, skyline.columns
    side = max([1.5, *(0.53 * len(cell.text) + 0.5 for cell in cells.values())])
    lowest = int(not skyline.has_basement())
    ground = 0.25 - side * (skyline.top() + lowest - 1) / 2

    def at(x: float, what: str) -> str:
        return rf"\rlap{{\kern{_length(x)}{what}}}"

    def rule(x: float, y: float, width: float, height: float) -> str:
        return at(x, rf"\rule[{_length(y)}]{{{_length(width)}}}{{{_length(height)}}}")

    lines = [rule(0, ground - _THIN, n * side + _THIN, _THICK)]
    for (column, row), cell in cells.items():
        x, y = (column - 1) * side, ground + (row - 1) * side
        parts = [rule(x, y + (side if row else 0), side + _THIN, _THIN), rule(x, y, _THIN, side)]
        if (column + 1, row) not in cells:
            parts.append(rule(x + side, y, _THIN, side))
        if cell.text:
            tex = rf"\overline{{{cell.tex}}}" if cell.barred else cell.tex
            plain_width = _DIGIT if cell.text.isdigit() else _LETTER
            width = len(cell.text) * (plain_width if row else _BOLD)
            letter = r"\hbox{\(" + (tex if row else rf"\mathbf{{{tex}}}") + r"\)}"
            parts.append(
                at(
                    x + (side + _THIN - width) / 2,
                    rf"\raise{_length(y + side / 2 - 0.3 - 0.08 * cell.barred)}{letter}",
                )
            )
        lines.append("".join(parts))
    lines.append(rf"\kern{_length(n * side + _THIN)}")
    grid = "{" + "\n".join(lines) + "}"
    # A definition cannot stand in a caption, so only a notebook gets it.
    return "{" + _IN_TEXT_COLOR + grid + "}" if is_in_a_notebook() else grid


def _color(code: str) -> str:
    red, green, blue = (int(code[k : k + 2], 16) for k in (1, 3, 5))
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _point(x: float, y: float) -> str:
    return f"({round(x, 3):g},{round(y, 3):g})"


def _command(item: Item) -> str:
    if isinstance(item, Label):
        tex = rf"\overline{{{item.tex}}}" if item.barred else item.tex
        style = f"scale={item.size:g}, text={_color(item.color)}"
        return rf"\node[{style}] at {_point(item.x, item.y)} {{$\displaystyle {tex}$}};"
    if isinstance(item, Path):
        style = f"draw={_color(item.color)}"
        if item.thick:
            style += ", very thick"
        if item.arrow:
            style += ", ->"
        return rf"\draw[{style}] " + " -- ".join(_point(*p) for p in item.points) + ";"
    if isinstance(item, Ball):
        centre = _point(item.x, item.y)
        return rf"\path[fill={_color(item.fill)}, draw] {centre} circle ({item.radius:g});"
    style = f"fill={_color(item.fill)}"
    if item.outlined:
        style += ", draw"
    return rf"\path[{style}] {_point(item.x, item.y)} rectangle +{_point(item.width, item.height)};"


def tikz(items: Sequence[Item], scale: float, clip: str = "") -> str:
    style = f"x={_BOX}em, y={_BOX}em, scale={scale:.3g}, transform shape, >=stealth"
    start = rf"\begin{{tikzpicture}}[{style}, baseline=(current bounding box.center)]{clip}"
    return "\n".join([start, *("  " + _command(item) for item in items), r"\end{tikzpicture}"])


def _scales(items: Sequence[Item]) -> tuple[float, float]:
    """Return the scale that fits a page, and the least that keeps the labels readable."""
    left, bottom, right, top = bounds(items)
    least = _LEAST_TYPE / min((x.size for x in items if isinstance(x, Label)), default=1)
    across, down = _PAGE_WIDTH / (right - left + 1), _PAGE_HEIGHT / (top - bottom + 1)
    return min(max(1.0, least), across / _BOX, down / _BOX), least


def fits_a_page(items: Sequence[Item]) -> bool:
    fitting, least = _scales(items)
    return fitting >= least


def _cuts(spans: list[tuple[float, float]], most: float) -> list[float]:
    """Divide the range of some intervals into parts of at most this length, between intervals."""
    cuts, end = [min(spans)[0]], max(b for _, b in spans)
    short = sorted(((a, b) for a, b in spans if b - a <= most), reverse=True)
    while cuts[-1] + most < end:
        cut = furthest = cuts[-1] + most
        for a, b in short:
            if a < cut < b - _ROUNDING:
                cut = a
        # Where the intervals leave no gap, some of them must be cut.
        cuts.append(cut if cut > cuts[-1] + most / 3 else furthest)
    return [*cuts, end]


def _tiles(items: Sequence[Item], scale: float) -> Iterator[str]:
    """Cut a drawing that no readable scale fits into pages, along the sides of its boxes."""
    width, height = (int(page / (_BOX * scale)) - 1 for page in (_PAGE_WIDTH, _PAGE_HEIGHT))
    boxes = [bounds([item]) for item in items]
    across = _cuts([(left, right) for left, _, right, _ in boxes], width)
    down = [-y for y in _cuts([(-top, -bottom) for _, bottom, _, top in boxes], height)]
    for (top, y), (x, right) in product(pairwise(down), pairwise(across)):
        w, h = right - x, top - y
        seen = [
            item
            for item, b in zip(items, boxes)
            if b[0] <= x + w and b[2] >= x and b[1] <= y + h and b[3] >= y
        ]
        # TeX cannot take the coordinates of a rule that runs far outside.
        shown = [
            item._replace(points=tuple((min(max(a, -1), w + 1), b) for a, b in item.points))
            if isinstance(item, Path)
            else item
            for item in moved(seen, -x, -y)
        ]
        if shown:
            yield tikz(
                shown, scale, rf"\clip (-0.05,-0.05) rectangle {_point(w + 0.05, h + 0.05)};"
            )


class _Piece(NamedTuple):
    """One ``tikzpicture``, with its size in ems."""

    code: str
    width: float
    height: float

    def is_narrow(self) -> bool:
        return self.width < _PAGE_WIDTH / 2

    def pages(self) -> float:
        """Estimate its share of a page."""
        return self.height / _PAGE_HEIGHT * (0.5 if self.is_narrow() else 1)


def _pieces(part: Part, is_graph: bool) -> list[_Piece]:
    if isinstance(part, str):
        style = f"text width={_PAGE_WIDTH - 1}em, align=flush left, inner sep=0"
        node = rf"\node[{style}] {{${part}$}};"
        code = rf"\begin{{tikzpicture}}{node}\end{{tikzpicture}}"
        return [_Piece(code, _PAGE_WIDTH, _FORMULA_HEIGHT)]
    fitting, least = _scales(part)
    left, bottom, right, top = bounds(part)
    # No cut could miss the nodes and the labels of a graph, so it gets smaller type instead.
    stays_whole = is_graph and any(isinstance(item, Path) and item.arrow for item in part)
    if fitting < least and not stays_whole:
        height = min(_BOX * least * (top - bottom), _PAGE_HEIGHT)
        return [_Piece(tile, _PAGE_WIDTH, height) for tile in _tiles(part, least)]
    code = tikz(moved(part, -left, -bottom), fitting)
    return [_Piece(code, _BOX * (right - left), _BOX * fitting * (top - bottom))]


def paged_tikz(parts: Iterable[Part], is_graph: bool) -> tuple[str, float]:
    """Return pictures that each fit a page, and about how many pages they fill."""
    pieces = [piece for part in parts for piece in _pieces(part, is_graph)]
    code = pieces[0].code if pieces else ""
    for before, piece in pairwise(pieces):
        share_a_line = before.is_narrow() and piece.is_narrow()
        code += (_BESIDE if share_a_line else _BELOW) + piece.code
    if len(pieces) > 1:
        code = _OPEN + code + _CLOSE
    return code, sum(piece.pages() for piece in pieces)


def ytableau(skyline: Skyline) -> str:
    """Return the skyline for the package ``ytableau``. A box there can have only one shade."""
    entries, side = {}, _YTABLEAU_BOX
    for box, cell in skyline.cells.items():
        tex = rf"\overline{{{cell.tex}}}" if cell.barred else cell.tex
        width = cell.label().width()
        if cell.note is not None:
            tex += f"^{{{cell.note.tex}}}"
            width += cell.note.label(0.8).width()
        side = max(side, _BOX * width)
        shades = skyline.shades(box)
        fill = "" if box[1] else "*(lightgray) "
        if shades:
            color = color_of(shades[-1])
            fill = f"*({_color(color)}) " + (r"\color{white} " if is_dark(color) else "")
        entries[skyline.place(box)] = fill + (tex or "{}")
    if not entries:
        return r"\emptyset"
    left = -1 if skyline.is_transposed and skyline.has_basement() else 0
    heights = range(skyline.columns) if skyline.is_transposed else {y for _, y in entries}
    lines = []
    for y in sorted(heights, reverse=True):
        last = max((x for x, other in entries if other == y), default=left)
        lines.append(" & ".join(entries.get((x, y), r"\none") for x in range(left, last + 1)))
    code = "\\begin{ytableau}\n" + " \\\\\n".join(lines) + "\n\\end{ytableau}"
    if side == _YTABLEAU_BOX:
        return code
    return f"\\ytableausetup{{boxsize={side:.1f}em}}\n{code}\n\\ytableausetup{{boxsize=normal}}"
