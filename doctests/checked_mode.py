"""
The checked mode: every bound and every exact division of the kernel is verified as it is used.

An overflow changes the digits that are read back, so reading alone cannot find it. Each
result is therefore also compared, at one point modulo a prime, with what its operands give.
Each operation runs a second time on operands whose bounds are exact, where a bound that is
too small has no slack to hide in.

The fixture ``checked`` turns it on, and ``pytest --checked`` does so for every test.
"""

from collections import defaultdict
from functools import cache
from math import prod

from sage_permbasement._kernel.arithmetic import quotients
from sage_permbasement._kernel.arithmetic.digits import digits_of
from sage_permbasement._kernel.arithmetic.domains import Domain
from sage_permbasement._kernel.arithmetic.polynomials import Polynomial
from sage_permbasement._kernel.identities import dual_grid
from sage_permbasement._kernel.identities.dual_form import DualAction
from sage_permbasement._kernel.recursion import (
    expansion,
    grid_steps,
    inhomogeneous,
    one_variable,
    ring_steps,
    routes,
)

PRIME, Q, T = 2**89 - 1, 3**50, 5**37


class BrokenBound(BaseException):
    """No ``except Exception`` in the package or in Sage can swallow this."""


def require(condition, message):
    if not condition:
        raise BrokenBound(message)


@cache
def monomial(i, j):
    return pow(Q, i, PRIME) * pow(T, j, PRIME) % PRIME


def at_point(terms):
    return sum(int(c) * monomial(*exponent) for exponent, c in terms.items()) % PRIME


def image(p):
    return at_point(p.terms()) if isinstance(p, Polynomial) else int(p)


def image_of_quotient(x):
    factors = prod(pow(at_point(f.terms), e, PRIME) for f, e in x.powers.items())
    return image(x.rest) * monomial(*x.shift) * factors * pow(x.divisor, -1, PRIME) % PRIME


def true_bound(terms):
    return max(map(abs, terms.values()), default=0)


def tight(p):
    if isinstance(p, Polynomial) and p.bound != true_bound(p.terms()):
        return Polynomial(p.rows, p.bits, true_bound(p.terms()))
    return p


def checked_constructor(construct):
    def checked(self, rows, bits, bound):
        construct(self, rows, bits, bound)
        require(true_bound(self.terms()) <= bound, "a coefficient is above its bound")
        require(bound < 2 ** (bits - 1), "a bound does not fit its bits")
        require(all(rows.values()) and min(rows, default=0) >= 0, "a row is 0, or below q^0")

    return checked


# What must vanish, for the result r of each operation on p. A quotient is None if there is none.
RESIDUES = {
    "__add__": lambda r, p, other: image(r) - image(p) - image(other),
    "__sub__": lambda r, p, other: image(r) - image(p) + image(other),
    "__mul__": lambda r, p, other: image(r) - image(p) * image(other),
    "shifted": lambda r, p, a, b: image(r) - image(p) * monomial(a, b),
    "times_binomial": lambda r, p, a, b: image(r) - image(p) * (1 - monomial(a, b)),
    "over_binomial": lambda r, p, a, b: image(r) * (1 - monomial(a, b)) - image(p),
    "over": lambda r, p, other: image(r) * image(other) - image(p),
}


def checked_operation(name, operation):
    def checked(*operands):
        for given in [*map(tight, operands)], operands:
            result = operation(*given)
            require(
                result is None or not RESIDUES[name](result, *given) % PRIME, f"{name} is wrong"
            )
        return result

    return checked


def checked_sum(add):
    def checked(terms):
        exact = [quotients.Quotient(tight(x.rest), x.shift, x.powers, x.divisor) for x in terms]
        expected = sum(map(image_of_quotient, terms)) % PRIME
        for given in exact, terms:
            result = add(given)
            require(image_of_quotient(result) == expected, "a sum of quotients is wrong")
        return result

    return checked


def checked_division(domain):
    divide = vars(domain)["divide"]

    def checked(a, b):
        quotient = divide(a, b)
        require(quotient * b == a, "an exact division has a remainder")
        return quotient

    return checked


def hecke(f, k):
    """T_k by its definition, on residues."""
    result = defaultdict(int)
    for e, c in f.items():
        before, (a, b), after = e[: k - 1], e[k - 1 : k + 1], e[k + 1 :]
        result[(*before, b, a, *after)] += T * c
        for j in range(min(a, b), max(a, b)):
            result[(*before, j, a + b - j, *after)] += (1 - T if a > b else T - 1) * c
    return result


def plus(f, scale, g):
    return {e: f.get(e, 0) + scale * g.get(e, 0) for e in {*f, *g}}


def step_by_definition(step, f):
    """Take a step, up to a scalar."""
    if isinstance(step, routes.Start):
        return {step.exponent: 1}
    if isinstance(step, routes.SwapLetters):
        return plus(hecke(f, step.k), 1 - T if step.inverse else 0, f)
    if isinstance(step, routes.SwapColumns):
        return plus(hecke(f, step.k), (1 - T) * pow(1 - monomial(*step.binomial), -1, PRIME), f)
    if isinstance(step, routes.SumOverCosets):
        total = f
        for k in range(step.top, 0, -1):
            f = hecke(f, k)
            total = plus(total, 1, f)
        return total
    for _ in range(step.amount):
        f = {(e[-1], *e[:-1]): c * monomial(-e[-1], 0) for e, c in f.items()}
    return {(e[0] + (step.new_box is not None), *e[1:]): c for e, c in f.items()}


def require_proportional(ours, theirs):
    theirs = {e: c % PRIME for e, c in theirs.items() if c % PRIME}
    require(ours.keys() == theirs.keys(), "a step has the wrong monomials")
    first = next(iter(ours))
    residues = (ours[e] * theirs[first] - theirs[e] * ours[first] for e in ours)
    require(not any(x % PRIME for x in residues), "a step has wrong coefficients")


def grid_terms(value, grid):
    return {divmod(k, grid.width): c for k, c in enumerate(digits_of(value, grid.bits)) if c}


def read_form(form, packing):
    """Verify the bounds of a form; return its residues and its true bound."""
    polynomials = [grid_terms(value, form.grid) for value in form.terms.values()]
    bound = max(map(true_bound, polynomials))
    require(bound <= form.bound < 2 ** (form.grid.bits - 1), "a bound on the grid is wrong")
    t_degree = max(j for p in polynomials for _, j in p)
    require(t_degree <= form.t_degree < form.grid.width, "a degree on the grid is wrong")
    return dict(zip(packing.unpack(form.terms), map(at_point, polynomials))), bound


def require_exponents(f, packing):
    largest = max((part for e in packing.unpack(f) for part in e), default=0)
    require(largest <= packing.largest, "an exponent is above its bound")
    require(2 * largest < 2**packing.width, "a field cannot hold the sum of two exponents")


def checked_grid_step(take_step):
    def checked(step, form, packing, kept=None):
        before, forms = {}, [form]
        if not isinstance(step, routes.Start):
            before, bound = read_form(form, packing)
            forms.insert(0, form._replace(bound=bound))
        expected = step_by_definition(step, before)
        if kept is not None:
            expected = {e: c for e, c in expected.items() if packing.pack(e) in kept}
        for given in forms:
            result = take_step(step, given, packing, kept)
            if not result.terms:
                require(not any(c % PRIME for c in expected.values()), "a step has lost its terms")
                continue
            require_exponents(result.terms, packing)
            require_proportional(read_form(result, packing)[0], expected)
        return result

    return checked


def checked_ring_step(take_step):
    def checked(step, f, packing, domain):
        result = take_step(step, f, packing, domain)
        require_exponents(result, packing)
        return result

    return checked


def checked_dual_division(make):
    def checked(arithmetic, a, b):
        divide = make(arithmetic, a, b)

        def checked_divide(value):
            quotient = divide(value)
            top, result = (at_point(grid_terms(x, arithmetic.grid)) for x in (value, quotient))
            require(not (result * (1 - monomial(a, b)) - top) % PRIME, "a dual division is wrong")
            return quotient

        return checked_divide

    return checked


class Residues:
    """The arithmetic of the dual form at one point, where nothing can overflow."""

    zero = 0

    def times_monomial(self, a, b):
        return lambda c: c * monomial(a, b) % PRIME

    def over_binomial(self, a, b):
        return lambda c: c * pow(1 - monomial(a, b), -1, PRIME) % PRIME


def checked_dual_step(times_variable):
    def checked(action, f, letter):
        result, arithmetic = times_variable(action, f, letter), action._arithmetic
        if not isinstance(arithmetic, dual_grid.GridArithmetic):
            return result
        before, after = (
            {k: grid_terms(c, arithmetic.grid) for k, c in g.items()} for g in (f, result)
        )
        bound = 2 * (2 * len(action._basement) - 1) << arithmetic.level
        require(all(true_bound(p) <= bound for p in after.values()), "a dual bound is wrong")
        degrees = (j for p in after.values() for _, j in p)
        require(max(degrees, default=0) <= arithmetic.t_degree, "a dual degree is wrong")
        at_one_point = DualAction(action._basement, Residues())
        expected = times_variable(at_one_point, {k: at_point(p) for k, p in before.items()}, letter)
        found = {k: at_point(p) for k, p in after.items()}
        require(
            not any(c % PRIME for c in plus(found, -1, expected).values()), "a dual step is wrong"
        )
        return result

    return checked


def checked_in_one_variable(expand):
    def checked(domain, shape, basement):
        ours, theirs = expand(domain, shape, basement), expansion.expand(domain, shape, basement)
        found, expected = (
            {e: image(f.read(c)) for e, c in f.numerators.items()} for f in (ours, theirs)
        )
        require_proportional(found, expected)
        return ours

    return checked


def turn_on(monkeypatch):
    def wrap(owner, name, wrapper):
        monkeypatch.setattr(owner, name, wrapper(getattr(owner, name)))

    wrap(Polynomial, "__init__", checked_constructor)
    for name in RESIDUES:
        wrap(Polynomial, name, lambda operation, name=name: checked_operation(name, operation))
    wrap(quotients, "_sum", checked_sum)
    wrap(grid_steps, "take_step", checked_grid_step)
    wrap(ring_steps, "take_step", checked_ring_step)
    wrap(inhomogeneous, "take_step", checked_ring_step)
    wrap(one_variable, "expand", checked_in_one_variable)
    wrap(dual_grid.GridArithmetic, "_over_binomial", checked_dual_division)
    wrap(DualAction, "_times_variable", checked_dual_step)
    division = property(checked_division, lambda domain, divide: vars(domain).update(divide=divide))
    monkeypatch.setattr(Domain, "divide", division, raising=False)
