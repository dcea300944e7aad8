"""What is printed, and what other systems are sent, is the polynomial that was meant."""

import shutil

import pytest
from cases import q, t
from sage.misc.sage_input import sage_input
from sage.repl.preparse import preparse
from sage_environment import GF, QQ, ZZ, latex
from stored_objects import stored_objects

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFilling, factored
from sage_permbasement.polynomials import MacdonaldElement

M = Algebra(3)
f = M.classical()[0, 1, 0]
# By the filling formula: the one box has leg 0 and arm 1.
EXPANSION = "(1 - t)/(1 - q*t**2)*x0 + x1"
WRITTEN = {
    name: x
    for name, x in stored_objects().items()
    if isinstance(x, (MacdonaldElement, SkylineFilling))
}


@pytest.mark.parametrize(
    "values, text, tex",
    [
        ({}, "", ""),
        ({"q": 1 / q, "t": 1 / t}, "(q=1/q, t=1/t)", r"(x;\frac{1}{q},\frac{1}{t})"),
        ({"t": q**2}, "(t=q^2)", "(x;q,q^{2})"),
        ({"q": t, "t": q}, "(q=t, t=q)", "(x;t,q)"),
        ({"q": 2, "t": -t}, "(q=2, t=-t)", "(x;2,-t)"),
        ({"q": 2}, "", ""),
        ({"q": 2, "t": 0}, "(t=0)", "(x;q,0)"),
        ({"q": QQ["s"].gen()}, "", ""),
    ],
)
def test_a_term_shows_its_parameters(values, text, tex):
    g = f.subs(values)
    assert repr(g) == repr(factored(g)) == "E[0, 1, 0]" + text
    assert latex(g) == latex(factored(g)) == "E_{0,1,0}" + tex
    for other in g.straighten(), g.parent().realization_of().ASEP()[0, 1, 0]:
        assert repr(other).endswith("]" + text)


def test_text_for_other_systems():
    names = {"q": q, "t": t, **M.polynomial_ring().gens_dict()}
    for text in f._mathematica_init_(), f._maple_init_(), f._interface_init_():
        assert eval(text.replace("^", "**"), names) == eval(EXPANSION, names)
    with pytest.raises(TypeError, match="send the element"):
        factored(f)._interface_init_()


def test_magma_gets_what_the_polynomial_sends():
    class Magma:
        """Only as much of the interface as a polynomial asks for."""

        def __call__(self, ring):
            return self

        def gen_names(self):
            return "a", "b", "c"

        def name(self):
            return "R"

    g = Algebra(3, 0, 0).classical()[0, 1, 0]
    assert g._magma_init_(Magma()) == g.expand()._magma_init_(
        Magma()
    ) and "E" not in g._magma_init_(Magma())


def test_sympy():
    sympy = pytest.importorskip("sympy")
    assert sympy.cancel(sympy.sympify(f) - sympy.sympify(EXPANSION)) == 0
    assert sympy.sympify(Algebra(2, 2, 3, laurent=True).classical()[0, -1]) == sympy.sympify("1/x1")
    with pytest.raises(TypeError, match="Finite Field"):
        Algebra(2, 2, 3, GF(7)).classical()[0, 1]._sympy_()


@pytest.mark.skipif(not shutil.which("gp"), reason="needs the program gp")
def test_a_running_interface():
    from sage.interfaces.gp import Gp

    gp = Gp()
    assert gp(f) == gp(EXPANSION.replace("**", "^"))
    gp.quit()


@pytest.mark.parametrize("name", [*WRITTEN, "zero", "one variable"])
def test_sage_input(name):
    x = {**WRITTEN, "zero": 0 * f, "one variable": Algebra(1, 2, 3, ZZ).gen()}[name]
    names = {}
    exec("from sage_environment import *", names)
    exec("from sage.rings.number_field.number_field import CyclotomicField", names)
    *statements, last = preparse("".join(sage_input(x))).splitlines()
    exec("\n".join(statements), names)
    rebuilt = eval(last, names)
    assert rebuilt == x and repr(rebuilt) == repr(x)
    assert isinstance(x, SkylineFilling) or rebuilt.parent() is x.parent()
