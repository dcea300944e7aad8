"""Where a formula is broken into lines. These tests need no LaTeX."""

import pytest
from cases import q, t
from sage_environment import QQ, latex

from sage_permbasement import factored

x, y, z = q.parent()["x,y,z"].gens()


def test_a_short_formula_is_one_line():
    formula = factored((1 - t) / (1 - q * t) * x + y)
    assert formula.lines() == [latex(formula)]


def test_a_line_ends_between_terms_if_it_can():
    formula = factored((1 - t) * x + (1 - q) * y - (1 - q * t) * z)
    lines = [str(line) for line in formula.lines(70)]
    assert [line[0] for line in lines] == ["(", "+", "-"]
    assert " ".join(lines) == str(latex(formula))


def test_a_long_fraction_is_written_with_a_slash():
    top = sum(q**k * t ** (k * k % 5) * (k + 2) for k in range(9))
    lines = [str(line) for line in factored(top / (1 - t)).lines(80)]
    text = " ".join(lines)
    assert len(lines) > 2 and r"\frac" not in text and text.endswith("] / [1 - t]")
    assert all(line.count("{") == line.count("}") for line in lines)


@pytest.mark.parametrize("width", [0, -1, QQ(-1) / 2])
def test_a_width_must_be_positive(width):
    with pytest.raises(ValueError, match="width must be positive"):
        factored(q).lines(width)
