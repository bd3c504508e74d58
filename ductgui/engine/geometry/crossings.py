"""Where lines and arcs meet, and the pieces that are left when they are cut there."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ductgui.engine.core.errors import InputError
from ductgui.engine.core.numeric import Array, Values, dot
from ductgui.engine.core.task import checkpoint
from ductgui.engine.geometry.edges import Edges, xy

MOST_CROSSINGS = 100_000
_MOST_COMPARISONS = 12_000_000
_BATCH = 50_000
_TOO_MANY = (
    f"The lines cross more than {MOST_CROSSINGS:,} times, the limit, or lie as thickly as that. "
    "Leave out the hatching or the grid."
)


@dataclass(frozen=True)
class Meeting:
    """Of pairs of edges, each of a quarter turn at most. A point is NaN where the pair has none of that kind."""

    ends: tuple[Array, Array, Array, Array]
    """The start and end of the second where they lie on the first; then those of the first on the second."""
    crossings: tuple[Array, Array]
    kiss: Array
    """A touch without crossing, clear of the ends."""
    overlap: Array
    """A point of a stretch that both cover."""


def meeting(one: Edges, other: Edges, tolerance: Values) -> Meeting:
    def on(edge: Edges, point: Array) -> Array:
        return np.where(edge.distance(point) <= tolerance, point, np.nan)

    ends = on(one, other.start), on(one, other.end), on(other, one.start), on(other, one.end)

    # Along `one`, z = start + tangent·t/(1 − iκt/2), the other's level is (at² + bt + c)/(1 + κ²t²/4).
    c, gradient = other.level(one.start)
    b = dot(gradient, one.tangent)
    a = c * one.curvature**2 / 4 + one.curvature * dot(gradient, 1j * one.tangent) / 2 - other.curvature / 2

    def along(t: Array) -> Array:
        return np.asarray(one.start + one.tangent * t / (1 - 0.5j * one.curvature * t))

    def inside_both(point: Array, wanted: Array) -> Array:
        clear = np.min([np.abs(point - end) for end in (one.start, one.end, other.start, other.end)], axis=0)
        near = np.maximum(one.distance(point), other.distance(point)) <= tolerance
        return np.where(wanted & (clear > 2 * tolerance) & near, point, np.nan)

    coincident = np.all([np.abs(other.level(one.point(f))[0]) <= tolerance for f in (0.0, 0.5, 1.0)], axis=0)
    shared = one.point((one.fraction_nearest(other.start) + one.fraction_nearest(other.end)) / 2)
    with np.errstate(all="ignore"):
        closest = along(-b / (2 * a))
        apart, normal = other.level(closest)
        # Where a is zero that point is the far side of the circle, through which the other may pass at any angle.
        tangential = (np.abs(apart) <= tolerance) & (np.abs(dot(1j * normal, one.level(closest)[1])) < 0.05)
        q = -(b + np.copysign(np.sqrt(b * b - 4 * a * c), b)) / 2
        across = ~tangential & ~coincident
        return Meeting(
            ends,
            (inside_both(along(q / a), across), inside_both(along(c / q), across)),
            inside_both(closest, tangential & np.isnan(ends).all(axis=0)),
            inside_both(shared, coincident),
        )


def linked(count: int, first: Array, second: Array) -> Array:
    """For each of so many things, the number of the group that these links put it in."""
    links = coo_array((np.ones(len(first), dtype=bool), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1])


def extents(points: Array, group: Array) -> Array:
    """For each group, the diagonal of the box round its points."""
    low, high = np.full((2, group.max() + 1, 2), np.inf)
    np.minimum.at(low, group, xy(points))
    np.minimum.at(high, group, -xy(points))
    return np.asarray(np.hypot(*(low + high).T))


def boxes(edges: Edges, margin: Values) -> Array:
    """Shapely rectangles that hold the edges. For arcs of a half turn at most."""
    ends, pad = xy(np.stack([edges.start, edges.end])), (edges.sag + margin)[:, None]
    return np.asarray(shapely.box(*(ends.min(axis=0) - pad).T, *(ends.max(axis=0) + pad).T))


def nearby_pairs(edges: Edges, reach: float, most_comparisons: float = np.inf) -> tuple[Array, Array]:
    """Each pair of edges that may come within reach of each other, once. A scribble is refused early."""
    areas = boxes(edges, reach / 2)
    tree, normal = shapely.STRtree(areas), 1j * (edges.end - edges.start) / np.abs(edges.end - edges.start)

    def reaches(one: Array, other: Array) -> Array:
        start, end = (dot(normal[one], point[other] - edges.start[one]) for point in (edges.start, edges.end))
        band = edges.sag[one] + edges.sag[other] + reach
        return np.asarray((np.minimum(start, end) <= band) & (np.maximum(start, end) >= -band))

    batches = 1 + len(edges) // 64
    found, compared, kept = [], 0, 0
    for batch in range(batches):
        if batch > 6:
            checkpoint("Finding where lines meet", batch / batches)
        first, second = tree.query(areas[batch::batches])
        first, compared = batch + first * batches, compared + len(first)
        first, second = first[first < second], second[first < second]
        near = reaches(first, second) & reaches(second, first)
        found.append(np.stack([first[near], second[near]]))
        kept += int(near.sum())
        if compared > most_comparisons or kept > 4 * len(edges) + 3 * MOST_CROSSINGS:
            raise InputError("", _TOO_MANY)
    first, second = np.concatenate(found, axis=1)
    return first, second


def cut_where_they_meet(edges: Edges, same_point: float) -> tuple[Edges, Array]:
    """Pieces that meet only at their ends, and for each the distance within which two points are one.

    That is `same_point` times the extent of the lines that hang together with it.
    """
    edges = edges.quartered()
    corners, everything = np.r_[edges.start, edges.end], np.zeros(2 * len(edges), dtype=int)
    first, second = nearby_pairs(edges, 2 * same_point * extents(corners, everything)[0], _MOST_COMPARISONS)
    group = linked(len(edges), first, second)
    tolerance = np.maximum(same_point * extents(corners, np.r_[group, group])[group], 1e-14 * np.abs(edges.start))

    index, fraction, crossings = [np.empty(0, dtype=int)], [np.empty(0)], 0
    for begin in range(0, len(first), _BATCH):
        if begin:
            checkpoint("Cutting the lines", begin / len(first))
        one, other = first[begin : begin + _BATCH], second[begin : begin + _BATCH]
        met = meeting(edges[one], edges[other], tolerance[one])
        crossings += int(np.isfinite(met.crossings).sum())
        if crossings > MOST_CROSSINGS:
            raise InputError("", _TOO_MANY)
        for cut, ends in ((one, met.ends[:2]), (other, met.ends[2:])):
            for point in (*ends, *met.crossings, met.kiss):
                real = np.isfinite(point)
                index.append(cut[real])
                fraction.append(edges[cut[real]].fraction_nearest(point[real]))
    cuts = clear_cuts(edges, np.concatenate(index), np.concatenate(fraction), tolerance)
    return edges.split(*cuts), np.repeat(tolerance, 1 + np.bincount(cuts[0], minlength=len(edges)))


def clear_cuts(edges: Edges, index: Array, fraction: Array, tolerance: Values) -> tuple[Array, Array]:
    """Without those that lie at an end of their edge, or at the cut before."""
    order = np.lexsort((fraction, index))
    index, fraction = index[order], fraction[order]
    step = np.where(np.diff(index, prepend=-1) != 0, fraction, np.diff(fraction, prepend=0))
    kept = np.minimum(step, 1 - fraction) > (tolerance / edges.length)[index]
    return index[kept], fraction[kept]
