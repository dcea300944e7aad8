"""Keys and atoms in the other types, against Sage's characters and crystals, and against E."""

from collections import Counter

import pytest
from sage.combinat.crystals.littelmann_path import CrystalOfLSPaths
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.combinat.root_system.weyl_group import WeylGroup
from sage_environment import QQ, vector

from sage_permbasement import KoornwinderPolynomials as Koornwinder
from sage_permbasement import PermutedBasementMacdonaldPolynomials as TypeA
from sage_permbasement import RelativeMacdonaldPolynomials as Relative
from sage_permbasement import TooLargeError

BC = CartanType(["BC", 2, 2])


def terms(f):
    return f.parent().realization_of().monomial_basis()(f).monomial_coefficients()


@pytest.mark.parametrize("name", ["A2", "B2", "C2", "G2", "B3"])
def test_keys_are_sages_demazure_characters(name):
    M, ring = Relative(f"{name}~"), WeylCharacterRing(name, style="coroots")
    rho = M.ambient_space().rho()
    for w in list(M.weyl_group())[:: 7 if name == "B3" else 1]:
        character = ring.demazure_character(rho, w.reduced_word())
        # In type A, Sage has the weights of SL(n).
        shift = max(character.support(), key=rho.inner_product) - rho
        expected = {tuple((x - shift).to_vector()): c for x, c in character}
        assert terms(M.key(w.action(rho))) == expected


@pytest.mark.parametrize("name", ["B2", "C2", "G2"])
def test_keys_and_atoms_are_parts_of_sages_crystals(name):
    M = Relative(f"{name}~")
    crystal, space = CrystalOfLSPaths(CartanType(name), [1, 1]), M.ambient_space()

    def weights(paths):
        return Counter(tuple(space(path.weight()).to_vector()) for path in paths)

    def demazure_crystal(w):
        paths = set(crystal.module_generators)
        for i in reversed(w.reduced_word()):
            paths = {b.f_string([i] * k) for b in paths for k in range(b.phi(i) + 1)}
        return paths

    for w in M.weyl_group():
        paths, weight = demazure_crystal(w), w.action(space.rho())
        assert terms(M.key(weight)) == weights(paths)
        own = paths.difference(*map(demazure_crystal, w.bruhat_lower_covers()))
        assert terms(M.atom(weight)) == weights(own)


@pytest.mark.parametrize("cartan_type", ["A2~", "B2~", "G2~", ["D", 3, 2], BC, BC.dual()], ids=str)
def test_atoms_are_the_e_at_zero(cartan_type):
    M = Relative(cartan_type)
    for f in list(M.cases(1 if cartan_type == "G2~" else 2))[::3]:
        z, [mu] = f.parent().basement(), f.support()
        leading = z.action(M.ambient_space().from_vector(vector(QQ, mu)))
        assert M.atom_basis(z)[leading] == M.monomial_basis()(f).specialize(q=0, t=0)


def test_koornwinder_has_the_keys_of_type_c():
    M, C = Koornwinder(2), Relative("C2~")
    for weight in [(-2, 1), (0, -1), (1, -2), (-2, -2)]:
        assert terms(M.key(weight)) == terms(C.key(weight))
        assert terms(M.atom(weight)) == terms(C.atom(weight))
    assert M.atom_basis([1, 2])[-2, 1] == M.key([-2, 1])


def test_type_a_in_both_algebras():
    for weight in [(0, 2, 1), (1, 0, 3), (0, 1, 1)]:
        assert terms(Relative("A2~").key(weight)) == terms(TypeA(3).key(weight))
        assert terms(Relative("A2~").atom(weight)) == terms(TypeA(3).atom(weight))


def test_sizes():
    M = Relative("E8~")
    rho = M.ambient_space().rho()
    assert len(terms(M.key(1000 * rho))) == 1 and len(terms(M.key(rho.simple_reflection(3)))) == 2
    f = M.monomial_basis()[rho]
    for job in M.key(-rho).expand, f.weyl_symmetrize, lambda: f.hecke_symmetrize(range(1, 9)):
        with pytest.raises(TooLargeError):
            job()


def test_a_product_with_one_needs_no_expansion():
    E = Relative("A5~").E()
    f = E[range(6)]
    assert f * E.one() == f**1 == f


@pytest.mark.parametrize("name", ["G2", "B2", "E6"])
def test_equality_with_characters_in_the_style_of_coroots(name):
    M, ring = Relative(f"{name}~", q=0, t=0), WeylCharacterRing(name, style="coroots")
    omega = M.ambient_space().fundamental_weight(1)
    ours = M.key(omega).weyl_symmetrize() if name == "E6" else M.symmetric(omega)
    assert ours == ring(omega) and ours != 2 * ring(omega)


def test_characters_of_sl_n_take_no_part_in_arithmetic():
    character = WeylCharacterRing("A2", style="coroots")(1, 0)
    with pytest.raises(TypeError):
        Relative("A2~", q=0, t=0).symmetric([1, 0, 0]) - character


def test_a_weyl_group_of_permutations():
    M, W = Relative("B3~"), WeylGroup("B3", implementation="permutation")
    w, f = W.from_reduced_word([3, 2, 1]), M.monomial_basis()[1, 0, 0]
    assert M.E(w) is M.E(word=[3, 2, 1]) and f.hecke(w) == f.hecke([1, 2, 3])
    w = WeylGroup("A2", implementation="permutation").from_reduced_word([2, 1])
    g = TypeA(6).gen(0)
    assert g.hecke(w) == g.hecke([1, 2])
