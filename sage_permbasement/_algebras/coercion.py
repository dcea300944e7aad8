"""Which of Sage's other objects take part in arithmetic with the elements of a basis."""

from operator import add, mul, sub, truediv
from typing import Any

from sage.categories.action import Action
from sage.structure.parent import Parent

from .._coefficients.foreign import restricts_to_polynomials
from .._coefficients.rings import has_names, has_scalars_from, is_laurent_ring, is_polynomial_ring
from .._compatibility.root_systems import is_algebra_of_weights
from .._compatibility.singular import guarded
from .._support.errors import PoleError
from . import interface
from .foreign_scalars import has_other_scalars, with_scalar
from .interface import ParentCore


class Coercion(ParentCore):
    def _coerce_map_from_(self, source: Any) -> Any:
        """
        Claim whatever has our variables, though some of it will then be refused.

        If we declined, Sage would build polynomials with our elements as coefficients,
        or call equal things unequal.
        """
        ring, names = self.base_ring(), self._setting.names
        if isinstance(source, Coercion):
            fits = self._setting.includes(source._setting)
            return fits and has_scalars_from(ring, source.base_ring())
        if has_names(source, names):
            return True
        if restricts_to_polynomials(source) or is_algebra_of_weights(source):
            return self._algebra._has_polynomials_in(source)
        if has_other_scalars(self._setting, source) or self._is_doubtful(source):
            return True
        if isinstance(source, Parent) and not has_scalars_from(ring, source):
            return False
        return self._coerce_map_via([ring], source)

    def _is_doubtful(self, source: Any) -> bool:
        """Sage's fraction fields take the variables of any Laurent ring for their own."""
        ring = self.base_ring()
        is_claimed = isinstance(source, Parent) and ring.has_coerce_map_from(source)
        return is_claimed and not has_scalars_from(ring, source)

    def _has_more_variables_than(self, source: Any) -> bool:
        if not isinstance(source, Coercion) or source._setting.n >= self._setting.n:
            return False
        return bool(self.has_coerce_map_from(source))

    def _get_action_(self, source: Any, operation: Any, self_on_left: bool) -> Any:
        """Keep Sage from scaling by something that only it takes for a scalar."""
        if operation not in (add, sub, mul, truediv) or not isinstance(source, Parent):
            return None
        has_polynomials = is_polynomial_ring(source) or is_laurent_ring(source)
        has_our_variables = has_polynomials and has_names(source, self._setting.names)
        needs_monomials = has_our_variables or self._has_more_variables_than(source)
        if needs_monomials and not self._parameters.is_generic:
            # A coercion could not say that the basis degenerates.
            return _AfterConversion(source, self, not self_on_left, operation)
        if has_other_scalars(self._setting, source) or self._is_doubtful(source):
            return _AfterConversion(source, self, not self_on_left, operation)
        return None


class _AfterConversion(Action):
    """An operation that first converts the foreign operand, with our own errors."""

    @guarded
    def _act_(self, x: Any, f: Any) -> Any:
        f, x = with_scalar(f, x)
        basis = f.parent()
        terms = interface.read_monomials(basis, x, by_position=False)
        try:
            other = basis._from_monomials(terms)
        except PoleError:
            # The result may still avoid the basis elements that have a pole.
            monomials = basis.realization_of().monomial_basis()
            result = self._apply(monomials(f), monomials._from_monomials(terms))
            return basis._from_monomials(result._monomials())
        return self._apply(f, other)

    def _apply(self, f: Any, other: Any) -> Any:
        return self.operation()(other, f) if self.is_left() else self.operation()(f, other)
