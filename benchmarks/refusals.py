"""
Whether a refusal is deserved, and whether an admitted job shows that it is alive.

Jobs of every kind are drawn at random, with sizes around the limit. Each runs in a fork, and its
time is that of the processor, so other work on the machine does not matter.
"""

from __future__ import annotations

import multiprocessing
import os
import random
import resource
import signal
import time
from collections.abc import Iterator
from pathlib import Path

from jobs import Rows
from sage.rings.infinity import infinity
from timing import Row, peak_gibibytes, show
from worker import NAMES, M

from sage_permbasement import TooLargeError
from sage_permbasement._support import watching

JOBS_DRAWN = int(os.environ.get("JOBS_DRAWN", 200))
# A refused job is undeserved within these seconds and GiB. An admitted one may run so many seconds.
QUICK, SMALL, PATIENCE = 10, 1, int(os.environ.get("PATIENCE", 180))
# A bar that has not moved for so many seconds is as good as none.
SILENCE = 30
PARAMETERS = ["", "", ", q=0", ", t=0", ", 0, 0", ", QQ(2)/3, QQ(5)/7", ", F(12345), F(6789)"]
TYPES = {"A3": 3, "A5": 5, "B2": 2, "B3": 3, "C3": 3, "C4": 4, "D4": 4, "G2": 2, "F4": 4, "E6": 6}


def _in_type_a(draw: random.Random) -> str:
    n = draw.choice([2, 3, 4, 5, 6, 7, 8, 10, 14])
    top = draw.choice([max(2, 40 // n**2), 60 // n, 200 // n**2 + 1])

    def index(largest: int = top) -> list[int]:
        return [draw.randint(0, largest) for _ in range(n)]

    algebra, shape = f"M({n}{draw.choice(PARAMETERS)})", index()
    f = f"{algebra}.E({draw.sample(range(1, n + 1), n)})[{shape}]"
    basis = (
        f"{algebra}.{draw.choice(['key', 'atom', 'slide', 'lock', 'schubert', 'lascoux'])}_basis()"
    )
    return draw.choice(
        [
            f"in_X({f})",
            f"{f}({list(range(2, n + 2))})",
            f"{f}.coefficient_of_monomial({[(sum(shape) + k) // n for k in range(n)]})",
            f"{f}.straighten()",
            f"{f}.hecke(1)",
            f"{f}.cherednik(1)",
            f"{f} * {algebra}.classical()[{index(1)}]",
            f"{algebra}.classical()({algebra}.monomial_basis()[{shape}])",
            f"in_X({basis}[{shape}])",
            f"{basis}[{shape}] * {basis}[{index(1)}]",
            f"in_X({algebra}.symmetric({sorted(shape, reverse=True)}))",
            f"{algebra}.interpolation_polynomial({shape})",
        ]
    )


def _in_other_types(draw: random.Random) -> str:
    name, rank = draw.choice(list(TYPES.items()))
    largest = draw.choice([1, 2, 40 // rank**2 + 1])
    parts = [draw.randint(-largest, largest) for _ in range(rank)]
    algebra = f"RelativeMacdonaldPolynomials('{name}~'{draw.choice(PARAMETERS)})"
    weight = f"weight('{name}', {parts})"
    if name[0] in "BC" and draw.random() < 0.6:
        values = draw.choice(["", ", 2, 3, 5, 7, 11, 13", ", None, None, 5, 7, 11, 13"])
        algebra, weight = f"KoornwinderPolynomials({rank}{values})", str(parts)
    f = f"{algebra}.E()[{weight}]"
    return draw.choice(
        [
            f"in_X({f})",
            f"{f}.hecke(1)",
            f"{f}.straighten()",
            f"in_X({algebra}.key({weight}))",
            f"in_E({algebra}.monomial_basis()[{weight}])",
        ]
    )


def _on_sets(draw: random.Random) -> str:
    n = draw.randint(4, 14)
    species = sorted((draw.randint(0, draw.choice([1, 2, n])) for _ in range(n)), reverse=True)
    shape = [draw.randint(0, 30 // n) for _ in range(n)]
    fillings = f"SkylineFillings({shape}, {list(range(1, n + 1))}, True)"
    t = draw.choice(["None", "QQ(1)/3"])
    return draw.choice(
        [
            f"{fillings}.list()",
            f"{fillings}.generating_function()",
            f"asep_stationary_distribution({species}, {t})",
            f"asep_probability({species * 8}, {{1: {species[0]}, 2: {species[-1]}}}, {t})",
            f"open_asep_stationary_distribution({species}, {t}, 2, 3, 5, 7)",
            f"push_tasep_stationary_distribution({species}, t={t})",
            f"tazrp_stationary_distribution({species[: n // 3]}, [None] * {n // 2}, t={t})",
        ]
    )


def drawn(count: int, seed: int) -> Iterator[str]:
    draw = random.Random(seed)
    for _ in range(count):
        yield draw.choice([_in_type_a, _in_type_a, _in_other_types, _on_sets])(draw)


def _outcome(job: str, seconds: int, has_limit: bool) -> tuple[str, float]:
    """Return what came of a job, and the time of its end, or of the last move of its bar."""
    context = multiprocessing.get_context("fork")
    moment, (receiver, sender) = context.RawValue("d"), context.Pipe(duplex=False)
    look = watching._Loop.look

    def noted_look(loop: object, *arguments: object) -> None:
        moment.value = time.process_time()
        look(loop, *arguments)

    def run() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        # Sage reserves far more memory than it uses, so the cap counts from what it has now.
        reserved = int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_DATA, (reserved + (8 if has_limit else 2) * 2**30,) * 2)
        watching._Loop.look = noted_look
        if not has_limit:
            M.options.size_limit = infinity
            # Many of these jobs run out of memory, and the libraries say so at length.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        try:
            eval(job, NAMES)
            outcome = "answered" if peak_gibibytes() < SMALL else "answered with much memory"
        except TooLargeError:
            outcome = "refused"
        except (ValueError, ArithmeticError, MemoryError):
            outcome = "failed"
        moment.value = time.process_time()
        sender.send(outcome)

    child = context.Process(target=run)
    child.start()
    child.join()
    if receiver.poll():
        return receiver.recv(), moment.value
    return "running" if child.exitcode == -signal.SIGKILL else "crashed", moment.value


def refusals() -> Rows:
    refused = faults = 0
    for job in drawn(JOBS_DRAWN, int(os.environ.get("SEED", 2026))):
        outcome, moment = _outcome(job, PATIENCE, has_limit=True)
        if outcome == "refused":
            refused += 1
            outcome, moment = _outcome(job, QUICK, has_limit=False)
            if outcome == "answered":
                faults += 1
                yield Row(f"`{job}`", f"refused, but takes {show(moment)}", "", "answered", False)
        elif outcome == "crashed":
            faults += 1
            yield Row(f"`{job}`", "crashed", "", "answered", False)
        elif outcome == "running" and moment < PATIENCE - SILENCE:
            faults += 1
            yield Row(f"`{job}`", f"no progress bar after {show(moment)}", "", "a bar", False)
    measured = f"{JOBS_DRAWN} jobs, of which {refused} were refused"
    yield Row("Random jobs", measured, f"{faults} listed above", "none", not faults)


JOBS = [refusals]
