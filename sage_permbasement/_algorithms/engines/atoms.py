"""The rules that the bases of the E at q = t = 0 have, whatever their indices."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from ..._kernel.arithmetic.vectors import Vector
from ..._kernel.identities import demazure
from ..._kernel.progress import steps
from ..._kernel.shapes.permuting import decreasing_basement, depth, increasing_basement
from ..._support import cost
from .. import symmetric
from .base import BaseEngine
from .peeling import PeelingRules


class AtomRules(PeelingRules):
    """The atoms of one ``basement``. On the decreasing one, they are the keys."""

    def _has_keys(self) -> bool:
        return self.basement == decreasing_basement(self.n)

    def reindexing(self, source: BaseEngine) -> Callable[[Any], Any] | None:
        if not (isinstance(source, AtomRules) and source.basement == self.basement):
            return None
        return lambda index: self.index_with_leading(source.leading_exponent(index))

    def is_symmetric(self, f: Vector) -> bool:
        if not self._has_keys():
            return super().is_symmetric(f)
        return symmetric.keys_as_schur_polynomials(self._by_leading_exponents(f)) is not None

    def in_schur_polynomials(self, f: Vector) -> Vector:
        keys = self._by_leading_exponents(f)
        is_readable = self._has_keys() and not depth(*keys)
        terms = symmetric.keys_as_schur_polynomials(keys) if is_readable else None
        return super().in_schur_polynomials(f) if terms is None else terms

    def demazure(self, f: Vector, word: Sequence[int], atom: bool) -> Vector:
        """On keys and on Demazure's atoms, the operators act by the indices."""
        rules = {
            decreasing_basement(self.n): demazure.on_keys,
            increasing_basement(self.n): demazure.on_atoms,
        }
        if self.basement not in rules:
            return super().demazure(f, word, atom)
        image = self._by_leading_exponents(f)
        for i in steps(word, "Demazure operators"):
            # Each operator can double the terms.
            cost.require(cost.polynomials.element(2 * len(image), self.n), "this image")
            image = rules[self.basement](image, i, atom)
        return {self.index_with_leading(exponent): c for exponent, c in image.items()}
