"""The user's own weights and maps, and the sets with a given maj or coinv."""

from itertools import islice, product

import pytest
from cases import q
from sage_environment import GF, QQ
from sage_environment import TestSuite as Suite

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFilling, SkylineFillings, TooLargeError


@pytest.mark.parametrize(
    "arguments",
    [
        ([2, 0, 3], [2, 3, 1], True),
        ([1, 2, 1], [3, 1, 2]),
        ([2, 1], [1, 2], False, None, True),
        ([2, 0, 3], [2, 3, 1], True, [2, 2, 1]),
        ([2, 0, 3], [2, 3, 1], True, [2, 2, 2]),
        ([1, 2], None, True, None, False, "abc"),
        ([2, 2], None, False, [1, 3], True),
        ([0, 0], [2, 1]),
        ([], []),
    ],
    ids=str,
)
def test_the_sets_are_those_of_a_scan(arguments):
    everything = SkylineFillings(*arguments).list()
    for maj, coinv in product([None, 0, 1, 2, 99], repeat=2):
        S = SkylineFillings(*arguments, maj=maj, coinv=coinv)
        expected = [T for T in everything if maj in (None, T.maj()) and coinv in (None, T.coinv())]
        assert S.list() == expected == S[:] and S.cardinality() == len(expected)
        assert [*map(S.rank, expected)] == [*range(len(expected))]
        assert [T for T in everything[:50] if T in S] == [
            T for T in everything[:50] if T in expected
        ]


def test_the_semi_skyline_fillings_of_the_staircase():
    """They are counted by Weyl's dimension formula."""
    S = SkylineFillings([5, 4, 3, 2, 1, 0], [6, 5, 4, 3, 2, 1], True, coinv=0, maj=0)
    assert len(set(S)) == S.cardinality() == 2**15
    assert (
        SkylineFillings(range(8, -1, -1), range(9, 0, -1), True, coinv=0, maj=0).cardinality()
        == 2**36
    )


def test_no_coinversions_is_t_equal_to_zero():
    S = SkylineFillings([2, 0, 3], [2, 3, 1], True, coinv=0)
    expected = Algebra(3).E([2, 3, 1])[2, 0, 3].subs(t=0)
    assert (
        expected
        == S.generating_function(t=0)
        == S.generating_function(weight=lambda T: q ** T.maj())
    )
    assert S.generating_function() == sum(T.term() for T in S)
    Suite(S).run(raise_on_failure=True)


def test_refusals(options):
    with pytest.raises(ValueError, match="changes maj and coinv"):
        SkylineFillings([1, 1], [1, 2], True, maj=0).basement_swap(1)
    with pytest.raises(ValueError, match="negative"):
        SkylineFillings([1], maj=-1)
    options.size_limit = 10**6
    S = SkylineFillings([9] * 9, range(1, 10), maj=0)
    assert len(list(islice(S, 5))) == 5
    with pytest.raises(TooLargeError):
        S.cardinality()


def test_a_weight_of_ones_own():
    S, z = SkylineFillings([2, 0, 1], [2, 3, 1], True), QQ["z"].gen()
    f = Algebra(3).E([2, 3, 1])[2, 0, 1]
    assert S.generating_function(weight=SkylineFilling.qt_weight) == f.expand()
    assert sum(T.qt_weight() * T.monomial() for T in S) == f.expand()
    assert (
        S.generating_function(2, 3, weight=lambda T: T.qt_weight(2, 3)) == f.subs(q=2, t=3).expand()
    )
    total = S.generating_function(weight=lambda T: z ** T.maj())
    assert str(total(1, 1, 1)) == str(sum(z ** T.maj() for T in S))
    assert S.generating_function(weight=lambda T: T.maj() == 0)(1, 1, 1) == sum(
        not T.maj() for T in S
    )
    assert S.generating_function(weight=lambda T: GF(2)(1))(1, 1, 1) == len(S) % 2
    with pytest.raises(TypeError, match="exact"):
        S.generating_function(weight=lambda T: 0.5)
    with pytest.raises(ValueError, match="within the function"):
        S.generating_function(q=2, weight=lambda T: q)


def test_replace():
    T = SkylineFillings([2, 2, 0], [2, 3, 1], True)[1]
    for r in range(3):
        assert T.replace({(1, r): T[2, r], (2, r): T[1, r]}) == T.swap_row(1, r)
    assert T.replace({}) == T and not T.replace({(1, 1): T[2, 1]}).is_non_attacking()
    assert SkylineFilling(["ab"], alphabet="ab").replace({(1, 1): "b"}).columns() == (("b", "b"),)
    for entries in {(3, 1): 1}, {(1, 1): 4}, {(1, 0): 3}, {(1, 0): -2}, [((1, 1), 1)]:
        with pytest.raises((TypeError, ValueError)):
            T.replace(entries)
