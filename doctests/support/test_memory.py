"""No job kills the process, and a long one shows itself at a prompt."""

import subprocess
import sys
from pathlib import Path

import pytest
from sage.parallel.decorate import parallel
from sage_environment import GF

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import TooLargeError, clear_caches
from sage_permbasement._compatibility import prompts
from sage_permbasement._support import memory, watching

ROOT = Path(__file__).parents[2]
UNDER_A_CAP = """
import resource, sys
from sage_permbasement import *
from sage_permbasement._support import memory
P = PermutedBasementMacdonaldPolynomials
M = P(3)
E, X = M.classical(), M.monomial_basis()
assert E[0, 1, 2].cross_check()
P.options.size_limit = 10**12
if sys.argv[2] == "rough":
    memory.require = lambda *arguments: None
used = memory._table(memory._PROC / "self" / "status")["VmSize"]
resource.setrlimit(resource.RLIMIT_AS, (used + 2**28, resource.RLIM_INFINITY))
for _ in range(2):
    try:
        eval(sys.argv[1])
    except TooLargeError as error:
        # As a prompt does.
        sys.last_value = error
        print(isinstance(error, MemoryError), error)
    f = E(X[0, 2, 8])
    assert X(f) == X[0, 2, 8] and E[0, 2, 1].cross_check()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces this cap")
@pytest.mark.parametrize(
    "job, estimates",
    [
        ("X(E[0, 0, 50])", "rough"),
        ("X(E[0, 0, 70])", "used"),
        ("P(6).classical()[range(6)].expand()", "rough"),
        pytest.param("E(X[0, 0, 60])", "rough", marks=pytest.mark.long),
        pytest.param("E[0, 0, 1] ** 60", "rough", marks=pytest.mark.long),
        pytest.param("P(8).classical()[range(8)].straighten()", "rough", marks=pytest.mark.long),
    ],
)
def test_jobs_under_a_cap(job, estimates):
    command = [sys.executable, "-c", UNDER_A_CAP, job, estimates]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)
    assert result.returncode == 0, result.stderr
    lines = result.stdout.splitlines()
    assert len(lines) == 2 and all("True" in line and "for the memory" in line for line in lines)
    assert ("was stopped" if estimates == "rough" else "needs an estimated") in lines[0]


ONE_COEFFICIENT = """
import resource
from sage_permbasement._compatibility.prompt_names import *
from sage_permbasement import *
from sage_permbasement._support import memory
P = PermutedBasementMacdonaldPolynomials
M, s = P(2), QQ["s"].gen()
E, X, q, t, (x, y) = M.classical(), M.monomial_basis(), M.q(), M.t(), M.gens()
at_numbers = P(2, 2, 3).classical()
used = memory._table(memory._PROC / "self" / "status")["VmSize"]
resource.setrlimit(resource.RLIMIT_AS, (used + 2**29, resource.RLIM_INFINITY))
for job in JOBS:
    try:
        eval(job)
    except TooLargeError:
        print(job)
"""
LONG_COEFFICIENTS = [
    "P(1).stable_integral_form([300])",
    "P(1).classical()[500].integral_form()",
    "X[10**6, 0](1 + t, 1)",
    "X[10**6, 0](1 + s, 1)",
    "X[10**6, 0].subs(x0=1 + t)",
    "(X[10**8, 0] + 1)(t, 1)",
    "at_numbers[10**11, 10**11](2, 3)",
    "at_numbers[10**11, 10**11].affine_shift()",
    "at_numbers[10**11, 10**11].principal_specialization()",
    "at_numbers.cherednik_eigenvalue(1, [10**11, 10**11])",
    "(1 + t ** 10**8) * E[0, 1] * E[0, 1]",
    "(2 * x) ** 10**11",
    "(q ** 10**6 * x).subs(q=1 + t)",
    "(t ** 10**8 * x).subs(q=2)",
    "(x ** 10**8 - y ** 10**8) / (x - y)",
    "P(3, s ** 10**6, s).classical()[0, 1, 2].expand()",
]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces this cap")
def test_one_coefficient_can_be_too_large():
    command = [sys.executable, "-c", f"JOBS = {LONG_COEFFICIENTS}\n{ONE_COEFFICIENT}"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)
    assert result.stdout.splitlines() == LONG_COEFFICIENTS, result.stderr


def test_a_high_power_that_is_small_is_answered():
    M = Algebra(2)
    X, t, (x, y) = M.monomial_basis(), M.t(), M.gens()
    assert X[10**8, 0](t, 1) == t**10**8 and X[10**11, 1](-1, 5) == 5
    assert Algebra(2, 2, 3, GF(7)).monomial_basis()[10**11, 0](3, 1) == pow(3, 10**11, 7)
    a, b = x**10**8, y**10**8
    assert (a**2 - b**2) / (a - b) == a + b
    # On both sides of the power from which a size is estimated, and of the length of a quotient.
    for e in 100, 101:
        assert X[e, 0](1 + t, 1) == (1 + t) ** e
    N = Algebra(2, 0, 0)
    for e in 30001, 30003:
        assert len((N.gen(0) ** e - N.gen(1) ** e) / (N.gen(0) - N.gen(1))) == e


def test_a_worker_of_parallel_is_not_interactive(monkeypatch):
    monkeypatch.setattr(sys, "ps1", ">>> ", raising=False)
    assert prompts.is_interactive()
    [(_, in_worker)] = parallel(2)(lambda k: prompts.is_interactive())([1])
    assert in_worker is False


@pytest.mark.parametrize("controller, folder", [("", "."), ("memory", "memory")])
def test_the_limit_of_a_cgroup_above_ours(tmp_path, monkeypatch, controller, folder):
    limit, use, prefix = memory._CGROUP_FILES[controller]
    caches = f"{prefix}active_file 1500000\n{prefix}inactive_file 500000"
    files = {
        "proc/meminfo": "MemAvailable: 9000000 kB",
        "proc/self/cgroup": f"3:cpu:/\n0:{controller}:/job/step",
        f"groups/{folder}/job/step/{limit}": "max",
        f"groups/{folder}/job/{limit}": "70000000",
        f"groups/{folder}/job/{use}": "30000000",
        f"groups/{folder}/job/memory.stat": caches,
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(memory, "_PROC", tmp_path / "proc")
    monkeypatch.setattr(memory, "_CGROUPS", tmp_path / "groups")
    monkeypatch.setattr(memory, "_freed", int)
    assert memory.room() == 42000000
    with pytest.raises(TooLargeError, match="only 40 MiB more"):
        Algebra(3).classical()[0, 0, 50].expand()


def test_the_machine_has_some_memory():
    assert 0 < memory.room() < 2**50


IMPATIENT = [
    "from sage_permbasement import *",
    "from sage_permbasement._support import watching",
    "watching._LONG_JOB = watching._LONG_LOOP = watching._BETWEEN_LOOKS = 0",
    "f = PermutedBasementMacdonaldPolynomials(4).classical()[0, 1, 2, 3]",
]


@pytest.mark.parametrize(
    "arguments, line, shows",
    [
        (["-i"], "p = f.expand()", True),
        (["-m", "sage_permbasement"], "p = f.expand()", True),
        (["-"], "p = f.expand()", False),
        (["-i"], "p = f.expand(progress=False)", False),
        (["-i"], "f.parent().realization_of().options.progress = False; p = f.expand()", False),
    ],
)
def test_a_bar_shows_unasked_only_at_a_prompt(arguments, line, shows):
    typed = "\n".join([*IMPATIENT, line, "print(6 * 7, len(p.dict()))", ""])
    command = [sys.executable, *arguments]
    result = subprocess.run(
        command, input=typed, cwd=ROOT, capture_output=True, text=True, timeout=300
    )
    assert "42 38" in result.stdout and ("it/s" in result.stderr) == shows


def test_a_short_job_shows_no_bar(monkeypatch, capsys):
    monkeypatch.setattr(watching, "is_interactive", lambda: True)
    monkeypatch.setattr(watching, "_BETWEEN_LOOKS", 0)
    f = Algebra(3).classical()[0, 1, 3]
    for seconds, shows in (10**6, False), (0, True):
        monkeypatch.setattr(watching, "_LONG_JOB", seconds)
        monkeypatch.setattr(watching, "_LONG_LOOP", seconds)
        clear_caches()
        f.expand()
        assert bool(capsys.readouterr().err) == shows and watching._JOB.showing is None


PARTICLES_UNDER_A_CAP = """
import resource
from math import comb
from sage_permbasement import *
from sage_permbasement._support import memory
used = memory._table(memory._PROC / "self" / "status")["VmSize"]
resource.setrlimit(resource.RLIMIT_AS, (used + 2**31, resource.RLIM_INFINITY))
assert 2 * asep_probability([1] * 170 + [0] * 170, {1: 1}, 2) == 1
assert 400 * asep_probability(range(400), {1: 0}, 2) == 1
law = open_asep_stationary_distribution([1] * 12, t=0, alpha=0, beta=0, gamma=1, delta=1)
assert law[(1,) * 12] * comb(26, 13) == 14
assert len(tazrp_stationary_distribution([1], [None] * 22)) == 22
assert len(push_tasep_stationary_distribution([1] + [0] * 20)) == 21
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces this cap")
def test_particle_systems_under_a_cap():
    """A density on a ring is a share of the sites. A full TASEP has 1 over a Catalan number."""
    command = [sys.executable, "-c", PARTICLES_UNDER_A_CAP]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600)
    assert result.returncode == 0, result.stderr
