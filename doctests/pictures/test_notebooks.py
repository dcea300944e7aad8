"""The notebooks run in Sage's kernel, and Chromium shows their pictures and formulas."""

import copy
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tools.run_notebooks import NOTEBOOKS, as_stored, executed

pytestmark = [pytest.mark.notebooks, pytest.mark.usefixtures("sage_kernel")]
MATHJAX = Path(os.environ.get("MATHJAX", "/usr/share/javascript/mathjax/MathJax.js"))
# Once MathJax is done, write what the reader sees into the title.
CENSUS = """<script>window.addEventListener("load", () => MathJax.Hub.Queue(() => {
  const outputs = query => [...document.querySelectorAll(".jp-OutputArea-output " + query)];
  const seen = query => outputs(query).filter(e => e.getBoundingClientRect().width > 3).length;
  const pictures = outputs("img").filter(e => e.naturalWidth > 20).length;
  const errors = document.querySelectorAll(".MathJax_Error, .mjx-merror, .mjx-noError").length;
  document.title = `pictures ${pictures} formulas ${seen(".MathJax_CHTML")} errors ${errors}`;
}));</script></body>"""


def rendered_title(page, folder):
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update"]
    flags += ["--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files"]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    flags += [f"--user-data-dir={folder / 'profile'}", "--virtual-time-budget=30000", "--dump-dom"]
    browser = shutil.which("google-chrome") or shutil.which("chromium")
    assert browser, "neither google-chrome nor chromium is on the PATH"
    result = subprocess.run([browser, *flags, page.as_uri()], capture_output=True, timeout=300)
    return re.search(r"<title>(.*?)</title>", result.stdout.decode())[1]


def without_plots(notebook):
    """The pixels of a plot depend on the version of matplotlib."""
    cells = copy.deepcopy(notebook.cells)
    for output in (output for cell in cells for output in cell.get("outputs", [])):
        output.get("data", {}).pop("image/png", None)
    return cells


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_notebook_runs_and_renders(path, tmp_path, request):
    import nbformat
    from nbconvert import HTMLExporter

    notebook = executed(path)
    # The stored outputs are passagemath's; another Sage may print them otherwise.
    if not request.config.getoption("--own-kernel"):
        stored = nbformat.read(path, as_version=4)
        fresh = without_plots(as_stored(notebook))
        assert without_plots(stored) == fresh, "stale outputs: make notebook-outputs"
    assert path.stat().st_size < 100_000
    shown = [
        output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    pictures = sum("<img" in data.get("text/html", "") or "image/png" in data for data in shown)
    formulas = sum("text/latex" in data for data in shown)
    assert pictures and formulas
    # A table has formulas of its own.
    tables = [data.get("text/html", "") for data in shown if "text/latex" not in data]
    formulas += sum(table.count("\\(") for table in tables if table.startswith("<table>"))

    mathjax = f"{MATHJAX.as_uri()}?config=TeX-AMS_CHTML-full"
    exporter = HTMLExporter(mathjax_url=mathjax, require_js_url="data:,")
    page = tmp_path / "page.html"
    page.write_text(exporter.from_notebook_node(notebook)[0].replace("</body>", CENSUS))
    assert rendered_title(page, tmp_path) == f"pictures {pictures} formulas {formulas} errors 0"


def test_a_stale_output_is_seen(tmp_path):
    import nbformat

    notebook = nbformat.read(NOTEBOOKS[0], as_version=4)
    notebook.cells = notebook.cells[:4]
    nbformat.write(notebook, tmp_path / "short.ipynb")
    fresh = as_stored(executed(tmp_path / "short.ipynb"))
    assert fresh.cells == notebook.cells
    notebook.cells[-1].outputs[0].data["text/plain"] += " + 1"
    assert fresh.cells != notebook.cells


@pytest.mark.parametrize(
    "kernel, setting, shows",
    [
        ("sagemath", "", True),
        ("sagemath", "%display plain", False),
        ("sagemath", "%display unicode_art", False),
        ("python3", "", True),
    ],
)
def test_display_settings(kernel, setting, shows):
    from nbclient import NotebookClient
    from nbformat.v4 import new_code_cell, new_notebook

    cells = ["from sage_permbasement import *", setting, "SkylineFilling([['<']], alphabet='<')"]
    notebook = new_notebook(cells=list(map(new_code_cell, cells)))
    [output] = NotebookClient(notebook, kernel_name=kernel).execute().cells[-1].outputs
    assert ("image/svg+xml" in str(output.data)) == shows and "text/latex" not in output.data


@pytest.mark.parametrize("kernel", ["sagemath", "python3"])
def test_a_time_limit_ends_only_its_case(kernel):
    from nbclient import NotebookClient
    from nbformat.v4 import new_code_cell, new_notebook

    cells = [
        "from sage_permbasement import *; from sage.rings.integer_ring import ZZ; import time",
        "def slow(k): return ZZ(k).factor().value() == k if k else time.sleep(int(600))",
        "report = sweep(slow, cases=[0, (2**521 - 1) * (2**607 - 1), 6], timeout=1)",
        "print(report.checked(), len(report.timed_out()), slow(15))",
    ]
    notebook = new_notebook(cells=list(map(new_code_cell, cells)))
    [output] = NotebookClient(notebook, kernel_name=kernel).execute().cells[-1].outputs
    assert output.text == "3 2 True\n"
