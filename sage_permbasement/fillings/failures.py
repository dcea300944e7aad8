"""
The ways in which a pair of maps can fail to be a probabilistic bijection.

EXAMPLES::

    sage: from sage_permbasement import ProbabilisticBijection
    sage: b = ProbabilisticBijection('a', 'x', {'a': 'x'}, {'x': 'a'}, {'a': 1}, {'x': 3})
    sage: b.failures()
    [the weights do not balance at the pair (a, x): 1 one way, 3 the other]
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from math import prod
from typing import Any

from sage.misc.latex import latex
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._coefficients import encoding
from .._coefficients.display import factored
from .._coefficients.plain_text import in_math
from .._coefficients.rings import normal_form, variables_of
from .._compatibility.singular import guarded_methods
from .._kernel.progress import steps
from .._support.sage_classes import SageObject
from .._support.sage_types import Scalar
from .._support.storage import Reduction, reads, stored
from ..pictures._arrows import Table
from ._weighted_sets import content_of, contents_differ, field_for, in_field

# What each kind says. The braces stand for the elements, and then for the values compared.
_SENTENCES = {
    "outside": "the pair ({0}, {1}) leaves the two sets, with the probability {2}",
    "sum": "the probabilities out of {0} sum to {1}, not 1",
    "balance": "the weights do not balance at the pair ({0}, {1}): {2} one way, {3} the other",
}


@guarded_methods
class Failure(SageObject):
    r"""
    One place where a map breaks the definition of a probabilistic bijection.

    :meth:`ProbabilisticBijection.failures` lists these. There are three kinds.

    - ``'sum'`` -- the probabilities out of one element do not sum to 1
    - ``'balance'`` -- the product `\operatorname{wt}(T) \operatorname{prob}(T, U)` differs
      from `\operatorname{wt}(U) \operatorname{prob}(U, T)`
    - ``'outside'`` -- an arrow ends at something that is not in the other set

    EXAMPLES::

        sage: from sage_permbasement import ProbabilisticBijection
        sage: b = ProbabilisticBijection('a', 'x', {'a': 'x'}, None, {'a': 1}, {'x': 3})
        sage: b.failures()
        [the probabilities out of x sum to 1/3, not 1]
    """

    def __init__(
        self, kind: str, side: int, elements: Sequence[Hashable], found: Scalar, expected: Scalar
    ) -> None:
        self._kind, self._side, self._elements = kind, side, tuple(elements)
        self._found, self._expected = normal_form(found), normal_form(expected)

    def __reduce__(self) -> Reduction:
        values = map(encoding.encode_with_ring, (self._found, self._expected))
        return stored("failure", self._kind, self._side, self._elements, *values)

    def _key(self) -> tuple[Any, ...]:
        return self._kind, self._side, self._elements, self._found, self._expected

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Failure) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash((self._kind, self._elements))

    def _repr_(self) -> str:
        values = factored(self._found), factored(self._expected)
        return _SENTENCES[self._kind].format(*self._elements, *values)

    def _latex_(self) -> str:
        # A filling has LaTeX that MathJax takes too, but a queue or a walk has TikZ.
        texs = [
            str(latex(x)) if hasattr(x, "_skyline") else in_math(str(x)) for x in self._elements
        ]
        texs += [factored(c)._latex_() for c in (self._found, self._expected)]
        # Each value in turn ends the running text, and starts it again.
        sentence = _SENTENCES[self._kind].format(*("}" + tex + r"\text{" for tex in texs))
        lines = sentence.replace(": }", r":} \\ ").replace(" one way, }", r" one way,} \\ ")
        return r"\begin{array}{l} \text{" + lines + r"} \end{array}"

    def kind(self) -> str:
        """
        Return ``'sum'``, ``'balance'`` or ``'outside'``.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijection
            sage: b = ProbabilisticBijection('a', 'x', {'a': 'z'}, None, {'a': 1}, {'x': 1})
            sage: [failure.kind() for failure in b.failures()]
            ['outside', 'sum']
        """
        return self._kind

    def side(self) -> str:
        """
        Return ``'domain'`` or ``'codomain'``: the set that has the first of the :meth:`elements`.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijection
            sage: b = ProbabilisticBijection('a', 'x', {'a': 'z'}, None, {'a': 1}, {'x': 1})
            sage: [failure.side() for failure in b.failures()]
            ['domain', 'codomain']
        """
        return ("domain", "codomain")[self._side]

    def elements(self) -> tuple[Hashable, ...]:
        """
        Return the elements at fault, as a tuple.

        A wrong sum has one element. A pair that does not balance has the element of the domain
        first, and an arrow that leaves the sets has its start first.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijection
            sage: b = ProbabilisticBijection('a', 'x', {'a': 'z'}, None, {'a': 1}, {'x': 1})
            sage: [failure.elements() for failure in b.failures()]
            [('a', 'z'), ('x',)]
        """
        return self._elements

    def defect(self) -> Scalar:
        r"""
        Return the difference that should have been 0.

        For a wrong sum, this is the sum less 1. For an arrow that leaves the sets, it is the
        probability of that arrow. For a pair that does not balance, it is

        .. MATH::

            \operatorname{wt}(T) \operatorname{prob}(T, U) -
            \operatorname{wt}(U) \operatorname{prob}(U, T).

        If the fault is a change of content, these weights include `x^T` and `x^U`.

        EXAMPLES::

            sage: from sage_permbasement import ProbabilisticBijection
            sage: b = ProbabilisticBijection('a', 'x', {'a': 'x'}, {'x': 'a'}, {'a': 1}, {'x': 3})
            sage: b.failures()[0].defect()
            -2
        """
        return normal_form(self._found - self._expected)


@reads("failure")
def _read_failure(kind: str, side: int, elements: Any, *values: Any) -> Failure:
    found, expected = map(encoding.decode_with_ring, values)
    return Failure(kind, side, elements, found, expected)


def _with_monomials(flows: dict[Any, Scalar]) -> list[Scalar]:
    """Multiply what flows out of each filling T by x^T."""
    field = field_for(flows.values())
    letter = next(x for x in "xyzXYZ" if f"{x}0" not in variables_of(field))
    contents = [content_of(T) or () for T in flows]
    ring = PolynomialRing(field, max(map(len, contents)), letter)
    monomials = [prod(x**e for x, e in zip(ring.gens(), content)) for content in contents]
    return [ring(c) * x for c, x in zip(in_field(flows, field).values(), monomials)]


def _failures_of_probabilities(tables: Sequence[Table]) -> Iterator[Failure]:
    for side in 0, 1:
        for x, (_, moves) in steps(tables[side].items(), "summing"):
            for y, p in moves.items():
                if y not in tables[1 - side]:
                    yield Failure("outside", side, (x, y), p, ZZ.zero())
            total = sum(moves.values(), ZZ.zero())
            if total != 1:
                yield Failure("sum", side, (x,), total, ZZ.one())


def pairs_of(tables: Sequence[Table]) -> list[tuple[Hashable, Hashable]]:
    """Return the pairs (T, U) of the two sets that have an arrow in either direction."""
    domain, codomain = tables
    forward = [(T, U) for T, (_, moves) in domain.items() for U in moves if U in codomain]
    backward = [(T, U) for U, (_, moves) in codomain.items() for T in moves if T in domain]
    return list(dict.fromkeys(forward + backward))


def failures_of(tables: Sequence[Table], keeps_content: bool) -> Iterator[Failure]:
    """Yield the failures of the probabilities, and then those of the balance."""
    yield from _failures_of_probabilities(tables)
    for T, U in steps(pairs_of(tables), "balancing"):
        (weight_of_T, forward), (weight_of_U, backward) = tables[0][T], tables[1][U]
        out, back = weight_of_T * forward.get(U, 0), weight_of_U * backward.get(T, 0)
        if keeps_content and contents_differ(T, U):
            out, back = _with_monomials({T: out, U: back})
        if out != back:
            yield Failure("balance", 0, (T, U), out, back)
