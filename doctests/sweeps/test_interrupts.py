"""Ctrl-C, or an alarm around a sweep, ends the whole sweep at whatever moment it arrives."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from inspect import CO_GENERATOR
from itertools import count

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import getossignal, setsignal
from cysignals.signals import python_check_interrupt

from sage_permbasement import sweep, tabulate
from sage_permbasement._compatibility import signals, singular
from sage_permbasement.sweeps import _timers

pytestmark = pytest.mark.usefixtures("undisturbed_signals")
QUIET = {"progress": False}
# In seconds. No test waits for it.
ALARM_AROUND = 1000
drops_an_exception = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


@pytest.mark.parametrize("timeout", [None, 0.1, 100])
def test_an_alarm_around_the_sweep_ends_it(timeout):
    alarm(0.3)
    report = sweep(lambda k: not time.sleep(0.01), cases=range(6000), timeout=timeout, **QUIET)
    assert "Stopped by an interrupt" in repr(report) and not report.errors()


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
    A profile function that sends a signal at the n-th call that a sweep makes or receives.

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
def test_an_interrupt_at_any_early_step_ends_the_sweep(
    number, options, monkeypatch, restored_signals
):
    """The steps are all the calls before the sweep asks for its third case."""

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
        try:
            with suppress(KeyboardInterrupt):
                report = sweep(bool, cases=cases(), timeout=10 * ALARM_AROUND, **options, **QUIET)
        finally:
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
