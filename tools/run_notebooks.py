"""
Run the notebooks, and store them with outputs that show wherever a notebook is opened.

A git host drops HTML, and JupyterLab does not show SVG in a notebook that it does not trust yet.
So a picture is stored as PNG, which needs Chromium, and a formula is stored as LaTeX.
"""

import os
import re
import shutil
import subprocess
import sys
from base64 import b64decode, b64encode
from collections.abc import Callable
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

NOTEBOOKS = sorted((Path(__file__).parent.parent / "notebooks").glob("*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"
# A stored picture has so many pixels for each one of its SVG, and so many colours.
_SHARPNESS, _COLORS = 1.5, 16


def executed(path: Path) -> Any:
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=600, store_widget_state=False, record_timing=False).execute()
    return notebook


def _is_progress(output: Any) -> bool:
    is_bar = output.get("name") == "stderr" and output.text.lstrip("\n").startswith("\r")
    return is_bar or WIDGET in output.get("data", {})


def chromium(folder: Path, *arguments: str) -> str:
    """Run a headless browser that has no network and keeps its profile in ``folder``."""
    browser = shutil.which("google-chrome") or shutil.which("chromium")
    if browser is None:
        raise RuntimeError("neither google-chrome nor chromium is on the PATH")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update"]
    flags += ["--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files"]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    command = [browser, *flags, f"--user-data-dir={folder / 'profile'}", *arguments]
    return subprocess.run(command, capture_output=True, timeout=300, check=True).stdout.decode()


def _size(svg: str) -> tuple[int, int]:
    width, height = re.findall(r'width="(\d+)" height="(\d+)"', svg)[0]
    return int(width), int(height)


def as_png(svg: str) -> str:
    """Return a screenshot of one of our pictures, in base 64."""
    from PIL import Image

    (width, height), result = _size(svg), BytesIO()
    with TemporaryDirectory() as name:
        source, shot = Path(name, "picture.svg"), Path(name, "picture.png")
        source.write_text(svg, encoding="utf-8")
        # The window is larger than the picture, because its frame takes some of the room.
        flags = [f"--window-size={width + 200},{height + 200}", "--disable-lcd-text"]
        flags += [f"--force-device-scale-factor={_SHARPNESS}", f"--screenshot={shot}"]
        chromium(Path(name), *flags, source.as_uri())
        image = Image.open(shot).crop((0, 0, int(_SHARPNESS * width), int(_SHARPNESS * height)))
    image = image.convert("RGB").quantize(_COLORS, Image.Quantize.MAXCOVERAGE, kmeans=1)
    image.save(result, "PNG", optimize=True)
    return b64encode(result.getvalue()).decode()


def _make_portable(output: Any, draw: Callable[[str], str]) -> None:
    data, kinds = output.data, ("text/plain", "text/latex", "image/png")
    image = re.search(r'<img src="data:image/svg\+xml;base64,(.*?)"', data.get("text/html", ""))
    output.data = {kind: data[kind] for kind in kinds if kind in data}
    if image:
        svg = b64decode(image[1]).decode()
        output.data["image/png"] = draw(svg)
        # Pixels depend on the fonts of a machine, so it is the digest that shows a stale picture.
        digest = sha256(svg.encode()).hexdigest()[:16]
        output.metadata = {"image/png": {"width": _size(svg)[0]}, "svg_digest": digest}


def as_stored(notebook: Any, draw: Callable[[str], str] = as_png) -> Any:
    """Return a copy of an executed notebook, without what changes from run to run."""
    import nbformat

    stored = nbformat.from_dict(notebook)
    stored.metadata = {"kernelspec": notebook.metadata.kernelspec}
    for cell in stored.cells:
        if cell.cell_type == "code":
            cell.outputs = [output for output in cell.outputs if not _is_progress(output)]
            for output in cell.outputs:
                if "data" in output:
                    _make_portable(output, draw)
    return stored


def main() -> None:
    import nbformat

    from sage_permbasement._launcher.commands import jupyter_path

    with jupyter_path() as folders:
        os.environ["JUPYTER_PATH"] = folders
        for path in [Path(name) for name in sys.argv[1:]] or NOTEBOOKS:
            nbformat.write(as_stored(executed(path)), path)


if __name__ == "__main__":
    main()
