"""
An element of a basis: its expansion, its values and its specialisations.

An element holds only its coefficients, so it can name a polynomial that is too large to expand.

EXAMPLES::

    sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
    sage: PermutedBasementMacdonaldPolynomials(9).classical()[range(9)].degree()
    36
"""

from __future__ import annotations

from typing import Any

from sage.modules.free_module_element import vector

from .._algebras.element import BaseElement
from .._algorithms import builtin, rewriting
from .._algorithms.spot_check import RandomPoint
from .._algorithms.ways import expansions
from .._coefficients.polynomial_rings import from_terms
from .._coefficients.rings import terms_of
from .._compatibility.singular import guarded
from .._kernel.arithmetic.vectors import scaled
from .._kernel.identities.coincidences import are_equal
from .._support import cost
from .._support.inputs import as_choice, as_sequence
from .._support.kinds import IntegerLike
from .._support.watching import showing_progress
from ._element_methods.degrees import Degrees
from ._element_methods.modified import Modified
from ._element_methods.operators import Operators
from ._element_methods.scalar_product import ScalarProduct
from ._element_methods.straightening import Straightening
from ._element_methods.substitution import Substitutions
from ._element_methods.symmetry import Symmetry
from ._element_methods.values import Values


class MacdonaldElement(
    Degrees,
    Modified,
    Operators,
    Straightening,
    Substitutions,
    Values,
    Symmetry,
    ScalarProduct,
    BaseElement,
):
    r"""
    A polynomial, written in one basis of :class:`PermutedBasementMacdonaldPolynomials`.

    It is a finite sum `\sum_\alpha c_\alpha B_\alpha` of basis elements. Index it to get a
    coefficient, call it to get a value, and ``expand()`` it to get a Sage polynomial.

    Elements of different bases, polynomials and scalars can be added, multiplied
    and compared. The answer is in the basis of the left operand.

    EXAMPLES::

        sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials, factored
        sage: M = PermutedBasementMacdonaldPolynomials(2)
        sage: E = M.classical()
        sage: factored(E[1, 0] * E[0, 1])
        (1 - t)/(1 - q*t)*E[2, 0] + (1 - q)*(1 - q*t^2)/(1 - q*t)^2*E[1, 1]
        sage: E[1, 0] == M.polynomial_ring().gen(0)
        True
    """

    def _equals_by_theorem(self, other: Any) -> bool | None:
        """Two polynomials E are multiples of one another only if they are equal."""
        ours, theirs = (f.monomial_coefficients(copy=False) for f in (self, other))
        if other._algebra is not self._algebra or not len(ours) == len(theirs) == 1:
            return None
        first, second = self._own_pairs(), other._own_pairs()
        if first is None or second is None:
            return None
        zeros = rewriting.zeros_of(self._parameters)
        if zeros is None:
            return None
        return [*ours.values()] == [*theirs.values()] and are_equal(first[0], second[0], zeros)

    def _is_unit(self) -> bool:
        """Without negative exponents a unit is a constant, and that needs no expansion."""
        if self._setting.is_laurent:
            return super()._is_unit()
        if not self._engine.is_graded:
            return self._algebra.monomial_basis()(self).is_unit()
        constant = self[self._basis.one_basis()]
        if not self.base_ring().is_integral_domain():
            return bool(self.expand().is_unit())
        return bool(constant.is_unit()) and self == constant

    def to_vector(
        self, order: Any = None, sparse: bool = False, degree: IntegerLike | None = None
    ) -> Any:
        """
        Return the coefficients of a homogeneous element as a vector.

        INPUT:

        - ``order`` -- (default: the basis's ``indices_of_degree``) a list of indices
        - ``sparse`` -- (default: ``False``) whether the vector is to be sparse
        - ``degree`` -- the degree, which only zero needs to be told

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: E = PermutedBasementMacdonaldPolynomials(2).classical()
            sage: (E[2, 0] + 5 * E[0, 2]).to_vector()
            (1, 0, 5)
        """
        basis = self._basis
        if order is None:
            if degree is None and not (self and self.is_homogeneous()):
                raise ValueError("to_vector needs a homogeneous element, or for 0 a degree")
            order = basis.indices_of_degree(self.degree() if degree is None else degree)
        indices = [basis._as_index(index) for index in as_sequence(order, "order")]
        left_out = set(self.support()).difference(indices)
        if left_out:
            raise ValueError(f"the vector has no place for the term {basis[min(left_out)]}")
        return vector(self.base_ring(), [self[index] for index in indices], sparse=sparse)

    @guarded
    def expand(
        self,
        algorithm: str | None = None,
        progress: bool | None = None,
        implementation: str | None = None,
    ) -> Any:
        """
        Return this element in the algebra's ``polynomial_ring()``.

        INPUT:

        - ``algorithm`` -- one of:

          - ``'recursion'`` (default) -- the Knop--Sahi recursion and Hecke operators
          - ``'fillings'`` -- the sum over non-attacking fillings (Theorem 2.1 of [DM]_)
          - ``'signed'`` -- the sum over all signed fillings (Lemma 2.2 of [DM]_)

          Only the polynomials `E`, keys and atoms have this choice; other bases have one way.

        - ``progress`` -- whether to show progress bars; by default, the option
        - ``implementation`` -- ``'generic'`` gives the ring of
          ``polynomial_ring(implementation='generic')``, in a fraction of the time

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(3).E([2, 3, 1])[1, 0, 0]
            sage: f.expand()
            (t - 1)/(q*t - 1)*x0 + x1 + (q*t - q)/(q*t - 1)*x2
            sage: f.expand() == f.expand('fillings') == f.expand('signed')
            True
            sage: f.expand(implementation='generic') == f.expand()
            True
        """
        as_choice(algorithm, "algorithm", [None, *expansions.ALGORITHMS])
        ring = self._algebra.polynomial_ring(implementation)
        with showing_progress(progress):
            terms = self._engine.finished_terms(self._lifted(), algorithm or "recursion")
            return from_terms(ring, terms)

    @guarded
    def cross_check(self, algorithm: str = "builtin") -> bool:
        """
        Return ``True`` if an independent computation gives the same polynomial.

        Otherwise raise an ``AssertionError`` that shows a difference.

        INPUT:

        - ``algorithm`` -- one of:

          - ``'builtin'`` (default) -- compare every coefficient with Sage's
            ``ns_macdonald.E``, which takes minutes from about ten boxes on
          - ``'values'`` -- compare the value of the expansion with the sum over fillings,
            at a new random point for each call. This costs about as much as the expansion,
            and misses an error with a probability below the degree over `2^{60}`. A basis
            that is no sum over fillings is evaluated by its definition.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: PermutedBasementMacdonaldPolynomials(4).E([3, 1, 2, 4])[2, 2, 0, 1].cross_check()
            True
            sage: K = PermutedBasementMacdonaldPolynomials(3).key_basis()
            sage: K[0, 128, 128].cross_check(algorithm='values')
            True
        """
        parameters = self._parameters
        if as_choice(algorithm, "algorithm", ["builtin", "values"]) == "values":
            point = RandomPoint(parameters, self._setting.n)
            expansion = parameters.scalars.lower_all(self._monomials())
            values = self._engine.values_by_definition([index for index, _ in self], point)
            point.require_agreement(expansion, zip([c for _, c in self], values), self)
            return True
        pairs = parameters.scalars.lower_all(self._pairs())
        builtin.check_cost(pairs)
        ours = terms_of(self.expand())
        theirs = builtin.builtin_combination(pairs, parameters.q, parameters.t)
        builtin.require_agreement(ours, theirs, self)
        return True

    @guarded
    def integral_form(self) -> MacdonaldElement:
        r"""
        Return the multiple of this basis element that has coefficients in `\ZZ[q,t]`.

        The factor is `\prod_u (1 - q^{\operatorname{leg}(u)+1} t^{\operatorname{arm}(u)+1})`.
        At parameters where it vanishes, the answer is in the monomial basis.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: f = PermutedBasementMacdonaldPolynomials(2).classical()[0, 1]
            sage: f.integral_form().expand()
            (-t + 1)*x0 + (-q*t + 1)*x1
        """
        pair, parameters = self._only_pair("the integral form"), self._parameters
        if min(pair[0], default=0) < 0:
            raise ValueError("the integral form needs a shape without negative parts")
        if not self._has_closed_forms():
            terms = expansions.expand_integral_form(parameters, pair)
            return self._algebra.monomial_basis()._from_lifted(terms)
        rewriting.require_product_over_boxes(parameters, pair[0])
        cost.require_coefficient(cost.polynomials.hook_product(parameters, pair[0]), "this factor")
        factor = rewriting.pair_action(parameters, self._setting.n).denominator(pair[0])
        return self._basis._from_lifted(scaled(self._lifted(), factor))
