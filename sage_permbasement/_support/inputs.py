"""Checks of arguments. Everything past this door is a tuple of Python integers."""

import reprlib
from collections.abc import Iterable, Mapping, Set, Sized
from itertools import islice
from numbers import Integral
from typing import Any, cast

from sage.categories.sets_cat import Sets
from sage.combinat.combinat import CombinatorialObject
from sage.combinat.permutation import Permutation
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.rational import Rational
from sage.sets.family import FiniteFamily
from sage.sets.set import Set_object
from sage.structure.element import Element, RingElement
from sage.structure.list_clone import ClonableArray
from sage.structure.parent import Parent

from .._compatibility.optional import LatticeDiagram
from .._compatibility.root_systems import coordinates, is_weight
from .._kernel.enumeration.flagged import Flags
from .._kernel.shapes.boxes import Basement, Box, Shape
from .._kernel.shapes.estimate import Estimate
from .._kernel.shapes.permuting import Pair, after_swaps, decreasing_basement, reduced_word, walk
from . import cost

brief = reprlib.repr
# An iterator that goes on for longer is taken to be endless.
_LONGEST_ITERATOR = 5 * 10**6
# Estimates use ranges and floats, which end here.
_PART_TOO_LARGE_TO_ESTIMATE = 2**62


def brief_list(parts: Iterable[int]) -> str:
    parts = list(parts)
    return str(parts) if len(parts) <= 12 else f"{str(parts[:10])[:-1]}, ..., {parts[-1]}]"


def name_of(pair: Pair) -> str:
    """Name one polynomial E in a message."""
    return f"E{brief_list(pair[0])}^{brief_list(pair[1])}"


def as_integer(value: Any, name: str) -> int:
    if type(value) is int:
        return value
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, Rational) and value.denominator() == 1:
        return int(value)
    raise TypeError(f"{name} must be an integer, not {brief(value)}")


def as_natural(value: Any, name: str) -> int:
    number = as_integer(value, name)
    if number < 0:
        raise ValueError(f"{name} must not be negative, but is {number}")
    return number


def as_flag(value: Any, name: str) -> bool:
    if value is None or value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {brief(value)}")
    return bool(value)


def as_choice(value: Any, name: str, choices: Iterable[Any]) -> Any:
    choices = list(choices)
    if value not in choices:
        raise ValueError(f"{name} must be one of {choices}, not {brief(value)}")
    return value


def check_width(n: int) -> None:
    # Even a linear polynomial has n exponent vectors of length n.
    cost.require(Estimate(n) ** 2, f"working with n = {n}")


def check_diagram_size(shape: Shape) -> None:
    cost.require(cost.sets.diagram(shape), f"the diagram of {brief_list(shape)}")


def is_sequence(x: Any) -> bool:
    """Tell a list of numbers from a polynomial; both can be iterated."""
    if isinstance(x, Element):
        return isinstance(x, (CombinatorialObject, ClonableArray, FreeModuleElement)) or is_weight(
            x
        )
    return isinstance(x, Iterable) and not isinstance(x, str)


def is_mapping(x: Any) -> bool:
    return isinstance(x, (Mapping, FiniteFamily))


def is_unordered(x: Any) -> bool:
    return isinstance(x, (Set, Set_object))


def is_group_element(x: Any) -> bool:
    """Recognise an element of a permutation group, which iterates over its cycles."""
    is_permutation = isinstance(x, Element) and hasattr(x, "cycle_tuples") and hasattr(x, "domain")
    # A Weyl group may be kept as permutations of its roots, but means its reduced words.
    return is_permutation and "root_system" not in type(x.parent()).__module__


def as_sequence(values: Any, name: str) -> list[Any]:
    """List an ordered collection, after checking that it is not absurdly long."""
    if type(values) in (tuple, list):
        return list(values)
    if is_weight(values):
        return coordinates(values)
    is_indexed = isinstance(values, Sized) and hasattr(values, "__getitem__")
    if (
        isinstance(values, (str, bytes, RingElement))
        or any(test(values) for test in (is_mapping, is_unordered, is_group_element))
        or (isinstance(values, Parent) and values in Sets().Infinite())
        or not (isinstance(values, Iterable) or is_indexed)
    ):
        raise TypeError(f"{name} must be a list or another sequence, not {brief(values)}")
    if isinstance(values, range):
        cost.require(cost.sets.objects(len(values)), f"the {name}")
        return list(values)
    items = list(islice(cast(Iterable[Any], values), _LONGEST_ITERATOR))
    if len(items) == _LONGEST_ITERATOR:
        raise ValueError(f"{name} must be finite, but {brief(values)} does not end")
    return items


def as_integers(values: Any, name: str, length: int | None = None) -> tuple[int, ...]:
    items = as_sequence(values, name)
    if length is not None and len(items) != length:
        raise ValueError(f"{name} must have length {length}, but has length {len(items)}")
    return tuple(x if type(x) is int else as_integer(x, f"each entry of {name}") for x in items)


def as_composition(
    values: Any, name: str = "shape", length: int | None = None, signed: bool = False
) -> Shape:
    shape = as_integers(values, name, length)
    if min(shape, default=0) < 0 and not signed:
        raise ValueError(f"{name} must have no negative part, but is {brief_list(shape)}")
    largest = max(map(abs, shape), default=0)
    if largest >= _PART_TOO_LARGE_TO_ESTIMATE:
        cost.require(Estimate(largest), f"a part of {name}")
    return shape


def as_partition(values: Any, name: str = "la") -> Shape:
    """Read a partition, and drop its zeros."""
    parts = as_composition(values, name)
    if list(parts) != sorted(parts, reverse=True):
        raise ValueError(f"{name} must be a partition, but {brief_list(parts)} does not decrease")
    return tuple(filter(None, parts))


def as_flags(eta: Any, la: Any, n: int, non_attacking: bool) -> Flags:
    """Read the indices of a set of flagged fillings."""
    flags = Flags(as_composition(eta, "eta"), as_partition(la), n, non_attacking)
    if len(flags.eta) > n:
        raise ValueError(f"eta may have at most n = {n} parts, but has {len(flags.eta)}")
    check_diagram_size(flags.shape())
    return flags


def mirrored_if_diagram(values: Any) -> Any:
    """Sage's ``ns_macdonald`` draws its columns in the opposite order to the paper's."""
    return list(values)[::-1] if isinstance(values, LatticeDiagram) else values


def as_shape(
    values: Any, name: str = "shape", length: int | None = None, signed: bool = False
) -> Shape:
    """Read the column heights of a skyline diagram."""
    return as_composition(mirrored_if_diagram(values), name, length, signed)


def as_permutation(values: Any, name: str = "basement", length: int | None = None) -> Basement:
    if is_group_element(values):
        # Its own one-line notation follows the order in which the domain was listed.
        domain = as_integers(values.parent().domain(), f"the domain of {name}")
        if sorted(domain) != list(range(1, len(domain) + 1)):
            raise ValueError(f"{name} must permute 1, ..., n, but permutes {brief_list(domain)}")
        values = [values(k) for k in sorted(values.parent().domain())]
    word = as_integers(values, name, length)
    if sorted(word) != list(range(1, len(word) + 1)):
        raise ValueError(
            f"{name} must be a permutation of 1, ..., {len(word)}, but is {brief_list(word)}"
        )
    return Basement(word)


def as_family_index(index: Any, basement: Any, n: int) -> Pair:
    """With a basement the index is a shape; without one, that of a classical E."""
    if basement is None:
        return as_composition(index, length=n)[::-1], decreasing_basement(n)
    return as_shape(index, length=n), as_permutation(basement, length=n)


def as_rearrangement(values: Any, shape: Shape, name: str = "shape") -> Shape:
    target = as_shape(values, name, len(shape), signed=True)
    if sorted(target) != sorted(shape):
        raise ValueError(
            f"{name} must be a rearrangement of {brief_list(shape)}, but is {brief_list(target)}"
        )
    return target


def as_index(value: Any, last: int, name: str = "i", first: int = 1) -> int:
    index = as_integer(value, name)
    if not first <= index <= last:
        raise ValueError(f"{name} must satisfy {first} <= {name} <= {last}, but is {index}")
    return index


def as_word(values: Any, n: int, name: str = "word") -> tuple[int, ...]:
    if isinstance(values, Permutation) or is_group_element(values):
        raise TypeError(f"{name} must be a list of indices, not the permutation {values}")
    word = as_integers(values, name)
    if not all(1 <= i < n for i in word):
        raise ValueError(f"the entries of {name} must lie in 1, ..., {n - 1}: {brief_list(word)}")
    return word


def as_hecke_word(value: Any, n: int) -> tuple[int, ...]:
    """Read an index, a word, or a group element w as a word of T_w; the first letter acts first."""
    if isinstance(value, Permutation) or is_group_element(value):
        w = as_permutation(value, "the permutation")
        word = reduced_word(w, tuple(sorted(w)))
    elif isinstance(value, Element) and hasattr(value, "reduced_word"):
        matrix = value.parent().coxeter_matrix()
        labels = matrix.index_set()
        # In type A, s_i s_j has the order 1 or 3 at the distances 0 and 1, and otherwise 2.
        orders = {0: 1, 1: 3}
        if any(matrix[i, j] != orders.get(abs(i - j), 2) for i in labels for j in labels):
            raise ValueError(f"the group must be a symmetric group, not {value.parent()}")
        word = value.reduced_word()[::-1]
    elif isinstance(value, Iterable):
        return as_word(value, n, "i")
    else:
        return (as_index(value, n - 1),)
    if not all(1 <= i < n for i in word):
        raise ValueError(f"the permutation must move only 1, ..., {n}, but is {value}")
    return as_word(word, n)


def as_box(value: Any, shape: Shape, augmented: bool, name: str = "box") -> Box:
    column, row = as_integers(value, f"{name} (column, row)", 2)
    if not (1 <= column <= len(shape) and (0 if augmented else 1) <= row <= shape[column - 1]):
        kind = "augmented diagram" if augmented else "diagram"
        raise ValueError(
            f"{name} {(column, row)} is not in the {kind} of {brief_list(shape)}; "
            "columns count from 1 and row 0 is the basement"
        )
    return column, row


def _as_neighbours(value: Any, shape: Shape, relation: Any, hypothesis: str, height: str) -> int:
    i = as_index(value, len(shape) - 1)
    if not relation(shape[i - 1], shape[i]):
        raise ValueError(
            f"the shape must have {hypothesis} at i = {i}: column {i} must be {height} "
            f"column {i + 1}, but the shape is {brief_list(shape)}"
        )
    return i


def as_descent(value: Any, shape: Shape) -> int:
    return _as_neighbours(value, shape, int.__gt__, "a descent", "higher than")


def as_ascent(value: Any, shape: Shape) -> int:
    return _as_neighbours(value, shape, int.__lt__, "an ascent", "lower than")


def as_tie(value: Any, shape: Shape) -> int:
    return _as_neighbours(value, shape, int.__eq__, "equal heights", "as high as")


def as_swaps(word: Any, source: Shape, target: Shape | None, ascents: bool) -> tuple[int, ...]:
    """Check a word of swaps from ``source`` to ``target``; either may be left to the other."""
    chosen = word is not None
    if not chosen and target is not None:
        word = reduced_word(source, target)
    swaps = as_word(word, len(source))
    for step, (shape, i) in enumerate(walk(source, swaps), 1):
        if shape[i - 1] == shape[i] or (shape[i - 1] < shape[i] and not ascents):
            if not chosen:
                raise ValueError(
                    f"shape must be below {brief_list(source)} in the weak order, "
                    "that is, reached by swapping descents"
                )
            wanted = "two unequal parts" if ascents else "a descent"
            raise ValueError(
                f"each step of word must swap {wanted}, but step {step} swaps "
                f"the parts {i} and {i + 1} of {brief_list(shape)}"
            )
    end = after_swaps(source, swaps)
    if target not in (None, end):
        raise ValueError(f"word leads to {brief_list(end)}, not to the shape that was given")
    return swaps
