"""The algorithms, on plain tuples and FLINT polynomials. Nothing here imports Sage."""
