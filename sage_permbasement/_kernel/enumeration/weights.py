"""
The weights of fillings, and their sums, in generic q and t.

The weight is written twice. ``qt_weight`` is the paper's definition, by statistics of the
whole filling. ``powers_of_box`` splits it into one factor for each box of a non-attacking
filling, which is what the fast ways use. The tests compare the two.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress

from ..arithmetic.polynomials import Exponent, Polynomial
from ..arithmetic.quotients import Quotient, scale_all, sum_of_products
from ..arithmetic.vectors import without_zeros
from ..progress import steps
from ..shapes.boxes import Binomial, Shape
from .layout import Entries, Layout

# Sums of weights, by content.
Sums = dict[Exponent, Quotient]


def monomial_with_changes(powers: tuple[int, int], binomials: Sequence[Binomial]) -> Quotient:
    """Return q^i t^j for the powers (i, j), times (1 - t)/m for each of the binomials m."""
    return Quotient.product(powers, above=[(0, 1)] * len(binomials), below=binomials)


def qt_weight(layout: Layout, e: Entries) -> Quotient:
    """
    Return the weight of Theorem 2.1.

    It is q^maj t^coinv, times (1 - t)/(1 - q^(leg+1) t^(arm+1)) for each box that differs
    from the one south of it.
    """
    binomials = list(compress(layout.binomials, layout.changes(e)))
    return monomial_with_changes((layout.maj(e), layout.coinv(e)), binomials)


def signed_weight(layout: Layout, e: Entries) -> Quotient:
    """Return the weight of Lemma 2.2: q^maj t^coinv (-t)^bars, over the binomials of all boxes."""
    bars = layout.bars(e)
    weight = Quotient.product((layout.maj(e), layout.coinv(e) + bars), below=layout.binomials)
    return -weight if bars % 2 else weight


def powers_of_box(
    binomial: Binomial, entry: int, south: int, between: int
) -> tuple[int, int] | None:
    """
    Return what one box of a non-attacking filling adds to maj and to coinv.

    ``between`` counts the entries of its arm that lie between its own and the one ``south``.
    These make its coinversions, but at a descent the others do. A box that repeats the entry
    south of it has the weight 1, and gives ``None``.
    """
    if entry == south:
        return None
    leg_plus_one, arm_plus_one = binomial
    if entry > south:
        return leg_plus_one, arm_plus_one - 1 - between
    return 0, between


def sum_qt_weights(layout: Layout, letters: int, fillings: Iterable[Entries]) -> Sums:
    """Add up ``qt_weight``. Fillings that change in the same boxes share a denominator."""
    tallies: defaultdict[tuple[tuple[bool, ...], Shape], Counter[Exponent]] = defaultdict(Counter)
    for e in steps(fillings, "summing"):
        tallies[layout.changes(e), layout.content(e, letters)][layout.maj(e), layout.coinv(e)] += 1
    factors = {
        changes: monomial_with_changes((0, 0), list(compress(layout.binomials, changes)))
        for changes in {changes for changes, _ in tallies}
    }
    products = defaultdict(list)
    for (changes, content), tally in tallies.items():
        products[content].append((Quotient.whole(Polynomial.from_terms(tally)), factors[changes]))
    return without_zeros({content: sum_of_products(pairs) for content, pairs in products.items()})


def sum_signed_weights(layout: Layout, letters: int, fillings: Iterable[Entries]) -> Sums:
    """Add up ``signed_weight``. All fillings share a denominator."""
    tallies: defaultdict[Shape, Counter[Exponent]] = defaultdict(Counter)
    for e in steps(fillings, "summing"):
        bars = layout.bars(e)
        tallies[layout.content(e, letters)][layout.maj(e), layout.coinv(e) + bars] += (-1) ** bars
    return _scaled(tallies, Quotient.product(below=layout.binomials))


def sum_maj_inv_weights(layout: Layout, letters: int, fillings: Iterable[Entries]) -> Sums:
    """Add up q^maj t^inv."""
    tallies: defaultdict[Shape, Counter[Exponent]] = defaultdict(Counter)
    for e in steps(fillings, "summing"):
        tallies[layout.content(e, letters)][layout.maj(e), layout.inv(e)] += 1
    return _scaled(tallies, Quotient.product())


def sum_maj_quinv_weights(layout: Layout, letters: int, fillings: Iterable[Entries]) -> Sums:
    """Add up q^maj t^quinv."""
    tallies: defaultdict[Shape, Counter[Exponent]] = defaultdict(Counter)
    for e in steps(fillings, "summing"):
        tallies[layout.content(e, letters)][layout.maj(e), layout.quinv(e)] += 1
    return _scaled(tallies, Quotient.product())


def _scaled(tallies: Mapping[Shape, Counter[Exponent]], scale: Quotient) -> Sums:
    """Turn the counts of the monomials in q and t into polynomials, times ``scale``."""
    numerators = {content: Polynomial.from_terms(tally) for content, tally in tallies.items()}
    return without_zeros(scale_all(numerators, scale))
