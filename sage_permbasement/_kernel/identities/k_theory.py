"""
Lascoux atoms on any basement, and Grothendieck polynomials, at beta = 1.

With the divided difference d_k, put D_k f = d_k((1 + beta x_(k+1)) f) and P_k f = D_k(x_k f).
For a weakly decreasing leading exponent a, each polynomial is x^a. Otherwise let a_k < a_(k+1).

    L^sigma = (P_k - [k stands left of k + 1 in sigma]) L^(s_k sigma),
    G_a = D_k G_(..., a_(k+1) + 1, a_k, ...).

The coefficient of x^e has the factor beta^(|e| - |a|), so the case beta = 1 tells all. For example,
L_(0,1) = P_1 x_1 = x_1 + x_2 + beta x_1 x_2.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Any, cast

from ..cache import CACHE, bytes_of
from ..progress import steps
from ..recursion.resuming import resumed
from ..recursion.routes import Start, SwapLetters
from ..shapes.boxes import Exponent, Shape
from ..shapes.permuting import Pair
from .schubert import with_code

Counts = Mapping[Exponent, int]
# It is told the terms that the next step makes, and may refuse them.
Check = Callable[[int], None]


def _image(f: Counts, k: int, power_of_x_k: int, less_f: bool, check: Check) -> Counts:
    """Return D_k(x_k^power f), perhaps less f."""
    check(sum(2 * abs(e[k - 1] - e[k]) + 2 for e in f))
    image: defaultdict[Exponent, int] = defaultdict(int)
    for exponent, c in steps(f.items(), "divided differences"):
        before, a, after = exponent[: k - 1], exponent[k - 1] + power_of_x_k, exponent[k + 1 :]
        for b in exponent[k], exponent[k] + 1:
            # For a > b, d_k sends x^a y^b to the sum of the x^j y^(a+b-1-j) with b <= j < a.
            signed = c if a > b else -c
            for j in range(min(a, b), max(a, b)):
                image[(*before, j, a + b - 1 - j, *after)] += signed
        if less_f:
            image[exponent] -= c
    return {exponent: c for exponent, c in image.items() if c}


def _remember(key: Any, f: Counts) -> None:
    """Put a polynomial into the cache."""
    CACHE.put(key, f, bytes_of(f.values(), key_bytes=8 * len(next(iter(f)))))


def lascoux_atom(pair: Pair, check: Check) -> Counts:
    """Expand L_shape^basement. Its route is that of the atom, which is E at q = t = 0."""
    f, plan = resumed("Lascoux", pair, q_is_zero=True, t_is_zero=True)
    for key, _, step in steps(plan, "recursion"):
        if isinstance(step, Start):
            f = {step.exponent: 1}
        else:
            k, has_descent = cast(SwapLetters, step)
            f = _image(f, k, 1, not has_descent, check)
        _remember(key, f)
    return f


def grothendieck(code: Shape, check: Check) -> Counts:
    """Expand the Grothendieck polynomial of a Lehmer code."""
    backwards = []
    f = CACHE.get(("Grothendieck", code))
    while f is None:
        k = next((k for k in range(1, len(code)) if code[k - 1] < code[k]), None)
        if k is None:
            f = {code: 1}
        else:
            backwards.append((code, k))
            code = (*code[: k - 1], code[k] + 1, code[k - 1], *code[k + 1 :])
            f = CACHE.get(("Grothendieck", code))
    for target, k in steps(backwards[::-1], "recursion"):
        f = _image(f, k, 0, False, check)
        _remember(("Grothendieck", target), f)
    return f


def pipe_dreams(code: Shape, x: list[Any], beta: Any, one: Any, check: Check) -> Any:
    """
    Return the value of G at x as the sum over pipe dreams, which uses no operator.

    The cells (i, j) are read by increasing i, then decreasing j. A chosen one gives x_i. It swaps
    the places i + j - 1 and i + j if they increase, and otherwise gives beta.
    """
    w = with_code(code)
    place_in_w = {letter: place for place, letter in enumerate(w)}
    sums = {tuple(sorted(w)): one}
    for row, x_i in enumerate(x):
        for k in steps(range(len(w) - 2, row - 1, -1), "pipe dreams"):
            check(2 * len(sums))
            later = dict(sums)
            for v, value in sums.items():
                if v[k] > v[k + 1]:
                    later[v] = later[v] + value * x_i * beta
                elif place_in_w[v[k]] > place_in_w[v[k + 1]]:
                    u = (*v[:k], v[k + 1], v[k], *v[k + 2 :])
                    later[u] = later[u] + value * x_i if u in later else value * x_i
            sums = later
        # No later cell touches the place of this row.
        sums = {v: value for v, value in sums.items() if v[row] == w[row]}
    return sums[w]
