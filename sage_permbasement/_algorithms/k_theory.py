"""Lascoux and Grothendieck polynomials at a given beta, within the size limit."""

from functools import cache
from typing import Any

from gmpy2 import mpq
from sage.rings.rational_field import QQ

from .._coefficients.parameters import NamedParameters
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Vector, without_zeros
from .._kernel.enumeration.set_valued import Rows
from .._kernel.identities.k_theory import Check
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.permuting import Pair
from .._support import cost
from .._support.inputs import brief_list


def checking(index: Shape, job: str = "the expansion") -> Check:
    """Return the check of each step for this index, whose size shows only on the way."""
    name = f"{job} of {brief_list(index)}"
    cost.require(cost.sets.diagram(index), name)
    return lambda terms: cost.require(cost.sets.objects(terms), name)


def rows_of(pair: Pair) -> Rows:
    """Return the rows of the set-valued fillings."""
    shape, _ = pair
    name = f"counting the set-valued fillings of {brief_list(shape)}"
    cost.require(cost.sets.diagram(shape), name)
    for height in set(shape):
        # A hopeless row is refused before the rows below it are listed.
        cost.require(cost.sets.next_rows(shape, height, 1), name)
    return Rows(*pair, lambda r, count: cost.require(cost.sets.next_rows(shape, r, count), name))


def with_beta(parameters: NamedParameters, counts: Any, degree: int, beta: Lifted) -> Vector:
    """Lift rational coefficients, with one factor beta for each degree above the lowest."""
    scalars = parameters.scalars

    @cache
    def coefficient(count: int, excess: int) -> Lifted:
        return scalars.from_rational(mpq(count)) * scalars.power(beta, excess)

    return without_zeros({e: coefficient(c, sum(e) - degree) for e, c in counts.items()})


def as_numbers(
    parameters: NamedParameters, f: Any, degree: int, beta: Lifted | None
) -> Vector | None:
    """Undo ``with_beta``, if that gives rationals, which add fast. A residue becomes an integer."""
    scalars, objects = parameters.scalars, {id(c): c for c in f.values()}
    if beta and not scalars.is_invertible(beta):
        return None

    @cache
    def number(name: int, excess: int) -> mpq:
        c = objects[name] * scalars.power(beta, -excess) if beta else objects[name]
        return scalars.as_rational(c) or mpq(QQ(scalars.lower_to_field(c)))

    try:
        return {e: number(id(c), sum(e) - degree if beta else 0) for e, c in f.items()}
    except (TypeError, ValueError, NotImplementedError):
        return None
