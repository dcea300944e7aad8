"""How coefficients and elements are printed."""

import sage_environment as sage
from cases import K, q, random_pairs, t
from cases import K as FIELD
from hypothesis import given
from sage_environment import QQ, latex

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import factored

M = Algebra(3)


def test_factored_with_large_coefficients():
    p = Algebra(2, q=100).classical()[0, 6].expand()
    names = {**p.parent().gens_dict(), "t": p.base_ring().gen()}
    assert eval(repr(factored(p)).replace("^", "**"), names) == p


def test_factored_display(options):
    for c, text, tex in [
        ((1 - t) / (1 - q * t**2), "(1 - t)/(1 - q*t^2)", r"\frac{1 - t}{1 - q t^{2}}"),
        ((t - 1) / (1 - q**6 * t**6), "-(1 - t)/(1 - q^6*t^6)", r"-\frac{1 - t}{1 - q^{6} t^{6}}"),
        (3 * q / (2 * t * (1 + q)), "3*q/(2*t*(1 + q))", r"\frac{3 q}{2 t (1 + q)}"),
        (K(0), "0", "0"),
        (QQ(-2) / 3, "-2/3", r"-\frac{2}{3}"),
    ]:
        assert (repr(factored(c)), str(latex(factored(c)))) == (text, tex)
    options.display = "factored"
    assert repr((t - 1) / (q * t - 1) * M.classical()[1, 0, 0]) == "(1 - t)/(1 - q*t)*E[1, 0, 0]"


@given(random_pairs(most=4, size=6))
def test_factored_text_evaluates_to_what_it_shows(pair):
    N = Algebra(len(pair[0]))
    p = (N.E(pair[1])[pair[0]] * (q - 2) / (t**3 - q) / 6).expand()
    assert N.polynomial_ring()(repr(factored(p))) == p


def test_the_families_show_what_they_are():
    a = [0, 1, 0]
    for A in M, Algebra(3, 2, 3):
        family = [A.classical()[a], A.key(a), A.nonsymmetric_hall_littlewood(a)]
        family += [A.nonsymmetric_q_whittaker(a), A.E([1, 2, 3])[a], A.atom(a), A.t_atom(a)]
        assert len(set(map(repr, family))) == len(set(map(sage.latex, family))) == len(family)
    assert M.key(a).parent() is Algebra(3, 0, 0, FIELD).classical()
