"""The bridge between Sage's rings and the kernel: parameters, scalars and polynomials."""
