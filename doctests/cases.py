"""The cases that tests run over, and the generic rings."""

from itertools import permutations, product

from hypothesis import strategies as st
from sage_environment import QQ, SkylineFilling, SkylineFillings

K = QQ["q,t"].fraction_field()
q, t = K.gens()


def shapes(n, size):
    """All shapes with n parts and at most ``size`` boxes."""
    return [shape for shape in product(range(size + 1), repeat=n) if sum(shape) <= size]


def basements(n):
    return list(permutations(range(1, n + 1)))


def pairs(n, size):
    return list(product(shapes(n, size), basements(n)))


def swap(word, i):
    word = list(word)
    word[i - 1], word[i] = word[i], word[i - 1]
    return tuple(word)


def descents(shape):
    return [i for i in range(1, len(shape)) if shape[i - 1] > shape[i]]


def ties(shape):
    return [i for i in range(1, len(shape)) if shape[i - 1] == shape[i]]


@st.composite
def random_pairs(draw, least=2, most=5, part=3, size=6):
    n = draw(st.integers(least, most))
    shape = draw(st.lists(st.integers(0, part), min_size=n, max_size=n))
    while sum(shape) > size:
        shape[shape.index(max(shape))] -= 1
    return tuple(shape), tuple(draw(st.permutations(range(1, n + 1))))


def draw_from(data, fillings: SkylineFillings) -> SkylineFilling:
    return fillings.unrank(data.draw(st.integers(0, int(fillings.cardinality()) - 1)))
