"""
Products in the dual form with generic q and t, each N packed into one integer.

One grid serves a whole job. Its width is proved to suffice. Its bits are a guess, so the digits
are tested as they arise, and the job starts again with more bits if they come near the edge.
``docs/bounds.md`` has the proofs.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from math import comb

from gmpy2 import mpz

from ..arithmetic.digits import ZERO, rounded_up
from ..arithmetic.grids import Grid, over_binomial
from ..arithmetic.polynomials import Polynomial
from ..arithmetic.quotients import Quotient, over_one_denominator
from ..errors import InternalError
from ..progress import steps
from ..shapes.boxes import Basement, Shape, box_binomials
from ..sharing import distinct, once_each
from .dual_form import DualAction, Map, dual_binomials

# The bits of a digit are a multiple of this.
_BITS_AT_A_TIME = 8
# The masks of a test are kept only for multiples of so many rows, or of an eighth of the rows.
_ROWS_AT_A_TIME = 4


class _TooFewBits(Exception):
    """A digit has come too near the edge of its field."""


def largest_sum_of_arms(n: int, boxes: int) -> int:
    """Bound the sum of all arms. Two columns of bounds g and h give at most (g + h + 1)/2."""
    return min(((n - 1) * boxes + comb(n, 2)) // 2, (n - 1) * boxes)


def _spare_bits(n: int) -> int:
    """Between two tests, the digits grow by a factor below 8 n^2. One more bit is the sign."""
    return (8 * n * n).bit_length() + 1


def _guessed_bits(bound: int, norm: int, degree: int) -> int:
    """By trials, a product squares the bound, and a variable adds less than one bit."""
    return (bound**2 * norm).bit_length() + 2 * degree // 3 + 2


class GridArithmetic:
    """The N of n columns, with at most this degree in t."""

    zero = ZERO

    def __init__(self, n: int, bits: int, t_degree: int) -> None:
        # A dividend is an N times a monomial, whose degree in t is below n.
        self.grid = Grid(bits, t_degree + n)
        self.level, self.t_degree = bits - _spare_bits(n), t_degree
        self._row_length = self.grid.shift(1, 0)
        self._masks = cache(self._masks_for)
        self.times_monomial = cache(self._times_monomial)
        self.over_binomial = cache(self._over_binomial)

    def _times_monomial(self, a: int, b: int) -> Map:
        """Return a shift."""
        shift = self.grid.shift(a, b)
        return lambda value: value << shift

    def _over_binomial(self, a: int, b: int) -> Map:
        """The polynomials divide if the integers do, and the quotient has small digits."""
        shift = self.grid.shift(a, b)

        def divide(value: mpz) -> mpz:
            quotient = over_binomial(value, shift)
            if quotient - (quotient << shift) != value:
                raise InternalError("a division in the dual form left a remainder")
            self._require_small(quotient)
            return quotient

        return divide

    def _masks_for(self, rows: int) -> tuple[mpz, mpz]:
        """Return the masks of the test, for values with fewer rows."""
        return self.grid.masks(rows, self.level, self.t_degree)

    def _require_small(self, value: mpz) -> None:
        """Test that the digits lie in [-2^level, 2^level), and vanish past the degree in t."""
        rows = value.bit_length() // self._row_length + 2
        unit = max(_ROWS_AT_A_TIME, 1 << (rows // 16).bit_length())
        offsets, forbidden = self._masks(rounded_up(rows, unit))
        if (value + offsets) & forbidden:
            raise _TooFewBits

    def require_room(self, values: Iterable[mpz]) -> None:
        """Test each value."""
        for value in values:
            self._require_small(value)

    def unpacked(self, value: mpz) -> Polynomial:
        """Read a value that has passed the test."""
        return self.grid.polynomial(value, 1 << self.level)


def multiply(
    basement: Basement, f: Mapping[Shape, Quotient], g: Mapping[Shape, Quotient], times: int
) -> dict[Shape, Quotient]:
    """
    Return f g^times. Here f and the result are in the basis E, and g is in monomials.

    No shape or exponent may have a negative part.
    """
    start, scale_of_f = _first_form(f)
    factor, scale_of_g = over_one_denominator(g)
    n, degree = len(basement), times * max(map(sum, g))
    # The coefficient of one E in a monomial times another is finite at t = oo.
    t_degree = largest_sum_of_arms(n, max(map(sum, f)) + degree)
    t_degree += max(p.t_degree() - _sum_of_arms(shape) for shape, p in start.items())
    t_degree += times * max(p.t_degree() for p in distinct(factor.values()))
    norm = max(p.norm() for p in distinct(factor.values()))
    bound = max(p.measured_bound() for p in start.values())
    bits = _spare_bits(n) + _guessed_bits(bound, norm**times, degree)
    while True:
        arithmetic = GridArithmetic(n, rounded_up(bits, _BITS_AT_A_TIME), t_degree)
        try:
            product = _product_on_grid(basement, start, factor, times, norm, arithmetic)
            break
        except _TooFewBits:
            bits = 3 * arithmetic.grid.bits // 2
    scale, result = (scale_of_f * scale_of_g**times).factored(), {}
    for shape in steps(list(product), "reducing"):
        over_hooks = scale * Quotient.product(below=dual_binomials(shape))
        result[shape] = Quotient.whole(arithmetic.unpacked(product.pop(shape))) * over_hooks
    return result


def _first_form(f: Mapping[Shape, Quotient]) -> tuple[dict[Shape, Polynomial], Quotient]:
    """
    Return the dual form of ``f``, as polynomials times one scale.

    The divisions are exact for a polynomial over Z[q, t], such as the integral form of an E. So
    each N keeps the binomials of h and of h'. Only those without t may go: they divide no 1 - Y.
    """
    kept, others = {}, {}
    for shape, c in f.items():
        dual_hooks = dual_binomials(shape)
        kept[shape] = [(a, b) for a, b in (*box_binomials(shape), *dual_hooks) if b]
        others[shape] = c * Quotient.product(above=dual_hooks, below=kept[shape])
    form, scale = over_one_denominator(others)
    for shape in steps(kept, "dual form"):
        for binomial in kept[shape]:
            form[shape] = form[shape].times_binomial(*binomial)
    return form, scale


def _sum_of_arms(shape: Shape) -> int:
    """Return the degree of h' in t."""
    return sum(b for _, b in dual_binomials(shape))


def _product_on_grid(
    basement: Basement,
    start: Mapping[Shape, Polynomial],
    factor: Mapping[Shape, Polynomial],
    times: int,
    norm: int,
    arithmetic: GridArithmetic,
) -> dict[Shape, mpz]:
    """The ``norm`` bounds by how much a coefficient of the factor raises a bound."""
    action, grid = DualAction(basement, arithmetic), arithmetic.grid
    f, g = once_each(grid.value, start), once_each(grid.value, factor)
    for _ in steps(range(times), "multiplying"):
        if not grid.fits(f.values(), arithmetic.level - norm.bit_length(), arithmetic.t_degree):
            raise _TooFewBits
        f = action.times_polynomial(f, g)
    return f
