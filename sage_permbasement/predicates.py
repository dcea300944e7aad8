"""
The statements of [DM]_ as predicates for :func:`sweep`.

Each takes a shape and a basement, and tries every index `i` that meets the
hypothesis. The identities are checked on sums over fillings, because the fast
expansion itself relies on some of them.

EXAMPLES::

    sage: from sage_permbasement import predicates, sweep
    sage: bool(sweep(predicates.basement_swap_identity, 3, 2, progress=False))
    True
"""

from collections import defaultdict
from itertools import pairwise, permutations
from typing import Any

from ._compatibility.singular import guarded
from ._kernel.arithmetic.vectors import Monomials
from ._kernel.shapes import permuting, sizes
from ._kernel.shapes.boxes import Basement
from ._support import cost
from ._support.inputs import as_permutation, as_shape
from ._support.kinds import BasementLike, ShapeLike
from .fillings import _theorems
from .fillings.sets import SkylineFillings
from .models.set_valued import SetValuedSkylineFillings
from .polynomials._parent_methods import identity_tests
from .polynomials.algebra import PermutedBasementMacdonaldPolynomials
from .polynomials.element import MacdonaldElement


def _element(shape: ShapeLike, basement: BasementLike) -> MacdonaldElement:
    return PermutedBasementMacdonaldPolynomials(len(as_shape(shape))).E(basement)[shape]


def _sides_agree(sides: Any, shape: ShapeLike, basement: BasementLike) -> bool:
    shape, basement = as_shape(shape), as_permutation(basement)
    f = _element(shape, basement)
    left = _by_fillings(f)
    return all(_by_fillings(side) == left for side in sides(f._algebra, shape, basement))


def _by_fillings(f: MacdonaldElement) -> Monomials:
    return f.parent()._engine.to_monomials(f._lifted(), "fillings")


def agrees_with_sage(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether the fast expansion is that of Sage's built-in.

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.agrees_with_sage([2, 0, 1], [2, 3, 1])
        True
    """
    try:
        return bool(_element(shape, basement).cross_check())
    except AssertionError:
        return False


@guarded
def filling_formulas(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether both filling formulas give the fast expansion (Theorem 2.1, Lemma 2.2).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.filling_formulas([2, 0, 1], [2, 3, 1])
        True
    """
    f = _element(shape, basement)
    return bool(f.expand() == f.expand("fillings") == f.expand("signed"))


def basement_swap_identity(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether basement entries under equal adjacent parts can be swapped (Theorem 1.1).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.basement_swap_identity([2, 2, 0, 1], [3, 1, 2, 4])
        True
    """
    return _sides_agree(identity_tests.basement_swap_sides, shape, basement)


def three_term_identity(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether the three-term identity holds at every descent (Theorem 1.3).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.three_term_identity([2, 0, 1], [2, 3, 1])
        True
    """
    return _sides_agree(identity_tests.three_term_sides, shape, basement)


def straightening_rule(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether straightening to the increasing shape keeps the polynomial (Proposition 5.2).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.straightening_rule([2, 1, 0], [2, 3, 1])
        True
    """
    return _sides_agree(identity_tests.straightening_sides, shape, basement)


def d_coefficient_criterion(shape: ShapeLike, basement: BasementLike) -> bool:
    r"""
    Return whether the criterion for `d(q)` and the greedy rule give the surviving subwords.

    This tries every shape `\beta` below the given one, and every basement `\theta` (Question 5.4).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.d_coefficient_criterion([2, 1, 0], [2, 3, 1])
        True
    """
    f, source = _element(shape, basement), as_shape(shape)
    n, count = len(source), permuting.count_rearrangements(source)
    cost.require(cost.sets.objects(sizes.factorial(n) * count * (1 + n * n)), "this test")
    for beta in permuting.rearrangements(source):
        if not permuting.weak_le(beta, source):
            continue
        runs, survivors = permuting.equal_runs(beta), defaultdict(list)
        for term in f.surviving_subwords(beta):
            survivors[permuting.sorted_in_runs(term[2], runs)].append(term)
        for theta in map(Basement, permutations(range(1, n + 1))):
            expected = survivors[permuting.sorted_in_runs(theta, runs)]
            found, d = f.surviving_subword(theta, beta), f.d_coefficient(theta, beta)
            if expected != ([] if found is None else [found]):
                return False
            if d != sum(d.parent().gen() ** power for _, power, _ in expected):
                return False
    return True


@guarded
def set_valued_fillings_sum_to_lascoux_atom(shape: ShapeLike, basement: BasementLike) -> bool:
    r"""
    Return whether the :class:`SetValuedSkylineFillings` give the Lascoux atom of its operators.

    The degree of a term tells its power of `\beta`, so one `\beta` decides this for all.

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.set_valued_fillings_sum_to_lascoux_atom([1, 0, 2], [2, 3, 1])
        True
    """
    fillings = SetValuedSkylineFillings(shape, basement)
    algebra = PermutedBasementMacdonaldPolynomials(len(fillings.shape()), 0, 0)
    atom = algebra.lascoux_atom_basis(basement)[shape]
    return bool(fillings.generating_function() == atom.expand())


@guarded
def _interpolated_sides_agree(sides: Any, shape: ShapeLike, basement: BasementLike) -> bool:
    pair = as_shape(shape), as_permutation(basement)
    algebra = PermutedBasementMacdonaldPolynomials(len(pair[0]))
    star = algebra.interpolation_polynomial
    left = star(*pair)
    return all(left == sum(c * star(*term) for term, c in side) for side in sides(algebra, *pair))


def interpolation_basement_swap(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether Theorem 1.1 holds for the interpolation polynomials `E^*`.

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.interpolation_basement_swap([1, 1, 0], [2, 3, 1])
        True
    """
    return _interpolated_sides_agree(identity_tests.basement_swap_terms, shape, basement)


def interpolation_three_term(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether Theorem 1.3 holds for the interpolation polynomials `E^*`.

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.interpolation_three_term([2, 0, 1], [2, 3, 1])
        True
    """
    return _interpolated_sides_agree(identity_tests.three_term_terms, shape, basement)


def basement_swap_balances(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether the basement swaps are probabilistic bijections (Theorem 3.5).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.basement_swap_balances([2, 2, 0, 1], [3, 1, 2, 4])
        True
    """
    fillings = SkylineFillings(shape, basement, non_attacking=True)
    return all(map(_theorems.basement_swap_balances, fillings))


def three_term_swap_balances(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether the three-term swap at each descent is a probabilistic bijection (Remark 4.9).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.three_term_swap_balances([2, 1, 0], [2, 3, 1])
        True
    """
    fillings = SkylineFillings(shape, basement, non_attacking=True)
    descents = [i for i, (a, b) in enumerate(pairwise(fillings.shape()), 1) if a > b]
    try:
        return all(fillings.three_term_swap(i).check() for i in descents)
    except AssertionError:
        return False


def column_swap_keeps_statistics(shape: ShapeLike, basement: BasementLike) -> bool:
    r"""
    Return whether `\phi` is invertible and keeps maj, inv and row contents (Theorem 4.2).

    The statement is about non-augmented fillings, so ``basement`` is ignored.

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.column_swap_keeps_statistics([2, 1, 0], [1, 2, 3])
        True
    """
    return all(map(_theorems.column_swap_keeps_statistics, SkylineFillings(shape)))


def three_term_pair_splits_weight(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether `f` and `g` are invertible and split every signed weight (Lemma 4.6).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.three_term_pair_splits_weight([2, 1], [1, 2])
        True
    """
    return all(
        map(_theorems.three_term_pair_splits_weight, SkylineFillings(shape, basement, signed=True))
    )


def sign_involution_cancels(shape: ShapeLike, basement: BasementLike) -> bool:
    """
    Return whether the sign involution cancels exactly the attacking fillings (Lemma 2.2).

    EXAMPLES::

        sage: from sage_permbasement import predicates
        sage: predicates.sign_involution_cancels([2, 1], [1, 2])
        True
    """
    return all(
        map(_theorems.sign_involution_cancels, SkylineFillings(shape, basement, signed=True))
    )


__all__ = [
    name
    for name, x in [*globals().items()]
    if name[0] != "_" and getattr(x, "__module__", "") == __name__
]
