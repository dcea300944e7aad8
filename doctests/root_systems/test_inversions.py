"""The scalar product, the bar involution and the principal specialisation in the other types."""

from itertools import product
from math import prod

import pytest
from cases import q, t
from sage.combinat.root_system.cartan_type import CartanType
from sage_environment import QQ

from sage_permbasement import KoornwinderPolynomials as Koornwinder
from sage_permbasement import PermutedBasementMacdonaldPolynomials as TypeA
from sage_permbasement import PoleError
from sage_permbasement import RelativeMacdonaldPolynomials as Relative


@pytest.mark.parametrize("name, k", [("A2", 1), ("B2", 1), ("C2", 2), ("G2", 1)])
def test_the_scalar_product_is_a_constant_term(name, k):
    """At t = q^k, Cherednik's weight is a finite product over the positive roots."""
    v = QQ["q"].fraction_field().gen()
    M = Relative(f"{name}~", v, v**k)
    X, space = M.monomial_basis(), M.ambient_space()
    weight = prod(
        (1 - v**j * X[root]) * (1 - v ** (j + 1) * X[-root])
        for root in space.positive_roots()
        for j in range(k)
    )
    omega = space.fundamental_weight(1)
    weights = [space.zero(), omega, omega.simple_reflection(1), -omega]
    for a, b in product(weights, repeat=2):
        expected = weight[b - a] / weight[space.zero()]
        assert X[a].scalar(X[b]) == expected and X[a].scalar(v * X[b]) == expected / v


def test_koornwinders_scalar_product_makes_the_operators_unitary():
    v = QQ["q"].fraction_field().gen()
    M = Koornwinder(1, v, v, v**2, -v, v**3, -v)
    X = M.monomial_basis()
    # This property determines the product up to its scale.
    for a, b in product(range(-1, 3), repeat=2):
        f, g = X[a], X[b]
        assert f.scalar(g) == (f * X[1]).scalar(g * X[1])
        assert f.scalar(g) == f.hecke(0).scalar(g.hecke(0)) == f.hecke(1).scalar(g.hecke(1))
    assert M.one().scalar(1) == 1


def test_type_a_in_both_algebras():
    ours, theirs = Relative("A2~").E(), TypeA(3).classical()
    for mu in (0, 1, 2), (1, 0, 2), (0, 0, 1):
        f, g = ours[mu], theirs[mu]
        assert f.scalar(f) == g.scalar(g)
        assert f.principal_specialization() == g.principal_specialization()
        assert dict(iter(f.bar_involution())) == dict(iter(g.bar_involution()))


@pytest.mark.parametrize(
    "M",
    [Relative("B2~", t=(None, None)), Relative("C2~"), Relative(["BC", 2, 2]), Koornwinder(1)],
    ids=["B2", "C2", "BC2", "Koornwinder"],
)
def test_the_bar_involution(M):
    n = len(M.E().one_basis())
    f, P = M.q() * M.monomial_basis()[(0, -1)[-n:]], M.symmetric((1, 0)[:n])
    assert f.bar_involution().bar_involution() == f and P.bar_involution() == P
    assert f.hecke(n).bar_involution() == f.bar_involution().hecke(n, inverse=True)
    E = M.E()[(0, -1)[-n:]]
    assert [*E.bar_involution().support()] == [*E.support()]


def test_numbers_cannot_be_inverted():
    f = Relative("C2~", q=2).E()[0, 1]
    for job in f.bar_involution, lambda: f.scalar(f):
        with pytest.raises(ValueError, match="inverts the parameters"):
            job()


def test_the_principal_specialization_by_the_evaluation_formulas():
    # Macdonald's product over the roots of B2 that pair positively with (1, 0).
    expected = (1 - t**4) / (1 - t) * (1 - q * t**4) / (1 - q * t**3) / t**2
    assert Relative("B2~").symmetric([1, 0]).principal_specialization() == expected
    # The Askey-Wilson polynomial of degree 1 at x = a.
    M = Koornwinder(1)
    _, _, a, b, c, d = M.parameters().values()
    expected = (1 - a * b) * (1 - a * c) * (1 - a * d) / (a * (1 - a * b * c * d))
    assert M.symmetric([1]).principal_specialization() == expected


@pytest.mark.parametrize(
    "M", [Koornwinder(2, 2, 3, 5, 7, 11, 13), Relative(CartanType(["BC", 2, 2]).dual())], ids=str
)
def test_at_the_principal_point_each_hecke_operator_is_its_t(M):
    f = M.monomial_basis()[1, -2]
    for i in 1, 2:
        assert (
            f.hecke(i).principal_specialization() == M.one().hecke(i) * f.principal_specialization()
        )


def test_a_principal_specialization_that_does_not_exist():
    with pytest.raises(ValueError, match="root of t"):
        Relative("C2~").E()[1, 0].principal_specialization()
    with pytest.raises(PoleError):
        Relative("B2~", t=0).monomial_basis()[1, 0].principal_specialization()
