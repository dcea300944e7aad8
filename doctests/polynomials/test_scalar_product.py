"""Cherednik's scalar product, against its definition as a constant term."""

from itertools import combinations, product
from math import prod

import pytest
import reference
from cases import basements, q, t
from sage_environment import QQ, LaurentPolynomialRing

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

M = Algebra(3)
L = Algebra(3, laurent=True)
terms = reference.terms


@pytest.mark.parametrize("k", [1, 2])
def test_the_scalar_product_is_a_constant_term(k):
    field = QQ["q"].fraction_field()
    s, ring = field.gen(), LaurentPolynomialRing(QQ, "q,x0,x1,x2")
    (z, *x), A = ring.gens(), Algebra(3, s, s**k)
    factors = (
        (1 - z**r * u / v) * (1 - z ** (r + 1) * v / u)
        for u, v in combinations(x, 2)
        for r in range(k)
    )
    delta = {}
    for (power, *e), c in ring(prod(factors)).dict().items():
        delta[tuple(e)] = delta.get(tuple(e), 0) + c * s**power
    elements = [(q + t) * M.ASEP()[0, 2, 0], M.key_basis()[1, 0, 1], M.E([2, 3, 1])[0, 1, 1] + 1]
    for f, g in product(elements, repeat=2):
        u, v = (h.subs(q=s, t=s**k) for h in (f, g))
        expected = sum(
            c * d(1 / s) * delta.get(tuple(j - i for i, j in zip(e, o)), 0)
            for (e, c), (o, d) in product(terms(u.expand()).items(), terms(v.expand()).items())
        )
        assert f.scalar(g)(s, s**k) == u.scalar(v) == expected / delta[0, 0, 0]
    assert u.parent().realization_of() is A


def test_each_basis_is_orthogonal():
    X = L.monomial_basis()
    for basement in basements(3)[::2]:
        B, indices = L.E(basement), [(2, 0, 0), (0, 0, 2), (1, 1, 0), (2, -1, 1)]
        for u, v in product(indices, repeat=2):
            assert bool(X(B[u]).scalar(X(B[v]))) == (u == v)
    assert Algebra(2, base_ring=QQ["q,t"]).key_basis()[0, 1].scalar(1) == 0
    for A in Algebra(2, 2, 3), Algebra(2, t=0), Algebra(2, q=1 - t):
        with pytest.raises(ValueError, match="inverts q and t"):
            A.classical()[0, 1].scalar(1)


def test_norms_do_not_see_a_power_of_all_the_variables():
    E = L.classical()
    for mu in (0, 2, 1), (3, 0, 0), (1, 0, 1):
        for shift in -3, -1, 2:
            moved = E[[part + shift for part in mu]]
            assert moved.scalar(moved) == E[mu].scalar(E[mu]) != 1
