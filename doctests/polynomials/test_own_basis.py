"""The manual's recipe for a basis as a class, followed outside the package."""

import pytest
from cases import q
from sage_environment import TestSuite as Suite
from sage_environment import dumps, loads

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement.polynomials import MacdonaldBasis, MacdonaldElement

M = Algebra(2)
x0, x1 = M.polynomial_ring().gens()


class Sheared(MacdonaldBasis):
    storage_name, symbol = "sheared", "S"

    def expand_on_basis(self, index):
        M = self.realization_of()
        (x0, x1), (a, b) = M.polynomial_ring().gens(), index
        return x0**a * x1**b + (M.q() * x0**b * x1**a if a < b else 0)


class Upside(MacdonaldBasis):
    storage_name = "upside down"

    def expand_on_basis(self, index):
        return (x0 + x1) ** sum(index)


def test_it_converts_multiplies_and_pickles():
    S, f = Sheared(M), M.classical()[0, 2]
    assert S(x1) == S[0, 1] - q * S[1, 0] and repr(S[0, 1]) == "S[0, 1]"
    assert S(f).expand() == f.expand() and M.classical()(S(f)) == f
    product = S[0, 1] * S[0, 1]
    assert product.parent() is S and product.expand() == (x1 + q * x0) ** 2
    assert isinstance(product, MacdonaldElement) and S(f).hecke(1) == f.hecke(1)
    assert loads(dumps(product)) == product and loads(dumps(S)) is S
    assert S[0, 1].subs(q=2).expand() == x1 + 2 * x0 and S[0, 1](1, 1) == 1 + q
    Suite(S).run(raise_on_failure=True)


def test_a_family_that_is_not_unitriangular_is_refused():
    with pytest.raises(ValueError, match="plus lower terms"):
        Upside(M)(x0)


class Lascoux(MacdonaldBasis):
    """The Lascoux polynomials in two variables, by their operator."""

    storage_name, symbol = "two Lascoux", "L"

    def expand_on_basis(self, index):
        a, b = index
        if a >= b:
            return x0**a * x1**b
        p = x0 * (1 - x1) * x0**b * x1**a
        return (p - p(x1, x0)) // (x0 - x1)

    def monomial_order(self, exponent):
        return -sum(exponent), *super().monomial_order(exponent)


class FalselyGraded(Lascoux):
    graded = True


def test_degrees_are_those_of_the_polynomial():
    L = Lascoux(M)
    f = L[0, 1]
    assert f.expand() == x0 + x1 - x0 * x1 and L(x1) == f - L[1, 0] + L[1, 1]
    assert not f.is_homogeneous() and f.maximal_degree() == 2
    assert f.homogeneous_component(1).expand() == f.truncate(2).expand() == x0 + x1
    assert f.homogeneous_component(2).expand() == -x0 * x1
    assert L(x1).is_homogeneous() and L(x1).degree() == L(x1).maximal_degree() == 1
    assert (f * f).expand() == f.expand() ** 2 and f.is_symmetric()
    assert repr(f.to_symmetric_function()) == "s[1] - s[1, 1]"
    for refused in [
        f.degree,
        f.homogeneous_degree,
        f.to_vector,
        L(x1).to_vector,
        f.degree_negation,
        lambda: L.degree_on_basis((0, 1)),
        lambda: L.basis(1),
        lambda: L.homogeneous_component(1),
        lambda: L.transition_matrix(M.monomial_basis(), 1),
        lambda: M.monomial_basis().transition_matrix(L, 1),
    ]:
        with pytest.raises(ValueError, match="homogeneous|graded|no place"):
            refused()


def test_a_declaration_is_checked():
    f = FalselyGraded(M)[0, 1]
    for call in f.degree, f.is_homogeneous, f.expand, lambda: f.parent()(x1):
        with pytest.raises(ValueError, match="graded is True"):
            call()
    assert all(B.graded for B in (M.classical(), M.key_basis(), M.monomial_basis(), M.ASEP()))
    assert list(Sheared(M).basis(1)) == [Sheared(M)[1, 0], Sheared(M)[0, 1]]


def test_a_family_that_spans_only_power_series_is_refused():
    class Series(Lascoux):
        def expand_on_basis(self, index):
            return x0 ** index[0] * x1 ** index[1] * (1 - x0)

    with pytest.raises(ValueError, match="does not end"):
        Series(M)(x1)
    with pytest.raises(ValueError, match="must be the polynomial 1"):
        Series(M).one()
