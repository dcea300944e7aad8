"""What a notebook needs: widgets, where Jupyter finds them, and Sage's macros."""

import re
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_COMMAND = re.compile(r"\\[a-zA-Z]+")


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


def is_in_a_notebook() -> bool:
    """Return whether Sage's kernel or Python's own is running this."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def macros_for(formulas: str) -> str:
    """Return the definitions of the macros, Sage's and the user's, that this LaTeX may need."""
    from sage.misc.latex import latex
    from sage.misc.latex_macros import sage_latex_macros

    definitions = latex.extra_macros()
    # The second command of a definition is the one that it defines.
    unused = {_COMMAND.findall(line)[1]: line for line in sage_latex_macros()}
    while needed := unused.keys() & _COMMAND.findall(definitions + formulas):
        definitions = "".join(unused.pop(name) for name in sorted(needed)) + definitions
    return definitions
