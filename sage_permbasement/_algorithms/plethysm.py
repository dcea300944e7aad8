"""
The nonsymmetric plethysm Pi, the coefficients in the modified polynomials H, and nabla.

They act on polynomials in x_1, ..., x_r with symmetric functions of the later variables for
coefficients. Here such a function is a dict by *coordinates* (eta, la), for x^eta m_la.

Write f in products x^a p_rho, with power sums in *all* variables. Then Pi divides each p_k by
1 - t^k, and sends G_a(t) to G_a(0), where

    G_a(t) = product over i <= r of sum over j of (-t)^j e_j(x_1..x_(i-1)) h_(a_i - j)(x_1..x_i).

It sends J_(eta|la) to H_(eta|la), on which nabla is q^n(nu') t^(-n(nu)), for the sorted parts nu.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations, combinations_with_replacement
from math import comb, prod
from operator import add
from typing import Any

from gmpy2 import mpq
from sage.rings.rational_field import QQ

from .._coefficients.parameters import Parameters
from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.quotients import Quotient
from .._kernel.arithmetic.vectors import Monomials, Vector, collect, scaled
from .._kernel.cache import CACHE, bytes_of, remembered
from .._kernel.enumeration.flagged import Flags, sorted_sum
from .._kernel.identities.triangular import eliminate
from .._kernel.progress import steps
from .._kernel.shapes.boxes import Exponent, Shape
from .._kernel.sharing import once_each
from .._support import cost
from . import in_monomials

Coordinate = tuple[Exponent, Shape]


@remembered(4096)
def _change_of_basis(la: Shape, into_power_sums: bool) -> list[tuple[Shape, mpq]]:
    """Write m_la in power sums, or p_la in monomial functions."""
    from sage.combinat.sf.sf import SymmetricFunctions

    m, p = SymmetricFunctions(QQ).m(), SymmetricFunctions(QQ).p()
    image = p(m[list(la)]) if into_power_sums else m(p[list(la)])
    return [(tuple(map(int, mu)), mpq(int(c.numerator()), int(c.denominator()))) for mu, c in image]


@remembered(4096)
def _with_first_variables(rho: Shape, r: int, sign: int) -> Counter[Coordinate]:
    """Replace each p_k in p_rho by p_k + sign (x_1^k + ... + x_r^k)."""
    if not rho:
        return Counter([((0,) * r, ())])
    k, terms = rho[-1], Counter[Coordinate]()
    for (a, rest), c in _with_first_variables(rho[:-1], r, sign).items():
        terms[a, (*rest, k)] += c
        for i in range(r):
            terms[(*a[:i], a[i] + k, *a[i + 1 :]), rest] += sign * c
    return terms


def _nu(index: Coordinate) -> list[int]:
    return sorted(filter(None, index[0] + index[1]), reverse=True)


class Plethysm:
    """The maps for one r, over a field in which none of their denominators vanishes."""

    def __init__(self, parameters: Parameters, r: int) -> None:
        self._parameters, self._scalars, self._r = parameters, parameters.scalars, r
        self._number = cache(lambda c: parameters.scalars.from_rational(mpq(c)))
        self._G = cache(self._flagged_product)

    def _mapped(self, f: Vector, image: Callable[..., Iterable[tuple[Any, Any]]]) -> Vector:
        """Apply a linear map with rational entries."""
        terms = (
            (key, c, self._number(entry))
            for index, c in steps(f.items(), "plethysm")
            for key, entry in image(*index)
        )
        return collect(terms, self._scalars.dot)

    def _in_other_basis(self, f: Vector, into_power_sums: bool) -> Vector:
        return self._mapped(
            f, lambda a, la: (((a, mu), c) for mu, c in _change_of_basis(la, into_power_sums))
        )

    def _shifted(self, f: Vector, sign: int) -> Vector:
        """Go to the power sums of all variables with the sign -1, and back with 1."""

        def image(a: Exponent, rho: Shape) -> Iterable[tuple[Coordinate, int]]:
            terms = _with_first_variables(rho, self._r, sign).items()
            return (((tuple(map(add, a, b)), rest), c) for (b, rest), c in terms)

        return self._mapped(f, image)

    def _flagged_product(self, a: Exponent, has_t: bool) -> Monomials:
        """Return G_a(t), or G_a(0)."""
        scalars, r = self._scalars, self._r
        product: Monomials = {(0,) * r: scalars.one}
        for i, part in enumerate(a):
            terms = [
                (tuple(map((e + h).count, range(r))), scalars.power(-self._parameters.lifted_t, j))
                for j in range(min(i, part) + 1 if has_t else 1)
                for e in combinations(range(i), j)
                for h in combinations_with_replacement(range(i + 1), part - j)
            ]
            factor = collect(((e, c, scalars.one) for e, c in terms), scalars.dot)
            product = in_monomials.multiply(self._parameters, r, product, factor)
        return product

    def plethysm(self, f: Vector, inverse: bool = False) -> Vector:
        """Apply Pi, or its inverse."""
        scalars, t = self._scalars, self._parameters.lifted_t
        heads: defaultdict[Shape, Vector] = defaultdict(dict)
        for (a, rho), c in self._shifted(self._in_other_basis(f, True), -1).items():
            heads[rho][a] = c
        terms = []
        for rho, head in steps(heads.items(), "plethysm"):
            factors = [scalars.one - scalars.power(t, k) for k in rho]
            scale = prod(factors if inverse else map(scalars.inverse, factors), start=scalars.one)
            in_G = eliminate(
                head, lambda a: a[::-1], lambda a: self._G(a, not inverse), scalars.dot, scalars.one
            )
            for a, c in scaled(in_G, scale).items():
                terms += [((b, rho), c, entry) for b, entry in self._G(a, inverse).items()]
        return self._in_other_basis(self._shifted(collect(terms, scalars.dot), 1), False)

    def _J(self, index: Coordinate) -> tuple[Vector, Lifted]:
        """Return J over its leading coefficient, and 1 over that coefficient."""
        key, (eta, la) = (Plethysm, self._parameters, index), index
        known = CACHE.get(key)
        if known is None:
            flags = Flags(eta, la, self._r + sum(eta) + sum(la), True)
            cost.require(cost.sets.flagged_sum(flags), "the stable integral forms of this degree")
            generic = once_each(Quotient.whole, sorted_sum(flags))
            terms = self._parameters.specialize_all(generic, "J")
            J = {(e[: self._r], tuple(filter(None, e[self._r :]))): c for e, c in terms.items()}
            scale = self._scalars.inverse(J[index])
            known = scaled(J, scale), scale
            CACHE.put(key, known, bytes_of(known[0].values(), key_bytes=16 * flags.n))
        return known

    def _in_monic_J(self, f: Vector) -> Vector:
        """Eliminate the coordinate with the greatest nu, and then the least eta."""

        def order(index: Any) -> tuple[int, ...]:
            return *_nu(index), *(-part for part in index[0])

        def expand(index: Any) -> Vector:
            return self._J(index)[0]

        return eliminate(f, order, expand, self._scalars.dot, self._scalars.one)

    def coefficients(self, f: Vector) -> Vector:
        """Return the coefficients in the H."""
        monic = self._in_monic_J(self.plethysm(f, inverse=True))
        return {index: c * self._J(index)[1] for index, c in monic.items()}

    def nabla(self, f: Vector, inverse: bool = False) -> Vector:
        """Apply nabla, or its inverse."""
        power, sign, terms = self._scalars.power, -1 if inverse else 1, []
        for index, c in self._in_monic_J(self.plethysm(f, inverse=True)).items():
            nu = _nu(index)
            q_part = power(self._parameters.lifted_q, sign * sum(comb(part, 2) for part in nu))
            t_part = power(self._parameters.lifted_t, -sign * sum(i * x for i, x in enumerate(nu)))
            image = c * q_part * t_part
            terms += [(key, image, entry) for key, entry in self._J(index)[0].items()]
        return self.plethysm(collect(terms, self._scalars.dot))
