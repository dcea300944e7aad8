"""No character of a user's text is taken for LaTeX's markup."""

import pytest
from sage_environment import latex

from sage_permbasement import factored, tabulate


@pytest.mark.parametrize(
    "text, tex",
    [
        ("a_1 & 5%", r"a\_1\ \&\ 5\%"),
        ("\\x^{~}", r"{\backslash}x{\wedge}\{{\sim}\}"),
        ("λΛΑ", r"{\lambda}{\Lambda}A"),
        ("é\n", r"\mbox{é}\ "),
    ],
)
def test_text_in_a_formula(text, tex):
    assert rf"\mathtt{{{tex}}}" in latex(factored([text]))


@pytest.mark.parametrize(
    "text, tex",
    [
        # A typewriter font has these characters at their places in ASCII.
        ("\\a_{", r"\symbol{92}a\symbol{95}\symbol{123}"),
        ("!`", "!{`}"),
        ("λé\t", r"\({\lambda}\)é "),
    ],
)
def test_running_text(text, tex):
    assert rf"\texttt{{{tex}}}" in latex(tabulate(lambda k: text, cases=[1], progress=False))
