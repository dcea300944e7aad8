"""What ``factored`` returns."""

from __future__ import annotations

from typing import Any

from sage.misc.latex import LatexExpr
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from . import encoding
from .binomials import Parts, parts_of
from .line_breaks import PAGE_WIDTH, broken
from .rings import convert, field_of, has_rational_functions, variables_in


class Factored(SageObject):
    """
    A formula that prints and typesets.

    If it is one coefficient, that is the product of its :meth:`scalar`, its :meth:`monomial`,
    its :meth:`binomials` and its :meth:`remainder`.
    """

    def __init__(self, text: str, latex: str, value: Scalar | None = None) -> None:
        self._text, self._tex, self._value = text, latex, value

    def __reduce__(self) -> Reduction:
        value = None if self._value is None else encoding.encode_with_ring(self._value)
        return stored("formula", self._text, self._tex, value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factored) and (self._text, self._tex) == (other._text, other._tex)

    def __hash__(self) -> int:
        return hash(self._text)

    def _repr_(self) -> str:
        return self._text

    def _interface_init_(self, interface: Any = None) -> str:
        if "[" in self._text:
            raise TypeError("another system would misread this display; send the element itself")
        return self._text

    def _latex_(self) -> str:
        return self._tex

    def lines(self, width: Any = PAGE_WIDTH) -> list[Any]:
        r"""
        Return the LaTeX as a list of lines, each for mathematics mode.

        INPUT:

        - ``width`` -- (default: what an ``article`` has) the width in points, at 10-point type

        EXAMPLES::

            sage: from sage_permbasement import factored
            sage: q, t = QQ['q,t'].fraction_field().gens()
            sage: factored([1 - q, 1/(1 - t)]).lines(50)
            [[(1 - q),, \frac{1}{1 - t}]]
        """
        if not float(width) > 0:
            raise ValueError(f"width must be positive, but is {width}")
        return [LatexExpr(line) for line in broken(self._tex, float(width))]

    def aligned(self, width: Any = PAGE_WIDTH) -> Any:
        r"""
        Return the :meth:`lines` in an ``aligned`` environment, which needs ``amsmath``.

        That cannot break across pages; for more than a page, put the lines into ``align*``.

        EXAMPLES::

            sage: from sage_permbasement import factored
            sage: q, t = QQ['q,t'].fraction_field().gens()
            sage: factored([1 - q, 1/(1 - t)]).aligned(50)
            \begin{aligned}
            & [(1 - q), \\
            & \frac{1}{1 - t}]
            \end{aligned}
        """
        body = " \\\\\n".join(f"& {line}" for line in self.lines(width))
        return LatexExpr(f"\\begin{{aligned}}\n{body}\n\\end{{aligned}}")

    def _parts(self) -> Parts:
        c = self._value
        if c is None:
            raise ValueError("only one coefficient has these factors; give that to factored")
        if not c:
            raise ValueError("0 has no factors")
        if field_of(c.parent()) is not QQ and not has_rational_functions(c.parent()):
            raise ValueError(f"binomials need rational functions over QQ, not {c.parent()}")
        if variables_in(c) <= {"q", "t"}:
            c = convert(c, QQ["q,t"].fraction_field(), "the coefficient")
        return parts_of(c)

    def binomials(self, partial: bool = False) -> dict[tuple[int, ...], Integer]:
        r"""
        Return ``{(a, b): e}``, for a coefficient with the factors `(1 - q^a t^b)^e`.

        These powers are unique. So `1 + q` is `(1 - q^2)/(1 - q)`, and `t - q` is `t (1 - q/t)`,
        with `b = -1`. With other variables than `q` and `t`, a key has a power of each.

        INPUT:

        - ``partial`` -- (default: ``False``) whether to answer although some factors are no such
          product, and stay in the :meth:`remainder`. By default that is a ``ValueError``.

        EXAMPLES::

            sage: from sage_permbasement import factored
            sage: q, t = QQ['q,t'].fraction_field().gens()
            sage: factored(-2*q*(1 - t)^2/(1 - q*t^2)).binomials()
            {(0, 1): 2, (1, 2): -1}
            sage: factored((1 + q)*(1 + q + t)).binomials(partial=True)
            {(1, 0): -1, (2, 0): 1}
        """
        parts = self._parts()
        if parts.remainder != 1 and not partial:
            raise ValueError(
                f"the factor {parts.remainder} is no product of binomials; "
                "use binomials(partial=True) and remainder()"
            )
        return {exponent: Integer(power) for exponent, power in parts.binomials.items()}

    def monomial(self) -> Scalar:
        """
        Return the monomial beside the :meth:`binomials`. Its powers may be negative.

        EXAMPLES::

            sage: from sage_permbasement import factored
            sage: q, t = QQ['q,t'].fraction_field().gens()
            sage: factored(-2*q*(1 - t)/t^3).monomial()
            q/t^3
        """
        return self._parts().monomial

    def scalar(self) -> Scalar:
        """
        Return the rational number beside the :meth:`binomials`.

        EXAMPLES::

            sage: from sage_permbasement import factored
            sage: q, t = QQ['q,t'].fraction_field().gens()
            sage: factored(2*q*(t - 1)).scalar()
            -2
        """
        return self._parts().scalar

    def remainder(self) -> Scalar:
        """
        Return the product of the factors that are no :meth:`binomials`; 1 if there are none.

        EXAMPLES::

            sage: from sage_permbasement import factored
            sage: q, t = QQ['q,t'].fraction_field().gens()
            sage: factored(2*(1 - t)*(1 + q + t)).remainder()
            q + t + 1
        """
        return self._parts().remainder


@reads("formula")
def _read_formula(text: str, latex: str, value: Any = None) -> Factored:
    return Factored(text, latex, None if value is None else encoding.decode_with_ring(value))
