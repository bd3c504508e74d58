"""The regions that the loose lines and arcs of a drawing enclose."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ductgui.engine.core.numeric import Array
from ductgui.engine.geometry.arrangement import OUTSIDE, Arrangement, arrange
from ductgui.engine.geometry.boundaries import is_cusp, loops_round
from ductgui.engine.geometry.crossings import extents, linked
from ductgui.engine.geometry.edges import Edges
from ductgui.engine.geometry.gaps import with_gaps_closed
from ductgui.engine.geometry.outline import Outline, Vertex

_SPECK, _SLIVER = 3e-4, 1e-5
"""A face's extent and its thickness, as shares of the extent of the largest loop beside it."""


@dataclass
class Regions:
    outlines: list[Outline] = field(default_factory=list)
    """Largest first. The first loop of each is its wall."""
    notes: list[str] = field(default_factory=list)
    faults: list[complex] = field(default_factory=list)
    """Free ends."""
    strays: Edges | None = None
    """Pieces that belong to no region."""
    plan: Arrangement | None = None
    region: Array = field(default_factory=lambda: np.empty(0, dtype=int))
    """That on the left of each side of the plan."""

    def merged(self, chosen: Iterable[int]) -> Outline:
        """Several regions as one section. A wall with fluid chosen on both sides is no wall."""
        assert self.plan is not None
        return Outline(tuple(loops_round(self.plan, np.where(np.isin(self.region, [*chosen]), 0, OUTSIDE))[0]))

    def at(self, point: complex) -> int | None:
        """The region that holds a point."""
        if self.plan is None:
            return None
        circuits = self.plan.circuits
        around = np.where(circuits.winding(point) > 0, circuits.loop_areas, np.inf)
        if np.isinf(around).all():
            return None
        return int(self.region[self.plan.circuit == around.argmin()][0])


def near(point: complex) -> str:
    return f"near x = {point.real:.6g}, y = {point.imag:.6g}"


def find_regions(paths: Sequence[Sequence[Vertex]]) -> Regions:
    """Each path runs from its first vertex to its last; a closed one ends where it began."""
    rows = [(*a, *b[:2], number) for number, path in enumerate(paths) for a, b in pairwise(path)]
    x, y, bulge, x_end, y_end, owner = np.array(rows, dtype=float).reshape(-1, 6).T
    edges = Edges(x + 1j * y, x_end + 1j * y_end, 4 * np.arctan(bulge), owner.astype(int), np.ones(len(x), dtype=bool))
    edges, found = edges[np.abs(edges.end - edges.start) > 1e-12 * np.abs(edges.start) + 1e-100], Regions()
    if not len(edges):
        return found
    plan = arrange(edges)
    if repeated := len(plan.owners) - len(plan.edges):
        found.notes.append(f"{repeated:,} duplicate piece(s) lay on other lines, and count once.")
    plan, widths, places = with_gaps_closed(plan)
    if len(widths):
        widest = f"{widths.max():.3g} drawing units, {near(places[widths.argmax()])}"
        found.notes.append(f"{len(widths):,} small gap(s) closed; the widest was {widest}.")

    loose = _closes_nothing(plan)
    if loose.any():
        found.strays = plan.edges[loose[: len(plan.edges)]]
        found.faults = plan.nodes[plan.degree == 1].tolist()
        where = f", one ending {near(found.faults[0])}" if found.faults else ""
        found.notes.append(f"{len(found.strays):,} piece(s) close no outline and were left out{where}.")
    if loose.all():
        return found
    plan = plan.without(loose) if loose.any() else plan
    if (specks := _specks(plan)).any():
        found.notes.append(f"{specks.sum():,} speck(s) or sliver(s) dropped, one {near(plan.sides.start[specks][0])}.")
        plan = plan.without(specks)
        loose = _closes_nothing(plan)
        if loose.all():
            return found
        plan = plan.without(loose)

    label = _joined_at_touches(plan)
    outlines = {number: _wall_first(Outline(tuple(loops))) for number, loops in loops_round(plan, label).items()}
    ranked = sorted(outlines, key=lambda number: -outlines[number].area)
    rank = np.full(label.max() + 2, OUTSIDE)
    rank[ranked] = np.arange(len(ranked))
    found.outlines, found.plan, found.region = [outlines[number] for number in ranked], plan, rank[label]
    return found


def _closes_nothing(plan: Arrangement) -> Array:
    return np.asarray(plan.circuit == plan.circuit[plan.twin])


def _specks(plan: Arrangement) -> Array:
    """Marks the longest side of each face that is too small or thin to be meant. Without it, the face is gone."""
    circuits = plan.circuits
    size, beside = extents(circuits.start, circuits.loop), np.zeros(len(circuits.firsts))
    np.maximum.at(beside, plan.circuit, size[plan.circuit[plan.twin]])
    thickness = 2 * circuits.loop_areas / np.add.reduceat(circuits.length, circuits.firsts)
    speck = (thickness > 0) & ((size < _SPECK * beside) | (thickness < _SLIVER * beside))
    order = np.lexsort((-plan.sides.length, plan.circuit))
    marked = np.zeros(len(order), dtype=bool)
    marked[order[circuits.firsts[speck]]] = True
    return marked


def _joined_at_touches(plan: Arrangement) -> Array:
    """The face of each side, with those on either side of a mere touch as one: a rod does not divide its tube."""
    node = plan.tail[plan.following]
    cusps = np.flatnonzero((plan.degree[node] == 4) & is_cusp(plan.sides, plan.sides[plan.following]))
    cusps = cusps[np.argsort(node[cusps])]
    pairs = np.flatnonzero(np.diff(node[cusps]) == 0)
    one, other = plan.face[cusps[pairs]], plan.face[cusps[pairs + 1]]
    inner = (one != OUTSIDE) & (other != OUTSIDE)
    group = linked(len(plan.circuits.firsts), one[inner], other[inner])
    # Faces that share a wall stay apart, whatever else they touch.
    clash = (
        (plan.face != OUTSIDE) & (plan.face[plan.twin] != OUTSIDE) & (group[plan.face] == group[plan.face[plan.twin]])
    )
    group = np.where(np.isin(group, group[plan.face[clash]]), len(group) + np.arange(len(group)), group)
    return np.where(plan.face == OUTSIDE, OUTSIDE, group[plan.face])


def _wall_first(outline: Outline) -> Outline:
    if len(outline.loops) == 1:
        return outline
    return Outline(tuple(outline.loops[k] for k in np.argsort(-outline.edges.loop_areas, kind="stable")))
