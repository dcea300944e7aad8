"""Labels stay in their boxes and clear of each other, and their colours can be read."""

import re
from itertools import combinations, permutations
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from cases import q, t
from sage.misc.latex import LatexExpr
from sage_environment import QQ, latex
from test_notebooks import MATHJAX, rendered_title
from typesetting import has_package, needs_latex, typeset

from sage_permbasement import (
    KoornwinderPolynomials,
    RelativeMacdonaldPolynomials,
    SkylineDiagram,
    SkylineFilling,
    factored,
)
from sage_permbasement.pictures._scene import Ball, Label, Path, Rectangle, bounds

T = SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4])
D = T.diagram()
FORMULAS = [
    (q**2 * t**13, ["q²t¹³"]),
    (factored((1 - t) / (1 - q**2 * t**3)), ["1 − t", "1 − q²t³"]),
    (QQ(-1) / 2, ["−1", "2"]),
    (QQ["x0"].gen() ** 2 / 2 + 1, ["1/2·x0² + 1"]),
    (QQ["x0"].gen() + 1, ["x₀ + 1"]),
    (LatexExpr(r"\omega_{1}^{-2}"), ["ω₁⁻²"]),
    (LatexExpr(r"-\frac{a + b}{c}"), ["−(a + b)", "c"]),
    ("q^2", ["q^2"]),
]
BLACK, WHITE, YELLOW, BLUE, RED = "#000000", "#ffffff", "#ffd98a", "#a9d4f5", "#f4a6a0"


def items(picture, kind):
    return [item for item in picture._items if isinstance(item, kind)]


def under(picture, x, y):
    """Return the rectangles at a point, from the lowest to the one that is seen."""
    rectangles = items(picture, Rectangle)
    return [r for r in rectangles if r.x < x < r.x + r.width and r.y < y < r.y + r.height]


@pytest.mark.parametrize("label, lines", FORMULAS, ids=lambda x: "")
def test_a_formula_is_set_in_svg_and_stays_text_in_a_terminal(label, lines):
    picture = SkylineDiagram([1]).picture(labels={(1, 1): label})
    assert [x.text for x in ElementTree.fromstring(picture.svg()).findall("{*}text")] == lines
    assert str(label) in repr(picture)


@needs_latex
def test_tex_keeps_each_label_in_its_box(tmp_path):
    """TeX measures the labels. A unit of the picture is 17 points."""
    body, rooms = [], []
    for (formula, _), drawn in ((f, x) for f in FORMULAS for x in (T, D)):
        picture = drawn.picture(labels={(1, 1): formula})
        for label in items(picture, Label):
            [box] = under(picture, label.x, label.y)
            left, bottom, right, top = bounds([box])
            room = min(label.x - left, right - label.x), min(label.y - bottom, top - label.y)
            rooms.append([2 * 17 * half / label.size for half in room])
            body.append(
                rf"\sbox0{{$\displaystyle {label.tex}$}}"
                r"\typeout{size \the\wd0,\the\dimexpr\ht0+\dp0}"
            )
    sizes = re.findall(r"size ([\d.]+)pt,([\d.]+)pt", typeset(body, tmp_path))
    for (width, height), room in zip(sizes, rooms, strict=True):
        assert float(width) < room[0] and float(height) < room[1]


@pytest.mark.skipif(not has_package("ytableau"), reason="no ytableau")
def test_the_boxes_of_ytableau_grow(tmp_path):
    label = 1 - q**2 * t**3
    code = SkylineDiagram([1]).ytableau(labels={(1, 1): label}, shade={(1, 1): "blue"})
    parts = latex(label), code, SkylineDiagram([1]).ytableau()
    body = [rf"\sbox0{{${x}$}}\typeout{{size \the\wd0}}" for x in parts]
    log = typeset(body, tmp_path, "ytableau")
    formula, wide, afterwards = map(float, re.findall(r"size ([\d.]+)pt", log))
    assert afterwards < 17 < formula < wide
    assert "boxsize" not in T.ytableau(labels=D.arm)


@pytest.mark.parametrize("label", [7, *(formula for formula, _ in FORMULAS)], ids=lambda x: "")
def test_four_columns_stay_in_one_piece(label):
    assert "clip" not in T.picture(labels=lambda u: label).tikz()


@pytest.mark.parametrize("shape", [[1] * 15, [17]], ids=["wide", "tall"])
def test_pages_are_cut_between_boxes(shape):
    U = SkylineFilling([[1] * height for height in shape], range(1, len(shape) + 1))
    picture = U.picture(labels=lambda u: FORMULAS[1][0], shade=lambda u: "red", attacks=True)
    box = items(picture, Rectangle)[0]
    width = bounds(picture._items)[2] / len(shape)
    pieces = re.findall(r"\\clip \S+ rectangle \(([\d.]+),([\d.]+)\)", picture.tikz())
    assert len(pieces) > 1
    for corner in pieces:
        for length, side in zip(corner, (width, box.height)):
            boxes = (float(length) - 0.05) / side
            assert boxes == pytest.approx(round(boxes), abs=0.01)


@pytest.mark.parametrize(
    "color, ink",
    [("blue", WHITE), ("black", WHITE), ("#707070", WHITE), ("#808080", BLACK), ("red", BLACK)],
)
def test_an_entry_stands_out_from_its_shade(color, ink):
    """The inks are those of the greater contrast ratio, as the web's guidelines define it."""
    options = {"shade": {(4, 1): color}, "labels": {(4, 1): 7}}
    picture = T.picture(**options)
    assert [x.color for x in items(picture, Label) if x.x > 3.1 and x.y > 0] == [ink, ink]
    assert (r"\color{white}" in T.ytableau(**options)) == (ink == WHITE)


def test_an_entry_on_dark_and_light_stripes_has_a_white_ground():
    picture = T.picture(shade={(1, 2): "blue"}, descents=True)
    assert {x.color for x in items(picture, Label)} == {BLACK}
    seen = [under(picture, x, 1.5)[-1].fill for x in (0.1, 0.4, 0.6, 0.9)]
    assert seen == ["#0000ff", WHITE, WHITE, YELLOW]


@pytest.mark.parametrize("option", [{"box": (1, 1)}, {"triple": ((1, 1), (4, 1), (1, 2))}])
def test_a_box_and_a_triple_keep_their_colours(option):
    for options in permutations({**option, "descents": True, "attacks": True}.items()):
        picture = T.picture(**dict(options))
        box, arm, leg, descent = (
            {under(picture, i - dx, r - 0.5)[0].fill for dx in (0.1, 0.9)}
            for i, r in [(1, 1), (4, 1), (1, 2), (2, 2)]
        )
        assert (box, arm, leg) == ({RED}, {YELLOW}, {BLUE} | descent)
        assert not descent & {RED, YELLOW, BLUE, WHITE}


@pytest.mark.notebooks
@pytest.mark.parametrize("color", ["rgb(238, 238, 238)", "rgb(1, 2, 3)"])
def test_mathjax_draws_the_grid_in_the_colour_of_the_text(color, tmp_path, monkeypatch):
    assert r"\def" not in latex(T)
    monkeypatch.setattr("IPython.get_ipython", lambda: SimpleNamespace(kernel=None))
    script = """MathJax.Hub.Queue(() => {
      const rules = [...document.querySelectorAll(".mjx-mspace")];
      const colors = new Set(rules.map(rule => getComputedStyle(rule).backgroundColor));
      colors.delete("rgba(0, 0, 0, 0)");
      document.title = [...colors].join() + document.body.innerText.includes("rlap");
    });"""
    page = tmp_path / "page.html"
    page.write_text(
        f'<script src="{MATHJAX.as_uri()}?config=TeX-AMS_CHTML-full"></script>'
        rf'<body style="color: {color}">\({latex([T, D] * 6)}\)'
        f'<script>window.addEventListener("load", () => {{{script}}});</script></body>'
    )
    assert rendered_title(page, tmp_path) == f"{color}false"


A2 = RelativeMacdonaldPolynomials(["A", 2, 1]).E()
RANK_TWO = [
    lambda: RelativeMacdonaldPolynomials(["C", 2, 1]).E()[1, -2],
    lambda: RelativeMacdonaldPolynomials(["B", 2, 1]).E()[QQ(-3) / 2, QQ(1) / 2],
    lambda: RelativeMacdonaldPolynomials("G2~").E(word=[1])[-1, 0, 1],
    lambda: KoornwinderPolynomials(2, 2, 3, 5, 7, 11, 13).E()[-2, 1],
    lambda: A2[0, 0, 1] + A2[1, 1, 2] + A2[0, 0, 0],
    lambda: A2[0, 0, 0],
    A2.zero,
]


@pytest.mark.parametrize("polynomial", RANK_TWO, ids=lambda x: "")
def test_nothing_covers_anything_in_rank_two(polynomial):
    picture = polynomial().picture()
    arrows = [path for path in items(picture, Path) if path.arrow]
    places = [bounds([x]) for x in (*items(picture, Label | Ball), *arrows)]
    for a, b in combinations(places, 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
    assert "clip" not in picture.tikz()


def test_weights_and_route_have_their_coordinates():
    f = RelativeMacdonaldPolynomials(["C", 2, 1]).E()[1, -1]
    labels = [label.tex for label in items(f.picture(), Label)]
    assert set(labels[:3]) == {"(0, 0)", "(1, 1)", "(1, -1)"}
    assert labels[3:] == ["(0, 0)", "0", "(1, 1)", "2", "(1, -1)"]
    [leading] = [ball for ball in items(f.picture(), Ball) if ball.fill == RED]
    assert [x.tex for x in items(f.picture(), Label)[:3] if x.x == leading.x] == ["(1, -1)"]


def test_the_route_ends_at_the_index_on_any_basement():
    f = RelativeMacdonaldPolynomials(["C", 2, 1]).E(word=[1])[0, -1]
    # The reflection s_1 exchanges the coordinates, and s_2 changes the sign of the second.
    assert repr(f.picture()).endswith("[1, 0] -1-> [0, 1] -2-> [0, -1]")
    [leading] = [ball for ball in items(f.picture(), Ball) if ball.fill == RED]
    assert "(-1, 0)" in [x.tex for x in items(f.picture(), Label) if x.x == leading.x]


def test_a_wide_straightening_is_not_cut():
    from sage_permbasement import PermutedBasementMacdonaldPolynomials

    f = PermutedBasementMacdonaldPolynomials(4).E([2, 4, 1, 3])[3, 0, 2, 1]
    assert f.straightening_picture().tikz().count(r"\begin{tikzpicture}") == 1
