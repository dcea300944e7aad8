"""Values for the x together with the parameters, as a method of an element."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..._algebras import interface
from ..._algebras.substitution import Specializations, unless_pole
from ..._algorithms import in_monomials
from ..._coefficients.rings import as_exact, ring_for, variables_in, variables_of
from ..._coefficients.specialization import as_assignments, by_variable
from ..._compatibility.singular import guarded_methods
from ..._kernel.arithmetic.vectors import Monomials
from .._interface import ElementCore

if TYPE_CHECKING:
    pass


def _variables_in_value(value: Any) -> set[str]:
    polynomial = value.expand() if isinstance(value, interface.ElementCore) else value
    return variables_in(as_exact(polynomial, "the value of a variable"))


@guarded_methods
class Substitutions(ElementCore, Specializations):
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
        own = unless_pole(lambda: self._engine.from_monomials(terms))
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
