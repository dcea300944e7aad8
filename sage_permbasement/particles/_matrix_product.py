"""
The open exclusion process with one species, by the matrix product of Derrida, Evans, Hakim and
Pasquier.

Write D for a particle and E for a hole. If l is the rate of a hop to the left, the weight of a
state is <W| word |V>, where

    t DE - l ED = D + E,      <W| (alpha E - gamma D) = <W|,      (beta D - delta E) |V> = |V>.

The first relation moves every D to the left. That takes the fewest terms in the products

    D_a = (l D + [1]) (l^2 D + [2]) ... (l^a D + [a]),      E_b likewise,

where [k] = t^(k-1) + t^(k-2) l + ... + l^(k-1). By their definition, and by induction on b,

    (1)  l^(a+1) D_a D = D_(a+1) - [a+1] D_a,      and likewise for E_b E,
    (2)  E_b D = (t^b D - [b]) E_(b-1) E,          for b > 0.

The *table* of a word v holds the weights <W| D_a E_b v |V>. By (1) and (2) it gives the tables of
Dv and Ev, so a word is built from the right, and its weight is the entry (0, 0). A site that may
hold anything takes the sum of the two tables. One word of n letters takes O(n^3) operations.

All weights are multiplied by the product of alpha beta t^k - gamma delta l^k over k < n. They are
then polynomials in the six rates, so no rate but l needs to be different from 0, and t may be l.
"""

from collections.abc import Sequence
from typing import Any

from .._coefficients.scalars import Scalars
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.estimate import Estimate
from .._support.cost import prices

# The weights by (a, b), for as long as a + b letters fit on the lattice before the word.
Table = dict[tuple[int, int], Any]
PARTICLE, HOLE = 1, -1
# The tables of all words of at most n letters have fewer than 2^n times so many entries.
_ENTRIES_FOR_A_STATE = 8


def cost_of_weights(n: int, scalars: Scalars[Any, Any], rates: Sequence[Lifted]) -> Estimate:
    """A weight has the degree n(n - 1)/2 in l and in t, and n in each rate of the boundary."""
    degrees = [n * (n - 1) // 2] * 2 + [n] * 4
    size = scalars.size([(rate, degree) for rate, degree in zip(rates, degrees) if rate])
    return Estimate(2) ** n * _ENTRIES_FOR_A_STATE * (prices.OBJECT + size)


class MatrixProduct:
    """The weights on n sites. The rates are l, t, alpha, beta, gamma and delta."""

    def __init__(self, n: int, scalars: Scalars[Any, Any], rates: Sequence[Lifted]) -> None:
        # A common factor of all rates changes no law, so they need no denominators.
        (left, t, *self._boundary_rates), _ = scalars.cleared(rates)
        one = scalars.integral_one
        self._n, self._one, self._divide = n, one, scalars.divide
        self._left_to, self._t_to, self._bracket = [one], [one], [one - one]
        for k in range(n):
            self._bracket.append(t * self._bracket[k] + self._left_to[k])
            self._left_to.append(left * self._left_to[k])
            self._t_to.append(t * self._t_to[k])

    def _extra_D(self, table: Table, a: int, b: int) -> Any:
        """Return <W| D_a D E_b v |V> from the table of v, by (1)."""
        multiple = table[a + 1, b] - self._bracket[a + 1] * table[a, b]
        return self._divide(multiple, self._left_to[a + 1])

    def _extra_E(self, table: Table, a: int, b: int) -> Any:
        """Return <W| D_a E_b E v |V> from the table of v, by (1)."""
        multiple = table[a, b + 1] - self._bracket[b + 1] * table[a, b]
        return self._divide(multiple, self._left_to[b + 1])

    def longer_tables(self, table: Table) -> dict[int, Table]:
        """Return the tables of Dv and Ev, from that of v."""
        places = [(a, b) for a, b in table if (a, b + 1) in table]
        hole = {(a, b): self._extra_E(table, a, b) for a, b in steps(places, "weights")}
        particle = {}
        for a, b in steps(places, "weights"):
            if b == 0:
                particle[a, b] = self._extra_D(table, a, b)
            else:
                moved = self._t_to[b] * self._extra_D(hole, a, b - 1)
                particle[a, b] = moved - self._bracket[b] * hole[a, b - 1]
        return {PARTICLE: particle, HOLE: hole}

    def _from_boundaries(self, table: Table, a: int, b: int) -> tuple[Any, Any]:
        """
        Return x = <W| D_a D E_b |V> and y = <W| D_a E_b E |V>, times their determinant.

        Put D_a E_b into the relations of <W| and of |V>. By (1), (2) and its mirror image,

            alpha t^a y - gamma l^a x = first,      beta t^b x - delta l^b y = last,

        where the right sides have only weights of shorter words.
        """
        alpha, beta, gamma, delta = self._boundary_rates
        left_to, t_to, bracket = self._left_to, self._t_to, self._bracket
        first, last = left_to[a] * table[a, b], left_to[b] * table[a, b]
        if a > 0:
            with_D, with_E = self._extra_D(table, a - 1, b), self._extra_E(table, a - 1, b)
            first = first + alpha * bracket[a] * (t_to[a] * with_E + left_to[a] * with_D)
        if b > 0:
            with_D, with_E = self._extra_D(table, a, b - 1), self._extra_E(table, a, b - 1)
            last = last + beta * bracket[b] * (t_to[b] * with_D + left_to[b] * with_E)
        x = alpha * t_to[a] * last + delta * left_to[b] * first
        y = beta * t_to[b] * first + gamma * left_to[a] * last
        return x, y

    def table_of_the_empty_word(self) -> Table:
        """Find the entries with a + b = k + 1 from those before, for each k in turn."""
        alpha, beta, gamma, delta = self._boundary_rates
        left_to, bracket = self._left_to, self._bracket
        table = {(0, 0): self._one}
        for k in steps(range(self._n), "boundaries"):
            places = [(a, k - a) for a in range(k + 1)]
            found = [self._from_boundaries(table, a, b) for a, b in steps(places, "weights")]
            # The old entries are multiplied by the determinant, since it may be 0.
            determinant = alpha * beta * self._t_to[k] - gamma * delta * left_to[k]
            table = {place: determinant * c for place, c in steps(table.items(), "weights")}
            for (a, b), (x, y) in zip(places, found):
                table[a + 1, b] = left_to[a + 1] * x + bracket[a + 1] * table[a, b]
                table[a, b + 1] = left_to[b + 1] * y + bracket[b + 1] * table[a, b]
        return table

    def weights(self) -> dict[Shape, Any]:
        """Return the weight of every state. States that end alike share their tables."""
        tables: dict[Shape, Table] = {(): self.table_of_the_empty_word()}
        for _ in steps(range(self._n), "sites"):
            tables = {
                (letter, *word): longer
                for word, table in steps(tables.items(), "words")
                for letter, longer in self.longer_tables(table).items()
            }
        return {word: table[0, 0] for word, table in tables.items()}
