"""The letters that a filling is written in."""

from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral
from typing import Any

from sage.categories.sets_cat import Sets
from sage.rings.infinity import infinity
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._kernel.enumeration import letters as codes
from .._support import cost
from .._support.inputs import as_integer, as_natural, as_sequence, brief


def _is_integer(letter: Any) -> bool:
    return isinstance(letter, Integral) and not isinstance(letter, bool)


class Alphabet:
    """
    A finite list of letters, in increasing order.

    The *standard* alphabets 1, ..., N are the only ones with bars, because only
    there -k cannot be a letter itself.
    """

    def __init__(self, size: int, letters: Sequence[Hashable] | None = None) -> None:
        cost.require(cost.sets.objects(size), "the alphabet")
        self.size = size
        self.is_standard = letters is None
        self.letters: Sequence[Any] = range(1, size + 1) if letters is None else tuple(letters)
        self._codes = {letter: codes.encode(k) for k, letter in enumerate(letters or (), 1)}
        # Letters of different types can be equal (1 and 1.0) and still print differently.
        self._key = size if letters is None else tuple((type(a), a) for a in letters)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Alphabet) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __str__(self) -> str:
        return f"1, ..., {self.size}" if self.is_standard else str(list(self.letters))

    def plain(self) -> int | tuple[Any, ...]:
        """Return what ``as_alphabet`` makes this alphabet from."""
        return self.size if self.is_standard else tuple(self.letters)

    def encode(self, entry: Any) -> int:
        if self.is_standard:
            letter = as_integer(entry, "each entry of columns (without alphabet=)")
            if 1 <= abs(letter) <= self.size:
                return codes.encode(letter)
        elif isinstance(entry, Hashable) and entry in self._codes:
            return self._codes[entry]
        raise ValueError(
            f"the entry {brief(entry)} of columns is out of range: the alphabet is {self}; "
            "a filling without a basement takes other letters with alphabet="
        )

    def decode(self, code: int) -> Any:
        return codes.decode(code) if self.is_standard else self.letters[codes.absolute(code) - 1]


def as_alphabet(value: Any, n: int, augmented: bool) -> Alphabet:
    alphabet = Alphabet(n) if value is None else _parse(value)
    if augmented and alphabet != Alphabet(n):
        raise ValueError(
            f"a filling with a basement has the alphabet 1, ..., {n}; "
            "another alphabet needs basement=None"
        )
    return alphabet


def _parse(value: Any) -> Alphabet:
    if isinstance(value, Alphabet):
        return value
    if _is_integer(value):
        return Alphabet(as_natural(value, "alphabet"))
    if isinstance(value, Parent) and (
        value in Sets().Infinite() or getattr(value, "cardinality", int)() is infinity
    ):
        raise ValueError(f"alphabet must be finite; list the letters of {value} that you need")
    letters = list(value) if isinstance(value, str) else as_sequence(value, "alphabet")
    letters = [int(a) if _is_integer(a) else a for a in letters]
    if all(type(a) is int and a == k for k, a in enumerate(letters, 1)):
        return Alphabet(len(letters))
    try:
        distinct = len(set(letters)) == len(letters)
    except TypeError:
        raise TypeError("the letters of alphabet must be hashable") from None
    if not distinct:
        raise ValueError(f"alphabet must not repeat a letter, but is {brief(letters)}")
    return Alphabet(len(letters), letters)


def _codes(letters: Iterable[Any]) -> Iterable[int]:
    for letter in letters:
        if letter is infinity:
            yield codes.INFINITY
            continue
        k = as_integer(letter, "each letter")
        if not 0 < abs(k) < codes.absolute(codes.INFINITY):
            raise ValueError(f"{k} is no letter: use k, or -k for k barred, with 0 < k < 2^61")
        yield codes.encode(k)


def chi(a: Any, b: Any, c: Any = None) -> Integer:
    r"""
    Return `\chi(a, b)`, or `\chi(a, b, c) = \chi(a, b) + \chi(b, c) - \chi(a, c)`.

    The letters are ordered `1 < \bar 1 < 2 < \bar 2 < \dots < \infty`, and
    `\chi(a, b)` is 1 if `a > b` or if `a = b` is barred, and otherwise 0.

    INPUT:

    - ``a``, ``b``, ``c`` -- letters: ``k``, or ``-k`` for `\bar k`, or ``infinity``

    EXAMPLES::

        sage: from sage_permbasement import chi
        sage: chi(2, 1), chi(1, 1), chi(-1, -1), chi(-1, 2)
        (1, 0, 1, 0)
        sage: chi(4, 1, 5), chi(4, 6, infinity)
        (1, 0)
    """
    return Integer(codes.chi(*_codes((a, b))) if c is None else codes.chi3(*_codes((a, b, c))))
