"""
The shape-changing identities in every type, as predicates for :func:`sweep`.

Each takes one polynomial E, as ``M.cases`` gives them. The recursion uses the three-term identity
only on the identity basement, and reaches the others by Hecke operators.

EXAMPLES::

    sage: from sage_permbasement import RelativeMacdonaldPolynomials, root_systems, sweep
    sage: cases = RelativeMacdonaldPolynomials(['G', 2, 1], q=2, t=(3, 5)).cases(1)
    sage: sweep(root_systems.predicates.straightening_rule, cases=cases, progress=False)
    Checked 60 of 60 cases: 0 counterexamples, 0 raised
"""

from typing import Any

from .._compatibility.singular import guarded
from .._support.inputs import brief
from ._datum import Pair
from .element import RootSystemElement

__all__ = ["straightening_rule", "three_term_identity"]


def _pair_of(f: Any) -> Pair:
    if not isinstance(f, RootSystemElement):
        raise TypeError(f"give one polynomial M.E(basement)[mu], not {brief(f)}")
    return f._only_pair("this test")


@guarded
def three_term_identity(f: RootSystemElement) -> bool:
    """
    Return whether the three-term identity holds for each step from the weight of ``f``.

    That includes the affine node, and where a reflection fixes the weight, that it does not
    change the polynomial.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials, root_systems
        sage: f = KoornwinderPolynomials(2).E([2, -1])[0, 1]
        sage: root_systems.predicates.three_term_identity(f)
        True
    """
    (mu, z), M = _pair_of(f), f._algebra
    datum, X = M._parameters.datum, M.monomial_basis()

    def E(key: Any, chamber: Any) -> Any:
        return X(
            M._sums()._from_dict({M._sums()._engine.index((key, chamber)): X.base_ring().one()})
        )

    word = [M._labels[j] for j in reversed(datum.word(z))]
    for i, label in enumerate(M._labels):
        other_basement = datum.root_of_step(i).reflect(z)
        if i and not datum.simple[i].pairing(mu) and E(mu, other_basement) != f:
            return False
        if datum.goes_up(mu, i):
            factor = X[M._weight(datum.zero if i else datum.leading((datum.phi.vector, z)))]
            c = M.three_term_coefficient(label, M._weight(mu), word=word)
            if E(datum.moved(mu, i), z) != factor * E(mu, other_basement) + c * X(f):
                return False
    return True


@guarded
def straightening_rule(f: RootSystemElement) -> bool:
    """
    Return whether straightening to the dominant weight keeps the polynomial.

    EXAMPLES::

        sage: from sage_permbasement import KoornwinderPolynomials, root_systems
        sage: f = KoornwinderPolynomials(2).E([2, -1])[0, -1]
        sage: root_systems.predicates.straightening_rule(f)
        True
    """
    _pair_of(f)
    return bool(f.straighten() == f)
