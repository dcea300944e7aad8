"""
The straightening rule (Proposition 5.2), in generic q and t.

The three-term identity is applied along a word of swaps. Each step either swaps the basement
too, or keeps it and gains the factor c. So the terms are indexed by the subwords.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..arithmetic.polynomials import ONE, Polynomial
from ..arithmetic.quotients import Quotient, scale_all
from ..arithmetic.vectors import without_zeros
from ..enumeration.weights import monomial_with_changes
from ..progress import steps
from ..shapes.boxes import Basement, Binomial, Shape
from ..shapes.permuting import (
    Pair,
    after_swaps,
    bruhat_le,
    columns_of_letters,
    equal_runs,
    sorted_in_runs,
    swapped,
    walk,
)
from .three_term import step_binomial, step_monomial

Numerators = dict[Basement, Polynomial]
# A pruning gets the numerators and the number of swaps so far, and returns the numerators to keep.
Pruning = Callable[[Numerators, int], Numerators]


def straighten(
    shape: Shape, basement: Basement, word: Sequence[int], prune: Pruning | None = None
) -> dict[Basement, Quotient]:
    """
    Expand E_shape^basement in the polynomials of the shape that ``word`` leads to.

    A step has one denominator for all basements, so only numerators are carried,
    and equal basements merge at once. Theorem 1.1 merges more, but only under
    columns that are adjacent at the end too: merging under others would give
    another valid expansion than the paper's sum. After each step, ``prune`` may drop basements.
    """
    final_runs = enumerate(groupby(after_swaps(shape, word)))
    # For each column, the number of the run of equal columns in which it will end.
    run_numbers = tuple(number for number, (_, run) in final_runs for _ in run)
    run_numbers = after_swaps(run_numbers, word[::-1])
    numerators = {sorted_in_runs(basement, equal_runs(run_numbers)): ONE}
    denominator: list[Binomial] = []
    for done, (current, i) in enumerate(steps(list(walk(shape, word)), "straightening"), 1):
        run_numbers = swapped(run_numbers, i)
        numerators, binomials = _step(current, i, numerators, equal_runs(run_numbers))
        denominator += binomials
        if prune is not None:
            numerators = prune(numerators, done)
    return scale_all(numerators, Quotient.product(below=denominator))


def able_to_reach(target: Pair, remaining: Sequence[int], numerators: Numerators) -> Numerators:
    """
    Keep the basements from which a subword of the ``remaining`` swaps leads to the target.

    The products of the subwords of a reduced word are the permutations below its own product in
    the Bruhat order. Letters may end anywhere under a run of equal columns, so we ask for the
    least permutation that will do.
    """
    shape, theta = target
    whole, runs = after_swaps(tuple(range(len(shape))), remaining), equal_runs(shape)

    def needed(basement: Basement) -> Shape:
        columns = columns_of_letters(basement)
        return sorted_in_runs(Basement(tuple(columns[letter - 1] for letter in theta)), runs)

    return {rho: c for rho, c in numerators.items() if bruhat_le(needed(rho), whole)}


def _step(
    shape: Shape, i: int, numerators: Numerators, runs: list[slice]
) -> tuple[Numerators, list[Binomial]]:
    """
    Swap two columns. Return the new numerators, and the new factors of their denominator.

    At a descent, E^sigma becomes E^(sigma s_i) + c E^sigma. At an ascent, it becomes
    (E^(sigma s_i) - c' E^sigma)/(1 - c c'), where c' belongs to the swapped pair, and
    1 - c c' = (1 - Y t)(1 - Y/t)/(1 - Y)^2.
    """
    after = swapped(shape, i)
    is_descent = shape[i - 1] > shape[i]
    a, b = binomial = step_binomial(shape if is_descent else after, i)
    result: Numerators = {}
    for basement, numerator in steps(numerators.items(), "swapping"):
        moved = swapped(basement, i)
        if is_descent:
            common = numerator
            c_monomial = step_monomial(shape, basement, i, binomial)
            kept_term = common.times_binomial(0, 1).shifted(*c_monomial)
        else:
            common = numerator.times_binomial(a, b)
            c_monomial = step_monomial(after, moved, i, binomial)
            kept_term = -common.times_binomial(0, 1).shifted(*c_monomial)
        for target, term in (moved, common.times_binomial(a, b)), (basement, kept_term):
            key = sorted_in_runs(target, runs)
            result[key] = result[key] + term if key in result else term
    return without_zeros(result), [binomial] if is_descent else [(a, b + 1), (a, b - 1)]


class Subword(NamedTuple):
    """One term of Proposition 5.2, or its beginning."""

    # The steps, counted from 1, at which the basement is swapped.
    subset: tuple[int, ...]
    basement: Basement
    # The monomial and the binomials of the c at the other steps.
    powers: tuple[int, int]
    binomials: tuple[Binomial, ...]

    def weight(self) -> Quotient:
        """Return Phi, the product of those c."""
        return monomial_with_changes(self.powers, self.binomials)


def subwords(
    shape: Shape, basement: Basement, word: Sequence[int], at_t_zero: bool = False
) -> Iterator[Subword]:
    """Yield the terms for a word of descents; ``at_t_zero``, only those that survive there."""
    swaps = [(current, i, step_binomial(current, i)) for current, i in walk(shape, word)]
    stack = [Subword((), basement, (0, 0), ())]
    while stack:
        term = stack.pop()
        subset, basement, (q_power, t_power), binomials = term
        done = len(subset) + len(binomials)
        if done == len(swaps):
            yield term
            continue
        current, i, binomial = swaps[done]
        more_q, more_t = step_monomial(current, basement, i, binomial)
        if not (at_t_zero and more_t):
            powers = q_power + more_q, t_power + more_t
            stack.append(Subword(subset, basement, powers, (*binomials, binomial)))
        stack.append(Subword((*subset, done + 1), swapped(basement, i), term.powers, binomials))
