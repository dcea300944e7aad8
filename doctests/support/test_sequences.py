"""What counts as a sequence of integers, and what is refused as one."""

import itertools

import pytest
from sage_environment import QQ, ZZ, Family, Permutation, Set, SymmetricGroup

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFilling, SkylineFillings, left_action, rev, sweep

M = Algebra(3)
E = M.classical()
f = E[0, 1, 0]


def test_a_group_element_is_a_function():
    G = SymmetricGroup([3, 1, 2])
    assert M.E(G.one()) is M.E([1, 2, 3]) and M.E(G((1, 2, 3))) is M.E([2, 3, 1])
    with pytest.raises((TypeError, ValueError), match="permute|domain"):
        M.E(SymmetricGroup([0, 1, 2]).one())


CALLS = [
    f,
    E,
    E.monomial,
    M.E,
    M.key,
    M.symmetric,
    M.quasisymmetric,
    f.hecke,
    f.coefficient,
    f.straighten,
    rev,
    SkylineFillings,
    lambda x: SkylineFilling([x, [], []]),
    lambda x: left_action(x, [1, 2, 3]),
    lambda x: SkylineFillings([1, 0, 0], content=x),
    lambda x: Algebra(3, names=x),
]


@pytest.mark.parametrize("call", range(len(CALLS)))
@pytest.mark.parametrize(
    "x", [{1: 5, 2: 7, 3: 9}, {1, 2, 3}, Set([1, 2, 3]), Family({5: 1, 6: 2, 7: 3})], ids=str
)
def test_nothing_unordered_is_a_sequence(call, x):
    with pytest.raises((TypeError, ValueError)):
        CALLS[call](x)


def test_other_things_that_iterate():
    for call in (
        lambda: E[QQ["y"]([1, 2, 3])],
        lambda: E[ZZ],
        lambda: E[itertools.count()],
        lambda: f.straighten(word=Permutation([2, 1])),
        lambda: f.hecke_symmetrize(Permutation([2, 1])),
        lambda: E.sum({f: 2}),
        lambda: sweep(max, 2, 1, basements={(1, 2): 0}),
    ):
        with pytest.raises((TypeError, ValueError)):
            call()
    assert E.sum_of_terms({(0, 1, 0): 2}) == E.linear_combination({f: 2}) == 2 * f
