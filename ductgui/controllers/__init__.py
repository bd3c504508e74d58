"""Signals in, undoable edits and background work out."""
