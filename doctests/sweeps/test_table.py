"""A table reads well in every medium, and a user's text stays text."""

import csv
from fractions import Fraction
from html.parser import HTMLParser

from cases import q, t
from sage_environment import GF, QQ, RR, Partition, RootSystem, SetPartition, Tableau, latex
from typesetting import needs_latex, typeset

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineFilling, sweep, tabulate

TEXTS = [r"$x_1^2$ & 50% #{a}~\input{b}", "<script>alert(1)</script>", "=1+1", '-a,"b"', "@α"]
OF_TEXTS = tabulate(lambda my_text: my_text, cases=TEXTS, progress=False)


def test_coefficients_are_factored():
    report = tabulate(
        lambda la, k: (t - 1) / (1 - q**k), cases=[(Partition([2, 1]), 2)], progress=False
    )
    assert repr(report.table()).splitlines()[::2] == [
        "la     | k | value",
        "[2, 1] | 2 | -(1 - t)/(1 - q^2)",
    ]
    assert r"\(-\frac{1 - t}{1 - q^{2}}\)" in latex(report.table()) == latex(report)


def test_every_finding_has_a_row():
    report = sweep(lambda shape, basement: (1 // shape[0] == 1, "why"), 1, 2, progress=False)
    _, _, raised, failed = [line.split("|") for line in repr(report.table()).splitlines()]
    assert [cell.strip() for cell in failed] == ["(2,)", "(1,)", "counterexample", "why"]
    assert "ZeroDivisionError" in raised[-1]
    assert len(repr(sweep(bool, cases=[], progress=False).table()).splitlines()) == 2


def test_an_empty_text_keeps_its_row(tmp_path):
    table = tabulate(lambda text: text, cases=["a", "", "b"], progress=False).table()
    assert repr(table).splitlines()[2:] == ["a    | a", "     |", "b    | b"]
    assert r"\texttt{} & \texttt{} \\" in latex(table)
    assert table._repr_html_().count("></code>") == 2
    table.to_csv(tmp_path / "table.csv")
    assert (tmp_path / "table.csv").read_text().splitlines() == ["text,value", "a,a", ",", "b,b"]


def test_text_in_html():
    class Page(HTMLParser):
        tags, texts = set(), []

        def handle_starttag(self, tag, attributes):
            self.tags.add(tag)

        def handle_data(self, data):
            if data.strip():
                self.texts.append((self.lasttag, data))

    Page().feed(OF_TEXTS.table()._repr_html_())
    assert Page.tags == {"table", "tr", "th", "td", "code"}
    assert Page.texts[2::2] == [("code", text) for text in TEXTS]


def test_text_in_a_spreadsheet(tmp_path):
    def cells(report):
        report.to_csv(tmp_path / "table.csv")
        with open(tmp_path / "table.csv", encoding="utf-8", newline="") as file:
            return [row[-1] for row in csv.reader(file)][1:]

    assert cells(OF_TEXTS) == [*TEXTS[:2], *(f"'{text}" for text in TEXTS[2:])]
    assert cells(tabulate(lambda x: x, cases=[-3, -q], progress=False)) == ["-3", "(-q)"]
    numbers = [-2.0, -1e-20, RR(-2.5), QQ(1) / 2, Fraction(-7, 3), 10**30]
    written = cells(tabulate(lambda x: x, cases=numbers, progress=False))
    assert written == ["-2.0", "-1e-20", "-2.50000000000000", "(1/2)", "(-7/3)", str(10**30)]
    texts = ["-2.0", "1/2", "-2.0+A1"]
    assert cells(tabulate(lambda x: x, cases=texts, progress=False)) == [f"'{x}" for x in texts]
    objects = [RootSystem(["B", 2]).ambient_space()([1, 0]), SetPartition([[1, 3], [2]])]
    report = tabulate(lambda k: objects[k], cases=[0, 1], progress=False)
    assert cells(report) == ["(1, 0)", "{{1, 3}, {2}}"]


def html_of(value):
    return tabulate(lambda k: value, cases=[1], progress=False).table()._repr_html_()


def test_a_formula_brings_its_macros():
    class Own:
        def _latex_(self):
            return r"\mine"

    bold = r"\newcommand{\Bold}[1]{\mathbf{#1}}"
    assert rf"\({bold}\Bold{{Q}}\)" in html_of(QQ)
    assert rf"\({bold}\Bold{{F}}_{{5}}\)" in html_of(GF(5))
    assert "newcommand" not in html_of(q)
    before, mine = latex.extra_macros(), r"\newcommand{\mine}{\ZZ}"
    latex.extra_macros(mine)
    try:
        assert bold + r"\newcommand{\ZZ}{\Bold{Z}}" + mine + r"\mine" in html_of(Own())
    finally:
        latex.extra_macros(before)


def test_a_drawing_that_mathjax_lacks_shows_as_text():
    assert ">[[1, 2], [3]]</code>" in html_of(Tableau([[1, 2], [3]]))


@needs_latex
def test_tables_compile_and_fit_the_page(tmp_path):
    E = Algebra(3).classical()
    long = tabulate(lambda mu: E[mu].expand(), cases=[[0, 1, 2], [0, 0, 1]], progress=False)
    filling = SkylineFilling([[1], [2, 1]], [1, 2])
    mixed = tabulate(
        lambda x: x, cases=[filling, None, {1: q}, 0.5, "long words " * 30], progress=False
    )
    tables = [rf"\noindent {latex(report)}" for report in (OF_TEXTS, long, mixed)]
    assert "Overfull \\hbox" not in typeset(tables, tmp_path)
