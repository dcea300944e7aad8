"""Both sides of each threshold in docs/bounds.md, through the public interface."""

import random
from itertools import combinations
from math import comb

import pytest
import reference
from cases import q, t
from sage_environment import (
    GF,
    QQ,
    ZZ,
    CyclotomicField,
    SymmetricFunctions,
    Zmod,
    dumps,
    loads,
    prod,
    set_random_seed,
)

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFilling, SkylineFillings, chi, clear_caches, factored
from sage_permbasement._kernel.arithmetic import factoring, factors
from sage_permbasement._kernel.enumeration import search

M, F = Algebra(3), GF(2**31 - 1)
KEYS, X = M.key_basis(), M.monomial_basis()
WORDS = [
    s * (2**k + d) for k in (15, 30, 31, 32, 62, 63, 64, 128) for d in (-1, 0) for s in (1, -1)
]


def weyl_dimension(parts):
    return prod(1 + QQ(b - a) / (j - i) for (i, a), (j, b) in combinations(enumerate(parts), 2))


@pytest.mark.parametrize("parts", [(0, 127, 127), (0, 127, 128), (0, 128, 128), (0, 1, 255)])
def test_exponent_fields_by_weyls_formula(parts):
    assert KEYS[parts](1, 1, 1) == weyl_dimension(parts)
    assert KEYS[parts[::-1]].demazure([1, 2, 1]) == KEYS[parts]


@pytest.mark.parametrize("m", [127, 128, 255, 256, 2**15 - 1, 2**15, 2**16])
def test_exponent_fields_of_any_width(m):
    assert X(KEYS[m - 1, m, 0]) == X[m - 1, m, 0] + X[m, m - 1, 0]
    assert X[m, m - 1, 0].hecke(1) == X[m - 1, m, 0]


def test_the_examples_that_release_1_1_got_wrong():
    assert KEYS[0, 128, 128](1, 1, 1) == 8385 and KEYS[0, 255, 1](1, 1, 1) == 511
    assert KEYS[128, 128, 0].demazure([2, 1]).monomial_coefficients() == {(0, 128, 128): 1}
    assert len(X(KEYS[0, 86, 172])) == 22447
    assert Algebra(2, q=0).classical()[10, 0](10, 1) == 10**10
    p = Algebra(2, q=1).classical()[0, 34].expand()
    assert (
        p(1, p.base_ring().gen()) == Algebra(2, q=1).classical()[0, 34].principal_specialization()
    )


@pytest.mark.parametrize("values", [(0, None), (0, QQ(2) / 3)], ids=str)
@pytest.mark.parametrize("m", [127, 128])
def test_exponent_fields_on_the_grid_and_with_numbers(values, m):
    assert Algebra(3, *values).E([2, 3, 1])[m, 0, m].cross_check("values")


def test_exponent_fields_of_symmetric_and_laurent_polynomials():
    assert Algebra(3, 0, 0).symmetric([128, 128]).expand()(1, 1, 1) == 8385
    assert Algebra(3, laurent=True).key_basis()[-128, 0, 0](1, 1, 1) == 8385


@pytest.mark.parametrize(
    "ring", [QQ["u"], ZZ["u"], QQ["u,v"], ZZ["u,v"], QQ["u,v,w"], GF(1009)["u"]], ids=str
)
def test_integers_of_any_size_reach_sage(ring):
    u, v = ring.gens()[0], ring.gens()[-1]
    B = Algebra(1, 0, 0, ring.fraction_field()).monomial_basis()
    for c in map(ZZ, WORDS):
        for a, b in (c + u, c * v - 1), (c * u, 1 / ring.fraction_field()(c * v**2 + u + 3)):
            f = B.term([1], a) * B.term([2], b)
            assert f[3] == a * b and loads(dumps(f)) == f and (f / c)[3] == a * b / c


@pytest.mark.parametrize("m", [999, 1000, 1001, 5000, 5001, 2**15, 2**16])
def test_high_degrees_in_q(m):
    """These cross the degrees at which binomials are factored, probed and estimated."""
    N = Algebra(2)
    c = (1 - t) / (1 - q**m * t)
    f = N.E([2, 1])(N.E([1, 2])[0, m])
    assert f == N.E([2, 1])[m, 0] - c * N.E([2, 1])[0, m]
    assert (N.gen(0) * c * (N.gen(0) * (1 - q**m * t)))[2, 0] == 1 - t
    assert Algebra(2, 2, 3).three_term_coefficient(1, [m, 0], [2, 1]) == c(2, 3)


def test_an_exponent_that_sage_cannot_hold_is_refused():
    for m in 2**32 + 1, 2**64 + 1:
        with pytest.raises((OverflowError, ValueError)):
            (2 * X[m, 0, 0]).expand()


@pytest.mark.parametrize("order", [83, 84, 499, 503, 1000])
def test_long_binomials_are_factored(order):
    for bottom in 1 - q**order, (1 - q**order) / (1 - q), (1 - q**order) * (q - t):
        product = X.gen(0) / bottom * (X.gen(0) * (1 - q**order))
        assert product[2, 0, 0] == (1 - q**order) / bottom
    assert repr(factored(1 / (1 - q**order))) == f"1/(1 - q^{order})"


@pytest.mark.parametrize(
    "module, name, value",
    [
        (factors, "_LARGEST_PROBED_DEGREE", 0),
        (factoring, "_LARGEST_ORDER_TRIED", 1),
    ],
)
def test_lowered_thresholds(monkeypatch, module, name, value):
    monkeypatch.setattr(module, name, value)
    clear_caches()
    f = Algebra(3).E([2, 3, 1])[6, 0, 2]
    assert f.cross_check("values") and f.parent()(f.expand()) == f
    for c in f.expand().coefficients():
        assert c.numerator().gcd(c.denominator()) == 1


@pytest.mark.parametrize("few", [0, 10**9])
def test_counting_with_and_without_an_estimate(monkeypatch, few):
    monkeypatch.setattr(search, "_FEW_STATES", few)
    shape, content = (2, 0, 3) if few else (3, 0, 2), (2, 2, 1)
    naive = reference.fillings(shape, (2, 3, 1), 3)
    count = sum(T.is_non_attacking() and T.content(3) == content for T in naive)
    assert SkylineFillings(shape, (2, 3, 1), True, content).cardinality() == count


@pytest.mark.parametrize("n", [30, 31, 63, 64, 65])
def test_many_variables(n):
    """A state of the transfer has n bits for each column; the estimates change at n = 64."""
    f = Algebra(n, F(5), F(77)).classical()[(*[0] * (n - 2), 1, 1)]
    assert f(*(F(77) ** k for k in range(n))) == f.principal_specialization()
    assert len(f.expand().monomials()) == comb(n, 2) and f.cross_check("values")


@pytest.mark.parametrize("size", [7, 8, 15, 16, 255, 256])
def test_the_content_fields_of_the_transfer(size):
    f = Algebra(2, F(5), F(77)).classical()[0, size]
    contents = (size, 0), (size - 1, 1), (size // 2, size - size // 2)
    clear_caches()
    found = [f.coefficient_of_monomial(beta) for beta in contents]
    assert found == [reference.terms(f.expand())[beta] for beta in contents]


@pytest.mark.parametrize("degree", [24, 25])
def test_symmetric_functions_of_high_degree(degree):
    p = SymmetricFunctions(QQ).p()
    assert X(p[degree]) == X[degree, 0, 0] + X[0, degree, 0] + X[0, 0, degree]


def test_the_largest_letter():
    assert chi(2**61 - 1, 2**61 - 2) == chi(-(2**61 - 1), 2**61 - 1) == 1
    with pytest.raises(ValueError, match="no letter"):
        chi(2**61, 1)
    with pytest.raises(ValueError, match="too large"):
        SkylineFilling([[1]], alphabet=2**61)


@pytest.mark.parametrize("seed", range(6))
def test_tall_and_wide_shapes_by_values(seed):
    generator = random.Random(seed)
    set_random_seed(seed)
    tall = [generator.randint(125, 135), 0, generator.randint(125, 135)]
    wide = [generator.choice([0, 0, 0, 1, 1, 2]) for _ in range(9)]
    for shape, values in (
        (tall, (0, 3)),
        ([20 + seed, 0], ()),
        (wide, (F(5), F(77))),
        (wide[:7], ()),
    ):
        basement = generator.sample(range(1, len(shape) + 1), len(shape))
        assert Algebra(len(shape), *values).E(basement)[shape].cross_check("values")


SPECIAL = [(), (0, 0), (0, None), (None, 0), (1, 3), (2, 1), (t, t), (1 / q, 1 / t), (0, 0, ZZ)]
SPECIAL += [(None, None, GF(2)), (GF(9, "a").gen(), 0), (CyclotomicField(5).gen(), 2)]


@pytest.mark.parametrize("values", SPECIAL, ids=str)
def test_the_check_by_values_in_every_basis(values):
    N = Algebra(3, *values)
    f = N.E([2, 3, 1])[2, 0, 1] + N.q() * N.classical()[0, 1, 1]
    bases = N.classical(), N.ASEP(), N.key_basis(), N.atom_basis([3, 1, 2]), N.slide_basis()
    for g in f, f.straighten(), N.monomial_basis()(f), *(B(f) for B in bases):
        assert g.cross_check(algorithm="values")


def test_the_check_by_values_where_single_fillings_have_poles():
    assert Algebra(3, 4, QQ(1) / 2).E([3, 2, 1])[1, 1, 0].cross_check("values")
    assert Algebra(2, -1, -1).classical()[3, 3].cross_check("values")
    assert Algebra(3, 1, 1).classical()[2, 2, 1].cross_check("values")
    assert Algebra(2, laurent=True).classical()[-2, 1].cross_check("values")
    with pytest.raises(ValueError, match="integral domain"):
        Algebra(2, 0, 0, Zmod(6)).classical()[0, 1].cross_check("values")


@pytest.mark.long
def test_generic_coefficients_beyond_a_machine_word():
    """Macdonald's formula in two variables, at q = 2 and t = 3."""
    m, k = 64, 30
    c = Algebra(2).monomial_basis()(Algebra(2).classical()[0, m])[k, m - k]

    def pochhammer(z, length):
        return prod(1 - z * QQ(2) ** j for j in range(length))

    assert c(2, 3) == (pochhammer(3, k) * pochhammer(6, m - k) * pochhammer(2, m)) / (
        pochhammer(2, k) * pochhammer(2, m - k) * pochhammer(6, m)
    )
