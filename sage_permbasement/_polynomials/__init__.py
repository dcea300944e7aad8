"""The algebra of polynomials, its bases and their elements."""
