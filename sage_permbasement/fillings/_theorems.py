"""The paper's statements about one filling, and the ``_test_*`` methods of a set that run them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, cast

from .._algorithms import builtin
from .._coefficients.parameters import parameters
from .._coefficients.rings import terms_of
from .._compatibility.singular import guarded
from .._kernel.arithmetic.quotients import UNIT, ZERO
from .._kernel.identities import three_term
from .._kernel.shapes import sizes
from .._kernel.shapes.boxes import Basement
from .._support.applicable_tests import OnlyApplicableTests
from . import _interface as interface
from ._sums import Sums

if TYPE_CHECKING:
    from .sets import SkylineFilling

_SAMPLES = 20
# Sage needs seconds to compare one pair of weights of more boxes than this.
_MOST_BOXES_WITH_VARIABLES = 40
# So larger fillings are tested at numbers, where no binomial vanishes.
_NUMBERS = 2, 3
_MOST_FILLINGS_FOR_SAGE = 200
_MOST_FILLINGS_SUMMED = 50000


def _indices(T: SkylineFilling, relation: Callable[[int, int], bool]) -> list[int]:
    shape = T.shape()
    return [i for i in range(1, len(shape)) if relation(shape[i - 1], shape[i])]


def _q_and_t(T: SkylineFilling) -> tuple[Any, Any]:
    return (None, None) if sum(T.shape()) <= _MOST_BOXES_WITH_VARIABLES else _NUMBERS


def basement_swap_balances(T: SkylineFilling) -> bool:
    """The kernel keeps these products in factors, so it compares them far faster than Sage."""
    weight = partial(interface.generic_weight, signed=False)
    for i in _indices(T, int.__eq__):
        moves = T._generic_swap(i)
        if sum(moves.values(), ZERO) != UNIT:
            return False
        for U, p in moves.items():
            back = U._generic_swap(i).get(T, ZERO) if U.is_non_attacking() else ZERO
            if weight(T) * p != weight(U) * back:
                return False
    return True


def column_swap_keeps_statistics(T: SkylineFilling) -> bool:
    """Theorem 4.2, for a non-augmented filling."""

    def statistics(U: SkylineFilling) -> tuple[Any, ...]:
        return U.maj(), U.inv(), [Counter(row) for row in U.rows()]

    images = {i: T.column_swap(i) for i in _indices(T, int.__gt__)}
    return all(
        statistics(U) == statistics(T) and U.column_swap_inverse(i) == T for i, U in images.items()
    )


@guarded
def three_term_pair_splits_weight(T: SkylineFilling) -> bool:
    q, t = _q_and_t(T)
    for i in _indices(T, int.__gt__):
        f, g = T.three_term_pair(i)
        c = parameters(q, t).coefficient(
            three_term.coefficient(T.shape(), cast(Basement, T.basement()), i), "c"
        )
        if (
            not T.content() == f.content() == g.content()
            or T.signed_qt_weight(q, t) != f.signed_qt_weight(q, t) + c * g.signed_qt_weight(q, t)
            or not f.three_term_pair_inverse(i)[0] == T == g.three_term_pair_inverse(i)[1]
        ):
            return False
    return True


@guarded
def sign_involution_cancels(T: SkylineFilling) -> bool:
    U = T.sign_involution()
    if T.is_non_attacking():
        return bool(U == T)
    return bool(
        U.sign_involution() == T and U.signed_term(*_q_and_t(T)) == -T.signed_term(*_q_and_t(T))
    )


class TheoremTests(OnlyApplicableTests, Sums):
    def _inapplicable_tests(self) -> set[str]:
        is_augmented = self._basement is not None
        applies = {
            "_test_basement_swap": is_augmented and self._non_attacking and not self._signed,
            "_test_column_swap": not is_augmented,
            "_test_three_term_pair": is_augmented,
            "_test_sign_involution": is_augmented,
            "_test_generating_function": is_augmented and self._has_a_quick_sum(),
        }
        return {name for name in applies if not applies[name]}

    def _has_a_quick_sum(self) -> bool:
        if self._statistics:
            return False
        if (
            not (self._signed or self._non_attacking)
            or sum(self._shape) > _MOST_BOXES_WITH_VARIABLES
        ):
            return False
        if sizes.non_attacking_fillings(self._shape, len(self._shape)) > _MOST_FILLINGS_FOR_SAGE:
            return False
        return bool(self.cardinality() <= _MOST_FILLINGS_SUMMED)

    def _check_on_samples(self, test: str, statement: Any, options: dict[str, Any]) -> None:
        self._require_applicable(test)
        tester = self._tester(**options)
        for T in islice(tester.some_elements(), _SAMPLES):
            tester.assertTrue(statement(T), f"{statement.__name__} fails at {T}")

    def _test_basement_swap(self, **options: Any) -> None:
        self._check_on_samples("_test_basement_swap", basement_swap_balances, options)

    def _test_column_swap(self, **options: Any) -> None:
        self._check_on_samples("_test_column_swap", column_swap_keeps_statistics, options)

    def _test_three_term_pair(self, **options: Any) -> None:
        self._check_on_samples("_test_three_term_pair", three_term_pair_splits_weight, options)

    def _test_sign_involution(self, **options: Any) -> None:
        self._check_on_samples("_test_sign_involution", sign_involution_cancels, options)

    def _test_generating_function(self, **options: Any) -> None:
        """Compare the sum of the weights with Sage's built-in."""
        self._require_applicable("_test_generating_function")
        terms = builtin.builtin_terms(self._shape, cast(Basement, self._basement))
        theirs = {e: c for e, c in terms.items() if self._content in (None, e)}
        ours = terms_of(self.generating_function(algorithm="fillings"))
        self._tester(**options).assertEqual(ours, theirs)
