"""The ring of polynomials in x, and building its elements safely."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from itertools import islice
from typing import Any

from cysignals.pysignals import changesignal
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.category_object import normalize_names

from .._kernel.boxes import Shape
from .._kernel.expansion import Tracker, silent
from .parameters import Parameters
from .rings import Ring, Scalar, generator_names
from .scalars import Lifted

_INTERRUPTS = [getattr(signal, name) for name in ("SIGINT", "SIGALRM") if hasattr(signal, name)]


def variable_names(ring: Ring, n: int, names: Any) -> tuple[str, ...]:
    try:
        result = normalize_names(n, "x" if names is None else names) if n or names else ()
    except (IndexError, TypeError, ValueError) as error:
        raise ValueError(f"names must be a prefix or {n} distinct names: {error}") from None
    clash = generator_names(ring).intersection(result)
    if clash:
        raise ValueError(f"names must differ from those in the base ring, which has {min(clash)}")
    return tuple(result)


def polynomial_ring(ring: Ring, names: tuple[str, ...]) -> Ring:
    return PolynomialRing(ring, len(names), names)


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    received: list[int] = []
    try:
        with ExitStack() as stack:
            if threading.current_thread() is threading.main_thread():
                for number in _INTERRUPTS:
                    stack.enter_context(changesignal(number, lambda n, _: received.append(n)))
            yield
    finally:
        for number in received[:1]:
            signal.raise_signal(number)


class _InterruptibleTerms(dict[Shape, Scalar]):
    """
    Terms that let Ctrl-C in only between one coefficient and the next.

    Sage converts a fraction for Singular in a function that cannot raise. An
    interrupt inside it is swallowed and leaves a null coefficient.
    """

    def __init__(self, terms: Mapping[Shape, Scalar], track: Tracker) -> None:
        super().__init__(terms)
        self.interrupt: type[KeyboardInterrupt] | None = None
        self.stream = self._stream(iter(track(terms.items(), "building")))

    def items(self) -> Any:
        return self.stream

    iteritems = items  # what Sage 9 calls

    def _stream(self, items: Iterator[tuple[Shape, Scalar]]) -> Any:
        try:
            while batch := list(islice(items, 16)):
                with _interrupts_deferred():
                    yield from batch
        except KeyboardInterrupt as interrupt:
            # Ending quietly lets Sage free what it has built. Keep only the type: while
            # the exception lives, cysignals collects garbage at every freed integer.
            self.interrupt = type(interrupt)


def from_terms(ring: Ring, terms: Mapping[Shape, Scalar], track: Tracker = silent) -> Any:
    """Build a polynomial from finished coefficients."""
    if not ring.ngens():
        return ring(terms.get((), 0))
    if isinstance(ring, MPolynomialRing_polydict) or not isinstance(
        ring.base_ring(), FractionField_generic
    ):
        return ring(dict(terms))
    guarded = _InterruptibleTerms(terms, track)
    with closing(guarded.stream):
        polynomial = ring(guarded)
    if guarded.interrupt:
        raise guarded.interrupt
    return polynomial


def lower_terms(
    parameters: Parameters, f: Mapping[Any, Lifted], track: Tracker = silent
) -> dict[Any, Scalar]:
    return dict(zip(f, parameters.scalars.lower_all(f.values(), track)))


def to_polynomial(parameters: Parameters, n: int, names: Any, f: Mapping[Shape, Lifted]) -> Any:
    ring = polynomial_ring(parameters.ring, variable_names(parameters.ring, n, names))
    return from_terms(ring, lower_terms(parameters, f))
