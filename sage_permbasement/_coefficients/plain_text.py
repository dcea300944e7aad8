"""A user's text in LaTeX, where none of it may be taken for markup."""

import unicodedata

_TEX_CHARACTERS = {
    **{c: "\\" + c for c in "&%_#${} "},
    **{c: f"{{{c}}}" for c in "<>+-=,;:*!?"},
    "\\": r"{\backslash}",
    "^": r"{\wedge}",
    "~": r"{\sim}",
    # Greek letters whose commands do not follow from their Unicode names.
    **dict(zip("οΑΒΕΖΗΙΚΜΝΟΡΤΧ", "oABEZHIKMNOPTX")),
    **{c: f"{{\\{name}}}" for c, name in zip("ϕφϵε", ("phi", "varphi", "epsilon", "varepsilon"))},
    **{c: f"{{\\var{name}}}" for c, name in zip("ςϑϖϱ", ("sigma", "theta", "pi", "rho"))},
}
_GREEK_CAPITALS = [
    "Gamma",
    "Delta",
    "Theta",
    "Lambda",
    "Xi",
    "Pi",
    "Sigma",
    "Upsilon",
    "Phi",
    "Psi",
    "Omega",
]
# In a typewriter font, these are where ASCII has them.
_SPECIAL_IN_TEXT = "\\{}$&#^_%~"


def _tex_character(character: str) -> str:
    if character in _TEX_CHARACTERS or character.isascii():
        return _TEX_CHARACTERS.get(character, character)
    name = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
    if name[:1] == ["GREEK"] and len(name) == 4:
        if name[1] == "SMALL":
            return f"{{\\{name[3].lower()}}}"
        if name[3].title() in _GREEK_CAPITALS:
            return f"{{\\{name[3].title()}}}"
    return rf"\mbox{{{character}}}"


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def in_math(text: str) -> str:
    """Write text within a formula, for LaTeX and for MathJax."""
    return rf"\mathtt{{{''.join(map(_tex_character, _printable(text)))}}}"


def in_tex(text: str) -> str:
    """Write running text, for a typewriter font."""

    def character(c: str) -> str:
        if c in _SPECIAL_IN_TEXT:
            return rf"\symbol{{{ord(c)}}}"
        # Braces keep a ligature from forming.
        if c.isascii():
            return "{`}" if c == "`" else c
        tex = _tex_character(c)
        return c if tex.startswith(r"\mbox") else rf"\({tex}\)"

    return "".join(map(character, _printable(text)))
