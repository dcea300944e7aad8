"""What the Koornwinder polynomials and those of the other types share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.algebras import Algebras

from .._coefficients import encoding
from .._compatibility.singular import guarded
from .._kernel.progress import steps
from .._support import cost, inputs
from .._support.kinds import IntegerLike
from .._support.options import options
from .._support.refusals import Refused
from .._support.sage_classes import Parent
from .._support.sage_types import Scalar
from ._datum import Key
from ._interface import Translation
from ._setting import Setting
from .bases import RelativeASEPBasis, RelativeBasis, StraightenedRelativeSums, WeightBasis
from .element import RootSystemElement


class RootSystemAlgebra(Translation):
    """
    The methods of :class:`KoornwinderPolynomials` and of :class:`RelativeMacdonaldPolynomials`.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: KoornwinderPolynomials(2).E()[1, -1]
        E[1, -1]
    """

    options = options
    dimension = tensor_square = module_morphism = Refused("choose a basis, such as M.E()")

    def __init__(self, setting: Setting) -> None:
        self._setting, self._algebra = setting, self
        category = Algebras(setting.field).Commutative().WithRealizations()
        Parent.__init__(self, base=setting.field, category=category)

    def _stored_values(self) -> tuple[Any, ...]:
        ring = encoding.encode_ring(self.base_ring())
        return ring, tuple(encoding.encode(c, ring) for c in self._setting.values.values())

    def _with_values_shown(self, name: str) -> str:
        values = [f"{key}={c}" for key, c in self._setting.values.items() if str(c) != key]
        return f"{name}{' with ' + ', '.join(values) if values else ''} over {self.base_ring()}"

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, str):
            return super().__getitem__(index)
        raise TypeError("choose a basis first, as in M.E()[mu] or M.E(basement)[mu]")

    def __contains__(self, x: Any) -> bool:
        return x in self.monomial_basis()

    def _coerce_map_from_(self, source: Any) -> Any:
        """Sage would send these through the base ring, which claims them."""
        is_ours_to_read = isinstance(source, Parent) and self.monomial_basis()._claims(source)
        return True if is_ours_to_read else None

    def _element_constructor_(self, x: Any) -> RootSystemElement:
        is_ours = isinstance(x, RootSystemElement) and x._algebra is self
        return x if is_ours else self.monomial_basis()(x)

    def _sums(self) -> StraightenedRelativeSums:
        return StraightenedRelativeSums(self)

    def _keys_of_size(self, size: int) -> Iterator[Key]:
        raise NotImplementedError

    def parameters(self) -> dict[str, Scalar]:
        """
        Return the parameters by their names, in the base ring.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2, t=1/2).parameters()
            {'a': a, 'b': b, 'c': c, 'd': d, 'q': q, 't': 1/2}
        """
        return dict(self._setting.values)

    def q(self) -> Scalar:
        """
        Return the parameter `q`.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['G', 2, 1], q=0).q()
            0
        """
        return self._setting.values["q"]

    def t(self) -> Any:
        """
        Return the parameter `t`, or the pair of them.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['G', 2, 1], t=('u', 2)).t()
            (u, 2)
        """
        values = self._setting.values
        return values["t"] if "t" in values else (values["t_short"], values["t_long"])

    def E(self, basement: Any = None, word: Any = None) -> RelativeBasis:
        r"""
        Return the basis of the `E_\mu^z` with one basement `z`, by default the identity.

        .. MATH:: E_\mu^z = T_z E_\mu / \prod_\beta t_\beta,

        over the roots `\beta > 0` with `z\beta < 0` and `\langle \mu, \beta^\vee \rangle \leq 0`.

        INPUT: one of

        - ``basement`` -- an element of the Weyl group; for Koornwinder polynomials also a signed
          permutation in one-line notation
        - ``word`` -- the nodes `i_1, \dots, i_k` in `z = s_{i_1} \cdots s_{i_k}`

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials, RelativeMacdonaldPolynomials
            sage: KoornwinderPolynomials(2).E(word=[1, 2])[1, 0]
            E[1, 0]^[2, -1]
            sage: M = RelativeMacdonaldPolynomials(['B', 2, 1])
            sage: M.E(M.weyl_group().long_element())[1/2, -1/2]
            E[1/2, -1/2]^(s2*s1*s2*s1)
        """
        return RelativeBasis(self, self._plain(self._as_chamber(basement, word)))

    def ASEP(self) -> RelativeASEPBasis:
        r"""
        Return the basis of the `F_{z\lambda} = E_\lambda^z`, for dominant `\lambda`.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(2)
            sage: M.ASEP()[0, -1] == M.E([-2, 1])[1, 0]
            True
        """
        return RelativeASEPBasis(self)

    def monomial_basis(self) -> WeightBasis:
        """
        Return the basis of the monomials, indexed by weights. It is faster than ``expand()``.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials, factored
            sage: M = RelativeMacdonaldPolynomials(['C', 2, 1])
            sage: factored(M.monomial_basis()(M.E()[1, 1]))
            x^[1, 1] + q*t*(1 - t)/(1 - q*t^3)*x^[0, 0]
        """
        return WeightBasis(self)

    def a_realization(self) -> WeightBasis:
        """
        Return the basis in which ``M(p)`` answers: the monomials.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2)(3)
            3*x^[0, 0]
        """
        return self.monomial_basis()

    def symmetric(self, la: Any) -> RootSystemElement:
        r"""
        Return the symmetric polynomial `P_\lambda`: the sum of the `F_\mu` over an orbit.

        INPUT:

        - ``la`` -- a dominant weight; for Koornwinder polynomials, a partition

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).symmetric([1])
            F[-1, 0] + F[0, -1] + F[0, 1] + F[1, 0]
        """
        datum, key = self._setting.datum, self._as_dominant(la)
        size = cost.sets.objects(datum.size_of_orbit(key) * datum.rank)
        cost.require(size, "listing this orbit")
        one = self.base_ring().one()
        return self.ASEP()._from_dict(
            {self._weight(x): one for x in steps(datum.orbit(key), "orbit")}
        )

    def _as_dominant(self, la: Any) -> Key:
        datum, key = self._setting.datum, self._as_key(la)
        if datum.first_descent(key):
            dominant = list(self._weight(datum.dominant(key)))
            raise ValueError(f"la must be dominant, such as {dominant}, which is in its orbit")
        return key

    @guarded
    def three_term_coefficient(
        self, i: Any, mu: Any, basement: Any = None, word: Any = None
    ) -> Scalar:
        r"""
        Return the coefficient `c` of the three-term identity between `\mu` and `s_i\mu`.

        Of these two weights, let `\nu` have `\langle \nu, \alpha_i^\vee \rangle > 0`. Then

        .. MATH:: E_{s_i\nu}^z = E_\nu^{z s_i} + c E_\nu^z.

        For the affine node, let `\varphi` be the highest short root, or `e_1` for Koornwinder
        polynomials, and `s_0\mu = \mu + (1 - \langle \mu, \varphi^\vee \rangle) \varphi`. Then
        `\nu` is the weight with `\langle \nu, \varphi^\vee \rangle \leq 0`, and

        .. MATH:: E_{s_0\nu}^z = x^{z\varphi} E_\nu^{z s_\varphi} + c E_\nu^z.

        INPUT:

        - ``i`` -- a node, for which `s_i\mu \neq \mu`
        - ``mu`` -- either of the two weights
        - ``basement``, ``word`` -- `z`, as for :meth:`E`

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(2)
            sage: c = M.three_term_coefficient(1, [0, 1], [-1, 2])
            sage: M.E([-1, 2])[0, 1] == M.E([2, -1])[1, 0] + c * M.E([-1, 2])[1, 0]
            True
        """
        datum, node = self._setting.datum, self._as_node(i, first=0)
        key, z = self._as_key(mu), self._as_chamber(basement, word)
        if datum.moved(key, node) == key:
            raise ValueError(f"the reflection of the node {i} must move the weight, but fixes it")
        pair = key if datum.goes_up(key, node) else datum.moved(key, node), z
        return self._setting.scalar(
            lambda k: datum.three_term_coefficient(k, node, pair), "the three-term coefficient"
        )

    @guarded
    def cherednik_eigenvalue(self, i: Any, mu: Any) -> Scalar:
        r"""
        Return the eigenvalue of the operator ``cherednik(i)`` on `E_\mu`.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).cherednik_eigenvalue(2, [1, 0])
            a*b*c*d/q
        """
        datum, node, key = self._setting.datum, self._as_node(i, first=1), self._as_key(mu)
        return self._setting.scalar(lambda k: datum.eigenvalue(k, key, node), "the eigenvalue")

    def cases(self, max_size: IntegerLike) -> Iterator[RootSystemElement]:
        r"""
        Iterate over the small `E_\mu^z` on all basements, smallest first, as the cases of a sweep.

        The size of `\mu` is the sum of the absolute values of its coordinates: for Koornwinder
        polynomials its own, and otherwise those in the fundamental weights.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials, root_systems, sweep
            sage: cases = KoornwinderPolynomials(2, q=2, t=3).cases(1)
            sage: sweep(root_systems.predicates.three_term_identity, cases=cases, progress=False)
            Checked 40 of 40 cases: 0 counterexamples, 0 raised
        """
        datum, sizes = self._setting.datum, range(inputs.as_natural(max_size, "max_size") + 1)
        return (
            RelativeBasis(self, self._plain(z))[self._weight(key)]
            for size in sizes
            for key in self._keys_of_size(size)
            for z in datum.orbit(datum.identity)
        )
