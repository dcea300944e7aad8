"""Formulas in Unicode, for the media that have no TeX."""

import re

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
SUBSCRIPTS = str.maketrans("-0123456789", "₋₀₁₂₃₄₅₆₇₈₉")
_SCRIPTS = {"^": SUPERSCRIPTS, "_": SUBSCRIPTS}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
_GREEK += " varsigma sigma tau upsilon phi chi psi omega"
_COMMANDS = {"left": "", "right": "", "cdot": "·"}
_COMMANDS |= {name: chr(ord("α") + k) for k, name in enumerate(_GREEK.split())}


def _with_scripts(formula: str) -> str:
    script = r"([\^_])(?:\{(-?\d+)\}|(-?\d+))"
    formula = re.sub(script, lambda m: (m[2] or m[3]).translate(_SCRIPTS[m[1]]), formula)
    return formula.replace("-", "−")


def formula_lines(tex: str, text: str) -> tuple[str, ...]:
    """Return one line, or two for a fraction. Where the LaTeX is too rich, read the plain text."""
    formula = re.sub(r"\\([a-z]+)", lambda m: _COMMANDS.get(m[1], m[0]), tex)
    formula = _with_scripts(formula.replace(" ", ""))
    formula = re.sub(r"(?<=[\w)])([+−])", r" \1 ", formula)
    if fraction := re.fullmatch(r"(−?)\\frac\{([^\\{}]*)\}\{([^\\{}]*)\}", formula):
        sign, above, below = fraction.groups()
        return f"−({above})" if sign and re.search("[+−]", above) else sign + above, below
    return (_with_scripts(text).replace("*", "·") if re.search(r"[\\{}]", formula) else formula,)
