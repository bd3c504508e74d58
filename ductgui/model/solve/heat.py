"""From the heat of a segment, and the fluid as typed, to what the engine needs."""

import re
from dataclasses import replace

from ductgui.engine.core.errors import InputError
from ductgui.engine.fluids.oils import charted_temperatures, oil_viscosity
from ductgui.engine.fluids.state import FluidState
from ductgui.engine.fluids.thermal import Properties, Supplied, Thermal
from ductgui.engine.fluids.thermal_library import listed_thermal
from ductgui.engine.heat.exchange import Heating
from ductgui.engine.heat.surroundings import Cladding
from ductgui.model.case.records import CLADDING, HEAT_CONDITIONS, Fluid, Heat
from ductgui.model.solve.fluids import THERMAL_KEYS, named_share, read_oil
from ductgui.model.words.entries import chosen_key, example_of, is_blank, read, read_optional

USUAL_EMISSIVITY = 0.9
_HOTTEST, _AIR = 4000.0, (173.15, 1273.15)


def wall_list(heat: Heat) -> tuple[str, ...]:
    listed = re.split("[,;+]| and ", heat.walls) if isinstance(heat.walls, str) else heat.walls
    return tuple(" ".join(wall.lower().split()) for wall in listed if wall.strip())


def is_worked_out(heat: Heat) -> bool:
    return heat.outside_coefficient is None and any(getattr(heat, key) is not None for key in CLADDING)


def resolve_heat(heat: Heat) -> Heating:
    if all(getattr(heat, key) is None for key in HEAT_CONDITIONS):
        wanted = "" if is_blank(heat.outside_coefficient) else "outside_temperature"
        raise InputError(wanted, "Give a wall_temperature, a power, or an outside_temperature with its coefficient.")
    key, walls = chosen_key(heat, HEAT_CONDITIONS), wall_list(heat)
    outside = [one for one in ("outside_coefficient", *CLADDING) if not is_blank(getattr(heat, one))]
    if outside and key != "outside_temperature":
        raise InputError(outside[0], f"This goes with an outside_temperature, not with a {key}. Keep one of them.")
    if key == "power":
        return Heating(walls, power=read(heat, key, "any"))
    if (temperature := read(heat, key)) > _HOTTEST:
        raise InputError(key, "Enter a temperature below 3700 °C.")
    if key == "wall_temperature":
        return Heating(walls, temperature)
    if is_worked_out(heat):
        return Heating(walls, temperature, outside=_cladding(heat, temperature))
    if beside := [one for one in outside if one in CLADDING]:
        raise InputError(beside[0], "The outside coefficient is given, so it is not worked out. Keep one of them.")
    return Heating(walls, temperature, outside=read(heat, "outside_coefficient"))


def _cladding(heat: Heat, temperature: float) -> Cladding:
    if not _AIR[0] <= temperature <= _AIR[1]:
        raise InputError("outside_temperature", "Enter a temperature for the air outside from −100 to 1000 °C.")
    layers = []
    for key, conductivity in (CLADDING[:2], CLADDING[2:4]):
        if thickness := read_optional(heat, key, "not negative"):
            layers.append((thickness, read(heat, conductivity)))
    emissivity = read_optional(heat, "emissivity", "not negative")
    if emissivity is not None and emissivity > 1:
        raise InputError("emissivity", "Enter an emissivity from 0 to 1.")
    if (wind := read_optional(heat, "wind", "not negative") or 0.0) > 150:
        raise InputError("wind", "Enter a wind of at most 150 m/s, and check its unit.")
    return Cladding(tuple(layers), wind, USUAL_EMISSIVITY if emissivity is None else emissivity)


def with_thermal(fluid: Fluid, state: FluidState) -> FluidState:
    return replace(state, thermal=_own(fluid, state) if fluid.name is None else _listed(fluid, state))


def _listed(fluid: Fluid, state: FluidState) -> Thermal:
    name, share = named_share(fluid)
    if thermal := listed_thermal(name, state, share):
        return thermal
    raise InputError("name", f'There are no data on the conductivity of {state.title}. Enter it as "Your own fluid".')


def _own(fluid: Fluid, state: FluidState) -> Thermal:
    for key in ("temperature", *THERMAL_KEYS):
        if is_blank(getattr(fluid, key)):
            raise InputError(key, f'Heat needs the fluid\'s {key.replace("_", " ")}, such as "{example_of(key)}".')
    inlet = Properties(state.density, state.viscosity, read(fluid, "conductivity"), read(fluid, "specific_heat"))
    if not 1e-4 < inlet.prandtl < 1e12:
        raise InputError(
            "specific_heat",
            f"This gives a Prandtl number of {inlet.prandtl:.2g}, which no fluid has. Check the units of the "
            "specific heat, the conductivity and the viscosity.",
        )
    if state.is_gas:
        pressure, start = state.pressure or 0.0, state.temperature or 0.0
        return Supplied(
            pressure=pressure, is_vapour=True, plain=lambda now: inlet._replace(density=inlet.density * start / now)
        )
    liquid = Supplied(pressure=state.pressure or 0.0, counts_work=False, plain=lambda _: inlet)
    if (points := read_oil(fluid)) is None:
        return liquid
    coldest, hottest = charted_temperatures(*points)
    return replace(
        liquid,
        coldest=coldest,
        hottest=hottest,
        plain=lambda now: inlet._replace(viscosity=inlet.density * oil_viscosity(*points, now)),
    )
