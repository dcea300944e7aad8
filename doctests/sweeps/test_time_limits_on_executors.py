"""
A time limit works in the same way wherever the cases run.

An executor and its threads stay until the end of the file, so no other test of signals is here.
"""

import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from cysignals.alarm import alarm, cancel_alarm
from sage_environment import ZZ

from sage_permbasement import sweep, tabulate

pytestmark = pytest.mark.usefixtures("undisturbed_signals")
# The product of two Mersenne primes, which takes years to factor.
HARD = (2**521 - 1) * (2**607 - 1)


def test_time_limits(how):
    def predicate(kind):
        if kind == "own alarm":
            alarm(0.01)
        if kind == "cancels ours":
            cancel_alarm()
        if kind == "forgets an alarm":
            alarm(30)
            return True
        if kind == "quick":
            return signal.getitimer(signal.ITIMER_REAL) == (0, 0)
        if kind == "catches ours":
            try:
                time.sleep(60)
            except KeyboardInterrupt:
                return False
        time.sleep(0.9 if kind == "slow" else 60)
        return False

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


def test_a_function_may_save_and_restore_the_handler_of_alarms(how):
    def predicate(k):
        if k == "own alarm":
            alarm(0.01)
        else:
            signal.signal(signal.SIGALRM, signal.signal(signal.SIGALRM, print))
        return k == "quick" or time.sleep(60)

    report = sweep(predicate, cases=["quick", "late", "own alarm"], timeout=0.3, **how)
    assert report.timed_out() == ["late", "own alarm"] and not report.errors()
