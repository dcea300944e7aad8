"""
Each fast path, with a switch that turns it off.

A fast path is a second copy of some mathematics. It stays while it gains at least 2 times on
a realistic job, or 1.5 times on the expansion of one E with generic q and t. The jobs are
expressions in the ``NAMES`` of ``worker.py``, and the times are those of the processor.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from time import process_time
from typing import Any
from unittest.mock import patch

from timing import Row, at_least, forked, require_equal, show
from worker import timed

from sage_permbasement._algorithms import (
    cancelling,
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
from sage_permbasement._coefficients import long_sums
from sage_permbasement._coefficients.fraction_builder import FractionBuilder
from sage_permbasement._coefficients.rational_functions import RationalFunctions
from sage_permbasement._coefficients.scalars import Scalars
from sage_permbasement._coefficients.specialization import Specialization
from sage_permbasement._compatibility import internals
from sage_permbasement._kernel.arithmetic import digits, factoring, factors
from sage_permbasement._kernel.arrays import transposed
from sage_permbasement._kernel.errors import GivesUp
from sage_permbasement._kernel.identities import pair_action
from sage_permbasement._kernel.recursion import expansion, one_variable, packed
from sage_permbasement._kernel.recursion.grid_form import GridForm
from sage_permbasement._support.cost import arrays, prices
from sage_permbasement.root_systems import _engines, _recursion

WORTH_KEEPING, WORTH_KEEPING_FOR_THE_EXPANSION = 2, 1.5
GENERIC_EXPANSIONS = STAIRCASE, TALL = "in_X(E(*range(6)))", "in_X(E(0,20,21))"
# A job that takes longer without its fast path has shown enough.
PATIENCE = 20
NUMBERS = "q=F(12345), t=F(6789)"


def _gives_up(*arguments: Any, **options: Any) -> None:
    raise GivesUp


def _never(*arguments: Any) -> None:
    return None


def _lowering_each_by_itself(scalars: RationalFunctions) -> Callable[[Any], Any]:
    return lambda c: FractionBuilder(scalars.field).fraction(c)


Switch = list[tuple[Any, str, Any]]
# For each fast path: what to replace, and the job on which it should pay.
SWITCHES: dict[str, tuple[Switch, str]] = {
    "The grid": ([(expansion, "_suits_the_grid", _never)], STAIRCASE),
    "The grid at q = 0": ([(expansion, "_suits_the_grid", _never)], "in_X(E(0,0,0,0,2,4,6, q=0))"),
    "Its common factors": ([(GridForm, "with_common_factor", lambda form, factor: form)], TALL),
    "One variable": ([(one_variable, "applies", _never)], "in_X(E(*range(6), q=2))"),
    "Cancelling in one variable": ([(cancelling, "pays", _never)], "in_X(E(0,40, q='t'))"),
    "The text of a fraction": (
        [(long_sums, "_writer_of_fractions", lambda ring: long_sums.coeff_repr)],
        "str(in_X(E(*range(6))))",
    ),
    "Numbers into a numerator": (
        [(Specialization, "_numbers", {})],
        "(lambda f: [f.subs(q=k) for k in range(3)])(in_X(E(*range(6))))",
    ),
    "Single terms for the parameters": (
        [(RationalFunctions, "evaluate", Scalars.evaluate)],
        "in_X(E(0,40)); f.subs(q=M(2).t()**2)",
    ),
    "Equal strings on the grid": (
        [(packed, "_sharing_images", lambda: packed._on_string)],
        "in_X(E(0,0,0,0,0,0,3,6))",
    ),
    "The dual form": ([(dual_products, "plan", _never)], "in_E(X(0,1,2,3,4))"),
    "The dual form at numbers": (
        [(dual_products, "plan", _never)],
        "in_E(M(5, 2, 3).monomial_basis()[0,1,2,3,4])",
    ),
    "The dual form for a product": ([(dual_products, "plan", _never)], "E(0,1,2,3) * E(0,1,2,3)"),
    "A hopeful elimination": (
        [(prices, "MARGIN", -1)],
        "in_E(in_X(E(*range(5))))",
    ),
    "The Monk rule": (
        [(products, "_for_the_monk_rule", _never)],
        "E(*range(5)) * E(0,0,1,0,0)",
    ),
    "The transfer": ([(transfers, "value", _gives_up)], "E(*range(7), q=2, t=3)(*range(1, 8))"),
    "A value by queues": (
        [(on_arrays, "value", _gives_up)],
        f"E(*range(8), {NUMBERS})(*range(1, 9))",
    ),
    "Hecke steps on arrays": (
        [(on_arrays, "expand_modulo_prime", _gives_up)],
        f"in_X(E(*range(6), {NUMBERS}))",
    ),
    "Several primes": (
        [(on_arrays, "expand_over_rationals", _gives_up)],
        "in_X(E(*range(7), q=2, t=3))",
    ),
    "The transposed route": (
        [(on_arrays, "coefficient_modulo_prime", _gives_up)],
        f"E(*range(7), {NUMBERS}).coefficient_of_monomial([3] * 7)",
    ),
    "The pruned recursion": (
        [(on_arrays, "generic_coefficient", _gives_up)],
        "E(*range(7)).coefficient_of_monomial([3] * 7)",
    ),
    "The law on arrays": (
        [(arrays, "stationary_distribution", _never)],
        "asep_stationary_distribution(range(7), QQ(1)/3)",
    ),
    "Orbits": (
        [(expansions, "finished_terms", _never)],
        "[in_X(M(5).E(b)[2,0,1,1,0]) for b in permutations(range(1, 6))]",
    ),
    "Monk's rule for Schubert polynomials": (
        [(prices, "TALLEST_CODE", -1)],
        "M(6).schubert_basis()[0,2,1,3,2,1] * M(6).schubert_basis()[0,1,0,2,0,1]",
    ),
    "Monk's rule for Grothendieck polynomials": (
        [(prices, "TALLEST_CODE", -1)],
        "M(3).grothendieck_basis()[0,8,12] * M(3).grothendieck_basis()[3,0,9]",
    ),
    "A value by transitions": (
        [(prices, "TALLEST_CODE", -1)],
        "M(7).grothendieck_basis()[0,1,0,4,3,2,1](*range(1, 8))",
    ),
    "Pieri's rule": (
        [(products, "_by_partitions", _never)],
        "M(4).symmetric([3,2]) * M(4).symmetric([3,1,1])",
    ),
    "The transfer for a coefficient": (
        [(transfers, "coefficient", _gives_up)],
        "E(*range(7), q=2, t=3).coefficient_of_monomial([1,1,2,3,4,5,5])",
    ),
    "The recursion for a coefficient": (
        [(recursive, "coefficient", _gives_up)],
        "E(*range(7), q=2, t=3).coefficient_of_monomial([3] * 7)",
    ),
    "Symmetric variables on the transposed route": (
        [(transposed, "_with_symmetric_parts_sorted", lambda f, pair, packing: f)],
        f"E(0,0,0,0,0,0,4,6,8, {NUMBERS}).coefficient_of_monomial([2] * 9)",
    ),
    "The search for few fillings": (
        [(filling_sums, "some_terms", _gives_up)],
        "E(0,0,0,30).coefficient_of_monomial([30,0,0,0])",
    ),
    "One denominator for a sum": (
        [(recursive, "expand_sum", _gives_up)],
        "in_X(M(6).quasisymmetric([2,1,4]))",
    ),
    "The symmetric recursion": (
        [(expansions, "whole_orbit", _never)],
        "in_X(M(5).symmetric([4,2,1]))",
    ),
    "Changes of basement": (
        [(PairEngine, "converts_directly", _never)],
        "M(5).E([2,4,1,5,3])(E(*range(5)))",
    ),
    "Operators in closed form": ([(PairEngine, "image", Engine.image)], "E(*range(5)).hecke(2)"),
    "Operators in closed form, in other types": (
        [(_engines.BasementEngine, "image", _engines.RootEngine.image)],
        "RelativeMacdonaldPolynomials('B3~').E()[-3,-2,-1].hecke(1)",
    ),
    "Conversion through the ASEP basis, in other types": (
        [(_engines.BasementEngine, "eliminated", _engines.RootEngine.eliminated)],
        "in_E(RelativeMacdonaldPolynomials('B3~').monomial_basis()[weight('B3', [-1] * 3)])",
    ),
    "Other types at t = 0": (
        [(_recursion, "ReducedType", type(None))],
        "RelativeMacdonaldPolynomials('B3~', t=0).E()[-5,-3,-1].expand()",
    ),
    "Keys by their indices": (
        [(AtomRules, "demazure", Engine.demazure)],
        "K(0,1,2,4,3).demazure(4)",
    ),
    "Symmetry in closed form": (
        [(PairEngine, "is_symmetric", Engine.is_symmetric)],
        "E(*range(6)).is_symmetric()",
    ),
    "Peeling": ([(prices, "MOST_PEELED_VARIABLES", 0)], "K(0,1,2,0,3,2) * K(1,0,2,1,0,3)"),
    "Integers for slides": (
        [(IntegerEngine, "as_numbers", _never)],
        "M(5).slide_basis()[0,1,0,2,3] * M(5).slide_basis()[0,0,2,1,2]",
    ),
    "Cyclotomic factors": (
        [(factoring, "_without_cyclotomic_factors", lambda p: (p, []))],
        "in_E(M(3, q=M(3).t()**2).monomial_basis()[0,0,14])",
    ),
    "Division by all factors at once": ([(factors, "_proposed", _never)], "in_E(X(0,30))"),
    "Binomials in factors": (
        [(pair_action, "_LARGEST_DEGREE_FACTORED", 0)],
        "E(0,60).principal_specialization()",
    ),
    "The copy of fractions into Sage": (
        [
            (digits, "_READS_WORDS", False),
            (internals, "_reads_streams", _never),
            (RationalFunctions, "_lowering", _lowering_each_by_itself),
        ],
        STAIRCASE,
    ),
}


def _time(job: str, switch: Switch, expected: Any) -> float:
    with ExitStack() as stack:
        for owner, name, value in switch:
            stack.enter_context(patch.object(owner, name, value))
        seconds, result = timed(job, process_time)
    require_equal(result, expected)
    return seconds


def _best_times(job: str, switch: Switch) -> tuple[float, float | None]:
    """Run a job with and without a fast path, by turns. ``None`` means too slow."""
    _, expected = timed(job)
    on, off = [_time(job, [], expected)], [forked(lambda: _time(job, switch, expected), PATIENCE)]
    while None not in off and len(on) < 5 and sum(on + off) < 5:
        on.append(_time(job, [], expected))
        off.append(_time(job, switch, expected))
    return min(on), min(off)


def fast_paths() -> Iterator[Row]:
    for name, (switch, job) in SWITCHES.items():
        on, off = _best_times(job, switch)
        without = f"over {PATIENCE} s" if off is None else show(off)
        target = WORTH_KEEPING_FOR_THE_EXPANSION if job in GENERIC_EXPANSIONS else WORTH_KEEPING
        measured = f"`{job}`: {show(on)}; without it {without}"
        yield at_least(name, measured, (off or PATIENCE) / on, target)


JOBS = [fast_paths]
