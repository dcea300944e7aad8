"""The ways to find a value or one coefficient of a combination of the E."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, groupby
from math import comb, inf, prod
from operator import sub

from sage.rings.rational_field import QQ

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Combination
from ..._kernel.recursion.routes import peel
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import Pair, depth, leading_exponent, raised, trimmed
from ..._support import cost
from ..._support.cost import Way
from ..._support.inputs import name_of
from .. import filling_sums, in_monomials, on_arrays, recursive, rewriting, transfers
from . import expansions


def value(parameters: Parameters, f: Combination, point: Sequence[Lifted]) -> Lifted:
    """Return the value at a point."""
    scalars = parameters.scalars
    low = depth(*(shape for shape, _ in f))
    if low and not all(point):
        return in_monomials.evaluate(parameters, expansions.expand(parameters, f), point)
    if low:
        polynomial = {(raised(shape, low), basement): c for (shape, basement), c in f.items()}
        divisor = scalars.power(prod(point, start=scalars.one), low)
        return value(parameters, polynomial, point) / divisor
    groups = _grouped(f)
    numbers = [scalars.lower_to_field(x) for x in point] if parameters.are_numbers else []
    if parameters.are_numbers and all(x in QQ for x in numbers):
        rationals = parameters.over_rationals()
        point = [rationals.scalars.lift(QQ(x)) for x in numbers]
        values = [scalars.from_rational(_value_of_sum(rationals, x, point)) for _, x in groups]
    else:
        values = [_value_of_sum(parameters, pairs, point) for _, pairs in groups]
    return scalars.dot([(c, x) for (c, _), x in zip(groups, values)])


def _grouped(f: Combination) -> list[tuple[Lifted, list[Pair]]]:
    """Terms with one shape and one coefficient, as in a symmetric polynomial, go together."""
    runs = groupby(sorted(f), key=lambda pair: (pair[0], f[pair]))
    return [(c, list(pairs)) for (_, c), pairs in runs]


def ways_to_a_value(
    parameters: Parameters, pairs: list[Pair], point: Sequence[Lifted]
) -> Iterator[Way[Lifted]]:
    """Yield the ways that reach the value of any sum of E of one shape."""
    size = Estimate.sum(cost.polynomials.expansion(parameters, pair) for pair in pairs)
    yield Way(size, lambda: _value_of_expansion(parameters, pairs, point))
    letters = sum(map(bool, point))
    size = cost.polynomials.value_by_transfer(parameters, pairs[0][0], letters, len(pairs))
    yield Way(size, lambda: transfers.value(parameters, pairs, point))
    field = parameters.residues
    costs = cost.arrays.value(pairs[0][0], len(pairs)) if field and field.t else None
    if field and costs:
        time, memory = costs
        yield Way(time, lambda: on_arrays.value(parameters, field, pairs, point), memory)


def _value_of_sum(parameters: Parameters, pairs: list[Pair], point: Sequence[Lifted]) -> Lifted:
    """Return the value of a sum of E of one shape."""
    for pair in pairs:
        (peeled, _), offset = peel(*pair)
        for x, e in zip(point, offset):
            parameters.scalars.require_power(x, e + max(peeled))

    def from_few_fillings() -> Lifted:
        """Only the fillings that avoid the letters at which the point is 0 count."""
        [pair] = pairs
        budget = cost.polynomials.search_steps(parameters, pair)
        terms = filling_sums.some_terms(parameters, pair, budget, only=[*map(bool, point)])
        expansions.require_defined(parameters, pair)
        return in_monomials.evaluate(parameters, terms, point)

    def ways() -> Iterator[Way[Lifted]]:
        yield from cost.by_cost(ways_to_a_value(parameters, pairs, point))
        # The whole expansion of a sum shares work, and gets past a zero denominator.
        size = cost.polynomials.expansions(parameters, pairs)
        if expansions.whole_orbit(dict.fromkeys(pairs, parameters.scalars.one)):
            size = cost.polynomials.expansion(parameters, pairs[0])
        yield Way(size, lambda: _value_of_expansion(parameters, pairs, point))
        if len(pairs) == 1 and not all(point):
            yield Way(cost.sets.diagram(pairs[0][0]), from_few_fillings)

    return cost.take(f"the value of {name_of(pairs[0])}", ways())


def _value_of_expansion(
    parameters: Parameters, pairs: list[Pair], point: Sequence[Lifted]
) -> Lifted:
    terms = expansions.expand(parameters, dict.fromkeys(pairs, parameters.scalars.one))
    return in_monomials.evaluate(parameters, terms, point)


def _is_dominated(content: Exponent, shape: Shape) -> bool:
    """Return whether an E of this shape can have this monomial."""
    sums = zip(*(accumulate(sorted(parts, reverse=True)) for parts in (content, shape)))
    return sum(content) == sum(shape) and all(a <= b for a, b in sums)


def coefficient_of_sum(parameters: Parameters, f: Combination, content: Exponent) -> Lifted:
    """Return the coefficient of one monomial."""
    scalars = parameters.scalars
    partition = expansions.whole_orbit(f) if len(f) > 1 else None
    if partition is not None:
        # The polynomial is symmetric, and its own recursion does all terms at once.
        pair, c = next(iter(f.items()))
        if sorted(content) == sorted(partition):
            return c
        size = cost.polynomials.expansion(parameters, pair)
        if _is_dominated(content, partition) and cost.is_affordable(size):
            term = expansions.expand_symmetric(parameters, partition, content)
            return c * term.get(content, scalars.zero)
    return scalars.dot([(c, coefficient(parameters, pair, content)) for pair, c in f.items()])


def coefficient(parameters: Parameters, pair: Pair, content: Exponent) -> Lifted:
    """Return one coefficient of one E. It may be finite where others have a pole."""
    scalars = parameters.scalars
    if not _is_dominated(content, pair[0]):
        return scalars.zero
    if content == leading_exponent(*pair):
        return scalars.one
    known = expansions.remembered_expansion(parameters, pair)
    if known is not None:
        return known.get(content, scalars.zero)
    if parameters.are_numbers:
        return scalars.from_rational(coefficient(parameters.over_rationals(), pair, content))
    pair, offset = peel(*pair)
    content = tuple(map(sub, content, offset))
    if min(content, default=0) < 0:
        return scalars.zero
    job = f"this coefficient of {name_of(pair)}"
    return cost.take(job, ways_to_a_coefficient(parameters, pair, content))


def ways_to_a_coefficient(
    parameters: Parameters, pair: Pair, content: Exponent
) -> Iterator[Way[Lifted]]:
    """The cost of a search is not known before it is made, so each search has a budget."""

    def by_search(most_steps: float) -> Lifted:
        budget = cost.polynomials.search_steps(parameters, pair, most_steps)
        terms = filling_sums.some_terms(parameters, pair, budget, content)
        return terms.get(content, parameters.scalars.zero)

    def by_transfer() -> Lifted:
        budget = cost.polynomials.transfer_moves(parameters, pair)
        return transfers.coefficient(parameters, pair, content, budget)

    def by_specializing() -> Lifted:
        name = f"this coefficient of {name_of(pair)}"
        found = parameters.from_generic(lambda at: {content: coefficient(at, pair, content)}, name)
        return found.get(content, parameters.scalars.zero)

    shape, _ = pair
    yield Way(cost.sets.diagram(shape), lambda: by_search(cost.prices.QUICK_SEARCH))
    field, suits_arrays = parameters.residues, cost.arrays.monomials(parameters, pair) is not None
    if field and suits_arrays:
        budget = float(cost.limit() / cost.prices.ARRAY_ENTRY)
        walk = partial(on_arrays.coefficient_modulo_prime, parameters, field, pair, content, budget)
        yield Way(cost.polynomials.stages(shape), walk)
    yield Way(cost.polynomials.stages(shape), by_transfer)
    size = cost.polynomials.expansion(parameters, pair)
    if parameters.is_generic and suits_arrays:
        yield Way(size, lambda: on_arrays.generic_coefficient(pair, content))
    if parameters.runs_recursion:
        yield Way(size, lambda: recursive.coefficient(parameters, pair, content))
    yield Way(size, by_specializing)
    yield Way(cost.sets.diagram(shape), lambda: by_search(inf))


def principal_specialization(
    parameters: Parameters, n: int, f: Combination
) -> Iterator[Way[Lifted]]:
    """Yield the ways to the value at (1, t, ..., t^(n-1))."""
    scalars, t = parameters.scalars, parameters.lifted_t

    def by_product_formula() -> Lifted:
        action, products = rewriting.pair_action(parameters, n), []
        for (shape, basement), c in f.items():
            rewriting.require_product_over_boxes(parameters, trimmed(shape))
            scalars.require_power(t, min(shape, default=0) * comb(n, 2))
            products.append((c, action.principal_specialization((shape, basement))))
        return scalars.dot(products)

    # A factor x_1 ... x_n has no binomials, but its inverse has a pole at t = 0.
    shapes = [shape for shape, _ in f]
    if rewriting.is_regular(parameters, map(trimmed, shapes)) and (t or not depth(*shapes)):
        yield Way(None, by_product_formula)
    yield Way(None, lambda: value(parameters, f, [scalars.power(t, k) for k in range(n)]))
