"""
The rings in which the recursion and the transfer run.

At q = 2/3 and t = 5/7 they run in the integers: 1 - q*t stands there as 3*7 - 2*5.
"""

from collections.abc import Callable
from operator import floordiv
from typing import Any

from ..shapes.boxes import Binomial
from .interfaces import RingElement
from .polynomials import ONE, Polynomial, Q, T

Fraction = tuple[RingElement, RingElement]


class Domain:
    """
    An integral domain with q and t given as quotients of its elements.

    A polynomial in q and t is evaluated with its denominators cleared, so that
    rational parameters cost integer arithmetic and no gcd. ``divide`` is exact division.
    With a ``gcd``, the recursion cancels common factors as it goes.
    """

    def __init__(
        self,
        q: Fraction,
        t: Fraction,
        divide: Callable[[Any, Any], RingElement] = floordiv,
        gcd: Callable[[Any, Any], RingElement] | None = None,
    ) -> None:
        self.divide, self.gcd = divide, gcd
        self.q_top, self.q_bottom = q
        self.t_top, self.t_bottom = t
        self.one = self.q_bottom**0
        self.zero = self.one - self.one
        self.has_generic_t = isinstance(self.one, Polynomial) and t == (T, ONE)

    def _power(self, x: RingElement, exponent: int) -> RingElement:
        """Some of Sage's rings refuse 0^0."""
        return x**exponent if exponent else self.one

    def binomial(self, a: int, b: int) -> RingElement:
        """Return 1 - q^a t^b with its denominator cleared."""
        monomial = self._power(self.q_top, a) * self._power(self.t_top, b)
        return self.q_bottom**a * self.t_bottom**b - monomial

    def t_number(self, m: int) -> RingElement:
        """Return 1 + t + ... + t^(m-1) with its denominator cleared."""
        terms = (self._power(self.t_top, j) * self.t_bottom ** (m - 1 - j) for j in range(m))
        return sum(terms, self.zero)

    def q_power(self, exponent: int) -> Fraction:
        """Return the numerator and the denominator of a power of q."""
        if exponent < 0:
            return self.q_bottom**-exponent, self.q_top**-exponent
        return self._power(self.q_top, exponent), self.q_bottom**exponent

    def box_weight(self, binomial: Binomial, powers: tuple[int, int] | None) -> RingElement:
        """
        Return the weight of a box in the integral form, with the denominator of its binomial.

        The arguments are as in ``enumeration.weights.powers_of_box``. The weight is
        q^i t^j (1 - t) for the powers (i, j), and the binomial itself for ``None``.
        """
        if powers is None:
            return self.binomial(*binomial)
        (a, b), (i, j) = binomial, powers
        q_part = self._power(self.q_top, i) * self.q_bottom ** (a - i)
        t_part = self._power(self.t_top, j) * self.t_bottom ** (b - 1 - j)
        return q_part * t_part * self.binomial(0, 1)


class JackDomain(Domain):
    """The limit q = t^p, t -> 1, in which (1 - q^a t^b)/(1 - t) becomes a*p + b."""

    def __init__(self) -> None:
        super().__init__((ONE, ONE), (ONE, ONE))

    def binomial(self, a: int, b: int) -> RingElement:
        """The parameter p is the variable t of the result."""
        return T * a + ONE * b


class ExclusionDomain(Domain):
    """The point q = 1, with every binomial divided by 1 - t so that t = 1 is no pole."""

    def binomial(self, a: int, b: int) -> RingElement:
        """Return (1 - t^b)/(1 - t)."""
        return self.t_number(b)


GENERIC = Domain((Q, ONE), (T, ONE))
JACK = JackDomain()
