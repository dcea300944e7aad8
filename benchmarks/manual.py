"""The two tables of docs/performance.md: how far a question reaches, and Sage beside us."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import jobs
import neighbours
import questions
from timing import cold, forked, peak_gibibytes, show
from worker import NAMES

PAGE = Path(__file__).parent.parent / "docs" / "performance.md"
NUMBERS = "q=F(12345), t=F(6789)"
# For each question, cases near its reach. They are expressions in the ``NAMES`` of worker.py.
REACH = {
    "`f.expand()`": {
        "staircase, n = 6": "E(*range(6)).expand()",
        "the same, in the generic ring": "E(*range(6)).expand(implementation='generic')",
    },
    "`X(f)`": {
        "staircase, n = 6": "in_X(E(*range(6)))",
        "staircase, n = 7": "in_X(E(*range(7)))",
        "staircase, n = 8, modulo a prime": f"in_X(E(*range(8), {NUMBERS}))",
    },
    "A value": {
        "staircase, n = 10, modulo a prime": f"E(*range(10), {NUMBERS})(*range(1, 11))",
        "staircase, n = 12, modulo a prime": f"E(*range(12), {NUMBERS})(*range(1, 13))",
    },
    "One coefficient": {
        "staircase, n = 7, the central one": "E(*range(7)).coefficient_of_monomial([3] * 7)",
        "staircase, n = 9, the central one, modulo a prime": (
            f"E(*range(9), {NUMBERS}).coefficient_of_monomial([4] * 9)"
        ),
        "staircase, n = 8, an extreme one": "E(*range(8)).coefficient_of_monomial(range(8)[::-1])",
    },
    "Into the E basis": {
        "`E(X[0,1,2,3,4,5])`": "in_E(X(*range(6)))",
        "`E(X[0,0,40])`": "in_E(X(0,0,40))",
        "`E(K[0,10,20])`": "in_E(K(0,10,20))",
    },
    "A product": {
        "`E[0,1,2,3,4] * E[0,0,1,0,2]`": "E(0,1,2,3,4) * E(0,0,1,0,2)",
        "`E[0,0,1]^20`": "E(0,0,1)**20",
        "`K[0,1,0,2,0,1,3,2] * K[1,0,0,2,1,0,1,3]`": "K(0,1,0,2,0,1,3,2) * K(1,0,0,2,1,0,1,3)",
        "a variable times the staircase, n = 10": "M(10).gen(4).expand() * E(*range(10))",
    },
    "`f.straighten()`": {"staircase, n = 7": "E(*range(7)).straighten()"},
    "`f.straightening_coefficient`": {
        "staircase, n = 9": "E(*range(9)).straightening_coefficient(range(9, 0, -1))"
    },
    "A search for a bijection": {
        "18,432 fillings on each side, all moves": (
            "ProbabilisticBijections(*[SkylineFillings([4,4,0,1,2], b, True) "
            "for b in ([3,1,2,4,5], [1,3,2,4,5])]).an_element()"
        )
    },
    "`M.modified`": {"(3,1,2) and (2,1), n = 8": "M(8).modified([3,1,2], [2,1])"},
    "`f.nabla(2)`": {"`X[0,6,0,0,0,0,0,0]`": "X(0,6,0,0,0,0,0,0).nabla(2)"},
    "`f.modified_coefficients(2)`": {"the same": "X(0,6,0,0,0,0,0,0).modified_coefficients(2)"},
    "`f.d_coefficient`": {"staircase, n = 40": "E(*range(40)).d_coefficient(range(1, 41))"},
    "A Lascoux polynomial": {"staircase, n = 6": "in_X(M(6, 0, 0).lascoux_basis()[range(6)])"},
    "One event on a ring": {
        "50 species, two sites, symbolic t": "asep_probability(range(50), {1: 20, 26: 30})"
    },
    "The open ASEP": {
        "1,440 states, rational rates": (
            "open_asep_stationary_distribution([2,2,1,1,0,0], 2,3,5,7,11)"
        ),
        "6 sites, five variables": "open_asep_stationary_distribution([1] * 6)",
        "all densities on 100 sites, rational rates": (
            "open_asep_densities([1] * 100, QQ(3)/10, QQ(1)/5, QQ(1)/7, QQ(1)/2, QQ(2)/3)"
        ),
    },
    "Koornwinder's `E[-3,-1,0]`": {
        "six generic parameters, into monomials": "in_X(KoornwinderPolynomials(3).E()[-3,-1,0])",
        "integer parameters": "KoornwinderPolynomials(3, 2, 3, 5, 7, 11, 13).E()[-3,-1,0].expand()",
    },
    "The ASEP law": {"10 species, t = 1/3": "asep_stationary_distribution(range(10), QQ(1)/3)"},
}
BESIDE_SAGE = [
    jobs.against_sage,
    jobs.tiny_cases,
    jobs.iteration,
    jobs.algebra,
    jobs.keys,
    questions.key_products,
    neighbours.other_types,
]


def _measure(job: str) -> tuple[float, float]:
    seconds, _ = cold(partial(eval, job, NAMES))
    return seconds, peak_gibibytes()


def reach() -> Iterator[str]:
    for question, cases in REACH.items():
        for case, job in cases.items():
            seconds, memory = forked(partial(_measure, job))
            yield f"| {question} | {case} | {show(seconds)} | {memory:.1f} GiB |"


def beside_sage() -> Iterator[str]:
    for job in BESIDE_SAGE:
        for row in job():
            ours, _, theirs = row.measured.partition("; ")
            # The other rows are means of these.
            if theirs:
                theirs = theirs.removeprefix("Sage ")
                yield f"| {row.job} | {ours} | {theirs} | {row.figure} |"


def rewrite(machine: str) -> None:
    text = PAGE.read_text(encoding="utf-8")
    # The memory figures come first, while this process is still small.
    for heading, rows in ("| Question |", reach()), ("| Job |", beside_sage()):
        table = re.search(rf"(?m)^{re.escape(heading)}.*\n.*\n((?:\|.*\n)*)", text)
        text = text[: table.start(1)] + "\n".join(rows) + "\n" + text[table.end(1) :]
    PAGE.write_text(re.sub(r"(?m)^Measured on .*", machine, text), encoding="utf-8")
