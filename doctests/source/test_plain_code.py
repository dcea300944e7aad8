"""The checker of plain code, which ``make lint`` runs, finds each fault that is planted."""

import subprocess
import sys
from pathlib import Path

import pytest

CHECKER = Path(__file__).parents[2] / "tools" / "check_plain_code.py"


def complaints(package):
    result = subprocess.run([sys.executable, CHECKER, package], capture_output=True, text=True)
    assert result.returncode == (1 if result.stderr else 0)
    return result.stderr


@pytest.mark.parametrize(
    "dense, plain, fault",
    [
        ("a if b else c if d else e", "a if b else c", "a nested conditional"),
        ("x and (y := z)", "if y := z: pass", "a nested walrus"),
        ("for x in y: raise Error(x)", "if y: raise Error(y)", "a loop for an if"),
        ("bias - low << 1", "(bias - low) << 1", "a shift or a mask without brackets"),
        ("'s' * (n != 1)", "'s' * n", "a string times a flag"),
    ],
)
def test_a_planted_dense_place_is_found(dense, plain, fault, tmp_path):
    module = tmp_path / "module.py"
    module.write_text(f"{plain}\n{dense}\n")
    assert complaints(tmp_path) == f"{module}:2: {fault}\n"


def test_only_the_kernel_needs_every_docstring(tmp_path):
    source = "def f(): pass\nclass A:\n    'A class.'\n    def g(self): pass\n"
    (tmp_path / "module.py").write_text(source)
    assert complaints(tmp_path) == ""
    module = tmp_path / "_kernel" / "module.py"
    module.parent.mkdir()
    module.write_text(source)
    assert complaints(tmp_path).splitlines() == [
        f"{module}:1: f has no docstring",
        f"{module}:1: the module has no docstring",
        f"{module}:4: g has no docstring",
    ]


def test_a_wrong_folder_does_not_pass(tmp_path):
    assert "no source to check" in complaints(tmp_path / "missing")
