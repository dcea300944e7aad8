"""The lemmas of ``docs/proof-d-coefficients.md`` and of ``docs/proof-coincidences.md``."""

from collections import Counter
from functools import cache
from itertools import accumulate, combinations, permutations, product

import pytest
import reference
from cases import K, basements, descents, pairs, q, swap, t

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra


def leading(shape, basement):
    return tuple(shape[basement.index(k)] for k in range(1, len(shape) + 1))


def papers_c(shape, basement, i):
    after, box = swap(shape, i), (i + 1, shape[i] + 1)
    Y = q ** (reference.leg(after, box) + 1) * t ** len(reference.arm_set(after, box))
    power = reference.twinv(after, basement) - reference.twinv(shape, basement)
    return t**power * Y ** int(basement[i - 1] < basement[i]) * (1 - t) / (1 - Y)


def interval(a, b, n):
    """Return the letters of the cyclic interval [a, b)."""
    return [(a + k - 1) % n + 1 for k in range((b - a) % n)]


@cache
def non_attacking(shape, basement):
    return [T for T in reference.fillings(shape, basement, len(shape)) if T.is_non_attacking()]


@cache
def polynomial(shape, basement):
    terms = Counter()
    for T in non_attacking(shape, basement):
        terms[T.content(len(shape))] += T.weight()
    return terms


@pytest.mark.parametrize("parts", [(0, 1, 3), (0, 1, 1, 2)], ids=str)
def test_the_factor_of_a_fold(parts):
    n = len(parts)
    for shape, basement in product(set(permutations(parts)), basements(n)):
        ranked = sorted(range(n), key=lambda column: (shape[column], -column))
        w = [basement[column] for column in ranked]
        for place in descents(shape):
            i, j = ranked.index(place), ranked.index(place - 1)
            N = len(set(w[i + 1 : j]) & set(interval(w[i], w[j], n)))
            Q = q ** (parts[j] - parts[i])
            c = Q ** int(w[i] > w[j]) * t**N * (1 - t) / (1 - Q * t ** (j - i))
            assert c == papers_c(shape, basement, place)


@pytest.mark.parametrize("n, size", [(2, 4), (3, 3)])
def test_row_sets_and_leading_monomials(n, size):
    def inversions(word):
        return sum(a > b for a, b in combinations(word, 2))

    def sums(mu):
        return accumulate(sorted(mu, reverse=True))

    for shape, basement in pairs(n, size):
        plain = [T for T in non_attacking(shape, basement) if not T.triples(0)]
        assert len({frozenset((u[1], T.at[u]) for u in T.boxes) for T in plain}) == len(plain)
        gamma, E = leading(shape, basement), polynomial(shape, basement)
        assert E[gamma] == 1
        for mu in set(E) - {gamma}:
            assert all(a <= b for a, b in zip(sums(mu), sums(shape)))
            if sorted(mu) == sorted(shape):
                assert inversions([mu[k - 1] for k in basement]) < inversions(shape)
                assert mu > gamma or not reference.specialize(E[mu], 0, t, K)


def table(w, v):
    n, H = len(w), {}
    for k in range(n - 1):
        row = [sum((a <= x) - (b <= x) for a, b in zip(w[: k + 1], v)) for x in range(1, n + 1)]
        H |= {(k, x): entry - min(row) for x, entry in enumerate(row, 1)}
    return H


def rectangle(w, i, j):
    return set(product(range(i, j), interval(w[i], w[j], len(w))))


@pytest.mark.parametrize("n", [3, 4])
def test_the_greedy_rule_keeps_its_claim_and_arrives(n):
    word = [place for last in range(n - 1, 0, -1) for place in range(1, last + 1)]
    for u, v in product(basements(n), repeat=2):
        w, ranks = list(u), tuple(range(n))[::-1]
        for place in word:
            H, (j, i) = table(w, v), ranks[place - 1 : place + 1]
            opened = [p for p in combinations(range(n), 2) if all(map(H.get, rectangle(w, *p)))]
            assert all(ranks.index(high) < ranks.index(low) for low, high in opened)
            if (i, j) in opened:
                assert not set(w[i + 1 : j]) & set(interval(w[i], w[j], n))
                lowered = {cell: entry - (cell in rectangle(w, i, j)) for cell, entry in H.items()}
                w[i], w[j] = w[j], w[i]
                assert table(w, v) == lowered
            ranks = swap(ranks, place)
        assert tuple(w) == v


def test_the_basements_that_occur_are_a_bruhat_interval():
    def is_below(u, w):
        return all(a <= b for k in range(4) for a, b in zip(sorted(u[:k]), sorted(w[:k])))

    sigma, alpha = (2, 4, 1, 3), (3, 2, 1, 0)
    f = Algebra(4).E(sigma)[alpha]
    for beta in permutations(alpha):
        w = [alpha.index(part) for part in beta]
        below = {z for z in basements(4) if is_below([sigma.index(a) for a in z], w)}
        assert {tuple(z) for _, _, z in f.straightening_terms(beta)} == below


def shortest_paths(shape, basement, target):
    """Yield each as a list of moves: the side with the descent, the place, and a sign."""
    if basement == target:
        yield []
    for i in range(1, len(shape)):
        if target.index(basement[i - 1]) > target.index(basement[i]):
            after = swap(shape, i), swap(basement, i)
            move = [(*max((shape, basement), after), i, 1 if shape > after[0] else -1)]
            for rest in shortest_paths(*after, target):
                yield rest if after[0] == shape else move + rest


@pytest.mark.parametrize("gamma", sorted({*permutations((0, 1, 2)), *permutations((0, 1, 1))}))
def test_the_difference_along_every_shortest_path(gamma):
    for sigma, tau in combinations(basements(len(gamma)), 2):
        alpha, beta = (tuple(gamma[k - 1] for k in z) for z in (sigma, tau))
        difference = polynomial(alpha, sigma).copy()
        difference.subtract(polynomial(beta, tau))
        for path in shortest_paths(alpha, sigma, tau):
            terms = [(sign * papers_c(a, z, i), (swap(a, i), z)) for a, z, i, sign in path]
            assert len({leading(*pair) for _, pair in terms}) == len(terms)
            for mu in {*difference}.union(*(polynomial(*pair) for _, pair in terms)):
                assert difference[mu] == sum(c * polynomial(*pair)[mu] for c, pair in terms)
            for values in (q, t), (0, t), (q, 0), (0, 0):
                is_free = not any(reference.specialize(c, *values, K) for c, _ in terms)
                left = [reference.specialize(K(c), *values, K) for c in difference.values()]
                assert is_free == (not any(left))
