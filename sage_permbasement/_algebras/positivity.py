"""Whether the coefficients of an element are positive. Comparing fractions would not tell."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._coefficients.rings import constants_of, field_of, is_polynomial_ring, terms_of, variables_in
from .._compatibility.internals import is_fraction
from .._compatibility.singular import guarded_methods
from .._support.inputs import as_flag, brief
from .._support.sage_types import Scalar
from .interface import ElementCore, ParentCore

if TYPE_CHECKING:
    from .element import BaseElement


def _numbers_in(c: Scalar, laurent: bool) -> list[Scalar] | None:
    """Return the coefficients of a polynomial in the variables, or ``None`` if it is none."""
    if is_fraction(c):
        top, bottom = (_numbers_in(part, laurent) for part in (c.numerator(), c.denominator()))
        is_unit = laurent or not variables_in(c.denominator())
        if top is None or bottom is None or len(bottom) > 1 or not is_unit:
            return None
        return [a / bottom[0] for a in top]
    if not is_polynomial_ring(c.parent()):
        return [c]
    inner = [_numbers_in(a, laurent) for a in terms_of(c).values()]
    return None if None in inner else [a for numbers in inner for a in numbers or ()]


def _is_at_least_zero(number: Scalar) -> bool:
    """An algebraic number has a sign only if its field is embedded in the complex numbers."""
    if number in QQ:
        return not QQ(number) < 0
    from sage.rings.qqbar import QQbar

    if not QQbar.has_coerce_map_from(number.parent()):
        raise ValueError(f"{number} has no sign; give its number field an embedding")
    value = QQbar(number)
    return bool(value.imag() == 0 and value.real() >= 0)


@guarded_methods
class Positivity(ElementCore):
    def _is_positive_coefficient(self, c: Scalar, laurent: bool) -> bool:
        numbers = _numbers_in(c, laurent)
        if numbers is None or not all(map(_is_at_least_zero, numbers)):
            return False
        # Fractions are to be expected once a parameter is one, and among plain numbers.
        values = [x for x in self._parameters.values.values() if not variables_in(x)]
        is_at_numbers = len(values) == len(self._parameters.values) and not variables_in(c)
        if is_at_numbers or any(a not in ZZ for x in values for a in _numbers_in(x, False) or ()):
            return True
        return all(number in ZZ for number in numbers)

    def negative_terms(self, laurent: bool = False, basis: Any = None) -> BaseElement:
        r"""
        Return the sum of the terms that keep this element from being positive.

        Their coefficients are not in `\mathbb{N}[q, t]`. The arguments are those of
        :meth:`is_positive`, and the answer is in the basis in which the test is made.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: K, q, t = M.key_basis(), M.q(), M.t()
            sage: ((q - t) * K[0, 1] + (1 + q) * K[1, 0]).negative_terms()
            (q-t)*K[0, 1]
        """
        if isinstance(laurent, ParentCore):
            raise TypeError("give the basis by its keyword, as in f.is_positive(basis=B)")
        laurent = as_flag(laurent, "laurent")
        if basis is not None:
            if not isinstance(basis, ParentCore) or basis._own_basis() is not basis:
                raise TypeError(f"basis must be one such as M.key_basis(), not {brief(basis)}")
            return basis(self).negative_terms(laurent)
        constants = constants_of(field_of(self.base_ring()))
        if constants.characteristic():
            raise ValueError(f"nothing is positive or negative in {constants}")
        terms = {index: c for index, c in self if not self._is_positive_coefficient(c, laurent)}
        return self._basis._from_dict(terms)

    def is_positive(self, laurent: bool = False, basis: Any = None) -> bool:
        r"""
        Return whether every coefficient lies in `\mathbb{N}[q, t]`.

        The answer depends on the basis, which by default is that of this element. A difference
        such as ``M.E(sigma)[alpha] - M.E(tau)[beta]`` is written in the basis of its left term,
        here the `E^\sigma`. To test it in monomials or in keys, give that ``basis``.

        If all parameters are numbers, a coefficient need only be at least 0. If one of them is a
        fraction, the polynomials in the others may have fractions as coefficients. Any further
        variable of the base ring counts as `q` and `t` do.

        Do not compare coefficients with 0 yourself: in Sage, ``q - t > 0`` is ``True``.

        INPUT:

        - ``laurent`` -- (default: ``False``) whether to allow negative powers of `q` and `t`
        - ``basis`` -- (optional) the basis whose coefficients are tested

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(2)
            sage: M.nonsymmetric_q_whittaker([0, 3]).is_positive(basis=M.key_basis())
            True
            sage: f = M.key_basis()[0, 1] / M.t()
            sage: f.is_positive(), f.is_positive(laurent=True)
            (False, True)
        """
        return not self.negative_terms(laurent, basis).monomial_coefficients()
