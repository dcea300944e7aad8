"""Operands that have one of the parameters, but do not lie in the base ring."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.structure.element import parent

from .._coefficients.rings import (
    as_exact,
    field_of,
    generator_names,
    has_names,
    has_scalars_from,
    ring_for,
)
from .._compatibility.optional import SymbolicRing
from .._compatibility.root_systems import is_algebra_of_weights
from .interface import Setting

if TYPE_CHECKING:
    from .element import BaseElement


def has_other_scalars(setting: Setting, source: Any) -> bool:
    """Return whether ``source`` can have our parameters, but does not map into the base ring."""
    if isinstance(source, SymbolicRing):
        return True
    ring = setting.parameters.ring
    return (
        has_names(source, {*setting.parameters.values, *generator_names(ring)})
        and not has_names(source, setting.names)
        and not hasattr(source, "realization_of")
        and not is_algebra_of_weights(source)
        and not has_scalars_from(ring, source)
    )


def with_scalar(f: BaseElement, x: Any) -> tuple[BaseElement, Any]:
    """Move ``f`` to the ring of ``x``, if that has a parameter that a substitution removed."""
    setting, ring = f._setting, f.base_ring()
    if not has_other_scalars(setting, parent(x)):
        return f, x
    x = as_exact(x, "the operand")
    names = generator_names(x.parent())
    if names.isdisjoint(setting.names) and names - generator_names(ring):
        if has_scalars_from(field_of(x.parent()), ring):
            return f.change_ring(field_of(x.parent())), x
        if names <= setting.parameters.values.keys():
            return f.change_ring(ring_for(ring, x)), x
    return f, x
