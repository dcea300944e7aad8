"""
Routes from a monomial to E_shape^basement, one operator at a time.

A route is found backwards. Each item is a pair and the step that makes its
polynomial, up to a scalar, from that of the next item; the last step is ``Start``.
For the shape (1, 0) on the basement (2, 1), which is E_(0,1) of [HHL]:

    (1, 0)  SwapColumns   E_(0,1) = (T_1 + (1 - t)/(1 - q*t)) E_(1,0)
    (0, 1)  ShiftLetters  E_(1,0) = x_1 E_(0,0)
    (0, 0)  Start         E_(0,0) = 1
"""

from collections.abc import Generator, Iterator, Sequence
from typing import NamedTuple

from ..shapes import permuting
from ..shapes.boxes import Basement, Binomial, Exponent, Shape, arm, box_binomial, leg
from ..shapes.permuting import Pair


class Start(NamedTuple):
    """Begin with a monomial."""

    exponent: Exponent


class SwapColumns(NamedTuple):
    """
    The intertwiner of Knop and Sahi ([HHL], Section 2): T_k + (1 - t)/(1 - q^a t^b).

    It sends E_mu to E_(s_k mu) if mu_k > mu_(k+1). The binomial (a, b) is leg + 1 and arm of
    the lowest box by which the higher column exceeds the lower, in the shape before the swap.
    """

    k: int
    binomial: Binomial


class SwapLetters(NamedTuple):
    """
    The Hecke operator T_k or its inverse, which swaps k and k + 1 in the basement.

    If k + 1 stands left of k, then T_k E^sigma is E^(s_k sigma), times t unless the column
    on k is the higher.
    """

    k: int
    inverse: bool


class ShiftLetters(NamedTuple):
    """
    Add ``amount`` to the basement cyclically. For 1, that is q^q_exponent f(x_2, ..., x_n, x_1/q).

    With the binomial of a ``new_box``, this is the raising step of Knop and Sahi:
    E_(mu_n + 1, mu_1, ..., mu_(n-1)) = q^mu_n x_1 E_mu(x_2, ..., x_n, x_1/q).
    """

    amount: int
    q_exponent: int
    new_box: Binomial | None = None


class SumOverCosets(NamedTuple):
    """The operator 1 + T_top + T_(top-1) T_top + ... + T_1 ... T_top."""

    top: int


Step = Start | SwapColumns | SwapLetters | ShiftLetters | SumOverCosets
Route = Iterator[tuple[Pair, Step]]


def peel(shape: Shape, basement: Basement) -> tuple[Pair, Shape]:
    """
    Return a pair whose shape ends in 0, and the exponent of the monomial that it lacks.

    While the last column is not empty, E_alpha^sigma is x_(sigma_n) times the E whose first
    column is that one, one box lower, with its letter.
    """
    if not shape or shape[-1] == 0 == min(shape):
        return (shape, basement), (0,) * len(shape)
    lowest = min(shape)
    # The columns to the right of the last lowest one go round once more than the others.
    cut = len(shape) - shape[::-1].index(lowest)
    removed = (lowest,) * cut + (lowest + 1,) * (len(shape) - cut)
    rest = tuple(height - boxes for height, boxes in zip(shape, removed))
    pair = rest[cut:] + rest[:cut], Basement(basement[cut:] + basement[:cut])
    return pair, permuting.leading_exponent(removed, basement)


class PlaceInOrbit(NamedTuple):
    """E is x^offset times the E of the ``representative`` with ``shift`` added to its letters."""

    representative: Pair
    shift: int
    offset: Exponent


def _sorted_shifts(shape: Shape, basement: Basement) -> list[Basement]:
    """Return the basement with 0, 1, ... taken from its letters, decreasing under equal parts."""
    runs = permuting.equal_runs(shape)
    shifted = [permuting.with_letters_shifted(basement, -amount) for amount in range(len(shape))]
    return [permuting.sorted_in_runs(letters, runs, reverse=True) for letters in shifted]


def in_orbit(shape: Shape, basement: Basement) -> PlaceInOrbit:
    """Peel a pair, and take the greatest shift of its letters, sorted under equal parts."""
    (shape, basement), offset = peel(shape, basement)
    n, candidates = len(shape), _sorted_shifts(shape, basement)
    greatest = max(candidates, default=basement)
    return PlaceInOrbit((shape, greatest), candidates.index(greatest) if n else 0, offset)


def surplus_of_t(pair: Pair, step: Step) -> int:
    """Return the power of t by which the step to this pair exceeds its E: 0 or 1."""
    if not isinstance(step, SwapLetters):
        return 0
    on_k, on_next = permuting.leading_exponent(*pair)[step.k - 1 : step.k + 1]
    return int(on_k > on_next if step.inverse else on_k >= on_next)


def route(shape: Shape, basement: Basement, q_is_zero: bool, t_is_zero: bool) -> Route:
    """Return a route that never divides by a parameter that is zero."""
    if q_is_zero:
        yield from _from_dominant_monomial(shape, basement)
        return
    if any(shape) and basement != permuting.decreasing_basement(len(shape)):
        if t_is_zero:
            basement = yield from _overtake(shape, basement)
        yield from _from_decreasing_basement(shape, basement)
    yield from knop_sahi(shape)


def _swap_letters(shape: Shape, basement: Basement, k: int) -> tuple[Pair, Step]:
    """Return the step to this pair from the one with k and k + 1 swapped."""
    return (shape, basement), SwapLetters(k, basement.index(k) > basement.index(k + 1))


def _shift_letters(shape: Shape, basement: Basement, amount: int) -> tuple[Pair, Step]:
    """Return the step to this pair from the one whose letters are ``amount`` lower."""
    wrapped = sum(height for height, letter in zip(shape, basement) if letter <= amount)
    return (shape, basement), ShiftLetters(amount, wrapped)


def _first_ascent(word: Sequence[int]) -> int | None:
    """Return the first place, counted from 1, at which the word goes up."""
    return next((k for k in range(1, len(word)) if word[k - 1] < word[k]), None)


def knop_sahi(shape: Shape) -> Route:
    """Remove a box whenever one can go: that keeps the polynomials on the way small."""
    n = len(shape)
    basement = permuting.decreasing_basement(n)
    while any(shape):
        pair = shape, basement
        if shape[-1]:
            yield pair, ShiftLetters(1, shape[-1] - 1, box_binomial(shape, (n, 1)))
            shape = (shape[-1] - 1, *shape[:-1])
        else:
            # Move the last non-empty column to the right. [HHL] count from the other end.
            i = next(i for i in range(n - 1, 0, -1) if shape[i - 1])
            shape = permuting.swapped(shape, i)
            box = i + 1, 1
            yield pair, SwapColumns(n - i, (leg(shape, box) + 1, arm(shape, box)))
    yield (shape, basement), Start(shape)


def _from_decreasing_basement(shape: Shape, basement: Basement) -> Route:
    """Shifting the letters is cheap, so take the shift that leaves the fewest swaps."""
    candidates = _sorted_shifts(shape, basement)
    basement_before = min(candidates, key=permuting.ascending_pairs)
    amount = candidates.index(basement_before)
    if amount:
        yield _shift_letters(shape, basement, amount)
    basement = basement_before
    while k := _first_ascent(permuting.columns_of_letters(basement)):
        yield _swap_letters(shape, basement, k)
        basement = permuting.with_letters_swapped(basement, k)


def _from_dominant_monomial(shape: Shape, basement: Basement) -> Route:
    """At q = 0, a polynomial whose leading exponent decreases is that monomial."""
    while k := _first_ascent(permuting.leading_exponent(shape, basement)):
        yield _swap_letters(shape, basement, k)
        basement = permuting.with_letters_swapped(basement, k)
    yield (shape, basement), Start(permuting.leading_exponent(shape, basement))


def _overtake(shape: Shape, basement: Basement) -> Generator[tuple[Pair, Step], None, Basement]:
    """
    Reach a shift of the decreasing basement without dividing by t.

    Put the columns on a ring, in the order of their letters. A swap is free of
    1/t when the taller column (the left one, in a tie) moves to the lower letter.
    So send each column just enough laps round the ring that no lower one has to
    overtake it, and then sort.
    """
    n = len(shape)
    basement = permuting.sorted_in_runs(basement, permuting.equal_runs(shape), reverse=True)
    # The place that each letter is to reach, on the ring unrolled into a line.
    goal_of: dict[int, int] = {}
    for column in sorted(range(n), key=lambda column: (shape[column], -column)):
        letter = basement[column]
        limits = [goal + n if letter > lower else goal for lower, goal in goal_of.items()]
        limit = min(limits, default=n)
        # In the decreasing basement, a column has the letter -column modulo n.
        goal_of[letter] = limit - (limit + column) % n
    goals = [goal_of[letter] for letter in range(1, n + 1)]
    while True:
        k = _first_ascent([-goal for goal in goals])
        if k is not None:
            yield _swap_letters(shape, basement, k)
            basement = permuting.with_letters_swapped(basement, k)
            goals[k - 1], goals[k] = goals[k], goals[k - 1]
        elif goals[-1] > goals[0] + n:
            yield _shift_letters(shape, basement, 1)
            basement = permuting.with_letters_shifted(basement, -1)
            goals = [*goals[1:], goals[0] + n]
        else:
            return basement
