"""An affine type with values for its parameters."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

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
        self, job: Callable[[AffineParameters], Mapping[Index, Lifted]], what: str
    ) -> Mapping[Index, Lifted]:
        """Do a job here. If it meets a zero denominator, specialise its generic answer."""
        try:
            return job(self)
        except VanishingDenominator:
            return self.from_generic(job, what)

    def scalar(self, job: Callable[[Constants], Lifted], what: str) -> Scalar:
        """Return one coefficient, likewise."""
        found = self.answer(lambda at: {0: job(at.constants)}, what)
        return self.scalars.lower(found.get(0, self.scalars.zero))
