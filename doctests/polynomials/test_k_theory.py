"""Lascoux and Grothendieck polynomials, and set-valued skyline fillings."""

from itertools import combinations, product
from math import prod

import pytest
from cases import basements, pairs, q, shapes
from sage.combinat.permutation import Permutations
from sage.misc.sage_eval import sage_eval
from sage.misc.sage_input import sage_input
from sage.misc.sage_unittest import TestSuite as Suite
from sage_environment import GF, QQ, ZZ, Permutation, dumps, latex, loads

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SetValuedSkylineFillings, TooLargeError, clear_caches, predicates
from sage_permbasement._kernel.identities import k_theory

M = Algebra(3, 0, 0)
BASES = [M.lascoux_basis(), M.lascoux_atom_basis([2, 3, 1], 2), M.grothendieck_basis("b")]


def subsets(items, least=0):
    return [s for k in range(least, len(items) + 1) for s in combinations(items, k)]


def test_small_examples():
    L, G = M.lascoux_basis("b"), Algebra(2, 0, 0).grothendieck_basis("b")
    N, b = L.realization_of(), L.beta()
    X, Y = N.monomial_basis(), G.realization_of().monomial_basis()
    higher = b * (2 * X[1, 2, 1] + 2 * X[2, 1, 1] + X[2, 2, 0]) + b**2 * X[2, 2, 1]
    assert L[0, 2, 1] == N.key_basis()[0, 2, 1] + higher
    assert G[0, 2] == Y[2, 0] + Y[1, 1] + Y[0, 2] + b * (Y[2, 1] + Y[1, 2])
    assert L(X[0, 1, 0]).monomial_coefficients() == {(0, 1, 0): 1, (1, 0, 0): -1, (1, 1, 0): -b}


@pytest.mark.parametrize("N", [4, pytest.param(5, marks=pytest.mark.long)])
def test_grothendieck_polynomials_are_sums_over_pipe_dreams(N):
    G = Algebra(N, 0, 0).grothendieck_basis(3)
    x, sums = G.realization_of().polynomial_ring().gens(), {}
    for cells in subsets([(i, j) for i in range(1, N) for j in range(N - i, 0, -1)]):
        w = list(range(1, N + 1))
        for i, j in cells:
            w[i + j - 2 : i + j] = sorted(w[i + j - 2 : i + j], reverse=True)
        w = Permutation(w)
        sums[w] = sums.get(w, 0) + 3 ** (len(cells) - w.length()) * prod(x[i - 1] for i, _ in cells)
    assert all(G[w].expand() == sums[w] for w in Permutations(N))


@pytest.mark.parametrize("la", [(1,), (2,), (1, 1), (2, 1), (2, 2), (3, 1), (2, 1, 1)])
def test_increasing_indices_are_sums_over_set_valued_tableaux(la):
    x, cells = M.polynomial_ring().gens(), [(i, j) for i, k in enumerate(la) for j in range(k)]
    total = 0
    for sets in product(subsets(range(3), 1), repeat=len(cells)):
        T = dict(zip(cells, sets))
        if all(
            max(T[i, j]) <= min(T.get((i, j + 1), [9]))
            and max(T[i, j]) < min(T.get((i + 1, j), [9]))
            for i, j in cells
        ):
            total += (-1) ** sum(la) * prod(-x[k] for letters in sets for k in letters)
    index = (*la, 0, 0)[:3][::-1]
    assert M.lascoux_basis()[index].expand() == total == M.grothendieck_basis()[index].expand()


def test_the_lowest_parts_and_beta_zero():
    for a, basement in pairs(3, 3):
        for ours, theirs in [
            (M.lascoux_basis, M.key_basis()),
            (M.grothendieck_basis, M.schubert_basis()),
            (lambda beta, b=basement: M.lascoux_atom_basis(b, beta), M.atom_basis(basement)),
        ]:
            assert ours(0)[a] == theirs[a] == ours(-1)[a].homogeneous_component(sum(a))


def test_every_basement_expands_in_lascoux_atoms_as_its_atom_does():
    for a, basement in pairs(3, 4):
        found = M.lascoux_atom_basis()(M.lascoux_atom_basis(basement)[a])
        assert dict(iter(found)) == dict(iter(M.atom_basis()(M.atom_basis(basement)[a])))
        assert M.lascoux_atom_basis([3, 2, 1])[a] == M.lascoux_basis()[a[::-1]]


@pytest.mark.parametrize("B", BASES, ids=lambda B: B.symbol)
def test_they_behave_like_any_basis(B):
    X = B.realization_of().monomial_basis()
    for a in shapes(3, 3):
        assert B(X[a]).expand() == X[a].expand() and B(X(B[a])) == B[a]
        assert B[a].cross_check("values")
    f, g = B[0, 2, 1] + 3, B[1, 0, 1]
    assert (f * g).expand() == f.expand() * g.expand() and (f * g).parent() is B
    assert f.cross_check() and f(2, 3, 5) == f.expand()(2, 3, 5)
    assert f.maximal_degree() == f.expand().degree() > 3 and not B[0, 2, 1].is_homogeneous()
    assert B.one().is_unit() and not g.is_unit() and f.truncate(1) == 3
    with pytest.raises(ValueError, match="not homogeneous"):
        B.basis(2)
    assert loads(dumps(f)).parent() is B and loads(dumps(f)) == f
    assert sage_eval(sage_input(B)) is B
    assert "_{1,0,1}" in latex(g)
    Suite(B).run(raise_on_failure=True, skip=["_test_elements"])


def test_the_check_by_values_finds_a_planted_error(monkeypatch):
    right = k_theory._image
    monkeypatch.setattr(k_theory, "_image", lambda *x: {**right(*x), (3, 3, 3): 1})
    clear_caches()
    for B in BASES:
        with pytest.raises(AssertionError):
            B[0, 2, 1].cross_check("values")
    clear_caches()


def test_beta_follows_a_substitution_or_leaves_its_basis():
    N = Algebra(2)
    x0, x1 = N.polynomial_ring().gens()
    f = N.lascoux_basis(q)[0, 1]
    assert f.subs(q=5).expand() == x0 + x1 + 5 * x0 * x1
    assert f.subs(q=1 / q).expand() == x0 + x1 + x0 * x1 / q
    g = N.lascoux_basis("b")[0, 1]
    b = g.parent().beta()
    assert g.subs(b=2 * b).expand() == g.expand() + b * g.parent()[1, 1].expand()
    assert g.subs(b=-1) == N.lascoux_basis()[0, 1]
    h = (q * N.lascoux_basis()[0, 1]).subs(q=2)
    assert h.parent() is Algebra(2, q=2).lascoux_basis() and h[0, 1] == 2
    assert N.lascoux_basis(1)[0, 1] != N.lascoux_basis()[0, 1]


@pytest.mark.parametrize("ring", [ZZ, GF(2), GF(9, "z")])
def test_other_rings(ring):
    f = Algebra(3, 0, 0, ring).grothendieck_basis()[0, 2, 1] ** 2
    assert f == (M.grothendieck_basis()[0, 2, 1] ** 2).change_ring(ring)


def test_bad_input():
    for beta, error in (0.5, TypeError), ("x0", ValueError), ("a b", ValueError), (None, TypeError):
        with pytest.raises(error, match="beta"):
            M.lascoux_basis(beta)
    with pytest.raises(ValueError, match="beta"):
        Algebra(2, 0, 0, ZZ).lascoux_basis(QQ(1) / 2)
    with pytest.raises(ValueError, match="laurent"):
        Algebra(2, laurent=True).grothendieck_basis()
    with pytest.raises(ValueError, match="more variables"):
        M.grothendieck_basis()[Permutation([1, 2, 3, 5, 4])]


def test_large_jobs_are_refused(options):
    with pytest.raises(TooLargeError, match="counting"):
        SetValuedSkylineFillings(range(30)).cardinality()
    options.size_limit = 10**6
    for job in [
        Algebra(9).lascoux_basis()[range(9)].expand,
        Algebra(9).grothendieck_basis()[range(9)].expand,
        M.lascoux_basis()[0, 0, 10**9].expand,
        SetValuedSkylineFillings(range(20)[::-1], range(20, 0, -1)).cardinality,
        SetValuedSkylineFillings(range(6)[::-1], range(6, 0, -1)).list,
    ]:
        with pytest.raises(TooLargeError):
            job()


@pytest.mark.parametrize("n, size", [(3, 5), (4, 2), pytest.param(4, 6, marks=pytest.mark.long)])
def test_set_valued_fillings_sum_to_the_lascoux_atom(n, size):
    assert all(predicates.set_valued_fillings_sum_to_lascoux_atom(*x) for x in pairs(n, size))


@pytest.mark.parametrize("shape", [(2, 0, 1), (0, 2, 2), (3, 1, 0), (0, 0, 0)])
def test_the_set_counts_ranks_and_recognises_its_elements(shape):
    for basement in basements(3):
        S, atom = (
            SetValuedSkylineFillings(shape, basement),
            M.lascoux_atom_basis(basement, 1)[shape],
        )
        listed = S.list()
        assert len(set(listed)) == S.cardinality() == atom(1, 1, 1)
        assert [S.unrank(k) for k in range(len(listed))] == listed == sorted(listed)
        assert [S.rank(T) for T in listed] == list(range(len(listed)))
        assert sum(T.term(1) for T in listed) == atom == S.generating_function(1)
        accepted = set()
        for sets in map(iter, product(subsets([1, 2, 3], 1), repeat=min(sum(shape), 3))):
            columns = [[next(sets, (1,)) for _ in range(height)] for height in shape]
            try:
                accepted.add(S(columns))
            except ValueError:
                continue
        assert accepted == set(listed) if sum(shape) <= 3 else accepted <= set(listed)
    Suite(S).run(raise_on_failure=True)


def test_a_filling_draws_itself_and_bad_ones_are_refused():
    S = SetValuedSkylineFillings([1, 0], [2, 1])
    T = S([[{1, 2}], []])
    assert "2,1" in T.picture(shade={(1, 1): "red"}).svg() and "2,1" in latex(T)
    assert S(T.anchors()) == S([[2], []]) != T and T.excess() == 1
    assert S.generating_function(GF(5)(2), "y").parent() is GF(5)["y0,y1"]
    for columns, message in [
        ([[[]], []], "at least one"),
        ([[[1, 1]], []], "distinct"),
        ([[], [1]], "shape"),
        ([[3], []], "3"),
    ]:
        with pytest.raises(ValueError, match=message):
            S(columns)
    with pytest.raises(ValueError, match="another basement"):
        SetValuedSkylineFillings([1, 0])(T)
