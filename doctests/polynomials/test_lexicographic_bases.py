"""Locks, monomial slides and Schubert polynomials; and a basis that declares its order."""

from collections import Counter
from itertools import accumulate

import pytest
from cases import q, shapes
from sage.combinat.permutation import Permutation, Permutations, from_lehmer_code
from sage_environment import GF, QQ, ZZ, SchubertPolynomialRing, SymmetricGroup, dumps, loads
from sage_environment import TestSuite as Suite

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import TooLargeError, clear_caches
from sage_permbasement._kernel.enumeration.kohnert import kohnert_polynomial
from sage_permbasement.polynomials import MacdonaldBasis

M = Algebra(4)
X = M.monomial_basis()
NAMES = ["lock_basis", "monomial_slide_basis", "schubert_basis"]
INDICES = shapes(4, 4) + [(0, 3, 1, 4), (2, 0, 5, 1), (1, 4, 0, 3)]


def test_small_examples():
    exponents = [(1, 0, 2, 1), (1, 1, 2, 0), (1, 1, 1, 1), (1, 2, 1, 0), (1, 2, 0, 1)]
    assert M.lock_basis()[1, 0, 2, 1] == X.sum_of_monomials(exponents)
    assert M.monomial_slide_basis()[0, 2, 0, 0] == X[0, 2, 0, 0] + X[2, 0, 0, 0]


def test_kohnerts_rule_gives_keys_on_the_left_and_locks_on_the_right():
    for a in INDICES:
        for B, side in (M.key_basis(), 1), (M.lock_basis(), -1):
            cells = frozenset((row, side * k) for row, part in enumerate(a) for k in range(part))
            assert X(B[a]).monomial_coefficients() == kohnert_polynomial(cells, 4)


def test_monomial_slides_by_their_definition():
    for a in INDICES:
        terms = Counter(
            b
            for b in X.indices_of_degree(sum(a))
            if [*filter(None, b)] == [*filter(None, a)]
            and all(x >= y for x, y in zip(accumulate(b), accumulate(a)))
        )
        assert X(M.monomial_slide_basis()[a]).monomial_coefficients() == terms


def test_schubert_polynomials_and_their_products_are_sages():
    S, theirs = M.schubert_basis(), SchubertPolynomialRing(ZZ)

    def in_sage(a):
        return theirs(from_lehmer_code([*a, *[0] * max(a)]))

    for a in INDICES[1:]:
        assert X(S[a]) == X(in_sage(a))
    for a, b in zip(INDICES[3::7], INDICES[5::5]):
        codes = {(*w.to_lehmer_code(), 0, 0, 0, 0)[:4]: c for w, c in in_sage(a) * in_sage(b)}
        assert (S[a] * S[b]).monomial_coefficients() == codes


def test_a_permutation_is_not_read_as_a_code():
    S, theirs = M.schubert_basis(), SchubertPolynomialRing(ZZ)
    for w in [*Permutations(3), *Permutations(5)[::7]]:
        assert S[w] == S(w) == X(theirs(w))
    with pytest.raises(ValueError, match="more variables than 4"):
        S[Permutation([1, 2, 3, 4, 6, 5])]


@pytest.mark.parametrize("name", [*NAMES, "slide_basis"])
def test_they_enter_the_laurent_algebra(name):
    g, L = getattr(M, name)()[0, 1, 0, 2], Algebra(4, laurent=True).monomial_basis()
    assert L(g).monomial_coefficients() == X(g).monomial_coefficients()
    assert (L[0, 0, -1, 0] * g) * L[0, 0, 1, 0] == g


@pytest.mark.parametrize("name", NAMES)
def test_they_convert_multiply_and_pickle(name):
    for A in Algebra(3), Algebra(3, 2, 3, GF(101)):
        B, f = getattr(A, name)(), A.classical()[0, 2, 1]
        assert B(f).expand() == f.expand() and A.classical()(B(f)) == f == loads(dumps(B(f)))
        g = B[0, 1, 2] + A.q() * B[2, 0, 1]
        assert (g * g).expand() == g.expand() ** 2 and g.leading_support() == (0, 1, 2)
        assert g.cross_check("values") and B(f).hecke(1) == f.hecke(1)
    Suite(getattr(Algebra(3), name)()).run(raise_on_failure=True)
    assert getattr(Algebra(0), name)().one().expand() == 1
    with pytest.raises(ValueError, match="laurent=False"):
        getattr(Algebra(2, laurent=True), name)()


@pytest.mark.parametrize("name", NAMES)
def test_a_planted_error_fails_the_check_by_values(monkeypatch, name):
    f = getattr(M, name)()[0, 2, 0, 1]
    engine = type(f.parent()._engine)
    right = engine.count_monomials
    monkeypatch.setattr(engine, "count_monomials", lambda *x: {**right(*x), (3, 0, 0, 0): 7})
    clear_caches()
    with pytest.raises(AssertionError):
        f.cross_check("values")
    clear_caches()


@pytest.mark.parametrize("name", NAMES)
def test_sizes(name):
    B = getattr(Algebra(12), name)()
    near_the_top = B[(*range(11, 1, -1), 0, 1)]
    assert near_the_top(*[1] * 12) == 2 and near_the_top.cross_check("values")
    with pytest.raises(TooLargeError):
        getattr(Algebra(60), name)()[[0] * 30 + [3] * 30].expand()


class Reversed(MacdonaldBasis):
    """Products of the x_i + ... + x_n, which are triangular from the left."""

    storage_name, symbol = "tails", "R"

    def monomial_order(self, exponent):
        return exponent

    def expand_on_basis(self, index):
        x = self.realization_of().polynomial_ring().gens()
        return (x[0] + q * x[1] + x[2]) ** index[0] * (x[1] + x[2]) ** index[1] * x[2] ** index[2]


def test_a_basis_of_ones_own_declares_its_order():
    A = Algebra(3)
    R, f = Reversed(A), A.classical()[0, 2, 1]
    assert R(f).expand() == f.expand() and R(f).leading_support() == (2, 1, 0)
    assert R[1, 0, 2] * R[0, 1, 1] == R[1, 1, 3] and loads(dumps(R(f))) == f


def test_schubert_polynomials_by_group_elements_and_back_in_sage():
    M, theirs = Algebra(3), SchubertPolynomialRing(QQ)
    S = M.schubert_basis()
    for w in SymmetricGroup(4):
        line = [w(k) for k in range(1, 5)]
        assert S[w] == S(w) == S(theirs(line))
        assert M.classical()(S[w]).to_schubert_polynomial(theirs) == theirs(line)
    product = (S[0, 1, 0] * S[1, 0, 1]).to_schubert_polynomial(theirs)
    assert S(product) == S[0, 1, 0] * S[1, 0, 1] and len(product) > 1
    with pytest.raises(TypeError, match="SchubertPolynomialRing"):
        S.one().to_schubert_polynomial(QQ)
