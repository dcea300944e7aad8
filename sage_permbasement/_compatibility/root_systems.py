"""Sage's weights and their group algebras, recognised without the cost of importing them."""

from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.structure.element import parent


def _is_lattice(source: Any) -> bool:
    is_module = isinstance(source, CombinatorialFreeModule)
    return is_module and hasattr(source, "root_system") and hasattr(source, "simple_roots")


def is_weight(x: Any) -> bool:
    """Return whether ``x`` lies in a root or weight lattice, or in an ambient space."""
    return _is_lattice(parent(x)) and not is_algebra_of_weights(parent(x))


def is_in_ambient_space(x: Any) -> bool:
    return is_weight(x) and hasattr(parent(x), "root_system") and hasattr(x, "inner_product")


def is_signed_permutation(x: Any) -> bool:
    """Such an element iterates over its one-line notation. Its reduced word is of the inverse."""
    return any(cls.__name__ == "SignedPermutation" for cls in type(x).__mro__)


def coordinates(weight: Any) -> list[Any]:
    """Return the coordinates of a weight, which only the ambient space of type A has."""
    space = weight.parent()
    if type(space).__module__ != "sage.combinat.root_system.type_A":
        raise TypeError(
            f"a weight must lie in RootSystem(['A', n - 1]).ambient_space(), not in the {space}"
        )
    return list(weight.to_vector())


def is_algebra_of_weights(source: Any) -> bool:
    """Recognise the rings of characters, and the parent of ``NonSymmetricMacdonaldPolynomials``."""
    return isinstance(source, CombinatorialFreeModule) and _is_lattice(source.indices())


def forgets_the_determinant(source: Any) -> bool:
    """With ``style='coroots'``, weights are those of SL(n): they count only up to (1, ..., 1)."""
    return getattr(source, "_style", None) == "coroots"


def terms_by_weight(x: Any) -> dict[Any, Any]:
    """In a ``WeylCharacterRing``, a weight stands for its whole irreducible character."""
    if hasattr(x, "weight_multiplicities"):
        return dict(x.weight_multiplicities())
    return dict(x.monomial_coefficients())
