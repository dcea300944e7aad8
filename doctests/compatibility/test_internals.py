"""A Sage or a gmpy2 that differs from ours costs a feature or some speed, never an answer."""

import subprocess
import sys

import pytest

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches
from sage_permbasement._compatibility import internals

WITHOUT_OPTIONAL_NAMES = """
import importlib, importlib.util, sys
for entry in "sage.all", "passagemath_combinat", "sage.all__sagemath_combinat":
    if importlib.util.find_spec(entry):
        importlib.import_module(entry)
        break
import sage.rings.abc
for name in "SymbolicRing", "NumberField_cyclotomic":
    vars(sage.rings.abc).pop(name, None)
for module in '''
    symbolic.ring combinat.key_polynomial combinat.sf.ns_macdonald combinat.sf.sfa combinat.sf.sf
    combinat.rsk combinat.tableau categories.finite_crystals categories.highest_weight_crystals
    rings.polynomial.infinite_polynomial_ring combinat.ncsf_qsym.qsym combinat.posets.posets
'''.split():
    sys.modules["sage." + module] = None

from sage_permbasement import *
M = PermutedBasementMacdonaldPolynomials(3)
f = M.E([2, 3, 1])[1, 0, 0]
assert f.expand() == sum(T.term() for T in SkylineFillings([1, 0, 0], [2, 3, 1], True))
assert f * M.polynomial_ring().gen(0) == f * M.gen(0)
try:
    f.cross_check()
except ImportError as error:
    print(error)
"""


def test_a_missing_name_costs_only_its_own_feature():
    command = [sys.executable, "-c", WITHOUT_OPTIONAL_NAMES]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "ns_macdonald" in result.stdout


@pytest.fixture
def unchecked(monkeypatch):
    """Forget what has been found out about Sage."""
    monkeypatch.setattr(internals, "_CLASS_READS_STREAMS", {})
    clear_caches()


def test_the_fast_ways_are_taken_here(unchecked):
    assert Algebra(3).classical()[0, 1, 2].cross_check()
    assert set(internals._CLASS_READS_STREAMS.values()) == {True}


def test_a_sage_that_copies_the_dict_of_terms(unchecked, monkeypatch):
    monkeypatch.setattr(internals.StreamedTerms, "items", dict.items)
    monkeypatch.setattr(internals.StreamedTerms, "iteritems", dict.items)
    assert Algebra(3).classical()[0, 1, 2].cross_check()
    assert set(internals._CLASS_READS_STREAMS.values()) == {False}
