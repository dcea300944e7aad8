"""
A polynomial in x whose coefficients lie on one grid, with the bounds that keep them readable.

The integer coefficients are at most ``bound`` in absolute value. A step multiplies
that by at most a known growth, and the grid is made large enough for the product. So
every result can be read back. When the bound has grown far past the truth, a test of
the digits themselves brings it down again.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from gmpy2 import mpz

from ..arithmetic.digits import fits, rounded_up
from ..arithmetic.factors import Factor
from ..arithmetic.grids import Grid
from ..arithmetic.polynomials import Polynomial
from ..sharing import distinct, once_each
from .packed import Packed

# Moving to a wider grid is dear, so it gets these spare places, and one in 16 more.
_SPARE_PLACES, _SPARE_SHARE = 8, 16


class GridForm(NamedTuple):
    """
    The integral form is the product of ``common`` and ``terms``, up to a power of t.

    The common factors are kept apart: with tall columns of similar bounds, multiplying them in
    makes every coefficient several times longer.
    """

    terms: Packed
    grid: Grid
    common: tuple[Factor, ...] = ()
    # Bounds on the integer coefficients, and on the degree in t.
    bound: int = 1
    t_degree: int = 0
    # The digits were below 2^level when last tested.
    level: int = 2
    # A guess at the degree in t at the end of the route. A wrong one costs only time.
    last_degree: int = 0

    def measured(self) -> GridForm:
        """Return the same form, with a bound that is at most four times the least."""
        values = distinct(self.terms.values())
        for level in range(self.level, self.bound.bit_length() - 1, 2):
            if self.grid.fits(values, level, self.t_degree):
                return self._replace(bound=1 << level, level=level)
        return self

    def reader(self) -> Callable[[mpz], Polynomial]:
        """Return the function that unpacks one of the ``terms``."""
        return partial(self.grid.polynomial, bound=self.measured().bound)

    def with_room(self, growth: int, more_degree: int) -> GridForm:
        """Return the same terms, with the bounds after a step and a grid that holds them."""
        form = self if fits(self.bound * growth, self.grid.bits) else self.measured()
        bound, t_degree = form.bound * growth, form.t_degree + more_degree
        form = form._replace(bound=bound, t_degree=t_degree)
        if fits(bound, self.grid.bits) and t_degree < self.grid.width:
            return form
        bits = bound.bit_length() + 1
        width = t_degree + _SPARE_PLACES + t_degree // _SPARE_SHARE
        if 2 * t_degree > self.last_degree >= t_degree:
            # The coefficients are longest at the end, so make room for the end now.
            width = self.last_degree + 1
        grid = Grid(max(rounded_up(bits, 8), self.grid.bits), max(width, self.grid.width))
        terms = once_each(partial(self.grid.moved, other=grid), self.terms, "making room")
        return form._replace(terms=terms, grid=grid)

    def with_common_factor(self, factor: Factor) -> GridForm:
        """Move ``factor`` into the common factors if it divides every coefficient."""
        grid, t_degree = self.grid, self.t_degree - factor.t_degree
        if t_degree < 0:
            return self
        divide, multiply = grid.scaling((), [factor]), grid.scaling([factor])
        # The longest coefficient is the likeliest to show that it does not.
        longest = max(self.terms.values(), key=mpz.bit_length)
        if multiply(divide(longest)) != longest:
            return self
        terms = once_each(divide, self.terms, "dividing")
        pairs = zip(distinct(terms.values()), distinct(self.terms.values()))
        if any(multiply(quotient) != value for quotient, value in pairs):
            return self
        # The integers divide. So do the polynomials, if each product can be read back.
        level = min(self.bound.bit_length(), grid.bits - 2 - factor.norm.bit_length())
        if not grid.fits(distinct(terms.values()), level, t_degree):
            return self
        common = (*self.common, factor)
        return GridForm(terms, grid, common, 1 << level, t_degree, self.level)
