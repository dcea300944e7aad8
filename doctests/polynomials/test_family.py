"""A basis from a function: triangular or not, graded or not, stored, and on workers."""

import gc
import os

import pytest
from cases import q, shapes, t
from sage_environment import GF, QQ, dumps, load, loads, matrix, prod
from sage_environment import TestSuite as Suite
from stored_objects import FOLDER

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import RelativeMacdonaldPolynomials, TooLargeError, clear_caches, tabulate
from sage_permbasement._algebras import function as _function

M = Algebra(3)
E, X = M.classical(), M.monomial_basis()
x = M.polynomial_ring().gens()
LINEAR = [x[0] + x[1], x[1] + q * x[2], x[0] - x[1] + x[2]]
FAMILIES = {
    "integral": lambda a: E[a].integral_form(),
    "dense": lambda a: prod(y**e for y, e in zip(LINEAR, a)) * M.polynomial_ring()(2),
    "interpolation": M.interpolation_polynomial,
    "shapes": lambda a: M.interpolation_polynomial(a, [2, 3, 1]),
    "upwards": lambda a: X[a] - X[a] * x[1] if a[1] < a[0] else X[a],
}


@pytest.mark.parametrize("name", FAMILIES)
def test_it_expands_others_and_multiplies(name):
    B, f = M.basis_from(FAMILIES[name], "B"), E[0, 1, 1] + q * X[1, 0, 0] + 3
    g = B(f)
    assert sum(c * X(FAMILIES[name](a)) for a, c in g) == f and g.parent() is B and E(g) == f
    assert all(B(FAMILIES[name](a)) == B[a] for a in shapes(3, 2))
    assert (B[0, 1, 0] * B[1, 0, 0]).expand() == B[0, 1, 0].expand() * B[1, 0, 0].expand()
    assert (g + 1).expand() == f.expand() + 1 and (g * B[0, 0, 0]) / B[0, 0, 0] == g
    assert g.hecke(1) == f.hecke(1) and g(1, 2, 3) == f(1, 2, 3) and g.cross_check("values")
    assert g.maximal_degree() == 2 and g.homogeneous_component(0) == 3 and B(5).is_unit()
    for values in {"q": 2}, {"q": t, "t": q}:
        assert g.subs(values).expand() == f.subs(values).expand()
    assert M.basis_from(FAMILIES[name], "B")(f) == g and loads(dumps(g)).parent() is B


def test_a_new_call_uses_the_function_as_it_is_now():
    class Family:
        factor = 2

        def member(self, a):
            return self.factor * X[a]

    family = Family()
    for function in family.member, lambda a: family.member(a):
        family.factor = 2
        stored = dumps(M.basis_from(function, "F")(x[0]))
        family.factor = 3
        F = M.basis_from(function, "F")
        assert [F[a].expand() for a in [(1, 0, 0), (2, 0, 0)]] == [3 * x[0], 3 * x[0] ** 2]
        assert F(6 * x[0]) == 2 * F[1, 0, 0] and F(loads(stored)) == F[1, 0, 0] / 3


def test_it_is_a_sage_parent():
    Suite(Algebra(2).basis_from(lambda a: 2 * Algebra(2).classical()[a])).run(raise_on_failure=True)


def test_linear_algebra_agrees_with_sages():
    N = Algebra(3, 2, 3, GF(101))
    Y, indices = N.monomial_basis(), N.classical().indices_of_degree(3)
    A = matrix(GF(101), 10, lambda i, j: pow(i + 2, j, 101))
    B = N.basis_from(
        lambda a: Y.sum_of_terms(zip(indices, A[indices.index(a)])) if sum(a) == 3 else Y[a]
    )
    assert Y.transition_matrix(B, 3) == A.inverse()


def test_jack_polynomials_bring_their_variable():
    J = M.basis_from(M.nonsymmetric_jack, "J")
    a = J.base_ring().gens_dict()["a"]
    assert J(M.nonsymmetric_jack([0, 2, 1])) == J[0, 2, 1]
    assert J(x[1]) == J(M.gen(1)) == J[0, 1, 0] - J[1, 0, 0] / (a + 2)
    assert J(E[0, 1, 1]) == E[0, 1, 1] and (J[0, 1, 0] ** 2).expand() == J[0, 1, 0].expand() ** 2
    at_two = M.basis_from(lambda mu: M.nonsymmetric_jack(mu, [3, 2, 1], 2))
    assert at_two.realization_of() is M and at_two(x[1]).expand() == x[1]


@pytest.mark.parametrize(
    "faulty",
    [lambda a: X[2, 0, 0], lambda a: 0, lambda a: X[a] + X[a[::-1]], lambda a: X[a] * x[0]],
)
def test_what_is_no_basis_names_the_degree(faulty):
    B = M.basis_from(lambda a: faulty(a) if sum(a) == 2 else X[a])
    for _ in range(2):
        with pytest.raises(ValueError, match="no basis in degree 2"):
            B(x[0] ** 2)
    assert B(x[0] + x[1] ** 3) == B[1, 0, 0] + B[0, 3, 0]


def test_other_refusals():
    for function, message in [
        (lambda a: X[a] + X[a] * x[0] + 1, "above and below"),
        (lambda a: None, "no polynomial"),
    ]:
        with pytest.raises(ValueError, match=message):
            M.basis_from(function)(x[1])
    with pytest.raises(TooLargeError):
        M.basis_from(M.key)(x[0] ** 1000)
    with pytest.raises(ValueError, match="laurent=False"):
        Algebra(2, laurent=True).basis_from(lambda a: 1)
    with pytest.raises(TypeError, match="function"):
        M.basis_from({})


def test_a_family_that_spans_only_series():
    N = Algebra(1, 0, 0, QQ)
    with pytest.raises(ValueError, match="does not end"):
        N.basis_from(lambda a: N.gen(0) ** a[0] * (1 - N.gen(0)))(1)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_it_travels_to_workers_and_back(method):
    N = Algebra(2)
    J = N.basis_from(lambda a: N.classical()[a].integral_form(), "J")
    report = tabulate(lambda k: J(N.gen(1) ** k), cases=[1, 2], workers=1, start_method=method)
    assert (
        all(f.parent() is J and f == N.gen(1) ** k for k, f in report.values().items()) and report
    )


@pytest.mark.parametrize("name", sorted(os.listdir(FOLDER / "own_basis")))
def test_a_stored_element_opens_without_its_function(monkeypatch, name):
    monkeypatch.setattr(_function, "_PYTHON", "a later Python")
    clear_caches()
    gc.collect()
    f, classical = load(str(FOLDER / "own_basis" / name)), Algebra(2).classical()
    assert repr(f) == "q*J[0, 1] + J[0, 0]" and f == q * classical[0, 1].integral_form() + 1
    assert loads(dumps(f)) == f
    with pytest.raises(ValueError, match="make the basis again"):
        f * f


@pytest.mark.parametrize("name", sorted(os.listdir(FOLDER / "own_relative_basis")))
def test_a_stored_element_of_another_type_opens_without_its_function(monkeypatch, name):
    monkeypatch.setattr(_function, "_PYTHON", "a later Python")
    clear_caches()
    gc.collect()
    f = load(str(FOLDER / "own_relative_basis" / name))
    M = RelativeMacdonaldPolynomials(["B", 2, 1], 2, 3)
    assert repr(f) == "5*G[0, -1]" and f == 10 * M.atom([0, -1])


def test_the_definition_outlasts_the_token(monkeypatch):
    function = _function.FamilyFunction.of(abs)
    data = dumps(function)
    monkeypatch.setattr(_function, "_BY_TOKEN", {})
    assert function.definition() is loads(data).definition() is abs
    monkeypatch.setattr(_function, "_PYTHON", "a later Python")
    assert loads(data).definition() == function.token


def test_a_stored_function_works_again(monkeypatch):
    N = Algebra(2)
    B = N.basis_from(lambda a: B[a[0] - 1, a[1]] * N.gen(0) if a[0] > 5 else 2 * N.classical()[a])
    data = dumps(B[0, 1])
    monkeypatch.setattr(_function, "_BY_TOKEN", {})
    f = loads(data)
    assert f.parent() is not B and (f * f).expand() == B[0, 1].expand() ** 2
