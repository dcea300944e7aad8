"""
Pieri's rule for Macdonald's P: their products, and the change from Schur functions to them.

Sage's own change of basis inverts a matrix of fractions, which is out of reach in degree 12.
"""

from collections.abc import Callable
from functools import cache

from sage.combinat.partition import Partition
from sage.rings.rational_field import QQ

from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.vectors import Vector, collect
from .._kernel.identities.pieri import times_elementary
from .._kernel.identities.triangular import eliminate
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.permuting import raised
from .._support import cost


def _multiples(parameters: Parameters, f: Vector) -> Callable[[Shape], Vector]:
    """
    Return the map from la to f e_(la'), the product with one e_r for each column of la.

    All partitions have n parts, one for each variable. Multiplying by e_n adds 1 to every part.
    """
    known: dict[Shape, Vector] = {}

    @cache
    def pieri(mu: Shape, r: int) -> Vector:
        terms = dict(times_elementary(mu, r))
        return parameters.specialize_all(terms, "Macdonald's basis")

    def multiple(la: Shape) -> Vector:
        g = {raised(mu, la[-1]): c for mu, c in f.items()}
        for column in steps(range(la[-1] + 1, la[0] + 1), "Pieri's rule"):
            so_far = tuple(min(part, column) for part in la)
            if so_far not in known:
                r = so_far.count(column)
                terms = ((nu, c, a) for mu, c in g.items() for nu, a in pieri(mu, r).items())
                known[so_far] = collect(terms, parameters.scalars.dot)
            g = known[so_far]
        return g

    return multiple


def multiply(parameters: Parameters, n: int, f: Vector, g: Vector) -> Vector:
    """Multiply two sums of P in n variables, by writing ``f`` with the elementary polynomials."""
    scalars = parameters.scalars
    # The product e_(la') is P_la plus lower terms.
    elementary, times_g = _multiples(parameters, {(0,) * n: scalars.one}), _multiples(parameters, g)
    in_elementary = eliminate(f, tuple, elementary, scalars.dot, scalars.one)
    terms = ((nu, c, a) for la, c in in_elementary.items() for nu, a in times_g(la).items())
    return collect(terms, scalars.dot)


def from_schur_functions(parameters: Parameters, f: Vector) -> Vector:
    """Write each Schur function with the elementary ones, and multiply those in by Pieri's rule."""
    from sage.combinat.sf.sf import SymmetricFunctions

    scalars, degree = parameters.scalars, max(map(sum, f), default=0)
    size = cost.sets.matrix_of_degree(parameters, 0, degree)
    cost.require(size, f"the change to Macdonald's basis in degree {degree}")
    s, e = SymmetricFunctions(QQ).s(), SymmetricFunctions(QQ).e()

    # With as many variables as the degree, no partition has too many parts.
    zeros = (0,) * max(degree, 1)
    multiple = _multiples(parameters, {zeros: scalars.one})

    @cache
    def elementary(nu: Partition) -> Vector:
        la = (*map(int, nu.conjugate()), *zeros)[: len(zeros)]
        return {tuple(filter(None, mu)): c for mu, c in multiple(la).items()}

    def schur(la: Shape) -> Vector:
        terms = (
            (mu, scalars.lift(scalars.field(k)), a)
            for nu, k in e(s(Partition(list(la))))
            for mu, a in elementary(nu).items()
        )
        return collect(terms, scalars.dot)

    terms = (
        (mu, c, a) for la, c in steps(f.items(), "Pieri's rule") for mu, a in schur(la).items()
    )
    return collect(terms, scalars.dot)
