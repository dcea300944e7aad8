"""
What every job costs, and which way of doing it is taken.

The unit is the *term*: one monomial in q, t and x, with a coefficient of one machine word.
Making one takes about a tenth of a microsecond, and keeping it eight bytes. Whatever else a
job makes or does is priced in terms. All estimates are meant as upper bounds, and are often
ten times the truth.

================  =================================================================
``choosing``      The size limit, and ``take``: the one function that picks a way
``prices``        All the constants
``polynomials``   The estimates for expansions, values, products and conversions
``arrays``        The estimates for the same on arrays, and where those apply
``horner``        The estimates for products and conversions in the dual form
``sets``          The estimates for diagrams, fillings and the other models
================  =================================================================

``root_systems`` and ``particles`` count their own objects, which this layer does not know, and
use the same prices. An estimate that is one product stands where it is required.
"""

from . import arrays, polynomials, prices, sets
from .choosing import (
    Way,
    by_cost,
    is_affordable,
    limit,
    require,
    require_coefficient,
    require_memory,
    take,
)
