"""The kinds of argument that public methods take. Sage's own objects have no usable types."""

import inspect
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import wraps
from typing import Any, SupportsIndex, cast

from .._compatibility.internals import Function, show_arguments
from .sage_types import Scalar

IntegerLike = SupportsIndex
# A list, a tuple, a range, a composition, a permutation, a vector or an array.
ShapeLike = Iterable[IntegerLike]
BasementLike = ShapeLike
WordLike = ShapeLike
BoxLike = ShapeLike
# A number or an element of a Sage ring; for q and t also a name, or ``None`` for a variable.
ScalarLike = Scalar | int | Fraction | str | None


def after_classcall(init: Callable[..., None]) -> Callable[..., None]:
    """Tell mypy that callers give the arguments of ``__classcall_private__``, not these."""
    return init


class PublicSignature:
    """Let ``?`` on a class show the arguments of ``__classcall_private__``."""

    def __get__(self, instance: Any, cls: Any) -> inspect.Signature | None:
        if instance is not None or "__classcall_private__" not in vars(cls):
            return None
        parameters = list(inspect.signature(cls.__classcall_private__).parameters.values())[1:]
        return inspect.Signature([p.replace(annotation=p.empty) for p in parameters])


class PublicCall:
    """Sage's own ``?`` shows the arguments of ``cls.__call__``, so put the public ones there."""

    def __set_name__(self, owner: Any, name: str) -> None:
        self._owner = owner

    def __get__(self, instance: Any, cls: Any) -> Any:
        if instance is not None:
            return super(self._owner, instance).__call__  # type: ignore[misc]

        def call(parent: Any, *arguments: Any, **options: Any) -> Any:
            return parent(*arguments, **options)

        spec = inspect.getfullargspec(self._owner.__classcall_private__)
        return show_arguments(call, spec._replace(args=spec.args[1:]))


def also_called(name: str, *others: str) -> Callable[[Function], Function]:
    """Let a keyword of a function also be spelled as the other types spell it."""

    def decorate(function: Function) -> Function:
        @wraps(function)
        def with_any_spelling(*arguments: Any, **options: Any) -> Any:
            given = [key for key in (name, *others) if key in options]
            if len(given) > 1:
                raise TypeError(f"{' and '.join(given)} are one argument; give only one of them")
            if given:
                options[name] = options.pop(given[0])
            return function(*arguments, **options)

        with_any_spelling.__signature__ = inspect.signature(function)  # type: ignore[attr-defined]
        return cast(Function, show_arguments(with_any_spelling))

    return decorate
