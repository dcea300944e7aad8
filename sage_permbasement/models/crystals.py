r"""
The crystal on fillings whose components expand `E` at `t = 0` in keys [AG]_.

.. MATH:: E_\alpha^{w_0}(x; q, 0) = \sum_C q^{\operatorname{maj} C} \kappa_{\gamma(C)}.

Here `w_0` is the decreasing basement, `C` runs over the connected components, and
`\gamma(C)` is the lexicographically least content in `C`.

EXAMPLES::

    sage: from sage_permbasement import SkylineCrystal
    sage: SkylineCrystal([0, 2, 0]).key_expansion()
    K[0, 2, 0] + q*K[0, 1, 1]
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Any

from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._kernel.enumeration import row_sets
from .._kernel.enumeration.layout import Layout
from .._kernel.enumeration.letters import encode
from .._kernel.enumeration.row_sets import Row
from .._kernel.shapes.boxes import Basement, Shape
from .._kernel.shapes.permuting import decreasing_basement
from .._support import cost, inputs
from .._support.kinds import IntegerLike, PublicCall, PublicSignature, ShapeLike, after_classcall
from .._support.storage import Reduction, reads, stored
from ..fillings import _interface as interface
from ..fillings.alphabet import Alphabet
from ..fillings.sets import SkylineFilling, flatten
from ..pictures._layered import COLORS, Arrow, layered_picture
from ..pictures._scene import Label
from ..pictures.picture import Picture, items_of
from ..polynomials import MacdonaldElement, PermutedBasementMacdonaldPolynomials
from ._choices import Choices, ChoiceSet


def _rows_of(T: SkylineFilling) -> tuple[Row, ...]:
    """Return the rows above the basement, with 0 where a column is too low."""
    return tuple(zip_longest(*T.columns(), fillvalue=0))


def _with_rows(crystal: SkylineCrystal, rows: Sequence[Row]) -> SkylineCrystalElement:
    """Undo ``_rows_of``."""
    columns = row_sets.columns_of([crystal.basement(), *rows])
    codes = tuple(tuple(map(encode, column)) for column in columns)
    return crystal.element_class(crystal, flatten(codes, crystal.basement()))


class SkylineCrystalElement(SkylineFilling):
    """
    A filling in a :class:`SkylineCrystal`. It has every method of a :class:`SkylineFilling`.

    Read the rows from the top, each sorted decreasingly, and bracket each `i + 1` with
    a later `i`. The operators change one unbracketed letter, and then rearrange the rows
    so that coinv is 0 again.

    EXAMPLES::

        sage: from sage_permbasement import SkylineCrystal
        sage: T = SkylineCrystal([1, 2, 0])([[1], [2, 2], []])
        sage: T.e(1), T.e(1).f(1) == T
        ([[2], [1, 1], []] on [3, 2, 1], True)
    """

    # From Sage's category of crystals.
    e_string: Any
    f_string: Any

    def _unbracketed(self, i: IntegerLike) -> tuple[list[int], list[int]]:
        """Return the rows of the unbracketed i and of the unbracketed i + 1, from the top."""
        i = inputs.as_index(i, len(self.shape()) - 1)
        lower: list[int] = []
        upper: list[int] = []
        for r, row in list(enumerate(self.rows()))[::-1]:
            if i + 1 in row:
                upper.append(r)
            if i in row and upper:
                upper.pop()
            elif i in row:
                lower.append(r)
        return lower, upper

    def _changed(self, rows: list[int], old: int, new: int) -> SkylineCrystalElement | None:
        """Exchange the two letters in one row, and in the rows that are locked to it."""
        if not rows:
            return None
        grid = [self.parent().basement(), *_rows_of(self)]
        low = high = rows[0] + 1
        j = grid[low].index(old)
        while low and grid[low - 1][j] == old and new in grid[low - 1][:j]:
            low -= 1
        while high + 1 < len(grid) and grid[high + 1][j] == old and new in grid[high + 1][j:]:
            high += 1
        for r in range(low, high + 1):
            grid[r] = tuple({old: new, new: old}.get(a, a) for a in grid[r])
        return _with_rows(self.parent(), grid[1:]) if low else None

    def e(self, i: IntegerLike) -> SkylineCrystalElement | None:
        """
        Turn the first unbracketed `i + 1` into `i`, or return ``None`` if there is none.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: SkylineCrystal([0, 2, 0])([[], [2, 2], []]).e(1)
            [[], [2, 1], []] on [3, 2, 1]
        """
        return self._changed(self._unbracketed(i)[1], int(i) + 1, int(i))

    def f(self, i: IntegerLike) -> SkylineCrystalElement | None:
        """
        Turn the last unbracketed `i` into `i + 1`, or return ``None`` if that is no element.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: T = SkylineCrystal([0, 2, 0])([[], [2, 1], []])
            sage: T.f(1), T.f(2)
            ([[], [2, 2], []] on [3, 2, 1], None)
        """
        return self._changed(self._unbracketed(i)[0][::-1], int(i), int(i) + 1)

    def s(self, i: IntegerLike) -> SkylineCrystalElement | None:
        """
        Reflect in the string of `i`, or return ``None`` if that is no element, as :meth:`f` does.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: T = SkylineCrystal([0, 2, 0])([[], [2, 2], []])
            sage: T.s(1), T.s(2)
            ([[], [1, 1], []] on [3, 2, 1], None)
        """
        steps = self.phi(i) - self.epsilon(i)
        return self.f_string([i] * steps) if steps > 0 else self.e_string([i] * -steps)

    def epsilon(self, i: IntegerLike) -> Integer:
        """
        Return the number of unbracketed `i + 1`, which is how often :meth:`e` applies.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: SkylineCrystal([0, 2, 0])([[], [2, 2], []]).epsilon(1)
            2
        """
        return Integer(len(self._unbracketed(i)[1]))

    def phi(self, i: IntegerLike) -> Integer:
        """
        Return the number of unbracketed `i`. As in any Demazure crystal, :meth:`f` may
        apply less often.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: SkylineCrystal([0, 2, 0])([[], [2, 2], []]).phi(2)
            2
        """
        return Integer(len(self._unbracketed(i)[0]))

    def weight(self) -> Any:
        """
        Return the content, as a weight of the ambient space.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: SkylineCrystal([0, 2, 0])([[], [2, 1], []]).weight()
            (1, 1, 0)
        """
        return self.parent().weight_lattice_realization()(list(self.content()))


class SkylineCrystal(ChoiceSet[SkylineCrystalElement], interface.ParentOfFillings):
    r"""
    The crystal of the non-attacking fillings with the decreasing basement and coinv = 0.

    The operators keep maj, and each connected component is a Demazure crystal [AG]_.
    So its monomials sum to a key polynomial; see :meth:`key_expansion`.

    INPUT:

    - ``shape`` -- the column heights, at least two

    EXAMPLES::

        sage: from sage_permbasement import SkylineCrystal
        sage: B = SkylineCrystal([0, 2, 0]); B
        Skyline crystal of shape [0, 2, 0]
        sage: B.digraph().connected_components_number()
        2
    """

    Element = SkylineCrystalElement
    _basement: Basement
    # From Sage's category of crystals.
    cartan_type: Any
    weight_lattice_realization: Any

    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    def __classcall_private__(cls: type, shape: ShapeLike) -> SkylineCrystal:
        shape = inputs.as_shape(shape)
        inputs.check_diagram_size(shape)
        if len(shape) < 2:
            raise ValueError("a crystal needs at least two columns")
        return super().__classcall__(cls, shape)  # type: ignore[misc]

    @after_classcall
    def __init__(self, shape: Shape) -> None:
        from sage.categories.finite_crystals import FiniteCrystals
        from sage.categories.highest_weight_crystals import HighestWeightCrystals
        from sage.combinat.root_system.cartan_type import CartanType

        self._shape, self._depth = shape, max(shape)
        self._basement = decreasing_basement(len(shape))
        self._layout, self._alphabet = Layout(shape), Alphabet(len(shape))
        self._cartan_type = CartanType(["A", len(shape) - 1])
        super().__init__(category=(FiniteCrystals(), HighestWeightCrystals()))

    def __reduce__(self) -> Reduction:
        return stored("crystal", self._shape)

    def _repr_(self) -> str:
        return f"Skyline crystal of shape {list(self._shape)}"

    @cached_property
    def _layers(self) -> list[dict[Row, list[tuple[Row, int]]]]:
        """For each row that occurs, the rows on it, with their numbers of completions."""
        shape, n, layers = self._shape, len(self._shape), []
        cost.require(cost.sets.rows_of_a_crystal(shape), f"counting the {str(self).lower()}")
        reached: list[Row] = [self._basement]
        for r in range(1, self._depth + 1):
            layers.append({x: [*row_sets.rows_on(shape, r, x, range(1, n + 1))] for x in reached})
            reached = list({row: None for rows in layers[-1].values() for row in rows})
        counts, result = dict.fromkeys(reached, 1), []
        for layer in layers[::-1]:
            result.append({x: [(row, counts[row]) for row in rows] for x, rows in layer.items()})
            counts = {x: sum(count for _, count in rows) for x, rows in result[-1].items()}
        return result[::-1]

    def _branches(self, chosen: Choices) -> list[tuple[Row, int]]:
        return self._layers[len(chosen)][chosen[-1] if chosen else self._basement]

    def _from_choices(self, choices: Choices) -> SkylineCrystalElement:
        return _with_rows(self, choices)

    def _choices_of(self, element: Any) -> Choices:
        return _rows_of(element)

    def _check(self, T: SkylineFilling) -> None:
        if (T.shape(), T.basement()) != (self._shape, self._basement):
            raise ValueError(
                f"the crystal needs the shape {list(self._shape)} and the decreasing basement"
            )
        interface.require_non_attacking(T, "the crystal")
        if T.coinv():
            raise ValueError(f"the crystal needs coinv = 0, but it is {T.coinv()}")

    def _element_constructor_(self, x: Any) -> SkylineCrystalElement:
        T = x if isinstance(x, SkylineFilling) else SkylineFilling(x, self._basement)
        self._check(T)
        return self._from_choices(self._choices_of(T))

    @lazy_attribute
    def module_generators(self) -> tuple[SkylineCrystalElement, ...]:
        """The highest weight elements, one in each component."""
        indices = range(1, len(self._shape))
        return tuple(T for T in self.list() if not any(T.epsilon(i) for i in indices))

    def basement(self) -> Basement:
        """
        Return the decreasing basement.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: SkylineCrystal([0, 2, 0]).basement()
            (3, 2, 1)
        """
        return self._basement

    def picture(self) -> Picture:
        """
        Draw the crystal graph, with the fillings as its nodes.

        An arrow labelled `i` applies the operator `f_i`. Each connected component has its
        highest weight element at the top.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: SkylineCrystal([0, 2, 0]).picture()
            Picture of the skyline crystal of shape [0, 2, 0]; see plot(), svg() or tikz()
        """
        name, n = f"the {str(self).lower()}", len(self._shape)
        size = cost.sets.graph_picture(int(self.cardinality()), n + sum(self._shape))
        cost.require(size, f"drawing {name}")

        def leaving(T: SkylineCrystalElement) -> list[Arrow]:
            images = {i: T.f(i) for i in range(1, n)}
            return [
                Arrow(T, U, Label(0, 0, (str(i),), str(i), 0.9, COLORS[(i - 1) % len(COLORS)]))
                for i, U in images.items()
                if U is not None
            ]

        roots = self.module_generators
        return layered_picture(roots, lambda T: items_of(T.picture()), leaving, name)

    def q_dimension(self, q: Any = None, prec: Any = None, use_product: bool = False) -> Any:
        """
        Count the elements by their distance from a highest weight element.

        Sage's product formula is for whole crystals, so ``use_product`` is refused.

        EXAMPLES::

            sage: from sage_permbasement import SkylineCrystal
            sage: SkylineCrystal([0, 2, 0]).q_dimension()
            2*q^2 + 2*q + 2
        """
        from sage.categories.highest_weight_crystals import HighestWeightCrystals

        if use_product:
            raise ValueError("the product formula does not hold for a Demazure crystal")
        return HighestWeightCrystals.ParentMethods.q_dimension(self, q, prec)

    def character(self, R: Any = None) -> Any:
        """
        Return the sum of the weights, in the group algebra of the ambient space.

        It is :meth:`key_expansion` at `q = 1`, and converts into our bases.

        INPUT:

        - ``R`` -- (optional) a ``WeylCharacterRing`` to answer in; this needs a symmetric
          character, as that of a decreasing shape is

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, SkylineCrystal
            sage: character = SkylineCrystal([0, 2, 0]).character()
            sage: PermutedBasementMacdonaldPolynomials(3).key_basis()(character)
            K[0, 2, 0] + K[0, 1, 1]
        """
        M = PermutedBasementMacdonaldPolynomials(len(self._shape), 1, 0, ZZ)
        f, space = M.classical()[self._shape[::-1]], self.weight_lattice_realization()
        if R is None:
            terms = M.monomial_basis()(f)
            return space.algebra(ZZ).sum_of_terms((space(list(e)), c) for e, c in terms)
        if R.cartan_type() != self.cartan_type():
            raise ValueError(f"R must have the type {self.cartan_type()}, not {R.cartan_type()}")
        if not f.is_symmetric():
            raise ValueError("this character is not symmetric, so it does not lie in R")
        return R.sum(c * R(space(list(index[::-1]))) for index, c in M.key_basis()(f))

    def key_expansion(self) -> MacdonaldElement:
        """
        Return `E` at `t = 0` in the key basis, with one term for each connected component.

        The basement decreases, so this is ``nonsymmetric_q_whittaker`` of the reversed shape.
        It is computed from that polynomial, and does not list the crystal.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, SkylineCrystal
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: SkylineCrystal([1, 0, 3]).key_expansion() == M.nonsymmetric_q_whittaker([3, 0, 1])
            True
        """
        M = PermutedBasementMacdonaldPolynomials(len(self._shape))
        at_zero = M.specialize(t=0)
        terms = at_zero.key_basis()(at_zero.classical()[self._shape[::-1]])
        return M.key_basis().sum_of_terms(terms)


reads("crystal")(SkylineCrystal)
