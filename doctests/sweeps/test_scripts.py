"""Sweeps in a script that this Sage's own launcher runs, with no main guard."""

import os
import re
import shutil
import site
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from cases import pairs

import sage_permbasement
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

MANUAL = Path(__file__).parents[2] / "docs" / "sweeps.md"
SCRIPT = """
from concurrent.futures import ProcessPoolExecutor
from functools import cache, cached_property
from multiprocessing import get_context
from sage_permbasement import *
from sage_permbasement.polynomials import MacdonaldBasis

print("started")

class Monomials(MacdonaldBasis):
    storage_name = "of a script"
    def expand_on_basis(self, index):
        return self.realization_of().polynomial_ring().monomial(*index)

X = Monomials(PermutedBasementMacdonaldPolynomials(2))

@cached_function
def two_to_the(k):
    return 2 * two_to_the(k - 1) if k else 1

@cached_function(key=tuple)
def degree(shape_as_list):
    return X[shape_as_list].expand().degree()

class Sizes:
    @cached_method(key=lambda self, shape: tuple(shape))
    def of(self, shape_as_list):
        return degree(shape_as_list) + self.nothing() + self.none + self.naught

    @cached_method
    def nothing(self):
        return 0

    @lazy_attribute
    def none(self):
        return 0

    @cached_property
    def naught(self):
        return 0

size_of_list = Sizes().of
size_of_list([1, 0])

@cache
def size(shape):
    return size_of_list(list(shape))

def predicate(shape, basement):
    return two_to_the(size(shape)) < len(SymmetricFunctions(QQ).h()[4].expand(2).monomials())

def report(**options):
    result = sweep(predicate, 2, 3, progress=False, **options)
    print("found", result.checked(), len(result.counterexamples()), result.errors())

report(workers=2)
report(workers=1, start_method="spawn")
for method in "fork", "spawn":
    with ProcessPoolExecutor(int(1), get_context(method)) as executor:
        report(executor=executor)
"""


def launcher():
    if find_spec("sage.all_cmdline") is None:
        return [sys.executable, "-m", "sage_permbasement"]
    path = os.pathsep.join([f"{sys.prefix}/bin", f"{sys.base_prefix}/bin", os.environ["PATH"]])
    return [shutil.which("sage", path=path)]


def run_script(folder, name, text):
    (folder / name).write_text(text)
    command = launcher() if name.endswith(".sage") else [sys.executable]
    # A venv that borrows a Sage has no launcher, so lend its packages to that Sage's.
    folders = [str(Path(sage_permbasement.__file__).parents[1]), site.getsitepackages()[0]]
    result = subprocess.run(
        [*command, name],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(folders)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=600,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout.splitlines()


def test_a_sage_script_with_every_kind_of_worker(tmp_path):
    # Of the 10 shapes with 2 basements each, the 4 of size 3 have 2^3 >= 5.
    assert run_script(tmp_path, "conjecture.sage", SCRIPT) == ["started", *["found 20 8 []"] * 4]


def test_the_manuals_recipe_for_dask(tmp_path):
    [recipe] = re.findall(r"(?ms)^```python\n(from distributed.*?)^```", MANUAL.read_text())
    M = Algebra(3, 0, 0)
    count = sum(set(M.E(b)[a].expand("fillings").coefficients()) != {1} for a, b in pairs(3, 4))
    lines = run_script(tmp_path, "recipe.sage", recipe)
    assert lines[0] == f"Checked 210 of 210 cases: {count} counterexamples, 0 raised"


@pytest.mark.parametrize("guard, imports", [("True", 1), ("__name__ == '__main__'", 2)])
def test_workers_import_a_python_script_only_if_it_has_a_guard(tmp_path, guard, imports):
    script = f"""
from sage_permbasement import sweep
print("imported", flush=True)
if {guard}:
    print(sweep(lambda *case: True, 1, 1, workers=1, start_method="spawn").checked())
"""
    assert run_script(tmp_path, "plain.py", script) == ["imported"] * imports + ["2"]


@pytest.mark.skipif(sys.version_info < (3, 11), reason="max_tasks_per_child is new in Python 3.11")
def test_workers_that_are_replaced_do_not_run_the_script(tmp_path):
    script = """
from concurrent.futures import ProcessPoolExecutor
from sage_permbasement import sweep
print("started", flush=True)
with ProcessPoolExecutor(int(1), max_tasks_per_child=int(1)) as executor:
    print(sweep(lambda *case: True, 1, 1, executor=executor, progress=False))
"""
    lines = run_script(tmp_path, "replaced.py", script)
    assert lines == ["started", "Checked 2 of 2 cases: 0 counterexamples, 0 raised"]
