"""What is printed, and what other systems are sent, is the polynomial that was meant."""

import shutil

import pytest
from cases import q, t
from sage.libs.gap.libgap import libgap
from sage.libs.pari import pari
from sage.misc.sage_input import sage_input
from sage.repl.preparse import preparse
from sage.rings.number_field.number_field import CyclotomicField
from sage.rings.polynomial.term_order import TermOrder
from sage_environment import GF, QQ, ZZ, PolynomialRing, latex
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


class Interface:
    """It answers with the text that it is sent."""

    def __init__(self, name):
        self.name = lambda: name

    def __call__(self, text):
        return text


@pytest.mark.parametrize(
    "values, cause",
    [
        ((2, 3, GF(7)), "characteristic 7"),
        ((None, None, GF(7)), "characteristic 7"),
        ((CyclotomicField(5).gen(), 2), "the number .*zeta5"),
        ((CyclotomicField(3).gen(), "t"), "the number .*zeta3"),
    ],
)
def test_text_that_would_lose_its_ring_is_refused(values, cause):
    g = Algebra(2, *values).classical()[0, 1]
    for send in [
        g._mathematica_init_,
        g._maple_init_,
        g._gap_init_,
        g._interface_init_,
        lambda: pari(g),
        lambda: g._interface_(Interface("maple")),
        factored(g.expand())._interface_init_,
    ]:
        with pytest.raises(TypeError, match=cause):
            send()


def test_rational_numbers_of_a_larger_field_are_sent():
    assert Algebra(2, 0, 0, CyclotomicField(5)).classical()[0, 1]._maple_init_() == "x0 + x1"
    assert pari(factored(1 / (1 - q))) == pari("1/(1 - q)")


@pytest.mark.parametrize(
    "system, options, name",
    [
        ("mathematica", {"names": "x_0,x_1"}, "x_0"),
        ("mathematica", {"names": "D,E"}, "D"),
        ("mathematica", {"q": "q_1"}, "q_1"),
        ("maple", {"t": "gamma"}, "gamma"),
        ("pari", {"names": "I,J"}, "I"),
    ],
)
def test_a_name_with_another_meaning_is_refused(system, options, name):
    g = Algebra(2, **options).classical()[0, 1]
    for send in [
        getattr(g, f"_{system}_init_"),
        lambda: g._interface_(Interface(system)),
        lambda: factored(g.expand())._interface_init_(Interface(system)),
    ]:
        with pytest.raises(TypeError, match=f"not read {name} as a variable"):
            send()
    assert name in g._gap_init_()


class Magma:
    """Only as much of the interface as a polynomial asks for."""

    def __call__(self, ring):
        return self

    def gen_names(self):
        return "a", "b", "c"

    def name(self):
        return "R"


def test_magma_gets_what_the_polynomial_sends():
    g = Algebra(3, 0, 0).classical()[0, 1, 0]
    assert g._magma_init_(Magma()) == g.expand()._magma_init_(Magma())
    assert "E" not in g._magma_init_(Magma())


def test_laurent_polynomials():
    X = Algebra(3, 2, 3, laurent=True).monomial_basis()
    g, ring = X[1, -2, 0] + 5 * X[0, 0, 1], QQ["a,b,c"]
    a, b, c = ring.gens()
    text = g._magma_init_(Magma()).replace("R!", "").replace("^", "**")
    assert eval(text, ring.gens_dict()) == a / b**2 + 5 * c
    assert X[0, -2, 0]._interface_(Interface("maple")) == "x1^(-2)"
    with pytest.raises(TypeError, match="negative exponents"):
        libgap(g)
    assert libgap(X[1, 0, 2]) == libgap(QQ["x0,x1,x2"]("x0*x2^2"))


def test_sympy():
    sympy = pytest.importorskip("sympy")
    assert sympy.cancel(sympy.sympify(f) - sympy.sympify(EXPANSION)) == 0
    assert sympy.sympify(Algebra(2, 2, 3, laurent=True).classical()[0, -1]) == sympy.sympify("1/x1")
    with pytest.raises(TypeError, match="Finite Field"):
        Algebra(2, 2, 3, GF(7)).classical()[0, 1]._sympy_()
    with pytest.raises(TypeError, match="Cyclotomic Field"):
        Algebra(2, CyclotomicField(5).gen(), 3).classical()[0, 1]._sympy_()


@pytest.mark.skipif(not shutil.which("gp"), reason="needs the program gp")
def test_a_running_interface():
    from sage.interfaces.gp import Gp

    gp = Gp()
    assert gp(f) == gp(EXPANSION.replace("**", "^"))
    with pytest.raises(TypeError, match="characteristic 7"):
        gp(Algebra(2, 2, 3, GF(7)).classical()[0, 1])
    gp.quit()


ORDERS = {
    "lex": TermOrder("lex", 3),
    "weights": TermOrder("wdeglex", (1, 2, 3)),
    "blocks": TermOrder("lex", 1) + TermOrder("wdegrevlex", (2, 3)),
    "matrix": TermOrder("M(1,3,1,1,0,0,0,0,1)"),
}
for name, order in ORDERS.items():
    WRITTEN[name] = Algebra(2, *PolynomialRing(QQ, "q,t,s", order=order).gens()[:2]).an_element()


def test_what_sage_input_cannot_write():
    embedded = CyclotomicField(5, embedding=CyclotomicField(10).gen() ** 4)
    for x, cause in [
        (Algebra(2, embedded.gen(), 2).gen(0), "embedding"),
        (M.basis_from(M.key)[0, 1, 0], "basis_from"),
    ]:
        with pytest.raises(ValueError, match=cause):
            sage_input(x)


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
