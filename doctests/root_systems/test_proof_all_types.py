"""The steps of ``docs/proof-all-types.md``, with roots and operators that are not the package's."""

from collections import Counter
from itertools import product
from math import prod

import pytest
from sage_environment import QQ

from sage_permbasement import KoornwinderPolynomials, RelativeMacdonaldPolynomials

# The parameters are squares, and these are their roots: for the short roots, and for the long.
ROOTS_OF_T = QQ(2) / 3, QQ(5) / 7
q = QQ(3) / 11
B2, C2, G2 = [(1, -1), (0, 1)], [(1, -1), (0, 2)], [(0, 1, -1), (1, -2, 1)]


def dot(u, v):
    return sum(a * b for a, b in zip(u, v))


def pairing(mu, beta):
    return QQ(2 * dot(mu, beta)) / dot(beta, beta)


def plus(u, v, times=1):
    return tuple(a + times * b for a, b in zip(u, v))


def reflect(mu, beta):
    return plus(mu, beta, -pairing(mu, beta))


def combine(*terms):
    """Add multiples of polynomials, which are dicts from exponents to coefficients."""
    total = Counter()
    for c, f in terms:
        for mu, a in f.items():
            total[mu] += c * a
    return {mu: a for mu, a in total.items() if a}


def times_x(weight, f):
    return {plus(mu, weight): c for mu, c in f.items()}


class System:
    """An element z of the Weyl group is the weight z rho. Only Koornwinder's case has an ``A``."""

    def __init__(self, simple, A=None):
        self.simple, self.A, self.positive = simple, A, list(simple)
        for beta in self.positive:
            higher = {reflect(beta, alpha) for alpha in simple if pairing(beta, alpha) < 0}
            self.positive += sorted(higher - set(self.positive))
        self.rho = tuple(map(sum, zip(*self.positive)))
        self.phi = max(self.positive, key=lambda beta: (-dot(beta, beta), dot(beta, self.rho)))
        self.group, self.word = [self.rho], {self.rho: ()}
        for z in self.group:
            for alpha in simple:
                if reflect(z, alpha) not in self.word:
                    self.word[reflect(z, alpha)] = (alpha, *self.word[z])
                    self.group.append(reflect(z, alpha))

    def act(self, z, mu):
        for alpha in reversed(self.word[z]):
            mu = reflect(mu, alpha)
        return mu

    def times_reflection(self, z, beta):
        return self.act(z, reflect(self.rho, beta))

    def inverts(self, z, beta):
        return dot(self.act(z, beta), self.rho) < 0

    def root_of_t(self, beta):
        return ROOTS_OF_T[dot(beta, beta) > dot(self.phi, self.phi)]

    def delta(self):
        root = self.root_of_t(self.phi)
        return root - 1 / root if self.A is None else self.A / root

    def hecke(self, alpha, f):
        t, top, step = self.root_of_t(alpha) ** 2, [], alpha
        if self.A is not None and dot(alpha, alpha) == 1:
            top, step = [(-self.A, alpha)], plus(alpha, alpha)
        terms = [(t, f)]
        for mu, c in f.items():
            k = int(pairing(mu, step))
            string = {plus(mu, step, j): 1 for j in range(min(-k, 0), max(-k, 0))}
            quotient = combine((c if k > 0 else -c, string))
            terms += [(1, quotient), *((a, times_x(e, quotient)) for a, e in [*top, (-t, step)])]
        return combine(*terms)

    def U(self, z, f):
        for alpha in reversed(self.word[z]):
            f = combine((1 / self.root_of_t(alpha), self.hecke(alpha, f)))
        return f

    def sign(self, mu, beta):
        if beta not in self.positive:
            return -self.sign(mu, tuple(-a for a in beta))
        return 1 if pairing(mu, beta) > 0 else -1

    def kappa(self, z, mu):
        inverted = [beta for beta in self.positive if self.inverts(z, beta)]
        return prod((self.root_of_t(beta) ** self.sign(mu, beta) for beta in inverted), start=QQ(1))

    def steps(self, mu):
        """Yield the node, the root and the end of each step from mu."""
        if pairing(mu, self.phi) <= 0:
            yield 0, self.phi, plus(reflect(mu, self.phi), self.phi)
        for i, alpha in enumerate(self.simple, 1):
            if pairing(mu, alpha) > 0:
                yield i, alpha, reflect(mu, alpha)

    def weights(self):
        return [mu for mu in product((-1, 0, 1), repeat=len(self.rho)) if self.is_weight(mu)]

    def is_weight(self, mu):
        return self.simple != G2 or not sum(mu)


@pytest.mark.parametrize("simple", [B2, C2, G2], ids=str)
def test_lemma_1_on_the_signs_and_the_scalars(simple):
    R = System(simple)
    for mu in R.weights():
        for _, root, nu in R.steps(mu):
            assert all(R.sign(nu, beta) == R.sign(mu, reflect(beta, root)) for beta in R.positive)
            s = reflect(R.rho, root)
            for z in R.group:
                assert R.kappa(z, nu) * R.kappa(s, mu) == R.kappa(R.times_reflection(z, root), mu)


@pytest.mark.parametrize("simple, A", [(B2, None), (C2, None), (G2, None), (B2, QQ(13))], ids=str)
def test_lemma_2_on_the_affine_step(simple, A):
    R = System(simple, A)
    f = dict(zip(R.weights(), range(1, 5)))
    shifted = times_x(R.phi, R.U(reflect(R.rho, R.phi), f))
    for z in R.group:
        crossed = times_x(R.act(z, R.phi), R.U(R.times_reflection(z, R.phi), f))
        folded = -R.delta() * int(R.inverts(z, R.phi)), R.U(z, f)
        assert R.U(z, shifted) == combine((1, crossed), folded)


def algebra(name, rank):
    short, long = (root**2 for root in ROOTS_OF_T)
    if name == "Koornwinder":
        return KoornwinderPolynomials(rank, q, long, 2, -short / 2, 5, 7), 2 - short / 2
    return RelativeMacdonaldPolynomials(name, q=q, t=(short, long)), None


@pytest.mark.parametrize(
    "name, simple", [("B2~", B2), ("C2~", C2), (["D", 3, 2], B2), ("Koornwinder", B2)], ids=str
)
def test_the_theorem_with_the_coefficients_of_the_proof(name, simple):
    """Read g from the assumed recursion, and compare the c of the proof with the package's."""
    M, A = algebra(name, len(simple))
    R = System(simple, A)

    def E(mu, z):
        classical = {tuple(e): c for e, c in M.monomial_basis()(M.E()[mu])}
        return combine((R.kappa(z, mu), R.U(z, classical)))

    for mu in R.weights():
        for i, root, nu in R.steps(mu):
            s, weight = reflect(R.rho, root), root if i == 0 else (0,) * len(mu)
            rest = combine((1, E(nu, R.rho)), (-1, times_x(weight, E(mu, s))))
            g = rest.get(mu, 0)
            change = R.root_of_t(root) ** 2 - 1 if i else -R.delta() * R.kappa(s, mu)
            for z in R.group:
                c = (g + change * int(R.inverts(z, root))) * R.kappa(z, nu) / R.kappa(z, mu)
                crossed = times_x(R.act(z, weight), E(mu, R.times_reflection(z, root)))
                assert E(nu, z) == combine((1, crossed), (c, E(mu, z)))
                word = [simple.index(alpha) + 1 for alpha in R.word[z]]
                assert c == M.three_term_coefficient(i, mu, word=word)
        for alpha in simple:
            if not pairing(mu, alpha):
                assert all(E(mu, R.times_reflection(z, alpha)) == E(mu, z) for z in R.group)
