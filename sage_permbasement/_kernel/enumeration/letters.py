"""
The signed alphabet 1 < 1bar < 2 < 2bar < ... and its comparison function chi (Section 2.1).

The letter k has the *code* 2k, and k barred has the code 2k + 1.
"""

# Above every code, and unbarred. It fills the basement of a non-augmented filling.
INFINITY = 1 << 62


def encode(letter: int) -> int:
    """Return the code of ``letter``, where -k is k barred."""
    return 2 * letter if letter > 0 else 1 - 2 * letter


def decode(code: int) -> int:
    """Undo ``encode``."""
    return -absolute(code) if is_barred(code) else absolute(code)


def absolute(code: int) -> int:
    """Return the letter without its bar."""
    return code // 2


def is_barred(code: int) -> bool:
    """Return whether the letter has a bar."""
    return code % 2 == 1


def unbarred(code: int) -> int:
    """Return the code of the letter without its bar."""
    return code - code % 2


def with_bar_flipped(code: int) -> int:
    """Return the code of the same letter with the other sign."""
    return code - 1 if is_barred(code) else code + 1


def chi(a: int, b: int) -> int:
    """Return 1 if a > b or if a = b is barred, and 0 otherwise."""
    return int(a > b or (a == b and is_barred(a)))


def chi3(a: int, b: int, c: int) -> int:
    """Return 1 if the triple is an inversion, and 0 if it is a coinversion."""
    return chi(a, b) + chi(b, c) - chi(a, c)


def all_codes(letters: int, signed: bool) -> range:
    """Return the codes of an alphabet, in increasing order."""
    return range(2, 2 * letters + 2, 1 if signed else 2)
