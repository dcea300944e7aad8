"""The ways to apply a map of ``plethysm`` to a polynomial in n variables."""

from collections.abc import Callable, Iterator

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.vectors import Monomials, Vector, collect
from ..._kernel.progress import steps
from ..._kernel.shapes.permuting import count_rearrangements, depth, rearrangements, swapped
from ..._support import cost
from ..._support.cost import Way
from ..plethysm import Plethysm

Map = Callable[[Plethysm, Vector], Vector]


def _least_r(f: Monomials, n: int) -> int:
    """Return the least r for which the polynomial is symmetric in the later variables."""
    for i in steps(range(n - 1, 0, -1), "symmetry"):
        for exponent, c in f.items():
            other = f.get(swapped(exponent, i))
            if other is None or (other is not c and other != c):
                return i
    return 0


def coordinates(f: Monomials, n: int, r: int) -> Vector:
    """Read a polynomial as a function of infinitely many variables, if it tells all of that."""
    if depth(*f):
        raise ValueError("this needs a polynomial, but there is a negative exponent")
    least, degree = _least_r(f, n), max(map(sum, f), default=0)
    if r < least:
        raise ValueError(
            f"this polynomial is not symmetric in its variables past the first r = {r}; "
            f"it needs r = {least} or more"
        )
    if n < r + degree:
        raise ValueError(
            f"with r = {r}, a polynomial of degree {degree} needs {r + degree} variables to show "
            f"all its terms, but this algebra has {n}"
        )
    sorted_terms = (e for e in f if list(e[r:]) == sorted(e[r:], reverse=True))
    return {(e[:r], tuple(filter(None, e[r:]))): f[e] for e in sorted_terms}


def monomials(f: Vector, n: int) -> Monomials:
    """Undo ``coordinates``."""
    tails = {index: (*index[1], *[0] * (n - len(index[0]) - len(index[1]))) for index in f}
    count = sum(map(count_rearrangements, tails.values()))
    cost.require(cost.polynomials.terms(count, n), "this image")
    return {
        (*index[0], *tail): c
        for index, c in steps(f.items(), "listing")
        for tail in rearrangements(tails[index])
    }


def _has_no_pole(parameters: Parameters, r: int, degree: int) -> bool:
    """Test all denominators first: a coefficient that vanishes could hide one on the way."""
    field, scalars = parameters.scalars.field, parameters.scalars
    # Power sums have denominators up to the degree.
    if not field.is_field() or 0 < field.characteristic() <= degree:
        return False
    powers = (scalars.power(parameters.lifted_t, k) for k in range(1, degree + 1))
    return all(x != scalars.one for x in powers) and parameters.is_regular(degree, degree + r)


def image(
    parameters: Parameters, r: int, f: Vector, apply: Map, name: str, inverts: bool = False
) -> Vector:
    """Apply a linear map that perhaps ``inverts`` q or t. Its steps may have more poles."""
    degree = max((sum(eta) + sum(la) for eta, la in f), default=0)

    def column_by_column() -> Vector:
        maps, one = Plethysm(parameters.generic, r), parameters.generic.scalars.one
        terms = []
        for index, c in steps(f.items(), "specialising"):
            column = parameters.specialize_all(apply(maps, {index: one}), name)
            terms += [(key, c, x) for key, x in column.items()]
        return collect(terms, parameters.scalars.dot)

    def ways() -> Iterator[Way[Vector]]:
        size = cost.sets.matrix_of_degree(parameters, r, degree)
        can_invert = not inverts or (parameters.q and parameters.t)
        if can_invert and cost.is_affordable(size) and _has_no_pole(parameters, r, degree):
            yield Way(size, lambda: apply(Plethysm(parameters, r), f))
        yield Way(
            cost.sets.matrix_of_degree(parameters.generic, r, degree) * len(f), column_by_column
        )

    return cost.take(name, ways()) if f else {}
