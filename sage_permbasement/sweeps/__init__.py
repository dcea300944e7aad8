"""
Testing a statement on all small cases.

:func:`sweep` runs a predicate on shapes and basements, or on any cases, and reports the
counterexamples. :func:`tabulate` keeps the values of a function.

EXAMPLES::

    sage: from sage_permbasement import sweep
    sage: sweep(lambda shape, basement: shape[0] < 2, 2, 2, progress=False).counterexamples()
    [((2, 0), (1, 2)), ((2, 0), (2, 1))]
"""

from .cases import sweep, tabulate
from .report import SweepReport, ValuesReport
from .table import Table
