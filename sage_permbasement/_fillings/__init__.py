"""Diagrams, fillings and sets of fillings, as Sage objects."""
