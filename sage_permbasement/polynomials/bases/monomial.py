"""The basis of monomials."""

from ..._algebras.basis import commas
from ..._algorithms.engines.engine import Engine, MonomialEngine
from ..._kernel.shapes.boxes import Shape
from ..element import MacdonaldElement
from .basis import MacdonaldBasis


class MonomialBasis(MacdonaldBasis):
    r"""
    The monomials `x^\beta = x_1^{\beta_1} \cdots x_n^{\beta_n}`, indexed by their exponents.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: PermutedBasementMacdonaldPolynomials(3).monomial_basis()[2, 0, 1].expand()
        x0^2*x2
    """

    storage_name, symbol = "monomial", "x^"
    _method_of_algebra = "monomial_basis"
    graded = True

    def _latex_term(self, index: Shape) -> str:
        return rf"\mathbf{{x}}^{{({commas(index)})}}"

    def _converted(self, f: MacdonaldElement) -> MacdonaldElement:
        if f.parent() is self:
            return f
        return self.element_class(self, f._engine.finished_terms(f._lifted()), True)

    def _make_engine(self) -> Engine:
        return MonomialEngine(self._parameters, self._setting.n)
