"""A time limit ends its case and nothing else, whatever the case is doing."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest
from cysignals.alarm import alarm
from cysignals.pysignals import changesignal, getossignal
from sage_environment import ZZ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches, sweep, tabulate
from sage_permbasement._compatibility.signals import is_safe_to_raise

pytestmark = pytest.mark.usefixtures("undisturbed_signals")
QUIET = {"progress": False}
# The product of two Mersenne primes, which takes years to factor.
HARD = (2**521 - 1) * (2**607 - 1)


def test_a_time_limit_stops_our_own_jobs():
    f = Algebra(7).classical()[range(7)]
    assert sweep(lambda k: f.expand(), cases=[0], timeout=0.2, **QUIET).timed_out() == [0]


def test_a_serial_function_changes_the_callers_variables():
    seen = []
    report = sweep(lambda k: seen.append(k) or not time.sleep(k), cases=[0, 60, 0], timeout=0.3)
    assert seen == [0, 60, 0] and report.timed_out() == [60]


@pytest.mark.parametrize("options", [{}, {"workers": 2}])
def test_many_time_outs_in_singular_damage_nothing(options):
    M = Algebra(3)

    def function(shape, basement):
        value = M.E(basement)[shape].expand()(1, 2, 3)
        return value.factor().value()

    clear_caches()
    report = tabulate(function, 3, 6, min_size=6, timeout=0.004, **options, **QUIET)
    assert report.is_complete() and report.timed_out() and not report.errors()
    for shape, basement in [*report.values(), *report.timed_out()][::12]:
        expected = M.E(basement)[shape](1, 2, 3)
        assert function(shape, basement) == expected
        assert report.values().get((shape, basement), expected) == expected


def test_where_it_is_safe_to_raise():
    def is_safe(*modules):
        caller = sys._getframe()
        call = lambda: is_safe_to_raise(sys._getframe(), caller)  # noqa: E731
        for name in reversed(modules):
            call = eval("lambda: inner()", {"__name__": name, "inner": call})
        return call()

    assert is_safe("__main__") and is_safe("sage.rings.ring", "sage.combinat.words", "copy")
    assert not is_safe("__main__", "sage.rings.fraction_field", "copy")
    assert not is_safe("__main__", "warnings") and not is_safe(
        "importlib._bootstrap", "sage.combinat.words"
    )


@pytest.mark.parametrize("options", [{}, {"workers": 1}])
def test_a_time_out_in_gp_ends_only_its_case(options):
    if not shutil.which("gp"):
        pytest.skip("needs the program gp")
    from sage.interfaces.gp import gp

    # The first start of gp may take longer than the time limit.
    gp.eval("1")

    def function(k):
        if k == "own alarm":
            alarm(0.1)
        return gp.eval(f"{k}^2" if isinstance(k, int) else "while(1,)")

    report = tabulate(function, cases=[2, "late", 3, "own alarm", 4], timeout=2, **options, **QUIET)
    assert report.timed_out() == ["late", "own alarm"]
    assert report.values() == {2: "4", 3: "9", 4: "16"}


def test_with_pythons_handler_of_ctrl_c_as_in_a_plain_kernel():
    def predicate(k):
        if k == "own alarm":
            alarm(0.01)
        return ZZ(k).factor().value() == k if isinstance(k, int) else time.sleep(60)

    with changesignal(signal.SIGINT, signal.default_int_handler):
        before = getossignal(signal.SIGINT)
        report = sweep(predicate, cases=["late", "own alarm", HARD, 6], timeout=0.3, **QUIET)
        assert report.timed_out() == ["late", "own alarm", HARD] and report.is_complete()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
        assert getossignal(signal.SIGINT) == before and predicate(15)


def test_a_sweep_inside_a_case():
    def predicate(outer):
        return sweep(lambda k: not time.sleep(k), cases=[outer, outer], timeout=600, **QUIET)

    assert sweep(predicate, cases=[60, 0], timeout=0.5, **QUIET).timed_out() == [60]


def test_ctrl_c_in_a_late_case_ends_the_sweep():
    code = """
import os, signal, time, sage_permbasement
def deaf(k):
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGURG])
    time.sleep(1.5)
    os.killpg(0, signal.SIGINT)
    time.sleep(0.5)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
print(sage_permbasement.sweep(deaf, cases=range(3), timeout=0.1, progress=False))
"""
    printed = subprocess.check_output([sys.executable, "-c", code], start_new_session=True)
    assert b"Checked 0 of 3" in printed and b"Stopped by an interrupt" in printed


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_workers_end_with_the_sweep(method):
    code = f"""
import os, sage_permbasement
sweeper = os.getpid()
def kill_and_go_on(k):
    os.kill(sweeper, 9)
    return 7 ** 10 ** 10
sage_permbasement.sweep(kill_and_go_on, cases=[0], workers=2, start_method={method!r}, timeout=999)
"""
    # The output ends only when every process that has inherited it has ended.
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, timeout=300)
    assert result.returncode == -signal.SIGKILL


def test_no_case_runs_without_its_watchdog(monkeypatch):
    def refuse(*arguments, **options):
        raise BlockingIOError("too many processes")

    monkeypatch.setattr(subprocess, "Popen", refuse)
    seen = []
    with pytest.raises(BlockingIOError, match="too many processes"):
        sweep(seen.append, cases=range(3), timeout=600, **QUIET)
    assert not seen


def test_a_function_on_a_worker_may_start_processes():
    def function(k):
        with multiprocessing.get_context("fork").Pool(1) as pool:
            return pool.apply(os.getppid) == os.getpid()

    assert sweep(function, cases=[0], workers=1, timeout=600, **QUIET)


def test_a_killed_worker_leaves_no_program_and_loses_no_output():
    code = """
import os, sage_permbasement
def function(k):
    return os.system("sleep 600") if k else print("printed")
sage_permbasement.tabulate(function, cases=[0, 1], workers=1, timeout=0.3, progress=False)
"""
    # The output ends only when every process that has inherited it has ended.
    buffered = {**os.environ, "PYTHONUNBUFFERED": ""}
    printed = subprocess.check_output([sys.executable, "-c", code], env=buffered, timeout=300)
    assert printed.split() == [b"printed"]
