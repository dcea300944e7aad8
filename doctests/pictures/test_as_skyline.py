"""Shades, labels and rows, in every medium."""

import pytest
from sage_environment import QQ
from typesetting import has_package, typeset

from sage_permbasement import SkylineDiagram, SkylineFilling
from sage_permbasement.pictures._scene import Label, Rectangle

T = SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4])
D = T.diagram()
OPTIONS = [
    {},
    {"shade": {(1, 1): "red", (2, 0): "#00aa88"}, "descents": True},
    {"labels": D.arm, "box": (1, 1), "descents": True},
    {"labels": {(1, 2): "a_&$", (4, 1): QQ(1) / 2}, "transpose": True},
]


def fills(picture):
    found = {}
    for item in picture._items:
        if isinstance(item, Rectangle):
            found.setdefault((int(item.x) + 1, int(item.y) + 1), []).append(item.fill)
    return found


def labels(picture):
    return {
        (int(x.x // 1) + 1, int(x.y // 1) + 1): x.lines[0]
        for x in picture._items
        if isinstance(x, Label)
    }


def test_shadings_combine():
    found = fills(T.picture(descents=True, box=(1, 1), shade={(3, 0): "red", (1, 1): (0, 0, 1)}))
    assert found[3, 0] == ["#ff0000"] and found[1, 1][1] == "#0000ff"
    [descent], [arm] = found[2, 2], found[4, 1]
    assert descent != arm and found[2, 1] == [descent, arm]
    assert fills(D.picture(shade=lambda u: None if D.leg(u) else "blue"))[4, 1] == ["#0000ff"]


def test_labels():
    assert labels(D.picture(labels=D.arm)) == {u: str(D.arm(u)) for u in D}
    assert "&lt;b&gt;" in T.picture(labels={(1, 1): "<b>"}).svg()
    assert "1(2)" in repr(T.picture(labels=D.arm))


def test_columns_as_rows():
    found = labels(T.picture(transpose=True))
    assert found == {(r, 5 - i): str(T[i, r]) for i, r in D.boxes(augmented=True)}
    assert repr(T.picture(transpose=True)).splitlines()[:3] == [
        " 3 || 1 | 2 |",
        " 1 || 2 | 4 |",
        " 2 ||",
    ]


def test_ytableau_is_the_papers():
    """This is T_1 of Example 3.6, as its source has it."""
    lines = T.ytableau().replace("*(lightgray) ", "").splitlines()
    assert lines[1:-1] == [r"2 & 4 \\", r"1 & 2 & \none & 4 \\", "3 & 1 & 2 & 4"]


@pytest.mark.skipif(not has_package("ytableau"), reason="no ytableau")
def test_all_compile(tmp_path):
    others = [SkylineDiagram([]), SkylineFilling([[], [-1]]), SkylineFilling(["&_"], alphabet="&_")]
    body = [
        x.ytableau(**options)
        for x in (T, D)
        for options in OPTIONS
        if x is T or "descents" not in options
    ]
    body = [
        f"${code}$"
        for code in body + [x.ytableau(transpose=k) for x in others for k in (False, True)]
    ]
    body += [T.picture(**options).tikz() for options in OPTIONS]
    assert "Overfull" not in typeset(body, tmp_path, "ytableau,tikz")


def test_plots_take_the_options(tmp_path):
    T.plot(**OPTIONS[2], transpose=True).save(str(tmp_path / "plot.png"))
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "options, message",
    [
        ({"shade": {(1, 1): "no colour"}}, "no colour"),
        ({"shade": {(3, 1): "red"}}, "not in the"),
        ({"labels": [1]}, "dict by boxes"),
        ({"shaded": {}}, "and not shaded"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        T.picture(**options)
