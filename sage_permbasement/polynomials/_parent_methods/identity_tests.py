"""
The paper's identities, as the right-hand sides that one E_shape^basement equals,
and the ``_test_*`` methods that compare those sides with Sage's built-in.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import inf
from typing import TYPE_CHECKING, Any

from ..._algorithms import builtin
from ..._algorithms.engines.pairs import as_pairs
from ..._coefficients.rings import terms_of
from ..._kernel.shapes.boxes import Basement, Shape
from ..._kernel.shapes.permuting import Pair, decreasing_basement, increasing_basement, swapped
from ..._support.applicable_tests import OnlyApplicableTests
from ..._support.sage_types import SageTerms, Scalar
from .._interface import ParentCore

if TYPE_CHECKING:
    from ..algebra import PermutedBasementMacdonaldPolynomials as Algebra
    from ..element import MacdonaldElement

# One right-hand side, as the pairs of its terms with their coefficients.
Side = list[tuple[Pair, Scalar | int]]
Identity = Callable[["Algebra", Shape, Basement], Iterator["MacdonaldElement"]]
# The beginnings of the shapes that Sage's built-in does quickly, for up to so many variables.
_SAMPLES: dict[float, list[Shape]] = {
    4: [(2, 0, 1), (1, 1), (0, 2, 1)],
    8: [(1, 0, 1)],
    inf: [(1,)],
}


def basement_swap_terms(algebra: Algebra, shape: Shape, basement: Basement) -> Iterator[Side]:
    for i in range(1, len(shape)):
        if shape[i - 1] == shape[i]:
            yield [((shape, swapped(basement, i)), 1)]


def three_term_terms(algebra: Algebra, shape: Shape, basement: Basement) -> Iterator[Side]:
    for i in range(1, len(shape)):
        if shape[i - 1] > shape[i]:
            c, after = algebra.three_term_coefficient(i, shape, basement), swapped(shape, i)
            yield [((after, swapped(basement, i)), 1), ((after, basement), c)]


def basement_swap_sides(
    algebra: Algebra, shape: Shape, basement: Basement
) -> Iterator[MacdonaldElement]:
    for [((_, other), _)] in basement_swap_terms(algebra, shape, basement):
        yield algebra.E(other)[shape]


def three_term_sides(
    algebra: Algebra, shape: Shape, basement: Basement
) -> Iterator[MacdonaldElement]:
    return map(
        algebra._straightened().sum_of_terms,
        three_term_terms(algebra, shape, basement),
    )


def straightening_sides(
    algebra: Algebra, shape: Shape, basement: Basement
) -> Iterator[MacdonaldElement]:
    f, target = algebra.E(basement)[shape], sorted(shape)
    yield f.straighten()
    terms = (((target, theta), phi) for _, phi, theta in f.straightening_terms())
    yield algebra._straightened().sum_of_terms(terms)


class IdentityTests(OnlyApplicableTests, ParentCore):
    """The ``_test_*`` methods of the algebra and of its bases."""

    def _inapplicable_tests(self) -> set[str]:
        """Where the sample polynomials have poles, the identities say nothing about them."""
        if self._parameters.is_regular(2, self._setting.n):
            return set()
        return {name for name in vars(IdentityTests) if name.startswith("_test_")}

    def _sample_pairs(self) -> Iterator[Pair]:
        """Yield cases that Sage's built-in does quickly."""
        self._require_applicable("_test_three_term")
        n = self._setting.n
        starts = _SAMPLES[min(most for most in _SAMPLES if n <= most)]
        basements = [decreasing_basement(n), increasing_basement(n)]
        if hasattr(self, "basement"):
            basements = [self.basement()]
        for start in starts:
            for basement in basements:
                yield (*start, *[0] * n)[:n], basement

    def _builtin_terms(self, f: MacdonaldElement) -> SageTerms:
        values = self._parameters
        pairs = as_pairs(f.parent()._engine, f._lifted())
        return builtin.builtin_combination(values.scalars.lower_all(pairs), values.q, values.t)

    def _compare_sides(self, sides: Identity, **options: Any) -> None:
        tester = self._tester(**options)
        for shape, basement in self._sample_pairs():
            ours = terms_of(self._algebra.E(basement)[shape].expand())
            for side in sides(self._algebra, shape, basement):
                tester.assertEqual(ours, self._builtin_terms(side))

    def _test_basement_swap(self, **options: Any) -> None:
        self._compare_sides(basement_swap_sides, **options)

    def _test_three_term(self, **options: Any) -> None:
        self._compare_sides(three_term_sides, **options)

    def _test_straightening(self, **options: Any) -> None:
        self._compare_sides(straightening_sides, **options)

    def _test_filling_formulas(self, **options: Any) -> None:
        tester = self._tester(**options)
        for shape, basement in self._sample_pairs():
            f = self._algebra.E(basement)[shape]
            theirs = self._builtin_terms(f)
            for algorithm in ("recursion", "fillings", "signed"):
                tester.assertEqual(terms_of(f.expand(algorithm)), theirs)
