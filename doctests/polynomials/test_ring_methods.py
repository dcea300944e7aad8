"""What Sage expects of a polynomial ring, and of a module with a basis."""

import pytest
from cases import K, q
from sage_environment import ZZ, Zmod, matrix, set_random_seed, vector

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

M = Algebra(3)
E = M.classical()
f = E[0, 1, 0]
x0, x1, x2 = M.polynomial_ring().gens()


def test_ring_methods():
    N = Algebra(3, names=("a", "b", "c"))
    a, b, c = N._first_ngens(3)
    assert str((a * b + c).expand()) == "a*b + c" and list(E.algebra_generators()) == [x0, x1, x2]
    names = {}
    E.inject_variables(names, verbose=False)
    assert names == {"x0": x0, "x1": x1, "x2": x2} and names["x1"].parent() is E
    set_random_seed(1)
    for parent in M, E, f.straighten().parent():
        samples = [parent.random_element() for _ in range(10)]
        assert max(g.expand().degree() for g in samples) == 2 and all(g in parent for g in samples)
    assert E(q).is_unit() and not Algebra(2, 0, 0, ZZ)(2).is_unit()
    assert not Algebra(2, 1, 1, Zmod(4)).is_integral_domain()
    with pytest.raises(TypeError, match="choose a basis"):
        M[1, 0, 2]


def test_vectors_follow_the_transition_matrix():
    g, X = E[0, 1, 1] + q * E[0, 0, 2], M.monomial_basis()
    assert g.to_vector() * E.transition_matrix(X, 2) == X(g).to_vector()
    assert E.zero().to_vector(degree=1) == vector(K, 3)
    for call in (g + 1).to_vector, lambda: g.to_vector([(0, 1, 1)]):
        with pytest.raises(ValueError):
            call()


def test_membership():
    assert all(x in parent for x in (x0, q, 1, f, M.ASEP()[0, 0, 1]) for parent in (M, E))
    assert not any(x in parent for x in (x0 / x1, 0.5, [0, 1, 0], None) for parent in (M, E))
    assert all(Algebra(8, laurent=x).classical()[range(8)] not in E for x in (False, True))
    N = Algebra(2, 1, 1)
    assert N.polynomial_ring().gen(1) != N.classical()[1, 0]


def test_an_echelon_form_is_sages_and_can_be_interrupted(steps_left):
    M = Algebra(3)
    X, E = M.monomial_basis(), M.classical()
    elements = [X(f) for f in (E[0, 1, 1] + E[2, 0, 0], E[0, 2, 0], E[2, 0, 0], E[0, 1, 1])]
    for order in sorted(X.indices_of_degree(2)), X.indices_of_degree(2):
        expected = matrix([f.to_vector(order) for f in elements]).echelon_form().rows()[:3]
        assert [f.to_vector(order) for f in X.echelon_form(elements, order=order)] == expected
    steps_left[0] = 20
    with pytest.raises(KeyboardInterrupt):
        X.echelon_form(elements)
