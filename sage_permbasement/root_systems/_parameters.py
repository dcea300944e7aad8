"""An affine type with values for its parameters."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, TypeVar

from sage.rings.rational_field import QQ

from .._coefficients.parameters import NamedParameters
from .._coefficients.rings import choose_values, field_of
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.errors import VanishingDenominator
from .._support.sage_types import Ring, Scalar
from ._fractions import fractions_of
from ._types import AffineType, Constants

Index = TypeVar("Index")
Named = tuple[tuple[str, Scalar], ...]
# From the lifted 1 and the lifted parameters, it gives the ``Constants`` of the type.
Dictionary = Callable[..., Sequence[Lifted]]


def choose_field(given: Mapping[str, Any], base_ring: Any) -> tuple[Ring, Named]:
    """Return the field of coefficients, and the parameters in it."""
    if base_ring is not None and hasattr(base_ring, "is_field"):
        base_ring = field_of(base_ring)
    ring, values = choose_values(given, base_ring)
    if not ring.is_field():
        raise ValueError(f"the parameters must lie in a field, but {ring} is none")
    return ring, tuple(zip(given, values))


class AffineParameters(NamedParameters):
    """They are the key of their polynomials in the cache."""

    def __init__(
        self, field: Ring, named: Named, datum: AffineType, dictionary: Dictionary
    ) -> None:
        super().__init__(field, named)
        self.datum, self._dictionary = datum, dictionary
        self.fractions = fractions_of(self.scalars)
        self.constants = Constants(self.scalars, dictionary(self.scalars.one, *self.lifted))

    def with_values(self, given: Mapping[str, Any], base_ring: Any) -> AffineParameters:
        return AffineParameters(*choose_field(given, base_ring), self.datum, self._dictionary)

    def answer(
        self,
        job: Callable[[AffineParameters], Mapping[Index, Lifted]],
        what: str,
        is_regular: Callable[[], bool] = lambda: False,
    ) -> Mapping[Index, Lifted]:
        """
        Do a job here. If it meets a zero denominator, specialise its generic answer.

        If the answer is known to be regular here, every line through this point gives its value, so
        one variable can stand for all the zeros. Elsewhere a line could hide a pole.
        """
        try:
            return job(self)
        except VanishingDenominator:
            if all(self.values.values()) or not is_regular():
                return self.from_generic(job, what)
        line = self._line()
        point = tuple((name, self.values[name]) for name in line.ring.variable_names())
        return NamedParameters(self.ring, point).specialize_all(job(line), what)

    def _line(self) -> AffineParameters:
        """Keep the rational numbers, name the zeros after the first, and make the rest generic."""
        zero = next(name for name, c in self.values.items() if not c)
        given: dict[str, Any] = {name: name for name in self.values}
        for name, c in self.values.items():
            with suppress(TypeError, ValueError, ArithmeticError):
                given[name] = (QQ(c) or zero) if self.ring(QQ(c)) == c else name
        if self.datum.rank == 1 and "a" in given and self.values["t"]:
            # The Askey-Wilson polynomials do not depend on t.
            given["t"] = 1
        return self.with_values(given, None)

    def scalar(self, job: Callable[[Constants], Lifted], what: str) -> Scalar:
        """Return one coefficient, likewise."""
        found = self.answer(lambda at: {0: job(at.constants)}, what)
        return self.scalars.lower(found.get(0, self.scalars.zero))
