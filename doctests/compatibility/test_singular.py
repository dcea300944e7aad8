"""An interrupt gives the interrupt or the right answer, and the next call is right."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from cysignals.pysignals import changesignal, getossignal
from sage.combinat.sf import ns_macdonald
from sage.rings.fraction_field import FractionField_generic

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches
from sage_permbasement._compatibility import singular
from sage_permbasement._kernel.enumeration import flagged
from sage_permbasement._kernel.identities import partial_symmetry
from sage_permbasement._kernel.recursion import grid_steps

HERE = Path(__file__).parent


def interrupted(*arguments, timeout=900):
    path = os.pathsep.join(
        [str(HERE.parents[1]), str(HERE.parent), os.environ.get("PYTHONPATH", "")]
    )
    return subprocess.run(
        [sys.executable, HERE / "interrupted.py", *map(str, arguments)],
        env={**os.environ, "PYTHONPATH": path},
        capture_output=True,
        text=True,
        timeout=timeout,
    )


@pytest.mark.parametrize("moments", [100, pytest.param(1000, marks=pytest.mark.long)])
@pytest.mark.parametrize("kind", ["alarm", "Ctrl-C"])
def test_every_operation_at_many_moments(kind, moments):
    result = interrupted(kind, moments)
    assert result.returncode == 0, result.stderr
    # Python itself drops an interrupt that meets a finaliser.
    _, lost, _, total = result.stdout.split()
    assert int(lost) < int(total) / 100


def test_without_the_door_an_answer_is_wrong():
    """Such a run may also crash, or hang on a lock that the interrupt left held; so try again."""

    def is_wrong():
        try:
            return "wrong: " in interrupted("alarm", 1000, "unguarded", timeout=30).stderr
        except subprocess.TimeoutExpired:
            return False

    assert any(is_wrong() for _ in range(12))


def interrupt_at(monkeypatch, owner, name, call):
    """Send a real SIGINT from inside one call of a function; return the list of calls."""
    original, calls = getattr(owner, name), []

    def wrapper(*arguments, **keywords):
        calls.append(None)
        if len(calls) == call:
            os.kill(os.getpid(), signal.SIGINT)
        return original(*arguments, **keywords)

    monkeypatch.setattr(owner, name, wrapper)
    return calls


@pytest.mark.parametrize(
    "owner, name, call",
    [(grid_steps, "exchange", 1), (grid_steps, "exchange", 9), (grid_steps, "rotate", 6)]
    # Sage calls this while it converts one coefficient, where no exception can pass.
    + [(FractionField_generic, "ngens", call) for call in (1, 20, 38)],
)
def test_an_interrupt_ends_the_job_and_the_next_is_right(monkeypatch, owner, name, call):
    f = Algebra(4).E([2, 4, 1, 3])[3, 2, 1, 0]
    expected, handler = f.expand("fillings"), signal.getsignal(signal.SIGINT)
    clear_caches()
    calls = interrupt_at(monkeypatch, owner, name, call)
    with pytest.raises(KeyboardInterrupt):
        f.expand()
    assert len(calls) < call + 40
    assert f.expand() == expected and signal.getsignal(signal.SIGINT) is handler


@pytest.mark.parametrize(
    "name, owner, step",
    [
        ("modified", flagged, "_add_multiple"),
        ("stable_integral_form", flagged, "_add_multiple"),
        ("partially_symmetric", partial_symmetry, "step_binomial"),
    ],
)
def test_an_interrupt_ends_a_stable_family(monkeypatch, name, owner, step):
    family = getattr(Algebra(5), name)
    expected = family([2, 1], [1])
    clear_caches()
    calls = interrupt_at(monkeypatch, owner, step, 3)
    with pytest.raises(KeyboardInterrupt):
        family([2, 1], [1])
    assert len(calls) == 3 and family([2, 1], [1]) == expected


def test_a_signal_that_is_handled_loses_no_term(monkeypatch):
    f = Algebra(4).E([2, 4, 1, 3])[3, 2, 1, 0]
    expected, handled = f.expand(), []
    interrupt_at(monkeypatch, FractionField_generic, "ngens", 20)
    with changesignal(signal.SIGINT, lambda *arguments: handled.append(True)):
        assert f.expand() == expected and handled


def test_sages_long_sum_stops_at_once(monkeypatch):
    calls = interrupt_at(monkeypatch, ns_macdonald.AugmentedLatticeDiagramFilling, "coeff", 2)
    with pytest.raises(KeyboardInterrupt):
        Algebra(3).classical()[0, 2, 3].cross_check()
    assert len(calls) == 2


def test_a_repeated_signal_waits_no_longer(monkeypatch):
    monkeypatch.setattr(singular, "_PATIENCE", 0)

    @singular.guarded
    def swallows_it():
        os.kill(os.getpid(), signal.SIGINT)
        with pytest.raises(KeyboardInterrupt):
            os.kill(os.getpid(), signal.SIGINT)
        return "a result that cannot be trusted"

    with pytest.raises(KeyboardInterrupt):
        swallows_it()


def test_the_handlers_are_as_before():
    numbers = signal.SIGINT, signal.SIGALRM, signal.SIGHUP
    before = [*map(getossignal, numbers)], signal.getsignal(signal.SIGINT), sys.getprofile()
    Algebra(3).classical()[0, 1, 2].expand()
    assert before == ([*map(getossignal, numbers)], signal.getsignal(signal.SIGINT), None)
    with pytest.raises(AlarmInterrupt):
        alarm(0.001)
        # An alarm just before a single long pause would not end it.
        for _ in range(6000):
            time.sleep(0.01)
