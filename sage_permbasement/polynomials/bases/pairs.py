"""What the bases of polynomials E share."""

from typing import Any

from ..._algebras.basis import commas
from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.pairs import PairEngine
from ..._kernel.shapes.boxes import Basement, Shape
from .basis import MacdonaldBasis


class PairBasis(MacdonaldBasis):
    """A basis in which each index stands for one pair (shape, basement)."""

    graded = True

    def _make_engine(self) -> Engine:
        return PairEngine(self._parameters, self._setting.n)

    def _text(self, symbol: str, index: Shape, basement: Basement | None = None) -> str:
        above = "" if basement is None else f"^{list(basement)}"
        return f"{symbol}{list(index)}{above}{self._text_of_parameters()}"

    def _tex(self, symbol: str, index: Shape, basement: Basement | None = None) -> str:
        above = "" if basement is None else f"^{{[{commas(basement)}]}}"
        return f"{symbol}_{{{commas(index)}}}{above}{self._tex_of_parameters()}"

    def _repr_term(self, index: Any) -> str:
        return self._text(self.symbol, index)

    def _latex_term(self, index: Any) -> str:
        return self._tex(self.symbol, index)
