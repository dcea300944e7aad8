"""The basis of ASEP polynomials."""

from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.pairs import ASEPEngine
from .pairs import PairBasis


class ASEPBasis(PairBasis):
    r"""
    The ASEP polynomials `F_\mu`.

    `F_\mu` is the `E_\alpha^\sigma` with an increasing shape and the leading monomial
    `x^\mu`. It has no other monomial whose exponent rearranges `\mu`.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: PermutedBasementMacdonaldPolynomials(3).ASEP()[0, 1, 1].expand()
        x1*x2
    """

    storage_name, symbol = "ASEP", "F"
    _method_of_algebra = "ASEP"

    def _make_engine(self) -> Engine:
        return ASEPEngine(self._parameters, self._setting.n)
