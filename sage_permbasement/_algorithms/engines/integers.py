"""The bases of polynomials over the integers. They compute over the rationals where they can."""

from __future__ import annotations

from copy import copy
from functools import cached_property

from ..._coefficients.parameters import parameters
from ..._kernel.arithmetic.vectors import Monomials, Vector
from ..._kernel.shapes.boxes import Shape
from ..k_theory import as_numbers
from ..ways import expansions
from .engine import Engine


class IntegerEngine(Engine):
    """A subclass gives ``integer_terms`` in the place of ``monomials_of``."""

    has_parameters = False

    def integer_terms(self, index: Shape) -> Monomials:
        """Expand one basis element, with the rationals of gmpy2 as coefficients."""
        raise NotImplementedError

    @cached_property
    def over_rationals(self) -> IntegerEngine:
        """The same basis, over the field of its own coefficients."""
        rationals = parameters(0, 0)
        if self.parameters is rationals:
            return self
        engine = copy(self)
        engine.parameters = rationals
        return engine

    def as_numbers(self, f: Monomials) -> Vector | None:
        """Return the coefficients as rationals, if they are and that is a faster type."""
        is_faster = self.parameters.scalars.as_rational(self.parameters.scalars.one)
        return as_numbers(self.parameters, f, 0, None) if is_faster else None

    def monomials_of(self, index: Shape) -> Monomials:
        terms = self.integer_terms(index)
        if self is self.over_rationals:
            return terms
        return expansions.from_numbers(self.parameters, terms)

    def from_monomials(self, f: Monomials) -> Vector:
        numbers = self.as_numbers(f)
        if not numbers:
            return super().from_monomials(f)
        return expansions.from_numbers(self.parameters, self.over_rationals.from_monomials(numbers))

    def product(self, f: Vector, g: Vector) -> Vector:
        left, right = self.as_numbers(f), self.as_numbers(g)
        if not (left and right):
            return super().product(f, g)
        return expansions.from_numbers(self.parameters, self.over_rationals.product(left, right))
