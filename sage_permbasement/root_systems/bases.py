"""The bases of an algebra of another type."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.sets_cat import Sets
from sage.misc.prandom import choice

from .._algebras.basis import BaseBasis, commas
from .._algebras.family import BasisFromFunction
from .._algebras.sums import NO_BASIS
from .._coefficients.source_code import plain
from .._support import inputs
from .._support.inputs import as_natural
from .._support.kinds import also_called
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from .._support.tuple_sets import TupleSet
from . import _engines
from ._absent import AbsentFromBases
from ._engines import RootEngine
from .element import RelativeFamilyElement, RootSystemElement, StraightenedRelativeElement

if TYPE_CHECKING:
    from .algebra import RootSystemAlgebra


class _Indices(TupleSet):
    """The weights of an algebra as tuples, or with ``has_basements`` their pairs with these."""

    def __init__(self, algebra: RootSystemAlgebra, has_basements: bool) -> None:
        self._algebra, self._has_basements = algebra, has_basements
        super().__init__(Sets().Infinite())

    def __reduce__(self) -> Reduction:
        return stored("weights", self._algebra, self._has_basements)

    def _repr_(self) -> str:
        return "Weights and basements" if self._has_basements else "Weights"

    def _an_element_(self) -> Any:
        algebra, datum = self._algebra, self._algebra._parameters.datum
        weight = algebra._weight(datum.phi.vector)
        return (weight, algebra._plain(datum.identity)) if self._has_basements else weight

    def __call__(self, index: Any) -> Any:
        algebra = self._algebra
        if not self._has_basements:
            return algebra._weight(algebra._as_key(index))
        parts = inputs.as_sequence(index, "the index (weight, basement)")
        if len(parts) != 2:
            raise ValueError("the index must be a pair (weight, basement)")
        is_plain = type(parts[1]) is tuple
        z = algebra._chamber_of_plain(parts[1]) if is_plain else algebra._as_chamber(parts[1])
        mu, z = algebra._parameters.datum.merged((algebra._as_key(parts[0]), z))
        return algebra._weight(mu), algebra._plain(z)


class RootSystemBasis(AbsentFromBases, BaseBasis):
    """
    A basis of :class:`KoornwinderPolynomials` or of :class:`RelativeMacdonaldPolynomials`.

    ``B[mu]`` is a basis element. ``B(p)`` expands a scalar, an element of another basis, or a
    polynomial such as ``expand()`` returns. Its variables and parameters are matched by name.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: M = KoornwinderPolynomials(1, q=2, a=3, b=4, c=5, d=6)
        sage: M.E()(M.polynomial_ring().gen(0))
        E[1] + 199/359*E[0]
    """

    Element = RootSystemElement
    _stored_as: str
    _latex_symbol: str
    _engine: RootEngine
    _engine_class: type[RootEngine]
    _algebra: RootSystemAlgebra
    _has_pairs, _has_basements = False, False

    def __init__(self, algebra: RootSystemAlgebra, *arguments: Any) -> None:
        indices = _Indices(algebra, self._has_basements)
        super().__init__(algebra, arguments, indices, AlgebrasWithBasis(algebra.base_ring()))

    def _make_engine(self) -> RootEngine:
        """The argument of a basis, if it has one, is its basement."""
        return self._engine_class(
            self._algebra, *map(self._algebra._chamber_of_plain, self._arguments)
        )

    def _above(self, latex: bool) -> str:
        """Return the basement as a superscript, if it is to be shown."""
        return ""

    def _repr_term(self, index: Any) -> str:
        parameters = self._text_of_parameters() if self._has_pairs else ""
        return super()._repr_term(index) + self._above(latex=False) + parameters

    def _latex_term(self, index: Any) -> str:
        parameters = self._tex_of_parameters() if self._has_pairs else ""
        return f"{self._latex_symbol}_{{{commas(index)}}}{self._above(latex=True)}{parameters}"

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        if not self._arguments:
            return super()._sage_input_(builder, coerced)
        word = [self._algebra._labels[i] for i in self._engine.datum.word(self._engine.z)[::-1]]
        return getattr(builder(self._algebra), self._method_of_algebra)(word=plain(builder, word))

    def __reduce__(self) -> Reduction:
        return stored(self._stored_as, self._algebra, *self._arguments)

    def _an_element_(self) -> RootSystemElement:
        return self.term(self._indices.an_element(), self._algebra.q() + 2) + 3

    def random_element(self, n: Any = 2) -> RootSystemElement:
        """
        Return a sum of up to ``n`` random terms with small weights.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E().random_element(3).length() <= 3
            True
        """
        keys = list(self._algebra._keys_of_size(1))
        indices = [self._engine.index_with_leading(choice(keys)) for _ in range(as_natural(n, "n"))]
        return self.sum_of_terms((x, self.base_ring().random_element()) for x in indices)


class WeightBasis(RootSystemBasis):
    r"""
    The monomials `x^\mu`, indexed by their weights.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: KoornwinderPolynomials(2).monomial_basis()[2, -1].expand()
        x0^2*x1^-1
    """

    _stored_as, _method_of_algebra = "basis of weights", "monomial_basis"
    symbol, _engine_class = "x^", _engines.WeightEngine

    def _realization_name(self) -> str:
        return "the monomial basis"

    def _latex_term(self, index: Any) -> str:
        return rf"\mathbf{{x}}^{{({commas(index)})}}"


class RelativeBasis(RootSystemBasis):
    r"""
    The polynomials `E_\mu^z` with one basement `z`. The leading monomial is `x^{z\mu}`.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: latex(KoornwinderPolynomials(2).E([-2, 1])[0, 3])
        E_{0,3}^{[-2,1]}
    """

    _stored_as, _method_of_algebra = "relative basis", "E"
    symbol = _latex_symbol = "E"
    _engine_class, _has_pairs = _engines.BasementEngine, True

    def _above(self, latex: bool) -> str:
        z = self._engine.z
        return "" if z == self._engine.datum.identity else self._algebra._superscript(z, latex)

    @also_called("mu", "shape", "weight")
    def cherednik_eigenvalue(self, i: Any, mu: Any) -> Scalar:
        r"""
        Return the eigenvalue of the operator ``cherednik(i)`` on `E_\mu`.

        Only the identity basement has eigenvectors.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E().cherednik_eigenvalue(1, [1, 0])
            1/q
        """
        if self._engine.z != self._engine.datum.identity:
            super().cherednik_eigenvalue()
        return self._algebra.cherednik_eigenvalue(i, self._as_index(mu))

    def _only_refuses(self, name: str) -> bool:
        if name == "cherednik_eigenvalue":
            return self._engine.z != self._engine.datum.identity
        return super()._only_refuses(name)

    def _realization_name(self) -> str:
        return f"the basis E{self._above(latex=False)}"

    def basement(self) -> Any:
        """
        Return the basement, as ``M.E`` takes it.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E(word=[2]).basement()
            (1, -2)
        """
        return self._algebra._shown(self._engine.z)


class RelativeASEPBasis(RootSystemBasis):
    r"""
    The polynomials `F_{z\lambda} = E_\lambda^z`, for dominant `\lambda`.

    Of the monomials of its orbit, `F_\mu` has only `x^\mu`.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: F = KoornwinderPolynomials(2).ASEP()
        sage: F[1, 0].hecke(1)
        F[0, 1]
    """

    _stored_as, _method_of_algebra = "relative ASEP basis", "ASEP"
    symbol = _latex_symbol = "F"
    _engine_class, _has_pairs = _engines.ASEPEngine, True

    def _realization_name(self) -> str:
        return "the ASEP basis"


class StraightenedRelativeSums(RootSystemBasis):
    r"""
    Sums of polynomials `E_\mu^z` on any basements, as ``straighten`` returns them.

    These are no basis, so ``==`` compares polynomials. An index is a pair of a weight and a tuple:
    the signed permutation for Koornwinder polynomials, and otherwise a reduced word.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: sorted(KoornwinderPolynomials(2).E()[0, 1].straighten().support())
        [((1, 0), (1, 2)), ((1, 0), (2, 1))]
    """

    Element = StraightenedRelativeElement
    _stored_as, _has_basements = "relative sums", True
    _engine_class, _has_pairs = _engines.SumsEngine, True
    echelon_form = submodule = quotient_module = NO_BASIS

    def _realization_name(self) -> str:
        return "sums of polynomials E"

    def _repr_term(self, index: Any) -> str:
        return RelativeBasis(self._algebra, index[1])._repr_term(index[0])

    def _latex_term(self, index: Any) -> str:
        return RelativeBasis(self._algebra, index[1])._latex_term(index[0])


class RelativeKeyBasis(RootSystemBasis):
    r"""
    The Demazure characters, indexed by their leading weights.

    For a dominant `\lambda` and the shortest `w` that gives the weight,

    .. MATH:: \kappa_{w\lambda} = \pi_w x^\lambda = E_{w\lambda}(x; 0, 0).

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import RelativeMacdonaldPolynomials
        sage: RelativeMacdonaldPolynomials(['C', 2, 1]).key_basis()[0, -1].expand()
        B[(1, 0)] + B[(0, -1)] + B[(0, 1)]
    """

    _stored_as, _method_of_algebra = "relative key basis", "key_basis"
    symbol, _latex_symbol, _engine_class = "K", r"\kappa", _engines.AtomEngine

    def _realization_name(self) -> str:
        return "the key basis"


class RelativeAtomBasis(RootSystemBasis):
    r"""
    The `E_\mu^z(x; 0, 0)` with one basement, indexed by their leading weights `z\mu`.

    The longest element gives the Demazure atoms, and is not shown. The identity gives the keys.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import RelativeMacdonaldPolynomials
        sage: M = RelativeMacdonaldPolynomials(['C', 2, 1])
        sage: M.atom_basis()(M.key([0, -1]))
        A[1, 0] + A[0, 1] + A[0, -1]
    """

    _stored_as, _method_of_algebra = "relative atom basis", "atom_basis"
    symbol, _latex_symbol, _engine_class = "A", r"\mathcal{A}", _engines.AtomEngine

    def _above(self, latex: bool) -> str:
        z = self._engine.z
        return "" if z == self._engine.datum.longest() else self._algebra._superscript(z, latex)

    def _realization_name(self) -> str:
        return f"the atom basis A{self._above(latex=False)}"


class RelativeFamilyBasis(BasisFromFunction, RootSystemBasis):
    """
    A basis of your own, as ``M.basis_from`` makes it.

    ``B[index]`` is one element of this basis ``B``. Calling the basis converts into it, so
    ``B(p)`` expands a polynomial ``p``, or an element of another basis, in ``B``.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: M = KoornwinderPolynomials(1)
        sage: M.basis_from(lambda mu: 2 * M.key(mu))(M.gen(0)^-1)
        1/2*B[-1] - 1/2*B[1]
    """

    Element = RelativeFamilyElement
    _stored_as = "relative family"

    def _make_engine(self) -> RootEngine:
        return _engines.FamilyEngine(self._algebra, self._terms_of)


reads("weights")(_Indices)
for _class in RootSystemBasis.__subclasses__():
    reads(_class._stored_as)(_class)
