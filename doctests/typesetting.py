"""Running pdflatex."""

import shutil
import subprocess

import pytest

needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="no pdflatex")


def has_package(name):
    return (
        bool(shutil.which("kpsewhich"))
        and not subprocess.run(["kpsewhich", f"{name}.sty"], capture_output=True).returncode
    )


def typeset(parts, folder, packages="amsmath,amssymb"):
    """Return the log of an article that has each part as a paragraph."""
    body = "\n\n".join(parts)
    preamble = rf"\documentclass{{article}}\usepackage{{{packages}}}"
    (folder / "page.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-2000:]
    return result.stdout
