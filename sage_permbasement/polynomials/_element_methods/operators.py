"""Hecke, shift and Cherednik operators, as methods of an element."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..._algorithms import in_monomials, rewriting
from ..._algorithms.ways.operators import Operator
from ..._coefficients.powers import require_power
from ..._compatibility.singular import guarded_methods
from ..._kernel.arithmetic.vectors import Vector, scaled
from ..._kernel.identities.actions import Action
from ..._kernel.shapes.permuting import ascending_pairs, depth
from ..._support.errors import PoleError
from ..._support.inputs import as_flag, as_hecke_word, as_index, as_word
from ..._support.kinds import IntegerLike, WordLike
from .._interface import ElementCore

if TYPE_CHECKING:
    from ..element import MacdonaldElement


@guarded_methods
class Operators(ElementCore):
    def _act(
        self, operator: Callable[[Action, Vector], Vector], steps: int, growth: int = 0
    ) -> MacdonaldElement:
        """Apply an operator of ``steps`` Hecke steps that raises a part by at most ``growth``."""
        image = self._engine.image(self._lifted(), Operator(operator, steps, growth))
        return self._basis._from_lifted(image)

    def _require_invertible(self, name: str, what: str) -> None:
        parameters = self._parameters
        value = getattr(parameters, name)
        if not parameters.scalars.field(value).is_unit():
            raise PoleError(f"{what} divides by {name}, which is {value} here")

    def _has_negative_parts(self) -> bool:
        if not self._setting.is_laurent:
            return False
        shapes = map(self._engine.shape, self.support())
        return depth(*(shapes if self._engine.is_graded else self._monomials())) > 0

    def _require_shift(self, what: str) -> None:
        """The shift needs a variable, and brings q to the power of its exponent."""
        if not self._setting.n:
            raise ValueError(f"{what} needs at least one variable")
        parts = (abs(part) for index, _ in self for part in self._engine.shape(index))
        require_power(self._parameters.q, max(parts, default=0))

    def hecke(self, i: IntegerLike | WordLike, inverse: bool = False) -> MacdonaldElement:
        r"""
        Apply `T_i f = t f - (t x_i - x_{i+1}) (f - s_i f)/(x_i - x_{i+1})`.

        INPUT:

        - ``i`` -- an index from 1 to `n - 1`; or a list of them, of which the first acts
          first; or a permutation or group element `w`, which stands for `T_w`
        - ``inverse`` -- (default: ``False``) whether to apply the inverse of that operator

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: f = M.E([3, 2, 1])[0, 1, 2]
            sage: f.hecke(1) == M.E([3, 1, 2])[0, 1, 2]
            True
            sage: f.hecke([1, 2]) == f.hecke(1).hecke(2)
            True
            sage: f.hecke(Permutation([2, 3, 1])) == f.hecke([2, 1])
            True
            sage: f.hecke([1, 2]).hecke([1, 2], inverse=True) == f
            True
        """
        n = self._setting.n
        word = as_hecke_word(i, n)
        if as_flag(inverse, "inverse") and word:
            self._require_invertible("t", "the inverse Hecke operator")
        return self._act(lambda action, f: action.hecke_word(f, word, inverse), len(word))

    def affine_shift(self, inverse: bool = False) -> MacdonaldElement:
        r"""
        Return `\omega f = f(q x_n, x_1, \dots, x_{n-1})`, or `\omega^{-1} f` if ``inverse``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: X = PermutedBasementMacdonaldPolynomials(3).monomial_basis()
            sage: X[2, 1, 0].affine_shift()
            q^2*x^[1, 0, 2]
        """
        self._require_shift("the affine shift")
        if as_flag(inverse, "inverse") or self._has_negative_parts():
            self._require_invertible("q", "the inverse shift" if inverse else "this shift")
        return self._act(lambda action, f: action.shift(f, inverse), 0)

    def knop_sahi(self) -> MacdonaldElement:
        r"""
        Return `x_1 f(x_2, \dots, x_n, x_1/q)`, the raising step of Knop and Sahi.

        It sends the classical `E_\mu` to `q^{-\mu_n} E_{(\mu_n + 1, \mu_1, \dots, \mu_{n-1})}`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(3).classical()
            sage: E[0, 1, 2].knop_sahi()
            1/q^2*E[3, 0, 1]
        """
        self._require_shift("the raising step")
        self._require_invertible("q", "the raising step")
        # The closed form goes through the classical basis.
        steps = max((ascending_pairs(b) for _, b in self._own_pairs() or ()), default=0)
        return self._act(lambda action, f: action.knop_sahi(f), steps, growth=1)

    def cherednik(self, i: IntegerLike, inverse: bool = False) -> MacdonaldElement:
        r"""
        Apply `Y_i = T_i^{-1} \cdots T_{n-1}^{-1} \omega T_1 \cdots T_{i-1}`, for `1 \le i \le n`.

        With ``inverse``, apply `Y_i^{-1}`.
        The classical basis is their eigenbasis; it has a method ``cherednik_eigenvalue``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(3).classical()
            sage: E[0, 2, 1].cherednik(2)
            q^2*t*E[0, 2, 1]
        """
        n = self._setting.n
        i = as_index(i, n)
        self._require_shift("a Cherednik operator")
        has_inverse_hecke_operators = i > 1 if as_flag(inverse, "inverse") else i < n
        if has_inverse_hecke_operators:
            self._require_invertible("t", f"the Cherednik operator Y_{i}")
        if inverse or self._has_negative_parts():
            self._require_invertible("q", "this Cherednik operator")
        return self._act(lambda action, f: action.cherednik(f, i, inverse), n - 1)

    def _sum_over_group(self, generators: Any, normalize: bool, signed: bool) -> MacdonaldElement:
        n, parameters = self._setting.n, self._parameters
        chosen = range(1, n) if generators is None else as_word(generators, n, "generators")
        factor = sign = one = parameters.scalars.one
        if signed:
            self._require_invertible("t", "the antisymmetriser")
            sign = -(parameters.lifted_t**-1)
        if normalize:
            # On constants T_w is t^length, and the antisymmetriser needs t^-length.
            action, constant = rewriting.monomial_action(parameters, n), (0,) * n
            total = action.symmetrize({constant: one}, chosen, sign * sign)
            if not total:
                raise PoleError(f"the sum of the t^length(w) vanishes at t = {parameters.t}")
            factor = one / total[constant]
        steps = len(chosen) * (len(chosen) + 1) // 2
        return self._act(
            lambda action, f: scaled(action.symmetrize(f, chosen, sign), factor), steps
        )

    def divided_difference(self, i: IntegerLike | WordLike) -> MacdonaldElement:
        r"""
        Apply the divided difference, which builds the Schubert polynomials from one monomial.

        .. MATH:: \partial_i f = \frac{f - s_i f}{x_i - x_{i+1}}.

        INPUT:

        - ``i`` -- an index, a word or a permutation, as for :meth:`hecke`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: K = PermutedBasementMacdonaldPolynomials(3).key_basis()
            sage: K[3, 2, 1].divided_difference(2)
            K[3, 1, 1]
        """
        word = as_hecke_word(i, self._setting.n)
        image = in_monomials.divided_difference(self._parameters, self._monomials(), word)
        return self._basis._from_monomials(image)
