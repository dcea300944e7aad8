"""A stored polynomial comes back over the very same ring, for each kind of ring."""

import pytest
from sage.rings.number_field.number_field import CyclotomicField, QuadraticField
from sage_environment import GF, QQ, PolynomialRing, dumps, loads

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

SCALARS = [
    QQ(-(10**30)) / 7,
    GF(101)(17),
    GF(9, "z").gen() + 1,
    GF(9, "z", modulus=[1, 0, 1]).gen() + 1,
    CyclotomicField(5).gen() ** 3 / 2 + 1,
    QuadraticField(2, "r").gen() + 1,
    1 / (GF(7)["u"].gen() + 3),
    1 / (PolynomialRing(QQ, "u,v", order="lex").gen(1) - 2),
]


@pytest.mark.parametrize("c", SCALARS, ids=lambda c: f"{c} in {c.parent()}")
def test_a_coefficient_keeps_its_value_and_its_ring(c):
    X = Algebra(2, 0, 0, c.parent()).monomial_basis()
    stored = loads(dumps(c * X[1, 0]))
    assert stored.parent() is X and stored.base_ring() is c.parent()
    assert stored.monomial_coefficients() == {(1, 0): c}
