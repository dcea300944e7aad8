"""Peeling, against the elimination and against the expansions of single elements."""

from itertools import permutations
from random import Random

import pytest
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import QuadraticField
from sage.rings.rational_field import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import TooLargeError
from sage_permbasement._kernel.arrays.peeling import Peeling
from sage_permbasement._support.cost import prices

BASES = ["key_basis", "atom_basis", "lascoux_basis"]


@pytest.fixture
def compare(monkeypatch):
    """Do a job by peeling, however small it is, and then without any peeling."""

    def run(job):
        with monkeypatch.context() as patch:
            patch.setattr(prices, "FEWEST_MONOMIALS", 0)
            peeled = job().monomial_coefficients()
        with monkeypatch.context() as patch:
            patch.setattr(prices, "MOST_PEELED_VARIABLES", 0)
            assert peeled == job().monomial_coefficients()

    return run


def compare_all_jobs(compare, basis, scalars=(1, -1, 2, 5), parts=(0, 1, 2)):
    X, random = basis.realization_of().monomial_basis(), Random(repr(basis))
    n = len(basis.one().support()[0])

    def some(B, count):
        return sum(random.choice(scalars) * B[random.choices(parts, k=n)] for _ in range(count))

    f, g, x = some(basis, 3), some(basis, 2), some(X, 4)
    for job in lambda: f * g, lambda: g**3 if n < 4 else g, lambda: basis(x), lambda: X(f):
        compare(job)


@pytest.mark.parametrize("basement", [*permutations([1, 2, 3, 4]), (2, 5, 1, 4, 3)])
def test_every_basement(compare, basement):
    compare_all_jobs(compare, Algebra(len(basement)).atom_basis(basement))


@pytest.mark.parametrize("ring", [ZZ, QQ, GF(2), GF(9), Zmod(6), QuadraticField(2), ZZ["u,v,w"]])
def test_rings(compare, ring):
    M = Algebra(3, q=ring(0), t=ring(0), base_ring=ring)
    for basis in M.key_basis(), M.classical(), M.E([2, 3, 1]), *map(M.lascoux_basis, [-1, 2]):
        compare_all_jobs(compare, basis)
        compare_all_jobs(compare, basis, scalars=[ring.gen(), 1])


@pytest.mark.parametrize("beta", ["-1", "0", "1", "2/3", "q", "1 - t"])
@pytest.mark.parametrize("n", [2, 3, 4])
def test_lascoux_polynomials(compare, beta, n):
    M = Algebra(n)
    basis = M.lascoux_basis(M.base_ring()(beta))
    compare_all_jobs(compare, basis, scalars=[1, QQ(-2) / 3])
    compare(lambda: basis[[0, 1, 0, 2][-n:]] * basis[[1, 0, 1, 3][-n:]])


def test_negative_and_huge_exponents(compare):
    K = Algebra(3, laurent=True).key_basis()
    compare_all_jobs(compare, K, parts=[-2, -1, 0, 1])
    compare(lambda: K[10**8, 10**8 + 2, 10**8 + 1] * K[0, 1, 3])


@pytest.mark.parametrize("name", BASES)
@pytest.mark.parametrize("bits", [20, 30, 31, 32, 55, 61, 62, 63, 64])
def test_coefficients_around_a_word(compare, name, bits):
    M = Algebra(3)
    basis, X = getattr(M, name)(), M.monomial_basis()
    compare_all_jobs(compare, basis, scalars=[2**bits - 1, -(2**bits)])
    compare(lambda: X((2**bits - 1) * (basis[0, 1, 3] + basis[1, 0, 3])))


@pytest.mark.parametrize("m", [1_154_000, 1_155_000, 1_400_000, 2**21, 10**8])
def test_monomials_around_a_word(compare, m):
    """With three variables the bound is 6 (m + 1)^3, which passes 2^63 after the first m."""
    M = Algebra(3)
    X = M.monomial_basis()
    compare(lambda: M.key_basis()(X[m - 2, m - 1, m] + X[m, m, 0] + X[0, 1, 2]))
    keys = Peeling(3, m, False, int).packed({(m, 0, 0): 1}, 0).keys
    assert (keys.dtype == object) == (m > 1_154_000)


@pytest.mark.parametrize("name", BASES)
@pytest.mark.parametrize("n", [14, 15, 16, 22, 40, 41])
def test_many_variables(compare, name, n):
    basis = getattr(Algebra(n), name)()
    compare(lambda: basis[[0, 0, 1] + [0] * (n - 3)] * basis[[0, 1, 0, 1] + [0] * (n - 4)])


def test_a_large_product_has_the_product_of_the_values():
    M = Algebra(6, q=0, t=0, base_ring=QQ)
    K, point = M.key_basis(), [2, 3, 5, 7, 11, 13]
    f, g = K[0, 1, 2, 0, 3, 2], K[1, 0, 2, 1, 0, 3]
    product = f * g
    assert product(*point) == f(*point) * g(*point)
    assert K(M.atom_basis()(product)) == product


@pytest.mark.parametrize("name", BASES)
def test_a_hopeless_job_is_refused(name):
    M = Algebra(3)
    basis = getattr(M, name)()
    with pytest.raises(TooLargeError):
        M.monomial_basis()(basis[0, 0, 10**5] + basis[0, 1, 2])
