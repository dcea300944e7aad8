"""Values and conversions in the rings that users bring, with every variable matched by name."""

import pytest
from cases import K, q, t
from sage_environment import QQ, InfinitePolynomialRing, LaurentPolynomialRing

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

M = Algebra(2)
key, f = M.key([0, 1]), M.classical()[0, 1]


def test_a_point_by_its_variables():
    M = Algebra(3)
    E, (x0, x1, x2) = M.classical(), M.polynomial_ring().gens()
    f = E[0, 1, 0]
    value = f.expand()(1, 2, 3)
    assert f({x2: 3, x0: 1, x1: 2}) == f(x1=2, x0=1, x2=3) == f({"x0": 1}, x1=2, x2=3) == value
    assert f({x0: 0}) == x1


def test_infinitely_many_variables_go_by_name():
    z = InfinitePolynomialRing(QQ, "z").gen()
    assert key(z[0], z[1]) == z[0] + z[1] and key(z[0], z[1]).parent() is z[0].parent()
    for value in f(z[0], z[3]), f(z[0] / z[3], 1) * f(0, z[3]):
        names = value.parent().gens_dict()
        assert (
            value == (1 - names["t"]) / (1 - names["q"] * names["t"]) * names["z_0"] + names["z_3"]
        )
    assert "z_0*t" in str(f.subs(q=z[0]).expand()).replace("t*z_0", "z_0*t")


def test_other_points_go_by_name():
    assert str(key(*LaurentPolynomialRing(QQ, "a,b").gens())) == "a + b"
    assert key(*LaurentPolynomialRing(QQ, "t,q").gens()) == q + t
    assert f(f, f) == (1 + (1 - t) / (1 - q * t)) * f


def test_conversions_into_polynomial_rings_go_by_name():
    assert str(QQ["x1,x0"](M.gen(0))) == "x0" and str(QQ["a,b"](key)) == "a + b"
    assert str(QQ["t,q,x1,x0"](q * M.gen(1))) == "q*x1"
    assert QQ["t,q"].fraction_field()["x0,x1"](q * key).coefficients()[0] == q
    for ring, g in (K.ring(), key), (K, key), (QQ["a,b"], q * key), (QQ["x0,x1"], q * key):
        with pytest.raises((TypeError, ValueError)):
            ring(g)
