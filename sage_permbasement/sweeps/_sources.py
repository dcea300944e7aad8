"""The cases of a sweep: all small shapes and basements, or the user's own."""

from collections.abc import Callable, Iterable, Iterator, Sized
from contextlib import suppress
from copy import deepcopy
from itertools import permutations
from math import comb, factorial
from typing import Any, NamedTuple

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from .._compatibility.scripts import without_placeholder
from .._kernel.shapes.boxes import Basement
from .._kernel.shapes.permuting import Pair
from .._support import inputs
from ..polynomials.bases._indices import shapes_of_size
from ._fingerprints import description
from ._verdicts import verdict_and_witness


class Scope(NamedTuple):
    """All shapes with n parts whose sizes lie in a range, each on some basements or on all."""

    n: int
    min_size: int
    max_size: int
    basements: tuple[Basement, ...] | None

    def cases(self) -> Iterator[Pair]:
        for size in range(self.min_size, self.max_size + 1):
            for shape in shapes_of_size(self.n, size):
                every = permutations(range(1, self.n + 1))
                for basement in every if self.basements is None else self.basements:
                    yield shape, Basement(basement)

    def total(self) -> int:
        n = self.n
        smaller = comb(self.min_size - 1 + n, n) if self.min_size else 0
        shapes = max(comb(self.max_size + n, n) - smaller, 0)
        return shapes * (factorial(n) if self.basements is None else len(self.basements))

    def extends(self, other: "Scope") -> bool:
        """Return whether these cases begin with the ``other`` ones."""
        return self == other._replace(max_size=self.max_size) and self.max_size >= other.max_size


class Source(NamedTuple):
    # This is ``None`` for the user's own cases.
    scope: Scope | None
    cases: Iterator[Any]
    # This is ``None`` if only the end of the cases will tell.
    total: int | None
    # The user's function that says which case is which, if there is one.
    key: Callable[..., Any] | None = None
    # Whether a hypothesis has chosen among the cases, so that the scope does not tell them.
    is_restricted: bool = False

    def restricted(self, where: Any) -> "Source":
        """Keep the cases that meet a hypothesis."""
        if where is None:
            return self
        if not callable(where):
            raise TypeError(f"where must be a function of one case, not {inputs.brief(where)}")

        def holds(case: Any) -> bool:
            try:
                result = where(*arguments_of(case, has_own_cases=self.scope is not None))
            except Exception as error:
                cause = f"{type(error).__name__} on the case {inputs.brief(case)}: {error}"
                raise ValueError(f"the function where= raised a {cause}") from error
            return verdict_and_witness(result, "the function where=")[0]

        return self._replace(cases=filter(holds, self.cases), total=None, is_restricted=True)


def arguments_of(case: Any, has_own_cases: bool) -> tuple[Any, ...]:
    if has_own_cases:
        # Sage's integers, so that the function's divisions are exact.
        return tuple(tuple(map(Integer, part)) for part in case)
    return tuple(map(copied, case)) if isinstance(case, tuple) else (copied(case),)


def as_source(cases: Any, n: Any, max_size: Any, min_size: Any, basements: Any, key: Any) -> Source:
    """Check the arguments that say which cases to run."""
    if key is not None and not callable(key):
        raise TypeError(f"key must be a function of one case, not {inputs.brief(key)}")
    if cases is None:
        if key is not None:
            raise TypeError("key is for your own cases; shapes and basements need none")
        if n is None or max_size is None:
            raise TypeError("give n and max_size, or else your own cases as cases=...")
        scope = _as_scope(n, max_size, min_size, basements)
        return Source(scope, scope.cases(), scope.total())
    if min_size or any(x is not None for x in (n, max_size, basements)):
        raise TypeError("cases takes the place of n, max_size, min_size and basements")
    cases = without_placeholder(cases)
    if not isinstance(cases, Iterable):
        raise TypeError(f"cases must be iterable, not {inputs.brief(cases)}")
    if isinstance(cases, (set, frozenset)):
        # The order of a set can differ from one process to the next.
        cases = sorted(cases, key=lambda case: description(identity(case, key)))
    return Source(None, iter(cases), _length(cases), key)


def identity(case: Any, key: Callable[..., Any] | None) -> Any:
    """The key gets a case as the user's function does: a tuple is the list of its arguments."""
    return case if key is None else key(*arguments_of(case, has_own_cases=False))


def _as_scope(n: Any, max_size: Any, min_size: Any, basements: Any) -> Scope:
    n = inputs.as_natural(n, "n")
    inputs.check_width(n)
    if basements is not None:
        is_unordered = inputs.is_unordered(basements)
        listed = basements if is_unordered else inputs.as_sequence(basements, "basements")
        given = [inputs.as_permutation(b, length=n) for b in listed]
        basements = tuple(dict.fromkeys(sorted(given) if is_unordered else given))
    sizes = inputs.as_natural(min_size, "min_size"), inputs.as_natural(max_size, "max_size")
    return Scope(n, *sizes, basements)


def _length(cases: Any) -> int | None:
    """Sage's ``len`` may list a set, or never end."""
    if isinstance(cases, Parent):
        return int(cases.cardinality()) if cases in FiniteEnumeratedSets() else None
    try:
        return len(cases) if isinstance(cases, Sized) else None
    except OverflowError:
        return None


def copied(x: Any, member: Callable[[Any], Any] = lambda x: x) -> Any:
    """Copy Python's containers, and apply ``member`` to everything else."""
    if type(x) in (tuple, list):
        return type(x)(copied(y, member) for y in x)
    if type(x) is dict:
        return {key: copied(value, member) for key, value in x.items()}
    return set(x) if type(x) is set else member(x)


def _is_mutable_value(x: Any) -> bool:
    """An object without an ``==`` of its own is left out, since no copy would equal it."""
    if isinstance(x, tuple):
        return any(map(_is_mutable_value, x))
    if hasattr(type(x), "is_immutable"):
        return not x.is_immutable()
    return type(x).__hash__ is None and type(x).__eq__ is not object.__eq__


def _copy_if_mutable(x: Any) -> Any:
    with suppress(Exception):
        if _is_mutable_value(x):
            return deepcopy(x)
    return x


def snapshot(x: Any) -> Any:
    """Copy all that can change, such as a matrix, so that a report holds it as it is now."""
    return copied(x, _copy_if_mutable)
