"""What all bases share: indexing, conversion, coercion and products."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from sage.categories.graded_algebras_with_basis import GradedAlgebrasWithBasis
from sage.rings.integer import Integer
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from ..._algorithms.engines.engine import Engine
from ..._coefficients.rings import as_coefficient
from ..._coefficients.source_code import plain
from ..._compatibility.scripts import is_from_script
from ..._compatibility.singular import guarded
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Monomials
from ..._support.errors import NotExpressible, PoleError
from ..._support.inputs import as_composition, is_mapping, is_sequence, mirrored_if_diagram
from ..._support.kinds import ScalarLike, ShapeLike
from ..._support.sage_classes import CombinatorialFreeModule
from ..._support.storage import Reduction, reads, stored
from .. import _interface as interface
from .._foreign_bases import as_our_element
from .._parent_methods.identity_tests import IdentityTests
from .._parent_methods.ring_methods import RingMethods
from ..element import MacdonaldElement
from ._coercion import Coercion
from ._grading import Grading
from ._indices import Shapes
from ._linear_algebra import LinearAlgebra
from ._own_engine import OwnEngine

if TYPE_CHECKING:
    from ..algebra import PermutedBasementMacdonaldPolynomials

_STORED_BASES: dict[str, type[MacdonaldBasis]] = {}


def commas(parts: Sequence[int]) -> str:
    return ",".join(map(str, parts))


class MacdonaldBasis(IdentityTests, RingMethods, Coercion, Grading, LinearAlgebra):
    """
    A basis of :class:`PermutedBasementMacdonaldPolynomials`.

    ``B[shape]`` is a basis element. ``B(p)`` expands ``p``, which may be a scalar, a
    polynomial, an element of another basis, a symmetric function (restricted to
    `n` variables), or one of Sage's key or atom polynomials.

    The variables of a polynomial are matched by name. If no name is shared and
    there are `n` of them, they are matched by position. Anything else is refused.

    For a basis of your own, use ``M.basis_from``. One that must follow other values of `q` and `t`,
    or have negative parts, is a class: subclass this, set ``storage_name`` and ``symbol``, and
    define :meth:`expand_on_basis`. The element of index `a` must be `x^a` plus lower terms, in an
    order that :meth:`monomial_order` can change. No two classes may have one ``storage_name``,
    and a class that only inherits it cannot be saved.

    Set ``graded = True`` to declare that every element is homogeneous; one that is not is then
    an error. Otherwise the elements may have several degrees, and each method about degrees
    answers for the polynomial, or says why it cannot.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: E = M.classical()
        sage: x0, x1 = M.polynomial_ring().gens()
        sage: factored(E(x1 + 3))
        E[0, 1] - (1 - t)/(1 - q*t)*E[1, 0] + 3*E[0, 0]
        sage: E(SymmetricFunctions(QQ).e()[2])
        E[1, 1]
    """

    Element = MacdonaldElement
    storage_name: str
    symbol = "B"
    graded = False
    # The name under which the algebra offers this basis, if it does.
    _method_of_algebra: str
    # Whether an index is the shape of a skyline diagram, and not an exponent.
    _is_indexed_by_shapes = False
    _index_set: type[Shapes] = Shapes
    _takes_negative_parts = True
    # Whether the same basis exists for other q and t.
    _follows_parameters = True

    def __init_subclass__(cls) -> None:
        if "storage_name" not in vars(cls):
            return
        owner = _STORED_BASES.get(cls.storage_name, cls)
        # A cell that is run again defines a new class in the same place.
        if (owner.__module__, owner.__qualname__) != (cls.__module__, cls.__qualname__):
            raise ValueError(
                f"the storage_name {cls.storage_name!r} belongs to the class "
                f"{owner.__qualname__} of {owner.__module__}; choose another"
            )
        _STORED_BASES[cls.storage_name] = cls

    def __init__(self, algebra: PermutedBasementMacdonaldPolynomials, *arguments: Any) -> None:
        self._algebra, self._arguments = algebra, arguments
        self._setting = algebra._setting
        if self._setting.is_laurent and not self._takes_negative_parts:
            raise ValueError(f"{self._realization_name()} has no negative parts; use laurent=False")
        self._engine = self._make_engine()
        ring = algebra.base_ring()
        CombinatorialFreeModule.__init__(
            self,
            ring,
            self._index_set(self._setting.n, self._setting.is_laurent),
            category=(algebra.Realizations(), GradedAlgebrasWithBasis(ring).Commutative()),
            sorting_key=self._engine.sorting_key,
            sorting_reverse=True,
        )

    def __reduce__(self) -> Reduction:
        cls, arguments = self._constructor()
        if "storage_name" not in vars(cls):
            raise ValueError(
                f"give the class {cls.__qualname__} a storage_name of its own; "
                "without one it would be loaded as another class"
            )
        return stored("basis", self._algebra, self.storage_name, *arguments)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        algebra, arguments = builder(self._algebra), [plain(builder, x) for x in self._arguments]
        cls, _ = self._constructor()
        if "_method_of_algebra" in vars(cls):
            return getattr(algebra, cls._method_of_algebra)(*arguments)
        if is_from_script(cls):
            return builder.name(cls.__name__)(algebra, *arguments)
        return builder.import_name(cls.__module__, cls.__name__)(algebra, *arguments)

    def _make_engine(self) -> Engine:
        """Return the mathematics of this basis. Each basis of the package has its own."""
        return OwnEngine(self)

    def _constructor(self) -> tuple[type[MacdonaldBasis], tuple[Any, ...]]:
        """Return the class that made this basis, and its arguments after the algebra."""
        # Sage gives each parent a class of its own, which derives from that one.
        return type(self).__bases__[0], self._arguments

    def _in_algebra(self, algebra: PermutedBasementMacdonaldPolynomials) -> MacdonaldBasis:
        """Return the basis of the same kind in another algebra."""
        cls, arguments = self._constructor()
        return cls(algebra, *arguments)

    def _from_lifted(self, f: Mapping[Any, Lifted]) -> MacdonaldElement:
        """Return the element with these coefficients, none of which is 0."""
        return self.element_class(self, self._parameters.scalars.lower_all(f), True)

    def _from_monomials(self, f: Monomials) -> MacdonaldElement:
        return self._from_lifted(self._engine.from_monomials(f))

    def _own_basis(self) -> MacdonaldBasis:
        return self

    def _realization_name(self) -> str:
        name = self.storage_name.removeprefix("sage_permbasement.")
        return f"the {name} basis"

    def _repr_(self) -> str:
        return f"{self._algebra}, in {self._realization_name()}"

    def _repr_term(self, index: Any) -> str:
        return f"{self.symbol}{list(index)}"

    def _latex_term(self, index: Any) -> str:
        return f"{self.symbol}_{{{commas(index)}}}"

    def _ascii_art_term(self, index: Any) -> Any:
        return ascii_art(self._repr_term(index))

    def _unicode_art_term(self, index: Any) -> Any:
        return unicode_art(self._repr_term(index))

    def _as_index(self, index: Any) -> Any:
        if self._is_indexed_by_shapes:
            index = mirrored_if_diagram(index)
        is_bare_part = self._setting.n == 1 and not isinstance(index, Iterable)
        return self._indices((index,) if is_bare_part else index)

    def __getitem__(self, index: Any) -> MacdonaldElement:
        return self.monomial(index)

    def monomial(self, index: Any) -> MacdonaldElement:
        """
        Return one basis element; ``B[index]`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).E([2, 3, 1]).monomial([1, 0, 2])
            E[1, 0, 2]^[2, 3, 1]
        """
        return self.element_class(self, {self._as_index(index): self.base_ring().one()})

    def term(self, index: Any, coeff: ScalarLike = None) -> MacdonaldElement:
        """
        Return a multiple of one basis element.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical().term([1, 0], 3)
            3*E[1, 0]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    @guarded
    def sum_of_terms(self, terms: Any, distinct: bool = False) -> MacdonaldElement:
        """
        Return the sum of the terms ``(index, coefficient)``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: E.sum_of_terms([([0, 1], 2), ([1, 0], 3)])
            2*E[0, 1] + 3*E[1, 0]
        """
        ring = self.base_ring()
        total: dict[Any, Any] = {}
        for index, c in terms.items() if is_mapping(terms) else terms:
            index, c = self._as_index(index), as_coefficient(c, ring)
            total[index] = total[index] + c if index in total else c
        return self._from_dict(total)

    def _sum_of_monomials(self, indices: Any) -> MacdonaldElement:
        return self.sum_of_terms((index, 1) for index in indices)

    def one_basis(self) -> Any:
        """
        Return the index of the polynomial 1.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical().one_basis()
            (0, 0)
        """
        index = self._engine.index_of_one()
        if index is None:
            raise ValueError("the polynomial 1 is no element of this basis; use one()")
        return index

    def degree_on_basis(self, index: Any) -> Integer:
        """
        Return the degree of one basis element, which must be homogeneous.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical().degree_on_basis([2, 1])
            3
        """
        index = self._as_index(index)
        degree = sum(self._engine.shape(index))
        if not self._engine.is_graded and {*map(sum, self._engine.monomials_of(index))} != {degree}:
            raise ValueError(f"{self[index]} is not homogeneous, so it has no degree")
        return Integer(degree)

    def _an_element_(self) -> MacdonaldElement:
        linear = list(islice(self._indices.of_size(1), 2))
        return self.sum_of_terms(zip([self._indices.first(), *linear], [2, self._parameters.q, 3]))

    def expand_on_basis(self, index: ShapeLike) -> Any:
        """
        Return one basis element as a polynomial. A basis of your own defines this.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2, q=0, t=0).classical()
            sage: E.expand_on_basis([0, 1])
            x0 + x1
        """
        if isinstance(self._engine, OwnEngine):
            raise NotImplementedError("a basis must define expand_on_basis")
        return self[index].expand()

    def monomial_order(self, exponent: ShapeLike) -> tuple[int, ...]:
        """
        Return integers that order the monomials, when compared lexicographically.

        Each basis element is its highest monomial plus lower ones. A basis of your own may define
        this. By default, exponents are compared by their decreasing rearrangements, and then from
        the right. Locks and Schubert polynomials compare them from the right alone.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.key_basis().monomial_order([2, 0, 1]), M.lock_basis().monomial_order([2, 0, 1])
            ((2, 1, 0, 1, 0, 2), (1, 0, 2))
        """
        exponent = as_composition(exponent, "exponent", self._setting.n, self._setting.is_laurent)
        if isinstance(self._engine, OwnEngine):
            return Engine.order(self._engine, exponent)
        return self._engine.order(self._engine.index_with_leading(exponent))

    @guarded
    def _element_constructor_(self, x: Any) -> MacdonaldElement:
        if isinstance(x, MacdonaldElement):
            same = interface.reindexed(self, x)
            if same is not None:
                return same
            if self._setting.is_laurent and not x.parent()._takes_negative_parts:
                x = x._algebra.monomial_basis()(x)
            theirs = x._setting
            if theirs != self._setting and self._setting.extends(theirs):
                x = x.parent()._in_algebra(self._algebra).sum_of_terms(x)
            if x._algebra is self._algebra:
                return self._converted(x)
        elif is_sequence(x):
            return self.monomial(x)
        try:
            ours = as_our_element(self._algebra, x)
            if ours is not None:
                return self._converted(ours)
            monomials = interface.read_monomials(self, x, by_position=True)
            return self._from_monomials(monomials)
        except PoleError as error:
            raise NotExpressible(str(error)) from None

    def _converted(self, f: MacdonaldElement) -> MacdonaldElement:
        """Convert an element of any basis of this algebra."""
        if f.parent() is self:
            return f
        source = f.parent()._engine
        return self._from_lifted(self._engine.converted(source, f._lifted()))

    def change_ring(self, ring: Any) -> MacdonaldBasis:
        """
        Return this basis of the algebra's ``change_ring(ring)``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2, q=2, t=3).classical()
            sage: E.change_ring(GF(7)).base_ring()
            Finite Field of size 7
        """
        return self._in_algebra(self._algebra.change_ring(ring))

    @guarded
    def product(self, left: MacdonaldElement, right: MacdonaldElement) -> MacdonaldElement:
        """
        Return ``left * right`` in this basis.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: E.product(E[1, 1], E[0, 2])
            E[1, 3]
        """
        f, g = self(left)._lifted(), self(right)._lifted()
        return self._from_lifted(self._engine.product(f, g))


@reads("basis")
def read_basis(algebra: Any, name: str, *arguments: Any) -> MacdonaldBasis:
    if name not in _STORED_BASES:
        raise ValueError(f"define the basis {name!r}, or upgrade the package, to open this object")
    return _STORED_BASES[name](algebra, *arguments)
