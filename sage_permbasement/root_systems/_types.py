"""
What depends on the affine type: the coefficients of a step, and the operators T_i and Y_i.

A step i leads from mu to s_i mu. It has two coefficients, g^+ and g^-, with which

    E_(s_i mu) = (T_i + g^+) E_mu,        E_(s_0 mu) = x^phi E_mu^(s_phi) + g^- E_mu.

Each formula is computed from the ``Constants`` of its type, and gives up at a zero denominator.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, NamedTuple

from .._coefficients.scalars import Scalars
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.errors import InternalError, VanishingDenominator
from ._datum import LONG, SHORT, Key, Pair, Root, RootDatum, count_by_length, plus

# The letters of an operator, the first acting first, each with whether it is inverted.
OperatorWord = list[tuple[int, bool]]


class Constants:
    """The values of q, t_short and t_long; in Koornwinder's case then q t_0, A and C."""

    def __init__(self, scalars: Scalars[Any, Any], values: Sequence[Lifted]) -> None:
        self.scalars, self.one, self.values = scalars, scalars.one, values
        self.q, self.t = values[0], values[1:3]

    def monomial(self, *powers: int) -> Lifted:
        """Return a product of powers of the first constants."""
        factors = [(x, power) for x, power in zip(self.values, powers) if power]
        if any(power < 0 and not x for x, power in factors):
            raise VanishingDenominator
        return prod((self.scalars.power(x, power) for x, power in factors), start=self.one)

    def quotient(self, top: Lifted, bottom: Lifted) -> Lifted:
        if not bottom:
            raise VanishingDenominator
        return top / bottom


class Generator(NamedTuple):
    """
    The operator T f = t f + (1 - half * x^(root/2) - t X)(s f - f)/(1 - X).

    Here X is ``shift`` times x^root, and s x^mu = x^mu X^(-<mu, root>).
    """

    root: Root
    shift: Lifted
    t: Lifted
    half: Lifted | None = None


def inverted(word: OperatorWord) -> OperatorWord:
    return [(i, not is_inverted) for i, is_inverted in reversed(word)]


def _negative(root: Root) -> Root:
    return Root(tuple(-x for x in root.vector), tuple(-x for x in root.coroot), root.length)


class AffineType(RootDatum):
    """A subclass gives the formulas."""

    def g(self, k: Constants, mu: Key, i: int, positive: bool) -> Lifted:
        """Return g^+ or g^-, for a step i from mu."""
        raise NotImplementedError

    def generator(self, k: Constants, i: int) -> Generator:
        raise NotImplementedError

    def cherednik_word(self, i: int) -> OperatorWord:
        raise NotImplementedError

    def eigenvalue(self, k: Constants, mu: Key, i: int) -> Lifted:
        """Return the eigenvalue of Y_i on E_mu."""
        raise NotImplementedError

    def reflection_word(self, root: Root) -> list[int]:
        return self.word(root.reflect(self.identity))

    def three_term_coefficient(self, k: Constants, i: int, pair: Pair) -> Lifted:
        """Return c = g tau(z, mu)/tau(z, s_i mu), with the sign of z alpha_i, or of -z phi."""
        mu, z = pair
        positive = self.simple[i].pairing(z) > 0 if i else self.phi.pairing(z) < 0
        powers = plus(self.tau(pair), self.tau((self.moved(mu, i), z)), -1)
        return self.g(k, mu, i, positive) * k.monomial(0, *powers)


class ReducedType(AffineType):
    """An untwisted type, or the dual of one. ``ratio`` is that of the squared lengths."""

    def __init__(self, simple_roots: Sequence[Root], rho: Key, ratio: int, twisted: bool) -> None:
        super().__init__(simple_roots, rho)
        self._ratio, self._is_twisted = ratio, twisted
        self.phi = self.highest(SHORT)
        self.theta = self.phi if twisted else self.highest(LONG)

    def _r(self, beta: Root) -> int:
        return self._ratio if self._is_twisted and beta.length == LONG else 1

    def _y(self, mu: Key, beta: Root) -> tuple[int, int, int]:
        """Return the powers in y = q^(r <mu, beta>) times each t_gamma^(+-m/2)."""
        twice = [0, 0]
        for gamma in self.positive:
            m = gamma.pairing(beta.vector) if self._is_twisted else beta.pairing(gamma.vector)
            twice[gamma.length] += m if m and gamma.pairing(mu) > 0 else -m
        return self._r(beta) * beta.pairing(mu), twice[SHORT] // 2, twice[LONG] // 2

    def spacing(self, beta: Root) -> int:
        """Return the distance between the walls of beta, for the affine reflections of the T_i."""
        return 1 if self._is_twisted or beta.length == self.theta.length else self._ratio

    def affine_root(self, i: int) -> Root:
        return self.simple[i] if i else _negative(self.theta)

    def powers_of_step(self, mu: Key, i: int) -> tuple[Key, Key]:
        """Return the powers in y and h, where g^+ = h (1 - t)/(1 - y) and g^- = y g^+."""
        root = self.root_of_step(i)
        y, h = self._y(mu, root), (0, 0, 0)
        if not i:
            y = plus((1, 0, 0), y, -1)
            # For a reduced word s_phi = w s_j w^-1, h is t_w over tau(s_phi, mu).
            short, long = count_by_length(self.simple[j] for j in self.reflection_word(root))
            t_w = 0, short // 2, long // 2
            h = plus(t_w, (0, *self.tau((mu, root.reflect(self.identity)))), -1)
        return y, h

    def g(self, k: Constants, mu: Key, i: int, positive: bool) -> Lifted:
        root, (y, h) = self.root_of_step(i), self.powers_of_step(mu, i)
        top = (k.one - k.t[root.length]) * k.monomial(*(h if positive else plus(h, y)))
        return k.quotient(top, k.one - k.monomial(*y))

    def generator(self, k: Constants, i: int) -> Generator:
        root = self.affine_root(i)
        return Generator(root, k.one if i else k.q, k.t[root.length])

    @cached_property
    def _words(self) -> dict[Root, OperatorWord]:
        """Y_theta = T_0 T_(s_theta), and Y_(s_i beta) = T_i^-1 Y_beta T_i^-1 on the way down."""
        words = {self.theta: [(i, False) for i in [*self.reflection_word(self.theta), 0]]}
        waiting = [self.theta]
        for beta in waiting:
            for i, alpha in self.simple.items():
                lower = self.reflected(beta, alpha)
                if alpha.pairing(beta.vector) > 0 and beta != alpha and lower not in words:
                    words[lower] = [(i, True), *words[beta], (i, True)]
                    waiting.append(lower)
        return words

    def cherednik_word(self, i: int) -> OperatorWord:
        """A root of the other length is a difference of two that have the length of theta."""
        alpha, words = self.simple[i], self._words
        if alpha in words:
            return words[alpha]
        translation = plus(self.zero, alpha.coroot, self._r(alpha))
        for beta, gamma in product(words, repeat=2):
            if plus(beta.coroot, gamma.coroot, -1) == translation:
                return words[beta] + inverted(words[gamma])
            if plus(beta.coroot, gamma.coroot) == translation:
                return words[beta] + words[gamma]
        raise InternalError("a simple root is no sum or difference of two roots")

    def eigenvalue(self, k: Constants, mu: Key, i: int) -> Lifted:
        powers = plus(self._y(self.zero, self.simple[i]), self._y(mu, self.simple[i]))
        return k.monomial(*(-power for power in powers))


class KoornwinderType(AffineType):
    """
    The roots e_i - e_(i+1) and 2 e_n, with phi = e_1. A key has the coordinates in the e_i.

    Koornwinder's parameters a, b, c and d enter the formulas only through

        t_n = -ab,      A = a + b,      q t_0 = -cd,      C = c + d.

    The constants are q, t, t_n, q t_0, A and C, and ``k.monomial`` takes powers in that order.
    Keeping q t_0 in place of t_0 avoids a division by q, which may be 0.
    """

    def __init__(self, n: int) -> None:
        e = [tuple(int(i == j) for j in range(n)) for i in range(n)]
        differences = [plus(e[i], e[i + 1], -1) for i in range(n - 1)]
        roots = [*(Root(x, x, SHORT) for x in differences), Root(plus(e[-1], e[-1]), e[-1], LONG)]
        super().__init__(roots, tuple(range(n, 0, -1)))
        self.phi = Root(e[0], plus(e[0], e[0]), LONG)

    def _rho(self, mu: Key, i: int) -> int:
        """
        Return rho_i, the number of places ranked after i, negated if mu_i is not positive.

        They are ranked by decreasing absolute value. In a tie the parts up to 0 come first, from
        the left, and then the positive ones, from the right. For example, (0, 2, -1, 1, -2) has
        rho = (0, 3, -2, 1, -4).
        """
        ranks = [(-abs(part), part > 0, -j if part > 0 else j) for j, part in enumerate(mu)]
        later = sum(rank > ranks[i - 1] for rank in ranks)
        return later if mu[i - 1] > 0 else -later

    def _eta(self, mu: Key, i: int) -> tuple[int, int, int, int]:
        """Return the powers of the constants in eta_i = q^mu_i t^rho_i (t_0 t_n)^[mu_i > 0]."""
        is_positive = int(mu[i - 1] > 0)
        return mu[i - 1] - is_positive, self._rho(mu, i), is_positive, is_positive

    def g(self, k: Constants, mu: Key, i: int, positive: bool) -> Lifted:
        """
        Return g^+ or g^-, for a step i from mu.

        For 0 < i < n, put y = eta_i/eta_(i+1). Then

            g^+ = (1 - t)/(1 - y),      g^- = y g^+.

        For i = n, put Z = q^mu_n t^rho_n. Then

            g^+ = (1 - t_n + t_n (Z - t_0 Z))/(1 - t_n t_0 Z^2),      g^- = g^+ + t_n - 1.

        For i = 0, put Z = q^-mu_1 t^-rho_1. Then

            g^+ = -(A + t_n C Z) t^rho_1 t_n^-1/(1 - q t_0 t_n Z^2),
            g^- = -(C + q t_0 A Z) q^-mu_1/(1 - q t_0 t_n Z^2).
        """
        one, (_, t, t_n, q_t_0, A, C) = k.one, k.values
        if 0 < i < self.rank:
            y = k.monomial(*plus(self._eta(mu, i), self._eta(mu, i + 1), -1))
            return k.quotient(one - t if positive else y * (one - t), one - y)
        if i == self.rank:
            mu_n, rho_n = mu[-1], self._rho(mu, i)
            Z, t_0_Z = k.monomial(mu_n, rho_n), k.monomial(mu_n - 1, rho_n, 0, 1)
            g = k.quotient(one - t_n + t_n * (Z - t_0_Z), one - t_n * t_0_Z * Z)
            return g if positive else g + t_n - one
        mu_1, rho_1 = mu[0], self._rho(mu, 1)
        Z = k.monomial(-mu_1, -rho_1)
        if positive:
            top = (A + t_n * C * Z) * k.monomial(0, rho_1, -1)
        else:
            top = (C + q_t_0 * A * Z) * k.monomial(-mu_1)
        return k.quotient(-top, one - q_t_0 * t_n * Z * Z)

    def generator(self, k: Constants, i: int) -> Generator:
        """
        Return T_i. At the two ends, the factor 1 - t X of the other generators becomes

            (1 - a x_n)(1 - b x_n) = 1 - A x_n - t_n X,      with X = x_n^2, in T_n;
            (1 - c/x_1)(1 - d/x_1) = 1 - C/x_1 - t_0 X,      with X = q/x_1^2, in T_0.
        """
        _, t, t_n, _, A, C = k.values
        if not i:
            return Generator(_negative(self.highest(LONG)), k.q, k.monomial(-1, 0, 0, 1), C)
        return Generator(self.simple[i], k.one, *((t, None) if i < self.rank else (t_n, A)))

    def cherednik_word(self, i: int) -> OperatorWord:
        """Y_1 = T_0 T_1 ... T_n ... T_1, and Y_(i+1) = T_i^-1 Y_i T_i^-1."""
        n = self.rank
        up, down = range(i, n + 1), range(n - 1, -1, -1)
        return [*((j, False) for j in (*up, *down)), *((j, True) for j in range(1, i))]

    def eigenvalue(self, k: Constants, mu: Key, i: int) -> Lifted:
        """Return t_0 t_n t^(n - i)/eta_i, the eigenvalue of Y_i on E_mu."""
        return k.monomial(*plus((-1, self.rank - i, 1, 1), self._eta(mu, i), -1))
