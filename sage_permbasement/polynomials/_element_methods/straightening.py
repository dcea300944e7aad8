"""The straightening rule (Section 5), as methods of an element."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._algorithms import builtin
from ..._algorithms.ways import straightening
from ..._coefficients.parameters import parameters
from ..._coefficients.powers import checked_power
from ..._coefficients.rings import terms_of
from ..._compatibility.singular import guarded_methods
from ..._kernel.enumeration import row_sets
from ..._kernel.identities import criterion
from ..._kernel.identities.subwords import subwords
from ..._kernel.shapes import permuting
from ..._kernel.shapes.boxes import Basement, Shape
from ..._kernel.shapes.permuting import Pair
from ..._support import cost, inputs
from ..._support.inputs import as_flag, as_rearrangement, as_shape, as_swaps, as_word
from ..._support.kinds import BasementLike, ShapeLike, WordLike, also_called
from ..._support.sage_types import Scalar
from ...fillings.sets import SkylineFilling
from ...pictures import Picture
from ...pictures._layered import straightening_picture
from .._interface import ElementCore

if TYPE_CHECKING:
    from ..bases.sums import StraightenedElement

Subset = tuple[int, ...]


def _word(
    source: Shape, shape: ShapeLike | None, word: WordLike | None, ascents: bool
) -> Sequence[int]:
    """Return the swaps that the arguments of a straightening ask for."""
    if shape is not None:
        return as_swaps(word, source, as_rearrangement(shape, source), ascents)
    return as_swaps(word, source, tuple(sorted(source)) if word is None else None, ascents)


@guarded_methods
class Straightening(ElementCore):
    @also_called("shape", "weight")
    def straighten(
        self,
        shape: ShapeLike | None = None,
        word: WordLike | None = None,
        check: bool = False,
        allow_ascents: bool = False,
    ) -> StraightenedElement:
        r"""
        Rewrite this element in the polynomials `E_\beta^\theta` of one shape `\beta`.

        Proposition 5.2 of [DM]_ applies the three-term identity along a word of swaps:

        .. MATH:: E_\alpha^\sigma = \sum_I \Phi(I)\, E_\beta^{\theta(I)}.

        The sum is over the subsets `I` of the steps, as :meth:`straightening_terms` lists them.

        Where `\beta` is below the shape in the weak order, this is the paper's rule.
        For other rearrangements it also uses the inverse of the three-term identity.
        Basements that differ only under equal adjacent parts give one polynomial,
        and are merged into the one that increases there.

        INPUT:

        - ``shape`` -- a rearrangement `\beta`; by default where ``word`` leads, or
          else the increasing rearrangement
        - ``word`` -- (optional) the swaps `i_1, \dots, i_k`, the first acting first;
          each must be a descent of the shape that it meets
        - ``check`` -- (default: ``False``) whether to compare both sides with
          Sage's built-in
        - ``allow_ascents`` -- (default: ``False``) let ``word`` swap ascents too

        OUTPUT: a :class:`StraightenedElement`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: f = PermutedBasementMacdonaldPolynomials(2).E([2, 1])[3, 2]
            sage: g = f.straighten(check=True); factored(g)
            (1 - t)/(1 - q*t)*E[2, 3]^[2, 1] + E[2, 3]^[1, 2]
            sage: g == f
            True
            sage: g.straighten([3, 2])
            E[3, 2]^[2, 1]

        .. SEEALSO:: :meth:`straightening_coefficient`, :meth:`d_coefficients`
        """
        ascents = as_flag(allow_ascents, "allow_ascents") or word is None
        values = self._parameters
        shape = (
            None
            if shape is None
            else as_shape(shape, length=self._setting.n, signed=self._setting.is_laurent)
        )
        word = None if word is None else as_word(word, self._setting.n)
        pairs = self._pairs()
        words = {source: _word(source, shape, word, ascents) for source, _ in pairs}
        terms = straightening.straighten(values, pairs, words.__getitem__)
        result: Any = self._algebra._straightened()._from_lifted(terms)
        if as_flag(check, "check"):
            self.cross_check()
            theirs = builtin.builtin_combination(
                values.scalars.lower_all(terms), values.q, values.t
            )
            builtin.require_agreement(terms_of(self.expand()), theirs, result)
        return result

    @also_called("shape", "weight")
    def straightening_coefficient(
        self, basement: BasementLike, shape: ShapeLike | None = None
    ) -> Scalar:
        r"""
        Return the coefficient of one `E_\beta^\theta` in :meth:`straighten`, without the others.

        After each swap, the basements that can no longer become `\theta` are dropped.

        INPUT:

        - ``basement`` -- the basement `\theta`. Those that differ only under equal adjacent parts
          of `\beta` name the same term, and so have the same answer.
        - ``shape`` -- (default: the increasing one) a rearrangement `\beta` of the shape

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
            sage: f = PermutedBasementMacdonaldPolynomials(3).E([1, 2, 3])[2, 1, 0]
            sage: factored(f.straightening_coefficient([1, 3, 2]))
            q^2*(1 - t)^2/(1 - q*t)^2
        """
        n, values, pairs = self._setting.n, self._parameters, self._pairs()
        theta = inputs.as_permutation(basement, length=n)
        if shape is None:
            targets = sorted({tuple(sorted(source)) for source, _ in pairs})
        else:
            targets = [as_shape(shape, length=n, signed=self._setting.is_laurent)]
        if len(targets) > 1:
            raise ValueError(f"the terms must sort to one shape, but sort to the shapes {targets}")
        products = []
        for pair, c in pairs.items():
            beta = as_rearrangement(targets[0], pair[0])
            products.append((c, straightening.coefficient(values, pair, (beta, theta))))
        return values.scalars.lower(values.scalars.dot(products))

    def _descents(
        self, what: str, shape: ShapeLike | None, word: WordLike | None
    ) -> tuple[Pair, Sequence[int]]:
        pair = self._only_pair(what)
        return pair, _word(pair[0], shape, word, ascents=False)

    @also_called("shape", "weight")
    def straightening_word(self, shape: ShapeLike | None = None) -> list[int]:
        """
        Return the swaps that :meth:`straighten` makes if it is given no ``word``.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(3).E([1, 2, 3])[2, 1, 0].straightening_word()
            [1, 2, 1]
        """
        return list(_word(self._only_pair("the straightening word")[0], shape, None, ascents=True))

    @also_called("shape", "weight")
    def straightening_terms(
        self, shape: ShapeLike | None = None, word: WordLike | None = None
    ) -> Iterator[tuple[Subset, Scalar, Basement]]:
        r"""
        Iterate over the paper's sum, before any merging.

        This is the sum in Proposition 5.2 of [DM]_: `\Phi` is the product of the three-term
        coefficients at the steps outside `I`.

        The arguments are those of :meth:`straighten`, and ``shape`` must be below
        the shape of this basis element in the weak order.

        OUTPUT: triples `(I, \Phi, \theta)`. The subset `I` has the steps, counted
        from 1, at which the basement is swapped, and `\theta` is the basement reached.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).E([2, 1])[3, 2]
            sage: list(f.straightening_terms())
            [((1,), 1, (1, 2)), ((), (t - 1)/(q*t - 1), (2, 1))]
        """
        pair, word = self._descents("the sum over subsets", shape, word)
        values = self._parameters
        return (
            (term.subset, values.coefficient(term.weight(), "the term"), term.basement)
            for term in subwords(*pair, word)
        )

    @also_called("shape", "weight")
    def straightening_picture(
        self, shape: ShapeLike | None = None, word: WordLike | None = None
    ) -> Picture:
        r"""
        Draw the steps by which Proposition 5.2 of [DM]_ straightens this polynomial.

        Each row has one shape, and two arrows leave each polynomial. The blue one swaps the
        basement too, and has the coefficient 1. The red one keeps the basement, and has the
        coefficient `c` of the three-term identity.

        The paths from the top to the bottom are the :meth:`straightening_terms`, and the
        arguments are those of that method. So basements that differ only under equal adjacent
        parts are drawn apart, although :meth:`straighten` merges them. In LaTeX, a picture that
        is too wide for the page is shrunk until it fits, however small its type becomes.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(3).E([2, 3, 1])[2, 0, 1]
            sage: f.straightening_picture()
            Picture of a straightening; see plot(), svg() or tikz()
        """
        root, word = self._descents("the picture of a straightening", shape, word)
        values, basements, nodes = self._parameters, {root[1]}, 1
        for i in word:
            basements |= {permuting.swapped(basement, i) for basement in basements}
            nodes += len(basements)
            cost.require(cost.sets.graph_picture(nodes, len(root[0])), "drawing this straightening")
        # This refuses the values of q and t at which one of the polynomials has a pole.
        straightening.straighten_pair(values, root, word)
        swap_at = dict(permuting.walk(root[0], word))

        def terms(pair: Pair) -> list[tuple[Pair, Scalar]]:
            if pair[0] not in swap_at:
                return []
            i = swap_at[pair[0]]
            after = permuting.swapped(pair[0], i)
            return [
                ((after, term.basement), values.coefficient(term.weight(), "the coefficient c"))
                for term in subwords(*pair, [i])
            ]

        return straightening_picture(root, terms)

    def surviving_subwords(
        self, shape: ShapeLike | None = None, word: WordLike | None = None
    ) -> Iterator[tuple[Subset, Integer, Basement]]:
        r"""
        Iterate over the :meth:`straightening_terms` that do not vanish at `t = 0`.

        OUTPUT: triples `(I, a, \theta)`, where `\Phi = q^a` at `t = 0`

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).E([2, 1])[3, 0]
            sage: list(f.surviving_subwords())
            [((1,), 0, (1, 2)), ((), 0, (2, 1))]
        """
        pair, word = self._descents("the sum over subsets", shape, word)
        return (
            (subset, Integer(powers[0]), basement)
            for subset, basement, powers, _ in subwords(*pair, word, at_t_zero=True)
        )

    def d_coefficients(
        self, shape: ShapeLike | None = None, word: WordLike | None = None
    ) -> dict[Basement, Any]:
        r"""
        Return the non-zero coefficients `d_{\alpha,\sigma,\theta}(q)` at `t = 0`, in `\ZZ[q]`.

        By Corollary 5.3 of [DM]_, they have non-negative coefficients and

        .. MATH::

            E_\alpha^\sigma(x; q, 0) =
            \sum_\theta d_{\alpha,\sigma,\theta}(q)\, E_\beta^\theta(x; q, 0).

        The arguments are those of :meth:`straightening_terms`, and basements are
        merged as in :meth:`straighten`. Question 5.4 of [DM]_ asks what these
        count, and :meth:`d_fillings` answers.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).E([1, 2])[3, 0]
            sage: f.d_coefficients()
            {(1, 2): q^3, (2, 1): 1}

        .. SEEALSO:: :meth:`d_coefficient`, :meth:`surviving_subwords`
        """
        pair, word = self._descents("d(q)", shape, word)
        at_zero = parameters(t=0, base_ring=PolynomialRing(ZZ, "q"))
        terms = at_zero.scalars.lower_all(straightening.straighten_pair(at_zero, pair, word))
        return {basement: terms[target, basement] for target, basement in sorted(terms)}

    def _target(self, source: Shape, word: Sequence[int], basement: BasementLike) -> Pair:
        cost.require(cost.sets.criterion(len(source)), "the criterion for d(q)")
        theta = inputs.as_permutation(basement, length=len(source))
        return permuting.after_swaps(source, word), theta

    def d_coefficient(self, basement: BasementLike, shape: ShapeLike | None = None) -> Any:
        r"""
        Return one of the :meth:`d_coefficients`: 0, or a power of `q` in `\ZZ[q]`.

        It comes from a criterion that needs no subwords, in a time that is polynomial in `n`. Its
        proof is in ``docs/proof-d-coefficients.md``, and has not been refereed. The exponents
        appear to be the minimal weights of [GGG]_, which we have not read.

        INPUT:

        - ``basement`` -- the basement `\theta`. Those that differ only under equal adjacent parts
          of `\beta` name the same term, and so have the same answer.
        - ``shape`` -- (default: the increasing one) a shape `\beta` that is below `\alpha`
          in the weak order

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(3).E([1, 2, 3])[2, 1, 0]
            sage: f.d_coefficient([1, 3, 2], [0, 2, 1]), f.d_coefficient([1, 2, 3], [0, 2, 1])
            (q^2, 0)
            sage: f = PermutedBasementMacdonaldPolynomials(40).E(range(1, 41))[range(40)[::-1]]
            sage: f.d_coefficient(range(1, 41))
            q^400

        .. SEEALSO:: :meth:`surviving_subword`
        """
        pair, word = self._descents("d(q)", shape, None)
        found = criterion.occurrence(pair, self._target(pair[0], word, basement))
        ring = PolynomialRing(ZZ, "q")
        return ring.zero() if found is None else checked_power(ring.gen(), found[1])

    def surviving_subword(
        self, basement: BasementLike, shape: ShapeLike | None = None, word: WordLike | None = None
    ) -> tuple[Subset, Integer, Basement] | None:
        r"""
        Return the one of the :meth:`surviving_subwords` that gives the term of this basement.

        A greedy rule finds it, without the others. The answer is ``None`` if the
        :meth:`d_coefficient` is 0. The basement that the subword reaches may differ from the given
        one under equal adjacent parts.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(3).E([1, 2, 3])[2, 1, 0]
            sage: f.surviving_subword([1, 3, 2], word=[2, 1])
            ((1,), 2, (1, 3, 2))
        """
        pair, word = self._descents("the surviving subword", shape, word)
        target = self._target(pair[0], word, basement)
        found = criterion.occurrence(pair, target)
        if found is None:
            return None
        reached, power = found
        return criterion.greedy_subword(pair, (target[0], reached), word), Integer(power), reached

    def d_fillings(self, shape: ShapeLike | None = None) -> dict[Basement, SkylineFilling]:
        r"""
        Return the filling `T` behind each of the :meth:`d_coefficients`, with the same keys.

        .. MATH:: d_{\alpha,\sigma,\theta}(q) = q^{\operatorname{maj} T}.

        Here `T` is the one non-attacking filling of `\alpha` on `\sigma` with coinv = 0
        in which each letter `\theta_j` occurs `\beta_j` times. For the increasing `\beta`,
        every such filling occurs, so nothing is straightened. Basements that differ only
        under equal *adjacent* parts of `\beta` give the same polynomial, and the least stands for
        them all.

        INPUT:

        - ``shape`` -- (default: the increasing one) a shape `\beta` that is below `\alpha`
          in the weak order

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).E([1, 2])[3, 0]
            sage: f.d_fillings()
            {(1, 2): [[2, 2, 2], []] on [1, 2], (2, 1): [[1, 1, 1], []] on [1, 2]}
        """
        (source, basement), word = self._descents("d(q)", shape, None)
        if permuting.depth(source):
            raise ValueError("fillings need a shape without negative parts")
        target = permuting.after_swaps(source, word)
        inputs.check_diagram_size(source)
        if list(target) == sorted(target):
            cost.require(cost.sets.d_fillings(source, len(word)), "listing these fillings")
            found = row_sets.with_nested_sets(source, basement)
            fillings = [SkylineFilling(row_sets.columns_of(rows), basement) for rows in found]
            return dict(sorted((permuting.increasing_pair(T.content())[1], T) for T in fillings))
        result = {}
        for theta in self.d_coefficients(shape):
            rows = row_sets.with_content(
                source, basement, permuting.leading_exponent(target, theta)
            )
            result[theta] = SkylineFilling(row_sets.columns_of(rows), basement)
        return result
