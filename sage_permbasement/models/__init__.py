"""
Other combinatorial models of the same polynomials.

Multiline queues and alcove walks give other sums for them. Insertion and crystals
explain their special cases at `t = 0`.

EXAMPLES::

    sage: from sage_permbasement import AlcoveWalks, MultilineQueues
    sage: MultilineQueues([2, 0, 1]).cardinality(), AlcoveWalks([1, 0], [1, 2]).cardinality()
    (2, 2)
"""

from .alcove_walks import AlcoveWalk, AlcoveWalks
from .crystals import SkylineCrystal, SkylineCrystalElement
from .flagged import FlaggedFilling, FlaggedFillings
from .multiline_queues import MultilineQueue, MultilineQueues
from .rsk import skyline_RSK, skyline_RSK_inverse
from .set_valued import SetValuedSkylineFilling, SetValuedSkylineFillings
