r"""
Diagrams, fillings and sets of fillings, as Sage objects.

A diagram is a row of columns of boxes, and a filling gives each box a letter. The
weights of the non-attacking fillings sum to `E_\alpha^\sigma` (Theorem 2.1 of [DM]_).

EXAMPLES::

    sage: from sage_permbasement import SkylineFillings
    sage: [T.maj() for T in SkylineFillings([1, 0, 0], [2, 3, 1], non_attacking=True)]
    [0, 0, 1]
"""

from .diagram import SkylineDiagram
from .failures import Failure
from .obstructions import Obstruction
from .probabilistic_bijection import ProbabilisticBijection
from .probabilistic_bijections import ProbabilisticBijections
from .rearrangements import Rearrangements
from .sets import SkylineFilling, SkylineFillings
