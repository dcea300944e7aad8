"""The ways on arrays and the shared work, beside release 1.2.0, Sage and lrcalc."""

from functools import partial

from jobs import Rows
from release import beside
from timing import Row, at_most, cold, forked, once, peak_gibibytes, require_equal, show
from worker import NAMES

NUMBERS = "q=F(12345), t=F(6789)"
CENTRAL_7 = "coefficient_of_monomial([3] * 7)"
# The staircase on a basement that is far from every shift of the decreasing one.
FAR = "M({n}, {parameters}).E({basement})[range({n})[::-1]]"
FAR_7, FAR_8, FAR_10 = (
    FAR.format(n=len(basement), parameters=NUMBERS, basement=basement)
    for basement in (
        [4, 2, 7, 1, 5, 3, 6],
        [4, 2, 7, 1, 5, 8, 3, 6],
        [4, 9, 2, 7, 1, 10, 5, 8, 3, 6],
    )
)
ALL_CASES = (
    "[in_X(M(5).E(b)[a]) for a in product(range(5), repeat=5) if sum(a) <= 4 "
    "for b in permutations(range(1, 6))]"
)
SCHUBERT = "M(9).schubert_basis()"


def arrays() -> Rows:
    targets = {
        f"E(*range(10), {NUMBERS})(*range(1, 11))": 50,
        f"{FAR_10}(*range(1, 11))": 50,
        f"in_X(E(*range(8), {NUMBERS}))": 10,
        f"in_X({FAR_8})": 10,
        f"E(*range(7), {NUMBERS}).{CENTRAL_7}": 20,
        f"{FAR_7}.{CENTRAL_7}": 20,
        f"E(*range(7)).{CENTRAL_7}": 2,
        "asep_stationary_distribution(range(9), QQ(1)/3)": 20,
        "M(7, 0, 0).key(range(7)).expand()": 5,
        "in_X(E(*range(7), q=QQ(2)/3, t=QQ(5)/7))": 1,
        ALL_CASES: 4,
        f"{SCHUBERT}[0,2,1,0,5,4,3,2,1] * {SCHUBERT}[0,1,0,0,0,0,0,0,0]": 160,
    }
    yield from beside("1.2.0", targets, runs=0)


def _time_and_memory(job: str) -> tuple[float, float]:
    seconds, _ = once(partial(eval, job, NAMES))
    return seconds, peak_gibibytes()


def largest_arrays() -> Rows:
    for job, most in {
        f"E(*range(12), {NUMBERS})(*range(1, 13))": 3,
        f"E(*range(9), {NUMBERS}).coefficient_of_monomial([4] * 9)": 3,
        f"E(*range(10), {NUMBERS}).coefficient_of_monomial([4, 5] * 5)": 3,
        f"E(*range(7)).{CENTRAL_7}": 0.9,
        "asep_stationary_distribution(range(10), QQ(1)/3)": 2,
    }.items():
        seconds, memory = forked(partial(_time_and_memory, job))
        yield at_most(f"`{job}`", show(seconds), memory, most, " GiB")


def schubert_products() -> Rows:
    try:
        import lrcalc
    except ImportError:
        yield Row("Schubert products", "lrcalc is not installed", "")
        return
    from sage.combinat.permutation import Permutation

    S = NAMES["M"](11, 0, 0).schubert_basis()
    for u, w in [
        ([1, 3, 2, 6, 10, 4, 9, 5, 8, 7], [2, 1, 5, 3, 9, 7, 4, 10, 8, 6]),
        ([1, 2, 5, 3, 8, 4, 11, 6, 10, 9, 7], [1, 3, 2, 7, 4, 10, 5, 9, 6, 11, 8]),
    ]:
        ours, f = cold(partial(S.product, S[Permutation(u)], S[Permutation(w)]))
        theirs, terms = cold(partial(lrcalc.schubmult, u, w))
        require_equal(f, S.sum_of_terms((Permutation(list(v)), c) for v, c in terms.items()))
        measured = f"{show(ours)} for {len(f)} terms; lrcalc {show(theirs)}"
        yield at_most(f"Schubert {u} times {w}", measured, ours / theirs, 3)


JOBS = [largest_arrays, arrays, schubert_products]
