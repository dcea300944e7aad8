"""
The expansion of E modulo a prime: the routes of ``recursion.routes``, on arrays.

On a string with the coefficients c_i, let S_i be the sum of c_j - c_mirror(j) over j <= i. These
are the coefficients of the divided difference. So T_k + (s - t) gives

    c'_i = s c_i - t S_i + S_(i-1).

Each string adds exactly 0 to S, so one cumulative sum serves all strings at once. For x_k alone,
c = (1, 0) and S = (1, 0), and T_k gives (0, 1), which is x_(k+1).
"""

import numpy as np

from ..cache import CACHE
from ..errors import InternalError
from ..progress import steps
from ..recursion.packed import Packing
from ..recursion.resuming import resumed
from ..recursion.routes import ShiftLetters, Start, SwapColumns, SwapLetters, surplus_of_t
from ..shapes.permuting import Pair, leading_exponent
from . import strings
from .strings import Strings
from .words import Array, Residues, Terms, words

# What Python needs for two arrays and their key in the cache.
_BYTES_OF_AN_ENTRY = 1000


def diagonal(step: SwapColumns | SwapLetters, field: Residues) -> int:
    """Return s: t for T_k, 1 for t/T_k, and t + (1 - t)/(1 - q^a t^b) for a swap of columns."""
    if isinstance(step, SwapLetters):
        return 1 if step.inverse else field.t
    return (field.t + (1 - field.t) * field.inverse(1 - field.monomial(*step.binomial))) % field.p


def powers_of_q(step: ShiftLetters, wrapping_degrees: Array, field: Residues) -> Array:
    """Return the factor by which a shift multiplies each term."""
    degrees = range(int(wrapping_degrees.max()) + 1)
    return words(field.monomial(step.q_exponent - d, 0) for d in degrees)[wrapping_degrees]


def _swap(f: Terms, k: int, s: int, packing: Packing, field: Residues) -> Terms:
    """Apply the formula above."""
    found = Strings(f, k, packing)
    (keys, c), mirror = found.laid_out(found.least_spreads())
    S = field.reduced(np.cumsum(c - c[mirror]))
    image = s * c - field.t * S
    image[1:] += S[:-1]
    return Terms(keys, field.reduced(image)).nonzero()


def _shift(f: Terms, step: ShiftLetters, packing: Packing, field: Residues) -> Terms:
    """Rotate the variables; a new box multiplies by x_1."""
    n = packing.n
    wrapping = strings.degree(f.keys, range(n - step.amount + 1, n + 1), packing)
    keys = strings.rotated(f.keys, step.amount, packing)
    if step.new_box is not None:
        keys += packing.variable(1)
    return Terms(keys, field.reduced(f.values * powers_of_q(step, wrapping, field)))


def expand(pair: Pair, field: Residues) -> Terms:
    """Expand the E of a peeled pair whose keys fit. Give up at a zero denominator."""
    packing = strings.packing_of(pair[0])
    f, plan = resumed((field, packing.width), pair, not field.q, not field.t)
    for key, target, step in steps(plan, "recursion"):
        if isinstance(step, Start):
            f = Terms(words([packing.pack(step.exponent)]), words([1]))
        elif isinstance(step, ShiftLetters):
            f = _shift(f, step, packing, field)
        elif isinstance(step, (SwapColumns, SwapLetters)):
            f = _swap(f, step.k, diagonal(step, field), packing, field)
        if surplus_of_t(target, step):
            f = Terms(f.keys, field.reduced(f.values * field.inverse(field.t)))
        CACHE.put(key, f, _BYTES_OF_AN_ENTRY + f.keys.nbytes + f.values.nbytes)
    if f.values[f.keys == packing.pack(leading_exponent(*pair))].tolist() != [1]:
        raise InternalError("an expansion on arrays is not monic")
    return f
