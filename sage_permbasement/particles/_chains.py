"""A Markov chain in continuous time, from its states and its moves."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from sage.arith.functions import lcm
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._coefficients.rings import normal_form
from .._kernel.progress import steps
from .._kernel.shapes.estimate import Estimate
from .._support import cost
from .._support.cost import Way, prices
from .._support.errors import PoleError
from .._support.sage_types import Ring, Scalar
from ._solving import SingularMatrix, solve_over_field, solve_over_integers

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
    """Return the law that the generator annihilates. The chain must have one closed class."""
    rates, last = generator(field, states, moves)[0].dict(), len(states) - 1
    if field is QQ:
        denominator = lcm([ZZ.one(), *(rate.denominator() for rate in rates.values())])
        rates = {position: ZZ(rate * denominator) for position, rate in rates.items()}
    # The last equation follows from the others, and gives way to the sum of the probabilities.
    rows = [{last: ZZ.one()} for _ in states]
    for (i, j), rate in rates.items():
        if j != last:
            rows[i][j] = rate
    right_side = [ZZ.zero()] * last + [ZZ.one()]
    if field is QQ:
        return dict(zip(states, solve_over_integers(rows, right_side)))
    try:
        return dict(zip(states, map(normal_form, solve_over_field(field, rows, right_side))))
    except SingularMatrix:
        # That needs rates that are no positive numbers.
        raise PoleError("the chain has no single stationary law at these rates") from None


def by_solving(field: Ring, states: list[Any], moves: Moves) -> Way[dict[Any, Scalar]]:
    """Return the way of ``solved``, with its cost and its memory."""
    run, count = partial(solved, field, states, moves), Estimate(len(states))
    if field is QQ:
        # An elimination takes N^3/3 products, which are on arrays modulo a prime.
        return Way(count**3 / (3 * prices.PACKED), run, count**2 * prices.ITEM)
    return Way(count**3, run, count**2 * prices.OBJECT)
