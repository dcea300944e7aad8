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

Write C = D + E. The density at the site i + 1 needs <W| C^i v |V> for v = D C^(n-i-1). By (1) and
(2) again, C^i is a combination of the D_a E_b, so this weight is the same combination of the table
of v. One pass from each end therefore gives all densities, in O(n^3) operations too.

All weights are multiplied by the product of alpha beta t^k - gamma delta l^k over k < n. They are
then polynomials in the six rates, so no rate but l needs to be different from 0, and t may be l.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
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


def _cost_of_an_entry(n: int, scalars: Scalars[Any, Any], rates: Sequence[Lifted]) -> int:
    """A weight has the degree n(n - 1)/2 in l and in t, and n in each rate of the boundary."""
    degrees = [n * (n - 1) // 2] * 2 + [n] * 4
    powers = [(x, degree) for x, degree in zip(rates, degrees) if x and x != scalars.one]
    return prices.OBJECT + scalars.size(powers)


def cost_of_weights(n: int, scalars: Scalars[Any, Any], rates: Sequence[Lifted]) -> Estimate:
    return Estimate(2) ** n * _ENTRIES_FOR_A_STATE * _cost_of_an_entry(n, scalars, rates)


def cost_of_a_word(n: int, scalars: Scalars[Any, Any], rates: Sequence[Lifted]) -> Estimate:
    """The tables of the ends of one word have about n^3/6 entries."""
    return Estimate(n) ** 3 / 6 * _cost_of_an_entry(n, scalars, rates)


def _with_any_letter(longer: dict[int, Table]) -> Table:
    """Return the table of Cv, from those of Dv and Ev."""
    return {place: c + longer[HOLE][place] for place, c in longer[PARTICLE].items()}


class MatrixProduct:
    """The weights on n sites. The rates are l, t, alpha, beta, gamma and delta."""

    def __init__(self, n: int, scalars: Scalars[Any, Any], rates: Sequence[Lifted]) -> None:
        # A common factor of all rates changes no law, so they need no denominators.
        (left, t), factor = scalars.cleared(rates[:2])
        # Powers of l and t make up most of a weight, so the other rates keep a denominator of
        # their own. It multiplies the right sides of the relations of <W| and |V>.
        scale = scalars.join(factor, scalars.integral_one)
        self._boundary_rates, self._denominator = scalars.cleared(scale * x for x in rates[2:])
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
        right_side = self._denominator * table[a, b]
        first, last = left_to[a] * right_side, left_to[b] * right_side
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

    def weights_of_event(self, event: Mapping[int, int]) -> tuple[Any, Any]:
        """Return the weight of these letters at these sites, counted from 0, and that of C^n."""
        word = total = self.table_of_the_empty_word()
        for site in steps(range(self._n)[::-1], "sites"):
            longer = self.longer_tables(total)
            total = _with_any_letter(longer)
            # The two words agree to the right of the event, and share their tables there.
            if site < max(event):
                longer = self.longer_tables(word)
            word = longer[event[site]] if site in event else _with_any_letter(longer)
        return word[0, 0], total[0, 0]

    def _times_E(self, a: int, b: int, c: Any) -> Iterator[tuple[int, int, Any]]:
        """Yield the terms of c D_a E_b E, by (1)."""
        c = self._divide(c, self._left_to[b + 1])
        yield a, b + 1, c
        yield a, b, -self._bracket[b + 1] * c

    def _times_C(self, a: int, b: int, c: Any) -> Iterator[tuple[int, int, Any]]:
        """Yield the terms of c D_a E_b C. They divide c by at most l^(a+b+1)."""
        yield from self._times_E(a, b, c)
        # By (2), E_b D is (t^b D - [b]) times these terms. For b = 0 it is D itself.
        for _, k, x in self._times_E(a, b - 1, c) if b else [(a, b, c)]:
            moved = self._t_to[b] * self._divide(x, self._left_to[a + 1])
            yield a + 1, k, moved
            yield a, k, -self._bracket[a + 1] * moved - self._bracket[b] * x

    def _powers_of_C(self) -> Iterator[tuple[Table, Any]]:
        """For each i < n, yield the coefficients of the D_a E_b in C^i, and their denominator."""
        power, denominator = {(0, 0): self._one}, self._one
        yield power, denominator
        for factor in steps(self._left_to[1 : self._n], "sites"):
            higher: Table = defaultdict(lambda: self._bracket[0])
            for place, c in steps(power.items(), "weights"):
                for a, b, term in self._times_C(*place, factor * c):
                    higher[a, b] += term
            power, denominator = higher, factor * denominator
            yield power, denominator

    def weights_of_particles(self) -> tuple[list[Any], Any]:
        """Return the weight of a particle at each site, and that of C^n."""
        powers = list(self._powers_of_C())
        table, weights = self.table_of_the_empty_word(), []
        for power, denominator in steps(powers[::-1], "sites"):
            longer = self.longer_tables(table)
            terms = (c * longer[PARTICLE][place] for place, c in steps(power.items(), "weights"))
            weights.append(self._divide(sum(terms, self._bracket[0]), denominator))
            table = _with_any_letter(longer)
        return weights[::-1], table[0, 0]
