"""Products, powers, quotients and equality."""

import operator

import pytest
from cases import K, q, t
from sage_environment import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

a, b = QQ(3) / 7, QQ(5) / 11
M = Algebra(3)
E = M.classical()
f = E[0, 1, 0]
x0, x1, x2 = M.polynomial_ring().gens()


@pytest.mark.parametrize("exponent", [4, 5, 7])
def test_higher_powers(exponent):
    A = Algebra(2, a, b)
    for B in A.classical(), A.monomial_basis(), A.key_basis():
        f = B[0, 1] + 1
        assert (f**exponent).expand() == f.expand() ** exponent


def test_a_refusal_is_not_taken_for_inequality():
    g = Algebra(8).classical()[range(8)]
    with pytest.raises(ValueError, match="too large"):
        operator.eq(g, Algebra(8, t=0, base_ring=K).classical()[range(50, 10, -5)])


@pytest.mark.parametrize("g", [f, t * E[0, 2, 1] + 1, M.ASEP()[0, 1, 1], f.straighten()], ids=str)
def test_exact_division(g):
    h = E[1, 0, 2] - q
    assert (g * h) / g == (g * h) // g == (g * h) / g.expand() == (g * h).expand() / g == h
    assert g.divides(g * h) and not g.divides(g * h + 1)
    for operation in operator.truediv, operator.floordiv:
        with pytest.raises(ValueError, match="not exact"):
            operation(g * h + x2, g)
    with pytest.raises(ZeroDivisionError):
        g // E.zero()
