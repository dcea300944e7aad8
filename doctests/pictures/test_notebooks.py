"""The notebooks run in Sage's kernel, and Chromium shows their pictures and formulas."""

import copy
import json
import os
import re
import secrets
import socket
import subprocess
import sys
import time
from base64 import b64decode
from io import BytesIO
from pathlib import Path
from signal import SIGTERM
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener

import pytest

from sage_permbasement import SkylineFilling
from tools.run_notebooks import NOTEBOOKS, as_png, as_stored, chromium, executed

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
    dom = chromium(folder, "--virtual-time-budget=30000", "--dump-dom", page.as_uri())
    return re.search(r"<title>(.*?)</title>", dom)[1]


def without_plots(notebook):
    """The pixels of a plot depend on the fonts, and on the version of matplotlib."""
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
        fresh = without_plots(as_stored(notebook, draw=str))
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


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_stored_outputs_need_no_trust(path):
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    shown = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    assert {kind for data in shown for kind in data} == {"text/plain", "text/latex", "image/png"}


def test_a_stored_picture_is_whole_and_keeps_its_colours():
    from PIL import Image

    svg = SkylineFilling([[1, 2], [2]], [1, 2]).picture(shade={(1, 2): "#ff8800"}).svg()
    image = Image.open(BytesIO(b64decode(as_png(svg)))).convert("RGB")
    # The picture is 2.5 boxes wide and 3.5 high, with its margins.
    box = image.width / 2.5
    places = {(0.1, 0.1): (255, 255, 255), (0.35, 0.35): (255, 136, 0), (2.15, 3.15): (221,) * 3}
    for (x, y), color in places.items():
        assert image.getpixel((int(x * box), int(y * box))) == pytest.approx(color, abs=12)


def test_a_changed_picture_is_seen_as_stale():
    from nbclient import NotebookClient
    from nbformat.v4 import new_code_cell, new_notebook

    cells = ["from sage_permbasement import *; T = SkylineFilling([[1]])"]
    cells += [f"T.picture(shade={{(1, 1): '{color}'}})" for color in ("red", "red", "gold")]
    notebook = new_notebook(cells=list(map(new_code_cell, cells)))
    NotebookClient(notebook, kernel_name="sagemath").execute()
    notebook.metadata.kernelspec = {}
    red, again, gold = (cell.outputs[0].metadata for cell in as_stored(notebook, str).cells[1:])
    assert red == again != gold


@pytest.fixture
def served(tmp_path):
    """Start JupyterLab as ``make notebook`` does, and yield a function that reads its pages."""
    root, token = NOTEBOOKS[0].parent.parent, secrets.token_hex()
    arguments = re.search(r"-m (sage_permbasement notebook .*)", (root / "Makefile").read_text())
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = [sys.executable, "-m", *arguments[1].split(), "--no-browser", "--ip=127.0.0.1"]
    command += [f"--port={port}", "--ServerApp.port_retries=0"]
    folders = {f"JUPYTER_{kind}_DIR": str(tmp_path) for kind in ("CONFIG", "DATA", "RUNTIME")}
    environment = {**os.environ, **folders, "JUPYTER_TOKEN": token}
    server = subprocess.Popen(command, cwd=root, env=environment, start_new_session=True)
    opener = build_opener(ProxyHandler({}))
    opener.addheaders = [("Authorization", f"token {token}")]
    try:
        for _ in range(600):
            with socket.socket() as probe:
                if server.poll() is not None or not probe.connect_ex(("127.0.0.1", port)):
                    break
            time.sleep(0.2)
        yield lambda path: opener.open(f"http://127.0.0.1:{port}{path}", timeout=60)
    finally:
        os.killpg(server.pid, SIGTERM)
        server.wait()


def test_jupyterlab_opens_at_the_notebooks_and_serves_their_links(served):
    folder = served("/").url.partition("/lab/tree")[2].rstrip("?")
    listed = json.load(served(f"/api/contents{folder}"))["content"]
    assert {path.name for path in NOTEBOOKS} <= {entry["name"] for entry in listed}
    text = "".join(path.read_text(encoding="utf-8") for path in NOTEBOOKS)
    links = set(re.findall(r"\]\(([\w./-]+\.(?:md|ipynb))[#)]", text))
    assert "../docs/sweeps.md" in links
    for link in links:
        assert served(urljoin(f"/api/contents{folder}/", link)).status == 200


def test_a_stale_output_is_seen(tmp_path):
    import nbformat

    notebook = nbformat.read(NOTEBOOKS[0], as_version=4)
    notebook.cells = notebook.cells[:5]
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
