"""Parameters that are 0 against generic answers, and closed forms against the monomials."""

from unittest.mock import patch

import pytest
from sage.combinat.root_system.cartan_type import CartanType
from sage_environment import GF, QQ

from sage_permbasement import KoornwinderPolynomials as Koornwinder
from sage_permbasement import PoleError, TooLargeError
from sage_permbasement import RelativeMacdonaldPolynomials as Relative
from sage_permbasement.root_systems import _straightening

TYPES = ["A1~", "A2~", "B2~", "C2~", "G2~", "B3~", "C3~", ["D", 3, 2], ["A", 5, 2], ["D", 4, 3]]
BC = CartanType(["BC", 2, 2])


def in_monomials(f):
    return f.parent().realization_of().monomial_basis()(f)


def some_cases(M, size, count):
    cases = list(M.cases(size))
    return cases[:: -(len(cases) // count | 1)]


def assert_specialises(f, **values):
    """Compare the expansion at some values with the generic one, specialised afterwards."""
    expected = in_monomials(f).specialize(**values)
    E = expected.parent().realization_of().E(f.parent().basement())
    assert in_monomials(E[f.leading_support()]) == expected


@pytest.mark.parametrize("cartan_type", [*TYPES, BC, BC.dual()], ids=str)
def test_t_zero_is_the_value_of_the_generic_polynomial(cartan_type):
    for f in some_cases(Relative(cartan_type), 2, 6):
        for q in f.base_ring().gen(0), 0, GF(5)(2):
            assert_specialises(f, q=q, t=0)


@pytest.mark.parametrize("q", [QQ["q"].gen(), 0])
def test_a_sum_over_basements_at_t_zero(q):
    expected = in_monomials(Relative("B3~").symmetric([2, 1, 0])).specialize(q=q, t=0)
    assert in_monomials(expected.parent().realization_of().symmetric([2, 1, 0])) == expected


@pytest.mark.parametrize("cartan_type", ["B2~", "G2~", ["D", 3, 2]], ids=str)
def test_one_of_two_t_is_zero(cartan_type):
    for f in some_cases(Relative(cartan_type, t=("u", "v")), 1, 8):
        assert_specialises(f, q=0, t=(0, 3))
        assert_specialises(f, t=(2, 0))


@pytest.mark.parametrize("zeros", ["t", "a", "qt", "abcd", "qtabcd"])
@pytest.mark.parametrize("field", [QQ, GF(101), GF(49, "g")], ids=str)
def test_koornwinder_with_zeros(zeros, field):
    values = dict(zip("qtabcd", map(field, [2, 3, 5, 4, 11, 13])))
    values |= {"d": field.gen() + 12, **dict.fromkeys(zeros, field(0))}
    for f in some_cases(Koornwinder(2), 2, 6):
        assert_specialises(f, **values)


def test_t_zero_in_other_fields():
    f, tower = Relative("B2~").E(word=[2, 1])[-2, 1], QQ["u"].fraction_field()["v"].fraction_field()
    u, v = tower("u"), tower("v")
    for q in u, v, u / v, GF(9, "g").gen(), GF(2)["u"].gen(), QQ["u, v, w"].gen(1), QQ(-1):
        assert_specialises(f, q=q, t=0)


def test_a_line_hides_no_pole():
    # A factor of the denominator vanishes at these points, so the generic answer must decide.
    for f, values in [
        (Koornwinder(2).E()[0, 2], {"q": 1, "t": 1, "a": 0}),
        (Koornwinder(2).E()[-1, 1], {"q": 1, "t": 0, "a": 1, "b": 1, "c": 1, "d": 1}),
    ]:
        with pytest.raises(PoleError):
            in_monomials(f).specialize(**values)
        with pytest.raises(PoleError):
            Koornwinder(2, **values).E()[f.leading_support()].expand()


def test_askey_wilson_at_zero_is_the_q_hermite_polynomial():
    M = Koornwinder(1, a=0, b=0, c=0, d=0)
    q, binomial, expected = M.q(), 1, {}
    for k in range(13):
        expected[12 - 2 * k,] = binomial
        binomial *= (1 - q ** (12 - k)) / (1 - q ** (k + 1))
    assert in_monomials(M.symmetric([12])).monomial_coefficients() == expected


@pytest.mark.parametrize("q", ["q", 2, 0])
def test_a_huge_job_at_t_zero_is_refused(q):
    with pytest.raises(TooLargeError):
        Relative("B4~", q=q, t=0).E()[-70, -50, -30, -10].expand()


@pytest.mark.parametrize(
    "M",
    [
        *(Relative(cartan_type, 2, 3) for cartan_type in [*TYPES, BC, BC.dual()]),
        Relative("B2~", t=("u", 2)),
        Koornwinder(2, 2, 3, 5, 7, 11, 13),
    ],
    ids=str,
)
def test_operators_in_closed_form(M):
    for f in some_cases(M, 2 if M.base_ring() is QQ else 1, 4):
        g = in_monomials(f + 1)
        for word in [0], [1], [1, 0, 1]:
            assert in_monomials((f + 1).hecke(word)) == g.hecke(word)
            assert in_monomials((f + 1).hecke(word, inverse=True)) == g.hecke(word, inverse=True)
        assert in_monomials((f + 1).cherednik(1)) == g.cherednik(1)


@pytest.mark.parametrize(
    "M",
    [
        *map(Relative, ["A2~", "G2~", ["D", 3, 2], BC]),
        Relative("B2~", t=("u", "v")),
        Koornwinder(2),
    ],
    ids=str,
)
def test_a_conversion_through_the_asep_basis_expands_back(M):
    for f in some_cases(M, 1, 4):
        g = in_monomials(f)
        for sparse in g.leading_monomial(), g.parent().sum_of_monomials(g.support()[:2]):
            assert in_monomials(f.parent()(sparse)) == sparse


@pytest.mark.parametrize(
    ("M", "exponents", "goes_through_asep"),
    [
        (Relative("C2~"), [(-1, 0)], True),
        (Relative("C2~"), [(-1, 0), (1, 0)], True),
        (Relative("C2~"), [(0, 1), (1, 0)], False),
        (Relative("C2~", 2, 3), [(-1, 0)], False),
        (Koornwinder(1), [(-1,)], False),
        (Koornwinder(2), [(-1, 0)], True),
    ],
)
def test_which_conversions_go_through_the_asep_basis(M, exponents, goes_through_asep):
    f = sum(M.monomial_basis()[exponent] for exponent in exponents)
    with patch.object(_straightening, "image", wraps=_straightening.image) as image:
        assert in_monomials(M.E()(f)) == f
    assert image.called == goes_through_asep


@pytest.mark.parametrize(("mu", "goes_through_asep"), [([1, -1], True), ([-1, 1], False)])
def test_the_e_are_tried_first_beyond_six_monomials(mu, goes_through_asep):
    # These two polynomials have six and eight monomials.
    E = Koornwinder(2).E()
    with patch.object(_straightening, "image", wraps=_straightening.image) as image:
        assert E(in_monomials(E[mu])) == E[mu]
    assert image.called == goes_through_asep


def test_operators_on_a_large_staircase():
    M = Relative("A5~")
    f, t = M.E()[0, 1, 2, 3, 4, 5], M.t()
    assert f.hecke([1, 1]) == (t - 1) * f.hecke(1) + t * f
    assert f.cherednik(3) == M.cherednik_eigenvalue(3, range(6)) * f
