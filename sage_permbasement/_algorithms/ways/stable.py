"""The modified, stable and partially symmetric polynomials. All are found generically first."""

from ..._coefficients.parameters import Parameters, generic_parameters
from ..._kernel.arithmetic.quotients import Quotient
from ..._kernel.arithmetic.vectors import Monomials, Vector
from ..._kernel.enumeration.flagged import Flags, weighted_sum
from ..._kernel.identities.partial_symmetry import partially_symmetric
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.permuting import decreasing_basement
from ..._kernel.sharing import once_each
from ..._support import cost
from ..._support.inputs import brief_list
from . import expansions


def _name(letter: str, first: Shape, second: Shape) -> str:
    return f"{letter}({brief_list(first)} | {brief_list(second)})"


def flagged_sum(parameters: Parameters, flags: Flags) -> Monomials:
    """Return H or J. They are polynomials in q and t, so they have no poles."""
    name, size = (
        _name("J" if flags.non_attacking else "H", *flags[:2]),
        cost.sets.flagged_sum(flags),
    )
    cost.require(size, name)
    cost.require_coefficient(cost.sets.flagged_coefficient(flags), name)
    sums = weighted_sum(flags)
    return parameters.specialize_all(once_each(Quotient.whole, sums), name)


def _generic_partially_symmetric(la: Shape, gamma: Shape) -> dict[Shape, Quotient]:
    size = cost.polynomials.partially_symmetric(generic_parameters(), la, gamma)
    cost.require(size, _name("P", la, gamma))
    return partially_symmetric(la, gamma)


def partially_symmetric_in_e(parameters: Parameters, la: Shape, gamma: Shape) -> Vector:
    """Return P in the classical basis, which must not degenerate."""
    generic = {shape[::-1]: c for shape, c in _generic_partially_symmetric(la, gamma).items()}
    return parameters.specialize_all(generic, _name("P", la, gamma))


def partially_symmetric_in_monomials(parameters: Parameters, la: Shape, gamma: Shape) -> Monomials:
    """Return P where it exists, though its terms E may not."""
    basement = decreasing_basement(len(la) + len(gamma))
    pairs = {(shape, basement): c for shape, c in _generic_partially_symmetric(la, gamma).items()}
    return parameters.from_generic(lambda at: expansions.expand(at, pairs), _name("P", la, gamma))
