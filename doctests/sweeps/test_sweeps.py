"""Sweeps: in the process, on local workers, and on a Dask cluster on loopback."""

import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from importlib import import_module

import pytest
from cases import pairs
from cysignals.pysignals import changesignal
from sage_environment import ZZ, randrange
from tqdm import tqdm

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches, predicates, sweep
from sage_permbasement._kernel.identities import three_term
from sage_permbasement.fillings import _basement_swap
from sage_permbasement.sweeps._progress import Progress

CASES = pairs(3, 3)
FATAL = ((1, 0, 1), (2, 3, 1))


def run(predicate, **options):
    return sweep(predicate, 3, 3, progress=False, **options)


def mixed():
    """A lambda that passes, fails and raises, and that closes over a Sage parent."""
    M = Algebra(3)
    return lambda shape, basement: len(M.E(basement)[shape].expand().dict()) < 4 // (3 - shape[0])


def never():
    return lambda shape, basement: False


def dies(marker=None):
    """Kill the worker at one case: always, or only while ``marker`` does not exist."""
    fatal = FATAL

    def predicate(shape, basement):
        if (shape, basement) == fatal and not (marker and os.path.exists(marker)):
            if marker:
                open(marker, "w").close()
            os._exit(1)
        return False

    return predicate


def test_every_case_once_and_smallest_first():
    found = run(never()).counterexamples()
    assert sorted(found) == sorted(CASES)
    assert [sum(shape) for shape, _ in found] == sorted(sum(shape) for shape, _ in CASES)
    some = run(never(), min_size=2, basements=[[2, 1, 3]])
    assert some.is_complete() and some.counterexamples() == [
        case for case in found if sum(case[0]) >= 2 and case[1] == (2, 1, 3)
    ]
    assert sweep(never(), 0, 2, progress=False).counterexamples() == [((), ())]


def test_errors_are_apart_from_counterexamples():
    report = run(mixed())
    assert {error[:2] for error in report.errors()} == {c for c in CASES if c[0] == (3, 0, 0)}
    expected = {case for case in CASES if case[0][0] < 3 and not mixed()(*case)}
    assert set(report.counterexamples()) == expected != set()
    assert report.checked() == len(CASES) and not report
    for verdict in None, [False], iter([False]):
        assert len(run(lambda *case, verdict=verdict: verdict).errors()) == len(CASES)


def test_predicates_divide_exactly():
    assert sweep(lambda a, b: sum(k / sum(a) for k in a) == 1, 3, 6, min_size=1, progress=False)


@pytest.mark.parametrize("options", [{}, {"workers": 2}])
def test_stop_at_the_first(options):
    report = run(lambda *case: case != FATAL and sum(case[0]) < 3, stop_at_first=True, **options)
    assert report.counterexamples() == [FATAL] and not report.is_complete()
    assert report.checked() == run(never()).counterexamples().index(FATAL) + 1


@pytest.mark.parametrize("options", [{}, {"workers": 2}])
def test_an_interrupt_keeps_the_results(options, monkeypatch, undisturbed_signals):
    main, has_counted, count = os.getpid(), multiprocessing.RawValue("b"), Progress._count
    monkeypatch.setattr(
        Progress, "_count", lambda *x: count(*x) or setattr(has_counted, "value", 1)
    )

    def predicate(*case):
        if case == FATAL:
            # Or else one worker could get here while the other is still at the first case.
            while not has_counted.value:
                time.sleep(0.01)
            os.kill(main, signal.SIGINT)
            time.sleep(60)
        return False

    earlier_children = set(multiprocessing.active_children())
    report, whole = run(predicate, **options), run(never())
    assert "interrupt" in repr(report) and 0 < report.checked() < report.total()
    assert report.counterexamples() == whole.counterexamples()[: report.checked()]
    assert run(never(), resume=report) == whole
    assert set(multiprocessing.active_children()) <= earlier_children


def assert_survives_deaths(folder, **options):
    whole = run(never())
    assert run(dies(str(folder / "died")), **options) == whole and (folder / "died").exists()
    report = run(dies(), **options)
    assert report.is_complete() and [error[:2] for error in report.errors()] == [FATAL]
    assert report.counterexamples() == [c for c in whole.counterexamples() if c != FATAL]


def test_local_workers(tmp_path):
    assert run(mixed(), workers=2) == run(mixed())
    assert_survives_deaths(tmp_path, workers=2)


def test_spawned_workers_get_the_predicate_and_the_options(options):
    options.size_limit = 30
    report = run(mixed(), workers=2, start_method="spawn")
    clear_caches()
    assert report == run(mixed()) and any("too large" in error for *_, error in report.errors())


def test_workers_that_cannot_start_are_no_findings():
    class Unloadable:
        def __call__(self, shape, basement):
            return True

        def __reduce__(self):
            return os._exit, (1,)

    with pytest.raises(RuntimeError, match="the workers did not start"):
        run(Unloadable(), workers=1, start_method="spawn")


def test_standard_executors():
    with ThreadPoolExecutor(2) as executor:
        assert run(mixed(), executor=executor) == run(mixed())
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        assert run(mixed(), executor=executor) == run(mixed())
        report = run(dies(), executor=executor)
    assert "BrokenProcessPool" in repr(report) and not report.is_complete()
    assert run(never(), resume=report) == run(never())


def test_dask(tmp_path):
    import dask
    from distributed import Client, LocalCluster

    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        Client(cluster) as client,
    ):
        executor = client.get_executor()
        assert run(mixed(), executor=executor) == run(mixed())
        assert_survives_deaths(tmp_path, executor=executor, workers=2)


@pytest.mark.parametrize("name", predicates.__all__)
def test_the_papers_predicates_hold(name):
    report = sweep(getattr(predicates, name), 3, 2, progress=False)
    assert report and report.checked() == 60


def test_the_predicates_can_fail(monkeypatch):
    monkeypatch.setattr(three_term, "step_monomial", lambda *arguments: (0, 0))
    monkeypatch.setattr(_basement_swap, "stopping_rows", lambda *arguments: {})
    assert not predicates.three_term_identity([1, 0], [1, 2])
    assert not predicates.three_term_pair_splits_weight([1, 0], [1, 2])
    assert not predicates.basement_swap_balances([1, 0, 0], [1, 2, 3])


def test_progress_bar(capsys):
    sweep(never(), 2, 1)
    assert "6/6" in capsys.readouterr().err


def test_a_sweep_leaves_the_process_as_it_was():
    code = """
import multiprocessing, sys, threading, cloudpickle, sage_permbasement
main = dict(vars(sys.modules["__main__"]))
sage_permbasement.sweep(max, 2, 1)
assert multiprocessing.get_start_method(allow_none=True) is None
for method in "fork", "spawn":
    sage_permbasement.sweep(max, 2, 1, workers=1, start_method=method)
    assert threading.active_count() == 1, threading.enumerate()
assert not cloudpickle.list_registry_pickle_by_value()
assert all(vars(sys.modules["__main__"])[name] is main[name] for name in main)
"""
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("method", ["__init__", "update", "close"])
def test_a_broken_progress_bar_costs_nothing(monkeypatch, method):
    expected = run(never())
    monkeypatch.setattr(tqdm, "__del__", lambda bar: None)
    monkeypatch.setattr(tqdm, method, lambda *arguments, **options: 1 / 0)
    assert sweep(never(), 3, 3) == expected
    f = Algebra(3).classical()[0, 1, 2]
    clear_caches()
    assert f.expand(progress=True) == f.expand("fillings")


def test_bad_arguments():
    for options, message in [
        ({"workers": 0}, "at least 1"),
        ({"executor": 3}, "get_executor"),
        ({"basements": [[1, 2]]}, "length 3"),
        ({"resume": sweep(never(), 2, 1, progress=False)}, "same cases"),
    ]:
        with pytest.raises((TypeError, ValueError), match=message):
            run(never(), **options)


@pytest.mark.parametrize("program, name", [("gp", "gp"), ("Singular", "singular")])
def test_forked_workers_have_interfaces_of_their_own(program, name):
    if not shutil.which(program):
        pytest.skip(f"needs the program {program}")
    interface = getattr(import_module(f"sage.interfaces.{name}"), name)
    # A long command goes through a file.
    padding = "+0" * 1000

    def predicate(shape, basement):
        number = 1000 * int("".join(map(str, shape))) + int("".join(map(str, basement)))
        return int(interface(f"{number}{padding}")) == number

    assert predicate((1, 2), (2, 1))
    assert sweep(predicate, 3, 2, workers=2, progress=False)
    assert predicate((1, 2), (2, 1))


def test_forked_workers_draw_their_own_random_numbers():
    def reports_a_draw(shape, basement):
        raise ValueError(ZZ.random_element(2**60), randrange(2**60), numpy.random.randint(2**60))

    def draws(**options):
        messages = [message for *_, message in run(reports_a_draw, **options).errors()]
        return [number for message in messages for number in message.split()[1:]]

    numpy = pytest.importorskip("numpy")
    numpy.random.seed(1)
    numbers = draws(workers=2) + draws(workers=2)
    assert len(set(numbers)) == len(numbers) == 6 * len(CASES)


def test_a_hang_up_ends_the_sweep():
    seen = []

    def predicate(*case):
        seen.append(case)
        if case == FATAL:
            os.kill(os.getpid(), signal.SIGHUP)
            time.sleep(60)
        return True

    with pytest.raises(SystemExit):
        run(predicate)
    assert seen[-1] == FATAL
    with changesignal(signal.SIGHUP, lambda *arguments: sys.exit(3)), pytest.raises(SystemExit):
        run(predicate)
    assert len(run(lambda *case: sys.exit(3)).errors()) == len(CASES)


def test_a_hang_up_of_one_worker_costs_no_case(tmp_path):
    def predicate(*case):
        if case == FATAL and not (tmp_path / "done").exists():
            (tmp_path / "done").touch()
            os.kill(os.getpid(), signal.SIGHUP)
            time.sleep(60)
        return True

    assert run(predicate, workers=2) and (tmp_path / "done").exists()


def test_broken_widgets_cost_nothing(monkeypatch, tmp_path):
    (tmp_path / "ipywidgets.py").write_text("1 / 0")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "ipywidgets", raising=False)
    assert sweep(never(), 3, 3) == run(never())
