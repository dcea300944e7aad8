"""
From Schur functions to Macdonald's P, in infinitely many variables.

Sage's own change of basis inverts a matrix of fractions, which is out of reach in degree 12.
"""

from functools import cache

from sage.combinat.partition import Partition
from sage.rings.rational_field import QQ

from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.vectors import Vector, collect
from .._kernel.identities.pieri import times_elementary
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Shape
from .._support import cost


def from_schur_functions(parameters: Parameters, f: Vector) -> Vector:
    """Write each Schur function with the elementary ones, and multiply those in by Pieri's rule."""
    from sage.combinat.sf.sf import SymmetricFunctions

    scalars, degree = parameters.scalars, max(map(sum, f), default=0)
    size = cost.sets.matrix_of_degree(parameters, 0, degree)
    cost.require(size, f"the change to Macdonald's basis in degree {degree}")
    s, e = SymmetricFunctions(QQ).s(), SymmetricFunctions(QQ).e()

    @cache
    def pieri(mu: Shape, r: int) -> Vector:
        return parameters.specialize_all(dict(times_elementary(mu, r)), "Macdonald's basis")

    @cache
    def elementary(nu: Shape) -> Vector:
        if not nu:
            return {(): scalars.one}
        *others, r = nu
        factor = elementary(tuple(others))
        terms = ((la, c, a) for mu, c in factor.items() for la, a in pieri(mu, r).items())
        return collect(terms, scalars.dot)

    def schur(la: Shape) -> Vector:
        terms = (
            (mu, scalars.lift(scalars.field(k)), a)
            for nu, k in e(s(Partition(list(la))))
            for mu, a in elementary(tuple(map(int, nu))).items()
        )
        return collect(terms, scalars.dot)

    terms = (
        (mu, c, a) for la, c in steps(f.items(), "Pieri's rule") for mu, a in schur(la).items()
    )
    return collect(terms, scalars.dot)
