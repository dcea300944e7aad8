"""A report says nothing false, and loses nothing."""

import sys
from collections import deque, namedtuple
from dataclasses import dataclass
from functools import partial
from types import ModuleType

import numpy
import pytest
from cases import pairs, q
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_function
from sage.sets.set import Set
from sage_environment import GF, QQ, ZZ, Partitions, dumps, loads, vector

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import RelativeMacdonaldPolynomials, factored, sweep, tabulate

QUIET = {"progress": False}
M = Algebra(3)


def judged(result):
    return sweep(lambda k: result, cases=[0], **QUIET)


def test_forgotten_parentheses_prove_nothing():
    def in_keys(shape, basement):
        return M.key_basis()(M.E(basement)[shape])

    report = sweep(lambda *case: in_keys(*case).is_positive, 3, 2, **QUIET)
    assert len(report.errors()) == len(pairs(3, 2)) and "is_positive()" in repr(report)
    report = sweep(lambda *case: in_keys(*case).is_positive(), 3, 2, **QUIET)
    assert len(report.counterexamples()) == 50 and not report.errors()


@pytest.mark.parametrize(
    "results, advice",
    [
        ([len, ZZ(2).is_prime, lambda: 0, partial(max), cached_function(pairs)], "parentheses"),
        ([int, Partitions(3)[0].conjugate, (M.gen(0).is_positive, "witness")], "parentheses"),
        ([NotImplemented], "compare with =="),
        ([None], "return statement"),
        ([QQ["x"].hom([QQ(1)])], "parentheses"),
        ([factored([0])], "witness"),
        ([vector([0, 1]), matrix([[1]]), numpy.array([True]), Partitions(3)[0], Graph(2)], "all"),
        (
            [range(1), frozenset([0]), {0: 0}.keys(), deque([0]), b"0", Set([0]), Partitions(3)],
            "all",
        ),
    ],
)
def test_what_is_no_verdict(results, advice):
    for result in results:
        [(_, message)] = judged(result).errors()
        assert "not True or False" in message and advice in message, result


def test_numbers_polynomials_and_reports_keep_their_meaning():
    x = M.gen(0)
    for result in 2, QQ(1) / 2, q, x, x.expand(), QQ["x"].gen(), numpy.int64(1), judged(True):
        assert judged(result), result
    for result in 0, q - q, x - x, (x - x).expand(), GF(2)(2), numpy.False_, judged(False):
        assert judged(result).counterexamples() == [0], result


def test_equal_polynomials_on_different_basements_keep_their_own_results():
    cases = list(RelativeMacdonaldPolynomials(["B", 2, 1]).cases(1))
    basements = [f.parent().basement() for f in cases]
    values = tabulate(lambda f: f.parent().basement(), cases=cases, **QUIET).values()
    witnesses = sweep(lambda f: (False, f.parent().basement()), cases=cases, **QUIET).witnesses()
    for found in values, witnesses, loads(dumps(values)):
        assert len(found) == len(cases) == 40 and found == values
        assert [f.parent().basement() for f in found] == [*found.values()] == basements
        assert [found[f.parent()[f.support()[0]]] for f in cases] == basements


def test_other_cases_that_are_equal():
    cases = [1, 1.0, GF(5)(1), [1], (1,), 2]
    values = tabulate(lambda x: type(x).__name__, cases=cases, **QUIET).values()
    assert [values[case] for case in cases] == [*values.values()]
    assert values[1.0] == "float" and values[[1]] == "list" and values[2.0] == "int"
    assert QQ(1) not in values and 3 not in values and values != dict(values.items()[:1])
    assert tabulate(abs, cases=[1, 2, 1], **QUIET).values() == {1: 1, 2: 2}
    assert len(tabulate(len, cases=[Graph([(0, 1, [1])], weighted=True)], **QUIET).values()) == 1
    draws = iter("ab")
    assert [*tabulate(lambda k: next(draws), cases=[1, 1], **QUIET).values().values()] == [*"ab"]


def test_a_witness_that_cannot_be_stored_costs_no_counterexample(how, tmp_path):
    options = {"cases": range(4), "checkpoint": tmp_path / "c", **how}
    first = sweep(lambda k: (k < 2, (x for x in [k])), **options)
    for report in first, sweep(lambda k: True, **options), loads(dumps(first)):
        assert report.counterexamples() == [2, 3] and not report.errors()
    assert "the witness cannot be pickled" in repr(report)


def test_what_does_not_load_costs_no_checkpoint(tmp_path, monkeypatch):
    module = ModuleType("soon_gone")
    module.Thing = type("Thing", (), {"__module__": "soon_gone"})
    monkeypatch.setitem(sys.modules, "soon_gone", module)
    witnesses, values = ({"cases": [0, 1], "checkpoint": tmp_path / x, **QUIET} for x in "ab")
    sweep(lambda k: (False, k or module.Thing()), **witnesses)
    tabulate(lambda k: k or module.Thing(), **values)
    del module.Thing
    found = sweep(lambda k: True, **witnesses).witnesses()
    assert "cannot be unpickled" in found[0] and found[1] == 1
    assert tabulate(lambda k: "anew", **values).values() == {0: "anew", 1: 1}


@dataclass
class Box:
    content: int

    def __setitem__(self, place, content):
        self.content = content


@pytest.mark.parametrize("options", [{}, {"workers": 1}])
@pytest.mark.parametrize("wrap", [lambda x: x, lambda x: namedtuple("Case", "x")(x)])
@pytest.mark.parametrize(
    "make", [lambda k: matrix([[k]]), lambda k: vector([k]), lambda k: deque([k]), Box]
)
def test_a_generator_may_reuse_one_object(make, wrap, options):
    def reused():
        x = make(0)
        for x[0] in range(3):
            yield wrap(x)

    report = sweep(lambda x: (x != make(1), x), cases=reused(), **options, **QUIET)
    assert report.counterexamples() == [wrap(make(1))]
    assert [*report.witnesses().values()] == [make(1)]


def test_a_serial_function_gets_the_users_own_matrix():
    table = matrix(ZZ, 1, 2)
    report = tabulate(lambda k, A: A.__setitem__((0, k), 7) or A, cases=[(0, table), (1, table)])
    assert table == matrix([[7, 7]])
    assert [*report.values().values()] == [matrix([[7, 0]]), matrix([[7, 7]])]


def test_failed_assertions_get_advice():
    def predicate(k):
        assert k != 1
        return 1 / k > 0

    assert "except AssertionError" in repr(sweep(predicate, cases=[1, 2], **QUIET))
    assert "except AssertionError" not in repr(sweep(predicate, cases=[0, 1], **QUIET))


def test_an_empty_sweep_is_true_but_passes_no_test():
    report = sweep(bool, cases=[], **QUIET)
    # The fixture ``no_empty_sweep`` wraps the truth value that users get.
    assert type(report).__bool__.__wrapped__(report) is True
    with pytest.raises(pytest.fail.Exception, match="no cases"):
        bool(report)
