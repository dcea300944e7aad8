"""
Products and conversions on one basement, by Horner's scheme in the dual form.

A conversion is the product of the polynomial with E_(0,...,0) = 1.
"""

from collections.abc import Iterable, Mapping
from functools import cache, partial
from math import prod
from operator import mul

from .._coefficients.parameters import Parameters, as_generic
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.quotients import common_part
from .._kernel.arithmetic.vectors import Monomials, Vector
from .._kernel.identities import dual_grid
from .._kernel.identities.dual_form import DualAction, Map, dual_binomials
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Basement, Shape
from .._kernel.shapes.permuting import raised
from .._kernel.sharing import distinct
from .._support import cost
from .._support.cost import horner


class FieldArithmetic:
    """The N at special q and t, as lifted coefficients."""

    def __init__(self, parameters: Parameters) -> None:
        self._q, self._t = parameters.lifted_q, parameters.lifted_t
        self.zero, self.one = parameters.scalars.zero, parameters.scalars.one
        self._power = parameters.scalars.power
        self.monomial = cache(self._monomial)
        self.over_binomial = cache(self._over_binomial)

    def _monomial(self, a: int, b: int) -> Lifted:
        return self._power(self._q, a) * self._power(self._t, b)

    def times_monomial(self, a: int, b: int) -> Map:
        return partial(mul, self.monomial(a, b))

    def _over_binomial(self, a: int, b: int) -> Map:
        return partial(mul, self.one / (self.one - self.monomial(a, b)))

    def require_room(self, values: Iterable[Lifted]) -> None:
        """A field has no bounds."""

    def dual_hooks(self, shape: Shape) -> Lifted:
        """Return h'."""
        factors = (self.one - self.monomial(a, b) for a, b in dual_binomials(shape))
        return prod(factors, start=self.one)


def _without_common_power(f: Mapping[Shape, Lifted]) -> tuple[Vector, int]:
    """Take out the highest power of x_1 ... x_n, and return it too."""
    lowest = min(map(min, f))
    return {raised(shape, -lowest): c for shape, c in f.items()}, lowest


def _extra_degrees(f: Mapping[Shape, Lifted]) -> tuple[int, int]:
    """Estimate the degrees in q and t of generic numerators over one denominator."""
    terms = distinct(as_generic(f).values())
    common = common_part(terms)
    q_degree, t_degree = map(max, zip(*(c.degrees_over(common) for c in terms)))
    return q_degree, t_degree


def plan(parameters: Parameters, f: Vector, g: Monomials, times: int) -> horner.Scheme | None:
    """Return the sizes of ``multiply``, unless a factor of h or of h' can vanish on the way."""
    (shapes, _), (exponents, _) = _without_common_power(f), _without_common_power(g)
    if parameters.is_generic:
        extra = zip(_extra_degrees(f), _extra_degrees(g))
        q_degree, t_degree = (of_f + times * of_g for of_f, of_g in extra)
        return horner.scheme(parameters, shapes, exponents, times, (q_degree, t_degree))
    # Each variable raises one part by 1.
    n, largest = len(next(iter(f))), max(map(max, shapes)) + times * max(map(sum, exponents))
    can_test = cost.is_affordable(cost.polynomials.regularity(parameters, largest, n))
    if not (can_test and parameters.scalars.field.is_field()):
        return None
    has_no_root_of_unity = all(parameters.domain.binomial(a, 0) for a in range(1, largest + 1))
    if not (has_no_root_of_unity and parameters.is_regular(largest, n)):
        return None
    return horner.scheme(parameters, shapes, exponents, times, (0, 0))


def multiply(
    parameters: Parameters, basement: Basement, f: Vector, g: Monomials, times: int = 1
) -> Vector:
    """Return f g^times. Here f and the result are indexed by their shapes on the basement."""
    (f, lowest_of_f), (g, lowest_of_g) = _without_common_power(f), _without_common_power(g)
    product: Mapping[Shape, Lifted]
    if parameters.is_generic:
        product = dual_grid.multiply(basement, as_generic(f), as_generic(g), times)
    else:
        product = _in_field(FieldArithmetic(parameters), basement, f, g, times)
    return {raised(shape, lowest_of_f + times * lowest_of_g): c for shape, c in product.items()}


def _in_field(
    arithmetic: FieldArithmetic, basement: Basement, f: Vector, g: Monomials, times: int
) -> Vector:
    action = DualAction(basement, arithmetic)
    form = {shape: c * arithmetic.dual_hooks(shape) for shape, c in f.items()}
    for _ in steps(range(times), "multiplying"):
        form = action.times_polynomial(form, g)
    return {shape: c / arithmetic.dual_hooks(shape) for shape, c in steps(form.items(), "reducing")}
