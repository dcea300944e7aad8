"""Errors that name the call that was probably meant. No call that works is changed here."""

import copyreg
import inspect
from collections.abc import Callable
from functools import wraps
from types import MethodType
from typing import Any, NoReturn, cast

from sage.categories.rings import Rings
from sage.structure.parent import Parent

from .._compatibility.internals import Function
from .inputs import is_sequence


class _BoundBasisMethod:
    """
    The method ``M.E``, which can explain ``M.E[2, 0, 1]``.

    Python's class of bound methods has no subclasses, so this holds one and passes for it. Then
    ``?``, ``==`` and pickles treat it as that method. It takes the arguments of that class too,
    because ``weakref.WeakMethod`` makes a method again from them.
    """

    def __init__(self, function: Callable[..., Any], algebra: Any) -> None:
        self._method, self.__doc__ = MethodType(function, algebra), function.__doc__

    __class__: Any = MethodType

    def __getattr__(self, name: str) -> Any:
        return getattr(self._method, name)

    def __reduce__(self) -> Any:
        # Sage registers its own way to store a method.
        return copyreg.dispatch_table.get(MethodType, MethodType.__reduce__)(self._method)

    def __repr__(self) -> str:
        return repr(self._method)

    def __eq__(self, other: object) -> bool:
        return self._method == other

    def __hash__(self) -> int:
        return hash(self._method)

    def _hint(self) -> str:
        return f"M.{self.__name__} returns a basis, so write M.{self.__name__}{self._usage}"

    def __getitem__(self, index: Any) -> NoReturn:
        raise TypeError(f"call the method before you give an index: {self._hint()}")

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        try:
            return self._method(*arguments, **options)
        except (TypeError, ValueError) as error:
            given = *arguments, *options.values()
            if len(arguments) > 1 or any(map(is_sequence, given)):
                error.args = (f"{error}; {self._hint()} for one polynomial",)
            raise


class returns_basis:
    """Mark a method that returns a basis. ``usage`` follows its name, as ``'()[mu]'`` does."""

    def __init__(self, usage: str) -> None:
        self._usage = usage

    def __call__(self, function: Function) -> Function:
        # A method shows the attributes of its function, so the hint finds the usage there.
        vars(function)["_usage"] = self._usage
        self._function = function
        return cast(Function, wraps(function)(self))

    def __get__(self, algebra: Any, cls: Any = None) -> Any:
        if algebra is None:
            return self._function
        return _BoundBasisMethod(self._function, algebra)


def base_ring_by_keyword(classcall: Function) -> Function:
    """Explain an algebra that is given a ring first, as most of Sage's are, or in place of q."""
    signature = inspect.signature(classcall)

    @wraps(classcall)
    def checked(cls: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
        for x in arguments[:3]:
            if isinstance(x, Parent) and x in Rings():
                usage = f"{cls.__name__}({list(signature.parameters)[1]}, base_ring=R)"
                raise TypeError(f"give the ring R = {x} by keyword, as in {usage}")
        return classcall(cls, *arguments, **options)

    checked.__signature__ = signature  # type: ignore[attr-defined]
    return cast(Function, checked)
