"""
How a later run recognises a user's case.

What a case prints will not do: all graphs on four vertices print alike. Nor will its pickle,
whose bytes depend on the order of sets and on what Sage has cached. So a case is described by
the data from which pickle would rebuild it, less those two. Different cases then have different
descriptions. Equal cases that were built differently may have too, which only refuses a file.
"""

import copyreg
import dis
import uuid
from collections.abc import Callable, Iterator
from functools import cache, partial
from hashlib import blake2b
from types import CodeType, FunctionType, ModuleType
from typing import Any

from sage.combinat.combinat import CombinatorialElement
from sage.misc.cachefunc import CachedFunction, CachedMethod
from sage.misc.lazy_attribute import lazy_attribute
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._algebras.function import FamilyFunction
from .._compatibility.scripts import function_and_key, is_from_script, without_placeholder
from .._support.storage import unpickle

_PRINTED_IN_FULL = (str, bytes, bool, float, complex, range, type(None))
_PICKLE_PROTOCOL = 4
_BOOKKEEPING_OF_A_CLASS = (
    "__dict__",
    "__weakref__",
    "__module__",
    "__firstlineno__",
    "__slotnames__",
    "_abc_impl",
)


def _digest(data: bytes) -> bytes:
    return blake2b(data, digest_size=12).digest()


def _name(x: Any) -> str:
    return getattr(x, "__qualname__", type(x).__qualname__)


def _is_the_users(definition: Any) -> bool:
    """A function or a class of a library is known by its name, but these can be defined anew."""
    return is_from_script(definition) or "<" in definition.__qualname__


def _global_names(code: CodeType) -> Iterator[str]:
    yield from (x.argval for x in dis.get_instructions(code) if x.opname == "LOAD_GLOBAL")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _global_names(inner)


def _data_of_function(f: FunctionType) -> Any:
    variables = [cell.cell_contents for cell in f.__closure__ or ()]
    used = {x: f.__globals__[x] for x in _global_names(f.__code__) if x in f.__globals__}
    return _name(f), f.__code__, variables, used, f.__defaults__, f.__kwdefaults__


def _data_of_class(cls: type) -> Any:
    own = {name: x for name, x in vars(cls).items() if name not in _BOOKKEEPING_OF_A_CLASS}
    return _name(cls), cls.__bases__, own


def _without_caches(x: Any, state: Any) -> Any:
    """Sage keeps cached methods and lazy attributes among the attributes of an object."""
    if type(state) is tuple:
        return tuple(_without_caches(x, part) for part in state)
    if type(state) is not dict:
        return state
    lazy = {
        name
        for cls in type(x).__mro__
        for name in state.keys() & vars(cls).keys()
        if isinstance(vars(cls)[name], lazy_attribute)
    }
    return {
        name: value
        for name, value in state.items()
        if name not in lazy and name != "_latex_opts" and not isinstance(value, CachedFunction)
    }


def _data_of(x: Any, as_released: bool = False) -> Any:
    """Return what determines an object that is not one of Python's containers."""
    if isinstance(x, FamilyFunction) and not as_released:
        # Its token differs in every process.
        return x.definition()
    if isinstance(x, ModuleType):
        return x.__name__
    if isinstance(x, (type, FunctionType)):
        if not _is_the_users(x):
            return x.__module__, _name(x)
        return _data_of_class(x) if isinstance(x, type) else _data_of_function(x)
    if isinstance(x, CachedFunction):
        return x.f, getattr(x, "_instance", None)
    if isinstance(x, (staticmethod, classmethod, type(cache(abs)))):
        return x.__wrapped__
    if isinstance(x, CachedMethod):
        return function_and_key(x)
    if isinstance(x, property):
        return x.fget
    if isinstance(x, Matrix):
        # A matrix pickles its cache among the arguments of its constructor.
        return x.parent(), dict(x.dict()), x.subdivisions()
    if isinstance(x, CodeType):
        return x.co_code, x.co_consts, x.co_names
    return _data_of_pickle(x, as_released)


def _data_of_pickle(x: Any, as_released: bool) -> Any:
    reduce = copyreg.dispatch_table.get(type(x))
    reduction: Any = reduce(x) if reduce else x.__reduce_ex__(_PICKLE_PROTOCOL)
    if isinstance(reduction, str):
        return getattr(x, "__module__", None), reduction
    parts: list[Any] = [*reduction, None, None, None]
    rebuild, arguments, state, items, pairs = parts[:5]
    if rebuild is unpickle:
        # A later format must recognise the same case.
        return arguments[1:]
    state = _without_caches(x, state)
    if not as_released:
        # Tableaux and the elements of crystals pickle their attributes among the arguments.
        attributes = getattr(x, "__dict__", None)
        arguments = tuple(_without_caches(x, a) if a is attributes else a for a in arguments)
    if isinstance(x, CombinatorialElement):
        # Partitions and permutations cache their hash by hand.
        state = x.parent(), {**_without_caches(x, vars(x)), "_hash": None}
    maker = _name(rebuild) if isinstance(rebuild, FunctionType) else rebuild
    return maker, arguments, state, list(items or ()), list(pairs or ())


def _text(x: Any, seen: dict[int, tuple[Any, str]], data_of: Callable[[Any], Any]) -> str:
    """Describe x. ``seen`` has the objects met so far, which may be shared or lie on a cycle."""
    x = without_placeholder(x)
    if type(x) in (int, Integer):
        return hex(int(x))
    if type(x) in _PRINTED_IN_FULL:
        return repr(x)
    if type(x) in (tuple, list):
        bracket = "(" if type(x) is tuple else "["
        return f"{bracket}{','.join(_text(member, seen, data_of) for member in x)})"
    if type(x) in (set, frozenset, dict):
        bracket, members = ("{:", x.items()) if type(x) is dict else ("{", x)
        return f"{bracket}{','.join(sorted(_text(member, seen, data_of) for member in members))}}}"
    if id(x) not in seen:
        seen[id(x)] = x, f"<object {len(seen)}>"
        seen[id(x)] = x, f"<{_digest(_encoded(_text(data_of(x), seen, data_of))).hex()}>"
    return seen[id(x)][1]


def _encoded(text: str) -> bytes:
    return text.encode(errors="backslashreplace")


def description(case: Any, as_released: bool = False) -> str:
    """Describe a case, alike in every process. One that hides its data is like no other."""
    try:
        return _text(case, {}, partial(_data_of, as_released=as_released))
    except Exception:
        return uuid.uuid4().hex


def fingerprint(case: Any) -> bytes:
    """Return a few bytes by which a later run recognises a case. Checkpoints hold these."""
    return _digest(_encoded(description(case)))


def released_fingerprint(case: Any) -> bytes:
    """Return the fingerprint in a file of release 1.3.0, where some of Sage's caches counted."""
    return _digest(_encoded(description(case, as_released=True)))


def chained(digest: bytes, next_fingerprint: bytes) -> bytes:
    """Return the digest of the cases so far and one more."""
    return _digest(digest + next_fingerprint)
