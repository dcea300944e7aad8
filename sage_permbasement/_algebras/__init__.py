"""
What every algebra with bases does for its user, written once.

An algebra has bases, and a basis has elements. They convert, add, multiply, compare, substitute,
print and are stored in the same way in every type. ``polynomials`` and ``root_systems`` derive from
the classes here, and add their own mathematics.
"""
