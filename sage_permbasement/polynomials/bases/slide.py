"""The basis of fundamental slide polynomials."""

from __future__ import annotations

from ..._algebras.basis import commas
from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.slides import SlideEngine
from ..._kernel.shapes.boxes import Shape
from .basis import MacdonaldBasis


class SlideBasis(MacdonaldBasis):
    r"""
    The fundamental slide polynomials of Assaf and Searles (see [Sea]_):

    .. MATH:: \mathfrak{F}_a = \sum_b x^b,

    over the `b` whose partial sums are at least those of `a`, and whose non-zero parts
    refine those of `a`. Key polynomials are positive in this basis.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(3)
        sage: M.slide_basis()(M.key([0, 1, 2]))
        S[0, 1, 2] + S[0, 2, 1]
    """

    storage_name, symbol = "slide", "S"
    _method_of_algebra = "slide_basis"
    graded = True
    _takes_negative_parts = False

    def _latex_term(self, index: Shape) -> str:
        return rf"\mathfrak{{F}}_{{{commas(index)}}}"

    def _make_engine(self) -> Engine:
        return SlideEngine(self._parameters, self._setting.n)
