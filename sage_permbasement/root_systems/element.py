"""An element of a basis of another type: its expansion, its operators and its check."""

from __future__ import annotations

from typing import Any

from .._coefficients import encoding
from .._coefficients.display import Factored, factored_element
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.vectors import collect
from .._kernel.errors import VanishingDenominator
from .._support.errors import PoleError
from .._support.inputs import as_choice, as_flag, brief, is_sequence
from .._support.options import option
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from .._support.watching import showing_progress
from . import _checks, _operators
from ._arithmetic import Arithmetic
from ._datum import Pair
from ._identities import Identities
from ._interface import from_plain, to_plain
from ._recursion import Monomials
from ._substitution import Substitutions
from ._types import OperatorWord, inverted


@guarded_methods
class RootSystemElement(Arithmetic, Identities, Substitutions):
    """
    A Laurent polynomial, written in one :class:`RootSystemBasis`.

    Index it to get a coefficient, call it to get a value, and ``expand()`` it to get Sage's
    polynomial. Arithmetic across bases answers in the basis on the left.

    EXAMPLES::

        sage: from sage_permbasement import RelativeMacdonaldPolynomials, factored
        sage: E = RelativeMacdonaldPolynomials(['C', 2, 1]).E()
        sage: E[1, 0] * E[1, 0] == E[1, 0].expand()^2
        True
    """

    def __reduce__(self) -> Reduction:
        ring = encoding.encode_ring(self.base_ring())
        data = tuple((to_plain(index), encoding.encode(c, ring)) for index, c in self)
        return stored("element of another type", self._basis, ring, data)

    def __copy__(self) -> RootSystemElement:
        return self

    def _repr_(self) -> str:
        return repr(self.factored()) if option("display") == "factored" else super()._repr_()

    def _latex_(self) -> str:
        return self.factored()._latex_() if option("display") == "factored" else super()._latex_()

    def _interface_init_(self, interface: Any = None) -> str:
        raise TypeError("another system would misread this element; send f.expand()")

    def __getitem__(self, index: Any) -> Scalar:
        if isinstance(index, RootSystemElement):
            if index.parent() is not self._basis or [c for _, c in index] != [1]:
                raise ValueError(f"give one element of this basis or its index, not {brief(index)}")
            [index] = index.support()
        return super().__getitem__(self._basis._as_index(index))

    def __contains__(self, index: Any) -> bool:
        return index in self._basis.indices() and bool(self[index])

    def coefficient(self, index: Any) -> Scalar:
        """
        Return the coefficient of one basis element; ``f[index]`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(1, a=0, b=0)
            sage: M.monomial_basis()(M.E()[1]).coefficient([0])
            -c - d
        """
        return self[index]

    def leading_support(self, key: Any = None) -> Any:
        """
        Return the index of the term that prints first.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: E = KoornwinderPolynomials(1).E()
            sage: (E[1] + E[-1]).leading_support()
            (-1,)
        """
        return max(self.support(), key=key or self._basis._sorting_key)

    def trailing_support(self, key: Any = None) -> Any:
        """
        Return the index of the term that prints last.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: E = KoornwinderPolynomials(1).E()
            sage: (E[1] + E[-1]).trailing_support()
            (1,)
        """
        return min(self.support(), key=key or self._basis._sorting_key)

    def factored(self) -> Factored:
        """
        Display this element with factored coefficients; see :func:`factored`.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: M = RelativeMacdonaldPolynomials(['C', 2, 1])
            sage: M.ASEP()(M.E()[0, 1]).factored()
            F[0, 1] + (1 - t)/(1 - q*t^3)*F[1, 0]
        """
        return factored_element(self)

    def expand(self, progress: bool | None = None) -> Any:
        """
        Return this element in the algebra's ``polynomial_ring()``.

        INPUT:

        - ``progress`` -- whether to show progress bars; by default, the option

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials, RelativeMacdonaldPolynomials
            sage: KoornwinderPolynomials(2, 2, 3, 4, 5, 6, 7).E([-1, 2])[1, 0].expand()
            -2313/7559 + x0^-1
            sage: RelativeMacdonaldPolynomials(['C', 2, 1], 2, 3).E()[0, 1].expand()
            2/53*B[(1, 0)] + B[(0, 1)]
        """
        with showing_progress(progress):
            return self._algebra._polynomial(self._setting.scalars.lower_all(self._monomials()))

    def _image(self, word: OperatorWord, inverse: bool, what: str) -> RootSystemElement:
        word = inverted(word) if as_flag(inverse, "inverse") else word
        f = self._monomials()
        try:
            image = _operators.apply_word(self._setting, f, word)
        except VanishingDenominator:
            raise PoleError(f"{what} divides by a parameter that is 0 here") from None
        return self._basis._from_monomials(image)

    def hecke(self, i: Any, inverse: bool = False) -> RootSystemElement:
        r"""
        Apply `T_i f = t_i f + (1 - t_i X)(s_i f - f)/(1 - X)`, for `X = x^{\alpha_i}`.

        At the affine node, `X = q x^{-\theta}`. For Koornwinder polynomials, the first factor is
        `(1 - a x_n)(1 - b x_n)` at the node `n`, and `(1 - c/x_1)(1 - d/x_1)` at the node 0.

        INPUT:

        - ``i`` -- a node; or a list of them, of which the first acts first; or an element `w` of
          the finite Weyl group, which stands for `T_w`
        - ``inverse`` -- (default: ``False``) whether to apply the inverse of that operator

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(2)
            sage: M.E()[1, 0].hecke([1, 2]) == M.E([-2, 1])[1, 0]
            True
            sage: M.E()[0, 0].hecke(0).factored()
            -c*d/q*E[0, 0]
        """
        algebra, datum = self._algebra, self._setting.datum
        if hasattr(i, "reduced_word"):
            nodes = datum.word(algebra._as_chamber(i))
        else:
            nodes = algebra._as_word(i if is_sequence(i) else [i], first=0)
        return self._image([(node, False) for node in nodes], inverse, "this Hecke operator")

    def cherednik(self, i: Any, inverse: bool = False) -> RootSystemElement:
        r"""
        Apply the Cherednik operator of a node `i` of the finite diagram, or its ``inverse``.

        For Koornwinder polynomials and the types BC, `Y_1 = T_0 T_1 \cdots T_n \cdots T_1` and
        `Y_{i+1} = T_i^{-1} Y_i T_i^{-1}`. Otherwise it is the `Y` of the simple root `\alpha_i`,
        where `Y_\theta = T_0 T_{s_\theta}`. The basis ``M.E()`` is their eigenbasis.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E()[1, 0].cherednik(1)
            1/q*E[1, 0]

        .. SEEALSO:: :meth:`RootSystemAlgebra.cherednik_eigenvalue`
        """
        word = self._setting.datum.cherednik_word(self._algebra._as_node(i, first=1))
        return self._image(word, inverse, "this Cherednik operator")

    def cross_check(self, algorithm: str | None = None) -> bool:
        r"""
        Return ``True`` if an independent computation gives the same polynomial.

        Otherwise raise an ``AssertionError``. Either way, the basement is reached by the
        definition of the Hecke operators.

        INPUT:

        - ``algorithm`` -- by default the first of these that applies:

          - ``'builtin'`` -- take each `E_\mu` from Sage's ``NonSymmetricMacdonaldPolynomials``,
            which is slow, and has neither Koornwinder polynomials nor two `t`
          - ``'eigenvalues'`` -- test that each `E_\mu` is a monic eigenvector of all the `Y_i`

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials, RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['G', 2, 1]).E(word=[2])[0, 1, -1].cross_check()
            True
            sage: KoornwinderPolynomials(2).E([-2, 1])[0, -1].cross_check()
            True
        """
        algebra, setting = self._algebra, self._setting
        as_choice(algorithm, "algorithm", [None, "builtin", "eigenvalues"])
        if algorithm == "builtin" and not algebra._has_builtin():
            raise ValueError("Sage's class lacks these polynomials; use algorithm='eigenvalues'")

        def independently(pair: Pair) -> Monomials:
            if algorithm != "eigenvalues" and algebra._has_builtin():
                return _checks.by_builtin(setting, pair, algebra._builtin, algebra._name_of(pair))
            return _checks.by_eigenvalues(setting, pair, algebra._name_of)

        ours, zero = self._monomials(), setting.scalars.zero
        terms = (
            (key, c, a)
            for pair, c in self._pairs().items()
            for key, a in independently(pair).items()
        )
        theirs = collect(terms, setting.scalars.dot)
        different = [x for x in {*ours, *theirs} if ours.get(x, zero) != theirs.get(x, zero)]
        if different:
            a, b = (setting.scalars.lower(f.get(min(different), zero)) for f in (ours, theirs))
            weight = list(algebra._weight(min(different)))
            raise AssertionError(f"x^{weight} has {a} in {brief(self)}, but the check gives {b}")
        return True


@reads("element of another type")
def _read_element(basis: Any, ring: encoding.Description, terms: Any) -> RootSystemElement:
    base = basis.base_ring()
    return basis._from_dict({from_plain(x): encoding.decode(c, ring, base) for x, c in terms})
