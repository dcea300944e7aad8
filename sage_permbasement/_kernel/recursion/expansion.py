"""
The expansion of E_shape^basement into monomials.

The recursion runs on the integral form, so it needs no fractions. It works up to
a scalar: E is monic, so its leading coefficient is the denominator of all others.
For example, it ends with (1 - t) x_1 + (1 - q*t) x_2 for E_(0,1) = (1 - t)/(1 - q*t) x_1 + x_2.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from ..arithmetic.domains import GENERIC, Domain
from ..arithmetic.interfaces import RingElement
from ..cache import CACHE, bytes_of
from ..errors import InternalError, VanishingDenominator
from ..progress import steps
from ..shapes.boxes import Basement, Exponent, Shape, box_binomials
from ..shapes.permuting import decreasing_basement, leading_exponent, raised
from . import grid_steps, ring_steps
from .packed import Packed, Packing
from .resuming import resumed
from .routes import Step, SumOverCosets, SwapLetters, peel

Reader = Callable[[Any], RingElement]
# The key of a cached polynomial has a shape and a basement.
_BYTES_OF_A_PAIR_PER_VARIABLE = 16


def _as_it_is(numerator: RingElement) -> RingElement:
    """Read a numerator that is not packed."""
    return numerator


class Expansion(NamedTuple):
    """A polynomial in x with one common denominator. ``read`` unpacks one numerator."""

    numerators: dict[Exponent, Any]
    denominator: RingElement
    read: Reader = _as_it_is


def expand(domain: Domain, shape: Shape, basement: Basement) -> Expansion:
    """Expand E_shape^basement."""
    (shape, basement), offset = peel(shape, basement)
    packing = Packing(len(shape), max(shape, default=0))
    terms, read = _follow_route(domain, shape, basement, packing)
    return monic(terms, leading_exponent(shape, basement), packing, offset, read)


def expand_symmetric(domain: Domain, partition: Shape) -> Expansion:
    """Expand P_partition: the sum of T_w E over all w, taken coset by coset."""
    require_symmetrizable(domain, partition)
    n, lowest = len(partition), min(partition, default=0)
    partition = raised(partition, -lowest)
    packing = Packing(n, max(partition, default=0))
    sums = [SumOverCosets(top) for top in range(1, n)]
    terms, read = _follow_route(domain, partition[::-1], decreasing_basement(n), packing, sums)
    return monic(terms, partition, packing, (lowest,) * n, read)


def require_symmetrizable(domain: Domain, shape: Shape) -> None:
    """The sum of the T_w has the factor [m]_t! for each part that occurs m times."""
    most_repeats = max(Counter(shape).values(), default=0)
    if not all(domain.t_number(m) for m in range(2, most_repeats + 1)):
        raise VanishingDenominator


def monic(
    terms: Packed,
    leading: Exponent,
    packing: Packing,
    offset: Exponent = (),
    read: Reader = _as_it_is,
) -> Expansion:
    """Return x^offset times the terms, over the coefficient of the ``leading`` exponent."""
    denominator = terms.get(packing.pack(leading))
    if not denominator:
        # Each step has checked the factor by which it multiplies this coefficient.
        raise InternalError("an expansion has lost its leading monomial")
    numerators = dict(zip(packing.unpack(terms, offset), terms.values()))
    return Expansion(numerators, read(denominator), read)


def _follow_route(
    domain: Domain, shape: Shape, basement: Basement, packing: Packing, then: Iterable[Step] = ()
) -> tuple[Packed, Reader]:
    """Walk back to the nearest remembered polynomial, then forwards from it."""
    kind = domain, packing.width
    form, route = resumed(kind, (shape, basement), not domain.q_top, not domain.t_top)
    plan = [*((key, step) for key, _, step in route), *((None, step) for step in then)]
    is_on_grid = _suits_the_grid(domain)
    last_degree = _last_degree(shape, plan) if domain is GENERIC else 0
    for key, step in steps(plan, "recursion"):
        if is_on_grid:
            form = form and form._replace(last_degree=last_degree)
            form = grid_steps.take_step(step, form, packing)
        else:
            form = ring_steps.take_step(step, form, packing, domain)
        # A domain with a gcd has elements that do not tell the cache their size.
        if key is not None and domain.gcd is None:
            terms = form.terms if is_on_grid else form
            size = bytes_of(terms.values(), key_bytes=packing.n * packing.width // 8)
            CACHE.put(key, form, size + _BYTES_OF_A_PAIR_PER_VARIABLE * packing.n)
    if is_on_grid:
        return form.terms, form.reader()
    return form, _as_it_is


def _last_degree(shape: Shape, plan: list[tuple[Any, Step]]) -> int:
    """Guess the degree in t at the end. On the way, the arms are a little longer than there."""
    swaps = sum(isinstance(step, SwapLetters) for _, step in plan)
    return sum(b for _, b in box_binomials(shape)) + len(shape) // 2 + swaps


def _suits_the_grid(domain: Domain) -> bool:
    """At q = 0 a route has only Hecke operators, which see no q."""
    return domain is GENERIC or (not domain.q_top and domain.has_generic_t)
