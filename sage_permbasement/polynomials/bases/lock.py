"""The basis of lock polynomials."""

from ..._algebras.basis import commas
from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.locks import LockEngine
from ..._kernel.shapes.boxes import Shape
from .basis import MacdonaldBasis


class LockBasis(MacdonaldBasis):
    r"""
    The lock polynomials `\mathfrak{L}_a` of Assaf and Searles.

    Put `a_i` cells in row `i`, pushed to the right. A Kohnert move drops the rightmost cell of a
    row to the first empty place below it in its column. The polynomial is the sum of the monomials
    of the row lengths, over all diagrams that moves reach.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(4)
        sage: M.slide_basis()(M.lock_basis()[1, 0, 2, 1])
        S[1, 0, 2, 1] + S[1, 1, 2, 0]
    """

    # The prefix leaves the plain name to a basis that a user has already stored under it.
    storage_name, symbol = "sage_permbasement.lock", "L"
    _method_of_algebra = "lock_basis"
    graded = True
    _takes_negative_parts = False

    def _latex_term(self, index: Shape) -> str:
        return rf"\mathfrak{{L}}_{{{commas(index)}}}"

    def _make_engine(self) -> Engine:
        return LockEngine(self._parameters, self._setting.n)
