"""Horner's scheme in the dual form, against elimination and Sage's own products."""

import pytest
from cases import K, basements, q, shapes, t
from sage_environment import GF, QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement._algorithms import dual_products
from sage_permbasement._kernel.arithmetic.digits import digits_of, resized
from sage_permbasement._kernel.arithmetic.polynomials import ONE, Polynomial
from sage_permbasement._kernel.errors import InternalError
from sage_permbasement._kernel.identities import dual_grid
from sage_permbasement._kernel.shapes.boxes import arm, boxes

SPECIAL = [(2, QQ(1) / 3), (3, 5, GF(10007)), (2, None), (None, 0), (0, None), (t**2, t), (None, 1)]


def in_dual_form(f, g, times=1):
    B = f.parent()
    monomials = B.realization_of().monomial_basis()(g)._lifted()
    parameters = B._setting.parameters
    terms = dual_products.multiply(parameters, B.basement(), f._lifted(), monomials, times)
    return B._from_lifted(terms)


def by_elimination(B, g):
    monomials = B.realization_of().monomial_basis()(g)._lifted()
    return B._from_lifted(B._engine.eliminated(monomials))


@pytest.mark.parametrize("basement", [(1,), *basements(2), *basements(3), (2, 4, 1, 3)], ids=str)
def test_monomials_on_every_basement(basement):
    M = Algebra(len(basement))
    B, X = M.E(basement), M.monomial_basis()
    for exponent in shapes(len(basement), 3)[::2]:
        assert in_dual_form(B.one(), X[exponent]) == by_elimination(B, X[exponent])


@pytest.mark.parametrize("values", [(), *SPECIAL], ids=str)
def test_products_and_powers_of_laurent_polynomials(values):
    M = Algebra(3, *values, laurent=True)
    B, X = M.E([2, 3, 1]), M.monomial_basis()
    f = B[0, 1, -1] / 3 + (M.q() + 2) * B[1, 0, 0]
    g = X[-1, 0, 0] * (M.t() + 7) / (M.q() + 5) - X[0, 0, 0]
    assert X(in_dual_form(f, g, 2)) == X(f) * g * g


def test_a_product_starts_from_the_integral_form():
    """With h' alone, the coefficient of E[1, 1] here would be no polynomial."""
    E = Algebra(2).E([2, 1])
    product = in_dual_form(E[1, 0], E[0, 1])
    assert product[1, 1] == (1 - q) * (1 - q * t**2) / (1 - q * t) ** 2


@pytest.mark.parametrize("bits", [6, 7, 14, 15, 54, 55, 56, 57, 63, 64, 130])
def test_large_coefficients(bits):
    M = Algebra(3)
    B, X = M.E([3, 2, 1]), M.monomial_basis()
    g = (2**bits - 1) * X[0, 1, 2] - (2**bits * t**3 + q) * X[1, 0, 2] + X[0, 0, 1] / K(3)
    assert in_dual_form(B.one(), g) == by_elimination(B, g)


def test_too_few_bits_start_the_job_again(monkeypatch):
    M, grids, run = Algebra(3), [], dual_grid._product_on_grid
    monkeypatch.setattr(dual_grid, "_guessed_bits", lambda *arguments: 3)
    monkeypatch.setattr(
        dual_grid, "_product_on_grid", lambda *x: grids.append(x[-1].grid) or run(*x)
    )
    B, g = M.E([3, 2, 1]), M.key_basis()[0, 0, 1]
    assert M.monomial_basis()(in_dual_form(B.one(), g, 6)) == M.monomial_basis()(g) ** 6
    assert len(grids) > 1


def test_a_remainder_stops_the_job(monkeypatch):
    monkeypatch.setattr(dual_grid, "box_binomials", lambda shape: [])
    E = Algebra(2).E([2, 1])
    with pytest.raises(InternalError, match="remainder"):
        in_dual_form(E[1, 0], E[1, 0])


def test_the_bound_on_the_arms():
    for shape in shapes(2, 7) + shapes(3, 7) + shapes(5, 6):
        arms = sum(arm(shape, box) for box in boxes(shape))
        assert arms <= dual_grid.largest_sum_of_arms(len(shape), sum(shape))


@pytest.mark.parametrize("bits, new_bits", [(64, 8), (64, 24), (128, 72), (24, 64), (8, 16)])
def test_digits_keep_their_values_in_other_fields(bits, new_bits):
    edge = 2 ** (min(bits, new_bits) - 1) - 1
    digits = [edge, -edge, 0, -1, 1, -edge]
    value = ONE.rows[0] * sum(digit << (bits * k) for k, digit in enumerate(digits))
    assert list(digits_of(resized(value, bits, new_bits), new_bits)) == digits
    assert Polynomial.from_terms({(k, k): c for k, c in enumerate(digits)}).norm() == 3 * edge + 2


@pytest.mark.parametrize("values", [(2, None), (None, QQ(1) / 3), (None, 0), (None, -1)], ids=str)
def test_the_recursion_in_one_variable(values):
    for shape, basement in ((2, 0, 3), (2, 3, 1)), ((1, 3, 0, 2), (3, 1, 4, 2)), ((7, 0), (2, 1)):
        f = Algebra(len(shape), *values).E(basement)[shape]
        assert f.expand() == f.expand("fillings")


@pytest.mark.parametrize("bits", [8, 9, 10, 19, 20, 21, 63, 64, 70])
def test_one_variable_beside_large_numbers(bits):
    s = QQ["s"].gen()
    for values in (2**bits + 1, s), (s, QQ(3) / 2**bits), ((2**bits - s) / (1 + s), s**2):
        f = Algebra(3, *values).E([1, 3, 2])[2, 0, 1]
        assert f.expand() == f.expand("fillings")
