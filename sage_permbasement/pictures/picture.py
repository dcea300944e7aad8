"""A finished picture, and how objects that have one appear in a notebook."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Iterable, Sequence
from html import escape
from typing import Any
from warnings import warn

from .._compatibility.notebooks import shows_html
from .._support.sage_classes import SageObject
from .._support.storage import Reduction, reads, stored
from ._graphics import graphics
from ._scene import Ball, Item, Label, Path, Rectangle
from ._svg import svg
from ._tex import Part, paged_tikz, tikz

_ITEM_TYPES: dict[str, Any] = {"rectangle": Rectangle, "ball": Ball, "path": Path, "label": Label}

_FEW_PAGES = 4
_PART_OF_A_BIJECTION = (
    "to draw a part of a bijection, take the fillings of one monomial, as in "
    "SkylineFillings(shape, basement, non_attacking=True, content=[...]).basement_swap(i)"
)
_ONE_PICTURE = "picture().tikz(scale=...) gives one picture, in smaller type"


class ShownAsPicture:
    """Display as SVG where the front end can, also under ``%display latex``."""

    def _picture_options(self) -> tuple[str, ...]:
        return ()

    def picture(self) -> Picture:
        raise NotImplementedError

    def _has_small_picture(self) -> bool:
        return True

    def _repr_svg_(self) -> str | None:
        from sage.repl.rich_output import get_display_manager

        preferences = get_display_manager().preferences
        wants_text = preferences.text in ("plain", "ascii_art", "unicode_art")
        if wants_text or preferences.graphics == "disable" or not self._has_small_picture():
            return None
        return self.picture().svg()

    def _repr_latex_(self) -> None:
        """Keep Jupyter from preferring a formula to the picture."""

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        """Answer in HTML: Sage's kernel sends its SVG type as bytes, which no browser shows."""
        html = display_manager.types.OutputHtml
        if not shows_html(display_manager):
            return None
        image = self._repr_svg_()
        if image is None:
            # MathJax could not show the TikZ that ``latex`` gives.
            has_tikz = not hasattr(self, "_skyline") and display_manager.preferences.text == "latex"
            return display_manager.types.OutputPlainText(repr(self)) if has_tikz else None
        return html(self._as_image(image))

    def _as_image(self, image: str) -> str:
        source = "data:image/svg+xml;base64," + b64encode(image.encode()).decode()
        return f'<img src="{source}" alt="{escape(repr(self))}">'

    def _html_(self) -> str:
        """Without this, ``html`` would hand TikZ to MathJax."""
        if hasattr(self, "_skyline"):
            raise AttributeError("a skyline's LaTeX suits MathJax")
        return self._as_image(self.picture().svg())

    def plot(self, **options: Any) -> Any:
        """
        Return the picture as Sage graphics. It takes the options of ``picture`` and of ``show``.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFilling
            sage: SkylineFilling([[1, 2], [2]], [1, 2]).plot(descents=True)
            Graphics object consisting of 11 graphics primitives
        """
        shade = {key: options.pop(key) for key in self._picture_options() if key in options}
        return graphics(items_of(self.picture(**shade)), options)


class Picture(ShownAsPicture, SageObject):
    """
    A drawing. A notebook shows it as an image, a terminal as text, and ``latex`` as TikZ.

    EXAMPLES::

        sage: from sage_permbasement import SkylineFilling
        sage: SkylineFilling([[-1], []], [2, 1]).picture()
        +---+
        | _ |
        | 1 |
        +===+===+
        | 2 | 1 |
        +---+---+
    """

    def __init__(self, items: Iterable[Item], text: str, parts: Sequence[Part] = ()) -> None:
        self._items, self._text, self._parts = tuple(items), text, tuple(parts)

    def __reduce__(self) -> Reduction:
        if not self._parts:
            return stored("picture", _plain(self._items), self._text)
        parts = tuple(part if isinstance(part, str) else _plain(part) for part in self._parts)
        return stored("picture in parts", _plain(self._items), self._text, parts)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Picture) and self._items == other._items

    def __hash__(self) -> int:
        return hash(self._items)

    def _repr_(self) -> str:
        return self._text

    def _latex_(self) -> str:
        from sage.misc.latex import latex

        latex.add_package_to_preamble_if_available("tikz")
        return self.tikz()

    def picture(self) -> Picture:
        """
        Return this picture.

        EXAMPLES::

            sage: from sage_permbasement import SkylineDiagram
            sage: picture = SkylineDiagram([1]).picture()
            sage: picture.picture() is picture
            True
        """
        return self

    def svg(self) -> str:
        """
        Return the source of an SVG image.

        EXAMPLES::

            sage: from sage_permbasement import SkylineDiagram
            sage: print(SkylineDiagram([1]).picture().svg())
            <svg xmlns="http://www.w3.org/2000/svg" ...</svg>
        """
        return svg(self._items)

    def tikz(self, scale: Any = None) -> str:
        r"""
        Return the picture in TikZ, for a paper that loads ``tikz``.

        By default it is shrunk to fit the width and the height of a page, but its type
        stays at least 0.65 times that of the text. What does not fit then is split into
        several ``tikzpicture`` environments, for running text and not a float. A bijection is
        split by its connected components, and its formulas move to a table if they must.
        A figure of more than about four pages comes with a warning.

        INPUT:

        - ``scale`` -- (optional) give one ``tikzpicture`` at this scale instead

        EXAMPLES::

            sage: from sage_permbasement import SkylineDiagram
            sage: print(SkylineDiagram([1]).picture().tikz())
            \begin{tikzpicture}...\end{tikzpicture}
        """
        if scale is not None:
            return tikz(self._items, float(scale))
        code, pages = paged_tikz(self._parts or [self._items], is_graph=bool(self._parts))
        if pages > _FEW_PAGES:
            advice = _PART_OF_A_BIJECTION if "bijection" in self._text else _ONE_PICTURE
            warn(f"this figure fills about {pages:.0f} pages; {advice}", stacklevel=2)
        return code


def items_of(picture: Picture) -> tuple[Item, ...]:
    """Return the shapes that a picture is made of."""
    return picture._items  # noqa: SLF001


def _plain(items: Iterable[Item]) -> tuple[Any, ...]:
    return tuple((type(item).__name__.lower(), *item) for item in items)


@reads("picture")
@reads("picture in parts")
def _read_picture(items: Any, text: str, parts: Any = ()) -> Picture:
    def read(plain: Any) -> tuple[Item, ...]:
        return tuple(_ITEM_TYPES[kind](*fields) for kind, *fields in plain)

    return Picture(read(items), text, [x if isinstance(x, str) else read(x) for x in parts])
