"""The polynomials E by computations that are independent of the recursion."""

from __future__ import annotations

from collections.abc import Callable

from .._kernel.arithmetic.vectors import scaled
from .._kernel.errors import VanishingDenominator
from ._datum import Key, Pair
from ._operators import apply_word
from ._recursion import Monomials, expand, is_regular
from ._setting import Setting


def on_basement(setting: Setting, E: Monomials, pair: Pair) -> Monomials:
    """Return T_z E over tau(z, mu)."""
    short, long = setting.datum.tau(pair)
    image = apply_word(setting, E, [(i, False) for i in setting.datum.word(pair[1])])
    return scaled(image, setting.constants.monomial(0, -short, -long))


def by_eigenvalues(setting: Setting, pair: Pair, name_of: Callable[[Pair], str]) -> Monomials:
    """Require that our E_mu is the monic eigenvector of the Y_i, and move it to the basement."""
    datum, mu = setting.datum, pair[0]
    own = mu, datum.identity

    def job(at: Setting) -> Monomials:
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

    return setting.answer(job, name_of(pair))


def by_builtin(
    setting: Setting, pair: Pair, builtin: Callable[[Key], Monomials], name: str
) -> Monomials:
    """Take the generic E_mu from Sage, whose class is not safe at numbers."""
    generic = on_basement(setting.generic, builtin(pair[0]), pair)
    return generic if setting is setting.generic else setting.specialized(generic, name)
