"""The ways on arrays, against the plain ways, on both sides of each of their thresholds."""

import random
from functools import partial
from itertools import permutations

import numpy as np
import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.rational_field import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, TooLargeError, asep_stationary_distribution, clear_caches
from sage_permbasement._algorithms import on_arrays, recursive, transfers
from sage_permbasement._algorithms.ways import stationary
from sage_permbasement._coefficients.parameters import parameters
from sage_permbasement._kernel.arrays import exclusion, hecke, queues, remainders, strings, words
from sage_permbasement._kernel.errors import BudgetExceeded, GivesUp
from sage_permbasement._kernel.recursion.routes import peel
from sage_permbasement._support import cost, memory

P = 2**31 - 1
F = GF(P)
# Residues near the prime make the largest products.
PARAMETERS = [(12345, 6789), (-2, -3), (-5, 0), (0, -2), (0, 0), (-7, 1), (1, -4)]


def random_pairs(count, most_parts=5, tallest=4):
    generator = random.Random(count)
    while count:
        n = generator.randint(2, most_parts)
        shape = tuple(generator.randint(0, tallest) for _ in range(n))
        if len(set(shape)) > 1:
            count -= 1
            yield shape, tuple(generator.sample(range(1, n + 1), n))


def calls_of(monkeypatch, owner, name):
    """Return a list that gets the result of each call that does not give up."""
    results, function = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *x: results.append(function(*x)) or results[-1])
    return results


def without_arrays(job):
    clear_caches()
    with pytest.MonkeyPatch.context() as patch:
        for name in "monomials", "value", "stationary_distribution":
            patch.setattr(cost.arrays, name, lambda *arguments: None)
        result = job()
    clear_caches()
    return result


@pytest.fixture(params=[words.CHUNK, 3])
def chunk(request, monkeypatch):
    monkeypatch.setattr(words, "CHUNK", request.param)
    monkeypatch.setattr(on_arrays, "CHUNK", request.param)


@pytest.fixture
def eager(monkeypatch):
    """Take arrays wherever they apply, however small the job."""
    monkeypatch.setattr(cost.prices, "FEWEST_MONOMIALS", 0)
    monkeypatch.setattr(cost.prices, "ARRAY_STAGE", 0)
    monkeypatch.setattr(cost.prices, "QUICK_SEARCH", -100)
    monkeypatch.setattr(cost.prices, "TINY_JOB", 0)


@pytest.mark.parametrize("q, t", PARAMETERS)
def test_expansions_and_coefficients_are_those_of_the_plain_recursion(q, t, chunk):
    values = parameters(F(q), F(t))
    for pair in random_pairs(25):
        expected = recursive.expand_pair(values, pair)
        assert on_arrays.expand_modulo_prime(values, values.residues, pair) == expected
        peeled, _ = peel(*pair)
        expected = recursive.expand_pair(values, peeled)
        # The E of the decreasing basement and the increasing rearrangement has all monomials.
        every = recursive.expand_pair(
            parameters(F(2), F(7)),
            (tuple(sorted(peeled[0], reverse=True)), tuple(range(len(pair[0]), 0, -1))),
        )
        for content in random.Random(0).sample(sorted(every), min(4, len(every))):
            found = on_arrays.coefficient_modulo_prime(
                values, values.residues, peeled, content, 1e9
            )
            assert found == expected.get(content, 0), (peeled, content)


@pytest.mark.parametrize("q, t", [(F(12345), F(6789)), (QQ(2) / 3, QQ(5))])
def test_the_check_by_values_is_independent_of_the_arrays(q, t, eager, monkeypatch):
    f, right = Algebra(4, q, t).E([2, 4, 1, 3])[1, 0, 3, 2], hecke.expand
    values_on_arrays = calls_of(monkeypatch, queues, "value")
    # So small an E would otherwise come from its orbit.
    monkeypatch.setattr(cost.prices, "MODEST_JOB", 0)
    clear_caches()
    assert f.cross_check("values") and not values_on_arrays

    def without_its_first_term(*arguments):
        return right(*arguments).at(slice(1, None))

    monkeypatch.setattr(hecke, "expand", without_its_first_term)
    clear_caches()
    with pytest.raises(AssertionError, match="its definition gives"):
        f.cross_check("values")
    clear_caches()


def test_equal_columns_that_are_not_adjacent_on_every_basement():
    values = parameters(F(-2), F(-3))
    for basement in permutations(range(1, 6)):
        pair = (1, 0, 1, 2, 0), basement
        expected = recursive.expand_pair(values, pair)
        assert on_arrays.expand_modulo_prime(values, values.residues, pair) == expected


def test_coefficients_with_symmetric_variables(chunk):
    values = parameters(F(-2), F(-3))
    for shape in (3, 3, 1, 0, 0), (0, 2, 2, 2, 0), (4, 0, 0, 0, 0):
        pair = shape, (5, 4, 3, 2, 1)
        for content, c in list(recursive.expand_pair(values, pair).items())[::3]:
            assert (
                on_arrays.coefficient_modulo_prime(values, values.residues, pair, content, 1e9) == c
            )


@pytest.mark.parametrize("q, t", [x for x in PARAMETERS if x[1]])
def test_values_are_those_of_the_plain_transfer(q, t, chunk):
    values, generator = parameters(F(q), F(t)), random.Random(1)
    for shape, basement in random_pairs(30, most_parts=6):
        point = [F(generator.choice([-1, -2, -3, 0, generator.randrange(P)])) for _ in shape]
        pairs = [(shape, basement), (shape, basement[::-1]), (shape, basement)]
        for given in pairs[:1], pairs:
            found = on_arrays.value(values, values.residues, given, point)
            assert found == transfers.value(values, given, point)


@pytest.mark.parametrize("q, t", [["2/3", "5/7"], (-3, "1/2"), (0, 0), (0, -9), (4, 0)])
def test_rational_expansions_are_those_of_the_plain_recursion(q, t):
    values, counts = parameters(QQ(q), QQ(t)), set()
    for pair in random_pairs(25):
        primes = remainders.primes_for(peel(*pair)[0][0], values.domain)
        counts.add(len(primes))
        found = on_arrays.expand_over_rationals(values, primes, pair)
        assert found == recursive.expand_pair(values, pair)
    assert len(counts) > 1 or not (values.q or values.t)


def test_generic_coefficients_are_those_of_the_whole_expansion():
    values = parameters()
    for pair in random_pairs(20, most_parts=4):
        peeled, _ = peel(*pair)
        n = len(peeled[0])
        expected = recursive.expand_pair(values, peeled)
        top = tuple(sorted(peeled[0], reverse=True)), tuple(range(n, 0, -1))
        for content in list(recursive.expand_pair(values, top))[::4]:
            found = on_arrays.generic_coefficient(peeled, content)
            assert found == expected.get(content, values.scalars.zero), (peeled, content)


@pytest.mark.parametrize("t", [QQ(1) / 3, 0, 1, QQ(5) / 2, None, F(-2)])
def test_the_law_of_distinct_species_is_that_of_the_plain_transfer(t):
    values = parameters(1, t)
    for species in (0, 1, 2), (7, 0, 3, 1), (4, 1, 0, 2, 9):
        shape = tuple(range(len(species)))
        expected = stationary._by_transfer(values, species, shape)
        assert list(stationary._on_arrays(values, species, dict).items()) == list(expected.items())


def test_the_law_takes_arrays_from_five_distinct_species(monkeypatch):
    taken = calls_of(monkeypatch, exclusion, "weights")
    for species, count in (range(4), 0), ([0, 0, 1, 2, 3], 0), (range(5), 1), (range(7), 2):
        law = partial(asep_stationary_distribution, species, QQ(1) / 3)
        assert law() == without_arrays(law)
        assert len(taken) == count
    # At t = -1 the weights add up to 0, so the generic law is specialised, and has a pole.
    with pytest.raises(PoleError):
        asep_stationary_distribution(range(5), -1)


def answers(ring, q, t, shape, basement=None):
    """Return an expansion, a value and a coefficient, each found by itself."""
    n = len(shape)
    M = Algebra(n, ring(q), ring(t), base_ring=ring)
    f = M.E(basement or range(n, 0, -1))[shape]
    value = f([ring(-k) for k in range(1, n + 1)])
    content = list(shape)
    content[0], content[-1] = content[0] - 1, content[-1] + 1
    return value, f.coefficient_of_monomial(content), M.monomial_basis()(f)


@pytest.fixture
def taken(monkeypatch, eager):
    names = "value", "coefficient_modulo_prime", "expand_modulo_prime"
    return [calls_of(monkeypatch, on_arrays, name) for name in names]


@pytest.mark.parametrize(
    "ring, q, t, expected",
    [
        (F, -2, -3, [1, 1, 1]),
        (Zmod(P), -2, -3, [1, 1, 1]),
        (GF(101), 2, 7, [1, 1, 1]),
        # The next prime, and fields and rings that are no prime fields.
        (GF(2**31 + 11), -2, -3, [0, 0, 0]),
        (GF(101**2, "z"), 2, 7, [0, 0, 0]),
        (Zmod(101 * 103), 2, 7, [0, 0, 0]),
        (F, -2, 0, [0, 1, 1]),
        (F, 0, -2, [1, 1, 1]),
    ],
)
def test_each_ring_takes_its_way(ring, q, t, expected, taken):
    job = partial(answers, ring, q, t, (3, 2, 1, 0), (2, 4, 1, 3))
    assert job() == without_arrays(job)
    assert [len(results) for results in taken] == expected


def test_a_vanishing_denominator_leaves_the_job_to_another_way(eager):
    seen = set()
    for q, t in permutations(range(1, 7), 2):
        for pair in ((3, 1, 0), (2, 3, 1)), ((2, 0, 1), (3, 2, 1)), ((2, 2, 0), (1, 3, 2)):

            def job(q=q, t=t, pair=pair):
                try:
                    return answers(GF(7), q, t, *pair)
                except PoleError as error:
                    return str(error)

            expected = without_arrays(job)
            assert job() == expected
            seen.add(type(expected))
    assert seen == {str, tuple}
    with pytest.raises(GivesUp):
        queues.value((1, 0), [(2, 1)], [1, 1], words.Residues(7, 2, 4))


@pytest.mark.parametrize("n, count", [(15, 1), (16, 0)])
def test_a_queue_holds_fifteen_letters(n, count, taken):
    job = partial(answers, F, -2, -3, (2, 1) + (0,) * (n - 2), [*range(3, n + 1), 1, 2][::-1])
    assert job() == without_arrays(job)
    assert len(taken[0]) == count


@pytest.mark.parametrize(
    "n, part, count", [(21, 3, 1), (22, 3, 0), (31, 1, 1), (32, 1, 0), (15, 4, 1), (16, 4, 0)]
)
def test_a_key_has_63_bits(n, part, count, taken):
    shape = (part,) + (0,) * (n - 1)
    assert strings.fits(shape) == bool(count)
    job = partial(answers, F, -2, -3, shape, [*range(n - 1, 0, -1), n])
    assert job() == without_arrays(job)
    assert len(taken[2]) == count


@pytest.mark.parametrize("shape", [(31, 0), (32, 0), (63, 0), (64, 0), (130, 0), (60, 3, 0)])
def test_tall_columns_cross_the_width_of_a_slack(shape, taken):
    job = partial(answers, F, -2, -3, shape)
    assert job() == without_arrays(job)
    assert taken[1]


def test_an_offset_may_exceed_a_word(taken, options):
    options.size_limit = 10**40
    M = Algebra(3, F(-2), F(-3))
    job = partial(M.monomial_basis(), M.classical()[[10**30 + k for k in range(3)]])
    assert job() == without_arrays(job)
    assert taken[2]


def test_small_jobs_stay_plain_and_large_ones_do_not(monkeypatch):
    taken = calls_of(monkeypatch, on_arrays, "expand_modulo_prime")
    for shape, count in ((3, 2, 1, 0), 0), ((5, 3, 2, 1, 0), 1):
        job = partial(answers, F, -2, -3, shape)
        assert job() == without_arrays(job)
        assert len(taken) == count


@pytest.mark.parametrize("q, count", [(2, 1), (2**40, 1), (2**70, 0), (QQ(1) / P, 0), (P, 1)])
def test_long_numbers_need_too_many_primes(q, count, eager, monkeypatch):
    taken = calls_of(monkeypatch, on_arrays, "expand_over_rationals")
    job = partial(answers, QQ, q, 3, (3, 2, 1, 0), (2, 4, 1, 3))
    assert job() == without_arrays(job)
    assert len(taken) == count


def test_the_bound_on_a_key_needs_a_second_prime_in_time():
    # The coefficients of a Schur polynomial add up to Weyl's dimension, here 2^(n choose 2).
    domain = parameters(0, 0).domain
    assert [len(remainders.primes_for(tuple(range(n)), domain)) for n in (8, 9)] == [1, 2]
    assert sum(Algebra(6, 0, 0).key(range(6)).expand().coefficients()) == 2**15


def test_the_extreme_words_do_not_wrap():
    field, top = words.Residues(P, 1, 1), P - 1
    extreme = [2 * top * top, -top * top, top * (words.LENGTH_LIMIT - 1), top * top + 15 * top]
    assert field.reduced(words.words(extreme)).tolist() == [x % P for x in extreme]
    words.require_length(3)
    with pytest.raises(BudgetExceeded):
        words.require_length(words.LENGTH_LIMIT)


def test_an_array_past_the_longest_leaves_the_job_to_another_way(taken, monkeypatch):
    monkeypatch.setattr(words, "LENGTH_LIMIT", 10)
    job = partial(answers, F, -2, -3, (3, 2, 1, 0))
    assert job() == without_arrays(job)
    assert not taken[2]


def test_chunks_keep_runs_whole(chunk):
    keys = np.array(sorted(random.Random(0).sample(range(200), 120)), dtype=np.int64)
    pieces = [words.Terms(part, part) for part in np.split(keys, [0, 1, 1, 5, 6, 50, 119])]
    found = [f.keys.tolist() for f in words.chunks(pieces, 3)]
    assert sum(found, []) == keys.tolist() and not pieces
    assert sum(len({key >> 3 for key in part}) for part in found) == len(set(keys >> 3))


def test_a_job_is_refused_before_it_outgrows_the_limit_or_the_memory(monkeypatch, options):
    def staircase(n):
        return Algebra(n, F(2), F(7)).classical()[range(n)]

    for job in (
        lambda: staircase(14)(range(14)),
        lambda: staircase(10).expand(),
        lambda: asep_stationary_distribution(range(12), 2),
    ):
        with pytest.raises(TooLargeError, match="size_limit"):
            job()
    with pytest.raises(BudgetExceeded):
        values, pair = parameters(F(2), F(7)), ((4, 3, 2, 1, 0), (5, 4, 3, 2, 1))
        on_arrays.coefficient_modulo_prime(values, values.residues, pair, (2,) * 5, 100)
    monkeypatch.setattr(memory, "room", lambda: 2**20)
    monkeypatch.setattr(memory, "_freed", lambda: 0)
    for job in (
        lambda: staircase(11)(range(1, 12)),
        lambda: staircase(8).expand(),
        lambda: asep_stationary_distribution(range(10), 2),
        lambda: words.require_length(10**7),
    ):
        with pytest.raises(MemoryError):
            job()


@pytest.mark.parametrize("question", range(4))
def test_each_way_reports_its_steps_and_survives_an_interrupt_at_any(question, eager, steps_left):
    M = Algebra(5, F(-2), F(-3))
    f = M.E([2, 5, 1, 4, 3])[4, 2, 3, 1, 0]
    job = [
        lambda: f(range(1, 6)),
        lambda: f.coefficient_of_monomial([2] * 5),
        lambda: M.monomial_basis()(f),
        lambda: asep_stationary_distribution(range(5), 2),
    ][question]
    expected = without_arrays(job)
    steps_left[0] = 0
    job()
    count = -steps_left[0]
    assert count > 8
    for moment in range(1, count + 1, 2):
        clear_caches()
        steps_left[0] = moment
        with pytest.raises(KeyboardInterrupt):
            job()
        assert job() == expected
