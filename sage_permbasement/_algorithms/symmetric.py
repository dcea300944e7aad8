"""Symmetric and quasisymmetric polynomials, from their monomials."""

from collections import Counter, defaultdict
from functools import cache

from .._coefficients.scalars import Scalars
from .._kernel.arithmetic.interfaces import Lifted, RingElement
from .._kernel.arithmetic.vectors import Combination, Monomials, Vector, collect
from .._kernel.progress import steps
from .._kernel.shapes import sizes
from .._kernel.shapes.boxes import Shape
from .._kernel.shapes.permuting import ascending_pairs, count_rearrangements, refinements, swapped
from .._support import cost


def asymmetry(f: Monomials, quasi: bool) -> tuple[Shape, Shape] | None:
    """Return two exponents, one swap apart, whose coefficients ought to agree but do not."""
    for exponent, c in f.items():
        for i in range(1, len(exponent)):
            if quasi and exponent[i - 1] and exponent[i]:
                continue
            other = f.get(swapped(exponent, i))
            if other is None or (other is not c and other != c):
                return exponent, swapped(exponent, i)
    return None


def in_schur_polynomials(scalars: Scalars[Lifted, RingElement], f: Monomials) -> Vector:
    """
    Expand a symmetric polynomial, by partitions without zeros.

    By the bialternant formula, the sum of the c_a x^a is that of the c_a s_a. Here s_a is 0 or,
    up to a sign, the Schur polynomial of a partition.
    """
    counts: Counter[tuple[Shape, Shape]] = Counter()
    for exponent in steps(f, "Schur expansion"):
        shifted = [part - k for k, part in enumerate(exponent)]
        if len(set(shifted)) == len(shifted):
            parts = (part + k for k, part in enumerate(sorted(shifted, reverse=True)))
            orbit = tuple(sorted(exponent))
            counts[tuple(filter(None, parts)), orbit] += (-1) ** ascending_pairs(shifted)
    number = cache(lambda k: scalars.lift(scalars.field(k)))
    terms = ((la, f[orbit], number(k)) for (la, orbit), k in counts.items() if k)
    return collect(terms, scalars.dot)


def weyl_symmetrized(scalars: Scalars[Lifted, RingElement], f: Monomials) -> Vector:
    """Send each x^a to s_a. A Schur polynomial is the key of its increasing exponent."""
    signs, terms = (scalars.one, -scalars.one), []
    for exponent, c in steps(f.items(), "symmetrising"):
        shifted = [part - k for k, part in enumerate(exponent)]
        if len(set(shifted)) == len(shifted):
            parts = [part + k for k, part in enumerate(sorted(shifted, reverse=True))]
            terms.append((tuple(parts[::-1]), c, signs[ascending_pairs(shifted) % 2]))
    return collect(terms, scalars.dot)


def keys_as_schur_polynomials(f: Vector) -> Vector | None:
    """A sum of keys is symmetric exactly if all its indices increase."""
    if any(list(index) != sorted(index) for index in f):
        return None
    return {tuple(filter(None, index[::-1])): c for index, c in f.items()}


def asep_as_macdonald_polynomials(f: Combination) -> Vector | None:
    """A sum of ASEP polynomials is symmetric exactly if it is constant on each whole orbit."""
    orbits: defaultdict[Shape, list[Lifted]] = defaultdict(list)
    for (shape, _), c in f.items():
        orbits[shape].append(c)
    for shape, (first, *others) in orbits.items():
        if 1 + len(others) != count_rearrangements(shape) or any(c != first for c in others):
            return None
    return {tuple(filter(None, shape[::-1])): orbit[0] for shape, orbit in orbits.items()}


def in_fundamentals(scalars: Scalars[Lifted, RingElement], n: int, f: Vector) -> Vector:
    """Go from monomial to fundamental functions by Möbius inversion, with at most n parts."""
    count = sum(sizes.fundamental_monomials(a, n) for a in f)
    cost.require(cost.polynomials.terms(count, n), "this change of basis")
    signs = scalars.one, -scalars.one
    terms = ((b, c, signs[(len(b) - len(a)) % 2]) for a, c in f.items() for b in refinements(a, n))
    return collect(terms, scalars.dot)
