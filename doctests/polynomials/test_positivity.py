"""Whether coefficients lie in N[q, t], on examples whose answer is plain."""

import pytest
from cases import q, shapes, t
from sage.rings.number_field.number_field import QuadraticField
from sage_environment import GF, QQ, ZZ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

half = QQ(1) / 2


@pytest.mark.parametrize(
    "c, positive, laurent",
    [
        (2 + q * t**3, True, True),
        (q - t, False, False),
        (1 - q + q**2, False, False),
        ((1 - q**2) / (1 - q), True, True),
        (1 / (1 + q), False, False),
        ((1 + t) / q**2, False, True),
        (-1 / t, False, False),
        (q / 2, False, False),
        (1 / (2 * q), False, False),
        (half, False, False),
    ],
    ids=str,
)
@pytest.mark.parametrize(
    "ring", [None, ZZ["q,t"].fraction_field(), QQ["q"].fraction_field()["t"].fraction_field()]
)
def test_generic_coefficients(ring, c, positive, laurent):
    M = Algebra(2, base_ring=ring)
    X = M.monomial_basis()
    term = X.term((0, 1), c)
    f = term + 3 * X[1, 0]
    assert (f.is_positive(), f.is_positive(laurent=True)) == (positive, laurent)
    assert f.negative_terms() == (0 if positive else term) and X.zero().is_positive()


def test_at_numbers():
    x, y = Algebra(2, half, 3).gens()
    assert (x / 3).is_positive() and (x / 3 - y / 7).negative_terms() == -y / 7
    M = Algebra(2, q=half)
    assert (M.gen(0) * M.t() / 2).is_positive() and not (M.gen(0) * (M.t() - 1)).is_positive()
    root = QuadraticField(2).gen()
    x, y = Algebra(2, root, 3).gens()
    assert (x * (root - 1) + y * (1 - root)).negative_terms() == y * (1 - root)
    with pytest.raises(ValueError, match="Finite Field"):
        Algebra(2, 2, 3, GF(7)).gen(0).is_positive()


def test_known_theorems():
    M = Algebra(3)
    assert all(M.key_basis()(M.nonsymmetric_q_whittaker(mu)).is_positive() for mu in shapes(3, 4))
    assert not M.key_basis()(M.atom([0, 1, 0])).is_positive()
