"""Time expressions. As a program, do so for ``release.py``, with the package in a given folder."""

import gc
import pickle
import sys
import time
from collections.abc import Callable
from functools import lru_cache
from itertools import permutations, product
from typing import Any

if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])

import sage_permbasement

# isort: split
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.root_system import RootSystem
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ


def weight(name: str, parts: list[int]) -> Any:
    """Return a weight of a finite type, from its coordinates in the fundamental weights."""
    space = RootSystem(name).ambient_space()
    return space.linear_combination(zip(space.fundamental_weights(), map(QQ, parts)))


M = sage_permbasement.PermutedBasementMacdonaldPolynomials
NAMES = {
    **vars(sage_permbasement),
    "M": M,
    "QQ": QQ,
    "Permutation": Permutation,
    "F": GF(2**31 - 1),
    "product": product,
    "permutations": permutations,
    "E": lambda *mu, **parameters: M(len(mu), **parameters).classical()[mu],
    "X": lambda *exponent: M(len(exponent)).monomial_basis()[exponent],
    "K": lambda *gamma: M(len(gamma)).key_basis()[gamma],
    "weight": weight,
    "in_E": lambda f: f.parent().realization_of().classical()(f),
    "in_X": lambda f: f.parent().realization_of().monomial_basis()(f),
}


def forget_everything() -> None:
    """In release 1.1.0, ``clear_caches`` left the small tables of its functions warm."""
    sage_permbasement.clear_caches()
    modules = [m for name, m in sys.modules.items() if name.startswith("sage_permbasement._")]
    for x in [x for module in modules for x in vars(module).values()]:
        if isinstance(x, type(lru_cache(print))):
            x.cache_clear()


def timed(job: str, clock: Callable[[], float] = time.process_time) -> tuple[float, Any]:
    """
    A job is an expression. Two more may stand around it, after semicolons, and are not timed.

    The first prepares the ``f`` of the job, and the last summarises its result, also called ``f``.
    """
    given, timed_part, summary = [*(job.split("; ") if "; " in job else ["None", job]), "f"][:3]
    names = {**NAMES, "f": eval(given, NAMES)}
    forget_everything()
    gc.collect()
    start = clock()
    result = eval(timed_part, names)
    return clock() - start, eval(summary, {**NAMES, "f": result})


def serve() -> None:
    while sys.stdin.buffer.peek(1):
        job, wants_result = pickle.load(sys.stdin.buffer)
        seconds, result = timed(job)
        pickle.dump((seconds, result if wants_result else None), sys.stdout.buffer)
        sys.stdout.buffer.flush()
        del result


if __name__ == "__main__":
    serve()
