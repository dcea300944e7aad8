"""An element does what its polynomial does."""

import pytest
import sage_environment as sage
from cases import q, t
from sage_environment import GF, QQ, matrix

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError

M = Algebra(3)
E = M.classical()
K = M.key_basis()
X = M.monomial_basis()
x0, x1, x2 = M.polynomial_ring().gens()
f = E[0, 2, 1]
BASES = [E, M.E([2, 3, 1]), M.ASEP(), X, K, M.atom_basis(), M.slide_basis()]
ELEMENTS = [B[0, 2, 1] + t * B[1, 0, 0] for B in BASES] + [f.straighten()]
HAS_SYMBOLICS = hasattr(sage, "SR")


@pytest.mark.parametrize("g", ELEMENTS, ids=str)
def test_methods_of_polynomials(g):
    p = g.expand()
    swapped = p(x0, x2, x1)
    for result, expected in [
        (g.derivative(x1), p.derivative(x1)),
        (g.derivative(x1, 2, M.gen(2)), p.derivative(x1, 2, x2)),
        (g.derivative(q), p.map_coefficients(lambda c: c.derivative(q))),
        (g.subs(x2=0), p(x0, x1, 0)),
        (g.subs({x0: x1, M.gen(1): x0}), p(x1, x0, x2)),
        (g.subs(x0=q * x2 + 1, x2=E[1, 0, 0]), p(q * x2 + 1, x1, x0)),
    ]:
        assert result.parent() is g.parent() and result.expand() == expected
    assert g.divided_difference(2).expand() * (x1 - x2) == p - swapped
    assert [g.degree(x) for x in (x0, x1, x2)] == [p.degree(x) for x in (x0, x1, x2)]


def test_x_and_parameters_are_substituted_at_once():
    at_zero = X.sum_of_terms(X(f).subs(q=0)).expand()
    assert f.subs(x0=q * x1, q=0).expand() == at_zero(q * x1, x1, x2)
    assert f.subs(x2=0, q=0).parent() is M.specialize(q=0).classical()
    assert f.subs(x2=0, q=0) == at_zero(x0, x1, 0)
    assert f(1, 2, 3, q=QQ(1) / 2) == f.specialize(q=QQ(1) / 2)(1, 2, 3)
    assert f({x0: 1, x1: 2, x2: 3, q: 0}) == at_zero(1, 2, 3)
    # The term with the pole is gone once x0 is 0.
    assert E[0, 1, 0].subs(x0=0, q=4, t=QQ(1) / 2) == Algebra(3, 0, 0).gen(1)


def test_substitutions_that_leave_the_algebra():
    assert X[1, 0, 1].subs(x0=1 / x1) * x1 == x2 and X[1, 1, 0].subs(x0=1 / x1) == X.one()
    assert str(X[2, 0, 0].subs(x0=QQ["a"].gen())) == "a^2"
    L = Algebra(2, laurent=True).monomial_basis()
    assert (
        L[1, -2].subs(x1=2 * L[1, 0]) == L[-1, 0] / 4 and L[1, -2].derivative("x1") == -2 * L[1, -3]
    )
    assert str(L[0, -1].subs(x1=L[1, 0] + 1)) == "1/(x0 + 1)"
    for job in lambda: L[1, -2].subs(x1=0), lambda: L[1, -2](L[1, 0].expand(), 0):
        with pytest.raises(PoleError, match="negative power"):
            job()


def test_derivatives_in_positive_characteristic():
    Y = Algebra(2, 2, 3, GF(5)).monomial_basis()
    assert (Y[5, 1] + Y[6, 0]).derivative("x0") == Y[5, 0]


def test_every_other_method_works_or_names_expand():
    for name in [name for name in dir(f.expand()) if not name.startswith("_")]:
        if name not in dir(f) and not hasattr(type(f), name):
            with pytest.raises(AttributeError, match=rf"expand\(\)\.{name}"):
                getattr(f, name)()
    for job in lambda: sage.factor(f), lambda: sage.gcd(f, f), f.is_square, f.sqrt, lambda: f % f:
        with pytest.raises((AttributeError, NotImplementedError), match="expand"):
            job()
    assert not hasattr(f, "no_such_method")


@pytest.mark.skipif(not HAS_SYMBOLICS, reason="this Sage has no symbolic ring")
def test_into_the_symbolic_ring():
    values = {"x0": 2, "x1": 3, "x2": 5, "q": 7, "t": 11}
    assert QQ(sage.SR(f).subs(**values)) == f(2, 3, 5)(7, 11)
    assert f.derivative(sage.SR.var("x1")) == f.derivative(x1) and sage.SR(E.zero()) == 0


def test_errors_that_say_what_to_type():
    assert (f + 3 * E[0, 1, 0]).coefficient(E[0, 1, 0]) == 3
    for other in K[0, 1, 0], x0 * x1:
        with pytest.raises(TypeError, match="coefficient_of_monomial"):
            f.coefficient(other)
    with pytest.raises(ValueError, match="before you substitute"):
        f.subs(q=0).derivative(q)
    g = Algebra(2, q=1 / t).monomial_basis()[1, 0]
    with pytest.raises(PoleError, match="substitute in the result"):
        g.scalar(g)
    A = matrix(E, [[E[0, 1, 0], 1], [1, E[1, 0, 0]]])
    with pytest.raises(NotImplementedError, match="apply_map"):
        A.rank()
    assert A.apply_map(lambda f: f.expand()).det() == A.det()
