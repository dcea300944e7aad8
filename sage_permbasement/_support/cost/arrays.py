"""The costs of the jobs on arrays. Each is ``None`` where arrays do not apply, or do not pay."""

from math import factorial

from ..._kernel.arithmetic.domains import Domain
from ..._kernel.arrays import exclusion, queues, remainders, strings
from ..._kernel.recursion.routes import peel
from ..._kernel.shapes import sizes
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.estimate import Estimate
from ..._kernel.shapes.permuting import Pair
from . import polynomials, prices
from .choosing import is_affordable
from .polynomials import Coefficients


def monomials(parameters: Coefficients, pair: Pair) -> Estimate | None:
    """Count the monomials of one E, if they suit arrays."""
    (shape, _), _ = peel(*pair)
    if not any(shape) or not strings.fits(shape):
        return None
    # For a small E, the close count would be a good part of its whole time.
    if polynomials.support(parameters, pair, closely=False) < prices.FEWEST_MONOMIALS:
        return None
    count = polynomials.support(parameters, pair)
    return count if count >= prices.FEWEST_MONOMIALS else None


def expansion(parameters: Coefficients, pair: Pair, primes: int = 1) -> Estimate | None:
    """One E. It has about n steps for each box, but only a few at nearly its full size."""
    count, (shape, _) = monomials(parameters, pair), peel(*pair)[0]
    if count is None:
        return None
    steps = len(shape) ** 2 + sum(shape)
    return count * (prices.ELEMENT + len(shape) + primes * steps * prices.ARRAY_ENTRY)


def primes(parameters: Coefficients, domain: Domain, pair: Pair) -> list[int] | None:
    """Return the primes for one E over the rationals, if they are few enough to pay."""
    (shape, _), _ = peel(*pair)
    if parameters.size(*sizes.denominator_degrees(shape)) >= remainders.MOST_PRIMES:
        return None
    found = remainders.primes_for(shape, domain)
    count = polynomials.support(parameters, pair)
    return found if found and count >= prices.FEWEST_MONOMIALS * len(found) else None


def value(shape: Shape, basements: int) -> tuple[Estimate, Estimate] | None:
    """The time and the memory of a value by queues. A state has a key and a residue."""
    least = Estimate(prices.ARRAY_STAGE * (sum(shape) + len(shape)))
    if not (0 < len(shape) <= queues.MOST_LETTERS and is_affordable(least)):
        return None
    counts = [Estimate(1), *queues.counts_of_states(shape, basements)]
    time = least + Estimate.sum(counts) * prices.ARRAY_ENTRY
    return time, max(counts) * 2 * prices.MEMORY_OF_A_WORD


def stationary_distribution(parameters: Coefficients, shape: Shape) -> Estimate | None:
    """The law of distinct species: a key for each state, and n^2 products for each of its turns."""
    n = len(shape)
    if len(set(shape)) < n or not prices.FEWEST_SPECIES <= n <= exclusion.MOST_SITES:
        return None
    _, t_degree = sizes.denominator_degrees(shape)
    return Estimate(factorial(n) * (3 * prices.ELEMENT + n * parameters.size(0, t_degree)))
