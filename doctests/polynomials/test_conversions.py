"""Changes of basis, against arithmetic in Sage's polynomial ring."""

from itertools import product

import pytest
from cases import K, q, random_pairs, shapes, t
from hypothesis import given
from hypothesis import strategies as st
from sage_environment import GF, QQ, ZZ, PolynomialRing, SymmetricFunctions

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError
from sage_permbasement._kernel.recursion import expansion

M = Algebra(3)
P = M.polynomial_ring()
x0, x1, x2 = P.gens()
half = QQ(1) / 2
a = PolynomialRing(QQ, "a,q,t").fraction_field().gen()
# The last is degenerate: 1 - q*t^3 vanishes, though no polynomial in three variables needs it.
PARAMETERS = [
    (),
    (0, 0),
    (None, 0),
    (half, 3),
    (2, 3, GF(101)),
    (None, None, a.parent()),
    (8, half),
]


def bases(M):
    return [M.E([2, 3, 1]), M.E([1, 2, 3]), M.classical(), M.ASEP(), M.monomial_basis()]


def by_fillings(f):
    B = f.parent()
    zero = B.realization_of().polynomial_ring().zero()
    return sum((c * B[index].expand("fillings") for index, c in f), zero)


def sample(B):
    M = B.realization_of()
    return B[0, 2, 1] + (M.q() + 2) * B[1, 0, 2] - B[1, 0, 1] / (M.t() + 5) + 3


@pytest.mark.parametrize("parameters", PARAMETERS, ids=str)
def test_every_change_of_basis(parameters):
    M = Algebra(3, *parameters)
    for A, B in product(bases(M), repeat=2):
        f = sample(A)
        g = B(f)
        assert g.parent() is B and by_fillings(g) == by_fillings(f) == f.expand()
        assert A(g).monomial_coefficients() == f.monomial_coefficients()
        assert B(f.expand()).monomial_coefficients() == g.monomial_coefficients()
        assert f == g == f.expand() and f != g + B[1, 0, 0]


@given(random_pairs(least=4, most=5, size=5), st.data())
def test_random_changes_of_basement(pair, data):
    M = Algebra(len(pair[0]))
    f = M.E(pair[1])[pair[0]]
    for B in (M.E(data.draw(st.permutations(pair[1]))), M.ASEP()):
        g = B(f)
        assert by_fillings(g) == f.expand() and B(f.expand()) == g
        assert {tuple(sorted(index)) for index in g.support()} == {tuple(sorted(pair[0]))}


def test_changes_within_a_class_expand_nothing(monkeypatch):
    monkeypatch.delattr(expansion, "expand")
    for A, B in product(bases(M)[:-1], repeat=2):
        f = A[0, 17, 40]
        assert A(B(f)) == f and B(f.hecke(1).cherednik(2)) == B(f).hecke(1).cherednik(2)


@pytest.mark.parametrize("parameters", PARAMETERS[:5], ids=str)
def test_arithmetic_answers_in_the_left_basis(parameters):
    for A, B in product(bases(Algebra(3, *parameters)), repeat=2):
        f, g = A[0, 1, 1] + 2, B[1, 0, 0] - B[0, 0, 1]
        assert (f * g).parent() is (f + g).parent() is (f * g.expand()).parent() is A
        assert by_fillings(f * g) == f.expand() * g.expand() == (g.expand() * f).expand()
        assert by_fillings(f - g) == f.expand() - g.expand()
        assert by_fillings(g**3) == g.expand() ** 3 and g**0 == 1


def test_transition_matrices():
    E, F, X = M.E([2, 3, 1]), M.ASEP(), M.monomial_basis()
    to_monomials = E.transition_matrix(X, 2)
    assert E.transition_matrix(F, 2) * F.transition_matrix(X, 2) == to_monomials
    assert (to_monomials * X.transition_matrix(E, 2)).is_one()
    for shape, row in zip(E.indices_of_degree(2), to_monomials):
        assert sum(c * P({e: 1}) for e, c in zip(X.indices_of_degree(2), row)) == by_fillings(
            E[shape]
        )
    assert list(E.basis(2)) == [E[shape] for shape in E.indices_of_degree(2)]
    assert sample(E).homogeneous_component(2) == -E[1, 0, 1] / (t + 5)


def test_polynomials_from_other_rings():
    E = M.classical()
    for names, base, text, expected in [
        ("x0,x1,x2", ZZ, "x0*x2 + 1", x0 * x2 + 1),
        ("x2,x0,x1", QQ, "x2^2*x0", x2**2 * x0),
        ("x1", QQ, "x1^2", x1**2),
        ("u,v,w", K, "q*u*w^2", q * x0 * x2**2),
        ("q,u,v,w", QQ, "q*v", q * x1),
        ("t,x0,x1,x2,q", QQ, "q*x1 - t", q * x1 - t),
        ("x0,x1,x2,x3", QQ, "x1", x1),
        ("x0", QQ["x1"], "x0*x1 + x1", x0 * x1 + x1),
        ("y,z", QQ, "7", 7),
    ]:
        assert E(PolynomialRing(base, names)(text)).expand() == expected
    fractions = PolynomialRing(QQ, "q,t,x0,x1,x2").fraction_field()
    assert E(fractions("x0/(1 - q)")).expand() == x0 / (1 - q) and P(E(x1)) == x1
    for p, message in [
        (QQ["x1,x2,x3"]("x1"), "by name and by position disagree"),
        (QQ["u,v"]("u"), "differ in number"),
        (QQ["x0,x1,x2,x3"]("x3"), "differ in number"),
        (GF(5)["x0,x1,x2"]("x0"), "does not lie in"),
        (fractions("1/x0"), "not a polynomial"),
    ]:
        with pytest.raises(ValueError, match=message):
            E(p)
    with pytest.raises(ValueError, match="does not lie in"):
        Algebra(2, 0, 0).classical()(QQ["q,t"]("q"))


def test_elements_of_other_algebras():
    f = Algebra(3, 0, 0).classical()[0, 1, 0]
    assert M.classical()(f).expand() == x0 + x1
    assert f == Algebra(3, 0, 0, K).classical()[0, 1, 0] and f != M.classical()[0, 1, 0]
    with pytest.raises(ValueError, match="does not lie in"):
        f.parent()(M.classical()[0, 1, 0])


def test_symmetric_functions():
    Sym = SymmetricFunctions(K)
    for g in (Sym.s()[2, 1] + q, Sym.e()[4], Sym.macdonald().P()[2], SymmetricFunctions(ZZ).h()[2]):
        assert all(B(g).expand() == P(g.expand(3)) for B in bases(M))
    assert Algebra(1).classical()(Sym.p()[2]) == Algebra(1).classical()[2]
    assert Algebra(0).classical()(Sym.p()[2] + 3) == 3


def test_key_and_atom_polynomials_of_sage():
    module = pytest.importorskip("sage.combinat.key_polynomial")
    X = M.monomial_basis()
    for gamma in shapes(3, 3):
        for keys in (module.KeyPolynomialBasis(QQ), module.KeyPolynomialBasis(QQ, 3)):
            assert X(keys(list(gamma))).expand() == M.key(gamma).expand()
        if hasattr(module, "AtomPolynomialBasis"):
            assert X(module.AtomPolynomialBasis(QQ)(list(gamma))).expand() == M.atom(gamma).expand()
    with pytest.raises(ValueError, match="needs 4 variables"):
        X(module.KeyPolynomialBasis(QQ)([0, 0, 0, 1]))


def test_a_degenerate_basis_says_so():
    N = Algebra(2, 2, half)
    y0, y1 = N.polynomial_ring().gens()
    assert N.classical()(y0 * y1 + y0) == N.classical()[1, 1] + N.classical()[1, 0]
    assert N.ASEP()(y1).expand() == y1
    for p in (y1, N.ASEP()[0, 1]):
        with pytest.raises(PoleError, match="basis degenerates"):
            N.classical()(p)
