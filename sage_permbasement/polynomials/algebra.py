"""
The algebra, from which every basis is reached.

It fixes the number of variables, their names, the parameters and the base ring.

EXAMPLES::

    sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
    sage: PermutedBasementMacdonaldPolynomials(2, q=2, t=3).classical()[0, 1].expand()
    2/5*x0 + x1
"""

from __future__ import annotations

from functools import cached_property, partial
from typing import Any

from sage.categories.graded_algebras import GradedAlgebras
from sage.rings.integer import Integer

from .._algebras.algebra import BaseAlgebra
from .._algebras.interface import Setting
from .._coefficients import encoding
from .._coefficients.foreign import read_polynomial
from .._coefficients.parameters import Parameters, parameters
from .._coefficients.polynomial_rings import (
    generic_polynomial_ring,
    polynomial_ring,
    variable_names,
)
from .._coefficients.source_code import as_call, ring_code, scalar_code
from .._compatibility.root_systems import forgets_the_determinant
from .._kernel.identities import three_term
from .._support.hints import base_ring_by_keyword, returns_basis
from .._support.inputs import (
    as_choice,
    as_composition,
    as_descent,
    as_flag,
    as_hecke_word,
    as_natural,
    as_permutation,
    as_shape,
    brief,
    check_width,
)
from .._support.kinds import (
    BasementLike,
    IntegerLike,
    PublicCall,
    PublicSignature,
    ScalarLike,
    ShapeLike,
    after_classcall,
    also_called,
)
from .._support.sage_types import SageTerms, Scalar
from .._support.storage import Reduction, reads, stored
from ._algebra_methods.coincidences import Coincidences
from ._algebra_methods.families import Families
from ._algebra_methods.interpolation import Interpolation
from ._algebra_methods.k_theory import KTheory
from ._algebra_methods.stable import Stable
from ._foreign_bases import as_our_element
from ._parent_methods.identity_tests import IdentityTests
from ._parent_methods.random_elements import RandomElements
from .bases.asep import ASEPBasis
from .bases.basement import BasementBasis, ClassicalBasis
from .bases.demazure import AtomBasis, KeyBasis
from .bases.family import FamilyBasis
from .bases.lock import LockBasis
from .bases.monomial import MonomialBasis
from .bases.monomial_slide import MonomialSlideBasis
from .bases.schubert import SchubertBasis
from .bases.slide import SlideBasis
from .bases.sums import StraightenedSums
from .element import MacdonaldElement


class PermutedBasementMacdonaldPolynomials(
    Coincidences,
    Families,
    Interpolation,
    KTheory,
    Stable,
    IdentityTests,
    RandomElements,
    BaseAlgebra,
):
    r"""
    The polynomials in `n` variables, with the bases `E_\alpha^\sigma(x; q, t)`.

    The shape `\alpha` lists the heights of `n` columns, which stand on a row that holds the
    permutation `\sigma`. By Theorem 2.1 of [DM]_, the polynomial is a sum over the
    non-attacking :class:`SkylineFillings` `T` of these columns:

    .. MATH::

        E_\alpha^\sigma = \sum_T x^T q^{\operatorname{maj} T} t^{\operatorname{coinv} T}
        \prod_u \frac{1 - t}{1 - q^{\operatorname{leg}(u) + 1} t^{\operatorname{arm}(u) + 1}}.

    The product is over the boxes whose entry differs from the one below. For each `\sigma`
    these are a basis, and the decreasing `\sigma` gives the nonsymmetric Macdonald
    polynomials of [HHL]_. Choose a basis with :meth:`E` or :meth:`classical`, index it
    by a shape, and call ``expand()``. For the list of references, ``import sage_permbasement``
    and type ``sage_permbasement?``.

    INPUT:

    - ``n`` -- the number of variables
    - ``q``, ``t`` -- (default: variables) exact numbers or ring elements. Every
      answer is the generic one, reduced and then specialised; a true pole raises
      a :class:`PoleError`.
    - ``base_ring`` -- the coefficient ring; by default the fraction field of a ring
      that has ``q`` and ``t``. If ``q`` or ``t`` is not given, it is the variable
      of that name, which is adjoined if the ring lacks it.
    - ``names`` -- (default: ``'x'``, for ``x0, x1, ...``) a prefix, or `n` names
    - ``laurent`` -- (default: ``False``) whether shapes may have negative parts, by the rule
      `E_{\alpha + (1, \dots, 1)}^\sigma = x_1 \cdots x_n E_\alpha^\sigma`

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
        sage: M = PermutedBasementMacdonaldPolynomials(3); M
        Permuted-basement Macdonald polynomials in 3 variables over Fraction Field of
        Multivariate Polynomial Ring in q, t over Rational Field
        sage: f = M.E([2, 3, 1])[0, 1, 0]; f
        E[0, 1, 0]^[2, 3, 1]
        sage: factored(f.expand())
        t*(1 - t)/(1 - q*t^2)*x0 + x2

    With numbers, and the paper's names for the variables::

        sage: M = PermutedBasementMacdonaldPolynomials(2, q=2, t=1/3, names='x1,x2')
        sage: M.classical()[0, 1].expand()
        2*x1 + x2
    """

    _family_basis = FamilyBasis
    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    @base_ring_by_keyword
    def __classcall_private__(
        cls: type,
        n: IntegerLike,
        q: ScalarLike = None,
        t: ScalarLike = None,
        base_ring: Any = None,
        names: Any = None,
        laurent: bool = False,
    ) -> PermutedBasementMacdonaldPolynomials:
        if isinstance(n, (list, tuple, str)) or hasattr(n, "dynkin_diagram"):
            raise TypeError(
                f"n must be an integer, the number of variables, not {brief(n)}; for a Cartan "
                "type, use RelativeMacdonaldPolynomials or KoornwinderPolynomials"
            )
        n = as_natural(n, "n")
        check_width(n)
        values = parameters(q, t, base_ring)
        laurent = as_flag(laurent, "laurent")
        if laurent and not n:
            raise ValueError("laurent=True needs at least one variable")
        names = variable_names(values.ring, n, names)
        return super().__classcall__(cls, n, values, names, laurent)  # type: ignore[misc]

    @after_classcall
    def __init__(self, n: int, values: Parameters, names: tuple[str, ...], laurent: bool) -> None:
        super().__init__(Setting(n, values, names, laurent), GradedAlgebras(values.ring))

    def __reduce__(self) -> Reduction:
        ring = encoding.encode_ring(self.base_ring())
        q, t = (encoding.encode(c, ring) for c in (self.q(), self.t()))
        kind = "Laurent algebra" if self._setting.is_laurent else "algebra"
        return stored(kind, self._setting.n, ring, q, t, self._setting.names)

    def _repr_(self) -> str:
        values = [f"{name}={c}" for name, c in zip("qt", (self.q(), self.t())) if str(c) != name]
        kind = "Laurent polynomials" if self._setting.is_laurent else "polynomials"
        variables = "1 variable" if self._setting.n == 1 else f"{self._setting.n} variables"
        ring = self.base_ring()
        with_values = f" with {' and '.join(values)}" if values else ""
        return f"Permuted-basement Macdonald {kind} in {variables}{with_values} over {ring}"

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        n, values, names, is_laurent, _ = self._setting
        options: dict[str, Any] = {"laurent": True} if is_laurent else {}
        if values is not parameters():
            options["q"], options["t"] = (scalar_code(builder, c) for c in (values.q, values.t))
            options["base_ring"] = ring_code(builder, values.ring)
        if names != tuple(f"x{k}" for k in range(n)):
            options["names"] = ",".join(names)
        return as_call(builder, "PermutedBasementMacdonaldPolynomials", n, **options)

    def _with_parameters(self, values: Parameters) -> PermutedBasementMacdonaldPolynomials:
        return PermutedBasementMacdonaldPolynomials(
            self._setting.n,
            values.q,
            values.t,
            values.ring,
            self._setting.names,
            self._setting.is_laurent,
        )

    def _has_polynomials_in(self, source: Any) -> bool:
        # Raising the weights of SL(n) does not respect sums, so it is only a conversion.
        return not forgets_the_determinant(source)

    def _read_polynomial(self, p: Any, by_position: bool) -> SageTerms:
        # Sage has no Laurent polynomials over a ring with zero divisors.
        if self._setting.is_laurent and not self.base_ring().is_integral_domain():
            ring = polynomial_ring(self.base_ring(), self._setting.names)
            return read_polynomial(p, ring, by_position)
        return read_polynomial(p, self.polynomial_ring(), by_position)

    def _recognised(self, x: Any) -> MacdonaldElement | None:
        return as_our_element(self, x)

    def _as_exponent(self, exponent: Any) -> tuple[int, ...]:
        return as_composition(exponent, "beta", self._setting.n, self._setting.is_laurent)

    def _as_finite_word(self, i: Any) -> tuple[int, ...]:
        return as_hecke_word(i, self._setting.n)

    def _first_indices(self) -> list[Any]:
        return [tuple(int(k < degree) for k in range(self._setting.n)) for degree in (0, 1)]

    def number_of_variables(self) -> Integer:
        """
        Return `n`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).number_of_variables()
            3
        """
        return Integer(self._setting.n)

    def t(self) -> Scalar:
        """
        Return the parameter `t`, in the base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3, t=1/2).t()
            1/2
        """
        return self._parameters.t

    @cached_property
    def _polynomial_ring(self) -> Any:
        return polynomial_ring(self.base_ring(), self._setting.names, self._setting.is_laurent)

    def polynomial_ring(self, implementation: str | None = None) -> Any:
        """
        Return the ring of ``expand()``; by default, that of Sage's ``ns_macdonald.E``.

        INPUT:

        - ``implementation`` -- ``'generic'`` gives Sage's ring that keeps its polynomials as dicts,
          and not in Singular. With `q` and `t` it is much faster to fill, to read and to add in.
          But it prints differently, and ``factor()`` fails there; convert back for that. Sage has
          no such ring of Laurent polynomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3, q=0, t=0).polynomial_ring()
            Multivariate Polynomial Ring in x0, x1, x2 over Rational Field
        """
        if as_choice(implementation, "implementation", [None, "generic"]) is None:
            return self._polynomial_ring
        if self._setting.is_laurent:
            raise ValueError("Sage has no generic Laurent ring; use monomial_basis()")
        return generic_polynomial_ring(self.base_ring(), self._setting.names)

    @returns_basis("(basement)[shape]")
    def E(self, basement: BasementLike | None = None) -> BasementBasis:
        r"""
        Return the basis of the `E_\alpha^\sigma` with this basement `\sigma`.

        By Theorem 1.1 of [DM]_,
        `E_\alpha^\sigma = E_\alpha^{\sigma s_i}` if `\alpha_i = \alpha_{i+1}`.

        INPUT:

        - ``basement`` -- a permutation of `1, \dots, n` in one-line notation. Without
          one, this is the :meth:`classical` basis, whose index is the reverse of the shape.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(4).E([3, 1, 2, 4])
            sage: latex(E[2, 2, 0, 1])
            E_{2,2,0,1}^{[3,1,2,4]}

        .. SEEALSO:: :meth:`classical`, :meth:`ASEP`
        """
        if basement is None:
            return self.classical()
        return BasementBasis(self, as_permutation(basement, length=self._setting.n))

    @returns_basis("()[mu]")
    def classical(self) -> ClassicalBasis:
        r"""
        Return the basis of the `E_\mu` of Haglund, Haiman and Loehr, and of Sage.

        `E_\mu` has the shape `\mu` reversed, and the decreasing basement.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(4)
            sage: M.classical()[1, 0, 2, 2] == M.E([4, 3, 2, 1])[2, 2, 0, 1]
            True
        """
        return ClassicalBasis(self)

    @returns_basis("()[mu]")
    def ASEP(self) -> ASEPBasis:
        r"""
        Return the basis of the ASEP polynomials `F_\mu`.

        `F_\mu` is the `E` with an increasing shape and the leading monomial `x^\mu`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.ASEP()[2, 0, 1] == M.E([2, 3, 1])[0, 1, 2]
            True
        """
        return ASEPBasis(self)

    @returns_basis("()[mu]")
    def monomial_basis(self) -> MonomialBasis:
        """
        Return the basis of monomials, indexed by their exponents.

        It holds a large expansion in a fraction of the time that ``expand()`` needs.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.monomial_basis()(M.classical()[0, 1])
            ((t-1)/(q*t-1))*x^[1, 0] + x^[0, 1]
        """
        return MonomialBasis(self)

    @returns_basis("()[mu]")
    def key_basis(self) -> KeyBasis:
        """
        Return the basis of key polynomials, indexed as :meth:`key` is, over this base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: K = PermutedBasementMacdonaldPolynomials(3).key_basis()
            sage: K[0, 1, 0] * K[0, 1, 0]
            K[0, 2, 0] + K[1, 1, 0]
        """
        return KeyBasis(self)

    @returns_basis("(basement)[shape]")
    def atom_basis(self, basement: BasementLike | None = None) -> AtomBasis:
        r"""
        Return the basis of the `E_\alpha^\sigma(x; 0, 0)`, over this base ring.

        INPUT:

        - ``basement`` -- (default: the identity, which gives the Demazure atoms of
          :meth:`atom`) the basement `\sigma`

        EXAMPLES::

            sage: from sage_permbasement import factored
            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: factored(M.atom_basis()(M.t_atom([0, 2])))
            A[0, 2] - t*A[1, 1]
        """
        basement = range(1, self._setting.n + 1) if basement is None else basement
        return AtomBasis(self, as_permutation(basement, length=self._setting.n))

    @returns_basis("()[mu]")
    def slide_basis(self) -> SlideBasis:
        """
        Return the basis of fundamental slide polynomials, over this base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).slide_basis()[0, 2, 1].expand()
            x0^2*x1 + x0^2*x2 + x0*x1*x2 + x1^2*x2
        """
        return SlideBasis(self)

    @returns_basis("()[mu]")
    def monomial_slide_basis(self) -> MonomialSlideBasis:
        """
        Return the basis of monomial slide polynomials, over this base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).monomial_slide_basis()[0, 2, 1].expand()
            x0^2*x1 + x0^2*x2 + x1^2*x2
        """
        return MonomialSlideBasis(self)

    @returns_basis("()[mu]")
    def lock_basis(self) -> LockBasis:
        """
        Return the basis of lock polynomials, over this base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).lock_basis()[0, 1, 2].expand()
            x0*x1^2 + x0*x1*x2 + x0*x2^2 + x1*x2^2
        """
        return LockBasis(self)

    @returns_basis("()[code]")
    def schubert_basis(self) -> SchubertBasis:
        """
        Return the basis of Schubert polynomials, indexed by Lehmer codes, over this base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).schubert_basis()[1, 0, 1].expand()
            x0^2 + x0*x1 + x0*x2
        """
        return SchubertBasis(self)

    def _straightened(self) -> StraightenedSums:
        return StraightenedSums(self)

    @also_called("shape", "mu", "weight")
    def three_term_coefficient(
        self, i: IntegerLike, shape: ShapeLike, basement: BasementLike
    ) -> Scalar:
        r"""
        Return `c` in `E_\alpha^\sigma = E_{s_i\alpha}^{\sigma s_i} + c E_{s_i\alpha}^\sigma`.

        This is Theorem 1.3 of [DM]_. With `u = (i + 1, \alpha_{i+1} + 1)` in the diagram of
        `s_i\alpha`, and `Y = q^{\operatorname{leg}(u) + 1} t^{\operatorname{arm}(u)}`,

        .. MATH::

            c = t^{\operatorname{twinv}(s_i\alpha, \sigma) - \operatorname{twinv}(\alpha, \sigma)}
            Y^{[\sigma_i < \sigma_{i+1}]} \frac{1 - t}{1 - Y}.

        INPUT:

        - ``i`` -- an index, counted from 1, with `\alpha_i > \alpha_{i+1}`
        - ``shape``, ``basement`` -- `\alpha` and `\sigma`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: c = M.three_term_coefficient(1, [3, 2], [2, 1]); c
            (t - 1)/(q*t - 1)
            sage: M.E([2, 1])[3, 2] == M.E([1, 2])[2, 3] + c * M.E([2, 1])[2, 3]
            True

        .. SEEALSO:: :meth:`SkylineDiagram.twinv`
        """
        shape = as_shape(shape, length=self._setting.n, signed=self._setting.is_laurent)
        basement = as_permutation(basement, length=self._setting.n)
        c = three_term.coefficient(shape, basement, as_descent(i, shape))
        return self._parameters.coefficient(c, "the three-term coefficient")


@reads("algebra")
def _read_algebra(
    n: int,
    description: encoding.Description,
    q: Any,
    t: Any,
    names: tuple[str, ...],
    laurent: bool = False,
) -> PermutedBasementMacdonaldPolynomials:
    ring = encoding.decode_ring(description)
    q, t = (encoding.decode(c, description, ring) for c in (q, t))
    return PermutedBasementMacdonaldPolynomials(n, q, t, ring, names, laurent)


reads("Laurent algebra")(partial(_read_algebra, laurent=True))
