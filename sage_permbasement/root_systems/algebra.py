"""What the Koornwinder polynomials and those of the other types share."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.algebras import Algebras

from .._algebras.interface import Setting
from .._coefficients import encoding
from .._coefficients.source_code import ring_code, scalar_code
from .._compatibility.singular import guarded
from .._kernel.progress import steps
from .._support import cost, inputs
from .._support.hints import returns_basis
from .._support.kinds import IntegerLike, also_called
from .._support.sage_types import Scalar
from ._absent import AbsentFromAlgebras
from ._datum import Key
from ._interface import Translation
from ._parameters import AffineParameters
from .bases import (
    RelativeASEPBasis,
    RelativeAtomBasis,
    RelativeBasis,
    RelativeFamilyBasis,
    RelativeKeyBasis,
    StraightenedRelativeSums,
    WeightBasis,
)
from .element import RootSystemElement


class RootSystemAlgebra(AbsentFromAlgebras, Translation):
    """
    The methods of :class:`KoornwinderPolynomials` and of :class:`RelativeMacdonaldPolynomials`.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: KoornwinderPolynomials(2).E()[1, -1]
        E[1, -1]
    """

    _family_basis = RelativeFamilyBasis

    def __init__(self, values: AffineParameters, names: tuple[str, ...], cartan_type: Any) -> None:
        setting = Setting(len(values.datum.zero), values, names, True, cartan_type)
        super().__init__(setting, Algebras(values.ring))

    def _code_of_values(self, builder: Any) -> dict[str, Any]:
        """Return the parameters and the base ring for ``sage_input``, unless they are generic."""
        if self._parameters is self._parameters.generic:
            return {}
        code = {name: scalar_code(builder, c) for name, c in self._parameters.values.items()}
        return {**code, "base_ring": ring_code(builder, self.base_ring())}

    def _stored_values(self) -> tuple[Any, ...]:
        ring = encoding.encode_ring(self.base_ring())
        return ring, tuple(encoding.encode(c, ring) for c in self._parameters.values.values())

    def _with_values_shown(self, name: str) -> str:
        values = [f"{key}={c}" for key, c in self._parameters.values.items() if str(c) != key]
        return f"{name}{' with ' + ', '.join(values) if values else ''} over {self.base_ring()}"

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
        return dict(self._parameters.values)

    def t(self) -> Any:
        """
        Return the parameter `t`, or the pair of them.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['G', 2, 1], t=('u', 2)).t()
            (u, 2)
        """
        values = self._parameters.values
        return values["t"] if "t" in values else (values["t_short"], values["t_long"])

    @returns_basis("(basement)[mu]")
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

    @returns_basis("()[mu]")
    def classical(self) -> RelativeBasis:
        r"""
        Return the basis of the nonsymmetric Macdonald polynomials `E_\mu`, which is ``M.E()``.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).classical()[1, -1]
            E[1, -1]
        """
        return self.E()

    @returns_basis("()[mu]")
    def key_basis(self) -> RelativeKeyBasis:
        """
        Return the basis of the Demazure characters, indexed by their leading weights.

        They do not depend on the parameters. For Koornwinder polynomials they are those of type C.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: M = RelativeMacdonaldPolynomials(['C', 2, 1])
            sage: M.key_basis()(M.E()[-2, 0].specialize(t=0))
            K[-2, 0] + q*K[-1, -1] + q*K[0, 0]
        """
        return RelativeKeyBasis(self)

    @returns_basis("(basement)[mu]")
    def atom_basis(self, basement: Any = None, word: Any = None) -> RelativeAtomBasis:
        r"""
        Return the basis of the `E_\mu^z(x; 0, 0)`, indexed by their leading weights `z\mu`.

        The basement `z` is given as for :meth:`E`. By default it is the longest element, which
        gives the Demazure atoms. The identity gives the keys.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).atom_basis()[0, 2].expand()
            x0*x1 + x1^2
        """
        is_default = basement is None and word is None
        z = self._parameters.datum.longest() if is_default else self._as_chamber(basement, word)
        return RelativeAtomBasis(self, self._plain(z))

    @also_called("weight", "gamma", "shape")
    def key(self, weight: Any, basement: Any = None) -> RootSystemElement:
        """
        Return the Demazure character with this leading weight.

        With a ``basement``, this is the same as :meth:`atom`.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).key([0, 2]).expand()
            x0^2 + x0*x1 + x1^2
        """
        return (self.key_basis() if basement is None else self.atom_basis(basement))[weight]

    @also_called("weight", "gamma", "shape")
    def atom(self, weight: Any, basement: Any = None) -> RootSystemElement:
        """
        Return the element of :meth:`atom_basis` with this leading weight.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).atom([-1, 0]).expand()
            x0^-1
        """
        return self.atom_basis(basement)[weight]

    @returns_basis("()[mu]")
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

    @returns_basis("()[mu]")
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

    @also_called("la", "shape", "weight")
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
        datum, key = self._parameters.datum, self._as_dominant(la)
        size = cost.sets.objects(datum.size_of_orbit(key) * datum.rank)
        cost.require(size, "listing this orbit")
        one = self.base_ring().one()
        return self.ASEP()._from_dict(
            {self._weight(x): one for x in steps(datum.orbit(key), "orbit")}
        )

    def random_element(self, n: Any = 2) -> RootSystemElement:
        """
        Return a sum of up to ``n`` random monomials with small weights.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).random_element(3).length() <= 3
            True
        """
        return self.monomial_basis().random_element(n)

    def _as_dominant(self, la: Any) -> Key:
        datum, key = self._parameters.datum, self._as_key(la)
        if datum.first_descent(key):
            dominant = list(self._weight(datum.dominant(key)))
            raise ValueError(f"la must be dominant, such as {dominant}, which is in its orbit")
        return key

    @guarded
    @also_called("mu", "shape", "weight")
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
        datum, node = self._parameters.datum, self._as_node(i, first=0)
        key, z = self._as_key(mu), self._as_chamber(basement, word)
        if datum.moved(key, node) == key:
            raise ValueError(f"the reflection of the node {i} must move the weight, but fixes it")
        pair = key if datum.goes_up(key, node) else datum.moved(key, node), z
        return self._parameters.scalar(
            lambda k: datum.three_term_coefficient(k, node, pair), "the three-term coefficient"
        )

    @guarded
    @also_called("mu", "shape", "weight")
    def cherednik_eigenvalue(self, i: Any, mu: Any) -> Scalar:
        r"""
        Return the eigenvalue of the operator ``cherednik(i)`` on `E_\mu`.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).cherednik_eigenvalue(2, [1, 0])
            a*b*c*d/q
        """
        datum, node, key = self._parameters.datum, self._as_node(i, first=1), self._as_key(mu)
        return self._parameters.scalar(lambda k: datum.eigenvalue(k, key, node), "the eigenvalue")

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
        datum, sizes = self._parameters.datum, range(inputs.as_natural(max_size, "max_size") + 1)
        return (
            RelativeBasis(self, self._plain(z))[self._weight(key)]
            for size in sizes
            for key in self._keys_of_size(size)
            for z in datum.orbit(datum.identity)
        )
