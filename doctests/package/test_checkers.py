"""Every checker passes as it is, and fails when an error is planted in what it checks."""

import pytest
from cases import q
from sage_environment import GF, QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import (
    ProbabilisticBijection,
    Rearrangements,
    SkylineFilling,
    SkylineFillings,
    clear_caches,
    predicates,
)
from sage_permbasement._coefficients.scalars import Scalars
from sage_permbasement._kernel.enumeration import search, set_valued
from sage_permbasement._kernel.enumeration.layout import Layout
from sage_permbasement._kernel.identities import criterion, subwords, three_term
from sage_permbasement._kernel.recursion import expansion, inhomogeneous
from sage_permbasement._kernel.recursion.packed import Packing
from sage_permbasement._support import cost
from sage_permbasement.fillings import _basement_swap, _column_swap

M = Algebra(3)
E = M.E([2, 3, 1])


def wrong_expansion(right):
    def expand(*arguments):
        f = right(*arguments)
        return f._replace(denominator=-f.denominator)

    return expand


# The owner and the name of a function, and how to spoil it.
ERRORS = {
    "expansion": (expansion, "expand", wrong_expansion),
    "coinv": (Layout, "coinv", lambda right: lambda self, e: right(self, e) + e[0]),
    "c": (three_term, "step_monomial", lambda right: lambda *arguments: (5, 0)),
    "straightening": (subwords, "step_monomial", lambda right: lambda *arguments: (5, 0)),
    "probabilities": (_basement_swap, "stopping_rows", lambda right: lambda *arguments: {}),
    "blocks": (_column_swap.block_swaps, "swapped_blocks", lambda right: lambda *arguments: []),
    "involution": (_column_swap, "flip_sign", lambda right: lambda columns, pairs: columns),
    "word": (
        inhomogeneous,
        "reduced_word",
        lambda right: lambda *x: [*right(*x), *[1] * (x[1][1] == 0)],
    ),
    "zeros": (criterion.Table, "has_zero", lambda right: lambda *arguments: True),
    "free letters": (set_valued, "free_letters", lambda right: lambda *arguments: {}),
    "rank": (search.Search, "rank", lambda right: lambda *arguments: -1),
    "shape rank": (Rearrangements, "rank", lambda right: lambda *arguments: -1),
}
PREDICATES = {
    "d_coefficient_criterion": "zeros",
    "set_valued_fillings_sum_to_lascoux_atom": "free letters",
    "agrees_with_sage": "expansion",
    "filling_formulas": "expansion",
    "basement_swap_identity": "coinv",
    "three_term_identity": "c",
    "straightening_rule": "straightening",
    "basement_swap_balances": "probabilities",
    "column_swap_keeps_statistics": "blocks",
    "three_term_pair_splits_weight": "c",
    "interpolation_basement_swap": "word",
    "interpolation_three_term": "c",
    "three_term_swap_balances": "c",
    "sign_involution_cancels": "involution",
}
NAF, ALL = SkylineFillings([1, 1, 0], [2, 3, 1], True), SkylineFillings([2, 1], [1, 2])
METHODS = [
    *((parent, "_test_basement_swap", "expansion") for parent in (M, E)),
    *((parent, "_test_three_term", "c") for parent in (M, E)),
    *((parent, "_test_straightening", "straightening") for parent in (M, E)),
    *((parent, "_test_filling_formulas", "coinv") for parent in (M, E)),
    (NAF, "_test_basement_swap", "probabilities"),
    (NAF, "_test_generating_function", "coinv"),
    (NAF, "_test_rank", "rank"),
    (SkylineFillings([2, 1]), "_test_column_swap", "blocks"),
    (ALL, "_test_three_term_pair", "c"),
    (ALL, "_test_sign_involution", "involution"),
    (Rearrangements([0, 1]), "_test_rank", "shape rank"),
    (E[1, 0, 2], "cross_check", "expansion"),
]


@pytest.fixture
def plant(monkeypatch):
    def plant(error):
        owner, name, spoil = ERRORS[error]
        monkeypatch.setattr(owner, name, spoil(getattr(owner, name)))
        clear_caches()

    yield plant
    clear_caches()


@pytest.mark.parametrize("name", predicates.__all__)
def test_predicates(plant, name):
    predicate, case = getattr(predicates, name), ([1, 1, 0], [2, 3, 1])
    if name == "column_swap_keeps_statistics":
        case = [2, 1, 0], [2, 3, 1]
    assert predicate(*case) is True
    plant(PREDICATES[name])
    assert predicate(*case) is False


@pytest.mark.parametrize("owner, name, error", METHODS, ids=lambda x: str(x)[:25])
def test_methods(plant, owner, name, error):
    getattr(owner, name)()
    plant(error)
    with pytest.raises(AssertionError):
        getattr(owner, name)()


def test_every_test_method_is_listed():
    for owner in {owner for owner, _, _ in METHODS}:
        ours = [c for c in type(owner).__mro__ if c.__module__.startswith("sage_permbasement")]
        names = {name for c in ours for name in vars(c) if name.startswith("_test_")}
        assert names <= {name for other, name, _ in METHODS if type(other) is type(owner)}


def test_the_check_of_a_straightening(plant):
    E[2, 0, 1].straighten(check=True)
    plant("straightening")
    with pytest.raises(AssertionError):
        E[2, 0, 1].straighten(check=True)


def test_the_check_of_a_filling():
    attacking = SkylineFilling([[2], [2], []], [2, 3, 1])
    with pytest.raises(ValueError, match="not non-attacking"):
        NAF.element_class(NAF, attacking._entries).check()


@pytest.mark.parametrize(
    "forward, weight, message",
    [({"x": 1}, q, "balance"), ({"x": 2}, 1, "sum to 2"), ({"z": 1}, 1, "leaves")],
)
def test_the_check_of_a_bijection(forward, weight, message):
    b = ProbabilisticBijection("a", "x", {"a": forward}, {"x": {"a": 1}}, {"a": 1}, {"x": weight})
    with pytest.raises(AssertionError, match=message):
        b.check()


@pytest.mark.parametrize("values", [(), (0, 0), (QQ(2) / 3, 5), (None, None, GF(2))], ids=str)
def test_the_check_by_values(monkeypatch, values):
    N = Algebra(3, *values)
    bases = N.E([2, 3, 1]), N.classical(), N.ASEP(), N.key_basis(), N.atom_basis(), N.slide_basis()
    elements = [B[0, 2, 1] for B in (*bases, N.monomial_basis())]
    assert all(f.cross_check("values") for f in elements)
    right = Scalars.lower_all

    def with_one_wrong(*arguments):
        terms = right(*arguments)
        return {**terms, max(terms): terms[max(terms)] + 1}

    monkeypatch.setattr(Scalars, "lower_all", with_one_wrong)
    for f in elements:
        with pytest.raises(AssertionError, match="its definition gives"):
            f.cross_check("values")


def test_the_check_by_values_finds_the_field_that_was_too_narrow(monkeypatch):
    right = Packing.__init__

    def too_narrow(self, n, largest, **options):
        right(self, n, largest // 2, **options)

    monkeypatch.setattr(Packing, "__init__", too_narrow)
    monkeypatch.setattr(cost.arrays, "monomials", lambda parameters, pair: None)
    clear_caches()
    with pytest.raises(AssertionError):
        M.key_basis()[0, 128, 128].cross_check("values")
    clear_caches()
