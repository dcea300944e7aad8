"""One expansion for each orbit, Schubert products by Monk's rule, and the generic ring."""

import os
from collections import defaultdict
from itertools import permutations, product

import pytest
from sage.combinat.permutation import Permutation, Permutations
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, clear_caches, tabulate
from sage_permbasement._algorithms import orbits
from sage_permbasement._coefficients import polynomial_rings
from sage_permbasement._kernel.identities import schubert
from sage_permbasement._kernel.recursion.routes import in_orbit
from sage_permbasement._support.cost import prices


@pytest.fixture
def made(monkeypatch):
    """The pairs for which an orbit is expanded."""
    clear_caches()
    pairs, construct = [], orbits.Orbit.__init__

    def counting(self, parameters, pair, terms):
        pairs.append(pair)
        construct(self, parameters, pair, terms)

    monkeypatch.setattr(orbits.Orbit, "__init__", counting)
    return pairs


@pytest.mark.parametrize("q, t", [(None, None), (QQ(2) / 3, 5), (GF(101)(2), GF(101)(0))])
def test_each_pair_of_an_orbit_is_its_sum_over_fillings(q, t, made):
    M = Algebra(4, q, t)
    shapes = (2, 0, 1, 0), (1, 1, 0, 2), (0, 0, 2, 2), (2, 3, 1, 2), (3, 0, 0, 0)
    for shape, basement in product(shapes, permutations(range(1, 5))):
        f = M.E(basement)[shape]
        expected = f.expand("fillings")
        assert f.expand() == expected
        assert M.monomial_basis()(f) == M.monomial_basis()(expected)
    assert 0 < len(made) == len(set(made)) <= len(shapes) * 6


def test_negative_parts_share_the_orbit(made):
    M = Algebra(3, laurent=True)
    for basement in permutations(range(1, 4)):
        for shape in (-2, 0, -1), (0, 2, 1):
            f = M.E(basement)[shape]
            assert f.expand() == f.expand("fillings")
    assert len(made) == 1


def test_the_cases_of_five_columns_are_712_orbits():
    shapes = [shape for shape in product(range(5), repeat=5) if sum(shape) <= 4]
    cases = list(product(shapes, permutations(range(1, 6))))
    assert len(cases) == 15120
    assert len({in_orbit(*case).representative for case in cases}) == 712


def test_rational_coefficients_on_both_sides_of_the_quick_copy(monkeypatch):
    f = Algebra(3, 2, 3).classical()[0, 1, 3]
    quick = f.expand()
    monkeypatch.setattr(polynomial_rings, "_QUICK", len(quick.dict()))
    assert f.expand() == quick and f.cross_check()


def test_what_is_not_shared(made, monkeypatch):
    for M in Algebra(3, q=0), Algebra(3, q=2), Algebra(13):
        f = M.E(range(1, M.ngens() + 1))[[1] + [0] * (M.ngens() - 1)]
        assert f.expand() == f.expand("fillings")
    with pytest.raises(PoleError, match=r"E\[1, 0\]\^\[1, 2\]"):
        Algebra(2, 2, QQ(1) / 2).E([1, 2])[1, 0].expand()
    f = Algebra(12).E(range(1, 13))[[1] + [0] * 11]
    with monkeypatch.context() as patch:
        patch.setattr(prices, "MODEST_JOB", 10)
        expected = f.expand()
    assert not made
    assert f.expand() == expected and made


def test_no_element_can_change_its_orbit():
    M = Algebra(2)
    X, f = M.monomial_basis(), M.classical()[0, 2]
    X(f).monomial_coefficients(copy=False).clear()
    assert X(f) == f.expand("fillings")


def test_a_worker_gets_whole_orbits():
    report = tabulate(lambda *case: os.getpid(), 4, 3, workers=2, progress=False)
    workers = defaultdict(set)
    for (shape, basement), pid in report.values().items():
        workers[shape, in_orbit(shape, basement).representative].add(pid)
    # Only a batch that runs out of time, on a busy machine, hands back a part of an orbit.
    assert sum(len(pids) > 1 for pids in workers.values()) <= 2
    assert len(report.values()) == 35 * 24


def test_schubert_products_are_those_of_their_polynomials():
    S = Algebra(4, 0, 0).schubert_basis()
    for u, w in product(Permutations(4), [[2, 1, 5, 4, 3], [1, 4, 6, 2, 3, 5], [1]]):
        f, g = S[u], S[Permutation(w)]
        assert (f * g).expand() == f.expand() * g.expand()


@pytest.mark.parametrize("M", [Algebra(3), Algebra(3, 1, 1, GF(2))])
def test_schubert_products_of_sums(M):
    S = M.schubert_basis()
    f, g = S[0, 1, 2] * M.q() - S[1, 0, 1], S[0, 2, 1] + S[0, 0, 1] * M.t() + 1
    assert (f * g).expand() == f.expand() * g.expand()


def test_the_transitions_give_the_lowest_parts_of_grothendieck_polynomials():
    M = Algebra(5, 0, 0)
    S, G = M.schubert_basis(), M.grothendieck_basis(0)
    assert all(S[w].expand() == G[w].expand() for w in Permutations(6))


def test_a_long_permutation_by_monks_formula():
    S, w = Algebra(9, 0, 0).schubert_basis(), [1, 4, 3, 2, 10, 9, 8, 7, 6, 5]
    expected = S.zero()
    for i, j in product(range(2), range(2, 10)):
        v = w[:]
        v[i], v[j] = v[j], v[i]
        if Permutation(v).length() == Permutation(w).length() + 1:
            expected += S[Permutation(v)]
    assert S[Permutation(w)] * S[Permutation([1, 3, 2])] == expected


@pytest.mark.parametrize("part, count", [(100, 1), (101, 0)])
def test_tall_codes_multiply_through_monomials(part, count, monkeypatch):
    results, multiply = [], schubert.products
    monkeypatch.setattr(schubert, "products", lambda *x: results.append(x) or multiply(*x))
    S = Algebra(2, 0, 0).schubert_basis()
    # These are the Schur polynomials of one row, so this is Pieri's rule.
    assert S[0, part] * S[0, 2] == S[0, part + 2] + S[1, part + 1] + S[2, part]
    assert len(results) == count


def test_schubert_products_agree_with_lrcalc():
    lrcalc = pytest.importorskip("lrcalc")
    S, u, w = Algebra(7, 0, 0).schubert_basis(), [1, 3, 2, 6, 8, 4, 7, 5], [2, 1, 5, 3, 8, 7, 4, 6]
    terms = lrcalc.schubmult(u, w).items()
    expected = S.sum_of_terms((Permutation(list(v)), c) for v, c in terms)
    assert S[Permutation(u)] * S[Permutation(w)] == expected


@pytest.mark.parametrize("M", [Algebra(3), Algebra(1), Algebra(3, 2, 3), Algebra(2, names="a,b")])
def test_the_generic_ring_holds_the_same_polynomial(M):
    n, R = M.ngens(), M.polynomial_ring(implementation="generic")
    names = M.polynomial_ring().variable_names()
    assert R is PolynomialRing(M.base_ring(), n, names, implementation="generic")
    f = M.classical()[range(1, n + 1)] + 2
    p = f.expand(implementation="generic")
    assert p.parent() is R and p == R(f)
    assert p.dict() == f.expand("fillings").dict()
    assert M.classical()(p) == f and M.polynomial_ring()(p) == f.expand()
    assert (0 * f).expand(implementation="generic") == 0


def test_other_implementations_are_refused():
    with pytest.raises(ValueError, match="implementation"):
        Algebra(2).one().expand(implementation="flint")
    with pytest.raises(ValueError, match="Laurent"):
        Algebra(2, laurent=True).polynomial_ring("generic")
