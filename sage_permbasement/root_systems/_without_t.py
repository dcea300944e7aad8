"""
The E_mu^z of a reduced type at t = 0, where their coefficients are polynomials in q.

At t = 0 a step i >= 1 of the recursion is the Demazure operator pi_i, and the step 0 is

    E_(s_0 mu) = x^phi E_mu^(s_phi) + g^- E_mu,

where g^- is 0 or a power of q. The definition of a basement divides by t, so we move the basement
by another rule. Let i be a node, with the root alpha_0 = -theta and x^alpha_0 = q x^-theta for the
affine one. Put k = <z mu, alpha_i>. Then, with a further factor q^k if i = 0,

    E_mu^(s_i z) = (pi_i - 1) E_mu^z,    if z^-1 alpha_i is positive and k > 0;
    E_mu^(s_i z) = pi_i E_mu^z,          if z^-1 alpha_i is negative and k >= 0.

These moves lead from the identity to every basement.
"""

from collections.abc import Collection
from functools import cache
from typing import Any

from sage.rings.integer_ring import ZZ

from .._kernel.arithmetic.interfaces import Lifted
from .._kernel.arithmetic.vectors import add_into, without_zeros
from .._kernel.progress import steps
from .._kernel.sharing import once_each
from ._datum import Chamber, Key, Root, plus
from ._demazure import atom, demazure
from ._types import Constants, ReducedType

# The coefficients are Sage's polynomials in q over the integers, until the end.
Terms = dict[Key, Any]
_RING, _ZERO, _Q = ZZ["q"], ZZ["q"].zero(), ZZ["q"].gen()


def _shifted(c: Any, power: int) -> Any:
    """Multiply by a power of q. Sage's ``shift`` takes many times as long."""
    return c * _Q**power if power >= 0 else c // _Q**-power


def _moves_to(datum: ReducedType, mu: Key, z: Chamber) -> tuple[int, ...]:
    """
    Return the nodes of some moves from the identity to z, the first acting first.

    For a large N, the move i from u is allowed exactly if u(N mu - rho) pairs positively with
    alpha_i. So we need a walk on alcoves that crosses every wall in the direction of that weight.
    We translate the alcove of z rho until a shortest walk to it does so, and read that walk back.
    """
    rho, theta = datum.identity, datum.theta
    direction = datum.leading((plus(datum.longest(), mu, datum.height(rho) + 1), z))
    # The alcoves are scaled so that rho lies in the fundamental one.
    point, level = datum.leading((rho, z)), theta.pairing(rho) + 1
    walls = [(x, x.pairing(direction) > 0, level * datum.spacing(x)) for x in datum.positive]
    while wrong := [
        plus(point, root.vector, gap if is_ahead else -gap)
        for root, is_ahead, gap in walls
        if (root.pairing(point) < 0 if is_ahead else root.pairing(point) > gap)
    ]:
        point = wrong[0]
    backwards = []
    while point != rho:
        i = datum.first_descent(point) or 0
        point = datum.affine_root(i).reflect(point)
        point = point if i else plus(point, theta.vector, level)
        backwards.append(i)
    return tuple(backwards[::-1])


def _move_0(f: Terms, alpha: Root, z_mu: Key, is_atom: bool) -> Terms:
    """Apply q^k pi_0, or q^k (pi_0 - 1). Each x^-theta in a string absorbs one q meanwhile."""
    powers = {key: alpha.pairing(key) // 2 for key in f}
    k, top = alpha.pairing(z_mu), max(powers.values())
    f = {key: _shifted(c, top - powers[key]) for key, c in f.items()}
    image = demazure(f, alpha, is_atom, _ZERO)
    return {key: _shifted(c, k - top + alpha.pairing(key) // 2) for key, c in image.items()}


def _on_basements(datum: ReducedType, f: Terms, mu: Key, basements: Collection[Chamber]) -> Terms:
    """Return the sum of the E_mu^z, from f = E_mu. A walk continues an earlier one if it can."""
    known: dict[tuple[int, ...], tuple[Terms, Key, Key]] = {(): (f, mu, datum.identity)}
    total: Terms = {}
    for word in steps(sorted(_moves_to(datum, mu, z) for z in basements), "basements"):
        known = {start: state for start, state in known.items() if word[: len(start)] == start}
        start = max(known)
        f, z_mu, z_rho = known[start]
        for i in steps(word[len(start) :], "Demazure operators"):
            alpha = datum.affine_root(i)
            is_atom = alpha.pairing(z_rho) > 0
            f = demazure(f, alpha, is_atom, _ZERO) if i else _move_0(f, alpha, z_mu, is_atom)
            z_mu, z_rho = alpha.reflect(z_mu), alpha.reflect(z_rho)
        known[word] = f, z_mu, z_rho
        add_into(total, f)
    return total


def _step_0(datum: ReducedType, f: Terms, mu: Key) -> Terms:
    moved = _on_basements(datum, f, mu, [datum.phi.reflect(datum.identity)])
    image = {plus(key, datum.phi.vector): c for key, c in moved.items()}
    power_of_q, *powers_of_t = plus(*datum.powers_of_step(mu, 0))
    if not any(powers_of_t):
        add_into(image, {key: _shifted(c, power_of_q) for key, c in f.items()})
    return image


def sum_over(datum: ReducedType, k: Constants, mu: Key, basements: Collection[Chamber]) -> Terms:
    """Expand the sum of the E_mu^z over some basements. At q = 0 they are the atoms."""
    route = datum.route(mu)
    total: Terms = {}
    if k.q:
        f = {route[0][0] if route else mu: _RING.one()}
        for start, i in steps(route, "recursion"):
            f = demazure(f, datum.simple[i], False, _ZERO) if i else _step_0(datum, f, start)
        total = _on_basements(datum, f, mu, basements)
    else:
        for z in steps(basements, "basements"):
            add_into(total, atom(datum, datum.leading((mu, z)), z))

    @cache
    def at_q(c: Any) -> Lifted:
        coefficients = enumerate(_RING(c).list())
        return k.scalars.evaluate({(j,): int(a) for j, a in coefficients if a}, [k.q])

    return without_zeros(once_each(at_q, without_zeros(total), "coefficients"))
