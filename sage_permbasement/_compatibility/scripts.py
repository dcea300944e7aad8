"""
Handing the functions of a script to other processes.

Sage 10.9 runs ``sage file.sage`` among the globals of ``sage.all``. So the script's functions
seem to belong to that module, a main guard is never true, and ``__main__`` is Sage's launcher,
which starts again when it is imported. Older Sages run the script as ``__main__``.
"""

import ast
import gc
import inspect
import io
import multiprocessing
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import cloudpickle
from sage.misc.cachefunc import CachedFunction, CachedMethod, WeakCachedFunction
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass

_MODULES_OF_SCRIPTS = ("__main__", "sage.all", "sage.all_cmdline")
_HIDING = threading.Lock()


def is_from_script(definition: Any) -> bool:
    """Return whether a function or a class was defined in a script or at a prompt."""
    return getattr(definition, "__module__", None) in _MODULES_OF_SCRIPTS


def without_placeholder(x: Any) -> Any:
    """Many of Sage's global names, such as ``NN``, are placeholders until their first use."""
    return x._get_object() if type(x) is LazyImport else x


def _itself(x: Any) -> Any:
    return x


def _with_sages_cache(function: Any, key: Any = None, cls: type = CachedFunction) -> Any:
    return cls(function, key=key)


def function_and_key(cached: Any) -> tuple[Any, Any]:
    """Return what a cached function or method was made from. Only the garbage collector sees it."""
    if isinstance(cached, CachedMethod):
        [cached] = [x for x in gc.get_referents(cached) if isinstance(x, CachedFunction)]
    keys = [
        x for x in gc.get_referents(cached) if callable(x) and x not in (cached.f, type(cached))
    ]
    return cached.f, keys[0] if keys else None


def _with_lru_cache(function: Any, settings: dict[str, Any]) -> Any:
    return lru_cache(**settings)(function)


class ScriptPickler(cloudpickle.Pickler):
    """A pickler that stores what a script has defined by value, since no worker can import it."""

    def reducer_override(self, obj: Any) -> Any:
        # A placeholder does not pickle.
        if type(obj) is LazyImport:
            return _itself, (without_placeholder(obj),)
        # A cached function would store its name alone, and a cached method does not pickle.
        if type(obj) in (CachedFunction, WeakCachedFunction) and is_from_script(obj.f):
            return _with_sages_cache, (*function_and_key(obj), type(obj))
        if isinstance(obj, CachedMethod):
            return _with_sages_cache, (*function_and_key(obj), type(obj))
        if type(obj) is lazy_attribute:
            return lazy_attribute, (obj.f,)
        if type(obj) is cached_property:
            return cached_property, (obj.func,), {"attrname": obj.attrname}
        if isinstance(obj, type(lru_cache(print))) and is_from_script(obj):
            return _with_lru_cache, (obj.__wrapped__, obj.cache_parameters())
        # Sage knows how to make its element classes again; cloudpickle would copy them.
        if isinstance(obj, DynamicMetaclass) and "_reduction" in vars(obj):
            return NotImplemented
        return super().reducer_override(obj)


def dumps_by_value(obj: Any, pickler: type[ScriptPickler] = ScriptPickler) -> bytes:
    """Pickle for another process. cloudpickle's own settings are left as they were."""
    names = set(_MODULES_OF_SCRIPTS) - cloudpickle.list_registry_pickle_by_value()
    modules = [sys.modules[name] for name in names if name != "__main__" and name in sys.modules]
    file = io.BytesIO()
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        pickler(file).dump(obj)
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return file.getvalue()


@lru_cache(maxsize=1)
def _guarded_lines(path: str) -> list[range]:
    """Return the lines of a file that stand under an ``if`` about ``__name__``."""
    try:
        statements = ast.parse(Path(path).read_bytes()).body
    except (OSError, SyntaxError, ValueError):
        return []
    return [
        range(statement.lineno, statement.body[-1].end_lineno + 1)  # type: ignore[operator]
        for statement in statements
        if isinstance(statement, ast.If) and "__name__" in ast.unparse(statement.test)
    ]


def _is_under_main_guard() -> bool:
    """Return whether importing ``__main__`` again would stop short of the line that it is in."""
    frame, outermost = inspect.currentframe(), None
    while frame is not None:
        if frame.f_globals is vars(sys.modules["__main__"]):
            outermost = frame
        frame = frame.f_back
    if outermost is None:
        return False
    guards = _guarded_lines(outermost.f_code.co_filename)
    return any(outermost.f_lineno in lines for lines in guards)


@contextmanager
def _main_hidden() -> Iterator[None]:
    """``multiprocessing`` imports ``__main__`` in a fresh worker if it sees where that is from."""
    main = vars(sys.modules["__main__"])
    with _HIDING:
        origin: dict[str, Any] = {k: main[k] for k in ("__file__", "__spec__") if k in main}
        try:
            main.update(dict.fromkeys(origin))
            yield
        finally:
            main.update(origin)


class _HidingMain:
    """Stands for a context of ``multiprocessing``, or for one of its processes."""

    def __init__(self, original: Any) -> None:
        self._original = original

    def __getattr__(self, name: str) -> Any:
        return getattr(self._original, name)

    def Process(self, *arguments: Any, **options: Any) -> Any:
        return _HidingMain(self._original.Process(*arguments, **options))

    def start(self) -> None:
        with _main_hidden():
            self._original.start()


def _hiding_main(context: Any) -> Any:
    """A fork imports nothing, and would inherit the lock of the hiding."""
    if context.get_start_method() == "fork" or isinstance(context, _HidingMain):
        return context
    return context if _is_under_main_guard() else _HidingMain(context)


def hide_main_from_workers(executor: Any) -> None:
    """
    Keep the workers of Python's own executor from running the script, or Sage's launcher, again.

    It starts them at any time, and with ``max_tasks_per_child`` even after its last task.
    """
    if getattr(executor, "_mp_context", None) is not None:
        executor._mp_context = _hiding_main(executor._mp_context)


def start_process(start_method: str, program: Callable[..., None], *arguments: Any) -> Any:
    """Start a process that does not run the script again, and that ends when Python does."""
    context = _hiding_main(multiprocessing.get_context(start_method))
    process = context.Process(target=program, args=arguments, daemon=True)
    process.start()
    return process
