"""Sums of weights of fillings, in generic q and t."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import prod

from flint import fmpz_mpoly

from .boxes import Binomial, Shape
from .domains import GENERIC, ONE, QT
from .quotients import Quotient, reduce_all
from .search import Entries, Layout

Sums = dict[Shape, Quotient]


def binomial_product(binomials: Iterable[Binomial]) -> fmpz_mpoly:
    return prod((GENERIC.binomial(a, b) for a, b in binomials), start=ONE)


def _reduced(numerators: dict[Shape, fmpz_mpoly], binomials: list[Binomial]) -> Sums:
    numerators = {content: c for content, c in numerators.items() if c}
    quotients = reduce_all(numerators.values(), binomial_product(binomials), binomials)
    return dict(zip(numerators, quotients))


def sum_qt_weights(layout: Layout, letters: int, fillings: Iterable[Entries]) -> Sums:
    """Add up q^maj t^coinv times (1 - t)/(1 - q^(leg+1) t^(arm+1)) for each change, by content."""
    tallies: defaultdict[tuple[tuple[bool, ...], Shape], Counter[Binomial]] = defaultdict(Counter)
    for e in fillings:
        tallies[layout.changes(e), layout.content(e, letters)][layout.maj(e), layout.coinv(e)] += 1
    patterns = {changes for changes, _ in tallies}
    used = [k for k, column in enumerate(zip(*patterns)) if any(column)]
    binomials = [layout.binomials[k] for k in used]
    factors = {
        changes: binomial_product((0, 1) if changes[k] else layout.binomials[k] for k in used)
        for changes in patterns
    }
    numerators: defaultdict[Shape, fmpz_mpoly] = defaultdict(lambda: QT.constant(0))
    for (changes, content), tally in tallies.items():
        numerators[content] += QT.from_dict(dict(tally)) * factors[changes]
    return _reduced(numerators, binomials)


def sum_signed_weights(layout: Layout, letters: int, fillings: Iterable[Entries]) -> Sums:
    """Add up q^maj t^coinv (-t)^bars over the product for all boxes, by content."""
    tallies: defaultdict[Shape, Counter[Binomial]] = defaultdict(Counter)
    for e in fillings:
        bars = sum([code & 1 for code in e])
        tallies[layout.content(e, letters)][layout.maj(e), layout.coinv(e) + bars] += (-1) ** bars
    numerators = {content: QT.from_dict(dict(tally)) for content, tally in tallies.items()}
    return _reduced(numerators, layout.binomials)


def sum_maj_inv_weights(layout: Layout, letters: int, fillings: Iterable[Entries]) -> Sums:
    """Add up q^maj t^inv, by content."""
    tallies: defaultdict[Shape, Counter[Binomial]] = defaultdict(Counter)
    for e in fillings:
        tallies[layout.content(e, letters)][layout.maj(e), layout.inv(e)] += 1
    return {content: Quotient(QT.from_dict(dict(tally)), ONE) for content, tally in tallies.items()}
