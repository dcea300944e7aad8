"""The modified, stable and partially symmetric polynomials, against all that is known of them."""

from collections import Counter
from functools import cache
from itertools import combinations, product
from math import prod

import pytest
import reference
from cases import K, q, shapes, t
from sage_environment import GF, QQ, Partitions, Permutation, SymmetricFunctions
from sage_environment import TestSuite as Suite

from sage_permbasement import FlaggedFillings, PoleError, TooLargeError
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

Sym = SymmetricFunctions(K)


def indices(r, degree):
    for eta in shapes(r, degree):
        for la in Partitions(degree - sum(eta)):
            yield eta, tuple(map(int, la))


SMALL = [index for r in range(4) for degree in range(1, 4) for index in indices(r, degree)]
LARGER = [index for r in range(3) for index in indices(r, 4)]
CASES = SMALL + LARGER[::5] + [pytest.param(*x, marks=pytest.mark.long) for x in LARGER]


def by_definition(eta, la, n):
    """Return H and J, from the naive transcription of the statistics."""
    shape = (*eta, *la)[::-1]
    basement = (*range(1, len(eta) + 1), *range(n + 1, n + 1 + len(la)))[::-1]
    H, J = Counter(), Counter()
    for columns in product(*(product(range(1, n + 1), repeat=h) for h in shape)):
        if any(column and column[0] > letter for column, letter in zip(columns, basement)):
            continue
        T = reference.Filling(columns, basement)
        weight, content = q ** T.maj() * t ** len(T.triples(0)), T.content(n)
        H[content] += weight
        if T.is_non_attacking():
            for i, r in T.boxes:
                entry, south = (basement[i - 1], *columns[i - 1])[r - 1 : r + 1][::-1]
                if entry != south:
                    weight *= 1 - t
                elif r > 1:
                    weight *= reference.denominator(shape, (i, r))
            J[content] += weight
    return tuple(map(Algebra(n).monomial_basis().sum_of_terms, (H, J)))


@pytest.mark.parametrize("eta, la", [*SMALL[::3], ((2, 0, 1), (2,)), ((1, 3), (1, 1))], ids=str)
def test_the_transfer_is_the_sum_over_fillings(eta, la):
    M, (H, J) = Algebra(3), by_definition(eta, la, 3)
    assert M.modified(eta, la) == H == sum(T.term() for T in FlaggedFillings(eta, la, 3))
    terms = (T.integral_term() for T in FlaggedFillings(eta, la, 3, non_attacking=True))
    assert M.stable_integral_form(eta, la) == J == sum(terms)


def test_three_small_examples():
    """
    The polynomial H is that of Blasiak, Haiman, Morse, Pun and Seelinger, as Seelinger's slides on
    flagged LLT polynomials print it. Their paper, arXiv:2506.09015, was not opened. The other two
    values are our own, and only guard against a change.
    """
    M = Algebra(3)
    x1, x2, x3 = M.polynomial_ring().gens()
    assert (
        M.stable_integral_form([2, 1]) == (1 - q * t**2) * x1**2 * x2 + q * (1 - t) * x1 * x2 * x3
    )
    with_q = q * t * x1 * x2**2 + q * t * x1**2 * x3 + q * x1 * x2 * x3
    assert M.modified([2, 1]) == t * x1**3 + (1 + q * t) * x1**2 * x2 + with_q
    assert M.partially_symmetric([1], [1]) == (x1 + x2) * x3 + (1 - t**2) / (1 - q * t**2) * x1 * x2


@pytest.mark.parametrize("eta, la", CASES, ids=str)
def test_symmetry_and_symmetrisation(eta, la):
    M = Algebra(4)
    H, J = M.modified(eta, la), M.stable_integral_form(eta, la)
    # The transfer relies on the symmetry, so test that on the fillings themselves.
    fillings = FlaggedFillings(eta, la, 4)
    assert sum(T.term() for T in fillings) == H
    assert sum(T.integral_term() for T in fillings if T.is_non_attacking()) == J
    assert not any(f.divided_difference(i) for f in (H, J) for i in range(len(eta) + 1, 4))
    parts = sorted(filter(None, (*eta, *la)), reverse=True)
    assert H.demazure(Permutation([4, 3, 2, 1])) == Sym.macdonald().H()[parts]
    if not eta:
        assert Sym.macdonald().H()[parts] == H and Sym.macdonald().J()[parts] == J


@pytest.mark.parametrize("eta, la", SMALL[::4] + LARGER[::11], ids=str)
def test_the_stable_limit(eta, la):
    n, zeros = 3, 7
    mu = (*eta, *[0] * zeros, *la)
    f = Algebra(len(mu)).classical()[mu].integral_form()
    J = Algebra(n).stable_integral_form(eta, la)
    for exponent in Algebra(n).classical().indices_of_degree(sum(mu)):
        difference = f.coefficient_of_monomial((*exponent, *[0] * (len(mu) - n))) - J[exponent]
        assert (difference / t ** (zeros - n)).denominator().is_constant()


@cache
def polynomial_part(exponent):
    """Of x^exponent over the product of the 1 - t x_i/x_j: drop the keys with a negative index."""
    r, terms = len(exponent), Counter([exponent])
    for j, i in sorted(((j, i) for i, j in combinations(range(r), 2)), reverse=True):
        longer = Counter()
        for e, c in terms.items():
            # A monomial with a negative tail sum contributes nothing.
            for k in range(sum(exponent) + 1):
                moved = tuple(part + k * ((m == i) - (m == j)) for m, part in enumerate(e))
                if all(sum(moved[m:]) >= 0 for m in range(r)):
                    longer[moved] += c * t**k
        terms = longer
    L = Algebra(r, laurent=True)
    keys = L.key_basis()(L.monomial_basis().sum_of_terms(terms))
    return Algebra(r).key_basis().sum_of_terms((a, c) for a, c in keys if min(a) >= 0)


def plethysm(eta, la, n):
    """Apply Pi to J. With enough variables, J gives its symmetric function in x_(r+1), ..."""
    r, degree = len(eta), sum(eta) + sum(la)
    J = Algebra(r + degree).stable_integral_form(eta, la)
    X, result = Algebra(n).monomial_basis(), 0
    for exponent, c in J:
        head, tail = exponent[:r], list(exponent[r:])
        if tail != sorted(tail, reverse=True):
            continue
        for rho, a in Sym.p()(Sym.m()[list(filter(None, tail))]):
            # A power sum of the later variables is that of all, less those of the first r.
            for places in product(range(r + 1), repeat=len(rho)):
                e = tuple(head[i] + sum(k for k, m in zip(rho, places) if m == i) for i in range(r))
                whole = [k for k, m in zip(rho, places) if m == r]
                g = prod((X(Sym.p()[k]) / (1 - t**k) for k in whole), start=X.one())
                f = X(polynomial_part(e)) if r else 1
                result += c * a * (-1) ** (len(rho) - len(whole)) * f * g
    return result


@pytest.mark.parametrize("eta, la", CASES, ids=str)
def test_the_modified_polynomial_is_the_plethysm_of_the_stable_one(eta, la):
    assert Algebra(3).modified(eta, la) == plethysm(eta, la, 3)


@pytest.mark.parametrize("eta, la", CASES[::2], ids=str)
def test_atom_positivity_in_small_cases(eta, la):
    M = Algebra(4)
    for _, c in M.atom_basis()(M.modified(eta, la)):
        assert c.denominator() == 1 and min(c.numerator().coefficients()) > 0


@pytest.mark.parametrize("gamma, la", SMALL[::2] + LARGER[::4], ids=str)
def test_partially_symmetric_polynomials(gamma, la):
    n = len(gamma) + len(la) + 1
    M, mu = Algebra(n), (*la, 0, *gamma)
    P = M.monomial_basis()(M.partially_symmetric(la, gamma))
    total = M.monomial_basis()(M.classical()[mu]).hecke_symmetrize(range(1, n - len(gamma)))
    assert P[mu] == 1 and total == total[mu] * P
    for smaller in Algebra(n - 1), Algebra(max(n - 2, len(gamma))):
        lost = n - smaller.ngens()
        rest = [(e[lost:], c) for e, c in P if not any(e[:lost])]
        assert smaller.monomial_basis().sum_of_terms(rest) == smaller.partially_symmetric(la, gamma)
    assert gamma or M.symmetric(la) == P


def test_symmetrising_the_last_variables_is_not_stable():
    X3, X4 = (Algebra(n).monomial_basis() for n in (3, 4))
    f = X3(Algebra(3).classical()[0, 1, 0].hecke_symmetrize([2]))
    g = X4(Algebra(4).classical()[0, 1, 0, 0].hecke_symmetrize([2, 3]))
    assert f[1, 0, 0] / f[0, 1, 0] != g[1, 0, 0, 0] / g[0, 1, 0, 0]


@pytest.mark.parametrize(
    "values", [(0, 0), (1, None), (2, -1), (1, 1), (t, t), (2, 3, GF(5))], ids=str
)
def test_special_parameters(values):
    M, N = Algebra(3), Algebra(3, *values)
    for name in "modified", "stable_integral_form", "partially_symmetric":
        generic = getattr(M, name)([2], [1]).expand()
        try:
            expected = reference.specialize_terms(generic, N.q(), N.t(), N.base_ring())
        except ZeroDivisionError:
            with pytest.raises(PoleError):
                getattr(N, name)([2], [1])
        else:
            assert reference.terms(getattr(N, name)([2], [1]).expand()) == expected


def test_a_symmetric_polynomial_exists_where_its_terms_do_not():
    assert Algebra(3, 4, QQ(1) / 2).partially_symmetric([1], []) == Algebra(3, 0, 0).key([0, 0, 1])


@pytest.mark.parametrize("boxes", [62, 63, 64, 65, 127, 128])
def test_coefficients_and_exponents_beyond_a_field(boxes):
    """One column with the letters 1 and 2 gives binomial coefficients, and one letter a product."""
    X = Algebra(1, 2, 3).monomial_basis()
    J = Algebra(1, 2, 3).stable_integral_form([boxes])
    assert prod(1 - 2**k * 3 for k in range(1, boxes)) * X[boxes] == J
    if boxes < 70:
        H = Algebra(2, 1, 1).modified([], [boxes + 6])
        assert H.expand() == sum(H.parent().gens()).expand() ** (boxes + 6)


def test_the_set_of_fillings():
    for S in FlaggedFillings([2, 0, 1], [2], 3), FlaggedFillings([2, 1], [2, 1], 4, True):
        Suite(S).run(raise_on_failure=True)
        T = S.random_element()
        assert S[S.rank(T)] == T == S(T.to_list()) and "<svg" in T.picture(descents=True).svg()
    assert not FlaggedFillings([], [1, 1, 1], 2, True).list()
    assert FlaggedFillings([9] * 9, [9] * 9, 20).cardinality() == 362880 * 20**153


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: Algebra(2).modified([1, 0, 1]), ValueError, "at most n = 2"),
        (lambda: Algebra(2).modified([1], [1, 2]), ValueError, "partition"),
        (lambda: Algebra(2).partially_symmetric([1], [1, 0, 1]), ValueError, "at most n = 2"),
        (lambda: Algebra(10).modified(range(10), [9, 9]), TooLargeError, "estimated"),
        (lambda: Algebra(2).stable_integral_form([10**9]), TooLargeError, "estimated"),
        (
            lambda: Algebra(14).partially_symmetric(range(13, 0, -1), [1]),
            TooLargeError,
            "estimated",
        ),
        (lambda: FlaggedFillings([1], [], 2)([[2]]), ValueError, "may hold"),
        (
            lambda: FlaggedFillings([1, 1], [], 2).first().integral_term(),
            ValueError,
            "non-attacking",
        ),
    ],
)
def test_refusals(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(
    "name, bar",
    [
        ("modified", "transfer"),
        ("stable_integral_form", "transfer"),
        ("partially_symmetric", "symmetrising"),
    ],
)
def test_progress(capsys, name, bar):
    getattr(Algebra(3), name)([2, 1], [], progress=True)
    assert bar in capsys.readouterr().err
