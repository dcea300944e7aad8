"""
Breaking a formula into lines that fit a page.

A line ends between two terms if it can. A term that is too long by itself is broken between its
factors, or within one; a fraction that is too long is written as [numerator] / [denominator].
"""

import re
from collections.abc import Iterator

# In points: the text of LaTeX's article class, less a margin.
PAGE_WIDTH = 330.0
# In points, at a size of 10: a sign with its spaces, a bracket, a digit or letter, and a capital.
_SIGN, _BRACKET, _LETTER, _CAPITAL = 12.3, 4.0, 5.3, 8.5
_SCRIPT, _AROUND_A_FRACTION = 0.8, 2.5
_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\S")
_INVISIBLE = (
    r"\left",
    r"\right",
    r"\mathbf",
    r"\mathcal",
    r"\mathfrak",
    r"\mathtt",
    r"\displaystyle",
)


def _group(tokens: Iterator[str]) -> float:
    """Return the width of one argument, or of one token."""
    token = next(tokens, "}")
    return _row(tokens) if token == "{" else _token(token, tokens)


def _token(token: str, tokens: Iterator[str]) -> float:
    if token == r"\frac":
        return max(_group(tokens), _group(tokens)) + _AROUND_A_FRACTION
    if token in ("^", "_"):
        return _SCRIPT * _group(tokens)
    if token == "{":
        return _row(tokens)
    if token in _INVISIBLE:
        return 0
    if token in "+-":
        return _SIGN
    if token in "()[]":
        return _BRACKET
    return _CAPITAL if token.isupper() or token.startswith("\\") else _LETTER


def _row(tokens: Iterator[str]) -> float:
    total = 0.0
    for token in tokens:
        if token == "}":
            break
        total += _token(token, tokens)
    return total


def width_of(tex: str) -> float:
    """Estimate the width of a formula, in points. A drawing or a matrix is taken to be narrow."""
    is_formula = r"\begin" not in tex and r"\rlap" not in tex
    return _row(iter(_TOKEN.findall(tex))) if is_formula else 0


def _words(tex: str) -> list[str]:
    """Cut at the spaces outside all braces."""
    words, depth = [""], 0
    for piece in re.findall(r"\\.|.", tex, re.DOTALL):
        depth += (piece == "{") - (piece == "}")
        if piece.isspace() and not depth:
            words.append("")
        else:
            words[-1] += piece
    return [word for word in words if word]


def _unstacked(word: str, width: float) -> list[str]:
    """Return the words of a fraction that is too long, or else the word itself."""
    before, fraction, after = word.partition(r"\frac")
    if not fraction or "{" in before or width_of(word) + _SIGN <= width:
        return [word]
    # The numerator, the denominator, and what follows them.
    parts, depth = [""], 0
    for character in after:
        parts[-1] += character
        depth += (character == "{") - (character == "}")
        if character == "}" and not depth and len(parts) < 3:
            parts.append("")
    top, bottom, rest = parts
    return _words(f"{before}[{top[1:-1]}] / [{bottom[1:-1]}]{rest}")


def _chunks(words: list[str], inside_brackets: bool) -> list[list[str]]:
    """Group the words, with a new group wherever a line may start."""
    chunks: list[list[str]] = [[]]
    depth, before = 0, ""
    for word in words:
        is_sign = word in ("+", "-", "/")
        starts_term = not depth and ((is_sign and word != "/") or before.endswith(","))
        starts_part = is_sign or before.endswith((",", ")")) or word.startswith("(")
        may_start = starts_part if inside_brackets else starts_term
        if may_start and chunks[-1] and before not in ("+", "-", "/"):
            chunks.append([])
        chunks[-1].append(word)
        depth += sum(map(word.count, "([")) - sum(map(word.count, ")]"))
        before = word
    return chunks


def broken(tex: str, width: float) -> list[str]:
    """Return the lines of a formula."""
    if width_of(tex) <= width:
        return [tex]
    # A pair of growing brackets cannot span two lines.
    words = _words(re.sub(r"\\(left|right)(?![a-zA-Z])", "", tex))
    pieces = []
    for term in _chunks([part for word in words for part in _unstacked(word, width)], False):
        fits = width_of(" ".join(term)) <= width
        pieces += [" ".join(chunk) for chunk in ([term] if fits else _chunks(term, True))]
    lines, used = [pieces[0]], width_of(pieces[0])
    for piece in pieces[1:]:
        used += width_of(piece)
        if used <= width:
            lines[-1] += " " + piece
        else:
            lines.append(piece)
            used = width_of(piece)
    return lines
