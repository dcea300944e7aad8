"""Sphinx settings."""

import inspect

import sage_permbasement

project = "sage_permbasement"
release = sage_permbasement.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build", "figures"]
html_theme = "furo"
html_show_copyright = False
highlight_language = "none"
myst_heading_anchors = 2

# Sage's docstrings write mathematics in single backticks.
default_role = "math"
mathjax3_config = mathjax4_config = {"tex": {"macros": {"ZZ": r"\mathbb{Z}", "QQ": r"\mathbb{Q}"}}}
add_module_names = False
autodoc_typehints = "none"
autodoc_member_order = "alphabetical"


def only_ours(app, what, name, member, skip, options):
    """Show the methods inherited from our mixins, but not the hundreds from Sage."""
    ours = str(getattr(member, "__module__", "")).startswith(project)
    return skip or not ours or name in ("Element", "options")


def public_signature(app, what, name, member, options, signature, annotation):
    """Sage's classes take their arguments in ``__classcall_private__``."""
    if what != "class":
        return None
    constructor = vars(member).get("__classcall_private__")
    if constructor is None:
        return None if member.__name__ == "ProbabilisticBijection" else ("", None)
    parameters = list(inspect.signature(constructor.__func__).parameters.values())[1:]
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters])), None


def setup(app):
    app.connect("autodoc-skip-member", only_ours)
    app.connect("autodoc-process-signature", public_signature)
