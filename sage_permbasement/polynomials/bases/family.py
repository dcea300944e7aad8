"""The basis that ``basis_from`` makes from a function."""

from __future__ import annotations

from typing import Any

from ..._algebras.family import BasisFromFunction, ElementOfAFamily
from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.family import FamilyEngine
from ..element import MacdonaldElement
from .basis import MacdonaldBasis


class FamilyElement(ElementOfAFamily, MacdonaldElement):
    """
    An element of a basis of your own. It is stored with the polynomials of its terms.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: f = M.basis_from(lambda a: 2 * M.monomial_basis()[a], 'B')[1, 0]
        sage: loads(dumps(f)).expand()
        2*x0
    """


class FamilyBasis(BasisFromFunction, MacdonaldBasis):
    """
    A basis of your own; see :meth:`~.PermutedBasementMacdonaldPolynomials.basis_from`.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import *
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: J = M.basis_from(lambda a: M.classical()[a].integral_form(), 'J')
        sage: factored(J(M.gen(0)))
        1/(1 - q*t^2)*J[1, 0]
    """

    Element = FamilyElement
    storage_name = "sage_permbasement.family"
    _takes_negative_parts = False
    _also_refusing = (*MacdonaldBasis._also_refusing, "monomial_order")

    def _make_engine(self) -> Engine:
        return FamilyEngine(self._parameters, self._setting.n, self._terms_of)

    def monomial_order(self, exponent: Any) -> tuple[int, ...]:
        """
        Refuse: a basis from a function needs no order of the monomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(1)
            sage: M.basis_from(M.key, 'B').monomial_order([1])
            Traceback (most recent call last):
            ...
            NotImplementedError: a basis from a function need not be triangular, and has no order
        """
        raise NotImplementedError(
            "a basis from a function need not be triangular, and has no order"
        )
