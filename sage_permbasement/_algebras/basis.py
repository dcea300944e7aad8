"""What all bases share: indexing, printing, conversion and products."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from numbers import Number
from typing import TYPE_CHECKING, Any

from sage.misc.latex import latex, latex_variable_name
from sage.typeset.ascii_art import ascii_art
from sage.typeset.unicode_art import unicode_art

from .._algorithms.engines.base import BaseEngine
from .._coefficients.rings import as_coefficient, variables_in, variables_of
from .._coefficients.source_code import plain
from .._compatibility.scripts import is_from_script
from .._compatibility.singular import guarded
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Monomials
from .._support.errors import NotExpressible, PoleError
from .._support.inputs import is_mapping, is_sequence
from .._support.kinds import ScalarLike
from .._support.refusals import Refused
from .._support.sage_classes import CombinatorialFreeModule
from .._support.sage_types import Scalar
from . import interface
from .coercion import Coercion
from .element import BaseElement
from .linear_algebra import LinearAlgebra
from .ring_methods import RingMethods

if TYPE_CHECKING:
    from .algebra import BaseAlgebra


def commas(parts: Sequence[Any]) -> str:
    """Write an index in LaTeX. The parts of a weight may be fractions."""
    return ",".join(str(x if type(x) is int else latex(x)) for x in parts)


class BaseBasis(RingMethods, Coercion, LinearAlgebra):
    """A basis, made from its algebra and some plain arguments. A subclass gives its engine."""

    symbol = "B"
    # The name under which the algebra offers this basis, if it does.
    _method_of_algebra: str
    _takes_negative_parts = True
    # Whether the same basis exists for other values of the parameters.
    _follows_parameters = True
    cherednik_eigenvalue: Any = Refused(
        "only the elements of M.classical() are eigenvectors of the Cherednik operators"
    )

    def __init__(self, algebra: BaseAlgebra, arguments: Any, indices: Any, category: Any) -> None:
        self._algebra, self._arguments = algebra, arguments
        self._setting, self._parameters = algebra._setting, algebra._parameters
        if self._setting.is_laurent and not self._takes_negative_parts:
            raise ValueError(f"{self._realization_name()} has no negative parts; use laurent=False")
        self._engine = self._make_engine()
        CombinatorialFreeModule.__init__(
            self,
            algebra.base_ring(),
            indices,
            category=(algebra.Realizations(), category.Commutative()),
            sorting_key=self._engine.sorting_key,
            sorting_reverse=True,
        )

    def _make_engine(self) -> BaseEngine:
        """Return the mathematics of this basis."""
        raise NotImplementedError

    def _realization_name(self) -> str:
        raise NotImplementedError

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        algebra, arguments = builder(self._algebra), [plain(builder, x) for x in self._arguments]
        cls, _ = self._constructor()
        if "_method_of_algebra" in vars(cls):
            return getattr(algebra, cls._method_of_algebra)(*arguments)
        if is_from_script(cls):
            return builder.name(cls.__name__)(algebra, *arguments)
        return builder.import_name(cls.__module__, cls.__name__)(algebra, *arguments)

    def _constructor(self) -> tuple[Any, tuple[Any, ...]]:
        """Return the class that made this basis, and its arguments after the algebra."""
        # Sage gives each parent a class of its own, which derives from that one.
        return type(self).__bases__[0], self._arguments

    def _in_algebra(self, algebra: Any) -> Any:
        """Return the basis of the same kind in another algebra."""
        cls, arguments = self._constructor()
        return cls(algebra, *arguments)

    def _from_lifted(self, f: Mapping[Any, Lifted]) -> Any:
        """Return the element with these coefficients, none of which is 0."""
        return self.element_class(self, self._parameters.scalars.lower_all(f), True)

    def _from_monomials(self, f: Monomials) -> Any:
        return self._from_lifted(self._engine.from_monomials(f))

    def _own_basis(self) -> BaseBasis:
        return self

    def _repr_(self) -> str:
        return f"{self._algebra}, in {self._realization_name()}"

    @cached_property
    def _shown_parameters(self) -> dict[str, Scalar]:
        """
        Return the parameters that a term must show, so that it is not taken for the generic one.

        A number other than 0, or another name for a variable, shows in the coefficients.
        """
        values, variables = self._parameters.values, variables_of(self.base_ring())
        changed = {name: c for name, c in values.items() if str(c) != name}
        is_formula = any(variables_in(c) and str(c) not in variables for c in values.values())
        are_swapped = any(str(changed.get(str(c))) in values for c in changed.values())
        if is_formula or are_swapped:
            return changed
        return {name: c for name, c in values.items() if not c}

    def _text_of_parameters(self) -> str:
        values = ", ".join(f"{name}={c}" for name, c in self._shown_parameters.items())
        return f"({values})" if values else ""

    def _tex_of_parameters(self) -> str:
        shown, names = self._shown_parameters, self._parameters.values
        values = [latex(shown[x]) if x in shown else latex_variable_name(x) for x in names]
        return f"(x;{','.join(map(str, values))})" if shown else ""

    def _repr_term(self, index: Any) -> str:
        return f"{self.symbol}{list(index)}"

    def _latex_term(self, index: Any) -> str:
        return f"{self.symbol}_{{{commas(index)}}}"

    def _ascii_art_term(self, index: Any) -> Any:
        return ascii_art(self._repr_term(index))

    def _unicode_art_term(self, index: Any) -> Any:
        return unicode_art(self._repr_term(index))

    def _as_index(self, index: Any) -> Any:
        # Python passes the index of ``B[3]`` as a bare number.
        return self._indices((index,) if isinstance(index, Number) else index)

    def __getitem__(self, index: Any) -> Any:
        return self.monomial(index)

    def monomial(self, index: Any) -> Any:
        """
        Return one basis element; ``B[index]`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).E([2, 3, 1]).monomial([1, 0, 2])
            E[1, 0, 2]^[2, 3, 1]
        """
        return self.element_class(self, {self._as_index(index): self.base_ring().one()})

    def term(self, index: Any, coeff: ScalarLike = None) -> BaseElement:
        """
        Return a multiple of one basis element.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2).classical().term([1, 0], 3)
            3*E[1, 0]
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    @guarded
    def sum_of_terms(self, terms: Any, distinct: bool = False) -> Any:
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

    def _sum_of_monomials(self, indices: Any) -> BaseElement:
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

    @guarded
    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(x, BaseElement):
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
            ours = self._algebra._recognised(x)
            if ours is not None:
                return self._converted(ours)
            monomials = interface.read_monomials(self, x, by_position=True)
            return self._from_monomials(monomials)
        except PoleError as error:
            raise NotExpressible(str(error)) from None

    def _converted(self, f: Any) -> Any:
        """Convert an element of any basis of this algebra."""
        if f.parent() is self:
            return f
        source = f.parent()._engine
        return self._from_lifted(self._engine.converted(source, f._lifted()))

    def change_ring(self, ring: Any) -> BaseBasis:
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
    def product(self, left: BaseElement, right: BaseElement) -> BaseElement:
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
