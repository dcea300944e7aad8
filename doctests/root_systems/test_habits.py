"""What a Sage user types by habit, poles, limits and planted errors, in the other types."""

from itertools import product
from operator import add, mul

import pytest
from cases import q, t
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.misc.sage_unittest import TestSuite as Suite
from sage.modules.free_module_element import vector
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage_environment import GF, QQ, Permutation, PolynomialRing, dumps, infinity, latex, loads

from sage_permbasement import KoornwinderPolynomials as Koornwinder
from sage_permbasement import (
    PermutedBasementMacdonaldPolynomials,
    PoleError,
    TooLargeError,
    clear_caches,
    root_systems,
    sweep,
)
from sage_permbasement import RelativeMacdonaldPolynomials as Relative
from sage_permbasement.root_systems import _fractions, _types

HALF = QQ(1) / 2
B2, KOORNWINDER = Relative("B2~"), Koornwinder(2, None, None, 2, 3, 5, 7)


@pytest.mark.parametrize("M", [B2, KOORNWINDER, Koornwinder(2, 2, 3, 5, 7, 11, 13)], ids=str)
def test_conversions_and_products(M):
    bases = [M.E(), M.E(word=[2, 1]), M.ASEP(), M.monomial_basis()]
    f, g = bases[1][0, -1] + 2, bases[2][1, 0]
    p = f.expand()
    for B in bases:
        assert B(f).parent() is B and B(f).expand() == p and B(p) == f == B(f) and p == B(f)
        assert (B(f) * g).expand() == p * g.expand() == (p * B(g)).expand()
        assert (B(f) + p).parent() is B and B(f) - p == 0 and B(f) != g
        assert loads(dumps(B(f))) == B(f) and loads(dumps(B)) is B
    assert (g**3).expand() == g.expand() ** 3 and g**0 == 1
    X = bases[3]
    assert f / X[1, 0] == f * X[-1, 0] == f * X[1, 0] ** -1 and (f / 3) * 3 == f
    with pytest.raises(ValueError, match="not exact"):
        f / g
    with pytest.raises(ZeroDivisionError):
        f / 0
    zero = f.straighten() - f.straighten().parent()(p)
    assert not zero and zero == 0
    Suite(M.E()).run(raise_on_failure=True)


def test_parameters_go_by_name():
    y = PolynomialRing(QQ, "y").gen()
    f = KOORNWINDER.E()[1, 0]
    foreign = [QQ["u,v"].fraction_field().gen(), LaurentPolynomialRing(QQ, "u,v").gen()]
    for other, operation in product([GF(5)(2), 0.5, foreign[1]], [add, mul]):
        for operands in (f, other), (other, f):
            with pytest.raises((TypeError, ValueError)):
                operation(*operands)
    for parent, other in product([KOORNWINDER, f.parent()], foreign):
        with pytest.raises(TypeError):
            parent(other)
    assert (y * f).parent().base_ring() is f.parent()
    assert QQ["t"].gen() * f == t * f
    with pytest.raises(TypeError):
        KOORNWINDER.E()(QQ["y0,y1"].gen())
    assert f != Koornwinder(2).E()[1, 0] and f != B2.E()[1, 0] and B2.one() == 1


def test_values_and_substitutions():
    f = KOORNWINDER.E([-1, 2])[0, -1]
    p = f.expand()
    expected = sum(c * QQ(2) ** a * QQ(3) ** b for (a, b), c in p.dict().items())
    assert (
        f(2, 3) == f([2, 3]) == f(x0=2, x1=3) == f.subs({p.parent().gen(0): 2, "x1": 3}) == expected
    )
    assert f(2, 3, q=5, t=7) == expected(5, 7)
    assert f.subs(x0=2)(x1=3) == expected
    assert f.subs(q=t, t=q).subs(q=5, t=7)(2, 3) == expected(7, 5)
    with pytest.raises(PoleError):
        f(0, 1)
    for job in (
        lambda: f(1),
        lambda: f.subs(z=1),
        lambda: f.subs(a=1),
        lambda: B2.E()[HALF, HALF](1, 1),
    ):
        with pytest.raises(ValueError):
            job()
    g = Relative("C2~").E(word=[1])[0, 1]
    assert g.subs(q=infinity).monomial_coefficients() == {(1, 0): 1, (0, 1): (t - 1) / t}


def test_true_and_removable_poles():
    # E[0, 1] has the denominator 1 - q t^3, which cancels on the way to E[-1, 0].
    M = Relative("C2~", 8, HALF)
    with pytest.raises(PoleError, match=r"E\[0, 1\] has a pole at q = 8, t = 1/2.*1 - q\*t\^3"):
        M.E()[0, 1].expand()
    generic = Relative("C2~").monomial_basis()(Relative("C2~").E()[-1, 0])
    assert M.E()[-1, 0] == generic.subs(q=8, t=HALF) and M.E()[-1, 0].cross_check()
    with pytest.raises(PoleError):
        M.E()[0, 1].straighten()
    # Here the coefficient cancels the pole, so the answer is in monomials.
    f = ((1 - q * t**3) * Relative("C2~").E()[0, 1]).subs(q=8, t=HALF)
    assert f == M.monomial_basis()[1, 0] / 2
    with pytest.raises(PoleError, match=r"a\*b\*c\*d"):
        Koornwinder(1, a=1, b=1, c=1, d=1).E()[1].expand()
    with pytest.raises(PoleError, match="divides"):
        Relative("C2~", t=0).E()[0, 1].hecke(1, inverse=True)


def test_a_symmetric_polynomial_has_only_the_poles_of_the_generic_one():
    generic = Relative("C2~").monomial_basis()(Relative("C2~").symmetric([2, 1]))
    for a, b in product(range(1, 5), range(1, 4)):
        P = Relative("C2~", 2**a, HALF**b).symmetric([2, 1])
        # Its one denominator is 1 - q^2 t^3; the recursion meets several more.
        if 2 * a == 3 * b:
            with pytest.raises(PoleError):
                P.expand()
        else:
            assert generic.subs(q=2**a, t=HALF**b) == P


@pytest.mark.parametrize(
    "job, error, message",
    [
        (lambda: Relative(["B", 2]), ValueError, r"such as \['B', 2, 1\]"),
        (lambda: Relative("B2xA1"), ValueError, "affine"),
        (lambda: Relative(["Q", 2, 1]), ValueError, "no Cartan type"),
        (lambda: Relative(3), ValueError, "no Cartan type"),
        (lambda: Relative("A2~", t=(2, 3)), ValueError, "one length"),
        (lambda: Relative(["BC", 2, 2], t=(2, 3)), ValueError, "Koornwinder"),
        (lambda: Relative("B2~", t=(2, 3, 4)), ValueError, "pair"),
        (lambda: Relative("B2~", q=0.5), TypeError, "exact"),
        (lambda: B2.E([2, 1]), TypeError, "word="),
        (lambda: B2.E(Permutation([2, 1])), TypeError, "word="),
        (lambda: B2.E(WeylGroup("A2").an_element()), ValueError, "Weyl group"),
        (lambda: B2.E(word=[0]), ValueError, r"one of \[1, 2\]"),
        (lambda: B2.E()[1, 0, 0], ValueError, "2 coordinates"),
        (lambda: B2.E()[HALF, 0], ValueError, "integer pairings"),
        (lambda: B2.E()[0.5, 0.5], TypeError, "exact"),
        (lambda: B2.E()[RootSystem("C2").ambient_space().rho()], ValueError, "must lie in"),
        (lambda: Relative(["BC", 2, 2]).E()[HALF, HALF], ValueError, "integer coordinates"),
        (lambda: B2.symmetric([0, 1]), ValueError, r"dominant, such as \[1, 0\]"),
        (lambda: B2.E()[1, 0].straighten([1, 1]), ValueError, "orbit"),
        (lambda: B2.E()[1, 0].straighten(word=[1]), ValueError, "nearer"),
        (lambda: B2.three_term_coefficient(2, [1, 0]), ValueError, "fixes it"),
        (lambda: Koornwinder(0), ValueError, "at least 1"),
        (lambda: Koornwinder(2).E([1, 1]), ValueError, "signed permutation"),
        (lambda: Koornwinder(2).E()[1], ValueError, "length 2"),
        (lambda: Koornwinder(2).E()[1, 0].cross_check("builtin"), ValueError, "eigenvalues"),
        (lambda: Koornwinder(3).E()[1, 0, 0].picture(), ValueError, "rank two"),
        (lambda: PermutedBasementMacdonaldPolynomials(["C", 2, 1]), TypeError, "RelativeMac"),
    ],
)
def test_bad_input(job, error, message):
    with pytest.raises(error, match=message):
        job()


def test_weights_of_sages_lattices():
    for lattice in RootSystem("B2").weight_lattice(), RootSystem("B2").ambient_space():
        assert B2.E()[lattice.fundamental_weight(2)] == B2.E()[HALF, HALF]
    assert latex(B2.E(word=[2])[HALF, -HALF]) == r"E_{\frac{1}{2},-\frac{1}{2}}^{s_{2}}"
    assert Koornwinder(1).E()[-2] == Koornwinder(1).E()[[-2]]


@pytest.mark.parametrize(
    "job",
    [
        lambda: B2.E()[-80, -40].expand(),
        lambda: B2.E()[-(10**9), 0].expand(),
        lambda: Relative("E8~").E()[-Relative("E8~").ambient_space().rho()].expand(),
        lambda: Relative("E8~").symmetric(Relative("E8~").ambient_space().rho()),
        lambda: Koornwinder(3).E()[-20, -10, -10].expand(),
        lambda: Koornwinder(10**4),
        lambda: Koornwinder(12).E()[range(-12, 0)].straighten(),
        lambda: B2.E()(B2.monomial_basis()[-60, 0]),
        lambda: B2.E()[-1, 0] ** 10**6,
        lambda: B2.monomial_basis()[10**9, 0].hecke(1),
    ],
)
def test_a_job_ten_times_too_large_is_refused(job):
    with pytest.raises(TooLargeError):
        job()


@pytest.mark.parametrize("M", [B2, Koornwinder(2)], ids=["B2", "Koornwinder"])
def test_an_interrupt_at_any_step_damages_nothing(M, steps_left):
    f = M.E(word=[1])[-1, 0]
    clear_caches()
    expected = f.expand()
    for moment in range(1, 40, 3):
        clear_caches()
        steps_left[0] = moment
        with pytest.raises(KeyboardInterrupt):
            f.expand()
        assert f.expand() == expected


def test_a_false_proposal_of_a_factor_changes_nothing():
    M = Koornwinder(2)
    expected = M.monomial_basis()(M.E()[-1, 1])
    fractions, clean = M._parameters.fractions, M._parameters.fractions._probe
    assert isinstance(fractions, _fractions.SingularFractions)
    try:
        for probe in [0] * 6, [1] * 6:
            fractions._probe = probe
            clear_caches()
            found = M.monomial_basis()(M.E()[-1, 1])
            assert [c.denominator() for _, c in found] == [c.denominator() for _, c in expected]
            assert found == expected
    finally:
        fractions._probe = clean


@pytest.mark.parametrize(
    "owner, M", [(_types.ReducedType, B2), (_types.KoornwinderType, KOORNWINDER)]
)
def test_every_checker_finds_a_planted_error(owner, M, monkeypatch):
    f, predicates = M.E(word=[1])[0, -1], root_systems.predicates
    right = owner.g

    def wrong(self, k, mu, i, positive):
        return right(self, k, mu, i, positive) * (k.q if positive else k.one)

    monkeypatch.setattr(owner, "g", wrong)
    clear_caches()
    for algorithm in None, "eigenvalues":
        with pytest.raises(AssertionError):
            f.cross_check(algorithm)
    assert not predicates.three_term_identity(f) and not predicates.straightening_rule(f)
    clear_caches()


def test_a_sweep_on_workers_and_a_picture():
    report = sweep(root_systems.predicates.straightening_rule, cases=B2.cases(1), workers=2)
    assert report and "Checked 40 " in repr(report)
    picture = Relative("G2~").E(word=[1])[-1, 0, 1].picture()
    assert picture.svg().count("<circle") == 7 and picture.tikz().count("->") == 6


@pytest.mark.parametrize("cartan_type", [["A", 1, 1], ["B", 2, 1], ["D", 3, 2]])
def test_the_affine_operator_is_refused_at_q_zero(cartan_type):
    """T_0 has both q and 1/q, so it would be wrong to drop the terms that vanish on the way."""
    M = Relative(cartan_type, q=0, t=3)
    x = M.monomial_basis()[1, 0]
    for job in [lambda: x.hecke([0, 0]), lambda: x.hecke(0, inverse=True), lambda: x.cherednik(1)]:
        with pytest.raises(PoleError, match="parameter that is 0"):
            job()
    assert x.hecke([1, 1]) == 2 * x.hecke(1) + 3 * x
    assert M.E()[-1, 0].cross_check("eigenvalues")


def test_an_element_never_becomes_a_coefficient_of_a_foreign_polynomial():
    X, N = Koornwinder(2).monomial_basis(), Koornwinder(2, 2, 3, 4, 5, 6, 7).monomial_basis()
    x0, _, x2 = PolynomialRing(QQ, "x0,x1,x2").gens()
    over_u = PolynomialRing(QQ["u"], "x0,x1")
    assert not X[1, 0] - x0
    assert X[1, 0] * x0 == x0 * X[1, 0] == X[2, 0]
    assert not N[1, 0] - over_u.gen()
    at_numbers = Relative(["B", 2, 1], 2, 3).monomial_basis()[1, 0]
    generic = Relative(["B", 2, 1]).monomial_basis()[1, 0].expand()
    assert not at_numbers - generic
    assert at_numbers == generic
    refused = [(X[1, 0], x2), (at_numbers, q * generic)]
    for (f, other), operation in product(refused, [add, mul]):
        with pytest.raises((TypeError, ValueError)):
            operation(f, other)
        assert f != other


@pytest.mark.parametrize("style", ["lattice", "coroots"])
def test_equality_with_sages_characters(style):
    ring = WeylCharacterRing("B2", style=style)
    character, other = (ring(weight) for weight in ring.fundamental_weights())
    ours = Relative(["B", 2, 1], q=0, t=0).symmetric([1, 0])
    assert ours == character
    assert ours != other


def test_a_vector_is_a_list_of_coordinates():
    assert B2.E()[vector([HALF, -HALF])] == B2.E()[HALF, -HALF]
    E = KOORNWINDER.E()
    assert E(vector([1, -1])) == E[vector([1, -1])] == E[1, -1]
    assert E[1, 0].hecke(vector([1, 2])) == E[1, 0].hecke(1).hecke(2)


def test_a_constant_with_the_name_of_a_parameter_is_refused():
    with pytest.raises(ValueError, match=r"cannot use a as a variable.* another name"):
        Koornwinder(1, q=GF(49, "a").gen())


def test_weights_of_another_kind_are_no_index_of_a_koornwinder_polynomial():
    E = Koornwinder(3).E()
    assert E[RootSystem(["C", 3]).ambient_space().fundamental_weight(2)] == E[1, 1, 0]
    for space in [RootSystem(["C", 3]).weight_lattice(), RootSystem(["G", 2]).ambient_space()]:
        with pytest.raises(TypeError, match="'C', n"):
            E[space.fundamental_weight(2)]


def test_high_powers_of_q_count_towards_the_limit():
    with pytest.raises(TooLargeError):
        Koornwinder(2, 2, 3, 4, 5, 6, 7).monomial_basis()[10**6, 0].hecke(0)
