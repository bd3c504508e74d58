"""The condition at a duct's heated walls, and the heat that passes at one place along it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ductgui.engine.core.errors import InputError
from ductgui.engine.core.numeric import LAMINAR_LIMIT, Array
from ductgui.engine.core.working import UNRECORDED, Working
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.thermal import Properties, Thermal
from ductgui.engine.geometry.edges import xy
from ductgui.engine.heat.curves import EVEN_INPUT, ONE_TEMPERATURE
from ductgui.engine.heat.methods import HeatMethod, recommended_heat
from ductgui.engine.heat.solved import HeatedSection
from ductgui.engine.heat.surroundings import Clad, Cladding
from ductgui.engine.heat.walls import heated_edges
from ductgui.engine.sections.section import Section

FULLY_TURBULENT = 1e4
"""From Re 2,300 to this, Nu is interpolated."""


def turbulent_share(reynolds: float) -> float:
    return min(max((reynolds - LAMINAR_LIMIT) / (FULLY_TURBULENT - LAMINAR_LIMIT), 0.0), 1.0)


@dataclass(frozen=True)
class Heating:
    walls: tuple[str, ...]
    temperature: float | None = None
    """Of the walls or, with an outside, of the surroundings."""
    power: float | None = None
    """For all the ducts in parallel."""
    outside: float | Cladding | None = None
    """A coefficient on the heated area, or what it is to be worked out from."""

    def carries_on(self, before: "Heating | None") -> bool:
        """Whether the thermal layer of the duct before goes on growing, if the section is the same."""
        if before is None or self.power is None or before.power is None:
            return before is not None and (self.walls, self.temperature) == (before.walls, before.temperature)
        return self.walls == before.walls and self.power * before.power > 0


class Passing(NamedTuple):
    flux: float
    """Into the fluid."""
    wall: float
    coefficient: float
    nusselt: float
    outside: float
    """The coefficient from the wall to the surroundings."""


@dataclass(frozen=True, eq=False)
class Exchange:
    heating: Heating
    site: HeatedSection
    method: HeatMethod
    area: float
    """Heated, of all the ducts in parallel."""
    outside: float | Clad
    """A coefficient, boundless for a wall at a given temperature; or what gives one."""
    thermal: Thermal
    liquid: bool

    def nusselt(
        self, reynolds: float, prandtl: float, distance: float, graetz: float, working: Working = UNRECORDED
    ) -> float:
        """So many diameters, and so far in z, from where the heat starts. Both are boundless in developed flow."""
        share = turbulent_share(reynolds)
        laminar = turbulent = 0.0
        if share < 1:
            laminar = working.step("Laminar Nusselt number", "Nu_l", "", self.method.laminar(self.site).nusselt(graetz))
        if share > 0:
            held = working.step("Reynolds number for the turbulent law", "Re_h", "", max(reynolds, FULLY_TURBULENT))
            # Over a length L this gives Gnielinski's 1 + (Dh/L)^⅔.
            turbulent = self.method.turbulent(self.site, held, prandtl, distance, working) * (
                1 + distance ** (-2 / 3) / 3
            )
        return (1 - share) * laminar + share * turbulent

    def passing(self, fluid: Properties, bulk: float, reynolds: float, distance: float, graetz: float) -> Passing:
        """The wall's temperature sets the viscosity there and the film outside, and they set it."""
        plain = self.nusselt(reynolds, fluid.prandtl, distance, graetz)
        per_nusselt, given, factor = fluid.conductivity / self.site.section.hydraulic_diameter, self.heating, 1.0
        wall = bulk
        for _ in range(30):
            coefficient, before = plain * factor * per_nusselt, wall
            outside = self.outside.coefficient(wall) if isinstance(self.outside, Clad) else self.outside
            if given.temperature is None:
                flux = (given.power or 0.0) / self.area
            else:
                flux = (given.temperature - bulk) / (1 / coefficient + 1 / outside)
            wall = bulk + flux / coefficient
            factor, used = self._wall_factor(bulk, wall, reynolds), factor
            if abs(factor - used) < 1e-9 and (outside is self.outside or abs(wall - before) < 1e-7):
                break
        return Passing(flux, wall, coefficient, coefficient / per_nusselt, outside)

    def _wall_factor(self, bulk: float, wall: float, reynolds: float) -> float:
        """Kays and Crawford's exponents. Their heating is that in which the wall's viscosity is lower."""
        from ht import wall_factor_Nu

        own, there = self.thermal.rough_viscosity(bulk), self.thermal.rough_viscosity(wall)
        share = turbulent_share(reynolds)
        if not self.liquid:  # a gas thickens as it is heated, and ht would take that for cooling
            return float(1 + share * (1 / wall_factor_Nu(there, own, True, False) - 1))
        return float(
            (1 - share) * wall_factor_Nu(own, there, False, True) + share * wall_factor_Nu(own, there, True, True)
        )


def exchange_of(
    heating: Heating, section: Section, length: float, fluid: FluidState, method: HeatMethod | None
) -> Exchange:
    """`length` is that of all the ducts in parallel together."""
    thermal, heated = fluid.thermal, heated_edges(section, heating.walls)
    assert thermal is not None and fluid.temperature is not None
    given = heating.outside or math.inf
    outside = _clad(given, section, heated, heating.temperature or 0.0) if isinstance(given, Cladding) else given
    biot = EVEN_INPUT if heating.temperature is None else ONE_TEMPERATURE
    # It moves Nu so little that its value at the run's inlet serves throughout.
    if math.isfinite(at_inlet := outside.coefficient(fluid.temperature) if isinstance(outside, Clad) else outside):
        conductivity = thermal.at(thermal.pressure, fluid.temperature).conductivity
        biot = float(f"{at_inlet * section.hydraulic_diameter / conductivity:.10g}")
    site = HeatedSection(section, heated, biot)
    return Exchange(
        heating,
        site,
        method or recommended_heat(site),
        site.perimeter * length,
        outside,
        thermal,
        not fluid.is_light,
    )


def _clad(cladding: Cladding, section: Section, heated: Array, air: float) -> Clad:
    import shapely

    outline = section.outline
    outer = (outline.edges.loop_areas[outline.edges.loop] > 0) & outline.edges.wall
    if (heated & ~outer).any():
        raise InputError(
            "walls", 'The air outside reaches only the outer walls. Choose "outer", or give the coefficient.'
        )
    girth = shapely.multipoints(xy(np.concatenate(outline.polylines(0.01)))).convex_hull.length  # type: ignore[union-attr]
    return Clad(cladding, girth, float(outline.edges.length[outer].sum()), air)
