"""The ways to apply an operator of the Hecke algebra."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..._kernel.arithmetic.vectors import Vector
from ..._kernel.identities.actions import Action
from ..._support import cost
from ..._support.cost import Way
from .. import rewriting
from .bases import Basis, BasisOfPairs


class Operator(NamedTuple):
    """An operator of so many Hecke ``steps``, which raises a part by at most ``growth``."""

    apply: Callable[[Action, Vector], Vector]
    steps: int
    growth: int = 0


def in_any_basis(basis: Basis, f: Vector, operator: Operator) -> Iterator[Way[Vector]]:
    """Yield the way through the monomials."""

    def by_definition() -> Vector:
        terms = dict(basis.to_monomials(f))
        size = cost.polynomials.hecke_operators(terms, operator.steps)
        cost.require(size, "the image of this polynomial")
        action = rewriting.monomial_action(basis.parameters, basis.n)
        return basis.from_monomials(operator.apply(action, terms))

    yield Way(None, by_definition)


def in_pairs(basis: BasisOfPairs, f: Vector, operator: Operator) -> Iterator[Way[Vector]]:
    """Where closed forms hold, they are never dearer than the monomials."""
    parameters, pairs = basis.parameters, basis.to_pairs(f)

    def in_closed_form() -> Vector:
        for shape, _ in pairs:
            rewriting.require_rewriting(parameters, shape, operator.steps)
        return basis.from_pairs(operator.apply(rewriting.pair_action(parameters, basis.n), pairs))

    if rewriting.has_closed_forms(parameters, pairs, operator.growth):
        yield Way(None, in_closed_form)
    yield from in_any_basis(basis, f, operator)
