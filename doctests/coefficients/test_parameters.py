"""Special q and t: the answer is the generic polynomial, reduced and then specialised."""

from fractions import Fraction

import pytest
import reference
from cases import K, pairs, q, random_pairs, t
from hypothesis import given
from hypothesis import strategies as st
from sage.rings.number_field.number_field import CyclotomicField
from sage_environment import GF, QQ, ZZ, LaurentPolynomialRing, PolynomialRing, Zmod

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, SkylineFilling, SkylineFillings

u = PolynomialRing(QQ, "u").gen()
a, b, c = PolynomialRing(ZZ, "a,b,c").gens()
half = QQ(1) / 2
VALUES = [
    (0, 0),
    (0, None),
    (None, 0),
    (0, t),
    (1, None),
    (None, 1),
    (1, 1),
    (-1, -1),
    (2, half),
    (4, half),
    (2, QQ(1) / 4),
    (half, 0),
    (0, QQ(2) / 3),
    (Fraction(2, 3), QQ(-5) / 7),
    (10**30 + 1, QQ(1) / 3**50),
    (t, t),
    (t, q),
    (1 / t, t),
    (1 / q, 1 / t),
    (u**2, u),
    ((u + 1) / (2 * u - 3), None),
    (a * b, c + 1),
    (GF(7)(2), 3),
    (GF(2)(1), GF(2)(0)),
    (GF(2**89 - 1)(5), half),
    (GF(9, "z").gen(), 2),
    (GF(5)(2), None),
    (CyclotomicField(3).gen(), CyclotomicField(3).gen()),
    (LaurentPolynomialRing(QQ, "v").gen() ** -1, 2),
]


def assert_specialises(pair, values):
    n = len(pair[0])
    M, generic = Algebra(n, *values), Algebra(n).E(pair[1])[pair[0]]
    f = M.E(pair[1])[pair[0]]
    try:
        expected = reference.specialize_terms(
            generic.expand("fillings"), M.q(), M.t(), M.base_ring()
        )
    except ZeroDivisionError:
        for attempt in (f.expand, lambda: f(*[0] * n), lambda: generic.specialize(*values)):
            with pytest.raises(PoleError, match="the factor 1 [-+] .*q.* vanishes"):
                attempt()
    else:
        assert reference.terms(f.expand()) == expected
        assert f(*[1] * n) == sum(expected.values())
        assert generic.specialize(*values).expand() == f.expand()


@pytest.mark.parametrize("values", VALUES, ids=str)
def test_small_cases(values):
    for pair in pairs(3, 3)[::5] + pairs(2, 4):
        assert_specialises(pair, values)


@given(random_pairs(least=4, most=6, size=6), st.sampled_from(VALUES))
def test_random_cases(pair, values):
    assert_specialises(pair, values)


@pytest.mark.parametrize("values", [(0, 0), (0, 5), (3, 0), (3, 5)])
def test_every_route(values):
    """Each zero parameter has its own way to a basement."""
    for shape, basement in pairs(4, 3) + [((2, 0, 1, 2, 1), b) for _, b in pairs(5, 0)]:
        f = Algebra(len(shape), *values).E(basement)[shape]
        assert f.expand() == f.expand("fillings")


def test_a_pole_on_the_way_does_not_show():
    M = Algebra(3, q=4, t=half)
    with pytest.raises(PoleError, match=r"1 - q\*t\^2 vanishes"):
        M.classical()[0, 1, 0].expand()
    x0, x1, x2 = M.polynomial_ring().gens()
    assert M.classical()[0, 0, 1].expand() == x2 - half * (x0 + x1)
    assert M.classical()[0, 0, 1].expand("signed") == x2 - half * (x0 + x1)
    assert M.classical()[0, 0, 1].cross_check()


def test_poles_of_weights_and_of_single_terms():
    with pytest.raises(ZeroDivisionError, match=r"1 - q\*t vanishes"):
        SkylineFilling([[2], []], [1, 2]).qt_weight(2, half)
    S = SkylineFillings([1, 0], [1, 2], True, content=[1, 0])
    assert str(S.generating_function(2, half)) == "x0"


def test_choice_of_ring():
    def field(base, names):
        return PolynomialRing(base, names).fraction_field()

    assert Algebra(2, 0, 0).base_ring() is QQ
    assert Algebra(2, q=0).base_ring() is field(QQ, "t")
    assert Algebra(2, t=QQ["t"].gen()).base_ring() is K
    assert Algebra(2, q=QQ["q"].gen(), t=QQ["t"].gen()) is Algebra(2)
    assert Algebra(2, base_ring=GF(7)).base_ring() is field(GF(7), "q,t")
    assert Algebra(2, q="s", t=2).base_ring() is field(QQ, "s")
    assert Algebra(2, half, 3, GF(7)).q() == 4
    assert Algebra(2, 2, 3, GF(7)) is not Algebra(2, 2, 3, GF(11))


def test_rings_that_are_no_fields():
    assert Algebra(2, 0, 0, ZZ).classical()[0, 1].expand().base_ring() is ZZ
    with pytest.raises(ValueError, match="2/5 does not lie in Integer Ring"):
        Algebra(2, 2, 3, ZZ).classical()[0, 1].expand()
    assert Algebra(2, Zmod(6)(2), 3).classical()[0, 1].expand()(1, 0) == Zmod(6)(2) / 5
    with pytest.raises(PoleError, match="not invertible"):
        Algebra(2, Zmod(6)(2), 2).classical()[0, 1].expand()


def test_specialize_sees_through_cancellations():
    M = Algebra(2)
    E = M.classical()
    x0, x1 = M.polynomial_ring().gens()
    # The coefficient vanishes where the basis element has a pole.
    assert ((1 - q * t) * E[0, 1]).specialize(q=2, t=half).expand() == half * x0
    assert E(x1).specialize(q=2, t=half).parent() is Algebra(2, 2, half).monomial_basis()
    assert E(x1).specialize(q=2, t=half).expand() == x1
    assert M.monomial_basis()(x1).specialize(q=2, t=half).expand() == x1
    with pytest.raises(PoleError, match="1 - q vanishes"):
        (E[1, 0] / (1 - q)).specialize(q=1)


def test_specialize_in_stages():
    f = (q + t) / (q - 3 * t) * Algebra(3).E([2, 3, 1])[2, 0, 1]
    assert f.specialize(q=t**2).specialize(t=2) == f.specialize(t=2).specialize(q=4)
    assert f.specialize(q=4, t=2).expand() == f.specialize(q=4).specialize(t=2).expand()
    assert f.specialize() == f and f.specialize(q=0).specialize(q=0) == f.specialize(q=0)
    g = Algebra(2, base_ring=GF(7)).classical()[0, 2] * 3
    assert g.specialize(q=2, t=3) == Algebra(2, 2, 3, GF(7)).classical()[0, 2] * 3
    with pytest.raises(ValueError, match="no free variable"):
        f.specialize(q=0).specialize(q=1)


def test_symbolic_parameters():
    SR = pytest.importorskip("sage.symbolic.ring", exc_type=ImportError).SR
    assert Algebra(2, *SR.var("q t")) is Algebra(2)
    assert Algebra(2).classical()(SR("x0/(1-q)")) == Algebra(2).classical()[1, 0] / (1 - q)
    with pytest.raises(TypeError, match="number field"):
        Algebra(2, q=SR(2).sqrt())


def test_division_with_zero_divisors():
    M = Algebra(2, 0, 0, Zmod(6))
    x0, x1 = M.gens()
    g = x0 + 2
    assert g.divides(3 * x0) and 3 * x0 / g == 3 and not g.divides(x0)
    assert (g * (3 * x1 + 2 * x0**2)) / g == 3 * x1 + 2 * x0**2
    with pytest.raises(ValueError, match="no integral domain"):
        (2 * x0 + 1).divides(x0)
    y0, _ = Algebra(2, 0, 0, Zmod(6), laurent=True).gens()
    # This is a unit, with the inverse 3 + 2/y0.
    assert (3 + 2 * y0) * (3 + 2 / y0) == 1 and (5 * y0).is_unit() and not (2 * y0).is_unit()
    with pytest.raises(ValueError, match="no integral domain"):
        (3 + 2 * y0).is_unit()


@pytest.mark.parametrize("zero", "qt")
def test_zero_to_the_zero_among_rational_functions_modulo_a_prime(zero):
    u = GF(3)["u"].fraction_field().gen()
    M = Algebra(4, **{"q": u, "t": u, zero: 0 * u})
    E, X = M.classical(), M.monomial_basis()
    assert X(E(X[0, 0, 0, 2])) == X[0, 0, 0, 2]
    f = M.E([2, 4, 1, 3])[1, 0, 2, 0]
    assert f.cross_check() and f.cross_check("values") and X(E(f)) == X(f)
    assert X(f * M.gen(1)) == X(f) * M.gen(1) and X(f.hecke(2)) == X(f).hecke(2)
    assert X(f.affine_shift()) == X(f).affine_shift() and X(f.straighten()) == X(f)
    point = [1, M.t(), M.t() ** 2, M.t() ** 3]
    assert f.principal_specialization() == X(f).principal_specialization() == f(point)
    assert E.cherednik_eigenvalue(4, [0, 0, 0, 0]) == M.t() ** 3
