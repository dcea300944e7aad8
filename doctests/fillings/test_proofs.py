"""The computations in the proof that the three-term swap is a probabilistic bijection."""

from itertools import product
from math import prod
from random import Random

import pytest
import reference
from cases import q, swap, t
from sage_environment import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineDiagram
from sage_permbasement._coefficients.parameters import generic_parameters
from sage_permbasement._kernel.bijections import three_term_rows

SYMBOLS = QQ["t,X,Y"].fraction_field().gens()


class TwoColumns:
    """The weights of step 3 in ``docs/proof-three-term-swap.md``."""

    def __init__(self, t, X, Y):
        self.t, self.X, self.Y = t, X, Y

    def box(self, Z, u, w):
        return 1 if u == w else Z ** int(u > w) * (1 - self.t) / (1 - Z * self.t)

    def kappa(self, a, b):
        return (1 - self.t) / (1 - self.Y) * (self.Y / self.t) ** int(a < b)

    def w_alpha(self, a, b, c, d):
        boxes = self.box(self.X * self.Y, c, a) * self.box(self.X, d, b)
        return int(d != a) * boxes * self.t ** (1 - (c > d) - (d > a))

    def w_beta(self, a, b, c, d):
        boxes = self.box(self.X, c, a) * self.box(self.X * self.Y, d, b)
        return int(d != a) * boxes * self.t ** (1 - (d > a) - (a > b))

    def v_alpha(self, a, b, c):
        return self.box(self.Y / self.t, c, a)

    def v_beta(self, a, b, c):
        return int(c != a) * self.box(self.Y, c, b) * self.t ** (1 - (c > a) - (a > b))

    def terms(self, a, b, c, d=None):
        """Return the terms of the left side, and those of the right side."""
        if d is None:
            right = [self.kappa(a, b) * self.v_beta(a, b, c), self.v_beta(b, a, c)]
            return [self.v_alpha(a, b, c)], right
        left = [self.w_alpha(a, b, c, d) * self.kappa(c, d), self.w_alpha(a, b, d, c)]
        return left, [self.kappa(a, b) * self.w_beta(a, b, c, d), self.w_beta(b, a, c, d)]


def relative_orders(length):
    for word in product(range(length), repeat=length):
        is_packed = set(word) == set(range(max(word) + 1))
        if is_packed and word[0] != word[1] and len(set(word[2:])) == length - 2:
            yield word


def failures(weights):
    sides = {word: weights.terms(*word) for k in (3, 4) for word in relative_orders(k)}
    assert len(sides) == 62
    return [word for word, (left, right) in sides.items() if sum(left) != sum(right)]


def test_the_62_identities():
    assert not failures(TwoColumns(*SYMBOLS))


@pytest.mark.parametrize("name", ["box", "kappa", "w_alpha", "w_beta", "v_alpha", "v_beta"])
def test_a_planted_error_breaks_them(monkeypatch, name):
    right = getattr(TwoColumns, name)

    def wrong(self, *entries):
        return right(self, *entries) * self.t ** int(entries[-1] > entries[-2])

    monkeypatch.setattr(TwoColumns, name, wrong)
    assert failures(TwoColumns(*SYMBOLS))


def columns_with(shape, r, lower, upper):
    """Return columns of codes with these rows r - 1 and r; no other row matters to their weight."""
    entries = [[1] * (height + 1) for height in shape]
    for column, below, above in zip(entries, lower, upper):
        for row, entry in (r - 1, below), (r, above):
            if row < len(column):
                column[row] = entry
    return tuple(tuple(2 * entry for entry in column) for column in entries)


def in_sage(c):
    return generic_parameters().coefficient(c, "a weight")


def terms_by_the_package(alpha, i, r, R, S):
    beta = swap(alpha, i)

    def w(shape, lower, upper):
        return in_sage(three_term_rows._row_weight(columns_with(shape, r, lower, upper), r))

    def c(row):
        return Algebra(len(alpha)).three_term_coefficient(
            i, alpha, [1 + sorted(row).index(a) for a in row]
        )

    if r > alpha[i]:
        return [w(alpha, R, swap(S, i))], [c(R) * w(beta, R, S), w(beta, swap(R, i), S)]
    left = [w(alpha, R, S) * c(S), w(alpha, R, swap(S, i))]
    return left, [c(R) * w(beta, R, S), w(beta, swap(R, i), S)]


def random_rows(random, word):
    """Return a shape, a descent, a row, and two rows whose entries there are in this order."""
    n, m = random.randint(2, 7), random.randint(len(word) - 3, 3)
    alpha, i = [random.randint(0, 5) for _ in range(n)], random.randint(1, n - 1)
    alpha[i - 1 : i + 1] = random.randint(m + 1, 5), m
    r = random.randint(1, m) if len(word) == 4 else m + 1
    # In row m + 1, the one entry stands in the right column, and -1 holds the other place.
    a, b, c, d = (3 * letter + 2 for letter in (*word[:2], *(-1, *word[2:])[-2:]))
    rows = []
    for pair in (a, b), (c, d):
        others = random.sample([k for k in range(1, 14) if k not in pair], n - 2)
        rows.append((*others[: i - 1], *pair, *others[i - 1 :]))
    return tuple(alpha), i, r, *rows


@pytest.mark.parametrize("word", [*relative_orders(3), *relative_orders(4)], ids=str)
def test_the_reduction_to_two_columns(word):
    """All terms of the local equation are one common factor times those of two columns."""
    random, checked = Random(str(word)), 0
    while checked < 8:
        alpha, i, r, R, S = random_rows(random, word)
        h, m = alpha[i - 1 : i + 1]
        between = sum(m <= g < h for g in alpha[: i - 1]) + sum(m < g <= h for g in alpha[i + 1 :])
        D, X = SkylineDiagram(alpha), 0
        if r <= m:
            X = q ** (D.leg((i + 1, r)) + 1) * t ** D.arm((i + 1, r))
        theirs = sum(TwoColumns(t, X, q ** (h - m) * t ** (between + 1)).terms(*word), [])
        ours = sum(terms_by_the_package(alpha, i, r, R, S), [])
        factor = sum(ours) / sum(theirs)
        assert ours == [factor * term for term in theirs]
        checked += bool(factor)


def test_the_weights_of_the_rows_multiply_to_the_papers():
    for T in reference.fillings((2, 0, 3), (2, 3, 1), 3):
        codes = tuple(tuple(2 * T.at[i, r] for r in range(h + 1)) for i, h in enumerate(T.shape, 1))
        rows = prod(in_sage(three_term_rows._row_weight(codes, r)) for r in (1, 2, 3))
        assert rows == (T.weight() if T.is_non_attacking() else 0)
