"""
Macdonald polynomials with basements, for the affine root systems that Sage's own class takes.

EXAMPLES::

    sage: from sage_permbasement import RelativeMacdonaldPolynomials
    sage: M = RelativeMacdonaldPolynomials(['G', 2, 1], q=0, t=0)
    sage: M.symmetric(M.ambient_space().fundamental_weight(2))(1, 1, 1)
    14
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from .._coefficients import encoding
from .._coefficients.rings import as_exact, convert
from .._coefficients.source_code import as_call, plain
from .._coefficients.specialization import as_assignments
from .._compatibility.root_systems import (
    forgets_the_determinant,
    is_algebra_of_weights,
    is_weight,
    terms_by_weight,
)
from .._compatibility.singular import guarded
from .._kernel.arithmetic.interfaces import Lifted
from .._support import cost, inputs
from .._support.hints import base_ring_by_keyword
from .._support.kinds import PublicCall, PublicSignature, ScalarLike, after_classcall
from .._support.sage_types import Ring, Scalar
from .._support.storage import Reduction, reads, stored
from . import _costs
from ._cartan import as_affine_type, from_plain_type, lattice_of, plain_type
from ._datum import LONG, Chamber, Key, plus, signed_vectors
from ._interface import PlainBasement, Weight
from ._parameters import AffineParameters, Named, choose_field
from ._recursion import Monomials
from .algebra import RootSystemAlgebra


def _as_rational(x: Any) -> Scalar:
    return convert(as_exact(x, "each coordinate"), QQ, "the coordinate")


def _one_or_two(t: list[Scalar]) -> Any:
    return t if len(t) > 1 else t[0]


def _named_parameters(cartan_type: Any, q: Any, t: Any) -> dict[str, Any]:
    if not isinstance(t, (tuple, list)):
        return {"q": q, "t": t}
    lattice = lattice_of(cartan_type)
    if len(t) != 2:
        raise ValueError(f"t must be one value, or a pair for short and long roots, not {t}")
    if lattice.is_bc:
        raise ValueError("a type BC takes one t; for more parameters, use KoornwinderPolynomials")
    if not any(root.length == LONG for root in lattice.datum.simple.values()):
        raise ValueError(f"the roots of {cartan_type} have one length, so t must be one value")
    return {"q": q, "t_short": t[0], "t_long": t[1]}


class RelativeMacdonaldPolynomials(RootSystemAlgebra):
    r"""
    The group algebra of a weight lattice, with the bases `E_\mu^z` of an affine root system.

    `E_\mu` is the nonsymmetric Macdonald polynomial, as Sage's ``NonSymmetricMacdonaldPolynomials``
    has it for ``q1=t, q2=-1``. The basement `z` lies in the finite Weyl group [OS]_. An index is a
    weight of :meth:`ambient_space`, or the tuple of its coordinates there.

    In type A, `E_\mu^z` is the `E_\alpha^\sigma` of :class:`PermutedBasementMacdonaldPolynomials`
    with `\alpha` the reverse of `\mu`, and `\sigma = z w_0`.

    INPUT:

    - ``cartan_type`` -- an affine Cartan type, such as ``['B', 3, 1]``
    - ``q``, ``t`` -- (default: variables) exact numbers, ring elements or names. For two lengths of
      roots, ``t`` may be a pair: first for the short, then for the long ones. Every answer is the
      generic one, reduced and then specialised; a pole raises a :class:`PoleError`.
    - ``base_ring`` -- a field for the coefficients; by default the least that has the parameters

    EXAMPLES::

        sage: from sage_permbasement import RelativeMacdonaldPolynomials
        sage: M = RelativeMacdonaldPolynomials(['B', 2, 1]); M
        Relative Macdonald polynomials of type ['B', 2, 1] over Fraction Field of Multivariate
        Polynomial Ring in q, t over Rational Field
        sage: sages = NonSymmetricMacdonaldPolynomials(['B', 2, 1], q=M.q(), q1=M.t(), q2=-1)
        sage: mu = -M.ambient_space().fundamental_weight(2)
        sage: M.E()[mu].expand() == sages[mu]
        True

    .. SEEALSO:: :class:`KoornwinderPolynomials`
    """

    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    @base_ring_by_keyword
    def __classcall_private__(
        cls: type, cartan_type: Any, q: ScalarLike = None, t: Any = None, base_ring: Any = None
    ) -> RelativeMacdonaldPolynomials:
        cartan_type = as_affine_type(cartan_type)
        field, named = choose_field(_named_parameters(cartan_type, q, t), base_ring)
        return super().__classcall__(cls, cartan_type, field, named)  # type: ignore[misc]

    @after_classcall
    def __init__(self, cartan_type: Any, field: Ring, named: Named) -> None:
        self._cartan_type, self._lattice = cartan_type, lattice_of(cartan_type)
        self._labels, self._finite = self._lattice.labels, self._lattice.finite
        values = AffineParameters(field, named, self._lattice.datum, self._lattice.constants)
        super().__init__(values, (), cartan_type)

    def _with_parameters(self, values: AffineParameters) -> RelativeMacdonaldPolynomials:
        q, *t = values.values.values()
        return RelativeMacdonaldPolynomials(self._cartan_type, q, _one_or_two(t), values.ring)

    def _given_values(self, q: Any, t: Any, others: dict[str, Any]) -> dict[str, Any]:
        """With two t, one value is for both, and a pair is for the short and the long roots."""
        if t is None or "t" in self._parameters.values:
            return super()._given_values(q, t, others)
        given = _named_parameters(
            self._cartan_type, q, t if isinstance(t, (tuple, list)) else (t, t)
        )
        return as_assignments(super()._given_values(None, None, given), others)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        name, is_dual = plain_type(self._cartan_type)
        if not isinstance(name, tuple):
            raise ValueError("sage_input cannot write a relabelled Cartan type; use save")
        code = plain(builder, list(name))
        options = self._code_of_values(builder)
        if "t" not in self._parameters.values:
            options["t"] = tuple(options.pop(x, x) for x in ("t_short", "t_long"))
        cartan_type = builder.name("CartanType")(code).dual() if is_dual else code
        return as_call(builder, "RelativeMacdonaldPolynomials", cartan_type, **options)

    def __reduce__(self) -> Reduction:
        return stored("relative algebra", *plain_type(self._cartan_type), *self._stored_values())

    def _repr_(self) -> str:
        return self._with_values_shown(
            f"Relative Macdonald polynomials of type {self._cartan_type}"
        )

    def _coordinates(self, weight: Any) -> list[Any]:
        space = self._lattice.space
        if is_weight(weight):
            if not space.has_coerce_map_from(weight.parent()):
                raise ValueError(f"a weight must lie in the {space}, not in the {weight.parent()}")
            return list(space(weight).to_vector())
        given = inputs.as_sequence(weight, "the weight")
        if len(given) != self._lattice.dimension:
            raise ValueError(
                f"give the {self._lattice.dimension} coordinates of the weight in the {space}, and "
                f"not {len(given)}; ambient_space().fundamental_weights() has some weights"
            )
        return [x if type(x) is int else _as_rational(x) for x in given]

    def _as_key(self, weight: Any) -> Key:
        coordinates = self._coordinates(weight)
        key = self._lattice.key(coordinates)
        if not all(type(x) is int for x in key[: self._parameters.datum.rank]):
            needed = "coordinates" if self._lattice.is_bc else "pairings with the simple coroots"
            raise ValueError(
                f"{coordinates} is not in the lattice; give a weight with integer {needed}"
            )
        return key

    def _weight(self, key: Key) -> Weight:
        return self._lattice.coordinates(key)

    def _keys_of_size(self, size: int) -> Iterator[Key]:
        lattice = self._lattice
        for multiples in signed_vectors(lattice.datum.rank, size):
            key = lattice.datum.zero
            for times, fundamental in zip(multiples, lattice.fundamental):
                key = plus(key, fundamental, times)
            if all(x == int(x) for x in key[: lattice.datum.rank]):
                yield lattice.key(lattice.coordinates(key))

    def _exponent_in(self, fundamental: bool) -> Callable[[Key], Weight]:
        space = self._lattice.space

        def in_fundamental_weights(key: Key) -> Weight:
            weight = self._in_space(key)
            pairings = [weight.scalar(coroot) for coroot in space.simple_coroots()]
            if weight != space.linear_combination(zip(space.fundamental_weights(), pairings)):
                raise ValueError(f"{weight} is no sum of fundamental weights; give coordinates")
            return tuple(pairings)

        return in_fundamental_weights if fundamental else self._weight

    def _chamber_of_list(self, basement: Any) -> Chamber:
        raise TypeError(
            f"{inputs.brief(basement)} could be a word or a permutation; give an element of "
            "weyl_group(), or word=[...]"
        )

    def _plain(self, z: Chamber) -> PlainBasement:
        return tuple(self._labels[i] for i in reversed(self._parameters.datum.word(z)))

    def _chamber_of_plain(self, basement: PlainBasement) -> Chamber:
        return self._as_chamber(None, basement)

    def _shown(self, z: Chamber) -> Any:
        return self.weyl_group().from_reduced_word(self._plain(z))

    def _superscript(self, z: Chamber, latex: bool) -> str:
        if latex:
            return "^{" + (" ".join(f"s_{{{i}}}" for i in self._plain(z)) or "1") + "}"
        return "^(" + ("*".join(f"s{i}" for i in self._plain(z)) or "1") + ")"

    def _principal_value(self, key: Key) -> Lifted:
        """Each positive root beta gives its t to the power -<key, beta>/2."""
        twice, has_two = [0, 0], "t" not in self._parameters.values
        for root in self._finite.positive:
            twice[root.length if has_two else 0] -= root.pairing(key)
        if self._is_of_type_a():
            twice[0] += self._finite.rank * sum(self._weight(key))
        if any(power not in ZZ or ZZ(power) % 2 for power in twice):
            raise ValueError(
                f"the weight {list(self._weight(key))} would need a root of t; choose that root, "
                "and give the point yourself, as in f(fundamental=[...])"
            )
        return self._parameters.constants.monomial(0, *(int(power) // 2 for power in twice))

    def _has_our_weights(self, source: Any) -> bool:
        return is_algebra_of_weights(source) and source.indices() is self._lattice.space

    def _has_polynomials_in(self, source: Any) -> bool:
        # In type A, style='coroots' shifts every weight until its coordinates add up to 0.
        is_shifted = self._is_of_type_a() and forgets_the_determinant(source)
        return self._has_our_weights(source) and not is_shifted

    def _is_of_type_a(self) -> bool:
        return bool(self._lattice.space.cartan_type().type() == "A")

    def _read_polynomial(self, p: Any, by_position: bool) -> dict[Key, Scalar]:
        p, field = py_scalar_to_element(p), self.base_ring()
        if self._has_our_weights(parent(p)):
            terms = terms_by_weight(p).items()
            return {self._as_key(x): convert(c, field, "the coefficient") for x, c in terms}
        if parent(p) not in Rings() or isinstance(parent(p), CombinatorialFreeModule):
            raise TypeError(f"{inputs.brief(p)} is no sum of weights of the {self._lattice.space}")
        return {self._parameters.datum.zero: convert(as_exact(p, "a scalar"), field, "the scalar")}

    def _in_space(self, key: Key) -> Any:
        return self._lattice.space._from_dict(dict(enumerate(map(QQ, self._weight(key)))))

    def _polynomial(self, terms: Mapping[Key, Scalar]) -> Any:
        weights = {self._in_space(key): c for key, c in terms.items()}
        return self.polynomial_ring()._from_dict(weights, remove_zeros=False)

    def _has_builtin(self) -> bool:
        # Sage's class needs the affine node to be 0.
        return "t" in self._parameters.values and self._labels[0] == 0

    def _builtin(self, mu: Key) -> Monomials:
        from sage.combinat.root_system.non_symmetric_macdonald_polynomials import (
            NonSymmetricMacdonaldPolynomials,
        )

        generic = self._parameters.generic
        # Sage's class makes an object where we make a term.
        size = _costs.expansion(generic, mu, 1) * cost.prices.OBJECT
        cost.require(size, "this check by Sage's class, unlike that by 'eigenvalues',")
        q, t = generic.values.values()
        sages = NonSymmetricMacdonaldPolynomials(self._cartan_type, q=q, q1=t, q2=-1)
        return {self._as_key(x): generic.scalars.lift(c) for x, c in sages[self._in_space(mu)]}

    def cartan_type(self) -> Any:
        """
        Return the affine Cartan type.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials('F4~').cartan_type()
            ['F', 4, 1]
        """
        return self._cartan_type

    def ambient_space(self) -> Any:
        """
        Return Sage's ambient space of the finite root system, in which the weights lie.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['B', 2, 1]).ambient_space().fundamental_weights()
            Finite family {1: (1, 0), 2: (1/2, 1/2)}
        """
        return self._lattice.space

    def weyl_group(self) -> Any:
        """
        Return the finite Weyl group, in which the basements lie.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['B', 2, 1]).weyl_group().simple_reflection(2)
            s2
        """
        return self._lattice.space.weyl_group(prefix="s")

    def polynomial_ring(self) -> Any:
        """
        Return the ring of ``expand()``, which is that of Sage's class.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: RelativeMacdonaldPolynomials(['B', 2, 1], 2, 3).polynomial_ring()
            Algebra of the Ambient space of the Root system of type ['B', 2] over Rational Field
        """
        return self._lattice.space.algebra(self.base_ring())


@reads("relative algebra")
@guarded
def _read_algebra(name: Any, is_dual: bool, ring: encoding.Description, values: Any) -> Any:
    field = encoding.decode_ring(ring)
    q, *t = (encoding.decode(c, ring, field) for c in values)
    cartan_type = from_plain_type(name, is_dual)
    return RelativeMacdonaldPolynomials(cartan_type, q, _one_or_two(t), field)
