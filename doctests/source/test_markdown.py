"""Every page reads as plain Markdown on a git host, and names only what exists."""

import html
import re
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

import sage_permbasement
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import Rearrangements, SkylineFillings, predicates

ROOT = Path(__file__).parents[2]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def prose(text):
    return re.sub(r"`[^`\n]*`", "", re.sub(r"(?ms)^```.*?^```", "", text))


def anchors(path):
    titles = re.findall(r"(?m)^#+ (.*)", path.read_text())
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def faults_of_formulas(text):
    """A git host reads the Markdown first, so that must leave each formula as it is."""
    rendered = html.unescape(MarkdownIt("commonmark").enable("table").render(text))
    for formula in re.findall(r"\$\$[^$]+\$\$|\$[^$]+\$", prose(text)):
        if formula not in rendered:
            yield f"Markdown changes {formula}"
        if r"\operatorname" in formula:
            yield f"GitHub refuses {formula}"
        if "\n" in formula and not formula.startswith("$$\n"):
            yield f"a line ends inside {formula}"


def faults_of_links(text, folder):
    for link in re.findall(r"\]\((?!https:)([^)]+)\)", re.sub(r"\$[^$]+\$", "", prose(text))):
        name, _, anchor = link.partition("#")
        target = folder / name
        if not target.exists() or target.suffix == ".rst":
            yield f"no page to read at {link}"
        elif anchor and anchor not in anchors(target):
            yield f"no section at {link}"


def faults(text, folder):
    only_for_sphinx = re.findall(r"(?m)(?<!\w)\{[\w:-]+\}`|^(?:```|:::)\{.*|^\(\S+\)=$", text)
    return [*only_for_sphinx, *faults_of_formulas(text), *faults_of_links(text, folder)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_is_plain_markdown(page):
    assert faults(page.read_text(), page.parent) == []


@pytest.mark.parametrize(
    "text",
    [
        "{meth}`f.expand <.MacdonaldElement.expand>`",
        "```{include} paper.md\n```",
        r"$\operatorname{maj} T$",
        r"$\{a\}$",
        r"$a\,b$",
        "$E^*$ and $F^*$",
        r"$\mathrm{F}_a$ and $x_{1}$",
        "| a |\n|---|\n| $|a|$ |",
        "$a\n= b$",
        "[a](nowhere.md)",
        "[a](paper.md#nowhere)",
        "[a](reference/bases.rst)",
    ],
)
def test_a_planted_fault_is_found(text):
    assert faults(text, ROOT / "docs")


def test_the_table_of_the_paper_names_what_exists():
    M, S = Algebra(2), SkylineFillings([1, 0], [1, 2])
    objects = {"M": M, "f": M.classical()[1, 0], "S": S, "T": S[0], "D": S[0].diagram()}
    objects |= {"R": Rearrangements([1, 0]), "": sage_permbasement}
    rows = re.findall(r"(?m)^\|.*\|(.*)\|(.*)\|$", (ROOT / "docs" / "paper.md").read_text())
    methods = [name for cell, _ in rows for name in re.findall(r"`(.*?)`", cell)]
    checks = [name for _, cell in rows for name in re.findall(r"`(.*?)`", cell)]
    assert len(methods) > 40 and checks and set(checks) <= set(predicates.__all__)
    for letter, _, name in (method.rpartition(".") for method in methods):
        assert hasattr(objects[letter], name), name


def test_the_sources_are_those_of_the_docstrings():
    identifier = r"(?:arXiv|doi):[\w./-]*\w"
    page = (ROOT / "docs" / "sources.md").read_text()
    listed = set(re.findall(identifier, sage_permbasement.__doc__))
    assert listed and set(re.findall(identifier, page)) == listed
