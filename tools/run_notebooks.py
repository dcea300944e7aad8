"""Run the notebooks, and store them with the outputs that a git host can show."""

import os
import re
from base64 import b64decode
from pathlib import Path
from typing import Any

NOTEBOOKS = sorted((Path(__file__).parent.parent / "notebooks").glob("*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"


def executed(path: Path) -> Any:
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=600, store_widget_state=False, record_timing=False).execute()
    return notebook


def _is_progress(output: Any) -> bool:
    is_bar = output.get("name") == "stderr" and output.text.lstrip("\n").startswith("\r")
    return is_bar or WIDGET in output.get("data", {})


def _portable(data: dict[str, str]) -> dict[str, str]:
    """A git host drops HTML. Keep a picture as SVG, a plot as PNG, and a formula as LaTeX."""
    image = re.search(r'<img src="data:image/svg\+xml;base64,(.*?)"', data.get("text/html", ""))
    kept = {kind: data[kind] for kind in ("text/plain", "text/latex", "image/png") if kind in data}
    if image:
        kept["image/svg+xml"] = b64decode(image[1]).decode()
    return kept


def as_stored(notebook: Any) -> Any:
    """Return a copy of an executed notebook, without what changes from run to run."""
    import nbformat

    stored = nbformat.from_dict(notebook)
    stored.metadata = {"kernelspec": notebook.metadata.kernelspec}
    for cell in stored.cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if not _is_progress(output)]
            for output in cell.outputs:
                if "data" in output:
                    output.data = _portable(output.data)
    return stored


def main() -> None:
    import nbformat

    from sage_permbasement._launcher.commands import jupyter_path

    with jupyter_path() as folders:
        os.environ["JUPYTER_PATH"] = folders
        for path in NOTEBOOKS:
            nbformat.write(as_stored(executed(path)), path)


if __name__ == "__main__":
    main()
