"""The ways to decide symmetry, and to expand a symmetric polynomial."""

from collections.abc import Callable, Iterator

from ..._coefficients.parameters import Parameters
from ..._kernel.arithmetic.vectors import Combination, Monomials, Vector, scaled
from ..._kernel.errors import GivesUp
from ..._kernel.shapes.permuting import decreasing_basement, depth
from ..._support import cost
from ..._support.cost import Way
from .. import macdonald_functions, rewriting, symmetric


def is_symmetric_by_pairs(parameters: Parameters, n: int, f: Combination) -> bool | None:
    """Sums of ASEP polynomials and of classical ones need no expansion. Others give ``None``."""
    if not rewriting.has_closed_forms(parameters, f):
        return None
    if all(list(shape) == sorted(shape) for shape, _ in f):
        return symmetric.asep_as_macdonald_polynomials(f) is not None
    if {basement for _, basement in f} == {decreasing_basement(n)}:
        return _is_hecke_invariant(parameters, n, dict(f))
    return None


def _is_hecke_invariant(parameters: Parameters, n: int, f: Vector) -> bool:
    """A polynomial is symmetric in x_i and x_(i+1) exactly if T_i multiplies it by t."""
    action = rewriting.pair_action(parameters, n)
    images = (action.rebase(action.hecke(f, i), decreasing_basement(n)) for i in range(1, n))
    return all(image == scaled(f, parameters.lifted_t) for image in images)


def symmetric_terms(parameters: Parameters, terms: Monomials, quasi: bool) -> Monomials:
    """Return the monomials, or say why they are not those of a (quasi)symmetric function."""
    if depth(*terms):
        raise ValueError("this Laurent polynomial has negative exponents")
    witnesses = symmetric.asymmetry(terms, quasi)
    if witnesses is not None:
        a, b = witnesses
        kind = "quasisymmetric" if quasi else "symmetric"
        x, y = (parameters.scalars.lower(terms[e]) if e in terms else 0 for e in (a, b))
        raise ValueError(
            f"this polynomial is not {kind}: x^{list(a)} has the "
            f"coefficient {x}, but x^{list(b)} has {y}"
        )
    return terms


def in_macdonald_functions(
    own: Parameters,
    theirs: Parameters,
    in_asep: Callable[[], Vector | None],
    in_schur: Callable[[], Vector],
) -> Vector:
    """Expand in the P at ``theirs``. The ASEP basis may serve only if those are our ``own``."""

    def by_orbits() -> Vector:
        f = in_asep()
        terms = None if f is None else symmetric.asep_as_macdonald_polynomials(f)
        if terms is None:
            raise GivesUp
        return terms

    def ways() -> Iterator[Way[Vector]]:
        if theirs is own:
            yield Way(None, by_orbits)
        yield Way(None, lambda: macdonald_functions.from_schur_functions(theirs, in_schur()))

    return cost.take("the change to Macdonald's basis", ways())
