"""Koornwinder polynomials, against their difference equation, formulas and the other types."""

from itertools import combinations, islice, product
from math import prod

import pytest
from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.root_system.cartan_type import CartanType
from sage_environment import GF, QQ

from sage_permbasement import KoornwinderPolynomials as Koornwinder
from sage_permbasement import RelativeMacdonaldPolynomials as Relative
from sage_permbasement import root_systems, sweep

NUMBERS = [QQ(2) / 3, QQ(5), QQ(7), QQ(-1) / 11, QQ(13), QQ(3) / 17]
PARTITIONS = [(3,), (1, 1), (2, 0), (2, 1), (1, 1, 0), (2, 1, 0)]


def pochhammer(q, k, *values):
    return prod((1 - z * q**j for z in values for j in range(k)), start=q**0)


def noumi_operators(q, t, a, b, c, d):
    """Return T_0, T_1 and T_2 by their definition, on functions of two variables."""

    def operator(t_i, factor, reflected):
        return lambda f: lambda *x: t_i * f(*x) + factor(*x) * (f(*reflected(*x)) - f(*x))

    def first(x, y):
        return (1 - c / x) * (1 - d / x) / (1 - q / x**2)

    def last(x, y):
        return (1 - a * y) * (1 - b * y) / (1 - y**2)

    return (
        operator(-c * d / q, first, lambda x, y: (q / x, y)),
        operator(t, lambda x, y: (1 - t * x / y) / (1 - x / y), lambda x, y: (y, x)),
        operator(-a * b, last, lambda x, y: (x, 1 / y)),
    )


def test_the_first_polynomials_from_noumis_operators():
    M = Koornwinder(2)
    K, (x0, _) = M.base_ring(), M.polynomial_ring().gens()
    assert K is QQ["q,t,a,b,c,d"].fraction_field()
    T0, T1, T2 = noumi_operators(*K.gens())

    def line(f, power):
        """Return u and v, for a function u x^power + v."""
        at_two, at_three = f(K(2), K(5)), f(K(3), K(5))
        u = (at_two - at_three) / (K(2) ** power - K(3) ** power)
        return u, at_two - u * K(2) ** power

    # E_10 is the eigenvector x + k of Y_1 = T_0 T_1 T_2 T_1.
    eigenvalue, rest = line(T0(T1(T2(T1(lambda x, y: x)))), 1)
    _, eigenvalue_of_one = line(T0(T1(T2(T1(lambda x, y: 1)))), 1)
    k = rest / (eigenvalue - eigenvalue_of_one)
    assert M.E()[1, 0].expand() == x0 + k
    # The basement [-1, 2] is s_1 s_2 s_1, and its polynomial is monic.
    leading, constant = line(T1(T2(T1(lambda x, y: x + k))), -1)
    assert M.E([-1, 2])[1, 0].expand() == x0**-1 + constant / leading


@pytest.mark.parametrize("la", PARTITIONS, ids=str)
def test_the_difference_equation(la):
    n, (q, t, a, b, c, d) = len(la), NUMBERS
    P, x = Koornwinder(n, *NUMBERS).symmetric(la), [QQ(19), QQ(2) / 23, QQ(-29)][:n]
    left = 0
    for i, sign in product(range(n), (1, -1)):
        y = x[i] ** sign
        V = prod(1 - z * y for z in (a, b, c, d)) / ((1 - y**2) * (1 - q * y**2))
        for z in [x[j] ** e for j in range(n) if j != i for e in (1, -1)]:
            V *= (1 - t * y * z) / (1 - y * z)
        left += V * (P([*x[:i], q**sign * x[i], *x[i + 1 :]]) - P(x))
    w = a * b * c * d / q
    terms = (w * t ** (2 * n - i - 2) * (q**k - 1) + t**i * (q**-k - 1) for i, k in enumerate(la))
    assert left == sum(terms) * P(x)


@pytest.mark.parametrize("la", PARTITIONS, ids=str)
def test_the_evaluation_formula(la):
    n, (q, t, a, b, c, d) = len(la), NUMBERS
    u, w, expected = [t ** (n - 1 - i) for i in range(n)], a * b * c * d / q, 1
    for k, v in zip(la, u):
        expected *= pochhammer(q, k, a * b * v, a * c * v, a * d * v, w * v)
        expected /= (a * v) ** k * pochhammer(q, 2 * k, w * v**2)
    for (k, v), (m, z) in combinations(zip(la, u), 2):
        expected *= pochhammer(q, k + m, t * w * v * z) / pochhammer(q, k + m, w * v * z)
        expected *= pochhammer(q, k - m, t * v / z) / pochhammer(q, k - m, v / z)
    assert Koornwinder(n, *NUMBERS).symmetric(la)([a * v for v in u]) == expected


@pytest.mark.parametrize("m, values", [(1, []), (2, []), (6, NUMBERS)])
def test_askey_wilson(m, values):
    M = Koornwinder(1, *values)
    (q, _, a, b, c, d), x = M.parameters().values(), QQ(3) / 7
    w = a * b * c * d / q
    series = sum(
        q**k
        * pochhammer(q, k, q**-m, w * q**m, a * x, a / x)
        / pochhammer(q, k, a * b, a * c, a * d, q)
        for k in range(1, m + 1)
    )
    scale = pochhammer(q, m, a * b, a * c, a * d) / (a**m * pochhammer(q, m, w * q**m))
    assert M.symmetric([m])(x) == scale * (1 + series)


ROOT_OF_Q, T, U = QQ(2), QQ(3), QQ(25)
Q = ROOT_OF_Q**2
# For each type: its q and t, then Koornwinder's q, a, b, c, d. The roots e_i +- e_j have T.
TABLE = [
    ("B3~", Q, (U, T), (Q, U, -1, 2, -2)),
    ("C3~", Q, (T, U), (Q, 5, -5, 10, -10)),
    ("D3~", Q, T, (Q, 1, -1, 2, -2)),
    (["A", 5, 2], Q, (T, U), (Q, 5, -5, 2, -2)),
    (["D", 4, 2], Q, (U, T), (Q**2, U, -1, Q * U, -Q)),
    (["BC", 3, 2], Q, U, (Q**2, 5, -5, Q * U, -Q)),
    (CartanType(["BC", 3, 2]).dual(), Q, U, (Q**2, U, -1, 5 * Q, -5 * Q)),
]


@pytest.mark.parametrize("cartan_type, q, t, values", TABLE, ids=str)
def test_the_table_of_specialisations(cartan_type, q, t, values):
    M = Relative(cartan_type, q, t)
    N = Koornwinder(3, values[0], U if t == U else T, *values[1:])
    for mu in (0, -1, 0), (1, 0, -2), (-1, -1, 1):
        ours, theirs = (dict(iter(A.monomial_basis()(A.E()[mu]))) for A in (N, M))
        assert ours == theirs


@pytest.mark.parametrize("n, size, every", [(1, 4, 1), (2, 3, 1), (3, 2, 11)])
def test_the_identities_and_the_eigenvalues_at_numbers(n, size, every):
    cases = list(islice(Koornwinder(n, *NUMBERS).cases(size), 0, None, every))
    for name in root_systems.predicates.__all__:
        assert sweep(getattr(root_systems.predicates, name), cases=cases, progress=False)
    assert all(f.cross_check() for f in cases[::5])


def test_six_variables():
    M = Koornwinder(2)
    for f in M.E([2, -1])[-1, 1], M.E()[2, 0]:
        assert f.cross_check() and root_systems.predicates.straightening_rule(f)
        for _, c in M.monomial_basis()(f):
            assert c.numerator().gcd(c.denominator()) == 1
    assert root_systems.predicates.three_term_identity(M.E([-2, 1])[0, 1])


@pytest.mark.parametrize(
    "given",
    [
        {"q": 2, "t": QQ(1) / 3, "a": 5, "b": 7},
        {"t": QQ(1) / 3, "a": 5},
        {"q": 2, "a": 3, "b": 5, "c": 7, "d": QQ(1) / 11},
        {"q": 0},
        {"t": 0},
        {"q": 0, "t": 0, "a": 0, "b": 0, "c": 0, "d": 0},
        {"t": 1, "a": 0},
        {"q": 1, "c": 0},
    ],
    ids=str,
)
def test_some_parameters_given(given):
    f = Koornwinder(2).E([-2, 1])[-1, 1]
    N = Koornwinder(2, **given)
    expected = Koornwinder(2).monomial_basis()(f).subs(given)
    assert N.E([-2, 1])[-1, 1] == expected and f.subs(given).parent() is N.E([-2, 1])
    assert N.E([-2, 1])[-1, 1].cross_check()


@pytest.mark.parametrize("field", [GF(101), GF(101)["q"].fraction_field(), GF(11**2, "z")], ids=str)
def test_finite_fields(field):
    values = [2, 3, 5, 7, 4, 6]
    expected = Koornwinder(2, *values).monomial_basis()(Koornwinder(2, *values).E()[0, -1])
    N = Koornwinder(2, *values, base_ring=field)
    assert N.E()[0, -1] == N.monomial_basis().sum_of_terms(expected)


def test_signed_permutations_and_words_agree():
    M = Koornwinder(3, *NUMBERS)
    for z in [-2, 3, 1], [3, -1, -2]:
        E = M.E(z)
        assert M.E(SignedPermutations(3)(z)) is E and E.basement() == tuple(z)
        leading = [0] * 3
        for part, letter in zip((3, 2, 1), z):
            leading[abs(letter) - 1] = part if letter > 0 else -part
        assert E[3, 2, 1] == M.ASEP()[leading]
    w = Relative("C3~").weyl_group().from_reduced_word([3, 2, 1])
    assert M.E(w) is M.E(word=[3, 2, 1]) is M.E([-3, 1, 2])
