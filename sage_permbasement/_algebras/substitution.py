"""Values for the parameters, and other base rings, as methods of an element."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage.structure.element import InfinityElement

from .._coefficients.rings import convert, variables_of
from .._coefficients.specialization import Specialization, by_variable
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Vector, without_zeros
from .._kernel.sharing import once_each
from .._support.errors import PoleError
from .._support.kinds import ScalarLike
from .interface import ElementCore

if TYPE_CHECKING:
    from .algebra import BaseAlgebra
    from .element import BaseElement


def unless_pole(compute: Callable[[], Vector]) -> Vector | None:
    try:
        return compute()
    except PoleError:
        return None


@guarded_methods
class Specializations(ElementCore):
    def _mapped(
        self, algebra: BaseAlgebra, image: Callable[[Lifted], Lifted], keeps_basis: bool
    ) -> BaseElement:
        """Apply a map of coefficients, and answer in this basis of ``algebra`` if it can."""
        if not (self._basis._follows_parameters or algebra._setting.extends(self._setting)):
            return self._algebra.monomial_basis()(self)._mapped(algebra, image, keeps_basis)
        target = self._basis._in_algebra(algebra)
        engine = target._engine

        def by_terms() -> Vector:
            if isinstance(image, Specialization):
                coefficients = self.monomial_coefficients(copy=False)
                return without_zeros(once_each(image.of_scalar, coefficients, "specialising"))
            return without_zeros(once_each(image, self._lifted()))

        if not engine.has_parameters:
            return target._from_lifted(by_terms())
        if keeps_basis and engine.is_specialized_by_terms(self.support()):
            terms = unless_pole(by_terms)
            if terms is not None:
                return target._from_lifted(terms)
        # A zero of a coefficient can cancel a pole of its basis element, and conversely.
        monomials = without_zeros(once_each(image, self._monomials()))
        terms = unless_pole(lambda: engine.from_monomials(monomials)) if keeps_basis else None
        if terms is None:
            return algebra.monomial_basis()._from_monomials(monomials)
        return target._from_lifted(terms)

    def _substituted(self, wanted: dict[str, Any], strict: bool) -> BaseElement:
        values = by_variable(self._parameters, wanted, strict)
        if not values:
            return self._basis(self)
        infinite = [k for k, value in values.items() if isinstance(value, InfinityElement)]
        if infinite:
            # The limit of a rational function at infinity is its value at 1/x = 0.
            variables = variables_of(self._parameters.scalars.field)
            inverted = self._substituted({k: 1 / variables[k] for k in infinite}, strict)
            try:
                return inverted.subs({**values, **dict.fromkeys(infinite, 0)})
            except PoleError:
                raise PoleError(
                    f"a coefficient has no limit at {' = '.join(infinite)} = oo"
                ) from None
        image = Specialization(self._parameters, values)
        algebra = self._algebra._with_parameters(image.target)
        return self._mapped(algebra, image, image.keeps_parameters)

    def specialize(
        self, q: ScalarLike = None, t: ScalarLike = None, **others: ScalarLike
    ) -> BaseElement:
        """
        Substitute for ``q``, ``t`` or other parameters, in the coefficients and in the basis.

        This is ``subs``, except that it refuses a new value for a parameter that
        already has one, in a base ring without that variable. The value ``oo`` gives the
        limit, which for a basis of polynomials `E` is answered in monomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).classical()[0, 2]
            sage: f.specialize(q=0, t=0).expand()
            x0^2 + x0*x1 + x1^2
            sage: f.specialize(q=oo, t=oo)
            x^[0, 2]
        """
        return self._substituted(self._algebra._given_values(q, t, others), strict=True)

    def change_ring(self, ring: Any) -> BaseElement:
        """
        Return this polynomial in the algebra's ``change_ring(ring)``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2, q=2, t=3).classical()[0, 1]
            sage: f.expand(), f.change_ring(GF(7)).expand()
            (2/5*x0 + x1, -x0 + x1)
        """
        algebra, source = self._algebra.change_ring(ring), self._parameters
        scalars = algebra._parameters.scalars

        def image(c: Lifted) -> Lifted:
            try:
                value = source.scalars.lower_to_field(c)
                return scalars.lift(convert(value, scalars.field, "the coefficient"))
            except ValueError as error:
                raise PoleError(str(error)) from None

        return self._mapped(algebra, image, keeps_basis=True)
