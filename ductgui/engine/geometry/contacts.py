"""Where an outline touches itself, which is allowed, and where it crosses itself, which is not."""

import numpy as np
import shapely

from ductgui.engine.core.errors import InputError
from ductgui.engine.core.numeric import Array
from ductgui.engine.geometry.crossings import clear_cuts, meeting, nearby_pairs
from ductgui.engine.geometry.edges import Edges, cycles_of, xy

TOUCHING = 1e-7
"""Walls closer than this share of the outline's extent are taken to touch."""

_CROSSES = "The outline crosses itself. Move the points near the marked place so that no two walls cross."
_OVERLAPS = "Two walls lie on top of each other at the marked place. Give the wall a thickness, or remove one."


def separate_at_contacts(edges: Edges, tolerance: float) -> tuple[Edges, Array]:
    """Rejoin the edges so that every wedge of fluid at a point of contact is a corner of its own.

    Returns the new edges and which of them start at a contact. Raises InputError, with the place, at a crossing.
    """
    edges = edges.quartered() if edges.sweep.any() else edges
    first, second = nearby_pairs(edges, 2 * tolerance)
    met = meeting(edges[first], edges[second], tolerance)
    for points, message in ((met.overlap, _OVERLAPS), (np.concatenate(met.crossings), _CROSSES)):
        if np.isfinite(points).any():
            raise InputError("", message, complex(points[np.isfinite(points)][0]))
    index, points = np.r_[first, first, second, second, first, second], np.r_[*met.ends, met.kiss, met.kiss]
    index, points = index[np.isfinite(points)], points[np.isfinite(points)]
    cuts = clear_cuts(edges, index, edges[index].fraction_nearest(points), 2 * tolerance)
    return _rejoin(edges.split(*cuts) if len(cuts[0]) else edges, tolerance)


def _rejoin(edges: Edges, tolerance: float) -> tuple[Edges, Array]:
    points = np.asarray(shapely.points(xy(edges.start)))
    first, second = shapely.STRtree(points).query(points, predicate="dwithin", distance=3 * tolerance)
    node = np.arange(len(edges))
    np.minimum.at(node, first, second)
    at_contact = np.bincount(node, minlength=len(edges))[node] > 1
    if not at_contact.any():
        return edges, at_contact

    following = edges.following.copy()
    for shared in np.unique(node[at_contact]):
        leaving = np.flatnonzero(node == shared)
        arriving = edges.preceding[leaving]
        out, back = edges[leaving], edges[arriving]
        reach = min(out.length.min(), back.length.min()) / 4
        rays = np.r_[out.point(reach / out.length) - out.start, back.point(1 - reach / back.length) - back.end]
        order = np.argsort(np.angle(rays))
        leaves = order < len(leaving)
        if (leaves == np.roll(leaves, 1)).any():
            raise InputError("", _CROSSES, complex(edges.start[shared]))
        # With the fluid on the left, a wedge runs anticlockwise from a leaving edge to an arriving one.
        following[arriving[np.roll(order, -1)[leaves] - len(leaving)]] = leaving[order[leaves]]

    cycles = cycles_of(following)
    order = np.concatenate(cycles)
    loop = np.repeat(np.arange(len(cycles)), [len(cycle) for cycle in cycles])
    joined = Edges(edges.start[order], edges.start[following[order]], edges.sweep[order], loop, edges.wall[order])
    sliver = np.abs(joined.loop_areas) < tolerance * np.add.reduceat(joined.length, joined.firsts)
    return joined[~sliver[loop]], at_contact[order][~sliver[loop]]
