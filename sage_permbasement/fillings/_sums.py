"""The generating function, as a method of a set of fillings."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from .._algorithms.ways import expansions
from .._algorithms.ways.values import coefficient
from .._coefficients import rings
from .._coefficients.parameters import Parameters, parameters
from .._coefficients.polynomial_rings import to_polynomial
from .._compatibility.singular import guarded
from .._kernel.arithmetic.vectors import collect
from .._kernel.enumeration import weights
from .._kernel.progress import steps
from .._support import inputs
from .._support.kinds import ScalarLike
from .._support.sage_types import Scalar
from ._interface import SetCore

if TYPE_CHECKING:
    from .sets import SkylineFilling

_WEIGHTS = {
    "qt": weights.sum_qt_weights,
    "signed": weights.sum_signed_weights,
    "maj_inv": weights.sum_maj_inv_weights,
    "maj_quinv": weights.sum_maj_quinv_weights,
}


def _parameters_for(found: list[Scalar], q: ScalarLike, t: ScalarLike) -> Parameters:
    """Return q and t in a ring that also holds the user's weights."""
    own = parameters(q, t)
    names = sorted(set().union(*map(rings.variables_in, found)))
    for name, given in ("q", q), ("t", t):
        if given is not None and name in names and name not in rings.variables_of(own.ring):
            raise ValueError(f"a weight has the variable {name}; set {name} within the function")
    constants = {rings.constants_of(x.parent()) for x in (*found, own.q)}
    field = rings.common_ring(list(constants))
    return parameters(q, t, rings.with_variables(field, [*rings.variables_of(own.ring), *names]))


class Sums(SetCore):
    def _sum_of_own_weights(
        self, weight: Callable[[SkylineFilling], Any], q: ScalarLike, t: ScalarLike, names: Any
    ) -> Any:
        self._check_listable()
        # Few weights differ, so each is converted once. Equal ones may lie in different rings.
        tally: Counter[tuple[Any, ...]] = Counter()
        for T in steps(iter(self), "summing"):
            value = weight(T)
            c = rings.as_exact(int(value) if isinstance(value, bool) else value, "a weight")
            tally[T.content(), c.parent(), c] += 1
        values = _parameters_for([c for _, _, c in tally], q, t)
        scalars = values.scalars

        def lifted(c: Any) -> Any:
            return scalars.lift(rings.convert(c, scalars.field, "the weight"))

        terms = ((content, lifted(c), lifted(k)) for (content, _, c), k in tally.items())
        return to_polynomial(values, self._alphabet.size, names, collect(terms, scalars.dot))

    @guarded
    def generating_function(
        self,
        q: ScalarLike = None,
        t: ScalarLike = None,
        names: Any = None,
        weight: str | Callable[[SkylineFilling], Any] | None = None,
        algorithm: str | None = None,
    ) -> Any:
        r"""
        Return the sum of `x^T` times a weight over these fillings, as a polynomial.

        INPUT:

        - ``q``, ``t``, ``names`` -- as for :class:`PermutedBasementMacdonaldPolynomials`
        - ``weight`` -- by default, the one that the paper gives these fillings:

          - ``'qt'``, for unsigned augmented fillings: :meth:`SkylineFilling.qt_weight`
          - ``'signed'``, for signed augmented ones: :meth:`SkylineFilling.signed_qt_weight`
          - ``'maj_inv'``, for non-augmented ones: `q^{\operatorname{maj}} t^{\operatorname{inv}}`.
            Over all fillings the sum is Sage's ``macdonald().Ht()`` of the sorted shape.
          - ``'maj_quinv'``, for unsigned non-augmented ones: the same with
            :meth:`SkylineFilling.quinv`, which has the same sum over all fillings
          - a function that gives the coefficient of a filling. Its variables are adjoined to
            the base ring.

        - ``algorithm`` -- ``'fillings'`` adds up every filling. By default, a sum
          that the paper shows to be `E_\alpha^\sigma`, or one term of it, is
          computed in the fastest way.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], non_attacking=True)
            sage: E = PermutedBasementMacdonaldPolynomials(4).E([3, 1, 2, 4])
            sage: S.generating_function(algorithm='fillings') == E[2, 2, 0, 1].expand()
            True
            sage: SkylineFillings([1, 1]).generating_function()
            x0^2 + (t + 1)*x0*x1 + x1^2
            sage: z = polygen(QQ, 'z')
            sage: S = SkylineFillings([2, 0])
            sage: S.generating_function(weight=lambda T: z^len(T.descents()))
            x0^2 + (z + 1)*x0*x1 + x1^2
        """
        inputs.as_choice(algorithm, "algorithm", [None, "fillings"])
        if callable(weight):
            return self._sum_of_own_weights(weight, q, t, names)
        allowed = ["maj_inv"] if self._signed else ["maj_inv", "maj_quinv"]
        if self._basement is not None:
            allowed = ["signed", "maj_inv"] if self._signed else ["qt", "signed", "maj_inv"]
        weight = allowed[0] if weight is None else inputs.as_choice(weight, "weight", allowed)
        values, letters = parameters(q, t), self._alphabet.size
        is_macdonald = weight == allowed[0] and (self._signed or self._non_attacking)
        if (
            algorithm is None
            and self._basement is not None
            and is_macdonald
            and not self._statistics
        ):
            pair = self._shape, self._basement
            if self._content is None:
                terms = expansions.expand_pair(values, pair)
            else:
                terms = {self._content: coefficient(values, pair, self._content)}
        else:
            self._check_listable()
            sums = _WEIGHTS[weight](self._layout, letters, self._search.fillings())
            terms = values.specialize_all(sums, "the generating function")
        return to_polynomial(values, letters, names, terms)
