"""Question 5.4: the criterion for d(q) and the greedy rule, against the subwords and fillings."""

import random

import pytest
from cases import basements, pairs, random_pairs
from hypothesis import given
from sage_environment import Permutation

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import Rearrangements, SkylineFillings, TooLargeError, predicates


def element(shape, basement):
    return Algebra(len(shape)).E(basement)[shape]


def test_all_cases_with_three_columns():
    assert all(predicates.d_coefficient_criterion(*pair) for pair in pairs(3, 4))


@pytest.mark.parametrize("shape", [(3, 2, 1, 0), (2, 1, 1, 0), (1, 0, 1, 0), (4, 0, 4, 1)])
def test_four_columns(shape):
    assert all(predicates.d_coefficient_criterion(shape, b) for b in basements(4)[::5])


@pytest.mark.long
def test_all_cases_with_four_columns():
    assert all(predicates.d_coefficient_criterion(*pair) for pair in pairs(4, 6))


@given(random_pairs(least=5, most=6, part=4, size=14))
def test_random_words_against_the_straightening(pair):
    f, shape, word = element(*pair), list(pair[0]), []
    generator = random.Random(str(pair))
    for i in (generator.randrange(1, len(shape)) for _ in range(12)):
        if shape[i - 1] > shape[i]:
            shape[i - 1], shape[i] = shape[i], shape[i - 1]
            word.append(i)
    assert all(f.d_coefficient(x, shape) == d for x, d in f.d_coefficients(word=word).items())
    for term in f.surviving_subwords(word=word):
        assert f.surviving_subword(term[2], word=word) == term


def test_the_example_in_which_the_filling_exists_but_the_term_does_not():
    f = element([2, 1, 0], [1, 2, 3])
    assert SkylineFillings([2, 1, 0], [1, 2, 3], True, [0, 2, 1], coinv=0).cardinality() == 1
    assert f.d_coefficient([1, 2, 3], [0, 2, 1]) == 0
    assert f.surviving_subword([1, 2, 3], [0, 2, 1]) is None
    assert str(f.d_coefficient(Permutation([1, 3, 2]), [0, 2, 1])) == "q^2"


def test_only_adjacent_equal_parts_merge():
    f = element([1, 0, 0], [1, 2, 3])
    assert (3, 2, 1) not in {theta for _, _, theta in f.surviving_subwords()}
    assert f.d_coefficient([3, 2, 1]) == f.d_coefficients()[2, 3, 1] == 1
    M = Algebra(3, t=0)
    x0, x1, _ = M.polynomial_ring().gens()
    assert (M.E([1, 2, 3])[0, 1, 0], M.E([3, 2, 1])[0, 1, 0]) == (x1, x0 + x1)


@pytest.mark.parametrize("heights", [40, 7, 2])
def test_forty_columns_against_a_random_surviving_subword(heights):
    """At t = 0 a step may keep its basement if its c is a power of q, which is then the factor."""
    generator, M = random.Random(heights), Algebra(40, t=0)
    shape = [k % heights for k in generator.sample(range(40), 40)]
    theta = generator.sample(range(1, 41), 40)
    f, word, subset, d = M.E(theta)[shape], [], [], 1
    for i in (generator.randrange(1, 40) for _ in range(1500)):
        if shape[i - 1] > shape[i]:
            word.append(i)
            c = M.three_term_coefficient(i, shape, theta)
            shape[i - 1], shape[i] = shape[i], shape[i - 1]
            if c and generator.random() < 0.7:
                d *= c
            else:
                subset.append(len(word))
                theta[i - 1], theta[i] = theta[i], theta[i - 1]
    assert len(subset) < len(word) and f.d_coefficient(theta, shape) == d
    assert f.surviving_subword(theta, word=word)[::2] == (tuple(subset), tuple(theta))


def test_negative_parts_and_no_parts():
    f = Algebra(3, laurent=True).E([2, 3, 1])[1, -2, 0]
    assert {x: f.d_coefficient(x) for x in basements(3) if f.d_coefficient(x)} == f.d_coefficients()
    assert element([], []).d_coefficient([]) == element([4], [1]).d_coefficient([1]) == 1


def test_bad_arguments():
    f = element([1, 2, 0], [1, 2, 3])
    for arguments, message in [
        (([1, 2],), "length 3"),
        (([1, 2, 2],), "permutation"),
        (([1, 2, 3], [2, 1, 0]), "weak order"),
        (([1, 2, 3], [0, 0, 3]), "rearrangement"),
    ]:
        for method in f.d_coefficient, f.surviving_subword:
            with pytest.raises(ValueError, match=message):
                method(*arguments)
    with pytest.raises(ValueError, match="single polynomial"):
        (2 * f).d_coefficient([1, 2, 3])
    with pytest.raises(TooLargeError):
        predicates.d_coefficient_criterion(Rearrangements(range(12))[5], range(1, 13))
