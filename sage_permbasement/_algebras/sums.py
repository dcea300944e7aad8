"""Sums of polynomials that are linearly dependent, as straightening returns them."""

from __future__ import annotations

from typing import Any

from sage.structure.richcmp import op_EQ, op_NE

from .._support.refusals import Refused
from .element import BaseElement

NO_BASIS = Refused("these polynomials are linearly dependent; convert to a basis, such as M.ASEP()")


class DependentSum(BaseElement):
    """Two such sums are equal when their polynomials are."""

    to_vector = NO_BASIS

    def _in_a_basis(self) -> Any:
        """Return this sum in the basis that is the cheapest for it."""
        raise NotImplementedError

    def __bool__(self) -> bool:
        return bool(self.monomial_coefficients(copy=False)) and bool(self._in_a_basis())

    def __hash__(self) -> int:
        return hash(self._in_a_basis())

    def _richcmp_(self, other: DependentSum, op: int) -> Any:
        if op not in (op_EQ, op_NE):
            return NotImplemented
        return bool(self - other) == (op == op_NE)

    def _is_unit(self) -> bool:
        return self._in_a_basis().is_unit()
