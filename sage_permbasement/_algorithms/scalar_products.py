"""Cherednik's scalar product, in a basis of polynomials E, which is orthogonal."""

from .._coefficients.parameters import Parameters
from .._coefficients.specialization import Specialization
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Vector
from .._kernel.identities.pair_action import norm
from .._support import cost
from .._support.errors import PoleError
from .._support.inputs import brief_list
from . import rewriting


def in_one_basis(parameters: Parameters, f: Vector, g: Vector, inversion: Specialization) -> Lifted:
    """Return the scalar product of two vectors that are indexed by the shapes on one basement."""
    if not rewriting.is_regular(parameters, [*f, *g]):
        raise PoleError(
            "the orthogonal basis degenerates at these q and t; take the scalar product with "
            "variables, and substitute in the result"
        )
    products = []
    for shape in f.keys() & g.keys():
        size = cost.polynomials.norm(parameters, shape)
        cost.require(size, f"the norm of the shape {brief_list(shape)}")
        square = parameters.specialize(norm(shape), "the scalar product")
        products.append((f[shape] * inversion(g[shape]), square))
    return parameters.scalars.dot(products)
