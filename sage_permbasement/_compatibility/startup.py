"""
Start Sage's library, for a bare ``python``.

Its modules import one another in cycles, which resolve only when entered from a
top-level module. No name is taken from there.
"""

from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec


def entry_module() -> str:
    if find_spec("sage") is not None:
        for name in ("sage.all", "passagemath_combinat", "sage.all__sagemath_combinat"):
            if find_spec(name) is not None:
                return name
    raise ImportError(
        "sage_permbasement needs SageMath. Run it in Sage's own Python, or install Sage "
        "with the package: pip install '.[passagemath]' in its source folder"
    )


# The wheels of passagemath bring a library for terminals that finds no description of any. If
# Python's curses is loaded after it, then IPython's ``?`` fails wherever TERM is xterm.
with suppress(ImportError):
    import_module("curses")
import_module(entry_module())
