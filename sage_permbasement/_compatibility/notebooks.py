"""Widgets, and where Jupyter finds them."""

import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any


def has_working_widgets() -> bool:
    """tqdm takes Debian's ipywidgets 6 for a working one, and then fails half way through a bar."""
    try:
        return int(import_module("ipywidgets").__version__.split(".")[0]) >= 7
    except Exception:  # It is missing, or broken in any way.
        return False


def widget_data_folders() -> list[str]:
    """
    Return the folder of Jupyter's data that has the front end of ipywidgets, if it is elsewhere.

    JupyterLab looks under its own prefix. A venv that borrows a Sage has another prefix
    than that Sage's widgets, and a progress bar would never move.
    """
    spec = find_spec("jupyterlab_widgets")
    if spec is None or spec.origin is None:
        return []
    for prefix in Path(spec.origin).parents:
        folder = prefix / "share" / "jupyter"
        if (folder / "labextensions").is_dir():
            return [] if prefix == Path(sys.prefix) else [str(folder)]
    return []


def shows_html(display_manager: Any) -> bool:
    """A terminal would open a browser, and the doctester claims to support everything."""
    is_notebook = not display_manager.is_in_terminal() and "doctest" not in repr(display_manager)
    return is_notebook and display_manager.types.OutputHtml in display_manager.supported_output()
