"""Elements of Sage's bases that are ours under another name, and so need no expansion."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.structure.element import parent

from .._coefficients.foreign import is_from
from .._coefficients.rings import has_scalars_from
from .._compatibility.optional import KEY_CLASSES
from .._kernel.shapes.boxes import Shape

if TYPE_CHECKING:
    from .algebra import PermutedBasementMacdonaldPolynomials as Algebra
    from .element import MacdonaldElement


def _padded(parts: Any, n: int) -> Shape | None:
    """Return an index with n parts, or ``None`` if it needs more."""
    parts = [*map(int, parts), *[0] * n]
    return None if any(parts[n:]) else tuple(parts[:n])


def as_our_element(algebra: Algebra, x: Any) -> MacdonaldElement | None:
    """Read Schur functions, Macdonald's P, keys and atoms. Return ``None`` for anything else."""
    source, (n, parameters, names, *_) = parent(x), algebra._setting
    is_schur = is_from(source, "sf.schur")
    is_macdonald = is_from(source, "sf.macdonald") and source.prefix() == "McdP"
    if not (is_schur or is_macdonald or isinstance(x, KEY_CLASSES)):
        return None
    if not has_scalars_from(parameters.ring, source.base_ring()):
        return None
    terms = [(_padded(index, n), c) for index, c in x]
    # A symmetric function with more than n rows vanishes in n variables.
    short = [(index, c) for index, c in terms if index is not None]
    if is_schur:
        return algebra.key_basis().sum_of_terms((la[::-1], c) for la, c in short)
    if is_macdonald:
        largest = max((max(la, default=0) for la, _ in short), default=0)
        if (source.q, source.t) != (parameters.q, parameters.t) or not parameters.is_regular(
            largest, n
        ):
            return None
        return algebra.ASEP().linear_combination((algebra.symmetric(la), c) for la, c in short)
    # Sage calls the variables of its keys z_0, z_1, ..., and such names of ours come first.
    if len(short) < len(terms) or any(name.startswith("z") for name in names):
        return None
    basis = algebra.atom_basis() if "Atom" in type(source).__name__ else algebra.key_basis()
    return basis.sum_of_terms(short)
