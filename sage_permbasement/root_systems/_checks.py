"""The polynomials E by computations that are independent of the recursion."""

from __future__ import annotations

from collections.abc import Callable

from .._kernel.arithmetic.vectors import scaled
from .._kernel.errors import VanishingDenominator
from ._datum import Key, Pair
from ._operators import apply_word
from ._parameters import AffineParameters
from ._recursion import Monomials, expand, is_regular


def on_basement(parameters: AffineParameters, E: Monomials, pair: Pair) -> Monomials:
    """Return T_z E over tau(z, mu)."""
    short, long = parameters.datum.tau(pair)
    image = apply_word(parameters, E, [(i, False) for i in parameters.datum.word(pair[1])])
    return scaled(image, parameters.constants.monomial(0, -short, -long))


def by_eigenvalues(
    parameters: AffineParameters, pair: Pair, name_of: Callable[[Pair], str]
) -> Monomials:
    """Require that our E_mu is the monic eigenvector of the Y_i, and move it to the basement."""
    datum, mu = parameters.datum, pair[0]
    own = mu, datum.identity

    def job(at: AffineParameters) -> Monomials:
        if not is_regular(at, own):
            raise VanishingDenominator
        E = expand(at, {own: at.scalars.one}, name_of)
        if E.get(mu) != at.scalars.one:
            raise AssertionError(f"the expansion of {name_of(own)} is not monic")
        for i in datum.simple:
            expected = scaled(E, datum.eigenvalue(at.constants, mu, i))
            if apply_word(at, E, datum.cherednik_word(i)) != expected:
                raise AssertionError(f"the expansion of {name_of(own)} is no eigenvector of Y_{i}")
        return on_basement(at, E, pair)

    return parameters.answer(job, name_of(pair))


def by_builtin(
    parameters: AffineParameters, pair: Pair, builtin: Callable[[Key], Monomials], name: str
) -> Monomials:
    """Take the generic E_mu from Sage, whose class is not safe at numbers."""
    generic = on_basement(parameters.generic, builtin(pair[0]), pair)
    return generic if parameters is parameters.generic else parameters.specialize_all(generic, name)
