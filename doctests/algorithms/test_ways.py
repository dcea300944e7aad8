"""Small answers come without large expansions, and each way is taken where it should be."""

from itertools import product

import pytest
from cases import K as FIELD
from cases import shapes
from sage_environment import QQ, Partitions, Permutation, SymmetricFunctions

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, SkylineCrystal
from sage_permbasement._algorithms import dual_products
from sage_permbasement._algorithms.ways.pair_bases import BasisOfPairs

M, M12 = Algebra(3), Algebra(12)
X, Sym = M.monomial_basis(), SymmetricFunctions(FIELD)


@pytest.mark.parametrize("atom", [False, True])
def test_demazure_operators_by_indices(atom):
    for a in [*shapes(3, 3), (2, 3, 4), (4, 2, 3), (3, 5, 3)]:
        for f in M.key_basis()[a], M.atom_basis()[a], M.key(a), M.atom(a):
            f = f + M.q() * f.parent()[2, 0, 1]
            for word in [1], [2], [1, 2, 2]:
                assert X(f.demazure(word, atom)) == X(f).demazure(word, atom)


def test_keys_in_twelve_variables():
    K, a = M12.key_basis(), range(12)
    for f in K[a], M12.key(a):
        assert f.demazure(1) == f == K[a] and f.coefficient_of_monomial(a) == 1 and f.is_symmetric()
    assert K[a[::-1]].demazure(Permutation(range(12, 0, -1))) == K[a]
    assert K(Sym.s()[8, 4, 2]) == K[[0] * 9 + [2, 4, 8]]
    assert not M12.classical()[a].is_symmetric()


def test_symmetry_in_the_classical_basis():
    for algebra in M, Algebra(3, t=0), Algebra(3, 2, 3):
        E = algebra.classical()
        for f in [E[a] for a in shapes(3, 3)] + [E(algebra.symmetric([2, 1])) + 1]:
            assert f.is_symmetric() == f.expand().is_symmetric()


def test_schur_polynomials_of_high_degree():
    assert M.key([0, 20, 40]).to_symmetric_function() == Sym.s()[40, 20]
    assert X(M.key([0, 20, 40])).to_symmetric_function() == Sym.s()[40, 20]


def test_macdonalds_basis_agrees_with_sages_change_of_basis():
    for family in Sym.macdonald(), Sym.macdonald(q=FIELD(2), t=M.q()):
        for la in [[2, 1], [3, 1], [2, 2], [4]]:
            for f in Algebra(2).symmetric(la) + 1, Algebra(4).symmetric(la):
                for basis in family.P(), family.Q(), family.J():
                    assert f.to_symmetric_function(basis) == basis(f.to_symmetric_function())
    for la in Partitions(4):
        assert M.ASEP()(Sym.macdonald().P()[la]) == Sym.macdonald().P()[la].expand(3)


def test_macdonalds_basis_in_degree_twelve():
    """The other terms vanish in three variables, and all of them at q = t, where P is Schur's."""
    P = Sym.macdonald().P()
    lift = M.symmetric([8, 4]).to_symmetric_function(P)
    assert [(la, c) for la, c in lift if len(la) <= 3] == [([8, 4], 1)]
    assert not any(c.numerator()(2, 2) for la, c in lift if len(la) > 3)
    assert M12.symmetric([8, 4]).to_symmetric_function(P) == P[8, 4]


def test_the_keys_of_a_large_crystal():
    B = SkylineCrystal([0, 20, 10])
    f = B.key_expansion()
    assert len(f) == 155 and f(1, 1, 1)(1, 1) == B.cardinality()


@pytest.mark.parametrize("values", [(), (2, QQ(1) / 3), (None, 0)], ids=str)
def test_a_monomial_needs_no_elimination(monkeypatch, values):
    A = Algebra(3, *values, laurent=True)
    g = A.monomial_basis()[-1, -1, 6]
    for B in A.classical(), A.E([1, 3, 2]), A.ASEP():
        with monkeypatch.context() as patched:
            if not values:
                patched.setattr(BasisOfPairs, "eliminated", None)
            f = B(g)
        assert f(2, 3, 5) == g(2, 3, 5) and A.monomial_basis()(f) == g


def test_one_expanded_polynomial_needs_no_horner_scheme(monkeypatch):
    monkeypatch.setattr(dual_products, "multiply", None)
    E = Algebra(4).classical()
    f = E[0, 1, 2, 4] + 2 * E[1, 3, 0, 3]
    assert E(Algebra(4).monomial_basis()(f)) == f


def test_conversions_where_a_dual_hook_vanishes():
    for values in (1, None), (-1, 3):
        A = Algebra(3, *values)
        assert (
            A.classical()(A.monomial_basis()[0, 0, 7]).expand() == A.polynomial_ring().gen(2) ** 7
        )
    with pytest.raises(PoleError):
        Algebra(3, 4, QQ(1) / 2).classical()(Algebra(3, 4, QQ(1) / 2).monomial_basis()[0, 0, 7])


def test_a_high_power():
    f = M.classical()[0, 0, 1]
    assert (f**9).principal_specialization() == f.principal_specialization() ** 9
    assert M.ASEP()(f) ** 3 == X(f) ** 3


def test_at_t_one_an_e_is_its_leading_monomial():
    M = Algebra(2, t=1)
    E, X = M.classical(), M.monomial_basis()
    assert X(E[0, 1500] + 2 * E[900, 3]) == X[0, 1500] + 2 * X[900, 3]
    assert E[0, 1500](1, 2) == 2**1500 and X(M.symmetric([1500])) == X[0, 1500] + X[1500, 0]
    assert E[0, 4].expand() == E[0, 4].expand("fillings")
    # At a root of unity a binomial vanishes too, and the reduced polynomial decides.
    with pytest.raises(PoleError):
        Algebra(2, -1, 1).classical()[0, 2].expand()


def test_a_common_part_costs_the_principal_specialization_nothing():
    M = Algebra(2)
    E, t = M.classical(), M.t()
    assert E[700, 700].principal_specialization() == t**700
    assert E[700, 702].principal_specialization() == t**700 * E[0, 2].expand()(1, t)


def test_long_rows_of_a_schubert_polynomial():
    M = Algebra(3)
    S, X = M.schubert_basis(), M.monomial_basis()
    assert X(S[10**9, 0, 0]) == X[10**9, 0, 0] == X(M.lock_basis()[10**9, 0, 0])
    assert X(S[10**6, 5, 6]) == X[10**6, 5, 6] + X[10**6, 6, 5]
    # Kohnert's rule knows of no common factor.
    assert all(S[code].cross_check("values") for code in product(range(5), repeat=3))
    S = Algebra(4).schubert_basis()
    assert all(S[(*code, 1, 0)].cross_check("values") for code in product(range(6), repeat=2))
