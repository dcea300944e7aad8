"""Events, densities and the current of the open ASEP, against the solved chain and theorems."""

from itertools import product
from math import comb

import pytest
from sage.rings.number_field.number_field import QuadraticField
from sage_environment import GF, QQ

from sage_permbasement import (
    PoleError,
    TooLargeError,
    open_asep_current,
    open_asep_densities,
    open_asep_generator,
    open_asep_probability,
    open_asep_stationary_distribution,
)

RATES = QQ(3) / 10, QQ(1) / 5, QQ(1) / 7, QQ(1) / 2, QQ(2) / 3, QQ(5) / 4


def first_site(la, *rates):
    return open_asep_probability(la, {1: la[0]}, *rates)


QUESTIONS = open_asep_stationary_distribution, first_site, open_asep_densities, open_asep_current


def assert_agrees_with_the_chain(la, rates):
    """Sage solves the chain, and the current is counted at each bond from the generator."""
    Q, states = open_asep_generator(la, *rates)
    [kernel] = Q.dense_matrix().left_kernel().basis()
    law, n = dict(zip(states, kernel / sum(kernel))), len(la)
    assert list(open_asep_stationary_distribution(la, *rates).items()) == list(law.items())
    densities = open_asep_densities(la, *rates)
    assert densities == [sum(law[x] for x in law if x[k] > 0) for k in range(n)]
    current = open_asep_current(la, *rates)
    assert current.parent() is densities[0].parent() is Q.base_ring()
    for k in range(n - 1):
        flows = (
            law[x] * Q[i, states.index((*x[:k], x[k + 1], x[k], *x[k + 2 :]))] * direction
            for i, x in enumerate(states)
            if (direction := (x[k] > 0) - (x[k + 1] > 0))
        )
        assert current == sum(flows)
    events = [{1: la[0]}, {n: -la[-1]}, {1: -la[0], n: la[-1]}, {(n + 1) // 2: la[n // 2]}]
    for event in [*events, dict(enumerate(la, 1))]:
        expected = sum(law[x] for x in law if all(x[k - 1] == event[k] for k in event))
        assert open_asep_probability(la, event, *rates) == expected


def test_the_rate_to_the_left_in_the_generator():
    Q, states = open_asep_generator([1, 1], left=None)
    i, j = states.index((1, -1)), states.index((-1, 1))
    assert (str(Q[i, j]), str(Q[j, i])) == ("t", "left")


@pytest.mark.parametrize("la", [(1,), (1, 1), (3,) * 4, (1, 0), (2, 1)], ids=str)
def test_every_set_of_rates_at_zero(la):
    for kept in product((0, 1), repeat=6):
        rates = [rate * k for rate, k in zip(RATES, kept)]
        if open_asep_generator(la, *rates)[0].dense_matrix().left_nullity() == 1:
            assert_agrees_with_the_chain(la, rates)
            continue
        # A process with merged species may still have a single law.
        for question in QUESTIONS if max(la) == min(la) or 0 in la else QUESTIONS[:1]:
            with pytest.raises(ValueError, match="more than one stationary law"):
                question(la, *rates)


@pytest.mark.parametrize("la", [(0, 0), (3, 2, 1), (5, 2, 0), (4, 2, 2, 0), (1, 0, 0)], ids=str)
@pytest.mark.parametrize("rates", [RATES, (1, 2, 3, 0, 0, 0)], ids=str)
def test_several_species(la, rates):
    assert_agrees_with_the_chain(la, rates)


@pytest.mark.parametrize("la", [(1, 1, 1), (2, 1)], ids=str)
@pytest.mark.parametrize(
    "rates",
    [
        (2, 2, 3, 5, 7, 2),
        *((2, 1, 1, 1, 2**k, 1) for k in range(3)),
        (None, 1, QQ(2) / 3, 0, 0, 3),
        (1, None, None, 0, 0, 0),
        (None, 1, 2, 0, 0, None),
        (2, None, None, 0, 0, None),
        (1 / QQ["s"].gen(), 1, QQ["s"].gen(), 2, 3, 2),
        [GF(101)(k) for k in (2, 3, 5, 7, 11, 13)],
        (1 / GF(101)["s"].gen(), 1, 2, 0, 3, 0),
        (QuadraticField(2, "r").gen(), 1, 2, 0, 0, 3),
    ],
    ids=str,
)
def test_special_rates_and_other_fields(la, rates):
    """Among them are t = left, and alpha beta t^k = gamma delta for each k."""
    assert_agrees_with_the_chain(la, rates)


def catalan(n):
    return QQ(comb(2 * n, n)) / (n + 1)


def test_the_catalan_numbers_of_the_tasep():
    n, rates = 40, (1, 1, 1, 0, 0, 0)
    la, total = [1] * n, catalan(n + 1)
    assert open_asep_current(la, *rates) == catalan(n) / total
    assert open_asep_probability(la, {17: 1, 18: -1}, *rates) == catalan(n) / total
    assert open_asep_probability(la, dict(enumerate(la, 1)), *rates) == 1 / total
    terms = [catalan(k) * catalan(n - k) / total for k in range(n)]
    assert open_asep_densities(la, *rates) == [sum(terms[: n - k]) for k in range(n)]


@pytest.mark.parametrize("left", [0, QQ(1) / 3], ids=str)
@pytest.mark.parametrize(
    "alpha, beta, density, error",
    [("1/5", "1", "1/5", 1e-4), ("1", "1/4", "3/4", 1e-4), ("1", "1", "1/2", 2e-2)],
    ids=["low density", "high density", "maximal current"],
)
def test_the_three_phases(alpha, beta, density, error, left):
    """In the bulk, a density r carries the current (t - left) r (1 - r)."""
    drift, density = 1 - left, QQ(density)
    job = [1] * 41, 1, drift * QQ(alpha), drift * QQ(beta), 0, 0, left
    assert abs(open_asep_current(*job) / drift - density * (1 - density)) < error
    assert abs(open_asep_densities(*job)[20] - density) < 1e-2


def test_the_symmetric_process_has_a_linear_profile():
    n, (_, alpha, beta, gamma, delta, _) = 30, RATES
    a, b = 1 / (alpha + gamma), 1 / (beta + delta)
    length = n - 1 + a + b
    line = [(alpha * a * (n - 1 - k + b) + delta * b * (k + a)) / length for k in range(n)]
    assert open_asep_densities([1] * n, 1, alpha, beta, gamma, delta) == line


def test_merged_species_on_a_long_lattice():
    """The whole laws have far too many states."""
    densities = open_asep_densities(range(1, 21), *RATES)
    assert densities == open_asep_densities([1] * 20, *RATES)
    shares = [open_asep_probability([2] + [1] * 19, {7: x}, *RATES) for x in (1, 2)]
    assert sum(shares) == densities[6]


def test_events_that_need_no_law():
    assert open_asep_probability([1] * 500, {}) == 1
    assert open_asep_probability([1] * 500, {3: 0}) == open_asep_probability([1], {1: -2}) == 0


@pytest.mark.parametrize("question", QUESTIONS)
def test_rates_that_were_meant_as_in_the_textbook(question):
    with pytest.raises(ValueError, match=r"more than one stationary law.*t=1, left=0"):
        question([1] * 100, 0, 1, 1, 0, 0)
    with pytest.raises(ValueError, match=r"more than one stationary law$"):
        question([1] * 100, 1, 0, 0, 0, 0)


@pytest.mark.parametrize(
    "call, error, text",
    [
        (lambda: open_asep_probability([1, 1], [1, 1]), TypeError, "dict from sites"),
        (lambda: open_asep_probability([1, 1], {0: 1}), ValueError, "site must"),
        (lambda: open_asep_probability([1, 1], {1: "a"}), TypeError, "a species"),
        (lambda: open_asep_current([1, 1], left=-1), ValueError, "left must not be negative"),
        (lambda: open_asep_current([1], *map(GF(2), (1, 1, 1, 0, 0))), PoleError, "add up to 0"),
        (lambda: open_asep_densities([1] * 1000, *RATES), TooLargeError, "1000 sites"),
        (lambda: open_asep_current([1] * 100), TooLargeError, "100 sites"),
        (lambda: open_asep_current([1] * 60, None, 1, 1, 0, 0), TooLargeError, "60 sites"),
        (lambda: open_asep_densities([1, 0] * 50, *RATES), TooLargeError, "listing"),
    ],
)
def test_errors(call, error, text):
    with pytest.raises(error, match=text):
        call()
