"""
The values at x = (1, ..., 1) of all Koornwinder's F of one orbit, without their polynomials.

For a dominant weight lambda, F_(z lambda) is E_lambda^z. Write v(mu, z) for the value of E_mu^z.
The route to lambda starts at the weight 0, where every v is 1. Every monomial has the value 1, so
the three-term identity of a step i from mu becomes

    v(s_i mu, z) = v(mu, z s) + c(i, mu, z) v(mu, z),

where s is the reflection in the root of the step. We first walk the route backwards, to learn which
basements each step needs, and then forwards, to compute their values.

The values of one weight are kept as a ``Form``: a numerator for each basement, over one common
denominator D. A stationary law needs only the ratios of the values, so D is dropped at the end.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._coefficients.rings import variables_of
from .._coefficients.scalars import Scalars
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.errors import VanishingDenominator
from .._kernel.progress import steps
from .._kernel.shapes.estimate import Estimate
from .._support.cost import prices
from ._datum import Chamber, Key, Pair, RootDatum
from ._fractions import Form, Fractions, fractions_of

# For each basement z after a step, the basements z s and z on the right side of the identity.
Sources = dict[Chamber, tuple[Chamber, Chamber]]
# The function that takes i and (mu, z) to c(i, mu, z). It may raise ``VanishingDenominator``.
Coefficient = Callable[[int, Pair], Lifted]


def cost_of_values(datum: RootDatum, scalars: Scalars[Any, Any], dominant: Key) -> Estimate:
    """Estimate the number of values on the whole route, times the size of one."""
    route, total = datum.route(dominant), Estimate(1)
    for mu, _ in route:
        # There is a value for each coset of the group of the simple reflections that fix mu. These
        # sums form a partition that is fixed by the same ones, so its orbit counts the cosets.
        moving = [bool(root.pairing(mu)) for root in datum.simple.values()]
        total += datum.size_of_orbit(tuple(sum(moving[k:]) for k in range(datum.rank)))
    # Each box adds one to the degree in a rate of the boundary, and up to n to that in t.
    boxes, variables = sum(dominant), len(variables_of(scalars.field))
    terms = Estimate(boxes + 1) ** variables * (datum.rank if variables else 1)
    return total * (terms / prices.FACTORED + prices.OBJECT)


def _sources(datum: RootDatum, mu: Key, i: int, basements: list[Chamber]) -> Sources:
    """Return z s and z for each basement z, shortened so that equal E_mu^z are computed once."""
    root = datum.root_of_step(i)
    return {
        z: (datum.merged((mu, root.reflect(z)))[1], datum.merged((mu, z))[1])
        for z in steps(basements, "basements")
    }


def _step(
    datum: RootDatum,
    fractions: Fractions,
    before: Form,
    step: tuple[Key, int],
    sources: Sources,
    c_of: Coefficient,
) -> Form:
    """Return the values v(s_i mu, z), from the values v(mu, z) before the step."""
    (mu, i), scalars = step, fractions.scalars
    # In c = g tau(z, mu)/tau(z, s_i mu), the sign that z gives to the root of the step chooses g.
    # The other roots cancel, unless they pair positively with just one of mu and s_i mu.
    s_mu = datum.moved(mu, i)
    roots = [datum.root_of_step(i)]
    roots += [x for x in datum.positive if (x.pairing(mu) > 0) != (x.pairing(s_mu) > 0)]
    # So c depends only on the signs that z gives to these roots, and one z serves each pattern.
    signs = {z: tuple([root.pairing(z) > 0 for root in roots]) for z in sources}
    examples = {pattern: z for z, pattern in signs.items()}
    # Write each c as top/bottom, with one bottom. Then D is multiplied by that bottom, and the new
    # numerator of z is bottom * N(z s) + top * N(z), where N gives the old numerators.
    tops, bottom = scalars.cleared(c_of(i, (mu, z)) for z in examples.values())
    times_bottom = fractions.times(bottom)
    times_top = dict(zip(examples, map(fractions.times, tops)))
    numerators = {
        z: times_bottom(before.numerators[z_s]) + times_top[signs[z]](before.numerators[same])
        for z, (z_s, same) in steps(sources.items(), "values")
    }
    after = fractions.over(Form(numerators, before.denominator), bottom)
    # The search for common factors assumes that no numerator is 0.
    return fractions.cancelled(after) if all(numerators.values()) else after


def values_at_one(
    datum: RootDatum, scalars: Scalars[Any, Any], dominant: Key, c_of: Coefficient
) -> dict[Key, Any]:
    """
    Return D F_mu(1, ..., 1) for each mu in the orbit, where D is their common denominator.

    Raise ``VanishingDenominator`` if some c has a pole, or if the field has no ``Fractions``.
    """
    fractions, route = fractions_of(scalars), datum.route(dominant)
    if fractions is None:
        raise VanishingDenominator
    # The two g of a step share their denominator, so one c finds its pole before any long work.
    for mu, i in route:
        c_of(i, (mu, datum.identity))
    basement_of = {mu: datum.chamber_of(datum.word(mu)) for mu in datum.orbit(dominant)}
    needed, sources = list(basement_of.values()), []
    for mu, i in steps(route[::-1], "basements"):
        sources.append(_sources(datum, mu, i, needed))
        needed = list({z for pair in sources[-1].values() for z in pair})
    denominator_one = fractions.monomial(datum.zero).denominator
    values = Form(dict.fromkeys(needed, fractions.one), denominator_one)
    for step in steps(route, "recursion"):
        values = _step(datum, fractions, values, step, sources.pop(), c_of)
    return {mu: values.numerators[z] for mu, z in basement_of.items()}
