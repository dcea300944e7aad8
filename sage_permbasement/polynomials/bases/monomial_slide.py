"""The basis of monomial slide polynomials."""

from ..._algebras.basis import commas
from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.slides import MonomialSlideEngine
from ..._kernel.shapes.boxes import Shape
from .basis import MacdonaldBasis


class MonomialSlideBasis(MacdonaldBasis):
    r"""
    The monomial slide polynomials of Assaf and Searles (see [Sea]_):

    .. MATH:: \mathfrak{M}_a = \sum_b x^b,

    over the `b` whose non-zero parts are those of `a`, in order, and whose partial sums are at
    least those of `a`.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: M.monomial_slide_basis()(M.key([0, 2]))
        M[0, 2] + M[1, 1]
    """

    # The prefix leaves the plain name to a basis that a user has already stored under it.
    storage_name, symbol = "sage_permbasement.monomial slide", "M"
    _method_of_algebra = "monomial_slide_basis"
    graded = True
    _takes_negative_parts = False

    def _latex_term(self, index: Shape) -> str:
        return rf"\mathfrak{{M}}_{{{commas(index)}}}"

    def _make_engine(self) -> Engine:
        return MonomialSlideEngine(self._parameters, self._setting.n)
