"""The costs of the jobs in other types, in the terms of ``_support/cost``."""

from math import comb

from .._coefficients.rings import variables_of
from .._kernel.shapes.estimate import Estimate
from .._support.cost import prices
from ._datum import Key
from ._parameters import AffineParameters
from ._types import AffineType, KoornwinderType


def datum(rank: int) -> Estimate:
    """There are up to about rank^2 roots, and each meets each simple root."""
    return Estimate(rank) ** 4 * prices.ITEM


def _distances(datum: AffineType, mu: Key) -> list[int]:
    return [abs(root.pairing(mu)) for root in datum.positive]


def route(datum: AffineType, mu: Key) -> Estimate:
    """A step crosses one wall, and looks at every root."""
    return Estimate(2 * sum(_distances(datum, mu)) * len(datum.positive) * prices.ITEM)


def monomials(datum: AffineType, mu: Key) -> Estimate:
    """Bound the weights below an orbit."""
    top, n = datum.dominant(mu), datum.rank
    if isinstance(datum, KoornwinderType):
        in_diamond = sum(2**k * comb(n, k) * comb(sum(top), k) for k in range(n + 1))
        return Estimate(min(in_diamond, (2 * top[0] + 1) ** n))
    rho = datum.identity
    shares = (Estimate(x.pairing(top) + x.pairing(rho)) / x.pairing(rho) for x in datum.positive)
    # Weyl's dimension counts multiplicities. The other bound is a box along the simple coroots.
    return min(Estimate.product(shares), Estimate(2 * max(_distances(datum, mu)) + 1) ** n)


def coefficient(parameters: AffineParameters, mu: Key) -> Estimate:
    """A root at the distance k gives binomials with up to q^k, and t to about its height."""
    datum, k = parameters.datum, parameters.constants
    distances = _distances(datum, mu)
    # The common denominator has about a third of the degrees of all the steps.
    q_degree = sum(comb(d + 1, 2) for d in distances) // 3
    t_degree = sum(distances) * datum.rank // 3 + len(datum.word(mu))
    # The other parameters rise by one degree with each step 0.
    in_others = 1 + max(distances)
    variables = len(variables_of(parameters.ring))
    if variables > 2:
        return Estimate((q_degree + 1) * (t_degree + 1)) * Estimate(in_others) ** (variables - 2)
    powers = [(k.q, q_degree), (k.t[0], t_degree), *((x, in_others) for x in k.values[2:])]
    return Estimate(parameters.scalars.size([(x, degree) for x, degree in powers if x]))


def expansion(parameters: AffineParameters, mu: Key, basements: int) -> Estimate:
    """The E of one weight, on some basements."""
    datum = parameters.datum
    length = sum(_distances(datum, mu))
    reach = Estimate(max(_distances(datum, mu)) + 2) ** (len(datum.positive) * (length + 1))
    # On average, a step has half the monomials.
    steps = (length + basements) * prices.MOVE / 2
    each = coefficient(parameters, mu) * basements + steps + prices.ELEMENT
    return min(monomials(datum, mu), reach) * each


def expansion_without_t(parameters: AffineParameters, mu: Key, basements: int) -> Estimate:
    """At t = 0 the steps work on polynomials in q, unless q is 0 too."""
    datum, distances = parameters.datum, _distances(parameters.datum, mu)
    if not parameters.constants.q:
        return atom(datum, mu) * (1 + basements / prices.SHARED_WORK)
    powers = monomials(datum, mu) * sum(comb(d + 1, 2) for d in distances)
    return expansion(parameters, mu, basements) + powers * sum(distances) / prices.PACKED


def rewriting(parameters: AffineParameters, mu: Key, swaps: int) -> Estimate:
    """Each step doubles the basements, and adds one binomial."""
    datum = parameters.datum
    count = min(Estimate(2) ** swaps, Estimate(datum.size_of_orbit(datum.identity)))
    return count * (coefficient(parameters, mu) + prices.OBJECT * len(datum.positive))


def atom(datum: AffineType, mu: Key) -> Estimate:
    """Each Demazure operator can turn a weight into a whole string."""
    strings = Estimate(2 * max(_distances(datum, mu)) + 1) ** len(datum.word(mu))
    return min(monomials(datum, mu), strings) * prices.ITEM
