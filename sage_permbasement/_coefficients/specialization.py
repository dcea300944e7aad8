"""Substituting values for q and t in coefficients that already exist."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._errors import PoleError
from .parameters import Key, Parameters, parameters, value_at, vanishing_factor
from .rings import (
    Scalar,
    as_exact,
    common_ring,
    convert,
    is_polynomial_ring,
    numerator_ring,
    with_variables,
)
from .scalars import Lifted, RationalFunctions


class Specialization:
    """The map on a coefficient ring that sends the variables q and t to given values."""

    def __init__(self, source: Parameters, q: Any, t: Any) -> None:
        self._source = source
        ring = numerator_ring(source.scalars.field)
        variables = list(ring.gens()) if is_polynomial_ring(ring) else []
        self._values: dict[str, Scalar] = {}
        for name, old, new in (("q", source.q, q), ("t", source.t, t)):
            if new is None:
                continue
            new = as_exact(new, name)
            if old in variables:
                old = self._values.setdefault(str(old), new)
            if old != new:
                raise ValueError(
                    f"cannot set {name} = {new}: it is {old}, which is no free variable"
                )
        self.target = source
        if not self._values:
            return
        self._names = [str(x) for x in variables]
        kept = [name for name in self._names if name not in self._values]
        rings = [value.parent() for value in self._values.values()]
        field = with_variables(common_ring([ring.base_ring(), *rings]), kept)
        self._scalars = scalars = parameters(0, 0, field).scalars
        self._images = [
            convert(self._values[name], field, name) if name in self._values else field(name)
            for name in self._names
        ]
        self._point = [scalars.split(scalars.lift(image)) for image in self._images]
        q, t = (scalars.lower(self._image(c)) for c in (source.q, source.t))
        self.target = parameters(q, t, field)

    def _image(self, c: Scalar) -> Lifted:
        source, cause = self._source.scalars, "its denominator vanishes"
        try:
            if isinstance(source, RationalFunctions):
                return value_at(source.lift(c), self._point, self._scalars)
            c, field = source.field(c), self._scalars.field
            top, bottom = (field(p(*self._images)) for p in (c.numerator(), c.denominator()))
            return self._scalars.lift(top / bottom)
        except ArithmeticError:
            if isinstance(source, RationalFunctions):
                cause = vanishing_factor(source.lift(c), self._point, self._scalars, self._names)
        where = ", ".join(f"{name} = {value}" for name, value in self._values.items())
        raise PoleError(f"a coefficient has a pole at {where}, where {cause}")

    def apply(self, terms: Mapping[Key, Scalar]) -> dict[Key, Lifted]:
        image = self._image if self._values else self._source.scalars.lift
        return {key: value for key, c in terms.items() if (value := image(c))}
