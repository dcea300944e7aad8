"""
The probability that the exclusion process with three classes has given classes at some sites.

The classes 0, 1 and 2 have the sizes N_0, N_1 and N_2. Go round the ring once, and sum over the
multiline queues with two rows. A state (a, h, f, g) counts the balls of the upper row so far, those
that wait for a link, the sites of class 1, and the links that are left for a second lap. A site
makes one move of a class that is allowed there:

    class 0:  nothing;  or a + 1 and h + 1
    class 1:  f + 1, with the weight t^h
    class 2:  a + 1;  or h - 1, with 1 - t^h;  or g + 1, with t^(h + f)

The end states are the (N_2, h, N_1, h). Each is divided by the Gaussian binomial [N_1 + h; h], and
their sum by the number of queues. While the sites treat the classes 1 and 2 alike, only F = f + g
is kept, and moves with t^h; it is then split with the weight [F; g].

A polynomial in t is one integer, its value at t = 2^bits. The moves of a site have weights whose
absolute coefficients add up to 7, so 7^n bounds those of a state.

With only the classes 0 and 1, all states are equally likely, and the probability is a count.
"""

from collections.abc import Iterator, Sequence
from math import comb, perm

from gmpy2 import mpq, mpz

from .._kernel.arithmetic.digits import rounded_up
from .._kernel.arithmetic.grids import Grid
from .._kernel.arithmetic.quotients import ZERO, Quotient, sum_of_products
from .._kernel.progress import steps
from .._kernel.shapes.estimate import Estimate
from .._support.cost import prices, sets

Classes = frozenset[int]
State = tuple[int, int, int, int]
_NORM_OF_A_SITE, _BYTE = 7, 8


def _rotated(allowed: Sequence[Classes]) -> tuple[list[Classes], int]:
    """Turn the ring to start with the longest run that treats 1 and 2 alike; give its length."""

    def run(start: int) -> int:
        sites = [*allowed[start:], *allowed[:start]]
        return next((k for k, x in enumerate(sites) if (1 in x) != (2 in x)), len(sites))

    start = max(range(len(allowed)), key=run)
    return [*allowed[start:], *allowed[:start]], run(start)


def cost(sizes: Sequence[int], allowed: Sequence[Classes]) -> Estimate:
    """Bound the states at each site, and the length of their weights."""
    (N0, N1, N2), n = sizes, len(allowed)
    if not N2:
        return Estimate(prices.OBJECT) * n
    bits = Estimate(n * min(N0, N2) + N1 * N2 + 1) * (3 * n)
    each = sets.packed_bits(bits) + prices.ELEMENT
    in_run = Estimate((N2 + 1) * (min(N0, N2) + 1) * (min(N0, N1 + N2) + 1) * n)
    if in_run * each > Estimate(prices.SMALL_JOB) ** 3:
        return in_run * each
    later = n - _rotated(allowed)[1]
    choices = (min(size, later) + 1 for size in (N2, N1, N0))
    after_run = Estimate.product([later, min(N0, N2) + 1, *choices])
    return (in_run + after_run) * each


class _Transfer:
    def __init__(self, sizes: Sequence[int]) -> None:
        self.sizes, self.n = sizes, sum(sizes)
        self.bound = _NORM_OF_A_SITE**self.n
        self.bits = rounded_up(self.bound.bit_length() + 1, _BYTE)

    def _moves(
        self, state: State, weight: mpz, allowed: Classes, is_split: bool
    ) -> Iterator[tuple[State, mpz]]:
        a, h, f, g = state
        if 0 in allowed:
            yield state, weight
            yield (a + 1, h + 1, f, g), weight
        times_t_to_h = weight << (h * self.bits)
        if 1 in allowed:
            yield (a, h, f + 1, g), times_t_to_h
        if 2 in allowed:
            yield (a + 1, h, f, g), weight
            if h:
                yield (a, h - 1, f, g), weight - times_t_to_h
            if is_split:
                yield (a, h, f, g + 1), times_t_to_h << (f * self.bits)

    def _can_end(self, state: State, done: int, is_split: bool) -> bool:
        """No class may be over its size, and the upper row must still get all its balls."""
        (a, h, f, g), (N0, N1, N2) = state, self.sizes
        second = a - h + g
        if not (N2 - (self.n - done) <= a <= N2 and done - f - second <= N0):
            return False
        return f <= N1 and second <= N2 if is_split else f + second <= N1 + N2

    def _site(
        self, sums: dict[State, mpz], allowed: Classes, done: int, is_split: bool
    ) -> dict[State, mpz]:
        later: dict[State, mpz] = {}
        for state, weight in steps(sums.items(), "states"):
            for new, term in self._moves(state, weight, allowed, is_split):
                if new in later:
                    later[new] += term
                elif self._can_end(new, done, is_split):
                    later[new] = term
        return later

    def _gaussian_binomials(self, wanted_f: range, most_g: int) -> dict[int, list[mpz]]:
        """Return [f + g; g] by f and g, from Pascal's rule. Earlier rows would fill the memory."""
        row, rows = [mpz(1)] + [mpz(0)] * most_g, {}
        for f in steps(range(wanted_f.stop), "binomials"):
            row = row.copy()
            for g in steps(range(1, most_g + 1), "binomials"):
                row[g] = row[g - 1] + (row[g] << (g * self.bits))
            if f in wanted_f:
                rows[f] = row
        return rows

    def _split(self, sums: dict[State, mpz], done: int) -> dict[State, mpz]:
        """Split each F into f and g, in the ways that can reach an end state."""
        N0, N1, N2 = self.sizes
        # In the end g is the number h of balls that wait, and each of those came at a class 0.
        most_g = min(N0, N2)
        least_F = min((F for _, _, F, _ in sums), default=0)
        binomials = self._gaussian_binomials(range(least_F - most_g, N1 + 1), most_g)
        split = {}
        for (a, h, F, _), weight in steps(sums.items(), "splitting"):
            for g in range(min(F, most_g) + 1):
                if self._can_end((a, h, F - g, g), done, is_split=True):
                    split[a, h, F - g, g] = weight * binomials[F - g][g]
        return split

    def end_states(self, allowed: list[Classes], run: int) -> dict[State, mpz]:
        sums = {(0, 0, 0, 0): mpz(1)}
        for done in steps(range(self.n + 1), "sites"):
            if done == run:
                sums = self._split(sums, done)
            if done < self.n:
                sums = self._site(sums, allowed[done], done + 1, is_split=done >= run)
        return sums


def _of_two_classes(N0: int, N1: int, allowed: Sequence[Classes]) -> Quotient:
    """Draw the classes of the sites that have no choice, without replacement."""
    choices = [classes - {2} for classes in allowed]
    zeros, ones = choices.count(frozenset([0])), choices.count(frozenset([1]))
    if not all(choices) or zeros > N0 or ones > N1:
        return ZERO
    chance = mpq(perm(N0, zeros) * perm(N1, ones), perm(N0 + N1, zeros + ones))
    return Quotient.from_terms({(0, 0): int(chance.numerator)}, int(chance.denominator))


def probability(sizes: Sequence[int], allowed: Sequence[Classes]) -> Quotient:
    """Return the probability that each site has an allowed class, as a function of t."""
    N0, N1, N2 = sizes
    if not N2:
        return _of_two_classes(N0, N1, allowed)
    transfer = _Transfer(sizes)
    queues = Quotient.from_terms({(0, 0): 1}, comb(transfer.n, N2) * comb(transfer.n, N0))
    terms = []
    for (a, h, f, g), weight in transfer.end_states(*_rotated(allowed)).items():
        if (a, f, g) == (N2, N1, h) and weight:
            grid = Grid(transfer.bits, weight.bit_length() // transfer.bits + 2)
            above, below = ([(0, start + k) for k in range(1, h + 1)] for start in (0, N1))
            scale = Quotient.product(above=above, below=below) * queues
            terms.append((Quotient.whole(grid.polynomial(weight, transfer.bound)), scale))
    return sum_of_products(terms)
