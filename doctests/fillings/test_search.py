"""The search for probabilistic bijections, beside a plain linear system and brute force."""

import pickle
import random
from itertools import combinations, permutations, product
from operator import methodcaller

import pytest
from cases import q, t
from sage.categories.sets_cat import EmptySetError
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage_environment import GF, QQ

from sage_permbasement import (
    MultilineQueues,
    PoleError,
    ProbabilisticBijection,
    ProbabilisticBijections,
    SkylineFillings,
    TooLargeError,
)

HALF, THIRD = QQ(1) / 2, QQ(1) / 3


def swaps(shape, content=None, rows=None, **options):
    S, R = (SkylineFillings(shape, b, True, content) for b in ([3, 1, 2, 4], [1, 3, 2, 4]))
    rows = range(shape[0] + 1) if rows is None else rows
    moves = lambda T: [T.swap_rows_up_to(1, h) for h in rows]  # noqa: E731
    return S, R, ProbabilisticBijections(S, R, moves, **options)


@pytest.mark.parametrize(
    "shape, content, figures",
    [
        ([2, 2, 0, 1], [1, 2, 0, 2], (4, 1, 0)),
        ([2, 2, 0, 1], None, (57, 18, 3)),
        ([3, 3, 0, 1], None, (597, 108, 57)),
    ],
)
def test_the_basement_swap_is_among_the_solutions(shape, content, figures):
    S, _, B = swaps(shape, content)
    assert (len(B.moves()), len(B.components()), B.dimension()) == figures
    paper = S.basement_swap(1)
    assert paper in B and B.an_element().check() and B.obstruction() is None
    assert B.forced() and all(paper.probability(*pair) == p for pair, p in B.forced().items())
    assert B.dimension() or B.an_element() == paper
    assert B.deterministic() is None


def test_the_whole_swap_has_an_obstruction():
    S, _, B = swaps([2, 2, 0, 1], rows=[2])
    assert [sum(not part for part in B.components()), len(B.components())] == [48, 51]
    left, right = obstruction = B.obstruction()
    assert len(left) + len(right) == 1 and obstruction == (left, right)
    assert obstruction.defect() == sum(T.qt_weight() for T in left) != 0
    assert B.is_empty() and B.dimension() == -1 and S.basement_swap(1) not in B
    assert B.nonnegative(HALF, HALF) is None and B.deterministic() is None
    for method in B.an_element, B.forced:
        with pytest.raises(EmptySetError, match="obstruction"):
            method()


class PlainSystem:
    """The unknowns are the forward probabilities; the way back follows from the balance."""

    def __init__(self, left, right, moves, key):
        self.moves, self.left, self.right = moves, left, right
        rows = [[int(x == T) for T, _ in moves] + [1] for x in left]
        rows += [[left[T] * (y == U) for T, U in moves] + [right[y]] for y in right]
        for a, b in combinations(moves, 2):
            if key and key(*a) == key(*b):
                rows.append([(move == a) - (move == b) for move in moves] + [0])
        whole = matrix(QQ, rows)
        self.A, self.b = whole[:, :-1], vector(whole.column(-1))
        self.is_empty = self.A.rank() < whole.rank()

    def forced(self):
        x, kernel = self.A.solve_right(self.b), self.A.right_kernel().basis()
        return {move: x[k] for k, move in enumerate(self.moves) if not any(v[k] for v in kernel)}

    def has_nonnegative(self):
        """If there is such a solution, there is one on linearly independent columns."""
        usable = [k for k, (T, U) in enumerate(self.moves) if self.left[T] * self.right[U] > 0]
        for columns in combinations(usable, self.A[:, usable].rank()):
            A = self.A[:, list(columns)]
            if A.rank() == A.augment(self.b).rank() and all(x >= 0 for x in A.solve_right(self.b)):
                return True
        return False

    def has_deterministic(self):
        for images in permutations(self.right) if len(self.left) == len(self.right) else ():
            pairs = set(zip(self.left, images))
            if self.A * vector(QQ, [int(move in pairs) for move in self.moves]) == self.b:
                return True
        return False


def random_problem(draw):
    """Most weights come from a flow, so that many problems have a solution."""
    left, right = "abc"[: draw.randint(1, 3)], "abcd"[: draw.randint(2, 4)]
    moves = [pair for pair in product(left, right) if draw.random() < 0.7] or [("a", "a")]
    flow = {move: draw.choice([0, 0, 1, 1, 2, -1]) for move in moves}
    if draw.random() < 0.3:
        flow = {(T, T): draw.randint(1, 2) for T in left}
        right = left
        moves = [(T, U) for T, U in moves if U in right] or [("a", "a")]
    weights = [
        {x: QQ(sum(c for move, c in flow.items() if move[side] == x) or 1) for x in elements}
        for side, elements in enumerate((left, right))
    ]
    # Keys that respect the flow leave a solution; the others rarely do.
    keys = {move: (flow.get(move, 0) / weights[0][move[0]], draw.randint(0, 2)) for move in moves}
    if draw.random() < 0.3:
        keys = {move: draw.randint(0, len(moves)) for move in moves}
    return *weights, moves, draw.choice([None, lambda T, U: keys[T, U]])


def test_random_problems_beside_the_plain_system():
    draw, seen = random.Random(0), set()
    for _ in range(700):
        left, right, moves, key = random_problem(draw)
        targets = {x: [U for T, U in moves if x == T] + ["outside"] for x in left}
        B = ProbabilisticBijections(left, right, targets, left, right, alike=key)
        plain = PlainSystem(left, right, moves, key)
        assert B.is_empty() == plain.is_empty
        positive, ordinary = B.nonnegative(), B.deterministic()
        seen.add((key is None, B.is_empty(), positive is None, ordinary is None))
        if plain.is_empty:
            assert positive is None and ordinary is None and (key or B.obstruction().defect())
            continue
        assert B.dimension() == plain.A.right_nullity() and B.forced() == plain.forced()
        assert (positive is not None) == plain.has_nonnegative()
        assert (ordinary is not None) == plain.has_deterministic()
        for b in filter(None, (B.an_element(), positive, ordinary)):
            assert plain.A * vector(QQ, [b.probability(*move) for move in moves]) == plain.b
            assert b.check() and b in B
        assert not positive or min(positive.matrix().list() + (~positive).matrix().list()) >= 0
        assert not ordinary or set(ordinary.matrix().list()) <= {0, 1}
    assert len(seen) == 8


def local_pattern(T, U):
    """The rows that are swapped, and the order of the entries in the two columns."""
    entries = [T[i, r] for i in (1, 2) for r in range(3)]
    rows = tuple(T[1, r] == U[1, r] for r in range(3))
    return rows, tuple(sorted(set(entries)).index(x) for x in entries)


@pytest.mark.parametrize("alike", [None, local_pattern, lambda T, U: (T, U)])
def test_a_nonnegative_solution_is_generic_and_nonnegative(alike):
    S, R, B = swaps([2, 2, 0, 1], alike=alike)
    b = B.nonnegative(q=HALF, t=THIRD)
    assert b in B and S.basement_swap(1) in B
    values = [p(HALF, THIRD) for side in (b, ~b) for x in side.domain() for p in side(x).values()]
    assert min(values) >= 0
    # The forced probability q*t*(1 - t)/(1 - q*t^2) of Example 3.6 is negative here.
    assert B.nonnegative(q=7, t=HALF) is None


def test_a_pivot_that_vanishes_at_the_numbers_is_avoided():
    weights = {"a": 1, "b": q}, {"x": (1 + q) / 3, "y": HALF, "z": 2 * q / 3 + HALF / 3}
    for shared in combinations(map("".join, product("ab", "xyz")), 2):
        B = ProbabilisticBijections(
            "ab", "xyz", None, *weights, alike=lambda T, U, same=shared: T + U in same or T + U
        )
        left, right = (
            {x: QQ(c.subs(q=2) if c != 1 else 1) for x, c in side.items()} for side in weights
        )
        plain = PlainSystem(
            left, right, B.moves(), lambda T, U, same=shared: T + U in same or T + U
        )
        assert (B.nonnegative(q=2) is not None) == (not plain.is_empty and plain.has_nonnegative())
    B = ProbabilisticBijections(
        "ab", "xyz", None, *weights, alike=lambda T, U: T + U in ("ax", "by") or T + U
    )
    b = B.nonnegative(q=1)
    assert b in B and all(p.subs(q=1) >= 0 for T in "ab" for p in b(T).values())


def test_a_weight_that_vanishes_in_the_common_field_is_left_out():
    B = ProbabilisticBijections("ab", "xy", None, {"a": 5, "b": 1}, {"x": GF(5)(2), "y": 4})
    assert B.forced() == {("b", "x"): 2, ("b", "y"): 4}


def test_one_target_outside_the_codomain_is_ignored():
    assert ProbabilisticBijections([1, 2], [1, 2], lambda k: k + 1, abs, abs).moves() == [(1, 2)]


def test_keys_can_leave_no_solution():
    S, _, B = swaps([2, 2, 0, 1], alike=lambda T, U: local_pattern(T, U)[0])
    assert B.is_empty() and B.obstruction() is None and S.basement_swap(1) not in B
    with pytest.raises(EmptySetError, match="alike"):
        B.an_element()


def test_the_three_term_identity():
    b = SkylineFillings([2, 1, 0], [2, 3, 1], True).three_term_swap(1)
    B = ProbabilisticBijections(b.domain(), b.codomain(), codomain_weight=b.codomain_weight)
    assert b in B and B.an_element() in B
    assert all(T.content() == U.content() for T, U in B.moves())
    assert ProbabilisticBijections(b.domain(), b.codomain()).is_empty()


def test_fillings_and_queues_have_the_same_sum():
    queues = MultilineQueues([2, 0, 1])
    polynomial = sum(Q.term() for Q in queues)
    sets = [SkylineFillings([0, 1, 2], basement, True) for basement in permutations([1, 2, 3])]
    found = [bool(ProbabilisticBijections(S, queues)) for S in sets]
    assert found == [S.generating_function() == polynomial for S in sets] and any(found)


def test_a_move_that_changes_the_content_is_ignored_with_the_default_weights():
    S, R, _ = swaps([1, 1, 0, 1])
    qt = methodcaller("qt_weight")
    assert ProbabilisticBijections(S, R, lambda T: R) == ProbabilisticBijections(S, R)
    assert len(ProbabilisticBijections(S, R, lambda T: R, qt, qt).moves()) == len(S) * len(R)


@pytest.mark.parametrize("values", [(0, None), (None, 0), (0, 0), (GF(101)(5), 7)])
def test_elements_of_weight_0_are_left_out(values):
    weight = methodcaller("qt_weight", *values)
    S, _, B = swaps([2, 2, 0, 1], domain_weight=weight, codomain_weight=weight)
    assert swaps([2, 2, 0, 1], q=values[0], t=values[1])[2] == B
    assert set(B.an_element().domain()) == {T for T in S if weight(T)}
    assert S.basement_swap(1, *values) in B and S.basement_swap(1) not in B
    assert values != (0, 0) or B.deterministic() in B


def test_membership_checks_each_condition():
    B = ProbabilisticBijections("ab", "xy", {"a": "x", "b": ["x", "y"]}, len, len)

    def bijection(forward, weight=len):
        return ProbabilisticBijection("ab", "xy", forward, None, weight, weight)

    assert bijection({"a": "x", "b": "y"}) in B
    assert bijection({"a": "y", "b": "x"}) not in B
    assert bijection({"a": "x", "b": "x"}) not in B
    assert bijection({"a": "x", "b": "y"}, lambda x: 2) not in B
    assert 1 not in B and B != 1


def test_empty_sets_have_one_bijection():
    for alike in None, max:
        B = ProbabilisticBijections([], [], alike=alike)
        assert B.dimension() == 0 and B.forced() == {}
        assert B.an_element() == B.deterministic() == B.nonnegative()


@pytest.mark.parametrize("options", [{}, {"alike": local_pattern}, {"rows": [2]}])
def test_storing(options):
    B = swaps([2, 2, 0, 1], **options)[2]
    loaded, obstruction = pickle.loads(pickle.dumps((B, B.obstruction())))
    assert loaded == B and loaded.dimension() == B.dimension() and obstruction == B.obstruction()


def test_the_obstruction_draws_its_moves():
    B = ProbabilisticBijections("a", "xy", None, {"a": q}, {"x": t, "y": 1})
    assert B.obstruction()._repr_svg_().count(">?<") == 2


B = swaps([2, 2, 0, 1], [1, 2, 0, 2])[2]
LARGE = SkylineFillings([4, 4, 3, 0, 0], [1, 2, 3, 4, 5], True)


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: B.nonnegative(), TypeError, "number for q and t"),
        (lambda: B.nonnegative(q=HALF), TypeError, "number for t"),
        (lambda: B.nonnegative(0.5, 0.5), TypeError, "exact"),
        (lambda: B.nonnegative(t, HALF), TypeError, "rational numbers"),
        (lambda: B.nonnegative(HALF, HALF, u=1), TypeError, "no variable u"),
        (lambda: B.nonnegative(0, HALF), ValueError, "is 0 at these numbers"),
        (lambda: B.nonnegative(2, HALF), PoleError, "pole at q = 2"),
        (lambda: ProbabilisticBijections("a", "x"), TypeError, "give domain_weight"),
        (lambda: ProbabilisticBijections("a", "x", lambda T: None, len, len), TypeError, "list"),
        (lambda: swaps([1, 1, 0, 0], alike=lambda T, U: []), TypeError, "return a key"),
        (lambda: swaps([1, 1, 0, 0], alike=1), TypeError, "alike must be a function"),
        (lambda: ProbabilisticBijection(LARGE, LARGE, abs), TooLargeError, "way back"),
        (lambda: ProbabilisticBijections(QQ, QQ), ValueError, "is infinite"),
        (
            lambda: ProbabilisticBijections("a", "x", [("a", "x")], len, len),
            TypeError,
            "moves must",
        ),
        (
            lambda: ProbabilisticBijections("a", "x", None, len, len, q=0),
            TypeError,
            "default weights",
        ),
        (lambda: ProbabilisticBijections(LARGE, LARGE), TooLargeError, "size_limit"),
        (
            lambda: ProbabilisticBijections(*[range(4000)] * 2, None, abs, abs),
            TooLargeError,
            "moves",
        ),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()
