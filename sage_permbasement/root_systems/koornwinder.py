"""
Koornwinder polynomials with signed permutations as basements.

EXAMPLES::

    sage: from sage_permbasement import KoornwinderPolynomials, factored
    sage: M = KoornwinderPolynomials(1)
    sage: factored(M.monomial_basis()(M.E()[1]))
    x^[1] - (c + d - a*c*d - b*c*d)/(1 - a*b*c*d)*x^[0]
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from .._coefficients import encoding
from .._coefficients.foreign import read_polynomial
from .._coefficients.polynomial_rings import from_terms, polynomial_ring, variable_names
from .._coefficients.source_code import as_call
from .._compatibility.root_systems import is_in_ambient_space, is_signed_permutation, is_weight
from .._compatibility.singular import guarded
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.cache import remembered
from .._support import cost, inputs
from .._support.hints import base_ring_by_keyword
from .._support.kinds import IntegerLike, PublicCall, PublicSignature, ScalarLike, after_classcall
from .._support.sage_types import Ring, Scalar
from .._support.storage import Reduction, reads, stored
from . import _costs
from ._datum import Chamber, Key, signed_vectors
from ._interface import PlainBasement, Weight
from ._parameters import AffineParameters, Named, choose_field
from ._types import KoornwinderType
from .algebra import RootSystemAlgebra

_NAMES = "qtabcd"


@remembered(64)
def _datum_of(n: int) -> KoornwinderType:
    """Algebras of one rank share it, and so share the generic answers in the cache."""
    return KoornwinderType(n)


def _constants(one: Lifted, *values: Lifted) -> list[Lifted]:
    q, t, a, b, c, d = values
    return [q, t, -a * b, -c * d, a + b, c + d]


def _coordinates(weight: Any) -> Any:
    """Read one of Sage's weights, if its Weyl group acts by signed permutations."""
    if not is_weight(weight):
        return weight
    space = weight.parent()
    if not is_in_ambient_space(weight) or space.cartan_type().type() not in ("B", "C", "D"):
        raise TypeError(
            f"a weight must lie in RootSystem(['C', n]).ambient_space(), not in the {space}"
        )
    return weight.to_vector()


class KoornwinderPolynomials(RootSystemAlgebra):
    r"""
    The Laurent polynomials in `n` variables, with the bases of Koornwinder's `E_\mu^z`.

    The index `\mu` has `n` integer parts. `E_\mu` is the eigenvector of the Cherednik operators in
    which `x^\mu` has the coefficient 1 ([Koo]_, [Sah99]_). A basement `z` is a signed permutation,
    with `z e_i = \pm e_{|z_i|}`. The parameters `a, b` belong to `T_n`, and `c, d` to `T_0`. For
    `n = 1`, ``symmetric([m])`` is the monic Askey--Wilson polynomial.

    INPUT:

    - ``n`` -- the number of variables, at least 1
    - ``q``, ``t``, ``a``, ``b``, ``c``, ``d`` -- (default: variables) exact numbers, ring elements
      or names. Every answer is the generic one, reduced and then specialised; a pole raises a
      :class:`PoleError`.
    - ``base_ring`` -- a field for the coefficients; by default the least that has the parameters
    - ``names`` -- (default: ``'x'``, for ``x0, x1, ...``) a prefix, or `n` names

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: M = KoornwinderPolynomials(2); M
        Koornwinder polynomials in 2 variables over Fraction Field of Multivariate Polynomial Ring
        in q, t, a, b, c, d over Rational Field
        sage: f = M.E([-2, 1])[0, -1]
        sage: f.straighten() == f
        True

    .. SEEALSO:: :class:`RelativeMacdonaldPolynomials`
    """

    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    @base_ring_by_keyword
    def __classcall_private__(
        cls: type,
        n: IntegerLike,
        q: ScalarLike = None,
        t: ScalarLike = None,
        a: ScalarLike = None,
        b: ScalarLike = None,
        c: ScalarLike = None,
        d: ScalarLike = None,
        base_ring: Any = None,
        names: Any = None,
    ) -> KoornwinderPolynomials:
        n = inputs.as_natural(n, "n")
        if not n:
            raise ValueError("n must be at least 1")
        cost.require(_costs.datum(n), f"working with n = {n}")
        field, named = choose_field(dict(zip(_NAMES, (q, t, a, b, c, d))), base_ring)
        names = variable_names(field, n, ("x0",) if n == 1 and names is None else names)
        return super().__classcall__(cls, field, named, names)  # type: ignore[misc]

    @after_classcall
    def __init__(self, field: Ring, named: Named, names: tuple[str, ...]) -> None:
        self._n, self._labels = len(names), tuple(range(len(names) + 1))
        self._finite = datum = _datum_of(self._n)
        super().__init__(AffineParameters(field, named, datum, _constants), names, None)

    def _with_parameters(self, values: AffineParameters) -> KoornwinderPolynomials:
        options = {"base_ring": values.ring, "names": self._setting.names}
        return KoornwinderPolynomials(self._n, **values.values, **options)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        options = self._code_of_values(builder)
        if self._setting.names != tuple(f"x{k}" for k in range(self._n)):
            options["names"] = list(self._setting.names)
        return as_call(builder, "KoornwinderPolynomials", self._n, **options)

    def __reduce__(self) -> Reduction:
        return stored("Koornwinder algebra", *self._stored_values(), self._setting.names)

    def _repr_(self) -> str:
        variables = "1 variable" if self._n == 1 else f"{self._n} variables"
        return self._with_values_shown(f"Koornwinder polynomials in {variables}")

    def _as_key(self, weight: Any) -> Key:
        return inputs.as_composition(_coordinates(weight), "the weight", self._n, signed=True)

    def _as_dominant(self, la: Any) -> Key:
        parts = inputs.as_integers(_coordinates(la), "la")
        return super()._as_dominant((*parts, *[0] * (self._n - len(parts))))

    def _weight(self, key: Key) -> Weight:
        return key

    def _keys_of_size(self, size: int) -> Iterator[Key]:
        return signed_vectors(self._n, size)

    def _exponent_in(self, fundamental: bool) -> Callable[[Key], Weight]:
        if fundamental:
            raise TypeError("a Koornwinder polynomial takes the values of its variables x")
        return self._weight

    def _chamber_of_list(self, basement: Any) -> Chamber:
        letters = list(basement) if is_signed_permutation(basement) else basement
        z, n = inputs.as_integers(letters, "basement", self._n), self._n
        if sorted(map(abs, z)) != list(range(1, n + 1)):
            raise ValueError(f"basement must be a signed permutation of 1, ..., {n}, not {list(z)}")
        return self._plain(z)

    _chamber_of_plain = _chamber_of_list

    def _plain(self, z: Chamber) -> PlainBasement:
        """The letters +-k and the entries +-(n + 1 - k) of a chamber turn into each other."""
        return tuple(self._n + 1 - x if x > 0 else -self._n - 1 - x for x in z)

    _shown = _plain

    def _superscript(self, z: Chamber, latex: bool) -> str:
        letters = str(list(self._plain(z)))
        return f"^{{{letters.replace(' ', '')}}}" if latex else f"^{letters}"

    def _principal_value(self, key: Key) -> Lifted:
        (_, t, a, *_), power = self._parameters.lifted, self._parameters.scalars.power
        return power(a, -sum(key)) * power(t, -sum(k * e for k, e in enumerate(key[::-1])))

    def _has_polynomials_in(self, source: Any) -> bool:
        return False

    def _read_polynomial(self, p: Any, by_position: bool) -> dict[Key, Scalar]:
        """With so many parameters, a variable of another name is too easily one of them."""
        return read_polynomial(p, self.polynomial_ring(), by_position=False)

    def _polynomial(self, terms: Mapping[Key, Scalar]) -> Any:
        return from_terms(self.polynomial_ring(), terms)

    def polynomial_ring(self) -> Any:
        """
        Return the ring of ``expand()``.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2, 2, 3, 4, 5, 6, 7).polynomial_ring()
            Multivariate Laurent Polynomial Ring in x0, x1 over Rational Field
        """
        return polynomial_ring(self.base_ring(), self._setting.names, laurent=True)


@reads("Koornwinder algebra")
@guarded
def _read_algebra(ring: encoding.Description, values: Any, names: Any) -> KoornwinderPolynomials:
    field = encoding.decode_ring(ring)
    given = {name: encoding.decode(c, ring, field) for name, c in zip(_NAMES, values)}
    return KoornwinderPolynomials(len(names), **given, base_ring=field, names=names)
