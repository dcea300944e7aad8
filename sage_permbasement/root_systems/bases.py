"""The bases of an algebra of another type."""

from __future__ import annotations

from collections.abc import Mapping
from operator import add, mul, sub, truediv
from typing import TYPE_CHECKING, Any

from sage.categories.action import Action
from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.misc.latex import latex
from sage.misc.prandom import choice
from sage.rings.fraction_field import FractionField_generic
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, parent

from .._coefficients.rings import (
    as_coefficient,
    convert,
    generator_names,
    has_names,
    has_scalars_from,
    is_scalar,
)
from .._compatibility.root_systems import is_weight
from .._compatibility.singular import guarded
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.identities.triangular import eliminate
from .._support import cost, inputs
from .._support.errors import NotConvertible, PoleError, TooLargeError
from .._support.kinds import ScalarLike
from .._support.refusals import Refused
from .._support.sage_classes import CombinatorialFreeModule, Parent
from .._support.storage import Reduction, reads, stored
from .._support.tuple_sets import TupleSet
from . import _costs, _operators, _recursion
from ._datum import Key, Pair
from ._interface import PlainBasement, RingCore
from ._recursion import Monomials
from .element import RootSystemElement

if TYPE_CHECKING:
    from .algebra import RootSystemAlgebra

# A conversion needs many E, which share most of their steps and are mostly far smaller.
_SHARED_WORK_OF_A_CONVERSION = 30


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
        algebra, datum = self._algebra, self._algebra._setting.datum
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
        mu, z = algebra._setting.datum.merged((algebra._as_key(parts[0]), z))
        return algebra._weight(mu), algebra._plain(z)


class _AfterConversion(Action):
    """An operation that first converts the foreign operand, or refuses it."""

    def _act_(self, x: Any, f: Any) -> Any:
        other = f.parent()(x)
        return self.operation()(other, f) if self.is_left() else self.operation()(f, other)


class RootSystemBasis(RingCore, CombinatorialFreeModule):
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
    _symbol = "E"
    _has_pairs, _has_basements = True, False
    gens = algebra_generators = RingCore.algebra_generators
    get_order = get_order_key = from_vector = Refused("this basis is infinite")

    def __init__(self, algebra: RootSystemAlgebra, *arguments: Any) -> None:
        self._algebra, self._arguments, self._setting = algebra, arguments, algebra._setting
        ring = algebra.base_ring()
        CombinatorialFreeModule.__init__(
            self,
            ring,
            _Indices(algebra, self._has_basements),
            category=(algebra.Realizations(), AlgebrasWithBasis(ring).Commutative()),
            sorting_key=self._sorting_key,
            sorting_reverse=True,
        )

    def __reduce__(self) -> Reduction:
        return stored(self._stored_as, self._algebra, *self._arguments)

    def _in_algebra(self, algebra: RootSystemAlgebra) -> RootSystemBasis:
        # Sage gives each parent a class of its own, which derives from the one that made it.
        return type(self).__bases__[0](algebra, *self._arguments)

    def _realization_name(self) -> str:
        raise NotImplementedError

    def _repr_(self) -> str:
        return f"{self._algebra}, in {self._realization_name()}"

    def _repr_term(self, index: Any) -> str:
        return f"{self._symbol}{list(index)}"

    def _latex_term(self, index: Any) -> str:
        return f"{self._symbol}_{{{_commas(index)}}}"

    # The mathematics

    def _pair(self, index: Any) -> Pair:
        raise NotImplementedError

    def _index(self, pair: Pair) -> Any:
        """Undo ``_pair``."""
        return self._algebra._weight(pair[0])

    def _pair_with_leading(self, key: Key) -> Pair:
        raise NotImplementedError

    def _sorting_key(self, index: Any) -> Any:
        datum, pair = self._setting.datum, self._pair(index)
        return datum.order(pair[0]), -datum.height(datum.leading(pair)), index

    def _expand(self, f: Mapping[Any, Lifted]) -> Monomials:
        pairs = {self._pair(index): c for index, c in f.items()}
        return _recursion.expand(self._setting, pairs, self._algebra._name_of)

    def _from_lifted(self, f: Mapping[Any, Lifted]) -> RootSystemElement:
        return self.element_class(self, self._setting.scalars.lower_all(f))

    def _from_monomials(self, f: Monomials) -> RootSystemElement:
        setting, pair = self._setting, self._pair_with_leading
        datum, one = setting.datum, setting.scalars.one

        def order(key: Key) -> tuple[int, ...]:
            return datum.order(pair(key)[0])

        def expand(key: Key) -> Monomials:
            return _recursion.expand(setting, {pair(key): one}, self._algebra._name_of)

        if f:
            mu, _ = pair(max(f, key=order))
            cost.require(_costs.route(datum, mu), "this conversion")
            size = _costs.expansion(setting, mu, 1) * _costs.monomials(datum, mu)
            cost.require(size / _SHARED_WORK_OF_A_CONVERSION, "this conversion")
        terms = eliminate(f, order, expand, setting.scalars.dot, one)
        return self._from_lifted({self._index(pair(key)): c for key, c in terms.items()})

    # Other objects

    def _read(self, x: Any) -> Monomials:
        """Return the monomials of anything that converts."""
        algebra, field, scalars = self._algebra, self.base_ring(), self._setting.scalars
        if isinstance(x, RootSystemElement) and x._algebra is algebra:
            return x._monomials()
        x = x.expand() if isinstance(x, RootSystemElement) else py_scalar_to_element(x)
        try:
            if isinstance(x, Element) and x.parent() in Rings() and is_scalar(x, field):
                terms = {self._setting.datum.zero: convert(x, field, "the scalar")}
            else:
                terms = algebra._read_polynomial(x)
        except (TooLargeError, PoleError):
            raise
        except ValueError as error:
            raise NotConvertible(str(error)) from None
        return scalars.lift_all({key: c for key, c in terms.items() if c})

    def _coerce_map_from_(self, source: Any) -> Any:
        if isinstance(source, RootSystemBasis):
            return source._algebra is self._algebra
        if isinstance(source, type):
            return self._coerce_map_via([self.base_ring()], source)
        if self._claims(source):
            return True
        return source in Rings() and has_scalars_from(self.base_ring(), source)

    def _claims(self, source: Any) -> bool:
        """
        Claim whatever has our variables, parameters or weights, though some will be refused.

        Otherwise Sage would build polynomials with our elements as coefficients. And its fraction
        fields would take other variables for their own, by position.
        """
        algebra, ring = self._algebra, self.base_ring()
        if isinstance(source, RootSystemBasis) or has_scalars_from(ring, source):
            return False
        if isinstance(source.base(), RootSystemBasis):
            return False
        names = {*algebra._names, *self._setting.values, *generator_names(ring)}
        is_ours = has_names(source, names) or algebra._has_polynomials_in(source)
        return (
            is_ours or isinstance(source, FractionField_generic) or ring.has_coerce_map_from(source)
        )

    def _get_action_(self, source: Any, operation: Any, self_on_left: bool) -> Any:
        if operation not in (add, sub, mul, truediv) or not isinstance(source, Parent):
            return None
        if self._claims(source):
            return _AfterConversion(source, self, not self_on_left, operation)
        return None

    @guarded
    def __contains__(self, x: Any) -> bool:
        if isinstance(x, RootSystemElement):
            return x._algebra is self._algebra
        try:
            return bool(self.has_coerce_map_from(parent(x))) and self._read(x) is not None
        except TypeError:
            return False

    @guarded
    def _element_constructor_(self, x: Any) -> RootSystemElement:
        if isinstance(x, RootSystemElement) and x.parent() is self:
            return x
        if is_weight(x) or inputs.is_sequence(x):
            return self.monomial(x)
        return self._from_monomials(self._read(x))

    def _as_index(self, index: Any) -> Any:
        """In rank one, Python passes the index of ``B[3]`` as a bare number."""
        return self._indices(index if inputs.is_sequence(index) else (index,))

    def __getitem__(self, index: Any) -> RootSystemElement:
        return self.monomial(index)

    def _an_element_(self) -> RootSystemElement:
        return self.term(self._indices.an_element(), self._algebra.q() + 2) + 3

    def _sum_of_monomials(self, indices: Any) -> RootSystemElement:
        return self.sum_of_terms((index, 1) for index in indices)

    def monomial(self, index: Any) -> RootSystemElement:
        """
        Return one basis element; ``B[index]`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).ASEP().monomial([0, -1])
            F[0, -1]
        """
        return self.element_class(self, {self._as_index(index): self.base_ring().one()})

    def term(self, index: Any, coeff: ScalarLike = None) -> RootSystemElement:
        """
        Return a multiple of one basis element.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E().term([0, -1], 3)
            3*E[0, -1]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    @guarded
    def sum_of_terms(self, terms: Any, distinct: bool = False) -> RootSystemElement:
        """
        Return the sum of the terms ``(index, coefficient)``, or of a dict of them.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(1).E().sum_of_terms({(1,): 2, (-1,): 3})
            3*E[-1] + 2*E[1]
        """
        pairs, ring = terms.items() if inputs.is_mapping(terms) else terms, self.base_ring()
        elements = ({self._as_index(index): as_coefficient(c, ring)} for index, c in pairs)
        return self.sum(map(self._from_dict, elements))

    @guarded
    def sum(self, elements: Any) -> RootSystemElement:
        """
        Return the sum in this basis; the terms may be anything that it converts.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(1)
            sage: M.E().sum([M.ASEP()[1], 2])
            E[1] + 2*E[0]
        """
        if inputs.is_mapping(elements):
            raise TypeError("sum takes elements; for a dict of coefficients, use sum_of_terms")
        return super().sum(map(self, elements))

    def linear_combination(self, pairs: Any, factor_on_left: bool = True) -> RootSystemElement:
        """
        Return the sum of the products of the pairs ``(element, coefficient)``, in this basis.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: M = KoornwinderPolynomials(1)
            sage: M.E().linear_combination([(M.ASEP()[1], 3)])
            3*E[1]
        """
        pairs = pairs.items() if inputs.is_mapping(pairs) else pairs
        return self.sum(self(element) * c for element, c in pairs)

    def one_basis(self) -> Any:
        """
        Return the index of the polynomial 1.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E().one_basis()
            (0, 0)
        """
        return self._index(self._pair_with_leading(self._setting.datum.zero))

    def random_element(self, n: Any = 2) -> RootSystemElement:
        """
        Return a sum of up to ``n`` random terms with small weights.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E().random_element(3).length() <= 3
            True
        """
        keys = list(self._algebra._keys_of_size(1))
        pairs = [self._pair_with_leading(choice(keys)) for _ in range(inputs.as_natural(n, "n"))]
        return self.sum_of_terms((self._index(x), self.base_ring().random_element()) for x in pairs)

    @guarded
    def product(self, left: Any, right: Any) -> RootSystemElement:
        """
        Return ``left * right`` in this basis.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: X = KoornwinderPolynomials(2).monomial_basis()
            sage: X.product(X[1, -1], X[0, 2])
            x^[1, 1]
        """
        f, g = self._read(left), self._read(right)
        return self._from_monomials(_operators.multiply(self._setting, f, g))


def _commas(weight: Any) -> str:
    return ",".join(str(latex(x)) for x in weight)


class WeightBasis(RootSystemBasis):
    r"""
    The monomials `x^\mu`, indexed by their weights.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: KoornwinderPolynomials(2).monomial_basis()[2, -1].expand()
        x0^2*x1^-1
    """

    _stored_as, _symbol, _has_pairs = "basis of weights", "x^", False

    def _realization_name(self) -> str:
        return "the monomial basis"

    def _latex_term(self, index: Any) -> str:
        return rf"\mathbf{{x}}^{{({_commas(index)})}}"

    def _pair(self, index: Any) -> Pair:
        return self._pair_with_leading(self._algebra._as_key(index))

    def _pair_with_leading(self, key: Key) -> Pair:
        return key, self._setting.datum.identity

    def _expand(self, f: Mapping[Any, Lifted]) -> Monomials:
        return {self._algebra._as_key(index): c for index, c in f.items()}

    def _from_monomials(self, f: Monomials) -> RootSystemElement:
        return self._from_lifted({self._algebra._weight(key): c for key, c in f.items()})


class RelativeBasis(RootSystemBasis):
    r"""
    The polynomials `E_\mu^z` with one basement `z`. The leading monomial is `x^{z\mu}`.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: latex(KoornwinderPolynomials(2).E([-2, 1])[0, 3])
        E_{0,3}^{[-2,1]}
    """

    _stored_as = "relative basis"

    def __init__(self, algebra: RootSystemAlgebra, basement: PlainBasement) -> None:
        self._z = algebra._chamber_of_plain(basement)
        self._is_identity = self._z == algebra._setting.datum.identity
        super().__init__(algebra, basement)

    def _realization_name(self) -> str:
        return f"the basis E{self._above(latex=False)}"

    def _above(self, latex: bool) -> str:
        return "" if self._is_identity else self._algebra._superscript(self._z, latex)

    def _repr_term(self, index: Any) -> str:
        return super()._repr_term(index) + self._above(latex=False)

    def _latex_term(self, index: Any) -> str:
        return super()._latex_term(index) + self._above(latex=True)

    def _pair(self, index: Any) -> Pair:
        return self._algebra._as_key(index), self._z

    def _pair_with_leading(self, key: Key) -> Pair:
        datum = self._setting.datum
        return datum.along(reversed(datum.word(self._z)), key), self._z

    def basement(self) -> Any:
        """
        Return the basement, as ``M.E`` takes it.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: KoornwinderPolynomials(2).E(word=[2]).basement()
            (1, -2)
        """
        return self._algebra._shown(self._z)


class RelativeASEPBasis(RootSystemBasis):
    r"""
    The polynomials `F_{z\lambda} = E_\lambda^z`, for dominant `\lambda`.

    Of the monomials of its orbit, `F_\mu` has only `x^\mu`.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials
        sage: F = KoornwinderPolynomials(2).ASEP()
        sage: F[1, 0].hecke(1)
        F[0, 1]
    """

    _stored_as, _symbol = "relative ASEP basis", "F"

    def _realization_name(self) -> str:
        return "the ASEP basis"

    def _pair(self, index: Any) -> Pair:
        return self._pair_with_leading(self._algebra._as_key(index))

    def _index(self, pair: Pair) -> Any:
        return self._algebra._weight(self._setting.datum.leading(pair))

    def _pair_with_leading(self, key: Key) -> Pair:
        datum = self._setting.datum
        word = datum.word(key)
        return datum.along(word, key), datum.chamber_of(word)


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

    _stored_as, _has_basements = "relative sums", True
    echelon_form = submodule = quotient_module = Refused("these terms are no basis; convert first")

    def _realization_name(self) -> str:
        return "sums of polynomials E"

    def _repr_term(self, index: Any) -> str:
        return RelativeBasis(self._algebra, index[1])._repr_term(index[0])

    def _latex_term(self, index: Any) -> str:
        return RelativeBasis(self._algebra, index[1])._latex_term(index[0])

    def _pair(self, index: Any) -> Pair:
        return self._algebra._as_key(index[0]), self._algebra._chamber_of_plain(index[1])

    def _index(self, pair: Pair) -> Any:
        return self._algebra._weight(pair[0]), self._algebra._plain(pair[1])

    def _pair_with_leading(self, key: Key) -> Pair:
        return self._algebra.ASEP()._pair_with_leading(key)


reads("weights")(_Indices)
for _class in WeightBasis, RelativeBasis, RelativeASEPBasis, StraightenedRelativeSums:
    reads(_class._stored_as)(_class)
