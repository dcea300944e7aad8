"""A coefficient ring with its q and t, and the specialisation of generic answers to them."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from functools import lru_cache
from math import log10
from typing import Any, TypeVar

from sage.misc.cachefunc import cached_method
from sage.structure.unique_representation import UniqueRepresentation

from .._errors import PoleError
from .._kernel.domains import GENERIC, Domain, Q, T
from .._kernel.factoring import ascending_terms, write_terms
from .._kernel.quotients import Quotient
from .._kernel.substitution import Point, plain_terms, substitute
from .._options import check_size
from .rings import Ring, Scalar, choose_ring
from .scalars import Lifted, RationalFunctions, Scalars, scalars_of

Key = TypeVar("Key")
_SMALL_DEGREE = 1000


def value_at(c: Quotient, point: Point, scalars: Scalars) -> Lifted:
    """Specialise numerator and denominator apart; a pole is an ``ArithmeticError``."""
    a, b = substitute(plain_terms(c.numerator), point, scalars.integral_one)
    if c.denominator.is_one():
        return scalars.join(a, b)
    x, y = substitute(plain_terms(c.denominator), point, scalars.integral_one)
    return scalars.join(a * y, b * x)


def vanishing_factor(c: Quotient, point: Point, scalars: Scalars, names: Collection[str]) -> str:
    """Name the factor of the denominator that is to blame for a pole."""
    one = c.denominator**0
    for factor, _ in c.denominator.factor()[1]:
        try:
            value_at(Quotient(one, factor), point, scalars)
        except ArithmeticError:
            break
    else:
        factor = c.denominator
    verdict = "vanishes" if scalars.field.is_field() else "is not invertible"
    return f"the factor {write_terms(ascending_terms(factor)[1], list(names))} {verdict}"


class Parameters(UniqueRepresentation):
    def __init__(self, ring: Ring, q: Scalar, t: Scalar) -> None:
        self.ring, self.q, self.t = ring, q, t
        self.scalars = scalars = scalars_of(ring)
        self.lifted_q, self.lifted_t = scalars.lift(q), scalars.lift(t)
        self._point = scalars.split(self.lifted_q), scalars.split(self.lifted_t)
        self.is_generic = (
            isinstance(scalars, RationalFunctions)
            and len(scalars.names) == 2
            and (self.lifted_q, self.lifted_t) == (Q, T)
        )
        self.domain = GENERIC if self.is_generic else Domain(*self._point)

    def size(self, q_degree: int, t_degree: int) -> int:
        """Estimate the terms of a coefficient with these degrees in q and t."""
        return self.scalars.size([(self.lifted_q, q_degree), (self.lifted_t, t_degree)])

    def specialize(self, c: Quotient, what: str) -> Lifted:
        """Specialise a generic coefficient of ``what``."""
        if self.is_generic:
            return c
        if (degree := int(c.denominator.total_degree())) > _SMALL_DEGREE:
            check_size(log10(self.size(degree, 0) + self.size(0, degree)), what)
        try:
            return value_at(c, self._point, self.scalars)
        except ArithmeticError:
            cause = vanishing_factor(c, self._point, self.scalars, "qt")
            raise PoleError(
                f"{what} has a pole at q = {self.q}, t = {self.t}, where {cause}"
            ) from None

    def specialize_all(self, generic: Mapping[Key, Quotient], what: str) -> dict[Key, Lifted]:
        distinct = {id(c): c for c in generic.values()}
        values = {key: self.specialize(c, what) for key, c in distinct.items()}
        return {key: values[id(c)] for key, c in generic.items() if values[id(c)]}

    def coefficient(self, c: Quotient, what: str) -> Scalar:
        return self.scalars.lower(self.specialize(c, what))

    def is_regular(self, largest: int, n: int) -> bool:
        """
        Return whether no shape with n parts, none above ``largest``, has a zero denominator.

        Only then may a generic identity be used term by term: elsewhere a
        coefficient that vanishes can multiply a polynomial that has a pole.
        """
        if self.is_generic or not (self.q and self.t):
            return True
        return self.scalars.field.is_field() and self._no_binomial_vanishes(largest, n)

    @cached_method
    def _no_binomial_vanishes(self, largest: int, n: int) -> bool:
        size = 100 * n * largest + self.size(largest, n) * largest
        check_size(log10(1 + size), f"a part of {largest}")
        binomial = self.domain.binomial
        return all(binomial(a, b) for a in range(1, largest + 1) for b in range(1, n + 1))


@lru_cache(maxsize=1)
def generic_parameters() -> Parameters:
    return Parameters(*choose_ring(None, None, None))


def parameters(q: Any = None, t: Any = None, base_ring: Ring | None = None) -> Parameters:
    if q is None and t is None and base_ring is None:
        return generic_parameters()
    return Parameters(*choose_ring(q, t, base_ring))
