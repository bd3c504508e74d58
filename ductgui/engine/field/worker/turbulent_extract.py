"""Read turbulent velocities out of their finite elements into plain arrays."""

import numpy as np

from ductgui.engine.core.numeric import Array
from ductgui.engine.field.eddy import WallState
from ductgui.engine.field.solution import Wall, lattice_triangles
from ductgui.engine.field.turbulent import TurbulentSolution
from ductgui.engine.field.worker.domain import Domain
from ductgui.engine.field.worker.elements import NO_SLIP, Elements
from ductgui.engine.field.worker.extract import passage_numbers, walls_through
from ductgui.engine.geometry.outline import Outline

_DRAWN_TRIANGLES = 10_000
_LINING_ROWS = np.array([0, 0.04, 0.15, 0.45, 1])


def extract_turbulent(
    elements: Elements, outline: Outline, domain: Domain, states: tuple[WallState, ...], velocities: Array, draft: bool
) -> TurbulentSolution:
    """`velocities` is indexed [state, node]."""
    mesh, area = elements.mesh, elements.load.sum()
    means = velocities @ elements.load / area
    at_points = np.array([elements.at_points(velocity) for velocity in velocities / means[:, None]])
    flux = at_points * elements.weights / area
    factors = np.c_[(flux * at_points).sum(axis=(1, 2)), (flux * at_points * at_points).sum(axis=(1, 2))]

    # Vertices on the walls are left out, since passages that touch share one.
    passage = passage_numbers(np.r_[mesh.lining.corners[:, [2, 3, 3, 3]], mesh.core.corners])
    passage = np.r_[np.repeat(passage[: len(mesh.lining)], len(elements.breaks) - 1), passage[len(mesh.lining) :]]
    areas, *flows = (np.bincount(passage, part.sum(axis=1)) for part in (elements.weights / area, *flux))
    order = np.argsort(-areas, kind="stable")

    points, triangles, drawn = drawing_of(elements, velocities / means[:, None], draft)
    # What each wall node holds back is its stress, which balances the pressure force exactly.
    walls = wall_values(elements, outline, domain, NO_SLIP * velocities)
    return TurbulentSolution(
        states, means, domain.home(points), triangles, drawn, walls, factors, areas[order], np.array(flows)[:, order]
    )


def drawing_of(elements: Elements, velocities: Array, draft: bool) -> tuple[Array, Array, Array]:
    mesh = elements.mesh
    fitting = np.sqrt(_DRAWN_TRIANGLES / 2 / len(mesh.core))
    parts = int(np.clip(fitting / 2 if draft else max(fitting, min(5, 1.6 * fitting)), 2, 12))
    s, t = np.linspace(0, 1, parts + 1), _LINING_ROWS if parts > 2 else _LINING_ROWS[::2]
    lining, core = mesh.node_numbers(len(t) - 1, parts)
    count = max(lining.max(), core.max()) + 1
    points, values = np.empty(count, dtype=complex), np.empty((len(velocities), count), dtype=np.float32)
    points[lining], points[core] = mesh.lining.map(t, s)[0], mesh.core.map(s, s)[0]
    for row, velocity in zip(values, velocities, strict=True):
        row[lining], row[core] = elements.on_lattice(velocity, t, s)
    return points, np.r_[lattice_triangles(lining), lattice_triangles(core)], values


def wall_values(
    elements: Elements, outline: Outline, domain: Domain, nodal: Array, only: Array | None = None
) -> tuple[Wall, ...]:
    """Each row of nodal values, along the walls.

    With a mask of columns it is zero under the others, and straight under each, since it ripples near a corner.
    """
    lining = elements.mesh.lining
    long = lining.corners[:, 0] != lining.corners[:, 1]
    samples = int(np.clip(4000 / long.sum(), 3, 64))
    t, s = np.zeros(1), (np.arange(samples) + 0.5) / samples
    points, _, along = (part[long].ravel() for part in lining.map(t, s))
    stress = np.array([elements.on_lattice(row, t, s)[0][long, 0] for row in nodal])
    if only is not None:
        line = np.vander(s, 2)
        stress = stress @ line @ np.linalg.pinv(line) * only[long, None]
    stress = stress.reshape(len(nodal), -1)
    return walls_through(outline, domain.home(points), 1j * along / np.abs(along), stress)
