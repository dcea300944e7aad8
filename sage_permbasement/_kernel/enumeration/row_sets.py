"""
Non-attacking fillings without coinversions, which the sets of entries of their rows determine.

A row is a tuple with a letter for each column, and 0 where the column is too low.
"""

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations

from ..shapes.boxes import Basement, Exponent, Shape

Row = tuple[int, ...]


def arrangements(shape: Shape, row: int, below: Row, letters: Collection[int]) -> Iterator[Row]:
    """
    Yield the orders of ``letters`` that can stand on ``below``.

    Going down cyclically from the entry below a box, its own entry comes before all in its arm.
    """
    n, placed = len(shape), [0] * len(shape)
    order = sorted((i for i in range(n) if shape[i] >= row), key=lambda i: -shape[i])

    def way_down(start: int, letter: int) -> int:
        return (start - letter) % n

    def suits(i: int, letter: int, j: int) -> bool:
        """Return whether column j, on the left, lets column i take this letter."""
        if letter == below[j]:
            return False
        if shape[j] < shape[i]:
            # Its box in the row below is in the arm of the new box.
            return way_down(below[i], letter) < way_down(below[i], below[j])
        # The new box is in the arm of its box in this row.
        return way_down(below[j], placed[j]) < way_down(below[j], letter)

    def place(depth: int, unused: set[int]) -> Iterator[Row]:
        if depth == len(order):
            yield tuple(placed)
            return
        i = order[depth]
        # A letter that comes earlier can go only to a lower column on the left.
        spare = sum(row <= height < shape[i] for height in shape[:i])
        for letter in sorted(unused, key=lambda a: way_down(below[i], a))[: spare + 1]:
            if all(suits(i, letter, j) for j in range(i) if shape[j] >= row - 1):
                placed[i] = letter
                yield from place(depth + 1, unused - {letter})

    return place(0, set(letters))


def with_content(shape: Shape, basement: Basement, content: Exponent) -> list[Row]:
    """
    Return the rows, from the basement up, of the one filling with this content.

    The content rearranges the shape, so row r must have the letters that occur r times or more.
    """
    fillings: dict[Row, list[Row]] = {basement: [basement]}
    for row in range(1, max(shape) + 1):
        letters = [letter for letter, uses in enumerate(content, 1) if uses >= row]
        fillings = {
            new: [*rows, new]
            for below, rows in fillings.items()
            for new in arrangements(shape, row, below, letters)
        }
    [rows] = fillings.values()
    return rows


def rows_on(shape: Shape, row: int, below: Row, letters: Iterable[int]) -> Iterator[Row]:
    """Yield the rows that stand on ``below`` and use only these letters."""
    for chosen in combinations(letters, sum(height >= row for height in shape)):
        yield from arrangements(shape, row, below, chosen)


def with_nested_sets(shape: Shape, basement: Basement) -> list[list[Row]]:
    """Return the fillings whose content rearranges their shape."""
    fillings: list[list[Row]] = [[basement]]
    for row in range(1, max(shape, default=0) + 1):
        fillings = [
            [*rows, new]
            for rows in fillings
            for new in rows_on(shape, row, rows[-1], sorted(filter(None, rows[-1])))
        ]
    return fillings


def columns_of(rows: Iterable[Row]) -> tuple[tuple[int, ...], ...]:
    """Return the columns above the basement, which is the first row."""
    return tuple(tuple(filter(None, column[1:])) for column in zip(*rows))
