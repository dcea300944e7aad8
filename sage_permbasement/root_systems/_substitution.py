"""Values at points and substitutions, as methods of an element."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sage.rings.integer_ring import ZZ

from .._algebras import interface
from .._algebras.substitution import Specializations
from .._coefficients.other_rings import value_at
from .._coefficients.powers import value_of_terms
from .._coefficients.rings import as_exact, is_scalar
from .._coefficients.specialization import as_assignments
from .._compatibility.singular import guarded_methods
from .._kernel.arithmetic.vectors import scaled
from .._support.inputs import as_sequence, is_mapping, is_sequence
from . import _operators
from ._interface import ElementCore


@guarded_methods
class Substitutions(ElementCore, Specializations):
    def __call__(self, *point: Any, fundamental: Any = None, **named: Any) -> Any:
        r"""
        Evaluate at a point, given by the values of `x^{e_1}, x^{e_2}, \dots`.

        A spin weight has no value there. So ``fundamental`` may give the values of the
        `x^{\omega_i}` instead, for Sage's fundamental weights. Other keywords go to :meth:`subs`.

        EXAMPLES::

            sage: from sage_permbasement import RelativeMacdonaldPolynomials
            sage: E = RelativeMacdonaldPolynomials(['B', 2, 1], q=0, t=0).E()
            sage: E[-1, 0](1, 1), E[-1/2, -1/2](fundamental=[1, 1])
            (5, 4)
        """
        if len(point) == 1 and is_mapping(point[0]):
            return self.subs(point[0], **named)
        if named:
            f = self.subs(named)
            return f(*point, fundamental=fundamental) if point or fundamental is not None else f
        if point and fundamental is not None:
            raise TypeError("give the point by its coordinates or as fundamental, but not both")
        if fundamental is not None or (len(point) == 1 and is_sequence(point[0])):
            point = tuple(as_sequence(point[0] if point else fundamental, "the point"))
        exponent_of = self._algebra._exponent_in(fundamental is not None)
        length = len(exponent_of(self._parameters.datum.zero))
        if len(point) != length:
            raise ValueError(f"the point must have {length} coordinates, but has {len(point)}")
        terms = {exponent_of(key): c for key, c in self._monomials().items()}
        if not all(part in ZZ for exponent in terms for part in exponent):
            other = "its coordinates" if fundamental is not None else "fundamental=[...]"
            raise ValueError(f"a monomial has no integer exponents at this point; give {other}")
        return self._value({tuple(map(int, e)): c for e, c in terms.items()}, point)

    def _value(self, terms: Mapping[Any, Any], given: tuple[Any, ...]) -> Any:
        scalars = self._parameters.scalars
        point = [as_exact(x, "each coordinate") for x in given]
        if not all(is_scalar(x, scalars.field) for x in point):
            return value_at(scalars.lower_all(terms), scalars.field, given)
        lifted = [scalars.lift(scalars.field(x)) for x in point]
        common = _operators.common_denominator(self._parameters, terms)
        products = value_of_terms(scaled(terms, common), lifted, scalars.power, scalars.one)
        return scalars.lower(scalars.dot([*products]) / common)

    def subs(self, values: Any = None, *more: Any, **named: Any) -> Any:
        """
        Substitute for variables of the base ring, all at once; ``oo`` gives a limit.

        For Koornwinder polynomials, values for the `x` may be given too. They come second, and
        the answer is then a scalar or lies in one of Sage's rings.

        INPUT: keywords, a dict, or symbolic equations

        OUTPUT: an element of this basis of the specialised algebra, or of its monomial basis if
        this one degenerates there. A pole of the polynomial itself raises a :class:`PoleError`.

        EXAMPLES::

            sage: from sage_permbasement import KoornwinderPolynomials
            sage: f = KoornwinderPolynomials(1).E()[1]
            sage: f.subs(a=0, b=0, c=1, d=2).expand()
            x0 - 3
            sage: f.subs(a=0, b=0, c=1, d=2, x0=5)
            2
        """
        wanted = as_assignments([values, *more], named, interface.name_of_variable)
        names = self._setting.names
        of_x = {name: wanted.pop(name) for name in names if name in wanted}
        f: Any = self._substituted(wanted, strict=True)
        if not of_x:
            return f
        ring = f._algebra.polynomial_ring()
        return f(*[of_x.get(name, x) for name, x in zip(names, ring.gens())])

    substitute = subs
