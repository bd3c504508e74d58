"""The immutable case, its units, and `solve`."""
