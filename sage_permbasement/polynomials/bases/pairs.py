"""What the bases of polynomials E share."""

from functools import cached_property
from typing import Any

from sage.misc.latex import latex

from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.pairs import PairEngine
from ..._coefficients.rings import variables_in, variables_of
from ..._kernel.shapes.boxes import Basement, Shape
from ..._support.sage_types import Scalar
from .basis import MacdonaldBasis, commas


class PairBasis(MacdonaldBasis):
    """A basis in which each index stands for one pair (shape, basement)."""

    graded = True

    def _make_engine(self) -> Engine:
        return PairEngine(self._parameters, self._setting.n)

    @cached_property
    def _shown_parameters(self) -> dict[str, Scalar]:
        """
        Return the parameters that a term must show, so that it is not taken for the generic one.

        A number other than 0, or another name for a variable, shows in the coefficients.
        """
        values = {"q": self._parameters.q, "t": self._parameters.t}
        variables = variables_of(self.base_ring())
        is_formula = any(variables_in(c) and str(c) not in variables for c in values.values())
        if is_formula or [*map(str, values.values())] == ["t", "q"]:
            return {name: c for name, c in values.items() if str(c) != name}
        return {name: c for name, c in values.items() if not c}

    def _text(self, symbol: str, index: Shape, basement: Basement | None = None) -> str:
        above = "" if basement is None else f"^{list(basement)}"
        values = ", ".join(f"{name}={c}" for name, c in self._shown_parameters.items())
        arguments = f"({values})" if values else ""
        return f"{symbol}{list(index)}{above}{arguments}"

    def _tex(self, symbol: str, index: Shape, basement: Basement | None = None) -> str:
        above = "" if basement is None else f"^{{[{commas(basement)}]}}"
        shown = self._shown_parameters
        q, t = (latex(shown[name]) if name in shown else name for name in "qt")
        arguments = f"(x;{q},{t})" if shown else ""
        return f"{symbol}_{{{commas(index)}}}{above}{arguments}"

    def _repr_term(self, index: Any) -> str:
        return self._text(self.symbol, index)

    def _latex_term(self, index: Any) -> str:
        return self._tex(self.symbol, index)
