"""
The same mathematics on numpy's arrays, for the largest jobs at numbers.

A machine word wraps round silently. So each module says what its arrays hold, and
``docs/bounds.md`` proves that nothing overflows.
"""
