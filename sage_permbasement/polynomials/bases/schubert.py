"""The basis of Schubert polynomials."""

from typing import Any

from sage.combinat.permutation import Permutation

from ..._algebras.basis import commas
from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.schubert import SchubertEngine
from ..._kernel.shapes.boxes import Shape
from ..._support.inputs import as_permutation, is_group_element
from ..element import MacdonaldElement
from .basis import MacdonaldBasis


class IndexedByCodes(MacdonaldBasis):
    """A basis in which a permutation stands for its Lehmer code."""

    def _as_index(self, index: Any) -> Any:
        if is_group_element(index):
            index = Permutation(list(as_permutation(index, "the index")))
        if isinstance(index, Permutation):
            n = self._setting.n
            code = [*index.to_lehmer_code(), *[0] * n]
            if any(code[n:]):
                raise ValueError(f"the polynomial of {index} needs more variables than {n}")
            index = code[:n]
        return super()._as_index(index)

    def _element_constructor_(self, x: Any) -> MacdonaldElement:
        return self.monomial(x) if is_group_element(x) else super()._element_constructor_(x)


class SchubertBasis(IndexedByCodes):
    r"""
    The Schubert polynomials in `n` variables, indexed by Lehmer codes with `n` parts.

    The code of a permutation `w` counts, for each place `i`, the `j > i` with `w_j < w_i`. It is
    the leading exponent. A ``Permutation``, or an element of ``SymmetricGroup``, stands for its
    code; a list is always a code.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: S = PermutedBasementMacdonaldPolynomials(3).schubert_basis()
        sage: S[1, 0, 0] * S[0, 1, 0]
        Sch[1, 1, 0] + Sch[2, 0, 0]
        sage: S[Permutation([2, 1, 4, 3])]
        Sch[1, 0, 1]
    """

    # The prefix leaves the plain name to a basis that a user has already stored under it.
    storage_name, symbol = "sage_permbasement.Schubert", "Sch"
    _method_of_algebra = "schubert_basis"
    graded = True
    _takes_negative_parts = False

    def _latex_term(self, index: Shape) -> str:
        return rf"\mathfrak{{S}}_{{{commas(index)}}}"

    def _make_engine(self) -> Engine:
        return SchubertEngine(self._parameters, self._setting.n)
