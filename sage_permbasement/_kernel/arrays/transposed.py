"""
One coefficient of E modulo a prime, by the transposes of the steps in ``hecke``.

A linear form on polynomials is kept as its values c on monomials. It starts as 1 on the wanted
monomial, and goes back along the route until the polynomial is a monomial. On a string, with
h_i = c_(i+1) - t c_i and H_i the sum of the h_j for j < i, a swap gives

    c'_i = s c_i + H_mirror(i) - H_i.

Only the monomials that the current E can have matter: those that its shape dominates. Where it is
symmetric, one monomial stands for all its images.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise

import numpy as np

from ..errors import BudgetExceeded
from ..progress import steps
from ..recursion.packed import Packing
from ..recursion.routes import (
    ShiftLetters,
    Start,
    Step,
    SwapColumns,
    SwapLetters,
    route,
    surplus_of_t,
)
from ..shapes.boxes import Exponent, Shape
from ..shapes.permuting import Pair, decreasing_basement, equal_runs
from . import strings
from .hecke import diagonal, powers_of_q
from .strings import Layout, Strings, part
from .words import Array, Residues, Terms, chunks, joined, merged, words

# A step, with the pair that it makes and the pair that it starts from.
Link = tuple[Pair, Step, Pair]


def _slacks(keys: Array, variables: list[int], shape: Shape, packing: Packing) -> Iterator[Array]:
    """
    Yield for each j = 0, 1, ... the boxes of the shape above row j, less those of the exponents.

    A shape dominates an exponent of its own size exactly if no slack is negative.
    """
    # A slack lies between plus and minus the size of the shape. Short words are faster.
    word = np.min_scalar_type(-2 * sum(shape) - 1)
    parts = [part(keys, k, packing).astype(word) for k in variables]
    for j in range(max(shape) + 1):
        slack = np.full(len(keys), sum(max(height - j, 0) for height in shape), dtype=word)
        for e in parts:
            slack -= np.maximum(e, j) - j
        yield slack


def _widest_strings(f: Terms, k: int, shape: Shape, packing: Packing) -> Layout:
    """Lay out the strings of dominated terms, as far as the shape dominates them."""
    found = Strings(f, k, packing)
    others = [i for i in range(1, packing.n + 1) if i not in (k, k + 1)]
    highest = found.d
    for j, slack in enumerate(_slacks(found.names, others, shape, packing)):
        highest = np.minimum(highest, slack + j)
    return found.laid_out(2 * highest - found.d)


def _before_shift(f: Terms, step: ShiftLetters, shape: Shape, packing: Packing) -> Terms:
    """Return the terms with the keys that they had before, if that ``shape`` dominates these."""
    n = packing.n
    if step.new_box is not None:
        f = f.at(part(f.keys, 1, packing) > 0)
        f = Terms(f.keys - packing.variable(1), f.values)
        slacks = _slacks(f.keys, list(range(1, n + 1)), shape, packing)
        f = f.at(np.logical_and.reduce([slack >= 0 for slack in slacks]))
    return Terms(strings.rotated(f.keys, n - step.amount, packing), f.values)


def _with_symmetric_parts_sorted(f: Terms, pair: Pair, packing: Packing) -> Terms:
    """On the decreasing basement, E is symmetric in the variables of equal adjacent columns."""
    (shape, basement), keys = pair, f.keys
    if basement != decreasing_basement(packing.n):
        return f
    for run in equal_runs(shape):
        variables = basement[run]
        old = [part(keys, k, packing) for k in variables]
        new = [e.astype(np.min_scalar_type(packing.largest)) for e in old]
        for i, j in combinations(range(len(new)), 2):
            new[i], new[j] = np.minimum(new[i], new[j]), np.maximum(new[i], new[j])
        for k, before, after in zip(variables, old, new):
            keys = keys + (after - before) * packing.variable(k)
    return f if keys is f.keys else Terms(keys, f.values)


class _Walk:
    """The way back from one monomial. It gives up after making more terms than its budget."""

    def __init__(self, packing: Packing, field: Residues, budget: float) -> None:
        self._packing, self._field, self._budget = packing, field, budget

    def back(self, f: Terms, link: Link) -> Terms:
        """Take one step backwards."""
        (_, step, earlier), packing, field = link, self._packing, self._field
        if isinstance(step, ShiftLetters):
            f = self._shift(f, step, earlier[0])
        elif isinstance(step, (SwapColumns, SwapLetters)):
            f = self._swap(f, step, earlier[0])
        self._budget -= len(f.keys)
        if self._budget < 0:
            raise BudgetExceeded
        symmetric = _with_symmetric_parts_sorted(f, earlier, packing)
        return f if symmetric is f else joined(merged([symmetric], field) or [symmetric])

    def _swap(self, f: Terms, step: SwapColumns | SwapLetters, shape: Shape) -> Terms:
        """Apply the formula above. No difference of H has an h that joins two strings."""
        field = self._field
        (keys, c), mirror = _widest_strings(f, step.k, shape, self._packing)
        H = np.zeros_like(c)
        np.cumsum(field.reduced(c[1:] - field.t * c[:-1]), out=H[1:])
        image = diagonal(step, field) * c + field.reduced(H[mirror] - H)
        return Terms(keys, field.reduced(image)).nonzero()

    def _shift(self, f: Terms, step: ShiftLetters, shape: Shape) -> Terms:
        """Undo the rotation, with the same powers of q."""
        packing, field, n = self._packing, self._field, self._packing.n
        f = _before_shift(f, step, shape, packing)
        if not len(f.keys):
            return f
        wrapping = strings.degree(f.keys, range(n - step.amount + 1, n + 1), packing)
        return Terms(f.keys, field.reduced(f.values * powers_of_q(step, wrapping, field)))

    def back_along(self, pieces: list[Terms], links: list[Link]) -> list[Terms]:
        """Take some swaps and then a shift, apart for the exponents that the swaps do not touch."""
        touched = max((getattr(step, "k", 0) + 1 for _, step, _ in links), default=0)
        images = []
        for chunk in steps(chunks(pieces, self._packing.width * touched), "monomials"):
            for link in steps(links, "steps"):
                chunk = self.back(chunk, link) if len(chunk.keys) else chunk
            images.append(chunk)
        return merged(images, self._field)


def _links(pair: Pair, q_is_zero: bool, t_is_zero: bool) -> tuple[list[Link], Exponent]:
    """Return the steps of a route, last first, and the exponent that it starts from."""
    items = list(route(*pair, q_is_zero, t_is_zero))
    links = [(later, step, earlier) for (later, step), (earlier, _) in pairwise(items)]
    _, start = items[-1]
    return links, start.exponent if isinstance(start, Start) else ()


def coefficient(pair: Pair, content: Exponent, field: Residues, budget: float) -> int:
    """Return a coefficient of a peeled E, whose keys fit and whose shape dominates the content."""
    packing = strings.packing_of(pair[0])
    links, start = _links(pair, not field.q, not field.t)
    # Meet every denominator now: the walk may end early, with nothing left.
    for _, step, _ in links:
        if isinstance(step, SwapColumns):
            diagonal(step, field)
    scale = field.monomial(0, -sum(surplus_of_t(later, step) for later, step, _ in links))
    stretches: list[list[Link]] = [[]]
    for link in links:
        stretches[-1].append(link)
        if isinstance(link[1], ShiftLetters):
            stretches.append([])
    pieces, walk = (
        [Terms(words([packing.pack(content)]), words([1]))],
        _Walk(packing, field, budget),
    )
    for stretch in steps(stretches, "recursion"):
        pieces = walk.back_along(pieces, stretch)
    return sum(int(c[keys == packing.pack(start)].sum()) for keys, c in pieces) * scale % field.p


def needed_keys(pair: Pair, content: Exponent) -> list[tuple[Pair, Step, Array]]:
    """Return the steps for generic q and t, each with the keys of its result that matter."""
    packing = strings.packing_of(pair[0])
    links, start = _links(pair, False, False)
    f, backwards = Terms(words([packing.pack(content)]), words([1])), []
    for later, step, earlier in steps(links, "supports"):
        backwards.append((later, step, f.keys))
        if isinstance(step, ShiftLetters):
            f = _before_shift(f, step, earlier[0], packing)
        elif isinstance(step, (SwapColumns, SwapLetters)) and len(f.keys):
            # A new coefficient depends on the old ones that are no nearer to the middle.
            (keys, c), mirror = _widest_strings(f, step.k, earlier[0], packing)
            count = np.cumsum(c)
            f = Terms(keys, np.ones_like(c)).at(np.abs(count[mirror] - count) + c + c[mirror] > 0)
    return [((start, pair[1]), Start(start), f.keys), *reversed(backwards)]
