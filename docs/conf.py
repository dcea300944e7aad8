"""Sphinx settings."""

import inspect
import json
import re
from pydoc import locate

from docutils import nodes
from docutils.parsers.rst import Directive, directives
from docutils.utils.math.latex2mathml import tex2mathml
from pygments.lexer import Lexer
from pygments.lexers.python import PythonLexer
from pygments.token import Error, Generic, Text

import sage_permbasement

project = "sage_permbasement"
release = sage_permbasement.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary"]
exclude_patterns = ["_build", "figures"]
html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = False
html_static_path = ["static"]
html_css_files = ["manual.css"]
highlight_language = "sage-session"
myst_heading_anchors = 3
myst_enable_extensions = ["dollarmath"]

# Sage's docstrings write mathematics in single backticks.
default_role = "math"
# MathML is made at build time, so formulas need neither a network nor a script.
html_math_renderer = "mathml"
add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "alphabetical"
autosummary_generate = False
toc_object_entries_show_parents = "hide"


class SageSession(Lexer):
    """Highlight what follows a prompt of Sage as Python, and leave every other line as it is."""

    def get_tokens_unprocessed(self, text):
        for line in re.finditer(r"(sage:|\.{4}:)?(.*\n)", text):
            if line[1] is None:
                yield line.start(), Text, line[0]
                continue
            yield line.start(), Generic.Prompt, line[1]
            for place, kind, word in PythonLexer().get_tokens_unprocessed(line[2]):
                # Sage accepts more than Python does, such as the question mark that asks for help.
                yield line.start(2) + place, Text if kind is Error else kind, word


def write_mathml(writer, node):
    tex = re.sub(r"\\([ZQ])\1\b", r"\\mathbb{\1}", node.astext()).replace("\n", " ")
    tex = re.sub(r"(\\operatorname\{\w+\}) (?=\w)", r"\1\\,", tex.replace(r"\dots", r"\ldots"))
    writer.body.append(tex2mathml(tex, as_block=isinstance(node, nodes.math_block)))
    raise nodes.SkipNode


def is_ours(name, member):
    """Show the methods inherited from our mixins, but not the hundreds from Sage."""
    ours = str(getattr(member, "__module__", "")).startswith(project)
    return ours and inspect.isroutine(member) and not name.startswith("_")


class Generated(Directive):
    def parsed(self, lines):
        self.state_machine.insert_input(lines, self.name)
        return []


class MethodTable(Generated):
    required_arguments = 1
    option_spec = {"own": directives.flag}

    def run(self):
        cls = locate(f"{project}.{(path := self.arguments[0])}")
        members = vars(cls).items() if "own" in self.options else inspect.getmembers(cls)
        rows = [f"   ~{path}.{name}" for name, member in sorted(members) if is_ours(name, member)]
        table = [".. autosummary::", "   :nosignatures:", "", *rows, ""]
        return self.parsed([f".. rubric:: {cls.__name__}", "", *table] if rows else [])


class OptionsDoc(Generated):
    def run(self):
        text = inspect.cleandoc(
            sage_permbasement.PermutedBasementMacdonaldPolynomials.options.__doc__
        )
        title = ".. attribute:: PermutedBasementMacdonaldPolynomials.options"
        return self.parsed([title, "", *(f"   {line}" for line in text.split("\n")), ""])


def skip_member(app, what, name, member, skip, options):
    return skip or not is_ours(name, member)


def hide_private_arguments(app, what, name, member, options, signature, annotation):
    """Only the classes at the top of the package are made by calling them."""
    if what == "class" and member.__name__ not in {*sage_permbasement.__all__} - {"MultilineQueue"}:
        return "", None
    return (
        (str(inspect.signature(member)), None)
        if what == "class" and hasattr(member, "__signature__")
        else None
    )


CONTENTS = {
    "The paper": "install upgrading definitions conventions algebra paper models pictures",
    "Your own work": "conjecture bijections identities sweeps bases recipes performance "
    "limits sources",
    "Neighbours": "neighbours types particles",
    "Proofs": "proofs proof-three-term-swap proof-d-coefficients proof-dual-form "
    "proof-coincidences proof-set-valued proof-all-types",
    "Reference": "reference/algebra reference/bases reference/elements reference/fillings "
    "reference/sets reference/models reference/types reference/particles reference/tools "
    "reference/references",
    "Internals": "architecture bounds",
}
# What the letters stand for in the table of paper.md.
CLASSES = {
    "M": "PermutedBasementMacdonaldPolynomials",
    "f": "MacdonaldElement",
    "D": "SkylineDiagram",
    "T": "SkylineFilling",
    "S": "SkylineFillings",
    "R": "Rearrangements",
}


def link_to_the_reference(match):
    letter, _, name = match[1].rpartition(".")
    target = f"{CLASSES[letter]}.{name}" if letter else name
    if not letter and hasattr(sage_permbasement.predicates, name):
        # The other root systems have predicates of the same names.
        target = f"{project}.predicates.{name}"
    return f"{{py:obj}}`{match[1]} <.{target}>`"


def figure_with_caption(match):
    """The alternative text of an image becomes its caption."""
    text, path = " ".join(match[1].split()), match[2]
    return f"````{{figure}} {path}\n:alt: {json.dumps(text, ensure_ascii=False)}\n\n{text}\n````"


def add_sphinx_markup(app, page, source):
    """The pages are plain Markdown, for a git host. Add here what only Sphinx can read."""
    source[0] = re.sub(r"(?ms)^!\[(.*?)\]\((figures/\S+)\)$", figure_with_caption, source[0])
    if page == "index":
        for caption, pages in CONTENTS.items():
            lines = ["```{toctree}", ":hidden:", f":caption: {caption}", "", *pages.split(), "```"]
            source[0] += "\n" + "\n".join(lines) + "\n"
    if page == "paper":
        source[0] = "\n".join(
            re.sub(r"`([\w.]+)`", link_to_the_reference, line) if line.startswith("|") else line
            for line in source[0].split("\n")
        )


def setup(app):
    app.add_lexer("sage-session", SageSession)
    app.add_html_math_renderer("mathml", (write_mathml, None), (write_mathml, None))
    app.add_directive("methodtable", MethodTable)
    app.add_directive("optionsdoc", OptionsDoc)
    app.connect("source-read", add_sphinx_markup)
    app.connect("autodoc-skip-member", skip_member)
    app.connect("autodoc-process-signature", hide_private_arguments)
