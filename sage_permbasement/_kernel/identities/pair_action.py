"""
The operators on the polynomials E_shape^basement, in closed form.

Two facts give them all. The three-term identity swaps two places of a basement. And
*rotation* multiplies by the variable that stands first in the basement:

    x_(sigma_1) E_alpha^sigma = E_beta^tau,
    beta = (alpha_2, ..., alpha_n, alpha_1 + 1),  tau = [sigma_2, ..., sigma_n, sigma_1].
"""

from collections import defaultdict
from itertools import combinations

from ..arithmetic.interfaces import Lifted
from ..arithmetic.quotients import Quotient
from ..arithmetic.vectors import Combination, Dot, Vector, collect
from ..progress import steps
from ..shapes import permuting
from ..shapes.boxes import Basement, Shape, arm, box_binomials, boxes
from ..shapes.permuting import Pair, swapped
from .actions import Action
from .three_term import step_binomial, step_monomial

# The factors of a binomial of higher degree in q can be dense, so it stays whole.
_LARGEST_DEGREE_FACTORED = 1000
# A pair, and two factors of its coefficient.
Term = tuple[Pair, Lifted, Lifted]


def cherednik_exponents(mu: Shape, i: int) -> tuple[int, int]:
    """Return the powers of q and t in the eigenvalue of Y_i on the classical E_mu."""
    part = mu[i - 1]
    higher = sum(h > part for h in mu[: i - 1]) + sum(h >= part for h in mu[i:])
    return part, i - 1 - higher


def _rotated(pair: Pair) -> Pair:
    """Return the pair of x_(sigma_1) times this E."""
    shape, basement = pair
    return (*shape[1:], shape[0] + 1), Basement((*basement[1:], basement[0]))


class PairAction(Action):
    """Keys are pairs (shape, basement). No binomial of their shapes may vanish."""

    def __init__(self, n: int, q: Lifted, t: Lifted, one: Lifted, dot: Dot) -> None:
        super().__init__(n, q, t, one, dot)
        self._binomials: dict[tuple[int, int], Lifted] = {}
        self._coefficients: dict[tuple[int, ...], tuple[Lifted, Lifted, Lifted]] = {}

    def hecke(self, f: Vector, k: int) -> Vector:
        """
        If k + 1 stands left of k, T_k swaps them, and gives a t unless the column on k is higher.

        The other case follows from (T_k - t)(T_k + 1) = 0.
        """
        terms: list[Term] = []
        for (shape, basement), c in f.items():
            on_k, on_next = basement.index(k), basement.index(k + 1)
            other = permuting.with_letters_swapped(basement, k)
            # Merging by Theorem 1.1 keeps a symmetrisation from visiting every basement.
            pair = shape, permuting.sorted_in_runs(other, permuting.equal_runs(shape), reverse=True)
            if on_next < on_k:
                terms.append((pair, c, self.t if shape[on_k] <= shape[on_next] else self.one))
            else:
                terms.append((pair, c, self.t if shape[on_k] < shape[on_next] else self.one))
                terms.append(((shape, basement), c, self.t - self.one))
        return collect(terms, self.dot)

    def shift(self, f: Vector, inverse: bool = False) -> Vector:
        """Omega lowers every letter cyclically, and gives a q for each box on the letter 1."""
        sign, wrapping_letter = (-1, self.n) if inverse else (1, 1)
        terms: list[Term] = []
        for (shape, basement), c in f.items():
            height = shape[basement.index(wrapping_letter)]
            pair = shape, permuting.with_letters_shifted(basement, -sign)
            terms.append((pair, c, self.monomial(sign * height, 0)))
        return collect(terms, self.dot)

    def times_first_variable(self, f: Vector) -> Vector:
        """Rotate, from the basement that then becomes the decreasing one."""
        basement = Basement((1, *range(self.n, 1, -1)))
        return {_rotated(pair): c for pair, c in self.rebase(f, basement).items()}

    def cherednik(self, f: Vector, i: int, inverse: bool = False) -> Vector:
        """On the decreasing basement, every E is an eigenfunction."""
        if any(basement != permuting.decreasing_basement(self.n) for _, basement in f):
            return super().cherednik(f, i, inverse)
        terms: list[Term] = []
        for (shape, basement), c in f.items():
            a, b = cherednik_exponents(shape[::-1], i)
            eigenvalue = self.monomial(a, b)
            terms.append(((shape, basement), c, eigenvalue**-1 if inverse else eigenvalue))
        return collect(terms, self.dot)

    def _binomial(self, a: int, b: int) -> Lifted:
        """Return 1 - q^a t^b."""
        if (a, b) not in self._binomials:
            value = self.one - self.monomial(a, b)
            if isinstance(value, Quotient) and a < _LARGEST_DEGREE_FACTORED:
                value = value.factored()
            self._binomials[a, b] = value
        return self._binomials[a, b]

    def _three_term(
        self, shape: Shape, basement: Basement, i: int
    ) -> tuple[Lifted, Lifted, Lifted]:
        """Return c, -c and 1 - c c' at a descent, where c' belongs to the swapped basement."""
        a, b = step_binomial(shape, i)
        x, y = step_monomial(shape, basement, i, (a, b))
        if (a, b, x, y) not in self._coefficients:
            binomial = self._binomial
            c = self.monomial(x, y) * binomial(0, 1) / binomial(a, b)
            determinant = binomial(a, b + 1) * binomial(a, b - 1) / binomial(a, b) ** 2
            self._coefficients[a, b, x, y] = c, -c, determinant
        return self._coefficients[a, b, x, y]

    def _on_swapped_basement(self, pair: Pair, coefficient: Lifted, i: int) -> list[Term]:
        """
        Expand a multiple of one E on the basement tau = sigma s_i, by Theorems 1.1 and 1.3.

        At a tie, E_alpha^sigma = E_alpha^tau.
        At a descent, it is (1 - c c') E_(s_i alpha)^tau + c E_alpha^tau.
        At an ascent, it is E_(s_i alpha)^tau - c' E_alpha^tau.
        """
        shape, basement = pair
        tau = swapped(basement, i)
        if shape[i - 1] == shape[i]:
            return [((shape, tau), coefficient, self.one)]
        other = swapped(shape, i)
        if shape[i - 1] > shape[i]:
            c, _, determinant = self._three_term(shape, basement, i)
            return [((other, tau), coefficient, determinant), ((shape, tau), coefficient, c)]
        _, minus_c, _ = self._three_term(other, tau, i)
        return [((other, tau), coefficient, self.one), ((shape, tau), coefficient, minus_c)]

    def _swap_basements(self, f: Vector, i: int) -> Vector:
        """Rewrite every term with the places i and i + 1 of its basement swapped."""
        terms = (term for pair, c in f.items() for term in self._on_swapped_basement(pair, c, i))
        return collect(terms, self.dot)

    def times_variable(self, f: Vector, letter: int) -> Vector:
        """
        Apply the Monk rule, to terms that have one basement.

        Move the letter to the first column, rotate, and move it back from the last.
        """
        if not f:
            return f
        _, basement = next(iter(f))
        place = basement.index(letter) + 1
        for i in range(place - 1, 0, -1):
            f = self._swap_basements(f, i)
        f = {_rotated(pair): c for pair, c in f.items()}
        for i in range(self.n - 1, place - 1, -1):
            f = self._swap_basements(f, i)
        return f

    def rebase(self, f: Combination, target: Basement) -> Vector:
        """Rewrite ``f`` with the one basement ``target``. The farthest terms move first."""
        place = {letter: k for k, letter in enumerate(target)}
        distances = {
            basement: permuting.ascending_pairs([-place[letter] for letter in basement])
            for basement in {basement for _, basement in f}
        }
        waiting: defaultdict[int, list[Term]] = defaultdict(list)
        for (shape, basement), c in f.items():
            waiting[distances[basement]].append(((shape, basement), c, self.one))
        for distance in steps(range(max(waiting, default=0), 0, -1), "changing the basement"):
            for (shape, basement), c in collect(waiting.pop(distance, ()), self.dot).items():
                i = next(i for i in range(1, self.n) if place[basement[i - 1]] > place[basement[i]])
                waiting[distance - 1] += self._on_swapped_basement((shape, basement), c, i)
        return collect(waiting[0], self.dot)

    def denominator(self, shape: Shape) -> Lifted:
        """Return the factor that gives the integral form."""
        product = self.one
        for a, b in box_binomials(shape):
            product = product * self._binomial(a, b)
        return product

    def principal_specialization(self, pair: Pair) -> Lifted:
        """
        Return the value of one E at (1, t, ..., t^(n-1)).

        It is t^-k times the product of t^arm (1 - q^r t^(n-l))/(1 - q^(leg+1) t^(arm+1)) over
        the boxes (i, r). Here l counts the columns ahead of column i, and k the pairs i < j with
        alpha_i < alpha_j and sigma_i > sigma_j.
        """
        shape, basement, least = permuting.trimmed(pair[0]), pair[1], min(pair[0], default=0)
        columns = list(zip(shape, basement))
        k = sum(g < h and a > b for (g, a), (h, b) in combinations(columns, 2))
        # Raising every part by 1 multiplies the value by t^(0 + 1 + ... + n-1).
        t_power = -k + least * self.n * (self.n - 1) // 2
        ahead = permuting.columns_ahead(shape)
        value = self.one
        for column, row in boxes(shape):
            t_power += arm(shape, (column, row))
            value = value * self._binomial(row, self.n - ahead[column - 1])
        return value * self.monomial(0, t_power) / self.denominator(shape)


def norm(shape: Shape) -> Quotient:
    """
    Return Cherednik's scalar product of one E with itself, on any basement.

    With l as for the principal specialisation, it is the product over the boxes (i, r) of
    (1 - q^(leg+1) t^arm) (1 - q^r t^(n-l)), over (1 - q^(leg+1) t^(arm+1)) (1 - q^r t^(n-l-1)).
    """
    shape = permuting.trimmed(shape)
    n, ahead = len(shape), permuting.columns_ahead(shape)
    hooks = box_binomials(shape)
    contents = [(row, n - ahead[column - 1]) for column, row in boxes(shape)]
    lower_hooks = [(a, b - 1) for a, b in hooks]
    lower_contents = [(a, b - 1) for a, b in contents]
    return Quotient.product(above=lower_hooks + contents, below=hooks + lower_contents)
