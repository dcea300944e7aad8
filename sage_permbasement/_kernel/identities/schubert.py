"""
Schubert polynomials by their Lehmer codes, from the transition formula.

It is that of Lascoux and Schützenberger. For example, S_132 = x_2 S_123 + S_213 = x_2 + x_1.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import TypeVar

from ..errors import BudgetExceeded
from ..progress import steps, steps_if_large
from ..shapes.boxes import Exponent, Shape
from ..shapes.permuting import times_variable

# A permutation of 0, 1, ..., in one-line notation.
Word = tuple[int, ...]
Key = TypeVar("Key")


def with_code(code: Shape) -> Word:
    """The part in place i counts the later letters below the letter there."""
    unused = list(range(len(code) + max(code, default=0)))
    return (*[unused.pop(part) for part in code], *unused)


def _transposed(w: Word, i: int, j: int) -> Word:
    """Exchange the letters in the places i < j."""
    return (*w[:i], w[j], *w[i + 1 : j], w[i], *w[j + 1 :])


def _transition(w: Word, r: int) -> tuple[Word, list[Word]]:
    """
    Return v and the u in S_w = x_r S_v + sum of the S_u, for the last descent r; it counts from 0.

    Here v exchanges w_r with the last smaller letter, and the u cover v by a transposition (i, r).
    """
    v = _transposed(w, r, max(j for j in range(r + 1, len(w)) if w[j] < w[r]))
    covers, greatest = [], -1
    for i in reversed(range(r)):
        if greatest < v[i] < v[r]:
            greatest = v[i]
            covers.append(_transposed(v, i, r))
    return v, covers


def monomial_factor(code: Shape) -> Exponent:
    """
    Return an exponent e with S_code = x^e S_(code - e).

    Adding 1 to all n parts multiplies by x_1 ... x_n. Adding 1 to the first k parts multiplies
    by x_1 ... x_k, if the first k letters of the permutation exceed the other n - k.
    """
    factor = [0] * len(code)
    for k in range(len(code), 0, -1):
        # Counted from 0, the letter in place j lies between its part and its part plus j.
        highest_later = max((code[j] - factor[j] + j for j in range(k, len(code))), default=0)
        spare = min(code[j] - factor[j] for j in range(k)) - highest_later
        factor[:k] = [e + max(spare, 0) for e in factor[:k]]
    return tuple(factor)


def _by_transitions(
    w: Word,
    known: dict[Word, Counter[Key]],
    times_x: Callable[[Counter[Key], int], Counter[Key]],
    budget: float,
) -> Counter[Key]:
    """
    Return S_w times a polynomial, whose product with S_identity is ``known``.

    Give up after making more terms than the ``budget``.
    """
    waiting = [w]

    def pending() -> Iterator[Word]:
        while waiting:
            yield waiting.pop()

    for u in steps(pending(), "transitions"):
        if u in known:
            continue
        r = max(i for i in range(len(u) - 1) if u[i] > u[i + 1])
        v, covers = _transition(u, r)
        missing = [other for other in (v, *covers) if other not in known]
        if missing:
            waiting += [u, *missing]
            continue
        terms = times_x(known[v], r)
        for other in covers:
            terms.update(known[other])
        known[u] = terms
        budget -= len(terms)
        if budget < 0:
            raise BudgetExceeded
    return known[w]


def expand(code: Shape, budget: float) -> Counter[Exponent]:
    """Expand into monomials. Give up after making more terms than the ``budget``."""

    def times_x(f: Counter[Exponent], r: int) -> Counter[Exponent]:
        return Counter({times_variable(exponent, r + 1): c for exponent, c in f.items()})

    w = with_code(code)
    return _by_transitions(w, {tuple(sorted(w)): Counter([(0,) * len(code)])}, times_x, budget)


def _monk(f: Counter[Word], r: int) -> Counter[Word]:
    """
    Apply Monk's rule: x_r S_w is the sum of the S_w(r j) for j > r, less that for j < r.

    Only the transpositions count that raise the length by 1. The words end in no fixed point.
    """
    image: dict[Word, int] = {}
    for w, c in steps_if_large(f.items(), f, "Monk's rule"):
        if not c:
            continue
        w += tuple(range(len(w), r + 1))
        letter, above, below = w[r], len(w), -1
        for j in range(r + 1, len(w)):
            if letter < w[j] < above:
                above, u = w[j], _transposed(w, r, j)
                image[u] = image.get(u, 0) + c
        if above == len(w):
            # No later letter is greater, so the next fixed point serves.
            u = _transposed((*w, len(w)), r, len(w))
            image[u] = image.get(u, 0) + c
        for j in range(r - 1, -1, -1):
            if below < w[j] < letter:
                below, u = w[j], _transposed(w, j, r)
                image[u] = image.get(u, 0) - c
    return Counter(image)


def _without_fixed_end(w: Word) -> Word:
    """Drop the fixed points at the end."""
    return w[: max((i + 1 for i, letter in enumerate(w) if letter != i), default=0)]


def code_of(w: Word, n: int) -> Shape:
    """Undo ``with_code``, for a permutation with no descent past the place n."""
    unused, code = list(range(len(w))), []
    for letter in w[:n]:
        code.append(unused.index(letter))
        unused.remove(letter)
    return (*code, *[0] * (n - len(code)))


def product(first: Shape, second: Shape, budget: float) -> dict[Shape, int]:
    """Multiply two Schubert polynomials. The transitions take the shorter one apart."""
    u, w = map(with_code, sorted([first, second], key=sum))
    known = {tuple(sorted(u)): Counter([_without_fixed_end(w)])}
    terms = _by_transitions(u, known, _monk, budget)
    return {code_of(v, len(first)): c for v, c in terms.items() if c}
