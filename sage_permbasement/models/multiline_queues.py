r"""
Multiline queues, whose weights sum to the ASEP polynomials [CMW]_.

.. MATH:: F_\mu = \sum_{Q \text{ of type } \mu} \operatorname{wt}(Q)\, x^Q.

EXAMPLES::

    sage: from sage_permbasement import MultilineQueues
    sage: MultilineQueues([2, 2, 0]).list()
    [Multiline queue [[1, 1], [2, 2]], Multiline queue [[1, 3], [2, 2]],
     Multiline queue [[1, 1], [2, 3]]]
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from functools import cached_property
from itertools import groupby
from math import comb, perm
from typing import Any, NamedTuple

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets

from .._kernel.arithmetic.quotients import Quotient
from .._kernel.cache import remembered
from .._kernel.enumeration.weights import monomial_with_changes
from .._kernel.shapes.boxes import Basement, Exponent, Shape
from .._kernel.shapes.permuting import increasing_pair, leading_exponent
from .._support import inputs
from .._support.kinds import (
    BasementLike,
    IntegerLike,
    PublicCall,
    PublicSignature,
    ShapeLike,
    after_classcall,
)
from .._support.storage import Reduction, reads, stored
from ..fillings import _interface as interface
from ..fillings.sets import SkylineFilling
from ..pictures._networks import queue_picture
from ..pictures.picture import Picture
from ._choices import Choices, ChoiceSet, Term

Chain = tuple[int, ...]


class _Balls(NamedTuple):
    """What all queues of one type share. Chain i is column i of the increasing shape."""

    type: Shape
    shape: Shape
    basement: Basement
    # The row and the chain of each ball above row 1: by rows, and in each the longest chains first.
    balls: list[tuple[int, int]]

    def columns(self, choices: Choices) -> list[list[int]]:
        """Return the sites of each chain, as far as they are chosen."""
        columns = [[site] if height else [] for height, site in zip(self.shape, self.basement)]
        for (_, i), site in zip(self.balls, choices):
            columns[i].append(site)
        return columns

    def as_basement(self, basement: BasementLike) -> Basement:
        """Check that the fillings on this basement are in bijection with the queues."""
        for part, count in Counter(self.type).items():
            if count > 1 and part > self.shape[0] + 1:
                raise ValueError(
                    "queues and fillings are in bijection only if no part above "
                    f"{self.shape[0] + 1} is repeated, but {part} occurs {count} times"
                )
        basement = inputs.as_permutation(basement, length=len(self.type))
        if leading_exponent(self.shape, basement) != self.type:
            raise ValueError(
                f"the basement must list the sites so that {list(self.type)} increases"
            )
        return basement


def _as_sites(row: Any, n: int) -> list[int]:
    given = row if inputs.is_unordered(row) else inputs.as_sequence(row, "each row")
    sites = sorted(inputs.as_index(site, n, "site") for site in given)
    if len(set(sites)) < len(sites):
        raise ValueError(f"a row has one ball at a site, but {sites} repeats a site")
    return sites


def _linked_down(chains: list[Chain], free: list[int]) -> list[Chain]:
    """Give each chain a lowest ball from the row below; the balls left over start new chains."""
    if len(free) < len(chains):
        raise ValueError("a row has more balls than the one below it; list the lowest row first")
    longer = []
    for _, group in groupby(sorted(chains, key=len, reverse=True), len):
        # Those that go straight down come first, and the others by decreasing site.
        for chain in sorted(group, key=lambda chain: (chain[0] in free, chain[0]), reverse=True):
            site = free.pop(bisect_left(free, chain[0]) % len(free))
            longer.append((site, *chain))
    return [*longer, *((site,) for site in free)]


class MultilineQueue(Term[_Balls]):
    r"""
    Rows of balls on a ring, in which each ball above row 1 is linked to one in the row below.

    The links form *chains*, and the *label* of a ball is the length of its chain. The
    labels `a` choose their links in decreasing order. A ball in row `r` must take a free
    ball right under it. The others choose by decreasing site `c`. Taking the site `d`,
    with `f` balls free and `k` of them passed on the way to the right, has the weight

    .. MATH:: t^k Q^{[d < c]} \frac{1 - t}{1 - Q t^f}, \qquad Q = q^{a - r + 1}.

    EXAMPLES::

        sage: from sage_permbasement import MultilineQueues
        sage: Q = MultilineQueues([2, 0, 1])([[1, 2], [3]])
        sage: Q.rows()
        ((2, 0, 1), (0, 2, 0))
    """

    @staticmethod
    def from_rows(rows: Any, n: IntegerLike) -> MultilineQueue:
        """
        Return the queue with these balls whose weight does not vanish at `t = 0`.

        Each ball takes the first free ball under it or to its right, round the ring.

        INPUT:

        - ``rows`` -- for each row, lowest first, the sites of its balls
        - ``n`` -- the number of sites, which count from 1

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueue
            sage: Q = MultilineQueue.from_rows([[1, 2, 3, 4], [1, 3, 5, 6], [2, 3], [3, 5]], 6)
            sage: Q.type(), Q.qt_weight(t=0)
            ((4, 2, 4, 2, 0, 0), q^5)
        """
        n = inputs.as_natural(n, "n")
        inputs.check_width(n)
        chains: list[Chain] = []
        for row in reversed(inputs.as_sequence(rows, "rows")):
            chains = _linked_down(chains, _as_sites(row, n))
        labels = {chain[0]: len(chain) for chain in chains}
        return MultilineQueues([labels.get(site, 0) for site in range(1, n + 1)])(chains)

    def __reduce__(self) -> Reduction:
        return stored("member", self.parent(), self.chains())

    def _repr_(self) -> str:
        return f"Multiline queue {[list(chain) for chain in self.chains()]}"

    def chains(self) -> tuple[Chain, ...]:
        """
        Return the sites of each chain from row 1 up, in the order of their lowest balls.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 0, 1])[1].chains()
            ((1, 2), (3,))
        """
        return tuple(sorted(tuple(chain) for chain in self._plan.columns(self._choices) if chain))

    def type(self) -> Shape:
        """
        Return the labels in row 1, with 0 at empty sites.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 0, 1])[1].type()
            (2, 0, 1)
        """
        return self._plan.type

    def rows(self) -> tuple[Shape, ...]:
        """
        Return the labels in the rows 1, 2, ..., with 0 at empty sites.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 0, 1])[0].rows()
            ((2, 0, 1), (2, 0, 0))
        """
        label = {(r, site): len(chain) for chain in self.chains() for r, site in enumerate(chain)}
        sites, height = range(1, len(self.type()) + 1), max(self.type(), default=0)
        return tuple(tuple(label.get((r, site), 0) for site in sites) for r in range(height))

    def content(self) -> Exponent:
        """
        Return the number of balls at each site.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 0, 1])[0].content()
            (2, 0, 1)
        """
        counts = Counter(site for chain in self.chains() for site in chain)
        return tuple(counts[site] for site in range(1, len(self.type()) + 1))

    def _weight(self) -> Quotient:
        chains, n = self.chains(), len(self.type())
        q_power, t_power, binomials = 0, 0, []
        for r in range(1, max(self.type(), default=0)):
            free = {chain[r - 1] for chain in chains if len(chain) >= r}
            # Each link has its label, whether it goes straight down, and its two sites.
            links = [(len(z), z[r] == z[r - 1], z[r], z[r - 1]) for z in chains if len(z) > r]
            for label, is_straight, c, d in sorted(links, reverse=True):
                if not is_straight:
                    q_power += label - r if d < c else 0
                    t_power += sum((site - c) % n < (d - c) % n for site in free)
                    binomials.append((label - r, len(free)))
                free.remove(d)
        return monomial_with_changes((q_power, t_power), binomials)

    def to_filling(self, basement: BasementLike | None = None) -> SkylineFilling:
        r"""
        Return the non-attacking filling whose columns are the chains, by increasing length.

        This is a bijection that keeps the weight, provided that no repeated part of the type
        exceeds the least part by more than 1. Otherwise the fillings outnumber the queues,
        and it is refused.

        INPUT:

        - ``basement`` -- (default: the least) the sites, in an order that sorts the type

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 0, 1])[1].to_filling()
            [[], [3], [1, 2]] on [2, 3, 1]
        """
        sites = self._plan.as_basement(self._plan.basement if basement is None else basement)
        chains = {chain[0]: chain for chain in self.chains()}
        return SkylineFilling([chains.get(site, ()) for site in sites], sites)

    def picture(self) -> Picture:
        """
        Draw the balls with their labels, and the links. Text lists the links beside each row.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues
            sage: MultilineQueues([2, 0, 1])[1].picture()
            . 2 .   2 -> 1
            2 . 1
        """
        return queue_picture(len(self.type()), self.chains())


class MultilineQueues(ChoiceSet[MultilineQueue]):
    r"""
    The multiline queues of type `\mu`: those whose row 1 has the labels `\mu`.

    Their terms sum to the ASEP polynomial `F_\mu`. Calling the set makes a queue from
    its chains, or from a filling as :meth:`from_filling` does.

    INPUT:

    - ``mu`` -- a weak composition

    EXAMPLES::

        sage: from sage_permbasement import MultilineQueues, PermutedBasementMacdonaldPolynomials
        sage: S = MultilineQueues([2, 0, 3, 1]); S
        Multiline queues of type [2, 0, 3, 1]
        sage: sum(Q.term() for Q in S) == PermutedBasementMacdonaldPolynomials(4).ASEP()[2, 0, 3, 1]
        True
    """

    Element = MultilineQueue

    __signature__ = PublicSignature()
    __call__: Any = PublicCall()

    @staticmethod
    def __classcall_private__(cls: type, mu: ShapeLike) -> MultilineQueues:
        mu = inputs.as_composition(mu, "mu")
        inputs.check_diagram_size(mu)
        return super().__classcall__(cls, mu)  # type: ignore[misc]

    @after_classcall
    def __init__(self, mu: Shape) -> None:
        shape, basement = increasing_pair(mu)
        rows, chains = range(1, max(mu, default=0)), range(len(mu))[::-1]
        balls = [(r, i) for r in rows for i in chains if shape[i] > r]
        self._plan, self._depth = _Balls(mu, shape, basement, balls), len(balls)
        super().__init__(category=FiniteEnumeratedSets())

    def __reduce__(self) -> Reduction:
        return stored("multiline queues", self._plan.type)

    def _repr_(self) -> str:
        return f"Multiline queues of type {list(self._plan.type)}"

    @cached_property
    def _later_ways(self) -> dict[tuple[int, int], int]:
        """For a row and a label, count the ways to place the balls that come after its own."""
        counts, later = {}, 1
        for r, label in dict.fromkeys((r, self._plan.shape[i]) for r, i in self._plan.balls[::-1]):
            counts[r, label] = later
            later *= _ways(self._plan.shape.count(label), sum(h < r for h in self._plan.shape))
        return counts

    def _branches(self, chosen: Choices) -> list[tuple[int, int]]:
        """A ball stands over its own chain, or over none but a longer one."""
        (r, i), shape, columns = (
            self._plan.balls[len(chosen)],
            self._plan.shape,
            self._plan.columns(chosen),
        )
        taken = {c[r - 1] for c, h in zip(columns, shape) if r <= h <= shape[i]}
        taken |= {c[r] for c in columns if len(c) > r}
        free = [site for site in range(1, len(shape) + 1) if site not in taken]
        left, later = i - shape.index(shape[i]), self._later_ways[r, shape[i]]
        straight = columns[i][r - 1], later * _ways(left, len(free))
        return [straight, *((site, later * _ways(left, len(free) - 1)) for site in free)]

    def _element_constructor_(self, x: Any) -> MultilineQueue:
        if isinstance(x, SkylineFilling):
            return self.from_filling(x)
        given = x.chains() if isinstance(x, MultilineQueue) else inputs.as_sequence(x, "chains")
        chains = sorted(filter(None, (inputs.as_integers(chain, "each chain") for chain in given)))
        if [(z[0], len(z)) for z in chains] != [
            (k, h) for k, h in enumerate(self._plan.type, 1) if h
        ]:
            raise ValueError(
                f"the chains must start at their sites with the lengths {list(self._plan.type)}"
            )
        by_site = {chain[0]: chain for chain in chains}
        choices = tuple(by_site[self._plan.basement[i]][r] for r, i in self._plan.balls)
        for depth, site in enumerate(choices):
            if site not in dict(self._branches(choices[:depth])):
                raise ValueError(
                    f"in row {self._plan.balls[depth][0] + 1}, the site {site} is taken, is not on "
                    "the ring, or is over a free ball that it is not linked to"
                )
        return self._from_choices(choices)

    def from_filling(self, T: SkylineFilling) -> MultilineQueue:
        """
        Return the queue whose chains are the columns; see :meth:`MultilineQueue.to_filling`.

        EXAMPLES::

            sage: from sage_permbasement import MultilineQueues, SkylineFilling
            sage: T = SkylineFilling([[], [3], [1, 2]], [2, 3, 1])
            sage: MultilineQueues([2, 0, 1]).from_filling(T)
            Multiline queue [[1, 2], [3]]
        """
        if not isinstance(T, SkylineFilling):
            raise TypeError(f"T must be a SkylineFilling, not {inputs.brief(T)}")
        interface.require_non_attacking(T, "a multiline queue")
        if T.shape() != self._plan.shape:
            raise ValueError(f"the filling must have the increasing shape {list(self._plan.shape)}")
        self._plan.as_basement(T.basement() or ())
        return self(T.columns())


@remembered(4096)
def _ways(balls: int, free: int) -> int:
    """Count the ways for balls of one label: each goes straight, or to its own free site."""
    return sum(comb(balls, k) * perm(free, k) for k in range(balls + 1))


reads("multiline queues")(MultilineQueues)
