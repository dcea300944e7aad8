"""Arithmetic across algebras with different numbers of variables."""

import pytest
from cases import q, t
from sage_environment import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError

M = Algebra(3)
E = M.classical()
K = M.key_basis()
X = M.monomial_basis()
x0, x1, x2 = M.polynomial_ring().gens()
f = E[0, 2, 1]


def test_algebras_with_fewer_variables():
    K1, K2 = Algebra(1).key_basis(), Algebra(2).key_basis()
    assert (K2[0, 1] + K[0, 0, 1]).monomial_coefficients() == {(0, 1, 0): 1, (0, 0, 1): 1}
    assert K1.variable_names() == ("x",) and K1[2] == K[2, 0, 0] == K1[2] != K[0, 2, 0]
    assert K1[2] * K[0, 0, 1] == x0**2 * (x0 + x1 + x2) and K1(K[2, 0, 0]) == K1[2]
    total = sum(Algebra(n).classical()[[0] * (n - 1) + [1]] for n in range(1, 4))
    assert total == x0 + (1 - t) / (1 - q * t) * (2 * x0 + x1) + x1 + x2
    assert Algebra(2, 0, 0).key_basis()[0, 1] + f.straighten() == x0 + x1 + f
    assert Algebra(2, names="x2,x0").gen(0) * X[0, 1, 0] == x1 * x2
    with pytest.raises(ValueError, match="more variables"):
        K2(f)
    with pytest.raises(TypeError):
        Algebra(1, names="y").gen() + f


def test_a_single_variable_named_x0_meets_polynomials_too():
    g = Algebra(1, names="x0").gen()
    assert g == x0 == X[1, 0, 0] == g.expand() and g * X[0, 1, 0] == x0 * x1


def test_divisibility_across_algebras():
    X2 = Algebra(2).monomial_basis()
    assert X2[1, 0].divides(X[1, 0, 1]) and not X2[0, 1].divides(X[1, 0, 1])
    assert X[0, 1, 0].divides(X2[1, 1]) and not X[0, 0, 1].divides(X2[1, 1])


def test_a_sum_across_algebras_names_a_pole():
    small, large = (Algebra(n, 4, QQ(1) / 2) for n in (2, 3))
    g = large.classical()[1, 1, 1]
    assert (small.gen(0) + g).expand() == large.gen(0).expand() + g.expand()
    # Here 1 - q*t^2 vanishes, and x1 needs E[0, 1, 0].
    with pytest.raises(PoleError, match="1 - q\\*t\\^2"):
        small.monomial_basis()[0, 1] + g
