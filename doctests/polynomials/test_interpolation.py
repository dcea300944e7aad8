"""The interpolation polynomials, against their vanishing conditions."""

from itertools import permutations

import pytest
from cases import pairs, q, shapes, t
from sage_environment import QQ

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra
from sage_permbasement import PoleError, predicates, sweep

M = Algebra(3)
a, b = QQ(3) / 7, QQ(5) / 11


def point(nu, q=a, t=b):
    ranks = [sum(g >= h + (j < i) for j, g in enumerate(nu)) - 1 for i, h in enumerate(nu)]
    return [q**h / t**k for h, k in zip(nu, ranks)]


def test_interpolation_polynomials_vanish_and_have_e_on_top():
    for shape, basement in pairs(3, 3)[::3] + [(s, (3, 2, 1)) for s in shapes(3, 3)]:
        f = Algebra(3, a, b).interpolation_polynomial(shape, basement)
        assert f == M.interpolation_polynomial(shape, basement).subs(q=a, t=b)
        assert f.homogeneous_component(sum(shape)) == Algebra(3, a, b).E(basement)[shape]
        for nu in shapes(3, sum(shape)):
            if basement == (3, 2, 1):
                assert bool(f(point(nu))) == (nu == shape[::-1])
            elif sorted(nu) != sorted(shape):
                assert not f(point(nu))


def test_interpolation_in_orbits():
    P = M.interpolation_symmetric([2, 1])
    assert sum(map(M.interpolation_ASEP, permutations([2, 1, 0]))) == P and P.is_symmetric()
    for kappa in (3, 0, 0), (1, 1, 1), (2, 1, 0), (2, 2, 0), (4, 0, 0):
        assert bool(P([q**h / t**i for i, h in enumerate(kappa)])) == (
            kappa[0] > 1 and kappa[1] > 0
        )
    with pytest.raises(PoleError):
        Algebra(2, t=0).interpolation_ASEP([1, 0])
    with pytest.raises(ValueError, match="too large"):
        Algebra(8).interpolation_ASEP(range(8))


@pytest.mark.long
@pytest.mark.parametrize("name", ["interpolation_basement_swap", "interpolation_three_term"])
def test_the_papers_theorems_hold_for_interpolation_polynomials(name):
    assert sweep(getattr(predicates, name), 4, 3, progress=False)


@pytest.mark.parametrize("mu", [(0, 1, 0, 2), (1, 0, 0, 1, 1)])
def test_interpolation_in_more_variables(mu):
    n = len(mu)
    f = Algebra(n, a, b).interpolation_polynomial(mu[::-1], range(n, 0, -1))
    for nu in shapes(n, sum(mu)):
        higher = [sum(h + (j >= i) > nu[i] for j, h in enumerate(nu)) - 1 for i in range(n)]
        assert bool(f([a**h / QQ(b) ** k for h, k in zip(nu, higher)])) == (nu == mu)
