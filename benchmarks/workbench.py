"""The search for bijections, and the tools for identities."""

from functools import partial

from jobs import Rows
from sage.rings.rational_field import QQ
from timing import Row, at_least, cold, once, require_equal, show
from worker import M

from sage_permbasement import ProbabilisticBijections, SkylineFillings


def bijections() -> Rows:
    """The peer is the check of the paper's own bijection between the same sets."""
    S = SkylineFillings([4, 4, 0, 1, 2], [3, 1, 2, 4, 5], non_attacking=True)
    paper = S.basement_swap(1)
    checking, _ = once(paper.check)
    for name, moves in {
        "swaps of rows": lambda T: [T.swap_rows_up_to(1, h) for h in range(5)],
        "all moves": None,
    }.items():
        total, B = once(partial(ProbabilisticBijections, S, paper.codomain(), moves))
        for question in B.dimension, B.an_element, partial(B.nonnegative, QQ(1) / 2, QQ(1) / 3):
            seconds, _ = once(question)
            called = getattr(question, "func", question).__name__
            measured = f"{show(total)} to set up, then {show(seconds)}; the check {show(checking)}"
            ratio = f"{(total + seconds) / checking:.2f}×"
            yield Row(f"`{called}` for {len(S)} fillings, {name}", measured, ratio)


def one_coefficient() -> Rows:
    f = M(7).E(range(1, 8))[range(7)[::-1]]
    whole, g = cold(f.straighten)
    for theta in (1, 2, 3, 4, 5, 6, 7), (4, 1, 6, 2, 7, 3, 5):
        seconds, c = cold(partial(f.straightening_coefficient, theta))
        require_equal(c, g.basement_coefficients()[theta])
        measured = f"{show(seconds)}; `straighten` {show(whole)}"
        yield at_least(
            f"The coefficient of {theta} in the staircase", measured, whole / seconds, 20
        )


JOBS = [bijections, one_coefficient]
