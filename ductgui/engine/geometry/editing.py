"""Edits of a loop. An index is that of a vertex, or of the edge that leaves it."""

import math
from collections.abc import Callable, Sequence
from typing import TypeAlias

from ductgui.engine.geometry.outline import Loop, Outline, Vertex, bulge_through

PointEdit: TypeAlias = Callable[[Loop, int, complex], Loop]


def spliced(loop: Loop, index: int, vertices: Sequence[Vertex]) -> Loop:
    """With one vertex replaced by others, or by none. A loop that can no longer enclose anything becomes empty."""
    loop = (*loop[:index], *vertices, *loop[index + 1 :])
    spent = not vertices and (len(loop) < 2 or (len(loop) == 2 and not (loop[0][2] or loop[1][2])))
    return () if spent else loop


def edge_of(loop: Loop, index: int) -> tuple[complex, complex, float]:
    return complex(*loop[index][:2]), complex(*loop[(index + 1) % len(loop)][:2]), loop[index][2]


def moved_vertex(loop: Loop, index: int, to: complex) -> Loop:
    return spliced(loop, index, [(to.real, to.imag, loop[index][2])])


def bent_edge(loop: Loop, index: int, through: complex) -> Loop:
    start, end, _ = edge_of(loop, index)
    bulge = bulge_through(start, through, end)
    bulge = 0.0 if abs(bulge) < 0.01 or abs(bulge) > 50 else round(bulge, 9)
    return spliced(loop, index, [(start.real, start.imag, bulge)])


def split_edge(loop: Loop, index: int, near: complex | None = None) -> Loop:
    """A new vertex on the edge, nearest to a point or else halfway. The loop keeps its shape."""
    start, end, bulge = edge_of(loop, index)
    if start == end:
        return loop
    edge = Outline((((start.real, start.imag, bulge), (end.real, end.imag, 0.0)),)).edges[:1]
    fraction = 0.5 if near is None else min(max(float(edge.fraction_nearest(near)[0]), 0.02), 0.98)
    point, quarter = complex(edge.point(fraction)[0]), math.atan(bulge)
    halves = [
        (start.real, start.imag, math.tan(quarter * fraction)),
        (point.real, point.imag, math.tan(quarter * (1 - fraction))),
    ]
    return spliced(loop, index, halves)
