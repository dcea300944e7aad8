"""What the algebras of all types share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element

from .._coefficients.rings import is_laurent_ring, ring_for, variables_of, with_variables
from .._coefficients.specialization import Specialization, by_variable
from .._compatibility.singular import guarded
from .._kernel.shapes.boxes import Exponent
from .._support.errors import PoleError
from .._support.inputs import brief
from .._support.kinds import ScalarLike
from .._support.options import options
from .._support.refusals import Refused
from .._support.sage_classes import Parent
from .._support.sage_types import SageTerms, Scalar
from .basis import BaseBasis
from .element import BaseElement
from .function import FamilyFunction
from .interface import Setting
from .relations import Relations
from .ring_methods import RingMethods


class BaseAlgebra(RingMethods, Relations):
    """An algebra with several bases. A subclass says how to read and write its polynomials."""

    options = options
    dimension = tensor_square = module_morphism = Refused("choose a basis, such as M.classical()")
    # The class of the bases that ``basis_from`` makes.
    _family_basis: Any
    monomial_basis: Callable[..., Any]
    polynomial_ring: Callable[..., Any]

    def __init__(self, setting: Setting, category: Any) -> None:
        self._setting, self._parameters, self._algebra = setting, setting.parameters, self
        category = category.Commutative().WithRealizations()
        Parent.__init__(self, base=setting.parameters.ring, category=category)

    def _with_parameters(self, values: Any) -> Any:
        """Return this algebra with other parameters, or over another ring."""
        raise NotImplementedError

    def _has_polynomials_in(self, source: Any) -> bool:
        """Return whether one of Sage's modules, such as that of characters, coerces into this."""
        raise NotImplementedError

    def _read_polynomial(self, p: Any, by_position: bool) -> SageTerms:
        """Return the terms of a scalar, or of one of Sage's polynomials."""
        raise NotImplementedError

    def _recognised(self, x: Any) -> Any:
        """Return ``x`` in one of our bases if that needs no expansion, or else ``None``."""

    def _as_exponent(self, exponent: Any) -> Exponent:
        raise NotImplementedError

    def _as_finite_word(self, i: Any) -> Sequence[int]:
        """Read a node, a word or an element of the Weyl group; the first letter acts first."""
        raise NotImplementedError

    def _first_indices(self) -> list[Any]:
        """Return the index of the constant, which may be a plain number, and one more."""
        raise NotImplementedError

    def _given_values(self, q: Any, t: Any, others: dict[str, Any]) -> dict[str, Any]:
        """Read the arguments of ``specialize``."""
        return {name: c for name, c in {"q": q, "t": t, **others}.items() if c is not None}

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, str):
            return super().__getitem__(index)
        raise TypeError("choose a basis first, as in M.classical()[mu] or M.E(basement)[shape]")

    def _own_basis(self) -> BaseBasis:
        return self.monomial_basis()

    def _coerce_map_from_(self, source: Any) -> Any:
        """Sage would send Laurent polynomials through the base ring, which claims them all."""
        if is_laurent_ring(source) and self._own_basis().has_coerce_map_from(source):
            return True
        return None

    def _element_constructor_(self, x: Any) -> BaseElement:
        is_ours = isinstance(x, BaseElement) and x.parent().realization_of() is self
        return x if is_ours else self.monomial_basis()(x)

    def q(self) -> Scalar:
        """
        Return the parameter `q`, in the base ring.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).q()
            q
        """
        return self._parameters.values["q"]

    @guarded
    def specialize(self, q: ScalarLike = None, t: ScalarLike = None, **others: ScalarLike) -> Any:
        """
        Return the algebra with values substituted for ``q``, ``t`` or other parameters.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.specialize(q=0) is PermutedBasementMacdonaldPolynomials(3, q=0)
            True
        """
        wanted = self._given_values(q, t, others)
        image = Specialization(self._parameters, by_variable(self._parameters, wanted, True))
        if not image.keeps_parameters:
            raise PoleError("a parameter would be infinite; specialise an element instead")
        return self._with_parameters(image.target)

    @guarded
    def change_ring(self, ring: Any) -> Any:
        """
        Return the algebra with the same parameters over another ring.

        Variables that occur in the parameters are adjoined to ``ring`` if it lacks them.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(2, t=3).change_ring(GF(5)).base_ring()
            Fraction Field of Univariate Polynomial Ring in q over Finite Field of size 5
        """
        values = self._parameters.values
        ring = ring_for(ring, *values.values())
        return self._with_parameters(self._parameters.with_values(values, ring))

    @guarded
    def basis_from(self, function: Callable[[Any], Any], symbol: str = "B") -> BaseBasis:
        r"""
        Return a basis of your own, whose element of index `a` is ``function(a)``.

        In type A, the elements with `|a| = d` must have parts of degree `d` that are a basis of
        that degree. They need not be triangular, or monic. They may have terms of lower degrees; or
        else all of them may have terms of higher degrees. A family that is no basis is refused by
        the first conversion that needs the faulty degree. In the other types, the orbits of the
        Weyl group take the place of the degrees, and all further terms must lie in lower orbits.

        If the coefficients have further variables, such as that of a Jack polynomial, the basis
        belongs to this algebra with those adjoined. A substitution answers in monomials.

        Each call makes a new basis, which remembers nothing from an earlier one. A basis calls the
        function when it first needs an element. So after you change a variable that the function
        reads, call this again, and use only the new basis.

        ``save`` stores an element with the polynomials of its terms, so it opens in any Sage. The
        function is stored too, and works again under the same version of Python.

        INPUT:

        - ``function`` -- it gets an index as a tuple of Sage's numbers, and returns a polynomial or
          an element of any basis. Its results are remembered.
        - ``symbol`` -- (default: ``'B'``) how the elements print

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: J = M.basis_from(M.nonsymmetric_jack, 'J')
            sage: factored(J(M.gen(1)))
            J[0, 1] - 1/(1 + a)*J[1, 0]
            sage: M.basis_from(lambda a: (M.gen(0) + M.gen(1))^sum(a))(M.gen(0))
            Traceback (most recent call last):
            ...
            ValueError: this family is no basis in degree 1: ...
        """
        if not callable(function):
            raise TypeError(f"function must be a function of an index, not {brief(function)}")
        if not (isinstance(symbol, str) and symbol):
            raise TypeError(f"symbol must be a string such as 'B', not {brief(symbol)}")
        samples = [function(tuple(map(py_scalar_to_element, x))) for x in self._first_indices()]
        rings = [x.base_ring() for x in samples if isinstance(x, Element)]
        own = variables_of(self.base_ring()).keys() | self._setting.names
        further = [name for ring in rings for name in variables_of(ring) if name not in own]
        algebra = self.change_ring(with_variables(self.base_ring(), further)) if further else self
        return self._family_basis(algebra, FamilyFunction.of(function), symbol)

    def a_realization(self) -> BaseBasis:
        """
        Return the basis in which ``M(p)`` answers: the monomials.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.a_realization() is M.monomial_basis()
            True
        """
        return self.monomial_basis()
