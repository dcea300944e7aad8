"""Each law against a chain that is written here, from the definition of its process."""

import pickle
from collections import defaultdict
from itertools import combinations, permutations, product
from math import comb

import pytest
from cases import q, t
from sage.combinat.partition import Partitions
from sage.rings.number_field.number_field import QuadraticField
from sage_environment import GF, QQ, SymmetricFunctions, matrix

import sage_permbasement
from sage_permbasement import (
    PermutedBasementMacdonaldPolynomials,
    SkylineFilling,
    SkylineFillings,
    TooLargeError,
    asep_generator,
    asep_probability,
    asep_stationary_distribution,
    open_asep_generator,
    open_asep_stationary_distribution,
    push_tasep_generator,
    push_tasep_stationary_distribution,
    tazrp_generator,
    tazrp_stationary_distribution,
)
from sage_permbasement._kernel.errors import GivesUp
from sage_permbasement.particles import _chains, _koornwinder

HALF, RATES = QQ(1) / 2, [QQ(0), QQ(2) / 7, QQ(1), QQ(5) / 2]


def put(state, changes):
    return tuple(changes.get(k, x) for k, x in enumerate(state))


def ring_moves(state, t):
    for i in range(len(state)):
        j = (i + 1) % len(state)
        yield put(state, {i: state[j], j: state[i]}), t if state[i] > state[j] else 1


def open_moves(state, t, alpha, beta, gamma, delta):
    for i in range(len(state) - 1):
        yield put(state, {i: state[i + 1], i + 1: state[i]}), t if state[i] > state[i + 1] else 1
    yield put(state, {0: -state[0]}), gamma if state[0] > 0 else alpha
    yield put(state, {len(state) - 1: -state[-1]}), beta if state[-1] > 0 else delta


def push_moves(state, x, t):
    n = len(state)
    for j in range(n):
        flying = [(put(state, {j: None}), state[j], j, 1 / x[j])]
        while flying:
            now, particle, site, rate = flying.pop()
            if particle == min(state):
                yield put(now, {j: particle}), rate
                continue
            sites = [
                k % n for k in range(site + 1, site + n) if k % n != j and now[k % n] < particle
            ]
            for place, k in enumerate(sites):
                share = t**place / sum(t**m for m in range(len(sites)))
                flying.append((put(now, {k: particle}), now[k], k, rate * share))


def zero_range_moves(state, x, t):
    for j, particles in enumerate(state):
        for k, particle in enumerate(particles):
            sites = [list(site) for site in state]
            sites[j].remove(particle)
            sites[(j + 1) % len(x)].append(particle)
            yield tuple(tuple(sorted(site)[::-1]) for site in sites), t**k / x[j]


def assert_stationary(law, moves, generator):
    """The law is the only one if the chain's generator has corank 1, which is tested at numbers."""
    flow, rates = defaultdict(int), defaultdict(int)
    for state, probability in law.items():
        for target, rate in moves(state):
            flow[target] += probability * rate
            flow[state] -= probability * rate
            rates[state, target] += rate
            rates[state, state] -= rate
    assert sum(law.values()) == 1 and not any(flow.values()) and flow.keys() <= law.keys()
    Q, states = generator
    assert states == list(law)
    assert {(states[i], states[j]): c for (i, j), c in Q.dict().items()} == {
        move: rate for move, rate in rates.items() if rate
    }
    assert Q.base_ring() is not QQ or Q.dense_matrix().rank() == len(states) - 1


RINGS = [
    (0,),
    (1, 1),
    (5, 0),
    (2, 1, 0),
    (3, 3, 1, 1),
    (3, 2, 1, 0),
    (2, 2, 1, 0, 0),
    (7, 4, 4, 4, 2),
]


@pytest.mark.parametrize("la", RINGS, ids=str)
def test_the_ring_and_the_push_tasep(la):
    x = [QQ(k + 2) / (2 * k + 1) for k in range(len(la))]
    for rate in RATES:
        law = asep_stationary_distribution(la, rate)
        assert_stationary(law, lambda s, t=rate: ring_moves(s, t), asep_generator(la, rate))
        assert push_tasep_stationary_distribution(la, [1] * len(la), rate) == law
        law, generator = (
            f(la, x, rate) for f in (push_tasep_stationary_distribution, push_tasep_generator)
        )
        assert_stationary(law, lambda s, t=rate: push_moves(s, x, t), generator)


@pytest.mark.parametrize(
    "la, n",
    [
        ((), 2),
        ((2, 1), 1),
        ((2, 1, 0), 3),
        ((1,) * 6, 3),
        ((2, 2, 1), 4),
        ((5, 5, 5, 2, 2), 3),
        ((4, 3, 3, 1), 2),
    ],
    ids=str,
)
def test_the_zero_range_process(la, n):
    x = [QQ(k + 2) / (2 * k + 1) for k in range(n)]
    for rate in RATES:
        law = tazrp_stationary_distribution(la, x, rate)
        assert_stationary(
            law, lambda s, t=rate: zero_range_moves(s, x, t), tazrp_generator(la, x, rate)
        )


def solved_by_sage(start, moves, *rates):
    """Find the states that the moves reach, and the kernel of their generator."""
    states = [start]
    for state in states:
        states += {target for target, _ in moves(state, *rates)} - set(states)
    Q = matrix(QQ, len(states))
    for i, state in enumerate(states):
        for target, rate in moves(state, *rates):
            Q[i, states.index(target)] += rate
            Q[i, i] -= rate
    [weights] = Q.left_kernel().basis()
    return dict(zip(states, weights / sum(weights)))


def test_small_laws_against_sages_linear_algebra():
    x, rates = [QQ(1), QQ(2), QQ(3)], (HALF, 2, 1, 1, 1)
    expected = solved_by_sage((2, 1, 0), push_moves, x, HALF)
    assert push_tasep_stationary_distribution([2, 1, 0], x, HALF) == expected
    expected = solved_by_sage(((2,), (1,), ()), zero_range_moves, x, HALF)
    assert tazrp_stationary_distribution([2, 1], x, HALF) == expected
    expected = solved_by_sage((1, 0), open_moves, *rates)
    assert open_asep_stationary_distribution([1, 0], *rates) == expected


def test_variables_for_the_sites():
    for law, generator, moves in [
        (push_tasep_stationary_distribution, push_tasep_generator, push_moves),
        (tazrp_stationary_distribution, tazrp_generator, zero_range_moves),
    ]:
        for x in ["u", "v", "w"], ["u", 2, HALF]:
            Q, states = generator([2, 1, 0], x)
            field = Q.base_ring()
            values = [field(c) for c in x], field("t")
            assert_stationary(law([2, 1, 0], x), lambda s, v=values, m=moves: m(s, *v), (Q, states))


OPEN = [(1,), (1, 0), (1, 1, 1), (3, 1), (2, 1, 0), (2, 2, 1), (0, 0)]
BOUNDARIES = [
    (HALF, 2, 3, 5, 7),
    (1, 2, 3, 5, 7),
    (2, 1, 1, 0, 0),
    (0, 0, 0, 1, 2),
    (0, 1, 2, 3, 4),
    (2, 1, 1, 2, 2),
    (3, 0, 1, 2, 5),
]


@pytest.mark.parametrize("la", OPEN, ids=str)
def test_the_open_asep_in_each_way(la):
    for rates in ([*map(QQ, given)] for given in BOUNDARIES):
        law = open_asep_stationary_distribution(la, *rates)
        assert_stationary(
            law, lambda s, r=rates: open_moves(s, *r), open_asep_generator(la, *rates)
        )
        limit = _koornwinder.Limit(la, QQ, rates)
        assert limit.of_law() == law
        try:
            by_coefficients = limit.of_coefficients()
        except GivesUp:
            # A coefficient may have no limit, but not at these two sets of rates.
            assert tuple(rates) not in (BOUNDARIES[0], BOUNDARIES[2])
        else:
            assert by_coefficients == law
    rates = [*map(QQ, BOUNDARIES[0])]
    expected = open_asep_stationary_distribution(la, *rates)
    assert _koornwinder.by_recursion(la, QQ, rates) == expected


@pytest.mark.parametrize(
    "la, rates",
    [
        ((1, 1), [None] * 5),
        ((1, 0), [None, None, None, 0, 0]),
        ((2, 1), [None, 1, 2, 3, 4]),
        ((1, 1, 0), [1, "a", "b", 0, 0]),
        ((2, 1), [GF(101)(k) for k in (2, 3, 5, 7, 11)]),
        ((1, 1), [QuadraticField(2, "r").gen(), 1, 2, 0, 0]),
    ],
    ids=str,
)
def test_the_open_asep_over_other_fields(la, rates):
    Q, states = open_asep_generator(la, *rates)
    names = "t", "alpha", "beta", "gamma", "delta"
    values = [Q.base_ring()(name if x is None else x) for name, x in zip(names, rates)]
    law = open_asep_stationary_distribution(la, *rates)
    assert_stationary(law, lambda s: open_moves(s, *values), (Q, states))


@pytest.mark.parametrize("la", [(1, 0), (2, 1), (1, 1, 0)], ids=str)
@pytest.mark.parametrize("gamma, delta", [(5, 0), (0, 7)])
def test_the_recursion_with_just_one_of_gamma_and_delta_zero(la, gamma, delta, monkeypatch):
    """The parameters of Koornwinder's polynomials divide by both rates."""
    monkeypatch.setattr(_chains, "solved", lambda *_: pytest.fail("the chain was solved"))
    Q, states = open_asep_generator(la, None, 2, 3, gamma, delta)
    law = open_asep_stationary_distribution(la, None, 2, 3, gamma, delta)
    rates = Q.base_ring()("t"), 2, 3, gamma, delta
    assert_stationary(law, lambda s: open_moves(s, *rates), (Q, states))


def test_a_long_open_asep_on_both_sides_of_the_switch(monkeypatch):
    rates, solved, solve = [*map(QQ, BOUNDARIES[0])], [], _chains.solved
    monkeypatch.setattr(_chains, "solved", lambda *x: solved.append(1) or solve(*x))
    for la, count in ((1, 1, 1, 0), 1), ((3, 2, 1, 1, 0), 1):
        law = open_asep_stationary_distribution(la, *rates)
        flow = defaultdict(int)
        for state, probability in law.items():
            for target, rate in open_moves(state, *rates):
                flow[target] += probability * rate
                flow[state] -= probability * rate
        assert sum(law.values()) == 1 and not any(flow.values()) and len(solved) == count


def test_a_chain_with_several_laws_is_refused():
    for rates, zeros in (
        ((2, 0, 0, 0, 0), "alpha = beta = gamma = delta"),
        ((0, 0, 0, 0, 0), "t = alpha"),
    ):
        with pytest.raises(ValueError, match=f"{zeros}.* more than one stationary law"):
            open_asep_stationary_distribution([1, 1], *rates)


@pytest.mark.parametrize(
    "la", [(3, 2, 1, 0), (4, 4, 2, 1, 1), (0, 0, 0), (5, 3, 2, 2, 1, 0)], ids=str
)
def test_events_against_the_whole_law(la):
    n, species = len(la), sorted({*la, 7})
    for rate in None, *RATES:
        law = asep_stationary_distribution(la, rate)
        events = [{}, *({1: a, j: b} for j in (2, n) for a, b in product(species, repeat=2))]
        events += [dict.fromkeys(sites, la[1]) for sites in combinations(range(1, n + 1), 2)]
        events += [{1: la[0], 3: la[-1], 2: la[1]}, {2: la[0]}, dict.fromkeys(range(1, 4), la[0])]
        for event in events[:: 1 if n < 5 else 7]:
            fitting = [c for s, c in law.items() if all(s[k - 1] == a for k, a in event.items())]
            assert asep_probability(la, event, rate) == sum(fitting), event


def test_one_species_at_scattered_sites():
    la = (2, 2, 1, 1, 1, 1, 0, 0)
    law = asep_stationary_distribution(la, QQ(2) / 7)
    for sites in (1, 3, 6), (2, 4, 6, 8), (1, 2, 3, 7):
        expected = sum(c for s, c in law.items() if all(s[k - 1] == 1 for k in sites))
        assert asep_probability(la, dict.fromkeys(sites, 1), QQ(2) / 7) == expected


def test_a_long_ring():
    value = (3 + 10 * t + 7 * t**2 + 4 * t**3) / (48 * (1 + t) * (1 + t + t**2))
    assert asep_probability([3, 2, 1, 0], {1: 3, 2: 1}) == value
    # At t = 1 the law is uniform, and the species of a second site must be something.
    n = 16
    row = [asep_probability(range(n), {1: 9, 5: b}) for b in range(n)]
    assert sum(row) == QQ(1) / n and row[3](1) == QQ(1) / (n * (n - 1)) and row[9] == 0


def test_fifty_sites():
    """The law is uniform at t = 1, and so are the sites of the largest species at every t."""
    la, sites = [2] * 15 + [1] * 20 + [0] * 15, (1, 7, 20, 33, 41, 50)
    middle, largest = (asep_probability(la, dict.fromkeys(sites, a)) for a in (1, 2))
    assert middle(1) == QQ(comb(20, 6)) / comb(50, 6)
    assert largest == QQ(comb(15, 6)) / comb(50, 6)
    assert asep_probability(range(50), {1: 20, 26: 30})(1) == QQ(1) / (50 * 49)


@pytest.mark.parametrize("la", [la for k in range(1, 5) for la in Partitions(k)], ids=str)
def test_quinv_gives_the_modified_macdonald_polynomial(la):
    M = PermutedBasementMacdonaldPolynomials(3)
    expected = M(SymmetricFunctions(M.base_ring()).macdonald().Ht()[la])
    for shape in set(permutations(la)):
        S = SkylineFillings(shape, alphabet=3)
        assert S.generating_function(weight="maj_quinv") == expected
    assert S.generating_function(weight=lambda T: q ** T.maj() * t ** T.quinv()) == expected


def test_the_zero_range_law_is_a_sum_over_fillings():
    la, x, sums = (3, 3, 1), [2, 3, 5], defaultdict(int)
    for T in SkylineFillings(la, alphabet=3):
        state = tuple(tuple(a for i, a in enumerate(la, 1) if T[i, 1] == j) for j in (1, 2, 3))
        sums[state] += HALF ** T.quinv() * T.monomial()(*x)
    law = tazrp_stationary_distribution(la, x, HALF)
    assert law == {state: c / sum(sums.values()) for state, c in sums.items()}


@pytest.mark.parametrize(
    "job, error, message",
    [
        (lambda: push_tasep_stationary_distribution([1, 0], [1], 2), ValueError, "x must have"),
        (lambda: push_tasep_stationary_distribution([1, 0], [1, -2], 2), ValueError, "x2 must not"),
        (lambda: push_tasep_generator([1, 0], [0, 2], 2), ValueError, "x1 must not be 0"),
        (lambda: tazrp_stationary_distribution([1], [1, 2], -1), ValueError, "t must not"),
        (lambda: tazrp_stationary_distribution([1], [], 1), ValueError, "a site"),
        (lambda: tazrp_stationary_distribution([1], 3, 1), TypeError, "x must be a list"),
        (lambda: tazrp_stationary_distribution([-1], [1], 1), ValueError, "la must"),
        (lambda: open_asep_stationary_distribution([1], 1, 1, 1, -1, 1), ValueError, "gamma must"),
        (lambda: open_asep_generator([1], -QuadraticField(2, "r").gen()), ValueError, "t must not"),
        (lambda: open_asep_stationary_distribution([1], 0.5), TypeError, "exact"),
        (lambda: open_asep_stationary_distribution([]), ValueError, "one part"),
        (lambda: asep_probability([1, 0], {0: 1}), ValueError, "1 <= site <= 2"),
        (lambda: asep_probability([1, 0], [1, 0]), TypeError, "dict"),
        (lambda: asep_probability([1, 0], {1: 1}, -2), ValueError, "t must not"),
        (lambda: SkylineFilling([[1]], [1]).quinv(), ValueError, "without a basement"),
        (lambda: SkylineFilling([[-1]]).quinv(), ValueError, "bars"),
        (lambda: asep_probability(range(500), {1: 200, 9: 300}), TooLargeError, "limit"),
        (lambda: asep_probability(range(50), {1: 10, 2: 20, 3: 30}), TooLargeError, "limit"),
        (lambda: asep_generator(range(20)), TooLargeError, "limit"),
        (
            lambda: push_tasep_stationary_distribution(range(12), [1] * 12, 2),
            TooLargeError,
            "limit",
        ),
        (lambda: push_tasep_stationary_distribution(range(8)), TooLargeError, "limit"),
        (lambda: tazrp_stationary_distribution(range(20), [1] * 9, 2), TooLargeError, "limit"),
        (
            lambda: open_asep_stationary_distribution([1] * 40, 2, 1, 1, 1, 1),
            TooLargeError,
            "limit",
        ),
        (lambda: open_asep_stationary_distribution([1] * 12), TooLargeError, "limit"),
    ],
)
def test_bad_input_and_large_jobs(job, error, message):
    with pytest.raises(error, match=message):
        job()


def test_the_released_paths_of_the_exclusion_process():
    from sage_permbasement.models.exclusion import asep_stationary_distribution as released

    from sage_permbasement.models import asep_random_state

    assert released is asep_stationary_distribution
    assert asep_random_state is sage_permbasement.asep_random_state
    assert (
        pickle.loads(b"csage_permbasement.models.exclusion\nasep_random_state\n.")
        is asep_random_state
    )
