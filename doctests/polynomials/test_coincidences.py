"""Normal pairs, and the comparison that rests on them, beside the sums over fillings."""

from collections import defaultdict
from itertools import permutations, product

import pytest
from cases import basements, q, swap, t
from sage_environment import GF, QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFillings, TooLargeError

ZEROS = [(None, None), (None, 0), (0, None), (0, 0)]
F = GF(2**61 - 1)


def classes(pairs, key):
    found = defaultdict(set)
    for pair in pairs:
        found[key(*pair)].add(pair)
    return found


def all_pairs(parts):
    return list(product(sorted(set(permutations(parts))), basements(len(parts))))


@pytest.mark.parametrize("values", ZEROS)
@pytest.mark.parametrize(
    "parts",
    [(0, 1, 2), (0, 2, 2), (0, 0, 1, 1), pytest.param((0, 1, 1, 2), marks=pytest.mark.long)],
)
def test_normal_pairs_are_equal_when_the_sums_over_fillings_are(parts, values):
    M, pairs = Algebra(len(parts), *values), all_pairs(parts)
    numbers = [F(0 if value == 0 else 3**power) for value, power in zip(values, (1001, 77777))]

    def polynomial(shape, basement):
        return sum(T.term(*numbers) for T in SkylineFillings(shape, basement, True))

    expected, found = classes(pairs, polynomial), classes(pairs, M.normal_pair)
    assert sorted(map(sorted, found.values())) == sorted(map(sorted, expected.values()))
    assert all(pair == min(same, key=lambda x: x[1]) for pair, same in found.items())
    for same in expected.values():
        shape, basement = max(same)
        equal = {(a, b) for a, b in pairs if M.E(b)[a] == M.E(basement)[shape]}
        assert equal == same


@pytest.mark.parametrize("values, count", [*zip(ZEROS, [576, 352, 211, 151])])
def test_the_number_of_different_polynomials(values, count):
    """The counts were found separately, by comparing sums over fillings modulo a prime."""
    assert len(classes(all_pairs((0, 1, 2, 3)), Algebra(4, *values).normal_pair)) == count


def test_thirty_columns_are_compared_without_any_expansion(options):
    shape, basement = tuple(range(30))[::-1], tuple(range(1, 31))
    options.size_limit = 10**5
    for values, is_free in zip(ZEROS, [False, False, True, True]):
        # Each move has the lesser letter under the higher column, so its c has the factor q.
        M = Algebra(30, *values)
        f, g = M.E(basement)[shape], M.E(basement[::-1])[shape[::-1]]
        assert (f == g, g == f, f != g) == (is_free, is_free, not is_free)
        assert 2 * f != g and (2 * f == 2 * g) == is_free
        assert f != M.E(swap(basement, 1))[shape]
    assert M.normal_pair(shape[::-1], basement[::-1]) == (shape, basement)


def test_negative_parts():
    M = Algebra(3, t=0, laurent=True)
    for shape, basement in all_pairs((-2, 0, 1)):
        other, theta = M.normal_pair(shape, basement)
        assert M.E(basement)[shape].expand() == M.E(theta)[other].expand()


@pytest.mark.parametrize("values", [(1, None), (None, 1), (t, t), (QQ(1) / 2, 0), (q, q * t)])
def test_other_parameters_are_refused_and_still_compared(values):
    M = Algebra(2, *values)
    with pytest.raises(ValueError, match="variable of its own or 0"):
        M.normal_pair([1, 0], [1, 2])
    f, g = M.E([1, 2])[1, 0], M.E([2, 1])[0, 1]
    assert (f == g) == (f.expand() == g.expand()) == (values[1] == 1)


def test_too_many_columns_are_refused():
    with pytest.raises(TooLargeError, match="normal pair"):
        Algebra(1000).normal_pair(range(1000), range(1, 1001))
