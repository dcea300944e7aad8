"""Numbers that may be astronomical, and need not be exact."""

from __future__ import annotations

from collections.abc import Iterable
from functools import total_ordering
from math import floor, inf, log10


@total_ordering
class Estimate:
    """
    A number that is not negative, kept as its logarithm.

    It adds, multiplies and compares with others and with plain numbers. So 10^(10^9)
    fillings are no harder to reckon with than 10.
    """

    __slots__ = ("log",)

    def __init__(self, number: float) -> None:
        self.log: float = log10(number) if number else -inf

    @staticmethod
    def from_log(log: float) -> Estimate:
        """Return 10^log."""
        estimate = Estimate(1)
        estimate.log = log
        return estimate

    @staticmethod
    def sum(terms: Iterable[Estimate | float]) -> Estimate:
        """Return the sum."""
        logs = [_log(term) for term in terms]
        top = max(logs, default=-inf)
        if top in (inf, -inf):
            return Estimate.from_log(top)
        return Estimate.from_log(top + log10(sum([10 ** (log - top) for log in logs])))

    @staticmethod
    def product(factors: Iterable[Estimate | float]) -> Estimate:
        """Return the product."""
        return Estimate.from_log(sum(map(_log, factors)))

    def __add__(self, other: Estimate | float) -> Estimate:
        return Estimate.sum([self, other])

    def __mul__(self, other: Estimate | float) -> Estimate:
        return Estimate.from_log(self.log + _log(other))

    def __truediv__(self, other: Estimate | float) -> Estimate:
        return Estimate.from_log(self.log - _log(other))

    def __pow__(self, exponent: int) -> Estimate:
        return Estimate.from_log(self.log * exponent if exponent else 0)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (Estimate, int, float)) and self.log == _log(other)

    def __lt__(self, other: Estimate | float) -> bool:
        return self.log < _log(other)

    def __gt__(self, other: Estimate | float) -> bool:
        return self.log > _log(other)

    def __hash__(self) -> int:
        return hash(self.log)

    def __float__(self) -> float:
        try:
            return float(10.0**self.log)
        except OverflowError:
            return inf

    def __repr__(self) -> str:
        if self.log in (inf, -inf):
            return str(float(self))
        exponent = floor(self.log)
        # Rounding can carry into the next power of 10.
        mantissa, carry = f"{10 ** (self.log - exponent):.1e}".split("e")
        return f"{mantissa}e{exponent + int(carry)}"


def _log(number: Estimate | float) -> float:
    """Return the logarithm to base 10."""
    if isinstance(number, Estimate):
        return number.log
    return log10(number) if number else -inf
