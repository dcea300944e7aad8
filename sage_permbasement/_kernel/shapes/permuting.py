"""Shapes and basements as tuples: swaps, weights, reduced words and orders."""

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate, combinations, groupby, pairwise
from math import factorial, prod
from typing import TypeVar, cast

from .boxes import Basement, Exponent, Shape

# The index of one polynomial E_shape^basement.
Pair = tuple[Shape, Basement]
Word = TypeVar("Word", bound=tuple[int, ...])


def swapped(word: Word, i: int) -> Word:
    """Swap the positions i and i + 1, counted from 1."""
    return cast(Word, (*word[: i - 1], word[i], word[i - 1], *word[i + 1 :]))


def with_letters_swapped(basement: Basement, k: int) -> Basement:
    """Swap the values k and k + 1."""
    letters = list(basement)
    letters[basement.index(k)], letters[basement.index(k + 1)] = k + 1, k
    return Basement(tuple(letters))


def with_letters_shifted(basement: Basement, amount: int) -> Basement:
    """Add ``amount`` to every value, cyclically."""
    n = len(basement)
    return Basement(tuple([(a + amount - 1) % n + 1 for a in basement]))


def raised(shape: Shape, amount: int) -> Shape:
    """Add ``amount`` to every part, which multiplies E by that power of x_1 ... x_n."""
    return tuple(part + amount for part in shape) if amount else shape


def times_variable(exponent: Exponent, k: int) -> Exponent:
    """Multiply a monomial by x_k."""
    return (*exponent[: k - 1], exponent[k - 1] + 1, *exponent[k:])


def depth(*shapes: Shape) -> int:
    """Return how far shapes must be raised to have no negative part."""
    return max([0, *(-min(shape) for shape in shapes if shape)])


def grounded(shape: Shape) -> Shape:
    """Raise all parts until none is negative."""
    return raised(shape, depth(shape))


def trimmed(shape: Shape) -> Shape:
    """Take the same from all parts, so that the least is 0."""
    return raised(shape, -min(shape, default=0))


def decreasing_basement(n: int) -> Basement:
    """Return the basement of the classical polynomials E."""
    return Basement(tuple(range(n, 0, -1)))


def increasing_basement(n: int) -> Basement:
    """Return the identity."""
    return Basement(tuple(range(1, n + 1)))


def columns_of_letters(basement: Basement) -> tuple[int, ...]:
    """Return the column, counted from 0, under which each letter stands."""
    return leading_exponent(tuple(range(len(basement))), basement)


def leading_exponent(shape: Shape, basement: Basement) -> Exponent:
    """Return the column heights, listed by basement letter."""
    heights = [0] * len(shape)
    for height, letter in zip(shape, basement):
        heights[letter - 1] = height
    return tuple(heights)


def shape_with_leading(exponent: Exponent, basement: Basement) -> Shape:
    """Undo ``leading_exponent``."""
    return tuple(exponent[letter - 1] for letter in basement)


def increasing_pair(exponent: Exponent) -> Pair:
    """Return the pair with an increasing shape and this leading exponent."""
    letters = sorted(range(1, len(exponent) + 1), key=lambda k: exponent[k - 1])
    return tuple(sorted(exponent)), Basement(tuple(letters))


def columns_ahead(shape: Shape) -> list[int]:
    """Count for each column those that are higher, or as high and to its left."""
    order = sorted(range(len(shape)), key=lambda i: -shape[i])
    ahead = [0] * len(shape)
    for place, i in enumerate(order):
        ahead[i] = place
    return ahead


def equal_runs(shape: Shape) -> list[slice]:
    """Return the maximal runs of two or more equal adjacent parts."""
    runs, start = [], 0
    for _, run in groupby(shape):
        stop = start + sum(1 for _ in run)
        if stop > start + 1:
            runs.append(slice(start, stop))
        start = stop
    return runs


def sorted_in_runs(basement: Basement, runs: list[slice], reverse: bool = False) -> Basement:
    """Sort the letters under equal adjacent columns. By Theorem 1.1 this keeps the polynomial."""
    if not runs:
        return basement
    letters = list(basement)
    for run in runs:
        letters[run] = sorted(letters[run], reverse=reverse)
    return Basement(tuple(letters))


def ascending_pairs(word: Sequence[int]) -> int:
    """Count the i < j with word[i] < word[j]."""
    seen: list[int] = []
    count = 0
    for letter in word:
        count += bisect_left(seen, letter)
        insort(seen, letter)
    return count


def count_rearrangements(shape: Shape) -> int:
    """Return the multinomial coefficient of the multiplicities of the parts."""
    return factorial(len(shape)) // prod(map(factorial, Counter(shape).values()))


def rearrangements(shape: Shape) -> Iterator[Shape]:
    """Yield the distinct rearrangements in lexicographic order."""
    parts = sorted(shape)
    while True:
        yield tuple(parts)
        i = next((i for i in range(len(parts) - 2, -1, -1) if parts[i] < parts[i + 1]), None)
        if i is None:
            return
        j = max(j for j in range(i + 1, len(parts)) if parts[j] > parts[i])
        parts[i], parts[j] = parts[j], parts[i]
        parts[i + 1 :] = parts[:i:-1]


def placements(parts: Shape, n: int) -> Iterator[Shape]:
    """Yield the shapes with n parts whose non-zero parts read ``parts``."""
    for places in combinations(range(n), len(parts)):
        at = dict(zip(places, parts))
        yield tuple(at.get(k, 0) for k in range(n))


def refinements(parts: Shape, n: int) -> Iterator[Shape]:
    """Yield the compositions with at most n parts that refine the positive ``parts``."""
    ends = {0, *accumulate(parts)}
    inner = [k for k in range(sum(parts)) if k not in ends] if n > len(parts) else []
    for count in range(min(n - len(parts), len(inner)) + 1):
        for extra in combinations(inner, count):
            cuts = sorted([*ends, *extra])
            yield tuple(b - a for a, b in pairwise(cuts))


def rank_rearrangement(shape: Shape) -> int:
    """Return the place of a shape among its rearrangements, in lexicographic order."""
    rank = 0
    for k, first in enumerate(shape):
        tail = shape[k:]
        # Of the rearrangements of the tail, an equal share starts with each of its parts.
        lower_parts = sum(part < first for part in tail)
        rank += count_rearrangements(tail) * lower_parts // len(tail)
    return rank


def unrank_rearrangement(shape: Shape, rank: int) -> Shape:
    """Return the rearrangement at this place in lexicographic order."""
    left, result = sorted(shape), []
    while left:
        count = count_rearrangements(tuple(left))
        part = left[rank * len(left) // count]
        rank -= count * left.index(part) // len(left)
        left.remove(part)
        result.append(part)
    return tuple(result)


def reduced_word(source: Shape, target: Shape) -> list[int]:
    """
    Return a shortest list of adjacent swaps that turns ``source`` into ``target``.

    A pair of parts crosses at most once, so the word swaps only descents exactly
    when ``target`` is below ``source`` in the weak order.
    """
    places: defaultdict[int, list[int]] = defaultdict(list)
    for place in reversed(range(len(target))):
        places[target[place]].append(place)
    goals = [places[part].pop() for part in source]
    word = []
    for start in range(1, len(goals)):
        for i in range(start, 0, -1):
            if goals[i - 1] < goals[i]:
                break
            goals[i - 1], goals[i] = goals[i], goals[i - 1]
            word.append(i)
    return word


def walk(shape: Shape, word: Sequence[int]) -> Iterator[tuple[Shape, int]]:
    """Yield each letter of ``word`` with the shape that it acts on."""
    for i in word:
        yield shape, i
        shape = swapped(shape, i)


def after_swaps(shape: Shape, word: Sequence[int]) -> Shape:
    """Return the shape after all swaps of ``word``."""
    return reduce(swapped, word, shape)


def weak_le(lower: Shape, upper: Shape) -> bool:
    """Return whether swaps of adjacent descents lead from ``upper`` to ``lower``."""
    return all(shape[i - 1] > shape[i] for shape, i in walk(upper, reduced_word(upper, lower)))


def bruhat_le(lower: Shape, upper: Shape) -> bool:
    """Compare two rearrangements by the tableau criterion."""
    for k in range(1, len(lower)):
        if any(a > b for a, b in zip(sorted(lower[:k]), sorted(upper[:k]))):
            return False
    return True
