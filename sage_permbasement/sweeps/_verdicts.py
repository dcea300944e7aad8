"""Reading what a predicate returns. Python takes almost anything for true, and we must not."""

from collections.abc import Iterator, Sized
from typing import Any

from sage.categories.map import Map
from sage.categories.rings import Rings
from sage.structure.element import Element, Matrix
from sage.structure.parent import Parent

from .._coefficients.formulas import Factored
from .._compatibility.scripts import without_placeholder
from ..fillings.failures import Failure
from ..fillings.obstructions import Obstruction


def _is_boolean(x: Any) -> bool:
    """NumPy has a ``bool`` of its own."""
    return type(x).__name__ in ("bool", "bool_")


def _is_number_or_polynomial(x: Any) -> bool:
    """A polynomial can be called and has a length, but it is true if it is not zero."""
    return isinstance(x, Element) and not isinstance(x, Matrix) and x.parent() in Rings()


def _is_function(x: Any) -> bool:
    has_truth_value = isinstance(x, Sized) or hasattr(type(x), "__bool__")
    return isinstance(x, Map) or (callable(x) and not has_truth_value)


def _complaint(result: Any) -> str | None:
    """Return what a result is and what was probably meant, unless it is a verdict."""
    if _is_boolean(result) or _is_number_or_polynomial(result):
        return None
    if result is None:
        return "None, not True or False; is a return statement missing?"
    if result is NotImplemented:
        return "NotImplemented, not True or False; compare with == or <, not with __eq__ or __lt__"
    if isinstance(result, Factored):
        return "a factored display, not True or False; did you mean a pair with it as the witness?"
    if isinstance(result, Failure):
        return "a failure, not True or False; did you mean the pair (False, failure)?"
    if _is_function(result):
        name = getattr(result, "__name__", "f")
        return f"the function {name}, not True or False; did you mean {name}(), with parentheses?"
    if isinstance(result, tuple) and len(result) == 2 and _is_function(result[0]):
        return _complaint(result[0])
    if isinstance(result, (Sized, Iterator, Matrix, Parent)):
        kind = "container" if isinstance(result, (Element, Obstruction)) else type(result).__name__
        return (
            f"a {kind}, not True or False; did you mean all(...), a comparison with ==, "
            "or a pair (True or False, witness)?"
        )
    return None


def verdict_and_witness(result: Any, source: str = "the predicate") -> tuple[bool, Any]:
    """Return whether the case has passed, and its witness or ``None``."""
    result = without_placeholder(result)
    if isinstance(result, tuple) and len(result) == 2 and _is_boolean(result[0]):
        return bool(result[0]), result[1]
    complaint = _complaint(result)
    if complaint is not None:
        raise TypeError(f"{source} returned {complaint}")
    return bool(result), None
