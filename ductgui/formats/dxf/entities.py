"""Each kind of DXF entity as a path of lines and arcs."""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf.math import Vec3, fit_points_to_cad_cv

from ductgui.engine.geometry.curves import fit_arcs
from ductgui.engine.geometry.outline import Vertex

_FULL_TURN = 1e-4
"""An arc whose ends differ by a turn and less than this, in radians, is a whole one with rounded figures."""


@dataclass(frozen=True)
class Map:
    """The plane's affine map x + iy → origin + x·across + y·up."""

    origin: complex = 0
    across: complex = 1
    up: complex = 1j

    def __call__(self, point: complex) -> complex:
        return self.origin + point.real * self.across + point.imag * self.up

    def after(self, inner: "Map") -> "Map":
        linear = Map(0, self.across, self.up)
        return Map(self(inner.origin), linear(inner.across), linear(inner.up))

    @property
    def handedness(self) -> int:
        """1 if it keeps circles round, −1 if it also mirrors them, and 0 if it makes ellipses of them."""
        return next((sign for sign in (1, -1) if cmath.isclose(self.up, sign * 1j * self.across, rel_tol=1e-9)), 0)


def is_tilted(entity: Any) -> bool:
    if entity.dxftype() == "LINE":
        heights = [entity.dxf.start.z, entity.dxf.end.z]
    elif entity.dxftype() == "POLYLINE" and entity.is_3d_polyline:
        heights = [point.z for point in entity.points()]
    elif entity.dxftype() == "SPLINE":
        heights = [point[2] for point in (*entity.control_points, *entity.fit_points)]
    else:
        return abs(flat(entity.dxf.extrusion)) > 1e-6
    return bool(heights) and not math.isclose(min(heights), max(heights), rel_tol=1e-9, abs_tol=1e-6)


def flat(vector: Any) -> complex:
    return complex(vector[0], vector[1])


def own_plane(entity: Any) -> Map:
    """From an entity's own coordinate system, which is how CAD programs store a mirrored arc."""
    system = entity.ocs()
    return Map(0, flat(system.ux), flat(system.uy))


def copies(insert: Any, base: complex) -> Iterator[Map]:
    dxf = insert.dxf
    turn = cmath.rect(1, math.radians(dxf.rotation))
    for row in range(max(dxf.row_count, 1)):
        for column in range(max(dxf.column_count, 1)):
            origin = flat(dxf.insert) + turn * complex(column * dxf.column_spacing, row * dxf.row_spacing)
            yield Map(origin, turn * dxf.xscale, 1j * turn * dxf.yscale).after(Map(-base))


def _placed(points: list[tuple[complex, float]], place: Map) -> list[Vertex]:
    path: list[Vertex] = []
    for (start, bulge), (end, _) in pairwise([*points, (0j, 0.0)]):
        if bulge and not place.handedness and start != end:
            sweep = 4 * math.atan(bulge)
            centre = (start + end) / 2 + 0.5j * (end - start) / math.tan(sweep / 2)
            major, minor = (place(centre + (start - centre) * axis) - place(centre) for axis in (1, 1j))
            path += _conic(place(centre), major, minor, 0, sweep)[:-1]
        else:
            path.append((place(start).real, place(start).imag, bulge * place.handedness))
    return path


def _conic(centre: complex, major: complex, minor: complex, start: float, sweep: float) -> list[Vertex]:
    breaks = np.linspace(start, start + sweep, math.ceil(abs(sweep) / (math.pi / 4) - 1e-9) + 1).tolist()
    return fit_arcs(lambda t: centre + major * math.cos(t) + minor * math.sin(t), breaks)


def _line(entity: Any, place: Map) -> list[Vertex]:
    return _placed([(flat(entity.dxf.start), 0.0), (flat(entity.dxf.end), 0.0)], place)


def _sweep(start: float, end: float) -> float:
    sweep = (end - start) % math.tau
    whole = min(sweep, math.tau - sweep) < _FULL_TURN and (abs(end - start) > math.pi or abs(end - start) < 1e-6)
    return math.tau if whole else sweep


def _arc(entity: Any, place: Map) -> list[Vertex]:
    start, end = (entity.dxf.start_angle, entity.dxf.end_angle) if entity.dxftype() == "ARC" else (0, 360)
    sweep = _sweep(math.radians(start), math.radians(end)) if end != start else 0.0
    points = [
        flat(entity.dxf.center) + cmath.rect(abs(entity.dxf.radius), math.radians(start) + sweep * k / 2)
        for k in range(3)
    ]
    bulge = math.tan(sweep / 8)
    return _placed(list(zip(points, (bulge, bulge, 0.0), strict=True)), place.after(own_plane(entity)))


def _polyline(entity: Any, place: Map) -> list[Vertex]:
    if entity.dxftype() == "LWPOLYLINE":
        points, planar = [(complex(x, y), float(bulge)) for x, y, bulge in entity.get_points("xyb")], True
    else:
        frame_point = 16  # a control point of a smoothed polyline, which is not on the curve
        vertices = [vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & frame_point]
        points, planar = [(flat(vertex.location), float(vertex.bulge)) for vertex in vertices], entity.is_2d_polyline
    if points:
        points = [*points, (points[0][0], 0.0)] if entity.is_closed else [*points[:-1], (points[-1][0], 0.0)]
    return _placed(points, place.after(own_plane(entity)) if planar else place)


def _ellipse(entity: Any, place: Map) -> list[Vertex]:
    centre, start = flat(entity.dxf.center), entity.dxf.start_param
    major, minor = (place(centre + flat(axis)) - place(centre) for axis in (entity.dxf.major_axis, entity.minor_axis))
    return _conic(place(centre), major, minor, start, _sweep(start, entity.dxf.end_param))


def _spline(entity: Any, place: Map) -> list[Vertex]:
    through = list(entity.fit_points)
    if entity.closed and not len(entity.control_points) and len(through) > 2 and flat(through[0]) != flat(through[-1]):
        heading = Vec3(through[1]) - Vec3(through[-1])
        spline = fit_points_to_cad_cv([*through, through[0]], tangents=(heading, heading))
    else:
        spline = entity.construction_tool()
    knots = sorted(set(spline.knots()[spline.degree : spline.count + 1]))
    return fit_arcs(lambda t: place(flat(spline.point(t))), knots)


READERS: dict[str, Callable[[Any, Map], list[Vertex]]] = {
    "LINE": _line,
    "ARC": _arc,
    "CIRCLE": _arc,
    "LWPOLYLINE": _polyline,
    "POLYLINE": _polyline,
    "ELLIPSE": _ellipse,
    "SPLINE": _spline,
}
