"""Random elements of the algebra, and of each of its bases."""

from itertools import pairwise
from typing import Any

from sage.misc.prandom import randint

from ..._support.inputs import as_natural
from ..._support.kinds import IntegerLike
from .._interface import ParentCore


class RandomElements(ParentCore):
    def random_element(
        self, degree: IntegerLike = 2, terms: Any = 4, n: IntegerLike | None = None
    ) -> Any:
        """
        Return a sum of up to ``terms`` random terms, of at most this ``degree``.

        Sage's modules call the number of terms ``n``, and that name works too.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(3).classical()
            sage: E.random_element(5, 2).length() <= 2
            True
        """
        basis, degree = self._own_basis(), as_natural(degree, "degree")

        def exponent() -> tuple[int, ...]:
            size = randint(0, degree)
            cuts = sorted(randint(0, size) for _ in range(self._setting.n - 1))
            return tuple(b - a for a, b in pairwise([0, *cuts, size]))[: self._setting.n]

        count = as_natural(terms if n is None else n, "terms")
        indices = [basis._engine.index_with_leading(exponent()) for _ in range(count)]
        return basis.sum_of_terms((index, self.base_ring().random_element()) for index in indices)
