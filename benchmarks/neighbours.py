"""The other root systems beside Sage's class, the modified polynomials, and particles."""

from functools import partial
from itertools import islice
from statistics import geometric_mean
from typing import Any

from jobs import Rows
from timing import Row, at_least, at_most, cold, peer, require_equal, show
from worker import NAMES

from sage_permbasement import (
    KoornwinderPolynomials,
    RelativeMacdonaldPolynomials,
    open_asep_stationary_distribution,
)
from sage_permbasement.particles import open_boundaries as boundaries

# The weights are in fundamental coordinates.
WEIGHTS = [
    ("B", (-4, -4)),
    ("G", (-2, -2)),
    ("B", (-1, -1, -1)),
    ("C", (-1, -1, -1)),
    ("D", (-1, 0, -1, -1)),
    ("F", (0, 0, -1, 0)),
]


def _in_sage(M: Any, mu: Any) -> Any:
    from sage.combinat.root_system.non_symmetric_macdonald_polynomials import (
        NonSymmetricMacdonaldPolynomials,
    )

    return NonSymmetricMacdonaldPolynomials(M.cartan_type(), q=M.q(), q1=M.t(), q2=-1)[mu]


def other_types() -> Rows:
    ratios = []
    for letter, parts in WEIGHTS:
        M = RelativeMacdonaldPolynomials([letter, len(parts), 1])
        space = M.ambient_space()
        mu = space.linear_combination(zip(space.fundamental_weights(), parts))
        ours, p = cold(M.E()[mu].expand)
        theirs = peer(partial(_in_sage, M, mu), p)
        ratios.append(theirs / ours)
        measured = f"{show(ours)}; {show(theirs)}"
        yield at_least(f"`expand()` of {letter}{len(parts)} {parts}", measured, ratios[-1], 100)
    yield at_least("These types", "geometric mean", geometric_mean(ratios), 300)


def koornwinder() -> Rows:
    for mu in (-2, -1, -1), (-3, -1, 0):
        M = KoornwinderPolynomials(3)
        in_monomials, f = cold(partial(M.monomial_basis(), M.E()[mu]))
        expanded, _ = cold(M.E()[mu].expand)
        terms = sum(c.numerator().number_of_terms() for _, c in f)
        measured = f"{show(in_monomials)} for {terms} terms; `expand()` {show(expanded)}"
        yield Row(f"Koornwinder {mu}", measured, f"{1e6 * in_monomials / terms:.1f} µs a term")
        seconds, _ = cold(KoornwinderPolynomials(3, 2, 3, 5, 7, 11, 13).E()[mu].expand)
        yield Row(f"Koornwinder {mu} at numbers", show(seconds), "")


def nabla() -> Rows:
    for method in "modified_coefficients", "nabla":
        job = f"X(0,6,0,0,0,0,0,0).{method}(2)"
        seconds, _ = cold(partial(eval, job, NAMES))
        yield at_most(f"`{job}`", "r = 2, degree 6", seconds, 3, " s")


def open_boundaries() -> Rows:
    """The way that the costs choose, beside the next."""
    rates = 2, 3, 5, 7, 11
    for la in (1,) * 8, (2, 1, 1, 1, 1, 1), (2, 2, 1, 1, 0, 0):
        chosen, law = cold(partial(open_asep_stationary_distribution, la, *rates))
        species, given = boundaries._read(la, *rates)
        times = []
        for way in islice(boundaries._ways(species, given), 2):
            seconds, found = cold(way.run)
            require_equal(found, law)
            times.append(seconds)
        measured = f"{show(chosen)} for {len(law)} states; the next way {show(times[1])}"
        yield at_least(f"The open ASEP of {la}", measured, times[1] / times[0], 1)


JOBS = [other_types, koornwinder, nabla, open_boundaries]
