"""
A root datum: its weights, its roots and its Weyl group, on plain tuples.

A weight is a *key*: its coordinates in some basis. A coroot is the linear form on keys with which
it pairs. The nodes are 1, ..., n, and 0 is the affine one.

An element z of the Weyl group is kept as its *chamber*, the weight z^-1 rho. Then z beta is
positive exactly if the chamber pairs positively with beta, and z s_beta has the reflected chamber.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from operator import add, mul
from typing import Any, NamedTuple

from sage.combinat.integer_vector import IntegerVectors

from .._kernel.progress import steps

Key = tuple[Any, ...]
Chamber = Key
# The index of one polynomial E_mu^z.
Pair = tuple[Key, Chamber]
SHORT, LONG = 0, 1
# The powers of the t of the short roots, and of that of the long roots.
Powers = tuple[int, int]


def plus(weight: Key, other: Key, times: int = 1) -> Key:
    """Return ``weight + times * other``."""
    if not times:
        return weight
    if times == 1:
        return tuple(map(add, weight, other))
    return tuple([a + times * b for a, b in zip(weight, other)])


def signed_vectors(n: int, size: int) -> Iterator[Key]:
    """Yield the integer vectors whose absolute values have this sum."""
    for parts in IntegerVectors(size, n):
        yield from product(*([int(x), -int(x)] if x else [0] for x in parts))


class Root(NamedTuple):
    vector: Key
    coroot: Key
    length: int

    def pairing(self, weight: Key) -> int:
        return int(sum(map(mul, weight, self.coroot)))

    def reflect(self, weight: Key) -> Key:
        return plus(weight, self.vector, -self.pairing(weight))


def count_by_length(roots: Iterable[Root]) -> Powers:
    lengths = [root.length for root in roots]
    return lengths.count(SHORT), lengths.count(LONG)


class RootDatum:
    """An irreducible root system. ``phi`` is the root that the step 0 adds."""

    phi: Root

    def __init__(self, simple_roots: Sequence[Root], rho: Key) -> None:
        self.simple = dict(enumerate(simple_roots, 1))
        self.rank, self.identity = len(simple_roots), rho
        self.zero = (0,) * len(rho)
        self.positive = list(simple_roots)
        known = {root.vector for root in simple_roots}
        # The list grows while it is read.
        for root in steps(iter(self.positive), "roots"):
            for alpha in simple_roots:
                if alpha.pairing(root.vector) < 0 and alpha.reflect(root.vector) not in known:
                    self.positive.append(self.reflected(root, alpha))
                    known.add(self.positive[-1].vector)
        self._twice_rho_check = tuple(map(sum, zip(*(root.coroot for root in self.positive))))

    @staticmethod
    def reflected(root: Root, alpha: Root) -> Root:
        coroot = plus(root.coroot, alpha.coroot, -root.pairing(alpha.vector))
        return Root(alpha.reflect(root.vector), coroot, root.length)

    def highest(self, length: int) -> Root:
        """Return the highest root of a length; with only one length, the highest of all."""
        roots = [root for root in self.positive if root.length == length] or self.positive
        return max(roots, key=lambda root: self.height(root.vector))

    def height(self, weight: Key) -> int:
        """Return twice the pairing with the sum of the fundamental coweights."""
        return int(sum(map(mul, weight, self._twice_rho_check)))

    # The Weyl group

    def first_descent(self, weight: Key) -> int | None:
        return next((i for i, alpha in self.simple.items() if alpha.pairing(weight) < 0), None)

    def word(self, weight: Key) -> list[int]:
        """Return the reflections that make a weight dominant. For z, they are z from the right."""
        letters = []
        while i := self.first_descent(weight):
            letters.append(i)
            weight = self.simple[i].reflect(weight)
        return letters

    def along(self, word: Iterable[int], weight: Key) -> Key:
        """Apply reflections, the first letter first."""
        for i in word:
            weight = self.simple[i].reflect(weight)
        return weight

    def dominant(self, weight: Key) -> Key:
        return self.along(self.word(weight), weight)

    def chamber_of(self, word: Iterable[int]) -> Chamber:
        """Return the product of the reflections, written from left to right."""
        return self.along(word, self.identity)

    def longest(self) -> Chamber:
        """Return the longest element."""
        return plus(self.zero, self.identity, -1)

    def leading(self, pair: Pair) -> Key:
        """Return z mu."""
        return self.along(self.word(pair[1]), pair[0])

    def merged(self, pair: Pair) -> Pair:
        """Shorten the basement by the simple reflections that fix mu. This keeps the polynomial."""
        mu, z = pair
        fixing = [alpha for alpha in self.simple.values() if not alpha.pairing(mu)]
        while alpha := next((alpha for alpha in fixing if alpha.pairing(z) < 0), None):
            z = alpha.reflect(z)
        return mu, z

    def orbit(self, dominant: Key) -> Iterator[Key]:
        """Yield the images of a dominant weight, by the lengths of their words."""
        layer = {dominant}
        while layer:
            yield from sorted(layer, reverse=True)
            simple = self.simple.values()
            layer = {alpha.reflect(x) for x in layer for alpha in simple if alpha.pairing(x) > 0}

    def size_of_orbit(self, dominant: Key) -> int:
        """Use Macdonald's product over the heights of the roots."""
        top = bottom = 1
        for root in self.positive:
            if root.pairing(dominant):
                height = self.height(root.vector) // 2
                top, bottom = top * (height + 1), bottom * height
        return top // bottom

    def tau(self, pair: Pair) -> Powers:
        """Count the positive roots that z makes negative, and whose pairing with mu is <= 0."""
        mu, z = pair
        return count_by_length(x for x in self.positive if x.pairing(z) < 0 and x.pairing(mu) <= 0)

    def order(self, mu: Key) -> tuple[int, int]:
        """Order the indices by their orbits. Within one, the antidominant weight is the highest."""
        return self.height(self.dominant(mu)), -self.height(mu)

    # Steps

    def root_of_step(self, i: int) -> Root:
        return self.simple[i] if i else self.phi

    def moved(self, mu: Key, i: int) -> Key:
        """Return s_i mu. For i = 0 that is mu + (1 - <mu, phi>) phi."""
        return self.simple[i].reflect(mu) if i else plus(self.phi.reflect(mu), self.phi.vector)

    def goes_up(self, mu: Key, i: int) -> bool:
        """Return whether there is a step i from mu."""
        return self.simple[i].pairing(mu) > 0 if i else self.phi.pairing(mu) <= 0

    def last_step(self, mu: Key) -> int | None:
        """Return the last step of the route to mu. None leads to 0, or to a minuscule weight."""
        return self.first_descent(mu) or (0 if self.phi.pairing(mu) > 1 else None)

    def route(self, mu: Key) -> list[tuple[Key, int]]:
        """Return the steps to mu, each with the weight that it starts from."""
        backwards: list[tuple[Key, int]] = []
        while True:
            i = self.last_step(mu)
            if i is None:
                return backwards[::-1]
            mu = self.moved(mu, i)
            backwards.append((mu, i))
