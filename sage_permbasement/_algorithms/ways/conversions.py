"""
The ways from monomials into a basis of polynomials E.

Elimination expands every E of the answer, so it is best where those are few. Horner's scheme in
the dual form expands none, but has a step for each variable of each monomial.
"""

from collections.abc import Iterator

from ..._coefficients.parameters import Parameters, as_generic
from ..._kernel.arithmetic.quotients import Quotient
from ..._kernel.arithmetic.vectors import Monomials, Vector
from ..._kernel.shapes.permuting import Pair
from ..._support import cost
from ..._support.cost import Way, prices
from ..._support.inputs import name_of
from .. import in_monomials
from .pair_bases import BasisOfPairs
from .products import DualForm, in_dual_form


def into_pairs(basis: BasisOfPairs, f: Monomials) -> Vector:
    """Convert a polynomial."""
    if not any(map(any, f)):
        return basis.eliminated(f)
    top = basis.pair_with_leading(in_monomials.highest_exponent(f))
    return cost.take(f"the conversion into the basis of {name_of(top)}", ways(basis, f, top))


def ways(basis: BasisOfPairs, f: Monomials, top: Pair) -> Iterator[Way[Vector]]:
    """The highest monomial of ``f`` is that of the pair ``top``."""
    parameters = basis.parameters
    is_dense = _needs_all_below(parameters, f, top)
    elimination = cost.polynomials.elimination(parameters, top) if is_dense else None
    dual = _dual_form(basis, f, top)
    rival = _products_in_the_time_of(parameters, dual, top)

    if rival is not None and not is_dense:
        budget = rival / prices.MARGIN + len(f)
        yield Way(None, lambda: basis.eliminated(f, budget))
    if dual is not None and rival is not None:
        yield dual.way
    yield Way(elimination, lambda: basis.eliminated(f))
    if dual is not None:
        yield dual.way


def _dual_form(basis: BasisOfPairs, f: Monomials, top: Pair) -> DualForm | None:
    """There is no use for it if nothing is left to eliminate, or only small integers."""
    parameters = basis.parameters
    is_one_element = len(f) == 1 and cost.polynomials.support(parameters, top) < 2
    if is_one_element or not (parameters.q or parameters.t):
        return None
    # In the ASEP basis, this basement leaves the fewest terms to straighten.
    _, basement = top
    return in_dual_form(basis, {((0,) * basis.n, basement): parameters.scalars.one}, f)


def _products_in_the_time_of(
    parameters: Parameters, dual: DualForm | None, top: Pair
) -> float | None:
    """Return the time of the dual form in products of an elimination, if that is the slower."""
    if dual is None or not cost.is_affordable(dual.scheme.cost):
        return None
    products = dual.scheme.steps / (prices.DUAL_STEPS_OF_A_PRODUCT if parameters.is_generic else 1)
    # An elimination takes an E for each monomial, and on average that has half the monomials.
    is_faster = products < cost.polynomials.support(parameters, top) ** 2 / 2
    return float(products) if is_faster else None


def _needs_all_below(parameters: Parameters, f: Monomials, top: Pair) -> bool:
    """A sum of a few E is as long as one of them, and has q or t in its coefficients."""
    if cost.polynomials.support(parameters, top) > prices.FAR_FEWER_MONOMIALS * len(f):
        return True
    return parameters.is_generic and not any(map(Quotient.degree, as_generic(f).values()))
