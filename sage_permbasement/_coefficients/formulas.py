"""What ``factored`` returns."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from numbers import Number
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.misc.latex import LatexExpr
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import Element, parent

from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from . import encoding
from .binomials import Parts, parts_of
from .exported_text import exported_text
from .line_breaks import PAGE_WIDTH, broken
from .rings import convert, field_of, has_rational_functions, normal_form, variables_in


class Factored(SageObject):
    """
    A formula that prints and typesets. It compares as the object that it shows does.

    If it is one coefficient, that is the product of its :meth:`scalar`, its :meth:`monomial`,
    its :meth:`binomials` and its :meth:`remainder`.
    """

    # The function that displays a part. The module ``display``, which has it, sets this.
    _of_part: Callable[[Any], Factored]
    # Python would try the indices 0, 1, 2, ..., and a polynomial has a coefficient at each.
    __iter__ = None

    def __init__(
        self, text: str, latex: str, value: Scalar | None = None, shown: Any = None
    ) -> None:
        # The value is there for one coefficient. It is stored, but any other object is not.
        self._text, self._tex, self._value = text, latex, value
        self._shown: Any = value if shown is None else shown

    def __reduce__(self) -> Reduction:
        value = None if self._value is None else encoding.encode_with_ring(self._value)
        return stored("formula", self._text, self._tex, value)

    def _compare(self, relation: Callable[[Any, Any], Any], other: Any) -> Any:
        if self._shown is None:
            raise TypeError(
                "this display was stored, or came from a worker, so it has kept only its text; "
                "compare it with factored(x), or store x itself"
            )
        return relation(self._shown, other)

    def __eq__(self, other: object) -> Any:
        if isinstance(other, Factored):
            if self._shown is None or other._shown is None:
                return (self._text, self._tex) == (other._text, other._tex)
            other = other._shown
        if self._shown is None and not isinstance(other, (Element, Number, list, tuple, Mapping)):
            return False
        return self._compare(operator.eq, other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: Any) -> Any:
        return self._compare(operator.lt, other)

    def __le__(self, other: Any) -> Any:
        return self._compare(operator.le, other)

    def __gt__(self, other: Any) -> Any:
        return self._compare(operator.gt, other)

    def __ge__(self, other: Any) -> Any:
        return self._compare(operator.ge, other)

    def __getitem__(self, index: Any) -> Factored:
        return self._of_part(self._compare(operator.getitem, index))

    def __bool__(self) -> bool:
        return self._text != "0" if self._shown is None else bool(self._shown)

    def __hash__(self) -> int:
        # The hash must be the same after storing, so it uses only what is stored.
        return hash(self._text if self._value is None else normal_form(self._value))

    def _repr_(self) -> str:
        return self._text

    def _interface_init_(self, interface: Any = None) -> str:
        if "[" in self._text or parent(self._shown) not in CommutativeRings():
            raise TypeError("another system would misread this display; send the element itself")
        system = None if interface is None else interface.name()
        return exported_text(self._text, self._shown, system)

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
