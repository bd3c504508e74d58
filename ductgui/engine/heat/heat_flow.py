"""The heat that one duct passes, and its working."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from ductgui.engine.core.working import UNRECORDED, Working
from ductgui.engine.fluids.thermal import Properties
from ductgui.engine.heat.exchange import Exchange, Passing
from ductgui.engine.heat.surroundings import Clad


class Station(NamedTuple):
    along: float
    pressure: float
    bulk: float
    reynolds: float
    distance: float
    graetz: float
    """Both from where the heat starts: in hydraulic diameters, and in z."""
    fluid: Properties
    passing: Passing


@dataclass(frozen=True, eq=False)
class HeatFlow:
    exchange: Exchange
    mass_flow: float
    power: float
    """Both for all the ducts in parallel."""
    coefficient: float
    nusselt: float
    """Means over the length."""
    stations: tuple[Station, ...]
    profile: Callable[[], list[Station]]
    """More of them, for a chart."""

    @property
    def outlet_temperature(self) -> float:
        return self.stations[-1].bulk

    @property
    def wall_temperature(self) -> float:
        """The hottest where the fluid is heated, and the coldest where it is cooled."""
        return (max if self.power >= 0 else min)(one.passing.wall for one in self.stations)

    @property
    def outside(self) -> float:
        """The coefficient from the wall to the surroundings, at the outlet. Boundless if there are none."""
        return self.stations[-1].passing.outside

    @property
    def surface_temperature(self) -> float | None:
        """Of the outside of any cladding, at the inlet."""
        clad, wall = self.exchange.outside, self.stations[0].passing.wall
        if not isinstance(clad, Clad):
            return None
        return clad.air + (wall - clad.air) * clad.parts(wall).film / sum(clad.parts(wall))

    def developed(self, working: Working = UNRECORDED) -> float:
        """Nu far from the entrance, with the properties of the inlet."""
        first = self.stations[0]
        return self.exchange.nusselt(first.reynolds, first.fluid.prandtl, math.inf, math.inf, working)


def record_heat(flow: HeatFlow, working: Working) -> None:
    exchange, first, step = flow.exchange, flow.stations[0], working.step
    step("Temperature at the inlet", "T_1", "", first.bulk, "K")
    step("Viscosity there", "μ_1", "", first.fluid.viscosity, "Pa·s")
    step("Specific heat there", "c_p", "", first.fluid.specific_heat, "J/(kg·K)")
    step("Conductivity there", "λ", "", first.fluid.conductivity, "W/(m·K)")
    step("Prandtl number", "Pr", "{μ_1}·{c_p}/{λ}", first.fluid.prandtl)
    step("Developed Nusselt number at the inlet", "Nu_d", "", flow.developed(working))
    step("Mean Nusselt number, with the entrance and the wall's viscosity", "Nu", "", flow.nusselt)
    step("Mean coefficient, Nu·λ/Dh integrated with the local properties", "h", "", flow.coefficient, "W/(m²·K)")
    step("Heated area, of all the ducts", "A_h", "", exchange.area, "m²")
    step("Mass flow, of all the ducts", "ṁ_a", "", flow.mass_flow, "kg/s")
    capacity, given = flow.mass_flow * first.fluid.specific_heat, exchange.heating.temperature
    step("Heat into the fluid" + ", integrated" * (given is not None), "Q", "", flow.power, "W")
    estimate, formula = first.bulk + flow.power / capacity, "{T_1} + {Q}/({ṁ_a}·{c_p})"
    if given is not None:
        overall, symbol = flow.coefficient, "h"
        if math.isfinite(outside := flow.outside):
            if clad := exchange.outside if isinstance(exchange.outside, Clad) else None:
                layers, film = clad.parts(flow.stations[-1].passing.wall)
                step("Resistance of the wall and insulation, Σ ln(outer/inner)/2πλ", "R_l", "", layers, "m·K/W")
                step("That of the air outside at the outlet, with radiation", "R_s", "", film, "m·K/W")
                outside = 1 / ((layers + film) * step("Perimeter of the outer wall", "P_o", "", clad.perimeter, "m"))
            how = "1/(({R_l} + {R_s})·{P_o})" * bool(clad)
            step("Coefficient from the wall to the surroundings", "h_o", how, outside, "W/(m²·K)")
            overall, symbol = 1 / (1 / overall + 1 / outside), "U"
            step("Overall coefficient", "U", "1/(1/{h} + 1/{h_o})", overall, "W/(m²·K)")
        step("Temperature of the " + ("wall" if symbol == "h" else "surroundings"), "T_w", "", given, "K")
        estimate = given - (given - first.bulk) * math.exp(-overall * exchange.area / capacity)
        formula = f"{{T_w}} − ({{T_w}} − {{T_1}})·exp(−{{{symbol}}}·{{A_h}}/({{ṁ_a}}·{{c_p}}))"
    step("Outlet temperature by hand, with the inlet's specific heat", "T_e", formula, estimate, "K")
    step("Outlet temperature, integrated", "T_2", "", flow.outlet_temperature, "K")
