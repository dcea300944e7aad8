"""
An element as other systems must see it: as its polynomial.

Left to itself, Sage sends the text that an element prints, and in Mathematica E is a number.
"""

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._coefficients.exported_text import exported_text
from .._coefficients.other_rings import in_polynomial_ring
from .._coefficients.polynomial_rings import from_terms, polynomial_ring, variable_names
from .._coefficients.rings import is_polynomial_ring, terms_of
from .._coefficients.source_code import plain, scalar_code
from .._compatibility.internals import is_fraction
from .._compatibility.singular import guarded_methods
from .._kernel.shapes.permuting import depth, raised
from .._support.sage_types import SageTerms
from .interface import ElementCore


def _in_sympy(x: Any) -> Any:
    """Sage's own way needs its symbolic ring, and fails on fractions as coefficients."""
    import sympy

    if is_fraction(x):
        return _in_sympy(x.numerator()) / _in_sympy(x.denominator())
    if is_polynomial_ring(x.parent()):
        return _sum_in_sympy(terms_of(x), x.parent().variable_names())
    if x.parent().characteristic() or not (x in QQ or hasattr(x, "_sympy_")):
        raise TypeError(f"SymPy's expressions cannot have coefficients in {x.parent()}")
    return sympy.Rational(str(x)) if x in QQ else sympy.sympify(x._sympy_())


def _sum_in_sympy(terms: Any, names: Any) -> Any:
    import sympy

    variables = [sympy.Symbol(name) for name in names]
    summands = []
    for exponent, c in terms.items():
        powers = (x ** sympy.Rational(str(e)) for x, e in zip(variables, exponent))
        summands.append(sympy.Mul(_in_sympy(c), *powers))
    return sympy.Add(*summands)


def _in_variables(f: ElementCore) -> tuple[tuple[str, ...], SageTerms]:
    """Return the names of variables, and the terms in them. A weight gives its coordinates."""
    terms = f._parameters.scalars.lower_all(f._monomials())
    if f._setting.cartan_type is None:
        return f._setting.names, terms
    index = f._algebra.monomial_basis()._engine.index_with_leading
    names = variable_names(f.base_ring(), f._setting.n, [f"x{k}" for k in range(f._setting.n)])
    return names, {index(exponent): c for exponent, c in terms.items()}


def _with_integer_exponents(f: ElementCore) -> tuple[tuple[str, ...], SageTerms]:
    names, terms = _in_variables(f)
    if not all(e in ZZ for exponent in terms for e in exponent):
        raise TypeError(
            "a weight of this polynomial has fractions as coordinates; choose variables for the "
            "fundamental weights, and take f(fundamental=[...]) in its place"
        )
    return names, terms


def _as_polynomial(f: ElementCore) -> Any:
    names, terms = _with_integer_exponents(f)
    return from_terms(polynomial_ring(f.base_ring(), names, f._setting.is_laurent), terms)


def _as_quotient(f: ElementCore) -> tuple[Any, Any]:
    """Return a polynomial and a monomial. Sage sends a Laurent polynomial without its ring."""
    names, terms = _with_integer_exponents(f)
    ring, low = polynomial_ring(f.base_ring(), names), depth(*terms)
    numerator = from_terms(ring, {raised(e, low): c for e, c in terms.items()})
    return numerator, from_terms(ring, {(low,) * ring.ngens(): f.base_ring().one()})


def _with_its_ring(name: str) -> Any:
    """Make a method for a system in which Sage builds the ring of a polynomial."""

    def method(self: ElementCore, *arguments: Any, **options: Any) -> Any:
        numerator, denominator = _as_quotient(self)
        if denominator != 1:
            raise TypeError(
                "Sage cannot send negative exponents to this system; "
                f"multiply by {denominator} first"
            )
        return getattr(numerator, name)(*arguments, **options)

    return method


def _as_text(f: ElementCore, system: str | None) -> str:
    polynomial = _as_polynomial(f)
    return exported_text(repr(polynomial), polynomial, system)


@guarded_methods
class OtherSystems(ElementCore):
    _gap_ = _with_its_ring("_gap_")
    _libgap_ = _with_its_ring("_libgap_")
    _macaulay2_ = _with_its_ring("_macaulay2_")
    _macaulay2_init_ = _with_its_ring("_macaulay2_init_")
    _singular_ = _with_its_ring("_singular_")
    _singular_init_ = _with_its_ring("_singular_init_")

    def _magma_init_(self, magma: Any) -> str:
        numerator, denominator = _as_quotient(self)
        text = numerator._magma_init_(magma)
        return text if denominator == 1 else f"({text})/({denominator._magma_init_(magma)})"

    def _interface_(self, interface: Any) -> Any:
        """Every other system gets text. Sage's own text renames the variables for some."""
        polynomial = _as_polynomial(self)
        text = exported_text(repr(polynomial), polynomial, interface.name())
        return interface(text) if interface.name() == "maple" else polynomial._interface_(interface)

    def _interface_init_(self, interface: Any = None) -> str:
        return _as_text(self, None if interface is None else interface.name())

    # These need no interface to be installed.

    def _gap_init_(self) -> str:
        return _as_text(self, "gap")

    def _maple_init_(self) -> str:
        return _as_text(self, "maple")

    def _mathematica_init_(self) -> str:
        return _as_text(self, "mathematica")

    def _pari_init_(self) -> str:
        return _as_text(self, "pari")

    def _sympy_(self) -> Any:
        names, terms = _in_variables(self)
        return _sum_in_sympy(terms, names)

    def _symbolic_(self, ring: Any) -> Any:
        names, terms = _in_variables(self)
        variables = [*map(ring.var, names)]
        monomials = [ring(c).mul(*map(pow, variables, map(QQ, e))) for e, c in terms.items()]
        return ring.zero().add(*monomials)

    def _polynomial_(self, ring: Any) -> Any:
        names, terms = _with_integer_exponents(self)
        own = polynomial_ring(self.base_ring(), names, self._setting.is_laurent)
        return in_polynomial_ring(terms, own, ring)

    def _sage_input_(self, builder: Any, coerced: Any) -> Any:
        terms = [(plain(builder, index), scalar_code(builder, c)) for index, c in self]
        return builder(self._basis).sum_of_terms(terms)
