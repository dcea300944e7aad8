"""Pictures of a filling."""

from typing import TYPE_CHECKING, Any

from .._kernel.enumeration.letters import absolute, is_barred, unbarred
from .._kernel.shapes.boxes import Box
from ..pictures._as_skyline import DrawnAsSkyline
from ..pictures._cells import Cell, Shading, cell_of, shade_rows
from ._interface import FillingCore


class Drawing(DrawnAsSkyline, FillingCore):
    if TYPE_CHECKING:

        def blocks(self, i: int) -> list[tuple[int, ...]]: ...
        def descents(self) -> list[Box]: ...

    def _heights(self) -> tuple[int, ...]:
        return self._layout.shape

    def _cell(self, box: Box) -> Cell | None:
        if not (box[1] or self._is_augmented):
            return None
        code = self._code(box)
        return cell_of(self._alphabet.decode(unbarred(code)), barred=is_barred(code))

    def _shading(self, option: str, value: Any) -> Shading:
        if option == "descents":
            return dict.fromkeys(self.descents() if value else (), 0)
        if option == "blocks":
            return shade_rows(self.blocks(value), int(value))
        if option == "attacks":
            boxes = [box for pair in self.attacking_pairs() for box in pair if value]
            letters = sorted({absolute(self._code(box)) for box in boxes})
            return {box: letters.index(absolute(self._code(box))) for box in boxes}
        return super()._shading(option, value)

    _shading_options: tuple[str, ...] = ("box", "triple", "descents", "blocks", "attacks")
