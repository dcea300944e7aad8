"""Operands that have q or t, but do not lie in the base ring."""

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
from ._interface import Setting

if TYPE_CHECKING:
    from .element import MacdonaldElement


def has_other_scalars(setting: Setting, source: Any) -> bool:
    """Return whether ``source`` can have our q or t, but does not map into the base ring."""
    if isinstance(source, SymbolicRing):
        return True
    ring = setting.parameters.ring
    return (
        has_names(source, {"q", "t", *generator_names(ring)})
        and not has_names(source, setting.names)
        and not hasattr(source, "realization_of")
        and not has_scalars_from(ring, source)
    )


def with_scalar(f: MacdonaldElement, x: Any) -> tuple[MacdonaldElement, Any]:
    """Move ``f`` to the ring of ``x``, if that has the q or t that a substitution removed."""
    setting, ring = f._setting, f.base_ring()
    if not has_other_scalars(setting, parent(x)):
        return f, x
    x = as_exact(x, "the operand")
    names = generator_names(x.parent())
    if names.isdisjoint(setting.names) and names - generator_names(ring):
        if has_scalars_from(field_of(x.parent()), ring):
            return f.change_ring(field_of(x.parent())), x
        if names <= {"q", "t"}:
            return f.change_ring(ring_for(ring, x)), x
    return f, x
