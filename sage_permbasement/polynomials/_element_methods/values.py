"""Values and single coefficients, as methods of an element."""

from __future__ import annotations

from typing import Any

from ..._algebras import interface
from ..._coefficients.other_rings import value_at
from ..._coefficients.rings import as_exact, is_scalar
from ..._coefficients.specialization import as_assignments
from ..._compatibility.singular import guarded_methods
from ..._support.inputs import as_sequence, is_mapping, is_sequence
from ..._support.sage_types import Scalar
from .._interface import ElementCore


@guarded_methods
class Values(ElementCore):
    def __call__(self, *point: Any, **named: Any) -> Any:
        """
        Evaluate at a point. At scalars, this expands the polynomial only if that is cheapest.

        With numbers for `q` and `t`, this reaches nine or ten variables.

        Give the coordinates in order, or by their variables in a dict or as keywords.
        Values for `q` and `t` may follow, as for :meth:`subs`.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).classical()[0, 1]
            sage: f(1, 0)
            (t - 1)/(q*t - 1)
        """
        parameters = self._parameters
        if len(point) == 1 and is_mapping(point[0]):
            point, named = (), as_assignments(point, named, interface.name_of_variable)
        elif len(point) == 1 and is_sequence(point[0]):
            point = tuple(as_sequence(point[0], "the point"))
        if named and not point:
            point = tuple(named.pop(str(x), x) for x in self._algebra.polynomial_ring().gens())
        twice = named.keys() & set(self._setting.names)
        if twice:
            raise ValueError(f"{min(twice)} is given both by position and by name")
        if named:
            return self.subs(named)(point)
        point = tuple(x.expand() if isinstance(x, interface.ElementCore) else x for x in point)
        if len(point) != self._setting.n:
            raise ValueError(
                f"the point must have {self._setting.n} coordinates, but has {len(point)}"
            )
        scalars = parameters.scalars
        given, point = point, tuple(as_exact(x, "each coordinate") for x in point)
        if not all(is_scalar(x, scalars.field) for x in point):
            return value_at(parameters.scalars.lower_all(self._monomials()), parameters.ring, given)
        lifted = [scalars.lift(scalars.field(x)) for x in point]
        return scalars.lower_to_field(self._engine.value(self._lifted(), lifted))

    def principal_specialization(self) -> Scalar:
        r"""
        Return the value at `(1, t, \dots, t^{n-1})`, by a product formula for each term.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: f = PermutedBasementMacdonaldPolynomials(3).classical()[0, 0, 2]
            sage: factored(f.principal_specialization())
            (1 - q*t^3)*(1 - q^2*t^3)/((1 - q*t)*(1 - q^2*t))
        """
        value = self._engine.principal_specialization(self._lifted())
        scalars = self._parameters.scalars
        # The product formula answers in the base ring, and a value in its field of fractions.
        return scalars.lower(value) if self._has_closed_forms() else scalars.lower_to_field(value)
