"""
One object of every kind that can be stored.

``python doctests/stored_objects.py NAME`` saves them as ``doctests/pickles/NAME.sobj``.
Those files stand for what users have stored: add to them, and never replace one.
"""

import sys
from pathlib import Path

from cases import q, t
from sage.rings.number_field.number_field import CyclotomicField
from sage_environment import GF, QQ, ZZ, PolynomialRing, save

from sage_permbasement import (
    AlcoveWalks,
    FlaggedFillings,
    KoornwinderPolynomials,
    MultilineQueues,
    ProbabilisticBijection,
    ProbabilisticBijections,
    Rearrangements,
    RelativeMacdonaldPolynomials,
    SetValuedSkylineFillings,
    SkylineCrystal,
    SkylineDiagram,
    SkylineFilling,
    SkylineFillings,
    factored,
    sweep,
    tabulate,
)
from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

FOLDER = Path(__file__).parent / "pickles"


def passes_fails_or_raises(shape, basement):
    if shape[0] == 2:
        # The samples hold this text. Python's own wording changes between versions.
        raise ZeroDivisionError("integer division or modulo by zero")
    return shape[0] == 1


def with_a_witness(a, b):
    if isinstance(b, str):
        raise ValueError("no number")
    return a < b, Algebra(2).classical()[a, b]


def own_basis_element():
    """It opens as an element of a basis that is equal to no new one, so it is stored apart."""
    M = Algebra(2)
    return q * M.basis_from(lambda a: M.classical()[a].integral_form(), "J")[0, 1] + 1


def own_relative_basis_element():
    M = RelativeMacdonaldPolynomials(["B", 2, 1], 2, 3)
    return 5 * M.basis_from(lambda weight: 2 * M.atom(weight), "G")[0, -1]


def stored_objects():
    M = Algebra(3)
    f = (q - 3 * t) / (2 - q * t) * M.E([2, 3, 1])[2, 0, 1] + 10**30
    S = SkylineFillings([2, 2, 0, 1], [3, 1, 2, 4], True, [1, 2, 0, 2])
    u = PolynomialRing(ZZ, "u").gen()
    values = tabulate(lambda k: f / (1 + q) ** k, cases=range(3), progress=False)
    koornwinder = KoornwinderPolynomials(2, t=QQ(1) / 2)
    spin = RelativeMacdonaldPolynomials(["B", 2, 1], t=("u", 3)).E(word=[2])[[QQ(-1) / 2] * 2]
    R = S.basement_swap(1).codomain()
    naive = ProbabilisticBijection(S, R, lambda T: T.swap_rows_up_to(1, 2))
    algebras = {
        "rational": Algebra(2, QQ(2) / 3, 5, names="y,z"),
        "integer": Algebra(2, 0, 0, ZZ),
        "one parameter": Algebra(2, t=0),
        "own ring": Algebra(2, u**2, 1 / (u + 1)),
        "prime field": Algebra(2, 2, 3, GF(7)),
        "finite field": Algebra(2, GF(9, "z").gen(), 1),
        "functions mod p": Algebra(2, base_ring=GF(5)),
        "cyclotomic": Algebra(2, CyclotomicField(5).gen(), 2),
        "no variables": Algebra(0),
    }
    return {
        "algebra": M,
        "basis": f.parent(),
        "indices": f.parent().indices(),
        "element": f,
        "classical": M.classical()(f),
        "ASEP": M.ASEP()(f),
        "monomials": M.monomial_basis()(f),
        "straightened": f.straighten(),
        "straightened indices": f.straighten().parent().indices(),
        "formula": factored(f),
        **{name: (N.q() + 2) * N.classical().an_element() for name, N in algebras.items()},
        "Koornwinder": koornwinder,
        "Koornwinder element": koornwinder.E([-2, 1]).an_element(),
        "Koornwinder ASEP": koornwinder.symmetric([1]),
        "Koornwinder sums": koornwinder.E()[0, -1].straighten(),
        "relative": spin.parent().realization_of(),
        "relative basis": spin.parent(),
        "relative indices": spin.parent().indices(),
        "relative element": spin,
        "relative monomials": spin.parent().realization_of().monomial_basis()(spin),
        "relative sums": spin.straighten(),
        "relative keys": spin.parent().realization_of().key_basis()(spin),
        "relative atoms": koornwinder.atom([0, -1], [2, -1]),
        "twisted": RelativeMacdonaldPolynomials(["D", 4, 3], 2, 3, GF(101)).E()[1, 0, -1],
        "diagram": SkylineDiagram([2, 0, 1]),
        "fillings": S,
        "filling": S[1],
        "signed": SkylineFilling([[-1, 2], [-2]], [2, 1]),
        "lettered": SkylineFilling([["b", "<"], []], alphabet="<b"),
        "rearrangements": Rearrangements([2, 0, 2]),
        "bijection": S.basement_swap(1),
        "own bijection": ProbabilisticBijection(
            "a", "x", lambda T: {"x": 1}, {"x": {"a": 1}}, {"a": q}, {"x": q}
        ),
        "report": sweep(passes_fails_or_raises, 2, 2, progress=False),
        "picture": S[1].picture(descents=True),
        "Laurent": q * Algebra(2, laurent=True).classical()[-1, 2],
        "Laurent indices": Algebra(2, laurent=True).classical().indices(),
        "keys": M.key_basis()(f),
        "atoms": M.atom_basis([3, 1, 2])(f),
        "slides": M.slide_basis()(f),
        "locks": M.lock_basis()(f),
        "monomial slides": M.monomial_slide_basis()(f),
        "Schubert": M.schubert_basis()(f),
        "Lascoux": M.lascoux_basis()(f),
        "Lascoux atoms": M.lascoux_atom_basis([3, 1, 2], "b")[2, 0, 1],
        "Grothendieck": M.grothendieck_basis(q)(f),
        "set-valued fillings": SetValuedSkylineFillings([2, 0, 1], [3, 1, 2]),
        "set-valued filling": SetValuedSkylineFillings([2, 0, 1], [3, 1, 2])[5],
        "flagged fillings": FlaggedFillings([2, 0], [1], 3, non_attacking=True),
        "flagged filling": FlaggedFillings([2, 0], [1], 3)[4],
        "queues": MultilineQueues([2, 0, 2]),
        "queue": MultilineQueues([2, 0, 3])[4],
        "walks": AlcoveWalks([2, 0, 1], [2, 3, 1]),
        "walk": AlcoveWalks([2, 0, 1], [2, 3, 1])[5],
        "crystal": SkylineCrystal([0, 2, 0]),
        "crystal element": SkylineCrystal([0, 2, 0])[2],
        "three-term swap": SkylineFillings([1, 0, 0], [2, 3, 1], True).three_term_swap(1),
        "fillings by statistics": SkylineFillings([2, 0, 1], [2, 3, 1], True, maj=1, coinv=0),
        "coefficient": factored(2 * q * (1 - t) / (1 - q * t**2)),
        "witnesses": sweep(with_a_witness, cases=[(1, 2), (5, 3), (0, "a")], progress=False),
        "values": values,
        "table": values.table(),
        "equal cases": tabulate(str, cases=[(1,), [1]], progress=False).values(),
        "bijection with default weights": ProbabilisticBijection(S, R, S.basement_swap(1).forward),
        "failure": naive.failures()[2],
        "bijections": ProbabilisticBijections(S, R),
        "rules": ProbabilisticBijections(S, R, alike=lambda T, U: T.maj() - U.maj()),
        "obstruction": ProbabilisticBijections(S, R, domain_weight=lambda T: q).obstruction(),
        "relation": M.relations([M.classical()[0, 1, 0], M.gen(0), M.gen(1)])[0],
        "picture with labels": S[1].picture(labels=S.diagram().arm, descents=True, box=(1, 1)),
        "picture in parts": S.basement_swap(1).picture(),
        "picture with balls": MultilineQueues([2, 0, 3])[4].picture(),
    }


if __name__ == "__main__":
    save(stored_objects(), str(FOLDER / sys.argv[1]))
    save(own_basis_element(), str(FOLDER / "own_basis" / sys.argv[1]))
    save(own_relative_basis_element(), str(FOLDER / "own_relative_basis" / sys.argv[1]))
    path = FOLDER / "checkpoints" / sys.argv[1]
    sweep(with_a_witness, cases=[(1, 2), (5, 3), (0, "a")], checkpoint=path, progress=False)
