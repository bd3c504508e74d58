"""Wires the window together, and runs it."""
