"""Shapes with negative parts, against Sage's root systems and its Laurent polynomials."""

from itertools import product
from math import prod

import pytest
import reference
from cases import q, t
from sage.combinat.root_system.non_symmetric_macdonald_polynomials import (
    NonSymmetricMacdonaldPolynomials,
)
from sage_environment import GF, QQ, dumps, loads
from sage_environment import TestSuite as Suite

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, factored

M = Algebra(3)
L = Algebra(3, laurent=True)
E = M.classical()
terms = reference.terms
a, b = QQ(3) / 7, QQ(5) / 11
N, BAR = Algebra(3, a, b, laurent=True), Algebra(3, 1 / a, 1 / b, laurent=True)


def test_negative_parts_against_sages_root_systems():
    theirs = NonSymmetricMacdonaldPolynomials(["A", 2, 1], q=q, q1=t, q2=-1)
    for mu in product(range(-1, 2), repeat=3):
        f = L.classical()[mu]
        expected = {tuple(e.to_vector()): c for e, c in theirs[theirs.keys()(list(mu))]}
        assert terms(f.expand()) == terms(f.expand("fillings")) == expected and f.cross_check()


@pytest.mark.parametrize(
    "A", [L, N, Algebra(3, 2, 3, GF(101), laurent=True)], ids=["K", "QQ", "GF"]
)
def test_laurent_polynomials_work_as_the_others(A):
    x = A.polynomial_ring().gens()
    for B in A.E([2, 3, 1]), A.ASEP(), A.monomial_basis(), A.key_basis():
        f = B[1, -1, 0] + 2 * B[-2, -1, -2]
        p, g = f.expand(), B[0, -1, 0]
        assert B(p) == f == p and A.classical()(f).expand() == p == f.straighten().expand()
        assert (
            (f * g).expand() == p * g.expand() and (f * g) / g == f and f / x[0] == p * x[0] ** -1
        )
        assert f(2, 3, 5) == sum(
            c * prod(map(pow, map(A.base_ring(), (2, 3, 5)), e)) for e, c in terms(p).items()
        )
        assert f.principal_specialization() == f(1, A.t(), A.t() ** 2)
        assert all(f.coefficient_of_monomial(e) == c for e, c in terms(p).items())
        assert f.hecke(1) == A(p).hecke(1) and f.cherednik(2) == A(p).cherednik(2)
        assert B(x[1]).is_unit() and B(x[1]) ** -2 == x[1] ** -2 and not f.is_unit()
        assert loads(dumps(f)) == f and loads(dumps(B)) is B
        with pytest.raises(PoleError):
            f(0, 1, 1)
    Suite(A.classical()).run(raise_on_failure=True)


def test_laurent_and_ordinary_polynomials_meet():
    f = L.classical()[-1, 0, 0]
    assert (f + E[0, 1, 0]).parent() is L.classical() is (E[0, 1, 0] * f).parent()
    assert L.classical()[0, 1, 0] == E[0, 1, 0] == E(L.classical()[0, 1, 0]) and E[0, 1, 0] != f
    assert "x0^-1" in repr(factored(f.expand())) and "Laurent" in repr(f.subs(q=0).parent())
    assert Algebra(1, laurent=True).classical()[-2].expand() ** -1 == Algebra(1).classical()[2]
    for call in lambda: E(f), f.integral_form, L.slide_basis, lambda: f.subs(q=0).affine_shift():
        with pytest.raises(ValueError):
            call()


def test_laurent_membership_and_poles():
    assert L.classical()[0, 1, 0] in E and L.classical()[-1, 0, 0] not in E
    special = Algebra(3, 1, -1, laurent=True)
    with pytest.raises(PoleError):
        special.classical()[0, 0, 2] * special.polynomial_ring().gen(2)


def test_laurent_values_in_a_larger_ring():
    f, u = L.classical()[0, -1, 1], QQ["u"].gen()
    value = f(u, 1, 2)
    ring = value.parent()
    assert value == sum(
        ring(str(c)) * ring("u") ** e[0] * QQ(2) ** e[2] for e, c in terms(f.expand()).items()
    )


def test_deep_laurent_shapes_in_more_variables():
    N = Algebra(4, a, b, laurent=True)
    f, point = N.E([2, 4, 1, 3])[-4, -2, -3, -3], [QQ(b) ** k for k in range(4)]
    assert f.principal_specialization() == f(point) == f.expand()(*point)
    g = N.E([2, 4, 1, 3])[3, 3, 4, 3]
    assert (f * g).expand() == f.expand() * g.expand() and (g * g).expand() == g.expand() ** 2


def test_a_laurent_factor_whose_terms_lie_far_apart():
    """On the way from one term to the other, the Monk rule would meet 1 - q^2 t = 0."""
    E = Algebra(2, 2, QQ(1) / 4, laurent=True).classical()
    assert (E[0, 0] + E[-3, -3]) * E[0, 1] == E[0, 1] + E[-3, -2]
