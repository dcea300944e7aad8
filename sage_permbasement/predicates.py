"""
The paper's statements as predicates for :func:`sweep`.

Each takes a shape and a basement, and tries every index `i` that meets the
hypothesis. The identities are checked on sums over fillings, because the fast
expansion itself relies on some of them.
"""

from ._verification.predicates import (
    agrees_with_sage,
    basement_swap_balances,
    basement_swap_identity,
    column_swap_keeps_statistics,
    filling_formulas,
    sign_involution_cancels,
    straightening_rule,
    three_term_identity,
    three_term_pair_splits_weight,
)

__all__ = [
    "agrees_with_sage",
    "basement_swap_balances",
    "basement_swap_identity",
    "column_swap_keeps_statistics",
    "filling_formulas",
    "sign_involution_cancels",
    "straightening_rule",
    "three_term_identity",
    "three_term_pair_splits_weight",
]
