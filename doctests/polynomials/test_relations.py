"""Linear relations, single coefficients of a straightening, and tables of transitions."""

import pickle
import random
import re
from itertools import permutations

import pytest
from cases import basements, descents, pairs, q, swap, t
from sage.matrix.constructor import matrix
from sage_environment import GF, QQ, ZZ, Zmod, latex

from sage_permbasement import (
    KoornwinderPolynomials,
    PoleError,
    RelativeMacdonaldPolynomials,
    TooLargeError,
    factored,
)
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

M = Algebra(3)
E, K, X = M.classical(), M.key_basis(), M.monomial_basis()


def three_terms(N, shape, basement, i):
    lower = swap(shape, i)
    return [N.E(basement)[shape], N.E(swap(basement, i))[lower], N.E(basement)[lower]]


def test_three_polynomials_give_the_three_term_identity():
    for shape, basement in pairs(3, 3)[::3]:
        for i in descents(shape):
            terms = three_terms(M, shape, basement, i)
            expected = [[1, -1, -M.three_term_coefficient(i, shape, basement)]]
            for given in terms, [f.expand() for f in terms]:
                assert [r.coefficients() for r in M.relations(given)] == expected


def test_wide_shapes_are_not_expanded():
    N, shape, basement = Algebra(20), range(20)[::-1], range(1, 21)
    [relation] = N.relations(three_terms(N, shape, basement, 7))
    assert relation.coefficients()[2] == -N.three_term_coefficient(7, shape, basement)


@pytest.mark.parametrize(
    "N, index",
    [
        (Algebra(3), (1, 0, 1)),
        (Algebra(3, 0, 0, ZZ), (2, 0, 1)),
        (Algebra(3, GF(101)(5), 7), (2, 0, 1)),
        (RelativeMacdonaldPolynomials(["B", 2, 1]), (0, -1)),
        (KoornwinderPolynomials(2, 2, 3, 5, 7, 11, 13), (0, -1)),
    ],
)
def test_the_relations_are_the_kernel_that_sage_finds(N, index):
    f, g, h = N.classical()[index], N.ASEP()[index], N.key_basis()[index]
    family = N.basis_from(lambda a: N.key_basis()[index] if a == index[::-1] else N.key_basis()[a])
    elements = [f, g, 0, 2 * f + g, f.straighten(), h, 1, family[index[::-1]], family[index], g - 3]
    rows = [N.monomial_basis()(x).monomial_coefficients() for x in elements]
    monomials = sorted(set().union(*rows))
    field = N.base_ring().fraction_field()
    A = matrix(field, [[row.get(e, 0) for e in monomials] for row in rows])
    found = [relation.coefficients() for relation in N.relations(elements)]
    assert matrix(field, found) == A.left_kernel().basis_matrix().echelon_form()


def test_a_relation_prints_as_an_identity():
    zero, first = M.relations([0, E[0, 1, 0], K[0, 1, 0] - K[1, 0, 0], 2 * K[1, 0, 0]])
    assert repr(zero) == "0 = 0" and M.relations([]) == M.relations([E[0, 1, 0]]) == []
    text = "E[0, 1, 0] = (K[0, 1, 0] - K[1, 0, 0]) + (1 - t)/(2*(1 - q*t^2))*(2*K[1, 0, 0])"
    assert repr(first) == text and r"\frac{1 - t}{2 (1 - q t^{2})} \left(2 " in latex(first)
    assert pickle.loads(pickle.dumps(first)) == first != zero


@pytest.mark.parametrize(
    "values, count",
    [((), 60), ((0, None), 15), ((None, 0), 15), ((QQ(2), 3), 15)],
)
def test_one_coefficient_is_that_of_the_whole_straightening(values, count):
    draw = random.Random(count)
    for _ in range(count):
        n = draw.randint(2, 5)
        shape, basement = [draw.randint(0, 3) for _ in range(n)], draw.choice(basements(n))
        target = draw.choice([None, draw.sample(shape, n)])
        f = Algebra(n, *values).E(basement)[shape]
        whole = f.straighten(target)
        beta, found = whole.shape(), whole.basement_coefficients()
        for theta in [*list(found)[:4], *draw.choices(basements(n), k=4)]:
            [(_, merged)] = f.parent().realization_of().E(theta)[beta].straighten(beta).support()
            assert f.straightening_coefficient(theta, target) == found.get(merged, 0)


def test_one_coefficient_where_other_shapes_have_poles():
    N = Algebra(3, t**-3, t)
    f = N.E([2, 3, 1])[1, 1, 0]
    assert f.straightening_coefficient([2, 3, 1], [1, 0, 1]) == (1 - t) / (1 - t**-2)


def test_the_coefficients_rebuild_the_sum_over_fillings():
    f = M.E([2, 3, 1])[2, 1, 0] + q * M.E([1, 3, 2])[0, 2, 1]
    total = sum(f.straightening_coefficient(b, [1, 0, 2]) * M.E(b)[1, 0, 2] for b in basements(3))
    assert total.expand() == f.expand(algorithm="fillings")


def test_one_coefficient_reaches_past_the_whole(options):
    f = Algebra(12, t=0).E(range(1, 13))[range(12)[::-1]]
    theta = [12, 11, 10, 9, 8, 7, 6, 5, 3, 4, 1, 2]
    assert f.straightening_coefficient(theta) == f.d_coefficient(theta) != 0
    options.size_limit = 10**6
    with pytest.raises(TooLargeError, match="coefficient of"):
        f.straightening_coefficient(range(1, 13))


def test_one_coefficient_in_another_type():
    N = KoornwinderPolynomials(2, 2, 3, 5, 7, 11, 13)
    f = N.E([-2, 1])[0, -1]
    signed = [(a * x, b * y) for x, y in permutations([1, 2]) for a in (1, -1) for b in (1, -1)]
    # The last reflection fixes the weight (1, 0), so each term is named twice.
    assert sum(f.straightening_coefficient(z) * N.E(z)[1, 0] for z in signed) == 2 * f


def test_the_table_has_the_entries_of_the_matrix_under_their_labels(tmp_path):
    B2 = RelativeMacdonaldPolynomials(["C", 2, 1])
    for B, C, which in (E, K, 2), (B2.key_basis(), B2.atom_basis(), [(1, 0), (0, 1)]):
        table = B.transition_table(C, which)
        heading, _, *lines = (
            [x.strip() for x in row.split("|")] for row in repr(table).split("\n")
        )
        indices = B.indices_of_degree(2) if B is E else which
        assert heading == ["", *(repr(C[index]) for index in indices)]
        for index, line in zip(indices, lines, strict=True):
            assert line == [repr(B[index]), *(repr(factored(C(B[index])[k])) for k in indices)]
        table.to_csv(tmp_path / "table.csv")
        assert len((tmp_path / "table.csv").read_text().splitlines()) == len(lines) + 1


def test_the_table_typesets_row_by_row():
    N = Algebra(2)
    table = N.classical().transition_table(N.monomial_basis(), 1)
    # The two fillings of the shape (0, 1) have the weights (1 - t)/(1 - qt) and 1.
    expected = [
        [r"\mathbf{x}^{(1,0)}", r"\mathbf{x}^{(0,1)}"],
        ["E_{1,0}", "1", "0"],
        ["E_{0,1}", r"\frac{1 - t}{1 - q t}", "1"],
    ]
    for text in str(latex(table)), table._repr_html_():
        rows = text.splitlines()[1:-1]
        assert [re.findall(r"\\\((.*?)\\\)", row) for row in rows] == expected


def test_a_factored_display_is_indexed_as_its_object_is():
    A = E.transition_matrix(K, 2)
    shown = factored(A)
    for index in (1, 0), 2, -1, (slice(1, 3), slice(0, 2)):
        assert shown[index] == A[index] and repr(shown[index]) == repr(factored(A[index]))
    assert factored({"a": [1 - q]})["a"][0].binomials() == {(1, 0): 1}
    assert factored(X(E[0, 1, 0]))[1, 0, 0] == (1 - t) / (1 - q * t**2)
    with pytest.raises(TypeError, match="not iterable"):
        list(factored(QQ["x"].gen()))


def test_positivity_in_another_basis():
    N = Algebra(2, t=0)
    # This is q*x_2 in monomials, and so q*(K[0, 1] - K[1, 0]) in keys.
    f = N.E([1, 2])[1, 0] - N.E([2, 1])[0, 1]
    keys = N.key_basis()
    assert f.is_positive(basis=N.monomial_basis()) and not f.is_positive(basis=keys)
    assert f.negative_terms(basis=keys).parent() is keys
    assert f.negative_terms(basis=keys) == -N.q() * keys[1, 0]


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: M.relations(E[0, 1, 0]), TypeError, "list of elements"),
        (lambda: M.relations({E[0, 1, 0]}), TypeError, "must be a list"),
        (lambda: Algebra(2, 0, 0, Zmod(6)).relations([1]), ValueError, "zero divisors"),
        (lambda: E[0, 1, 0].is_positive(K), TypeError, "by its keyword"),
        (lambda: E[0, 1, 0].is_positive(basis=M), TypeError, "key_basis"),
        (lambda: (E[0, 1, 0] + 1).straightening_coefficient([1, 2, 3]), ValueError, "one shape"),
        (lambda: E[0, 1, 0].straightening_coefficient([1, 2, 3], [2, 0, 0]), ValueError, "rearr"),
        (lambda: Algebra(2, 1, 1).E([2, 1])[1, 0].straightening_coefficient([1, 2]), PoleError, ""),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message or None):
        call()
