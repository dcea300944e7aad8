"""The order and the names in a bijection, and the pictures of straightening and of crystals."""

import re
from itertools import combinations, pairwise

import pytest
from cases import q, t

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import (
    ProbabilisticBijection,
    RelativeMacdonaldPolynomials,
    SkylineCrystal,
    SkylineFilling,
    SkylineFillings,
    TooLargeError,
)
from sage_permbasement.pictures._scene import Label, Path, Rectangle, bounds

# Example 3.6 of the paper.
SWAP = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, [1, 2, 0, 2]).basement_swap(1)
T1 = SkylineFilling([[1, 2], [2, 4], [], [4]], [3, 1, 2, 4])
T2 = SkylineFilling([[2, 2], [1, 4], [], [4]], [3, 1, 2, 4])
T3 = SkylineFilling([[1, 4], [2, 2], [], [4]], [3, 1, 2, 4])
ONES = dict.fromkeys("abcxyz", 1)
LETTERS = ProbabilisticBijection("abc", "xyz", dict(zip("abc", "xyz")), None, ONES, ONES)


def labels(picture):
    return [item for item in picture._items if isinstance(item, Label)]


def left_column(picture):
    """Read the elements and their names from the top down, without the weights."""
    found = [x for x in labels(picture) if x.x < 0 and x.size == 1]
    return " ".join(x.lines[0] for x in sorted(found, key=lambda x: (-round(x.y, 3), x.x)))


def test_the_fillings_stand_in_the_given_order():
    assert left_column(SWAP.picture(order=[T1, T2, T3])) == (
        "2 4 1 2 4 3 1 2 4 T₁ 2 4 2 1 4 3 1 2 4 T₂ 4 2 1 2 4 3 1 2 4 T₃"
    )
    assert left_column(LETTERS.picture(order=["c", "a"])) == "c T₁ a T₂ b T₃"


def test_a_given_name_is_not_used_again():
    picture = LETTERS.picture(names={"b": "T_1", "c": "50%"})
    assert left_column(picture) == "a T₂ b T₁ c 50%"
    assert "T_{1}" in picture.tikz() and r"50\%" in picture.tikz()
    assert "A₇" in (getattr(x, "string", "") for x in LETTERS.plot(names={"x": "A_7"}))


@pytest.mark.parametrize(
    "options, message",
    [
        ({"order": ["d"]}, "neither in the domain"),
        ({"order": [["a"]]}, "neither in the domain"),
        ({"names": {"T_1": "a"}}, "neither in the domain"),
        ({"order": ["a", "a"]}, "repeat"),
        ({"order": {"a", "b"}}, "must be a list"),
        ({"names": ["T_1"]}, "must be a dict"),
        ({"names": {"a": "A", "x": "A"}}, "same name"),
    ],
)
def test_a_wrong_order_or_name_is_refused(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        LETTERS.picture(**options)


def nodes(picture):
    grounds = [x for x in picture._items if isinstance(x, Rectangle) and x.fill == "#e9eef7"]
    return [bounds([ground]) for ground in grounds]


def drawn_arrows(picture):
    """Read each arrow off the drawing, as the texts at its tail, on it, and at its tip."""
    items, boxes = picture._items, nodes(picture)

    def text_near(x, y):
        left, bottom, right, top = min(
            (box for box in boxes if box[0] <= x <= box[2]),
            key=lambda box: min(abs(box[1] - y), abs(box[3] - y)),
        )
        inside = [z for z in labels(picture) if left < z.x < right and bottom < z.y < top]
        return tuple(tuple(map(int, z.tex.split(","))) for z in inside[1:])

    return [
        (text_near(*items[k - 1].points[0]), items[k + 1], text_near(*item.points[-1]))
        for k, item in enumerate(items)
        if isinstance(item, Path) and item.arrow
    ]


def value_of(label):
    """Read a coefficient as the reader of the SVG does."""
    powers = {ord(c): f"^{k}" for k, c in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
    text = "/".join(f"({line})" for line in label.lines).translate(powers).replace("−", "-")
    return q.parent().fraction_field()(re.sub(r"(?<=[\w)])(?=[qt(])", "*", text))


@pytest.mark.parametrize("shape", [(2, 0, 1), (2, 1, 0), (1, 1, 0), (0, 1, 2)])
def test_each_step_of_a_straightening_is_an_identity_of_polynomials(shape):
    M = Algebra(3)
    arrows = drawn_arrows(M.E([2, 3, 1])[shape].straightening_picture())
    starts = {start for start, _, _ in arrows}
    for alpha, sigma in starts:
        terms = [(value_of(c), end) for start, c, end in arrows if start == (alpha, sigma)]
        total = sum(c * M.E(theta)[beta].expand() for c, (beta, theta) in terms)
        assert len(terms) == 2 and total == M.E(sigma)[alpha].expand()
    last = {end[0] for _, _, end in arrows if end not in starts}
    assert last == {tuple(sorted(shape))} - {shape}


@pytest.mark.parametrize("shape", [(0, 2, 0), (2, 1, 0), (1, 0, 2, 1), (0, 0)])
def test_a_crystal_has_the_nodes_and_arrows_of_sages_graph(shape):
    crystal = SkylineCrystal(shape)
    items, graph = crystal.picture()._items, crystal.digraph()
    assert len(nodes(crystal.picture())) == graph.order()
    tips = [k for k, item in enumerate(items) if isinstance(item, Path) and item.arrow]
    assert sorted(int(items[k + 1].tex) for k in tips) == sorted(graph.edge_labels())


def graphs():
    yield Algebra(3).E([2, 3, 1])[2, 1, 0].straightening_picture()
    yield Algebra(3, t=0).E([2, 3, 1])[2, 1, 0].straightening_picture([1, 0, 2])
    yield Algebra(4, q=2).E([2, 4, 1, 3])[12, 0, 2, 1].straightening_picture()
    yield SkylineCrystal([2, 1, 0]).picture()
    yield SkylineCrystal([1, 0, 2, 1]).picture()


def overlap(a, b):
    return all(max(a[k], b[k]) + 1e-9 < min(a[k + 2], b[k + 2]) for k in (0, 1))


def test_no_label_or_node_covers_an_arrow_or_another():
    for picture in graphs():
        items = picture._items
        tips = [k for k, item in enumerate(items) if isinstance(item, Path) and item.arrow]
        solid = [bounds([items[k + 1]]) for k in tips] + nodes(picture)
        assert not any(overlap(a, b) for a, b in combinations(solid, 2))
        for path in (items[j] for k in tips for j in (k - 1, k)):
            for (x0, y0), (x1, y1) in pairwise(path.points):
                around = min(x0, x1) - 0.01, min(y0, y1), max(x0, x1) + 0.01, max(y0, y1)
                assert not any(overlap(around, box) for box in solid)


def test_a_graph_that_is_too_large_is_refused():
    with pytest.raises(TooLargeError, match="drawing this straightening"):
        Algebra(12).E(range(1, 13))[range(12)[::-1]].straightening_picture()
    with pytest.raises(TooLargeError, match="drawing the skyline crystal"):
        SkylineCrystal([5, 4, 3, 0, 0]).picture()


def test_a_straightening_that_cannot_be_drawn_says_why():
    E = Algebra(2).E([1, 2])
    with pytest.raises(ValueError, match="single polynomial"):
        (E[1, 0] + E[2, 0]).straightening_picture()
    with pytest.raises(ValueError, match="weak order"):
        E[0, 1].straightening_picture([1, 0])
    with pytest.raises((ValueError, ZeroDivisionError), match="pole|vanish"):
        Algebra(2, q=1 / t, t=t).E([1, 2])[1, 0].straightening_picture()
    with pytest.raises(NotImplementedError, match="only type A"):
        RelativeMacdonaldPolynomials(["C", 2, 1]).E()[0, 1].straightening_picture()
