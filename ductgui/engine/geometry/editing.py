"""Edits of loops. Each returns new loops."""

import math
from collections.abc import Sequence
from typing import TypeAlias

from ductgui.engine.geometry.outline import Loop, Outline, Vertex, bulge_through

Loops: TypeAlias = tuple[Loop, ...]
Place: TypeAlias = tuple[int, int]
"""A loop, and a vertex of it or the edge that leaves that vertex."""


def spliced(loops: Loops, place: Place, vertices: Sequence[Vertex]) -> Loops:
    """With one vertex replaced by others, or by none. A loop that can no longer enclose anything goes."""
    number, index = place
    loop = (*loops[number][:index], *vertices, *loops[number][index + 1 :])
    spent = not vertices and (len(loop) < 2 or (len(loop) == 2 and not (loop[0][2] or loop[1][2])))
    return (*loops[:number], *([] if spent else [loop]), *loops[number + 1 :])


def _edge(loops: Loops, place: Place) -> tuple[complex, complex, float]:
    loop, index = loops[place[0]], place[1]
    return complex(*loop[index][:2]), complex(*loop[(index + 1) % len(loop)][:2]), loop[index][2]


def moved_vertex(loops: Loops, place: Place, to: complex) -> Loops:
    return spliced(loops, place, [(to.real, to.imag, _edge(loops, place)[2])])


def bent_edge(loops: Loops, place: Place, through: complex) -> Loops:
    start, end, _ = _edge(loops, place)
    bulge = bulge_through(start, through, end)
    bulge = 0.0 if abs(bulge) < 0.01 or abs(bulge) > 50 else round(bulge, 9)
    return spliced(loops, place, [(start.real, start.imag, bulge)])


def split_edge(loops: Loops, place: Place, near: complex | None = None) -> Loops:
    """A new vertex on the edge, nearest to a point or else halfway. The outline keeps its shape."""
    start, end, bulge = _edge(loops, place)
    if start == end:
        return loops
    edge = Outline((((start.real, start.imag, bulge), (end.real, end.imag, 0.0)),)).edges[:1]
    fraction = 0.5 if near is None else min(max(float(edge.fraction_nearest(near)[0]), 0.02), 0.98)
    point, quarter = complex(edge.point(fraction)[0]), math.atan(bulge)
    halves = [
        (start.real, start.imag, math.tan(quarter * fraction)),
        (point.real, point.imag, math.tan(quarter * (1 - fraction))),
    ]
    return spliced(loops, place, halves)


def shifted_loop(loops: Loops, number: int, by: complex) -> Loops:
    loop = tuple((round(x + by.real, 12), round(y + by.imag, 12), bulge) for x, y, bulge in loops[number])
    return (*loops[:number], loop, *loops[number + 1 :])
