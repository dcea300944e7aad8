"""To and from Sage's symmetric and quasisymmetric functions, and its polynomial bases."""

import pytest
import sage_environment as sage
from cases import K, q, t
from cases import K as FIELD
from sage.combinat.sf.kfpoly import KostkaFoulkesPolynomial
from sage_environment import QQ, ZZ, Composition, Partitions, Permutations, SymmetricFunctions

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

M = Algebra(3)
P = M.polynomial_ring()
Sym, QSym = sage.SymmetricFunctions(K), sage.QuasiSymmetricFunctions(QQ)


@pytest.mark.parametrize("values, name", [((q, -1), "Ht"), ((1, t), "Q"), ((1, t), "S")], ids=str)
def test_a_degenerate_basis_of_sages_is_refused(values, name):
    A = Algebra(2, *values, FIELD)
    basis = getattr(SymmetricFunctions(FIELD).macdonald(q=A.q(), t=A.t()), name)()
    g = A.key_basis()[0, 2]
    with pytest.raises((ValueError, ZeroDivisionError)):
        g.to_symmetric_function(basis)


def test_truncation_drops_what_vanishes():
    Sym, A = SymmetricFunctions(FIELD), Algebra(2)
    g = A.symmetric([2, 1]) * A.symmetric([1])
    for basis in Sym.macdonald().P(), Sym.macdonald().J(), Sym.macdonald(q=t, t=q).P(), Sym.m():
        whole = g.to_symmetric_function(basis)
        short = basis.sum_of_terms((la, c) for la, c in whole if len(la) <= 2)
        for h in g, A.monomial_basis()(g):
            assert h.to_symmetric_function(basis, truncate=True) == short != whole
    in_e = g.to_symmetric_function(Sym.e(), truncate=True)
    assert max(map(max, in_e.support())) == 2 and A.ASEP()(in_e) == g
    assert g.to_symmetric_function(Sym.p(), truncate=True) == g.to_symmetric_function(Sym.p())
    P = Sym.macdonald().P()
    assert M.symmetric([20, 10]).to_symmetric_function(P, truncate=True) == P[20, 10]


def test_kostka_foulkes_polynomials():
    for n in 3, 4:
        N = Algebra(n)
        for la in Partitions(5, max_length=n):
            mu = [0] * (n - len(la)) + list(la)[::-1]
            for f in N.nonsymmetric_q_whittaker(mu), Algebra(n, t=0).classical()[mu]:
                g = N.key_basis()(f)
                for nu in Partitions(5, max_length=n):
                    expected = KostkaFoulkesPolynomial(nu.conjugate(), la.conjugate(), q)
                    assert g[[0] * (n - len(nu)) + list(nu)[::-1]] == expected


def test_to_symmetric_functions():
    s, macdonald = Sym.s(), Sym.macdonald().P()
    assert M.symmetric([2, 1]).to_symmetric_function(macdonald) == macdonald[2, 1]
    lift = M.symmetric([3, 1]).to_symmetric_function(Sym.m())
    assert s(lift) == s.sum_of_terms(x for x in s(macdonald[3, 1]) if len(x[0]) <= 3)
    assert M.key([0, 0, 4]).to_symmetric_function(
        sage.SymmetricFunctions(QQ).h()
    ).support_of_term() == [4]
    assert M.symmetric([9, 2]).is_symmetric() and not M.quasisymmetric([1, 2]).is_symmetric()
    with pytest.raises(ValueError, match=r"not symmetric: x\^\[.*\] has the coefficient"):
        M.quasisymmetric([1, 2]).to_symmetric_function(s)
    with pytest.raises(ValueError, match="does not lie in"):
        M.symmetric([2]).to_symmetric_function(sage.SymmetricFunctions(QQ).s())


def test_quasisymmetric_functions():
    N, QS = Algebra(3, 0, 0), QSym.QS()
    for gamma in [1, 2], [2, 1, 2], [1, 3], [4]:
        assert N.quasisymmetric(gamma).to_quasisymmetric_function(QS) == QS(gamma)
        assert N.ASEP()(QS(gamma)) == N.quasisymmetric(gamma) == QS(gamma)
    G = M.quasisymmetric([1, 3])
    assert M.ASEP()(G.to_quasisymmetric_function()) == G
    assert M.slide_basis()(QSym.F()[1, 2]) == M.slide_basis()[0, 1, 2]
    assert (
        N(
            N(QSym.F()[4]).to_quasisymmetric_function(
                QSym.Psi() if hasattr(QSym, "Psi") else QSym.psi()
            )
        )
        == QSym.F()[4]
    )
    with pytest.raises(ValueError, match="not quasisymmetric"):
        M.key([0, 1, 0]).to_quasisymmetric_function()


@pytest.mark.parametrize("name", ["M", "F", "QS", "dI", "E"])
def test_quasisymmetric_functions_restrict_as_in_sage(name):
    basis, X = getattr(QSym, name)(), M.monomial_basis()
    for a in [], [1, 2], [4], [2, 1, 2], [1, 1, 1, 1]:
        g = basis(Composition(a))
        assert X(g).expand() == P(QSym.M()(2 * g).expand(3, "x")) / 2 and X(g) == g and g in X
        assert X(X(g).to_quasisymmetric_function(basis)) == g


def test_quasisymmetric_functions_of_high_degree():
    F, X = QSym.F(), M.monomial_basis()
    assert X(F[40]) == Sym.h()[40] and X(F[40]).to_quasisymmetric_function(F) == F[40]
    for call in lambda: X(QSym.QS()[40]), lambda: X(F[20]).to_quasisymmetric_function(QSym.QS()):
        with pytest.raises(ValueError, match="too large"):
            call()


def test_numbered_variables_are_not_matched_against_their_numbers():
    z, x = (sage.InfinitePolynomialRing(QQ, name).gen() for name in "zx")
    assert M.monomial_basis()(z[0] * z[2] ** 2) == M.monomial_basis()[1, 0, 2]
    for algebra, p in (M, (z[0] * z[2] ** 2).polynomial()), (Algebra(3, names="x1,x2,x3"), x[1]):
        with pytest.raises(ValueError, match="cannot match"):
            algebra.monomial_basis()(p)


def test_schubert_polynomials_and_k_schur_functions():
    X, keys = sage.SchubertPolynomialRing(ZZ), Algebra(3, names="x1,x2,x3").key_basis()
    for w in Permutations(4):
        if w.avoids([2, 1, 4, 3]):
            assert keys(X(w)) == keys[w.to_lehmer_code()[:3]]
    with pytest.raises(ValueError, match="needs 4 variables"):
        keys(X([1, 2, 3, 5, 4]))
    k_schur = Sym.kBoundedSubspace(2, t).kschur()[2, 1]
    assert M.key_basis()(k_schur) == M.key([0, 1, 2]) + t * M.key([0, 0, 3])


@pytest.mark.parametrize("name", ["KeyPolynomials", "AtomPolynomials"])
def test_out_to_sages_keys_and_atoms(name):
    if not hasattr(sage, name):
        pytest.skip(f"this Sage has no {name}")
    f = M.nonsymmetric_q_whittaker([0, 2, 1]) + M.atom([0, 2, 0]) + 1
    for theirs in getattr(sage, name)(K), getattr(sage, name)(K, 4):
        assert M.monomial_basis()(f.to_key_polynomial(theirs)) == f
    with pytest.raises(ValueError, match="does not lie"):
        f.to_key_polynomial(getattr(sage, name)(K, 2))


@pytest.mark.skipif(not hasattr(sage, "KeyPolynomials"), reason="Sage 9.5 has no keys")
def test_our_names_with_z_come_before_the_positions_of_sages_keys():
    key = sage.KeyPolynomials(QQ)([1])
    N = Algebra(2, names="z_1,z_0")
    assert str(key.expand()) == "z_0" == str(N.key_basis()(key).expand())
