"""The laminar velocity field of a section, from a closed form or from finite elements."""
