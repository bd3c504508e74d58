"""Typical mineral oils and fuels. docs/fluids.md names the sources."""

import math
import re
from dataclasses import dataclass

from ductgui.engine.core.errors import InputError
from ductgui.engine.fluids.names import plain, vocabulary
from ductgui.engine.fluids.oils import oil_viscosity, ordinate, viscosity_at
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.thermal import Properties

AT_100 = {
    10: 2.5, 15: 3.5, 22: 4.5, 32: 5.5, 46: 6.5, 68: 8.5, 100: 11.4,
    150: 14.5, 220: 19.0, 320: 24.5, 460: 32.0, 680: 42.0, 1000: 55.0, 1500: 74.0,
}  # fmt: skip
"""cSt at 100 °C, by ISO viscosity grade. The grade is the viscosity at 40 °C."""
_GRADE = re.compile(r"(?:(?:mineral|hydraulic|lube|gear|turbine)_)?(?:oil_)?(?:iso_?vg|iso|vg|hlp)_?(\d{1,4})(?:_oil)?")
COLDEST, HOTTEST = 263.15, 393.15


@dataclass(frozen=True)
class Petroleum:
    title: str
    viscosity: tuple[float, float]
    """Kinematic, and its temperature."""
    density: tuple[float, float]
    """And its temperature."""
    expansion: tuple[float, float]
    """K0 and K1 of ASTM D1250."""
    grade: int = 10
    """Whose slope on the chart of ASTM D341 it has."""

    def at(self, temperature: float, pressure: float) -> FluidState:
        if not COLDEST <= temperature <= HOTTEST:
            raise InputError("temperature", f"For {self.title}, enter a temperature from −10 to 120 °C.")
        points = (1e-6 * self.grade, 313.15), (1e-6 * AT_100[self.grade], 373.15)
        here, there = (ordinate(oil_viscosity(*points, one)) for one in (temperature, self.viscosity[1]))
        known, warming = self.density[0], temperature - self.density[1]
        swell = (self.expansion[0] / known**2 + self.expansion[1] / known) * warming
        density = known * math.exp(-swell * (1 + 0.8 * swell))
        kinematic = viscosity_at(ordinate(self.viscosity[0]) + here - there)
        return FluidState(density, kinematic * density, pressure, temperature, title=self.title)

    def with_heat(self, temperature: float) -> Properties:
        """By Cragoe's equations 4 and 5 (1929), which he puts within 10 % and 5 %."""
        here, celsius = self.at(temperature, 0.0), temperature - 273.15
        gravity = self.at(288.706, 0.0).density / 999.017
        conductivity, specific_heat = 0.1172 * (1 - 0.00054 * celsius) / gravity, (1684 + 3.39 * celsius) / gravity**0.5
        return Properties(here.density, here.viscosity, conductivity, specific_heat)


_FUELS = {
    "diesel": Petroleum("Diesel (typical)", (3.25e-6, 313.15), (850.0, 293.15), (186.9696, 0.4862)),
    "kerosene": Petroleum("Kerosene (typical)", (2.4e-6, 293.15), (804.0, 293.15), (594.5418, 0.0)),
}


def petroleum_named(name: str) -> Petroleum | None:
    key = plain(name.replace(",", " "))
    if not (found := _GRADE.fullmatch(key)):
        return _FUELS.get(vocabulary("same").get(key, key))
    if (grade := int(found[1])) not in AT_100:
        raise InputError("name", f"Choose an ISO VG of {', '.join(map(str, AT_100))}.")
    return Petroleum(
        f"ISO VG {grade} mineral oil (typical)", (1e-6 * grade, 313.15), (874.0, 288.15), (0, 0.6278), grade
    )
