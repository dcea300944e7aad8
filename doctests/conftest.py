import gc
import multiprocessing
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import wraps
from pathlib import Path

import checked_mode
import pytest
from cysignals.pysignals import changesignal
from hypothesis import HealthCheck, settings

from sage_permbasement import PermutedBasementMacdonaldPolynomials, clear_caches
from sage_permbasement._launcher.commands import jupyter_path
from sage_permbasement._support import watching
from sage_permbasement.sweeps.report import Report

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=30,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("long", settings.get_profile("seeded"), max_examples=500)
settings.load_profile("seeded")


@pytest.fixture
def options():
    yield PermutedBasementMacdonaldPolynomials.options
    PermutedBasementMacdonaldPolynomials.options._reset()


@pytest.fixture
def checked(monkeypatch):
    """Run a test in the checked mode, with nothing remembered from outside it."""
    clear_caches()
    checked_mode.turn_on(monkeypatch)
    yield
    clear_caches()


@pytest.fixture(autouse=True)
def checked_if_asked(request):
    if request.config.getoption("--checked") or request.path.parent.name == "kernel":
        request.getfixturevalue("checked")


@pytest.fixture(scope="session", autouse=True)
def no_empty_sweep():
    """A report on no cases is true, so ``assert sweep(...)`` could pass without a single check."""
    released = Report.__bool__

    @wraps(released)
    def strict(report):
        is_true = released(report)
        if is_true and not report.checked():
            pytest.fail("the sweep had no cases")
        return is_true

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Report, "__bool__", strict)
        yield


# These meet Sage's own objects, or its processes and signals. The others are
# mathematics on tuples, or read the source, and need not run on every Sage.
BOUNDARY = """
    coefficients/ compatibility/ sweeps/ root_systems/
    particles/test_laws particles/test_open_boundaries
    kernel/test_packed_arithmetic
    kernel/test_arrays polynomials/test_shared_work fillings/test_ns_macdonald
    fillings/test_own_bijections fillings/test_search polynomials/test_relations
    package/test_contract package/test_docstrings
    package/test_every_object package/test_launcher package/test_mistakes
    support/test_inputs support/test_sequences support/test_storage
    polynomials/test_as_polynomial polynomials/test_coercion
    polynomials/test_fewer_variables polynomials/test_laurent polynomials/test_other_systems
    polynomials/test_family.py polynomials/test_positivity
    polynomials/test_own_basis polynomials/test_ring_methods
    polynomials/test_root_systems polynomials/test_substitution polynomials/test_symmetry
"""


def pytest_itemcollected(item):
    path = item.path.relative_to(Path(__file__).parent).as_posix()
    if path.startswith(tuple(BOUNDARY.split())):
        item.add_marker("boundary")


def pytest_addoption(parser):
    parser.addoption("--checked", action="store_true", help="run every test in the checked mode")
    parser.addoption("--own-kernel", action="store_true", help="use the kernel that Sage installed")


@pytest.fixture
def sage_kernel(request, monkeypatch):
    """Let Jupyter find the kernel that ``sage-permbasement notebook`` offers, or Sage's own."""
    # Running a notebook replaces Sage's handler of Ctrl-C, which later tests need.
    with jupyter_path() as path, changesignal(signal.SIGINT, signal.default_int_handler):
        if not request.config.getoption("--own-kernel"):
            monkeypatch.setenv("JUPYTER_PATH", path)
        yield "sagemath"


@pytest.fixture
def steps_left(monkeypatch):
    """Each step of a long loop lowers ``steps_left[0]``, and is interrupted if that reaches 0."""
    left = [0]

    def observer(items, label):
        for item in items:
            left[0] -= 1
            if not left[0]:
                raise KeyboardInterrupt
            yield item

    monkeypatch.setattr(watching.Watching, "observer", observer)
    return left


@pytest.fixture
def undisturbed_signals():
    """
    Turn off the collection of garbage, and leave no alarm behind for a later test.

    A full collection can take as long as a time limit, and a finalizer can drop an interrupt.
    """
    gc.disable()
    yield
    signal.setitimer(signal.ITIMER_REAL, 0)
    gc.enable()


@pytest.fixture(scope="module", params=["serial", "workers", "threads", "processes", "Dask"])
def how(request):
    """The arguments of ``sweep`` for each way to run the cases."""
    quiet = {"progress": False}
    if request.param == "Dask":
        from distributed import Client, LocalCluster

        loopback = {"host": "127.0.0.1", "dashboard_address": None}
        loopback["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}
        cluster = LocalCluster(n_workers=1, threads_per_worker=1, **loopback)
        with cluster, Client(cluster) as client:
            yield {"executor": client.get_executor(), "workers": 1, **quiet}
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as executor:
            yield {"executor": executor, "workers": 2, **quiet}
    elif request.param == "processes":
        with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as executor:
            yield {"executor": executor, "workers": 1, **quiet}
    else:
        yield {"workers": 2, **quiet} if request.param == "workers" else quiet
