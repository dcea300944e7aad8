"""
Polynomials in x as numerators over one denominator, so that the recursion adds no fractions.

There is one class for each kind of field. Where the numerators are polynomials, the denominator
stays in factors, and those that divide every numerator are cancelled after each step.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from math import prod
from operator import mul
from typing import Any, NamedTuple

from gmpy2 import mpz
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._coefficients.rational_functions import RationalFunctions
from .._coefficients.rings import normal_form
from .._coefficients.scalars import ManyVariables, Scalars
from .._compatibility.internals import reduced_fraction
from .._kernel.arithmetic.factors import as_ratio, divide_out
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.polynomials import ONE, Polynomial
from .._kernel.arithmetic.quotients import UNIT, Quotient, scale_all
from .._kernel.progress import steps
from .._kernel.sharing import distinct, once_each
from ._datum import Key

Numerators = dict[Key, Any]


class Form(NamedTuple):
    """The numerators are shared with the cache. Each class has its own kind of denominator."""

    numerators: Numerators
    denominator: Any


def _all_divided(f: Numerators, divide: Callable[[Any], Any]) -> Numerators | None:
    """Return the quotients, unless ``divide`` returns ``None`` for one."""
    quotients = {}
    for p in steps(distinct(f.values()), "dividing"):
        quotients[id(p)] = divide(p)
        if quotients[id(p)] is None:
            return None
    return {key: quotients[id(p)] for key, p in f.items()}


def _central(f: Numerators) -> Any:
    """Return the numerator nearest to the weight 0. It is the likeliest to rule a factor out."""
    return f[min(f, key=lambda key: sum(map(abs, key)))]


class Fractions:
    """For numbers: nothing is cancelled before the end."""

    def __init__(self, scalars: Scalars[Any, Any]) -> None:
        self.scalars, self.one = scalars, scalars.integral_one

    def monomial(self, key: Key) -> Form:
        return Form({key: self.one}, self.one)

    def times(self, factor: Any) -> Callable[[Any], Any]:
        """Return the multiplication by a numerator."""
        return (lambda c: c) if factor == 1 else partial(mul, factor)

    def over(self, f: Form, bottom: Any) -> Form:
        """Divide by a numerator."""
        return Form(f.numerators, f.denominator * bottom)

    def cancelled(self, f: Form) -> Form:
        return f

    def finished(self, f: Form) -> dict[Key, Lifted]:
        """Return the coefficients in lowest terms."""
        return once_each(lambda c: self.scalars.join(c, f.denominator), f.numerators, "reducing")

    def terms(self, c: Any) -> int:
        """Estimate the size of a numerator."""
        return 1 + (c.bit_length() // 64 if self.scalars.field is QQ else 0)


class PackedFractions(Fractions):
    """For one or two variables, in the kernel's arithmetic. It keeps 1 over the denominator."""

    def monomial(self, key: Key) -> Form:
        return Form({key: ONE}, UNIT)

    def times(self, factor: Polynomial) -> Callable[[Any], Any]:
        """A monomial, or one times a binomial, acts by shifts."""
        terms = sorted(factor.terms().items())
        signs = [c for _, c in terms]
        if factor == 1 or signs not in ([1], [1, -1]) or terms[-1][0][1] < terms[0][0][1]:
            return super().times(factor)
        (a, b), (c, d) = terms[0][0], terms[-1][0]
        if signs == [1]:
            return lambda p: p.shifted(a, b)
        return lambda p: p.times_binomial(c - a, d - b).shifted(a, b)

    def over(self, f: Form, bottom: Polynomial) -> Form:
        return f if bottom == 1 else Form(f.numerators, f.denominator / Quotient.whole(bottom))

    def cancelled(self, f: Form) -> Form:
        numerators, scale = f
        below = [(factor, -power) for factor, power in scale.powers.items() if power < 0]
        _, found = divide_out(_central(numerators), below)
        # Cyclotomic factors go faster together, as whole binomials.
        ratio = as_ratio((), tuple(found)) if found else None
        quotients = None if ratio is None else _all_divided(numerators, ratio.times)
        if quotients is not None:
            numerators, scale = quotients, scale * Quotient(ONE, (0, 0), dict(Counter(found)))
        for factor in steps(found if quotients is None else (), "cancelling"):
            quotients = _all_divided(numerators, factor.into)
            if quotients is not None:
                numerators, scale = quotients, scale * Quotient(ONE, (0, 0), {factor: 1})
        if min(scale.shift) < 0:
            a, b = map(min, zip(*(p.valuations() for p in distinct(numerators.values()))))
            numerators = once_each(lambda p: p.shifted(-a, -b), numerators)
            scale = scale * Quotient(ONE, (a, b), {})
        return Form(numerators, scale)

    def finished(self, f: Form) -> dict[Key, Lifted]:
        return dict(scale_all(f.numerators, f.denominator))

    def terms(self, c: Polynomial) -> int:
        return len(c.rows) * max(map(mpz.bit_length, c.rows.values())) // c.bits + 1


def _exact_quotient(p: Any, divisor: Any) -> Any:
    quotient, remainder = p.quo_rem(divisor)
    return None if remainder else quotient


class SingularFractions(Fractions):
    """
    For more variables, in Sage's polynomials. The denominator counts monic irreducible factors.

    A factor can divide a polynomial only if its value at one integer point divides the
    polynomial's. So integers propose the factors, and a division proves them.
    """

    def __init__(self, scalars: Scalars[Any, Any]) -> None:
        super().__init__(scalars)
        # Large and unrelated coordinates make a false proposal rare.
        self._probe = [ZZ(1000 * k + 10**4).next_prime() for k in range(scalars.field.ngens())]

    def monomial(self, key: Key) -> Form:
        return Form({key: self.one}, Counter())

    def over(self, f: Form, bottom: Any) -> Form:
        factors = Counter({p / p.lc(): int(power) for p, power in bottom.factor()})
        unit = ~bottom.lc()
        numerators = f.numerators if unit == 1 else once_each(lambda c: c * unit, f.numerators)
        return Form(numerators, f.denominator + factors)

    def _value(self, p: Any) -> Any:
        return ZZ(p(*self._probe) * p.denominator())

    def _proposed(self, p: Any, candidates: Counter[Any]) -> list[Any]:
        """Return the candidates, with repetitions, that the value of p does not rule out."""
        value, found = self._value(p), []
        for factor, most in candidates.items():
            divisor = self._value(factor)
            found += [factor for k in range(1, most + 1) if (divisor**k).divides(value)]
        return found

    def cancelled(self, f: Form) -> Form:
        for factor in steps(self._proposed(_central(f.numerators), f.denominator), "cancelling"):
            quotients = _all_divided(f.numerators, partial(_exact_quotient, divisor=factor))
            if quotients is not None:
                f = Form(quotients, f.denominator - Counter([factor]))
        return f

    def finished(self, f: Form) -> dict[Key, Lifted]:
        bottoms: dict[Any, Any] = {}

        def fraction(p: Any) -> Any:
            below = f.denominator.copy()
            for factor in self._proposed(p, f.denominator):
                quotient = _exact_quotient(p, factor)
                if quotient is not None:
                    p, below[factor] = quotient, below[factor] - 1
            left = frozenset((+below).items())
            if left not in bottoms:
                bottoms[left] = prod((factor**power for factor, power in left), start=self.one)
            return normal_form(reduced_fraction(self.scalars.field, p, bottoms[left]))

        return once_each(fraction, f.numerators, "reducing")

    def terms(self, c: Any) -> int:
        return int(c.number_of_terms())


def fractions_of(scalars: Scalars[Any, Any]) -> Fractions | None:
    """Return the arithmetic for a field, or ``None`` if its answers come from the generic ones."""
    if isinstance(scalars, RationalFunctions):
        return PackedFractions(scalars)
    if isinstance(scalars, ManyVariables):
        return SingularFractions(scalars) if scalars.field.base_ring() is QQ else None
    return Fractions(scalars) if scalars.runs_recursion else None
