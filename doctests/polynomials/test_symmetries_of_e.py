"""The standard identities of the E: symmetries, limits, duality and the Cauchy identity."""

from itertools import product
from math import prod

import pytest
import reference
from cases import K, pairs, q, shapes, t
from sage_environment import QQ, infinity

from sage_permbasement import PermutedBasementMacdonaldPolynomials as Algebra

M = Algebra(3)
terms = reference.terms
a, b = QQ(3) / 7, QQ(5) / 11
N, BAR = Algebra(3, a, b, laurent=True), Algebra(3, 1 / a, 1 / b, laurent=True)


def complement(basement):
    return [4 - letter for letter in basement]


def point(nu, q=a, t=b):
    ranks = [sum(g >= h + (j < i) for j, g in enumerate(nu)) - 1 for i, h in enumerate(nu)]
    return [q**h / t**k for h, k in zip(nu, ranks)]


def test_symmetries():
    for shape, basement in pairs(3, 3)[::2]:
        p, bar = terms(N.E(basement)[shape].expand()), terms(BAR.E(basement)[shape].expand())
        negated = [-h for h in shape[::-1]]
        assert {e[::-1]: c for e, c in bar.items()} == terms(
            N.E(complement(basement))[shape].expand()
        )
        inverted = {tuple(-k for k in e): c for e, c in bar.items()}
        assert inverted == terms(N.E(basement[::-1])[negated].expand())
        inverted = {tuple(-k for k in e[::-1]): c for e, c in p.items()}
        assert inverted == terms(N.E(complement(basement[::-1]))[negated].expand())


def limit(c, variable):
    top, bottom = (p.polynomial(K.ring()(variable)) for p in (c.numerator(), c.denominator()))
    assert top.degree() <= bottom.degree()
    return K(top[bottom.degree()]) / K(bottom.leading_coefficient())


def test_limits():
    for shape, basement in pairs(3, 3)[::5]:
        f = M.E(basement)[shape]
        for v in q, t:
            expected = {e: x for e, c in terms(f.expand()).items() if (x := limit(c, v))}
            assert terms(f.specialize(**{str(v): infinity}).expand()) == expected
        both = f.specialize(q=infinity, t=infinity)
        assert both == f.subs(q=infinity).subs(t=infinity) == f.subs(t=infinity).subs(q=infinity)
    with pytest.raises(ValueError, match="no free variable"):
        Algebra(2, q=2).classical()[0, 1].specialize(q=infinity)


def test_duality():
    for (alpha, sigma), beta in product(pairs(3, 2)[::3], shapes(3, 2)):
        inverse = [sigma.index(k) + 1 for k in (1, 2, 3)]
        f, g = N.E(sigma)[alpha], N.E(complement(inverse[::-1]))[beta]
        origin = point((0, 0, 0))
        assert f(point(beta[::-1])) / f(origin) == g(point(alpha[::-1])) / g(origin)


@pytest.mark.parametrize("basement", [(3, 2, 1), (2, 3, 1)])
def test_cauchy_identity(basement):
    ring = QQ["x0,x1,x2,z0,z1,z2"]
    x, z = ring.gens()[:3], ring.gens()[3:]

    def series(top, u):
        """The q-binomial theorem for (top u)_oo / (u)_oo."""
        return sum(
            u**m * prod((1 - top * a**r) / (1 - a ** (r + 1)) for r in range(m)) for m in range(3)
        )

    kernel = ring.one()
    for i, j in product(range(3), repeat=2):
        kernel *= series(a * b if i == j else b, x[i] * z[j] * (a if i > j else 1))
        kernel = ring({e: c for e, c in kernel.dict().items() if sum(e) <= 4})
    total = 0
    for shape in shapes(3, 2):
        hooks = [
            (reference.leg(shape, u) + 1, len(reference.arm_set(shape, u)))
            for u in reference.boxes(shape)
        ]
        weight = prod((1 - a**i * b ** (j + 1)) / (1 - a**i * b**j) for i, j in hooks)
        total += (
            weight
            * Algebra(3, a, b).E(basement)[shape](x)
            * Algebra(3, 1 / a, 1 / b).E(basement)[shape](z)
        )
    assert total == kernel
