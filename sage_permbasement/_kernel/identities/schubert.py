"""
Schubert and Grothendieck polynomials by their Lehmer codes, from the transition formula.

Let t_ij exchange the letters in the places i and j if that raises the length by 1, and give 0
otherwise. In a product, the factor on the left acts first. Let r be the last descent of w, and let
v exchange w_r with the last smaller letter. Lascoux's transition and Lenart's form of Monk's rule
are the following, where N is the place after the end of u and after r.

    G_w = x_r (G_v + beta A) + A,
    G_v + beta A = G_v (1 + beta t_1r) ... (1 + beta t_(r-1)r),
    (1 + beta x_r) G_u = G_u (1 - beta t_(r-1)r) ... (1 - beta t_1r)
                             (1 + beta t_rN) ... (1 + beta t_r(r+1)).

The terms of order beta are the rules for Schubert polynomials, which are the case beta = 0. For
example, S_132 = x_2 S_123 + S_213 = x_2 + x_1.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any, TypeVar

from ..arithmetic.interfaces import Lifted
from ..arithmetic.vectors import add_into, without_zeros
from ..errors import BudgetExceeded
from ..progress import steps, steps_if_large
from ..shapes.boxes import Exponent, Shape
from ..shapes.permuting import times_variable

# A permutation of 0, 1, ..., in one-line notation.
Word = tuple[int, ...]
Result = TypeVar("Result")
# The terms of A, each as a permutation and the power of beta in front of it.
Chains = list[tuple[Word, int]]


def with_code(code: Shape) -> Word:
    """The part in place i counts the later letters below the letter there."""
    unused = list(range(len(code) + max(code, default=0)))
    return (*[unused.pop(part) for part in code], *unused)


def _transposed(w: Word, i: int, j: int) -> Word:
    """Exchange the letters in the places i < j."""
    return (*w[:i], w[j], *w[i + 1 : j], w[i], *w[j + 1 :])


def _without_fixed_end(w: Word) -> Word:
    """Drop the fixed points at the end."""
    while w and w[-1] == len(w) - 1:
        w = w[:-1]
    return w


def _transition(w: Word, has_beta: bool, budget: float) -> tuple[int, Word, Chains]:
    """Return r, v and A. The place r counts from 0."""
    r = next(i for i in reversed(range(len(w) - 1)) if w[i] > w[i + 1])
    v = _transposed(w, r, max(j for j in range(r + 1, len(w)) if w[j] < w[r]))
    pivots, greatest = [], -1
    for i in reversed(range(r)):
        if greatest < v[i] < v[r]:
            greatest = v[i]
            pivots.append(i)
    # The products of the t_ir that do not give 0 are those over the subsets of the pivots.
    chains: Chains = []
    for i in reversed(pivots):
        if has_beta:
            # Each pivot doubles the terms, so we give up before they fill the memory.
            if 2 * len(chains) > budget:
                raise BudgetExceeded
            chains += [(_transposed(u, i, r), k + 1) for u, k in chains]
        chains.append((_transposed(v, i, r), 0))
    return r, _without_fixed_end(v), [(_without_fixed_end(u), k) for u, k in chains]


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
    code: Shape,
    known: dict[Word, Result],
    formula: Callable[[int, Word, Chains], Result],
    has_beta: bool,
    budget: float,
    size: Callable[[Result], int],
) -> Result:
    """
    Return what the ``formula`` makes of G_code, if the result for the empty word is ``known``.

    Give up after making more terms than the ``budget``, where a result has ``size`` terms.
    """
    w = _without_fixed_end(with_code(code))
    waiting: list[tuple[Word, tuple[int, Word, Chains] | None]] = [(w, None)]

    def pending() -> Iterator[tuple[Word, tuple[int, Word, Chains] | None]]:
        while waiting:
            yield waiting.pop()

    for u, transition in steps(pending(), "transitions"):
        if transition is not None:
            known[u] = formula(*transition)
            budget -= size(known[u])
        elif u not in known:
            _, v, chains = transition = _transition(u, has_beta, budget)
            waiting += [(u, transition), (v, None)]
            waiting += [(other, None) for other, _ in chains if other not in known]
            budget -= len(chains)
        if budget < 0:
            raise BudgetExceeded
    return known[w]


def expand(code: Shape, budget: float) -> Counter[Exponent]:
    """Expand a Schubert polynomial. Give up after making more terms than the ``budget``."""
    known: dict[Word, Counter[Exponent]] = {(): Counter([(0,) * len(code)])}

    def formula(r: int, v: Word, chains: Chains) -> Counter[Exponent]:
        terms = Counter({times_variable(exponent, r + 1): c for exponent, c in known[v].items()})
        for u, _ in chains:
            terms.update(known[u])
        return terms

    return _by_transitions(code, known, formula, False, budget, len)


def values(
    codes: Sequence[Shape], x: Sequence[Lifted], beta: Lifted, one: Lifted, budget: float
) -> list[Lifted]:
    """Evaluate the G_code at the point x, with an equal share of the ``budget`` for each."""
    known: dict[Word, Lifted] = {(): one}

    def formula(r: int, v: Word, chains: Chains) -> Lifted:
        a = sum((known[u] * beta**k if k else known[u] for u, k in chains), one - one)
        return x[r] * (known[v] + beta * a) + a

    share = budget / len(codes)
    return [_by_transitions(a, known, formula, bool(beta), share, lambda _: 1) for a in codes]


def _monk(w: Word, r: int, has_beta: bool, end: int) -> list[tuple[Word, int]]:
    """
    Return x_r G_w at beta = 1 or 0, as words with signs. The word has a place r.

    For end < r, the factors of Monk's rule up to t_(end)r have acted already. For end > r, those up
    to t_r(end) have. The whole rule has end = r.
    """
    letter, above, below, moves = w[r], len(w), -1, []
    for j in range(r - 1, -1, -1) if end <= r else ():
        if below < w[j] < letter:
            below = w[j]
            if j < end:
                moves.append((_transposed(w, j, r), -1, j))
    for j in range(r + 1, len(w) if end <= r else end):
        if letter < w[j] < above:
            above = w[j]
            moves.append((_transposed(w, r, j), 1, j))
    if above == len(w) and end <= r:
        # No later letter is greater, so the next fixed point serves.
        moves.append((_transposed((*w, len(w)), r, len(w)), 1, len(w)))
    terms = [(u, sign) for u, sign, _ in moves]
    for u, sign, j in moves if has_beta else ():
        terms += [(v, sign * c) for v, c in _monk(u, r, has_beta, j)]
    return terms


def code_of(w: Word, n: int) -> Shape:
    """Undo ``with_code``, for a permutation with no descent past the place n."""
    unused, code = list(range(len(w))), []
    for letter in w[:n]:
        code.append(unused.index(letter))
        unused.remove(letter)
    return (*code, *[0] * (n - len(code)))


def products(
    codes: Sequence[Shape], others: Sequence[Shape], has_beta: bool, budget: float
) -> Iterator[tuple[Shape, Shape, dict[Shape, Any]]]:
    """Yield u, w and G_u G_w at beta = 1 or 0. Each pair has an equal share of the ``budget``."""
    # A word is known by its place in this list, since a number is found faster in a dict.
    # The place 0 stays unused, because the number 0 has no sign.
    words: list[Word] = [()]

    @cache
    def number(w: Word) -> int:
        words.append(w)
        return len(words) - 1

    def monk(r: int, k: int) -> tuple[int, ...]:
        """Return x_r times a word. A term with a minus sign is stored as its negative number."""
        w = words[k] + tuple(range(len(words[k]), r + 1))
        return tuple(sign * number(u) for u, sign in _monk(w, r, has_beta, r))

    code = cache(lambda k: code_of(words[k], len(codes[0])))
    times_x = [cache(partial(monk, r)) for r in range(len(codes[0]))]

    def formula(r: int, v: Word, chains: Chains) -> dict[int, Any]:
        terms: dict[int, Any] = {}
        for u, _ in chains:
            add_into(terms, known[u])
        factor, images = dict(known[v]), times_x[r]
        add_into(factor, terms if has_beta else {})
        for k, c in steps_if_large(factor.items(), factor, "Monk's rule"):
            for image in images(k):
                if image > 0:
                    terms[image] = terms.get(image, 0) + c
                else:
                    terms[-image] = terms.get(-image, 0) - c
        return without_zeros(terms)

    share = budget / (len(codes) * len(others))
    for w in steps(others, "multiplying"):
        known: dict[Word, dict[int, Any]] = {(): {number(_without_fixed_end(with_code(w))): 1}}
        for u in codes:
            terms = _by_transitions(u, known, formula, has_beta, share, len)
            yield u, w, {code(k): c for k, c in terms.items()}
