"""
A polynomial as text for another system.

Text names no ring. The reader takes every number for a rational one, and every name for a
variable unless it has a meaning of its own for that name. What it would misread is refused.
"""

import re
from collections.abc import Iterator

from sage.rings.rational_field import QQ

from .._compatibility.internals import is_fraction
from .._support.sage_types import Scalar
from .rings import is_laurent_ring, is_polynomial_ring, terms_of

# In Mathematica x_0 is a pattern, and the built-in names are capitalised words.
_IN_MATHEMATICA = r".*_.*|[CDEIKNO]|[A-Z][A-Za-z]+"
# The constants of each system, and its functions that are called as variables often are.
_TAKEN_NAMES = {
    "mathematica": _IN_MATHEMATICA,
    "mathics": _IN_MATHEMATICA,
    "maple": "[DIO]|Pi|Catalan|gamma|Beta|Chi|GAMMA|Psi|Zeta",
    "pari": "[IO]|Pi|Catalan|Euler|oo|eta|gamma|psi|sigma|theta|omega|zeta",
    "giac": "e|i|pi",
}


def _variables(x: Scalar) -> Iterator[str]:
    """Yield the variables that occur in ``x``, and refuse a constant that is not rational."""
    ring = x.parent()
    if is_fraction(x):
        yield from _variables(x.numerator())
        yield from _variables(x.denominator())
    elif is_polynomial_ring(ring) or is_laurent_ring(ring):
        for exponent, c in terms_of(x).items():
            yield from (name for name, power in zip(ring.variable_names(), exponent) if power)
            yield from _variables(c)
    elif x not in QQ:
        raise TypeError(
            f"another system would misread the number {x} of {ring}, because it is sent only "
            "text; use a variable in its place, and substitute for it there"
        )


def exported_text(text: str, x: Scalar, system: str | None) -> str:
    """Return ``text``, which is how ``x`` prints, for the interface that has this name."""
    characteristic = x.parent().characteristic()
    if characteristic:
        raise TypeError(
            f"another system would lose the characteristic {characteristic}, because it is sent "
            "only text; compute over the rationals, and reduce the result there"
        )
    for name in sorted(set(_variables(x))):
        if system in _TAKEN_NAMES and re.fullmatch(_TAKEN_NAMES[system], name):
            raise TypeError(
                f"{system} would not read {name} as a variable; choose another name, "
                "with names=, q= or t= of the algebra"
            )
    # Maple needs brackets around a negative exponent.
    return re.sub(r"\^(-\d+)", r"^(\1)", text)
