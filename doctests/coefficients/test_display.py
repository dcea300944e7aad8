"""How coefficients and elements are printed."""

import re
from collections import Counter
from math import prod

import pytest
import sage_environment as sage
from cases import K, q, random_pairs, t
from cases import K as FIELD
from hypothesis import given
from sage_environment import GF, QQ, ZZ, SymmetricFunctions, dumps, latex, loads
from typesetting import needs_latex, typeset

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFillings, factored
from sage_permbasement._coefficients.display import factored_member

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


def test_binomials_are_those_of_the_arms_and_legs():
    for T in SkylineFillings([3, 0, 2], [2, 3, 1], non_attacking=True):
        D, expected = T.diagram(), Counter()
        for u in D:
            if T[u] != T[D.south(u)]:
                expected.update({(0, 1): 1, (D.leg(u) + 1, D.arm(u) + 1): -1})
        weight = factored(-2 * T.qt_weight() / 3)
        assert weight.binomials() == expected and weight.remainder() == 1
        assert (weight.scalar(), weight.monomial()) == (QQ(-2) / 3, q ** T.maj() * t ** T.coinv())


@pytest.mark.parametrize(
    "c, binomials, remainder",
    [
        (1 + q * t, {(2, 2): 1, (1, 1): -1}, 1),
        (1 / (1 - t + t**2), {(0, 1): -1, (0, 2): 1, (0, 3): 1, (0, 6): -1}, 1),
        ((q - t**2) / t**5, {(1, -2): 1}, 1),
        (QQ["q"]([1, 0, -1]), {(2, 0): 1}, 1),
        (ZZ["t"]([3, -3]), {(0, 1): 1}, 1),
        (QQ["t,q"]("1 - q*t^2"), {(1, 2): 1}, 1),
        (7, {}, 1),
        ((1 - q) * (2 * q - 1) / (1 + q + t) ** 2, {(1, 0): 1}, (1 - 2 * q) / (1 + q + t) ** 2),
    ],
    ids=str,
)
def test_the_parts_of_a_coefficient(c, binomials, remainder):
    parts = loads(dumps(factored(c)))
    assert parts.binomials(partial=True) == binomials and parts.remainder() == remainder
    product = prod((1 - q**a * t**b) ** e for (a, b), e in binomials.items())
    assert parts.scalar() * parts.monomial() * product * remainder == K(str(c))


def test_what_has_no_binomials():
    for x, message in [
        (1 + q + t, "partial=True"),
        (0, "no factors"),
        (M.gen(0), "one coefficient"),
        (GF(5)["q"].gen(), "over QQ"),
    ]:
        with pytest.raises(ValueError, match=message):
            factored(x).binomials()


def test_matrices_dicts_and_lists():
    c = "(1 - t)/(1 - q*t)"
    A = Algebra(2).classical().transition_matrix(Algebra(2).monomial_basis(), 1)
    assert repr(factored(A)).splitlines() == [f"[{'1':>17}  0]", f"[{c}  1]"]
    assert repr(factored(A[1])) == f"({c}, 1)" and repr(factored([A[1, 0], "a"])) == f"[{c}, 'a']"
    assert repr(factored({(0, 1): [A[1, 0]]})) == f"{{(0, 1): [{c}]}}"
    assert repr(factored(A[1, 0] * SymmetricFunctions(K).s()[2])) == f"{c}*s[2]"


def objects_with_their_own_notation():
    B2 = sage.RootSystem(["B", 2])
    weight = B2.ambient_space()([1, 0])
    return [
        weight,
        B2.ambient_space(K).monomial(0) * (1 - q),
        B2.weight_lattice().fundamental_weight(2) * 3,
        sage.crystals.Tableaux(["A", 2], shape=[2, 1])[3],
        sage.crystals.Letters(["B", 2])(-1),
        sage.SetPartition([[1, 3], [2]]),
        sage.Tableau([[1, 2], [3]]),
        sage.DyckWord([1, 0, 1, 0]),
        sage.BinaryTree([[], None]),
        sage.SymmetricGroup(3)([2, 3, 1]),
        SymmetricFunctions(GF(9, "z")).s()[2] * (GF(9, "z").gen() + 1),
    ]


def test_what_is_no_container_shows_as_in_sage():
    objects = objects_with_their_own_notation()
    for x in objects:
        assert (repr(factored(x)), latex(factored(x))) == (repr(x), latex(x))
    for x in [*objects, GF(9, "z").gen() + 1, -2.5, QQ]:
        assert (repr(factored_member(x)), latex(factored_member(x))) == (repr(x), latex(x))
        assert repr(factored({1: [(x,)]})) == f"{{1: [({x!r},)]}}"
        assert str(latex(x)) in str(latex(factored({1: [(x,)]})))
    without_latex = sage.OrderedSetPartition([[2], [1, 3]])
    assert repr(factored([objects[0], without_latex])) == "[(1, 0), [{2}, {1, 3}]]"


def test_partitions_stay_lists_and_iterators_are_not_used_up():
    for make in sage.Partition, sage.Composition, sage.Permutation, sage.IntegerVectors(3, 2):
        assert latex(factored_member(make([2, 1]))) == r"\left[2, 1\right]"
    terms = iter([1, 2])
    assert repr(factored([terms])) == f"[{terms!r}]" and list(terms) == [1, 2]


def test_a_failing_drawing_does_not_cost_the_text():
    class Undrawable:
        def __repr__(self):
            return "it"

        def _latex_(self):
            raise RuntimeError("a program is missing")

    assert repr(factored([Undrawable()])) == "[it]"


def test_a_display_compares_as_its_object():
    c, f = (1 - t) / (1 - q * t), M.classical()[0, 1, 0]
    objects = [c, K(0), 3, GF(5)(2), f, f.expand() * q, SymmetricFunctions(K).s()[2] * c]
    objects += [[c, 1], (c,), {1: c}, sage.vector([c, 1]), sage.matrix([[c, 1]]), []]
    for x in objects:
        assert factored(x) == x and x == factored(x) and factored(x) == factored(x)
        assert not factored(x) != x and not x != factored(x)  # noqa: SIM202
        assert factored(x) != q + 7 and bool(factored(x)) is bool(x)
    assert factored(f) == f.expand() and factored(f) == factored(M.ASEP()(f))
    assert factored(GF(5)(1)) != factored(GF(7)(1))
    assert factored(2) < 3 <= factored(3) and factored(3) > factored(2) >= 2
    assert len({factored(c), factored((2 - 2 * t) / (2 - 2 * q * t))}) == 1 and factored(q) in {q}


def test_a_stored_display_compares_or_says_why_not():
    assert loads(dumps(factored(1 / (1 - q)))) == 1 / (1 - q)
    f = M.classical()[0, 1, 0]
    stored = loads(dumps(factored(f)))
    assert stored in {factored(f)} and stored != factored(2 * f) and stored != "text"
    with pytest.raises(TypeError, match="only its text"):
        assert stored == f


@needs_latex
def test_long_formulas_fit_the_page_and_keep_their_value(tmp_path):
    f = M.classical()[0, 2, 3]
    wide = Algebra(2).classical()[0, 4].expand() * ((1 + q + t) ** 7 + q)
    formulas = [*map(factored, [f.expand(), M.ASEP()(f), wide, f.expand().coefficients()])]
    assert "Overfull \\hbox" in typeset([rf"\[{latex(formulas[0])}\]"], tmp_path)
    body = [rf"\[{x.aligned()}\]" for x in formulas]
    body.append(rf"\[{latex(factored(M.ASEP().transition_matrix(M.classical(), 1)))}\]")
    assert "Overfull \\hbox" not in typeset(body, tmp_path)
    for p, formula in (f.expand(), formulas[0]), (wide, formulas[2]):
        text = re.sub(
            r"\^{(\d+)}", r"**\1", re.sub(r"_{(\d+)}", r"\1", " ".join(formula.lines(150)))
        )
        text = (
            text.replace(r"\frac", "").replace("}{", ")/(").translate(str.maketrans("{}[]", "()()"))
        )
        text = re.sub(r"(?<=[\w)]) (?=[\w(])", "*", text)
        assert eval(text, {"q": q, "t": t, **p.parent().gens_dict()}) == p
