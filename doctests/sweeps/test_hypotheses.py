"""Sweeps that skip the cases outside a hypothesis, and tables with a column for each key."""

import pytest
from cases import pairs
from sage_environment import NN, ZZ

from sage_permbasement import sweep, tabulate


def is_tied(shape, basement):
    assert shape[0].parent() is ZZ
    return shape[0] == shape[1]


def starts_low(shape, basement):
    return basement[0] == 1


@pytest.mark.parametrize("workers", [None, 2])
def test_only_the_cases_of_the_hypothesis_run_and_count(workers):
    report = tabulate(lambda *case: case, 3, 3, where=is_tied, workers=workers, progress=False)
    expected = {case for case in pairs(3, 3) if case[0][0] == case[0][1]}
    assert set(report.values()) == expected
    assert report and report.checked() == report.total() == len(expected)


def test_a_hypothesis_on_infinitely_many_cases():
    report = sweep(lambda k: k < 10, cases=NN, where=lambda k: k % 4 == 1, stop_at_first=True)
    assert (report.checked(), report.counterexamples()) == (4, [13])


def test_a_sweep_resumes_only_under_the_same_hypothesis(tmp_path):
    def run(size, where, **options):
        return sweep(starts_low, 2, size, where=where, progress=False, **options)

    assert run(4, is_tied, resume=run(2, is_tied)) == run(4, is_tied)
    run(2, is_tied, checkpoint=tmp_path / "file")
    assert run(4, is_tied, checkpoint=tmp_path / "file") == run(4, is_tied)
    for before, after in (is_tied, None), (None, is_tied), (is_tied, starts_low):
        with pytest.raises(ValueError, match="where="):
            run(9, after, resume=run(2, before))
    with pytest.raises(ValueError, match="other cases"):
        run(9, starts_low, checkpoint=tmp_path / "file")


@pytest.mark.parametrize(
    "where, message",
    [(True, "where must be a function"), (lambda k: None, "where= returned None")],
)
def test_a_hypothesis_must_be_true_or_false(where, message):
    with pytest.raises(TypeError, match=message):
        sweep(bool, cases=[1], where=where, progress=False)


def cells(function):
    lines = repr(tabulate(function, cases=[0, 1, 2], progress=False).table()).splitlines()
    return [[cell.strip() for cell in line.split("|")] for line in [lines[0], *lines[2:]]]


def test_each_key_has_a_column():
    assert cells(lambda k: [{"a": 5, "b": 6}, {"c": 7, "a": 8}][k]) == [
        ["k", "a", "b", "c"],
        ["0", "5", "6", ""],
        ["1", "8", "", "7"],
        ["2", "(raised IndexError: list index out of range)", "", ""],
    ]
    assert cells(lambda k: {"a": k} if k else None)[:3] == [
        ["k", "value", "a"],
        ["0", "None", ""],
        ["1", "", "1"],
    ]


def test_an_error_in_the_hypothesis_names_its_case():
    with pytest.raises(ValueError, match="where= raised a ZeroDivisionError on the case 0"):
        sweep(bool, cases=[1, 0], where=lambda k: 1 / k > 0, progress=False)
