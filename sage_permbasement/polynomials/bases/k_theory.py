"""The bases of Lascoux polynomials, Lascoux atoms and Grothendieck polynomials."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..._algebras.basis import commas
from ..._algorithms.engines.engine import Engine
from ..._algorithms.engines.k_theory import GrothendieckEngine, LascouxAtomEngine, LascouxEngine
from ..._coefficients import encoding
from ..._coefficients.rings import convert, variables_in
from ..._coefficients.source_code import plain, scalar_code
from ..._kernel.shapes.boxes import Shape
from ..._support.sage_types import Scalar
from ..._support.storage import Reduction, reads, stored
from .basis import MacdonaldBasis, read_basis
from .demazure import WithBasement
from .schubert import IndexedByCodes

if TYPE_CHECKING:
    from ..algebra import PermutedBasementMacdonaldPolynomials as Algebra


class BetaBasis(MacdonaldBasis):
    """A basis whose last argument is `\\beta`, an element of the base ring."""

    _takes_negative_parts = False
    _family: str

    def __init__(self, algebra: Algebra, *arguments: Any) -> None:
        self._beta = arguments[-1]
        # A substitution could change beta, and so the basis.
        self._follows_parameters = not variables_in(self._beta)
        self.graded = not self._beta
        super().__init__(algebra, *arguments)

    def __reduce__(self) -> Reduction:
        _, (_, _, *data, _) = super().__reduce__()
        return stored("basis with beta", encoding.encode_with_ring(self._beta), *data)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        method = getattr(builder(self._algebra), self._method_of_algebra)
        basements = [plain(builder, x) for x in self._arguments[:-1]]
        return method(*basements, beta=scalar_code(builder, self._beta))

    def _in_algebra(self, algebra: Algebra) -> MacdonaldBasis:
        cls, arguments = self._constructor()
        return cls(algebra, *arguments[:-1], convert(self._beta, algebra.base_ring(), "beta"))

    def _realization_name(self) -> str:
        return f"the {self._family} basis with beta={self._beta}"

    def beta(self) -> Scalar:
        r"""
        Return `\beta`, in the base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).lascoux_basis().beta()
            -1
        """
        return self._beta


class LascouxBasis(BetaBasis):
    r"""
    The Lascoux polynomials, indexed as the key polynomials that are their lowest parts.

    For a weakly decreasing `a`, `L_a = x^a`. If `a_i < a_{i+1}`, then

    .. MATH:: L_a = \partial_i(x_i (1 + \beta x_{i+1}) L_{s_i a}).

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: M.lascoux_basis()(M.gen(1))
        Las[1, 1] + Las[0, 1] - Las[1, 0]
    """

    storage_name, symbol = "sage_permbasement.Lascoux", "Las"
    _method_of_algebra, _family = "lascoux_basis", "Lascoux"

    def _latex_term(self, index: Shape) -> str:
        return rf"\mathcal{{L}}_{{{commas(index)}}}"

    def _make_engine(self) -> Engine:
        return LascouxEngine(self._parameters, self._setting.n, self._beta)


class LascouxAtomBasis(WithBasement, BetaBasis):
    r"""
    The Lascoux atoms with a basement `\sigma`, indexed by their shapes.

    Let `\gamma_{\sigma_j} = \alpha_j`. If `\gamma` decreases weakly, `L_\alpha^\sigma = x^\gamma`.
    If `\gamma_k < \gamma_{k+1}`, put `f = L_\alpha^{s_k \sigma}`; then

    .. MATH:: L_\alpha^\sigma = \partial_k(x_k (1 + \beta x_{k+1}) f) - \epsilon f,

    where `\epsilon` is 1 if `k` stands left of `k + 1` in `\sigma`, and otherwise 0. The identity
    gives the usual atoms, and the decreasing basement the Lascoux polynomials of reversed shapes.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: PermutedBasementMacdonaldPolynomials(2).lascoux_atom_basis()[0, 1].expand()
        -x0*x1 + x1
    """

    storage_name, symbol = "sage_permbasement.Lascoux atom", "LasA"
    _method_of_algebra, _family = "lascoux_atom_basis", "Lascoux atom"
    _latex_symbol = r"\overline{\mathcal{L}}"

    def _realization_name(self) -> str:
        basement = self._shown_basement()
        return super()._realization_name() + (f" and basement {basement}" if basement else "")

    def _make_engine(self) -> Engine:
        return LascouxAtomEngine(self._parameters, self._arguments[0], self._beta)


class GrothendieckBasis(IndexedByCodes, BetaBasis):
    r"""
    The Grothendieck polynomials, indexed as the Schubert polynomials that are their lowest parts.

    For a weakly decreasing Lehmer code `a`, `G_a = x^a`. If `a_i < a_{i+1}`, then

    .. MATH:: G_a = \partial_i((1 + \beta x_{i+1}) G_{(\dots, a_{i+1} + 1, a_i, \dots)}).

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: G = PermutedBasementMacdonaldPolynomials(2).grothendieck_basis()
        sage: G[Permutation([1, 3, 2])] * G[1, 0]
        -Gro[2, 1] + Gro[1, 1] + Gro[2, 0]
    """

    storage_name, symbol = "sage_permbasement.Grothendieck", "Gro"
    _method_of_algebra, _family = "grothendieck_basis", "Grothendieck"

    def _latex_term(self, index: Shape) -> str:
        return rf"\mathfrak{{G}}_{{{commas(index)}}}"

    def _make_engine(self) -> Engine:
        return GrothendieckEngine(self._parameters, self._setting.n, self._beta)


@reads("basis with beta")
def _read(beta: Any, algebra: Algebra, name: str, *arguments: Any) -> MacdonaldBasis:
    value = convert(encoding.decode_with_ring(beta), algebra.base_ring(), "beta")
    return read_basis(algebra, name, *arguments, value)
