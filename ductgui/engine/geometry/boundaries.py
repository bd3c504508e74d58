"""The loops round chosen faces of an arrangement, with each cut that is no longer needed taken out."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from ductgui.engine.core.numeric import Array, dot
from ductgui.engine.core.task import checkpoint
from ductgui.engine.geometry.arrangement import OUTSIDE, Arrangement
from ductgui.engine.geometry.edges import Edges, cycles_of
from ductgui.engine.geometry.outline import Loop, Vertex

_SMOOTH, _CUSP = 1e-8, 1e-2
"""Angles: under the first two edges are one, and under the second a corner is a touch."""


def loops_round(plan: Arrangement, label: Array) -> dict[int, list[Loop]]:
    """For each label, loops with it on their left. `label` is that on the left of each side; OUTSIDE gets none."""
    walls = np.flatnonzero((label != OUTSIDE) & (label != label[plan.twin]))
    onward = plan.following[walls]
    while (inner := label[plan.twin[onward]] == label[walls]).any():
        onward[inner] = plan.following[plan.twin[onward[inner]]]
    edges, label, following = plan.sides[walls], label[walls], np.searchsorted(walls, onward)
    _, corner, visits = np.unique(label * len(plan.nodes) + plan.tail[walls], return_inverse=True, return_counts=True)

    # Where walls only touch, each runs straight on, so that a cable in a pipe stays a whole circle.
    cusps = np.flatnonzero((visits[corner[following]] == 2) & is_cusp(edges, edges[following]))
    cusps = cusps[np.argsort(corner[following[cusps]])]
    pairs = np.flatnonzero(np.diff(corner[following[cusps]]) == 0)
    one, other = cusps[pairs], cusps[pairs + 1]
    following[one], following[other] = following[other], following[one]

    before = edges[np.argsort(following)]
    kinked = np.abs(np.angle(edges.tangent / before.end_tangent)) > _SMOOTH
    bends = np.abs(edges.curvature - before.curvature) * np.maximum(edges.length, before.length) > 10 * _SMOOTH
    kept = ((visits[corner] > 1) | kinked | bends).tolist()
    starts, sweeps, corners = edges.start.tolist(), edges.sweep.tolist(), corner.tolist()
    found: dict[int, list[Loop]] = {}
    for number, cycle in enumerate(cycles_of(following), 1):
        if not number % 2000:
            checkpoint("Tracing the walls")
        for simple in _simple(cycle, corners):
            found.setdefault(int(label[cycle[0]]), []).append(tuple(_vertices(simple, kept, starts, sweeps)))
    return found


def is_cusp(arriving: Edges, leaving: Edges) -> Array:
    return np.asarray(dot(arriving.end_tangent, leaving.tangent) < -math.cos(_CUSP))


def _simple(cycle: list[int], corners: list[int]) -> Iterator[list[int]]:
    """Cut into loops that pass no corner twice."""
    trail: list[int] = []
    passed: dict[int, int] = {}
    for edge in cycle:
        if (since := passed.get(corners[edge])) is not None:
            loop, trail[since:] = trail[since:], []
            for one in loop:
                del passed[corners[one]]
            yield loop
        passed[corners[edge]] = len(trail)
        trail.append(edge)
    yield trail


def _vertices(loop: list[int], kept: list[bool], starts: list[complex], sweeps: list[float]) -> Iterator[Vertex]:
    breaks = [k for k, edge in enumerate(loop) if kept[edge]]
    breaks = breaks or [max(range(len(loop)), key=lambda k: starts[loop[k]].real)]
    twice = loop + loop
    for low, high in zip(breaks, [*breaks[1:], breaks[0] + len(loop)], strict=True):
        start, sweep = starts[twice[low]], math.fsum(sweeps[edge] for edge in twice[low:high])
        if abs(sweep) <= math.pi * (1 + _SMOOTH):
            yield start.real, start.imag, round(math.tan(sweep / 4), 15) + 0.0
            continue
        widest = max(range(low, high), key=lambda k: abs(sweeps[twice[k]]))
        a, b = starts[twice[widest]], starts[twice[widest + 1]]
        centre = (a + b) / 2 + 0.5j * (b - a) / math.tan(sweeps[twice[widest]] / 2)
        for point in (start, centre + (start - centre) * cmath.rect(1, sweep / 2)):
            yield point.real, point.imag, round(math.tan(sweep / 8), 15)
