"""Transitions for Grothendieck and Schubert polynomials, and Pieri's rule for the symmetric P."""

from itertools import combinations_with_replacement, product

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, TooLargeError
from sage_permbasement._algorithms import macdonald_functions
from sage_permbasement._algorithms.engines.base import BaseEngine
from sage_permbasement._algorithms.engines.engine import Engine
from sage_permbasement._support.cost import polynomials


@pytest.fixture
def without_monomials(monkeypatch):
    """Products and values must come from the transitions, however small they are."""
    monkeypatch.setattr(polynomials, "terms_for_monk_rule", lambda *arguments: 10**9)
    monkeypatch.setattr(BaseEngine, "ways_to_multiply", None)
    monkeypatch.setattr(Engine, "value", None)


def test_grothendieck_products_are_those_of_their_polynomials(without_monomials):
    G = Algebra(4, 0, 0).grothendieck_basis(3)
    for u, code in product(Permutations(5)[::3], [(0, 1, 0, 2), (2, 0, 3, 1), (1, 3, 2, 0)]):
        assert (G[u] * G[code]).expand() == G[u].expand() * G[code].expand()


@pytest.mark.parametrize(
    "M, beta",
    [(Algebra(3), "q"), (Algebra(3), 0), (Algebra(3, 1, 1, GF(2)), 1), (Algebra(3, 2, 3, ZZ), -2)],
)
def test_products_and_values_of_sums(M, beta, without_monomials):
    G, t = M.grothendieck_basis(beta), M.t()
    f, g = G[0, 1, 2] * t - G[1, 0, 1], G[0, 2, 1] + G[0, 0, 1] * t + 1
    assert (f * g).expand() == f.expand() * g.expand()
    assert all(g(*x) == g.expand()(*x) for x in [(t, 0, 1), (5, -1, 2)])


@pytest.mark.parametrize(
    "M, beta",
    [
        *product([Algebra(3)], [-1, 0, QQ(2) / 3, "q"]),
        (Algebra(3, 1, 1, GF(5)), 2),
        (Algebra(3, 0, 0, ZZ), 2),
        *product([Algebra(3, 0, 0, Zmod(6))], [2, 5]),
    ],
)
def test_products_of_sums_with_numbers_for_coefficients(M, beta, without_monomials):
    for B in M.grothendieck_basis(beta), M.schubert_basis():
        f, g = B[0, 1, 2] * B[1, 0, 1], 3 * B[0, 2, 1] - 2 * B[0, 0, 1] + 1
        for a, b in combinations_with_replacement([f, g], 2):
            assert (a * b).expand() == a.expand() * b.expand()


def test_values_are_those_of_the_expansions(without_monomials):
    M, x = Algebra(5, 0, 0), (2, -3, 5, 7, 11)
    for B, w in product([M.schubert_basis(), M.grothendieck_basis(2)], Permutations(6)[::5]):
        assert B[w](*x) == B[w].expand()(*x)


def test_a_value_with_twelve_letters(without_monomials):
    # By a theorem of Woo, this value is the Catalan number C_11.
    w = Permutation([1, *range(12, 1, -1)])
    assert Algebra(11).schubert_basis()[w]([1] * 11) == 58786
    # At beta = -1, every Grothendieck polynomial is 1 at this point.
    assert Algebra(11).grothendieck_basis()[w]([1] * 11) == 1


def test_tall_codes_are_evaluated_by_their_monomials():
    S = Algebra(2, 0, 0).schubert_basis()
    assert [S[0, k](1, 1) for k in (100, 101)] == [101, 102]
    assert S[10**9, 0](1, 2) == 1 and S.zero()(1, 2) == 0


@pytest.mark.parametrize(
    "M",
    [
        Algebra(3),
        Algebra(4, 2, 3),
        Algebra(3, 0, 0, ZZ),
        Algebra(3, 0, -1),
        Algebra(3, 0, 1),
        Algebra(3, "q", 0),
        Algebra(3, "q", 1),
        Algebra(3, "t", "t"),
        Algebra(3, 12, 345, GF(10007)),
    ],
)
def test_symmetric_products_are_those_of_their_polynomials(M, monkeypatch):
    calls, multiply = [], macdonald_functions.multiply
    monkeypatch.setattr(macdonald_functions, "multiply", lambda *x: calls.append(x) or multiply(*x))
    P, X = M.symmetric, M.monomial_basis()
    factors = [P([2, 1]), P([2]) - M.t() * P([1, 1, 1]) + 2]
    for f, g in combinations_with_replacement(factors, 2):
        assert X(f * g) == X(f) * X(g)
    assert len(calls) == 3


def test_pieris_rule_hides_no_pole():
    P = Algebra(3, 1, 1).symmetric([1])
    with pytest.raises(PoleError):
        P * P


def test_negative_parts_and_sums_that_are_not_symmetric():
    M = Algebra(3, 2, 3, laurent=True)
    f, X = M.symmetric([1, 0, -2]), M.monomial_basis()
    for g in M.symmetric([1, -1, -1]), M.symmetric([2]) + M.ASEP()[0, 2, 0], M.ASEP()[1, 1, 0]:
        assert X(f * g) == X(f) * X(g)


def test_a_product_beyond_pieris_rule_is_refused_before_any_expansion(monkeypatch):
    monkeypatch.setattr(BaseEngine, "ways_to_multiply", None)
    with pytest.raises(TooLargeError, match="this product"):
        Algebra(2).symmetric([200]) ** 2


def test_a_small_product_may_still_go_through_the_monomials(options):
    f = Algebra(3).symmetric([2, 1])
    expected = f * f
    options.size_limit = 1000
    assert f * f == expected


def test_a_product_with_few_terms_is_tried_before_it_is_refused():
    M, point = Algebra(7), range(2, 9)
    f, g = M.E([6, 7, 5, 3, 4, 2, 1])[3, 5, 5, 5, 0, 5, 0], M.classical()[1, 1, 1, 0, 1, 0, 0]
    at = [h.subs(q=GF(10007)(12), t=345)(point) for h in (f, g, f * g)]
    assert at[0] * at[1] == at[2]
    # The trial is only for low columns, since it does not count the size of a coefficient.
    assert M.E([6, 7, 5, 3, 4, 2, 1])[14, 16, 16, 16, 0, 16, 0] * g
    with pytest.raises(TooLargeError):
        M.E([6, 7, 5, 3, 4, 2, 1])[15, 17, 17, 17, 0, 17, 0] * g
    with pytest.raises(TooLargeError):
        M.E([6, 7, 5, 3, 4, 2, 1])[0, 2, 4, 6, 8, 10, 12] * M.classical()[0, 1, 0, 1, 0, 1, 1]


def test_large_jobs_are_refused(options):
    options.size_limit = 10**6
    G, P = Algebra(9).grothendieck_basis(), Algebra(5).symmetric([9, 6, 3, 1])
    f = G[0, 1, 2, 3, 4, 5, 6, 7, 8] + G[0, 3, 1, 0, 6, 2, 7, 4, 8]
    for job in lambda: f * f, lambda: f(*range(9)), lambda: P * P:
        with pytest.raises(TooLargeError):
            job()
