"""The user's own cases, witnesses, values and time limits, however the sweep is run."""

import itertools
import multiprocessing
import os
import signal
import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor

import pytest
from cases import pairs, q, t
from sage.combinat.permutation import Permutations
from sage.combinat.subset import Subsets
from sage.combinat.tableau import StandardTableaux
from sage.misc.lazy_import import LazyImport
from sage_environment import GF, NN, Partitions, dumps, loads, vector

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import sweep, tabulate
from sage_permbasement.sweeps import _runners

QUIET = {"progress": False}


def test_a_tuple_is_the_arguments_and_anything_else_is_one(how):
    cases = [(1, 2), [1, 2], 7, "ab", Partitions(3)[1], ((1, 2),), ()]
    report = tabulate(lambda *arguments: arguments, cases=cases, **how)
    assert [*report.values().values()] == [
        (1, 2),
        ([1, 2],),
        (7,),
        ("ab",),
        ([2, 1],),
        ((1, 2),),
        (),
    ]
    found = sweep(lambda *arguments: False, cases=iter(cases), **how)
    assert found.counterexamples() == cases and found.is_complete() and found.total() == 7
    assert [*map(type, found.counterexamples())] == [*map(type, cases)]


def test_witnesses(how):
    E = Algebra(2).classical()

    def predicate(k):
        return {0: (True, "unused"), 1: (False, q * E[0, 1]), 2: False, 3: (0, 1), 4: (False,)}[k]

    report = sweep(predicate, cases=range(5), **how)
    assert report.witnesses() == {1: q * E[0, 1], 2: None}
    assert [case for case, _ in report.errors()] == [3, 4]
    assert "First counterexample: 1\nIts witness: q*E[0, 1]" in repr(report)
    assert report == sweep(predicate, cases=range(5), **QUIET) == loads(dumps(report))


def test_infinitely_many_cases(how):
    options = {"stop_at_first": True, **how}
    first = sweep(lambda k: k % 700 != 699, cases=itertools.count(), **options)
    assert first.counterexamples() == [699] and first.checked() == 700 and first.total() is None
    second = sweep(lambda k: k % 700 != 699, cases=NN, resume=first, **options)
    assert second.counterexamples() == [699, 1399] and not second.is_complete()


def test_cases_behind_one_of_sages_placeholders():
    lazy = LazyImport("sage.rings.semirings.non_negative_integer_semiring", "NN")
    report = sweep(lambda k: k < 3, cases=lazy, stop_at_first=True, **QUIET)
    assert report.counterexamples() == [3] and report.total() is None


def test_values_by_shapes_and_basements(how):
    M = Algebra(2)
    report = tabulate(lambda a, b: M.E(b)[a].expand(), 2, 2, **how)
    assert report and report.values() == {
        (a, b): M.E(b)[a].expand("fillings") for a, b in pairs(2, 2)
    }


def test_a_finished_report_extends_to_a_larger_size(how):
    small = sweep(lambda shape, basement: sum(shape) != 1, 2, 2, **how)
    large = sweep(lambda shape, basement: sum(shape) > 3, 2, 4, resume=small, **how)
    assert {sum(shape) for shape, _ in large.counterexamples()} == {1, 3}
    assert large.is_complete() and large.total() == len(pairs(2, 4))


def test_resume_refuses_other_cases():
    report = sweep(bool, cases=[1, 2, 3], **QUIET)
    for cases in [1, 2], [1, 3, 2, 4], map(GF(5), [1, 2, 3]), "123":
        with pytest.raises(ValueError, match="same cases"):
            sweep(bool, cases=cases, resume=report, **QUIET)
    for call, size in (tabulate, 3), (sweep, 1):
        with pytest.raises(ValueError, match="same cases"):
            call(max, 2, size, resume=sweep(max, 2, 2, **QUIET), **QUIET)


def test_no_one_changes_a_case():
    def reused():
        case = [0]
        for case[0] in range(2):
            yield case

    report = sweep(lambda case: bool(case.clear()), cases=reused(), **QUIET)
    assert report.counterexamples() == [[0], [1]] and report.witnesses() == {(0,): None, (1,): None}
    assert [*tabulate(len, cases=[vector([q, t])], **QUIET).values().values()] == [2]


def test_what_does_not_travel_is_an_error_of_its_case():
    report = tabulate(lambda k: k or (x for x in ()), cases=[0, 1], workers=1, **QUIET)
    assert report.values() == {1: 1} and "cannot be pickled" in report.errors()[0][1]


def test_batches_that_end_early_lose_no_case(monkeypatch):
    monkeypatch.setattr(_runners._workers, "_LONGEST_BATCH", 0)
    monkeypatch.setattr(_runners, "_FARTHEST_AHEAD", 5)
    report = tabulate(lambda k: k * k, cases=range(300), workers=2, **QUIET)
    assert [*report.values().items()] == [(k, k * k) for k in range(300)]


def report_and_peak_memory(count, **options):
    sweep(lambda k: k != 7, cases=range(9), **options)  # What is imported at first use stays out.
    tracemalloc.start()
    report = sweep(lambda k: k != 7, cases=range(count), **options)
    return report, tracemalloc.get_traced_memory()[1]


@pytest.mark.parametrize("count", [40000, pytest.param(10**6, marks=pytest.mark.long)])
@pytest.mark.parametrize("options", [{}, {"workers": 2}])
def test_cheap_cases_need_no_memory(tmp_path, monkeypatch, count, options):
    # If one worker stalls, the outcomes of the other must wait. These limits keep them few.
    monkeypatch.setattr(_runners, "_FARTHEST_AHEAD", 500)
    monkeypatch.setattr(_runners, "_LARGEST_BATCH", 64)
    # In a fork, the threads that other tests have left do not run, and so are not measured.
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as fork:
        given = {"checkpoint": tmp_path / "c", **options, **QUIET}
        report, peak = fork.submit(report_and_peak_memory, count, **given).result()
    assert report.counterexamples() == [7] and report.checked() == count
    assert peak < (6 * 10**6 if options else 10**6) and (tmp_path / "c").stat().st_size < 2 * count


def test_an_interrupt_of_own_cases():
    def predicate(k):
        return k != 5 or os.kill(os.getpid(), signal.SIGINT) or time.sleep(60)

    report = sweep(predicate, cases=range(9), **QUIET)
    assert report.checked() == 5 and sweep(lambda k: k > 4, cases=range(9), resume=report, **QUIET)


@pytest.mark.parametrize(
    "options, message",
    [
        ({}, "give n and max_size"),
        ({"cases": 5}, "iterable"),
        ({"cases": [1], "n": 2}, "takes the place"),
        ({"cases": [1], "timeout": 0}, "positive"),
        ({"cases": [1], "timeout": "1"}, "seconds"),
        ({"cases": [1], "checkpoint": 3}, "name of a file"),
        ({"cases": [1], "key": 3}, "function of one case"),
        ({"n": 1, "max_size": 1, "key": str}, "your own cases"),
    ],
)
def test_bad_arguments_of_own_cases(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sweep(bool, **options)


@pytest.mark.parametrize(
    "cases", [Permutations(3), Partitions(3), StandardTableaux(3), Subsets(2), GF(3)]
)
def test_sages_elements_travel_as_themselves(cases, tmp_path):
    """Sage makes their classes at run time, and a copy of such a class is another class."""
    options = {"cases": cases, "checkpoint": tmp_path / "file", "workers": 2, "progress": False}
    for _ in ("from the workers", "from the checkpoint"):
        values = tabulate(lambda x: x, **options).values()
        assert list(values) == list(values.values()) == list(cases)
        assert [type(x) for x in values.values()] == [type(x) for x in cases]
