"""
Each fast path, with a switch that turns it off.

A fast path is a second copy of some mathematics. It stays while it gains at least 1.5 times on
a realistic job. The jobs are expressions in the ``NAMES`` of ``worker.py``.
"""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any
from unittest.mock import patch

from timing import Row, at_least, forked, require_equal, show
from worker import timed

from sage_permbasement._algorithms import (
    dual_products,
    filling_sums,
    on_arrays,
    recursive,
    transfers,
)
from sage_permbasement._algorithms.engines.atoms import AtomRules
from sage_permbasement._algorithms.engines.engine import Engine
from sage_permbasement._algorithms.engines.integers import IntegerEngine
from sage_permbasement._algorithms.engines.pairs import PairEngine
from sage_permbasement._algorithms.ways import expansions, products
from sage_permbasement._coefficients import fraction_builder
from sage_permbasement._compatibility import internals
from sage_permbasement._kernel.arithmetic import digits, factoring
from sage_permbasement._kernel.errors import GivesUp
from sage_permbasement._kernel.recursion import expansion, one_variable, ring_steps
from sage_permbasement._kernel.recursion.grid_form import GridForm
from sage_permbasement._support.cost import arrays, prices

WORTH_KEEPING = 1.5
# A job that takes longer without its fast path has shown enough.
PATIENCE = 20
NUMBERS = "q=F(12345), t=F(6789)"


def _gives_up(*arguments: Any, **options: Any) -> None:
    raise GivesUp


def _never(*arguments: Any) -> None:
    return None


# For each fast path: what to replace, and the jobs on which it should pay.
SWITCHES: dict[str, tuple[list[tuple[Any, str, Any]], list[str]]] = {
    "The grid": ([(expansion, "_suits_the_grid", _never)], ["in_X(E(0,1,2,3,4))"]),
    "Its common factors": (
        [(GridForm, "with_common_factor", lambda form, factor: form)],
        ["in_X(E(0,12,13))", "in_X(E(0,30))"],
    ),
    "One variable": ([(one_variable, "applies", _never)], ["in_X(E(*range(6), q=2))"]),
    "Equal strings": (
        [(ring_steps, "_is_worth_sharing", _never)],
        ["in_X(E(0,0,0,0,3,3,6, q=2, t=0))", "in_X(E(0,0,0,0,0,2,4, q=2))"],
    ),
    "The dual form": ([(dual_products, "plan", _never)], ["in_E(X(0,1,2,3,4))"]),
    "A hopeful elimination": (
        [(prices, "MARGIN", -1)],
        ["in_E(in_X(E(*range(5))))"],
    ),
    "The Monk rule": (
        [(products, "_for_the_monk_rule", _never)],
        ["E(*range(5)) * E(0,0,1,0,0)"],
    ),
    "The transfer": ([(transfers, "value", _gives_up)], ["E(*range(7), q=2, t=3)(*range(1, 8))"]),
    "A value by queues": (
        [(on_arrays, "value", _gives_up)],
        [f"E(*range(8), {NUMBERS})(*range(1, 9))"],
    ),
    "Hecke steps on arrays": (
        [(on_arrays, "expand_modulo_prime", _gives_up)],
        [f"in_X(E(*range(6), {NUMBERS}))"],
    ),
    "Several primes": (
        [(on_arrays, "expand_over_rationals", _gives_up)],
        ["in_X(E(*range(7), q=2, t=3))"],
    ),
    "The transposed route": (
        [(on_arrays, "coefficient_modulo_prime", _gives_up)],
        [f"E(*range(7), {NUMBERS}).coefficient_of_monomial([3] * 7)"],
    ),
    "The pruned recursion": (
        [(on_arrays, "generic_coefficient", _gives_up)],
        ["E(*range(7)).coefficient_of_monomial([3] * 7)"],
    ),
    "The law on arrays": (
        [(arrays, "stationary_distribution", _never)],
        ["asep_stationary_distribution(range(7), QQ(1)/3)"],
    ),
    "Orbits": (
        [(expansions, "finished_terms", _never)],
        ["[in_X(M(5).E(b)[2,0,1,1,0]) for b in permutations(range(1, 6))]"],
    ),
    "Monk's rule for Schubert polynomials": (
        [(prices, "TALLEST_CODE", -1)],
        ["M(6).schubert_basis()[0,2,1,3,2,1] * M(6).schubert_basis()[0,1,0,2,0,1]"],
    ),
    "The transfer for a coefficient": (
        [(transfers, "coefficient", _gives_up)],
        ["E(*range(6)).coefficient_of_monomial([1,1,3,2,4,4])"],
    ),
    "The search for few fillings": (
        [(filling_sums, "some_terms", _gives_up)],
        [
            "E(*[0] * 59, 1).coefficient_of_monomial([1] + [0] * 59)",
            "E(0,0,0,9).coefficient_of_monomial([9,0,0,0])",
        ],
    ),
    "One denominator for a sum": (
        [(recursive, "expand_sum", _gives_up)],
        ["in_X(E(0,1,2,3,4).straighten())", "in_X(M(5).quasisymmetric([2,1,4]))"],
    ),
    "The symmetric recursion": (
        [(expansions, "whole_orbit", _never)],
        ["in_X(M(5).symmetric([4,2,1]))"],
    ),
    "Changes of basement": (
        [(PairEngine, "converts_directly", _never)],
        ["M(5).E([2,4,1,5,3])(E(*range(5)))"],
    ),
    "Operators in closed form": ([(PairEngine, "image", Engine.image)], ["E(*range(5)).hecke(2)"]),
    "Keys by their indices": (
        [(AtomRules, "demazure", Engine.demazure)],
        ["K(0,1,2,4,3).demazure(4)"],
    ),
    "Integers for keys": (
        [(IntegerEngine, "as_numbers", _never)],
        ["K(0,1,0,2,0,1) * K(1,0,0,1,0,1)"],
    ),
    "Cyclotomic factors": (
        [(factoring, "_without_cyclotomic_factors", lambda p: (p, []))],
        ["in_X(E(0,0,14))", "in_X(E(*range(5)).integral_form())"],
    ),
    "The copy of digits into Sage": (
        [
            (digits, "_READS_WORDS", False),
            (fraction_builder, "_DIGITS_THAT_REPEAT", 0),
            (internals, "_reads_streams", _never),
        ],
        ["in_X(E(0,2,4,6))"],
    ),
}


def _best_time(job: str, switch: list[tuple[Any, str, Any]], expected: Any) -> float:
    with ExitStack() as stack:
        for owner, name, value in switch:
            stack.enter_context(patch.object(owner, name, value))
        times: list[float] = []
        while len(times) < 5 and sum(times) < 1:
            seconds, result = timed(job)
            times.append(seconds)
    require_equal(result, expected)
    return min(times)


def _gain(job: str, switch: list[tuple[Any, str, Any]]) -> tuple[float, str]:
    _, expected = timed(job)
    on = _best_time(job, [], expected)
    off = forked(lambda: _best_time(job, switch, expected), PATIENCE)
    without = f"over {PATIENCE} s" if off is None else show(off)
    return (off or PATIENCE) / on, f"`{job}`: {show(on)}; without it {without}"


def fast_paths() -> Iterator[Row]:
    for name, (switch, jobs) in SWITCHES.items():
        gain, measured = max(_gain(job, switch) for job in jobs)
        yield at_least(name, measured, gain, WORTH_KEEPING)


JOBS = [fast_paths]
