"""The benchmarks. Each yields rows, and compares the results that it times."""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from statistics import geometric_mean, median
from typing import Any

from sage.combinat.root_system.non_symmetric_macdonald_polynomials import (
    NonSymmetricMacdonaldPolynomials,
)
from sage.combinat.sf import ns_macdonald
from sage.combinat.sf.sf import SymmetricFunctions
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ
from timing import (
    Row,
    at_least,
    at_most,
    cold,
    forked,
    once,
    peak_gibibytes,
    peer,
    require_equal,
    show,
)

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFillings

Rows = Iterator[Row]
Shape = tuple[int, ...]
THE_THREE = (0, 1, 2, 3, 4), (0, 2, 4, 6), (0, 0, 1, 1, 2, 3)
STAIRCASE = 0, 1, 2, 3, 4, 5
PRIME = 2**31 - 1
SAMPLE_PATIENCE = 20


def name(mu: Shape) -> str:
    return "(" + ",".join(map(str, mu)) + ")"


def classical(mu: Shape, *parameters: Any) -> Any:
    return Algebra(len(mu), *parameters).classical()[mu]


def in_monomials(f: Any) -> Any:
    return f.parent().realization_of().monomial_basis()(f)


def terms_of_output(g: Any) -> int:
    return sum(c.numerator().number_of_terms() + c.denominator().number_of_terms() for _, c in g)


def by_fillings(shapes: list[Shape]) -> list[Any]:
    return [ns_macdonald.E(list(mu)) for mu in shapes]


def by_root_system(shapes: list[Shape]) -> list[Any]:
    M = Algebra(len(shapes[0]))
    E = NonSymmetricMacdonaldPolynomials(["A", len(shapes[0]) - 1, 1], q=M.q(), q1=M.t(), q2=-1)
    return [E[E.keys()(list(mu))].expand(M.polynomial_ring().gens()) for mu in shapes]


def faster_builtin(shapes: list[Shape], expected: list[Any]) -> float:
    """The second built-in is stopped once it has clearly lost."""
    first = peer(partial(by_root_system, shapes), expected)
    return min(first, peer(partial(by_fillings, shapes), expected, timeout=first + 2))


def warm_imports() -> None:
    """Run each implementation once in two variables, which no compared job has."""
    require_equal(by_fillings([(0, 1)]), by_root_system([(0, 1)]))
    in_monomials(classical((0, 1))).expand()
    SymmetricFunctions(Algebra(2).base_ring()).macdonald().P()[1].expand(2)


def against_sage() -> Rows:
    ratios = []
    for mu in THE_THREE:
        expanding, p = cold(lambda mu=mu: classical(mu).expand())
        converting, g = cold(lambda mu=mu: in_monomials(classical(mu)))
        require_equal(g.expand(), p)
        sage = faster_builtin([mu], [p])
        ratios.append((sage / expanding, sage / converting))
        times = f"{show(expanding)} ({show(converting)} into the monomial basis); Sage {show(sage)}"
        yield at_least(f"`expand()` of {name(mu)}", times, sage / expanding, 100)
    for job, column, target in ("`expand()`", 0, 200), ("Monomial basis", 1, 1200):
        mean = geometric_mean(pair[column] for pair in ratios)
        yield at_least(f"{job} of these three", "geometric mean", mean, target)


def a_sample_against_sage() -> Rows:
    """The ratio varies so much with the shape that one shape says little."""
    shapes = [mu for mu in product(range(11), repeat=5) if sum(mu) == 10]
    ratios = []
    for mu in random.Random(2026).sample(shapes, 15):
        ours, p = cold(lambda mu=mu: classical(mu).expand())
        # Sage needs many minutes for some shapes. It is stopped, which gives a lower bound.
        limit = SAMPLE_PATIENCE
        first = min(peer(partial(by_root_system, [mu]), [p], timeout=limit), limit)
        sage = min(peer(partial(by_fillings, [mu]), [p], timeout=first), first)
        ratios.append(sage / ours)
        bound = "over " if sage == limit else ""
        times = f"{show(ours)}; Sage {bound}{show(sage)}"
        yield Row(f"`expand()` of {name(mu)}", times, f"{bound}{ratios[-1]:.0f}×")
    spread = f"from {min(ratios):.0f}× to {max(ratios):.0f}×"
    yield Row("Five variables and ten boxes", spread, f"median at least {median(ratios):.0f}×")


def against_the_floor() -> Rows:
    generator, ratios = random.Random(2026), []
    while len(ratios) < 15:
        n = 4 + len(ratios) % 3
        shape = [generator.randint(0, {4: 8, 5: 6, 6: 5}[n]) for _ in range(n)]
        basement = generator.sample(range(1, n + 1), n)
        if (
            not 200
            <= len(in_monomials(Algebra(n, 12345, 6789, GF(PRIME)).E(basement)[shape]))
            <= 3000
        ):
            continue
        f = Algebra(n).E(basement)[shape]
        build = partial(Algebra(n).polynomial_ring(), in_monomials(f).monomial_coefficients())
        require_equal(f.expand(), build())
        # In turns, so that a slow spell of the machine hits both.
        rounds = [(once(f.expand)[0], once(build)[0]) for _ in range(5)]
        ratios.append(median(ours / floor for ours, floor in rounds))
    spread = f"median of 15, from {min(ratios):.2f} to {max(ratios):.2f}"
    yield at_most("`expand()` of random cases, over the floor", spread, median(ratios), 1.5)


def tiny_cases() -> Rows:
    shapes = [mu for mu in product(range(4), repeat=3) if sum(mu) <= 3]
    ours, results = cold(lambda: [classical(mu).expand() for mu in shapes])
    sage = median(faster_builtin(shapes, results) for _ in range(3))
    yield at_least(
        "All 20 shapes with n = 3, size ≤ 3", f"{show(ours)}; Sage {show(sage)}", sage / ours, 5
    )


def _staircase(n: int) -> tuple[float, int, int, float]:
    f = classical(tuple(range(n)))
    seconds, g = cold(partial(in_monomials, f))
    memory, terms = peak_gibibytes(), terms_of_output(g)
    # Nothing else reaches this size, so compare one value with the product formula.
    values = {id(c): c for _, c in g}
    values = {key: c(2, 3) for key, c in values.items()}
    value = sum(values[id(c)] * 3 ** sum(k * part for k, part in enumerate(e)) for e, c in g)
    require_equal(value, f.principal_specialization()(2, 3))
    return seconds, len(g), terms, memory


def _expansion_memory(basement: Shape) -> float:
    Algebra(6).E(basement)[STAIRCASE[::-1]].expand()
    return peak_gibibytes()


def staircases() -> Rows:
    basements = (6, 5, 4, 3, 2, 1), (1, 2, 3, 4, 5, 6), (3, 6, 1, 5, 2, 4), (2, 4, 6, 1, 3, 5)
    memory = max(forked(partial(_expansion_memory, basement)) for basement in basements)
    yield at_most(
        "Memory of `expand()` of (0,…,5)", "the most of four basements", memory, 1, " GiB"
    )
    six, seven = (forked(partial(_staircase, n)) for n in (6, 7))
    measured = f"{show(seven[0])} for {seven[1]} monomials"
    yield at_most("Memory of (0,…,6) in the monomial basis", measured, seven[3], 6, " GiB")
    each = [1e6 * seconds / terms for seconds, _, terms, _ in (six, seven)]
    measured = f"{each[1]:.2f} µs; {each[0]:.2f} µs ({show(six[0])} in all)"
    yield at_most("Time per term, (0,…,6) over (0,…,5)", measured, each[1] / each[0], 2)


def shared_recursion() -> Rows:
    E = Algebra(4).E([2, 4, 1, 3])
    elements = [E[shape] for shape in E.indices_of_degree(6)]
    for job, method in ("`expand()`", lambda f: f.expand()), ("monomial basis", in_monomials):
        together, results = cold(lambda method=method: [method(f) for f in elements])
        times, separate = zip(*(once(partial(method, f)) for f in elements))
        require_equal(results, list(separate))
        measured = f"{show(together)} in a loop; {show(sum(times))} each cold"
        yield Row(
            f"All 84 shapes of size 6, n = 4, {job}", measured, f"{sum(times) / together:.1f}×"
        )


def special_parameters() -> Rows:
    generic, g = cold(lambda: in_monomials(classical(STAIRCASE)))
    generic_expand, _ = cold(lambda: classical(STAIRCASE).expand())
    for label, values in [
        ("q = 2/3, t = 5/7", (QQ(2) / 3, QQ(5) / 7)),
        ("q, t in GF(2³¹ − 1)", (GF(PRIME)(12345), GF(PRIME)(6789))),
        ("q = 0", (0, None)),
        ("t = 0", (None, 0)),
        ("q = t = 0", (0, 0)),
    ]:
        expanding, _ = cold(lambda values=values: classical(STAIRCASE, *values).expand())
        converting, h = cold(lambda values=values: in_monomials(classical(STAIRCASE, *values)))
        require_equal(h, g.specialize(*values))
        measured = (
            f"{show(expanding)}; generic {show(generic_expand)} "
            f"({generic / converting:.0f}× into the monomial basis)"
        )
        yield at_least(
            f"`expand()` of (0,…,5) at {label}", measured, generic_expand / expanding, 10
        )


def keys() -> Rows:
    try:
        from sage.combinat.key_polynomial import KeyPolynomialBasis
    except ImportError:
        return
    ours, p = cold(lambda: Algebra(6, 0, 0).key(STAIRCASE).expand())
    times = []
    for basis in KeyPolynomialBasis(QQ), KeyPolynomialBasis(QQ, 6):
        seconds, theirs = cold(lambda basis=basis: basis(list(STAIRCASE)).expand())
        require_equal(Algebra(6, 0, 0).monomial_basis()(basis(list(STAIRCASE))).expand(), p)
        times.append(seconds)
    measured = f"{show(ours)}; `KeyPolynomials` {show(min(times))}"
    yield at_least("Key polynomial of (0,…,5)", measured, min(times) / ours, 4)


def iteration() -> Rows:
    mu = 0, 0, 1, 2, 3

    def statistics(fillings: Any) -> list[tuple[int, int]]:
        return sorted((int(T.maj()), int(T.coinv())) for T in fillings)

    ours, found = cold(lambda: statistics(SkylineFillings(mu[::-1], range(5, 0, -1), True)))
    sage = peer(lambda: statistics(ns_macdonald.NonattackingFillings(list(mu))), found)
    measured = f"{show(ours)} for {len(found)} fillings; Sage {show(sage)}"
    yield at_least(f"Fillings of {name(mu)} with maj and coinv", measured, sage / ours, 20)


def wide_and_tall() -> Rows:
    jobs: dict[str, Callable[[int], Any]] = {
        "Shape (1,0,…,0), n = 300": lambda n: classical((*[0] * (n - 1), 1)),
        "(0,300) at q = 2/3, t = 5/7": lambda m: classical((0, m), QQ(2) / 3, QQ(5) / 7),
        "(0,300) in GF(2³¹ − 1)": lambda m: classical((0, m), 12345, 6789, GF(PRIME)),
    }
    for job, element in jobs.items():
        (small, _), (large, p) = (cold(element(size).expand) for size in (30, 300))
        f, t = element(300), element(300).parent().realization_of().t()
        value = sum(c * t ** sum(k * part for k, part in enumerate(e)) for e, c in p.dict().items())
        require_equal(value, f.principal_specialization())
        yield Row(
            job, f"{show(large)}; a tenth of the size {show(small)}", f"grows {large / small:.0f}×"
        )


def straightening() -> Rows:
    for basement in (6, 5, 4, 3, 2, 1), (1, 2, 3, 4, 5, 6):
        f = Algebra(6).E(basement)[STAIRCASE[::-1]]
        seconds, straightened = cold(f.straighten)
        whole, g = cold(partial(in_monomials, f))
        expanding, _ = cold(f.expand)
        require_equal(True, all(g[mu] == c for mu, c in Algebra(6).ASEP()(straightened)))
        measured = (
            f"{show(seconds)} for {len(straightened)} terms; `expand()` {show(expanding)}, "
            f"monomial basis {show(whole)}"
        )
        job = f"Straightening (5,…,0) on {list(basement)}"
        yield at_least(job, measured, min(whole, expanding) / seconds, 1)


def _eliminate_with_sage(mu: Shape, nu: Shape) -> dict[Shape, Any]:
    """What a user would write: take off the leading term until nothing is left."""
    p, result = ns_macdonald.E(list(mu)) * ns_macdonald.E(list(nu)), {}
    while p:
        leading = max(map(tuple, p.exponents()), key=lambda e: (sorted(e, reverse=True), e[::-1]))
        result[leading] = c = p[leading]
        p -= c * ns_macdonald.E(list(leading))
    return result


def algebra() -> Rows:
    ours, p = cold(lambda: Algebra(5).symmetric([4, 2, 1]).expand())
    P = SymmetricFunctions(p.base_ring()).macdonald().P()
    sage = peer(lambda: P[4, 2, 1].expand(5), p)
    yield at_least("P(4,2,1) in 5 variables", f"{show(ours)}; Sage {show(sage)}", sage / ours, 1)
    mu, nu = (0, 1, 0, 2), (1, 0, 2, 0)
    ours, f = cold(lambda: classical(mu) * classical(nu))
    sage = peer(partial(_eliminate_with_sage, mu, nu), f.monomial_coefficients())
    measured = f"{show(ours)}; Sage {show(sage)}, by elimination"
    yield at_least(f"E{name(mu)}·E{name(nu)} in its basis", measured, sage / ours, 20)


# The memory figures come first, while this process is still small.
JOBS = [
    staircases,
    against_sage,
    a_sample_against_sage,
    against_the_floor,
    tiny_cases,
    shared_recursion,
    special_parameters,
    keys,
    iteration,
    wide_and_tall,
    straightening,
    algebra,
]
