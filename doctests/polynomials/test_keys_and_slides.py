"""Keys, atoms and fundamental slides, by their definitions."""

from itertools import accumulate

import pytest
import reference
import sage_environment as sage
from cases import K, basements, shapes
from sage_environment import GF, QQ, ZZ, Composition, dumps, loads

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import clear_caches
from sage_permbasement._kernel.recursion import expansion

M = Algebra(3)
P = M.polynomial_ring()
Sym, QSym = sage.SymmetricFunctions(K), sage.QuasiSymmetricFunctions(QQ)


def test_keys_and_atoms_are_built_by_demazure_operators():
    for gamma in shapes(3, 4):
        assert M.key_basis()[gamma].expand() == reference.demazure(gamma, P)
        assert M.atom_basis()[gamma].expand() == reference.demazure(gamma, P, atom=True)
        for b in basements(3):
            assert M.atom_basis(b)[gamma] == Algebra(3, 0, 0).E(b)[gamma].expand("fillings")


def test_slides_by_their_definition():
    def flat(a):
        return Composition([part for part in a if part])

    S = Algebra(4).slide_basis()
    for a in shapes(4, 4)[1:]:
        expected = {
            b: 1
            for b in shapes(4, sum(a))
            if all(map(int.__ge__, accumulate(b), accumulate(a))) and flat(b).is_finer(flat(a))
        }
        assert reference.terms(S[a].expand()) == expected
        assert all(c in ZZ and ZZ(c) > 0 for _, c in S(Algebra(4).key(a)))


@pytest.mark.parametrize("N", [M, Algebra(3, 2, 3, GF(101)), Algebra(3, t=0)])
def test_they_work_as_any_basis(N):
    f = N.E([2, 3, 1])[0, 2, 1] + N.q()
    for B in N.key_basis(), N.atom_basis(), N.atom_basis([2, 3, 1]), N.slide_basis():
        g = B(f)
        assert g.expand() == f.expand() and N.classical()(g) == f and loads(dumps(g)) == g
        assert (g * B[0, 1, 1]).expand() == f.expand() * B[0, 1, 1].expand()
        assert (B[1, 0, 2] * B[0, 1, 1]).expand() == B[1, 0, 2].expand() * B[0, 1, 1].expand()
        assert g.hecke(2).parent() is B and g.hecke(2) == f.hecke(2) and g.cross_check()
        sage.TestSuite(B).run(raise_on_failure=True)
    assert N.key_basis()(f).subs(q=0).parent().storage_name == "key"


def test_slides_of_higher_degree():
    assert M.slide_basis()[0, 5, 3] == QSym.F()[5, 3]
    assert M.slide_basis()[6, 0, 2].cross_check("values")


@pytest.mark.parametrize("algorithm", ["fillings", "signed"])
def test_keys_and_atoms_expand_by_the_algorithm_that_is_asked_for(monkeypatch, algorithm):
    M = Algebra(3)
    elements = [M.q() * M.key_basis()[0, 2, 1], M.atom_basis([2, 3, 1])[1, 0, 2]]
    expected = [f.expand() for f in elements]
    clear_caches()
    monkeypatch.setattr(expansion, "expand", None)
    assert [f.expand(algorithm) for f in elements] == expected


def test_a_slide_polynomial_with_few_monomials_is_not_refused():
    S = Algebra(10).slide_basis()
    f, g = S[6, 6, 6, 4, 1, 5, 4, 0, 1, 2], S[1, 1, 0, 1, 1, 1, 0, 0, 1, 1]
    point = range(2, 12)
    assert (f * g)(*point) == f(*point) * g(*point)
