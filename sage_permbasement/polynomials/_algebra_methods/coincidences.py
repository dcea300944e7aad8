"""Deciding which of the polynomials E are equal."""

from __future__ import annotations

from ..._algorithms.rewriting import zeros_of
from ..._kernel.identities import coincidences
from ..._kernel.shapes.permuting import Pair
from ..._support import cost
from ..._support.inputs import as_permutation, as_shape
from ..._support.kinds import BasementLike, ShapeLike
from .._interface import ParentCore


class Coincidences(ParentCore):
    def normal_pair(self, shape: ShapeLike, basement: BasementLike) -> Pair:
        r"""
        Return one pair ``(shape, basement)`` that stands for all those with this polynomial.

        Two polynomials `E_\alpha^\sigma` of this algebra are equal exactly when they have the
        same normal pair. It is the pair with the lexicographically least basement, and it is
        found without expanding anything. The proof is in ``docs/proof-coincidences.md``, and has
        not been refereed.

        Each of `q` and `t` must be a variable or 0. If both are variables, Theorem 1.1 of [DM]_
        gives all the coincidences. At 0, a coefficient in the three-term identity can vanish too.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.normal_pair([0, 1, 1], [3, 2, 1])
            ((0, 1, 1), (3, 1, 2))
            sage: M.specialize(q=0).normal_pair([0, 1, 1], [3, 2, 1])
            ((1, 1, 0), (1, 2, 3))
        """
        n, zeros = self._setting.n, zeros_of(self._parameters)
        if zeros is None:
            values = " and ".join(self._parameters.special_values())
            raise ValueError(
                "normal pairs are known only where each of q and t is a variable of its own or 0, "
                f"but {values}; compare the elements with =="
            )
        shape = as_shape(shape, length=n, signed=self._setting.is_laurent)
        cost.require(cost.sets.normal_pair(n), "the normal pair")
        return coincidences.normal_pair((shape, as_permutation(basement, length=n)), zeros)
