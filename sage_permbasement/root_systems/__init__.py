r"""
Macdonald polynomials with basements for every affine root system, and Koornwinder polynomials.

For a weight `\mu` and an element `z` of the Weyl group, the *relative* polynomial `E_\mu^z` is
`T_z E_\mu`, scaled so that `x^{z\mu}` has the coefficient 1. The three-term identity and the
straightening rule of [DM]_ hold for these. The proof is in ``docs/proof-all-types.md``, and has
not been refereed.

EXAMPLES::

    sage: from sage_permbasement import *
    sage: M = RelativeMacdonaldPolynomials(['C', 2, 1])
    sage: factored(M.monomial_basis()(M.E(word=[1])[0, 1]))
    q*t^2*(1 - t)/(1 - q*t^3)*x^[0, 1] + x^[1, 0]
"""

from . import predicates
from .algebra import RootSystemAlgebra
from .bases import (
    RelativeASEPBasis,
    RelativeAtomBasis,
    RelativeBasis,
    RelativeFamilyBasis,
    RelativeKeyBasis,
    RootSystemBasis,
    StraightenedRelativeSums,
    WeightBasis,
)
from .element import RelativeFamilyElement, RootSystemElement, StraightenedRelativeElement
from .koornwinder import KoornwinderPolynomials
from .relative import RelativeMacdonaldPolynomials
