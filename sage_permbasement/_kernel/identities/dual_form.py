"""
Multiplication by a polynomial in a basis E^sigma, without fractions.

Let h'_alpha be the product of 1 - q^(leg+1) t^arm over the boxes of alpha. The *dual form* of f
has the N_alpha in

    f = sum of N_alpha E_alpha^sigma / h'_alpha.

For a monomial these lie in Z[q, t]; ``docs/proof-dual-form.md`` proves that. For example,
x_2 = E_(1,0) - (1 - t)/(1 - q*t) E_(0,1) on the basement (2, 1). There h' is 1 - q and 1 - q*t, so
N is 1 - q and t - 1.

The steps are those of the Monk rule in ``pair_action``, rewritten for the N.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, Protocol

from ..arithmetic.vectors import add_into
from ..progress import steps
from ..shapes.boxes import Basement, Binomial, Exponent, Shape, box_binomials
from ..shapes.permuting import swapped
from .three_term import step_binomial, step_monomial

# The N by their shapes. They are elements of a field, or integers on a grid.
DualForm = dict[Shape, Any]
Map = Callable[[Any], Any]


class Arithmetic(Protocol):
    """What the steps need of the N, beyond sums and products."""

    zero: Any

    def times_monomial(self, a: int, b: int) -> Map:
        """Return the multiplication by q^a t^b."""

    def over_binomial(self, a: int, b: int) -> Map:
        """Return the division by 1 - q^a t^b."""

    def require_room(self, values: Iterable[Any]) -> None:
        """Make sure that these can be multiplied by one variable."""


def dual_binomials(shape: Shape) -> list[Binomial]:
    """Return the factors of h'."""
    return [(a, b - 1) for a, b in box_binomials(shape)]


def horner_nodes(exponents: Iterable[Exponent], basement: Basement) -> dict[Shape, int]:
    """
    Plan Horner's scheme. Return the monomials on its way, highest first, each with a letter.

    The partial sum at a monomial is multiplied by the variable of that letter, and then belongs
    to the monomial without it. The letters go from the right of the basement to the left, since
    those on the right give the fewest terms.
    """
    letters = {}
    for exponent in exponents:
        for letter in reversed(basement):
            while exponent[letter - 1] and exponent not in letters:
                letters[exponent] = letter
                exponent = _without_variable(exponent, letter)
            if exponent in letters:
                break
    return {exponent: letters[exponent] for exponent in sorted(letters, key=sum, reverse=True)}


def _without_variable(exponent: Exponent, letter: int) -> Exponent:
    """Divide a monomial by one variable."""
    return (*exponent[: letter - 1], exponent[letter - 1] - 1, *exponent[letter:])


class _Descent(NamedTuple):
    """The maps for one descent. The monomials m and m' are the numerators of c and c'."""

    times_m: Map
    times_m_prime: Map
    over_binomial: Map


class DualAction:
    """The multiplications on the dual forms of one basement."""

    def __init__(self, basement: Basement, arithmetic: Arithmetic) -> None:
        self._basement, self._arithmetic = basement, arithmetic
        self._descents: dict[tuple[Basement, int], dict[Shape, _Descent]] = {}

    def times_polynomial(self, f: DualForm, g: Mapping[Shape, Any]) -> DualForm:
        """Apply Horner's scheme. Its many first steps then meet only short forms."""
        sums: dict[Shape, DualForm] = {}

        def sum_at(exponent: Exponent) -> DualForm:
            total = sums.pop(exponent, {})
            if exponent in g:
                add_into(total, {shape: c * g[exponent] for shape, c in f.items()})
            self._arithmetic.require_room(total.values())
            return total

        for exponent, letter in steps(horner_nodes(g, self._basement).items(), "Horner's scheme"):
            product = self._times_variable(sum_at(exponent), letter)
            add_into(sums.setdefault(_without_variable(exponent, letter), {}), product)
        return sum_at((0,) * len(self._basement))

    def _times_variable(self, f: DualForm, letter: int) -> DualForm:
        """Move the letter to the first column, rotate, and move it back from the last."""
        basement = self._basement
        place = basement.index(letter) + 1
        for i in range(place - 1, 0, -1):
            f, basement = self._swap(f, basement, i), swapped(basement, i)
        f, basement = self._rotate(f), Basement((*basement[1:], letter))
        for i in range(len(basement) - 1, place - 1, -1):
            f, basement = self._swap(f, basement, i), swapped(basement, i)
        return f

    def _rotate(self, f: DualForm) -> DualForm:
        """The first column goes to the end, on a new box. That box is the new factor of h'."""
        result = {}
        for (first, *others), c in f.items():
            arm = sum([height <= first for height in others])
            times_monomial = self._arithmetic.times_monomial(first + 1, arm)
            result[(*others, first + 1)] = c - times_monomial(c)
        return result

    def _swap(self, f: DualForm, basement: Basement, i: int) -> DualForm:
        """
        Rewrite ``f`` on the basement with the places i and i + 1 swapped.

        Let alpha have a descent at i, with c = m (1 - t)/(1 - Y), and c' = m' (1 - t)/(1 - Y) on
        the swapped basement. Then m m' = Y/t, and h'_alpha has 1 - Y/t where h'_(s_i alpha) has
        1 - Y. So the three-term identity takes A = N_alpha and B = N_(s_i alpha) to

            B + m V  and  t A + V,  where V = (1 - t) (A - m' B)/(1 - Y).
        """
        zero, times_t = self._arithmetic.zero, self._arithmetic.times_monomial(0, 1)
        descents = self._descents.setdefault((basement, i), {})
        result = {}
        for shape, c in f.items():
            if shape[i - 1] == shape[i]:
                result[shape] = c
                continue
            other = swapped(shape, i)
            if shape[i - 1] > shape[i]:
                alpha, A, beta, B = shape, c, other, f.get(other, zero)
            elif other in f:
                continue
            else:
                alpha, A, beta, B = other, zero, shape, c
            if alpha not in descents:
                descents[alpha] = self._descent(alpha, basement, i)
            times_m, times_m_prime, over_binomial = descents[alpha]
            W = over_binomial(A - times_m_prime(B))
            V = W - times_t(W)
            new_A, new_B = B + times_m(V), times_t(A) + V
            if new_A:
                result[alpha] = new_A
            if new_B:
                result[beta] = new_B
        return result

    def _descent(self, shape: Shape, basement: Basement, i: int) -> _Descent:
        """Look up Y and m in the three-term coefficient."""
        a, b = step_binomial(shape, i)
        x, y = step_monomial(shape, basement, i, (a, b))
        arithmetic = self._arithmetic
        return _Descent(
            arithmetic.times_monomial(x, y),
            arithmetic.times_monomial(a - x, b - 1 - y),
            arithmetic.over_binomial(a, b),
        )
