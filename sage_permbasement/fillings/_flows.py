"""
Probabilistic bijections as flows on the bipartite graph of the moves.

A *flow* gives each edge (T, U) the number wt(T) prob(T, U), which is also wt(U) prob(U, T). The
probabilities sum to 1 exactly if the flows at each vertex sum to its weight. On a spanning tree
these equations can be solved from the leaves inwards, whatever flows on the other edges. The
equation at the root then says that both sides have the same total weight. So each edge outside the
tree is a free parameter, and an edge has one flow in all solutions exactly if it is in no cycle.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from gmpy2 import mpq
from sage.rings.integer_ring import ZZ
from sage.sets.disjoint_set import DisjointSet

from .._coefficients.scalars import Scalars
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import without_zeros
from .._kernel.progress import steps
from .._support.sage_types import Scalar

Edge = tuple[Any, Any]
Flow = dict[Edge, Lifted]


class Part(NamedTuple):
    """A bipartite graph, usually a connected part of a larger one."""

    left: list[Any]
    right: list[Any]
    edges: list[Edge]


class _Forest:
    """Trees that grow together. A vertex is its side, 0 or 1, with its element."""

    def __init__(self, left: Collection[Hashable], right: Collection[Hashable]) -> None:
        self._trees = DisjointSet([*((0, T) for T in left), *((1, U) for U in right)])
        self.root = self._trees.find

    def joins(self, edge: Edge) -> bool:
        """Add the edge unless it would close a cycle, and return whether it was added."""
        a, b = self.root((0, edge[0])), self.root((1, edge[1]))
        if a != b:
            self._trees.union(a, b)
        return bool(a != b)


def connected_parts(
    left: Collection[Hashable], right: Collection[Hashable], edges: Collection[Edge]
) -> list[Part]:
    """Return the connected parts, those with the fewest vertices first."""
    forest = _Forest(left, right)
    for edge in steps(edges, "connecting"):
        forest.joins(edge)
    parts: defaultdict[Any, Part] = defaultdict(lambda: Part([], [], []))
    part_of = {T: parts[forest.root((0, T))] for T in left}
    for T, part in part_of.items():
        part.left.append(T)
    for U in right:
        parts[forest.root((1, U))].right.append(U)
    for edge in edges:
        part_of[edge[0]].edges.append(edge)
    return sorted(parts.values(), key=lambda part: len(part.left) + len(part.right))


def _flow_with_capacities(part: Part, weights: Mapping[int, Any]) -> dict[Edge, Any] | None:
    """Return a flow without negative values for positive rational weights, if there is one."""
    from sage.graphs.digraph import DiGraph

    if sum(weights[T] for T in part.left) != sum(weights[U] for U in part.right):
        return None
    # Filling the edges in turn is much quicker, and is enough wherever all moves are allowed.
    room, flow = dict(weights), {}
    for T, U in part.edges:
        if room[T] and room[U]:
            flow[T, U] = amount = min(room[T], room[U])
            room[T] -= amount
            room[U] -= amount
    if not any(room.values()):
        return flow
    # Sage's maximum flow moves the rest, and may take back what an edge has been given.
    source, sink = -1, -2
    arcs = [(source, T, room[T]) for T in part.left]
    arcs += [(T, U, weights[T]) for T, U in part.edges]
    arcs += [(U, T, amount) for (T, U), amount in flow.items()]
    arcs += [(U, sink, room[U]) for U in part.right]
    # Only the algorithm of Ford and Fulkerson is exact. With integer capacities, so is its flow.
    value, change = DiGraph(arcs).flow(source, sink, value_only=False, algorithm="FF")
    if value != sum(room[T] for T in part.left):
        return None
    moved = {(start, end): amount for start, end, amount in change.edge_iterator()}
    for T, U in part.edges:
        flow[T, U] = flow.get((T, U), 0) + moved.get((T, U), 0) - moved.get((U, T), 0)
    return without_zeros(flow)


class Flows:
    """
    All flows on some connected parts, each of which has the same weight on both sides.

    The vertices are the numbers 0, 1, 2, ..., and none is on both sides. No weight is 0.
    """

    def __init__(
        self, parts: Sequence[Part], weights: Sequence[Lifted], scalars: Scalars[Any, Any]
    ) -> None:
        self._parts, self._weights, self._scalars = parts, weights, scalars

    def dimension(self) -> int:
        return sum(len(edges) - len(left) - len(right) + 1 for left, right, edges in self._parts)

    def _on_a_tree(self, part: Part, wanted: Flow) -> Flow:
        """Solve on a spanning tree. The other edges have the ``wanted`` flow, or else 0."""
        one, forest, flow = self._scalars.one, _Forest(part.left, part.right), {}
        # For each vertex we keep its weight less the known flows, and its remaining edges.
        missing = {x: [(self._weights[x], one)] for x in part.left + part.right}
        unknown: dict[int, set[Edge]] = {x: set() for x in missing}

        def settle(edge: Edge, value: Lifted) -> None:
            flow[edge] = value
            for end in edge:
                missing[end].append((value, -one))
                unknown[end].discard(edge)

        for edge in part.edges:
            if forest.joins(edge):
                for end in edge:
                    unknown[end].add(edge)
            elif edge in wanted:
                settle(edge, wanted[edge])
        leaves = [x for x, edges in unknown.items() if len(edges) == 1]
        for leaf in leaves:
            # The last leaf is the root, whose edge was settled from its other end.
            for edge in list(unknown[leaf]):
                settle(edge, self._scalars.dot(missing[leaf]))
                leaves += [end for end in edge if len(unknown[end]) == 1]
        return flow

    def some_flow(self) -> Flow:
        """Return one flow. An edge that is left out has the flow 0."""
        flows = (self._on_a_tree(part, {}) for part in steps(self._parts, "solving"))
        return {edge: c for flow in flows for edge, c in flow.items()}

    def forced(self) -> Flow:
        """Return what flows on the bridges, also where that is 0."""
        from sage.graphs.graph import Graph

        result = {}
        for part in steps(self._parts, "solving"):
            bridges = Graph(part.edges, format="list_of_edges").bridges(labels=False)
            edges = sorted((min(ends), max(ends)) for ends in bridges)
            flow = self._on_a_tree(part, {}) if edges else {}
            result.update({edge: flow[edge] for edge in edges})
        return result

    def nonnegative(self, numbers: Sequence[Scalar], value_of: Any) -> Flow | None:
        """Return a flow whose probabilities are at least 0 where the weights are ``numbers``."""
        result, is_positive = {}, [number.sign() == 1 for number in numbers]
        for left, right, edges in steps(self._parts, "solving"):
            # Between weights of opposite signs, one probability is negative unless both are 0.
            usable = [(T, U) for T, U in edges if is_positive[T] == is_positive[U]]
            sizes = {x: abs(numbers[x]) for x in left + right}
            flow = _flow_with_capacities(Part(left, right, usable), sizes)
            if flow is None:
                return None
            # Keep its probabilities outside a tree. At the numbers, the tree then agrees too.
            wanted = {
                (T, U): self._weights[T] * self._scalars.from_rational(mpq(c / sizes[T]))
                for (T, U), c in flow.items()
            }
            result.update(self._on_a_tree(Part(left, right, edges), wanted))
        return result

    def matching(self, classes: Sequence[int]) -> list[Edge] | None:
        """Return a perfect matching that joins only vertices of one class."""
        result: list[Edge] = []
        for left, right, edges in steps(self._parts, "matching"):
            usable = [(T, U) for T, U in edges if classes[T] == classes[U]]
            ones = dict.fromkeys(left + right, ZZ.one())
            flow = _flow_with_capacities(Part(left, right, usable), ones)
            if flow is None:
                return None
            result += flow
        return result
