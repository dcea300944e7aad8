r"""
Particle systems whose stationary laws are Macdonald or Koornwinder polynomials.

Sites count from 1, and a larger species is the stronger. Each process has its law, as a dict by
states, and its generator, which shows the dynamics that we mean. The manual's page of sources
says how these were compared with the literature.

The variables of a law are named after the sites, ``x1, x2, ...``, whereas those of the algebra are
``x0, x1, ...`` by default.

EXAMPLES::

    sage: from sage_permbasement import push_tasep_generator, push_tasep_stationary_distribution
    sage: law = push_tasep_stationary_distribution([2, 1, 0], [1, 2, 3], 1/2)
    sage: Q, states = push_tasep_generator([2, 1, 0], [1, 2, 3], 1/2)
    sage: vector(law[state] for state in states) * Q
    (0, 0, 0, 0, 0, 0)
"""

from .exclusion import (
    asep_generator,
    asep_probability,
    asep_random_state,
    asep_stationary_distribution,
)
from .open_boundaries import (
    open_asep_current,
    open_asep_densities,
    open_asep_generator,
    open_asep_probability,
    open_asep_stationary_distribution,
)
from .push_tasep import push_tasep_generator, push_tasep_stationary_distribution
from .zero_range import tazrp_generator, tazrp_stationary_distribution
