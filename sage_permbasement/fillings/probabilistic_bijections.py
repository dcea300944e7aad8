"""
The set of all probabilistic bijections that use only some given moves.

You say which moves you would accept, and the computer finds the probabilities, or shows why
there are none.

EXAMPLES:

The probabilities of Example 3.6 of [DM]_ are the only ones that swap the lowest rows::

    sage: from sage_permbasement import *
    sage: b = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, [1, 2, 0, 2]).basement_swap(1)
    sage: def moves(T):
    ....:     return [T.swap_rows_up_to(1, h) for h in range(3)]
    sage: B = ProbabilisticBijections(b.domain(), b.codomain(), moves)
    sage: B.dimension(), B.an_element() == b
    (0, True)
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from sage.categories.sets_cat import EmptySetError
from sage.rings.integer import Integer

from .._coefficients.parameters import scalars_of
from .._compatibility.singular import guarded, guarded_methods
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.progress import steps
from .._support.inputs import brief
from .._support.kinds import ScalarLike
from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from . import _weighted_sets as sets
from ._flows import Edge, Flow, Flows, Part, connected_parts
from ._moves import allowed_moves, is_hashable
from ._rules import Rules
from .obstructions import Obstruction
from .probabilistic_bijection import ProbabilisticBijection


@guarded_methods
class ProbabilisticBijections(SageObject):
    r"""
    The set of all probabilistic bijections whose arrows are among the given moves.

    The moves form a bipartite graph. A :class:`ProbabilisticBijection` exists exactly if the two
    sides of each connected component have the same weight, and then every cycle gives a free
    parameter. As in the paper, a probability is any element of the field of the weights;
    :meth:`nonnegative` looks for true probabilities.

    An element of weight 0 adds nothing to either sum, and nothing can flow through it. So it is
    left out, together with its moves, and the solutions go between the remaining elements.

    INPUT:

    - ``domain``, ``codomain`` -- finite collections of hashable objects
    - ``moves`` -- (optional) a function or a dict that gives each `T` of the domain the list of
      its allowed targets; those outside the codomain are ignored. By default, every pair of
      fillings with the same content is allowed, and so is every pair of other objects.
    - ``domain_weight``, ``codomain_weight`` -- (optional) functions or dicts. By default, the
      weight of a filling is its :meth:`~SkylineFilling.qt_weight`. If you leave either of them
      out, the moves that change the content are ignored, because the full weight includes `x^T`.
    - ``alike`` -- (optional) a function, called as ``alike(T, U)``, that gives each move a key.
      Moves with equal keys must have equal forward probabilities, so a solution is a *rule*.
    - ``q``, ``t`` -- (default: variables) values for the parameters in the default weights

    EXAMPLES:

    The basement swap keeps the weights only on average::

        sage: from sage_permbasement import *
        sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], non_attacking=True)
        sage: R = SkylineFillings([2, 2, 0, 1], [1, 3, 2, 4], non_attacking=True)
        sage: ProbabilisticBijections(S, R).deterministic() is None
        True
        sage: def moves(T):
        ....:     return [T.swap_rows_up_to(1, h) for h in range(3)]
        sage: B = ProbabilisticBijections(S, R, moves); B
        Probabilistic bijections from a set of size 36 to a set of size 36, along 57 moves
        sage: B.dimension(), S.basement_swap(1) in B
        (3, True)
    """

    @guarded
    def __init__(
        self,
        domain: Iterable[Hashable],
        codomain: Iterable[Hashable],
        moves: Any = None,
        domain_weight: Any = None,
        codomain_weight: Any = None,
        *,
        alike: Callable[[Any, Any], Hashable] | None = None,
        q: ScalarLike = None,
        t: ScalarLike = None,
    ) -> None:
        sets.require_few((domain, codomain), "the search for a bijection")
        if not (moves is None or callable(moves) or isinstance(moves, Mapping)):
            raise TypeError(f"moves must be a function or a dict of targets, not {brief(moves)}")
        source = sets.WeightedSet("domain", domain, domain_weight, q=q, t=t)
        target = sets.WeightedSet("codomain", codomain, codomain_weight, q=q, t=t)
        if None not in (domain_weight, codomain_weight) and not (q is None and t is None):
            raise TypeError("q and t are for the default weights; put their values into your own")
        given = source.weights(), target.weights()
        self._field = sets.field_for(w for side in given for w in side.values())
        left, right = (sets.nonzero_in(self._field, side) for side in given)
        self._sets = [
            sets.as_parent(collection if len(kept) == len(side.places) else None, kept)
            for collection, side, kept in ((domain, source, left), (codomain, target, right))
        ]
        # From here on, an element is its number in this list.
        self._elements, self._weights = [*left, *right], [*left.values(), *right.values()]
        self._sides = range(len(left)), range(len(left), len(self._elements))
        targets = None if moves is None else source.as_function(moves)
        keeps_content = moves is None or domain_weight is None or codomain_weight is None
        self._edges = allowed_moves(list(left), list(right), targets, keeps_content)
        self._keys = None if alike is None else self._numbered_keys(alike)

    def _numbered_keys(self, alike: Callable[[Any, Any], Hashable]) -> dict[Edge, int]:
        if not callable(alike):
            raise TypeError(f"alike must be a function of a pair (T, U), not {brief(alike)}")
        numbers: dict[Hashable, int] = {}
        keys = {}
        for edge in steps(self._edges, "sorting moves"):
            key = alike(*self._pair(edge))
            if not is_hashable(key):
                raise TypeError(f"alike must return a key such as a tuple, not {brief(key)}")
            keys[edge] = numbers.setdefault(key, len(numbers))
        return keys

    def _pair(self, edge: Edge) -> Edge:
        return self._elements[edge[0]], self._elements[edge[1]]

    def _weighted(self, *sides: Iterable[int]) -> list[sets.Weights]:
        return [{self._elements[x]: self._weights[x] for x in side} for side in sides]

    def _keyed_moves(self, edges: Iterable[Edge]) -> dict[Edge, int | None]:
        return {self._pair(edge): self._keys[edge] if self._keys else None for edge in edges}

    def __reduce__(self) -> Reduction:
        ours = [x if hasattr(x, "basement_swap") else None for x in self._sets]
        weights = map(sets.plain_weights, self._weighted(*self._sides))
        return stored("bijections", *ours, *weights, tuple(self._keyed_moves(self._edges).items()))

    def _key(self) -> tuple[Any, ...]:
        classes = defaultdict(list)
        for pair, key in self._keyed_moves(self._edges).items():
            classes[pair if key is None else key].append(pair)
        return self._weighted(*self._sides), set(map(frozenset, classes.values()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ProbabilisticBijections) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(frozenset(self._elements))

    def __bool__(self) -> bool:
        return not self.is_empty()

    def _repr_(self) -> str:
        text = "Probabilistic bijections from a set of size {} to a set of size {}, along {} moves"
        text = text.format(*map(len, self._sides), len(self._edges))
        return f"{text} with {len(set(self._keys.values()))} keys" if self._keys else text

    def __contains__(self, b: Any) -> bool:
        if not isinstance(b, ProbabilisticBijection):
            return False
        ours = self._weighted(*self._sides)
        try:
            theirs = [
                sets.nonzero_in(self._field, {x: weight(x) for x in side})
                for side, weight in (
                    (b.domain(), b.domain_weight),
                    (b.codomain(), b.codomain_weight),
                )
            ]
        except ValueError:
            return False
        if theirs != ours or b.failures():
            return False
        arrows = {(T, U): p for T in ours[0] for U, p in b.forward(T).items()}
        shared: dict[int, Any] = {}
        for pair, key in self._keyed_moves(self._edges).items():
            p = arrows.pop(pair, 0)
            if key is not None and shared.setdefault(key, p) != p:
                return False
        return not arrows

    @cached_property
    def _scalars(self) -> Any:
        return scalars_of(self._field)

    @cached_property
    def _classes(self) -> list[int]:
        """Give each element the number of the first element that has the same weight."""
        first: dict[Scalar, int] = {}
        return [first.setdefault(weight, x) for x, weight in enumerate(self._weights)]

    @cached_property
    def _lifted(self) -> list[Lifted]:
        lifted = self._scalars.lift_all({x: self._weights[x] for x in self._classes})
        return [lifted[x] for x in self._classes]

    @cached_property
    def _parts(self) -> list[Part]:
        return connected_parts(self._sides[0], self._sides[1], self._edges)

    @cached_property
    def _unbalanced(self) -> Part | None:
        one = self._scalars.one
        for part in steps(self._parts, "weighing"):
            terms = [(self._lifted[T], one) for T in part.left]
            terms += [(self._lifted[U], -one) for U in part.right]
            if self._scalars.dot(terms):
                return part
        return None

    @cached_property
    def _solutions(self) -> Flows | Rules | None:
        if self._unbalanced is not None:
            return None
        if self._keys is None:
            return Flows(self._parts, self._lifted, self._scalars)
        rules = Rules(self._keys, self._lifted, self._scalars)
        return None if rules.are_inconsistent() else rules

    def _some_solutions(self) -> Flows | Rules:
        if self._unbalanced is not None:
            raise EmptySetError("no probabilistic bijection has these moves; see obstruction()")
        if self._solutions is None:
            raise EmptySetError("no solution gives equal probabilities to the moves that are alike")
        return self._solutions

    def _probabilities(self, flow: Flow, side: int) -> dict[Edge, Scalar]:
        """Divide each flow by the weight at its end on one side."""
        quotients = {
            edge: c / self._lifted[edge[side]] for edge, c in steps(flow.items(), "dividing")
        }
        return {self._pair(edge): p for edge, p in self._scalars.lower_all(quotients).items()}

    def _bijection(self, flow: Flow) -> ProbabilisticBijection:
        weights = self._weighted(*self._sides)
        maps: list[Any] = [{x: {} for x in side} for side in weights]
        for side in 0, 1:
            for pair, p in self._probabilities(flow, side).items():
                maps[side][pair[side]][pair[1 - side]] = p
        return ProbabilisticBijection(*self._sets, *maps, *weights)

    def moves(self) -> list[Edge]:
        """
        Return the allowed pairs `(T, U)`.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: ProbabilisticBijections('a', 'xy', {'a': ['x', 'z']}, len, len).moves()
            [('a', 'x')]
        """
        return [*map(self._pair, self._edges)]

    def components(self) -> list[ProbabilisticBijections]:
        """
        Return the same search on each connected part of the moves, the smallest part first.

        Without ``alike``, a solution is any choice of one solution for each part.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: B = ProbabilisticBijections('a', 'xy', {'a': 'x'}, len, len)
            sage: [part.is_empty() for part in B.components()]
            [True, False]
        """
        return [
            _from_tables([None, None], self._weighted(left, right), self._keyed_moves(edges))
            for left, right, edges in steps(self._parts, "splitting")
        ]

    def is_empty(self) -> bool:
        """
        Return whether no probabilistic bijection has only these moves.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: ProbabilisticBijections('a', 'xy', None, {'a': 3}, {'x': 1, 'y': 2}).is_empty()
            False

        .. SEEALSO:: :meth:`obstruction`
        """
        return self._solutions is None

    def obstruction(self) -> Obstruction | None:
        """
        Return a smallest component of the moves whose two sides have different weights.

        OUTPUT: the pair of these sides, which draws itself, or ``None`` if every component
        balances. In that case the set can be empty only because of ``alike``.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
            sage: R = SkylineFillings([2, 2, 0, 1], [1, 3, 2, 4], True, content=[1, 2, 0, 2])
            sage: ProbabilisticBijections(S, R, lambda T: [T.swap_rows_up_to(1, 2)]).obstruction()
            ([[[1, 4], [2, 2], [], [4]] on [3, 1, 2, 4]], [])
        """
        if self._unbalanced is None:
            return None
        left, right, edges = self._unbalanced
        return Obstruction(self._weighted(left, right), [*map(self._pair, edges)])

    def dimension(self) -> Integer:
        """
        Return the number of free parameters in a solution, or `-1` if there is no solution.

        Without ``alike``, this is the number of moves, less the number of elements, plus the
        number of components.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: ProbabilisticBijections('abc', 'xyz', None, len, len).dimension()
            4
        """
        return Integer(-1 if self._solutions is None else self._solutions.dimension())

    def an_element(self) -> ProbabilisticBijection:
        """
        Return one solution. Its probabilities need not lie between 0 and 1.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: B = ProbabilisticBijections('a', 'xy', None, {'a': 3}, {'x': 1, 'y': 2})
            sage: B.an_element().forward('a')
            {'x': 1/3, 'y': 2/3}

        .. SEEALSO:: :meth:`nonnegative`, :meth:`deterministic`
        """
        return self._bijection(self._some_solutions().some_flow())

    def forced(self) -> dict[Edge, Scalar]:
        """
        Return the forward probabilities that all solutions share, keyed by the pairs `(T, U)`.

        A move that no solution uses has the value 0. Without ``alike``, the forced moves are the
        bridges of the graph, which are those that lie in no cycle.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: moves = {'a': ['x'], 'b': ['x', 'y']}
            sage: ProbabilisticBijections('ab', 'xy', moves, len, len).forced()
            {('a', 'x'): 1, ('b', 'x'): 0, ('b', 'y'): 1}
        """
        return self._probabilities(self._some_solutions().forced(), side=0)

    def nonnegative(
        self, q: ScalarLike = None, t: ScalarLike = None, **others: ScalarLike
    ) -> ProbabilisticBijection | None:
        """
        Return a solution whose probabilities at these numbers are all at least 0, or ``None``.

        Both directions count. The solution is a member of this set, so its probabilities are
        still functions of `q` and `t`, and they may be negative at other numbers.

        INPUT:

        - ``q``, ``t``, and any other variable of the weights by its name -- rational numbers at
          which no weight is 0 or has a pole. With ``alike``, a ``PoleError`` can also mean that the
          equations have a lower rank at these numbers.

        EXAMPLES::

            sage: from sage_permbasement import *
            sage: S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, content=[1, 2, 0, 2])
            sage: B = ProbabilisticBijections(S, S.basement_swap(1).codomain())
            sage: b = B.nonnegative(q=1/2, t=1/3)
            sage: b in B, min(p(1/2, 1/3) for T in S for p in b(T).values()) >= 0
            (True, True)
        """
        given = {name: c for name, c in {"q": q, "t": t, **others}.items() if c is not None}
        value_of = sets.rational_point(given, self._weights, self._field)
        if self._solutions is None:
            return None
        values = {x: value_of(self._weights[x]) for x in steps(set(self._classes), "specialising")}
        for x, value in values.items():
            if not value:
                raise ValueError(
                    f"the weight of {self._elements[x]} is 0 at these numbers, so they do not "
                    "decide its probabilities; search at these numbers, as in "
                    "ProbabilisticBijections(S, R, q=0, t=1/2).nonnegative()"
                )
        numbers = [values[x] for x in self._classes]
        flow = self._solutions.nonnegative(numbers, lambda c: value_of(self._scalars.lower(c)))
        return None if flow is None else self._bijection(flow)

    def deterministic(self) -> ProbabilisticBijection | None:
        """
        Return an ordinary bijection among the moves that keeps the weight, or ``None``.

        It is a solution in which every probability is 1.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijections
            sage: B = ProbabilisticBijections('ab', 'xy', None, {'a': 1, 'b': 2}, {'x': 2, 'y': 1})
            sage: B.deterministic().forward('a')
            {'y': 1}
        """
        edges = None if self._solutions is None else self._solutions.matching(self._classes)
        if edges is None:
            return None
        return self._bijection({edge: self._lifted[edge[0]] for edge in edges})


def _from_tables(
    collections: Sequence[Any], weights: Sequence[sets.Weights], keys: Mapping[Edge, int | None]
) -> ProbabilisticBijections:
    domain, codomain = (side if x is None else x for x, side in zip(collections, weights))
    moves: dict[Hashable, list[Hashable]] = {T: [] for T in weights[0]}
    for T, U in keys:
        moves[T].append(U)
    alike = None if None in keys.values() else lambda T, U: keys[T, U]
    return ProbabilisticBijections(domain, codomain, moves, *weights, alike=alike)


@reads("bijections")
def _read_bijections(
    domain: Any, codomain: Any, left: Any, right: Any, moves: Any
) -> ProbabilisticBijections:
    weights = [*map(sets.weights_from_plain, (left, right))]
    return _from_tables([domain, codomain], weights, dict(moves))
