"""Whether somebody is waiting at a prompt, and what the prompt completes."""

import multiprocessing
import os
import sys
import threading
import traceback

_IMPORTED_BY = os.getpid()


def _is_worker() -> bool:
    """Sage's ``@parallel`` forks without ``multiprocessing``, perhaps before this import."""
    if multiprocessing.parent_process() is not None or os.getpid() != _IMPORTED_BY:
        return True
    modules = (frame.f_globals.get("__name__") for frame, _ in traceback.walk_stack(None))
    return "sage.parallel.use_fork" in modules


def is_interactive() -> bool:
    """Return whether this is Sage's or Python's prompt or a notebook, and no script or doctest."""
    if _is_worker() or threading.current_thread() is not threading.main_thread():
        return False
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    ipython = sys.modules.get("IPython")
    shell = None if ipython is None else ipython.get_ipython()
    if shell is None:
        return hasattr(sys, "ps1")
    # Only a kernel or a terminal that reads cells runs them with a history.
    return hasattr(shell, "kernel") or len(shell.history_manager.input_hist_raw) > 1


def complete_by_dir(cls: type) -> None:
    """Let IPython offer only ``dir(x)`` for an instance; by itself it adds ``dir(type(x))``."""
    generics = sys.modules.get("IPython.utils.generics")
    if hasattr(generics, "complete_object"):
        generics.complete_object.register(cls, lambda x, names: dir(x))  # type: ignore[union-attr]
