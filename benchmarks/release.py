"""
Benchmarks beside an earlier release, which is taken from git and runs in a second process.

Each job is an expression in the ``NAMES`` of ``worker.py``. The two sides take turns, with cold
caches, and their results are compared.
"""

import pickle
import resource
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import geometric_mean

from jobs import Rows, terms_of_output
from timing import Row, at_least, forked, once, require_equal, show
from worker import NAMES, timed

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

RELEASES = {"1.1.0": "2dbb73d", "1.2.0": "6b19f25", "1.3.0": "c9b6ec3"}
HERE = Path(__file__).parent
PRODUCTS = [
    "E(0,1,2,3)**2",
    "E(0,1,0,2) * E(1,0,2,0)",
    "E(3,0,2,1) * E(0,2,0,1)",
    "E(0,2,4,6) * E(0,1,0,2)",
    "E(0,1,1,3) * E(1,0,3,1)",
    "E(0,1,0,2,1) * E(0,0,1,0,2)",
    "E(0,1,2,0,3) * E(1,0,0,2,1)",
    "E(0,1,2,3,4) * E(0,0,1,0,2)",
    "E(0,0,1,1,2)**2",
]
# The jobs of the other benchmarks, at sizes that take at most seconds.
EARLIER = [
    "E(0,1,2,3,4).expand()",
    "in_X(E(0,2,4,6))",
    "in_X(E(0,0,1,1,2,3))",
    "in_X(E(*range(6)))",
    "[E(*mu).expand() for mu in product(range(4), repeat=3) if sum(mu) <= 3]",
    "[in_X(M(4).E([2,4,1,3])[mu]) for mu in M(4).classical().indices_of_degree(6)]",
    "E(*range(6), q=QQ(2)/3, t=QQ(5)/7).expand()",
    "E(*range(6), q=F(12345), t=F(6789)).expand()",
    "E(*range(6), q=0).expand()",
    "E(*range(6), t=0).expand()",
    "E(*range(6), q=0, t=0).expand()",
    "[(T.maj(), T.coinv()) for T in SkylineFillings([3,2,1,0,0], [5,4,3,2,1], True)]",
    "in_X(E(*[0] * 299, 1))",
    "E(0,300, q=F(12345), t=F(6789)).expand()",
    "E(*range(6)).straighten().monomial_coefficients()",
    "M(5).symmetric([4,2,1]).expand()",
    "E(*range(6))(*range(1, 7))",
    "E(*range(8), q=F(12345), t=F(6789))(*range(1, 9))",
    "E(*range(6)).coefficient_of_monomial([2,2,2,3,3,3])",
    "E(*range(6)).coefficient_of_monomial([1,0,3,2,5,4])",
    "asep_stationary_distribution(range(7), QQ(1)/3)",
    "M(6).gen(2).expand() * M(6).E([3,6,1,5,2,4])[2,0,4,1,5,3]",
    "in_E(in_X(E(*range(5))))",
    "K(0,1,0,2,0,1) * K(1,0,0,1,0,1)",
]


@contextmanager
def release_process(
    version: str, seconds: int = resource.RLIM_INFINITY
) -> Iterator[subprocess.Popen]:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", RELEASES[version]], cwd=HERE.parent)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        command = [sys.executable, HERE / "worker.py", folder]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as worker:
            resource.prlimit(worker.pid, resource.RLIMIT_CPU, (seconds, seconds))
            yield worker


def ask(worker: subprocess.Popen, job: str, wants_result: bool) -> tuple[float, object]:
    pickle.dump((job, wants_result), worker.stdin)
    worker.stdin.flush()
    return pickle.load(worker.stdout)


def _compare(worker: subprocess.Popen, job: str, runs: int) -> tuple[str, float]:
    """Return the times and their ratio. Each is the least of several runs."""
    (ours, result), (theirs, expected) = timed(job), ask(worker, job, True)
    require_equal(result, expected)
    del result, expected
    for _ in range(max(runs, min(15, int(2 / theirs)))):
        ours, theirs = min(ours, timed(job)[0]), min(theirs, ask(worker, job, False)[0])
    return f"{show(ours)}; release {show(theirs)}", theirs / ours


def _rows(
    targets: dict[str, float], version: str = "1.1.0", runs: int = 2
) -> Iterator[tuple[Row, float]]:
    with release_process(version) as worker:
        for job, target in targets.items():
            measured, ratio = _compare(worker, job, runs)
            yield at_least(f"`{job}`", measured, ratio, target), ratio


def beside(version: str, targets: dict[str, float], runs: int) -> Rows:
    """Compare some jobs with a release. Even a slow one is repeated so many ``runs``."""
    yield from (row for row, _ in _rows(targets, version, runs))


def conversions() -> Rows:
    targets = {
        "in_E(X(0,1,2,3,4))": 15,
        "in_E(X(0,0,16))": 15,
        "M(5).E([1,2,3,4,5])(X(4,3,2,1,0))": 10,
        "M(5).E([2,4,1,5,3])(X(2,4,0,3,1))": 10,
        "M(3).E([2,3,1])(X(0,16,0))": 10,
        "in_E(K(0,1,2,3,4))": 6,
        "in_E(K(0,2,4,6))": 6,
        "M(5).ASEP()(X(0,1,2,3,4))": 1,
        "M(3).ASEP()(X(0,0,16))": 1,
        "M(5, 2, QQ(1)/3).classical()(X(0,1,2,3,4).expand().change_ring(QQ))": 1,
        "M(3, laurent=True).classical()(M(3, laurent=True).monomial_basis()[-5,0,5])": 1,
        "X(0,1,2,3).scalar(X(0,1,2,3))": 1,
        "in_X(E(*range(6), q=2))": 2,
        "in_X(E(*range(6), t=QQ(1)/3))": 2,
    }
    yield from (row for row, _ in _rows(targets))


def products() -> Rows:
    ratios = []
    for row, ratio in _rows(dict.fromkeys(PRODUCTS, 1)):
        ratios.append(ratio)
        yield row
    yield at_least("These products", "geometric mean", geometric_mean(ratios), 3)


def earlier_jobs() -> Rows:
    """Beside the last release. Two runs of the same code differ by up to a tenth."""
    ratios = []
    for row, ratio in _rows(dict.fromkeys(EARLIER, 0.9), "1.3.0"):
        ratios.append(ratio)
        yield row
    yield at_least("These jobs", "geometric mean", geometric_mean(ratios), 1)


def _large_conversion(job: str, source: str) -> tuple[float, int, int]:
    """Nothing else reaches these, so compare one value with that of the source, modulo a prime."""
    seconds, f = once(partial(eval, job, NAMES))
    n, F = f.parent().ngens(), NAMES["F"]
    q, t, point = F(12345), F(6789), [F(k + 2) for k in range(n)]

    def at_numbers(c: object) -> object:
        top, bottom = (p.change_ring(F)(q, t) for p in (c.numerator(), c.denominator()))
        return top / bottom

    special = Algebra(n, q, t).classical().sum_of_terms((mu, at_numbers(c)) for mu, c in f)
    expected = eval(source, {**NAMES, "at": {"q": q, "t": t}, "point": point})
    require_equal(special(point), expected)
    return seconds, len(f), terms_of_output(f)


def large_conversions() -> Rows:
    for job, source in {
        "in_E(X(0,0,40))": "point[2]**40",
        "in_E(X(0,60))": "point[1]**60",
        "E(0,0,1)**20": "E(0,0,1, **at)(point)**20",
        "in_E(K(0,10,20))": "E(0,10,20, q=F(0), t=F(0))(point)",
    }.items():
        seconds, length, terms = forked(partial(_large_conversion, job, source))
        measured = f"{show(seconds)} for {length} coefficients with {terms} terms"
        yield Row(f"`{job}`", measured, f"{1e6 * seconds / terms:.1f} µs a term")


JOBS = [conversions, products, earlier_jobs, large_conversions]
