"""
Solving x A = b in short steps.

Sage solves a system in one call. That may take minutes, and shows no progress, nor does an
interrupt reach it inside a guarded function. Here one step is one operation on a row.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from copy import copy
from itertools import count
from math import prod
from typing import Any

from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ

from .._kernel.progress import steps
from .._support.sage_types import Ring, Scalar

# A square matrix. Each row has its entries by their columns, and may leave out zeros.
Rows = Sequence[Mapping[int, Scalar]]
# Sage's vectors modulo a prime of this size hold machine words.
_BELOW_THE_PRIMES = 2**30


class SingularMatrix(ArithmeticError):
    """The rows are linearly dependent."""


class _Elimination:
    """Gaussian elimination: row k of A is U_k plus a combination L_k of the earlier rows of U."""

    def __init__(self, field: Ring, rows: Rows) -> None:
        self._space, zero = VectorSpace(field, len(rows)), field.zero()
        self._upper: list[tuple[int, Any]] = []
        self._lower: list[Any] = []
        for row in steps(rows, "eliminating"):
            entries = [row.get(column, zero) for column in range(len(rows))]
            remainder, multiples = self._reduced(self._space(entries))
            if not remainder:
                raise SingularMatrix
            pivot = remainder.support()[0]
            self._upper.append((pivot, remainder))
            self._lower.append(multiples)

    def _reduced(self, row: Any) -> tuple[Any, Any]:
        """Subtract multiples of the rows of U to clear their pivots; return those factors too."""
        multiples = copy(self._space.zero())
        for k, (pivot, earlier) in enumerate(steps(self._upper, "rows")):
            if row[pivot]:
                multiples[k] = row[pivot] / earlier[pivot]
                row = row - multiples[k] * earlier
        return row, multiples

    def solve(self, b: Sequence[Scalar]) -> list[Scalar]:
        """Write b in the rows of U, and replace each of those, from the last, by a row of A."""
        _, x = self._reduced(self._space(b))
        for k in steps(range(len(b))[::-1], "rows"):
            x = x - x[k] * self._lower[k]
        return list(x)


def _times(x: Sequence[Scalar], rows: Rows) -> list[Scalar]:
    """Return x A."""
    sums = [ZZ.zero()] * len(rows)
    for factor, row in zip(x, steps(rows, "rows")):
        for column, entry in row.items():
            sums[column] += factor * entry
    return sums


def _modulo_a_prime(rows: Rows) -> tuple[Scalar, _Elimination]:
    """Eliminate modulo the first prime that does not divide the determinant."""
    determinant_bound = prod(sum(abs(ZZ(c)) for c in row.values()) for row in rows)
    prime, known_divisor = ZZ(_BELOW_THE_PRIMES), 1
    while known_divisor <= determinant_bound:
        prime = prime.next_prime()
        with suppress(SingularMatrix):
            return prime, _Elimination(GF(prime), rows)
        known_divisor *= prime
    raise SingularMatrix


def solve_over_integers(rows: Rows, b: list[Any]) -> list[Scalar]:
    """
    Return the rational x, for integers A and b, or raise ``SingularMatrix``.

    Fractions would grow during an elimination. So this is Dixon's method: it eliminates modulo a
    prime p, and finds the digits of x in base p until they give fractions that solve the system.
    """
    prime, elimination = _modulo_a_prime(rows)
    # Throughout, b = x A + modulus * rest.
    x, modulus, rest = [ZZ.zero()] * len(b), ZZ.one(), b
    for _ in steps(count(), "digits"):
        digits = [digit.lift() for digit in elimination.solve(rest)]
        x = [c + modulus * digit for c, digit in zip(x, digits)]
        rest = [(c - part) // prime for c, part in zip(rest, _times(digits, rows))]
        modulus *= prime
        try:
            fractions = [c.rational_reconstruction(modulus) for c in steps(x, "fractions")]
        except (ArithmeticError, ValueError):
            continue
        if _times(fractions, rows) == b:
            break
    return fractions


def solve_over_field(field: Ring, rows: Rows, b: list[Scalar]) -> list[Scalar]:
    """Return x, or raise ``SingularMatrix``."""
    return _Elimination(field, rows).solve(b)
