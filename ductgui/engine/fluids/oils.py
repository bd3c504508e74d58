"""An oil's viscosity from two points, by ASTM D341 with its terms for thin oils."""

import math

from ductgui.engine.core.errors import InputError

_CST = 1e-6
_THINNEST, _THICKEST = 0.3, 2e7
"""cSt. Outside these the double logarithm is not used."""


def ordinate(viscosity: float) -> float:
    """The height of a kinematic viscosity on the standard's chart."""
    v = viscosity / _CST
    if not _THINNEST <= v <= _THICKEST:
        raise InputError("kinematic_viscosity", "Enter viscosities from 0.3 to 20,000,000 cSt.")
    return math.log(math.log(v + 0.7 + math.exp(-1.47 - 1.84 * v - 0.51 * v * v)))


def oil_viscosity(first: tuple[float, float], second: tuple[float, float], temperature: float) -> float:
    """Each point is a kinematic viscosity and its temperature."""
    (v1, t1), (v2, t2) = first, second
    if not (min(t1, t2) > 0 and (v1 - v2) * (t1 - t2) < 0):
        raise InputError("kinematic_viscosity", "An oil is thinner when hotter. Check the two points.")
    y = ordinate(v1) + (ordinate(v2) - ordinate(v1)) * math.log(temperature / t1) / math.log(t2 / t1)
    if not ordinate(1.001 * _THINNEST * _CST) <= y <= ordinate(0.999 * _THICKEST * _CST):
        raise InputError("temperature", "This is too far from the oil's two points. Enter points nearer to it.")
    return viscosity_at(y)


def charted_temperatures(first: tuple[float, float], second: tuple[float, float]) -> tuple[float, float]:
    """The coldest and the hottest for which `oil_viscosity` has an answer."""
    (v1, t1), (v2, t2) = first, second
    shares = ((ordinate(v * _CST) - ordinate(v1)) / (ordinate(v2) - ordinate(v1)) for v in (_THICKEST / 2, 0.31))
    coldest, hottest = (t1 * math.exp(min(share * math.log(t2 / t1), 3.0)) for share in shares)
    return coldest, hottest


def viscosity_at(height: float) -> float:
    """The inverse of `ordinate`."""
    z = math.exp(math.exp(height)) - 0.7
    return _CST * (z - math.exp(-0.7487 - 3.295 * z + 0.6119 * z**2 - 0.3193 * z**3))
