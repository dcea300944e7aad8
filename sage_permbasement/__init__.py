r"""
Permuted-basement nonsymmetric Macdonald polynomials and their skyline fillings.

For a weak composition `\alpha` and a permutation `\sigma`, the polynomial is a sum over the
non-attacking fillings `T` of the skyline diagram of `\alpha` on the basement `\sigma`:

.. MATH::

    E_\alpha^\sigma = \sum_T x^T q^{\operatorname{maj} T} t^{\operatorname{coinv} T}
    \prod_u \frac{1 - t}{1 - q^{\operatorname{leg}(u) + 1} t^{\operatorname{arm}(u) + 1}}.

The product is over the boxes whose entry differs from the one below. These polynomials come from
Ferreira's thesis [Fer]_. The package implements [DM]_, whose two theorems extend cases that
Alexandersson [Ale]_ proved.

The public interface is the names in ``__all__``, ``unpickle``, ``check_installation``, the
classes that the subpackages export, and their methods. Every name that starts with an
underscore is private.

EXAMPLES::

    sage: from sage_permbasement import *
    sage: M = PermutedBasementMacdonaldPolynomials(3)
    sage: factored(M.E([3, 2, 1])[0, 1, 0].expand())
    (1 - t)/(1 - q*t^2)*x0 + x1

REFERENCES:

The manual's page of sources says which of these we have read, and how our definitions compare with
theirs. For the particle systems we read the restatements in arXiv:2309.11865 and arXiv:1310.7059,
and one in a solution to the problems of "First Proof", arXiv:2602.05192. The page of sources also
says what we know about the convention of Baratta, arXiv:0806.2695.

.. [DM] \G. Z. Dantas e Moura and O. Mandelshtam, *Shape changing identities for
   permuted-basement nonsymmetric Macdonald polynomials*, arXiv:2606.02395.
.. [DM25] \G. Z. Dantas e Moura and O. Mandelshtam, *Probabilistic entry swapping bijections
   for non-attacking fillings*, arXiv:2503.06051.
.. [AG] Assaf and González, *Demazure crystals for specialized nonsymmetric
   Macdonald polynomials*, J. Combin. Theory Ser. A 182 (2021), arXiv:1901.07520.
.. [Ale] \P. Alexandersson, on permuted-basement Macdonald polynomials (2019), arXiv:1602.05153.
.. [AMM] Ayyer, Mandelshtam and Martin, on modified Macdonald polynomials and the multispecies
   zero range process, arXiv:2011.06117.
.. [AMW] Ayyer, Martin and Williams, on the inhomogeneous `t`-PushTASEP, arXiv:2403.10485.
.. [BDW] Ben Dali and Williams, *A combinatorial formula for interpolation Macdonald
   polynomials*, arXiv:2510.02587.
.. [BHMPS] Blasiak, Haiman, Morse, Pun and Seelinger, *Flagged LLT polynomials, nonsymmetric
   plethysm, and nonsymmetric Macdonald polynomials*, arXiv:2506.09015.
.. [BHMPS25] Blasiak, Haiman, Morse, Pun and Seelinger, on the nonsymmetric shuffle theorem,
   arXiv:2509.24040.
.. [CGGW] Cantini, Garbali, de Gier and Wheeler, on Koornwinder polynomials and the open exclusion
   process, arXiv:1607.00039.
.. [CMW] \S. Corteel, O. Mandelshtam and L. Williams, *From multiline queues to Macdonald
   polynomials via the exclusion process*, Amer. J. Math. 144 (2022), 395--436.
.. [Fer] \J. Ferreira, *Row-strict quasisymmetric Schur functions, characterizations of Demazure
   atoms, and permuted basement nonsymmetric Macdonald polynomials*, PhD thesis, University of
   California, Davis, 2011, arXiv:1303.3619.
.. [GGG] Gao, Gao and Gao, on minimal weights in the quantum Bruhat graph, arXiv:2309.01309.
.. [HHL] \J. Haglund, M. Haiman and N. Loehr, *A combinatorial formula for nonsymmetric
   Macdonald polynomials*, Amer. J. Math. 130 (2008), 359--383, arXiv:math/0601693.
.. [HMR] \J. Haglund, S. Mason and J. Remmel, *Properties of the nonsymmetric
   Robinson--Schensted--Knuth algorithm*, J. Algebraic Combin. 38 (2013), 285--327,
   doi:10.1007/s10801-012-0404-y.
.. [Kno] \F. Knop, *Symmetric and non-symmetric quantum Capelli polynomials*,
   Comment. Math. Helv. 72 (1997), 84--100.
.. [Koo] \T. Koornwinder, on Askey--Wilson polynomials for root systems of type BC (1992).
.. [Lap] \L. Lapointe, on `m`-symmetric Macdonald polynomials, arXiv:2206.05177.
.. [Mac] \I. G. Macdonald, *Symmetric functions and Hall polynomials*, second edition,
   Oxford University Press, 1995.
.. [Mar] \J. B. Martin, *Stationary distributions of the multi-type ASEP*,
   Electron. J. Probab. 25 (2020), arXiv:1810.10650.
.. [Mas08] \S. Mason, *A decomposition of Schur functions and an analogue of the
   Robinson--Schensted--Knuth algorithm*, Sém. Lothar. Combin. 57, B57e,
   arXiv:math/0604430.
.. [Mas09] \S. Mason, *An explicit construction of type A Demazure atoms*,
   J. Algebraic Combin. 29 (2009), 295--313, arXiv:0707.4267.
.. [OR] Orr and Rivera, on the bar involution, arXiv:2508.20337.
.. [OS] \D. Orr and M. Shimozono, on specialisations of nonsymmetric Macdonald--Koornwinder
   polynomials (2018).
.. [RY] \A. Ram and M. Yip, *A combinatorial formula for Macdonald polynomials*, 2011.
.. [Sah] \S. Sahi, *Interpolation, integrality, and a generalization of Macdonald's
   polynomials*, Int. Math. Res. Not. 1996, no. 10, 457--471.
.. [Sah99] \S. Sahi, on nonsymmetric Koornwinder polynomials (1999).
.. [Sea] \D. Searles, *Polynomial bases: positivity and Schur multiplication*, arXiv:1707.01172.
"""

from ._compatibility import startup  # noqa: F401  (first: it makes Sage importable)

# isort: split
from . import predicates, root_systems
from ._coefficients.display import factored
from ._launcher.commands import check_installation as check_installation
from ._support.errors import PoleError, TooLargeError
from ._support.options import clear_caches
from ._support.storage import open_old_paths as _open_old_paths
from ._support.storage import unpickle as unpickle
from .fillings.alphabet import chi
from .fillings.diagram import SkylineDiagram
from .fillings.probabilistic_bijection import ProbabilisticBijection
from .fillings.probabilistic_bijections import ProbabilisticBijections
from .fillings.rearrangements import Rearrangements, inc, left_action, rev
from .fillings.sets import SkylineFilling, SkylineFillings
from .models import (
    AlcoveWalks,
    FlaggedFillings,
    MultilineQueue,
    MultilineQueues,
    SetValuedSkylineFillings,
    SkylineCrystal,
    skyline_RSK,
    skyline_RSK_inverse,
)
from .particles import (
    asep_generator,
    asep_probability,
    asep_random_state,
    asep_stationary_distribution,
    open_asep_current,
    open_asep_densities,
    open_asep_generator,
    open_asep_probability,
    open_asep_stationary_distribution,
    push_tasep_generator,
    push_tasep_stationary_distribution,
    tazrp_generator,
    tazrp_stationary_distribution,
)
from .polynomials.algebra import PermutedBasementMacdonaldPolynomials
from .root_systems import KoornwinderPolynomials, RelativeMacdonaldPolynomials
from .sweeps.cases import sweep, tabulate

__version__ = "1.4.0"
__all__ = [
    "AlcoveWalks",
    "FlaggedFillings",
    "KoornwinderPolynomials",
    "MultilineQueue",
    "MultilineQueues",
    "PermutedBasementMacdonaldPolynomials",
    "PoleError",
    "ProbabilisticBijection",
    "ProbabilisticBijections",
    "Rearrangements",
    "RelativeMacdonaldPolynomials",
    "SetValuedSkylineFillings",
    "SkylineCrystal",
    "SkylineDiagram",
    "SkylineFilling",
    "SkylineFillings",
    "TooLargeError",
    "asep_generator",
    "asep_probability",
    "asep_random_state",
    "asep_stationary_distribution",
    "chi",
    "clear_caches",
    "factored",
    "inc",
    "left_action",
    "open_asep_current",
    "open_asep_densities",
    "open_asep_generator",
    "open_asep_probability",
    "open_asep_stationary_distribution",
    "predicates",
    "push_tasep_generator",
    "push_tasep_stationary_distribution",
    "rev",
    "root_systems",
    "skyline_RSK",
    "skyline_RSK_inverse",
    "sweep",
    "tabulate",
    "tazrp_generator",
    "tazrp_stationary_distribution",
]

_open_old_paths()
