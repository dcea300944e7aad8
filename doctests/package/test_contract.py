"""What every algebra with bases does, in each type. Expected values are Sage's own polynomials."""

from itertools import product
from operator import add, mul, sub
from typing import Any, NamedTuple

import pytest
from sage.combinat.root_system.cartan_type import CartanType
from sage.misc.sage_eval import sage_eval
from sage.misc.sage_input import sage_input
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.typeset.ascii_art import ascii_art
from sage_environment import GF, QQ, PolynomialRing, dumps, latex, loads, matrix

import sage_permbasement
from sage_permbasement import KoornwinderPolynomials as Koornwinder
from sage_permbasement import PermutedBasementMacdonaldPolynomials as TypeA
from sage_permbasement import RelativeMacdonaldPolynomials as Relative
from sage_permbasement import factored

HALF = QQ(1) / 2


class Case(NamedTuple):
    M: Any
    basement: Any
    # A dominant weight, and a weight of its orbit that pairs negatively with the first root.
    dominant: tuple
    other: tuple


def relative(cartan_type, **options):
    M = Relative(cartan_type, **options)
    dominant = M.ambient_space().fundamental_weight(1)
    weights = (M.E()[x].leading_support() for x in (dominant, dominant.simple_reflection(1)))
    return Case(M, M.weyl_group().from_reduced_word([2, 1]), *weights)


CASES = {
    "A": lambda: Case(TypeA(3), [2, 3, 1], (2, 0, 0), (0, 2, 0)),
    "Laurent": lambda: Case(TypeA(3, laurent=True), [2, 3, 1], (1, 0, -1), (0, 1, -1)),
    "Koornwinder": lambda: Case(Koornwinder(2, a=2, b=3, c=5, d=7), [-2, 1], (1, 0), (0, 1)),
    "A2": lambda: relative("A2~"),
    "B2, two t": lambda: relative("B2~", q=2, t=(None, None)),
    "C2": lambda: relative("C2~"),
    "G2": lambda: relative("G2~", q=2),
    "D3 twisted": lambda: relative(["D", 3, 2]),
    "dual of BC2": lambda: relative(CartanType(["BC", 2, 2]).dual(), q=2),
}


@pytest.fixture(params=CASES)
def case(request):
    return CASES[request.param]()


def bases(case):
    M = case.M
    return [M.E(), M.E(case.basement), M.ASEP(), M.key_basis(), M.atom_basis(), M.monomial_basis()]


def test_conversion_arithmetic_and_comparison(case):
    f, g = case.M.classical()[case.other] + 2, case.M.ASEP()[case.dominant]
    p, r = f.expand(), g.expand()
    assert case.M.E() is case.M.classical()
    for B in bases(case):
        h = B(f)
        assert h.parent() is B and h.expand() == p and B(p) == f == h and p == h and h != g
        assert (h + g).parent() is B and (h - g).expand() == p - r and h - p == 0
        assert hash(h) == hash(B(p)) and h == factored(h) and h not in (None, "f", [1])
        assert h * B.one() == h**1 == h and h**0 == 1 and (h / 3) * 3 == h
    assert (g * f).expand() == r * p and (g**2).expand() == r * r


def test_exact_division(case):
    X = case.M.monomial_basis()
    f, g = X(case.M.E()[case.other]) + 1, X[case.dominant] - 2
    assert (f * g) / g == f == (f * g) // g.expand() and g.divides(f * g)
    assert not g.divides(f * g + 1) and not g.is_unit() and X(3).is_unit()
    with pytest.raises(ValueError, match="not exact"):
        (f * g + 1) / g
    with pytest.raises(ZeroDivisionError):
        f / 0


def test_substitution_and_other_rings(case):
    M, X = case.M, case.M.monomial_basis()
    f = M.E(case.basement)[case.other]
    numbers = {name: 11 + 2 * k for k, name in enumerate(M.base_ring().variable_names())}
    expected = {index: c.subs({c.parent()(x): y for x, y in numbers.items()}) for index, c in X(f)}
    N, g = M.specialize(**numbers), f.specialize(**numbers)
    assert g.parent() is N.E(case.basement) is f.subs(numbers).parent()
    assert N.monomial_basis()(g).monomial_coefficients() == expected
    field = GF(1000003)
    assert g.change_ring(field).parent() is N.change_ring(field).E(case.basement)
    for index, c in expected.items():
        assert g.change_ring(field).coefficient_of_monomial(index) == field(QQ(c))
        assert g.coefficient_of_monomial(weight=index) == c
    with pytest.raises(ValueError, match="cannot set"):
        g.specialize(q=17)


def test_special_parameters_show(case):
    f = case.M.E()[case.other]
    name = case.M.base_ring().variable_names()[-1]
    elements = [f, f.specialize(t=0), f.subs({name: 1 / case.M.base_ring()(name)})]
    for show in repr, latex, lambda x: str(ascii_art(x)), lambda x: repr(factored(x.straighten())):
        assert len({*map(show, elements)}) == 3
    assert str(ascii_art(f)) == repr(f)


def test_storage_and_source_code(case):
    names = {"QQ": QQ, "PolynomialRing": PolynomialRing, "CartanType": CartanType}
    f = case.M.t() if not isinstance(case.M.t(), tuple) else case.M.t()[1]
    f = f * case.M.E()[case.other] + HALF
    for g in [*(B(f) for B in bases(case)), f.straighten(), f.specialize(t=3)]:
        code = repr(sage_input(g)).splitlines()
        written = sage_eval(("\n".join(code[:-1]), code[-1], names))
        for copy in loads(dumps(g)), written:
            assert copy.parent() is g.parent() and dict(iter(copy)) == dict(iter(g))


def test_export(case):
    sympy = pytest.importorskip("sympy")
    X, f = case.M.monomial_basis(), case.M.E()[case.other].specialize(t=3)
    x = sympy.symbols(f"x:{len(case.other)}")
    terms = X(f).monomial_coefficients().items()
    expected = sum(sympy.sympify(str(c)) * sympy.prod(map(pow, x, e)) for e, c in terms)
    for sent in f._sympy_(), sympy.sympify(f._mathematica_init_()):
        assert sympy.simplify(sent - expected) == 0


def test_keys_and_atoms(case):
    M, X = case.M, case.M.monomial_basis()
    key, atom, top = M.key(case.other), M.atom(case.other), X[case.dominant]
    assert key == M.key_basis()[case.other] == top.demazure(1) == top + atom
    assert atom == M.atom_basis()[case.other] == top.demazure([1], atom=True)
    assert key.demazure(1) == key and M.atom_basis()(key).is_positive()
    assert M.atom_basis()(top - atom).negative_terms() == -atom
    assert M.key_basis()(M.E()[case.other].specialize(t=0)).coefficient(case.other) == 1


def test_symmetrisers(case):
    M, f = case.M, case.M.monomial_basis()[case.other]
    P = M.symmetric(case.dominant) if min(case.dominant) >= 0 else M.ASEP()(f).hecke_symmetrize()
    t = M.one().hecke(1)
    assert P.is_symmetric() and not f.is_symmetric() and P.weyl_symmetrize() == P
    assert not f.parent()[case.dominant].hecke_symmetrize([2]).is_symmetric()
    assert not ((1 + t) * f).is_symmetric()
    assert P.hecke_symmetrize(normalize=True) == P and f.weyl_symmetrize().is_symmetric()
    assert f.hecke_symmetrize([1]) == f + f.hecke(1) == f.hecke_symmetrize({1})
    assert t * f.hecke_antisymmetrize([1]) == t * f - f.hecke(1)
    g = (f * f.parent()[case.dominant] ** 2).hecke_antisymmetrize(normalize=True)
    assert g.hecke(1) == g.hecke(2) == -g and g.hecke_antisymmetrize(normalize=True) == g


def test_matrices_and_eigenvalues(case):
    M, indices = case.M, [case.dominant, case.other]
    if isinstance(M, TypeA) and min(case.dominant) >= 0:
        indices.append((1, 1, 0))
    A = M.key_basis().transition_matrix(M.monomial_basis(), indices)
    assert A * M.monomial_basis().transition_matrix(M.key_basis(), indices) == 1
    assert A[:2, :2] == matrix([[1, 0], [1, 1]])
    with pytest.raises(ValueError, match="needs the term"):
        M.key_basis().transition_matrix(M.monomial_basis(), [case.other])
    f = M.E()[case.other]
    assert f.cherednik(1) == M.E().cherednik_eigenvalue(1, case.other) * f
    for B in M.E(case.basement), M.key_basis():
        with pytest.raises(NotImplementedError, match="eigenvectors"):
            B.cherednik_eigenvalue(1, case.other)


def test_a_basis_from_a_function(case):
    M = case.M
    if M is TypeA(3, laurent=True):
        with pytest.raises(ValueError, match="negative parts"):
            M.basis_from(M.key)
        return
    B = M.basis_from(lambda index: 2 * M.atom(index) + 1, "G")
    f = M.E()[case.other]
    assert B(f).expand() == f.expand() and B[case.other] == 2 * M.atom(case.other) + 1
    assert loads(dumps(B(f))) == f and B.one() == 1 and repr(B[case.other]).startswith("G[")
    with pytest.raises(ValueError, match="no basis"):
        M.basis_from(lambda index: 1)(f)


def test_keywords_have_either_spelling(case):
    f, target = case.M.E(case.basement)[case.dominant], case.other
    assert f.straighten(shape=target) == f.straighten(weight=target) == f
    assert f.straighten(weight=target).shape() == target
    assert len(f.straighten(target).basement_coefficients()) == len(f.straighten(target))
    arguments = {"i": 1, "basement": case.basement}
    spellings = ({name: case.dominant} for name in ("shape", "mu", "weight"))
    assert len({case.M.three_term_coefficient(**arguments, **x) for x in spellings}) == 1
    with pytest.raises(TypeError, match="only one"):
        f.straighten(shape=target, weight=target)


def test_every_method_of_type_a_is_there_or_says_why(case):
    def objects(M):
        return M, M.E(), M.E().one(), M.E().one().straighten()

    for ours, theirs in zip(objects(TypeA(2)), objects(case.M)):
        classes = [c for c in type(ours).__mro__ if sage_permbasement.__name__ in c.__module__]
        names = {name for cls in classes for name in vars(cls) if not name.startswith("_")}
        assert {name for name in names if not hasattr(theirs, name)} <= {"graded", "storage_name"}
    if not isinstance(case.M, TypeA):
        for method in case.M.E().one().integral_form, case.M.schubert_basis:
            with pytest.raises(NotImplementedError, match="Not available: .*; "):
                method()


def test_algebras_of_different_types_do_not_mix():
    elements = [make().M.E()[make().other] for make in CASES.values()]
    elements += [TypeA(3).E()[1, 0, 0], Relative("A2~").E()[1, 0, 0]]
    for f, g in product(elements, repeat=2):
        assert (f == g) == (f is g)


def test_foreign_variables_are_never_taken_for_parameters(case):
    f = case.M.E()[case.other]
    u = LaurentPolynomialRing(QQ, ["u", "v"][: case.M.base_ring().ngens()]).gen()
    for operation, operands in product([add, sub, mul], [(f, u), (u, f)]):
        with pytest.raises((TypeError, ValueError)):
            operation(*operands)
    assert u not in case.M and f.parent()(case.M.base_ring().gen()) != u
