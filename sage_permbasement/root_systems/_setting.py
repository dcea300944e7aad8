"""An affine type with values for its parameters, and the way from generic answers to these."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

from .._coefficients.parameters import Pole, Substitution, scalars_of
from .._coefficients.rational_functions import RationalFunctions
from .._coefficients.rings import choose_values, field_of, substituted
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import without_zeros
from .._kernel.errors import VanishingDenominator
from .._kernel.sharing import once_each
from .._support.errors import PoleError
from .._support.sage_types import Ring, Scalar
from ._fractions import fractions_of
from ._types import AffineType, Constants

Index = TypeVar("Index")
# From the lifted 1 and the lifted parameters, it gives the ``Constants`` of the type.
Dictionary = Callable[..., Sequence[Lifted]]


def choose_field(given: Mapping[str, Any], base_ring: Any) -> tuple[Ring, tuple[Scalar, ...]]:
    """Return the field of coefficients, and the parameters in it."""
    if base_ring is not None and hasattr(base_ring, "is_field"):
        base_ring = field_of(base_ring)
    ring, values = choose_values(given, base_ring)
    if not ring.is_field():
        raise ValueError(f"the parameters must lie in a field, but {ring} is none")
    return ring, values


class Setting:
    """It is the key of its polynomials in the cache."""

    def __init__(
        self, datum: AffineType, dictionary: Dictionary, field: Ring, values: Mapping[str, Scalar]
    ) -> None:
        self.datum, self.field, self.values = datum, field, dict(values)
        self._dictionary, self.scalars = dictionary, scalars_of(field)
        self.fractions = fractions_of(self.scalars)
        self._lifted = [*map(self.scalars.lift, values.values())]
        self.constants = Constants(self.scalars, dictionary(self.scalars.one, *self._lifted))

    @cached_property
    def generic(self) -> Setting:
        """The same type, with a variable for each parameter."""
        field, values = choose_field(dict.fromkeys(self.values), None)
        if field is self.field and values == tuple(self.values.values()):
            return self
        return Setting(self.datum, self._dictionary, field, dict(zip(self.values, values)))

    def answer(
        self, job: Callable[[Setting], Mapping[Index, Lifted]], what: str
    ) -> Mapping[Index, Lifted]:
        """Do a job here. If it meets a zero denominator, specialise its generic answer."""
        try:
            return job(self)
        except VanishingDenominator:
            return self.specialized(job(self.generic), what)

    def scalar(self, job: Callable[[Constants], Lifted], what: str) -> Scalar:
        """Return one coefficient, likewise."""
        found = self.answer(lambda setting: {0: job(setting.constants)}, what)
        return self.scalars.lower(found.get(0, self.scalars.zero))

    def specialized(self, f: Mapping[Index, Any], what: str) -> dict[Index, Lifted]:
        """Take generic coefficients, which are in lowest terms, to these parameters."""
        value_of: Callable[[Any], Lifted] = self._value_of_fraction
        if isinstance(self.generic.scalars, RationalFunctions):
            value_of = Substitution(self._lifted, self.scalars, list(self.values))
        try:
            return without_zeros(once_each(value_of, f, "specialising"))
        except Pole as cause:
            where = ", ".join(f"{k} = {x}" for k, x in self.values.items() if str(x) != k)
            raise PoleError(f"{what} has a pole at {where}, where {cause}") from None

    def _value_of_fraction(self, c: Any) -> Lifted:
        def value(p: Any) -> Scalar:
            return substituted(p, self.values, self.field)

        bottom = value(c.denominator())
        if not bottom:
            factor = next(p for p, _ in c.denominator().factor() if not value(p * p.denominator()))
            raise Pole(f"the factor {factor} vanishes")
        return self.scalars.lift(value(c.numerator()) / bottom)
