"""Diagrams, statistics and sets of fillings, against the naive transcription."""

import copy
from collections import Counter
from itertools import islice, product
from math import prod

import pytest
import reference
from cases import K, basements, draw_from, pairs, q, random_pairs, shapes, t
from hypothesis import given
from hypothesis import strategies as st
from sage.categories.sets_cat import EmptySetError
from sage.combinat.sf.ns_macdonald import NonattackingFillings
from sage_environment import CompositionTableaux, infinity, set_random_seed
from sage_environment import TestSuite as Suite

from sage_permbasement import Rearrangements, SkylineDiagram, SkylineFilling, SkylineFillings, chi


def test_diagram():
    for shape in shapes(4, 5):
        D = SkylineDiagram(shape)
        every = reference.boxes(shape, 0)
        assert D.boxes() == list(D) == reference.boxes(shape) and D.boxes(augmented=True) == every
        for u in D:
            arm = reference.arm_set(shape, u)
            assert (D.arm_set(u), D.arm(u), D.leg(u)) == (arm, len(arm), reference.leg(shape, u))
        attacking = {(u, v) for u in every for v in every if reference.attacks(u, v)}
        assert set(D.attacking_pairs()) == attacking
        assert {(u, v) for u in every for v in every if D.attacks(u, v)} == attacking
        for u, v, w in D.triples():
            assert w == D.south(u) and D.triple_type((u, v, w)) == (1 if v[1] == u[1] else 2)
        assert D.twinv([2, 4, 1, 3]) == reference.twinv(shape, [2, 4, 1, 3])


def test_chi():
    letters = [(k, k) for k in (1, -1, 2, -2, 3)] + [(infinity, float("inf"))]
    for (a, x), (b, y), (c, z) in product(letters, repeat=3):
        assert chi(a, b) == reference.chi(x, y)
        assert chi(a, b, c) == reference.chi3(x, y, z) in (0, 1)


def assert_same_statistics(T, basement):
    R = reference.Filling(T.columns(), basement)
    assert (T.descents(), T.maj()) == (R.descents(), R.maj())
    assert (T.inversion_triples(), T.coinversion_triples()) == (R.triples(1), R.triples(0))
    assert (T.inv(), T.coinv()) == (len(R.triples(1)), len(R.triples(0)))
    assert T.content() == R.content(len(T.alphabet()))
    assert T.is_non_attacking() == R.is_non_attacking()
    assert T.number_of_bars() == sum(a < 0 for column in T.columns() for a in column)
    assert abs(T).columns() == tuple(tuple(map(abs, column)) for column in T.columns())
    return R


def test_statistics_of_all_small_fillings():
    for shape, basement in product(shapes(3, 3), [None, (2, 3, 1)]):
        for T in SkylineFillings(shape, basement, signed=True):
            assert_same_statistics(T, basement)


@given(random_pairs(most=6, part=4, size=10), st.data())
def test_weights_of_random_fillings(pair, data):
    T = draw_from(data, SkylineFillings(*pair, signed=True))
    R = assert_same_statistics(T, pair[1])
    whole = prod((reference.denominator(pair[0], u) for u in R.boxes), start=K.one())
    assert T.signed_qt_weight() == R.signed_numerator() / whole
    U = draw_from(data, SkylineFillings(*pair, non_attacking=True))
    assert reference.terms(U.term()) == {U.content(): assert_same_statistics(U, pair[1]).weight()}


@pytest.mark.parametrize("non_attacking, signed", list(product([False, True], repeat=2)))
def test_sets_are_the_filtered_products(non_attacking, signed):
    for shape, (basement, letters) in product(
        shapes(3, 3) + [(2, 2, 1), (1, 0, 3)][signed:], [((2, 3, 1), 3), (None, 2), (None, 0)]
    ):
        every = reference.fillings(shape, basement, letters, signed)
        wanted = [R for R in every if not non_attacking or R.is_non_attacking()]
        contents = [c for c in shapes(letters, sum(shape)) if sum(c) >= sum(shape) - 1]
        for content in [None, *contents]:
            S = SkylineFillings(shape, basement, non_attacking, content, signed, letters)
            found = S.list()
            expected = [R.columns for R in wanted if content in (None, R.content(letters))]
            assert sorted(T.columns() for T in found) == sorted(expected)
            assert S.cardinality() == len(found) and S.is_empty() == (not found)
            for k in range(0, len(found), 7):
                assert S.unrank(k) == found[k] and S.rank(found[k]) == k


@given(random_pairs(most=5, part=3, size=8))
def test_counts_by_content(pair):
    tally = Counter(T.content() for T in islice(SkylineFillings(*pair, True), 30000))
    assert tally.total() == SkylineFillings(*pair, True).cardinality()
    for content in list(tally)[::11]:
        S = SkylineFillings(*pair, True, content)
        assert S.cardinality() == tally[content] == len(S.list())


def test_membership():
    S = SkylineFillings([2, 0, 1], [2, 3, 1], non_attacking=True, content=[1, 1, 1])
    members = set(S)
    for basement in [None, *basements(3)]:
        for T in SkylineFillings([2, 0, 1], basement, signed=True):
            assert (T in S) == (T in members)
    assert members and not any(x in S for x in (3, None, "abc", [[1], [2], [3]], [1, 2, 3]))


def test_sage_has_the_same_fillings_mirrored():
    for shape in shapes(3, 4):
        theirs = list(NonattackingFillings(list(shape[::-1]))) if any(shape) else []
        for A in theirs:
            T = SkylineFilling(A)
            assert (T.maj(), T.coinv()) == (A.maj(), A.coinv())
            assert T.qt_weight() == q ** A.maj() * t ** A.coinv() * A.coeff(q, t)
            assert T.to_augmented_lattice_diagram_filling() == A
        ours = SkylineFillings(shape, [3, 2, 1], non_attacking=True)
        assert not any(shape) or set(map(SkylineFilling, theirs)) == set(ours)
    for pair in pairs(3, 2):
        for T in SkylineFillings(*pair):
            A = T.to_augmented_lattice_diagram_filling()
            assert SkylineFilling(A) == T == T.parent()(A)
            assert A.is_non_attacking() == T.is_non_attacking()


def test_huge_sets_are_lazy():
    S = SkylineFillings(
        [19, 3, 17, 0, 8, 28, 5, 9, 6, 9, 12, 9], range(12, 0, -1), non_attacking=True
    )
    assert S.cardinality() > 10**50
    assert [S.rank(T) for T in islice(S, 3)] == [0, 1, 2]
    assert S.rank(S.unrank(10**50)) == 10**50 and S[-1] == S.last()
    assert reference.Filling(S.random_element().columns(), S.basement()).is_non_attacking()


def test_a_tight_content_is_found_among_very_many():
    shape, basement = range(9, -1, -1), range(10, 0, -1)
    [T] = SkylineFillings(shape, basement, True, content=shape[::-1])
    assert T.columns() == tuple((letter,) * height for height, letter in zip(shape, basement))


def test_tall_columns_need_no_recursion():
    S = SkylineFillings([3000, 0], [1, 2], non_attacking=True, content=[2999, 1])
    assert S.cardinality() == 3000 and S.rank(S.first()) == 0


@pytest.mark.parametrize("content", [None, [2, 1, 1]])
def test_random_elements_are_uniform(content):
    S = SkylineFillings([3, 0, 1], [1, 2, 3], non_attacking=True, content=content)
    set_random_seed(1)
    tally = Counter(S.random_element() for _ in range(100 * len(S)))
    assert set(tally) == set(S) and 60 < min(tally.values()) <= max(tally.values()) < 140


def test_an_empty_set_has_no_random_element():
    with pytest.raises(EmptySetError):
        SkylineFillings([1, 1], [1, 2], True, [2, 0]).random_element()


@pytest.mark.parametrize("alphabet", ["cab", [3, 2, 1], [-1, 0, 1], [(1, 2), None, "x"]])
def test_an_alphabet_is_ordered_as_listed(alphabet):
    lettered = SkylineFillings([2, 1], alphabet=alphabet)
    for T, U in zip(lettered, SkylineFillings([2, 1], alphabet=3), strict=True):
        assert T.columns() == tuple(tuple(alphabet[a - 1] for a in column) for column in U)
        assert (T.maj(), T.inv(), T.content()) == (U.maj(), U.inv(), U.content())
        assert T == SkylineFilling(T.columns(), alphabet=alphabet) != U


def test_fillings_are_values():
    columns = [[1, 2], [2]]
    T = SkylineFilling(columns, [1, 2])
    columns[0].append(1)
    T.to_list()[0].clear()
    with pytest.raises(TypeError):
        T[1, 1] = 2
    U = SkylineFillings([2, 1], [1, 2], non_attacking=True, signed=True)([[1, 2], [2]])
    assert T == U == copy.deepcopy(T) and hash(T) == hash(U) and T.parent() is not U.parent()
    assert T not in [SkylineFilling([[1, 2], [2]], b) for b in (None, [2, 1])]


@pytest.mark.parametrize(
    "arguments",
    [
        ([2, 2, 0, 1], [3, 1, 2, 4], True),
        ([2, 2, 0, 1], [3, 1, 2, 4], True, [1, 2, 0, 2]),
        ([2, 0, 1], [2, 3, 1], False, None, True),
        ([2, 1], [2, 1], True, [1, 2], True),
        ([1, 1], [1, 2], True, [2, 0]),
        ([2, 1, 2], None, False, None, False, "ab"),
        ([], []),
        ([3], [1], True),
        ([0, 0], [2, 1]),
        (range(14, 0, -1), range(1, 15), True),
    ],
)
def test_sage_test_suite(arguments):
    S = SkylineFillings(*arguments)
    Suite(S).run(raise_on_failure=True)
    assert S is SkylineFillings(tuple(arguments[0]), *arguments[1:])
    Suite(S.diagram()).run(raise_on_failure=True)


@pytest.mark.parametrize(
    "S", [Rearrangements([2, 0, 2, 1, 0]), SkylineFillings([2, 0, 1], [2, 3, 1], True)]
)
def test_ranked_access_follows_the_iteration(S):
    every = [*iter(S)]
    assert [S.rank(list(x)) for x in every] == list(range(len(every)))
    assert S[:] == every and S[4:1:-2] == every[4:1:-2] == list(S.iterator_range(4, 1, -2))
    assert [S.next(list(x)) for x in every] == [*every[1:], None]
    assert (S.first(), S.last()) == (every[0], every[-1])


def test_ranked_access_to_huge_and_empty_sets():
    for S in Rearrangements(range(40)), SkylineFillings(range(14, 0, -1), range(1, 15), True):
        assert S.unrank_range(10**30, 10**30 + 2) == [S[10**30], S.next(S[10**30])]
        assert S.random_element() in S
    assert not SkylineFillings([1, 1], [1, 2], True, [2, 0])


@pytest.mark.parametrize("shape", [(7, 2, 5), (3, 6, 6, 0, 4, 8)])
def test_statistics_of_large_fillings(shape):
    basement = [*range(2, len(shape) + 1), 1]
    S = SkylineFillings(shape, basement, non_attacking=True)
    for rank in range(0, S.cardinality(), S.cardinality() // 7):
        T, naive = S[rank], reference.Filling(S[rank].columns(), basement)
        assert (T.maj(), T.coinv()) == (naive.maj(), len(naive.triples(0)))
        assert T.qt_weight(2, 3) == naive.weight()(2, 3)


@pytest.mark.parametrize("shape", [(9, 0, 2), (1, 8, 8)])
def test_counts_with_long_stretches_of_equal_rows(shape):
    free = [
        3 - sum(reference.attacks(u, v) for v in reference.boxes(shape, 0))
        for u in reference.boxes(shape)
    ]
    assert SkylineFillings(shape, [2, 3, 1], non_attacking=True).cardinality() == prod(free)


def test_the_reading_word_is_sages():
    for T in SkylineFillings([2, 0, 3], [2, 3, 1], non_attacking=True):
        assert T.reading_word() == T.to_augmented_lattice_diagram_filling().reading_word()


def test_composition_tableaux_are_the_semi_skyline_fillings_of_the_identity():
    identity = [1, 2, 3]
    ours = {
        T
        for shape in shapes(3, 4)
        for T in SkylineFillings(shape, identity, non_attacking=True)
        if sum(shape) == 4 and not T.maj() and not T.coinv()
    }
    theirs = list(CompositionTableaux(4, max_entry=3))
    assert {SkylineFilling.from_tableau(C, identity) for C in theirs} == ours
    assert all(SkylineFilling.from_tableau(C).to_composition_tableau() == C for C in theirs)
    with pytest.raises(ValueError, match="identity basement"):
        SkylineFilling.from_tableau(theirs[0], [3, 2, 1])
    with pytest.raises(ValueError, match="identity basement"):
        SkylineFilling([[2], []], [2, 1]).to_composition_tableau()


def test_a_letter_out_of_range_points_to_the_alphabet():
    with pytest.raises(ValueError, match="alphabet="):
        SkylineFilling([[4, 3, 1], [6, 7]])
