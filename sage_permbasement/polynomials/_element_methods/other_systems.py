"""
An element as other systems must see it: as its polynomial.

Left to itself, Sage sends the text that an element prints, and in Mathematica E is a number.
"""

from typing import Any

from sage.rings.rational_field import QQ

from ..._coefficients.rings import is_polynomial_ring, terms_of
from ..._coefficients.source_code import plain, scalar_code
from ..._compatibility.internals import is_fraction
from ..._compatibility.singular import guarded_methods
from .._interface import ElementCore


def _in_sympy(x: Any) -> Any:
    """Sage's own way needs its symbolic ring, and fails on fractions as coefficients."""
    import sympy

    if is_fraction(x):
        return _in_sympy(x.numerator()) / _in_sympy(x.denominator())
    if is_polynomial_ring(x.parent()):
        return _sum_in_sympy(terms_of(x), x.parent().variable_names())
    if x.parent().characteristic():
        raise TypeError(f"SymPy's expressions cannot have coefficients in {x.parent()}")
    return sympy.Rational(str(x)) if x in QQ else sympy.sympify(x._sympy_())


def _sum_in_sympy(terms: Any, names: Any) -> Any:
    import sympy

    variables = [sympy.Symbol(name) for name in names]
    return sympy.Add(*[sympy.Mul(_in_sympy(c), *map(pow, variables, e)) for e, c in terms.items()])


def _of_the_polynomial(name: str) -> Any:
    def method(self: ElementCore, *arguments: Any, **options: Any) -> Any:
        return getattr(self.expand(), name)(*arguments, **options)

    return method


@guarded_methods
class OtherSystems(ElementCore):
    # Every interface ends in one of the first two, but for those that Sage's polynomials do apart.
    _interface_ = _of_the_polynomial("_interface_")
    _interface_init_ = _of_the_polynomial("_interface_init_")
    _gap_ = _of_the_polynomial("_gap_")
    _gap_init_ = _of_the_polynomial("_gap_init_")
    _libgap_ = _of_the_polynomial("_libgap_")
    _macaulay2_ = _of_the_polynomial("_macaulay2_")
    _macaulay2_init_ = _of_the_polynomial("_macaulay2_init_")
    _magma_init_ = _of_the_polynomial("_magma_init_")
    _singular_ = _of_the_polynomial("_singular_")
    _singular_init_ = _of_the_polynomial("_singular_init_")

    # These two need no interface to be installed.
    _maple_init_ = _mathematica_init_ = _of_the_polynomial("_interface_init_")

    def _sympy_(self) -> Any:
        terms = self._parameters.scalars.lower_all(self._monomials())
        return _sum_in_sympy(terms, self._setting.names)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        terms = [(plain(builder, index), scalar_code(builder, c)) for index, c in self]
        return builder(self._basis).sum_of_terms(terms)
