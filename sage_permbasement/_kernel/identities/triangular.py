"""
Expansion of a polynomial in a basis that is unitriangular in the monomials.

The highest monomial gives one coefficient. That multiple of its basis element is taken off,
and so on down. Only the basis elements that occur are expanded.
"""

from collections.abc import Callable, Iterator
from heapq import heappop, heappush
from math import inf

from ..arithmetic.interfaces import Lifted
from ..arithmetic.vectors import Dot, Monomials
from ..errors import BudgetExceeded, InternalError
from ..progress import steps
from ..shapes.boxes import Exponent


def eliminate(
    f: Monomials,
    order: Callable[[Exponent], tuple[int, ...]],
    expand: Callable[[Exponent], Monomials],
    dot: Dot,
    one: Lifted,
    budget: float = inf,
) -> dict[Exponent, Lifted]:
    """
    Return the coefficients of ``f`` by leading exponents.

    ``expand`` gives the basis element with a leading exponent. All its other exponents must
    have a lexicographically lower ``order``. Give up after more products than the ``budget``.
    """

    def entry(exponent: Exponent) -> tuple[list[int], Exponent]:
        return [-part for part in order(exponent)], exponent

    def from_the_top() -> Iterator[Exponent]:
        while queue:
            yield heappop(queue)[1]

    # A coefficient is summed, and so reduced, only once: when its turn comes.
    products = {exponent: [(c, one)] for exponent, c in f.items()}
    queue, result = sorted(map(entry, f)), {}
    for leading in steps(from_the_top(), "eliminating"):
        c = dot(products.pop(leading))
        if not c:
            continue
        element = expand(leading)
        if leading in result or element.get(leading) != one:
            raise InternalError("a basis element is not its leading monomial plus lower terms")
        budget -= len(element)
        if budget < 0:
            raise BudgetExceeded
        result[leading], minus_c = c, -c
        for exponent, a in element.items():
            if exponent == leading:
                continue
            if exponent not in products:
                products[exponent] = []
                heappush(queue, entry(exponent))
            products[exponent].append((minus_c, a))
    return result
