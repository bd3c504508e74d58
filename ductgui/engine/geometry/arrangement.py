"""The faces into which lines and arcs divide the plane. Drawn parts and DXF drawings both become sections here.

Each edge is walked both ways, as two sides: side k and side k + n are one edge. A side has one face on its left.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from ductgui.engine.core.lazy import lazy
from ductgui.engine.core.numeric import Array
from ductgui.engine.geometry.crossings import cut_where_they_meet, linked
from ductgui.engine.geometry.edges import Edges, cycles_of, xy

OUTSIDE = -1
_ALONGSIDE = 0.01
"""Sides that leave a node within this angle are ordered by how they bend."""


@dataclass(frozen=True, eq=False)
class Arrangement:
    nodes: Array
    tail: Array
    """The node at which each side starts."""
    sweep: Array
    owners: Array
    """Rows of a side and the number of a loop that runs along it. An edge that was drawn twice has two."""

    @lazy
    def twin(self) -> Array:
        return np.roll(np.arange(len(self.tail)), len(self.tail) // 2)

    @lazy
    def sides(self) -> Edges:
        none = np.zeros(len(self.tail), dtype=int)
        return Edges(self.nodes[self.tail], self.nodes[self.tail[self.twin]], self.sweep, none, none == 0)

    @property
    def edges(self) -> Edges:
        return self.sides[: len(self.tail) // 2]

    @lazy
    def degree(self) -> Array:
        return np.bincount(self.tail, minlength=len(self.nodes))

    @lazy
    def following(self) -> Array:
        """The next side round the same face, which is the sharpest turn to the left."""
        sides = self.sides
        angle = np.angle(sides.tangent * np.exp(0.7j))  # turned, so that no usual direction lies on the seam
        order = np.lexsort((angle, self.tail))
        apart = (np.diff(self.tail[order], prepend=-1) != 0) | (np.diff(angle[order], prepend=0) > _ALONGSIDE)
        bundle = np.cumsum(apart) - 1
        reach = np.minimum.reduceat(sides.length[order], np.flatnonzero(apart))[bundle] / 2
        order = order[np.lexsort((angle[order] + sides.curvature[order] * reach / 2, bundle))]
        firsts = np.flatnonzero(np.diff(self.tail[order], prepend=-1))
        before = np.arange(len(order)) - 1
        before[firsts] = np.r_[firsts[1:], len(order)] - 1
        clockwise = np.empty_like(order)
        clockwise[order] = order[before]
        return np.asarray(clockwise[self.twin])

    @lazy
    def _walk(self) -> tuple[Array, Edges]:
        cycles = cycles_of(self.following)
        order, sides = np.concatenate(cycles), self.sides
        number = np.repeat(np.arange(len(cycles)), [len(cycle) for cycle in cycles])
        return order, Edges(sides.start[order], sides.end[order], sides.sweep[order], number, sides.wall)

    @property
    def circuits(self) -> Edges:
        """The sides as loops: one round the inside of each face, and one round each group that hangs together."""
        return self._walk[1]

    @lazy
    def circuit(self) -> Array:
        """That of each side."""
        return np.asarray(self.circuits.loop[np.argsort(self._walk[0])])

    @lazy
    def face(self) -> Array:
        """That on the left of each side, numbered as the circuit round its inside, or OUTSIDE."""
        circuits, areas = self.circuits, self.circuits.loop_areas
        group = linked(len(areas), self.circuit, self.circuit[self.twin])
        by_area = np.lexsort((areas, group))
        rims = by_area[np.diff(group[by_area], prepend=-1) != 0]
        face = np.arange(len(areas))
        face[rims] = OUTSIDE
        if len(rims) > 1 and (face != OUTSIDE).any():
            rim, around = _enclosing(circuits, np.flatnonzero(face != OUTSIDE), rims, group)
            smallest = np.lexsort((areas[around], rim))
            smallest = smallest[np.diff(rim[smallest], prepend=-1) != 0]
            face[rim[smallest]] = around[smallest]
        return np.asarray(face[self.circuit])

    def without(self, sides: Array) -> "Arrangement":
        """Less the edges of the sides that a mask marks."""
        kept = ~(sides | sides[self.twin])
        owners = self.owners[kept[self.owners[:, 0]]]
        owners = np.c_[(np.cumsum(kept) - 1)[owners[:, 0]], owners[:, 1]]
        return Arrangement(self.nodes, self.tail[kept], self.sweep[kept], owners)


def arrange(edges: Edges, same_point: float = 1e-6) -> Arrangement:
    """The usual tolerance allows for the rounding in a drawing's file."""
    pieces, tolerance = cut_where_they_meet(edges, same_point)
    ends = np.stack([pieces.start, pieces.end], axis=1).ravel()
    places, first, place = np.unique(ends, return_index=True, return_inverse=True)
    points = np.asarray(shapely.points(xy(places)))
    close = shapely.STRtree(points).query(points, predicate="dwithin", distance=3 * tolerance[first // 2])
    node = linked(len(places), *close)[place]
    nodes = ends[np.unique(node, return_index=True)[1]]  # where the earliest line has it

    tail, head = node.reshape(-1, 2).T
    real = tail != head
    pieces, tolerance, tail, head = pieces[real], tolerance[real], tail[real], head[real]
    backward = tail > head
    tail, head = np.minimum(tail, head), np.maximum(tail, head)
    sweep = np.where(backward, -pieces.sweep, pieces.sweep)
    sag = np.sign(sweep) * pieces.sag
    order = np.lexsort((sag, head, tail))
    fresh = (np.diff(tail[order], prepend=-1) != 0) | (np.diff(head[order], prepend=-1) != 0)
    fresh |= np.diff(sag[order], prepend=0) > 3 * tolerance[order]
    edge, single = np.empty_like(order), order[fresh]
    edge[order] = np.cumsum(fresh) - 1
    owners = np.c_[edge + len(single) * backward, pieces.loop]
    return Arrangement(nodes, np.r_[tail[single], head[single]], np.r_[sweep[single], -sweep[single]], owners)


def _enclosing(circuits: Edges, faces: Array, rims: Array, group: Array) -> tuple[Array, Array]:
    """Pairs of a rim and a face of another group that goes round it."""
    ends = np.r_[circuits.firsts, len(circuits)]
    fine = circuits.divide(np.abs(circuits.sweep) / 0.1)
    # Two points to an edge, since Shapely takes no ring of fewer than three.
    corners = fine.point(np.array([[0], [0.5]])).T.ravel()
    rings = np.asarray(shapely.linearrings(xy(corners), indices=np.repeat(fine.loop, 2)))[faces]
    margin = np.maximum.reduceat(fine.sag, fine.firsts)[faces]
    probes = circuits.start[circuits.firsts[rims]]
    tree = shapely.STRtree(np.asarray(shapely.points(xy(probes))))

    def pairs(found: Array) -> set[tuple[int, int]]:
        return set(map(tuple, found[:, group[faces[found[0]]] != group[rims[found[1]]]].T.tolist()))

    inside = pairs(tree.query(np.asarray(shapely.polygons(rings)), predicate="contains"))
    for face, rim in pairs(tree.query(rings, predicate="dwithin", distance=margin)):  # too close to trust the chords
        winds = circuits[ends[faces[face]] : ends[faces[face] + 1]].winding(probes[rim])[0]
        (inside.add if winds else inside.discard)((face, rim))
    found = np.array(sorted(inside), dtype=int).reshape(-1, 2)
    return rims[found[:, 1]], faces[found[:, 0]]
