"""Long rings and many variables, where the answer is small."""

from math import comb, prod

import pytest
from sage_environment import GF, QQ

from sage_permbasement import (
    PoleError,
    TooLargeError,
    asep_probability,
    asep_stationary_distribution,
    push_tasep_generator,
    push_tasep_stationary_distribution,
    tazrp_stationary_distribution,
)
from sage_permbasement._support import memory
from sage_permbasement.particles import _marginals


@pytest.mark.parametrize("rate", [None, 0, 1, 2])
def test_densities_on_a_long_ring(rate):
    """Turning the ring changes no probability."""
    assert asep_probability([1] * 170 + [0] * 170, {1: 1}, rate) == QQ(1) / 2
    for species in 0, 200, 399:
        assert asep_probability(range(400), {5: species}, rate) == QQ(1) / 400


def test_a_density_in_a_finite_field():
    assert asep_probability([2, 2, 1, 1, 0, 0], {1: 1}, GF(2)(0)) == 1
    with pytest.raises(PoleError):
        asep_probability([2, 1, 0], {1: 1}, GF(3)(2))


def test_two_species_are_uniform():
    la = [1] * 300 + [0] * 200
    assert asep_probability(la, {1: 1, 2: 0, 9: 1}, 2) == QQ(comb(497, 298)) / comb(500, 300)
    assert asep_probability([1] + [0] * 400, {1: 1, 2: 1}, 2) == 0
    weakest = asep_probability([0] * 3 + [*range(1, 398)], {1: 0, 7: 0})
    assert weakest == QQ(3 * 2) / (400 * 399)


def test_three_species_against_the_whole_law():
    la = 2, 2, 2, 1, 1, 0, 0, 0
    law = asep_stationary_distribution(la, 3)
    for event in {1: 2, 2: 1}, {1: 1, 4: 0}, {1: 1, 2: 1}, {1: 2, 2: 1, 5: 0}:
        fitting = [c for s, c in law.items() if all(s[k - 1] == a for k, a in event.items())]
        assert asep_probability(la, event, 3) == sum(fitting)


def test_only_the_last_gaussian_binomials_are_kept():
    """With g = 1, row f has f + 1 digits."""
    transfer = _marginals._Transfer([1, 400, 1])
    rows = transfer._gaussian_binomials(range(398, 401), 1)
    assert {f: row[1] for f, row in rows.items()} == {
        f: sum(2 ** (k * transfer.bits) for k in range(f + 1)) for f in (398, 399, 400)
    }
    # The law is uniform at t = 1.
    assert asep_probability([2] + [1] * 400 + [0], {1: 2, 2: 1})(1) == QQ(400) / (402 * 401)


def test_a_law_is_compared_with_the_memory_before_it_starts(monkeypatch):
    def require(size, job):
        if size > 2**30:
            raise TooLargeError(job)

    monkeypatch.setattr(memory, "require", require)
    assert len(asep_stationary_distribution([1] * 8 + [0] * 8, 2)) == comb(16, 8)
    with pytest.raises(TooLargeError, match="distribution"):
        asep_stationary_distribution([1] * 13 + [0] * 13, 2)


def variables(law, n):
    field = next(iter(law.values())).parent()
    return field("t"), [field(f"x{j}") for j in range(1, n + 1)]


@pytest.mark.parametrize("particles, n", [(1, 22), (1, 60), (2, 22)])
def test_the_zero_range_process_with_many_variables(particles, n):
    """With one species the law is a product: k particles at the site j weigh x_j^k / [k]!."""
    law = tazrp_stationary_distribution([1] * particles, [None] * n)
    t, x = variables(law, n)
    weights = {
        state: prod(x_j ** len(site) for x_j, site in zip(x, state) if site)
        / (1 + t if (1, 1) in state else 1)
        for state in law
    }
    total = sum(weights.values())
    assert len(law) == comb(n + particles - 1, particles)
    assert all(law[state] * total == weights[state] for state in list(law)[::7])


@pytest.mark.parametrize("la", [[1] + [0] * 20, [1] * 20 + [0]], ids=str)
def test_the_push_tasep_with_many_variables(la):
    """With one species, a state weighs the product of the x of its particles."""
    law = push_tasep_stationary_distribution(la)
    _, x = variables(law, len(la))
    weights = {state: prod(x_j for x_j, a in zip(x, state) if a) for state in law}
    total = sum(weights.values())
    assert law == {state: weight / total for state, weight in weights.items()}


def test_the_generator_of_one_particle_on_many_sites():
    """At t = 0 the particle goes to the next site, at the rate 1/x."""
    Q, states = push_tasep_generator([1] + [0] * 59, [2] * 60, 0)
    assert len(states) == 60 and sorted(Q[0].dict().values()) == [-QQ(1) / 2, QQ(1) / 2]


@pytest.mark.parametrize(
    "job",
    [
        lambda: tazrp_stationary_distribution([3, 2, 1], [None] * 22),
        lambda: push_tasep_stationary_distribution([1] * 10 + [0] * 10),
        lambda: asep_probability(range(400), {1: 200, 2: 100}, 2),
    ],
)
def test_large_answers_are_still_refused(job):
    with pytest.raises(TooLargeError):
        job()
