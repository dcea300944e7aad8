"""Cherednik's scalar product, in a basis of polynomials E, which is orthogonal."""

from .._coefficients.parameters import Parameters
from .._coefficients.rings import variables_in, variables_of
from .._coefficients.specialization import Specialization
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Vector
from .._kernel.identities.pair_action import norm
from .._support import cost
from .._support.errors import PoleError
from .._support.inputs import brief_list
from . import rewriting


def bar(parameters: Parameters, what: str) -> Specialization:
    """Return the automorphism of the coefficients that inverts q and t."""
    variables, q, t = variables_of(parameters.scalars.field), parameters.q, parameters.t
    inversion = Specialization(
        parameters, {k: 1 / variables[k] for k in variables_in(q) | variables_in(t)}
    )
    if not inversion.target.q * q == 1 == inversion.target.t * t:
        raise ValueError(
            f"{what}, which cannot be done at q = {q}, t = {t}; take it with variables, and "
            "substitute in the result"
        )
    return inversion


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
