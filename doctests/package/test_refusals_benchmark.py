"""The benchmark of refusals lists the faults that are planted among its jobs, and no others."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PROGRAM = """
import itertools, os, sage_permbasement, refusals
from sage_permbasement import TooLargeError
from sage_permbasement._kernel.progress import steps

def quick():
    pass

def silent():
    while True:
        pass

def with_a_bar():
    for _ in steps(itertools.count(), "counting"):
        pass

def refuse(job):
    if refusals.M.options.size_limit() != refusals.infinity:
        raise TooLargeError("planted")
    job()

refusals.NAMES.update(globals())
jobs = ["quick()", "silent()", "with_a_bar()", "refuse(quick)", "refuse(silent)", "os._exit(1)"]
refusals.drawn = lambda count, seed: jobs
refusals.QUICK, refusals.PATIENCE, refusals.SILENCE = 1, 3, 2
for row in refusals.refusals():
    print(row.job, row.met)
"""


@pytest.mark.long
@pytest.mark.skipif(sys.platform != "linux", reason="the benchmark reads /proc")
def test_planted_faults_are_listed():
    path = os.pathsep.join([str(ROOT), str(ROOT / "benchmarks"), os.environ.get("PYTHONPATH", "")])
    printed = subprocess.check_output(
        [sys.executable, "-c", PROGRAM], env={**os.environ, "PYTHONPATH": path}, text=True
    )
    assert printed.splitlines() == [
        "`silent()` False",
        "`refuse(quick)` False",
        "`os._exit(1)` False",
        "Random jobs False",
    ]
