"""The names that a reader of the paper tries on a filling, and the calls that they stand for."""

from typing import TYPE_CHECKING, Any

from .._support.refusals import HidesRefusals
from .diagram import SkylineDiagram

_WEIGHT = {
    "term()": "the weight with its monomial",
    "qt_weight()": "its factor in q and t",
    "content()": "the exponent of its monomial",
}
_MEANT = {
    "weight": _WEIGHT,
    "wt": _WEIGHT,
    "phi": {"column_swap(i)": "the paper's phi"},
    "psi": {"column_swap(i, twisted=True)": "the paper's psi"},
    "f": {"three_term_pair(i)[0]": "the paper's f"},
    "g": {"three_term_pair(i)[1]": "the paper's g"},
}


def _hints(cls: type, name: str) -> list[str]:
    """Return the calls that may be meant by a missing name, of those that this class has."""
    if not name.startswith("_") and name in vars(SkylineDiagram) and hasattr(cls, "shape"):
        diagram = "T.diagram()" if hasattr(cls, "diagram") else "SkylineDiagram(T.shape())"
        return [f"{diagram}.{name}(...), since this belongs to the diagram"]
    calls = _MEANT.get(name, {}).items()
    return [f"T.{call} for {what}" for call, what in calls if hasattr(cls, call.split("(")[0])]


class NamesWhatWasMeant(HidesRefusals):
    """A filling, or a term of another model. The names stay missing, so ``hasattr`` is false."""

    _also_refusing = ("n", "numerical_approx")

    if not TYPE_CHECKING:
        # With this in sight, mypy would take any name for a method.

        def __getattr__(self, name: str) -> Any:
            hints = ", or ".join(_hints(type(self), name))
            missing = f"{type(self).__name__!r} object has no attribute {name!r}"
            raise AttributeError(f"{missing}; use {hints}" if hints else missing)
