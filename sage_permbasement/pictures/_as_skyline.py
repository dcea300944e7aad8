"""The ways in which diagrams and fillings both draw themselves."""

from collections.abc import Mapping
from typing import Any

from sage.misc.latex import LatexExpr
from sage.rings.integer import Integer
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from .._kernel.shapes import boxes as geometry
from .._kernel.shapes.boxes import Box, Shape
from .._support.inputs import as_box, as_flag, as_sequence, brief, check_diagram_size
from ._cells import Cell, Shading, Skyline, label_of
from ._layout import skyline_picture
from ._tex import latex_cells, ytableau
from ._text import text_lines
from .picture import Picture, ShownAsPicture

# A notebook shows larger diagrams as text, unless asked for the picture.
_MOST_BOXES_SHOWN = 2000


def _as_color(color: Any) -> str:
    from sage.plot.colors import Color

    try:
        return str(Color(color).html_color())
    except (TypeError, ValueError):
        raise ValueError(
            f"{brief(color)} is no colour; give a name, or one like '#ff8800'"
        ) from None


class DrawnAsSkyline(ShownAsPicture):
    _shading_options: tuple[str, ...] = ("box", "triple")

    def _heights(self) -> Shape:
        raise NotImplementedError

    def _cell(self, box: Box) -> Cell | None:
        raise NotImplementedError

    def _shading(self, option: str, value: Any) -> Shading:
        """Return the shades of one option, numbered from 0."""
        shape = self._heights()
        if option == "triple":
            boxes = as_sequence(value, "triple")
            return {as_box(box, shape, augmented=True): k for k, box in zip((2, 0, 1), boxes)}
        column, row = box = as_box(value, shape, augmented=False)
        leg = {(column, above): 1 for above in range(row + 1, shape[column - 1] + 1)}
        return {**dict.fromkeys(geometry.arm_set(shape, box), 0), **leg, box: 2}

    def _skyline(self, *shadings: Shading) -> Skyline:
        shape = self._heights()
        check_diagram_size(shape)
        cells = {box: self._cell(box) for box in geometry.boxes(shape, augmented=True)}
        return Skyline(len(shape), {b: cell for b, cell in cells.items() if cell}, shadings)

    def _by_box(self, given: Any, name: str) -> dict[Box, Any]:
        """Read a dict by boxes, or a function of the boxes above the basement."""
        shape = self._heights()
        if isinstance(given, Mapping):
            has_basement = bool(shape) and self._cell((1, 0)) is not None
            values = {as_box(box, shape, has_basement): value for box, value in given.items()}
        elif callable(given):
            values = {box: given(tuple(map(Integer, box))) for box in geometry.boxes(shape)}
        else:
            raise TypeError(f"{name} must be a dict by boxes or a function, not {brief(given)}")
        return {box: value for box, value in values.items() if value is not None}

    def _shadings(self, options: dict[str, Any]) -> list[Shading]:
        """Return one shading for each option. Our shades are shared out in a fixed order."""
        shadings: dict[str, Shading] = {}
        used = 0
        for option in self._shading_options:
            if option in options:
                own = {box: int(k) for box, k in self._shading(option, options[option]).items()}
                shadings[option] = {box: used + k for box, k in own.items()}
                used += max(own.values(), default=-1) + 1
        colors = self._by_box(options.get("shade", {}), "shade")
        shadings["shade"] = {box: _as_color(color) for box, color in colors.items()}
        return [shadings[option] for option in options if option in shadings]

    def _picture_options(self) -> tuple[str, ...]:
        return *self._shading_options, "shade", "labels", "transpose"

    def _shaded(self, options: dict[str, Any]) -> Skyline:
        unknown = options.keys() - self._picture_options()
        if unknown:
            known = ", ".join(self._picture_options())
            raise TypeError(f"the options of this picture are {known}, and not {min(unknown)}")
        chosen = {key: x for key, x in options.items() if x is not None and x is not False}
        skyline = self._skyline(*self._shadings(chosen))
        for box, label in self._by_box(chosen.get("labels", {}), "labels").items():
            cell, note = skyline.cells[box], label_of(label)
            skyline.cells[box] = cell._replace(note=note) if cell.text else note
        return skyline._replace(is_transposed=as_flag(chosen.get("transpose", False), "transpose"))

    def _has_small_picture(self) -> bool:
        return sum(self._heights()) + len(self._heights()) <= _MOST_BOXES_SHOWN

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(text_lines(self._skyline()))

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(text_lines(self._skyline(), unicode=True))

    def _latex_(self) -> str:
        return latex_cells(self._skyline())

    def pp(self, **shade: Any) -> None:
        """
        Print the skyline. The options are those of :meth:`picture`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4]).pp(descents=True)
            +---+---+
            |*2*|*4*|
            +---+---+   +---+
            | 1 |*2*|   | 4 |
            +===+===+===+===+
            | 3 | 1 | 2 | 4 |
            +---+---+---+---+
        """
        print("\n".join(text_lines(self._shaded(shade))))

    def picture(self, **shade: Any) -> Picture:
        """
        Return a :class:`Picture` of the skyline, for a notebook, TikZ or SVG.

        INPUT: any of these, by keyword. A box with several shades gets a stripe for each.
        No two options share a colour: ``box`` keeps its own, ``triple`` does unless ``box`` is
        given too, and the others take colours that are still free.

        - ``shade`` -- a dict from boxes to colours, such as ``'red'`` or ``'#ff8800'``; or a
          function of the box that gives a colour or ``None``
        - ``labels`` -- a dict or a function likewise, such as ``D.arm``. A string stays text, and
          one of Sage's objects is set as a formula. In a filling, labels of one or two characters
          stand in the corners of their boxes, and longer ones under the entries.
        - ``transpose=True`` -- draw the columns as rows, with the basement at the left, as
          Alexandersson does
        - ``box=(i, r)`` -- shade this box red, its arm yellow and its leg blue
        - ``triple=(u, v, w)`` -- shade ``u`` red, ``v`` yellow and ``w`` blue
        - ``descents=True`` -- shade the descents of a filling
        - ``blocks=i`` -- shade the blocks of a filling's unequal columns ``i`` and ``i + 1``
        - ``attacks=True`` -- shade the attacking pairs of a filling, one shade a letter

        EXAMPLES::

            sage: from sage_permbasement import SkylineDiagram
            sage: SkylineDiagram([0, 2, 1]).picture(box=(2, 1))
                +---+
                |: :|
                +---+---+
                |# #|* *|
            +===+===+===+
            |* *|   |   |
            +---+---+---+
        """
        return skyline_picture(self._shaded(shade))

    def ytableau(self, **options: Any) -> LatexExpr:
        r"""
        Return a few lines of LaTeX for the package ``ytableau``, which are easy to edit.

        The options are those of :meth:`picture`. A box shows only the last of its shades.
        If the boxes must grow to hold their text, the lines set ``boxsize``, and then set it back
        to ``normal``.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[2, 1], [], [3]], [2, 3, 1]).ytableau()
            \begin{ytableau}
            1 \\
            2 & \none & 3 \\
            *(lightgray) 2 & *(lightgray) 3 & *(lightgray) 1
            \end{ytableau}
        """
        return LatexExpr(ytableau(self._shaded(options)))


def skyline_of(drawn: DrawnAsSkyline, shading: Shading) -> Skyline:
    """Return the cells of a diagram or a filling, for a picture that has several."""
    return drawn._skyline(shading)  # noqa: SLF001
