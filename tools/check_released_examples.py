"""
Run the documented examples of the earlier releases against the present source.

The README, the pages and the docstrings of each release come out of git, so this needs a clone
with its history. Give versions, such as 1.3.0, to check only those.
"""

import ast
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parents[1]
RELEASES = {"1.3.0": "c9b6ec3", "1.2.0": "6b19f25", "1.1.0": "2dbb73d", "1.0.0": "41d1a21"}
# A page or docstring with a private name is left out. Sage itself documents options._reset().
PRIVATE_NAME = re.compile(r"(?m)^\s*(sage|\.{4}): .*(\.|import )_(?!reset\b)[a-zA-Z]")
IMPORT = "sage: from sage_permbasement import *\n"
# The outputs that changed on purpose: the released text, the present text, and the reason.
CHANGED = [
    (
        "['k,value', '1,1', '2,1/2']",
        "['k,value', '1,1', '2,(1/2)']",
        "A CSV file puts a fraction in brackets, since a spreadsheet would read 1/2 as a date.",
    ),
    (
        "ValueError: the expansion of E[7, 6, 5, 4, 3, 2, 1, 0]",
        "sage_permbasement.TooLargeError: the expansion of E[7, 6, 5, 4, 3, 2, 1, 0]",
        "A job that is too large raises a TooLargeError, which is still a ValueError.",
    ),
]


def git(*arguments: str) -> str:
    return subprocess.check_output(["git", *arguments], cwd=ROOT, encoding="utf-8")


def docstrings(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)):
            yield ast.get_docstring(node) or ""


def sessions(version: str) -> Iterator[tuple[str, str]]:
    """Yield each page and each docstring that has examples, after the path of its file."""
    commit = RELEASES[version]
    for path in git("ls-tree", "-r", "--name-only", commit).splitlines():
        if re.fullmatch(r"README\.md|docs/.*\.md", path):
            blocks = re.findall(r"(?ms)^```\w*\n(sage: .*?)^```", git("show", f"{commit}:{path}"))
            if blocks:
                yield path, "\n".join([IMPORT, *blocks])
        elif re.fullmatch(r"sage_permbasement/.*\.py", path):
            for text in docstrings(git("show", f"{commit}:{path}")):
                if "sage: " in text:
                    # The docstrings of the first release take the package as loaded.
                    yield path, f"{IMPORT}\n{text}" if version == "1.0.0" else text


def with_present_outputs(text: str) -> str:
    for released, present, _ in CHANGED:
        text = text.replace(released, present)
    return text


def main(versions: list[str]) -> int:
    seen: set[str] = set()
    with TemporaryDirectory() as folder:
        for version in versions:
            for path, text in sessions(version):
                if text in seen or PRIVATE_NAME.search(text):
                    continue
                seen.add(text)
                name = re.sub(r"\W", "_", f"{version}/{Path(path).with_suffix('')}")
                with Path(folder, f"{name}.py").open("a", encoding="utf-8") as file:
                    file.write(f'r"""\n{with_present_outputs(text)}\n"""\n')
        command = [sys.executable, "-m", "sage_permbasement", "doctest", folder]
        status = subprocess.run(command, cwd=ROOT).returncode
    examples = sum(text.count("sage: ") for text in seen)
    print(f"These were {examples} examples, from {len(seen)} different pages and docstrings.")
    for released, present, reason in CHANGED:
        if any(released in text for text in seen):
            print(f"\nChanged on purpose: {reason}\n  was: {released}\n  is:  {present}")
    return status


if __name__ == "__main__":
    unknown = set(sys.argv[1:]) - set(RELEASES)
    if unknown:
        sys.exit(f"The releases are {', '.join(RELEASES)}, and not {', '.join(unknown)}.")
    sys.exit(main(sys.argv[1:] or list(RELEASES)))
