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
from collections.abc import Callable, Hashable, Iterable, Mapping
from copy import copy
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.sets.finite_enumerated_set import FiniteEnumeratedSet
from sage.structure.parent import Parent

from .._coefficients import encoding
from .._coefficients.rings import as_exact, normal_form
from .._compatibility.singular import guarded
from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from ..pictures._arrows import bijection_picture
from ..pictures.picture import Picture, ShownAsPicture

Distribution = dict[Hashable, Scalar]
# A notebook shows larger bijections as text, unless asked for the picture.
_MOST_NODES_SHOWN = 24


class _Side:
    """One of the two sets, with its weights and the probabilities that leave it."""

    def __init__(self, name: str, elements: Iterable[Hashable], moves: Any, weights: Any) -> None:
        self.name = name
        listed = list(elements)
        self.places = {x: k for k, x in enumerate(listed)}
        if len(self.places) != len(listed):
            raise ValueError(f"the {name} must not repeat an element")
        self._moves, self._weights = self._as_function(moves), self._as_function(weights)

    def _as_function(self, table: Any) -> Callable[[Hashable], Any]:
        if isinstance(table, Mapping):
            for x in self.places:
                if x not in table:
                    raise ValueError(f"a dict for the {self.name} has no value at {x}")
            return {x: copy(table[x]) for x in self.places}.__getitem__
        if not callable(table):
            raise TypeError(f"the maps and weights of the {self.name} must be dicts or functions")
        return table

    def member(self, x: Hashable) -> Hashable:
        if x not in self.places:
            raise ValueError(f"{x} is not in the {self.name}")
        return x

    def moves(self, x: Hashable) -> Distribution:
        moves = self._moves(self.member(x))
        if not isinstance(moves, Mapping):
            raise TypeError(f"the map must give {x} a dict of probabilities, not {moves!r}")
        return {y: normal_form(as_exact(p, "a probability")) for y, p in moves.items() if p}

    def weight(self, x: Hashable) -> Scalar:
        return as_exact(self._weights(self.member(x)), "a weight")

    def plain(self) -> tuple[Any, ...]:
        pack = encoding.encode_with_ring
        return tuple(
            (x, pack(self.weight(x)), tuple((y, pack(p)) for y, p in self.moves(x).items()))
            for x in self.places
        )


def _chained(first: _Side, second: _Side) -> Callable[[Hashable], Distribution]:
    def moves(x: Hashable) -> Distribution:
        total: defaultdict[Hashable, Scalar] = defaultdict(ZZ.zero)
        for y, p in first.moves(x).items():
            for z, r in second.moves(y).items():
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
    test these conditions; :meth:`check` does.

    INPUT: six arguments, in this order

    - ``domain``, ``codomain`` -- finite collections of hashable objects
    - ``forward``, ``backward`` -- functions or dicts that give each element a dict
      from elements of the other set to probabilities
    - ``domain_weight``, ``codomain_weight`` -- functions or dicts

    EXAMPLES::

        sage: from sage_permbasement import ProbabilisticBijection
        sage: b = ProbabilisticBijection('a', 'xy', {'a': {'x': 1/3, 'y': 2/3}},
        ....:                            lambda U: {'a': 1}, {'a': 3}, {'x': 1, 'y': 2}); b
        Probabilistic bijection from a set of size 1 to a set of size 2
        sage: b.check()
        True
    """

    def __init__(
        self,
        domain: Iterable[Hashable],
        codomain: Iterable[Hashable],
        forward: Any,
        backward: Any,
        domain_weight: Any,
        codomain_weight: Any,
    ) -> None:
        self._source = _Side("domain", domain, forward, domain_weight)
        self._target = _Side("codomain", codomain, backward, codomain_weight)
        self._sets = [
            given if isinstance(given, Parent) else FiniteEnumeratedSet(list(side.places))
            for given, side in ((domain, self._source), (codomain, self._target))
        ]

    def __reduce__(self) -> Reduction:
        ours = [x if hasattr(x, "basement_swap") else None for x in self._sets]
        return stored("bijection", *ours, self._source.plain(), self._target.plain())

    def _tables(self) -> list[Any]:
        sides = self._source, self._target
        return [{x: (side.weight(x), side.moves(x)) for x in side.places} for side in sides]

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
        return ProbabilisticBijection(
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
        return ProbabilisticBijection(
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
            (row, columns[self._target.member(U)]): p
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
                    graph.add_edge(vertex[k][x], vertex[1 - k][sides[1 - k].member(y)], p)
        return graph

    @guarded
    def check(self) -> bool:
        """
        Return ``True`` if the probabilities sum to 1 and the weights balance.

        Otherwise raise an ``AssertionError`` that names the element or the pair at fault.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijection
            sage: ProbabilisticBijection('a', 'x', {'a': {'x': 1}}, {'x': {'a': 1}},
            ....:                        {'a': 1}, {'x': 2}).check()
            Traceback (most recent call last):
            ...
            AssertionError: the weights do not balance at the pair (a, x): 1 one way, 2 the other
        """
        tables = self._tables()
        for here, there in (tables, tables[::-1]):
            for x, (_, moves) in here.items():
                outside = [y for y in moves if y not in there]
                if outside:
                    raise AssertionError(f"the pair ({x}, {outside[0]}) leaves the two sets")
                total = sum(moves.values())
                if total != 1:
                    raise AssertionError(f"the probabilities out of {x} sum to {total}, not 1")
        for here, there in (tables, tables[::-1]):
            for x, (weight, moves) in here.items():
                for y, p in moves.items():
                    out, back = weight * p, there[y][0] * there[y][1].get(x, 0)
                    if out != back:
                        raise AssertionError(
                            f"the weights do not balance at the pair ({x}, {y}): "
                            f"{out} one way, {back} the other"
                        )
        return True

    def _latex_(self) -> str:
        return self.picture()._latex_()

    def _has_small_picture(self) -> bool:
        return len(self._source.places) + len(self._target.places) <= _MOST_NODES_SHOWN

    def picture(self) -> Picture:
        r"""
        Draw both sets with their weights, and the probabilities on arrows.

        The domain is labelled `T_1, T_2, \dots` and the codomain `U_1, U_2, \dots`,
        each in its own order. The weights, written `w` in a table, are :meth:`domain_weight`
        and :meth:`codomain_weight`; in a three-term swap these include the factor `c`.

        EXAMPLES::

            sage: from sage_permbasement import SkylineFillings
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
            sage: S.basement_swap(1).picture().svg().startswith('<svg')
            True
        """
        domain, codomain = self._tables()
        return bijection_picture(domain, codomain, description=repr(self))


@reads("bijection")
def _read_bijection(domain: Any, codomain: Any, *sides: Any) -> ProbabilisticBijection:
    unpack = encoding.decode_with_ring
    weights = [{x: unpack(weight) for x, weight, _ in side} for side in sides]
    moves = [{x: {y: unpack(p) for y, p in out} for x, _, out in side} for side in sides]
    sets = [list(w) if given is None else given for given, w in zip((domain, codomain), weights)]
    return ProbabilisticBijection(sets[0], sets[1], moves[0], moves[1], weights[0], weights[1])
