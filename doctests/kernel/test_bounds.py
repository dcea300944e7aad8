"""The bounds of docs/bounds.md, on inputs that come close to them. This folder runs checked."""

import checked_mode
import pytest
from cases import K, pairs, q, t
from gmpy2 import mpz
from sage_environment import GF, QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches
from sage_permbasement._kernel.arithmetic import quotients
from sage_permbasement._kernel.arithmetic.domains import Domain
from sage_permbasement._kernel.arithmetic.factors import binomial_factors
from sage_permbasement._kernel.arithmetic.grids import Grid
from sage_permbasement._kernel.arithmetic.polynomials import ONE, Polynomial, Q, T
from sage_permbasement._kernel.errors import InternalError
from sage_permbasement._kernel.recursion import grid_steps, ring_steps, routes
from sage_permbasement._kernel.recursion.grid_form import GridForm
from sage_permbasement._kernel.recursion.packed import Packing

VALUES = [(), (0, None), (None, 0), (0, 0), (2, None), (None, QQ(1) / 3), (t, t), (1 / q, 1 / t)]
VALUES += [(QQ(2) / 3, QQ(-5) / 7), (GF(101)(5), GF(101)(7)), (QQ["u,v,w"].gen(), 2)]


@pytest.mark.parametrize("values", VALUES, ids=str)
def test_every_kind_of_route(values):
    for shape, basement in [*pairs(3, 4)[::19], ((4, 2, 4, 0), (2, 4, 1, 3)), ((7, 0), (1, 2))]:
        f = Algebra(len(shape), *values).E(basement)[shape]
        assert f.cross_check("values")
    assert Algebra(4, *values).symmetric([3, 1, 1]).cross_check("values")


def test_conversions_products_and_interpolation():
    M = Algebra(3)
    f, g = M.E([2, 3, 1])[2, 0, 3], M.classical()[0, 1, 1]
    assert (f * g).expand() == f.expand() * g.expand()
    assert M.ASEP()(f.expand()) == f.straighten() and f(2, 3, q) == f.expand()(2, 3, q)
    assert M.interpolation_polynomial([2, 0, 1], [3, 2, 1])(q / t, t**-2, q**2 * t**-2) != 0
    assert M.nonsymmetric_jack([3, 0, 1], [3, 2, 1], 1)(1, 1, 1) > 1


def worst_string(largest, p, n=2):
    """The coefficient p on one half of a string and -p on the other, so every difference adds."""
    packing, grid = Packing(n, largest), Grid(64, 128)
    signs = {j: 1 if 2 * j < largest else -1 for j in range(largest + 1)}
    exponents = {j: (*[0] * (n - 2), largest - j, j) for j in signs}
    terms = {packing.pack(exponents[j]): sign * grid.value(p) for j, sign in signs.items()}
    return GridForm(terms, grid, bound=p.bound, t_degree=100), packing


def alternating(length):
    return Polynomial.from_terms({(0, j): (-1) ** j for j in range(length)})


@pytest.mark.parametrize("inverse", [False, True])
@pytest.mark.parametrize("largest", [1, 9, 127])
def test_a_hecke_step_comes_close_to_its_bound(largest, inverse):
    form, packing = worst_string(largest, alternating(4))
    result = grid_steps.take_step(routes.SwapLetters(1, inverse), form, packing)
    assert checked_mode.read_form(result, packing)[1] >= 2 * largest - 1


def test_a_sum_over_cosets_grows_by_more_than_one_step():
    form, packing = worst_string(21, alternating(6), n=3)
    result = grid_steps.take_step(routes.SumOverCosets(2), form, packing)
    assert checked_mode.read_form(result, packing)[1] > 2 * 21 + 3


@pytest.mark.parametrize("paid", [False, True])
def test_a_swap_of_columns_sums_along_a_line(paid):
    """The quotient of these coefficients by 1 - q t^2 is 20 times as high as they are."""
    tent = Polynomial.from_terms({(i, 2 * i): 1 if i < 20 else -1 for i in range(40)})
    form, packing = worst_string(15, tent)
    form = form._replace(common=binomial_factors(1, 2) if paid else ())
    result = grid_steps.take_step(routes.SwapColumns(1, (1, 1)), form, packing)
    assert checked_mode.read_form(result, packing)[1] > (30 if paid else 500)


@pytest.mark.parametrize("bound", [1, 2**55, 2**62])
def test_operations_that_reach_their_bounds(bound):
    line = Polynomial.from_terms({(k, k): bound for k in range(9)})
    row = Polynomial.from_terms({(0, k): bound for k in range(9)})
    assert (line * line).terms()[8, 8] == (row * row).terms()[0, 8] == 9 * bound**2
    assert (line + line).terms()[0, 0] == (line * 2).terms()[0, 0] == 2 * bound
    assert (alternating(3) * bound).times_binomial(0, 1).terms()[0, 2] == 2 * bound
    for p, a in (line, 1), (row, 0):
        tent = p - p.shifted(9 * a, 9)
        assert tent.over_binomial(a, 1).terms()[8 * a, 8] == 9 * bound
        assert tent.over(ONE - Q**a * T).terms()[8 * a, 8] == 9 * bound


@pytest.mark.parametrize("bound", [1, 2**58, 2**62])
@pytest.mark.parametrize("count", [3, 4])
@pytest.mark.parametrize("a", [1, 998, 1000])
def test_a_sum_of_quotients_on_and_off_a_grid(a, count, bound):
    """All the products have their greatest coefficient in one place."""
    top = alternating(12) * bound
    terms = [quotients.Quotient.whole(top)] * (count - 1)
    terms.append(quotients.Quotient.product(below=[(0, 1)] * 5 + [(a, 1)]))
    total = quotients.sum_of_products([(x, quotients.UNIT) for x in terms])
    expected = (count - 1) * K.ring()(top.terms()) + 1 / ((1 - t) ** 5 * (1 - q**a * t))
    top, bottom = (K.ring()(p.terms()) for p in total.split())
    assert top / bottom == expected


def spoiled_route(monkeypatch):
    """The recursion for (2, 0) divides by a binomial; this makes it the wrong one."""
    monkeypatch.setattr(routes, "arm", lambda shape, box, arm=routes.arm: arm(shape, box) + 3)


@pytest.mark.parametrize("values", [(), (QQ(2) / 3, 5)], ids=str)
def test_the_checked_mode_finds_a_division_that_is_not_exact(monkeypatch, values):
    spoiled_route(monkeypatch)
    with pytest.raises(checked_mode.BrokenBound):
        Algebra(2, *values).classical()[0, 2].expand()


def test_the_checked_mode_finds_a_bound_that_is_too_small(monkeypatch):
    monkeypatch.setattr(grid_steps, "_hecke_growth", lambda packing: packing.largest + 3)
    with pytest.raises(checked_mode.BrokenBound, match="bound"):
        test_a_hecke_step_comes_close_to_its_bound(9, False)
    with pytest.raises(checked_mode.BrokenBound, match="above its bound"):
        Polynomial({0: mpz(5)}, 64, 4)


def test_the_checked_mode_finds_a_field_that_is_too_narrow():
    packing = Packing(3, 100)
    packing.largest = 200
    with pytest.raises(checked_mode.BrokenBound, match="sum of two"):
        ring_steps.take_step(routes.Start((200, 0, 0)), {}, packing, Domain((1, 1), (1, 1)))


def test_an_inexact_division_stops_the_job(monkeypatch):
    spoiled_route(monkeypatch)
    E = Algebra(2, q=2).classical()
    for job in E[0, 2].expand, lambda: E[0, 2] == E.gen(1).expand() ** 2:
        with pytest.raises(InternalError, match="please report"):
            job()


def test_a_lost_monomial_is_not_taken_for_a_pole(monkeypatch):
    monkeypatch.setattr(ring_steps, "exchange", lambda f, *arguments, **options: f)
    clear_caches()
    with pytest.raises(InternalError, match="leading monomial"):
        Algebra(3).key_basis()[0, 1, 2].expand()
