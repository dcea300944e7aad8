"""Pictures in every medium: what they show, that nothing overlaps, and that TeX accepts them."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from cases import q, t
from sage.misc.html import html
from sage_environment import ascii_art, latex, unicode_art
from typesetting import needs_latex, typeset

from sage_permbasement import (
    AlcoveWalks,
    MultilineQueues,
    ProbabilisticBijection,
    SkylineDiagram,
    SkylineFilling,
    SkylineFillings,
    factored,
)
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement.pictures._scene import Label, Path, Rectangle, bounds

T = SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4])
WIDE = SkylineFilling([[10, -11], [], [-1], *[[]] * 8], range(11, 0, -1))
LETTERS = ["<b>", "a&b", "x_1", "50%", "$#{}", "\\^~", "αϕςΑ"]
LETTERED = SkylineFilling([LETTERS[:3], [], LETTERS[3:]], alphabet=LETTERS)
BLOCKS = SkylineFilling([[4, 3, 1, 5, 4, 2, 3], [6, 7, 6, 8, 1, 5]], alphabet=8)
SKYLINES = [
    T,
    WIDE,
    LETTERED,
    SkylineDiagram([0, 2, 1]),
    SkylineFilling([], []),
    SkylineFilling([[], []]),
]
BIJECTIONS = [
    SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, [1, 2, 0, 2]).basement_swap(1),
    SkylineFillings([3, 3, 0], [2, 1, 3], True, [2, 2, 2]).basement_swap(1),
]
PICTURES = [x.picture() for x in SKYLINES + BIJECTIONS] + [BLOCKS.column_swap_picture(1, True)]
MODELS = [MultilineQueues([2, 0, 3, 1, 3])[33], AlcoveWalks([2, 0, 1], [2, 3, 1])[5]]
PICTURES += [x.picture() for x in MODELS]
LARGE = [
    SkylineFillings([4, 4, 0], [1, 2, 3], True, [3, 4, 1]).basement_swap(1),
    SkylineFillings([3, 3, 0, 1], [1, 2, 3, 4], True).basement_swap(1),
    SkylineFilling([[1] * 60, *[[2]] * 39], range(1, 41)).picture(),
]


def texts(picture):
    return [node.text for node in ElementTree.fromstring(picture.svg()).findall(".//{*}text")]


def shaded(picture):
    boxes = [item for item in picture._items if isinstance(item, Rectangle)]
    return {(round(r.x) + 1, r.y + 1) for r in boxes if r.fill not in ("#ffffff", "#dddddd")}


def test_text_art():
    U = SkylineFilling([[10, -2], [], [3]], alphabet=10)
    assert str(ascii_art(U)).split("\n") == [
        "+----+",
        "|  _ |",
        "|  2 |",
        "+----+    +----+",
        "| 10 |    |  3 |",
        "+====+====+====+",
    ]
    assert str(unicode_art(SkylineFilling([[], [1]], [2, 1]))).split("\n") == [
        "    ┌───┐",
        "    │ 1 │",
        "╒═══╪═══╡",
        "│ 2 │ 1 │",
        "└───┴───┘",
    ]


def test_shading():
    assert shaded(T.picture()) == set()
    assert shaded(T.picture(descents=True)) == {(1, 2), (2, 1), (2, 2)}
    assert shaded(T.picture(box=(1, 1))) == {(1, 1), (1, 2), (2, 1), (4, 1)}
    assert shaded(SkylineFilling([[2], [-1]], [1, 2]).picture(attacks=True)) == {(1, 0), (2, 1)}
    assert shaded(BLOCKS.picture(blocks=1)) == {(i, r) for i in (1, 2) for r in range(1, 7)}
    for twisted, rows in ((False, {2, 3, 4}), (True, {1, 2, 3, 4})):
        assert {r for _, r in shaded(BLOCKS.column_swap_picture(1, twisted))} == rows


def test_only_a_single_quotient_is_stacked():
    x0 = Algebra(1, names="x0").polynomial_ring().gen()
    weight = {"a": x0 * (1 - t) / (1 - q * t)}
    b = ProbabilisticBijection("a", "a", {"a": {"a": 1}}, {"a": {"a": 1}}, weight, weight)
    assert "(1−t)/(1−q·t)·x0" in texts(b.picture())


def test_letters_stay_text():
    assert texts(LETTERED.picture()) == LETTERS
    assert "<b>" not in LETTERED.picture().svg()


def test_a_bijection_shows_weights_and_probabilities():
    found = texts(BIJECTIONS[0].picture())
    assert found.count("1−q²t³") == 4 and "q⁴t³(1−t)⁴" in found and "qt(1−t)" in found
    assert sum(item.arrow for item in BIJECTIONS[0].picture()._items if isinstance(item, Path)) == 8


@pytest.mark.parametrize("picture", PICTURES)
def test_nothing_overlaps(picture):
    def meet(a, b):
        return min(a[2], b[2]) > max(a[0], b[0]) + 1e-9 and min(a[3], b[3]) > max(a[1], b[1]) + 1e-9

    labels, boxes = (
        [bounds([i]) for i in picture._items if isinstance(i, kind)] for kind in (Label, Rectangle)
    )
    assert not any(meet(a, b) for group in (labels, boxes) for a, b in combinations(group, 2))
    for a in labels:
        for b in (b for b in boxes if meet(a, b)):
            assert b[0] <= a[0] and b[1] <= a[1] and a[2] <= b[2] and a[3] <= b[3]


@pytest.mark.parametrize("picture", [PICTURES[k] for k in (2, 4, 6, -2, -1)])
def test_plots_render(picture, tmp_path):
    picture.plot(transparent=True).save(str(tmp_path / "plot.png"))
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@needs_latex
@pytest.mark.filterwarnings("ignore:this figure fills")
@pytest.mark.parametrize("large", [LARGE[:1], pytest.param(LARGE[1:], marks=pytest.mark.long)])
def test_latex_compiles(tmp_path, large):
    f = Algebra(3).E([2, 3, 1])[2, 0, 1]
    formulas = [*SKYLINES, f, f.straighten(), factored(f.expand()), Algebra(3).monomial_basis()(f)]
    body = [f"\\[{latex(x)}\\]" for x in formulas] + [picture.tikz() for picture in PICTURES]
    body += [latex(x) for x in large + MODELS]
    log = compiled(body, tmp_path)
    assert "too wide) in paragraph" not in log and "Overfull \\vbox" not in log


@needs_latex
def test_latex_in_a_display_and_at_a_vertex(tmp_path):
    b = SkylineFillings([2, 1, 0], [2, 3, 1], True, [1, 1, 1]).three_term_swap(1)
    # Sage measures a vertex of a graph inside the picture, where the font is empty.
    vertex = rf"\sbox0{{${latex(SkylineFilling([[1], [], []], [1, 2, 3]))}$}}\typeout{{\the\wd0}}"
    body = [rf"\[{latex(b)}\]", rf"\begin{{tikzpicture}}{vertex}\end{{tikzpicture}}"]
    log = compiled(body, tmp_path)
    assert "too wide" not in log and "45.4pt" in log


def test_a_long_figure_warns(recwarn):
    latex(SkylineFillings([2, 2, 0], [1, 2, 3], True).basement_swap(1))
    latex(SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, [1, 2, 0, 2]).basement_swap(1))
    assert not [w for w in recwarn if "pages" in str(w.message)]
    with pytest.warns(UserWarning, match=r"about \d+ pages.*content="):
        latex(SkylineFillings([3, 3, 1], [3, 1, 2], True).basement_swap(1))
    with pytest.warns(UserWarning, match="scale="):
        SkylineDiagram([300]).picture().tikz()


@needs_latex
def test_the_warning_counts_pages_as_tex_does(tmp_path):
    with pytest.warns(UserWarning, match="pages") as caught:
        code = latex(SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True).basement_swap(1))
    estimate = int(re.search(r"about (\d+) pages", str(caught.pop(UserWarning).message))[1])
    pages = int(re.search(r"\((\d+) pages", compiled([code], tmp_path))[1])
    assert 0.75 * pages <= estimate <= 1.25 * pages


def test_html_has_no_tikz():
    assert all(html(x).startswith("<img") for x in [*MODELS, BIJECTIONS[0]])


def compiled(body, folder):
    return typeset(body, folder, "amsmath,tikz")


@pytest.mark.filterwarnings("ignore:this figure fills")
@pytest.mark.parametrize("x", LARGE + BIJECTIONS, ids=lambda x: "")
def test_the_type_stays_readable(x):
    for picture in latex(x).split(r"\begin{tikzpicture}[")[1:]:
        outer, *labels = map(float, re.findall(r"scale=([\d.]+)", picture))
        assert outer * min(labels, default=1) > 0.649


def test_the_fillings_of_a_bijection_are_named():
    assert {"T₁", "T₂", "T₃", "U₁", "U₂"} <= set(texts(BIJECTIONS[0].picture()))
    assert all(name in latex(BIJECTIONS[0]) for name in ("T_{3}", "U_{2}"))
