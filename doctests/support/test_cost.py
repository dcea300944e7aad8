"""Jobs that are too large are refused."""

from math import prod

import pytest
import reference
from sage_environment import GF, QQ, QuasiSymmetricFunctions, SymmetricFunctions, infinity

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import (
    Rearrangements,
    SkylineFilling,
    SkylineFillings,
    asep_stationary_distribution,
    clear_caches,
)
from sage_permbasement._kernel.recursion import expansion

FIFTY, HUGE = (50, *[0] * 9), 10**9
Sym = SymmetricFunctions(QQ)
M2, M10 = Algebra(2), Algebra(10)


@pytest.mark.parametrize(
    "job",
    [
        lambda: M10.E(range(10, 0, -1))[FIFTY].expand(),
        lambda: M10.classical()[FIFTY].expand(),
        lambda: M10.classical()[FIFTY].expand("fillings"),
        lambda: M10.classical()[FIFTY].expand("signed"),
        lambda: M10.monomial_basis()(M10.classical()[FIFTY]),
        lambda: M10.classical()(M10.polynomial_ring().gen(9) ** 50),
        lambda: Algebra(12, 2, 3).classical()[range(12)](*range(1, 13)),
        lambda: M10.classical()[range(10)](*range(1, 11)),
        lambda: M10.classical()[range(10)].coefficient_of_monomial([4, 5] * 5),
        lambda: Algebra(30).classical()[range(30)] * Algebra(30).polynomial_ring().gen(3),
        lambda: M10.symmetric([50]).expand(),
        lambda: M10.classical()[range(10)].straighten(),
        lambda: M10.E(range(1, 11))(M10.classical()[range(10)]),
        lambda: M10.nonsymmetric_jack(FIFTY, range(1, 11)),
        lambda: Algebra(10, 2, 3, GF(101)).classical()[FIFTY].expand(),
        lambda: Algebra(10, 0, 0).classical()[FIFTY[::-1]].expand(),
        lambda: Algebra(8).classical()[range(8)].expand(),
        lambda: M2.classical()[0, HUGE].expand(),
        lambda: M2.classical()[HUGE, 0].expand(),
        lambda: M2.classical()[0, 10**400].expand(),
        lambda: M2.ASEP()(M2.classical()[0, HUGE]),
        lambda: M2.classical()[0, HUGE].principal_specialization(),
        lambda: M2.classical()[0, HUGE].integral_form(),
        lambda: M2.classical()[0, HUGE](1, 0),
        lambda: M2.classical()[0, 1] ** HUGE,
        lambda: M2.monomial_basis()[0, HUGE].hecke(1),
        lambda: Algebra(2, 2, 3).classical()[0, HUGE].expand(),
        lambda: Algebra(2, 2, 3).classical()[0, HUGE](1, 0),
        lambda: Algebra(2, 2, 3).ASEP()(Algebra(2, 2, 3).classical()[0, HUGE]),
        lambda: Algebra(2, 2, 3).three_term_coefficient(1, [10**11, 0], [1, 2]),
        lambda: Algebra(HUGE),
        lambda: SkylineFillings(range(HUGE)),
        lambda: SkylineFillings(FIFTY, range(1, 11), non_attacking=True).list(),
        lambda: list(SkylineFillings(FIFTY, range(1, 11), non_attacking=True)),
        lambda: SkylineFillings(FIFTY, range(1, 11), True, content=[5] * 10).list(),
        lambda: SkylineFillings([HUGE, 0], [1, 2]).list(),
        lambda: SkylineFillings([HUGE], [1]).list(),
        lambda: Rearrangements(range(20)).list(),
        lambda: asep_stationary_distribution(range(12)),
        lambda: Rearrangements(range(11)).bruhat_poset(),
        lambda: Rearrangements(range(11)).weak_poset(),
        lambda: Algebra(12).classical()[range(12)](*range(12)),
        lambda: M2.classical()[0, 400].scalar(M2.classical()[0, 400]),
        lambda: M2.monomial_basis()[15, 15].to_quasisymmetric_function(
            QuasiSymmetricFunctions(QQ).QS()
        ),
        lambda: Algebra(20).classical()(Sym.h()[20]),
        lambda: Algebra(20).monomial_basis()(Sym.s()[10, 10]),
        lambda: Algebra(6).classical()(Sym.h()[20]),
        lambda: Algebra(8).classical()(Algebra(8).monomial_basis()[range(8)]),
        lambda: Algebra(6).classical()[0, 1, 0, 2, 1, 3] * Algebra(6).classical()[0, 0, 2, 1, 3, 4],
        lambda: Algebra(6).classical().transition_matrix(Algebra(6).monomial_basis(), 16),
        lambda: SkylineFillings(range(13), range(1, 14), True, [6] * 13).cardinality(),
        lambda: SkylineFillings(range(13), None, True, [6] * 13).random_element(),
        lambda: Algebra(3).classical()[0, 0, 1] ** 1000,
        lambda: Algebra(3).monomial_basis()(Algebra(3).classical()[0, 0, 1]) ** 1000,
        lambda: Algebra(6).classical()[range(6)].cross_check(),
        lambda: Algebra(6).classical()[range(6)].straighten(check=True),
    ],
)
def test_refused_with_an_estimate(job):
    with pytest.raises(ValueError, match=r"estimated \d\.\de\d+ terms.*options\.size_limit"):
        job()


def test_the_seven_variable_staircase_is_below_the_limit(monkeypatch):
    def started(*arguments):
        raise InterruptedError

    monkeypatch.setattr(expansion, "expand", started)
    for shape in [(6, 5, 4, 3, 2, 1, 0), (0, 1, 2, 3, 4, 5, 6), (3, 6, 0, 5, 1, 4, 2)]:
        with pytest.raises(InterruptedError):
            Algebra(7).E([4, 7, 1, 3, 6, 2, 5])[shape].expand()


def test_cheap_jobs_with_huge_parts_are_done():
    f = M2.monomial_basis()(M2.classical()[HUGE + 1, HUGE])
    assert f == M2.monomial_basis()[HUGE + 1, HUGE]


def test_cheap_jobs_in_many_variables_are_done():
    M, top = Algebra(11), tuple(range(10, -1, -1))
    x = M.polynomial_ring().gens()
    monomial = prod(v**e for v, e in zip(x, top))
    assert M.key(top).expand() == M.t_atom(top).expand() == monomial
    assert len(M.key((*top[:-3], 0, 1, 2)).expand().monomials()) == 7
    assert list(reference.terms(Algebra(11, t=1).classical()[top[::-1]].expand())) == [top[::-1]]
    E = Algebra(8).classical()
    f = E[range(8)]
    assert f * E.one() == f == E(2) * f / 2 and f * E.zero() == 0 and f != 1 and f != E[[1] * 8]
    assert Algebra(20).classical()(Sym.e()[20]) == Algebra(20).classical()[[1] * 20]
    assert len(Algebra(20, 0, 0).monomial_basis()(Sym.m()[[2] + [1] * 18])) == 380
    assert SkylineFillings(range(13), range(1, 14), True, range(13)).cardinality() == 1


def test_the_weight_of_a_large_filling_at_numbers():
    columns = [[(-1) ** r * (1 + (r * i) % 9) for r in range(4 * i + 4)] for i in range(9)]
    T = reference.Filling(columns, range(1, 10))
    top = reference.specialize(T.signed_numerator(), 2, 3, QQ)
    bottom = prod(reference.denominator(T.shape, u)(2, 3) for u in T.boxes)
    assert SkylineFilling(columns, range(1, 10)).signed_qt_weight(2, 3) == top / bottom


def test_the_limit_is_adjustable(options):
    f = Algebra(3).classical()[0, 2, 3]
    clear_caches()
    options.size_limit = 100
    with pytest.raises(ValueError, match="limit of 100"):
        f.expand()
    for limit in (10**6, infinity, float("inf")):
        options.size_limit = limit
        assert f.expand() == f.expand("fillings")
    with pytest.raises(ValueError):
        options.size_limit = -1


def test_progress(capsys, options):
    f = Algebra(3).classical()[0, 1, 3]
    clear_caches()
    p = f.expand(progress=True)
    assert "recursion" in capsys.readouterr().err
    assert f.expand() == p and not capsys.readouterr().err
    options.progress = True
    clear_caches()
    Algebra(3).monomial_basis()(f)
    assert "converting" in capsys.readouterr().err
