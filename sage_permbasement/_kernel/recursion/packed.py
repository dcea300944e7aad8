"""
Polynomials in x as dicts from packed exponents to coefficients, and the two
operators from which every E is built.

An exponent vector is one integer, its *key*, with one field for each variable and x_1
lowest. With fields of 8 bits, x_1^2 x_3 has the key 2 + 1*256^2. No operator changes its
argument.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from operator import add
from typing import Any, NamedTuple

from ..progress import steps_if_large
from ..shapes.boxes import Exponent
from ..sharing import Interner, once_each

# The coefficients are elements of a domain, or integers on a grid.
Packed = dict[int, Any]
# A linear map of coefficients; None is the identity.
Map = Callable[[Any], Any] | None
# With fields of one width, small shapes can share their steps through the cache.
_USUAL_WIDTH = 8


class Packing:
    """
    The keys of the exponent vectors of length ``n`` with entries up to ``largest``.

    A field must hold the sum of two exponents, because ``strings`` moves one onto the other.
    """

    def __init__(self, n: int, largest: int, least_width: int = _USUAL_WIDTH) -> None:
        self.n, self.largest = n, largest
        self.width = max(least_width, (2 * largest).bit_length())
        self._mask = (1 << self.width) - 1

    def variable(self, k: int) -> int:
        """Return the key of x_k. Multiplying monomials adds their keys."""
        return 1 << (self.width * (k - 1))

    def pack(self, exponent: Exponent) -> int:
        """Return the key of an exponent vector."""
        return sum(part << (self.width * k) for k, part in enumerate(exponent))

    def parts(self, key: int) -> Sequence[int]:
        """Return the exponents in a key."""
        return [(key >> (self.width * k)) & self._mask for k in range(self.n)]

    def unpack(self, keys: Iterable[int], offset: Exponent = ()) -> list[Exponent]:
        """Return the exponent vectors, each increased by ``offset``."""
        if any(offset):
            return [tuple(map(add, self.parts(key), offset)) for key in keys]
        return [tuple(self.parts(key)) for key in keys]

    def strings(self, keys: Collection[int], k: int) -> Iterator[range]:
        """
        Yield the strings m x_k^(d-j) x_(k+1)^j, for j = 0, ..., d, that have one of the keys.

        Each is cut at both ends alike, until one end is among the keys.
        """
        mask, place, next_place = self._mask, self.width * (k - 1), self.width * k
        step = self.variable(k + 1) - self.variable(k)
        # The start of a string has j = 0, and so the sum d of two exponents in one field.
        starts = {key - ((key >> next_place) & mask) * step for key in keys}
        for start in starts:
            d = (start >> place) & mask
            first, last = start, start + d * step
            while first not in keys and last not in keys:
                first, last = first + step, last - step
            yield range(first, last + 1, step)


class Exchange(NamedTuple):
    """
    The operator ``scale * f - (t_top x_k - t_bottom x_(k+1)) * ratio * D_k f``.

    Here D_k f = (f - s_k f)/(x_k - x_(k+1)) is the divided difference, which the denominator
    of ``ratio`` must divide. With no ratio, the scale t gives the Hecke operator T_k of
    [HHL], and the scale 1 gives t/T_k.
    """

    scale: Map
    t_top: Map
    t_bottom: Map = None
    ratio: Map = None


def exchange(f: Packed, k: int, packing: Packing, operator: Exchange, share: bool) -> Packed:
    """
    Apply the operator. It keeps the degree in x_k and x_(k+1), so it acts on each string by itself.

    To ``share`` makes equal coefficients one object, and works on equal strings only once. That
    pays for the long integers on a grid.
    """
    image_of = _sharing_images() if share else _on_string
    coefficient, result = f.get, {}
    for keys in steps_if_large(packing.strings(f, k), f.values(), "exchanging"):
        string = [*map(coefficient, keys)]
        for key, c in zip(keys, image_of(string, operator)):
            if c:
                result[key] = c
    return result


def _sharing_images() -> Callable[[list[Any], Exchange], list[Any]]:
    """Return ``_on_string`` with a memory, for one operator. It knows a string by its objects."""
    intern = Interner().intern
    images: dict[tuple[int, ...], list[Any]] = {}

    def image_of(string: list[Any], operator: Exchange) -> list[Any]:
        objects = (*map(id, string),)
        if objects not in images:
            images[objects] = [*map(intern, _on_string(string, operator))]
        return images[objects]

    return image_of


def _on_string(string: list[Any], operator: Exchange) -> list[Any]:
    """
    Apply the operator to f = sum of c_j x^(d-j) y^j, for x = x_k and y = x_(k+1).

    With D f = sum of D_j x^(d-1-j) y^j, the image has in place j the coefficient

        scale * c_j  -  t_top * ratio * D_j  +  t_bottom * ratio * D_(j-1).

    For f = x, so c = (1, 0), there is D = (1), and T_k gives (t - t, 0 + 1), which is y.
    Throughout, ``None`` stands for 0.
    """
    scale, t_top, t_bottom, ratio = operator
    image = string[:]
    if scale is not None:
        image = [None if c is None else scale(c) for c in string]
    d = len(string) - 1
    # D_j = (c_0 - c_d) + ... + (c_j - c_(d-j)), here times the ratio.
    D = None
    for j in range((d + 1) // 2):
        if string[j] is not string[d - j]:
            D = _plus_difference(D, string[j], string[d - j], ratio)
        if not D:
            continue
        times_x = D if t_top is None else t_top(D)
        times_y = D if t_bottom is None else t_bottom(D)
        # D f is symmetric, so D_j is D_(d-1-j) too.
        for i in {j, d - 1 - j}:
            if times_x:
                image[i] = -times_x if image[i] is None else image[i] - times_x
            image[i + 1] = times_y if image[i + 1] is None else image[i + 1] + times_y
    return image


def _plus_difference(total: Any, a: Any, b: Any, ratio: Map) -> Any:
    """Return ``total + ratio * (a - b)``, where ``None`` stands for 0."""
    if b is None:
        difference = a
    elif a is None:
        difference = -b
    else:
        difference = a - b
    if not difference:
        return total
    if ratio is not None:
        difference = ratio(difference)
    return difference if total is None else total + difference


def rotate(
    f: Packed, amount: int, packing: Packing, scaling: Callable[[int], Map], raises: bool
) -> Packed:
    """
    Apply ``f -> f(x_2, ..., x_n, x_1)`` ``amount`` times; if it ``raises``, multiply by x_1.

    ``scaling`` gives the map of a coefficient, from its degree in the variables that wrap.
    """
    staying_bits = packing.width * (packing.n - amount)
    staying_mask = (1 << staying_bits) - 1
    wrapping_bits = packing.width * amount
    factor = packing.variable(1) if raises else 0
    by_wrapping_part: defaultdict[int, Packed] = defaultdict(dict)
    for key, c in f.items():
        wrapping = key >> staying_bits
        moved_up = (key & staying_mask) << wrapping_bits
        by_wrapping_part[wrapping][moved_up + wrapping + factor] = c
    result: Packed = {}
    for wrapping, terms in steps_if_large(by_wrapping_part.items(), f.values(), "rotating"):
        scale = scaling(sum(packing.parts(wrapping)))
        result.update(terms if scale is None else once_each(scale, terms))
    return result
