"""The matrix product and the solver, against Sage's linear algebra and against theorems."""

import signal
from itertools import product
from math import comb

import pytest
from sage.rings.number_field.number_field import QuadraticField
from sage_environment import GF, QQ, ZZ, matrix

from sage_permbasement import PoleError, open_asep_generator, open_asep_stationary_distribution
from sage_permbasement._coefficients.parameters import parameters
from sage_permbasement.particles import _chains, _solving
from sage_permbasement.particles._matrix_product import HOLE, PARTICLE, MatrixProduct

RATES = QQ(3) / 10, QQ(1) / 5, QQ(1) / 7, QQ(1) / 2, QQ(2) / 3


def laws_by_sage(la, rates):
    Q, states = open_asep_generator(la, *rates)
    kernel = Q.dense_matrix().left_kernel().basis()
    return [dict(zip(states, v / (sum(v) or 1))) for v in kernel]


@pytest.fixture
def without_solving(monkeypatch):
    monkeypatch.setattr(_chains, "solved", lambda *_: pytest.fail("the chain was solved"))


@pytest.mark.parametrize("la", [(1,), (1, 1), (3, 3, 3), (1,) * 5, (1, 0, 0), (2, 1, 1)], ids=str)
def test_every_set_of_rates_at_zero(la, request):
    if len(set(la)) == 1:
        request.getfixturevalue("without_solving")
    for kept in product((0, 1), repeat=5):
        rates = [rate * k for rate, k in zip(RATES, kept)]
        laws = laws_by_sage(la, rates)
        if len(laws) == 1:
            assert open_asep_stationary_distribution(la, *rates) == laws[0]
        else:
            with pytest.raises(ValueError, match="more than one stationary law"):
                open_asep_stationary_distribution(la, *rates)


@pytest.mark.parametrize(
    "rates",
    [
        (1, 2, 3, 5, 7),
        *((2, 1, 1, 1, 2**k) for k in range(4)),
        (1, 1, 1, 1, 1),
        (None, 1, 2, 0, 0),
        ("a", "b", QQ(1) / 3, 0, 2),
        (1 / QQ["s"].gen(), 1, QQ["s"].gen(), 2, 3),
        (0, None, None, None, 1),
        [GF(101)(k) for k in (2, 3, 5, 7, 11)],
        (1 / GF(101)["s"].gen(), 1, 2, 0, 3),
        (QuadraticField(2, "r").gen(), 1, 2, 0, 0),
    ],
    ids=str,
)
def test_the_matrix_product_at_special_rates(rates, without_solving):
    """Among them are t = 1, and alpha beta t^k = gamma delta for each k."""
    Q, states = open_asep_generator([1] * 4, *rates)
    law = open_asep_stationary_distribution([1] * 4, *rates)
    assert list(law) == states and sum(law.values()) == 1
    assert not matrix([list(law.values())]) * Q.dense_matrix()


def test_weights_that_add_up_to_zero():
    """In a finite field the matrix product can give up, whether the chain has one law or not."""
    for rates in product(GF(3).list()[1:], repeat=5):
        Q, states = open_asep_generator([1, 1, 1], *rates)
        kernel = Q.dense_matrix().left_kernel()
        try:
            law = open_asep_stationary_distribution([1, 1, 1], *rates)
        except PoleError:
            assert kernel.dimension() > 1 or not sum(kernel.gen())
        else:
            assert list(law) == states and sum(law.values()) == 1
            assert not matrix([list(law.values())]) * Q.dense_matrix()


def catalan(n):
    return QQ(comb(2 * n, n)) / (n + 1)


def test_twelve_sites_of_the_tasep(without_solving):
    """The weights add up to a Catalan number, and the current is the ratio of two of them."""
    law = open_asep_stationary_distribution([1] * 12, t=0, alpha=0, beta=0, gamma=1, delta=1)
    assert law[(1,) * 12] == 1 / catalan(13)
    for k in range(11):
        current = sum(c for state, c in law.items() if state[k : k + 2] == (-1, 1))
        assert current == catalan(12) / catalan(13)


def test_single_words_on_a_long_lattice():
    """At t = l, the density falls linearly between those of the two reservoirs."""
    n, site, scalars = 24, 7, parameters(0, 0).scalars
    _, alpha, beta, gamma, delta = RATES
    rates = [scalars.lift(QQ(rate)) for rate in (1, 1, alpha, beta, gamma, delta)]
    weights = MatrixProduct(n, scalars, rates)

    def weight(allowed):
        table = weights.table_of_the_empty_word()
        for letters in reversed(allowed):
            longer = weights.longer_tables(table)
            table = {place: sum(longer[x][place] for x in letters) for place in longer[HOLE]}
        return ZZ(table[0, 0])

    anything = [(PARTICLE, HOLE)] * n
    occupied = [*anything[: site - 1], (PARTICLE,), *anything[site:]]
    a, b = 1 / (alpha + gamma), 1 / (beta + delta)
    expected = (alpha * a * (n - site + b) + delta * b * (site - 1 + a)) / (n - 1 + a + b)
    assert weight(occupied) / weight(anything) == expected


@pytest.mark.parametrize(
    "rates",
    [
        (10**30 + 1, QQ(1) / 10**20, 5, 7, 11),
        [GF(101)(k) for k in (2, 3, 5, 0, 0)],
        (QuadraticField(2, "r").gen(), 1, 2, 3, 0),
    ],
    ids=str,
)
def test_the_solver(rates):
    assert [open_asep_stationary_distribution([2, 1, 0], *rates)] == laws_by_sage([2, 1, 0], rates)


def test_a_prime_that_divides_the_determinant():
    prime = ZZ(_solving._BELOW_THE_PRIMES).next_prime()
    rows = [{0: prime}, {0: ZZ(1), 1: ZZ(2)}]
    assert _solving.solve_over_integers(rows, [ZZ(1), ZZ(1)]) == [1 / (2 * prime), QQ(1) / 2]
    with pytest.raises(_solving.SingularMatrix):
        _solving.solve_over_integers([rows[0], rows[0]], [ZZ(1), ZZ(1)])


def test_one_particle_on_many_sites():
    """With alpha = gamma and beta = delta at t = 1, each move is as likely as its reverse."""
    law = open_asep_stationary_distribution([1] + [0] * 79, 1, 2, 3, 2, 3)
    assert set(law.values()) == {QQ(1) / 160}


@pytest.mark.parametrize("field", [QQ, GF(101)], ids=str)
def test_an_interrupt_stops_a_solve_at_the_next_row(field, monkeypatch):
    rows, reduced = [], _solving._Elimination._reduced

    def interrupted(self, row):
        rows.append(row)
        if len(rows) == 10:
            signal.raise_signal(signal.SIGINT)
        return reduced(self, row)

    monkeypatch.setattr(_solving._Elimination, "_reduced", interrupted)
    with pytest.raises(KeyboardInterrupt):
        open_asep_stationary_distribution([2, 1, 1, 1], *map(field, (2, 3, 5, 7, 11)))
    assert len(rows) == 10
