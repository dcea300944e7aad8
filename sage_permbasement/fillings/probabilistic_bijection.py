"""
Probabilistic bijections between any two finite weighted sets.

They prove that two sums of weights agree where no ordinary bijection keeps the weight.

EXAMPLES::

    sage: from sage_permbasement import SkylineFillings
    sage: SkylineFillings([2, 2, 0], [1, 2, 3], True).basement_swap(1).check()
    True
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from .._coefficients import encoding
from .._coefficients.rings import as_exact, normal_form
from .._compatibility.singular import guarded
from .._kernel.progress import steps
from .._support.inputs import brief
from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from ..pictures._arrows import MOST_NODES_SHOWN, bijection_picture
from ..pictures.picture import Picture, ShownAsPicture
from ._flows import connected_parts
from ._weighted_sets import WeightedSet, as_parent, field_for, in_field, in_one_ring, require_few
from .failures import Failure, failures_of, pairs_of

Distribution = dict[Hashable, Scalar]
_LEAVES = ", so an arrow leaves the sets; see failures()"


class _Side(WeightedSet):
    """One of the two sets, with its weights and the probabilities that leave it."""

    def __init__(self, name: str, elements: Iterable[Hashable], moves: Any, weights: Any) -> None:
        super().__init__(name, elements, weights)
        self._moves = self.as_function(moves)

    def moves(self, x: Hashable) -> Distribution:
        moves = self._moves(self.member(x))
        if isinstance(moves, Mapping):
            return {y: normal_form(as_exact(p, "a probability")) for y, p in moves.items() if p}
        if moves is None or isinstance(moves, Iterator) or not isinstance(moves, Hashable):
            raise TypeError(
                f"the map must give {x} one element or a dict of probabilities, not {brief(moves)}"
            )
        return {moves: ZZ.one()}

    def plain(self) -> tuple[Any, ...]:
        pack = encoding.encode_with_ring
        return tuple(
            (x, pack(self.weight(x)), tuple((y, pack(p)) for y, p in self.moves(x).items()))
            for x in self.places
        )


def _with_the_way_back(source: _Side, target: WeightedSet) -> tuple[_Side, _Side]:
    """Solve the balance condition: prob(U, T) = wt(T) prob(T, U) / wt(U)."""
    forward = {T: source.moves(T) for T in steps(source.places, "moving")}
    given = source.weights(), target.weights()
    field = field_for(c for values in (*given, *forward.values()) for c in values.values())
    weight_of_T, weight_of_U = (in_field(weights, field) for weights in given)
    for U, weight in weight_of_U.items():
        if not weight:
            raise ValueError(
                f"the way back from {U} does not follow from the balance, since its weight is 0; "
                "leave it out of the codomain, or give backward"
            )
    backward: dict[Hashable, Distribution] = {U: {} for U in target.places}
    for T in steps(source.places, "balancing"):
        forward[T] = in_field(forward[T], field)
        for U, p in forward[T].items():
            if U in backward:
                backward[U][T] = weight_of_T[T] * p / weight_of_U[U]
    return (
        _Side(source.name, source.places, forward, weight_of_T),
        _Side(target.name, target.places, backward, weight_of_U),
    )


def _chained(first: _Side, second: _Side) -> Callable[[Hashable], Distribution]:
    def moves(x: Hashable) -> Distribution:
        total: defaultdict[Hashable, Scalar] = defaultdict(ZZ.zero)
        for y, p in first.moves(x).items():
            for z, r in second.moves(second.member(y, _LEAVES)).items():
                total[z] += p * r
        return total

    return moves


class ProbabilisticBijection(ShownAsPicture, SageObject):
    r"""
    A pair of probability maps between two finite weighted sets.

    By Definitions 2.3 and 2.4 of [DM]_, it is a probabilistic bijection if the
    probabilities out of each element sum to 1, and

    .. MATH::

        \operatorname{wt}(T) \operatorname{prob}(T, U) =
        \operatorname{wt}(U) \operatorname{prob}(U, T).

    Then the two sets have the same total weight (Proposition 2.5). The constructor does not
    test these conditions, so that you can try a map of your own: :meth:`failures` lists where
    they fail. To let the computer find the probabilities, use :class:`ProbabilisticBijections`.

    INPUT:

    - ``domain``, ``codomain`` -- finite collections of hashable objects
    - ``forward`` -- a function or a dict that gives each element of the domain a dict from
      elements of the codomain to probabilities, or else one element, which has the probability 1
    - ``backward`` -- (optional) the same for the codomain. By default it is what the balance
      condition demands, and then no weight in the codomain may be 0.
    - ``domain_weight``, ``codomain_weight`` -- (optional) functions or dicts. By default, the
      weight of a filling is its :meth:`~SkylineFilling.qt_weight`. If you leave either of them
      out, a move must also keep the content, because the full weight includes `x^T`.

    EXAMPLES:

    Swapping two columns whole does not prove Theorem 1.1::

        sage: from sage_permbasement import *
        sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
        sage: R = SkylineFillings([2, 2, 0, 1], [1, 3, 2, 4], True, content=[1, 2, 0, 2])
        sage: b = ProbabilisticBijection(S, R, lambda T: T.swap_rows_up_to(1, 2))
        sage: [failure.kind() for failure in b.failures()]
        ['outside', 'outside', 'sum', 'sum']

    Any two weighted sets will do::

        sage: b = ProbabilisticBijection('a', 'xy', {'a': {'x': 1/3, 'y': 2/3}},
        ....:                            lambda U: {'a': 1}, {'a': 3}, {'x': 1, 'y': 2}); b
        Probabilistic bijection from a set of size 1 to a set of size 2
        sage: b.check()
        True
    """

    @guarded
    def __init__(
        self,
        domain: Iterable[Hashable],
        codomain: Iterable[Hashable],
        forward: Any,
        backward: Any = None,
        domain_weight: Any = None,
        codomain_weight: Any = None,
    ) -> None:
        if backward is None:
            require_few((domain, codomain), "finding the way back")
        self._source = _Side("domain", domain, forward, domain_weight)
        if backward is None:
            target = WeightedSet("codomain", codomain, codomain_weight)
            self._source, self._target = _with_the_way_back(self._source, target)
        else:
            self._target = _Side("codomain", codomain, backward, codomain_weight)
        self._sets = (
            as_parent(domain, self._source.places),
            as_parent(codomain, self._target.places),
        )
        self._keeps_content = domain_weight is None or codomain_weight is None

    def _similar(self, *arguments: Any) -> ProbabilisticBijection:
        """Return another bijection, which must keep the content if this one must."""
        result = ProbabilisticBijection(*arguments)
        result._keeps_content = self._keeps_content
        return result

    def __reduce__(self) -> Reduction:
        ours = [x if hasattr(x, "basement_swap") else None for x in self._sets]
        kind = "bijection that keeps the content" if self._keeps_content else "bijection"
        return stored(kind, *ours, self._source.plain(), self._target.plain())

    def _tables(self) -> list[Any]:
        """For each side, give each element its weight and its moves."""
        sides = self._source, self._target
        weights = [side.weights() for side in sides]
        moves = [side.moves(x) for side in sides for x in steps(side.places, "moving")]
        left, right, *converted = in_one_ring(*weights, *moves)
        outgoing = iter(converted)
        return [
            {x: (weight, next(outgoing)) for x, weight in side.items()} for side in (left, right)
        ]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ProbabilisticBijection) and self._tables() == other._tables()

    def __hash__(self) -> int:
        return hash(frozenset(self._source.places))

    def _repr_(self) -> str:
        sizes = len(self._source.places), len(self._target.places)
        return "Probabilistic bijection from a set of size {} to a set of size {}".format(*sizes)

    def domain(self) -> Any:
        """
        Return the set that :meth:`forward` starts from.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([1, 1], [1, 2], non_attacking=True).basement_swap(1).domain()
            Non-attacking fillings of shape [1, 1], basement [1, 2]
        """
        return self._sets[0]

    def codomain(self) -> Any:
        """
        Return the set that :meth:`backward` starts from.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: SkylineFillings([1, 1], [1, 2], non_attacking=True).basement_swap(1).codomain()
            Non-attacking fillings of shape [1, 1], basement [2, 1]
        """
        return self._sets[1]

    @guarded
    def forward(self, T: Hashable) -> Distribution:
        """
        Return the non-zero probabilities out of ``T`` in the domain; ``b(T)`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: b = SkylineFillings([1, 1], [1, 2], non_attacking=True).basement_swap(1)
            sage: b.forward(b.domain().first())
            {[[2], [1]] on [2, 1]: 1}
        """
        return self._source.moves(T)

    __call__ = forward

    @guarded
    def backward(self, U: Hashable) -> Distribution:
        """
        Return the non-zero probabilities out of ``U`` in the codomain.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: b = SkylineFillings([1, 1], [1, 2], non_attacking=True).basement_swap(1)
            sage: b.backward(b.codomain().first())
            {[[1], [2]] on [1, 2]: 1}
        """
        return self._target.moves(U)

    def probability(self, T: Hashable, U: Hashable) -> Scalar:
        """
        Return the probability from ``T`` to ``U``. For the way back, use :meth:`inverse`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: b = SkylineFillings([1, 1], [1, 2], non_attacking=True).basement_swap(1)
            sage: b.probability(b.domain().first(), b.codomain().first())
            1
        """
        return self.forward(T).get(self._target.member(U), ZZ.zero())

    def domain_weight(self, T: Hashable) -> Scalar:
        """
        Return the weight of ``T`` in the domain.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings, factored
            sage: b = SkylineFillings([1, 0, 0], [3, 1, 2], non_attacking=True).basement_swap(2)
            sage: factored(b.domain_weight(b.domain().first()))
            (1 - t)/(1 - q*t)
        """
        return self._source.weight(T)

    def codomain_weight(self, U: Hashable) -> Scalar:
        """
        Return the weight of ``U`` in the codomain.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: b = SkylineFillings([1, 0, 0], [3, 1, 2], non_attacking=True).basement_swap(2)
            sage: b.codomain_weight(b.codomain().last())
            1
        """
        return self._target.weight(U)

    def inverse(self) -> ProbabilisticBijection:
        """
        Return the bijection with its two sides exchanged; ``~b`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: b = SkylineFillings([2, 2], [1, 2], non_attacking=True).basement_swap(1)
            sage: b.inverse() == b.codomain().basement_swap(1)
            True
        """
        return self._similar(
            self.codomain(),
            self.domain(),
            self.backward,
            self.forward,
            self.codomain_weight,
            self.domain_weight,
        )

    __invert__ = inverse

    @guarded
    def compose(self, first: ProbabilisticBijection) -> ProbabilisticBijection:
        """
        Return the bijection that applies ``first`` and then this one; ``b * first`` does the same.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: first = SkylineFillings([2, 0, 0, 0], [1, 2, 3, 4], True).basement_swap(2)
            sage: both = first.codomain().basement_swap(3).compose(first)
            sage: both.codomain().basement(), both.check()
            ((1, 3, 4, 2), True)
        """
        if not isinstance(first, ProbabilisticBijection):
            raise TypeError("a probabilistic bijection composes only with another")
        middle = self._source.places
        if first._target.places.keys() != middle.keys():
            raise ValueError("the codomain of the first bijection must be the domain of the second")
        if any(first.codomain_weight(x) != self.domain_weight(x) for x in middle):
            raise ValueError("the two bijections must give their common set the same weights")
        stricter = first if first._keeps_content else self
        return stricter._similar(
            first.domain(),
            self.codomain(),
            _chained(first._source, self._source),
            _chained(self._target, first._target),
            first.domain_weight,
            self.codomain_weight,
        )

    __mul__ = compose

    def matrix(self) -> Any:
        """
        Return the sparse matrix of forward probabilities; the rows are the domain.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
            sage: S.basement_swap(1, q=1/2, t=1/2).matrix()
            [6/7 1/7]
            [  1   0]
            [  0   1]
        """
        rows, columns = self._source.places, self._target.places
        entries = {
            (row, columns[self._target.member(U, _LEAVES)]): p
            for T, row in rows.items()
            for U, p in self.forward(T).items()
        }
        return matrix(len(rows), len(columns), entries, sparse=True)

    def digraph(self) -> Any:
        """
        Return the weighted digraph with an arrow for each non-zero probability, both ways.

        If the two sets share elements, the vertices are ``(0, T)`` and ``(1, U)``.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
            sage: G = S.basement_swap(1).digraph()
            sage: G.order(), G.size()
            (5, 8)
        """
        from sage.graphs.digraph import DiGraph

        sides = self._source, self._target
        disjoint = sides[0].places.keys().isdisjoint(sides[1].places)
        vertex = [{x: x if disjoint else (k, x) for x in sides[k].places} for k in (0, 1)]
        graph = DiGraph(weighted=True)
        graph.add_vertices([*vertex[0].values(), *vertex[1].values()])
        for k, side in enumerate(sides):
            for x in side.places:
                for y, p in side.moves(x).items():
                    graph.add_edge(vertex[k][x], vertex[1 - k][sides[1 - k].member(y, _LEAVES)], p)
        return graph

    @guarded
    def failures(self) -> list[Failure]:
        """
        Return all the places where this fails to be a probabilistic bijection.

        The list is empty for a true bijection. Each :class:`~sage_permbasement.fillings.Failure`
        in it has a ``kind()``, its ``elements()`` and a ``defect()``. To see a small one, draw
        the first of the :meth:`components` that has any.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: S = SkylineFillings([1, 1, 0], [1, 2, 3], non_attacking=True)
            sage: S.basement_swap(1).failures()
            []
            sage: S.basement_swap(1, rho=lambda T, i, r: 0).failures()[0]
            the pair ([[1], [2], []] on [1, 2, 3], [[1], [2], []] on [2, 1, 3])
            leaves the two sets, with the probability 1
        """
        return list(failures_of(self._tables(), self._keeps_content))

    @guarded
    def check(self) -> bool:
        """
        Return ``True`` if the probabilities sum to 1 and the weights balance.

        Otherwise raise an ``AssertionError`` that states the first of the :meth:`failures`.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijection
            sage: ProbabilisticBijection('a', 'x', {'a': {'x': 1}}, {'x': {'a': 1}},
            ....:                        {'a': 1}, {'x': 2}).check()
            Traceback (most recent call last):
            ...
            AssertionError: the weights do not balance at the pair (a, x): 1 one way, 2 the other
        """
        failure = next(failures_of(self._tables(), self._keeps_content), None)
        if failure is not None:
            raise AssertionError(repr(failure))
        return True

    @guarded
    def components(self) -> list[ProbabilisticBijection]:
        """
        Return the connected parts as bijections, those with the fewest elements first.

        Two elements lie in one part if arrows, in either direction, lead from one to the other.
        Each of the :meth:`failures` belongs to exactly one part.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: b = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True).basement_swap(1)
            sage: b.components()[0]
            Probabilistic bijection from a set of size 1 to a set of size 1
        """
        tables = self._tables()
        weights = [{x: weight for x, (weight, _) in table.items()} for table in tables]
        moves = [{x: out for x, (_, out) in table.items()} for table in tables]
        parts = connected_parts(tables[0], tables[1], pairs_of(tables))
        return [self._similar(part.left, part.right, *moves, *weights) for part in parts]

    def _latex_(self) -> str:
        return self.picture()._latex_()

    def _has_small_picture(self) -> bool:
        return len(self._source.places) + len(self._target.places) <= MOST_NODES_SHOWN

    def _picture_options(self) -> tuple[str, ...]:
        return "order", "names"

    @guarded
    def picture(
        self, order: Sequence[Hashable] | None = None, names: Mapping[Hashable, Any] | None = None
    ) -> Picture:
        r"""
        Draw both sets with their weights, and the probabilities on arrows.

        The domain is labelled `T_1, T_2, \dots` and the codomain `U_1, U_2, \dots`,
        each in its own order. The weights, written `w` in a table, are :meth:`domain_weight`
        and :meth:`codomain_weight`; in a three-term swap these include the factor `c`.

        The :meth:`failures` are orange, and each has a line below its component. An
        element with a wrong sum has a frame, and a pair that does not balance has thick arrows.
        An arrow that leaves the sets is thick too, and ends at a framed target `V_1, V_2, \dots`.

        INPUT:

        - ``order`` -- (optional) a list of elements of either set. They are numbered first, and
          each connected component shows them from the top down. By default the elements are
          placed so that the arrows are short.
        - ``names`` -- (optional) a dict from elements to names. A letter with an index, such as
          ``'T_1'``, is set as a formula, and any other string as text.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
            sage: S.basement_swap(1).picture().svg().startswith('<svg')
            True
            sage: T = S([[1, 2], [2, 4], [], [4]])
            sage: 'A_{1}' in S.basement_swap(1).picture(order=[T], names={T: 'A_1'}).tikz()
            True
        """
        tables = self._tables()
        failures = failures_of(tables, self._keeps_content)
        return bijection_picture(tables, repr(self), failures, order, names)


@reads("bijection")
def _read_bijection(domain: Any, codomain: Any, *sides: Any) -> ProbabilisticBijection:
    unpack = encoding.decode_with_ring
    weights = [{x: unpack(weight) for x, weight, _ in side} for side in sides]
    moves = [{x: {y: unpack(p) for y, p in out} for x, _, out in side} for side in sides]
    sets = [list(w) if given is None else given for given, w in zip((domain, codomain), weights)]
    return ProbabilisticBijection(sets[0], sets[1], moves[0], moves[1], weights[0], weights[1])


@reads("bijection that keeps the content")
def _read_bijection_of_fillings(*data: Any) -> ProbabilisticBijection:
    result = _read_bijection(*data)
    result._keeps_content = True  # noqa: SLF001
    return result
