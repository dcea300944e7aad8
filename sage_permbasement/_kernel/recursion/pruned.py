"""
One coefficient of E in generic q and t, by a recursion that keeps only the terms that it needs.

The steps are those of ``grid_steps``. Each kept term is the true one of the integral form, so the
divisions stay exact and the bounds hold.
"""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ..arithmetic.polynomials import ONE
from ..arithmetic.quotients import ZERO, Quotient
from ..progress import steps
from ..shapes.boxes import Shape, box_binomials
from ..shapes.permuting import Pair
from . import grid_steps
from .packed import Packing
from .routes import Step, surplus_of_t


def coefficient(
    shape: Shape, plan: list[tuple[Pair, Step, Iterable[int]]], packing: Packing
) -> Quotient:
    """Follow steps that come with the keys to keep. The last keeps one."""
    form: Any = None
    for _, step, kept in steps(plan, "recursion"):
        form = grid_steps.take_step(step, form, packing, set(map(int, kept)))
        if not form.terms:
            return ZERO
    [numerator] = form.terms.values()
    surplus = sum(surplus_of_t(pair, step) for pair, step, _ in plan)
    common = Quotient(ONE, (0, -surplus), dict(Counter(form.common)))
    scale = common * Quotient.product(below=box_binomials(shape))
    return Quotient.whole(form.reader()(numerator)) * scale
