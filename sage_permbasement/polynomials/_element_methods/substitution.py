"""Values for q, t and the x, and other base rings, as methods of an element."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from sage.structure.element import InfinityElement

from ..._algorithms import in_monomials
from ..._coefficients.rings import as_exact, convert, ring_for, variables_in, variables_of
from ..._coefficients.specialization import Specialization, as_assignments, by_variable
from ..._compatibility.singular import guarded_methods
from ..._kernel.arithmetic.interfaces import Lifted
from ..._kernel.arithmetic.vectors import Monomials, Vector, without_zeros
from ..._kernel.sharing import once_each
from ..._support.errors import PoleError
from ..._support.kinds import ScalarLike
from .. import _interface as interface
from .._interface import ElementCore

if TYPE_CHECKING:
    from ..algebra import PermutedBasementMacdonaldPolynomials as Algebra
    from ..element import MacdonaldElement


def _unless_pole(compute: Callable[[], Vector]) -> Vector | None:
    try:
        return compute()
    except PoleError:
        return None


def _variables_in_value(value: Any) -> set[str]:
    polynomial = value.expand() if isinstance(value, ElementCore) else value
    return variables_in(as_exact(polynomial, "the value of a variable"))


@guarded_methods
class Substitutions(ElementCore):
    def _mapped(
        self, algebra: Algebra, image: Callable[[Lifted], Lifted], keeps_basis: bool
    ) -> MacdonaldElement:
        """Apply a map of coefficients, and answer in this basis of ``algebra`` if it can."""
        if not (self._basis._follows_parameters or algebra._setting.extends(self._setting)):
            return self._algebra.monomial_basis()(self)._mapped(algebra, image, keeps_basis)
        target = self._basis._in_algebra(algebra)
        engine = target._engine
        if not engine.has_parameters:
            return target._from_lifted(without_zeros(once_each(image, self._lifted())))
        if keeps_basis and engine.is_specialized_by_terms(self.support()):
            terms = _unless_pole(lambda: without_zeros(once_each(image, self._lifted())))
            if terms is not None:
                return target._from_lifted(terms)
        # A zero of a coefficient can cancel a pole of its basis element, and conversely.
        monomials = without_zeros(once_each(image, self._monomials()))
        terms = _unless_pole(lambda: engine.from_monomials(monomials)) if keeps_basis else None
        if terms is None:
            return algebra.monomial_basis()._from_lifted(monomials)
        return target._from_lifted(terms)

    def _substituted(self, wanted: dict[str, Any], strict: bool) -> MacdonaldElement:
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

    def _images(self, values: dict[str, Any]) -> dict[int, Monomials] | None:
        """Read the values of some x, or return ``None`` if the result need not be a polynomial."""
        names = self._setting.names
        try:
            images = {
                names.index(name): interface.read_monomials(self._basis, value, by_position=False)
                for name, value in values.items()
            }
        except TypeError:
            return None
        if not self._setting.is_laurent:
            return images
        inverted = {k for exponent in self._monomials() for k in images if exponent[k] < 0}
        return None if any(len(images[k]) > 1 for k in inverted) else images

    def _composed(self, values: dict[str, Any]) -> Any:
        """Substitute for some of the x."""
        images = self._images(values)
        if images is None:
            result = self(**values)
            return self._basis(result) if result in self._basis else result
        terms = in_monomials.substitute(
            self._parameters, self._setting.n, self._monomials(), images
        )
        own = _unless_pole(lambda: self._engine.from_monomials(terms))
        if own is None:
            return self._algebra.monomial_basis()._from_lifted(terms)
        return self._basis._from_lifted(own)

    def subs(self, values: Any = None, *more: Any, **named: Any) -> Any:
        """
        Substitute for the `x`, and for variables of the coefficients such as `q`, all at once.

        The result expands to the polynomial that the same substitution gives in ``expand()``.
        So ``q`` means the variable of that name in the base ring. If the ring has none, it
        means the parameter, provided that this is a variable such as `s`; likewise ``t``.

        INPUT: keywords, a dict, or symbolic equations

        OUTPUT: an element of this basis of the specialised algebra, or of its monomial
        basis if this one degenerates there. A pole of the polynomial itself raises a
        :class:`PoleError`. A result that lies outside the algebra, such as a fraction in
        the `x`, is returned in one of Sage's rings.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: f, q, t = M.classical()[0, 1, 0], M.q(), M.t()
            sage: f.subs(q=t, t=q).subs(q=0).expand()
            x0 + x1
            sage: f.subs(q=t^2).subs(t=1)
            1/4*x^[1, 0, 0] + x^[0, 1, 0]
            sage: M.key_basis()[1, 0, 2].subs(x2=0)
            K[1, 2, 0]
        """
        wanted = as_assignments([values, *more], named, interface.name_of_variable)
        of_x = {name: wanted.pop(name) for name in self._setting.names if name in wanted}
        if not of_x:
            return self._substituted(wanted, strict=False)
        replaced = by_variable(self._parameters, wanted, strict=False).keys()
        in_values = set().union(*map(_variables_in_value, of_x.values()))
        if wanted and replaced.isdisjoint(in_values) and self._images(of_x) is not None:
            # In this order, a term that the x remove cannot bring a pole.
            return self._composed(of_x).subs(wanted)
        if not wanted:
            return self._composed(of_x)
        f = self._substituted(wanted, strict=False)
        lost = [x for name, x in variables_of(self.base_ring()).items() if name in in_values]
        return f.change_ring(ring_for(f.base_ring(), *lost)).subs(of_x)

    substitute = subs

    def specialize(self, q: ScalarLike = None, t: ScalarLike = None) -> MacdonaldElement:
        """
        Substitute for ``q``, ``t`` or both, in the coefficients and in the basis.

        This is :meth:`subs`, except that it refuses a new value for a parameter that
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
        wanted = {name: value for name, value in (("q", q), ("t", t)) if value is not None}
        return self._substituted(wanted, strict=True)

    def change_ring(self, ring: Any) -> MacdonaldElement:
        """
        Return this polynomial in the algebra's ``change_ring(ring)``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2, q=2, t=3).classical()[0, 1]
            sage: f.expand(), f.change_ring(GF(7)).expand()
            (2/5*x0 + x1, -x0 + x1)
        """
        algebra, source = self._algebra.change_ring(ring), self._parameters
        scalars = algebra._setting.parameters.scalars

        def image(c: Lifted) -> Lifted:
            try:
                value = source.scalars.lower_to_field(c)
                return scalars.lift(convert(value, scalars.field, "the coefficient"))
            except ValueError as error:
                raise PoleError(str(error)) from None

        return self._mapped(algebra, image, keeps_basis=True)
