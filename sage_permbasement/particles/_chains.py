"""A Markov chain in continuous time, from its states and its moves."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from .._coefficients.rings import normal_form
from .._kernel.progress import steps
from .._kernel.shapes.estimate import Estimate
from .._support import cost
from .._support.errors import PoleError
from .._support.sage_types import Ring, Scalar

# For a state, the states that it can jump to, each with a rate.
Moves = Callable[[Any], Iterable[tuple[Any, Scalar]]]


def require_listing(states: Estimate | int, moves_of_each: Estimate | int) -> None:
    cost.require(cost.sets.objects(states) * moves_of_each, "listing the states and their moves")


def generator(field: Ring, states: list[Any], moves: Moves) -> tuple[Any, list[Any]]:
    """Return the matrix of the rates from each row to each column, whose rows add up to 0."""
    place = {state: k for k, state in enumerate(states)}
    entries: dict[tuple[int, int], Scalar] = {}
    for i, state in enumerate(steps(states, "rates")):
        for target, rate in moves(state):
            for j, change in (place[target], rate), (i, -rate):
                entries[i, j] = entries.get((i, j), field.zero()) + change
    rates = {position: normal_form(rate) for position, rate in entries.items() if rate}
    return matrix(field, len(states), len(states), rates, sparse=True), states


def closed_classes(states: Sequence[Any], moves: Moves) -> int:
    """Count the sets of states that the chain never leaves. Each has a stationary law."""
    from sage.graphs.digraph import DiGraph

    place = {state: k for k, state in enumerate(states)}
    arrows = {place[x]: [place[y] for y, rate in moves(x) if rate] for x in steps(states, "moves")}
    classes = DiGraph(arrows, format="dict_of_lists", loops=True, multiedges=True)
    return len(classes.strongly_connected_components_digraph().sinks())


def solved(field: Ring, states: list[Any], moves: Moves) -> dict[Any, Scalar]:
    """Return the one law that the generator annihilates."""
    rates = generator(field, states, moves)[0].dense_matrix()
    # One equation follows from the others, and gives way to the sum of the probabilities.
    rates.set_column(0, [1] * len(states))
    first = vector(field, [1] + [0] * (len(states) - 1))
    # Rates that are no positive numbers can make the equations singular.
    if field is not QQ and not rates.is_invertible():
        raise PoleError("the chain has no single stationary law at these rates")
    return dict(zip(states, rates.solve_left(first)))
