"""The basis of each basement, and the classical one."""

from functools import cached_property

from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.pairs import (
    BasementEngine,
    BasementEngineAtZero,
    ClassicalEngine,
    ClassicalEngineAtZero,
)
from ..._kernel.identities.pair_action import cherednik_exponents
from ..._kernel.shapes.boxes import Basement, Shape
from ..._kernel.shapes.permuting import decreasing_basement
from ..._support.errors import PoleError
from ..._support.inputs import as_index
from ..._support.kinds import IntegerLike, ShapeLike, also_called
from ..._support.sage_types import Scalar
from .pairs import PairBasis


class BasementBasis(PairBasis):
    r"""
    The polynomials `E_\alpha^\sigma` with one basement `\sigma`.

    The leading monomial of `E_\alpha^\sigma` is `\prod_i x_{\sigma_i}^{\alpha_i}`.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: E = PermutedBasementMacdonaldPolynomials(3, q=0, t=0).E([2, 3, 1])
        sage: E[0, 1, 0].expand()
        x2
    """

    storage_name = "basement"
    _method_of_algebra = "E"
    _is_indexed_by_shapes = True

    @cached_property
    def _basement(self) -> Basement:
        return self._arguments[0] if self._arguments else decreasing_basement(self._setting.n)

    def basement(self) -> Basement:
        """
        Return the basement.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).classical().basement()
            (3, 2, 1)
        """
        return self._basement

    @also_called("mu", "shape", "weight")
    def cherednik_eigenvalue(self, i: IntegerLike, mu: ShapeLike) -> Scalar:
        r"""
        Return the eigenvalue of the Cherednik operator `Y_i` on `E_\mu`.

        It is `q^{\mu_i} t^{i-1-k}`, where `k` counts the `j < i` with
        `\mu_j > \mu_i` and the `j > i` with `\mu_j \geq \mu_i`. Only the decreasing basement has
        eigenvectors, and in its basis ``M.E(basement)`` the index is the reverse of `\mu`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(3).classical()
            sage: [E.cherednik_eigenvalue(i, [0, 2, 1]) for i in (1, 2, 3)]
            [1/t^2, q^2*t, q*t]
        """
        if self._basement != decreasing_basement(self._setting.n):
            super().cherednik_eigenvalue()
        shape = self._engine.shape(self._as_index(mu))
        x, y = cherednik_exponents(shape[::-1], as_index(i, self._setting.n))
        values = self._parameters
        for name, value, exponent in ("q", values.q, x), ("t", values.t, y):
            if exponent < 0 and not value:
                raise PoleError(f"this eigenvalue divides by {name}, which is 0 here")
        power = values.scalars.power
        return values.scalars.lower(power(values.lifted_q, x) * power(values.lifted_t, y))

    def _only_refuses(self, name: str) -> bool:
        if name == "cherednik_eigenvalue":
            return self._basement != decreasing_basement(self._setting.n)
        return super()._only_refuses(name)

    def _is_at_zero(self) -> bool:
        return not (self._parameters.q or self._parameters.t)

    def _realization_name(self) -> str:
        return f"the basis with basement {list(self._basement)}"

    def _repr_term(self, index: Shape) -> str:
        return self._text("E", index, self._basement)

    def _latex_term(self, index: Shape) -> str:
        return self._tex("E", index, self._basement)

    def _make_engine(self) -> Engine:
        engine = BasementEngineAtZero if self._is_at_zero() else BasementEngine
        return engine(self._parameters, self._basement)


class ClassicalBasis(BasementBasis):
    r"""
    The polynomials `E_\mu`, indexed as by Haglund, Haiman and Loehr, and by Sage.

    They are the eigenfunctions of the Cherednik operators [HHL]_. In terms of basements,

    .. MATH:: E_{(\mu_1, \dots, \mu_n)} = E_{(\mu_n, \dots, \mu_1)}^{[n, \dots, 1]}.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
        sage: factored(PermutedBasementMacdonaldPolynomials(2).classical()[0, 1].expand())
        (1 - t)/(1 - q*t)*x0 + x1
    """

    storage_name, symbol = "classical", "E"
    _method_of_algebra = "classical"
    _is_indexed_by_shapes = False

    def _realization_name(self) -> str:
        return "the classical basis"

    def _repr_term(self, index: Shape) -> str:
        return self._text(self.symbol, index)

    def _latex_term(self, index: Shape) -> str:
        return self._tex(self.symbol, index)

    def _make_engine(self) -> Engine:
        engine = ClassicalEngineAtZero if self._is_at_zero() else ClassicalEngine
        return engine(self._parameters, self._basement)
