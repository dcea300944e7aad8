"""The exclusion process, against its Markov generator."""

from collections import Counter
from itertools import combinations, permutations

import pytest
from sage_environment import QQ, matrix

from sage_permbasement import asep_random_state, asep_stationary_distribution
from sage_permbasement.particles import exclusion


@pytest.mark.parametrize(
    "la", [(2, 1, 0), (1, 1, 0, 0), (7, 3, 3, 0), (3, 2, 1, 0), (1, 0), (4,), (2, 2, 1)]
)
@pytest.mark.parametrize("rate", [None, 0, 1, QQ(2) / 7, 5])
def test_asep_is_the_kernel_of_the_generator(la, rate):
    distribution = asep_stationary_distribution(la, rate)
    states, n = sorted(set(permutations(la))), len(la)
    r = QQ["t"].fraction_field().gen() if rate is None else QQ(rate)
    generator = matrix(r.parent(), len(states))
    for row, state in enumerate(states):
        for i, j in ((i, (i + 1) % n) for i in range(n)):
            after = list(state)
            after[i], after[j] = state[j], state[i]
            speed = r if state[i] > state[j] else 1
            generator[row, states.index(tuple(after))] += speed
            generator[row, row] -= speed
    [kernel] = generator.left_kernel().basis()
    assert distribution == dict(zip(states, kernel / sum(kernel)))


@pytest.mark.parametrize("rate", [0, QQ(1) / 3])
@pytest.mark.parametrize("n", [7, 8])
def test_many_species_balance(n, rate):
    """Too many states for a kernel, but each balance equation can be checked."""
    law = asep_stationary_distribution(range(n), rate)
    assert sum(law.values()) == 1
    for state in list(law)[::17]:
        flow = 0
        for i, j in ((i, (i + 1) % n) for i in range(n)):
            other = list(state)
            other[i], other[j] = state[j], state[i]
            out, back = (rate, 1) if state[i] > state[j] else (1, rate)
            flow += law[tuple(other)] * back - law[state] * out
        assert flow == 0


def law_of_the_sampler(monkeypatch, la, rate):
    """Run the sampler on every sequence of random choices, each with its probability."""
    law, waiting = Counter(), [[]]

    def choose(options):
        nonlocal probability
        if len(made) == len(planned):
            waiting.extend([*made, k] for k in range(1, len(options)))
            planned.append(0)
        made.append(planned[len(made)])
        probability /= len(options)
        return options[made[-1]]

    monkeypatch.setattr(exclusion, "randrange", lambda stop: choose(range(stop)))
    monkeypatch.setattr(exclusion, "sample", lambda sites, k: choose([*combinations(sites, k)]))
    while waiting:
        planned, made, probability = waiting.pop(), [], QQ(1)
        state = asep_random_state(la, rate)
        law[state] += probability
    return dict(law)


@pytest.mark.parametrize(
    "la, rate", [((0, 1, 1, 1, 2), 4), ((0, 1, 2, 2), QQ(1) / 2), ((0, 1, 2, 3), 2), ((0, 1, 2), 0)]
)
def test_the_sampler_has_exactly_the_stationary_law(monkeypatch, la, rate):
    assert law_of_the_sampler(monkeypatch, la, rate) == asep_stationary_distribution(la, rate)
