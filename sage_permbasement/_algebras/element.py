"""An element of a basis: its coefficients, its display and its storage."""

from __future__ import annotations

from typing import Any

from sage.structure.element import parent

from .._coefficients import encoding
from .._coefficients.display import Factored, factored_element
from .._coefficients.long_sums import write_combination
from .._coefficients.rings import has_names
from .._support.inputs import brief
from .._support.options import option
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from .arithmetic import Arithmetic
from .as_polynomial import AsPolynomial
from .operators import CommonOperators
from .other_systems import OtherSystems
from .positivity import Positivity
from .substitution import Specializations


class BaseElement(
    Arithmetic, AsPolynomial, CommonOperators, OtherSystems, Positivity, Specializations
):
    """A finite sum of basis elements. Only the coefficients are held, and never the polynomial."""

    _stored_as = "element"

    def __reduce__(self) -> Reduction:
        ring = encoding.encode_ring(self.base_ring())
        data = tuple((encoding.plain_index(index), encoding.encode(c, ring)) for index, c in self)
        return stored(self._stored_as, self._basis, ring, data)

    def __copy__(self) -> BaseElement:
        return self

    def _repr_(self) -> str:
        if option("display") == "factored":
            return repr(self.factored())
        return write_combination(
            self._sorted_items_for_printing(),
            self.base_ring(),
            scalar_mult=self.parent().print_options()["scalar_mult"],
            repr_monomial=self._basis._repr_term,
            strip_one=True,
        )

    def _latex_(self) -> str:
        return self.factored()._latex_() if option("display") == "factored" else super()._latex_()

    def __getitem__(self, index: Any) -> Scalar:
        if isinstance(index, BaseElement) and index.parent() is self._basis:
            if [c for _, c in index] != [1]:
                raise ValueError(f"give one basis element or its index, not {brief(index)}")
            [index] = index.support()
        elif isinstance(index, BaseElement) or has_names(parent(index), self._setting.names):
            raise TypeError(
                f"{brief(index)} is no element of this basis; convert f to the basis you mean, "
                "or for a monomial use f.coefficient_of_monomial(exponent)"
            )
        return super().__getitem__(self._basis._as_index(index))

    def coefficient(self, index: Any) -> Scalar:
        """
        Return the coefficient of one basis element; ``f[index]`` does the same.

        Give its index, or the element itself. For a monomial, see :meth:`coefficient_of_monomial`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.monomial_basis()(M.classical()[0, 1]).coefficient([1, 0])
            (t - 1)/(q*t - 1)
        """
        return self[index]

    def __contains__(self, x: Any) -> bool:
        """An element holds its indices, and its terms ``(index, coefficient)``."""
        if x in self._basis.indices():
            return bool(self[x])
        is_term = isinstance(x, tuple) and len(x) == 2 and x[0] in self._basis.indices()
        return is_term and x[0] in self and (self[x[0]] == x[1]) is True

    def leading_support(self, key: Any = None) -> Any:
        """
        Return the index of the term that prints first, whose monomial is the highest.

        ``leading_term`` and its relatives follow this.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: (E[0, 1] + E[1, 0]).leading_support()
            (0, 1)
        """
        return max(self.support(), key=key or self._engine.sorting_key)

    def trailing_support(self, key: Any = None) -> Any:
        """
        Return the index of the term that prints last.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: (E[0, 1] + E[1, 0]).trailing_support()
            (1, 0)
        """
        return min(self.support(), key=key or self._engine.sorting_key)

    def factored(self) -> Factored:
        """
        Display this element with factored coefficients; see :func:`factored`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.ASEP()(M.classical()[0, 1]).factored()
            (1 - t)/(1 - q*t)*F[1, 0] + F[0, 1]
        """
        return factored_element(self)


@reads("element")
@reads("element of another type")
def read_element(basis: Any, ring: encoding.Description, terms: Any) -> BaseElement:
    base, index = basis.base_ring(), encoding.index_from_plain
    return basis._from_dict({index(x): encoding.decode(c, ring, base) for x, c in terms})
