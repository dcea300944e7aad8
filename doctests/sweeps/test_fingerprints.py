"""A checkpoint and ``resume=`` tell cases apart by their data, alike in every process."""

import cmath
import math
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from sage.combinat.crystals.tensor_product import CrystalOfTableaux
from sage.combinat.partition import Partition, Partitions
from sage.combinat.permutation import Permutation
from sage.combinat.posets.posets import Poset
from sage.combinat.root_system.weyl_group import WeylGroup
from sage.combinat.tableau import Tableau
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.misc.cachefunc import cached_function
from sage.rings.finite_rings.integer_mod import Mod
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.sets.set import Set

from sage_permbasement import (
    PermutedBasementMacdonaldPolynomials,
    RelativeMacdonaldPolynomials,
    SkylineFillings,
    sweep,
    tabulate,
)
from sage_permbasement.sweeps import _progress
from sage_permbasement.sweeps._fingerprints import fingerprint, released_fingerprint

QUIET = {"progress": False}


class Opaque:
    __hash__ = None

    def __init__(self, data):
        self.data, self.itself = data, self

    def __repr__(self):
        return "a case"


def constant(k):
    return lambda: k


def with_global(k):
    return eval("lambda: [k for _ in 'a']", {"k": k, "__name__": "__main__"})


def with_attribute(value):
    class Local:
        k = value

        @property
        def double(self):
            return 2 * self.k

    return Local


def pairs_that_print_alike():
    corner = matrix(ZZ, 30, 30)
    corner[29, 29] = 1
    return [
        (Graph([(0, 1), (1, 2), (2, 3)]), Graph([(0, 1), (2, 3)])),
        (Poset({"a": ["b"], "c": []}), Poset({"a": ["b", "c"]})),
        (matrix(ZZ, 30, 30), corner),
        (Opaque({"a", "b"}), Opaque({"a", "c"})),
        (constant(1), constant(2)),
        (lambda: 1, lambda: 2),
        (with_global(1), with_global(2)),
        (cached_function(constant(1)), cached_function(constant(2))),
        (cache(constant(3)), cache(constant(4))),
        (with_attribute(1), with_attribute(2)),
        (with_attribute(1)(), with_attribute(2)()),
        ({1: 2}, {(1, 2)}),
        (math.sqrt, cmath.sqrt),
        (Mod(1, 5), Mod(1, 7)),
        (Partition([2, 1]), Permutation([2, 1])),
        tuple(PermutedBasementMacdonaldPolynomials(2, q=q).E([2, 1])[0, 1] for q in (2, 3)),
    ]


def usual_cases():
    E = PermutedBasementMacdonaldPolynomials(2).classical()
    sages = [QQ(1) / 2, Set("abc"), Tableau([[1, 2]]), Partitions(4)[1], QQ["q,t"].gen() + 1]
    sages += [matrix([[1, 2], [3, 4]]), WeylGroup(["B", 2]).from_reduced_word([1, 2])]
    ours = [E, E[0, 2], E[0, 2].expand(), SkylineFillings([1, 2], [2, 1]).first()]
    M = E.realization_of()
    ours.append(M.basis_from(lambda a: M.classical()[a].integral_form(), "J")[0, 1])
    return [x for pair in pairs_that_print_alike() for x in pair] + sages + ours


@pytest.mark.parametrize("k", range(16))
def test_cases_that_print_alike_are_other_cases(tmp_path, k):
    first, second = pairs_that_print_alike()[k]
    path = tmp_path / "progress"
    report = sweep(lambda case: True, cases=[first], checkpoint=path, **QUIET)
    with pytest.raises(ValueError, match="other cases"):
        sweep(lambda case: False, cases=[second], checkpoint=path, **QUIET)
    with pytest.raises(ValueError, match="same cases"):
        sweep(lambda case: False, cases=[second], resume=report, **QUIET)
    again = pairs_that_print_alike()[k][0]
    assert sweep(lambda case: False, cases=[again], checkpoint=path, **QUIET) == report


def test_cases_that_print_alike_keep_their_own_values():
    path, two_edges = pairs_that_print_alike()[0]
    values = tabulate(Graph.is_connected, cases=[path, two_edges], **QUIET).values()
    assert values == {path.copy(immutable=True): True, two_edges.copy(immutable=True): False}
    values = tabulate(lambda x: x.data, cases=[Opaque(1), Opaque(2)], **QUIET).values()
    assert {key.case.data: value for key, value in values.items()} == {1: 1, 2: 2}


def test_use_and_display_do_not_change_a_case():
    cases = usual_cases()
    before = list(map(fingerprint, cases))
    assert len(set(before)) == len(cases)
    for case in cases:
        for method in [
            "__hash__",
            "_repr_",
            "is_connected",
            "conjugate",
            "inverse",
            "det",
            "reduced_word",
        ]:
            if getattr(case, method, None):
                try:
                    getattr(case, method)()
                except (TypeError, ArithmeticError, ValueError, NotImplementedError):
                    continue
    Partitions.options.display = "exp"
    try:
        assert list(map(fingerprint, cases)) == before
    finally:
        Partitions.options._reset()


def test_another_process_recognises_the_cases():
    program = (
        "import sage_permbasement, test_fingerprints as t\n"
        "print(*[t.fingerprint(x).hex() for x in t.usual_cases()])"
    )
    paths = os.pathsep.join([str(Path(__file__).parent), *sys.path])
    environment = {**os.environ, "PYTHONHASHSEED": "12345", "PYTHONPATH": paths}
    printed = subprocess.check_output([sys.executable, "-c", program], env=environment, text=True)
    assert printed.split() == [fingerprint(x).hex() for x in usual_cases()]


def test_a_case_that_hides_its_data_is_never_taken_for_another():
    report = sweep(lambda case: True, cases=[(k for k in [1])], **QUIET)
    assert report
    with pytest.raises(ValueError, match="same cases"):
        sweep(lambda case: False, cases=[(k for k in [2])], resume=report, **QUIET)


def test_a_sweep_over_the_basements_of_another_type_goes_on(tmp_path):
    M = RelativeMacdonaldPolynomials(["B", 2, 1], q=2, t=3)
    keywords = {"cases": list(M.weyl_group()), "checkpoint": tmp_path / "progress", **QUIET}
    report = sweep(lambda w: M.E(w)[1, 0].cross_check("eigenvalues"), **keywords)
    assert report
    assert sweep(lambda w: False, **keywords) == report


def test_crystal_elements_are_recognised_after_use(tmp_path, monkeypatch):
    def cases():
        crystal = CrystalOfTableaux(["A", 2], shape=[2, 1])
        return [crystal(2, 1, 1), crystal(3, 1, 1)]

    used = cases()
    report = sweep(lambda b: b.is_highest_weight(), cases=used, checkpoint=tmp_path / "c", **QUIET)
    assert report.counterexamples() == used[1:]
    for again in used, cases():
        assert sweep(bool, cases=again, checkpoint=tmp_path / "c", **QUIET) == report
    with monkeypatch.context() as patch:
        patch.setattr(_progress, "fingerprint", released_fingerprint)
        old = sweep(lambda b: False, cases=used, **QUIET)
    assert sweep(bool, cases=used, resume=old, **QUIET).counterexamples() == used
