"""
Schubert polynomials by their Lehmer codes, from the transition formula.

It is that of Lascoux and Schützenberger. For example, S_132 = x_2 S_123 + S_213 = x_2 + x_1.
"""

from collections import Counter
from collections.abc import Iterator

from ..errors import BudgetExceeded
from ..progress import steps
from ..shapes.boxes import Exponent, Shape
from ..shapes.permuting import times_variable

# A permutation of 0, 1, ..., in one-line notation.
Word = tuple[int, ...]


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


def expand(code: Shape, budget: float) -> Counter[Exponent]:
    """Apply the transition formula. Give up after making more terms than the ``budget``."""
    n = len(code)
    start = with_code(code)
    known = {tuple(sorted(start)): Counter([(0,) * n])}
    waiting = [start]

    def pending() -> Iterator[Word]:
        while waiting:
            yield waiting.pop()

    for w in steps(pending(), "transitions"):
        if w in known:
            continue
        r = max(i for i in range(min(n, len(w) - 1)) if w[i] > w[i + 1])
        v, covers = _transition(w, r)
        missing = [u for u in (v, *covers) if u not in known]
        if missing:
            waiting += [w, *missing]
            continue
        known[w] = Counter({times_variable(e, r + 1): c for e, c in known[v].items()})
        for u in covers:
            known[w].update(known[u])
        budget -= len(known[w])
        if budget < 0:
            raise BudgetExceeded
    return known[start]
