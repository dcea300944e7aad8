"""Linear combinations, as dicts from any keys to non-zero coefficients."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from ..progress import steps
from ..shapes.boxes import Exponent
from ..shapes.permuting import Pair
from .interfaces import Coefficient, Lifted

Key = TypeVar("Key")
# The keys are the indices of some basis.
Vector = dict[Any, Lifted]
# A polynomial in x, by its exponents.
Monomials = Mapping[Exponent, Lifted]
# A linear combination of the E_shape^basement.
Combination = Mapping[Pair, Lifted]
# The sum of the products of some pairs. Fractions are reduced only once that way.
Dot = Callable[[Sequence[tuple[Lifted, Lifted]]], Lifted]


def scaled(f: Mapping[Key, Coefficient], factor: Coefficient) -> dict[Key, Coefficient]:
    """Return a new dict for ``factor * f``."""
    if factor == 1:
        return dict(f)
    if not factor:
        return {}
    return {key: c * factor for key, c in f.items()}


def add_into(total: dict[Key, Coefficient], f: Mapping[Key, Coefficient]) -> None:
    """Add ``f`` to ``total``, dropping what cancels."""
    for key, c in f.items():
        value = total[key] + c if key in total else c
        if value:
            total[key] = value
        else:
            total.pop(key, None)


def collect(terms: Iterable[tuple[Key, Lifted, Lifted]], dot: Dot) -> dict[Key, Lifted]:
    """Add up the products ``a * b`` of the terms ``(key, a, b)``, by key."""
    products: defaultdict[Key, list[tuple[Lifted, Lifted]]] = defaultdict(list)
    for key, a, b in terms:
        products[key].append((a, b))
    sums = {key: dot(pairs) for key, pairs in steps(products.items(), "adding")}
    return without_zeros(sums)


def without_zeros(f: Mapping[Key, Coefficient]) -> dict[Key, Coefficient]:
    """Return the terms whose coefficients are not 0."""
    return {key: c for key, c in f.items() if c}
