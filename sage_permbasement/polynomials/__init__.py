r"""
The algebra of polynomials, its bases and their elements.

The algebra is `\QQ(q, t)[x_1, \dots, x_n]` by default. Each basis is a Sage parent, and
calling it converts a polynomial or an element of another basis.

EXAMPLES::

    sage: from sage_permbasement import PermutedBasementMacdonaldPolynomials
    sage: M = PermutedBasementMacdonaldPolynomials(2)
    sage: M.key_basis()(M.nonsymmetric_q_whittaker([0, 2]))
    K[0, 2] + q*K[1, 1]
"""

from .._algebras.relations import Relation
from .._coefficients.formulas import Factored
from .algebra import PermutedBasementMacdonaldPolynomials
from .bases.asep import ASEPBasis
from .bases.basement import BasementBasis, ClassicalBasis
from .bases.basis import MacdonaldBasis
from .bases.demazure import AtomBasis, KeyBasis
from .bases.family import FamilyBasis, FamilyElement
from .bases.k_theory import GrothendieckBasis, LascouxAtomBasis, LascouxBasis
from .bases.lock import LockBasis
from .bases.monomial import MonomialBasis
from .bases.monomial_slide import MonomialSlideBasis
from .bases.schubert import SchubertBasis
from .bases.slide import SlideBasis
from .bases.sums import StraightenedElement, StraightenedSums
from .element import MacdonaldElement
