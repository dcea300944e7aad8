"""Expansion of a polynomial in a basis that is unitriangular in the monomials."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from heapq import heapify, heappop, heappush
from typing import Any

from .actions import Coefficient, Products
from .boxes import Shape
from .rearrangements import Pair


def eliminate(
    f: Mapping[Shape, Coefficient],
    pair_with_leading: Callable[[Shape], Pair],
    expand: Callable[[Pair], Mapping[Shape, Coefficient]],
    dot: Callable[[Products], Coefficient],
    one: Coefficient,
) -> dict[Pair, Coefficient]:
    """
    Return the coefficients of ``f``, expanding only the basis elements that occur.

    Every other monomial of E_shape^basement has a smaller sorted exponent, or is the
    leading one of a lexicographically smaller rearrangement of the shape.
    """

    def entry(exponent: Shape) -> tuple[Any, ...]:
        pair = pair_with_leading(exponent)
        return sorted(-h for h in exponent), [-h for h in pair[0]], exponent, pair

    # A coefficient is summed, and so reduced, only once: when its turn comes.
    products = {exponent: [(c, one)] for exponent, c in f.items()}
    queue = [entry(exponent) for exponent in f]
    heapify(queue)
    result = {}
    while queue:
        *_, leading, pair = heappop(queue)
        c = dot(products.pop(leading))
        if not c:
            continue
        result[pair], negated = c, -c
        for exponent, a in expand(pair).items():
            if exponent != leading:
                if exponent not in products:
                    products[exponent] = []
                    heappush(queue, entry(exponent))
                products[exponent].append((negated, a))
    return result
