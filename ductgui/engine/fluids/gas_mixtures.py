"""Natural gas and humid air, which are described in their names."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from ductgui.engine.core.errors import InputError, quoted
from ductgui.engine.fluids.library import coolprop, reused_state
from ductgui.engine.fluids.names import plain, vocabulary
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.substance import Point

_PARTS = {
    "methane": "Methane",
    "ethane": "Ethane",
    "propane": "n-Propane",
    "butane": "n-Butane",
    "nitrogen": "Nitrogen",
    "carbon_dioxide": "CarbonDioxide",
}
_NUMBER = r"(\d+(?:\.\d+)?)"
_COLDEST, _HOTTEST, _HIGHEST = 233.15, 473.15, 300e5
_HOW = 'Enter "natural gas, gravity 0.6", or mole shares as in "natural gas, 95 % methane, 5 % ethane".'


@dataclass(frozen=True)
class NaturalGas:
    """CoolProp's mixture model as one phase, with the viscosity of Lee, Gonzalez and Eakin (1966)."""

    parts: tuple[tuple[str, float], ...]
    critical_density: float = math.inf

    def state(self) -> Any:
        state = reused_state("HEOS", "&".join(name for name, _ in self.parts), "mixture")
        state.set_mole_fractions([share for _, share in self.parts])
        state.specify_phase(coolprop().iphase_gas)
        return state

    def at(self, density: float, temperature: float) -> Point:
        library, state = coolprop(), self.state()
        state.update(library.DmassT_INPUTS, density, temperature)
        mass, rankine = 1000 * state.molar_mass(), 1.8 * temperature
        x = 3.5 + 986 / rankine + 0.01 * mass
        thin = 1e-7 * (9.4 + 0.02 * mass) * rankine**1.5 / (209 + 19 * mass + rankine)
        point = Point(
            state.p(),
            thin * math.exp(x * (density / 1000) ** (2.4 - 0.2 * x)),
            state.first_partial_deriv(library.iP, library.iDmass, library.iT),
            state.first_partial_deriv(library.iP, library.iT, library.iDmass),
            state.cvmass(),
        )
        if not point.by_density > 0 < point.heat_capacity:
            raise ValueError("Natural gas is not one stable phase here")
        return point

    def saturation(self, temperature: float, vapour: bool) -> None:
        return None


@lru_cache(maxsize=64)
def _gas_of(words: str) -> NaturalGas:
    if found := re.fullmatch(rf"(?:(?:specific )?gravity|sg)[ =]*{_NUMBER}", words):
        air, light, heavy = (coolprop().PropsSI("M", name) for name in ("Air", "Methane", "Ethane"))
        if not 0.555 <= float(found[1]) <= 0.7:
            raise InputError("name", "Enter a gravity from 0.555 to 0.7, or the composition.")
        ethane = (float(found[1]) * air - light) / (heavy - light)
        return NaturalGas((("Methane", 1 - ethane), ("Ethane", ethane)))
    shares: dict[str, float] = {}
    for part in re.split(r"[,;]", words):
        if not (found := re.fullmatch(rf"\s*{_NUMBER}\s*%(.+)", part)):
            raise InputError("name", _HOW)
        key = vocabulary("same").get(plain(found[2]), plain(found[2]))
        if key not in _PARTS:
            listed = ", ".join(_PARTS).replace("_", " ")
            raise InputError("name", f"{quoted(found[2].strip())} cannot be a part. Use: {listed}.")
        shares[_PARTS[key]] = shares.get(_PARTS[key], 0) + float(found[1])
    total = sum(shares.values())
    if abs(total - 100) > 0.011 or shares.get("Methane", 0) < 70:
        raise InputError("name", f"The shares add up to {total:g} %. Enter 100 % in all, with at least 70 % methane.")
    return NaturalGas(tuple((name, share / total) for name, share in shares.items() if share))


def natural_gas(words: str, temperature: float, pressure: float) -> FluidState:
    gas = _gas_of(words)
    if not _COLDEST - 1e-9 <= temperature <= _HOTTEST:
        raise InputError("temperature", "For natural gas, enter a temperature from -40 to 200 °C.")
    if pressure > _HIGHEST:
        raise InputError("pressure", "For natural gas, enter a pressure up to 300 bar.")
    state = gas.state()
    try:
        state.update(coolprop().PT_INPUTS, pressure, temperature)
        density, sound, z = state.rhomass(), state.speed_sound(), state.compressibility_factor()
        viscosity = gas.at(density, temperature).viscosity
    except ValueError:
        raise InputError("temperature", "This gas may condense here. Raise the temperature.") from None
    return FluidState(
        density,
        viscosity,
        pressure,
        temperature,
        is_gas=True,
        phase="gas",
        speed_of_sound=sound,
        compressibility=z,
        title=f"Natural gas, {words}",
        substance=gas,
    )


def humid_air(words: str, temperature: float, pressure: float) -> FluidState:
    found = re.fullmatch(rf"{_NUMBER}\s*%\s*(?:rh|relative humidity)?", words)
    if not found or float(found[1]) > 100:
        raise InputError("name", 'Enter the relative humidity, up to 100 %, as in "humid air, 50 % RH".')
    try:
        volume, viscosity, z = (
            coolprop().HAPropsSI(key, "T", temperature, "P", pressure, "R", float(found[1]) / 100)
            for key in ("Vha", "mu", "Z")
        )
    except ValueError:
        raise InputError("temperature", "There are no data for air this humid here. Change the state.") from None
    title = f"Humid air, {found[1]} % RH"
    return FluidState(1 / volume, viscosity, pressure, temperature, True, "gas", compressibility=z, title=title)


def humid_heat(words: str, temperature: float, pressure: float) -> tuple[float, float, float | None]:
    """The conductivity, the specific heat and the dew point of air whose words `humid_air` has accepted."""
    share = float(re.findall(_NUMBER, words)[0]) / 100
    found = [
        coolprop().HAPropsSI(key, "T", temperature, "P", pressure, "R", share)
        for key in ("k", "Cha", "Tdp")[: 2 + (share > 0)]
    ]
    return found[0], found[1], found[2] if share else None
