"""Ordinary jobs that release 1.3.0 found slow or refused, each beside that release or Sage."""

import signal
from functools import partial

from jobs import Rows
from release import ask, release_process
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from timing import Row, at_least, at_most, cold, forked, peak_gibibytes, peer, require_equal, show
from worker import NAMES, timed, weight

# The release is stopped after so many seconds, which then give a lower bound.
PATIENCE = 30
STAIRCASE = "in_X(E(*range(6)))"
B3 = "RelativeMacdonaldPolynomials('B3~'"
LONG_KEYS = "K(0,1,0,2,0,1,3,2) * K(1,0,0,2,1,0,1,3)"
LAYERED = "Permutation([1,3,2,6,5,4,12,11,10,9,8,7])"
SCHUBERT = "[1,2,4,9,11,6,8,12,3,5,7,10]", "[6,8,1,2,3,4,7,10,12,14,5,9,11,13]"
# Each job with its target. For the form of a job, see ``timed``.
TARGETS = {
    "K(0,1,2,0,3,2) * K(1,0,2,1,0,3)": 25,
    "M(6).lascoux_basis(); f[0,1,2,0,1,2] * f[1,0,2,1,0,2]": 40,
    "M(5).grothendieck_basis(); f[0,1,2,0,3] * f[1,0,2,1,2]": 25,
    "M(5).symmetric([3,2]) * M(5).symmetric([3,1,1])": 100,
    f"{B3}, t=0).E(); in_X(f[weight('B3', [-2] * 3)])": 25,
    f"{B3}, t=0).E(word=[1,2,3]); in_X(f[weight('B3', [-2] * 3)])": 25,
    f"{B3}, t=0).E(word=[1,2,3] * 3); in_X(f[weight('B3', [-2] * 3)])": 25,
    "in_X(KoornwinderPolynomials(3, 2, 0, 5, 7, 11, 13).E()[-3,-2,-1])": 40,
    "in_X(E(0,70, q='t'))": 20,
    f"{STAIRCASE}; str(f)": 10,
    f"{STAIRCASE}; (1 - M(6).q() * M(6).t()) / (1 - M(6).q()**2 * M(6).t()) * f": 2.5,
    f"{STAIRCASE}; f.subs(q=0)": 2.5,
    "None; in_X(E(*range(7))); (len(f), f[[3] * 7])": 1.3,
    "KoornwinderPolynomials(2).E(); f[-1,1] * f[0,-2]": 1,
    f"{B3}); f.E()(f.monomial_basis()[weight('B3', [-1] * 3)])": 1,
    "sweep(predicates.basement_swap_balances, 4, 4, progress=False)": 1,
    "M(10).schubert_basis(); f[Permutation({})] * f[Permutation({})]".format(*SCHUBERT): 1,
}
# The release answers none of these within its patience. Each has the seconds that it may take.
BEYOND = {
    LONG_KEYS: None,
    f"M(8).atom_basis()({LONG_KEYS})": None,
    f"M(11).schubert_basis()[{LAYERED}]([1] * 11)": None,
    f"M(11).grothendieck_basis(1)[{LAYERED}]([1] * 11)": None,
    "in_X(KoornwinderPolynomials(1, a=0, b=0, c=0, d=0).symmetric([20]))": None,
    "RelativeMacdonaldPolynomials('A5~').E()[range(6)].hecke(1)": None,
    **{
        f"open_asep_{call}QQ(3)/10, QQ(1)/5, QQ(1)/7, QQ(1)/2, QQ(2)/3)": 59 / 3
        for call in (
            "probability([1] * 100, {1: 1, 50: -1}, ",
            "densities([1] * 100, ",
            "current([1] * 100, ",
        )
    },
}


def _in_release(job: str) -> tuple[float, object]:
    """Return the time and the result, which is ``None`` if the job was stopped."""
    with release_process("1.3.0", PATIENCE) as worker:
        try:
            return ask(worker, job, True)
        except EOFError:
            if worker.wait() != -signal.SIGKILL:
                raise
            return PATIENCE, None


def cliffs() -> Rows:
    for job, target in TARGETS.items():
        (ours, result), (theirs, expected) = timed(job), _in_release(job)
        ours = min([ours, *(timed(job)[0] for _ in range(min(4, int(2 / ours))))])
        if expected is not None:
            require_equal(result, expected)
        bound = "no answer in " if expected is None else ""
        measured = f"{show(ours)}; release {bound}{show(theirs)}"
        yield at_least(f"`{job}`", measured, theirs / ours, target)


def beyond_the_release() -> Rows:
    """A fork counts the memory of its parent too, so run this before any large job."""
    for job, most in BEYOND.items():
        seconds, memory = forked(lambda job=job: (timed(job)[0], peak_gibibytes()))
        is_met = memory < 2 and (most is None or seconds < most)
        target = "2 GiB" if most is None else f"2 GiB, {show(most)}"
        yield Row(f"`{job}`", show(seconds), f"{memory:.1f} GiB", target, is_met)


def _by_sage(name: str, multiple: int) -> dict[tuple, int]:
    ring = WeylCharacterRing(name, style="coroots")
    word = ring.space().weyl_group().long_element().reduced_word()
    character = ring.demazure_character(multiple * ring.space().rho(), word)
    return {tuple(x.to_vector()): c for x, c in character}


def demazure_characters() -> Rows:
    _by_sage("B2", 1)
    for name, multiple in ("B4", 2), ("F4", 1):
        M = NAMES["RelativeMacdonaldPolynomials"](f"{name}~", q=0, t=0)
        lowest, X = weight(name, [-multiple] * 4), M.monomial_basis()
        times = {}
        for kind, f in ("The key", M.key(lowest)), ("E at q = t = 0", M.E()[lowest]):
            times[kind], result = cold(partial(X, f))
        sage = peer(partial(_by_sage, name, multiple), result.monomial_coefficients())
        for kind, ours in times.items():
            job = f"{kind} of {name} at −{multiple}ρ"
            yield at_most(job, f"{show(ours)}; Sage {show(sage)}", ours / sage, 1)


JOBS = [beyond_the_release, demazure_characters, cliffs]
