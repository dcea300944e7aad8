"""The bases of key polynomials and of Demazure atoms."""

from __future__ import annotations

from ..._algebras.basis import commas
from ..._algorithms.engines.demazure import AtomEngine, KeyEngine
from ..._algorithms.engines.engine import Engine
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.permuting import decreasing_basement
from .basis import MacdonaldBasis


class WithBasement(MacdonaldBasis):
    """A basis of atoms, whose first argument is a basement."""

    _is_indexed_by_shapes = True
    _latex_symbol: str

    def _shown_basement(self) -> list[int]:
        """The identity is not shown."""
        basement = list(self._arguments[0])
        return [] if basement == sorted(basement) else basement

    def _repr_term(self, index: Shape) -> str:
        basement, term = self._shown_basement(), f"{self.symbol}{list(index)}"
        return f"{term}^{basement}" if basement else term

    def _latex_term(self, index: Shape) -> str:
        basement = self._shown_basement()
        above = f"^{{[{commas(basement)}]}}" if basement else ""
        return f"{self._latex_symbol}_{{{commas(index)}}}{above}"


class AtomBasis(WithBasement):
    r"""
    The atoms with a basement `\sigma`, indexed by their shapes:

    .. MATH:: \mathcal{A}_\alpha^\sigma = E_\alpha^\sigma(x; 0, 0).

    The identity gives the Demazure atoms. The coefficients of an element may have `q` and `t`.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(3)
        sage: M.atom_basis()(M.key([0, 1, 0]))
        A[1, 0, 0] + A[0, 1, 0]
    """

    storage_name, symbol = "atom", "A"
    _method_of_algebra = "atom_basis"
    graded = True
    _latex_symbol = r"\mathcal{A}"

    def _realization_name(self) -> str:
        basement = self._shown_basement()
        return f"the atom basis with basement {basement}" if basement else "the atom basis"

    def _make_engine(self) -> Engine:
        return AtomEngine(self._parameters, self._arguments[0])


class KeyBasis(MacdonaldBasis):
    r"""
    The key polynomials, or Demazure characters, indexed by their leading exponents:

    .. MATH:: \kappa_\gamma = E_\gamma(x; 0, 0).

    For an increasing `\gamma` this is a Schur polynomial.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
        sage: M = PermutedBasementMacdonaldPolynomials(3)
        sage: M.key_basis()(M.nonsymmetric_q_whittaker([0, 0, 3]))
        K[0, 0, 3] + (q^2+q)*K[0, 1, 2] + q^3*K[1, 1, 1]
    """

    storage_name, symbol = "key", "K"
    _method_of_algebra = "key_basis"
    graded = True

    def _latex_term(self, index: Shape) -> str:
        return rf"\kappa_{{{commas(index)}}}"

    def _make_engine(self) -> Engine:
        return KeyEngine(self._parameters, decreasing_basement(self._setting.n))
