"""The short cuts for long answers, against Sage's own printing and arithmetic."""

import pytest
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage_environment import GF, QQ, ZZ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError
from sage_permbasement._algorithms import cancelling

POLYNOMIALS = [
    QQ["q,t"],
    ZZ["q,t"],
    QQ["t"],
    ZZ["t"],
    QQ["a1,q,t"],
    GF(7)["q,t"],
    PolynomialRing(QQ, "q,t", order="lex"),
]


def samples(polynomials):
    """Return an element with many kinds of coefficient, and those coefficients."""
    field = polynomials.fraction_field()
    q, t = field.gens()[0], field.gens()[-1]
    parts = [field(1), field(-1), field(2), -3 * t, q * t**2, 1 - q * t, 11 * q - 12 * t**11 - 1]
    scalars = [a / b for a in parts for b in parts] + [t / 2 - q**2 / 3 + 1]
    M = Algebra(3, q, t, base_ring=field)
    X = M.monomial_basis()
    f = X.sum_of_terms(((k, 0, 0), c) for k, c in enumerate(scalars))
    return f + X(M.classical()[0, 1, 2]), scalars


@pytest.mark.parametrize("polynomials", POLYNOMIALS, ids=str)
def test_the_text_is_that_of_sage(polynomials):
    f, scalars = samples(polynomials)
    for g in f, -f, 0 * f, *map(f.parent(), scalars):
        assert repr(g) == IndexedFreeModuleElement._repr_(g)


@pytest.mark.parametrize("polynomials", POLYNOMIALS, ids=str)
def test_multiples_are_those_of_sage(polynomials):
    f, scalars = samples(polynomials)
    for c in 0, 2, *scalars[::3]:
        expected = IndexedFreeModuleElement._acted_upon_(f, c, False)
        assert repr(c * f) == repr(f * c) == repr(expected)
        assert not c or repr(expected / c) == repr(f)


@pytest.mark.parametrize("polynomials", POLYNOMIALS[:2], ids=str)
def test_numbers_for_the_parameters(polynomials):
    q, t = polynomials.fraction_field().gens()
    M = Algebra(3, q, t)
    f = M.monomial_basis()(M.classical()[0, 1, 3]) * ((q + 3) / (7 * q + t + 2))
    for a, b in (0, t), (q, 0), (2, 3), (QQ(1) / 2, t), (2, q), (t, q), (-t, 1 / q):
        g = f.subs(q=a, t=b)
        assert all(q.parent()(str(g[e])) == c(a, b) for e, c in f)
    with pytest.raises(PoleError, match="vanishes"):
        M.monomial_basis()((q - 1) / (t - 1)).subs(q=1, t=1)


def test_an_integer_beside_a_residue():
    M = Algebra(1)
    f = M.monomial_basis()(1 / (7 * M.q() + M.t()))
    assert f.subs(q=1, t=GF(7)(2)) == GF(7)(4)


s = QQ["s"].fraction_field().gen()
VALUES = [(s, s), (s**2, s), (-s, s**3), (s**3, 1 / s), (2 * s, s / 2), (s / (1 - s), 1 - s)]
VALUES += [(s**7, 1 / s), (s, 1 / s**9), (2 * s, s / 4), (1 / s, s**9)]


@pytest.mark.parametrize("values", VALUES, ids=str)
def test_cancelling_against_the_fillings(values, monkeypatch):
    monkeypatch.setattr(cancelling, "_LEAST_HEIGHT", 0)
    for shape, basement in ((2, 0, 3), (2, 3, 1)), ((1, 3, 0, 2), (3, 1, 4, 2)), ((7, 0), (2, 1)):
        f = Algebra(len(shape), *values).E(basement)[shape]
        try:
            expected = f.expand("fillings")
        except PoleError:
            continue
        assert f.expand() == expected


@pytest.mark.parametrize("height", [19, 20, 21, 22])
def test_tall_columns_against_the_generic_answer(height):
    M = Algebra(2)
    generic = M.monomial_basis()(M.classical()[0, height]).subs(q=M.t())
    special = generic.parent().realization_of()
    assert special.monomial_basis()(special.classical()[0, height]) == generic
