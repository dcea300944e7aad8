"""Every kind of good input works, and bad input is refused by name."""

import numpy
import pytest
from sage_environment import (
    GF,
    QQ,
    RR,
    ZZ,
    Composition,
    IntegerVectors,
    Permutation,
    Permutations,
    SymmetricGroup,
    vector,
)

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineDiagram, SkylineFilling, SkylineFillings, chi

M = Algebra(3)
E = M.E([2, 3, 1])
T = SkylineFilling([[1, 2], [], [3]], [1, 2, 3])


@pytest.mark.parametrize(
    "shape",
    [
        [2, 1, 0],
        range(2, -1, -1),
        Composition([2, 1, 0]),
        IntegerVectors(3, 3)([2, 1, 0]),
        numpy.array([2, 1, 0]),
        [numpy.int8(2), ZZ(1), QQ(0)],
        vector([2, 1, 0]),
    ],
    ids=lambda shape: type(shape).__name__,
)
def test_shapes(shape):
    assert E[shape] == E(shape) == E.monomial(shape) == E.basis()[shape] == E[2, 1, 0]
    assert E[shape].coefficient(shape) == 1 and list(E[shape].support()) == [(2, 1, 0)]
    assert SkylineFillings(shape, content=shape) is SkylineFillings((2, 1, 0), content=(2, 1, 0))


def test_basements_ignore_the_multiplication_convention():
    forms = [
        (2, 3, 1),
        numpy.array([2, 3, 1]),
        Permutation([2, 3, 1]),
        SymmetricGroup(3)([2, 3, 1]),
    ]
    Permutations.options.mult = "r2l"
    try:
        assert all(Algebra(numpy.int64(3)).E(basement) is E for basement in forms)
    finally:
        Permutations.options._reset()


def test_smallest_cases():
    assert Algebra(0).E([])[()].expand() == 1 == Algebra(0).classical()[[]]
    assert Algebra(1).E([1])[4].expand() == Algebra(1).polynomial_ring().gen() ** 4
    assert E[0, 0, 0] == 1 == E[0, 0, 0].expand()
    assert SkylineFillings([], []).list() == [SkylineFilling([], [])]
    assert SkylineFilling([], []).term() == 1


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: Algebra(-1), "n must not be negative"),
        (lambda: Algebra(2.0), "n must be an integer"),
        (lambda: Algebra(2, q=0.5), "q must be exact"),
        (lambda: Algebra(2, t=RR(1)), "t must be exact"),
        (lambda: Algebra(2, q=[1]), "q must be an element"),
        (lambda: Algebra(2, q="1/2"), "q must be a ring element or a variable name"),
        (lambda: Algebra(2, GF(5)(1), GF(7)(1)), "common ring"),
        (lambda: Algebra(2, GF(5)(1), 1, QQ), "q = 1 .* does not lie in"),
        (lambda: Algebra(2, QQ(1) / 7, 1, GF(7)), "q = 1/7 .* does not lie in"),
        (lambda: Algebra(2, GF(4, "t").gen()), "names a constant"),
        (lambda: Algebra(2, base_ring=3), "base_ring must be"),
        (lambda: Algebra(2, base_ring=RR), "base_ring must be exact"),
        (lambda: Algebra(2, names="a,b,c"), "names must be"),
        (lambda: Algebra(2, names="a,a"), "names must be"),
        (lambda: Algebra(2, names="q,y"), "names must differ"),
        (lambda: M.E([1, 2]), "basement must have length 3"),
        (lambda: M.E([0, 1, 2]), "basement must be a permutation"),
        (lambda: M.E([1, 1, 2]), "basement must be a permutation"),
        (lambda: M.E({1, 2, 3}), "basement must be a list"),
        (lambda: M.E(3), "basement must be a list"),
        (lambda: E[1, -1, 0], "shape must have no negative part"),
        (lambda: E[1, QQ(1) / 2, 0], "shape must be an integer"),
        (lambda: E[1, 1.0, 0], "shape must be an integer"),
        (lambda: E[1, True, 0], "shape must be an integer"),
        (lambda: E[1, GF(3)(1), 0], "shape must be an integer"),
        (lambda: E[1, 0], "shape must have length 3"),
        (lambda: E["210"], "shape must be a list"),
        (lambda: E[1, 0, 0].coefficient([1, 0]), "shape must have length 3"),
        (lambda: E[1, 0, 0].expand("fast"), "algorithm must be one of"),
        (lambda: E[1, 0, 0](1, 2), "3 coordinates"),
        (lambda: E[1, 0, 0](1, 2, 0.5), "coordinate must be exact"),
        (lambda: E[1, 0, 0].hecke(0), "1 <= i <= 2"),
        (lambda: E[1, 0, 0].hecke([1, 3]), "entries of i"),
        (lambda: E[1, 0, 0].cherednik(4), "1 <= i <= 3"),
        (lambda: (E[1, 0, 0] + 1).integral_form(), "single polynomial"),
        (lambda: E(0.5), "must be exact"),
        (lambda: E("x0"), "cannot read"),
        (lambda: M.symmetric([1, 2]), "la must be a partition"),
        (lambda: M.quasisymmetric([1, 0]), "gamma must have positive parts"),
        (lambda: SkylineFilling([[3], []], [1, 2]), "entry 3 of columns is out of range"),
        (lambda: SkylineFilling([[0], []], [1, 2]), "entry 0 of columns is out of range"),
        (lambda: SkylineFilling([1, 2], [1, 2]), "columns must be a list"),
        (lambda: SkylineFilling([[1], []], [1]), "basement must have length 2"),
        (lambda: SkylineFilling([["c"]], alphabet="ab"), "entry 'c' of columns is out of range"),
        (lambda: SkylineFilling([["a"]], [1], alphabet="a"), "needs basement=None"),
        (lambda: SkylineFilling([[1]]).qt_weight(), "no basement"),
        (lambda: SkylineFilling([[-1]], [1]).qt_weight(), "barred entries"),
        (lambda: SkylineFillings([1], alphabet="aa"), "alphabet must not repeat"),
        (lambda: SkylineFillings([1], alphabet=ZZ), "alphabet must be finite"),
        (lambda: SkylineFillings([1], alphabet={1, 5}), "alphabet must be a list"),
        (lambda: SkylineFillings([1], alphabet="ab", signed=True), "signed=True needs"),
        (lambda: SkylineFillings([1, 0], [1, 2], content=[1]), "content must have length 2"),
        (lambda: SkylineFillings([1, 0], [1, 2], [1, 0]), "non_attacking must be True or False"),
        (lambda: SkylineFillings([1, 0], [1, 2]).unrank(2), "rank must satisfy"),
        (lambda: SkylineFillings([1, 1], [1, 2], True)([[1], [1]]), "not non-attacking"),
        (lambda: SkylineDiagram([1, 0]).arm((2, 1)), "not in the diagram"),
        (lambda: SkylineDiagram([1, 0]).leg((1, 0)), "not in the diagram"),
        (lambda: T[0, 1], "columns count from 1"),
        (lambda: T[0], "index a filling by a box"),
        (lambda: chi(0, 1), "no letter"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
