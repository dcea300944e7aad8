"""Sage's weights and characters, read as shapes and polynomials."""

import pytest
import sage_environment as sage
from cases import q, shapes, t
from sage_environment import QQ, RootSystem

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import SkylineCrystal

M = Algebra(3)
E = M.classical()
K = M.key_basis()
f = E[0, 2, 1]


def test_weights_are_shapes():
    weight = RootSystem(["A", 2]).ambient_space()([0, 2, 1])
    assert E[weight] == E(weight) == f and f[weight] == 1 and M.key(weight) == K[0, 2, 1]
    for other in RootSystem(["B", 3]).ambient_space(), RootSystem(["A", 3]).weight_lattice():
        with pytest.raises(TypeError, match="ambient_space"):
            E[other.an_element()]


def test_sages_nonsymmetric_macdonald_polynomials():
    theirs = sage.NonSymmetricMacdonaldPolynomials(["A", 2, 1], q=q, q1=t, q2=-1)
    for mu in shapes(3, 2):
        g = theirs[theirs.keys()(list(mu))]
        assert E(g) == E[mu] == g
    negative = theirs[theirs.keys()([0, -1, 1])]
    assert Algebra(3, laurent=True).classical()(negative).monomial_coefficients() == {(0, -1, 1): 1}
    with pytest.raises(ValueError, match="laurent=True"):
        E(negative)


def test_demazure_characters():
    space = RootSystem(["A", 2]).ambient_space()
    top = space.algebra(QQ).monomial(space([2, 1, 0]))
    assert K(space.algebra(QQ).demazure_operators()[1, 2](top)) == K[1, 0, 2]
    assert K(sage.WeylCharacterRing("A2")(2, 1, 0)) == K[0, 1, 2]
    special = sage.WeylCharacterRing("A2", style="coroots")
    assert K(special.demazure_character((2, 1), [1])) == K[1, 3, 0]
    with pytest.raises(ValueError, match="integer exponents: the degrees"):
        K(special(1, 0) + special(0, 1))


@pytest.mark.parametrize("shape", [(0, 2, 0), (1, 0, 3), (3, 1, 0), (0, 0, 0)], ids=str)
def test_the_character_of_a_crystal(shape):
    B = SkylineCrystal(shape)
    assert B.character() == B.character().parent().sum_of_monomials(T.weight() for T in B)
    R = sage.WeylCharacterRing("A2")
    if list(shape) == sorted(shape, reverse=True):
        assert B.character(R) == sum(R(T.weight()) for T in B.module_generators)
    else:
        with pytest.raises(ValueError, match="not symmetric"):
            B.character(R)
