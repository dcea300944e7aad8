"""The expansion in the H, the nonsymmetric plethysm, nabla, and the bar involution."""

from itertools import combinations, product
from math import prod

import pytest
from cases import K, pairs, q, shapes, t
from sage.combinat.composition import Compositions
from sage.combinat.partition import Partitions
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage_environment import GF, QQ, SymmetricFunctions

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, TooLargeError

Sym = SymmetricFunctions(K)


def indices(r, degree):
    etas = shapes(r, degree)
    return [(eta, tuple(la)) for eta in etas for la in Partitions(degree - sum(eta))]


def coordinate(M, eta, la):
    """Return x^eta times the monomial function of the later variables."""
    X, r = M.monomial_basis(), len(eta)
    tail = Algebra(M.ngens() - r).monomial_basis()(Sym.m()[list(la)]) if la else None
    return X.sum_of_monomials(eta + e for e in (tail.support() if la else [(0,) * (M.ngens() - r)]))


@pytest.mark.parametrize("r, degree", [(0, 4), (1, 4), (2, 3), (3, 2), (2, 0)])
def test_the_flagged_sums(r, degree):
    M = Algebra(r + degree)
    for eta, la in indices(r, degree):
        H, J = M.modified(eta, la), M.stable_integral_form(eta, la)
        assert J.nonsymmetric_plethysm(r) == H and H.nonsymmetric_plethysm(r, inverse=True) == J
        assert (q * H).modified_coefficients(r) == {(eta, la): q}
        nu = sorted(filter(None, eta + la), reverse=True)
        assert H.weyl_symmetrize() == M.modified([], nu)


def test_the_coefficients_give_the_polynomial_back():
    M = Algebra(6)
    f = coordinate(M, (0, 1), (2,)) / (1 + q) + coordinate(M, (1, 0), (1,)) + 3
    terms = f.modified_coefficients(2)
    assert sum(c * M.modified(*index) for index, c in terms.items()) == f
    assert f.nabla(2).nabla(2, inverse=True) == f
    assert (0 * f).modified_coefficients(2) == {} and (0 * f).nabla(2) == 0


@pytest.mark.parametrize("r, degree", [(0, 3), (1, 3), (2, 3), (3, 2)])
def test_nabla_symmetrises_to_that_of_sage(r, degree):
    M = Algebra(r + degree)
    for index in indices(r, degree):
        f = coordinate(M, *index)
        W = f.weyl_symmetrize().to_symmetric_function(Sym.s())
        assert f.nabla(r).weyl_symmetrize() == M.monomial_basis()(W.nabla(q=q, t=1 / t))


def test_weyl_symmetrisation_is_the_demazure_operator():
    L = Algebra(3, laurent=True)
    for f in L.classical()[2, -1, 0], L.monomial_basis()[0, 3, 1], L.key_basis()[1, 0, 2] + q:
        assert f.weyl_symmetrize() == f.demazure([1, 2, 1])
        assert f.weyl_symmetrize().parent() is f.parent()


def parking_sum(X, alpha):
    d, terms = sum(alpha), []
    starts = [sum(alpha[:k]) for k in range(len(alpha))]
    for a in product(range(d), repeat=d):
        if [i for i in range(d) if not a[i]] != starts or any(
            a[i + 1] > a[i] + 1 for i in range(d - 1)
        ):
            continue
        for w in product(range(X.ngens()), repeat=d):
            if any(w[i] > k for k, i in enumerate(starts)) or any(
                a[i] < a[i + 1] and w[i] >= w[i + 1] for i in range(d - 1)
            ):
                continue
            dinv = sum(
                (a[i] == a[j] and w[i] < w[j]) or (a[i] == a[j] + 1 and w[i] > w[j])
                for i, j in combinations(range(d), 2)
            )
            terms.append(([w.count(k) for k in range(X.ngens())], q ** sum(a) / t**dinv))
    return X.sum_of_terms(terms)


@pytest.mark.parametrize("d", [1, 2, 3, pytest.param(4, marks=pytest.mark.long)])
def test_the_shuffle_theorem(d):
    for alpha in map(list, Compositions(d)):
        r, X = len(alpha), Algebra(len(alpha) + d).monomial_basis()
        f = X[alpha + [0] * d].nonsymmetric_plethysm(r)
        assert (-t) ** (d - r) * f.nabla(r) == parking_sum(X, alpha)


def test_more_variables_change_nothing_and_any_basis_serves():
    small, large = (coordinate(Algebra(n), (1,), (1,)).nabla(1) for n in (3, 5))
    assert large.subs(x3=0, x4=0) == small
    E = Algebra(3).classical()
    image = E(coordinate(Algebra(3), (1,), (1,))).nabla(1)
    assert image == small and image.parent() is E


@pytest.mark.parametrize(
    "values",
    [
        (2, 3),
        (1, 1),
        (q, 1),
        (t, t),
        (0, 2),
        (2, QQ(1) / 2),
        (GF(3)(1), GF(3)(2)),
        (Zmod(35)(2), 3),
    ],
    ids=str,
)
def test_special_parameters_give_the_specialised_answer(values):
    M, N = Algebra(4), Algebra(4, *values)

    def value(p):
        terms = p.dict().items()
        return sum(
            int(c) * prod([N.q()] * a + [N.t()] * b, start=N.t() ** 0) for (a, b), c in terms
        )

    for index in indices(1, 3):
        terms = coordinate(M, *index).nabla(1)
        at = [(e, value(c.numerator()) / value(c.denominator())) for e, c in terms]
        assert coordinate(N, *index).nabla(1) == N.monomial_basis().sum_of_terms(at)


def test_no_denominator_hides_behind_a_coefficient_that_vanishes():
    M = Algebra(4)
    for values in product([-1, 0, 1, 2, QQ(1) / 2, QQ(1) / 4], repeat=2):
        N, at = Algebra(4, *values), dict(zip("qt", values))
        for index in indices(1, 3)[::2]:
            try:
                found = coordinate(N, *index).nabla(1)
            except PoleError:
                with pytest.raises(PoleError):
                    coordinate(M, *index).nabla(1).subs(at)
            else:
                assert found == coordinate(M, *index).nabla(1).subs(at)


def test_true_poles():
    with pytest.raises(PoleError, match="1 - t"):
        coordinate(Algebra(2, t=1), (0,), (1,)).nonsymmetric_plethysm(1)
    with pytest.raises(PoleError, match="nabla"):
        coordinate(Algebra(3, t=0), (2,), ()).nabla(1)


def test_never_an_answer_from_a_truncation():
    X = Algebra(4).monomial_basis()
    for name in "nabla", "nonsymmetric_plethysm", "modified_coefficients":
        for f, r, message in [
            (X[0, 1, 0, 0], 1, "needs r = 2"),
            (X[2, 1, 0, 0] + 1, 2, "needs 5 variables"),
            (X.one(), 5, "needs 5 variables"),
            (X.one(), -1, "negative"),
            (Algebra(2, laurent=True).monomial_basis()[-1, 0], 1, "negative exponent"),
        ]:
            with pytest.raises(ValueError, match=message):
                getattr(f, name)(r)
        with pytest.raises(TooLargeError):
            getattr(Algebra(31).monomial_basis()[[30] + [0] * 30], name)(1)


def test_the_bar_involution_on_every_basement():
    M = Algebra(3)
    X = M.monomial_basis()
    for shape, basement in pairs(3, 2):
        f = (1 + q * t**2) * M.E(basement)[shape]
        image = f.bar_involution()
        assert image.parent() is f.parent() and image.bar_involution() == f
        # The closed form against the definition.
        assert image == X(f).bar_involution()
        assert f.hecke(1).bar_involution() == image.hecke(1, inverse=True)
    assert M.symmetric([2, 1]).bar_involution() == M.symmetric([2, 1])
    assert M.key_basis().one().bar_involution() == 1


def test_values_and_refusals_of_the_bar_involution():
    X = Algebra(2).monomial_basis()
    assert X[1, 0].bar_involution() == t * X[1, 0]
    assert X[0, 1].bar_involution() == X[0, 1] + (1 - t) * X[1, 0]
    L = Algebra(2, q=t**2, laurent=True)
    assert (
        L.classical()[-1, 1].bar_involution()
        == L.monomial_basis()(L.classical()[-1, 1]).bar_involution()
    )
    for values in (2, 3), (0, None), (None, 0), (1 + t, t):
        with pytest.raises(ValueError, match="inverts q and t"):
            Algebra(2, *values).classical()[0, 1].bar_involution()
