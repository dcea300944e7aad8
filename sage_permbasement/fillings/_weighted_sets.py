"""The finite weighted sets between which a probabilistic bijection moves."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sized
from contextlib import suppress
from copy import copy
from typing import Any

from sage.categories.sets_cat import Sets
from sage.rings.rational_field import QQ
from sage.sets.finite_enumerated_set import FiniteEnumeratedSet
from sage.structure.parent import Parent

from .._coefficients import encoding, rings
from .._kernel.progress import steps
from .._support import cost
from .._support.errors import PoleError
from .._support.inputs import brief
from .._support.sage_types import Ring, Scalar

Weights = dict[Hashable, Scalar]


def has_standard_weight(x: Any) -> bool:
    """Return whether this is a filling, or a queue or a walk, which are weighted alike."""
    return hasattr(x, "qt_weight") and hasattr(x, "content")


def content_of(x: Any) -> tuple[int, ...] | None:
    """Return the exponent of x^T without its trailing zeros, or ``None`` for other objects."""
    if not has_standard_weight(x):
        return None
    content = list(x.content())
    while content and not content[-1]:
        content.pop()
    return tuple(content)


def contents_differ(T: Any, U: Any) -> bool:
    contents = content_of(T), content_of(U)
    return None not in contents and contents[0] != contents[1]


def field_for(values: Iterable[Scalar]) -> Ring:
    """
    Return one field for all these weights and probabilities.

    All its variables stand side by side, because Sage can divide wrongly in nested rings.
    """
    parents = list(dict.fromkeys(value.parent() for value in values))
    try:
        constants = rings.common_ring([rings.constants_of(ring) for ring in parents])
    except TypeError:
        constants = None
    if constants is None or not constants.is_field():
        raise TypeError(
            f"the weights and probabilities must lie in one field, but are in {parents}"
        )
    names = sorted({name for ring in parents for name in rings.variables_of(ring)})
    return rings.with_variables(constants, names)


def in_field(values: Mapping[Any, Scalar], field: Ring) -> dict[Any, Scalar]:
    return {x: rings.as_coefficient(c, field) for x, c in values.items()}


def nonzero_in(field: Ring, weights: Weights) -> Weights:
    return {x: weight for x, weight in in_field(weights, field).items() if weight}


def in_one_ring(*tables: Mapping[Any, Scalar]) -> list[Mapping[Any, Scalar]]:
    """Sage cannot multiply functions of different variables, so give those one field."""
    samples = {c.parent(): c for table in tables for c in table.values()}
    if sum(bool(rings.variables_of(ring)) for ring in samples) > 1:
        with suppress(TypeError):
            field = field_for(samples.values())
            return [in_field(table, field) for table in tables]
    return list(tables)


def require_few(collections: Iterable[Any], job: str) -> None:
    """Counting a set of Sage's is much quicker than listing it."""
    for x in collections:
        if x in Sets().Infinite():
            raise ValueError(f"{job} needs finite sets, but {x} is infinite")
        if isinstance(x, Sized):
            cost.require(cost.sets.weighted_elements(2 * len(x)), job)


def value_at(c: Scalar, point: Mapping[str, Scalar], what: str) -> Scalar:
    """Substitute for the variables of these names, and keep any others."""
    others = rings.variables_of(c.parent()).keys() - point.keys()
    field = field_for([*point.values(), rings.constants_of(c.parent()).one()])
    field = rings.with_variables(field, sorted(others))
    images = in_field({**rings.variables_of(field), **point}, field)
    return _substituted(c, point, images, field, what)


def _substituted(c: Scalar, point: Any, images: Any, field: Ring, what: str) -> Scalar:
    try:
        return rings.substituted(c, images, field)
    except ZeroDivisionError:
        where = ", ".join(f"{name} = {value}" for name, value in point.items())
        raise PoleError(f"{what} has a pole at {where}") from None


def rational_point(
    given: Mapping[str, Any], weights: Iterable[Scalar], field: Ring
) -> Callable[[Scalar], Scalar]:
    """Return the function that evaluates at some rational numbers, one for each variable."""
    point = {name: rings.as_exact(c, name) for name, c in given.items()}
    if rings.constants_of(field) is not QQ or any(rings.variables_in(c) for c in point.values()):
        raise TypeError("signs are decided only for weights over QQ, and at rational numbers")
    point = in_field(point, QQ)
    unknown = point.keys() - rings.variables_of(field).keys() - {"q", "t"}
    if unknown:
        raise TypeError(f"the weights have no variable {min(unknown)}")
    if not point.keys() >= rings.variables_of(field).keys():
        missing = set().union(*map(rings.variables_in, weights)) - point.keys()
        if missing:
            raise TypeError(f"give a rational number for {' and '.join(sorted(missing))}")
    return lambda c: _substituted(c, point, point, QQ, "a weight or a probability")


def plain_weights(weights: Weights) -> tuple[Any, ...]:
    return tuple((x, encoding.encode_with_ring(weight)) for x, weight in weights.items())


def weights_from_plain(data: Any) -> Weights:
    return {x: encoding.decode_with_ring(weight) for x, weight in data}


def as_parent(given: Any, elements: Iterable[Hashable]) -> Parent:
    return given if isinstance(given, Parent) else FiniteEnumeratedSet(list(elements))


class WeightedSet:
    """The domain or the codomain. Its ``places`` number the elements."""

    def __init__(
        self, name: str, elements: Iterable[Hashable], weights: Any, **values: Any
    ) -> None:
        """The ``values`` of q and t are for the weights that fillings have by default."""
        if not isinstance(elements, Iterable):
            raise TypeError(f"the {name} must be a finite collection, not {brief(elements)}")
        self.name = name
        listed = list(elements)
        self.places = {x: k for k, x in enumerate(listed)}
        if len(self.places) != len(listed):
            raise ValueError(f"the {name} must not repeat an element")
        self._weights = (
            self._standard_weights(values) if weights is None else self.as_function(weights)
        )

    def _standard_weights(self, values: dict[str, Any]) -> Callable[[Any], Scalar]:
        for x in self.places:
            if not has_standard_weight(x):
                raise TypeError(
                    f"give {self.name}_weight: only fillings have a weight by default, "
                    f"and {brief(x)} is not one"
                )
        return lambda T: T.qt_weight(**values)

    def as_function(self, table: Any) -> Callable[[Hashable], Any]:
        """Read a function or a dict on this set. A dict is copied, as its owner may change it."""
        if isinstance(table, Mapping):
            for x in self.places:
                if x not in table:
                    raise ValueError(f"a dict for the {self.name} has no value at {x}")
            return {x: _copied(table[x]) for x in self.places}.__getitem__
        if not callable(table):
            raise TypeError(f"the maps and weights of the {self.name} must be dicts or functions")
        return table

    def member(self, x: Hashable, hint: str = "") -> Hashable:
        if x not in self.places:
            raise ValueError(f"{x} is not in the {self.name}{hint}")
        return x

    def weight(self, x: Hashable) -> Scalar:
        return rings.as_exact(self._weights(self.member(x)), "a weight")

    def weights(self) -> Weights:
        return {x: self.weight(x) for x in steps(self.places, "weighing")}


def _copied(value: Any) -> Any:
    return copy(value) if isinstance(value, Mapping) else value
