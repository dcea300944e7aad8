"""The paper's statements as ``_test_*`` methods of a set of fillings."""

import pytest
from sage_environment import TestSuite as Suite

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFillings
from sage_permbasement.fillings import _basement_swap


@pytest.mark.parametrize("height", [20, 21])
def test_theorems_are_tested_on_both_sides_of_forty_boxes(monkeypatch, height):
    S = SkylineFillings([height, height, 0], [1, 2, 3], non_attacking=True)
    S._test_basement_swap(elements=[S.first()])
    monkeypatch.setattr(_basement_swap, "stopping_rows", lambda *arguments: {})
    with pytest.raises(AssertionError):
        S._test_basement_swap(elements=[S.first()])


def test_a_test_that_cannot_run_reports_no_pass(capsys):
    S = SkylineFillings([21, 20], [1, 2], non_attacking=True)
    Suite(S).run(verbose=True, raise_on_failure=True)
    report = capsys.readouterr().out
    assert "_test_sign_involution" in report and "_test_generating_function" not in report
    for test in S._test_generating_function, Algebra(2, 1, 1)._test_three_term:
        with pytest.raises(NotImplementedError, match="can check nothing"):
            test()
