"""The definitions, transcribed naively and sharing no code with the package."""

from itertools import product
from math import inf, prod

from cases import K, q, t


def boxes(shape, lowest=1):
    return [(i + 1, r) for i, h in enumerate(shape) for r in range(lowest, h + 1)]


def arm_set(shape, u):
    i, r = u
    return [
        (j, s)
        for j, s in boxes(shape, 0)
        if (s == r - 1 and j < i and shape[j - 1] < shape[i - 1])
        or (s == r and j > i and shape[j - 1] <= shape[i - 1])
    ]


def leg(shape, u):
    return shape[u[0] - 1] - u[1]


def attacks(u, v):
    return (u[1] == v[1] and u[0] < v[0]) or (v[1] == u[1] - 1 and v[0] < u[0])


def chi(a, b):
    return int((abs(a), a < 0) > (abs(b), b < 0) or (a == b and a < 0))


def chi3(a, b, c):
    return chi(a, b) + chi(b, c) - chi(a, c)


def twinv(shape, basement):
    n = len(shape)
    pairs = [(k, m) for k in range(n) for m in range(k + 1, n)]
    return sum(shape[k] >= shape[m] and basement[k] < basement[m] for k, m in pairs)


def denominator(shape, u):
    return 1 - q ** (1 + leg(shape, u)) * t ** (1 + len(arm_set(shape, u)))


class Filling:
    def __init__(self, columns, basement):
        self.columns = tuple(map(tuple, columns))
        self.shape = tuple(map(len, columns))
        self.boxes = boxes(self.shape)
        self.lowest = 1 if basement is None else 0
        floor = basement or [inf] * len(columns)
        self.at = {(i, r): (floor[i - 1], *columns[i - 1])[r] for i, r in boxes(self.shape, 0)}

    def south(self, u):
        return self.at[u[0], u[1] - 1]

    def descents(self):
        return [u for u in self.boxes if chi(self.at[u], self.south(u))]

    def maj(self):
        return sum(leg(self.shape, u) + 1 for u in self.descents())

    def triples(self, value):
        return [
            (u, v, (u[0], u[1] - 1))
            for u in self.boxes
            for v in arm_set(self.shape, u)
            if chi3(self.at[u], self.at[v], self.south(u)) == value
        ]

    def content(self, letters):
        return tuple(sum(abs(self.at[u]) == k + 1 for u in self.boxes) for k in range(letters))

    def is_non_attacking(self):
        every = boxes(self.shape, self.lowest)
        return not any(
            attacks(u, v) and abs(self.at[u]) == abs(self.at[v]) for u in every for v in every
        )

    def weight(self):
        changes = [u for u in self.boxes if self.at[u] != self.south(u)]
        factors = prod(((1 - t) / denominator(self.shape, u) for u in changes), start=K.one())
        return q ** self.maj() * t ** len(self.triples(0)) * factors

    def signed_numerator(self):
        bars = sum(self.at[u] < 0 for u in self.boxes)
        return q ** self.maj() * t ** len(self.triples(0)) * (-t) ** bars


def fillings(shape, basement, letters, signed=False):
    alphabet = [s * k for k in range(1, letters + 1) for s in ((1, -1) if signed else (1,))]
    for columns in product(*(product(alphabet, repeat=h) for h in shape)):
        yield Filling(columns, basement)


def terms(p):
    return {tuple(e): c for e, c in p.dict().items()}


def specialize(c, q_value, t_value, field):
    """Substitute in a reduced fraction; a pole raises ZeroDivisionError."""
    a, b = field(q_value), field(t_value)
    top, bottom = (
        sum((field(x) * a**i * b**j for (i, j), x in terms(part).items()), field.zero())
        for part in (c.numerator(), c.denominator())
    )
    if not bottom:
        raise ZeroDivisionError
    return top / bottom


def specialize_terms(p, q_value, t_value, field):
    values = {e: specialize(c, q_value, t_value, field) for e, c in terms(p).items()}
    return {e: c for e, c in values.items() if c}


def substitute(p, images):
    ring = p.parent()
    monomials = ((c, prod(x**k for x, k in zip(images, e))) for e, c in terms(p).items())
    return sum((c * m for c, m in monomials), ring.zero())


def divided_difference(p, k):
    ring, x = p.parent(), p.parent().gens()
    total = ring.zero()
    for e, c in terms(p).items():
        a, b = e[k - 1], e[k]
        rest = c * prod(x[j] ** e[j] for j in range(len(e)) if j not in (k - 1, k))
        string = sum(x[k - 1] ** j * x[k] ** (a + b - 1 - j) for j in range(min(a, b), max(a, b)))
        total += rest * string * (1 if a > b else -1)
    return total


def hecke(p, k, t=t):
    x = p.parent().gens()
    return t * p - (t * x[k - 1] - x[k]) * divided_difference(p, k)


def shift(p, q=q):
    x = p.parent().gens()
    return substitute(p, [q * x[-1], *x[:-1]])


def cherednik(p, i, q=q, t=t):
    for k in range(i - 1, 0, -1):
        p = hecke(p, k, t)
    p = shift(p, q)
    for k in range(p.parent().ngens() - 1, i - 1, -1):
        p = (hecke(p, k, t) + (1 - t) * p) * (1 / t)
    return p


def demazure(gamma, ring, atom=False):
    """A key polynomial or an atom, by Demazure's operators."""
    x = ring.gens()
    for k in range(1, len(gamma)):
        if gamma[k - 1] < gamma[k]:
            p = demazure((*gamma[: k - 1], gamma[k], gamma[k - 1], *gamma[k + 1 :]), ring, atom)
            return divided_difference(x[k - 1] * p, k) - (p if atom else 0)
    return prod((v**e for v, e in zip(x, gamma)), start=ring.one())
