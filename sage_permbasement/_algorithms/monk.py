"""
Products by the Monk rule: one variable times one E has at most 2^(n-1) terms.

Applied once for each variable of each monomial, it beats expanding both factors.
"""

from math import inf

from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.vectors import Combination, Monomials, Vector, collect
from .._kernel.errors import GivesUp
from .._kernel.progress import steps
from .._kernel.shapes.permuting import raised
from .rewriting import pair_action


def growth(g: Monomials) -> int:
    """Bound how much a part can rise on the way: by 1 for each variable that is multiplied in."""
    n, lowest = len(next(iter(g))), min(map(min, g))
    return max(map(sum, g)) - n * lowest


def multiply(parameters: Parameters, f: Combination, g: Monomials, budget: float = inf) -> Vector:
    """
    The terms of ``f`` have one basement, and so have those of the result.

    It gives up before it could make more terms than the ``budget``.
    """
    n, lowest = len(next(iter(g))), min(map(min, g))
    action = pair_action(parameters, n)
    start: Vector = {(raised(shape, lowest), basement): c for (shape, basement), c in f.items()}
    terms, most = [], 0
    for exponent in steps(sorted(g), "Monk rule"):
        multiple = start
        for letter, power in enumerate(exponent, 1):
            for _ in range(power - lowest):
                most += len(multiple) * 2 ** (n - 1)
                if most > budget:
                    raise GivesUp
                multiple = action.times_variable(multiple, letter)
        terms += [(pair, g[exponent], a) for pair, a in multiple.items()]
    return collect(terms, parameters.scalars.dot)
