"""The kernel's packed arithmetic against Sage's, with coefficients at the edges of the packing."""

import pytest
from cases import K, q, t
from gmpy2 import mpz
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sage_environment import QQ, ZZ, PolynomialRing, prod

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches, factored
from sage_permbasement._coefficients.parameters import scalars_of
from sage_permbasement._kernel.arithmetic.factors import cyclotomic
from sage_permbasement._kernel.arithmetic.grids import Grid
from sage_permbasement._kernel.arithmetic.polynomials import ONE, Polynomial, Q, T
from sage_permbasement._kernel.recursion import grid_steps
from sage_permbasement._kernel.recursion.grid_form import GridForm
from sage_permbasement._kernel.sharing import Interner

R = K.ring()
EDGES = [s * (2**k + d) for k in (31, 32, 61, 62, 63, 64, 127) for d in (-1, 0, 1) for s in (1, -1)]
numbers = st.integers(-3, 3) | st.sampled_from(EDGES)
terms = st.dictionaries(st.tuples(st.integers(0, 4), st.integers(0, 4)), numbers, max_size=8)
binomials = st.tuples(st.integers(0, 4), st.integers(0, 4)).filter(any)
FACTORS = [q, t, 1 - t, 1 + q, 1 - q * t, 1 - q**6 * t**6, 1 - q**2 * t, q - t, 2 * q + 3, K(6)]
products = st.lists(st.sampled_from(FACTORS), max_size=4).map(lambda x: prod(x, K.one()))
fractions = st.builds(lambda a, b, c: R(a) * b / c, terms, products, products)


def in_sage(p):
    assert all(abs(c) <= p.bound < 2 ** (p.bits - 1) for c in p.terms().values())
    return R(p.terms())


@settings(max_examples=300)
@given(terms, terms, binomials)
@example({(k, 0): 2**63 - 1 for k in range(3)}, {(0, 0): 2**63 - 1}, (1, 0))
@example({(0, 0): 2**62, (1, 0): 2**62, (2, 0): 2**62, (3, 0): 2**62, (0, 1): -1}, {}, (1, 0))
def test_polynomials(a, b, binomial):
    x, y, m = Polynomial.from_terms(a), Polynomial.from_terms(b), 1 - R({binomial: 1})
    a, b = R(a), R(b)
    assert [in_sage(p) for p in (x + y, x - y, x * y, x**3)] == [a + b, a - b, a * b, a**3]
    assert in_sage(x.times_binomial(*binomial)) == a * m and (x == y) == (a == b)
    assert x.times_binomial(*binomial).over_binomial(*binomial) == x
    assert (x.over_binomial(*binomial) is not None) == m.divides(a)
    assert not b or x * y // y == x


@pytest.mark.parametrize("ring", [QQ["u,v"], ZZ["u,v"], PolynomialRing(QQ, "u,v", order="lex")])
@pytest.mark.parametrize("factors", [3, 25])
def test_long_fractions_reach_sage_in_normal_form(ring, factors):
    u, v = ring.gens()
    scalars = scalars_of(ring.fraction_field())
    top = (1 - v) ** 3 * (2 + u * v - u) ** 20
    bottom = 6 * v * prod(1 - u**k * v for k in range(1, factors + 1))
    c = scalars.lower(scalars.lift(top) / scalars.lift(bottom))
    assert c.numerator() * bottom == c.denominator() * top
    assert c.denominator().lc() == (6 if ring.base_ring() is ZZ else 1)


@given(st.lists(st.sampled_from(EDGES)))
def test_equal_integers_become_one_object(values):
    results = [*map(Interner().intern, map(mpz, values))]
    assert results == values and len({*map(id, results)}) == len({*values})


def test_a_quotient_far_higher_than_its_dividend():
    p = (ONE - Q**50 * T**50) ** 16
    assert in_sage(p // (ONE - Q * T) ** 16) == R((1 - (q * t) ** 50) / (1 - q * t)) ** 16


@settings(max_examples=150)
@given(fractions, fractions, fractions)
def test_quotients(a, b, c):
    scalars = scalars_of(K)
    x, y, z = map(scalars.lift, (a, b, c))
    cases = [(x, a), (x + y, a + b), (x * y, a * b), (x * y - y * x, 0)]
    cases += [(scalars.dot([(x, y), (y, z), (z, x)]), a * b + b * c + c * a)]
    for ours, theirs in cases + ([(x / y, a / b)] if b else []):
        value = scalars.lower(ours)
        assert value == theirs and value.denominator().lc() == 1
        assert value.numerator().gcd(value.denominator()).is_constant()


@pytest.mark.parametrize("ring", [QQ["u"], ZZ["u"], ZZ["u,v"], QQ["u,v,w"]], ids=str)
def test_other_rings_of_functions(ring):
    u, v = ring.gens()[0], ring.gens()[-1]
    scalars, c = scalars_of(ring.fraction_field()), (6 * u**3 - 4) / (9 * v - 9 * u**4 * v)
    x = scalars.lift(c)
    assert scalars.lower(x * x - x**-1) == c * c - 1 / c
    assert ring.fraction_field()(repr(factored(c))) == c


def test_sparse_functions_of_huge_degree_stay_cheap():
    m = 10**7
    f = Algebra(2).classical()[0, m]
    assert Algebra(2).ASEP()(f)[m, 0] == (1 - t) / (1 - q**m * t)
    assert Algebra(2).classical()(Algebra(2).ASEP()(f)) == f


@pytest.mark.parametrize("c", [2**15 - 1, -(2**15) + 1, 1, -1])
def test_grids_hold_digits_up_to_their_bound(c):
    small, large = Grid(16, 3), Grid(24, 5)
    digits = {(0, 0): c, (0, 2): -c, (1, 0): -c, (3, 2): c}
    value = sum(a * ZZ(2) ** small.shift(*e) for e, a in digits.items()).__mpz__()
    assert large.polynomial(small.moved(value, large), 2**15).terms() == digits
    assert small.fits([value], 14, 2) == (abs(c) == 1) and not small.fits([value], 14, 1)


def test_a_factor_of_the_integers_alone_is_not_taken_out():
    """On this grid q is t^4, so 1 - t divides the image of 1 - q."""
    grid = Grid(64, 4)
    form = GridForm({0: grid.value(ONE - Q)}, grid, t_degree=3)
    assert form.with_common_factor(cyclotomic(1, 0, 1)) is form


@pytest.mark.parametrize("degree", [3, 4, 5])
def test_a_grid_makes_room_for_the_last_power_of_t(degree):
    """On a grid of width 4, t^4 would be read as q."""
    grid = Grid(64, 4)
    form = GridForm({0: grid.value(ONE)}, grid).with_room(1, degree)
    product = form.terms[0] << form.grid.shift(0, degree)
    assert form.reader()(product).terms() == {(0, degree): 1}


def test_the_recursion_from_the_smallest_grid(monkeypatch):
    """Every step then works close to the bound, and the grid grows many times."""
    monkeypatch.setattr(grid_steps, "_FIRST_GRID", Grid(8, 1))
    clear_caches()
    for shape, basement in [((9, 0), (1, 2)), ((4, 2, 0), (2, 3, 1)), ((3, 3, 0, 1), (1, 2, 3, 4))]:
        f = Algebra(len(shape)).E(basement)[shape]
        assert f.expand() == f.expand("fillings")
    clear_caches()
