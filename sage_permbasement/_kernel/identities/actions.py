"""
The operators of the double affine Hecke algebra, from its generators.

    T_k f   = t f - (t x_k - x_(k+1)) (f - s_k f)/(x_k - x_(k+1))
    omega f = f(q x_n, x_1, ..., x_(n-1))

A subclass says how these act on its keys. ``MonomialAction`` does so by these definitions, and
``pair_action`` in closed form on the polynomials E.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

from ..arithmetic.domains import Domain
from ..arithmetic.interfaces import Lifted
from ..arithmetic.vectors import Dot, Vector, add_into, collect, scaled
from ..progress import steps
from ..recursion.packed import Packing
from ..recursion.ring_steps import hecke
from ..shapes import permuting


class Action(ABC):
    """The operators on linear combinations, at given q and t."""

    def __init__(self, n: int, q: Lifted, t: Lifted, one: Lifted, dot: Dot) -> None:
        self.n, self.q, self.t, self.one, self.dot = n, q, t, one, dot

    def monomial(self, a: int, b: int) -> Lifted:
        """Return q^a t^b. Some of Sage's rings refuse 0^0."""
        return (self.q**a if a else self.one) * (self.t**b if b else self.one)

    @abstractmethod
    def hecke(self, f: Vector, k: int) -> Vector:
        """Apply T_k."""

    @abstractmethod
    def shift(self, f: Vector, inverse: bool = False) -> Vector:
        """Apply omega, or its inverse."""

    @abstractmethod
    def times_first_variable(self, f: Vector) -> Vector:
        """Multiply by x_1."""

    def hecke_word(self, f: Vector, word: Sequence[int], inverse: bool = False) -> Vector:
        """Apply the first letter first, or the inverse of that whole operator."""
        for k in steps(word[::-1] if inverse else word, "Hecke operators"):
            image = self.hecke(f, k)
            if inverse:
                # The inverse of T_k is (T_k + 1 - t)/t.
                add_into(image, scaled(f, self.one - self.t))
                image = scaled(image, self.one / self.t)
            f = image
        return f

    def knop_sahi(self, f: Vector) -> Vector:
        """Apply the raising step x_1 omega^-1."""
        return self.times_first_variable(self.shift(f, inverse=True))

    def cherednik(self, f: Vector, i: int, inverse: bool = False) -> Vector:
        """Apply Y_i = T_i^-1 ... T_(n-1)^-1 omega T_1 ... T_(i-1), or its inverse."""
        if inverse:
            f = self.shift(self.hecke_word(f, range(i, self.n)), inverse=True)
            return self.hecke_word(f, range(i - 1, 0, -1), inverse=True)
        f = self.shift(self.hecke_word(f, range(i - 1, 0, -1)))
        return self.hecke_word(f, range(i, self.n), inverse=True)

    def symmetrize(self, f: Vector, generators: Iterable[int], sign: Lifted) -> Vector:
        """Apply the sum of sign^length T_w over a parabolic subgroup, coset by coset."""
        chosen = set(generators)
        for top in steps(sorted(chosen), "cosets"):
            term, f, k = f, dict(f), top
            while k in chosen:
                term = scaled(self.hecke(term, k), sign)
                add_into(f, term)
                k -= 1
        return f


class MonomialAction(Action):
    """Keys are exponent vectors."""

    def hecke(self, f: Vector, k: int) -> Vector:
        """T_k commutes with x_1 ... x_n, so negative exponents are raised for it."""
        depth = permuting.depth(*f)
        packing = Packing(self.n, max(map(max, f), default=0) + depth)
        packed = {packing.pack(permuting.raised(e, depth)): c for e, c in f.items()}
        image = hecke(packed, k, packing, Domain((self.q, self.one), (self.t, self.one)))
        return dict(zip(packing.unpack(image, (-depth,) * self.n), image.values()))

    def shift(self, f: Vector, inverse: bool = False) -> Vector:
        """The exponent that goes round the end brings its power of q."""
        if inverse:
            return {(e[-1], *e[:-1]): c / self.monomial(e[-1], 0) for e, c in f.items()}
        return collect(
            (((*e[1:], e[0]), c, self.monomial(e[0], 0)) for e, c in f.items()), self.dot
        )

    def times_first_variable(self, f: Vector) -> Vector:
        """Raise the first exponent."""
        return {(e[0] + 1, *e[1:]): c for e, c in f.items()}
