"""Factors and binomials in one, two and three variables, against Sage's arithmetic."""

from math import prod

import pytest
from sage_environment import QQ

from sage_permbasement import factored

RINGS = [QQ["u"], QQ["u,v"], QQ["u,v,w"]]


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_the_text_and_the_parts_multiply_back(ring):
    field = ring.fraction_field()
    u, last = field.gen(0), field.gens()[-1]
    for c in (
        -3 * u**2 * (1 - last) ** 2 / 4,
        (u**3 - last**6) / (u * (1 + last)),
        (2 - u * last) * (2 + 2 * u) / last**3,
    ):
        parts = factored(c)
        assert eval(repr(parts).replace("^", "**"), field.gens_dict()) == c
        product = parts.scalar() * parts.monomial() * parts.remainder()
        for exponent, power in parts.binomials(partial=True).items():
            product *= (1 - prod(x**e for x, e in zip(field.gens(), exponent))) ** power
        assert product == c


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_the_cyclotomic_factors_of_a_binomial_join_again(ring):
    field = ring.fraction_field()
    exponent = (2, -1, 3)[: ring.ngens()]
    m = prod(x**e for x, e in zip(field.gens(), exponent))
    for k in 1, 2, 6, 12:
        assert factored(1 - m**k).binomials() == {tuple(k * e for e in exponent): 1}


def test_a_cyclotomic_polynomial_by_moebius_inversion():
    u = QQ["u"].fraction_field().gen()
    order_fifteen = 1 - u + u**3 - u**4 + u**5 - u**7 + u**8
    assert factored(order_fifteen).binomials() == {(1,): 1, (3,): -1, (5,): -1, (15,): 1}


@pytest.mark.parametrize("coefficients", [[2, -1], [1, -2], [1, 1, -1], [1, 3, 1]], ids=str)
def test_a_factor_with_a_root_off_the_unit_circle_is_the_remainder(coefficients):
    p = QQ["u"].fraction_field()(QQ["u"](coefficients))
    assert factored(p).binomials(partial=True) == {} and factored(p).remainder() == p
