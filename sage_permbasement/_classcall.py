"""Typing for Sage's classes that normalise their arguments before ``__init__``."""

from collections.abc import Callable


def after_classcall(init: Callable[..., None]) -> Callable[..., None]:
    """Tell mypy that callers give the arguments of ``__classcall_private__``, not these."""
    return init
