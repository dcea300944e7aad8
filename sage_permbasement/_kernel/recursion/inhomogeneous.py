"""
The interpolation polynomials E* of Knop and Sahi, by the recursion with another raising step.

Where E is multiplied by x_1, E* is multiplied by x_1 - t^(1-n) [Kno]. So E*_(1,0) = x_1 - 1/t.
"""

from ..arithmetic.domains import Domain
from ..arithmetic.vectors import add_into, scaled
from ..progress import steps
from ..shapes.boxes import Basement, Shape
from ..shapes.permuting import (
    columns_of_letters,
    decreasing_basement,
    leading_exponent,
    reduced_word,
)
from .expansion import Expansion, monic, require_symmetrizable
from .packed import Packed, Packing
from .ring_steps import take_step
from .routes import ShiftLetters, SumOverCosets, SwapLetters, knop_sahi


def interpolate(domain: Domain, shape: Shape, basement: Basement | None) -> Expansion:
    """
    Expand E*, or without a basement its symmetrisation. The domain has no denominators.

    Shifting the basement is not valid for E*, so Hecke operators alone reach it.
    """
    n = len(shape)
    packing = Packing(n, max(shape, default=0))
    plan = [step for _, step in knop_sahi(shape)][::-1]
    if basement is None:
        require_symmetrizable(domain, shape)
        plan += [SumOverCosets(top) for top in range(1, n)]
        leading = shape
    else:
        start, end = columns_of_letters(decreasing_basement(n)), columns_of_letters(basement)
        plan += [SwapLetters(k, inverse=False) for k in reduced_word(start, end)]
        leading = leading_exponent(shape, basement)
    f: Packed = {}
    for step in steps(plan, "recursion"):
        f = take_step(step, f, packing, domain)
        if isinstance(step, ShiftLetters):
            # This turns the factor x_1 into t^(n-1) x_1 - 1.
            without_factor = {key - packing.variable(1): -c for key, c in f.items()}
            f = scaled(f, domain.t_top ** (n - 1))
            add_into(f, without_factor)
    return monic(f, leading, packing)
