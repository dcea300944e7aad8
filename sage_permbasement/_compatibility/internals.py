"""What we use of Sage beyond its documented interface."""

import inspect
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial import polynomial_ring
from sage.structure.element import parent

Term = tuple[tuple[int, ...], Any]
Function = TypeVar("Function", bound=Callable[..., Any])

# The class of polynomial rings in one variable. Sage 10.6 renamed it.
Univariate = (
    getattr(polynomial_ring, "PolynomialRing_generic", None)
    or polynomial_ring.PolynomialRing_general
)


class StreamedTerms(dict[tuple[int, ...], Any]):
    """An empty dict, whose ``items()`` hand Sage's constructor the terms of an iterator."""

    def __init__(self, stream: Iterable[Term]) -> None:
        self._stream = stream

    def __bool__(self) -> bool:
        return True

    def items(self) -> Any:
        return self._stream

    iteritems = items  # what Sage 9 calls


_CLASS_READS_STREAMS: dict[tuple[type, bool], bool] = {}


def _reads_streams(ring: Any, check: bool) -> bool:
    """Try it once for each kind of ring: a Sage that copied the dict would answer 0."""
    kind = type(ring), check
    if kind not in _CLASS_READS_STREAMS:
        one, zeros = ring.base_ring().one(), (0,) * (ring.ngens() - 1)
        terms = [((0, *zeros), one), ((1, *zeros), one)]
        try:
            works = ring(StreamedTerms(iter(terms)), check=check) == ring.gen(0) + 1
        except (TypeError, ValueError, AttributeError):
            works = False
        _CLASS_READS_STREAMS[kind] = bool(works)
    return _CLASS_READS_STREAMS[kind]


def polynomial_from_stream(ring: Any, terms: Iterable[Term], check: bool = True) -> Any:
    """
    Build a polynomial in a ring of Singular's, from terms with distinct exponents.

    Where Sage allows it, no dict is made, and Sage works on each term as it is drawn.
    Without ``check``, the coefficients must lie in the base ring already.
    """
    if _reads_streams(ring, check):
        return ring(StreamedTerms(terms), check=check)
    return ring(dict(terms))


def reduced_fraction(field: Any, numerator: Any, denominator: Any) -> Any:
    """Make a fraction from two coprime elements of the field's ring, without Sage's gcd."""
    return field._element_class(field, numerator, denominator, coerce=False, reduce=False)


def integer_conversion(ring: Any) -> Callable[[int], Any]:
    """Return the map from Python's integers into a ring, without its checks of the argument."""
    return ring.coerce_map_from(int)._call_


def own_generator_names(ring: Any) -> tuple[str, ...]:
    """Return the names of the generators; ``variable_names`` raises where there are none."""
    return tuple(getattr(ring, "_names", None) or ())


def length_of_keys(basis: Any) -> int | None:
    """Return the number of variables of Sage's key or atom polynomials, if that is finite."""
    return basis._k


def show_arguments(function: Function, arguments: inspect.FullArgSpec | None = None) -> Function:
    """
    Tell Sage's ``?`` the arguments of a function, by default its own.

    Left to itself, it shows arguments that go by keyword only as if they were required.
    """
    shown = (arguments or inspect.getfullargspec(function))._replace(annotations={})
    function._sage_argspec_ = lambda: shown  # type: ignore[attr-defined]
    return function


def is_fraction(x: Any) -> bool:
    """The rational functions modulo a small prime are no ``FractionFieldElement``."""
    return isinstance(parent(x), FractionField_generic)
