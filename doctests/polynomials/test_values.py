"""Values, coefficients and products that expand nothing, against the filling formula."""

import os
import signal
from math import prod

import pytest
import reference
from cases import K, pairs, q, random_pairs, shapes, t
from hypothesis import given
from hypothesis import strategies as st
from sage_environment import GF, QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, asep_stationary_distribution, clear_caches
from sage_permbasement._algorithms.engines.base import BaseEngine
from sage_permbasement._algorithms.ways import values as ways
from sage_permbasement._kernel.enumeration.transfer import Transfer
from sage_permbasement._kernel.identities.pair_action import PairAction
from sage_permbasement._support import cost

F = GF(2**31 - 1)
half = QQ(1) / 2
VALUES = [(), (0, 0), (0, None), (None, 0), (1, 3), (2, 1), (half, QQ(-2) / 3), (F(5), F(77))]
VALUES += [(t, t), (1 / q, 1 / t), (2, 3, K), (None, None, GF(5))]


@pytest.fixture
def by_transfer(monkeypatch):
    """Small cases would otherwise take other ways."""
    for name in "ways_to_a_value", "ways_to_a_coefficient":
        every = getattr(ways, name)
        monkeypatch.setattr(ways, name, lambda *x, every=every: [*every(*x)][1:2])
    monkeypatch.setattr(cost.polynomials, "transfer_moves", lambda *arguments: 10**8)
    clear_caches()


def assert_agrees(pair, values):
    M = Algebra(len(pair[0]), *values)
    f, R = M.E(pair[1])[pair[0]], M.base_ring()
    terms = reference.terms(f.expand("fillings"))
    for point in [3, half, -2, 7, 1, 4], [0, 2, M.t() + 1, 0, 1, 3]:
        point = [R(x) for x in point[: len(pair[0])]]
        assert f(*point) == sum(c * prod(x**k for x, k in zip(point, e)) for e, c in terms.items())
    for beta in M.classical().indices_of_degree(sum(pair[0]))[::3]:
        assert f.coefficient_of_monomial(beta) == terms.get(beta, 0)


@pytest.mark.parametrize("values", VALUES, ids=str)
def test_transfer_matrices_on_small_cases(by_transfer, values):
    for pair in pairs(3, 4)[::11] + pairs(4, 3)[::97] + pairs(1, 1):
        assert_agrees(pair, values)


def test_transfer_matrices_with_long_arms(by_transfer):
    """The denominators of q and t come to powers that grow with the arms and the legs."""
    for shape in (0, 1, 1, 1, 1, 2), (2, 0, 1, 1, 1, 2), (0, 5):
        basement = tuple(range(len(shape), 0, -1))
        for pair in (shape, basement), (shape, basement[::-1]):
            assert_agrees(pair, (half, QQ(-2) / 3))


@given(random_pairs(least=4, most=6, size=6), st.sampled_from(VALUES[:8]))
def test_transfer_matrices_on_random_cases(by_transfer, pair, values):
    assert_agrees(pair, values)


@pytest.mark.parametrize("values", VALUES, ids=str)
def test_sums_in_any_basis(values):
    M = Algebra(3, *values)
    f = M.symmetric([3, 1]) * 2
    for g in f, f + M.ASEP()[0, 2, 0], M.classical()(f), M.monomial_basis()(f), f.straighten():
        terms = reference.terms(g.expand("fillings"))
        assert g(1, 2, 3) == sum(c * 2 ** e[1] * 3 ** e[2] for e, c in terms.items())
        clear_caches()
        assert all(g.coefficient_of_monomial(e) == terms.get(e, 0) for e in shapes(3, 4)[::2])


def test_a_pole_on_the_way_does_not_show():
    E = Algebra(3, q=4, t=half).classical()
    assert E[0, 0, 1](1, 1, 5) == 4 and E[0, 0, 1].coefficient_of_monomial([1, 0, 0]) == -half
    assert E[0, 1, 0].coefficient_of_monomial([0, 1, 0]) == 1
    with pytest.raises(PoleError):
        E[0, 1, 0].coefficient_of_monomial([1, 0, 0])


@pytest.mark.parametrize("n", [8, pytest.param(10, marks=pytest.mark.long)])
def test_large_values_are_the_principal_specialization(n):
    M = Algebra(n, F(12345), F(6789))
    for f in (
        M.classical()[range(n)],
        M.E([*range(2, n + 1), 1])[(3, 0, 3, 5, 1, 0, 2, 2, 1, 4)[:n]],
    ):
        assert f(*(M.t() ** k for k in range(n))) == f.principal_specialization()


def test_a_large_coefficient_is_that_of_the_straightening():
    """The coefficient of x^mu is that of F_mu, which another word reaches."""
    M, shape = Algebra(8), (1, 0, 3, 2, 5, 4, 7, 6)
    f = M.E([3, 8, 1, 6, 2, 7, 5, 4])[shape]
    for beta, c in list(M.ASEP()(f))[::5]:
        assert f.coefficient_of_monomial(beta) == c


def test_progress_and_an_interrupt(monkeypatch, options, capsys):
    f = Algebra(6, 2, 3).classical()[range(6)]
    edges, point = Transfer._edges, [3**k for k in range(6)]
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(
            Transfer, "_edges", lambda *x: os.kill(os.getpid(), signal.SIGINT) or edges(*x)
        )
        f(point)
    options.progress = True
    assert f(point) == f.principal_specialization() and "transfer" in capsys.readouterr().err
    f * f.parent().gen(0)
    assert "Monk" in capsys.readouterr().err


def coefficient_by_transfer():
    f, beta = Algebra(6).classical()[range(6)], (2, 2, 2, 3, 3, 3)
    c = f.coefficient_of_monomial(beta)
    special = Algebra(6, 2, 3)
    return c(2, 3) == special.monomial_basis()(special.classical()[range(6)])[beta]


def law_by_transfer():
    """Each site holds each species equally often."""
    law = asep_stationary_distribution(range(4), half)
    return sum(p for state, p in law.items() if state[0] == 2) == QQ(1) / 4


def product_by_monk():
    E = Algebra(3).classical()
    return E[0, 1, 2] * E.gen(1) == by_elimination(E[0, 1, 2], E.gen(1))


@pytest.mark.parametrize(
    "is_right, cls, step, bar",
    [
        (coefficient_by_transfer, Transfer, "_edges", "transfer"),
        (law_by_transfer, Transfer, "_edges", "transfer"),
        (product_by_monk, PairAction, "times_variable", "Monk"),
    ],
)
def test_the_other_ways_obey_an_interrupt(is_right, cls, step, bar, monkeypatch, options, capsys):
    clear_caches()
    original = getattr(cls, step)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(cls, step, lambda *x: os.kill(os.getpid(), signal.SIGINT) or original(*x))
        is_right()
    options.progress = True
    assert is_right() and bar in capsys.readouterr().err


def by_elimination(f, g):
    return f.parent()(f.expand("fillings") * g.expand("fillings"))


@pytest.mark.parametrize("values", VALUES[:8] + [(1, 0)], ids=str)
def test_the_monk_rule(monkeypatch, values):
    if values[:1] != (0,):
        monkeypatch.setattr(BaseEngine, "ways_to_multiply", None)
    for shape, basement in pairs(3, 3)[7::11] + [((2, 0, 1, 1), (3, 1, 4, 2))]:
        E = Algebra(len(shape), *values).E(basement)
        f, x = E[shape], E.gens()
        for g in *x, sum(x) + 2, E(x[0].expand() * x[2].expand()):
            assert f * g == by_elimination(f, g)


@given(random_pairs(least=3, most=4, size=4), st.data())
def test_random_products(pair, data):
    M = Algebra(len(pair[0]), F(5), F(77))
    other = data.draw(st.sampled_from(shapes(len(pair[0]), 4)))
    for B in M.E(pair[1]), M.ASEP():
        f, g = B[pair[0]], B[other] + B[other[::-1]]
        assert f * g == by_elimination(f, g)


def test_a_variable_times_a_polynomial_in_ten_variables():
    M = Algebra(10, F(12345), F(6789))
    E = M.E([3, 6, 10, 1, 8, 5, 2, 9, 4, 7])
    f, x = E[2, 0, 7, 4, 9, 1, 5, 8, 3, 6], M.polynomial_ring().gens()
    for p in x[4], sum(x):
        factor = p(*(M.t() ** k for k in range(10)))
        assert (p * f).principal_specialization() == factor * f.principal_specialization()


def test_long_arms_at_fractions(by_transfer):
    assert_agrees(((0, 0, 0, 2, 0, 1), (3, 6, 1, 5, 2, 4)), (half, QQ(-2) / 3))
