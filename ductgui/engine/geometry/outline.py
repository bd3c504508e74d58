"""The one description of a cross-section that drawing, meshing, DXF and reports share."""

import cmath
import hashlib
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from ductgui.engine.core.lazy import lazy
from ductgui.engine.core.numeric import Array, Values
from ductgui.engine.geometry.edges import Edges

Vertex: TypeAlias = tuple[float, float, float]
"""x, y and the bulge of the edge that leaves the point: tan(sweep/4), as in DXF."""
Loop: TypeAlias = tuple[Vertex, ...]


@dataclass(frozen=True)
class Outline:
    """Closed loops with the fluid on their left: walls run anticlockwise and solids clockwise."""

    loops: tuple[Loop, ...]
    open_edges: tuple[int, ...] = ()
    """Edges that are no wall, counted through all the loops."""

    @lazy
    def edges(self) -> Edges:
        rows = np.array([vertex for loop in self.loops for vertex in loop], dtype=float).reshape(-1, 3)
        loop = np.repeat(np.arange(len(self.loops)), [len(loop) for loop in self.loops])
        start = rows[:, 0] + 1j * rows[:, 1]
        wall = np.ones(len(start), dtype=bool)
        wall[list(self.open_edges)] = False
        edges = Edges(start, start, 4 * np.arctan(rows[:, 2]), loop, wall)
        return replace(edges, end=start[edges.following])

    @lazy
    def area(self) -> float:
        return float(self.edges.loop_areas.sum())

    @lazy
    def perimeter(self) -> float:
        """The wetted perimeter."""
        return float(self.edges.length[self.edges.wall].sum())

    @property
    def holes(self) -> int:
        return int((self.edges.loop_areas < 0).sum())

    @property
    def hydraulic_diameter(self) -> float:
        return 4 * self.area / self.perimeter

    @lazy
    def bounds(self) -> tuple[complex, complex]:
        """The lower left and upper right corners of the bounding box."""
        edges = self.edges
        arcs = edges[np.abs(edges.sweep) > 1e-9]
        # An arc reaches furthest where its tangent lies along an axis.
        turn = (np.arange(4)[:, None] * np.pi / 2 - np.angle(arcs.tangent)) * np.sign(arcs.sweep) % (2 * np.pi)
        points = np.r_[edges.start, arcs.point(np.minimum(turn / np.abs(arcs.sweep), 1)).ravel()]
        return complex(points.real.min(), points.imag.min()), complex(points.real.max(), points.imag.max())

    @property
    def centre(self) -> complex:
        return sum(self.bounds) / 2

    @property
    def extent(self) -> float:
        return abs(self.bounds[1] - self.bounds[0])

    def moved(self, scale: float, shift: complex = 0) -> "Outline":
        """Each point z becomes (z + shift)·scale."""
        dx, dy = shift.real, shift.imag
        loops = tuple(tuple(((x + dx) * scale, (y + dy) * scale, bulge) for x, y, bulge in loop) for loop in self.loops)
        return Outline(loops, self.open_edges)

    @lazy
    def scale_free(self) -> "Outline":
        """The same shape, centred on the origin, with a hydraulic diameter of 1."""
        return self.moved(1 / self.hydraulic_diameter, -self.centre)

    @lazy
    def fingerprint(self) -> bytes:
        """Equal for outlines that differ only in size and position."""
        edges = self.edges
        points = (edges.start - self.centre) / self.extent
        rounded = np.rint(np.r_[points.real, points.imag, edges.sweep] * 2.0**36).astype(np.int64)
        return hashlib.blake2b(np.r_[rounded, edges.loop, edges.wall].tobytes(), digest_size=16).digest()

    def polylines(self, step: Values = 0.035) -> list[Array]:
        """Each loop as points, with arcs cut into turns of at most `step`."""
        fine = self.edges.divide(np.abs(self.edges.sweep) / step)
        return np.split(fine.start, fine.firsts[1:])


def polygon_loop(points: Iterable[complex]) -> Loop:
    return tuple((point.real, point.imag, 0.0) for point in points)


def circle_loop(centre: complex, radius: float) -> Loop:
    return ((centre.real + radius, centre.imag, 1.0), (centre.real - radius, centre.imag, 1.0))


def reversed_loop(loop: Sequence[Vertex]) -> Loop:
    return tuple((loop[i][0], loop[i][1], 0.0 - loop[i - 1][2]) for i in reversed(range(len(loop))))


def bulge_through(start: complex, middle: complex, end: complex) -> float:
    """The bulge of the arc through three points."""
    return math.tan(cmath.phase((end - middle) * (middle - start).conjugate()) / 2)


def ellipse_loop(a: float, b: float) -> Loop:
    """An ellipse with half-axes a and b as a chain of arcs, each through three of its points."""
    if a == b:
        return circle_loop(0, a)
    arcs = 4 * math.ceil(24 + 10 * abs(math.log(a / b)))
    angle = np.linspace(0, 2 * np.pi, 2 * arcs + 1)
    # Crowd the arcs toward the sharp ends, where the curvature changes fastest.
    angle = np.arctan2(np.sin(angle) * b**0.4, np.cos(angle) * a**0.4)
    points = (a * np.cos(angle) + 1j * b * np.sin(angle)).tolist()
    return tuple((points[i].real, points[i].imag, bulge_through(*points[i : i + 3])) for i in range(0, 2 * arcs, 2))
