"""The methods that Sage's polynomials have, as methods of an element."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.misc.derivative import derivative_parse

from .._algorithms import in_monomials
from .._coefficients.rings import convert, variables_of
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import Monomials, without_zeros
from .._kernel.sharing import once_each
from .._support.inputs import brief
from .._support.refusals import NeedsExpanding, Refused
from . import interface
from .interface import ElementCore

if TYPE_CHECKING:
    from .element import BaseElement


@guarded_methods
class AsPolynomial(ElementCore):
    # Sage gives these to every element of a ring or a module, but they cannot answer here.
    is_square = sqrt = __mod__ = Refused("for roots and remainders, use f.expand()")

    if not TYPE_CHECKING:
        # With this in sight, mypy would take any name for a method.

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_") or not hasattr(self._algebra.polynomial_ring().one(), name):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            return NeedsExpanding(name)

    def _place_of(self, variable: Any) -> int:
        name, names = interface.name_of_variable(variable), self._algebra.variable_names()
        if name not in names:
            raise ValueError(f"{brief(variable)} is none of the variables {', '.join(names)}")
        return names.index(name)

    def _differentiated(self, f: Monomials, variable: Any) -> Monomials:
        scalars = self._parameters.scalars
        if variable is None:
            if self._algebra.ngens() != 1:
                raise ValueError("give the variable to differentiate by, as in f.derivative(x0)")
            return in_monomials.derivative(self._parameters, f, 0)
        name = interface.name_of_variable(variable)
        parameter = variables_of(scalars.field).get(name)
        if parameter is None and name in self._parameters.values.keys() - set(self._setting.names):
            raise ValueError(f"{name} has a value here; differentiate before you substitute")
        if parameter is None:
            return in_monomials.derivative(self._parameters, f, self._place_of(variable))

        def by_parameter(c: Lifted) -> Lifted:
            result = scalars.lower_to_field(c).derivative(parameter)
            return scalars.lift(convert(result, scalars.field, "the derivative"))

        return without_zeros(once_each(by_parameter, f, "differentiating"))

    def derivative(self, *variables: Any) -> BaseElement:
        """
        Differentiate the polynomial, and answer in this basis.

        INPUT: as for Sage's polynomials, variables that may each be followed by a count. They
        may also be variables of the base ring, such as `q`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: K, (x0, x1, x2) = M.key_basis(), M.polynomial_ring().gens()
            sage: K[0, 2, 0].derivative(x1), K[0, 2, 0].derivative(x1, 2)
            (2*K[0, 1, 0] - K[1, 0, 0], 2*K[0, 0, 0])
        """
        f = self._monomials()
        for variable in derivative_parse(variables):
            f = self._differentiated(f, variable)
        return self._basis._from_monomials(f)

    diff = differentiate = derivative
