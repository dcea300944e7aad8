"""The polynomials of each affine type, against Sage, our own type A and known formulas."""

from itertools import islice, permutations, product
from math import prod

import pytest
from cases import K, q, t
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.non_symmetric_macdonald_polynomials import (
    NonSymmetricMacdonaldPolynomials,
)
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage_environment import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored, root_systems, sweep
from sage_permbasement import RelativeMacdonaldPolynomials as Relative

RANK_TWO = ["A2~", "B2~", "C2~", "G2~", ["A", 3, 2], ["D", 3, 2], ["D", 4, 3], ["A", 4, 2]]
SMALL = [*RANK_TWO, "A1~", ["A", 2, 2], CartanType(["A", 4, 2]).dual(), CartanType("G2~").dual()]
TWO_LENGTHS = ["B2~", "C3~", "G2~", ["A", 3, 2], ["D", 4, 2], ["D", 4, 3]]


def weight(M, *parts):
    space = M.ambient_space()
    return space.linear_combination(zip(space.fundamental_weights(), parts))


def in_sage(M, mu):
    return NonSymmetricMacdonaldPolynomials(M.cartan_type(), q=q, q1=t, q2=K(-1))[mu]


@pytest.mark.parametrize("cartan_type", SMALL, ids=str)
def test_sages_class_in_small_ranks(cartan_type):
    M = Relative(cartan_type)
    for parts in [(-1, 0), (0, 2), (2, -2), (-2, 0)][: 2 if "G" in str(M) else 4]:
        mu = weight(M, *parts)
        if tuple(mu.to_vector()) in M.E().indices():
            ours, theirs = M.E()[mu].expand(), in_sage(M, mu)
            assert ours == theirs and ours.parent() is theirs.parent()
            assert M.E()(theirs) == M.E()[mu]


@pytest.mark.parametrize(
    "cartan_type, parts",
    [
        ("B3~", (0, 0, -1)),
        ("C3~", (1, -1, 1)),
        ("D4~", (0, 1, -1, 0)),
        (["A", 5, 2], (0, 1, 0)),
        (["D", 4, 2], (1, 0, -1)),
        (["A", 6, 2], (1, -1, 0)),
        ("F4~", (0, 0, 1, -1)),
        (["E", 6, 2], (-1, 1, 0, 0)),
        ("E6~", (0, 0, -1, 1, 0, 0)),
        pytest.param("E7~", (-1, 0, 1, 0, 0, 0, 0), marks=pytest.mark.long),
        pytest.param("E8~", (0, 0, 0, 0, 0, 0, 1, -1), marks=pytest.mark.long),
    ],
    ids=str,
)
def test_sages_class_in_every_family(cartan_type, parts):
    M = Relative(cartan_type)
    assert M.E()[weight(M, *parts)].expand() == in_sage(M, weight(M, *parts))


def test_a_basement_against_sages_hecke_operator():
    M = Relative("C2~")
    space = M.ambient_space()
    for mu in space([0, 1]), space([1, 1]), space([-1, 0]):
        E = in_sage(M, mu)
        assert M.E()[mu].expand() == E
        image = E.parent().demazure_lusztig_operators(t, K(-1), convention="dominant")[1](E)
        assert M.E(word=[1])[mu].expand() == image / image[mu.simple_reflection(1)]
    # The loop has checked this polynomial, so only its notation is new.
    assert repr(factored(M.E()[1, 1].expand())) == "q*t*(1 - t)/(1 - q*t^3)*B[(0, 0)] + B[(1, 1)]"


def test_our_own_type_a():
    M, A = Relative("A2~"), PermutedBasementMacdonaldPolynomials(3, laurent=True)
    for mu, z in product([(0, 2, 1), (2, -1, 2), (0, 0, 3)], M.weyl_group()):
        e = M.ambient_space().basis()
        sigma = [list(e).index(z.action(e[i])) + 1 for i in (2, 1, 0)]
        ours = M.monomial_basis()(M.E(z)[mu])
        assert dict(iter(ours)) == dict(iter(A.monomial_basis()(A.E(sigma)[mu[::-1]])))
    assert M.three_term_coefficient(1, [0, 1, 2]) == A.three_term_coefficient(
        2, [2, 1, 0], [3, 2, 1]
    )
    thirds = M.E()[QQ(1) / 3, QQ(-2) / 3, QQ(1) / 3]
    assert thirds * M.monomial_basis()[[QQ(2) / 3] * 3] == M.E()[1, 0, 1]


@pytest.mark.parametrize("name, parts", [("B2", (1, 1)), ("G2", (1, 1)), ("C3", (1, 0, 1))])
def test_weyl_and_demazure_characters(name, parts):
    characters = WeylCharacterRing(name)
    for M in Relative(name + "~", 0, 0), Relative(name + "~", 2, 2):
        la = weight(M, *parts)
        assert M.symmetric(la) == M(characters(la))
    M = Relative(name + "~", 0, 0)
    X = M.polynomial_ring()
    for word in [1], [2, 1], [1, 2, 1]:
        character, mu = X.monomial(la), la
        for i in word:
            alpha, strings = M.ambient_space().simple_root(i), []
            for x, c in character:
                k = x.scalar(alpha.associated_coroot())
                strings += [(x - j * alpha, c) for j in range(k + 1)]
                strings += [(x + j * alpha, -c) for j in range(1, -k)]
            character, mu = X.sum_of_terms(strings), mu.simple_reflection(i)
        assert M.E()[mu].expand() == character


@pytest.mark.parametrize("cartan_type", TWO_LENGTHS, ids=str)
def test_the_evaluation_formula_with_two_t(cartan_type):
    M = Relative(cartan_type, 2, (QQ(3) ** 2, QQ(5) ** -2))
    space, is_twisted = M.ambient_space(), not M.cartan_type().is_untwisted_affine()
    roots, la = list(space.positive_roots()), weight(M, 1, 1)
    least = min(x.scalar(x) for x in roots)

    def pairing(x, root):
        return 2 * x.scalar(root) / root.scalar(root)

    def root_of_t(root):
        return QQ(3) if root.scalar(root) == least else QQ(1) / 5

    expected = 1
    for beta in roots:
        r = beta.scalar(beta) / least if is_twisted else 1
        m = [pairing(beta, x) if is_twisted else pairing(x, beta) for x in roots]
        for k in range(pairing(la, beta)):
            H = 2 ** (k * r) * prod(root_of_t(x) ** power for x, power in zip(roots, m))
            expected *= (1 - root_of_t(beta) ** 2 * H) / (1 - H)
    # At this point x^alpha_i is 1/t_i.
    point = [
        prod(root_of_t(x) ** -pairing(w, x) for x in roots) for w in space.fundamental_weights()
    ]
    assert M.symmetric(la)(fundamental=point) == expected * M.monomial_basis()[la](
        fundamental=point
    )


@pytest.mark.parametrize("cartan_type", [*SMALL, "B3~", "D4~"], ids=str)
def test_the_identities_and_the_eigenvalues(cartan_type):
    M = Relative(cartan_type, QQ(2) / 3, 5)
    every = 1 if M.cartan_type().rank() < 4 else 47
    cases = list(islice(M.cases(2), 0, 1500, every))
    for name in root_systems.predicates.__all__:
        assert sweep(getattr(root_systems.predicates, name), cases=cases, progress=False)
    assert all(f.cross_check("eigenvalues") for f in cases[::7])


@pytest.mark.parametrize("cartan_type", TWO_LENGTHS, ids=str)
def test_two_variables_t(cartan_type):
    M = Relative(cartan_type, t=("u", "t"))
    f = M.E(word=[1, 2])[weight(M, -1, 1)]
    assert f.cross_check() and root_systems.predicates.three_term_identity(f)
    assert f.subs(u=t) == Relative(cartan_type).E(word=[1, 2])[weight(M, -1, 1)]
    assert f.subs(q=2, u=3, t=5).expand() == f.expand().map_coefficients(lambda c: c(2, 3, 5))


@pytest.mark.parametrize("cartan_type", ["B2~", ["D", 4, 3], ["A", 4, 2]], ids=str)
def test_straightening_to_every_weight_of_an_orbit(cartan_type):
    M = Relative(cartan_type, 2, 7)
    orbit = list(weight(M, 1, 0).orbit()) + list(weight(M, 0, 1).orbit())
    for mu, nu in permutations(orbit, 2):
        if mu.to_dominant_chamber() == nu.to_dominant_chamber():
            f = M.E(word=[2, 1])[mu]
            g = f.straighten(nu)
            assert g == f and {x for x, _ in g.support()} == {tuple(nu.to_vector())}
    f = M.E(word=[1])[weight(M, -1, -1)]
    terms = list(f.straightening_terms())
    assert len(terms) == 2 ** M.weyl_group().long_element().length()
    assert sum(c * M.monomial_basis()(M.E(u)[weight(M, 1, 1)]) for _, c, u in terms) == f


def test_the_operators():
    M = Relative("G2~")
    f = M.E()[weight(M, 1, -1)]
    for i in 0, 1, 2:
        assert f.hecke([i, i]) == (t - 1) * f.hecke(i) + t * f
        assert f.hecke(i).hecke(i, inverse=True) == f
    z = M.weyl_group().from_reduced_word([2, 1])
    assert M.E()[weight(M, 1, 1)].hecke(z) == M.E(z)[weight(M, 1, 1)]
    for i in 1, 2:
        assert f.cherednik(i, inverse=True) == f / M.cherednik_eigenvalue(i, weight(M, 1, -1))


def test_a_relabelled_type():
    M = Relative(CartanType("C2~").relabel({0: 2, 1: 1, 2: 0}))
    assert M.E(word=[0])[0, -1].cross_check()
    assert dict(iter(M(M.monomial_basis()(M.E()[0, -1])))) == dict(
        iter(Relative("C2~").monomial_basis()(Relative("C2~").E()[0, -1]))
    )
