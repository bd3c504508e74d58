"""Making walls touch where they nearly do. The later of two loops gives way, and a circle stays a circle."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_array, diags_array, eye_array
from scipy.sparse.linalg import spsolve

from ductgui.engine.core.numeric import Array, dot
from ductgui.engine.geometry.crossings import nearby_pairs
from ductgui.engine.geometry.edges import Edges

NEAR = 2e-3
"""A gap under this share of the hydraulic diameter carries no flow, and is taken to be a slip."""
_OF_A_PART = 0.05
"""But not over this share of the thickness of either loop."""
_EXACT = 1e-6
"""Of the reach: a smaller miss is rounding."""
_STIFF = 1e-4


@dataclass(frozen=True)
class Miss:
    width: float
    place: complex


@dataclass(frozen=True, eq=False)
class _Pairs:
    """Of edges in two loops, the later loop's first."""

    later: Array
    earlier: Array
    reach: Array

    def __getitem__(self, index: Array) -> "_Pairs":
        return _Pairs(self.later[index], self.earlier[index], self.reach[index])


def thicknesses(edges: Edges) -> Array:
    """The hydraulic diameter of each loop alone."""
    return np.asarray(4 * np.abs(edges.loop_areas) / np.add.reduceat(edges.length, edges.firsts))


def with_near_misses_closed(edges: Edges, solid: Array, reach: float) -> tuple[Edges, Miss | None]:
    """Also the widest miss, if there was one. `solid` marks the loops that are."""
    parent = np.repeat(
        np.arange(len(edges)), np.maximum(np.ceil(np.abs(edges.sweep) / (np.pi / 2) - 1e-9), 1).astype(int)
    )
    earlier, later = np.unique(np.sort(parent[np.array(nearby_pairs(edges.quartered(), reach))], axis=0), axis=1)
    limit = np.minimum(_OF_A_PART * thicknesses(edges), reach)[edges.loop]
    pairs = _Pairs(later, earlier, np.minimum(limit[later], limit[earlier]))[edges.loop[later] != edges.loop[earlier]]
    half_turn = np.abs(np.abs(edges.sweep) - np.pi) < 1e-9
    circular = half_turn & (edges.following == edges.preceding) & (edges.sweep * edges.sweep[edges.following] > 0)

    misses: list[Miss] = []
    for step in (_sides, _sides, _circles, _corners, _corners):
        starts, widths, places = step(edges, pairs, circular, solid)
        if len(widths):
            edges = replace(edges, start=starts, end=starts[edges.following])
            misses.append(Miss(float(widths.max()), complex(places[widths.argmax()])))
    return edges, max(misses, key=lambda miss: miss.width, default=None)


def _sides(edges: Edges, pairs: _Pairs, circular: Array, solid: Array) -> tuple[Array, Array, Array]:
    """Lay a straight side on an earlier one that it runs along."""
    pairs = pairs[(edges.sweep[pairs.later] == 0) & (edges.sweep[pairs.earlier] == 0)]
    side, wall = edges[pairs.later], edges[pairs.earlier]
    off = np.array([wall.level(end)[0] for end in (side.start, side.end)])
    apart = np.min([a.distance(end) for a, b in ((side, wall), (wall, side)) for end in (b.start, b.end)], axis=0)
    width = np.abs(off).max(axis=0)
    near = np.flatnonzero(np.maximum(width, apart) <= pairs.reach)
    near = near[np.lexsort((pairs.earlier[near], pairs.later[near]))]
    near = near[np.diff(pairs.later[near], prepend=-1) != 0]
    near = near[width[near] > _EXACT * pairs.reach[near]]
    starts = edges.start.copy()
    for vertex, distance in zip((pairs.later[near], edges.following[pairs.later[near]]), off[:, near], strict=True):
        starts[vertex] -= distance * 1j * wall.tangent[near]
    return starts, width[near], side.point(0.5)[near]


def _corners(edges: Edges, pairs: _Pairs, circular: Array, solid: Array) -> tuple[Array, Array, Array]:
    """Move a corner onto a corner or an edge of another loop."""
    vertex, other, reach = np.r_[pairs.later, pairs.earlier], np.r_[pairs.earlier, pairs.later], np.tile(pairs.reach, 2)
    point, wall = edges.start[vertex], edges[other]
    corner = np.where(np.abs(wall.start - point) < np.abs(wall.end - point), wall.start, wall.end)
    at_corner = (np.abs(corner - point) <= reach) & ~circular[other]
    target = np.where(at_corner, corner, wall.point(wall.fraction_nearest(point)))
    width, sharp = np.abs(target - point), np.abs(edges.corner_angle[vertex] - np.pi) > 1e-2
    # A corner that is buried in a curved wall stays: drawn back to it, it would leave a sliver behind its side.
    inside = wall.level(point)[0] * edges.loop_areas[wall.loop] > 0
    sharp &= at_corner | (wall.sweep == 0) | (inside == (solid[edges.loop[vertex]] & ~solid[wall.loop]))
    near = np.flatnonzero(sharp & (width <= reach) & (width > _EXACT * reach) & ~(at_corner & (vertex < other)))
    near = near[np.lexsort((width[near], ~at_corner[near], vertex[near]))]
    near = near[np.diff(vertex[near], prepend=-1) != 0]
    starts = edges.start.copy()
    starts[vertex[near]] = target[near]
    return starts, width[near], target[near]


def _circles(edges: Edges, pairs: _Pairs, circular: Array, solid: Array) -> tuple[Array, Array, Array]:
    """Newton's method for the least moves that make every contact exact. Solids move first, and radii change last."""
    index, other = np.r_[pairs.later, pairs.earlier], np.r_[pairs.earlier, pairs.later]
    wanted = circular[index] & ((index > other) | (solid[edges.loop[index]] & ~circular[other]))
    first = edges.firsts[edges.loop]
    rows = np.c_[first[index], np.where(circular[other], first[other], other), np.tile(pairs.reach, 2)][wanted]
    rows = np.unique(rows, axis=0)
    own, other, reach = rows[:, 0].astype(int), rows[:, 1].astype(int), rows[:, 2]
    centre, radius, count = (edges.start + edges.end) / 2, np.abs(edges.end - edges.start) / 2, len(edges)

    def contacts() -> tuple[Array, Array, Array, Array]:
        """Each gap, the way from the other to this centre, and the signs of the two radii in the gap."""
        wall = edges[other]
        foot = np.where(circular[other], centre[other], wall.point(wall.fraction_nearest(centre[own])))
        away = centre[own] - foot
        nested = circular[other] & (np.abs(away) < np.maximum(radius[own], radius[other]))
        mine = np.where(nested & (radius[own] < radius[other]), -1, 1)
        theirs = np.where(nested, -mine, 1) * circular[other]
        return np.abs(away) - mine * radius[own] - theirs * radius[other], away, mine, theirs

    gap, away, _, _ = contacts()
    inside = circular[other] | (
        np.abs(dot(away, edges[other].normal(edges[other].fraction_nearest(centre[own])))) > 0.999999 * np.abs(away)
    )
    near = (np.abs(gap) <= reach) & (np.abs(away) > 10 * reach) & inside
    own, other, reach, widths = own[near], other[near], reach[near], np.abs(gap[near])
    unmoved = edges.start, np.empty(0), np.empty(0)
    if not (widths > _EXACT * reach).any():
        return unmoved
    free = np.where(solid[edges.loop], 1, _STIFF**2)
    freedom = diags_array(np.r_[free, free, _STIFF * free])
    for _ in range(12):
        gap, away, mine, theirs = contacts()
        way, moves = away / np.abs(away), circular[other]
        if (np.abs(gap) < _EXACT * reach / 10).all():
            half = radius * (edges.start - edges.end) / np.abs(edges.start - edges.end)
            starts = np.where(
                circular, centre[first] + np.where(first == np.arange(count), 1, -1) * half[first], edges.start
            )
            sound = np.abs(starts - edges.start).max() < 20 * reach.max()
            return (starts, widths, centre[own] - mine * way * radius[own]) if sound else unmoved
        slopes = np.r_[way.real, way.imag, -mine, -way.real * moves, -way.imag * moves, -theirs]
        columns = np.concatenate([circle + k * count for circle in (own, other) for k in range(3)])
        slope = coo_array((slopes, (np.tile(np.arange(len(own)), 6), columns)), shape=(len(own), 3 * count)).tocsr()
        normal = (slope @ freedom @ slope.T + 1e-14 * eye_array(len(own))).tocsc()
        dx, dy, dr = (freedom @ slope.T @ np.atleast_1d(spsolve(normal, -gap))).reshape(3, -1)
        centre, radius = centre + dx + 1j * dy, radius + dr
    return unmoved
