"""The conversions into Sage's symmetric and quasisymmetric functions, and its polynomial bases."""

from collections.abc import Callable
from typing import Any

from sage.combinat.composition import Composition
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation

from ..._algorithms import rewriting, symmetric
from ..._algorithms.engines.pairs import PairEngine
from ..._algorithms.engines.schubert import SchubertEngine
from ..._algorithms.ways import symmetric_functions
from ..._coefficients.foreign import is_from, is_fundamental
from ..._coefficients.parameters import parameters
from ..._coefficients.rings import convert
from ..._compatibility.internals import length_of_keys
from ..._compatibility.optional import KEY_CLASSES
from ..._compatibility.singular import guarded_methods
from ..._kernel.arithmetic.vectors import Vector
from ..._kernel.identities.schubert import with_code
from ..._kernel.shapes.boxes import Shape
from ..._kernel.shapes.permuting import depth
from ..._support import cost
from ..._support.inputs import as_flag, brief
from .._interface import ElementCore


def _composition(parts: Shape) -> Any:
    return Composition(list(parts))


def _partition(parts: Shape) -> Any:
    return Partition(list(parts))


def _is_multiple_of_macdonald_basis(basis: Any) -> bool:
    """Recognise Sage's P, Q and J, over a field."""
    if not is_from(basis, "sf.macdonald") or not basis.base_ring().is_field():
        return False
    return basis.prefix() in ("McdP", "McdQ", "McdJ") and basis.base_ring().is_exact()


def _changed_by_sage(f: Any, basis: Any) -> Any:
    """Where a basis with parameters degenerates, Sage's change of basis can drop terms."""
    result = basis(f)
    families = "macdonald", "hall_littlewood", "jack", "llt"
    if any(is_from(basis, f"sf.{name}") for name in families) and f.parent()(result) != f:
        raise ValueError(
            f"Sage's change into the basis {basis.prefix()} fails at these parameters; "
            "convert with generic ones, and substitute in the result"
        )
    return result


@guarded_methods
class Symmetry(ElementCore):
    def _in_schur_functions(self, schur: Any) -> Any:
        return self._in_sage(schur, self._engine.in_schur_polynomials(self._lifted()), _partition)

    def _in_macdonald_functions(self, P: Any, truncate: bool) -> Any:
        """Answer in Sage's basis ``P``, whose q and t need not be ours."""
        n, theirs = self._setting.n, parameters(P.q, P.t, P.base_ring())

        def in_asep() -> Vector | None:
            # Up to degree n, no symmetric function restricts to 0.
            is_short = truncate or not self or self.maximal_degree() <= n
            shapes = map(self._engine.shape, self.support())
            if self._setting.is_laurent or not (is_short and rewriting.is_regular(theirs, shapes)):
                return None
            return PairEngine(theirs, n).converted(self._engine, self._lifted())

        def in_schur() -> Vector:
            f = self._in_schur_functions(P.realization_of().s())
            return theirs.scalars.lift_all({tuple(map(int, la)): c for la, c in f})

        terms = symmetric_functions.in_macdonald_functions(
            self._parameters, theirs, in_asep, in_schur
        )
        kept = {_partition(la): c for la, c in terms.items() if len(la) <= n or not truncate}
        return P._from_dict(theirs.scalars.lower_all(kept))

    def _in_sage(self, basis: Any, f: Vector, index: Callable[[Shape], Any]) -> Any:
        ring, terms = basis.base_ring(), self._parameters.scalars.lower_all(f).items()
        converted = {index(e): convert(c, ring, "the coefficient") for e, c in terms}
        return basis._from_dict(converted, remove_zeros=True)

    def to_symmetric_function(self, basis: Any = None, truncate: bool = False) -> Any:
        """
        Return the symmetric function that restricts to this polynomial.

        Of the many that do, this is the one whose Schur expansion has at most `n` rows.
        Macdonald's bases `P`, `Q` and `J` are reached by the Pieri rule [Mac]_.

        INPUT:

        - ``basis`` -- (default: Schur functions) a basis of Sage's symmetric functions
        - ``truncate`` -- (default: ``False``) whether to drop the basis elements that vanish in
          `n` variables. Use this to read off structure constants.

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.nonsymmetric_q_whittaker([0, 1, 2]).to_symmetric_function()
            q*s[1, 1, 1] + s[2, 1]
            sage: P = SymmetricFunctions(M.base_ring()).macdonald().P()
            sage: f = PermutedBasementMacdonaldPolynomials(2).symmetric([2, 1])
            sage: len(f.to_symmetric_function(P)), f.to_symmetric_function(P, truncate=True)
            (2, McdP[2, 1])
            sage: M.key([0, 1, 0]).to_symmetric_function()
            Traceback (most recent call last):
            ...
            ValueError: this polynomial is not symmetric: x^[0, 1, 0] has the coefficient 1,
            but x^[0, 0, 1] has 0
        """
        from sage.combinat.sf.sf import SymmetricFunctions

        if basis is not None and not type(basis).__module__.startswith("sage.combinat.sf."):
            raise TypeError(f"basis must be a basis of symmetric functions, not {brief(basis)}")
        truncate = as_flag(truncate, "truncate")
        if _is_multiple_of_macdonald_basis(basis):
            in_P = self._in_macdonald_functions(basis.macdonald_family().P(), truncate)
            return _changed_by_sage(in_P, basis)
        schur = SymmetricFunctions((self if basis is None else basis).base_ring()).s()
        result = self._in_schur_functions(schur)
        if basis is None:
            return result

        def vanishes(index: Any) -> bool:
            return all(len(la) > self._setting.n for la in schur(basis[index]).support())

        return basis.sum_of_terms(
            (k, c) for k, c in _changed_by_sage(result, basis) if not (truncate and vanishes(k))
        )

    def to_quasisymmetric_function(self, basis: Any = None) -> Any:
        """
        Return a quasisymmetric function that restricts to this polynomial.

        It is unique if the degree is at most `n`. Otherwise it has no index with more
        than `n` parts: in ``basis`` if those elements vanish in `n` variables, as for
        the fundamental and quasisymmetric Schur functions, and else in the monomial basis.

        INPUT:

        - ``basis`` -- (default: monomial) a basis of Sage's quasisymmetric functions

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: G = PermutedBasementMacdonaldPolynomials(3, 0, 0).quasisymmetric([1, 3])
            sage: G.to_quasisymmetric_function(QuasiSymmetricFunctions(QQ).F())
            F[1, 3] + F[2, 2]
        """
        from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions

        basis = QuasiSymmetricFunctions(self.base_ring()).M() if basis is None else basis
        if not is_from(basis, "ncsf_qsym.qsym"):
            raise TypeError(
                f"basis must be a basis of quasisymmetric functions, not {brief(basis)}"
            )
        given = symmetric_functions.symmetric_terms(self._parameters, self._monomials(), quasi=True)
        f = {tuple(filter(None, e)): c for e, c in given.items()}
        if is_fundamental(basis):
            terms = symmetric.in_fundamentals(self._parameters.scalars, self._setting.n, f)
            return self._in_sage(basis, terms, _composition)
        monomials = basis.realization_of().M()
        if basis is not monomials:
            cost.require(cost.polynomials.refinements_in_sage(f), "Sage's change of basis")
        result = basis(self._in_sage(monomials, f, _composition))
        long = basis.sum_of_terms((index, c) for index, c in result if len(index) > self._setting.n)
        vanishes = all(len(index) > self._setting.n for index in monomials(long).support())
        return result - long if vanishes else result

    def to_key_polynomial(self, basis: Any) -> Any:
        """
        Return this polynomial in Sage's ``KeyPolynomials`` or ``AtomPolynomials``.

        INPUT:

        - ``basis`` -- one of these two, over a ring that holds the coefficients;
          Sage 9.5 has neither

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: import sage.combinat.all as combinat
            sage: if hasattr(combinat, 'KeyPolynomials'):
            ....:     k = combinat.KeyPolynomials(QQ)
            ....:     f = PermutedBasementMacdonaldPolynomials(3).key([0, 2, 1])
            ....:     assert f.to_key_polynomial(k) == k([0, 2, 1])
        """
        if not issubclass(getattr(basis, "element_class", object), KEY_CLASSES):
            raise TypeError(f"basis must be Sage's key or atom polynomials, not {brief(basis)}")
        is_atom = "Atom" in type(basis).__name__
        own = self._algebra.atom_basis() if is_atom else self._algebra.key_basis()
        f, length = own(self)._lifted(), length_of_keys(basis)
        if depth(*f) or (length and any(any(e[length:]) for e in f)):
            raise ValueError(f"this polynomial does not lie in {basis}")

        def index(e: Shape) -> Any:
            parts = [*e, *[0] * length][:length] if length else list(e)
            return basis(parts).leading_support()

        return self._in_sage(basis, f, index)

    def to_schubert_polynomial(self, basis: Any = None) -> Any:
        """
        Return this polynomial in Sage's ``SchubertPolynomialRing``.

        INPUT:

        - ``basis`` -- (default: over this base ring) Sage's ring of Schubert polynomials

        EXAMPLES::

            sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
            sage: M = PermutedBasementMacdonaldPolynomials(3)
            sage: M.gen(1).to_schubert_polynomial()
            X[1, 3, 2] - X[2, 1]
        """
        from sage.combinat.schubert_polynomial import SchubertPolynomialRing

        basis = SchubertPolynomialRing(self.base_ring()) if basis is None else basis
        if not is_from(basis, "schubert_polynomial"):
            raise TypeError(f"basis must be Sage's SchubertPolynomialRing, not {brief(basis)}")
        if self._setting.is_laurent and depth(*self._monomials()):
            raise ValueError("this Laurent polynomial has negative exponents")
        engine = SchubertEngine(self._parameters, self._setting.n)
        f = engine.converted(self._engine, self._lifted())
        letters = sum(max(code, default=0) for code in f)
        cost.require(cost.sets.objects(letters), "writing these permutations")

        def permutation(code: Shape) -> Any:
            return Permutation([k + 1 for k in with_code(code)] or [1]).remove_extra_fixed_points()

        return self._in_sage(basis, f, permutation)
