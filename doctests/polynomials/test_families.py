"""The neighbouring families, each against an independent implementation."""

from itertools import permutations
from math import prod

import pytest
import reference
from cases import K, pairs, q, random_pairs, shapes, t
from hypothesis import given
from sage.combinat.sf import ns_macdonald
from sage_environment import (
    GF,
    QQ,
    Compositions,
    Partitions,
    QuasiSymmetricFunctions,
    SymmetricFunctions,
    infinity,
)

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError

M = Algebra(3)
P = M.polynomial_ring()
Sym = SymmetricFunctions(K)
PARTITIONS = [la for size in range(5) for la in Partitions(size)]


@pytest.mark.parametrize("n", [1, 2, 3, 4])
def test_macdonald_p(n):
    N = Algebra(n)
    for la in PARTITIONS:
        f, expected = N.symmetric(la), N.polynomial_ring()(Sym.macdonald().P()(la).expand(n))
        assert f.expand() == f.expand("fillings") == expected
        assert (q * f + 1).expand() == q * expected + 1


@pytest.mark.parametrize(
    "values", [(0, -1), (QQ(1) / 2, QQ(2) / 3), (3, 0), (q, q), (2, 3, GF(13))]
)
def test_macdonald_p_at_special_parameters(values):
    N = Algebra(3, *values)
    for la in ([2, 2], [3, 1], [2]):
        generic = Sym.macdonald().P()(la).expand(3)
        expected = reference.specialize_terms(generic, N.q(), N.t(), N.base_ring())
        assert reference.terms(N.symmetric(la).expand()) == expected


def test_quasisymmetric():
    QS = QuasiSymmetricFunctions(QQ).QS()
    for gamma in (c for size in range(1, 5) for c in Compositions(size)):
        assert Algebra(4, 0, 0).quasisymmetric(gamma).expand() == QS(gamma).expand(4)
    assert M.quasisymmetric([2, 1]) + M.quasisymmetric([1, 2]) == M.symmetric([2, 1])
    G = reference.terms(M.quasisymmetric([1, 3]).expand())
    assert G[2, 2, 0] == G[2, 0, 2] == G[0, 2, 2] and G[1, 3, 0] == G[0, 1, 3] == 1


def test_integral_form_is_the_signed_numerator():
    for shape, basement in pairs(3, 3)[::3]:
        total = {}
        for R in reference.fillings(shape, basement, 3, signed=True):
            total[R.content(3)] = total.get(R.content(3), 0) + R.signed_numerator()
        J = M.E(basement)[shape].integral_form().expand()
        assert P(total) == J
        # Where E has a pole, the integral form is still not zero.
        special = Algebra(3, 2, QQ(1) / 2).E(basement)[shape].integral_form().expand()
        assert reference.terms(special) == reference.specialize_terms(J, 2, QQ(1) / 2, QQ)


@given(random_pairs(least=1, most=5, size=6))
def test_principal_specialization(pair):
    n = len(pair[0])
    f = Algebra(n).E(pair[1])[pair[0]] + q
    terms = reference.terms(f.expand("fillings")).items()
    value = sum(c * t ** sum(k * e[k] for k in range(n)) for e, c in terms)
    assert (
        f.principal_specialization()
        == value
        == Algebra(n).monomial_basis()(f).principal_specialization()
    )
    assert f.specialize(t=0).principal_specialization() == value(q, 0)


def test_keys_and_atoms():
    N = Algebra(4)
    for gamma in shapes(4, 4):
        assert N.key(gamma).expand() == reference.demazure(gamma, N.polynomial_ring())
        assert N.atom(gamma).expand() == reference.demazure(gamma, N.polynomial_ring(), atom=True)


def test_hall_littlewood_and_q_whittaker():
    for mu in shapes(3, 4):
        generic = P(ns_macdonald.E(list(mu)))
        for f, values in (
            (M.nonsymmetric_hall_littlewood(mu), (0, t)),
            (M.nonsymmetric_q_whittaker(mu), (q, 0)),
        ):
            assert reference.terms(f.expand()) == reference.specialize_terms(generic, *values, K)
    for la in (la for la in PARTITIONS if len(la) <= 3):
        parts = (*la, 0, 0, 0)[:3]
        atoms = sum(M.t_atom(gamma).expand() for gamma in set(permutations(parts)))
        assert atoms == P(Sym.hall_littlewood().P()(la).expand(3))
        whittaker = reference.specialize_terms(P(Sym.macdonald().P()(la).expand(3)), q, 0, K)
        assert reference.terms(M.nonsymmetric_q_whittaker(parts[::-1]).expand()) == whittaker


def test_q_equal_to_one_gives_elementary_functions():
    for _, basement in pairs(3, 0):
        assert Algebra(3, q=1).E(basement)[3, 1, 0].expand() == Sym.e()[2, 1, 1].expand(3)


def test_jack():
    field = QQ["a"].fraction_field()
    a = field.gen()
    jack = SymmetricFunctions(field).jack(t=a).P()
    for shape, basement in pairs(3, 4)[::3]:
        p = M.nonsymmetric_jack(shape, basement)
        limit = reference.terms(Algebra(3, t**2, t).E(basement)[shape].expand())
        assert reference.terms(M.nonsymmetric_jack(shape, basement, 2)) == {
            e: c(1, 1) for e, c in limit.items()
        }
        total = sum(reference.substitute(p, x) for x in permutations(p.parent().gens()))
        la = sorted(shape, reverse=True)
        assert total == reference.terms(total)[tuple(la)] * jack(la).expand(3)
    with pytest.raises(PoleError, match=r"1 \+ a vanishes"):
        Algebra(2).nonsymmetric_jack([1, 0], [2, 1], -1)


def test_asep_polynomials_are_monic_and_alone_in_their_orbit():
    for mu in shapes(3, 4):
        terms = reference.terms(M.ASEP()[mu].expand())
        assert {e: c for e, c in terms.items() if sorted(e) == sorted(mu)} == {mu: 1}
    assert M.ASEP()[1, 1, 0].expand() == prod(P.gens()[:2])


@pytest.mark.parametrize("p", [2, 5])
def test_jack_polynomials_have_the_constants_of_the_base_ring(p):
    generic = Algebra(2).nonsymmetric_jack([2, 0], [2, 1])
    N = Algebra(2, base_ring=GF(p))
    ours = N.nonsymmetric_jack([2, 0], [2, 1])
    assert ours.base_ring().characteristic() == p
    a = ours.base_ring().gen()
    for e, c in generic.dict().items():
        top, bottom = (x * c.denominator().denominator() for x in (c.numerator(), c.denominator()))
        assert ours[e] == top.change_ring(GF(p))(a) / bottom.change_ring(GF(p))(a)
    assert N.nonsymmetric_jack([1, 0], [2, 1], 2).base_ring() is GF(p)


def test_the_jack_polynomial_at_infinity():
    for shape, basement in ((1, 0, 2), (2, 3, 1)), ((2, 0, 0), (3, 2, 1)):
        terms = reference.terms(M.nonsymmetric_jack(shape, basement))
        limit = {
            e: 1 for e, c in terms.items() if c.numerator().degree() >= c.denominator().degree()
        }
        assert reference.terms(M.nonsymmetric_jack(shape, basement, parameter=infinity)) == limit


def test_with_a_basement_the_index_is_the_shape():
    at_zero = {"key": "qt", "atom": "qt", "t_atom": "q", "nonsymmetric_hall_littlewood": "q"}
    at_zero["nonsymmetric_q_whittaker"] = "t"
    for shape, basement in pairs(3, 3)[::7]:
        for name, zeros in at_zero.items():
            expected = M.E(basement)[shape].subs(dict.fromkeys(zeros, 0)).expand("fillings")
            assert getattr(M, name)(shape, basement=basement) == expected
        for family in M.nonsymmetric_jack, M.interpolation_polynomial:
            assert family(shape) == family(shape[::-1], basement=[3, 2, 1])
