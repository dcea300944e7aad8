"""Maps of the user's own: their defaults, their failures, their components and their pictures."""

import pickle
from operator import methodcaller

import pytest
import reference
from cases import q, t
from sage_environment import GF, QQ, PolynomialRing

from sage_permbasement import PoleError, ProbabilisticBijection, SkylineFillings, factored, sweep

SHAPE, CONTENT = [2, 2, 0, 1], [1, 2, 0, 2]
S, R = (SkylineFillings(SHAPE, b, True, CONTENT) for b in ([3, 1, 2, 4], [1, 3, 2, 4]))
ALL_S, ALL_R = (SkylineFillings(SHAPE, b, True) for b in ([3, 1, 2, 4], [1, 3, 2, 4]))
swap_whole = methodcaller("swap_rows_up_to", 1, 2)


def weight(T):
    return reference.Filling(T.columns(), T.basement()).weight()


def fair(T, i, r):
    return T.rho(i, r) if T.rho(i, r) in (0, 1) else QQ(1) / 2


def test_the_way_back_is_that_of_the_paper():
    b = ProbabilisticBijection(ALL_S, ALL_R, methodcaller("basement_swap", 1))
    assert all(b.backward(U) == U.basement_swap(1) for U in ALL_R)
    assert b.failures() == [] and b == ALL_S.basement_swap(1)


def test_weights_with_their_monomials_give_the_same_way_back():
    term = methodcaller("term")
    b = ProbabilisticBijection(S, R, methodcaller("basement_swap", 1), None, term, term)
    assert b.check()
    assert all(str(b.backward(U)) == str(U.basement_swap(1)) for U in R if len(b.backward(U)) == 1)
    assert {str(factored(p)) for U in R for p in b.backward(U).values()} == {
        str(factored(p)) for U in R for p in U.basement_swap(1).values()
    }


def test_every_failure_of_the_whole_swap_is_listed():
    found = ProbabilisticBijection(ALL_S, ALL_R, swap_whole).failures()
    expected = {("outside", (T, swap_whole(T)), 1) for T in ALL_S if swap_whole(T) not in ALL_R}
    for U in ALL_R:
        total = weight(swap_whole(U)) / weight(U) if swap_whole(U) in ALL_S else 0
        if total != 1:
            expected.add(("sum", (U,), total - 1))
    assert len(found) == len(expected) > 20
    assert all(any((f.kind(), f.elements(), f.defect()) == e for f in found) for e in expected)


def test_a_pair_that_does_not_balance_is_listed_once():
    b = ALL_S.basement_swap(1, rho=fair)
    defects = {
        (T, U): weight(T) * b(T).get(U, 0) - weight(U) * b.backward(U).get(T, 0)
        for T in ALL_S
        for U in ALL_R
    }
    found = b.failures()
    assert {f.elements(): f.defect() for f in found} == {k: d for k, d in defects.items() if d}
    assert len(found) == len({f.elements() for f in found}) > 0
    assert "(1 - q*t)" in repr(found)


def test_an_arrow_in_only_one_direction_does_not_balance():
    b = ProbabilisticBijection("ab", "xy", {"a": "x", "b": "y"}, {"x": "b", "y": "a"}, len, len)
    defects = {"".join(f.elements()): f.defect() for f in b.failures()}
    assert defects == {"ax": 1, "by": 1, "bx": -1, "ay": -1}


def test_a_change_of_content_fails_with_the_default_weights_only():
    T, U = SkylineFillings([1, 0], [1, 2], True)[0], SkylineFillings([0, 1], [1, 2], True)[0]
    assert T.qt_weight() == U.qt_weight() == 1 and T.content() != U.content()
    b = ProbabilisticBijection([T], [U], {T: U})
    for same in b, ~~b, b.components()[0], pickle.loads(pickle.dumps(b)):
        [failure] = same.failures()
        assert (failure.kind(), str(failure.defect())) == ("balance", "x0 - x1")
    assert (~b).failures()
    qt = methodcaller("qt_weight")
    plain = ProbabilisticBijection([T], [U], {T: U}, None, qt, qt)
    assert plain.check() and pickle.loads(pickle.dumps(plain)).check()
    assert (plain * ProbabilisticBijection([T], [T], {T: T})).failures()


@pytest.mark.parametrize(
    "values", [{}, {"q": 0}, {"t": QQ(1) / 3}, {"q": t, "t": q}, {"q": GF(101)(5), "t": 7}]
)
def test_the_table_of_the_paper_gives_the_swap_of_the_paper(values):
    def rho(T, i, r):
        assert r < 2
        return T.rho(i, r)

    assert ALL_S.basement_swap(1, rho=rho, **values) == ALL_S.basement_swap(1, **values)


def test_a_table_may_have_an_unknown_and_always_stops_at_the_top():
    a = PolynomialRing(QQ, "q,t,a").gen(2)
    T = S[0]
    moves = T.basement_swap(1, rho=lambda T, i, r: a)
    assert [moves[T.swap_rows_up_to(1, h)] for h in range(3)] == [1 - a, a * (1 - a), a**2]
    assert T.basement_swap(1, rho=lambda T, i, r: 1) == {swap_whole(T): 1}
    assert {f.kind() for f in S.basement_swap(1, 2, 3, rho=lambda T, i, r: a).failures()} == {
        "outside",
        "balance",
    }


def test_the_defects_determine_an_unknown_in_the_table():
    p = PolynomialRing(QQ, "p").gen()
    S1 = SkylineFillings([1, 1, 0], [3, 1, 2], True)
    b = S1.basement_swap(1, rho=lambda T, i, r: T.rho(i, r) if T.rho(i, r) in (0, 1) else p)
    T = S1([[3], [2], []])
    U = T.swap_rows_up_to(1, 1)
    [defect] = [f.defect() for f in b.failures() if f.elements() == (T, U)]
    assert defect(p=11, q=2, t=3) == (11 * weight(T) - U.rho(1, 0) * weight(U))(2, 3)


def test_components_split_the_sets_and_the_failures():
    b = ALL_S.basement_swap(1, rho=fair)
    parts = b.components()
    sides = [{*part.domain(), *part.codomain()} for part in parts]
    expected = b.digraph().connected_components(sort=False)
    assert set(map(frozenset, sides)) == set(map(frozenset, expected))
    assert [*map(len, sides)] == sorted(map(len, sides))
    assert {f for part in parts for f in part.failures()} == set(b.failures())
    assert all(part(T) == b(T) for part in parts for T in part.domain())


def test_a_failure_is_a_witness_and_no_verdict():
    def balances(shape):
        found = SkylineFillings(shape, [3, 1, 2, 4], True).basement_swap(1, rho=fair).failures()
        return not found, found[0] if found else None

    report = sweep(balances, cases=[([0, 0, 0, 1],), (SHAPE,)], progress=False)
    failure = ALL_S.basement_swap(1, rho=fair).failures()[0]
    assert list(pickle.loads(pickle.dumps(report)).witnesses().values()) == [failure]
    assert "(False, failure)" in str(sweep(lambda k: failure, cases=[1], progress=False).errors())


def test_the_picture_draws_the_arrows_that_leave_the_sets():
    svg = ProbabilisticBijection(S, R, swap_whole).picture().svg()
    assert ">V₁<" in svg and ">V₂<" in svg and ">V₃<" not in svg
    assert svg.count("leaves the sets") == svg.count("The sum out of") == 2
    assert S.basement_swap(1, rho=fair).picture().svg().count("miss the balance") == 4
    assert "#d95f02" in svg and "#d95f02" not in S.basement_swap(1).picture().svg()


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: ProbabilisticBijection("a", "x", {"a": "x"}), TypeError, "give domain_weight"),
        (lambda: ProbabilisticBijection(S, R, lambda T: None), TypeError, "one element or a dict"),
        (lambda: ProbabilisticBijection(S, R, lambda T: [T]), TypeError, "one element or a dict"),
        (
            lambda: ProbabilisticBijection(S, R, swap_whole, None, None, lambda U: 0),
            ValueError,
            "weight is 0",
        ),
        (lambda: S.basement_swap(1, rho=1), TypeError, "rho must be a function"),
        (lambda: S.basement_swap(1, rho=lambda T, i, r: 0.5).check(), TypeError, "must be exact"),
        (lambda: S.basement_swap(1, rho=lambda T, i, r: None).check(), TypeError, "value of rho"),
        (lambda: S[0].basement_swap(1, q=1, rho=lambda T, i, r: 1 / (1 - q)), PoleError, "q = 1"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()
