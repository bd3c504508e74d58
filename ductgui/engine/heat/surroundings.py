"""The coefficient from a duct's inside wall to the air round it, through the wall and any insulation."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ductgui.engine.core.numeric import ATMOSPHERE, GRAVITY
from ductgui.engine.core.roots import root_between
from ductgui.engine.fluids.thermal import Pure

SOURCE = "Churchill and Chu (1975) in still air, Churchill and Bernstein (1977) in wind, by the ht library"
_STEP = 0.05
_AIR = Pure(pressure=ATMOSPHERE, coldest=100.0, hottest=2000.0, name="Air", is_vapour=True)


@dataclass(frozen=True)
class Cladding:
    layers: tuple[tuple[float, float], ...]
    """The thickness and the conductivity of each, from the inside out."""
    wind: float
    emissivity: float


def _film(diameter: float, surface: float, outside: float, cladding: Cladding) -> float:
    """Of a level cylinder, by convection and radiation."""
    import ht

    air = _AIR.at(ATMOSPHERE, mean := (surface + outside) / 2)
    spread = air.viscosity / air.density
    free = ht.Nu_horizontal_cylinder_Churchill_Chu(
        air.prandtl, GRAVITY * abs(surface - outside) / mean * diameter**3 / spread**2
    )
    forced = ht.Nu_cylinder_Churchill_Bernstein(cladding.wind * diameter / spread, air.prandtl)
    radiation = ht.q_rad(cladding.emissivity, mean + (half := max(abs(surface - mean), 1e-3)), mean - half) / (2 * half)
    return float(max(free, forced) * air.conductivity / diameter + radiation)


class Resistances(NamedTuple):
    """K/W for each metre."""

    layers: float
    film: float


@lru_cache(maxsize=1024)
def resistances(cladding: Cladding, girth: float, inside: float, outside: float) -> Resistances:
    """Of a round pipe of this girth, at these two temperatures."""
    import ht

    diameter, layers = girth / math.pi, 0.0
    for thickness, conductivity in cladding.layers:
        layers += ht.R_cylinder(diameter, diameter + 2 * thickness, conductivity, 1.0)
        diameter += 2 * thickness

    def film(share: float) -> float:
        """Its resistance, where it takes this share of the difference."""
        return 1 / (math.pi * diameter * _film(diameter, outside + share * (inside - outside), outside, cladding))

    return Resistances(
        layers, film(root_between(lambda share: share - 1 / (1 + layers / film(share)), 0.0, 1.0, 1e-10))
    )


@dataclass(frozen=True)
class Clad:
    """A section in its cladding, in air at a temperature."""

    cladding: Cladding
    girth: float
    """Of a tape round it."""
    perimeter: float
    """Of its outer wall."""
    air: float

    def parts(self, wall: float) -> Resistances:
        return resistances(self.cladding, self.girth, min(max(wall, 1.0), 4000.0), self.air)

    def coefficient(self, wall: float) -> float:
        """On the inside area. It is interpolated in the cube root of the difference, with which the film grows."""
        whole, part = divmod(math.cbrt(wall - self.air) / _STEP, 1)
        low, high = (sum(self.parts(self.air + ((whole + k) * _STEP) ** 3)) for k in (0, 1))
        return 1 / ((low + part * (high - low)) * self.perimeter)
