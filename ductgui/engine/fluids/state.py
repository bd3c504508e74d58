"""A fluid's properties at the inlet."""

import math
from dataclasses import dataclass

from ductgui.engine.core.numeric import ATMOSPHERE, Values
from ductgui.engine.fluids.substance import AIR_EXPONENT, Substance
from ductgui.engine.fluids.thermal import Thermal

LIGHT = 20.0
"""kg/m³. A fluid of less is a gas, even if it is taken to keep its density."""


@dataclass(frozen=True)
class FluidState:
    density: Values
    viscosity: Values
    pressure: float | None = None
    """Absolute. A gas always has one."""
    temperature: float | None = None
    is_gas: bool = False
    phase: str = "liquid"
    vapour_pressure: float | None = None
    speed_of_sound: float | None = None
    compressibility: float = 1.0
    """Z = p/(ρRT), for a gas."""
    title: str = "Your own fluid"
    saturated: bool = False
    critical_pressure: float | None = None
    substance: Substance | None = None
    """For a listed fluid whose density changes with its pressure."""
    thermal: Thermal | None = None
    """For a run that is heated."""

    @property
    def kinematic_viscosity(self) -> Values:
        return self.viscosity / self.density

    @property
    def is_light(self) -> Values:
        return self.is_gas | (self.density < LIGHT)

    @property
    def is_air_like(self) -> bool:
        """Whether it is a gas near the pressure of the air outside, as in a ventilation duct."""
        return bool(self.is_light and (self.pressure or 0) < 1.5 * ATMOSPHERE)

    @property
    def sonic_velocity(self) -> float:
        """For a gas. Where it is not known, the ratio of specific heats is taken as that of air."""
        return self.speed_of_sound or math.sqrt(AIR_EXPONENT * (self.pressure or 0) / self.density)
