"""Any smooth curve as a chain of arcs."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from ductgui.engine.geometry.outline import Vertex, bulge_through

_TOLERANCE = 2e-6
"""Of the curve's own size."""
_DEEPEST = 8


def fit_arcs(curve: Callable[[float], complex], breaks: Sequence[float]) -> list[Vertex]:
    """Vertices from the first break to the last, each arc through three points of the curve."""
    samples = np.array([curve(t) for t in np.linspace(breaks[0], breaks[-1], 17)])
    tolerance = _TOLERANCE * float(np.abs(samples - samples[0]).max())

    def piece(low: float, high: float, depth: int) -> list[Vertex]:
        start, early, middle, late, end = (curve(t) for t in np.linspace(low, high, 5))
        bulge, chord = bulge_through(start, middle, end), abs(end - start)
        # Other points of a true arc give the same bulge; the sag is the bulge times half the chord.
        miss = max(abs(bulge_through(start, point, end) - bulge) for point in (early, late)) * chord / 2
        if depth < _DEEPEST and (miss > tolerance or abs(bulge) > 0.42):
            half = (low + high) / 2
            return piece(low, half, depth + 1) + piece(half, high, depth + 1)
        return [(start.real, start.imag, bulge if abs(bulge) > 1e-9 else 0.0)]

    last = curve(breaks[-1])
    return [vertex for low, high in pairwise(breaks) for vertex in piece(low, high, 0)] + [(last.real, last.imag, 0.0)]
