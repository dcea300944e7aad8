"""The order and the names in a bijection, and the pictures of straightening and of crystals."""

import pytest

from sage_permbasement import ProbabilisticBijection, SkylineFilling, SkylineFillings
from sage_permbasement.pictures._scene import Label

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
