"""Sage's generic machinery must never match up variables or bases in the wrong way."""

import operator

import pytest
from cases import K, q, t
from sage.rings.number_field.number_field import CyclotomicField, QuadraticField
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.rings.qqbar import QQbar
from sage_environment import GF, QQ, LaurentPolynomialRing, SymmetricFunctions, infinity, vector

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError

M = Algebra(2)
E = M.classical()
X = M.monomial_basis()
x0, x1 = M.polynomial_ring().gens()
f, p = E[0, 1], x1 + (1 - t) / (1 - q * t) * x0
Sym = SymmetricFunctions(K)


@pytest.mark.parametrize(
    "other, meaning",
    [
        (LaurentPolynomialRing(QQ, "x", 2).gen(1), x1),
        (LaurentPolynomialRing(K, "x", 2).gen(0), x0),
        (LaurentPolynomialRing(QQ, "t,q").gen(0) ** -1, x0**0 / t),
        (K["x0,x1,x2"].gen(0), x0),
        (QQ["x0,x1"].fraction_field().gen(1), x1),
        (Sym.m()[1], x0 + x1),
        (M.key([0, 1]), x0 + x1),
        (Algebra(2, 0, 0).key([0, 1]), x0 + x1),
    ],
    ids=repr,
)
def test_operands_keep_their_meaning(other, meaning):
    assert E(other).expand() == meaning and E(meaning) == other and other == E(meaning)
    assert E[0, 0] * q != other
    for operation in (operator.add, operator.sub, operator.mul):
        assert operation(f, other).parent() is E
        assert operation(f, other).expand() == operation(p, meaning)
        assert operation(other, f).expand() == operation(meaning, p)


@pytest.mark.parametrize(
    "call",
    [
        lambda: f * 0.1,
        lambda: 0.1 * f,
        lambda: f / 0.3,
        lambda: f + 0.5,
        lambda: f / QQ["a,b"].gen(1),
        lambda: f / GF(5)(2),
        lambda: f * LaurentPolynomialRing(QQ, "a").gen(),
        lambda: f * LaurentPolynomialRing(QQ, "x", 2).gen() ** -1,
        lambda: Algebra(2, q=LaurentPolynomialRing(QQ, "a,b").gen(1), base_ring=K),
        lambda: E.sum([Algebra(3).classical()[0, 0, 1]]),
        lambda: f.map_coefficients(lambda c: x0),
        lambda: f.subs(x5=1),
        lambda: (q * f).specialize(q=infinity),
        lambda: E.zero().straighten([5, 5, 5]),
        lambda: E.zero().straighten(word=[7]),
    ],
)
def test_refused(call):
    with pytest.raises((TypeError, ValueError)):
        call()


def test_sums_convert_their_terms():
    assert E.sum([X[0, 1], f.straighten(), x0, 1]).expand() == x1 + p + x0 + 1
    assert E.linear_combination([(X[0, 1], 2), (f, x0)]).expand() == 2 * x1 + p * x0


def test_division_by_scalars():
    assert (f / (1 - q)).expand() == p / (1 - q) and 1 / E(2) == E(2) ** -1 == QQ(1) / 2
    with pytest.raises(ZeroDivisionError):
        f / 0


def test_coefficients_convert_by_the_variables_that_occur():
    F = Algebra(2, q=0).classical()
    assert F(t * x0) == F[1, 0] * F.realization_of().t() == (t * x0)
    assert F[0, 1] != p and Algebra(2, 2, 3).classical()(Sym.m()[1]).expand() == x0 + x1
    N = Algebra(2, names="x_1,x_2")
    assert N.classical()(InfinitePolynomialRing(QQ, "x").gen()[1]) == N.classical()[1, 0]


def test_specialize_reaches_every_q():
    assert (q * f).subs(q=0) == 0 == (q * M.key([0, 1])).specialize(q=0)
    assert M.key([0, 1]).parent()(f).specialize(q=0, t=0).expand() == x0 + x1
    nested = Algebra(2, base_ring=QQ["q"]["t"].fraction_field()).classical()[0, 2]
    assert nested.specialize(q=0).expand() == E[0, 2].specialize(q=0).expand()


def test_points_outside_the_base_ring():
    assert f(vector([1, 2])) == f(range(1, 3)) == p(1, 2)
    for a in CyclotomicField(3).gen(), QQ["a"].gen(), LaurentPolynomialRing(QQ, "a,b").gen(1):
        value = f(a, 1)
        ring = value.parent()
        assert value == 1 + ring(str(a)) * (1 - ring("t")) / (1 - ring("q") * ring("t"))


def test_terms_line_up():
    h = 7 * E[0, 4] + 5 * E[3, 0] + E[0, 2] + 2 * E[2, 0] + 3 * E[1, 1]
    assert sum(c * m for c, m in zip(h.coefficients(), h.monomials())) == h
    assert (h.leading_term(), h.trailing_term()) == (7 * E[0, 4], 3 * E[1, 1])
    assert E.indices().rank([0, 1]) == 2


def test_equality_needs_no_basis_to_exist():
    N = Algebra(2, 1, 1)
    assert N.classical()[1, 0] != N.monomial_basis()[0, 1]
    assert N.classical()[1, 0] == N.monomial_basis()[1, 0]


def test_a_straightened_zero_has_no_degree():
    one = f.straighten() - f.straighten([1, 0]) + 1
    assert one.degree() == one.maximal_degree() == 0 and ~one == 1


def test_linear_algebra_converts_its_vectors():
    [g] = E.echelon_form([X[0, 1]])
    [h] = E.submodule([X[0, 1]]).basis()
    assert g.expand().monomials() == h.lift().expand().monomials() == [x1]


def test_polynomial_operands_where_the_basis_degenerates():
    N = Algebra(2, 1, 1)
    B, y = N.classical(), N.polynomial_ring().gen(1)
    assert B[1, 0] * y == B[1, 1] == y * B[1, 0] and B[1, 1] / y == B[1, 0]
    with pytest.raises(PoleError, match="vanishes"):
        B[1, 0] + y


def test_equality_across_fields_of_constants_is_that_of_the_numbers():
    z, root = CyclotomicField(3).gen(), QuadraticField(2).gen()
    larger = CyclotomicField(12), CyclotomicField(15), QQbar
    numbers = [QQ(2), 2 * z**3, root**2, z, root, -root, QQbar(root), larger[0].gen()]
    numbers += [field(z) for field in larger]
    for values in numbers, [GF(3)(2), GF(9)(2), GF(9).gen()]:
        constants = [Algebra(2, q=0 * c, t=0 * c).key_basis()(c) for c in values]
        for a, g in zip(values, constants):
            for b, h in zip(values, constants):
                assert {g == b, g == h, g == h.expand(), g.expand() == h} == {a == b}
    # At t = 1, E is a monomial for every q.
    assert f.subs(t=1) == f.subs(q=z, t=1) == f.subs(t=1) != f.subs(q=z)
    assert Algebra(2, 0, 0).key_basis()(2) != GF(3)(2)
