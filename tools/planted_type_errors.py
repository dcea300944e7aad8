"""Mistakes that mypy must find: ``make lint`` fails if one of these ignores is not needed."""

from sage_permbasement import PermutedBasementMacdonaldPolynomials, SkylineFilling, SkylineFillings
from sage_permbasement._algorithms.ways.expansions import expand_pair
from sage_permbasement._coefficients.parameters import Parameters
from sage_permbasement._coefficients.polynomial_rings import from_terms
from sage_permbasement._kernel.shapes.boxes import Basement, Shape
from sage_permbasement._kernel.shapes.permuting import leading_exponent
from sage_permbasement.polynomials import MacdonaldBasis, MacdonaldElement


def mistakes(
    M: PermutedBasementMacdonaldPolynomials, S: SkylineFillings, T: SkylineFilling
) -> None:
    E = M.classical()
    f: MacdonaldElement = E[0, 1]
    E.product(f, T)  # type: ignore[arg-type]
    M.E(T)  # type: ignore[arg-type]
    T.column_swap(f)  # type: ignore[arg-type]
    T.column_swap(1).expand()  # type: ignore[attr-defined]
    f.hecke(1).maj()  # type: ignore[attr-defined]
    E.transition_matrix(S, 1)  # type: ignore[arg-type]
    f = T.sign_involution()  # type: ignore[assignment]
    T = M.key([0, 1])  # type: ignore[assignment]
    S.first().expand()  # type: ignore[attr-defined]


def mistakes_with_coefficients(values: Parameters, basis: MacdonaldBasis, shape: Shape) -> None:
    scalars = values.scalars
    # A missing lift, four times.
    scalars.lower(values.q)  # type: ignore[arg-type]
    scalars.one * values.t  # type: ignore[operator]
    scalars.dot([(values.q, scalars.one)])  # type: ignore[list-item]
    basis._from_lifted({shape: values.q})  # type: ignore[dict-item]
    # A missing lower, three times.
    scalars.lift(values.lifted_q)  # type: ignore[arg-type]
    values.ring(values.lifted_t)  # type: ignore[arg-type]
    from_terms(values.ring, {shape: scalars.one})  # type: ignore[dict-item]
    # A numerator for a coefficient.
    scalars.lower(scalars.integral_one)  # type: ignore[arg-type]


def mistakes_with_shapes(values: Parameters, shape: Shape, basement: Basement) -> None:
    leading_exponent(basement, shape)  # type: ignore[arg-type]
    expand_pair(values, (shape, shape))  # type: ignore[arg-type]
