"""A time limit ends its case and nothing else, whatever the case is doing."""

import gc
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from inspect import CO_GENERATOR
from itertools import count
from pathlib import Path

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import changesignal, getossignal, setsignal
from cysignals.signals import python_check_interrupt
from sage_environment import ZZ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches, sweep, tabulate
from sage_permbasement._compatibility import signals, singular
from sage_permbasement._compatibility.signals import is_safe_to_raise
from sage_permbasement.sweeps import _timers

QUIET = {"progress": False}
# The product of two Mersenne primes, which takes years to factor.
HARD = (2**521 - 1) * (2**607 - 1)
# In seconds. No test waits for it.
ALARM_AROUND = 1000
drops_an_exception = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


@pytest.fixture(autouse=True)
def no_garbage_collection():
    """
    A full collection can take as long as a time limit here.

    And before a sweep has begun, the finalizer of an earlier test's object could drop an alarm.
    """
    gc.disable()
    yield
    gc.enable()


def test_time_limits(how):
    def predicate(kind):
        if kind == "own alarm":
            alarm(0.01)
        if kind == "cancels ours":
            cancel_alarm()
        if kind == "forgets an alarm":
            alarm(0.05)
            return True
        if kind == "catches ours":
            try:
                time.sleep(60)
            except KeyboardInterrupt:
                return False
        time.sleep({"quick": 0.1, "slow": 0.9}.get(kind, 60))
        return kind == "quick"

    cases = ["own alarm", "forgets an alarm", "quick", "cancels ours", "catches ours", "slow"]
    report = sweep(predicate, cases=cases, timeout=0.6, **how)
    assert report.timed_out() == ["own alarm", "cancels ours", "catches ours", "slow"]
    assert not (report or report.counterexamples() or report.errors())
    assert "4 timed out" in repr(report)
    # Only an alarm of the function's own is tried again without more time.
    again = sweep(lambda kind: False, cases=cases, timeout=0.6, resume=report, **how)
    assert again.counterexamples() == ["own alarm"]
    more = sweep(lambda kind: kind != "slow", cases=cases, timeout=60, resume=again, **how)
    assert more.counterexamples() == ["own alarm", "slow"] and not more.timed_out()


def test_an_alarm_of_the_function_without_a_limit(how):
    if isinstance(how.get("executor"), ThreadPoolExecutor):
        pytest.skip("the threads of this process share its alarm")
    report = sweep(lambda k: k or alarm(0.01) or time.sleep(60), cases=[1, 0, 2], **how)
    assert report.timed_out() == [0] and report.is_complete() and not report.errors()


def test_a_time_limit_stops_our_own_jobs():
    f = Algebra(7).classical()[range(7)]
    assert sweep(lambda k: f.expand(), cases=[0], timeout=0.2, **QUIET).timed_out() == [0]


@pytest.mark.parametrize("timeout", [None, 0.1, 100])
def test_an_alarm_around_the_sweep_ends_it(timeout):
    alarm(0.3)
    report = sweep(lambda k: not time.sleep(0.01), cases=range(6000), timeout=timeout, **QUIET)
    assert "Stopped by an interrupt" in repr(report) and not report.errors()


def test_a_serial_function_changes_the_callers_variables():
    seen = []
    report = sweep(lambda k: seen.append(k) or not time.sleep(k), cases=[0, 60, 0], timeout=0.3)
    assert seen == [0, 60, 0] and report.timed_out() == [60]


def test_a_long_step_in_c_is_stopped(how):
    report = tabulate(lambda k: ZZ(k).factor().value(), cases=[6, HARD, 10], timeout=0.5, **how)
    assert report.timed_out() == [HARD] and report.values() == {6: 6, 10: 10}


def test_a_worker_that_does_not_stop_is_replaced(how, tmp_path):
    if "workers" not in how:
        pytest.skip("the user's own process cannot be replaced")
    log = str(tmp_path / "log")

    def function(k):
        with open(log, "a") as file:
            print(k, file=file)
        if k == 5:
            signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
            time.sleep(600)
        return k

    report = tabulate(function, cases=range(9), timeout=0.3, **how)
    assert report.timed_out() == [5] and report.values() == {k: k for k in range(9) if k != 5}
    assert sorted(map(int, Path(log).read_text().split())) == [*range(9)]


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


def test_a_function_may_save_and_restore_the_handler_of_alarms(how):
    def predicate(k):
        if k == "own alarm":
            alarm(0.01)
        else:
            signal.signal(signal.SIGALRM, signal.signal(signal.SIGALRM, print))
        return k == "quick" or time.sleep(60)

    report = sweep(predicate, cases=["quick", "late", "own alarm"], timeout=0.3, **how)
    assert report.timed_out() == ["late", "own alarm"] and not report.errors()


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


def test_an_interrupt_while_a_thread_starts(monkeypatch, tmp_path):
    def interrupted(thread):
        raise KeyboardInterrupt

    monkeypatch.setattr(threading.Thread, "start", interrupted)
    options = {"cases": [1], "timeout": 9, "workers": 1, **QUIET}
    assert sweep(bool, **options)
    with pytest.raises(KeyboardInterrupt):
        sweep(bool, checkpoint=tmp_path / "c", **options)
    monkeypatch.undo()
    assert sweep(bool, checkpoint=tmp_path / "c", **options)


def test_a_function_on_a_worker_may_start_processes():
    def function(k):
        with multiprocessing.get_context("fork").Pool(1) as pool:
            return pool.apply(os.getppid) == os.getpid()

    assert sweep(function, cases=[0], workers=1, timeout=600, **QUIET)


@pytest.fixture
def restored_signals():
    """An interrupt in the first moments of a sweep can leave its handlers behind."""
    numbers = signal.SIGINT, signal.SIGALRM, signal.SIGURG
    handlers = {n: (signal.getsignal(n), getossignal(n)) for n in numbers}
    held, hook = singular._Door.signals, sys.unraisablehook
    yield
    singular._Door.signals, sys.unraisablehook = held, hook
    for number, (in_python, in_system) in handlers.items():
        setsignal(number, signal.SIG_DFL if in_python is None else in_python, in_system)


@pytest.mark.long
@pytest.mark.parametrize("options", [{}, {"workers": 1}])
def test_a_real_alarm_during_the_start_ends_the_sweep(options, restored_signals):
    """Where these alarms land is up to the machine, and so this test is not in every run."""
    for microseconds in range(200, 6000, 40):
        with suppress(AlarmInterrupt):
            alarm(microseconds / 10**6)
            report = sweep(lambda k: True, cases=range(10**5), timeout=600, **options, **QUIET)
            cancel_alarm()
            if report.timed_out() or report.is_complete():
                pytest.fail(f"an alarm after {microseconds} microseconds gave: {report!r}")


class SignalAtStep:
    """
    A profile function that sends a signal at one call in a sweep, or from a sweep.

    Counting calls reaches the same moments on every machine, which a real alarm does not. For an
    alarm, the clock of the sweep jumps to the time at which it is due.
    """

    def __init__(self, number, step):
        self.number, self.steps_left = number, step
        self.process, self.jump = os.getpid(), 10**6

    def clock(self):
        return time.monotonic() + self.jump

    def __call__(self, frame, event, argument):
        # A generator that is being closed would drop the interrupt.
        if event != "call" or frame.f_code.co_flags & CO_GENERATOR or os.getpid() != self.process:
            return
        modules = (f.f_globals.get("__name__", "") for f in (frame, frame.f_back))
        if any(name.startswith("sage_permbasement.sweeps") for name in modules):
            self.steps_left -= 1
            if not self.steps_left:
                self.send()

    def send(self):
        if self.number == signal.SIGALRM:
            seconds_left, _ = signal.setitimer(signal.ITIMER_REAL, 0)
            self.jump += ALARM_AROUND
            if not seconds_left:
                return  # The sweep has turned the alarm off for a moment, and must notice itself.
        signal.raise_signal(self.number)


@drops_an_exception
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGALRM])
@pytest.mark.parametrize("options", [{}, {"workers": 1}])
def test_an_interrupt_at_any_step_ends_the_sweep(number, options, monkeypatch, restored_signals):
    def cases():
        yield from range(2)
        sys.setprofile(None)
        yield from range(2, 10)

    earlier_children = set(multiprocessing.active_children())
    for step in count(1):
        sender, report = SignalAtStep(number, step), None
        monkeypatch.setattr(_timers, "monotonic", sender.clock)
        alarm(ALARM_AROUND)
        sys.setprofile(sender)
        with suppress(KeyboardInterrupt):
            report = sweep(bool, cases=cases(), timeout=10 * ALARM_AROUND, **options, **QUIET)
        sys.setprofile(None)
        cancel_alarm()
        left_behind = set(multiprocessing.active_children()) - earlier_children
        assert not left_behind, f"a worker outlives the sweep at step {step}"
        if sender.steps_left > 0:
            break
        if report is not None:
            assert "Stopped by an interrupt" in repr(report), f"lost at step {step}"
            assert not (report.timed_out() or report.errors()), f"blamed on a case at step {step}"
    assert step > 50 and report.is_complete()


def test_an_alarm_that_arrives_late_is_not_blamed_on_the_first_case(monkeypatch):
    """If another thread has taken the signal, it can arrive when the alarm clock shows nothing."""
    monkeypatch.setattr(_timers.Watchdog, "start", lambda _: signal.raise_signal(signal.SIGALRM))
    report = sweep(lambda k: True, cases=range(3), timeout=600, **QUIET)
    assert "Stopped by an interrupt" in repr(report) and not report.timed_out()


@pytest.mark.parametrize("call", range(4))
def test_an_interrupt_while_a_handler_is_set_leaves_ctrl_c_alive(
    monkeypatch, restored_signals, call
):
    calls = count()

    def half_done(number, in_python, in_system):
        if next(calls) == call:
            signal.signal(number, in_python)
            raise AlarmInterrupt
        setsignal(number, in_python, in_system)

    # This is how Sage starts, whatever an earlier test has done to Ctrl-C.
    setsignal(signal.SIGINT, python_check_interrupt, getossignal(signal.SIGALRM))
    before = getossignal(signal.SIGINT), getossignal(signal.SIGALRM)
    monkeypatch.setattr(signals, "setsignal", half_done)
    with pytest.raises(AlarmInterrupt), signals.SagesHandlers():
        pass
    assert before == (getossignal(signal.SIGINT), getossignal(signal.SIGALRM))


class InterruptedFinalizer:
    """A signal arrives while this object is deleted, and so Python drops the interrupt."""

    def __init__(self, number):
        self.number = number

    def __del__(self):
        signal.raise_signal(self.number)
        time.sleep(60)


def cases_that_drop(number):
    yield from range(5)
    InterruptedFinalizer(number)
    yield from range(5, 100)


@drops_an_exception
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGALRM])
@pytest.mark.parametrize("options", [{}, {"workers": 1}, {"workers": 1, "timeout": 600}])
def test_an_interrupt_in_a_finalizer_ends_the_sweep(number, options):
    hook = sys.unraisablehook
    report = sweep(lambda k: True, cases=cases_that_drop(number), **options, **QUIET)
    assert "Stopped by an interrupt" in repr(report) and report.checked() <= 6
    assert sys.unraisablehook is hook


@drops_an_exception
def test_an_alarm_in_a_finalizer_ends_a_sweep_inside_a_case():
    def checked(number):
        return sweep(lambda k: True, cases=cases_that_drop(number), workers=1, **QUIET).checked()

    [inner] = tabulate(checked, cases=[int(signal.SIGALRM)], **QUIET).values().values()
    assert inner <= 6


@drops_an_exception
def test_an_alarm_around_the_sweep_that_a_case_drops_ends_it():
    class Slow:
        def __del__(self):
            time.sleep(60)

    alarm(0.5)
    report = sweep(lambda k: k != 1 or bool(Slow()), cases=range(3), **QUIET)
    assert "Stopped by an interrupt" in repr(report) and report.checked() <= 1


@drops_an_exception
def test_an_alarm_of_the_function_that_it_drops_does_not_end_the_sweep():
    assert sweep(lambda k: bool(InterruptedFinalizer(signal.SIGALRM)), cases=range(3), **QUIET)


def test_another_error_in_a_finalizer_is_still_shown(monkeypatch):
    class Faulty:
        def __del__(self):
            raise ZeroDivisionError

    shown = []
    monkeypatch.setattr(sys, "unraisablehook", lambda dropped: shown.append(dropped.exc_type))
    assert sweep(lambda k: bool(Faulty()), cases=[0], **QUIET)
    assert ZeroDivisionError in shown


def test_an_alarm_around_a_function_that_restores_the_handlers():
    def predicate(k):
        for number in signal.SIGALRM, signal.SIGINT:
            signal.signal(number, signal.signal(number, signal.SIG_IGN))
        return not time.sleep(k)

    before = getossignal(signal.SIGINT), getossignal(signal.SIGALRM)
    alarm(0.3)
    assert "an interrupt" in repr(sweep(predicate, cases=[0, 600], **QUIET))
    assert before == (getossignal(signal.SIGINT), getossignal(signal.SIGALRM))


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
