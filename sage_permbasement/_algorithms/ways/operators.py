"""The ways to apply an operator of the Hecke algebra."""

from collections.abc import Callable
from typing import NamedTuple

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.vectors import Combination, Monomials, Vector
from ..._kernel.identities.actions import Action
from ..._support import cost
from .. import rewriting


class Operator(NamedTuple):
    """An operator of so many Hecke ``steps``, which raises a part by at most ``growth``."""

    apply: Callable[[Action, Vector], Vector]
    steps: int
    growth: int = 0


def on_monomials(parameters: Parameters, n: int, f: Monomials, operator: Operator) -> Vector:
    """Apply an operator by its definition."""
    size = cost.polynomials.hecke_operators(f, operator.steps)
    cost.require(size, "the image of this polynomial")
    return operator.apply(rewriting.monomial_action(parameters, n), dict(f))


def on_pairs(parameters: Parameters, n: int, f: Combination, operator: Operator) -> Vector:
    """Apply an operator in closed form. Where that is valid, it is never the dearer way."""
    for shape, _ in f:
        rewriting.require_rewriting(parameters, shape, operator.steps)
    return operator.apply(rewriting.pair_action(parameters, n), dict(f))
