"""The steps of ``docs/proof-set-valued.md``, from the definitions."""

from collections import Counter
from functools import cache
from itertools import combinations_with_replacement, permutations, product
from math import prod

import pytest
import reference
from cases import basements, descents, shapes, swap
from sage_environment import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SetValuedSkylineFillings

BETA = QQ["b"].gen()
SIZES = [(2, 4), (3, 3)]


def variables(n):
    return BETA.parent()[",".join(f"x{k}" for k in range(n))].gens()


def theta(f, k):
    x = f.parent().gens()
    return x[k] * (1 + BETA * x[k - 1]) * reference.divided_difference(f, k)


def read(pool, row, above, x):
    """Return the weight of a row of labels by the rule of the pool; it is 0 if they break it."""
    pool, weight = list(pool), x[0].parent().one()
    for label, joining, variable in zip(row, above, x):
        pool += [joining] if joining else []
        if not label:
            weight *= 1 + BETA * variable if pool else 1
        elif label == max(pool, default=0):
            pool.remove(label)
            weight *= variable
        else:
            return 0 * weight
    return weight


def labellings(row, r=1):
    """Yield the rows and the weight of each queue that has this row at the height r."""
    x = variables(len(row))
    if not any(row):
        yield (), x[0].parent().one()
        return
    for above in set(permutations([label if label > r else 0 for label in row])):
        if weight := read([r] * row.count(r), row, above, x):
            yield from (((row, *rows), weight * rest) for rows, rest in labellings(above, r + 1))


@cache
def queue_sum(mu):
    return sum(weight for _, weight in labellings(mu))


@cache
def semi_skyline(shape, basement):
    found = reference.fillings(shape, basement, len(shape))
    return [T for T in found if not T.maj() and T.is_non_attacking() and not T.triples(0)]


def rows_of(T):
    """Return each row as the list of the labels of the letters 1, ..., n."""
    labels = {(r, T.at[i, r]): T.shape[i - 1] for i, r in T.boxes}
    letters = range(1, len(T.shape) + 1)
    return tuple(tuple(labels.get((r, k), 0) for k in letters) for r in range(1, max(T.shape) + 1))


def row_sets(T):
    return tuple(frozenset(k for k, label in enumerate(row, 1) if label) for row in rows_of(T))


def weight_of(T):
    x, sets = variables(len(T.shape)), row_sets(T)
    free = {
        (r, k)
        for i, r in T.boxes
        for k in range(max(T.at.get((i, r + 1), 0), 1), T.at[i, r])
        if k not in sets[r - 1]
    }
    factors = [x[T.at[u] - 1] for u in T.boxes] + [1 + BETA * x[k - 1] for _, k in free]
    return prod(factors, start=x[0].parent().one())


def filling_sum(shape, basement):
    return sum(map(weight_of, semi_skyline(shape, basement)))


def leading(shape, basement):
    return tuple(shape[basement.index(k)] for k in range(1, len(shape) + 1))


@pytest.mark.parametrize("n, size", SIZES)
def test_step_1_weights_and_identities_respect_the_row_sets(n, size):
    weights, M = {}, Algebra(n, q=0, t=0)

    def count(shape, basement):
        return Counter(map(row_sets, semi_skyline(shape, basement)))

    for shape, basement in product(shapes(n, size), basements(n)):
        for T in semi_skyline(shape, basement):
            assert weights.setdefault(row_sets(T), weight_of(T)) == weight_of(T)
        for i in descents(shape):
            crossed, folded = (count(swap(shape, i), z) for z in (swap(basement, i), basement))
            c = M.three_term_coefficient(i, shape, basement)
            assert c in (0, 1) and count(shape, basement) == (crossed + folded if c else crossed)


@pytest.mark.parametrize("n, size", SIZES)
def test_steps_2_and_4_fillings_of_an_increasing_shape_are_the_queues(n, size):
    for shape, basement in product({tuple(sorted(a)) for a in shapes(n, size)}, basements(n)):
        fillings = semi_skyline(shape, basement)
        queues = dict(labellings(leading(shape, basement)))
        assert {rows_of(T): weight_of(T) for T in fillings} == queues
        assert len(fillings) == len(queues)


def line_of_the_table(Q, a, b, c, d, f):
    """Return the number of the line and its two entries, for labels that can occur."""
    x, y = f.parent().gens()
    X, Y, g = 1 + BETA * x, 1 + BETA * y, theta(f, 1)
    F, e = f + g if c > d else f, int(bool(Q or d))
    is_late = a == c > max([*Q, d])
    if b:
        return (2, x * y * f, x * y * g) if is_late else (1, x * y * F, x * y * F * int(a == b))
    if is_late:
        return 4, x * Y**e * f, y * X * f + y * X**e * g
    if 0 < a < c:
        return 5, x * y * X * Y * reference.divided_difference(f, 1), 0
    if a:
        return 3, x * Y ** int(len(Q) + bool(c) + bool(d) > 1) * F, y * X * F
    total = X * Y * F if e else X * Y * reference.divided_difference(x * f, 1) if c else F
    return 6, total, total


def test_step_3_the_table():
    x, y = variables(2)
    pairs = list(combinations_with_replacement((3, 2, 1, 0), 2))
    pools = [Q for k in range(4) for Q in combinations_with_replacement((3, 2, 1), k)]
    lines = set()
    for Q, (a, b), (c, d) in product(pools, pairs, pairs):
        f = x**3 * y + 2 * x if c > d else x + y
        above = {(d, c): theta(f, 1), (c, d): f}
        first, second = (
            sum(read(Q, row, order, (x, y)) * g for order, g in above.items())
            for row in ((a, b), (b, a))
        )
        assert theta(first, 1) == (second if a > b else 0)
        if first or second:
            line, *entries = line_of_the_table(Q, a, b, c, d, f)
            assert entries == [first, second]
            lines.add(line)
    assert lines == {1, 2, 3, 4, 5, 6}


@pytest.mark.parametrize("n, size", [*SIZES, (4, 3)])
def test_step_3_the_queues_obey_the_recursion(n, size):
    for mu, k in product(shapes(n, size), range(1, n)):
        sign = (mu[k - 1] > mu[k]) - (mu[k - 1] < mu[k])
        assert theta(queue_sum(mu), k) == sign * queue_sum(min(mu, swap(mu, k)))


@pytest.mark.parametrize("n, size", SIZES)
def test_step_5_the_fillings_obey_the_recursion_on_every_basement(n, size):
    for shape, basement in product(shapes(n, size), basements(n)):
        gamma, total = leading(shape, basement), filling_sum(shape, basement)
        ascents = [k for k in range(1, n) if gamma[k - 1] < gamma[k]]
        assert ascents or reference.terms(total) == {gamma: 1}
        for k in ascents:
            before = filling_sum(shape, tuple({k: k + 1, k + 1: k}.get(a, a) for a in basement))
            is_inverted = basement.index(k) > basement.index(k + 1)
            assert total == theta(before, k) + before * int(is_inverted)
        ours = SetValuedSkylineFillings(shape, basement).generating_function(BETA)
        assert reference.terms(ours) == reference.terms(total)
