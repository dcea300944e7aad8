"""The ways to compare an element with a polynomial."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ..._kernel.arithmetic.vectors import Monomials, Vector
from ..._support import cost
from ..._support.cost import Way
from .bases import Basis


def equals(
    basis: Basis,
    indices: Iterable[Any],
    expanded: Callable[[], Monomials],
    equals_vector: Callable[[Vector], bool],
    terms: Monomials,
) -> bool:
    """Compare in monomials first: converting could be slow, or meet a degenerate basis."""

    def ways() -> Iterator[Way[bool]]:
        if any(map(any, terms)):
            yield Way(basis.cost_of_expanding(indices), lambda: expanded() == terms)
        yield Way(None, lambda: equals_vector(basis.from_monomials(terms)))

    return cost.take("this comparison", ways())
