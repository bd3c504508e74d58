"""The physics, on SI floats and arrays. Friction factors are Darcy's, on the hydraulic diameter."""
