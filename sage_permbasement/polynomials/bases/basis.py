"""What all bases of type A share, and what a basis of the user's own defines."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING, Any

from sage.categories.graded_algebras_with_basis import GradedAlgebrasWithBasis
from sage.rings.integer import Integer

from ..._algebras.basis import BaseBasis
from ..._algorithms.engines.engine import Engine
from ..._support.inputs import as_composition, mirrored_if_diagram
from ..._support.kinds import ShapeLike
from ..._support.storage import Reduction, reads, stored
from .._parent_methods.identity_tests import IdentityTests
from .._parent_methods.random_elements import RandomElements
from ..element import MacdonaldElement
from ._grading import Grading
from ._indices import Shapes
from ._own_engine import OwnEngine

if TYPE_CHECKING:
    from ..algebra import PermutedBasementMacdonaldPolynomials

_STORED_BASES: dict[str, type[MacdonaldBasis]] = {}


class MacdonaldBasis(IdentityTests, RandomElements, Grading, BaseBasis):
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
    graded = False
    # Whether an index is the shape of a skyline diagram, and not an exponent.
    _is_indexed_by_shapes = False
    _index_set: type[Shapes] = Shapes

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
        indices = self._index_set(algebra._setting.n, algebra._setting.is_laurent)
        super().__init__(algebra, arguments, indices, GradedAlgebrasWithBasis(algebra.base_ring()))

    def __reduce__(self) -> Reduction:
        cls, arguments = self._constructor()
        if "storage_name" not in vars(cls):
            raise ValueError(
                f"give the class {cls.__qualname__} a storage_name of its own; "
                "without one it would be loaded as another class"
            )
        return stored("basis", self._algebra, self.storage_name, *arguments)

    def _make_engine(self) -> Engine:
        """Return the mathematics of this basis. Each basis of the package has its own."""
        return OwnEngine(self)

    def _realization_name(self) -> str:
        name = self.storage_name.removeprefix("sage_permbasement.")
        return f"the {name} basis"

    def _as_index(self, index: Any) -> Any:
        return super()._as_index(
            mirrored_if_diagram(index) if self._is_indexed_by_shapes else index
        )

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


@reads("basis")
def read_basis(algebra: Any, name: str, *arguments: Any) -> MacdonaldBasis:
    if name not in _STORED_BASES:
        raise ValueError(f"define the basis {name!r}, or upgrade the package, to open this object")
    return _STORED_BASES[name](algebra, *arguments)
