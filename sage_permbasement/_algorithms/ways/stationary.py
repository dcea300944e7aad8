"""The ways to the stationary distribution of the exclusion process."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice, permutations
from typing import Any

from ..._coefficients.parameters import Parameters, parameters
from ..._kernel.arithmetic.domains import ExclusionDomain
from ..._kernel.arithmetic.vectors import Vector
from ..._kernel.arrays import exclusion
from ..._kernel.arrays.words import CHUNK
from ..._kernel.enumeration.transfer import Transfer
from ..._kernel.errors import VanishingDenominator
from ..._kernel.progress import steps
from ..._kernel.recursion.expansion import Expansion
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.permuting import count_rearrangements, increasing_pair, rearrangements
from ..._support import cost
from ..._support.cost import Way
from ..._support.inputs import brief_list

# It turns the distinct probabilities into what the law is to hold, before they are repeated.
Finish = Callable[[Vector], dict[Any, Any]]


def distribution(values: Parameters, species: Shape, finish: Finish = dict) -> dict[Shape, Any]:
    """Return the probability of each rearrangement of the species. Here q is 1."""
    # Only the order of the species matters, and low columns are cheap.
    rank = {label: k for k, label in enumerate(sorted(set(species)))}
    shape = tuple(sorted(rank[label] for label in species))

    def by_specializing() -> Vector:
        """The weights can all vanish, at a root of unity, where their quotients do not."""
        law = values.from_generic(
            lambda at: distribution(parameters(1, at.t), species), "the distribution"
        )
        return finish({x: law.get(x, values.scalars.zero) for x in rearrangements(species)})

    def ways() -> Iterator[Way[Vector]]:
        size = cost.arrays.stationary_distribution(values, shape)
        if size is None:
            size = cost.sets.stationary_distribution(values, shape)
            kept = cost.sets.states_of_a_law(count_rearrangements(shape), len(shape))
            yield Way(size, lambda: finish(_by_transfer(values, species, shape)), memory=kept)
        else:
            yield Way(size, lambda: _on_arrays(values, species, finish), memory=size)
        yield Way(size, by_specializing)

    return cost.take(f"the distribution of {brief_list(species)}", ways())


def _domain(values: Parameters) -> ExclusionDomain:
    one = values.domain.one
    return ExclusionDomain((one, one), (values.domain.t_top, values.domain.t_bottom))


def _on_arrays(values: Parameters, species: Shape, finish: Finish) -> Vector:
    """Distinct species need only the (n - 1)! states that have one of them on the first site."""
    n, domain = len(species), _domain(values)
    weights, places = exclusion.weights(n, domain)
    total = sum([sum(weights, domain.zero)] * n, domain.zero)
    if not values.scalars.is_invertible(total):
        raise VanishingDenominator
    shares = values.scalars.join_all(Expansion({(k,): c for k, c in enumerate(weights)}, total))
    probabilities = list(finish(shares).values())
    states = permutations(sorted(species))
    law: Vector = {}
    for start in steps(range(0, len(places), CHUNK), "listing"):
        chunk = [*map(probabilities.__getitem__, places[start : start + CHUNK])]
        law.update(zip(islice(states, len(chunk)), chunk))
    return law


def _by_transfer(values: Parameters, species: Shape, shape: Shape) -> Vector:
    """The weights are the F_mu at q = x = 1 [CMW], all from one transfer matrix."""
    domain = _domain(values)

    # Turning the ring changes no probability, so one state stands for all its rotations.
    representative: dict[Shape, Shape] = {}
    for state in steps(rearrangements(species), "listing"):
        if state not in representative:
            rotations = [state[k:] + state[:k] for k in range(len(state) + 1)]
            representative.update(dict.fromkeys(rotations, state))
    counts = Counter(representative.values())
    basements = [increasing_pair(state)[1] for state in steps(counts, "listing")]
    transfer = Transfer(shape, domain, [domain.one] * len(shape))
    weights = dict(zip(counts, transfer.each(basements)))
    total = sum((weights[state] * count for state, count in counts.items()), domain.zero)
    if not values.scalars.is_invertible(total):
        raise VanishingDenominator
    probabilities = values.scalars.join_all(Expansion(weights, total))
    states = steps(rearrangements(species), "listing")
    return {state: probabilities[representative[state]] for state in states}
