"""Reading the rates and events of a process, and turning weights into a law."""

from collections.abc import Callable, Mapping
from math import prod
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from .._coefficients.parameters import NamedParameters, Parameters, parameters
from .._coefficients.rings import (
    as_exact,
    choose_values,
    has_rational_functions,
    terms_of,
    variables_in,
)
from .._kernel.recursion.expansion import Expansion
from .._kernel.shapes import sizes
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._support.errors import PoleError
from .._support.inputs import as_index, as_sequence, brief, is_mapping
from .._support.sage_types import Scalar


class Rates(NamedTuple):
    """The parameters with q = 1 and the rate t, and the other rates in the same field."""

    parameters: Parameters
    others: tuple[Scalar, ...]


def _is_negative(rate: Scalar) -> bool:
    if rate.parent().characteristic() or variables_in(rate):
        return False
    if rate in QQ:
        return bool(QQ(rate) < 0)
    return hasattr(rate, "is_real_positive") and bool((-rate).is_real_positive())


def as_rates(t: Any, others: Mapping[str, Any]) -> Rates:
    """Read rates by their names. ``None`` is the variable of that name."""
    field, values = choose_values({"t": t, **others}, None)
    if not field.is_field():
        raise ValueError(f"the rates must lie in a field, but {field} is none")
    for name, rate in {"t": t, **others}.items():
        if rate is not None and not isinstance(rate, str) and _is_negative(as_exact(rate, name)):
            raise ValueError(f"{name} must not be negative, but is {rate}")
    return Rates(parameters(1, values[0], field), values[1:])


def with_site_parameters(t: Any, x: Any, n: int | None) -> Rates:
    """Read t and one x for each of n sites. The rate of a site is 1 over its x."""
    given = [None] * n if x is None and n is not None else as_sequence(x, "x")
    if n is not None and len(given) != n:
        raise ValueError(f"x must have one entry for each of the {n} sites, but has {len(given)}")
    rates = as_rates(t, {f"x{j}": value for j, value in enumerate(given, 1)})
    if not all(rates.others):
        raise ValueError(f"x{rates.others.index(0) + 1} must not be 0: its site has the rate 1/x")
    return rates


def as_event(event: Any, n: int, as_species: Callable[[Any, str], int]) -> dict[int, int]:
    """Read the species at some of n sites, and count those sites from 0."""
    if not is_mapping(event):
        raise TypeError(f"event must be a dict from sites to species, not {brief(event)}")
    return {
        as_index(site, n, "site") - 1: as_species(event[site], "a species")
        for site in event.keys()  # noqa: SIM118  (a Family iterates over its values)
    }


def ranks(species: Shape, first: int = 0) -> dict[int, int]:
    """Number the species. Only their order matters, and low columns are cheap."""
    return {label: k for k, label in enumerate(sorted(set(species)), first)}


def size_of_a_weight(rates: Rates, t_degree: int, degree: int, largest: int) -> Estimate:
    """
    Estimate the terms of a polynomial in t and the x of the sites.

    It is homogeneous of this ``degree`` in the x, and has no x to a power above ``largest``.
    """
    (values, x), n = rates, len(rates.others)
    scalars = values.scalars
    powers_of_t = [(values.lifted_t, t_degree)] if values.t else []
    # The x share their degree, so few of them come near the largest power.
    usual_power = min(largest, 1 + 2 * degree // max(n, 1))
    powers_of_x = [(scalars.lift(c), usual_power) for c in x]
    by_each_degree = Estimate(scalars.size(powers_of_t + powers_of_x))
    if not (x and has_rational_functions(values.ring)):
        return by_each_degree
    # With many variables, it is far closer to count the monomials of the right total degree.
    terms_below = prod(len(terms_of(bottom)) for bottom in {c.denominator() for c in x})
    terms_of_an_x = Estimate(max(len(terms_of(c.numerator())) for c in x) * terms_below)
    terms = sizes.monomials(n, degree, largest) * terms_of_an_x**degree * scalars.size(powers_of_t)
    # Each of those terms has an exponent for each variable.
    return min(by_each_degree, terms * values.ring.ngens())


def law_of(values: NamedParameters, weights: Mapping[Any, Any]) -> dict[Any, Scalar]:
    """Divide integral weights by their sum."""
    scalars = values.scalars
    total = sum(weights.values(), scalars.integral_zero)
    if not total:
        raise PoleError("the weights of the states add up to 0 at these rates")
    return scalars.lower_all(scalars.join_all(Expansion(dict(sorted(weights.items())), total)))
