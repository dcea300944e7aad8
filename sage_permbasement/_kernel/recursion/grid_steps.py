"""
The steps of a route in generic q and t, with each coefficient packed into one integer.

They are those of ``ring_steps``, with shifts for products. Each first states by how much it
can raise the bound and the degree in t; ``docs/bounds.md`` has the proofs.
"""

from collections import Counter
from collections.abc import Set
from math import prod

from ..arithmetic.digits import UNIT, WORD
from ..arithmetic.factors import Factor, binomial_factors
from ..arithmetic.grids import Grid
from ..arithmetic.vectors import add_into
from .grid_form import GridForm
from .packed import Exchange, Map, Packing, exchange, rotate
from .routes import ShiftLetters, Start, Step, SumOverCosets, SwapColumns, SwapLetters

# Small cases never leave this grid.
_FIRST_GRID = Grid(WORD, 16)


def take_step(
    step: Step, form: GridForm, packing: Packing, kept: Set[int] | None = None
) -> GridForm:
    """Return the next form, or only its terms with the ``kept`` keys."""
    if isinstance(step, SwapColumns):
        return _swap_columns(step, form, packing, kept)
    if isinstance(step, Start):
        form = GridForm({packing.pack(step.exponent): UNIT}, _FIRST_GRID)
    elif isinstance(step, ShiftLetters):
        form = _shift_letters(step, form, packing)
    elif isinstance(step, SwapLetters):
        form = _swap_letters(step, form, packing)
    else:
        form = _sum_over_cosets(step, form, packing)
    return _restricted(form, kept)


def _restricted(form: GridForm, kept: Set[int] | None) -> GridForm:
    """Drop the terms that are not kept. With some of a string missing, those may be wrong."""
    if kept is None:
        return form
    return form._replace(terms={key: c for key, c in form.terms.items() if key in kept})


def _hecke_growth(packing: Packing) -> int:
    """A new coefficient has an old one and two partial sums, each of ``largest + 1`` old ones."""
    return 2 * packing.largest + 3


def _times_monomial(grid: Grid, a: int, b: int) -> Map:
    """Return the multiplication by q^a t^b, for where it is exact."""
    shift = grid.shift(a, b)
    if shift < 0:
        return lambda value: value >> -shift
    if shift > 0:
        return lambda value: value << shift
    return None


def _shift_letters(step: ShiftLetters, form: GridForm, packing: Packing) -> GridForm:
    """Powers of q change no bound, and the binomial of a new box goes into the common factors."""

    def scaling(wrapping_degree: int) -> Map:
        return _times_monomial(form.grid, step.q_exponent - wrapping_degree, 0)

    terms = rotate(form.terms, step.amount, packing, scaling, raises=step.new_box is not None)
    factors = () if step.new_box is None else binomial_factors(*step.new_box)
    return form._replace(terms=terms, common=form.common + factors)


def _swap_letters(step: SwapLetters, form: GridForm, packing: Packing) -> GridForm:
    """Apply T_k or t/T_k."""
    form = form.with_room(_hecke_growth(packing), 1)
    t = _times_monomial(form.grid, 0, 1)
    operator = Exchange(None if step.inverse else t, t)
    return form._replace(terms=exchange(form.terms, step.k, packing, operator, share=True))


def _sum_over_cosets(step: SumOverCosets, form: GridForm, packing: Packing) -> GridForm:
    """A geometric sum of growths is at most twice its last term."""
    form = form.with_room(2 * _hecke_growth(packing) ** step.top, step.top)
    t = _times_monomial(form.grid, 0, 1)
    term, total = form.terms, dict(form.terms)
    for k in range(step.top, 0, -1):
        term = exchange(term, k, packing, Exchange(t, t), share=True)
        add_into(total, term)
    return form._replace(terms=total)


def _swap_columns(
    step: SwapColumns, form: GridForm, packing: Packing, kept: Set[int] | None
) -> GridForm:
    """
    Apply the step of ``ring_steps``, with m = q^a t^b:

        F  ->  F - (t x_k - x_(k+1)) (1 - m)/(1 - m*t) D_k F.

    Here F is the product of the common factors and the terms f. Let P be the product of those
    common factors that divide 1 - m*t. They are *paid* into f, to make the division exact:

        f  ->  P f - (t x_k - x_(k+1)) (1 - m) P/(1 - m*t) D_k f.

    For example, let m = q and F = (1 - q*t) x_1. Then P = 1 - q*t and f = x_1, so D_1 f = 1, and
    the image is (1 - q*t) x_1 - (t x_1 - x_2)(1 - q) = (1 - t) x_1 + (1 - q) x_2.
    """
    a, b = step.binomial
    gained, lost = binomial_factors(a, b), binomial_factors(a, b + 1)
    paid = [factor for factor in lost if factor in form.common]
    still_common = tuple((Counter(form.common) - Counter(paid)).elements())

    # A quotient by 1 - m*t is a sum along a line, with one term in every a-th row.
    terms_on_a_line = form.grid.rows(form.terms.values()) // a + 2
    growth_of_ratio = 2 * prod(factor.norm for factor in paid) * terms_on_a_line
    # The degree of F in t is the sum of the arm + 1, and the swap shortens one arm.
    more_degree = sum(factor.t_degree for factor in paid) - 1
    form = form.with_room(growth_of_ratio * _hecke_growth(packing), more_degree)

    operator = Exchange(
        scale=form.grid.scaling(paid) if paid else None,
        t_top=_times_monomial(form.grid, 0, 1),
        ratio=form.grid.scaling([*gained, *paid], lost),
    )
    terms = exchange(form.terms, step.k, packing, operator, share=True)
    form = _restricted(form._replace(terms=terms, common=still_common), kept)
    if not form.terms:
        return form
    return _with_new_common_factors(form, [*paid, *binomial_factors(a, b - 1)])


def _with_new_common_factors(form: GridForm, candidates: list[Factor]) -> GridForm:
    """
    Take out each candidate that divides all terms. This saves time, and changes no value.

    The step multiplies a symmetric f by P. On its other eigenvectors T_k is -1, and it multiplies
    by -t P (1 - m/t)/(1 - m*t). So only the factors of P and of 1 - m/t are worth a try.
    """
    for factor in candidates:
        form = form.with_common_factor(factor)
    return form
