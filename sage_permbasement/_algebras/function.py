"""
The function behind a basis of the user's own, and how it is stored.

Python can store a function only as bytecode, which only the same version of Python runs. So an
element also stores the polynomials of its own terms, and those open everywhere.
"""

from __future__ import annotations

import pickle
import sys
import threading
import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from weakref import WeakValueDictionary

from .._compatibility.scripts import dumps_by_value
from .._kernel.shapes.boxes import Shape
from .._support.storage import Reduction, reads, stored

_PYTHON = sys.implementation.cache_tag
# A function that comes back from a worker, or from a file, is recognised by its token.
_BY_TOKEN: WeakValueDictionary[str, FamilyFunction] = WeakValueDictionary()


class _Storing(threading.local):
    """A function may refer to its own basis."""

    tokens: frozenset[str] = frozenset()


_STORING = _Storing()


class FamilyFunction:
    def __init__(self, token: str, function: Callable[[Any], Any] | None = None) -> None:
        self.token, self._function = token, function
        # The stored function, and the Python that can run it. It is loaded when first needed.
        self._code: tuple[str, str] | None = None
        # The polynomials that came with stored elements.
        self.stored_polynomials: dict[Shape, Any] = {}
        _BY_TOKEN[token] = self

    @staticmethod
    def of(function: Callable[[Any], Any]) -> FamilyFunction:
        """Return a new object each time: the function may read a variable that has changed."""
        return FamilyFunction(uuid.uuid4().hex, function)

    def definition(self) -> Any:
        """Return the function, which unlike the token is alike in every process, if it loads."""
        with suppress(ValueError):
            return self._loaded(()) if self._function is None else self._function
        return self.token

    def __call__(self, index: Any) -> Any:
        if index in self.stored_polynomials:
            return self.stored_polynomials[index]
        if self._function is None:
            self._function = self._loaded(index)
        return self._function(index)

    def _loaded(self, index: Any) -> Callable[[Any], Any]:
        cause = "its function could not be stored"
        if self._code is not None:
            python, code = self._code
            cause = f"its function was stored by {python}"
            try:
                if python == _PYTHON:
                    return pickle.loads(code.encode("latin-1"))
            except Exception as error:
                cause = f"its function does not load ({error})"
        raise ValueError(
            f"this stored basis lacks the element {list(index)}, and {cause}; make the basis "
            "again with basis_from, and convert into that"
        )

    def __reduce__(self) -> Reduction:
        code, outer = self._code, _STORING.tokens
        if self.token in outer:
            code = None
        elif self._function is not None:
            _STORING.tokens = outer | {self.token}
            try:
                with suppress(Exception):
                    code = _PYTHON, dumps_by_value(self._function).decode("latin-1")
            finally:
                _STORING.tokens = outer
        return stored("function", self.token, code)


@reads("function")
def _read_function(token: str, code: tuple[str, str] | None) -> FamilyFunction:
    function = _BY_TOKEN.get(token) or FamilyFunction(token)
    function._code = function._code or code
    return function
