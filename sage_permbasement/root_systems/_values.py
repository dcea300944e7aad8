"""
The values at x = 1 of all Koornwinder's F of one orbit, without their polynomials.

At x = 1 the three-term identity of every step reads

    E_(s_i mu)^z = E_mu^(z s) + c E_mu^z,

for the reflection s of its root. So the values on all the basements that matter are pulled
along the route, from 1 at its start.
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

# For each basement after a step, the two before it: reflected, and kept.
Links = dict[Chamber, tuple[Chamber, Chamber]]
# The c of a node and a pair, or ``VanishingDenominator``.
Coefficient = Callable[[int, Pair], Lifted]
# The values are sparse, and shorter on the way.
_SHARE_OF_THE_TERMS = 10


def cost_of_values(datum: RootDatum, scalars: Scalars[Any, Any], dominant: Key) -> Estimate:
    """Each step has a value for each class of basements, under the reflections that fix mu."""
    route, total = datum.route(dominant), Estimate(1)
    for mu, _ in route:
        # A dominant weight that is fixed by the same simple reflections, in Koornwinder's keys.
        moving = [bool(root.pairing(mu)) for root in datum.simple.values()]
        total += datum.size_of_orbit(tuple(sum(moving[k:]) for k in range(datum.rank)))
    # Each box adds one to the degree in a rate of the boundary, and up to n to that in t.
    boxes, variables = sum(dominant), len(variables_of(scalars.field))
    terms = Estimate(boxes + 1) ** variables * (datum.rank if variables else 1)
    return total * (terms / _SHARE_OF_THE_TERMS + prices.OBJECT)


def _links(datum: RootDatum, mu: Key, i: int, basements: list[Chamber]) -> Links:
    root = datum.root_of_step(i)
    return {
        z: (datum.merged((mu, root.reflect(z)))[1], datum.merged((mu, z))[1])
        for z in steps(basements, "basements")
    }


def _step(
    datum: RootDatum,
    fractions: Fractions,
    f: Form,
    step: tuple[Key, int],
    links: Links,
    c_of: Coefficient,
) -> Form:
    """Few roots tell the two tau apart, so few of the c differ."""
    (mu, i), scalars = step, fractions.scalars
    later, own = datum.moved(mu, i), datum.root_of_step(i)
    telling = [x for x in datum.positive if (x.pairing(mu) > 0) != (x.pairing(later) > 0)]
    kinds = {z: tuple([root.pairing(z) > 0 for root in (own, *telling)]) for z in links}
    examples = {kind: z for z, kind in kinds.items()}
    (one, *tops), bottom = scalars.cleared(
        [scalars.one, *(c_of(i, (mu, z)) for z in examples.values())]
    )
    times_one, times_c = fractions.times(one), dict(zip(examples, map(fractions.times, tops)))
    values = {
        z: times_one(f.numerators[reflected]) + times_c[kinds[z]](f.numerators[kept])
        for z, (reflected, kept) in steps(links.items(), "values")
    }
    result = fractions.over(Form(values, f.denominator), bottom)
    return fractions.cancelled(result) if all(values.values()) else result


def values_at_one(
    datum: RootDatum, scalars: Scalars[Any, Any], dominant: Key, c_of: Coefficient
) -> dict[Key, Any]:
    """Return the F_mu(1, ..., 1) times one scalar, as numerators; or give up."""
    fractions, route = fractions_of(scalars), datum.route(dominant)
    if fractions is None:
        raise VanishingDenominator
    for mu, i in route:
        # Meet the denominators early. Each step has only one.
        c_of(i, (mu, datum.identity))
    chambers = {mu: datum.chamber_of(datum.word(mu)) for mu in datum.orbit(dominant)}
    basements, backwards = list(chambers.values()), []
    for mu, i in steps(route[::-1], "basements"):
        backwards.append(_links(datum, mu, i, basements))
        basements = list({z for pair in backwards[-1].values() for z in pair})
    f = Form(dict.fromkeys(basements, fractions.one), fractions.monomial(datum.zero).denominator)
    for step in steps(route, "recursion"):
        f = _step(datum, fractions, f, step, backwards.pop(), c_of)
    return {mu: f.numerators[z] for mu, z in chambers.items()}
