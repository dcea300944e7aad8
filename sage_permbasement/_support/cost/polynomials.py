"""The costs of jobs on polynomials, in terms."""

from collections.abc import Collection, Iterable, Sequence
from itertools import combinations
from math import comb, inf, prod
from typing import Protocol

from ..._kernel.arithmetic.digits import WORD
from ..._kernel.enumeration.stages import transitions
from ..._kernel.recursion.routes import peel
from ..._kernel.shapes import permuting, sizes
from ..._kernel.shapes.boxes import Exponent, Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import Pair
from . import prices
from .choosing import is_affordable, limit


class Coefficients(Protocol):
    """What a cost depends on in q and t. ``Parameters`` provides it."""

    is_generic: bool
    q_is_zero: bool
    t_is_one: bool

    def size(self, q_degree: int, t_degree: int) -> int:
        """Return the terms of a coefficient with these degrees."""

    def is_regular(self, largest: int, n: int) -> bool:
        """Return whether no binomial of such shapes vanishes."""


def _integral_coefficient(parameters: Coefficients, shape: Shape) -> int:
    """One coefficient of the integral form."""
    return parameters.size(*sizes.denominator_degrees(shape))


# Expansions


def is_monomial_at_t_one(parameters: Coefficients, shape: Shape) -> bool:
    """Every other filling has the factor 1 - t, and only a vanishing binomial could cancel that."""
    if not parameters.t_is_one:
        return False
    return parameters.is_regular(max(permuting.trimmed(shape), default=0), len(shape))


def support(parameters: Coefficients, pair: Pair, closely: bool = True) -> Estimate:
    """Count the monomials of one E. At t = 1 it is one monomial."""
    (shape, basement), _ = peel(*pair)
    n, degree = len(shape), sum(shape)
    if not degree or is_monomial_at_t_one(parameters, shape):
        return Estimate(1)
    bounds = [sizes.monomials(n, degree, max(shape))]
    if closely:
        bounds.append(sizes.non_attacking_fillings(shape, n))
    if closely and parameters.q_is_zero:
        leading = permuting.leading_exponent(shape, basement)
        variables = max(k for k in range(n) if leading[k]) + 1
        bounds.append(sizes.monomials(variables, degree, max(shape)))
        bounds.append(sizes.demazure_monomials(leading))
    return min(bounds)


def expansion(parameters: Coefficients, pair: Pair) -> Estimate:
    """One E by the recursion. A monomial has its coefficient, its steps and its exponents."""
    (shape, basement), _ = peel(*pair)
    if not any(shape) or is_monomial_at_t_one(parameters, shape):
        return Estimate(1)
    q_degree, t_degree = sizes.denominator_degrees(shape)
    if parameters.q_is_zero:
        hecke_steps = permuting.ascending_pairs(permuting.leading_exponent(shape, basement))
        q_degree, t_degree = 0, min(t_degree, hecke_steps)
    each = parameters.size(q_degree, t_degree) + t_degree + len(shape)
    rough = support(parameters, pair, closely=False) * each
    return rough if rough < prices.SMALL_JOB else support(parameters, pair) * each


def expansions(parameters: Coefficients, pairs: Iterable[Pair]) -> Estimate:
    """Several E, which share most of their steps."""
    costs = [expansion(parameters, pair) for pair in pairs]
    return max([Estimate.sum(costs) / prices.SHARED_WORK, *costs])


def sum_over_fillings(shape: Shape, signed: bool) -> Estimate:
    """One E by listing its fillings."""
    n, boxes = len(shape), sum(shape)
    count = Estimate(2 * n) ** boxes if signed else sizes.non_attacking_fillings(shape, n)
    return count * (prices.ELEMENT + n + boxes)


def builtin(pairs: Iterable[Pair]) -> Estimate:
    """Several E by Sage's ``ns_macdonald``."""
    shapes = [permuting.grounded(shape) for shape, _ in pairs]
    count = Estimate.sum(sizes.non_attacking_fillings(shape, len(shape)) for shape in shapes)
    return count * prices.SLOW_STEP


def interpolation(parameters: Coefficients, shape: Shape) -> Estimate:
    """One E*. It has all lower degrees too, and each box adds up to n to the degree in t."""
    n, boxes = len(shape), sum(shape)
    q_degree, t_degree = sizes.denominator_degrees(shape)
    each = parameters.size(q_degree, t_degree + n * boxes) + t_degree + n
    return min(Estimate(max(shape, default=0) + 1) ** n, sizes.multinomial([boxes, n])) * each


def slide(index: Shape) -> Estimate:
    """One slide polynomial. The part in place k spreads over k variables."""
    spreads = Estimate(prod(comb(part + k, k) for k, part in enumerate(index)))
    monomials = sizes.monomials(len(index), sum(index), max(index, default=0))
    return min(spreads, monomials) * (prices.ELEMENT + len(index))


def dropped_cells(index: Shape) -> Estimate:
    """A polynomial in which the cells of each row drop to any lower rows, one cell at a time."""
    spreads = Estimate.product(sizes.multinomial([part, k]) for k, part in enumerate(index))
    variables = max((k for k, part in enumerate(index, 1) if part), default=0)
    monomials = sizes.monomials(variables, sum(index), sum(index))
    return min(spreads, monomials) * (prices.ITEM + len(index)) * (1 + sum(index))


def terms(count: Estimate | int, n: int) -> Estimate:
    """A dict with so many exponents as its keys."""
    return Estimate(prices.ITEM + n) * count


def element(count: int, n: int) -> Estimate:
    """An element of a basis with so many terms."""
    return Estimate(prices.ELEMENT + n) * count


# Coefficients on their own


def factoring(degree: int) -> Estimate:
    """Sage's factorisation of a polynomial in one variable."""
    return Estimate(degree) ** 2 / 10


def regularity(parameters: Coefficients, largest: int, n: int) -> Estimate:
    """Testing all the binomials of shapes with n parts, none above ``largest``."""
    return Estimate(largest * (prices.OBJECT * n + parameters.size(largest, n)))


def product_over_boxes(parameters: Coefficients, shape: Shape) -> Estimate:
    """The product of the binomials of all boxes."""
    shape = permuting.grounded(shape)
    arms = prices.OBJECT * len(shape) * sum(shape)
    return Estimate(_integral_coefficient(parameters, shape) + arms)


def hook_product(parameters: Coefficients, shape: Shape) -> Estimate:
    """That product multiplied out. With generic q and t, each box adds a bit to every term."""
    words = 1 + sum(shape) // WORD if parameters.is_generic else 1
    return Estimate(_integral_coefficient(parameters, shape) * words)


def norm(parameters: Coefficients, shape: Shape) -> Estimate:
    """The norm of one E, whose factors are multiplied out one box at a time."""
    shape = permuting.trimmed(shape)
    each = _integral_coefficient(parameters, shape) + prices.OBJECT * len(shape)
    return Estimate(each * sum(shape))


# Values and single coefficients


def stages(shape: Shape) -> Estimate:
    """Planning a transfer: each box sees up to n columns, and tries n letters."""
    return Estimate(prices.OBJECT * len(shape) ** 2 * sum(shape))


def value_by_transfer(
    parameters: Coefficients, shape: Shape, letters: int, basements: int
) -> Estimate:
    """A sum of E of one shape, at a point with so many ``letters`` that are not 0."""
    # On average, the coefficient of a state is half as long as the last.
    each = Estimate(_integral_coefficient(parameters, shape)) / 2 + prices.MOVE
    least = max(stages(shape), each * (1 + sum(shape)))
    if not is_affordable(least):
        return least
    return each * transitions(shape, letters, basements)


def search_steps(parameters: Coefficients, pair: Pair, most: float = inf) -> float:
    """Return the steps that a search for fillings may take, before the recursion would win."""
    rival = min(expansion(parameters, pair), limit())
    return sum(pair[0]) + min(most, float(rival / prices.SLOW_STEP))


def transfer_moves(parameters: Coefficients, pair: Pair) -> float:
    """Return the moves that the transfer for one coefficient may take, likewise."""
    # With its content fixed, the coefficient of a state is shorter still. But a move is
    # first found, then kept, and then added.
    each = Estimate(_integral_coefficient(parameters, pair[0])) / 4 + 3 * prices.ELEMENT
    recursion = expansion(parameters, pair)
    if is_affordable(recursion):
        return float(recursion / each)
    # A failure now ends in a refusal, which should come within seconds.
    return float(limit() / max(each, Estimate(prices.SLOW_STEP)))


# Operators and changes of basis


def rewriting(
    parameters: Coefficients, shape: Shape, swaps: int, terms: int | None = None
) -> Estimate:
    """So many uses of the three-term identity. Each adds one binomial, and can double the terms."""
    shape = permuting.grounded(shape)
    q_degree, t_degree = sizes.denominator_degrees(shape)
    q_degree = min(q_degree, swaps * max(shape, default=0))
    t_degree = min(t_degree, swaps * len(shape))
    most = permuting.count_rearrangements(shape) if terms is None else terms
    count = min(Estimate(2) ** swaps, Estimate(most))
    return count * (parameters.size(q_degree, t_degree) + len(shape))


def hecke_operators(exponents: Collection[Exponent], operators: int) -> Estimate:
    """So many Hecke operators on monomials. Each can turn one monomial into a whole string."""
    if not exponents or not operators:
        return Estimate(1)
    n, depth = len(next(iter(exponents))), permuting.depth(*exponents)
    degree = max(map(sum, exponents)) + n * depth
    largest = max(map(max, exponents)) + depth
    strings = Estimate(largest + 1) ** operators * len(exponents)
    return min(strings, sizes.monomials(n, degree, largest)) * (prices.ELEMENT + n)


def partially_symmetric(parameters: Coefficients, la: Shape, gamma: Shape) -> Estimate:
    """A coefficient for each rearrangement of ``la``, with a binomial for each inversion."""
    n, binomials = len(la) + len(gamma), permuting.ascending_pairs(la[::-1])
    coefficient = parameters.size(binomials * max(la, default=0), binomials * n)
    return Estimate(permuting.count_rearrangements(la)) * (
        prices.OBJECT * n + coefficient / prices.FACTORED
    )


def elimination(parameters: Coefficients, top: Pair, most: Estimate | None = None) -> Estimate:
    """A conversion that needs ``top`` and all the E below it, or at ``most`` so many."""
    shape = permuting.trimmed(top[0])
    if parameters.q_is_zero or parameters.t_is_one:
        count = support(parameters, top)
    else:
        count = sizes.monomials(len(shape), sum(shape), max(shape, default=0))
    if most is not None:
        count = min(count, most)
    return max(count / prices.SHARED_WORK, Estimate(1)) * expansion(parameters, top)


def matrix(rows: int, columns: int) -> Estimate:
    """A dense matrix of coefficients."""
    return Estimate(prices.ITEM * rows * columns)


# Products


def terms_of_a_product(highest_exponents: Sequence[Exponent]) -> Estimate:
    """Count the E in a product. Each variable of the lesser factors gives fewer than 2^n."""
    n = len(highest_exponents[0])
    degrees = sorted(sum(permuting.trimmed(exponent)) for exponent in highest_exponents)
    return Estimate(2) ** (n * sum(degrees[:-1] or degrees))


def power(exponents: Collection[Exponent], exponent: int, coefficient: int) -> Estimate:
    """A power of a polynomial in the monomials, whose coefficients grow to this size."""
    n = len(next(iter(exponents)))
    degree = exponent * (max(map(sum, exponents)) + n * permuting.depth(*exponents))
    up_to_degree = sizes.monomials(n + 1, degree, degree)
    choices_of_terms = sizes.monomials(len(exponents), exponent, exponent)
    each = max(Estimate(exponent + n), Estimate(coefficient) / prices.SHARED_WORK)
    return min(up_to_degree, choices_of_terms) * each


def quotient(ranges: Sequence[tuple[int, int]], degrees: int) -> Estimate:
    """A quotient whose exponents lie in these ranges, and have so many total degrees."""
    lengths = sorted(Estimate(high - low + 1) for low, high in ranges)
    # In one degree, the other exponents determine the last.
    count = prod(lengths[:-1], start=min(Estimate(degrees), lengths[-1]))
    return count * (prices.OBJECT + len(ranges))


def monk_steps(parameters: Coefficients, pairs: Collection[Pair]) -> Estimate:
    """Count the variables in all the monomials of a factor."""
    degree = max(sum(permuting.trimmed(shape)) for shape, _ in pairs)
    return Estimate.sum(support(parameters, pair) for pair in pairs) * (1 + degree)


def monk(
    parameters: Coefficients, pairs: Collection[Pair], exponents: Collection[Exponent]
) -> Estimate:
    """Some E times some monomials. One variable gives at most 2^(n-1) terms, by n swaps."""
    n, lowest = len(next(iter(exponents))), min(map(min, exponents))
    degree = max(map(sum, exponents)) - n * lowest
    shapes = [permuting.trimmed(shape) for shape, _ in pairs]
    size = max(map(sum, shapes)) + degree
    largest = max(map(max, shapes)) + max(map(max, exponents)) - lowest
    # No degree has more monomials than the middle one.
    in_one_degree = sizes.monomials(n, min(size, n * largest // 2), largest)
    count = min(
        Estimate(2) ** (degree * (n - 1)) * len(pairs), in_one_degree * len({*map(sum, shapes)})
    )
    binomials = min(degree * n, size)
    coefficient = Estimate(parameters.size(binomials * largest, binomials * n)) / prices.FACTORED
    return count * ((len(exponents) + degree) * n) * (coefficient + prices.ELEMENT)


def pieri(
    parameters: Coefficients, first: Collection[Shape], second: Collection[Shape]
) -> Estimate:
    """Each partition below the first factor makes a sum of P. Then the orbits are listed."""
    n = len(next(iter(first)))
    low, high = (max(sum(permuting.trimmed(la)) for la in f) for f in (first, second))
    largest = sum(max(la[0] - la[-1] for la in f) for f in (first, second))
    monomials = sizes.monomials(n, min(low + high, n * largest // 2), largest)
    # A typical orbit has about as many monomials as the largest orbit of a factor.
    orbit = max(map(permuting.count_rearrangements, (*first, *second)))
    products = (sizes.monomials(n, low, low) / orbit + low) * (monomials / orbit) * n
    coefficient = parameters.size(low * largest // 2, low * min(n, low + high) // 2) + prices.OBJECT
    return (products * coefficient + monomials * prices.OBJECT) * len({*map(sum, second)})


def schubert_pairs(first: Collection[Shape], second: Collection[Shape]) -> Estimate:
    """The least that Monk's rule costs: a permutation for each pair of codes."""
    length = max(len(code) + max(code, default=0) for code in (*first, *second))
    return Estimate(prices.OBJECT * len(first) * len(second)) * length


def terms_for_monk_rule(first: Shape, second: Shape, has_beta: bool) -> float:
    """Return the terms that it may make for one pair, before an elimination would win."""
    n, degree = len(first), sum(first) + sum(second)
    largest = max(first, default=0) + max(second, default=0)
    # With beta there are several degrees, as if there were one more variable.
    elimination = sizes.monomials(n + has_beta, degree, degree) ** 2 * prices.ITEM
    return float(min(elimination, limit()) / (prices.ELEMENT + n + largest))


# Sage's symmetric and quasisymmetric functions


def symmetric_support(basis: str, partition: Shape, n: int) -> Estimate | None:
    """Count the monomials of one symmetric function in n variables, if its basis is known."""
    degree = sum(partition)
    counts = {
        "elementary": [comb(n, k) for k in partition],
        "homogeneous": [comb(n + k - 1, k) for k in partition],
        "powersum": [n for _ in partition],
    }
    if basis in counts:
        largest = len(partition) if basis == "elementary" else degree
        monomials = sizes.monomials(n, degree, max(largest, degree // n + 1))
        return min(Estimate(1 + prod(counts[basis])), monomials)
    if basis not in ("monomial", "Schur"):
        return None
    if len(partition) > n:
        return Estimate(0)
    parts = (*partition, *[0] * (n - len(partition)))
    if basis == "monomial":
        return Estimate(permuting.count_rearrangements(parts))
    # Weyl's dimension formula counts the monomials with their multiplicities.
    factors = (1 + (parts[i] - parts[j]) / (j - i) for i, j in combinations(range(n), 2))
    dimension = Estimate.product(factors)
    return min(dimension, sizes.monomials(n, degree, parts[0]))


def refinements_in_sage(compositions: Iterable[Shape]) -> Estimate:
    """Sage's change from them. With k free cuts, there are 3^k refinements of refinements."""
    pairs = Estimate.sum(Estimate(3) ** (sum(parts) - len(parts)) for parts in compositions)
    return pairs * prices.SLOW_STEP
