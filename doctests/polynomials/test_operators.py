"""The Hecke, Demazure and Cherednik operators, against their definitions."""

from itertools import combinations, permutations, product
from math import prod

import pytest
import reference
from cases import basements, q, shapes, t
from sage_environment import GF, QQ, Permutation, Permutations, Set, SymmetricGroup, WeylGroup

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError

M = Algebra(3)
E = M.classical()
a, b = QQ(3) / 7, QQ(5) / 11
N, BAR = Algebra(3, a, b, laurent=True), Algebra(3, 1 / a, 1 / b, laurent=True)
f = E[0, 1, 0]
half = QQ(1) / 2
X = M.monomial_basis()


def point(nu, q=a, t=b):
    ranks = [sum(g >= h + (j < i) for j, g in enumerate(nu)) - 1 for i, h in enumerate(nu)]
    return [q**h / t**k for h, k in zip(nu, ranks)]


def test_operators_by_their_definitions():
    f = M.E([2, 3, 1])[0, 2, 1] + q * E[1, 0, 0]
    p, x = f.expand(), M.polynomial_ring().gens()
    for i in 1, 2:
        assert f.demazure(i).expand() == reference.divided_difference(x[i - 1] * p, i)
        assert f.demazure(i, atom=True) == f.demazure(i) - f
    for g, i in product([f, E[0, 2, 1], M(p)], [1, 2, 3]):
        assert reference.cherednik(g.cherednik(i, inverse=True).expand(), i) == g.expand()
    words = [], [1], [2], [1, 2], [2, 1], [1, 2, 1]
    assert f.hecke_antisymmetrize() == sum((-t) ** -len(w) * f.hecke(w) for w in words)
    g = f.hecke_antisymmetrize([2], normalize=True)
    assert g.hecke(2) == -g == -g.hecke_antisymmetrize([2], normalize=True) != 0


@pytest.mark.parametrize("basement", basements(3))
def test_symmetrisation(basement):
    B, x = N.E(basement), N.polynomial_ring().gens()

    def ratios(shape, compare):
        mu, y = shape[::-1], point(shape[::-1])
        return [y[i] / y[j] for i, j in combinations(range(3), 2) if compare(mu[i], mu[j])]

    for la, stabiliser in ((3, 1, 0), 1), ((2, 2, 0), 1 + b):
        total = 0
        for shape in set(permutations(la)):
            k = sum(g < h and u < v for (g, u), (h, v) in combinations(zip(shape, basement), 2))
            above, below = (
                prod((b - r) / (1 - r) for r in ratios(shape, c)) for c in (int.__gt__, int.__lt__)
            )
            total += b**-k * above * B[shape]
            assert B[shape].hecke_symmetrize() == b**k * below * stabiliser * N.symmetric(la)
            sign = (-1) ** sum(u < v for u, v in combinations(basement, 2))
            factor = (
                sign
                * b ** -reference.twinv(shape, basement)
                * prod((b * r - 1) / (1 - r) for r in ratios(shape, int.__lt__))
            )
            # P_1 is the sum of the variables at all q and t.
            vandermonde = prod(u - v / b for u, v in combinations(x, 2))
            assert B[shape].hecke_antisymmetrize() == (
                stabiliser == 1
            ) * factor * vandermonde * sum(x)
        assert total == N.symmetric(la)


def test_eigenvalues_in_five_variables():
    N = Algebra(5, a, b)
    f = N.classical()[0, 1, 0, 2, 1]
    for i in range(1, 6):
        assert f.cherednik(i).expand() == reference.cherednik(f.expand(), i, QQ(a), QQ(b))


def test_a_permutation_stands_for_its_hecke_operator():
    g = E[2, 0, 1] + f
    p = reference.hecke(reference.hecke(g.expand(), 2), 1)
    s = WeylGroup(["A", 2]).simple_reflections()
    for w in Permutation([2, 3, 1]), SymmetricGroup(3)([2, 3, 1]), s[1] * s[2]:
        assert g.hecke(w).expand() == p and g.hecke(w).hecke(w, inverse=True) == g
    assert g.hecke(Permutation([2, 1])) == g.hecke(Permutation([2, 1, 3, 4])) == g.hecke(1)
    assert g.hecke(SymmetricGroup([3, 1, 2])((2, 3))) == g.hecke(2)
    assert sum(g.hecke(w) for w in Permutations(3)) == g.hecke_symmetrize(Set([1, 2]))
    for w in Permutation([1, 2, 4, 3]), WeylGroup(["B", 2]).an_element():
        with pytest.raises(ValueError):
            g.hecke(w)


def bases(M):
    return [M.E([2, 3, 1]), M.E([1, 2, 3]), M.classical(), M.ASEP(), M.monomial_basis()]


def sample(B):
    M = B.realization_of()
    return B[0, 2, 1] + (M.q() + 2) * B[1, 0, 2] - B[1, 0, 1] / (M.t() + 5) + 3


@pytest.mark.parametrize("parameters", [(), (half, 3), (2, 3, GF(101)), (8, half)], ids=str)
def test_operators_follow_their_definitions(parameters):
    M = Algebra(3, *parameters)
    q, t, x = M.q(), M.t(), M.polynomial_ring().gens()
    for B in bases(M):
        f = B[0, 1, 1] + 2 * B[0, 1, 0] if parameters == (8, half) else sample(B)
        p = f.expand()
        images = [(f.hecke(k), reference.hecke(p, k, t)) for k in (1, 2)]
        images += [(f.cherednik(i), reference.cherednik(p, i, q, t)) for i in (1, 2, 3)]
        images += [
            (f.hecke([1, 2]), reference.hecke(reference.hecke(p, 1, t), 2, t)),
            (f.hecke([1, 2], inverse=True).hecke([1, 2]), p),
            (f.affine_shift(), reference.shift(p, q)),
            (f.affine_shift(inverse=True).affine_shift(), p),
            (f.knop_sahi(), x[0] * reference.substitute(p, [x[1], x[2], x[0] / q])),
            (f.hecke_symmetrize([2]), p + reference.hecke(p, 2, t)),
        ]
        assert all(g.parent() is B and g.expand() == expected for g, expected in images)


def test_operators_at_zero():
    for B in bases(Algebra(3, 0, 0)):
        f = sample(B)
        assert f.hecke(1).expand() == reference.hecke(f.expand(), 1, 0)
        assert f.affine_shift().expand() == reference.shift(f.expand(), 0)
        for call in (f.knop_sahi, lambda f=f: f.hecke(1, inverse=True), lambda f=f: f.cherednik(1)):
            with pytest.raises(PoleError, match="divides by"):
                call()


def test_cherednik_eigenvalues_and_raising():
    E = M.classical()
    for mu, i in product(shapes(3, 3), (1, 2, 3)):
        p = E[mu].expand()
        assert reference.cherednik(p, i) == E.cherednik_eigenvalue(i, mu) * p == E[mu].cherednik(i)
        assert q ** mu[2] * E[mu].knop_sahi() == E[mu[2] + 1, mu[0], mu[1]]


def test_symmetrisation_is_the_sum_over_the_group():
    f = Algebra(4).E([2, 4, 1, 3])[0, 2, 0, 1]
    for generators in ([1, 2, 3], [1, 3], [2, 3], []):
        words = [Permutation(list(w)).reduced_word() for w in basements(4)]
        words = [word for word in words if set(word) <= set(generators)]
        g = f.hecke_symmetrize(generators)
        assert g == sum(f.hecke(word) for word in words)
        assert all(not reference.divided_difference(g.expand(), k) for k in generators)
        assert g.hecke_symmetrize(generators, normalize=True) == g


def test_divided_differences_take_words_and_permutations():
    keys = M.key_basis()
    assert keys[3, 2, 1].divided_difference(2) == keys[3, 1, 1]
    g = X[4, 1, 0] + E[0, 2, 1]
    assert g.divided_difference([2, 1]) == g.divided_difference(2).divided_difference(1)
    assert g.divided_difference(Permutation([2, 3, 1])) == g.divided_difference([2, 1])
    assert (X[1, 0, 0] * g).divided_difference(1) == g.demazure(1)
    assert not g.divided_difference([1, 1])
