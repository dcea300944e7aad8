"""Substituting values for the variables of coefficients that already exist."""

from collections.abc import Callable, Mapping
from functools import cached_property
from operator import eq
from typing import Any, cast

from sage.rings.infinity import infinity
from sage.structure.element import InfinityElement

from .._compatibility.internals import is_fraction
from .._compatibility.optional import Expression
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.quotients import Quotient
from .._support.errors import PoleError
from .._support.inputs import brief
from .._support.sage_types import Scalar
from .parameters import SMALL_DEGREE, NamedParameters, Pole, Substitution
from .rational_functions import RationalFunctions
from .rings import (
    as_exact,
    common_ring,
    constants_of,
    convert,
    substituted,
    variables_in,
    variables_of,
    with_variables,
)


def as_assignments(
    given: Any, named: Mapping[str, Any], name_of: Callable[[Any], str] = str
) -> dict[str, Any]:
    """Read what Sage's ``subs`` takes: dicts, symbolic equations, lists of them, and keywords."""
    if isinstance(given, Mapping):
        items = list(given.items())
    elif isinstance(given, (list, tuple)):
        items = [item for part in given for item in as_assignments(part, {}, name_of).items()]
    elif isinstance(given, Expression) and given.operator() is eq:
        items = [(given.lhs(), given.rhs())]
    elif given is None:
        items = []
    else:
        raise TypeError(
            f"give the values as q=..., as a dict or as symbolic equations, not as {brief(given)}"
        )
    values: dict[str, Any] = {}
    for variable, value in [*items, *named.items()]:
        name = name_of(variable)
        if not name.isidentifier():
            raise ValueError(f"a value can be given only to a variable, not to {name}")
        if isinstance(value, Expression) and value.is_infinity():
            value = infinity
        if values.setdefault(name, value) is not value and values[name] != value:
            raise ValueError(f"{name} is given two values, {values[name]} and {value}")
    return values


def _is_value_of(parameter: Scalar, value: Any, name: str) -> bool:
    return not isinstance(value, InfinityElement) and parameter == as_exact(value, name)


def by_variable(source: NamedParameters, wanted: Mapping[str, Any], strict: bool) -> dict[str, Any]:
    """
    Key the values by variables of the base ring.

    A name means the variable of that name, and only failing that the parameter. With
    ``strict``, a parameter that already has another value is an error.
    """
    variables = variables_of(source.scalars.field)
    values: dict[str, Any] = {}
    for name, value in sorted(wanted.items(), key=lambda item: item[0] not in variables):
        if name not in variables:
            if name not in source.values:
                raise ValueError(f"{name} is no variable of the polynomial or of its coefficients")
            parameter = source.values[name]
            own = next((k for k, x in variables.items() if x == parameter), None)
            if own is None and strict and not _is_value_of(parameter, value, name):
                raise ValueError(
                    f"cannot set {name} = {value}: it is {parameter}, which is no free variable"
                )
            if own is None or (own in source.values and not strict):
                continue
            name = own
        values = as_assignments(values, {name: value})
    return values


class Specialization:
    """
    The map on a coefficient ring that gives some variables values, all at once.

    A parameter that becomes infinite has no basis E. The ``target`` then has a free
    variable in its place, and ``keeps_parameters`` is false.
    """

    def __init__(self, source: NamedParameters, values: Mapping[str, Any]) -> None:
        self._source = source
        self.target: Any = source
        self._values = {name: as_exact(value, name) for name, value in values.items()}
        self.keeps_parameters = True
        self._inverses: dict[Scalar, Lifted] = {}
        if not values:
            return
        names = list(variables_of(source.scalars.field))
        rings = [constants_of(source.scalars.field), *(x.parent() for x in self._values.values())]
        self._map_into(with_variables(common_ring(rings), [k for k in names if k not in values]))
        images = dict(zip(source.values, map(self._image_of_parameter, source.lifted)))
        if lost := [name for name, image in images.items() if image is None]:
            self.keeps_parameters = False
            self._map_into(with_variables(self._scalars.field, lost))
        self.target = source.with_values(images, self._scalars.field)

    def _map_into(self, field: Any) -> None:
        names = list(variables_of(self._source.scalars.field))
        self._scalars = scalars = NamedParameters(field).scalars
        images = {**variables_of(field), **self._values}
        self._images = {name: convert(images[name], field, name) for name in names}
        self._value_of = Substitution([*map(scalars.lift, self._images.values())], scalars, names)

    def _image_of_parameter(self, c: Lifted) -> Scalar | None:
        try:
            return self._scalars.lower(self(c))
        except PoleError:
            return None

    @cached_property
    def _numbers(self) -> dict[Scalar, Scalar]:
        """Return the values that Singular can put into a numerator, without leaving its ring."""
        source = self._source.scalars
        if not isinstance(source, RationalFunctions) or len(source.names) < 2:
            return {}
        # Modulo a prime, a numerator by itself can have a pole that the fraction has not.
        if self.target.ring.characteristic():
            return {}
        ring = source.field.ring()
        is_number = ring.base_ring().has_coerce_map_from
        return {ring(name): x for name, x in self._values.items() if is_number(x.parent())}

    def of_scalar(self, c: Scalar) -> Lifted:
        """Map one of Sage's scalars. Numbers go in first, so that fewer terms are lifted."""
        source = self._source.scalars
        if not (self._numbers and is_fraction(c)) or c.numerator().degree() > SMALL_DEGREE:
            return self(source.lift(c))
        top, bottom = c.numerator(), c.denominator()
        if bottom not in self._inverses:
            self._inverses[bottom] = self(source.inverse(source.lift(bottom)))
        return self(source.lift(top.subs(self._numbers))) * self._inverses[bottom]

    def __call__(self, c: Lifted) -> Lifted:
        if not self._values:
            return c
        source, cause = self._source.scalars, "its denominator vanishes"
        try:
            if isinstance(source, RationalFunctions):
                return self._value_of(cast(Quotient, c))
            return self._scalars.lift(
                substituted(source.lower_to_field(c), self._images, self._scalars.field)
            )
        except ArithmeticError as error:
            cause = str(error) if isinstance(error, Pole) else cause
        where = ", ".join(f"{name} = {value}" for name, value in self._values.items())
        raise PoleError(f"a coefficient has a pole at {where}, where {cause}")


def bar_of(parameters: NamedParameters, what: str) -> Specialization:
    """Return the automorphism of the coefficients that inverts every parameter."""
    variables, values = variables_of(parameters.scalars.field), parameters.values
    inverted = set().union(*map(variables_in, values.values()))
    inversion = Specialization(parameters, {name: 1 / variables[name] for name in inverted})
    if any(inversion.target.values[name] * c != 1 for name, c in values.items()):
        raise ValueError(
            f"{what}, which cannot be done at {', '.join(parameters.special_values())}; take it "
            "with variables, and substitute in the result"
        )
    return inversion
