"""How a fluid's properties change along a run, as functions of its density and temperature."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, Protocol

from ductgui.engine.fluids.library import coolprop, reused_state

AIR_EXPONENT = 1.4
"""The ratio of specific heats that stands in for that of a gas of the user's own."""


class Point(NamedTuple):
    pressure: float
    viscosity: float
    by_density: float
    """∂p/∂ρ at constant temperature."""
    by_temperature: float
    """∂p/∂T at constant density."""
    heat_capacity: float
    """At constant volume."""


class Saturation(NamedTuple):
    pressure: float
    density: float


class Substance(Protocol):
    def at(self, density: float, temperature: float) -> Point:
        """As one phase, even a little past saturation. Raises ValueError where that cannot last, or the data end."""

    def saturation(self, temperature: float, vapour: bool) -> Saturation | None:
        """The dew point or the bubble point, if there is one."""

    @property
    def critical_density(self) -> float: ...


@dataclass(frozen=True)
class PerfectGas:
    constant: float
    viscosity: float
    critical_density: float = math.inf

    def at(self, density: float, temperature: float) -> Point:
        stiffness = self.constant * temperature
        return Point(
            density * stiffness, self.viscosity, stiffness, density * self.constant, self.constant / (AIR_EXPONENT - 1)
        )

    def saturation(self, temperature: float, vapour: bool) -> None:
        return None


@dataclass(frozen=True)
class PureFluid:
    """Density and temperature are the equation of state's own variables, so a point needs no iteration."""

    name: str
    critical_density: float
    coldest: float

    def at(self, density: float, temperature: float) -> Point:
        library, state = coolprop(), reused_state("HEOS", self.name, "one phase")
        state.specify_phase(library.iphase_gas)  # any imposed phase skips the search for two
        state.update(library.DmassT_INPUTS, density, temperature)
        point = Point(
            state.p(),
            state.viscosity(),
            state.first_partial_deriv(library.iP, library.iDmass, library.iT),
            state.first_partial_deriv(library.iP, library.iT, library.iDmass),
            state.cvmass(),
        )
        if not (temperature >= self.coldest and point.viscosity > 0 and point.by_density > 0 < point.heat_capacity):
            raise ValueError(f"{self.name} is not one stable phase here")
        return point

    def saturation(self, temperature: float, vapour: bool) -> Saturation | None:
        return saturation_of(self.name, temperature, vapour)


@lru_cache(maxsize=1024)
def saturation_of(name: str, temperature: float, vapour: bool) -> Saturation | None:
    state = reused_state("HEOS", name, "saturation")
    if not temperature < state.T_critical():
        return None
    try:
        state.update(coolprop().QT_INPUTS, float(vapour), max(temperature, state.Tmin()))
    except ValueError:
        return None
    return Saturation(state.p(), state.rhomass())
